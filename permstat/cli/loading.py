"""Running a user's Python file, for `--load` and for `file.py:Class`."""

from __future__ import annotations

import re
import sys
import traceback
from contextlib import redirect_stdout, suppress
from pathlib import Path
from types import ModuleType
from typing import Any, cast

import click

from permstat.errors import FunctionError, describe
from permstat.families.family import Family
from permstat.families.parent import KEYED
from permstat.language.families import families
from permstat.language.names import unknown
from permstat.reading.files import opened

IN_A_FILE = re.compile(r"(.+\.py):(\w+)")


def load(path: str) -> ModuleType:
    """The file as a module, run once for each command. What it prints goes to stderr."""
    file, loaded = Path(path).resolve(), click.get_current_context().meta.setdefault("permstat.loaded", {})
    if file not in loaded:
        with opened(path) as stream:
            source = stream.read()
        module = ModuleType(f"_loaded_{len(loaded)}_" + re.sub(r"\W", "_", file.stem))
        module.__file__ = str(file)
        sys.modules[module.__name__] = module
        if str(file.parent) not in sys.path:
            sys.path.append(str(file.parent))
        try:
            with redirect_stdout(sys.stderr):
                exec(compile(source, str(file), "exec", dont_inherit=True), vars(module))
        except (Exception, SystemExit) as error:
            frames = traceback.walk_tb(error.__traceback__)
            lines = [line for frame, line in frames if frame.f_code.co_filename == str(file)]
            place = f"{path}, line {lines[-1]}" if lines else path
            raise FunctionError(f"{place}: {describe(error)}") from error
        loaded[file] = module
        _register_families(module)
    return cast(ModuleType, loaded[file])


def _register_families(module: ModuleType) -> None:
    """Let text name each of the file's subclasses that needs no arguments, unless that name is in use."""
    for name, cls in list(vars(module).items()):
        is_family = isinstance(cls, type) and issubclass(cls, Family) and cls.__module__ == module.__name__
        if is_family and name not in KEYED and name not in families:
            with suppress(Exception):
                families.register(cls, name)


def defined(text: str) -> Any:
    """What `file.py:name` names; any other text is returned as it is."""
    if not (match := IN_A_FILE.fullmatch(text)):
        return text
    names = vars(load(match[1]))
    if match[2] not in names:
        raise unknown(match[2], f"class or function in {match[1]}", names)
    return names[match[2]]

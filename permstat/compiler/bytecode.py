"""Looking into a user's function: its instructions, the variables that it reads, and whose code it is.

Stage 1 reads its instructions from here, and `OLDEST` and `NEWEST` say for which versions of Python it can. Checkpoints
and workers use this module too, so it imports nothing else of the compiler.
"""

from __future__ import annotations

import builtins
import dis
import os
import site
import sys
import sysconfig
import types
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from types import CodeType, FunctionType
from typing import Any

VERSION = sys.version_info[:2]
OLDEST, NEWEST = (3, 10), (3, 15)
IS_READ = sys.implementation.name == "cpython" and OLDEST <= VERSION <= NEWEST
"""Whether the compiler knows this Python's bytecode."""

CACHED = type(cache(print))
"""What `functools.cache` and `lru_cache` make of a function."""
CACHE_MARK = "stands_for_a_cache"
"""An attribute of the function that a worker has in place of one of Sage's caches."""


def codes_within(code: CodeType) -> Iterator[CodeType]:
    """The code, and that of the functions and comprehensions inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from codes_within(constant)


def plain_instructions(code: CodeType) -> Iterator[dis.Instruction]:
    """The code's instructions, less the quicker ways to load a constant or a variable that came with Python 3.14."""
    for each in dis.get_instructions(code):
        if each.opname == "LOAD_COMMON_CONSTANT" and VERSION == (3, 14):  # there `dis` gives only the built-in's name
            each = each._replace(argval=getattr(builtins, each.argrepr.removesuffix(">").split()[-1]))
        is_constant = each.opname in ("LOAD_SMALL_INT", "LOAD_COMMON_CONSTANT")
        yield each._replace(opname="LOAD_CONST" if is_constant else each.opname.replace("_BORROW", ""))


def global_in(namespace: dict[str, Any], name: str) -> object:
    """A global variable as a function would see it: a `lazy import` is carried out."""
    value = namespace[name]
    return value.resolve() if type(value) is getattr(types, "LazyImportType", None) else value


def instructions(function: FunctionType) -> list[tuple[str, Any]]:
    """Each operation with its operand, free of line numbers. Checkpoints hold digests of these."""
    steps = []
    for code in codes_within(function.__code__):
        for step in dis.get_instructions(code):
            operand = code.co_consts[step.arg or 0] if step.opname == "KW_NAMES" else step.argval
            steps.append((step.opname, None if isinstance(operand, CodeType) else operand))
    return steps


def variables(function: FunctionType) -> dict[str, object]:
    """The global and the enclosing variables that the function reads."""
    found = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        with suppress(ValueError):  # a cell may be empty
            found[name] = cell.cell_contents
    for operation, name in instructions(function):
        if operation in ("LOAD_GLOBAL", "LOAD_NAME") and name in function.__globals__:
            with suppress(ImportError):
                found[name] = global_in(function.__globals__, name)
    return found


@cache
def _library_folders() -> tuple[str, ...]:
    paths = sysconfig.get_paths()
    return (
        paths["stdlib"],
        os.path.dirname(os.__file__),
        os.path.join(sys.base_prefix, "DLLs"),
        paths["purelib"],
        paths["platlib"],
        site.getusersitepackages(),
        *site.getsitepackages(),
    )


def in_library(module: str | None) -> bool:
    """Whether a module is installed, and so not the user's own, whatever it is called."""
    package = (module or "").partition(".")[0]
    if package in ("permstat", "sage"):
        return True
    if not (file := getattr(sys.modules.get(module or ""), "__file__", None)):
        return package in sys.stdlib_module_names
    return module != "__main__" and str(file).startswith(_library_folders())


def under_sage_s_cache(value: Any) -> FunctionType | None:
    """The Python function that Sage's `cached_function` or `cached_method` has wrapped."""
    if type(value).__module__ != "sage.misc.cachefunc":
        return None
    function = getattr(value.__get__(None, object) if type(value).__name__ == "CachedMethod" else value, "f", None)
    return function if isinstance(function, FunctionType) else None

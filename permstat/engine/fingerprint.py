"""Digests of what users have defined, by which a checkpoint notices an edit.

A function counts with its compiled code, its defaults, and the variables and functions that it refers to.
Built-in entries and installed libraries count by name alone, so that upgrading them spoils nothing.
"""

from __future__ import annotations

import hashlib
import inspect
import sys
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, partial
from itertools import groupby, islice
from types import FunctionType, MethodType, ModuleType

import numpy as np

from permstat.algebra.entry import AtParameters, Compound, Entry, children_of, term
from permstat.compiler import bytecode
from permstat.compiler.bytecode import in_library, under_sage_s_cache
from permstat.families import Family, Permutation
from permstat.families.bounds import Bounds
from permstat.families.naming import family_text
from permstat.families.narrowing import statistics_in
from permstat.families.parent import base_of, kind_parameters
from permstat.families.steppers import attached
from permstat.language.names import find, is_built_in
from permstat.language.registry import codes, maps, stats

_DERIVED = {"families", "codomain", "set_valued", "_gives", "_inverse", "_lower_case", "_restrictions"}
_HOOKS = {"evaluate", "predicate", "apply", "invert", "encode", "decode"}
_NAMED_KEYS = 50


def users_own(subjects: Iterable[object]) -> Iterator[tuple[str, object]]:
    """The entries and families among the subjects, or within them, that a user has defined."""
    for subject in subjects:
        if isinstance(subject, Family):
            if not in_library(type(base := base_of(subject)).__module__):
                yield type(base).__name__, base.of_size(None)
            if isinstance(bounds := kind_parameters(subject).get("_bounds"), Bounds) and bounds.text.endswith("..."):
                yield "the bounds", bounds.values  # their text shows only the first few
            yield from users_own(statistics_in(subject))
        elif isinstance(subject, AtParameters):
            yield from users_own([subject.general])
        elif isinstance(subject, Entry) and not is_built_in(subject):
            if children_of(subject):
                if term(subject).isidentifier() or term(subject).startswith('"'):
                    yield subject.name, " @ ".join(term(operand) for operand in children_of(subject))
                if steppers := attached(subject):
                    yield f"the stepper of {subject.name}", steppers
                yield from users_own(children_of(subject))
            elif not isinstance(subject, Compound) and not _is_catalogued(subject):
                yield subject.name, subject


def _is_catalogued(entry: Entry) -> bool:
    """Whether it is one of the catalogue's unregistered parts, or a method such as `Permutation.major_index`."""
    function = vars(entry).get("predicate") or vars(entry).get("evaluate")
    module = str(getattr(function, "__module__", ""))
    return module.startswith("permstat.catalog") or module == Permutation.__module__


class Fingerprint:
    """A digest for each part of the users' definitions among the subjects, as that version of the format has it.

    Each variable has one of its own, so that a refusal can name the one that changed.
    """

    def __init__(self, subjects: Iterable[object], version: int) -> None:
        self._thorough = version > 1
        self.parts: dict[str, str] = {}
        self._ours: list[str] = []
        self._met: dict[int, tuple[object, str]] = {}
        for name, group in groupby(sorted(users_own(subjects), key=lambda pair: pair[0]), lambda pair: pair[0]):
            namesakes = [subject for _, subject in group]
            for subject in namesakes:
                if id(subject) not in self._met:
                    self.part(name, subject)
            if len(set(map(id, namesakes))) > 1:  # the question's text cannot say which of them stands where
                self.part(f"the order of those named {name}", tuple(namesakes))

    def changes(self, saved: Mapping[str, str]) -> set[str]:
        """The parts that differ from those saved, but for permstat's own code, which a release may rewrite."""
        changed = {part for part in saved.keys() | self.parts.keys() if saved.get(part) != self.parts.get(part)}
        return {part for part in changed if not f"{part}.".startswith(tuple(self._ours))}

    def _in_library(self, module: str | None) -> bool:
        standard = (module or "").partition(".")[0] in sys.stdlib_module_names
        return in_library(module) or (standard and not self._thorough)

    def part(self, path: str, value: object) -> str:
        while path in self.parts:
            path += "'"
        self.parts[path] = ""
        self.parts[path] = hashlib.sha256(self.text(path, value).encode(errors="backslashreplace")).hexdigest()[:32]
        return path

    def text(self, path: str, value: object) -> str:
        if value is None or type(value) in (bool, float, complex, str, bytes, range):
            return repr(value)
        if isinstance(value, int):
            return hex(value)
        if isinstance(value, tuple):
            own = self._thorough and not self._in_library(type(value).__module__)  # a NamedTuple may have methods
            items = (*value, type(value)) if own else value
            return "(" + ",".join(self.text(path, item) for item in items) + ")"
        if isinstance(value, set | frozenset):
            return "{" + ",".join(sorted(self.text(path, item) for item in value)) + "}"
        if isinstance(value, Entry) and is_built_in(value):
            return f"built-in {value.name}"
        if isinstance(value, AtParameters):
            return self.text(path, (value.name, value.general))
        if isinstance(value, Family) and self._in_library(type(value).__module__):
            parts = tuple(part for _, part in users_own([value]))
            return f"{family_text(value)} {value.n}" + (self.text(path, parts) if parts else "")
        if id(value) in self._met:
            return f"as {self._met[id(value)][1]}"
        self._met[id(value)] = value, path
        return self._object(path, value)

    def _object(self, path: str, value: object) -> str:
        if isinstance(value, list):
            return "list" + self.text(path, tuple(value))
        if isinstance(value, dict):
            named = [key for key in islice(value, _NAMED_KEYS) if isinstance(key, str)]
            for key in named:  # so that a setting still counts where a counter or a cache sits beside it
                self.part(f"{path}[{key!r}]", value[key])
            rest = tuple(item for item in value.items() if not (isinstance(item[0], str) and item[0] in named))
            return "dict" + self.text(path, (tuple(named), rest))
        if isinstance(value, np.ndarray | np.generic):
            return "array" + self.text(path, value.tolist())
        if isinstance(value, ModuleType):
            return f"module {value.__name__}"
        if isinstance(value, FunctionType):
            return self._function(path, value)
        if isinstance(value, type):
            return self._class(path, value)
        if isinstance(value, MethodType):
            return self.text(path, (value.__func__, value.__self__))
        if isinstance(value, partial):
            return self.text(path, (value.func, value.args, value.keywords))
        if isinstance(value, property | cached_property):
            return self.text(path, value.fget if isinstance(value, property) else value.func)
        if (wrapped := inspect.getattr_static(value, "__wrapped__", None)) is not None:
            return self.text(path, getattr(value, "__wrapped__", wrapped))
        if self._thorough and (function := under_sage_s_cache(value)):
            return self.text(path, function)
        if any(value is registry for registry in (stats, codes, maps)):
            return "registry"
        if isinstance(value, Compound):
            return self.text(path, (value.name, children_of(value)))
        return self._instance(path, value)

    def _instance(self, path: str, value: object) -> str:
        ours = isinstance(value, Entry | Family)
        if not ours and self._in_library(type(value).__module__):
            try:  # numbers, compiled patterns and the like say what they hold in the way that they are pickled
                reduced = value.__reduce_ex__(2)
                return str(reduced) if isinstance(reduced, str) else self.text(path, tuple(map(_drained, reduced)))
            except Exception:  # a lock or an open file holds no mathematics
                return type(value).__name__
        slots = [name for cls in type(value).__mro__ for name in vars(cls).get("__slots__", ())]
        attributes = {name: getattr(value, name) for name in slots if hasattr(value, name)}
        for name, attribute in sorted({**attributes, **getattr(value, "__dict__", {})}.items()):
            if not (ours and name in _DERIVED) and not name.startswith("__"):
                self.part(f"{path}.{name}", attribute)
        return "instance" if type(value).__module__.startswith("permstat.") else self.text(path, type(value))

    def _class(self, path: str, cls: type) -> str:
        for parent in cls.__mro__:
            if not self._in_library(parent.__module__):
                for name, attribute in sorted(vars(parent).items()):
                    special = name.startswith(("__", "_abc_")) and not isinstance(attribute, FunctionType)
                    if not special and not inspect.ismemberdescriptor(attribute) and attribute is not None:
                        self.part(f"{path}.{name}", attribute)
        return f"class {cls.__name__}"

    def _function(self, path: str, function: FunctionType) -> str:
        variables = bytecode.variables(function)
        # A library's function is read too if a user made it an entry: only then is it met at the top.
        if self._in_library(function.__globals__.get("__name__")) and path.rpartition(".")[2] not in _HOOKS:
            enclosed = (variables.get(name) for name in function.__code__.co_freevars)
            inner = tuple(x for x in enclosed if isinstance(x, FunctionType))
            return f"function {function.__qualname__}" + self.text(path, inner)
        # A subclass inherits our inverses, which are checked as they run. Samples vouch for the rest.
        excusable = self._thorough or path.endswith((".invert", ".decode"))
        if excusable and str(function.__globals__.get("__name__")).startswith("permstat.") and not function.__closure__:
            self._ours.append(f"{path}.")
        steps = tuple(bytecode.instructions(function))
        words = list(dict.fromkeys(operand for _, operand in steps if isinstance(operand, str)))
        modules = [*variables.values(), *(sys.modules.get(name) for kind, name in steps if kind == "IMPORT_NAME")]
        for module in modules:  # grows, as a module may lead to its submodules
            if isinstance(module, ModuleType) and not self._in_library(module.__name__):
                for word in words:
                    if word in vars(module) and (name := f"{module.__name__}.{word}") not in variables:
                        variables[name] = vars(module)[word]
                        modules.append(variables[name])
        held = [value for value in variables.values() if type(value) is str and len(value) < 1000 and self._thorough]
        for word in _names_within(words + held):
            if word not in variables and (entry := find(word)) is not None and not is_built_in(entry):
                variables[f"registered {word}"] = entry
        for name, value in sorted([*variables.items(), *vars(function).items()], key=lambda item: item[0]):
            self.part(f"{path}.{name}", value)
        self.part(f"{path}.defaults", (function.__defaults__, function.__kwdefaults__))
        signatures = tuple(
            (code.co_varnames, code.co_argcount, code.co_kwonlyargcount)
            for code in bytecode.codes_within(function.__code__)
        )
        return self.text(path, (signatures, steps))


def _names_within(texts: list[str]) -> list[str]:
    """The texts, and the names in those that may be expressions."""
    split = ("".join(c if c.isalnum() or c == "_" else " " for c in text).split() for text in texts)
    return [*texts, *(name for names in split for name in names)]


def _drained(item: object) -> object:
    return tuple(item) if isinstance(item, Iterator) else item

"""The registries: `stats`, `maps`, `codes` and `theorems`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Generic, TypeVar, cast

import permstat.above as above
from permstat.algebra.entry import UNARY, Compound, Entry, children_of, depth_of, is_built_on, term
from permstat.algebra.maps import Map, PermutationCode
from permstat.algebra.statistics import Statistic
from permstat.algebra.theorem import Theorem
from permstat.errors import FunctionError, InputError, describe
from permstat.families import Family
from permstat.language.names import (
    NAMES,
    THEOREMS,
    Namespace,
    lookup as lookup,  # stored pickles seek it here
    unknown,
)
from permstat.language.parse import parse
from permstat.reading.integers import brief
from permstat.reading.notices import notice
from permstat.shown import Shown

E = TypeVar("E", bound=Entry | Theorem)
T = TypeVar("T", bound=Entry | Theorem | Family)


def instance_of(cls: Callable[[], E]) -> E:
    """An instance of a user's class that was given in place of one."""
    try:
        return cls()
    except Exception as error:
        raise FunctionError(f"{cls.__name__}() failed, so pass an instance: {describe(error)}") from error


class Registry(Mapping[str, T], Shown, Generic[T]):
    """The entries of a namespace that are filed under one noun: by name, as items and as attributes."""

    def __init__(self, noun: str, kind: type[T], names: Namespace[Any]) -> None:
        self._noun, self._kind, self._names = noun, kind, names

    def register(self, entry: E | type[E]) -> E:
        """Add an entry, or an instance of a class, in place of any of the user's own that has its name."""
        if isinstance(entry, type) and issubclass(entry, Entry):
            entry = instance_of(entry)
        if not isinstance(entry, self._kind):
            raise InputError(f"{brief(entry)} is not a {self._noun}: expected a ps.{self._kind.__name__}")
        name = cast(E, entry).name
        if isinstance(entry, Compound) and not entry.__doc__:
            raise InputError(f'{entry} has no name: register it as (...).named("name")')
        if not isinstance(name, str) or not name.strip() or not name.isprintable() or name == "n":
            raise InputError(f"{brief(name)} cannot name a {self._noun}: a name is one line of text, and n is taken")
        self._names.check_free(self._noun, name, entry)
        texts = _built_on(self[name]) if name in self else []
        self._names.add(self._noun, name, entry)
        _rebuild(texts)
        return cast(E, entry)

    def unregister(self, name: str | T) -> None:
        """Remove one of the user's own entries."""
        name = name.name if isinstance(name, Entry | Theorem) else name
        if not isinstance(name, str) or name not in self:
            raise unknown(name, self._noun, self)
        if not self._names.is_own(name):
            raise InputError(f"{name} is a built-in {self._noun}, and cannot be removed")
        if name not in self._names.entries:
            raise InputError(f"{name} is the size of a set-valued statistic: unregister that one")
        self._names.remove(name)

    def __getitem__(self, name: str) -> T:
        noun, entry = self._names.filed(name) if isinstance(name, str) else (None, None)
        if noun != self._noun:
            raise unknown(name, self._noun, self)
        return cast(T, entry)

    def __getattr__(self, name: str) -> T:
        if name.startswith("_") and name not in self:
            raise AttributeError(name)
        return self[name]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self._names.filed(name)[0] == self._noun

    def __iter__(self) -> Iterator[str]:
        return iter(self._names.names(self._noun))

    def __len__(self) -> int:
        return len(self._names.names(self._noun))

    def __dir__(self) -> list[str]:
        return [*filter(str.isidentifier, self), "items", "keys", "register", "unregister", "values"]

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        return f"{self._noun}s: {', '.join(self)}"

    def __reduce__(self) -> str:
        return next(name for name, value in globals().items() if value is self)


def noun_of(registry: Registry[T]) -> str:
    """What a registry calls one of its entries, such as "statistic"."""
    return registry._noun


class _Codes(Registry[PermutationCode]):
    b: above.B


def _built_on(old: object) -> list[tuple[str, Statistic | Map, str]]:
    """The user's named expressions that use an entry, inner ones first, each with its text if that still denotes it."""
    found = []
    for noun, entry in sorted(NAMES.own(), key=lambda filed: depth_of(filed[1])):
        if is_built_on(entry, old):
            text = " @ ".join(term(child, UNARY) for child in children_of(entry))
            read = _reread(text)
            same = isinstance(read, Entry) and children_of(entry) in ((read,), children_of(read))
            found.append((noun, entry, text if same else ""))
    return found


def _reread(text: str) -> object:
    try:
        return parse(text)
    except InputError:
        return None


def _rebuild(texts: list[tuple[str, Statistic | Map, str]]) -> None:
    """Make named expressions follow a name that has been given a new meaning."""
    for noun, entry, text in texts:
        NAMES.remove(entry.name)
        meaning = _reread(text)
        if isinstance(meaning, Statistic | Map) and isinstance(meaning, Map) == isinstance(entry, Map):
            NAMES.add(noun, entry.name, meaning.named(entry.name, entry.__doc__, entry.source))
        else:
            notice(f"{entry} was built on what has been replaced: register it again")


stats = Registry("statistic", Statistic, NAMES)
maps = Registry("map", Map, NAMES)
codes = _Codes("code", PermutationCode, NAMES)
theorems = Registry("theorem", Theorem, THEOREMS)

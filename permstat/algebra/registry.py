"""The registries: `stats`, `maps`, `codes` and `theorems`."""

from __future__ import annotations

import difflib
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Generic, TypeVar, cast

from permstat.algebra.entry import UNARY, Compound, Entry, children_of, depth_of, is_built_on, term
from permstat.algebra.maps import Map, PermutationCode
from permstat.algebra.statistics import Statistic
from permstat.algebra.theorem import Theorem
from permstat.errors import FunctionError, InputError, PermstatError, UnknownNameError, describe
from permstat.reading.integers import brief
from permstat.shown import Shown

E = TypeVar("E", bound=Entry | Theorem)
T = TypeVar("T", bound=Entry | Theorem)


def instance_of(cls: Callable[[], E]) -> E:
    """An instance of a user's class that was given in place of one."""
    try:
        return cls()
    except Exception as error:
        raise FunctionError(f"{cls.__name__}() failed, so pass an instance: {describe(error)}") from error


def unknown(name: object, noun: str, known: Iterable[str]) -> UnknownNameError:
    """The error for a name that is not among the known ones, with the nearest that are."""
    names, typed = list(known), str(name)[:100]
    nearest = [each for each in names if each.lower() == typed.lower()]
    nearest += difflib.get_close_matches(typed, names, cutoff=0.5)
    hint = f"the nearest names are {', '.join(dict.fromkeys(nearest))}" if nearest else "`permstat list` shows them all"
    return UnknownNameError(f"there is no {noun} named {brief(name)}; {hint}")


class Registry(Mapping[str, T], Shown, Generic[T]):
    """Entries by name, as items and as attributes."""

    def __init__(self, noun: str, kind: type[T]) -> None:
        self._noun, self._kind = noun, kind
        self._entries: dict[str, T] = {}
        self._built_in: set[str] = set()

    def register(self, entry: E | type[E]) -> E:
        """Add an entry, or an instance of a class, in place of any of the user's own that has its name."""
        if isinstance(entry, type) and issubclass(entry, Entry):
            entry = instance_of(entry)
        if not isinstance(entry, self._kind):
            raise InputError(f"{brief(entry)} is not a {self._noun}: expected a ps.{self._kind.__name__}")
        name = entry.name
        if isinstance(entry, Compound) and not entry.__doc__:
            raise InputError(f'{entry} has no name: register it as (...).named("name")')
        if not isinstance(name, str) or not name.strip() or not name.isprintable() or name == "n":
            raise InputError(f"{brief(name)} cannot name a {self._noun}: a name is one line of text, and n is taken")
        self._check_free(name, entry)
        texts = _built_on(self._find(name))
        self._add(entry)
        _rebuild(texts)
        return cast(E, entry)

    def _add(self, entry: T) -> None:
        self._entries.pop(entry.name, None)
        self._entries[entry.name] = entry

    def _check_free(self, name: str, entry: T) -> None:
        for registry in [self] if self._kind is Theorem else NAMED:
            if name in registry._built_in:
                raise InputError(f"{name} is a built-in {registry._noun}, and cannot be replaced: choose another name")
            if registry is not self and name in registry:
                raise InputError(f"{name} already names a {registry._noun}: unregister that, or choose another name")

    def unregister(self, name: str | T) -> None:
        """Remove one of the user's own entries."""
        name = name.name if isinstance(name, Entry | Theorem) else name
        entry = self[name]
        if name in self._built_in:
            raise InputError(f"{name} is a built-in {self._noun}, and cannot be removed")
        if self._entries.pop(name, None) is not entry:
            raise InputError(f"{name} is the size of a set-valued statistic: unregister that one")

    def _seal(self) -> None:
        """Make everything registered so far a built-in."""
        self._built_in.update(self)

    def _own(self) -> list[T]:
        """What the user has registered."""
        return [entry for name, entry in self._entries.items() if name not in self._built_in]

    def _find(self, name: str) -> T | None:
        return self._entries.get(name)

    def __getitem__(self, name: str) -> T:
        if not isinstance(name, str) or (entry := self._find(name)) is None:
            raise unknown(name, self._noun, self)
        return entry

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") and name not in vars(self).get("_entries", ()):
            raise AttributeError(name)
        return self[name]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self._find(name) is not None

    def __iter__(self) -> Iterator[str]:
        return iter(list(self._entries))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __dir__(self) -> list[str]:
        return [*filter(str.isidentifier, self), "items", "keys", "register", "unregister", "values"]

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        return f"{self._noun}s: {', '.join(self)}"

    def __reduce__(self) -> str:
        return next(name for name, value in globals().items() if value is self)


class _Statistics(Registry[Statistic]):
    """A set-valued statistic with a capital initial brings its cardinality, in lower case."""

    def _check_free(self, name: str, entry: Statistic) -> None:
        super()._check_free(name, entry)
        lower = name.lower()
        taken = any(lower in registry._built_in or (registry is not self and lower in registry) for registry in NAMED)
        if name[0].isupper() and (taken or lower == "n") and entry.set_valued:
            raise InputError(f"the size of {name} would be called {lower}, which is taken: choose another name")

    def _add(self, entry: Statistic) -> None:
        if entry.name.lower() in self._entries and _brings_size(entry):
            del self._entries[entry.name.lower()]
        super()._add(entry)

    def _find(self, name: str) -> Statistic | None:
        if name in self._entries:
            return self._entries[name]
        for other, entry in reversed(self._entries.items()):
            if other.lower() == name and _brings_size(entry):
                return entry._lower_case
        return None

    def __iter__(self) -> Iterator[str]:
        names: dict[str, None] = {}
        for name, entry in self._entries.items():
            names[name] = None
            if _brings_size(entry):
                names[name.lower()] = None
        return iter(names)


def _built_on(old: object) -> list[tuple[Registry[Any], Any, str | None]]:
    """The user's named expressions that use an entry, each with its text if that still denotes it."""
    found = []
    for registry in NAMED if old else ():
        for entry in registry._own():
            if is_built_on(entry, old):
                text = " @ ".join(term(operand, UNARY) for operand in children_of(entry))
                parts = _reread(text)
                same = parts is not None and children_of(entry) in ((parts,), children_of(parts))
                found.append((registry, entry, text if same else None))
    return sorted(found, key=lambda each: depth_of(each[1]))


def _reread(text: str | None) -> Any:
    from permstat.algebra.expressions import parse  # it looks names up here

    try:
        return parse(text or "")
    except InputError:
        return None


def _rebuild(texts: list[tuple[Registry[Any], Any, str | None]]) -> None:
    """Make named expressions follow a name that has been given a new meaning."""
    for registry, entry, text in texts:
        del registry._entries[entry.name]
        if isinstance(meaning := _reread(text), Map if isinstance(entry, Map) else Statistic):
            registry._add(meaning.named(entry.name, entry.__doc__, entry.source))
        else:
            warnings.warn(f"{entry} was built on what has been replaced: register it again", stacklevel=3)


def _brings_size(entry: Statistic) -> bool:
    try:
        return entry.name[0].isupper() and entry.set_valued
    except PermstatError:  # a broken statistic fails when it is used, not when its neighbours are listed
        return False


stats: Registry[Statistic] = _Statistics("statistic", Statistic)
maps: Registry[Map] = Registry("map", Map)
codes: Registry[PermutationCode] = Registry("code", PermutationCode)
theorems: Registry[Theorem] = Registry("theorem", Theorem)

NAMED: list[Registry[Any]] = [stats, codes, maps]
"""The registries whose names may stand in an expression; they share one namespace."""


def find(name: str) -> Any:
    """The statistic, code or map with this name, or None."""
    return next((entry for registry in NAMED if (entry := registry._find(name)) is not None), None)


def lookup(name: str) -> Any:
    """The statistic, code or map with this name."""
    if (entry := find(name)) is None:
        raise unknown(name, "statistic, code or map", (each for registry in NAMED for each in registry))
    return entry


def is_built_in(entry: Entry) -> bool:
    """Whether this very object is in the catalogue."""
    return any(entry.name in registry._built_in and registry[entry.name] is entry for registry in NAMED)

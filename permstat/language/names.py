"""The one namespace of statistics, codes and maps, in which text is read."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Generic, TypeGuard, TypeVar, cast

from permstat.algebra.entry import Entry
from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic, lower_case_size
from permstat.algebra.theorem import Theorem
from permstat.errors import InputError, PermstatError, UnknownNameError
from permstat.families import Family
from permstat.language.papers import synonym
from permstat.reading.integers import brief

T = TypeVar("T", bound=Entry | Theorem | Family)


def unknown(name: object, noun: str, known: Iterable[str]) -> UnknownNameError:
    """The error for a name that is not among the known ones, with the nearest that are."""
    names, typed = list(known), str(name)[:100]
    nearest = [each for each in names if each.lower() == typed.lower()]
    if not nearest and (ours := synonym(typed.lower())) in names:
        ours = ours.capitalize() if typed[0].isupper() and ours.capitalize() in names else ours
        return UnknownNameError(f"there is no {noun} named {brief(name)}; here it is called {ours}")
    if not nearest and "statistic" in noun and typed in FAMILIES.entries:
        example = f'to count its words by a statistic, write "{typed}: des"'
        return UnknownNameError(f"there is no {noun} named {brief(name)}; that is a family, and {example}")
    import difflib

    nearest += difflib.get_close_matches(typed, names, cutoff=0.5)
    hint = f"the nearest names are {', '.join(dict.fromkeys(nearest))}" if nearest else "`permstat list` shows them all"
    hint += "; but the descent set of the inverse is Des @ inverse" * (typed in ("IDes", "iDes", "IDES"))
    return UnknownNameError(f"there is no {noun} named {brief(name)}; {hint}")


def _brings_size(entry: object) -> TypeGuard[Statistic]:
    try:
        return isinstance(entry, Statistic) and entry.name[0].isupper() and entry.set_valued
    except PermstatError:  # a broken statistic fails when it is used, not when its neighbours are listed
        return False


def _size_name(statistic: Statistic) -> str:
    return lower_case_size(statistic).name


class Namespace(Generic[T]):
    """Entries by name, each filed under the noun of its registry.

    A set-valued statistic with a capital initial brings its size, in lower case. A built-in whose name is not
    `reserved` yields to a user's entry of that name, for as long as that is registered.
    """

    def __init__(self) -> None:
        self.entries: dict[str, tuple[str, T]] = {}
        self.built_in: dict[str, T] = {}
        self.reserved: set[str] = set()
        self._catalogue: dict[str, tuple[str, T]] = {}
        self._lowered: set[str] = set()
        """Every name that was ever added, in lower case. No other can be that of a size."""

    def filed(self, name: str) -> tuple[str, T] | tuple[None, None]:
        """The noun and the entry that go with a name."""
        if name in self.entries:
            return self.entries[name]
        for other, (noun, entry) in (
            reversed(self.entries.items()) if (lowered := name.lower()) in self._lowered else ()
        ):
            if other.lower() == lowered and _brings_size(entry) and name in (lowered, _size_name(entry)):
                return noun, cast(T, lower_case_size(entry))
        return None, None

    def names(self, noun: str | None = None) -> list[str]:
        """The names under a noun, or under any, in the order of registration."""
        names = []
        for name, (own, entry) in self.entries.items():
            if noun in (None, own):
                names += [name, _size_name(entry)] if _brings_size(entry) else [name]
        return list(dict.fromkeys(names))

    def seal(self, *, reserve: bool) -> None:
        """Make every entry so far a built-in."""
        self._catalogue = dict(self.entries)
        self.built_in = {name: cast(T, self.filed(name)[1]) for name in self.names()}
        self.reserved.update(self.built_in if reserve else ())

    def is_own(self, name: str) -> bool:
        """Whether the name stands for something that the user has registered."""
        return (entry := self.filed(name)[1]) is not None and entry is not self.built_in.get(name)

    def own(self) -> list[tuple[str, T]]:
        """What the user has registered."""
        return [filed for name, filed in self.entries.items() if self.is_own(name)]

    def forget_own(self) -> None:
        """Keep only the built-ins."""
        self.entries = dict(self._catalogue)

    def _holder(self, name: str) -> str | None:
        return self.filed(name)[0] if name in self.reserved or self.is_own(name) else None

    def check_free(self, noun: str, name: str, entry: T) -> None:
        """Raise InputError if the entry, or its size, would take a reserved name or one in another registry."""
        lower, holder = name.lower(), self._holder(name)
        if name in self.reserved:
            raise InputError(f"{name} is a built-in {holder}, and cannot be replaced: choose another name")
        if holder not in (None, noun):
            raise InputError(f"{name} already names a {holder}: unregister that, or choose another name")
        taken = lower == "n" or lower in self.reserved or self._holder(lower) not in (None, noun)
        if taken and name[0].isupper() and isinstance(entry, Statistic) and entry.set_valued:
            raise InputError(f"the size of {name} would be called {lower}, which is taken: choose another name")

    def add(self, noun: str, name: str, entry: T) -> None:
        """File an entry last, in place of whatever had its name or that of its size."""
        if name.lower() in self.entries and _brings_size(entry):
            del self.entries[name.lower()]
        self.entries.pop(name, None)
        self.entries[name] = noun, entry
        self._lowered.add(name.lower())

    def remove(self, name: str) -> None:
        """Take out a user's entry, and bring back any built-in that has yielded to it."""
        others = [(other, filed) for other, filed in self.entries.items() if other != name and self.is_own(other)]
        self.forget_own()
        for other, (noun, entry) in others:
            self.add(noun, other, entry)


NAMES = Namespace[Statistic | Map]()
THEOREMS = Namespace[Theorem]()
FAMILIES = Namespace[Family]()


def seal(*, reserve: bool) -> None:
    """Make everything registered so far a built-in."""
    for names in (NAMES, THEOREMS, FAMILIES):
        names.seal(reserve=reserve)


def find(name: str) -> Statistic | Map | None:
    """The statistic, code or map with this name, or None."""
    return NAMES.filed(name)[1]


def lookup(name: str) -> Statistic | Map:
    """The statistic, code or map with this name. Stored pickles name this function."""
    if (entry := find(name)) is None:
        raise unknown(name, "statistic, code or map", NAMES.names())
    return entry


def built_in(name: str) -> Statistic | Map:
    """The catalogue's entry, even if a user's has its name. A built-in is pickled as a call of this."""
    return NAMES.built_in[name]


def is_built_in(entry: Entry) -> bool:
    """Whether this very object is in the catalogue."""
    return NAMES.built_in.get(entry.name) is entry

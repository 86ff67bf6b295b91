"""The parent: a family of words, of one size or of all sizes."""

from __future__ import annotations

import inspect
import random
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial, wraps
from itertools import count, islice, takewhile
from typing import Any, ClassVar, TypeVar

from permstat.errors import FunctionError, InputError, LimitError, PermstatError, PositionError
from permstat.families.bases import read_basis
from permstat.families.foreign import foreign_permutation, listed
from permstat.families.listing import Entries, FactorialListing, FilteredListing, GivenListing, Listing
from permstat.families.patterns import Pattern
from permstat.families.word import Word
from permstat.reading.integers import at_least, brief, integer, spelled
from permstat.reading.notices import notice
from permstat.reading.text import read_entries, read_plain, tidy
from permstat.shown import Shown

F = TypeVar("F", bound="Family")

MAX_LISTED = 10**7
MAX_GIVEN = 10**7
"""Words of one size that a family's own `__iter__` may yield, or a slice hold, as they are held in memory."""

WHOLE: dict[str, type[Family]] = {}
"""The classes of all permutations and of all sequences, by their keys."""

_parents: dict[object, Any] = {}
_being_listed: set[tuple[int, Family]] = set()


def _unique(cls: type[F], state: dict[str, Any], arguments: dict[str, Any] | None) -> F:
    """The one parent of this class with these attributes."""
    parent = object.__new__(cls)
    vars(parent).update(state)
    parent._arguments = arguments
    with suppress(TypeError):  # a subclass with an unhashable attribute has no shared parents
        parent = _parents.setdefault((cls, *sorted(state.items())), parent)
    return parent


def _size_parameter(arguments: dict[str, Any]) -> str | None:
    return next((name for name in ("n", "size", "length") if name in arguments), None)


class _Unique(type):
    def __call__(cls: Any, *arguments: Any, **options: Any) -> Any:
        made, named = type.__call__(cls, *arguments, **options), None
        if cls.__init__ is not Family.__init__:  # it may derive attributes from n, so each size must run it
            bound = inspect.signature(cls.__init__).bind(made, *arguments, **options)
            bound.apply_defaults()
            named = dict(list(bound.arguments.items())[1:])
        return _unique(type(made), vars(made), named if named and _size_parameter(named) else None)


def _sifted(listed: Callable[[Any], Iterable[object]]) -> Callable[[Any], Iterator[Any]]:
    """A subclass's own `__iter__`, made to give elements, and to heed patterns and `admits`."""

    @wraps(listed)
    def __iter__(self: Family) -> Iterator[Any]:
        if self.n is None:
            return Family.__iter__(self)
        members = map(self._shaped, listed(self))
        return self._elements(word for word in members if not self._occurrence(word) and self._keeps(word))

    return __iter__


class Family(Shown, metaclass=_Unique):
    """The words of length `n`, or of every length if `n` is None. Equal arguments give the same parent.

    A subclass of `Permutations` or `SubexcedantSequences` narrows it by defining `admits`, or `__iter__` to
    list the members of size `self.n`. A direct subclass of `Family` defines `__iter__`.
    """

    __slots__ = ("__dict__", "__weakref__", "_arguments")
    _arguments: dict[str, Any] | None
    """What a subclass's own `__init__` was given. It is kept out of `vars`, which make a parent's identity."""

    Element: ClassVar[type[Word]] = Word
    key: ClassVar[str] = "word"
    """The short name of the widest family with these elements, as in `perm: des`."""
    _noun: ClassVar[str] = "words"
    _singular: ClassVar[str] = "a word"

    n: int | None = None
    avoiding: tuple[Entries, ...] = ()

    def __init__(self, n: int | None = None, avoiding: object = None) -> None:
        self.n = None if n is None else at_least(0, n, "the size n")
        self.avoiding = () if avoiding is None else self._basis(avoiding)

    def __init_subclass__(cls) -> None:
        if "key" in vars(cls):
            WHOLE.setdefault(cls.key, cls)
        if "__iter__" in vars(cls):
            cls.__iter__ = _sifted(cls.__iter__)  # type: ignore[method-assign]

    # What a subclass may define

    def admits(self, word: Any) -> bool:
        """Whether a word of the wider family belongs to this one."""
        return True

    def _validate(self, entries: list[int]) -> None:
        """Raise InputError unless the entries make an element."""

    def _read(self, text: str) -> list[int]:
        return read_entries(tidy(text))[0]

    def _entries(self, word: object) -> list[int]:
        if isinstance(word, str):
            return read_plain(word) or self._read(word)
        if self.key != "word" and (isinstance(word, Word) or foreign_permutation(word) is not None):
            kind = word.parent()._singular if isinstance(word, Word) else "a permutation"
            if kind != Family._singular:
                raise InputError(f"{brief(word)} is {kind}, where {self._singular} is needed")
        items = listed(word)
        if set(map(type, items)) <= {int}:
            return items
        return [integer(x, f"the entry at position {i}") for i, x in enumerate(items, 1)]

    def _check_pattern(self, letters: Entries) -> None:
        raise InputError(f"{self._noun} take no avoiding=")

    def _all(self, n: int) -> FactorialListing:
        raise InputError(f"{type(self).__name__} must define __iter__, to list its words of size self.n")

    def _avoiders(self, n: int) -> Listing:
        return self._all(n)

    # Sizes

    def _basis(self, avoiding: object) -> tuple[Entries, ...]:
        patterns = read_basis(avoiding, self.key)
        for pattern in patterns:
            if pattern or self.key == "word":  # the empty pattern suits any family that takes patterns
                self._check_pattern(pattern)
        return tuple(sorted(patterns, key=lambda pattern: (len(pattern), pattern)))

    def of_size(self: F, n: int | None) -> F:
        """The same family at size n, or at all sizes if n is None."""
        n = None if n is None else at_least(0, n, "the size n")
        if n == self.n:
            return self
        if n is None or not self._arguments:
            return _unique(type(self), {**vars(self), "n": n}, self._arguments)
        signature = inspect.signature(partial(type(self).__init__, self))
        resized = OrderedDict({**self._arguments, str(_size_parameter(self._arguments)): n})
        call = inspect.BoundArguments(signature, resized)
        return type(self)(*call.args, **call.kwargs)

    def _by_size(self) -> Iterator[Family]:
        """The family at n = 0, 1, 2, ..., for as long as it may have members."""
        sizes = map(self.of_size, count())
        if type(self) is not WHOLE.get(self.key):
            return sizes
        return takewhile(lambda family: next(iter(family), None) is not None, sizes)  # a class that dies stays dead

    def _parameters(self) -> dict[str, Any]:
        """What sets this family apart from others of its class, but for its size and its patterns."""
        own = self._arguments or vars(self)
        return {name: value for name, value in own.items() if name not in (_size_parameter(own), "avoiding")}

    def _size(self) -> int:
        if self.n is None:
            raise InputError(f"this needs one size, and {self._noun} come in all: give n")
        return self.n

    def _defines(self, *methods: str) -> bool:
        return any(getattr(type(self), method) is not getattr(Family, method) for method in methods)

    def _is_whole(self) -> bool:
        """Whether every element of the right length is a member."""
        return type(self) is WHOLE.get(self.key) and not self.avoiding

    def _widest(self) -> Family:
        """All the words that have this family's elements."""
        return WHOLE.get(self.key, Family)() if self.key != "word" else self.of_size(None)

    def _includes(self, other: Family) -> bool:
        """Whether `other` lies within this family by construction."""
        return (
            isinstance(other, type(self))
            and self.n in (None, other.n)
            and set(self.avoiding) <= set(other.avoiding)
            and all(other._parameters().get(name) == value for name, value in self._parameters().items())
        )

    def _listing(self) -> Listing:
        return _listing(self)

    def _wider_listing(self) -> Listing:
        if (n := self._size()) > MAX_LISTED:
            raise LimitError(f"words are counted, ranked and listed for n <= {MAX_LISTED:,}")
        if () in self.avoiding:  # every word contains the empty pattern
            return GivenListing(n, [])
        return self._avoiders(n) if self.avoiding and n else self._all(n)

    def _keeps(self, entries: Sequence[int]) -> bool:
        word = self.Element._trusted(entries)
        return word in self if self._defines("__contains__") else self._admits(word)

    def _admits(self, word: Word) -> bool:
        try:
            return bool(self.admits(word))
        except Exception as error:
            raise FunctionError(f"{type(self).__name__}.admits raised {error!r} on {spelled(word)}") from error

    def _given(self) -> GivenListing:
        """What a subclass's own `__iter__` yields."""
        mark = threading.get_ident(), self
        _being_listed.add(mark)
        try:
            words = list(map(tuple, islice(self, MAX_GIVEN + 1)))
        except PermstatError:
            raise
        except Exception as error:
            raise FunctionError(f"{type(self).__name__}.__iter__ raised {error!r} at n = {self.n}") from error
        finally:
            _being_listed.discard(mark)
        if len(words) > MAX_GIVEN:
            raise LimitError(f"{self} lists more than {MAX_GIVEN:,} words; define admits in place of __iter__")
        return GivenListing(self._size(), words)

    # Elements

    def _elements(self, words: Iterable[Iterable[int]]) -> Iterator[Any]:
        """Elements from entries that are known to be members."""
        elements = self.Element._many(words)
        return elements if self._is_whole() else map(self._adopt, elements)

    def _adopt(self, word: Word) -> Word:
        word._parent = self.of_size(len(word))
        return word

    def _shaped(self, word: object) -> list[int]:
        """The entries of an element of the right length."""
        if type(word) is self.Element and self.Element is not Word:
            entries: list[int] = word
        else:
            entries = self._entries(word)
            self._validate(entries)
        if self.n is not None and len(entries) != self.n:
            raise InputError(f"{spelled(entries)} has length {len(entries)}, where {self.n} is needed")
        return entries

    def _occurrence(self, entries: list[int]) -> str | None:
        """A forbidden pattern that occurs, and where."""
        for pattern in self.avoiding:
            if not pattern:
                return "the empty pattern"
            if found := next(Pattern(pattern).occurrences(entries), None):
                return f"{spelled(pattern)} at positions {', '.join(str(i + 1) for i in found)}"
        return None

    def _member(self, word: object) -> Word:
        """The element, checked by everything but a subclass's `__contains__`."""
        entries = self._shaped(word)
        if self._is_whole():
            reusable = type(entries) is self.Element and not hasattr(entries, "_parent")
            return entries if reusable else self.Element._trusted(entries)  # type: ignore[return-value]
        if found := self._occurrence(entries):
            raise InputError(f"{spelled(entries)} contains {found}")
        element = self._adopt(self.Element._trusted(entries))
        sized = element._parent
        if not (sized._admits(element) and sized._is_listed(element)):
            raise InputError(f"{spelled(entries)} is not among {self._phrase()}")
        return element

    def _is_listed(self, word: Word) -> bool:
        lister = next(vars(cls) for cls in type(self).__mro__ if "__iter__" in vars(cls))
        if "admits" in lister or "__contains__" in lister:  # the class that lists the members also tests for them
            return True
        if (threading.get_ident(), self) in _being_listed:
            return True
        listing = self._listing()
        return (rank := listing.rank(word)) < listing.count() and listing.unrank(rank) == word

    def __call__(self, word: object) -> Any:
        """The element that `word` denotes. InputError says why, if it is no member."""
        element = self._member(word)
        if not self._is_whole() and self._defines("__contains__") and element not in element.parent():
            raise InputError(f"{spelled(element)} is not among {self._phrase()}")
        return element

    def __contains__(self, word: object) -> bool:
        try:
            self._member(word)
        except LimitError:
            raise
        except InputError:
            return False
        return True

    def __iter__(self) -> Iterator[Any]:
        """The members, lazily and in lexicographic order; size by size if n is None."""
        if self.n is None:
            return (word for family in self._by_size() for word in family)
        if self._defines("admits", "__contains__"):
            return self._elements(word for word in self._wider_listing() if self._keeps(word))
        return self._elements(self._wider_listing() if self._defines("__iter__") else self._listing())

    def cardinality(self) -> int:
        """The number of members."""
        return self._count()

    def _count(self) -> int:
        relist([self])
        return self._listing().count()

    def rank(self, word: object) -> int:
        """The number of members before `word`. If n is None, only those of its own size count, with a warning."""
        element = self(word)
        if self.n is None:
            notice(
                "with no size, rank() counts only the words of the same size, while unrank() and Sage count the "
                "shorter ones too: call it on of_size(len(word))"
            )
        return self.of_size(len(element))._listing().rank(element)

    def unrank(self, rank: int) -> Any:
        """The member that has `rank` members before it; shorter ones included, if n is None."""
        rank, passed = integer(rank, "a rank"), 0
        if rank < 0 and self.n is None:
            raise PositionError(f"no word has rank {brief(rank)}: with no size, there is no end to count back from")
        for family in self._by_size() if self.n is None else [self]:
            listing = family._listing()
            if 0 <= rank - passed < listing.count():
                return next(family._elements([listing.unrank(rank - passed)]))
            passed += listing.count()
        raise PositionError(f"no word has rank {brief(rank)}: there are {brief(passed)}, from rank 0")

    def _slice(self, ranks: slice) -> list[Any]:
        start, stop, step = (None if x is None else integer(x, "a rank") for x in (ranks.start, ranks.stop, ranks.step))
        if step == 0:
            raise InputError("a slice's step cannot be 0")
        if self.n is not None:
            return self._members(range(self._listing().count())[start:stop:step])
        if stop is None or min(start or 0, stop, step or 1) < 0:
            raise InputError(f"{self._noun} come in all sizes, so a slice runs forwards to a rank that it names")
        wanted, members = range(stop)[start::step], []
        _admit_slice(wanted)
        for family in self._by_size():
            size = family._listing().count()
            here = range(wanted.start, min(wanted.stop, size), wanted.step)
            members += family._members(here)
            if not (rest := wanted[len(here) :]):
                break
            wanted = range(rest.start - size, rest.stop - size, rest.step)
        return members

    def _members(self, ranks: range) -> list[Any]:
        _admit_slice(ranks)
        return list(self._elements(self._listing().unranked(ranks)))

    def random_element(self, seed: int | None = None) -> Any:
        """A uniformly random member: from `seed`, or else from Python's `random`."""
        if not (size := self._listing().count()):
            raise InputError(f"{self} has no members")
        source = random if seed is None else random.Random(integer(seed, "a seed"))
        return self.unrank(source.randrange(size))

    def __getitem__(self, rank: int | slice) -> Any:
        """A member, or a list of them, as if the family were the list of its members."""
        if isinstance(rank, slice):
            return self._slice(rank)
        if (rank := integer(rank, "a rank")) < 0 and self.n is not None and -rank <= self._listing().count():
            rank += self._listing().count()
        return self.unrank(rank)

    def __len__(self) -> int:
        if (size := self._count()) >> 63:
            raise LimitError(f"{self} is too large for len() or list(): use cardinality()")
        return size

    def __bool__(self) -> bool:
        return True

    def __reduce__(self) -> tuple[Any, ...]:
        return _unique, (type(self), vars(self), self._arguments)

    # Names

    def _name(self, usual: str) -> str:
        if type(self) in (Family, WHOLE.get(self.key)):
            return usual
        own = ", ".join(f"{k}={brief(v)}" for k, v in sorted(self._parameters().items()))
        return type(self).__name__ + (f"({own})" if own else "")

    def _patterns(self) -> str:
        return ", ".join(map(spelled, self.avoiding))

    def _phrase(self) -> str:
        """The family within a sentence, whatever its size."""
        return self._name(self._noun) + (f" avoiding {self._patterns()}" if self.avoiding else "")

    def _side(self) -> str:
        """The family before the colon of a side."""
        return self._name(self.key) + (f"({self._patterns()})" if self.avoiding else "")

    def __repr__(self) -> str:
        title = self._name("Standard permutations" if self.key == "perm" else self._noun.capitalize())
        size = "" if self.n is None else f" of {self.n}" if self.key == "perm" else f" of length {self.n}"
        return title + size + (f" avoiding {self._patterns()}" if self.avoiding else "")


def _admit_slice(ranks: range) -> None:
    if ranks[MAX_GIVEN:]:
        raise LimitError(f"a slice may hold {MAX_GIVEN:,} words: iterate over the family")


@lru_cache(maxsize=6)
def _listing(family: Family) -> Listing:
    if family._defines("__iter__"):
        return family._given()
    wider = family._wider_listing()
    return FilteredListing(wider, family._keeps) if family._defines("admits", "__contains__") else wider


def relist(families: Iterable[Family]) -> None:
    """Drop the cached listings if one of these families is a user's, whose members may have changed since."""
    if any(type(family) is not WHOLE.get(family.key) for family in families):
        _listing.cache_clear()

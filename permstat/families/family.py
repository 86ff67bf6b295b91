"""The public class of families of words, which users call and subclass.

Its methods are the only ones in this package that go through `above`: a condition is a statistic, and testing many
words at once takes the layers that know statistics.
"""

from __future__ import annotations

import builtins
import inspect
import random
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import count, takewhile
from typing import Any, ClassVar, overload

from typing_extensions import Self, TypeVar

import permstat.above as above
from permstat.errors import InputError, LimitError, PositionError
from permstat.families.bases import read_basis
from permstat.families.kind import ANY_WORDS, Kind
from permstat.families.listing import Listing
from permstat.families.listing_choice import chosen_listing, relist, unfiltered_listing
from permstat.families.membership import elements, keeps, member, sifted
from permstat.families.naming import phrase, title
from permstat.families.narrowing import (
    NARROWING,
    is_subclassed,
    is_users,
    is_whole,
    narrowed,
    widest,
)
from permstat.families.parent import (
    KEYED,
    WIDEST,
    Parent,
    base_of,
    conditions_of,
    defines,
    is_catalogued,
    kind_of,
    size_of,
    size_parameter,
    unique,
)
from permstat.families.patterns import AnyPattern, parts_of
from permstat.families.slicing import sliced, sliced_across
from permstat.families.steppers import attached
from permstat.families.word import Word
from permstat.reading.integers import at_least, brief, integer, spelled
from permstat.reading.notices import notice

F = TypeVar("F", bound="Family")
W = TypeVar("W", bound=Word, default=Word, covariant=True)


class Family(Parent[W]):
    """The words of length `n`, or of every length if `n` is None. Equal arguments give the same parent.

    A subclass of `Permutations` or `SubexcedantSequences` narrows it by defining `admits`, `next_entries`, or
    `__iter__` to list the members of size `self.n`. A direct subclass of `Family` defines `__iter__`.
    """

    __slots__ = ()
    _kind: ClassVar[Kind] = ANY_WORDS

    Element: type[W] = Word  # type: ignore[assignment]
    key: ClassVar[str] = "word"
    n: int | None = None
    avoiding: tuple[AnyPattern, ...] = ()

    def __init__(self, n: int | None = None, avoiding: object = None) -> None:
        self.n = None if n is None else at_least(0, n, "the size n")
        self.avoiding = () if avoiding is None else read_basis(avoiding, self._kind, self.key)

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "key" in vars(cls) and not is_catalogued(cls):  # a user's key goes before the catalogue's
            KEYED.setdefault(cls.key, cls)
        if "__iter__" in vars(cls):
            cls.__iter__ = sifted(cls.__iter__)  # type: ignore[method-assign, assignment, arg-type]
        has_steppers = any(attached(method) for method in vars(cls).values() if inspect.isfunction(method))
        if has_steppers and all(getattr(cls, m) is getattr(Family, m) for m in NARROWING):
            raise InputError(f"{cls.__name__} needs admits or next_entries: a stepper is only a second definition")

    def admits(self, word: Any) -> bool:
        """Whether a word of the wider family belongs to this one."""
        return True

    def next_entries(self, prefix: Any) -> Iterable[int]:
        """The entries that may follow a prefix in a member of size `self.n`. Impossible ones are passed over."""
        return range(size_of(self) + 1)

    def of_size(self, n: int | None) -> Self:
        """The same family at size n, or at all sizes if n is None."""
        n = None if n is None else at_least(0, n, "the size n")
        if n == self.n:
            return self
        if self._narrowed_from is not None:
            return unique(type(self), {**vars(self), "n": n, "_narrowed_from": self._narrowed_from.of_size(n)}, None)
        if n is None or not self._arguments:
            return unique(type(self), {**vars(self), "n": n}, self._arguments)
        signature = inspect.signature(partial(type(self).__init__, self))
        resized = OrderedDict({**self._arguments, str(size_parameter(self._arguments)): n})
        call = inspect.BoundArguments(signature, resized)
        return type(self)(*call.args, **call.kwargs)

    def where(self, condition: str | Callable[..., object] | None = None, *, avoiding: object = None) -> Family[W]:
        """The members on which a condition holds, and that avoid some more patterns.

        The condition is text such as `fix == 0 and inv % 2 == 0`, a statistic, or a function of a word.
        """
        if condition is None and avoiding is None:
            raise InputError("where() needs a condition, or avoiding=")
        patterns = () if avoiding is None else read_basis(avoiding, self._kind, base_of(self).key)
        return narrowed(self, patterns, () if condition is None else (above.as_condition(condition, self),))

    def __call__(self, word: object) -> W:
        """The element that `word` denotes. InputError says why, if it is no member."""
        element = member(self, word)
        if not is_whole(self) and defines(self, "__contains__") and element not in element.parent():
            raise InputError(f"{spelled(element)} is not among {phrase(self)}")
        return element

    def __contains__(self, word: object) -> bool:
        try:
            member(self, word)
        except LimitError:
            raise
        except InputError:
            return False
        return True

    def __iter__(self) -> Iterator[W]:
        """The members, lazily and in lexicographic order; size by size if n is None."""
        if self.n is None:
            return (word for family in _by_size(self) for word in family)
        if defines(self, "__iter__") or (defines(self, "admits", "__contains__") and is_users(self)):
            return elements(self, filter(partial(keeps, self), unfiltered_listing(self, above.BLOCK_TESTS)))
        relist([self])
        return elements(self, _listing(self))

    def cardinality(self) -> int:
        """The number of members."""
        return _listing(self).count() if is_whole(self) else above.cardinality(self)

    def rank(self, word: object) -> int:
        """The number of members before `word`. If n is None, only those of its own size count, with a warning."""
        element = self(word)
        if self.n is None:
            notice(
                "with no size, rank() counts only the words of the same size, while unrank() and Sage count the "
                "shorter ones too: call it on of_size(len(word))"
            )
        return _listing(self.of_size(len(element))).rank(element)

    def unrank(self, rank: int) -> W:
        """The member that has `rank` members before it; shorter ones included, if n is None."""
        rank, passed = integer(rank, "a rank"), 0
        if rank < 0 and self.n is None:
            raise PositionError(f"no word has rank {brief(rank)}: with no size, there is no end to count back from")
        for listing in map(_listing, _by_size(self) if self.n is None else [self]):
            if 0 <= rank - passed < listing.count():
                return next(elements(self, [listing.unrank(rank - passed)]))
            passed += listing.count()
        raise PositionError(f"no word has rank {brief(rank)}: there are {brief(passed)}, from rank 0")

    def random_element(self, seed: int | None = None) -> W:
        """A uniformly random member: from `seed`, or else from Python's `random`."""
        if not (size := _listing(self).count()):
            raise InputError(f"{self} has no members")
        source = random if seed is None else random.Random(integer(seed, "a seed"))
        return self.unrank(source.randrange(size))

    def an_element(self) -> W:
        """Some member: the first that a loop over the family gives.

        Raises
        ------
        PositionError
            If the family has no members. It is an ``InputError``, and an ``IndexError``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(4, avoiding="123").an_element()
        [1, 4, 3, 2]
        """
        if (word := next(iter(self), None)) is None:
            raise _no_members(self)
        return word

    def first(self) -> W:
        """The first member in lexicographic order; the first of the shortest, if the family has all sizes.

        Raises
        ------
        PositionError
            If the family has no members. It is an ``InputError``, and an ``IndexError``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(4, avoiding="123").first()
        [1, 4, 3, 2]
        """
        some = Family.an_element(self)  # it is found even in a class too large to be ranked
        return self[0] if defines(self, "__iter__") else some  # a user's own listing may come in any order

    def last(self) -> W:
        """The last member in lexicographic order.

        Raises
        ------
        InputError
            If the family has no size n, or no members.
        LimitError
            If it is too large to be listed.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(4, avoiding="321").last()
        [4, 1, 2, 3]
        """
        if not _listing(self).count():  # only a listing can rank, however else the members could be counted
            raise _no_members(self)
        return self[-1]

    def list(self) -> builtins.list[W]:
        """The list of the members, in the order of a loop over the family. It is the same as ``list(family)``.

        Raises
        ------
        InputError
            If the family has no size n.
        LimitError
            If it is too large to be listed.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.SubexcedantSequences(2).list()
        [[0, 0], [0, 1]]
        """
        return list(self)

    @overload
    def __getitem__(self, rank: int) -> W: ...
    @overload
    def __getitem__(self, rank: slice) -> builtins.list[W]: ...
    def __getitem__(self, rank: int | slice) -> W | builtins.list[W]:
        """A member, or a list of them, as if the family were the list of its members."""
        if isinstance(rank, slice):
            if self.n is None:
                return list(elements(self, sliced_across(map(_listing, _by_size(self)), rank, self._kind.noun)))
            return list(elements(self, sliced(_listing(self), rank)))
        if (rank := integer(rank, "a rank")) < 0 and self.n is not None and -rank <= _listing(self).count():
            rank += _listing(self).count()
        return self.unrank(rank)

    def __len__(self) -> int:
        if (size := Family.cardinality(self)) >> 63:  # a subclass's own may well call len()
            raise LimitError(f"{self} is too large for len() or list(): use cardinality()")
        return size

    def __bool__(self) -> bool:
        return True

    def __reduce__(self) -> tuple[object, ...]:
        conditions = {"_narrowed_by": tuple(each.statistic for each in self._narrowed_by)} if self._narrowed_by else {}
        return _unique, (type(self), {**vars(self), **conditions}, self._arguments)

    def __repr__(self) -> str:
        return title(self)


FamilyLike = Family | type[Family] | str
"""A parent, its class, or text. Sage's parents are taken too."""


def _unique(cls: type[F], state: dict[str, Any], arguments: dict[str, object] | None) -> F:
    """Pickles name this function. They hold each condition as its statistic."""
    if "_narrowed_by" in state:
        state = {**state, "_narrowed_by": tuple(map(above.Holds, state["_narrowed_by"]))}
    return unique(cls, state, arguments)


def _listing(family: Family) -> Listing:
    return chosen_listing(family, above.BLOCK_TESTS)


def _no_members(family: Family) -> PositionError:
    return PositionError(f"{family} has no members")


def _by_size(family: F) -> Iterator[F]:
    """The family at n = 0, 1, 2, ..., for as long as it may have members: a class that dies stays dead."""
    sizes = map(family.of_size, count())
    may_revive = (
        is_subclassed(family) or conditions_of(family) or any(part.shading for part in parts_of(*family.avoiding))
    )
    return sizes if may_revive else takewhile(lambda sized: next(iter(sized), None) is not None, sizes)


def whole_families() -> tuple[Family, ...]:
    """For each kind that can be listed, the family of all its words."""
    return tuple(cls() for kind, cls in WIDEST.items() if kind is not ANY_WORDS)


def prefix_family(family: Family) -> Family:
    """Where its prefixes lie: a sequence's is a sequence, and a permutation's is just a word."""
    return widest(family) if kind_of(family).repeats else Family()

"""The element of a family."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import repeat
from typing import NoReturn, SupportsIndex, TypeVar, cast

import permstat.above as above
from permstat.errors import ImmutableError, InputError, PositionError
from permstat.reading.integers import integer, spelled
from permstat.shown import Drawn

W = TypeVar("W", bound="Word")


def no_position(i: object, n: int) -> PositionError:
    """The error for `w(i)` outside the word."""
    return PositionError(f"there is no position {i} in a word of length {n}: positions run from 1 to {n}")


class Word(list[int], Drawn):
    """An immutable word of integers: `w(i)` counts positions from 1, and `w[i]` from 0.

    It derives from `list`, with every mutator closed, because Sage would read a tuple as a cycle.
    """

    __slots__ = ("_parent",)
    _parent: above.Family

    def __new__(cls: type[W], entries: object = ()) -> W:
        return cast(W, cls._family()(entries))

    def __init__(self, entries: object = ()) -> None:
        pass  # list.__init__ would refill the word

    @classmethod
    def _family(cls) -> above.Family:
        """The graded family of all elements of this class."""
        raise InputError("a Word is made by calling its family")

    def parent(self) -> above.Family:
        """The family that made this word."""
        return getattr(self, "_parent", None) or self._family().of_size(len(self))

    def size(self) -> int:
        """The length n."""
        return len(self)

    def rank(self) -> int:
        """The number of smaller permutations, or sequences, of its size, whatever its parent.

        `parent().rank(word)` counts within a class. A word of any other kind is ranked in its own family.
        """
        try:
            return self._family().of_size(len(self)).rank(self)
        except InputError:
            return self.parent().rank(self)

    def __call__(self, i: int) -> int:
        try:
            if i > 0:
                return self[i - 1]
        except (IndexError, TypeError):
            pass
        raise no_position(integer(i, "a position"), len(self))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Word) and type(other) is not type(self):
            return False
        return list.__eq__(self, list(other) if isinstance(other, tuple) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self))

    def __str__(self) -> str:
        return spelled(self, longest=len(self))

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self.parent(), tuple(self))

    def _refuse(self, *arguments: object, **options: object) -> NoReturn:
        raise ImmutableError("a word cannot be changed: list(word) gives a copy that can")

    __setitem__ = __delitem__ = __iadd__ = _refuse
    append = extend = insert = pop = remove = clear = sort = reverse = _refuse

    def __imul__(self, other: SupportsIndex) -> list[int]:  # type: ignore[override]
        return self * other


def trusted(cls: type[W], entries: Iterable[int]) -> W:
    """An element from entries that are known to be right."""
    word = list.__new__(cls)
    list.extend(word, entries)
    return word


def all_trusted(cls: type[W], words: Iterable[Iterable[int]]) -> Iterator[W]:
    """`trusted` for each, with no Python frame per word."""
    blank, fill = list.__new__, list.__iadd__
    return map(fill, map(blank, repeat(cls)), words)


def adopted(parent: object, word: W) -> W:
    """A new element, given its parent."""
    word._parent = cast("above.Family", parent)
    return word


def _restore(family: above.Family, entries: tuple[int, ...]) -> Word:
    """Pickles name this function."""
    return adopted(family, trusted(family.Element, entries))

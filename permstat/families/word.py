"""The element of a family."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import repeat
from typing import TYPE_CHECKING, NoReturn, SupportsIndex, TypeVar, cast

import permstat.above as above
from permstat.errors import ImmutableError, InputError, PositionError
from permstat.reading.integers import integer, spelled
from permstat.shown import Shown

if TYPE_CHECKING:
    from typing_extensions import Self

W = TypeVar("W", bound="Word")


def no_position(i: object, n: int) -> PositionError:
    """The error for `w(i)` outside the word."""
    return PositionError(f"there is no position {i} in a word of length {n}: positions run from 1 to {n}")


class Word(list[int], Shown):
    """A word of integers that cannot be changed: an element of a family.

    ``Permutation``, ``SubexcedantSequence`` and ``SignedPermutation`` are its subclasses. A word of any other kind is
    made by calling its family, and never by calling ``Word``.

    ``w(i)`` is the entry at position i, counted from 1 as in papers. In all else a word reads as a list: ``w[i]``
    counts from 0, ``len``, ``in`` and loops work as usual, ``<`` is the lexicographic order, and a slice or a sum is
    a plain list. Unlike a list, a word can be a key of a dict or a member of a set.

    Notes
    -----
    A word is a ``list`` whose methods for changing it raise an error. It is not a tuple, because Sage would read a
    tuple as a cycle.

    Examples
    --------
    >>> import permstat as ps
    >>> w = ps.Family(3)([5, 0, 7])
    >>> w(1), w[1], w[1:], len(w)
    (5, 0, [0, 7], 3)
    >>> print(w)
    507
    >>> w[0] = 1
    Traceback (most recent call last):
    permstat.errors.ImmutableError: a word cannot be changed: list(word) gives a copy that can
    """

    __slots__ = ("_parent",)
    _parent: above.Family

    def __new__(cls, entries: object = ()) -> Self:
        return cast("Self", cls._family()(entries))

    def __init__(self, entries: object = ()) -> None:
        pass  # list.__init__ would refill the word

    @classmethod
    def _family(cls) -> above.Family:
        """The family of all the words of this class, of every size."""
        raise InputError("a Word is made by calling its family")

    def parent(self) -> above.Family:
        """The family that the word was taken from, at the word's size.

        For a permutation or a sequence that was made directly, it is the family of all those of its size.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("231").parent()
        Standard permutations of 3
        >>> ps.Permutations(avoiding="123")("231").parent()
        Standard permutations of 3 avoiding 123
        """
        return getattr(self, "_parent", None) or self._family().of_size(len(self))

    def size(self) -> int:
        """The size n. It is ``len(word)``, unless the word's family defines ``word_length``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("2413").size()
        4
        >>> ps.families.stirling("1221").size()
        2
        """
        return size_of_word(self)

    def rank(self) -> int:
        """The number of words of its kind and size that come before it in lexicographic order.

        As in Sage, a permutation is ranked among all the permutations of its size, whatever family it was taken
        from, and so is a subexcedant sequence among all such sequences. ``word.parent().rank(word)`` ranks it within
        its family. A word of any other kind is always ranked within its family.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutations(3, avoiding="123")("231")
        >>> pi.rank(), pi.parent().rank(pi)
        (3, 2)
        """
        try:
            return self._family().of_size(len(self)).rank(self)
        except InputError:
            return self.parent().rank(self)

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        code: str | Callable[..., object] | None = None,
        labels: bool = True,
    ) -> above.Figure:
        """Draw the word as dots on a grid.

        Parameters
        ----------
        path : str or path, optional
            A file to save it in as well. Its name ends in ``.svg``, ``.png`` or ``.pdf``.
        code : str, Map or function, optional
            Draw it beside its image under this code, and mark the sets of positions that the code transports.
        labels : bool, optional
            Whether a permutation's grid shows the labels of its slices, which define the code b.

        Returns
        -------
        matplotlib.figure.Figure
            The picture. A notebook displays it, and no window is opened.

        Raises
        ------
        InputError
            If the code is unknown, or the file has another ending or cannot be written.
        LimitError
            If the word has more than 100 entries.
        PermstatError
            If matplotlib is not installed. The extra ``permstat[plot]`` brings it.

        Examples
        --------
        >>> import permstat as ps
        >>> figure = ps.Permutation("2413").plot(code="b")
        """
        return above.plot(self, path, code=code, labels=labels)

    def __call__(self, i: int) -> int:
        """The entry ``w(i)`` at a position that is counted from 1.

        Parameters
        ----------
        i : int
            A position, from 1 to n.

        Returns
        -------
        int
            The entry, which is ``w[i - 1]``.

        Raises
        ------
        InputError
            If ``i`` is not an integer from 1 to n. For an integer out of range, the error is an ``IndexError`` too.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("2413")
        >>> pi(1), pi(4)
        (2, 3)
        """
        try:
            if i > 0:
                return self[i - 1]
        except (IndexError, TypeError):
            pass
        raise no_position(integer(i, "a position"), len(self))

    def __eq__(self, other: object) -> bool:
        """Whether the other is a list, a tuple or a word of the same class, with the same entries.

        Words of different classes, such as a permutation and a subexcedant sequence, are never equal. Nor is a word
        equal to its text.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("21")
        >>> pi == [2, 1], pi == (2, 1), pi == "21"
        (True, True, False)
        """
        if isinstance(other, Word) and type(other) is not type(self):
            return False
        return list.__eq__(self, list(other) if isinstance(other, tuple) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self))

    def __str__(self) -> str:
        """The word as papers print it: with no spaces, if each entry is one digit.

        Examples
        --------
        >>> import permstat as ps
        >>> print(ps.Permutation("2413"))
        2413
        >>> print(ps.Permutation(range(1, 11)))
        1 2 3 4 5 6 7 8 9 10
        """
        return spelled(self, longest=len(self))

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self.parent(), tuple(self))

    def _refuse(self, *arguments: object, **options: object) -> NoReturn:
        """Not available, since a word cannot be changed. ``list(word)`` gives a copy that can."""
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
    word._parent = cast("above.Family", parent)  # noqa: SLF001
    return word


def adopter(word: object) -> above.Family | None:
    """The family that a word was taken from, if it has kept that. A prefix has none."""
    return getattr(word, "_parent", None) if isinstance(word, Word) else None


def size_of_word(word: Word) -> int:
    """The n of its family. That is its length, unless the family's `word_length` says otherwise."""
    return len(word) if (family := adopter(word)) is None or family.n is None else family.n


def _restore(family: above.Family, entries: tuple[int, ...]) -> Word:
    """Pickles name this function."""
    return adopted(family, trusted(family.Element, entries))

"""Slices and profiles as values that print, draw and compare. `b.py` defines the slices."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TypeVar

import permstat.above as above
from permstat.errors import LimitError
from permstat.families import Permutation
from permstat.shown import Shown

MAX_SLICED = 3000
"""The longest permutation whose slices or profiles are listed; they hold up to n^2 / 6 intervals."""

T = TypeVar("T")
Interval = tuple[int, int]


class Listed(tuple[T, ...]):
    """A tuple that also equals the list of its items."""

    def __eq__(self, other: object) -> bool:
        return super().__eq__(tuple(other) if isinstance(other, list) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__


class Slice(Listed[tuple[Interval, int]], Shown):
    """One slice of a permutation: a tuple of labelled intervals ``((low, high), label)``, from the highest down.

    Both ends belong to an interval. A slice prints as in the paper, and equals the list of its items.

    Examples
    --------
    >>> import permstat as ps
    >>> second = ps.codes.b.slices("231")[1]
    >>> print(second)
    ([3,3],0), ([0,1],1)
    >>> second[-1]
    ((0, 1), 1)
    """

    def __str__(self) -> str:
        return ", ".join(f"([{low},{high}],{label})" for (low, high), label in self)


class Profile(Listed[Interval], Shown):
    """The values that a prefix of a permutation has used, as a tuple of maximal intervals ``(low, high)``.

    They come from the highest down, and both ends belong to an interval. A profile equals the list of its items.

    Examples
    --------
    >>> import permstat as ps
    >>> profile = ps.codes.b.profiles("3142")[2]
    >>> print(profile)
    [3,4], [1,1]
    >>> profile[0]
    (3, 4)
    """

    def __str__(self) -> str:
        return ", ".join(f"[{low},{high}]" for low, high in self)


class Slices(Listed[Slice], Shown):
    """The slices U_0, ..., U_(n-1) of a permutation, as ``ps.codes.b.slices`` returns them.

    It is a tuple, with U_i at the index i. It prints one slice to a line, and ``plot`` and ``tikz`` draw it.

    Attributes
    ----------
    permutation : Permutation
        The permutation that has these slices.

    Examples
    --------
    >>> import permstat as ps
    >>> slices = ps.codes.b.slices("231")
    >>> print(slices[2])
    ([0,1],2)
    >>> print(slices.permutation)
    231
    """

    permutation: Permutation

    def plot(self, path: str | os.PathLike[str] | None = None) -> above.Figure:
        """Draw the slices as columns of labelled intervals. It needs the extra ``permstat[plot]``.

        Parameters
        ----------
        path : str or path, optional
            A file to save it in as well. Its name ends in ``.svg``, ``.png`` or ``.pdf``.

        Returns
        -------
        matplotlib.figure.Figure
            The picture. A notebook displays it, and no window is opened.

        Examples
        --------
        >>> import permstat as ps
        >>> figure = ps.codes.b.slices("2413").plot()
        """
        return above.plot(self, path)

    def tikz(self) -> str:
        """The diagram of the slices, for a LaTeX document that loads the package ``tikz``.

        Returns
        -------
        str
            A ``tikzpicture`` environment.

        Examples
        --------
        >>> import permstat as ps
        >>> "tikzpicture" in ps.codes.b.slices("231").tikz()
        True
        """
        return above.tikz(self)

    def __str__(self) -> str:
        return "\n".join(f"U_{i} = {each}" for i, each in enumerate(self))


def admit_slicing(pi: Permutation) -> None:
    """Refuse a permutation that is too long."""
    if len(pi) > MAX_SLICED:
        raise LimitError(f"slices and profiles are listed for n <= {MAX_SLICED}, and n is {len(pi):,}")


def _runs(values: Iterable[int]) -> Profile:
    members = set(values)
    lows = sorted((x for x in members if x - 1 not in members), reverse=True)
    highs = sorted((x for x in members if x + 1 not in members), reverse=True)
    return Profile(zip(lows, highs))


def profiles(pi: Permutation) -> Listed[Profile]:
    """For i in 1..n-1, the maximal intervals that the first i entries fill."""
    admit_slicing(pi)
    return Listed(_runs(pi[:i]) for i in range(1, len(pi)))

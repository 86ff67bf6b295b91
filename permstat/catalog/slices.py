"""Slices, profiles and lambda, as Baril and Vajnovszki define them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

import numpy as np

import permstat.above as above
from permstat.errors import LimitError
from permstat.families import Permutation
from permstat.families.rows import Array, choose, count, entry_at
from permstat.shown import Drawn, Shown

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
    """Labelled intervals `((low, high), label)`, from the highest down."""

    def __str__(self) -> str:
        return ", ".join(f"([{low},{high}],{label})" for (low, high), label in self)


class Profile(Listed[Interval], Shown):
    """Intervals `(low, high)`, from the highest down."""

    def __str__(self) -> str:
        return ", ".join(f"[{low},{high}]" for low, high in self)


class Slices(Listed[Slice], Drawn):
    """U_0 .. U_(n-1) of `permutation`."""

    permutation: Permutation

    def tikz(self) -> str:
        """The slice diagram as a `tikzpicture`."""
        return above.tikz(self)

    def __str__(self) -> str:
        return "\n".join(f"U_{i} = {each}" for i, each in enumerate(self))


def lambdas(pi: Permutation) -> Listed[int]:
    """lambda_i = [pi(i) = n, or pi(i) + 1 is to the left] + 2 [pi(i) - 1 is to the left]."""
    left = {len(pi) + 1}
    values = []
    for x in pi:
        values.append((x + 1 in left) + 2 * (x - 1 in left))
        left.add(x)
    return Listed(values)


def _admit(pi: Permutation) -> None:
    if len(pi) > MAX_SLICED:
        raise LimitError(f"slices and profiles are listed for n <= {MAX_SLICED}, and n is {len(pi):,}")


def slices(pi: Permutation) -> Slices:
    """Definition 1: each entry in turn is cut out of the interval that holds it."""
    _admit(pi)
    intervals, labels = [(0, len(pi))], [0]
    found = []
    for x, case in zip(pi, lambdas(pi)):
        found.append(Slice(zip(intervals, labels)))
        v = next(j for j, (low, high) in enumerate(intervals) if low <= x <= high)
        above, below = (x + 1, intervals[v][1]), (intervals[v][0], x - 1)
        following = labels[-1] + 1
        if case == 0:
            intervals[v : v + 1], labels = [above, below], [*labels, following]
        elif case == 1:
            intervals[v : v + 1], labels = [below], [*labels[:v], *labels[v + 1 :], following]
        elif case == 2:
            intervals[v : v + 1], labels = [above], [*labels[:-1], following]
        else:
            intervals[v : v + 1], labels = [], [*labels[:v], *labels[v + 1 : -1], following]
    result = Slices(found)
    result.permutation = pi
    return result


def _runs(values: Iterable[int]) -> Profile:
    members = set(values)
    lows = sorted((x for x in members if x - 1 not in members), reverse=True)
    highs = sorted((x for x in members if x + 1 not in members), reverse=True)
    return Profile(zip(lows, highs))


def profiles(pi: Permutation) -> Listed[Profile]:
    """For i in 1..n-1, the maximal intervals that the first i entries fill."""
    _admit(pi)
    return Listed(_runs(pi[:i]) for i in range(1, len(pi)))


class SliceRows(NamedTuple):
    """One slice of many permutations: row j is the j-th labelled interval, or -1 where there are fewer."""

    low: Array
    high: Array
    label: Array


def slice_rows(rows: Array) -> Iterator[SliceRows]:
    """`slices`, for rows of permutations."""
    n, size = rows.shape
    place = np.arange(n // 2 + 2, dtype=np.int8)[:, None]
    nothing = np.full((1, size), -1, np.int8)

    def inserted(table: Array, where: Array, value: Any) -> Array:
        return choose(place < where, table, choose(place == where, value, np.concatenate([nothing, table[:-1]])))

    def deleted(table: Array, where: Array, when: Array) -> Array:
        return choose((place >= where) & when, np.concatenate([table[1:], nothing]), table)

    blank: Array = np.full((len(place), size), -1, np.int8)
    low, high, label = blank, blank.copy(), blank.copy()
    low[0], high[0], label[0] = 0, n, 0
    for x in rows:
        yield SliceRows(low, high, label)
        v, k = count(low > x, rows), count(low >= 0, rows)
        no_above, no_below = entry_at(high, v + 1) == x, entry_at(low, v + 1) == x
        low, high = inserted(low, v, x + 1), inserted(high, v + 1, x - 1)
        low, high = (deleted(deleted(ends, v + 1, no_below), v, no_above) for ends in (low, high))
        label = inserted(label, k, entry_at(label, k) + 1)
        label = deleted(deleted(label, k - 1, no_below), v, no_above)

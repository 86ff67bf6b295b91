"""What the paper says of slices, profiles and lambda, as statistics that a theorem can use.

Propositions 3 and 4 speak of two permutations with one code. As b is injective, that could never fail. So
what is checked is the stronger fact behind each: the data can be read off the code alone.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from permstat.catalog.codes.lehmer import lehmer
from permstat.catalog.paper.b import b, lambdas, replayed_rows, slices
from permstat.catalog.paper.slices import profiles
from permstat.evaluation.columns.column import Column, Columns
from permstat.families import Permutation, Permutations, SubexcedantSequences, Word
from permstat.families.rows import Array, bits, choose, count, entry_at, popcount
from permstat.language.decorators import position_statistic, statistic


@position_statistic(on=Permutations, register=False)
def P1(pi: Word, i: int) -> bool:
    """Positions i with pi(i) + 1 somewhere to the right."""
    return pi(i) + 1 in pi[i:]


@position_statistic(on=Permutations, register=False)
def P2(pi: Word, i: int) -> bool:
    """Positions i with pi(i) - 1 somewhere to the right, or with pi(i) = 1."""
    return pi(i) - 1 in [*pi[i:], 0]


@position_statistic(on=SubexcedantSequences, register=False)
def R1(s: Word, i: int) -> bool:
    """Positions of a sequence whose entry occurs again to the right."""
    return s(i) in s[i:]


@position_statistic(on=SubexcedantSequences, register=False)
def R2(s: Word, i: int) -> bool:
    """Positions i of a sequence that has i - 1 among its entries."""
    return i - 1 in s


@position_statistic(on=SubexcedantSequences, register=False)
def Final(s: Word, i: int) -> bool:
    """Positions of a sequence where a value, zero or not, stands for the last time."""
    return s(i) not in s[i:]


@statistic(on=Permutations, register=False)
def last_lambda(pi: Permutation) -> int:
    """lambda_n."""
    return lambdas(pi)[-1]


@last_lambda.fast_form
def _(w: Columns) -> Column:
    x, n = w(len(w)), len(w)
    result: Column = (x == n) + sum((y == x + 1) + 2 * (y == x - 1) for y in w[:-1])
    return result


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

    def inserted(table: Array, where: Array, value: Array) -> Array:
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


def _union(masks: Iterator[Array]) -> Array:
    return reduce(np.bitwise_or, masks)


def _set_of(entries: Array, present: Array, n: int) -> Array:
    return _union(bits(row * keep, n) * keep for row, keep in zip(entries, present))


@statistic(on=Permutations, register=False)
def slices_are_orderly(pi: Permutation) -> bool:
    """The six points of Remark 1."""
    for i, (labelled, larger) in enumerate(zip(slices(pi), lehmer(pi))):
        intervals, labels = zip(*labelled)
        union = {x for low, high in intervals for x in range(low, high + 1)}
        if not (
            all(lower[1] < upper[0] for upper, lower in pairwise(intervals))
            and all(label < following for label, following in pairwise(labels))
            and set(labels) <= set(range(i + 1))
            and labels[-1] == i
            and intervals[-1][0] <= 0 <= intervals[-1][1]
            and union == {*pi[i:], 0}
            and larger == len(set(range(pi[i], len(pi) + 1)) - union)
        ):
            return False
    return True


@slices_are_orderly.fast_form
def _(w: Columns) -> Array:
    rows, n = w.rows, len(w)
    holds = np.ones(rows.shape[1], bool)
    for i, ((low, high, label), larger) in enumerate(zip(slice_rows(rows), lehmer.fast_encode(w))):
        present = low >= 0
        k = count(present, rows)
        union = _union(
            (2 * bits(top * keep, n) - bits(end * keep, n)) * keep for end, top, keep in zip(low, high, present)
        )
        holds &= (~present[1:] | ((high[1:] < low[:-1]) & (label[:-1] < label[1:]))).all(axis=0)
        holds &= (~present | ((label >= 0) & (label <= i))).all(axis=0) & (entry_at(label, k) == i)
        holds &= entry_at(low, k) == 0
        holds &= union == _union(bits(row, n) for row in rows[i:]) | 1
        holds &= larger == popcount(((2 << n) - bits(rows[i], n)) & ~union)
    return holds


@statistic(on=Permutations, register=False)
def code_gives_labels(pi: Permutation) -> bool:
    """The labels of U_i are i and the smaller values that occur in b(pi) after position i."""
    code = b(pi)
    return all(
        [label for _, label in labelled] == [*sorted({x for x in code[i:] if x < i}), i]
        for i, labelled in enumerate(slices(pi))
    )


@code_gives_labels.fast_form
def _(w: Columns) -> Array:
    n, code = len(w), b.fast_encode(w)
    holds = np.ones(w.rows.shape[1], bool)
    for i, (low, _, label) in enumerate(slice_rows(w.rows)):
        expected = _union(bits(row, n) for row in code[i:]) & ((1 << i) - 1) | (1 << i)
        holds &= (_set_of(label, low >= 0, n) == expected) & (popcount(expected) == count(low >= 0, w.rows))
    return holds


@statistic(on=Permutations, register=False)
def code_gives_profiles(pi: Permutation) -> bool:
    """The sizes of each profile's intervals, and whether the first holds n, can be replayed from b(pi)."""
    code = b(pi)
    shape = " "  # from the top down: an x for each entry so far, and a space for each interval of the slice
    for i, (label, profile) in enumerate(zip(code, profiles(pi)), 1):
        v = len({x for x in code[i - 1 :] if x < label})
        gap = [k for k, mark in enumerate(shape) if mark == " "][v]
        shape = shape[:gap] + " " * (label in code[i:]) + "x" + " " * (i - 1 in code) + shape[gap + 1 :]
        sizes = [high - low + 1 for low, high in profile]
        if list(map(len, shape.split())) != sizes or shape.startswith("x") != (profile[0][1] == len(pi)):
            return False
    return True


@code_gives_profiles.fast_form
def _(w: Columns) -> Array:
    n = len(w)
    holds, used = np.ones(w.rows.shape[1], bool), np.zeros_like(bits(w.rows[0], n))
    later_slices = slice_rows(w.rows)
    next(later_slices)
    for row, (low, _, _), (_, gaps) in zip(w.rows, later_slices, replayed_rows(b.fast_encode(w))):
        used |= bits(row, n)
        above = np.array([popcount(used & -bits(np.maximum(end, 0), n)) for end in low])
        holds &= _set_of(above, low >= 0, n) == gaps
    return holds

"""Statistics of subexcedant sequences."""

from __future__ import annotations

import operator
from functools import reduce

import numpy as np

from permstat.algebra.statistics import Length
from permstat.catalog.sources import BARIL_VAJNOVSZKI
from permstat.catalog.stepping import by_pairs
from permstat.evaluation.columns.column import Columns
from permstat.families import SubexcedantSequences, Word
from permstat.families.rows import Array, bits, popcount
from permstat.language.decorators import in_one_pass, position_statistic, statistic, stepper
from permstat.language.registry import stats


@position_statistic(on=SubexcedantSequences, source=BARIL_VAJNOVSZKI)
def Row(s: Word, i: int) -> bool:
    """Positions where a nonzero value stands for the last time.

    >>> Row("01102363")
    {3, 5, 7, 8}
    """
    return s(i) != 0 and s(i) not in s[i:]


@in_one_pass(Row)
def _(s: Word) -> set[int]:
    last_position = {x: i for i, x in enumerate(s, 1) if x != 0}
    return set(last_position.values())


@Row.fast_form
def _(w: Columns) -> dict[int, Array]:
    found, later = {}, bits(w.rows[0], len(w))  # starts as {0}, which rules the zeros out
    for i in range(len(w), 1, -1):
        entry = bits(w.rows[i - 1], len(w))
        found[i] = later & entry == 0
        later |= entry
    return found


@stepper(Row, start=frozenset(), backward=True)
def _(later: frozenset[int], x: int, i: int, n: int) -> tuple[frozenset[int], bool]:
    return (later | {x}) - {0, i - 1}, x != 0 and x not in later  # i - 1 cannot stand further left


@stepper(stats.row, start=frozenset({0}))
def _(earlier: frozenset[int], x: int, i: int, n: int) -> tuple[frozenset[int], bool]:
    return earlier | {x}, x not in earlier


@position_statistic(on=SubexcedantSequences, source=BARIL_VAJNOVSZKI)
def Posz(s: Word, i: int) -> bool:
    """Positions of the zeros.

    >>> Posz("01102363")
    {1, 4}
    """
    return s(i) == 0


@position_statistic(on=SubexcedantSequences, source=BARIL_VAJNOVSZKI)
def Max(s: Word, i: int) -> bool:
    """Positions i with s(i) = i - 1, the largest entry allowed there.

    >>> Max("01102363")
    {1, 2, 7}
    """
    return s(i) == i - 1


@position_statistic(on=SubexcedantSequences)
def Plat(s: Word, i: int) -> bool:
    """Plateaus: positions i with s(i) = s(i+1).

    >>> Plat("01102363")
    {2}
    """
    return i < len(s) and s(i) == s(i + 1)


@statistic(on=SubexcedantSequences)
def total(s: Word) -> int:
    """The sum of the entries.

    >>> total("01102363")
    16
    """
    return sum(s)


total.fast_form(lambda w: sum(w))

by_pairs(Plat, operator.eq)
for _backward in (False, True):
    stepper(Posz, backward=_backward)(lambda state, x, i, n: (None, x == 0))
    stepper(Max, backward=_backward)(lambda state, x, i, n: (None, x == i - 1))
    stepper(total, backward=_backward)(lambda state, x, i, n: (None, x))


@statistic(on=SubexcedantSequences)
def dist(s: Word) -> int:
    """The number of distinct entries, zero included.

    >>> dist("01102363")
    5
    """
    return len(set(s))


dist.fast_form(lambda w: popcount(reduce(np.bitwise_or, (bits(row, len(w)) for row in w.rows))))


@stepper(dist, start=frozenset())
def _(earlier: frozenset[int], x: int, i: int, n: int) -> tuple[frozenset[int], bool]:
    return earlier | {x}, x not in earlier


@stepper(dist, start=frozenset(), backward=True)
def _(later: frozenset[int], x: int, i: int, n: int) -> tuple[frozenset[int], bool]:
    return (later | {x}) - {0, i - 1}, i == 1 or (x != 0 and x not in later)  # 0 is counted where it is sure to be


stats.register(
    (Length() - dist).named(
        "rep",
        """Repeats: n - dist.

        >>> rep("01102363")
        3
        """,
    )
)

"""Inversions, the major index, and Denert's statistic."""

from __future__ import annotations

import numpy as np

from permstat.algebra.statistics import Length
from permstat.catalog.counting import inversions
from permstat.catalog.maps.symmetries import inverse, reverse
from permstat.catalog.sources import FOATA_ZEILBERGER, MACMAHON
from permstat.catalog.statistics.descents import Des
from permstat.evaluation.columns.column import Columns
from permstat.families import Family, Permutations, SubexcedantSequences, Word
from permstat.families.rows import Array, count
from permstat.language.decorators import statistic, stepper
from permstat.language.registry import stats


@statistic(on=Family)
def inv(w: Word) -> int:
    """Inversions: pairs i < j with w(i) > w(j).

    >>> inv("62587314")
    17
    """
    return inversions(w)


@inv.fast_form
def _(w: Columns) -> Array:
    total = np.zeros(w.rows.shape[1], np.int16)
    for j, row in enumerate(w.rows):
        total += count((earlier > row for earlier in w.rows[:j]), w.rows)
    return total


for _inverse in (False, True):
    stepper(inv, letters="rank", inverse=_inverse)(lambda state, x, i, n: (None, x))
    stepper(inv, letters="rank", inverse=_inverse, backward=True)(lambda state, x, i, n: (None, i - 1 - x))


@stepper(inv, start=(), on=SubexcedantSequences)
def _(earlier: tuple[int, ...], x: int, i: int, n: int) -> tuple[tuple[int, ...], int]:
    return tuple(sorted([*earlier, x])), sum(y > x for y in earlier)


@stepper(inv, start=(), backward=True, on=SubexcedantSequences)
def _(later: tuple[int, ...], x: int, i: int, n: int) -> tuple[tuple[int, ...], int]:
    return tuple(sorted(y for y in (*later, x) if y < i - 2)), sum(y < x for y in later)


stats.register(
    (inv @ reverse).named(
        "noninv",
        """Non-inversions: pairs i < j with pi(i) < pi(j).

        >>> noninv("62587314")
        11
        """,
    )
)

maj = stats.register(
    Des.sum().named(
        "maj",
        """The major index: the sum of Des.

        >>> maj("62587314")
        16
        """,
        MACMAHON,
    )
)

stats.register(
    (Length() * stats.des - maj).named(
        "comaj",
        """The sum of n - i over the descents i.

        >>> comaj("62587314")
        16
        """,
    )
)

stats.register(
    (maj @ inverse).named(
        "imaj",
        """maj of the inverse.

        >>> imaj("62587314")
        17
        """,
    )
)


@statistic(on=Permutations, source=FOATA_ZEILBERGER)
def den(pi: Word) -> int:
    """Denert's statistic: the sum of Exc, plus the inversions among the entries at Exc and among the others.

    >>> den("62587314")
    17
    """
    excedances = [i for i, x in enumerate(pi, 1) if x > i]
    high = [x for i, x in enumerate(pi, 1) if x > i]
    low = [x for i, x in enumerate(pi, 1) if x <= i]
    return sum(excedances) + inversions(high) + inversions(low)


@den.fast_form
def _(w: Columns) -> Array:
    high = [row > i for i, row in enumerate(w.rows, 1)]
    total = np.zeros(w.rows.shape[1], np.int16)
    for j, row in enumerate(w.rows):
        total += count(((w.rows[i] > row) & (high[i] == high[j]) for i in range(j)), w.rows) + high[j] * np.int8(j + 1)
    return total

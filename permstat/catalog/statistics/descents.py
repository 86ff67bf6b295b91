"""Where a word rises and falls."""

from __future__ import annotations

import operator

from permstat.catalog.sources import BARIL_VAJNOVSZKI
from permstat.catalog.stepping import Members, by_pairs, by_successors
from permstat.evaluation.columns.column import Columns
from permstat.families import Family, Permutations, Word
from permstat.families.rows import Array, bits, mask_type
from permstat.language.decorators import in_one_pass, position_statistic, stepper
from permstat.language.registry import stats


@position_statistic(on=Family)
def Des(w: Word, i: int) -> bool:
    """Positions i with w(i) > w(i+1).

    >>> Des("62587314")
    {1, 4, 5, 6}
    """
    return i < len(w) and w(i) > w(i + 1)


@position_statistic(on=Family)
def Asc(w: Word, i: int) -> bool:
    """Positions i with w(i) < w(i+1).

    >>> Asc("01102363")
    {1, 4, 5, 6}
    """
    return i < len(w) and w(i) < w(i + 1)


by_pairs(Des, operator.gt)
by_pairs(Asc, operator.lt)
for _backward in (False, True):
    by_successors(Des, read=not _backward, backward=_backward, inverse=True)
    by_successors(Asc, read=_backward, backward=_backward, inverse=True)


@position_statistic(on=Permutations, source=BARIL_VAJNOVSZKI)
def Ides(pi: Word, i: int) -> bool:
    """Positions i with pi(i) + 1 somewhere to the left. This is not Des of the inverse.

    >>> Ides("62587314")
    {3, 5, 7, 8}
    """
    return pi(i) + 1 in pi[: i - 1]


@in_one_pass(Ides)
def _(pi: Word) -> set[int]:
    position = {x: i for i, x in enumerate(pi, 1)}
    return {i for x, i in position.items() if position.get(x + 1, i) < i}


@Ides.fast_form
def _(w: Columns) -> dict[int, Array]:
    found, followed = {}, mask_type(len(w) + 1).type(0)
    for i, row in enumerate(w.rows, 1):
        entry = bits(row, len(w))
        found[i] = followed & entry != 0  # bit x of `followed` says that x + 1 has been seen
        followed = followed | entry >> 1
    return found


by_successors(Ides, read=True, backward=False, inverse=False)
by_successors(Ides, read=False, backward=True, inverse=False)


@stepper(Ides, letters="order", inverse=True, backward=True)
def _(above: int, x: int, i: int, n: int) -> tuple[int, bool]:
    return x, i < n and above < x


@stepper(Ides, inverse=True)
def _(below: int, x: int, i: int, n: int) -> tuple[int, Members]:
    return x, i > 1 and x < below and {below}


@stepper(stats.ides, letters="order", inverse=True)
def _(below: int, x: int, i: int, n: int) -> tuple[int, bool]:
    return x, i > 1 and x < below

"""Strict records from either side."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping

import numpy as np

from permstat.evaluation.columns.column import Columns
from permstat.families import Family, Word
from permstat.families.rows import Array
from permstat.language.decorators import in_one_pass, position_statistic


@position_statistic(on=Family)
def Lrmax(w: Word, i: int) -> bool:
    """Left-to-right maxima: positions whose entry is larger than all before it.

    >>> Lrmax("62587314")
    {1, 4}
    """
    return all(x < w(i) for x in w[: i - 1])


@position_statistic(on=Family)
def Lrmin(w: Word, i: int) -> bool:
    """Left-to-right minima: positions whose entry is smaller than all before it.

    >>> Lrmin("62587314")
    {1, 2, 7}
    """
    return all(x > w(i) for x in w[: i - 1])


@position_statistic(on=Family)
def Rlmax(w: Word, i: int) -> bool:
    """Right-to-left maxima: positions whose entry is larger than all after it.

    >>> Rlmax("62587314")
    {4, 5, 8}
    """
    return all(x < w(i) for x in w[i:])


@position_statistic(on=Family)
def Rlmin(w: Word, i: int) -> bool:
    """Right-to-left minima: positions whose entry is smaller than all after it.

    >>> Rlmin("01102363")
    {4, 5, 8}
    """
    return all(x > w(i) for x in w[i:])


def _beating(w: Word, positions: Iterable[int], beats: Callable[[int, int], bool]) -> set[int]:
    """The positions whose entries beat all those at the positions given before them."""
    found, best = set(), None
    for i in positions:
        if best is None or beats(w[i - 1], best):
            found.add(i)
            best = w[i - 1]
    return found


in_one_pass(Lrmax)(lambda w: _beating(w, range(1, len(w) + 1), operator.gt))
in_one_pass(Lrmin)(lambda w: _beating(w, range(1, len(w) + 1), operator.lt))
in_one_pass(Rlmax)(lambda w: _beating(w, range(len(w), 0, -1), operator.gt))
in_one_pass(Rlmin)(lambda w: _beating(w, range(len(w), 0, -1), operator.lt))


def _records(w: Columns, positions: Iterable[int], best_of: np.ufunc, beats: np.ufunc) -> Mapping[int, Array | bool]:
    start, *others = positions
    found, best = {start: True}, w.rows[start - 1]
    for i in others:
        found[i] = beats(w.rows[i - 1], best)
        best = best_of(best, w.rows[i - 1])
    return found


Lrmax.fast_form(lambda w: _records(w, range(1, len(w) + 1), np.maximum, np.greater))
Lrmin.fast_form(lambda w: _records(w, range(1, len(w) + 1), np.minimum, np.less))
Rlmax.fast_form(lambda w: _records(w, range(len(w), 0, -1), np.maximum, np.greater))
Rlmin.fast_form(lambda w: _records(w, range(len(w), 0, -1), np.minimum, np.less))

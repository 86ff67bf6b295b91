"""Strict records from either side."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping

import numpy as np

from permstat.algebra.statistics import Statistic
from permstat.catalog.stepping import Relation
from permstat.evaluation.columns.column import Columns
from permstat.families import Family, SubexcedantSequences, Word
from permstat.families.rows import Array
from permstat.language.decorators import in_one_pass, position_statistic, stepper
from permstat.language.registry import stats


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


def _step(records: Statistic, beats: Relation, backward: bool, inverse: bool = False) -> None:
    """A record beats all that has been read; and read the other way, all the unused values."""

    @stepper(records, letters="order", backward=backward, inverse=inverse)
    def _(best: int | None, x: int, i: int, n: int) -> tuple[int, bool]:
        return (x, True) if best is None or beats(x, best) else (best, False)

    @stepper(records, letters="rank", backward=not backward, inverse=inverse)
    def _(state: None, x: int, i: int, n: int) -> tuple[None, bool]:
        return None, x == (0 if beats(0, 1) else n - i if backward else i - 1)


def _step_on_trust(records: Statistic, beats: Relation, backward: bool) -> None:
    """On sequences, read the other way: a letter counts as a record until one comes that it does not beat."""

    def is_safe(y: int, i: int, n: int) -> bool:
        return i == 1 or y >= i - 1 if backward else i == n

    @stepper(records, start=(), backward=backward, on=SubexcedantSequences)
    def _(held: tuple[tuple[int, int], ...], x: int, i: int, n: int) -> tuple[object, set[int]]:
        held = (*(pair for pair in held if beats(pair[0], x)), (x, i))
        return tuple(pair for pair in held if not is_safe(pair[0], i, n)), {j for y, j in held if is_safe(y, i, n)}

    @stepper(stats[records.name.lower()], start=(), backward=backward, on=SubexcedantSequences)
    def _(held: tuple[int, ...], x: int, i: int, n: int) -> tuple[object, int]:
        kept = [y for y in held if beats(y, x)] + [x]
        return tuple(y for y in kept if not is_safe(y, i, n)), len(kept) - len(held)


for _records_of, _beats, _is_from_right in [
    (Lrmax, operator.gt, False),
    (Lrmin, operator.lt, False),
    (Rlmax, operator.gt, True),
    (Rlmin, operator.lt, True),
]:
    _step(_records_of, _beats, _is_from_right)
    _step(_records_of, operator.gt if _is_from_right else operator.lt, _beats is operator.gt, inverse=True)

_step_on_trust(Lrmax, operator.gt, backward=True)
_step_on_trust(Rlmax, operator.gt, backward=False)
_step_on_trust(Rlmin, operator.lt, backward=False)
stepper(Lrmin, backward=True, on=SubexcedantSequences)(lambda state, x, i, n: (None, i == 1))

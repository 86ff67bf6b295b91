"""How many prefixes have each joint state and each tuple of totals: a sparse matrix, with a row for each state."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from permstat.evaluation.arrays import bounds
from permstat.evaluation.keys import distinct
from permstat.families.rows import Array, run_starts, signed_type
from permstat.transfer.budget import Budget
from permstat.transfer.forms import Total

MACHINE = 2**62
"""CountMatrix that may reach this are kept as Python's own integers."""
_PASS = 1 << 16
"""Entries that are moved in one pass, so that they stay in cache."""


class CountMatrix(NamedTuple):
    """Row k has the entries from `starts[k]` up to `starts[k + 1]`, and never none."""

    starts: Array
    columns: Array
    counts: Array
    totals: list[Array]
    """For each total, its value in each column."""
    width: int


def seed(totals: Sequence[Total]) -> CountMatrix:
    """The empty prefix."""
    return CountMatrix(
        np.arange(2), np.zeros(1, np.int32), np.ones(1, np.int64), [np.zeros(1, np.int8) for _ in totals], 1
    )


def added(values: Array, gains: Array, total: Total) -> Array:
    """Values of a total after some gains, exactly."""
    low, high = map(sum, zip(bounds(values), bounds(gains), (0, 0)))
    exact = signed_type(
        min(low, *bounds(values), *bounds(gains)), max(high, *bounds(values), *bounds(gains), total.modulus)
    )
    sums: Array = values.astype(exact) + gains.astype(exact)
    return sums % total.modulus if total.modulus else sums


def _cuts(ends: Array) -> Iterator[tuple[int, int]]:
    """Runs of items with about _PASS entries in all, from the number of entries up to the end of each item."""
    marks = ends.searchsorted(np.arange(_PASS, ends[-1], _PASS))
    return pairwise(
        np.unique(np.concatenate([[0, len(ends)], marks, marks[np.diff(marks, prepend=-1) == 0] + 1])).tolist()
    )


class Arrows(NamedTuple):
    """The steps from the rows of one letter to those of the next, in the order of their targets, which have no gap."""

    sources: Array
    targets: Array
    gained: Array
    digits: Array | None
    """The letters, if an entry is no count but spells one of its prefixes: the digit 1, then one for each letter."""
    radix: int


class _Move:
    """Each arrow adds the row of its source to that of its target, with the columns shifted by its gain."""

    def __init__(self, old: CountMatrix, arrows: Arrows, shifted: Array, width: int) -> None:
        self._old, self._arrows, self._shifted, self._width = old, arrows, shifted, width
        self._lengths = np.diff(old.starts)[arrows.sources]
        self._join = np.add if arrows.digits is None else np.maximum

    def _entries(self, some: slice, first: int) -> tuple[Array, Array]:
        """What some arrows carry: cells, which are numbered from the row `first`, and counts."""
        old, (sources, targets, gained, digits, radix), lengths = self._old, self._arrows, self._lengths[some]
        entries = (old.starts[sources[some]] - lengths.cumsum() + lengths).repeat(lengths)
        entries += np.arange(len(entries))
        cells = (gained[some] * np.int64(old.width)).repeat(lengths)
        cells += old.columns.take(entries)
        cells = self._shifted.take(cells)
        cells += ((targets[some] - first) * np.int64(self._width)).repeat(lengths)
        counts = old.counts.take(entries)
        return cells, counts if digits is None else counts * radix + digits[some].repeat(lengths)

    def rows(self, start: int, stop: int, budget: Budget) -> tuple[Array, Array]:
        """The cells that are not 0, and their counts, in the rows that the arrows from `start` to `stop` fill."""
        first, ends = self._arrows.targets[start], self._lengths[start:stop].cumsum()
        size = int(self._arrows.targets[stop - 1] + 1 - first) * self._width
        each = 120 if self._old.counts.dtype == object else 56
        if size > 16 * ends[-1]:
            budget.need(each * ends[-1])
            cells, counts = self._entries(slice(start, stop), first)
            arrangement = cells.argsort()
            cells = cells[arrangement]
            heads = run_starts(cells)
            return cells[heads], self._join.reduceat(counts[arrangement], heads)
        budget.need(9 * size + each * min(ends[-1], size + 3 * _PASS))
        table = np.zeros(size, self._old.counts.dtype)
        for low, high in _cuts(ends) if ends[-1] > 3 * _PASS else [(0, len(ends))]:
            self._join.at(table, *self._entries(slice(start + low, start + high), first))
        cells = np.flatnonzero(table != 0)
        return cells, table[cells]


def _widened(old: CountMatrix, arrows: Arrows, heads: Array, budget: Budget) -> CountMatrix:
    """With Python's integers, if some entry of the next letter could be too large for the machine's."""
    if old.counts.dtype == object:
        return old
    largest = np.maximum.reduceat(old.counts, old.starts[:-1]).astype(float)[arrows.sources]
    if (np.add.reduceat(largest, heads) if arrows.digits is None else (largest + 1) * arrows.radix).max() < MACHINE:
        return old
    budget.need(48 * len(old.counts))
    return old._replace(counts=old.counts.astype(object))


def moved(
    old: CountMatrix, arrows: Arrows, gains: Sequence[Array], totals: Sequence[Total], budget: Budget
) -> CountMatrix:
    """The counts one letter later."""
    heads = run_starts(arrows.targets)
    old, pairs = _widened(old, arrows, heads, budget), (int(arrows.gained.max()) + 1) * old.width
    ends = np.add.reduceat(np.diff(old.starts)[arrows.sources], heads).cumsum()
    budget.spend(int(ends[-1]) * (80 if old.counts.dtype == object else 18) + 50 * pairs)
    budget.need(pairs * (56 + sum(64 if each.dtype == object else 3 * each.itemsize for each in old.totals)))
    sums = [added(values, more[:, None], total).ravel() for values, more, total in zip(old.totals, gains, totals)]
    firsts, shifted = distinct(sums or [np.zeros(1, np.int8)])
    sums, width = [values[firsts] for values in sums], len(firsts)
    move, used = _Move(old, arrows, shifted, width), np.zeros(width, bool)
    limits, lengths, columns, counts = np.append(heads, len(arrows.targets)), [], list[Array](), []
    for low, high in _cuts(ends):
        cells, found = move.rows(limits[low], limits[high], budget)
        rows = cells // width
        cells -= rows * width
        used[cells] = True
        lengths.append(np.bincount(rows))
        columns.append(cells.astype(np.int32 if width < 2**31 else np.int64))
        counts.append(found)
    numbers, starts = (used.cumsum() - 1).astype(columns[0].dtype), np.concatenate([[0], *lengths]).cumsum()
    for each in columns:
        numbers.take(each, out=each)
    budget.need(12 * starts[-1])
    return CountMatrix(starts, _joined(columns), _joined(counts), [values[used] for values in sums], int(used.sum()))


def narrowed(old: CountMatrix, is_kept: Array) -> tuple[CountMatrix, Array]:
    """With only some of its columns; and the rows that still have an entry."""
    if is_kept.all():
        return old, np.arange(len(old.starts) - 1)
    entries = is_kept[old.columns]
    lengths = np.add.reduceat(entries, old.starts[:-1], dtype=np.int64)
    rows, numbers = np.flatnonzero(lengths), (is_kept.cumsum() - 1).astype(old.columns.dtype)
    starts, totals = np.append(0, lengths[rows].cumsum()), [values[is_kept] for values in old.totals]
    return CountMatrix(starts, numbers[old.columns[entries]], old.counts[entries], totals, int(is_kept.sum())), rows


def _joined(pieces: list[Array]) -> Array:
    """It empties the list, to free their memory."""
    whole = np.concatenate(pieces)
    pieces.clear()
    return whole

"""How many prefixes have each joint state and each tuple of totals: a sparse matrix, with a row for each state."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from permstat.evaluation.arrays import bounds, run_starts
from permstat.evaluation.keys import distinct
from permstat.evaluation.states.budget import Budget
from permstat.evaluation.states.design import Total
from permstat.families.rows import Array, signed_type

MACHINE = 2**62
"""Counts that may reach this are kept as Python's own integers."""
_PASS = 1 << 16
"""Entries that are moved in one pass, so that they stay in cache."""


class Counts(NamedTuple):
    """Row k has the entries from `starts[k]` up to `starts[k + 1]`, and never none."""

    starts: Array
    columns: Array
    counts: Array
    totals: list[Array]
    """For each total, its value in each column."""
    width: int


def seed(totals: Sequence[Total]) -> Counts:
    """The empty prefix."""
    return Counts(np.arange(2), np.zeros(1, np.int32), np.ones(1, np.int64), [np.zeros(1, np.int8) for _ in totals], 1)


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


class _Move:
    """Each edge adds the row of its source to that of its target, with the columns shifted by its gain."""

    def __init__(self, old: Counts, sources: Array, targets: Array, gained: Array, shifted: Array, width: int) -> None:
        self.old, self.sources, self.targets, self.gained = old, sources, targets, gained
        self.shifted, self.width, self.lengths = shifted, width, np.diff(old.starts)[sources]

    def _entries(self, edges: slice, first: int) -> tuple[Array, Array]:
        """What some edges carry: cells, which are numbered from the row `first`, and counts."""
        lengths = self.lengths[edges]
        ends = lengths.cumsum()
        entries = (self.old.starts[self.sources[edges]] - ends + lengths).repeat(lengths)
        entries += np.arange(len(entries))
        cells = (self.gained[edges] * np.int64(self.old.width)).repeat(lengths)
        cells += self.old.columns.take(entries)
        cells = self.shifted.take(cells)
        cells += ((self.targets[edges] - first) * np.int64(self.width)).repeat(lengths)
        return cells, self.old.counts.take(entries)

    def rows(self, start: int, stop: int, budget: Budget) -> tuple[Array, Array]:
        """The cells that are not 0, and their counts, in the rows that the edges from `start` to `stop` fill."""
        first, ends = self.targets[start], self.lengths[start:stop].cumsum()
        size, each = int(self.targets[stop - 1] + 1 - first) * self.width, 48 * (1 + (self.old.counts.dtype == object))
        if size > 16 * ends[-1]:
            budget.need(each * ends[-1])
            cells, counts = self._entries(slice(start, stop), first)
            arrangement = cells.argsort()
            cells = cells[arrangement]
            heads = run_starts(cells)
            return cells[heads], np.add.reduceat(counts[arrangement], heads)
        budget.need(9 * size + each * min(ends[-1], size + _PASS))
        table = np.zeros(size, self.old.counts.dtype)
        for low, high in _cuts(ends) if ends[-1] > 3 * _PASS else [(0, len(ends))]:
            np.add.at(table, *self._entries(slice(start + low, start + high), first))
        cells = np.flatnonzero(table != 0)
        return cells, table[cells]


def moved(
    old: Counts,
    sources: Array,
    targets: Array,
    gained: Array,
    gains: Sequence[Array],
    totals: Sequence[Total],
    budget: Budget,
) -> Counts:
    """The counts one letter later. The edges are in the order of their targets, which run from 0 with no gap."""
    heads, kinds = run_starts(targets), int(gained.max()) + 1
    if old.counts.dtype != object:
        largest = np.maximum.reduceat(old.counts, old.starts[:-1]).astype(float)
        if np.add.reduceat(largest[sources], heads).max() >= MACHINE:
            budget.need(48 * len(old.counts))
            old = old._replace(counts=old.counts.astype(object))
    ends = np.add.reduceat(np.diff(old.starts)[sources], heads).cumsum()
    budget.spend(int(ends[-1]) * (80 if old.counts.dtype == object else 12) + 40 * kinds * old.width)
    budget.need(
        kinds * old.width * (56 + sum(64 if each.dtype == object else 2 * each.itemsize for each in old.totals))
    )
    sums = [added(values, more[:, None], total).ravel() for values, more, total in zip(old.totals, gains, totals)]
    firsts, shifted = distinct(sums or [np.zeros(1, np.int8)])
    sums, move = [values[firsts] for values in sums], _Move(old, sources, targets, gained, shifted, len(firsts))
    edges, lengths, columns, counts = [*heads.tolist(), len(targets)], [], [], []
    used = np.zeros(move.width, bool)
    for low, high in _cuts(ends):
        cells, found = move.rows(edges[low], edges[high], budget)
        rows = cells // move.width
        cells -= rows * move.width
        used[cells] = True
        lengths.append(np.bincount(rows))
        columns.append(cells.astype(np.int32 if move.width < 2**31 else np.int64))
        counts.append(found)
    numbers = (used.cumsum() - 1).astype(columns[0].dtype)
    starts = np.concatenate([[0], *lengths]).cumsum()
    budget.need(8 * starts[-1])
    for each in columns:
        numbers.take(each, out=each)
    return Counts(starts, _joined(columns), _joined(counts), [values[used] for values in sums], int(used.sum()))


def _joined(pieces: list[Array]) -> Array:
    """It empties the list, to free their memory."""
    whole = np.concatenate(pieces)
    pieces.clear()
    return whole

"""Exact counts of tuples of values."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from permstat.algebra.values import Values, order
from permstat.evaluation.arrays import alike, differ, is_masks, numbered, to_list
from permstat.evaluation.keys import keys_of, packed, unpacked
from permstat.families.rows import Array, objects, run_starts

_DENSE_BITS = 16


class Tally(NamedTuple):
    """Distinct tuples, an array for each coordinate, and how often each occurs."""

    columns: Sequence[Array]
    counts: Array

    def tuples(self) -> list[Values]:
        return list(zip(*map(to_list, self.columns)))

    def take(self, chosen: Array) -> Tally:
        return Tally([column[chosen] for column in self.columns], self.counts[chosen])

    def least(self) -> Values:
        """The lexicographically first tuple."""
        rest = self
        for k in range(len(self.columns)):
            distinct = rest.columns[k] if rest.columns[k].dtype == object else np.unique(rest.columns[k])
            values = to_list(distinct)
            first = values.index(min(values, key=order))
            rest = rest.take(rest.columns[k] == distinct[first : first + 1])
        return rest.tuples()[0]

    def count_of(self, values: Values) -> int:
        """How often one tuple occurs."""
        return int(self.counts[matching(self.columns, values)].sum())


def matching(columns: Sequence[Array], values: Values) -> Array:
    """Where the columns hold these values."""
    found = np.ones(len(columns[0]), bool)
    for column, value in zip(columns, values):
        if not is_masks(column):
            found &= column == (objects([value]) if column.dtype == object else value)
        elif isinstance(value, frozenset) and all(0 <= x < 8 * column.itemsize for x in value):
            found &= column == sum(1 << x for x in value)
        else:
            found[:] = False
    return found


def _summed(columns: Sequence[Array], weights: Array) -> Tally:
    if not len(weights):
        return Tally(columns, weights)
    keys = keys_of(columns)
    arrangement = keys.argsort(kind="stable")  # it merges runs that are sorted already
    keys = keys[arrangement]
    starts = run_starts(keys)
    del keys
    firsts = arrangement[starts]
    return Tally([column[firsts] for column in columns], np.add.reduceat(weights[arrangement], starts))


def tally(columns: Sequence[Array]) -> Tally:
    """The tally of one tuple a word."""
    size = len(columns[0])
    if size and any(column.dtype == object for column in columns):  # they are counted by their numbers
        numbers = [numbered(column) if column.dtype == object else column for column in columns]
        found, decoded = tally(numbers), []
        for column, own, counted in zip(columns, numbers, found.columns):
            if own is not column:
                places = np.empty(own.max() + 1, np.intp)
                places[own] = np.arange(size)
                counted = column[places[counted]]
            decoded.append(counted)
        return Tally(decoded, found.counts)
    if not size or not (fitting := packed(columns)):
        return _summed(columns, np.ones(size, np.int64))
    keys, fields = fitting
    if sum(field.width for field in fields) <= _DENSE_BITS:
        counts = np.bincount(keys)
        distinct = np.flatnonzero(counts)
        return Tally(unpacked(distinct, fields, columns), counts[distinct])
    keys.sort()
    starts = run_starts(keys)
    return Tally(unpacked(keys[starts], fields, columns), np.diff(starts, append=size))


def merged(tallies: list[Tally]) -> Tally:
    """The sum of some tallies. It empties the list, to free their memory on the way."""
    columns = [np.concatenate(alike(parts)) for parts in zip(*(each.columns for each in tallies))]
    weights = np.concatenate([each.counts for each in tallies])
    tallies.clear()
    return _summed(columns, weights)


def difference(left: Tally, right: Tally) -> Tally:
    """The tuples whose counts differ, each with its left count less its right."""
    if np.array_equal(left.counts, right.counts) and not any(
        differ(*pair).any() for pair in zip(left.columns, right.columns)
    ):
        return left.take(np.arange(0))
    both = merged([left, Tally(right.columns, -right.counts)])
    return both.take(both.counts != 0)

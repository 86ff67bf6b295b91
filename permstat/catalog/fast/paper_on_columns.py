"""The fast forms of b, and of what the paper says of its slices. Each takes many permutations at once."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from permstat.catalog.codes.lehmer import lehmer
from permstat.catalog.fast.attaching import adds_to
from permstat.catalog.fast.maps_on_columns import from_lehmer_rows
from permstat.catalog.paper.b import B, b
from permstat.catalog.paper.slice_facts import (
    LAST_LAMBDA_IS,
    code_gives_labels,
    code_gives_profiles,
    last_lambda,
    slices_are_orderly,
)
from permstat.evaluation.columns.column import Column, Columns
from permstat.families.rows import Array, bits, choose, count, entry_at, mask_type, popcount

# The code b


def _member(masks: Array, index: Array, most: int) -> Array:
    """The bit of each mask that has `index` bits below it; no index passes `most`."""
    for k in range(most):
        masks = masks & (masks - (index > k))  # x & (x - 1) is x less its lowest bit
    lowest: Array = masks & -masks
    return lowest


def _next_labels(labels: Array, i: int, label: Array, left_above: Array, left_below: Array) -> Array:
    # The last label is i - 1. Adding its bit carries it over to i; where it stays, it is added twice.
    last = labels.dtype.type(1 << (i - 1))
    following: Array = labels + last + left_below * last - label * ~left_above
    return following


def replayed_rows(code: Array) -> Iterator[tuple[Array, Array]]:
    """For each step of decoding, the Lehmer code's entry and the gaps afterwards.

    Bit r of the gaps says that an interval of the slice lies below exactly r of the entries so far.
    """
    n = len(code)
    used = [bits(row, n) for row in code]
    later = [np.zeros_like(used[0])]
    for label in reversed(used):
        later.insert(0, later[0] | label)
    labels = gaps = np.ones_like(used[0])
    for i, label in enumerate(used, 1):
        left_above, left_below = later[i] & label != 0, later[0] & (1 << (i - 1)) != 0
        gap = _member(gaps, popcount(labels & (label - 1)), min(i - 1, n - i + 1))
        higher = gaps & (gap - 1)
        gaps = higher + gap * left_above + (gaps - higher - gap * ~left_below) * 2
        labels = _next_labels(labels, i, label, left_above, left_below)
        yield popcount(gap - 1), gaps


@adds_to(B)
class _B:
    def fast_encode(self, w: Columns) -> Array:
        """``encode``, on many words at once."""
        n, code = len(w), np.empty_like(w.rows)
        free = np.full(w.rows.shape[1], (2 << n) - 1, mask_type(n + 1))
        labels = np.ones_like(free)
        for i, row in enumerate(w.rows, 1):
            entry = bits(row, n)
            free ^= entry
            # An interval's top is a free value whose successor is not free. One of those above the entry
            # belongs to its own interval if anything is left above it.
            left_above, left_below = free & (entry + entry) != 0, free & entry >> 1 != 0
            v = popcount(free & ~(free >> 1) & -entry) - left_above
            label = _member(labels, v, min(i - 1, n - i + 1))
            code[i - 1] = popcount(label - 1)
            labels = _next_labels(labels, i, label, left_above, left_below)
        return code

    def fast_decode(self, w: Columns) -> Array:
        """``decode``, on many words at once."""
        return from_lehmer_rows(larger for larger, _ in replayed_rows(w.rows))


# The facts about slices


@last_lambda.fast_form
def _(w: Columns) -> Column:
    x, n = w(len(w)), len(w)
    result: Column = (x == n) + sum((y == x + 1) + 2 * (y == x - 1) for y in w[:-1])
    return result


def _last_lambda_is(at_one: int, w: Columns) -> object:
    return len(w) < 2 or last_lambda.fast(w) == 3 + (w[-1] == 1) * (at_one - 3)


for _at_one, _claim in LAST_LAMBDA_IS.items():
    _claim.fast_form(partial(_last_lambda_is, _at_one))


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


@code_gives_labels.fast_form
def _(w: Columns) -> Array:
    n, code = len(w), b.fast_encode(w)
    holds = np.ones(w.rows.shape[1], bool)
    for i, (low, _, label) in enumerate(slice_rows(w.rows)):
        expected = _union(bits(row, n) for row in code[i:]) & ((1 << i) - 1) | (1 << i)
        holds &= (_set_of(label, low >= 0, n) == expected) & (popcount(expected) == count(low >= 0, w.rows))
    return holds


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

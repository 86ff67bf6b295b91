"""All the permutations of one size, in lexicographic order: their ranks, and their blocks."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np
from sortedcontainers import SortedList

from permstat.families.listing import SUFFIX, Entries, RadixListing
from permstat.families.rows import Array, bits, count, ones


@cache
def _table(m: int, is_signed: bool) -> Array:
    """All the permutations of m, or all the signed ones, in order."""
    if not m:
        return np.empty((0, 1), np.int8)
    firsts = filter(None, range(-m if is_signed else 1, m + 1))
    table = np.concatenate([_prefixed((x,), _table(m - 1, is_signed), is_signed) for x in firsts], axis=1)
    table.flags.writeable = False
    return table


def _prefixed(prefix: Entries, suffixes: Array, is_signed: bool) -> Array:
    """One prefix before each suffix, relabelled with the absolute values that the prefix leaves."""
    rows = np.empty((len(prefix) + len(suffixes), suffixes.shape[1]), np.int8)
    for row, x in zip(rows, prefix):
        row.fill(x)
    for row, suffix in zip(rows[len(prefix) :], suffixes):
        row[:] = suffix
        for x in sorted(map(abs, prefix)):
            row += ones(row >= x)
            if is_signed:
                row -= ones(row <= -x)
    return rows


def ranked_block(listing: RadixListing, k: int, suffix: int, *, is_signed: bool = False) -> Array:
    """The k-th run of permutations, or of signed ones, that differ only in their last `suffix` letters."""
    table = _table(min(listing.n, suffix), is_signed)
    return _prefixed(listing.unrank(k * table.shape[1])[: listing.n - len(table)], table, is_signed)


class AllPermutations(RadixListing):
    """Block k holds the 8! permutations with the k-th prefix of length n - 8."""

    def radices(self) -> range:
        return range(self.n, 0, -1)

    def digits(self, word: Sequence[int]) -> Iterator[int]:
        unused = SortedList(word)
        for x in word:
            yield unused.index(x)
            unused.remove(x)

    def digit_rows(self, rows: Array) -> Iterable[Array]:
        return (count((later < row for later in rows[i + 1 :]), rows) for i, row in enumerate(rows))

    def from_digits(self, digits: list[int]) -> Entries:
        unused = SortedList(range(1, self.n + 1))
        return tuple(unused.pop(digit) for digit in digits)

    def valid(self, rows: Array) -> Array:
        seen = bits(np.zeros(rows.shape[1], np.int8), self.n)
        for row in rows:
            seen |= bits(row * ((row >= 1) & (row <= self.n)), self.n)
        full: Array = seen == (2 << self.n) - 1
        return full

    def __iter__(self) -> Iterator[Entries]:
        return itertools.permutations(range(1, self.n + 1))

    def block_count(self) -> int:
        return math.perm(self.n, max(0, self.n - SUFFIX))

    def block(self, k: int) -> Array:
        return ranked_block(self, k, SUFFIX)

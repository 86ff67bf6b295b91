"""The statistics' fast forms. Each takes many words at once, with an array for each position.

A position statistic that is not here needs none: its one predicate serves columns too.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import reduce
from itertools import accumulate, pairwise

import numpy as np

from permstat.catalog.fast.attaching import for_any_letters
from permstat.catalog.fast.maps_on_columns import inverse_rows, swaps
from permstat.catalog.statistics.descents import Ides
from permstat.catalog.statistics.excedances import Exc, depth, maxexc
from permstat.catalog.statistics.exposed import Expo
from permstat.catalog.statistics.mahonian import den, inv
from permstat.catalog.statistics.monotone import ldr, lds, lir, lis
from permstat.catalog.statistics.neighbours import first, last
from permstat.catalog.statistics.pairs import admissible_inversions, crossings, nestings
from permstat.catalog.statistics.partitions import cycle_type, shape
from permstat.catalog.statistics.permuta import admit_holeyness, bounce, holeyness, is_prime, prime_sums
from permstat.catalog.statistics.records import Lrmax, Lrmin, Rlmax, Rlmin
from permstat.catalog.statistics.signed import Des_B, nsum
from permstat.catalog.statistics.sorting_index import Cyc, order, sor
from permstat.catalog.statistics.stack_sorting import pop_stack_sorts, stack_sorts
from permstat.catalog.statistics.subexcedant import Max, Row, dist, total
from permstat.evaluation.columns.column import Columns
from permstat.families.rows import Array, bits, count, entry_at, mask_type, ones, popcount, scatter

# Descents and records


@Ides.fast_form
def _(w: Columns) -> dict[int, Array]:
    found, followed = {}, mask_type(len(w) + 1).type(0)
    for i, row in enumerate(w.rows, 1):
        entry = bits(row, len(w))
        found[i] = followed & entry != 0  # bit x of `followed` says that x + 1 has been seen
        followed = followed | entry >> 1
    return found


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


# Subexcedant sequences


@Row.fast_form
def _(w: Columns) -> dict[int, Array]:
    found, later = {}, bits(w.rows[0], len(w))  # starts as {0}, which rules the zeros out
    for i in range(len(w), 1, -1):
        entry = bits(w.rows[i - 1], len(w))
        found[i] = later & entry == 0
        later |= entry
    return found


Max.fast_form(lambda w: {i: row == i - 1 for i, row in enumerate(w.rows, 1)})
total.fast_form(lambda w: sum(w))


dist.fast_form(lambda w: popcount(reduce(np.bitwise_or, (bits(row, len(w)) for row in w.rows))))


@Expo.fast_form
def _(w: Columns) -> dict[int, Array]:
    n, entries = len(w), bits(w.rows, len(w))
    tops, before = list(accumulate(w.rows, np.maximum)), list(accumulate(entries, np.bitwise_or))
    found, least, after = {}, np.full_like(tops[0], n + 1), np.zeros_like(entries[0])
    for i in range(n, 0, -1):
        slack = i - tops[i - 1]
        found[i] = (slack < least) & ((w.rows[i - 1] != 0) | (before[i - 1] & after < 2))
        least, after = np.minimum(least, slack), after | entries[i - 1]
    return found


# Excedances


Exc.fast_form(lambda w: {i: row > i for i, row in enumerate(w.rows, 1)})
depth.fast_form(lambda w: sum((x - i) * (x > i) for i, x in enumerate(w, 1)))


maxexc.fast_form(lambda w: reduce(np.maximum, (row - i for i, row in enumerate(w.rows, 1))))


# Inversions, and other pairs of positions


@inv.fast_form
def _(w: Columns) -> Array:
    total = np.zeros(w.rows.shape[1], np.int16)
    for j, row in enumerate(w.rows):
        total += count((earlier > row for earlier in w.rows[:j]), w.rows)
    return total


@den.fast_form
def _(w: Columns) -> Array:
    high = [row > i for i, row in enumerate(w.rows, 1)]
    total = np.zeros(w.rows.shape[1], np.int16)
    for j, row in enumerate(w.rows):
        total += count(((w.rows[i] > row) & (high[i] == high[j]) for i in range(j)), w.rows) + high[j] * np.int8(j + 1)
    return total


@admissible_inversions.fast_form
def _(w: Columns) -> Array:
    total = np.zeros(w.rows.shape[1], np.int16)
    for j, y in enumerate(w.rows):
        is_admissible = y < w.rows[min(j + 1, len(w) - 1)]
        for x in w.rows[:j][::-1]:
            is_admissible |= x < y
            total += is_admissible & (x > y)
    return total


def _arcs(w: Columns, compare: np.ufunc) -> Array:
    """The pairs i < j whose entries are in this order, and both at least j or both under i."""
    total = np.zeros(w.rows.shape[1], np.int16)
    for j, y in enumerate(w.rows, 1):
        earlier = enumerate(w.rows[: j - 1], 1)
        total += count((compare(x, y) & ((x >= j) & (y >= j) | (x < i) & (y < i)) for i, x in earlier), w.rows)
    return total


crossings.fast_form(lambda w: _arcs(w, np.less))
nestings.fast_form(lambda w: _arcs(w, np.greater))


# Monotone subsequences and runs


def _longest_subsequence_rows(rows: Array) -> Array:
    ending_at: list[Array] = []
    for row in rows:
        before = (ones(earlier < row) * length for earlier, length in zip(rows, ending_at))
        ending_at.append(reduce(np.maximum, before, np.zeros_like(row)) + 1)
    return reduce(np.maximum, ending_at)


def _longest_run_rows(rows: Array) -> Array:
    rises = (ones(x < y) for x, y in pairwise(rows))
    return reduce(np.maximum, accumulate(rises, lambda run, up: run * up + 1, initial=np.ones_like(rows[0])))


lis.fast_form(lambda w: _longest_subsequence_rows(w.rows))
lds.fast_form(lambda w: _longest_subsequence_rows(w.rows[::-1]))
lir.fast_form(lambda w: _longest_run_rows(w.rows))
ldr.fast_form(lambda w: _longest_run_rows(w.rows[::-1]))


# The two ends


first.fast_form(lambda w: w(1))
last.fast_form(lambda w: w(len(w)))


# Signed permutations. Their predicate serves Neg.


@Des_B.fast_form
def _(w: Columns) -> dict[int, Array]:
    return {0: w.rows[0] < 0} | {i: x > y for i, (x, y) in enumerate(pairwise(w.rows), 1)}


nsum.fast_form(lambda w: -np.minimum(w.rows, 0).sum(axis=0, dtype=np.int16))

# These ask nothing of the letters but their order, or take them as columns, whose arithmetic is exact.
for _statistic in (Lrmax, Lrmin, Rlmax, Rlmin, total, inv, lis, lds, lir, ldr, first, last):
    for_any_letters(_statistic.fast)


# Cycles and partitions


def cycle_lengths(rows: Array) -> Iterator[Array]:
    """For i from n down to 1, the length of the cycle whose least entry is i; or 0."""
    absorbed = np.ones_like(rows)  # how many entries of its cycle each position now stands for
    for i, position in swaps(rows):
        yield ones(position == i) * absorbed[i - 1]
        for j in range(1, i):
            absorbed[j - 1] += ones(position == j) * absorbed[i - 1]


sor.fast_form(lambda w: sum((i - position).astype(np.int16) for i, position in swaps(w.rows)))


# Each swap takes the largest entry out of its cycle, so only a cycle's last, least entry is in place already.
Cyc.fast_form(lambda w: {i: position == i for i, position in swaps(w.rows)})


@order.fast_form
def _(w: Columns) -> Array:
    multiple: Array = np.ones(w.rows.shape[1], np.int32)
    for length in cycle_lengths(w.rows):
        multiple = np.lcm(multiple, length + (length == 0))
    return multiple


def _place_value(k: int, n: int) -> int:
    """Of a partition's k-th digit, which is at most n // k: its k-th part, or the number of its parts that are k."""
    return math.prod(n // j + 1 for j in range(1, k))


@cycle_type.fast_form
def _(w: Columns) -> Array:
    n = len(w)
    worth = np.array([0, *(_place_value(k, n) for k in range(1, n + 1))], np.int32 if n <= 16 else np.int64)
    return sum((worth.take(length) for length in cycle_lengths(w.rows)), worth[:1])


@shape.fast_form
def _(w: Columns) -> Array:
    n, rows = len(w), list[Array]()
    for entry in bits(w.rows, n):  # a row of the tableau is a set; once nothing is bumped, the entry is the empty set
        for row in rows:
            larger = row & -entry
            bumped = larger & -larger
            row ^= entry | bumped
            entry = bumped
        rows.append(entry)
    return sum((popcount(row) * np.int64(_place_value(k, n)) for k, row in enumerate(rows, 1)), np.zeros(1, np.int64))


# The rest of Permuta's list


@bounce.fast_form
def _(w: Columns) -> Array:
    n = len(w)
    reach = np.array([*accumulate(inverse_rows(w.rows), np.maximum), np.full_like(w.rows[0], n)])
    k, total = np.zeros_like(w.rows[0]), np.zeros(w.rows.shape[1], np.int16)
    for _ in range(n):
        k = entry_at(reach, k + 1)
        total += n - k
    return total


@prime_sums.fast_form
def _(w: Columns) -> Array:
    n = len(w)
    wanted = [sum(1 << x for x in range(1, n + 1) if is_prime(i + x)) for i in range(1, n + 1)]
    return count((bits(row, n) & mask != 0 for row, mask in zip(w.rows, wanted)), w.rows)


@holeyness.fast_form
def _(w: Columns) -> Array:
    admit_holeyness(len(w))
    entries = [bits(row, len(w)) for row in w.rows]

    def best(start: int, positions: int, image: Array) -> Array:
        own = popcount(image & ~(image >> 1)) - (positions & ~(positions >> 1)).bit_count()
        larger = (best(i + 1, positions | 1 << i, image | entries[i]) for i in range(start, len(w)))
        return reduce(np.maximum, larger, own)

    return best(0, 0, np.zeros_like(entries[0]))


# Stack sorting


def _passes_rows(rows: Array, overtaken: Callable[[Array], list[Array]]) -> Array:
    """`overtaken(rows[i:])` says, for each later entry, whether it leaves the stack before the entry i."""
    passes = np.zeros(rows.shape[1], np.int8)
    sorted_rows = np.arange(1, len(rows) + 1, dtype=np.int8)[:, None]
    while (unsorted := (rows != sorted_rows).any(axis=0)).any():
        passes += ones(unsorted)
        places = sorted_rows.repeat(rows.shape[1], axis=1)
        for i in range(len(rows)):
            for j, swapped in enumerate(overtaken(rows[i:]), i + 1):
                places[i] += ones(swapped)
                places[j] -= ones(swapped)
        rows = scatter(rows, places)
    return passes


def _while_smaller(rows: Array) -> list[Array]:
    return list(accumulate((row < rows[0] for row in rows[1:]), np.logical_and))


def _while_falling(rows: Array) -> list[Array]:
    return list(accumulate((x > y for x, y in pairwise(rows)), np.logical_and))


stack_sorts.fast_form(lambda w: _passes_rows(w.rows, _while_smaller))
pop_stack_sorts.fast_form(lambda w: _passes_rows(w.rows, _while_falling))

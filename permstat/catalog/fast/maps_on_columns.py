"""The fast forms of the maps, and of the codes other than b. Each takes many words at once."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

import numpy as np

from permstat.catalog.codes.denert import Denert
from permstat.catalog.codes.lehmer import Lehmer
from permstat.catalog.codes.major import Major
from permstat.catalog.codes.sorting import Sorting
from permstat.catalog.fast.attaching import adds_to, for_any_letters
from permstat.catalog.maps.foata import Foata
from permstat.catalog.maps.fundamental import Fundamental
from permstat.catalog.maps.symmetries import complement, identity, inverse, reflect, reverse
from permstat.evaluation.columns.column import Columns
from permstat.families.rows import Array, bits, choose, count, entry_at, highest, mask_type, ones, scatter

# Symmetries


def inverse_rows(rows: Array) -> Array:
    """The inverse of each permutation."""
    return scatter(np.arange(1, len(rows) + 1, dtype=np.int8), rows)


def _reflected(w: Columns) -> Array:
    return np.arange(len(w), dtype=np.int8)[:, None] - w.rows


identity.fast_form(for_any_letters(lambda w: w.rows))
inverse.fast_form(lambda w: inverse_rows(w.rows))
reverse.fast_form(for_any_letters(lambda w: w.rows[::-1]))
complement.fast_form(lambda w: len(w) + 1 - w.rows)
reflect.fast_form(_reflected)


for _involution in (identity, inverse, reverse, complement, reflect):
    _involution.fast_inverse_form(_involution.fast_apply)


# Codes


def from_lehmer_rows(code: Iterable[Array]) -> Array:
    """The permutations with these Lehmer codes."""
    rows = np.array(list(code))
    for i, row in enumerate(rows):  # the first i + 1 rows become permutations of their own
        np.subtract(i + 1, row, out=row)
        for earlier in rows[:i]:
            earlier += ones(earlier >= row)
    return rows


@adds_to(Lehmer)
class _Lehmer:
    def fast_encode(self, w: Columns) -> list[Array]:
        """``encode``, on many words at once."""
        return [count((earlier > row for earlier in w.rows[:i]), w.rows) for i, row in enumerate(w.rows)]

    def fast_decode(self, w: Columns) -> Array:
        """``decode``, on many words at once."""
        return from_lehmer_rows(w.rows)


@adds_to(Denert)
class _Denert:
    def fast_encode(self, w: Columns) -> list[Array]:
        """``encode``, on many words at once."""
        code = []
        for i in range(1, len(w) + 1):
            turned = [row - ones(row > i) * len(w) for row in w.rows[:i]]  # the order is now a decreasing one
            code.append(count((earlier > turned[-1] for earlier in turned[:-1]), w.rows))
        return code

    def fast_decode(self, w: Columns) -> list[Array]:
        """``decode``, on many words at once."""
        unused: list[Array] = [np.full(w.rows.shape[1], x, np.int8) for x in range(1, len(w) + 1)]
        entries = []
        for i in range(len(w), 0, -1):
            index = count((x <= i for x in unused), w.rows) - 1 - w.rows[i - 1]
            index += ones(index < 0) * i
            entries.append(entry_at(np.array(unused), index + 1))
            unused = [choose(index > k, unused[k], unused[k + 1]) for k in range(i - 1)]
        return entries[::-1]


def major_gains(words: Array, r: int) -> list[Array]:
    """What each letter, placed among the smaller ones, adds to the sum of the positions of the falls by r or more."""
    rows, indices = list(words), []
    for i in range(len(words), -1, -1):
        index = np.zeros(words.shape[1], np.int16)
        for k, (x, y) in enumerate(pairwise(rows), 1):
            index += ones(x - y >= r) * k
        indices.append(index)
        passed = np.zeros(words.shape[1], bool)
        for k in range(i - 1):  # take the letter i out
            passed |= rows[k] == i
            rows[k] = choose(passed, rows[k + 1], rows[k])
        rows = rows[:-1]
    return [before - after for before, after in pairwise(indices)][::-1]


@adds_to(Major)
class _Major:
    def fast_encode(self, w: Columns) -> list[Array]:
        """``encode``, on many words at once."""
        return major_gains(w.rows, 1)

    def fast_decode(self, w: Columns) -> list[Array]:
        """``decode``, on many words at once."""
        rows: list[Array] = []
        for i, rise in enumerate(w.rows, 1):
            place, later = np.full_like(rise, i - 1), np.zeros_like(rise)
            for k in range(i - 2, -1, -1):  # `later` counts the descents to the right of the place k
                fall = rows[k - 1] > rows[k] if k else np.zeros(len(rise), bool)
                place = choose(rise == later + choose(fall, 1, k + 1), k, place)
                later += ones(fall)
            padded = [place, *rows, place]
            rows = [choose(place > k, padded[k + 1], choose(place == k, i, padded[k])) for k in range(i)]
        return rows


def swaps(rows: Array) -> Iterator[tuple[int, Array]]:
    """For i from n down to 1, the position from which i is swapped into place."""
    rows = rows.copy()
    for i in range(len(rows), 0, -1):
        position = np.full(rows.shape[1], i, np.int8)
        for j, row in enumerate(rows[: i - 1], 1):
            here = ones(row == i)
            position -= here * (i - j)
            row += here * (rows[i - 1] - i)
        yield i, position


@adds_to(Sorting)
class _Sorting:
    def fast_encode(self, w: Columns) -> list[Array]:
        """``encode``, on many words at once."""
        return [i - position for i, position in swaps(w.rows)][::-1]

    def fast_decode(self, w: Columns) -> Array:
        """``decode``, on many words at once."""
        rows = np.empty_like(w.rows)
        for i, distance in enumerate(w.rows, 1):
            rows[i - 1] = i
            rows[i - 1] = entry_at(rows[:i], i - distance)
            for j in range(1, i):
                rows[j - 1] = choose(distance == i - j, i, rows[j - 1])
        return rows


# Foata's transformations


def _turned_rows(rows: list[Array], x: Array) -> list[Array]:
    if not rows:
        return rows
    side = rows[-1] < x
    cuts = [np.ones(len(x), bool), *((row < x) == side for row in rows)]
    result, ending = [], rows[-1]
    for k in range(len(rows) - 1, -1, -1):
        ending = choose(cuts[k + 1], rows[k], ending)
        result.append(choose(cuts[k], ending, rows[k - 1]))
    return result[::-1]


@adds_to(Foata)
class _Foata:
    def fast_apply(self, w: Columns) -> list[Array]:
        """``apply``, on many words at once."""
        image: list[Array] = []
        for x in w.rows:
            image = [*_turned_rows(image, x), x]
        return image

    def fast_invert(self, w: Columns) -> list[Array]:
        """``invert``, on many words at once."""
        rest, entries = list(w.rows), []
        while rest:
            entries.append(rest.pop())
            rest = _turned_rows(rest[::-1], entries[-1])[::-1]
        return entries[::-1]


@adds_to(Fundamental)
class _Fundamental:
    def fast_apply(self, w: Columns) -> list[Array]:
        """``apply``, on many words at once."""
        # From the right: walk backwards round the cycle of the largest letter that is not written yet.
        n, back, line = len(w), inverse_rows(w.rows), []
        unwritten = np.full(w.rows.shape[1], (2 << n) - 2, mask_type(n + 1))
        letter = top = highest(unwritten)
        for _ in range(n):
            previous_top, top = top, highest(unwritten)
            letter = entry_at(back, choose(letter == previous_top, top, letter))
            unwritten ^= bits(letter, n)
            line.append(letter)
        return line[::-1]

    def fast_invert(self, w: Columns) -> Array:
        """``invert``, on many words at once."""
        following = [*w.rows[1:], np.full_like(w.rows[0], len(w) + 1)]
        return scatter(np.array(list(map(np.minimum, following, accumulate(w.rows, np.maximum)))), w.rows)

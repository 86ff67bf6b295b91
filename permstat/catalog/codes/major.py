"""The code whose entries add up to the major index."""

from __future__ import annotations

from bisect import bisect_right
from itertools import pairwise

import numpy as np

from permstat.algebra.maps import PermutationCode
from permstat.catalog.counting import sorted_list
from permstat.evaluation.columns.column import Columns
from permstat.families import Permutation, SubexcedantSequence
from permstat.families.rows import Array, choose, ones
from permstat.families.word import trusted
from permstat.language.registry import codes


class Major(PermutationCode):
    """Entry i is maj of the letters up to i, less maj of the letters below i.

    >>> print(major("62587314"))
    01103326
    """

    name = "major"

    def encode(self, pi: object) -> SubexcedantSequence:
        """The letters join in increasing order. Each moves the descents on its right one place on."""
        positions = Permutation(pi).inverse()
        letters, tops = sorted_list(len(positions)), sorted_list(len(positions))  # of those so far; of their descents
        code = []
        for position in positions:
            k, j = letters.bisect_right(position), tops.bisect_right(position)
            if k == len(letters):
                code.append(0)
            else:
                splits_a_descent = j > 0 and tops[j - 1] == letters[k - 1]
                code.append(len(tops) - j + (1 if splits_a_descent else k + 1))
                if splits_a_descent:
                    del tops[j - 1]
                tops.add(position)
            letters.add(position)
        return trusted(SubexcedantSequence, code)

    def decode(self, s: object) -> Permutation:
        """A new largest letter adds 0, 1, 2, ... at the end, the descents leftwards, then the rest rightwards."""
        word: list[int] = []
        descents: list[int] = []
        for i, rise in enumerate(SubexcedantSequence(s), 1):
            if rise == 0:
                word.append(i)
                continue
            if rise <= len(descents):
                j = len(descents) - rise
                place = descents.pop(j)
            else:  # j descents come before the place, which has this many other places before it
                others = rise - len(descents) - 1
                j = bisect_right(range(len(descents)), others, key=lambda k: descents[k] - k)
                place = others + j
            word.insert(place, i)
            descents[j:] = [place + 1, *[later + 1 for later in descents[j:]]]
        return trusted(Permutation, word)

    def fast_encode(self, w: Columns) -> list[Array]:
        rows, indices = list(w.rows), []
        for i in range(len(w), -1, -1):
            index = np.zeros(w.rows.shape[1], np.int16)
            for k, (x, y) in enumerate(pairwise(rows), 1):
                index += ones(x > y) * k
            indices.append(index)
            passed = np.zeros(w.rows.shape[1], bool)
            for k in range(i - 1):  # take the letter i out
                passed |= rows[k] == i
                rows[k] = choose(passed, rows[k + 1], rows[k])
            rows = rows[:-1]
        return [before - after for before, after in pairwise(indices)][::-1]

    def fast_decode(self, w: Columns) -> list[Array]:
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


major = codes.register(Major())

"""The code whose entries add up to Denert's statistic."""

from __future__ import annotations

import numpy as np
from sortedcontainers import SortedList

from permstat.algebra.maps import PermutationCode
from permstat.catalog.counting import sorted_list
from permstat.catalog.sources import FOATA_ZEILBERGER
from permstat.evaluation.columns.column import Columns
from permstat.families import Permutation, SubexcedantSequence
from permstat.families.rows import Array, choose, count, entry_at, ones
from permstat.families.word import trusted
from permstat.language.registry import codes


class Denert(PermutationCode):
    """Entry i counts the earlier entries that come before pi(i) in the order i, i-1, ..., 1, n, ..., i+1.

    >>> print(denert("62587314"))
    00213254
    """

    name = "denert"
    source = FOATA_ZEILBERGER

    def encode(self, pi: object) -> SubexcedantSequence:
        word = Permutation(pi)
        seen, code = sorted_list(len(word)), []
        for i, x in enumerate(word, 1):
            # If x <= i, these lie in (x, i]. If x > i, they are all but those in (i, x].
            code.append(seen.bisect_right(i) - seen.bisect_right(x) + (i - 1) * (x > i))
            seen.add(x)
        return trusted(SubexcedantSequence, code)

    def decode(self, s: object) -> Permutation:
        code = SubexcedantSequence(s)
        unused = SortedList(range(1, len(code) + 1))
        entries = [unused.pop((unused.bisect_right(i) - 1 - code(i)) % i) for i in range(len(code), 0, -1)]
        return trusted(Permutation, entries[::-1])

    def fast_encode(self, w: Columns) -> list[Array]:
        code = []
        for i in range(1, len(w) + 1):
            turned = [row - ones(row > i) * len(w) for row in w.rows[:i]]  # the order is now a decreasing one
            code.append(count((earlier > turned[-1] for earlier in turned[:-1]), w.rows))
        return code

    def fast_decode(self, w: Columns) -> list[Array]:
        unused: list[Array] = [np.full(w.rows.shape[1], x, np.int8) for x in range(1, len(w) + 1)]
        entries = []
        for i in range(len(w), 0, -1):
            index = count((x <= i for x in unused), w.rows) - 1 - w.rows[i - 1]
            index += ones(index < 0) * i
            entries.append(entry_at(np.array(unused), index + 1))
            unused = [choose(index > k, unused[k], unused[k + 1]) for k in range(i - 1)]
        return entries[::-1]


denert = codes.register(Denert())

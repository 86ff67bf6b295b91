"""Foata's first fundamental transformation, which sends cycles to records."""

from __future__ import annotations

from itertools import accumulate

import numpy as np

from permstat.algebra.maps import Map
from permstat.catalog.maps.symmetries import inverse_rows
from permstat.catalog.sources import FOATA_SCHUTZENBERGER_1970
from permstat.evaluation.columns.column import Columns
from permstat.families import Permutation
from permstat.families.rows import Array, bits, choose, entry_at, highest, mask_type, scatter
from permstat.families.word import trusted
from permstat.language.registry import maps


class Fundamental(Map):
    """Foata's first fundamental transformation: the cycles in one line, each from its largest entry, which rise.

    >>> print(fundamental("62587314"))
    27163584
    """

    name = "fundamental"
    source = FOATA_SCHUTZENBERGER_1970

    def apply(self, word: object) -> Permutation:
        tops = [(cycle, cycle.index(max(cycle))) for cycle in Permutation(word).cycle_tuples()]
        return trusted(Permutation, (x for cycle in sorted(c[k:] + c[:k] for c, k in tops) for x in cycle))

    def invert(self, word: object) -> Permutation:
        line = Permutation(word)
        entries = [0] * len(line)
        for x, following, top in zip(line, [*line[1:], len(line) + 1], accumulate(line, max)):
            entries[x - 1] = following if following < top else top
        return trusted(Permutation, entries)

    def fast_apply(self, w: Columns) -> list[Array]:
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
        following = [*w.rows[1:], np.full_like(w.rows[0], len(w) + 1)]
        return scatter(np.array(list(map(np.minimum, following, accumulate(w.rows, np.maximum)))), w.rows)


fundamental = maps.register(Fundamental())

"""The Lehmer code, and what is built on it."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from sortedcontainers import SortedList

from permstat.algebra.maps import PermutationCode
from permstat.catalog.maps.symmetries import inverse
from permstat.catalog.sources import DUMONT, FOATA_HAN, LEHMER
from permstat.evaluation.columns.column import Columns
from permstat.families import Permutation, SubexcedantSequence
from permstat.families.rows import Array, count, ones
from permstat.families.word import trusted
from permstat.language.registry import codes, stats


def from_lehmer_rows(code: Iterable[Array]) -> Array:
    """The permutations with these Lehmer codes."""
    rows = np.array(list(code))
    for i, row in enumerate(rows):  # the first i + 1 rows become permutations of their own
        np.subtract(i + 1, row, out=row)
        for earlier in rows[:i]:
            earlier += ones(earlier >= row)
    return rows


class Lehmer(PermutationCode):
    """Entry i counts the larger entries to the left of position i. This is Sage's Lehmer cocode.

    >>> print(lehmer("62587314"))
    01101464
    """

    name = "lehmer"
    source = LEHMER

    def encode(self, pi: object) -> SubexcedantSequence:
        """The code of a permutation, in O(n log n)."""
        seen: SortedList[int] = SortedList()
        code = []
        for x in Permutation(pi):
            code.append(len(seen) - seen.bisect_right(x))
            seen.add(x)
        return trusted(SubexcedantSequence, code)

    def decode(self, s: object) -> Permutation:
        """The permutation with this code, in O(n log n)."""
        code = SubexcedantSequence(s)
        unused = SortedList(range(1, len(code) + 1))
        return trusted(Permutation, [unused.pop(-1 - larger) for larger in reversed(code)][::-1])

    def fast_encode(self, w: Columns) -> list[Array]:
        return [count((earlier > row for earlier in w.rows[:i]), w.rows) for i, row in enumerate(w.rows)]

    def fast_decode(self, w: Columns) -> Array:
        return from_lehmer_rows(w.rows)


lehmer = codes.register(Lehmer())

codes.register(
    (lehmer @ inverse).named(
        "inversion_table",
        """lehmer @ inverse: entry i counts the smaller letters to the right of the letter i.

        >>> print(inversion_table("62587314"))
        01103534
        """,
        FOATA_HAN,
    )
)

stats.register(
    (stats.row @ lehmer).named(
        "dmc",
        """Dumont's statistic: the number of distinct nonzero entries of the Lehmer code.

        >>> dmc("62587314")
        3
        """,
        DUMONT,
    )
)

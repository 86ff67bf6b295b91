"""Skandera's Eulerian partner for the number of inversions."""

from __future__ import annotations

from permstat.catalog.sources import SKANDERA
from permstat.families import SubexcedantSequences, Word, Words
from permstat.language.decorators import statistic
from permstat.language.registry import codes, maps, stats


@statistic(on=(SubexcedantSequences, Words), source=SKANDERA)
def staircase(s: Word) -> int:
    """The largest k such that some k entries, read from left to right, are at least 1, 2, ..., k.

    >>> import permstat as ps
    >>> ps.stats.staircase("01102363")
    4
    """
    k = 0
    for x in s:
        if x > k:
            k += 1
    return k


stats.register(
    (staircase @ codes.lehmer @ maps.reverse_complement).named(
        "stc",
        """Skandera's statistic: count the smaller entries to the right of each entry, and take staircase of these
        numbers read backwards.

        The pair (stc, inv) has the distribution of (des, maj). This is FindStat's St000662.

        >>> import permstat as ps
        >>> ps.stats.stc("62587314")
        4
        """,
        SKANDERA,
    )
)

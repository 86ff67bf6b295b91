"""The longest monotone subsequences and runs."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from itertools import accumulate, pairwise

from permstat.families import Family, Word
from permstat.language.decorators import statistic


def _longest_subsequence(entries: Iterable[int]) -> int:
    ends: list[int] = []  # the least entry that can end an increasing subsequence of each length
    for x in entries:
        k = bisect_left(ends, x)
        ends[k : k + 1] = [x]
    return len(ends)


def _longest_run(entries: list[int]) -> int:
    lengths = accumulate((x < y for x, y in pairwise(entries)), lambda run, up: run * up + 1, initial=1)
    return max(lengths) if entries else 0


@statistic(on=Family)
def lis(w: Word) -> int:
    """The length of a longest strictly increasing subsequence.

    >>> import permstat as ps
    >>> ps.stats.lis("1324")
    3
    """
    return _longest_subsequence(w)


@statistic(on=Family)
def lds(w: Word) -> int:
    """The length of a longest strictly decreasing subsequence.

    >>> import permstat as ps
    >>> ps.stats.lds("4231")
    3
    """
    return _longest_subsequence(w[::-1])


@statistic(on=Family)
def lir(w: Word) -> int:
    """The length of a longest strictly increasing run of adjacent entries.

    >>> import permstat as ps
    >>> ps.stats.lir("1324")
    2
    """
    return _longest_run(w)


@statistic(on=Family)
def ldr(w: Word) -> int:
    """The length of a longest strictly decreasing run of adjacent entries.

    >>> import permstat as ps
    >>> ps.stats.ldr("4231")
    2
    """
    return _longest_run(w[::-1])

"""Where a word rises and falls."""

from __future__ import annotations

from permstat.catalog.sources import BARIL_VAJNOVSZKI
from permstat.families import Family, Permutations, Word
from permstat.language.decorators import position_statistic


@position_statistic(on=Family)
def Des(w: Word, i: int) -> bool:
    """Positions i with w(i) > w(i+1).

    These are the descents. Positions count from 1.

    >>> import permstat as ps
    >>> ps.stats.Des("62587314")
    {1, 4, 5, 6}
    """
    return i < len(w) and w(i) > w(i + 1)


@position_statistic(on=Family)
def Asc(w: Word, i: int) -> bool:
    """Positions i with w(i) < w(i+1).

    These are the ascents. Positions count from 1.

    >>> import permstat as ps
    >>> ps.stats.Asc("01102363")
    {1, 4, 5, 6}
    """
    return i < len(w) and w(i) < w(i + 1)


@position_statistic(on=Permutations, source=BARIL_VAJNOVSZKI)
def Ides(pi: Word, i: int) -> bool:
    """Positions i with pi(i) + 1 somewhere to the left. This is not Des of the inverse.

    The entries at these positions make up Des of the inverse, so the two sets have the same size.

    >>> import permstat as ps
    >>> ps.stats.Ides("62587314")
    {3, 5, 7, 8}
    """
    return pi(i) + 1 in pi[: i - 1]

"""Strict records from either side."""

from __future__ import annotations

from permstat.families import Family, Word
from permstat.language.decorators import position_statistic


@position_statistic(on=Family)
def Lrmax(w: Word, i: int) -> bool:
    """Left-to-right maxima: positions whose entry is larger than all before it.

    >>> import permstat as ps
    >>> ps.stats.Lrmax("62587314")
    {1, 4}
    """
    return all(x < w(i) for x in w[: i - 1])


@position_statistic(on=Family)
def Lrmin(w: Word, i: int) -> bool:
    """Left-to-right minima: positions whose entry is smaller than all before it.

    >>> import permstat as ps
    >>> ps.stats.Lrmin("62587314")
    {1, 2, 7}
    """
    return all(x > w(i) for x in w[: i - 1])


@position_statistic(on=Family)
def Rlmax(w: Word, i: int) -> bool:
    """Right-to-left maxima: positions whose entry is larger than all after it.

    >>> import permstat as ps
    >>> ps.stats.Rlmax("62587314")
    {4, 5, 8}
    """
    return all(x < w(i) for x in w[i:])


@position_statistic(on=Family)
def Rlmin(w: Word, i: int) -> bool:
    """Right-to-left minima: positions whose entry is smaller than all after it.

    >>> import permstat as ps
    >>> ps.stats.Rlmin("01102363")
    {4, 5, 8}
    """
    return all(x > w(i) for x in w[i:])

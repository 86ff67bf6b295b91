"""Statistics of subexcedant sequences. Most of them make sense on other words with repeated letters too."""

from __future__ import annotations

from permstat.algebra.statistics import LetterCount
from permstat.catalog.sources import BARIL_VAJNOVSZKI
from permstat.families import InversionSequences, SubexcedantSequences, Word, Words
from permstat.families.inversion_sequences import bounds_of
from permstat.language.decorators import position_statistic, statistic
from permstat.language.registry import stats


@position_statistic(on=(SubexcedantSequences, Words), source=BARIL_VAJNOVSZKI)
def Row(s: Word, i: int) -> bool:
    """Positions where a nonzero value stands for the last time.

    There is one for each distinct nonzero entry.

    >>> import permstat as ps
    >>> ps.stats.Row("01102363")
    {3, 5, 7, 8}
    """
    return s(i) != 0 and s(i) not in s[i:]


@position_statistic(on=(SubexcedantSequences, Words), source=BARIL_VAJNOVSZKI)
def Posz(s: Word, i: int) -> bool:
    """Positions of the zeros.

    >>> import permstat as ps
    >>> ps.stats.Posz("01102363")
    {1, 4}
    """
    return s(i) == 0


@position_statistic(on=(SubexcedantSequences, InversionSequences), source=BARIL_VAJNOVSZKI)
def Max(s: Word, i: int) -> bool:
    """Positions i with s(i) = i - 1, the largest entry allowed there.

    On an inversion sequence with other bounds, the entry is one less than its bound.

    >>> import permstat as ps
    >>> ps.stats.Max("01102363")
    {1, 2, 7}
    """
    return s(i) == bounds_of(s)[i - 1] - 1


@position_statistic(on=(SubexcedantSequences, Words))
def Plat(s: Word, i: int) -> bool:
    """Plateaus: positions i with s(i) = s(i+1).

    >>> import permstat as ps
    >>> ps.stats.Plat("01102363")
    {2}
    """
    return i < len(s) and s(i) == s(i + 1)


@statistic(on=(SubexcedantSequences, Words))
def total(s: Word) -> int:
    """The sum of the entries.

    >>> import permstat as ps
    >>> ps.stats.total("01102363")
    16
    """
    return sum(s)


@statistic(on=(SubexcedantSequences, Words))
def dist(s: Word) -> int:
    """The number of distinct entries, zero included.

    >>> import permstat as ps
    >>> ps.stats.dist("01102363")
    5
    """
    return len(set(s))


stats.register(
    (LetterCount() - dist).named(
        "rep",
        """Repeats: n - dist.

        That is, the number of entries that are equal to an earlier one.

        >>> import permstat as ps
        >>> ps.stats.rep("01102363")
        3
        """,
    )
)

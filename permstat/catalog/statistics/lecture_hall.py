"""Savage and Schuster's statistics of s-inversion sequences. On subexcedant sequences the bounds are s(i) = i."""

from __future__ import annotations

from permstat.algebra.statistics import LetterCount
from permstat.catalog.sources import SAVAGE_SCHUSTER
from permstat.families import InversionSequences, SubexcedantSequences, Word
from permstat.families.inversion_sequences import bounds_of
from permstat.language.decorators import statistic
from permstat.language.registry import stats


def _ascents(e: Word) -> list[int]:
    x, s = [0, *e], [1, *bounds_of(e)]
    return [i for i in range(len(e)) if x[i] * s[i + 1] < x[i + 1] * s[i]]


@statistic(on=(InversionSequences, SubexcedantSequences), source=SAVAGE_SCHUSTER)
def Asc_s(e: Word) -> set[int]:
    """The i in 0..n-1 with e(i)/s(i) < e(i+1)/s(i+1), where s is the bound, e(0) = 0 and s(0) = 1.

    >>> import permstat as ps
    >>> ps.stats.Asc_s(ps.InversionSequences(bounds=[2, 4, 6])("114"))
    {0, 2}
    """
    return set(_ascents(e))


stats.register(
    (LetterCount() * stats.asc_s - Asc_s.sum()).named(
        "amaj",
        """The sum of n - i over the i in Asc_s.

        >>> import permstat as ps
        >>> ps.stats.amaj(ps.InversionSequences(bounds=[2, 4, 6])("114"))
        4
        """,
        SAVAGE_SCHUSTER,
    )
)


@statistic(on=(InversionSequences, SubexcedantSequences), source=SAVAGE_SCHUSTER)
def lhp(e: Word) -> int:
    """The lecture hall statistic: the sum of s(i+1) + ... + s(n) over the i in Asc_s, less the total of e.

    >>> import permstat as ps
    >>> ps.stats.lhp(ps.InversionSequences(bounds=[2, 4, 6])("114"))
    12
    """
    s = bounds_of(e)
    return sum(sum(s[i:]) for i in _ascents(e)) - sum(e)

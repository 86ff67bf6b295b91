"""What three neighbours, or the two ends, of a word look like."""

from __future__ import annotations

from permstat.families import Family, Permutations, Word, Words
from permstat.language.decorators import position_statistic, statistic


@position_statistic(on=Family)
def Peak(w: Word, i: int) -> bool:
    """Positions i with w(i-1) < w(i) > w(i+1).

    These are the peaks. Neither end of the word is one.

    >>> import permstat as ps
    >>> ps.stats.Peak("62587314")
    {4}
    """
    return 1 < i < len(w) and (w(i - 1) < w(i)) & (w(i) > w(i + 1))


@position_statistic(on=Family)
def Valley(w: Word, i: int) -> bool:
    """Positions i with w(i-1) > w(i) < w(i+1).

    These are the valleys. Neither end of the word is one.

    >>> import permstat as ps
    >>> ps.stats.Valley("62587314")
    {2, 7}
    """
    return 1 < i < len(w) and (w(i - 1) > w(i)) & (w(i) < w(i + 1))


@position_statistic(on=Family)
def Ddes(w: Word, i: int) -> bool:
    """Double descents: positions i with w(i-1) > w(i) > w(i+1).

    >>> import permstat as ps
    >>> ps.stats.Ddes("62587314")
    {5, 6}
    """
    return 1 < i < len(w) and (w(i - 1) > w(i)) & (w(i) > w(i + 1))


@position_statistic(on=Family)
def Dasc(w: Word, i: int) -> bool:
    """Double ascents: positions i with w(i-1) < w(i) < w(i+1).

    >>> import permstat as ps
    >>> ps.stats.Dasc("62587314")
    {3}
    """
    return 1 < i < len(w) and (w(i - 1) < w(i)) & (w(i) < w(i + 1))


@position_statistic(on=(Permutations, Words))
def Succ(pi: Word, i: int) -> bool:
    """Successions: positions i with pi(i+1) = pi(i) + 1.

    >>> import permstat as ps
    >>> ps.stats.Succ("34125")
    {1, 3}
    """
    return i < len(pi) and pi(i + 1) == pi(i) + 1


@statistic(on=Family)
def first(w: Word) -> int:
    """The first entry; 0 for the empty word.

    >>> import permstat as ps
    >>> ps.stats.first("62587314")
    6
    """
    return w[0] if w else 0


@statistic(on=Family)
def last(w: Word) -> int:
    """The last entry; 0 for the empty word.

    >>> import permstat as ps
    >>> ps.stats.last("62587314")
    4
    """
    return w[-1] if w else 0

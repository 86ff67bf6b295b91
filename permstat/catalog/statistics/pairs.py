"""Statistics that count some of the pairs of positions."""

from __future__ import annotations

from itertools import combinations

from permstat.catalog.sources import CORTEEL
from permstat.families import Permutations, Word
from permstat.language.decorators import statistic
from permstat.language.registry import stats


@statistic(on=Permutations, source="FindStat St000866")
def admissible_inversions(pi: Word) -> int:
    """Inversions i < j where j is an ascent, or where an entry smaller than pi(j) stands between the two.

    >>> import permstat as ps
    >>> ps.stats.admissible_inversions("4132")
    3
    """
    total = 0
    for j, y in enumerate(pi):
        is_admissible = j + 1 < len(pi) and y < pi[j + 1]
        for x in reversed(pi[:j]):
            is_admissible = is_admissible or x < y
            total += is_admissible and x > y
    return total


stats.register(
    (admissible_inversions + stats.des).named(
        "aid",
        """admissible_inversions + des.

        That is, the number of admissible inversions plus the number of descents. An inversion i < j is admissible if
        pi(j) < pi(j+1), or if an entry smaller than pi(j) stands between the two.

        >>> import permstat as ps
        >>> ps.stats.aid("4132")
        5
        """,
        "FindStat St000868",
    )
)


@statistic(on=Permutations, source=CORTEEL)
def crossings(pi: Word) -> int:
    """Pairs i < j with j <= pi(i) < pi(j), or with pi(i) < pi(j) < i.

    >>> import permstat as ps
    >>> ps.stats.crossings("3412")
    2
    """
    return sum(j <= x < y or x < y < i for (i, x), (j, y) in combinations(enumerate(pi, 1), 2))


@statistic(on=Permutations, source=CORTEEL)
def nestings(pi: Word) -> int:
    """Pairs i < j with j <= pi(j) < pi(i), or with pi(j) < pi(i) < i.

    >>> import permstat as ps
    >>> ps.stats.nestings("4321")
    2
    """
    return sum(j <= y < x or y < x < i for (i, x), (j, y) in combinations(enumerate(pi, 1), 2))

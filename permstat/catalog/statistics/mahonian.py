"""Inversions, the major index, and Denert's statistic."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from permstat.algebra.statistics import LetterCount
from permstat.catalog.maps.symmetries import complement, inverse
from permstat.catalog.sources import FOATA_ZEILBERGER, MACMAHON
from permstat.catalog.statistics.descents import Des
from permstat.catalog.statistics.excedances import in_order
from permstat.families import Family, Permutations, Word, Words
from permstat.language.decorators import statistic
from permstat.language.registry import stats


def _inversions(entries: Sequence[int]) -> int:
    return sum(x > y for x, y in combinations(entries, 2))


@statistic(on=Family)
def inv(w: Word) -> int:
    """Inversions: pairs i < j with w(i) > w(j).

    >>> import permstat as ps
    >>> ps.stats.inv("62587314")
    17
    """
    return _inversions(w)


stats.register(
    (inv @ complement).named(
        "noninv",
        """Non-inversions: pairs i < j with pi(i) < pi(j).

        >>> import permstat as ps
        >>> ps.stats.noninv("62587314")
        11
        """,
    )
)

maj = stats.register(
    Des.sum().named(
        "maj",
        """The major index: the sum of Des.

        That is, the sum of the positions i with w(i) > w(i+1).

        >>> import permstat as ps
        >>> ps.stats.maj("62587314")
        16
        """,
        MACMAHON,
    )
)

stats.register(
    (LetterCount() * stats.des - maj).named(
        "comaj",
        """The sum of n - i over the descents i.

        This is the comajor index. A descent is a position i with w(i) > w(i+1), and n is the number of letters.

        >>> import permstat as ps
        >>> ps.stats.comaj("62587314")
        16
        """,
    )
)

stats.register(
    (maj @ inverse).named(
        "imaj",
        """maj of the inverse.

        That is, the sum of the values x for which x + 1 stands to the left of x.

        >>> import permstat as ps
        >>> ps.stats.imaj("62587314")
        17
        """,
    )
)


@statistic(on=(Permutations, Words), source=FOATA_ZEILBERGER)
def den(pi: Word) -> int:
    """Denert's statistic: the sum of Exc, plus the inversions among the entries at Exc and among the others.

    Exc is the set of excedances: the positions i with pi(i) > i. On other words this is Han's statistic. There entry
    i must exceed entry i of the sorted word, and two equal entries at Exc count as an inversion.

    >>> import permstat as ps
    >>> ps.stats.den("62587314")
    17
    """
    columns = list(zip(pi, in_order(pi)))
    excedances = [i for i, (x, y) in enumerate(columns, 1) if x > y]
    high = [x for x, y in columns if x > y]
    low = [x for x, y in columns if x <= y]
    return sum(excedances) + sum(x >= y for x, y in combinations(high, 2)) + _inversions(low)

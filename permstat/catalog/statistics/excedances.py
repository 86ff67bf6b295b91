"""How a permutation's entries stand to their positions."""

from __future__ import annotations

from collections.abc import Sequence

from permstat.catalog.sources import PETERSEN_TENNER
from permstat.families import Permutation, Permutations, Word, Words
from permstat.language.decorators import position_statistic, statistic
from permstat.language.registry import stats


def in_order(w: Word) -> Sequence[int]:
    """The sorted word."""
    return range(1, len(w) + 1) if isinstance(w, Permutation) else sorted(w)


@position_statistic(on=(Permutations, Words))
def Exc(pi: Word, i: int) -> bool:
    """Excedances: positions i with pi(i) > i.

    On any other word, a signed permutation included, entry i must exceed entry i of the sorted word.

    >>> import permstat as ps
    >>> ps.stats.Exc("62587314")
    {1, 3, 4, 5}
    """
    return pi(i) > in_order(pi)[i - 1]


@position_statistic(on=Permutations)
def Wexc(pi: Word, i: int) -> bool:
    """Weak excedances: positions i with pi(i) >= i.

    >>> import permstat as ps
    >>> ps.stats.Wexc("62587314")
    {1, 2, 3, 4, 5}
    """
    return pi(i) >= i


@position_statistic(on=Permutations)
def Drop(pi: Word, i: int) -> bool:
    """Positions i with pi(i) < i.

    These are the drops, also called anti-excedances or deficiencies.

    >>> import permstat as ps
    >>> ps.stats.Drop("62587314")
    {6, 7, 8}
    """
    return pi(i) < i


@position_statistic(on=Permutations)
def Fix(pi: Word, i: int) -> bool:
    """Fixed points: positions i with pi(i) = i.

    >>> import permstat as ps
    >>> ps.stats.Fix("62587314")
    {2}
    """
    return pi(i) == i


stats.register(
    (Exc.letters() & Drop).named(
        "Cpeak",
        """Cyclic peaks: the x with pi^-1(x) < x > pi(x).

        >>> import permstat as ps
        >>> ps.stats.Cpeak("62587314")
        {6, 7, 8}
        """,
    )
)

stats.register(
    (Drop.letters() & Exc).named(
        "Cvalley",
        """Cyclic valleys: the x with pi^-1(x) > x < pi(x).

        >>> import permstat as ps
        >>> ps.stats.Cvalley("62587314")
        {1, 3, 4}
        """,
    )
)

stats.register(
    (Exc.letters() & Wexc).named(  # the letter of an excedance is never fixed
        "Dexc",
        """Double excedances: the x with pi^-1(x) < x < pi(x).

        >>> import permstat as ps
        >>> ps.stats.Dexc("62587314")
        {5}
        """,
    )
)

stats.register(
    (Drop.letters() & Drop).named(
        "Ddrop",
        """Double drops: the x with pi^-1(x) > x > pi(x).

        >>> import permstat as ps
        >>> ps.stats.Ddrop("62587314")
        {}
        """,
    )
)


@statistic(on=Permutations, source=PETERSEN_TENNER)
def depth(pi: Word) -> int:
    """The sum of pi(i) - i over the excedances.

    >>> import permstat as ps
    >>> ps.stats.depth("62587314")
    13
    """
    return sum(x - i for i, x in enumerate(pi, 1) if x > i)


@statistic(on=Permutations, source="FindStat St000141")
def maxexc(pi: Word) -> int:
    """The largest pi(i) - i. Permuta calls it the maximum drop size.

    >>> import permstat as ps
    >>> ps.stats.maxexc("62587314")
    5
    """
    return max((x - i for i, x in enumerate(pi, 1)), default=0)

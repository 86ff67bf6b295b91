"""The statistics on Permuta's list that belong to no other group."""

from __future__ import annotations

from itertools import combinations

from permstat.catalog.statistics.records import Lrmax, Lrmin, Rlmax, Rlmin
from permstat.errors import LimitError
from permstat.families import Permutation, Permutations, Word
from permstat.language.decorators import position_statistic, statistic
from permstat.language.registry import stats

MAX_HOLEYNESS = 20


@statistic(on=Permutations, source="FindStat St000133")
def bounce(pi: Permutation) -> int:
    """The sum of n - k over the bounces: from k = 0, each next k is the last position of the letters 1..k+1.

    >>> import permstat as ps
    >>> ps.stats.bounce("21435")
    4
    """
    positions, seen, k, total = pi.inverse(), 0, 0, 0
    while k < len(pi):
        seen, k = k + 1, max(positions[seen : k + 1])  # the letters seen earlier all stand within k
        total += len(pi) - k
    return total


def is_prime(number: int) -> bool:
    """Whether it is a prime number."""
    return number > 1 and all(number % k for k in range(2, int(number**0.5) + 1))


@statistic(on=Permutations, source="FindStat St001285")
def prime_sums(pi: Word) -> int:
    """The number of positions i at which i + pi(i) is prime.

    >>> import permstat as ps
    >>> ps.stats.prime_sums("62587314")
    1
    """
    return sum(is_prime(i + x) for i, x in enumerate(pi, 1))


def admit_holeyness(n: int) -> None:
    """Refuse a size at which there are too many sets to try."""
    if n > MAX_HOLEYNESS:
        raise LimitError(f"holeyness tries all 2^n sets of positions, so it stops at n = {MAX_HOLEYNESS}")


@statistic(on=Permutations, source="FindStat St001469")
def holeyness(pi: Word) -> int:
    """The most by which pi(S) can have more maximal intervals than S, over all sets S of positions.

    >>> import permstat as ps
    >>> ps.stats.holeyness("2413")
    1
    """
    admit_holeyness(len(pi))

    def intervals(members: set[int]) -> int:
        return sum(x + 1 not in members for x in members)

    subsets = (set(s) for k in range(len(pi) + 1) for s in combinations(range(1, len(pi) + 1), k))
    return max(intervals({pi(i) for i in s}) - intervals(s) for s in subsets)


@position_statistic(on=Permutations, register=False)
def _Up2(pi: Word, i: int) -> bool:
    return i < len(pi) and pi(i + 1) == pi(i) + 2


@position_statistic(on=Permutations, register=False)
def _Down2(pi: Word, i: int) -> bool:
    return i < len(pi) and pi(i + 1) == pi(i) - 2


# Permuta takes a double ascent to be a step of 2, not two ascents in a row, so these are named for what
# they count and not by its names.
stats.register(
    (Lrmax & _Up2)
    .cardinality()
    .named(
        "lrmax_up2",
        """The number of i in Lrmax with pi(i+1) = pi(i) + 2; Permuta's foremaxima.

        Lrmax is the set of positions of the left-to-right maxima.

        >>> import permstat as ps
        >>> ps.stats.lrmax_up2("132")
        1
        """,
    )
)

stats.register(
    (Rlmin & _Up2)
    .cardinality()
    .named(
        "rlmin_up2",
        """The number of i in Rlmin with pi(i+1) = pi(i) + 2; Permuta's afterminima.

        Rlmin is the set of positions of the right-to-left minima.

        >>> import permstat as ps
        >>> ps.stats.rlmin_up2("132")
        1
        """,
    )
)

stats.register(
    (Rlmax & _Down2)
    .cardinality()
    .named(
        "rlmax_down2",
        """The number of i in Rlmax with pi(i+1) = pi(i) - 2; Permuta's aftermaxima.

        Rlmax is the set of positions of the right-to-left maxima.

        >>> import permstat as ps
        >>> ps.stats.rlmax_down2("312")
        1
        """,
    )
)

stats.register(
    (Lrmin & _Down2)
    .cardinality()
    .named(
        "lrmin_down2",
        """The number of i in Lrmin with pi(i+1) = pi(i) - 2; Permuta's foreminima.

        Lrmin is the set of positions of the left-to-right minima.

        >>> import permstat as ps
        >>> ps.stats.lrmin_down2("312")
        1
        """,
    )
)

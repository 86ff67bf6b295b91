"""The sorting index, and the cycles that sorting by swaps takes apart."""

from __future__ import annotations

import math

from permstat.catalog.codes.sorting import swap_distances
from permstat.catalog.sources import PETERSEN
from permstat.families import Permutation, Permutations
from permstat.language.decorators import statistic


@statistic(on=Permutations, source=PETERSEN)
def sor(pi: Permutation) -> int:
    """The sorting index: the total distance moved when n, n-1, ..., 1 are swapped into place in turn.

    >>> import permstat as ps
    >>> ps.stats.sor("62587314")
    15
    """
    return sum(swap_distances(pi))


@statistic(on=Permutations)
def Cyc(pi: Permutation) -> set[int]:
    """The least entry of each cycle.

    >>> import permstat as ps
    >>> ps.stats.Cyc("62587314")
    {1, 2, 4}
    """
    return {min(cycle) for cycle in pi.cycle_tuples()}


@statistic(on=Permutations)
def order(pi: Permutation) -> int:
    """The order in the symmetric group: the least common multiple of the cycles' lengths.

    >>> import permstat as ps
    >>> ps.stats.order("62587314")
    10
    """
    return math.lcm(*map(len, pi.cycle_tuples()))

"""The sorting index, and the cycles that sorting by swaps takes apart."""

from __future__ import annotations

import math

import numpy as np

from permstat.catalog.codes.sorting import cycle_lengths, swap_distances, swaps
from permstat.catalog.sources import PETERSEN
from permstat.evaluation.columns.column import Columns
from permstat.families import Permutation, Permutations
from permstat.families.rows import Array
from permstat.language.decorators import statistic


@statistic(on=Permutations, source=PETERSEN)
def sor(pi: Permutation) -> int:
    """The sorting index: the total distance moved when n, n-1, ..., 1 are swapped into place in turn.

    >>> sor("62587314")
    15
    """
    return sum(swap_distances(pi))


sor.fast_form(lambda w: sum((i - position).astype(np.int16) for i, position in swaps(w.rows)))


@statistic(on=Permutations)
def Cyc(pi: Permutation) -> set[int]:
    """The least entry of each cycle.

    >>> Cyc("62587314")
    {1, 2, 4}
    """
    return {min(cycle) for cycle in pi.cycle_tuples()}


# Each swap takes the largest entry out of its cycle, so only a cycle's last, least entry is in place already.
Cyc.fast_form(lambda w: {i: position == i for i, position in swaps(w.rows)})


@statistic(on=Permutations)
def order(pi: Permutation) -> int:
    """The order in the symmetric group: the least common multiple of the cycles' lengths.

    >>> order("62587314")
    10
    """
    return math.lcm(*map(len, pi.cycle_tuples()))


@order.fast_form
def _(w: Columns) -> Array:
    multiple: Array = np.ones(w.rows.shape[1], np.int32)
    for length in cycle_lengths(w.rows):
        multiple = np.lcm(multiple, length + (length == 0))
    return multiple

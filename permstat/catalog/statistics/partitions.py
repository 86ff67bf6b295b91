"""The two partitions of n that a permutation has."""

from __future__ import annotations

from bisect import bisect_right

from permstat.families import Permutation, Permutations
from permstat.language.decorators import statistic


@statistic(on=Permutations)
def cycle_type(pi: Permutation) -> tuple[int, ...]:
    """The lengths of the cycles, in decreasing order.

    >>> import permstat as ps
    >>> ps.stats.cycle_type("62587314")
    (5, 2, 1)
    """
    return tuple(sorted(map(len, pi.cycle_tuples()), reverse=True))


@statistic(on=Permutations)
def shape(pi: Permutation) -> tuple[int, ...]:
    """The lengths of the rows of its tableaux under the Robinson-Schensted-Knuth correspondence.

    >>> import permstat as ps
    >>> ps.stats.shape("62587314")
    (3, 2, 2, 1)
    """
    rows: list[list[int]] = []
    for x in pi:
        for row in rows:
            if (k := bisect_right(row, x)) == len(row):
                row.append(x)
                break
            row[k], x = x, row[k]
        else:
            rows.append([x])
    return tuple(map(len, rows))

"""Lin and Kim's sixth statistic on sequences."""

from __future__ import annotations

from itertools import accumulate

from permstat.catalog.sources import LIN_KIM
from permstat.families import SubexcedantSequences, Word
from permstat.language.decorators import statistic


@statistic(on=SubexcedantSequences, source=LIN_KIM)
def Expo(s: Word) -> set[int]:
    """The i where i - max(s(1..i)) is less than at any later i, but for zeros between two equal nonzero entries.
    This wording is a reconstruction, which their theorem bears out.

    These are the exposed positions of Lin and Kim.

    >>> import permstat as ps
    >>> ps.stats.Expo("0010130")
    {1, 3, 6, 7}
    """
    slack = [i - top for i, top in enumerate(accumulate(s, max), 1)]
    last = {x: i for i, x in enumerate(s, 1)}
    reach = list(accumulate((last[x] if x else 0 for x in s), max))  # of the nonzero values so far
    least_later = [*accumulate(reversed(slack), min, initial=len(s) + 1)][::-1]
    return {i for i, x in enumerate(s, 1) if slack[i - 1] < least_later[i] and (x or reach[i - 1] < i)}

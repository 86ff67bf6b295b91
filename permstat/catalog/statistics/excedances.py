"""How a permutation's entries stand to their positions."""

from __future__ import annotations

from permstat.catalog.sources import PETERSEN_TENNER
from permstat.families import Permutations, Word
from permstat.language.decorators import position_statistic, statistic
from permstat.language.registry import stats


@position_statistic(on=Permutations)
def Exc(pi: Word, i: int) -> bool:
    """Excedances: positions i with pi(i) > i.

    >>> Exc("62587314")
    {1, 3, 4, 5}
    """
    return pi(i) > i


@position_statistic(on=Permutations)
def Wexc(pi: Word, i: int) -> bool:
    """Weak excedances: positions i with pi(i) >= i.

    >>> Wexc("62587314")
    {1, 2, 3, 4, 5}
    """
    return pi(i) >= i


@position_statistic(on=Permutations)
def Drop(pi: Word, i: int) -> bool:
    """Positions i with pi(i) < i.

    >>> Drop("62587314")
    {6, 7, 8}
    """
    return pi(i) < i


@position_statistic(on=Permutations)
def Fix(pi: Word, i: int) -> bool:
    """Fixed points: positions i with pi(i) = i.

    >>> Fix("62587314")
    {2}
    """
    return pi(i) == i


for _name, _into, _out, _meaning, _example in [
    ("Cpeak", Exc, Drop, "Cyclic peaks: the x with pi^-1(x) < x > pi(x)", "{6, 7, 8}"),
    ("Cvalley", Drop, Exc, "Cyclic valleys: the x with pi^-1(x) > x < pi(x)", "{1, 3, 4}"),
    ("Dexc", Exc, Exc, "Double excedances: the x with pi^-1(x) < x < pi(x)", "{5}"),
    ("Ddrop", Drop, Drop, "Double drops: the x with pi^-1(x) > x > pi(x)", "{}"),
]:
    stats.register((_into.letters() & _out).named(_name, f'{_meaning}.\n\n>>> {_name}("62587314")\n{_example}'))


@statistic(on=Permutations, source=PETERSEN_TENNER)
def depth(pi: Word) -> int:
    """The sum of pi(i) - i over the excedances.

    >>> depth("62587314")
    13
    """
    return sum(x - i for i, x in enumerate(pi, 1) if x > i)


@statistic(on=Permutations, source="FindStat St000141")
def maxexc(pi: Word) -> int:
    """The largest pi(i) - i. Permuta calls it the maximum drop size.

    >>> maxexc("62587314")
    5
    """
    return max((x - i for i, x in enumerate(pi, 1)), default=0)

"""Statistics of signed permutations. `des`, `maj` and `inv` serve here too, and compare the letters as integers."""

from __future__ import annotations

from itertools import combinations, pairwise

from permstat.algebra.statistics import keep_type_letter
from permstat.catalog.sources import ADIN_BRENTI_ROICHMAN, PETERSEN
from permstat.families import SignedPermutations, Word
from permstat.language.decorators import position_statistic, statistic
from permstat.language.registry import stats


@position_statistic(on=SignedPermutations)
def Neg(w: Word, i: int) -> bool:
    """Positions of the negative letters.

    >>> import permstat as ps
    >>> ps.stats.Neg("2 -4 5 -1 -3")
    {2, 4, 5}
    """
    return w(i) < 0


@statistic(on=SignedPermutations)
def Des_B(w: Word) -> set[int]:
    """Descents of type B: the i in 0..n-1 with w(i) > w(i+1), where w(0) = 0.

    >>> import permstat as ps
    >>> ps.stats.Des_B("2 -4 5 -1 -3")
    {1, 3, 4}
    """
    return {i for i, (x, y) in enumerate(pairwise([0, *w])) if x > y}


keep_type_letter(Des_B)


@statistic(on=SignedPermutations)
def nsum(w: Word) -> int:
    """The sum of the absolute values of the negative letters.

    >>> import permstat as ps
    >>> ps.stats.nsum("2 -4 5 -1 -3")
    8
    """
    return sum(-x for x in w if x < 0)


@statistic(on=SignedPermutations, source=PETERSEN)
def sor_B(w: Word) -> int:
    """The sorting index of type B: the sum of j - i - [i < 0] over the transpositions (i j) that sort the word.

    They put n in its place, then n - 1, and so on. The position i of j is negative if -j stands at -i, and [i < 0] is
    then 1. This is FindStat's St001821.

    >>> import permstat as ps
    >>> ps.stats.sor_B("2 -4 5 -1 -3")
    13
    """
    entries, total = list(w), 0
    for j in range(len(w), 0, -1):
        i = entries.index(j) + 1 if j in entries else -entries.index(-j) - 1
        total += j - i - (i < 0)
        entries[abs(i) - 1] = entries[j - 1] if i > 0 else -entries[j - 1]
        entries.pop()
    return total


@statistic(on=SignedPermutations)
def des_D(w: Word) -> int:
    """Descents of type D: des, plus 1 if w(1) + w(2) < 0.

    The group of type D is ``signed where neg % 2 == 0``.

    >>> import permstat as ps
    >>> ps.stats.des_D("2 -4 5 -1 -3")
    4
    """
    return sum(x > y for x, y in pairwise(w)) + (len(w) > 1 and w(1) + w(2) < 0)


@statistic(on=SignedPermutations)
def inv_D(w: Word) -> int:
    """The length in type D: inv, plus the number of pairs i < j with w(i) + w(j) < 0.

    The group of type D is ``signed where neg % 2 == 0``.

    >>> import permstat as ps
    >>> ps.stats.inv_D("2 -4 5 -1 -3")
    11
    """
    return sum((x > y) + (x + y < 0) for x, y in combinations(w, 2))


_HELP = """{}

>>> import permstat as ps
>>> ps.stats.{}("2 -4 5 -1 -3")
{}
"""

for _name, _meaning, _definition, _example, _source in [
    ("inv_B", stats.inv + nsum, "The length in type B: inv, less the sum of the negative letters.", 14, None),
    ("fdes", stats.des + stats.des_B, "Flag descents: twice des, plus 1 if w(1) < 0.", 6, ADIN_BRENTI_ROICHMAN),
    ("fmaj", stats.maj + stats.maj + stats.neg, "The flag major index: twice maj, plus neg.", 19, ADIN_BRENTI_ROICHMAN),
    ("ndes", stats.des + stats.neg, "Negative descents: des + neg.", 6, ADIN_BRENTI_ROICHMAN),
    (
        "nmaj",
        stats.maj + nsum,
        "The negative major index: maj, less the sum of the negative letters.",
        16,
        ADIN_BRENTI_ROICHMAN,
    ),
]:
    stats.register(_meaning.named(_name, _HELP.format(_definition, _name, _example), _source))

"""What the paper says of slices, profiles and lambda, as statistics that a theorem can use.

Propositions 3 and 4 speak of two permutations with one code. As b is injective, that could never fail. So
what is checked is the stronger fact behind each: the data can be read off the code alone.
"""

from __future__ import annotations

from itertools import pairwise

from permstat.algebra.statistics import Statistic
from permstat.catalog.codes.lehmer import lehmer
from permstat.catalog.paper.b import b, lambdas, slices
from permstat.catalog.paper.slices import profiles
from permstat.families import Permutation, Permutations, SubexcedantSequences, Word
from permstat.language.decorators import position_statistic, statistic


@position_statistic(on=Permutations, register=False)
def P1(pi: Word, i: int) -> bool:
    """Positions i with pi(i) + 1 somewhere to the right."""
    return pi(i) + 1 in pi[i:]


@position_statistic(on=Permutations, register=False)
def P2(pi: Word, i: int) -> bool:
    """Positions i with pi(i) - 1 somewhere to the right, or with pi(i) = 1."""
    return pi(i) - 1 in [*pi[i:], 0]


@position_statistic(on=SubexcedantSequences, register=False)
def R1(s: Word, i: int) -> bool:
    """Positions of a sequence whose entry occurs again to the right."""
    return s(i) in s[i:]


@position_statistic(on=SubexcedantSequences, register=False)
def R2(s: Word, i: int) -> bool:
    """Positions i of a sequence that has i - 1 among its entries."""
    return i - 1 in s


@position_statistic(on=SubexcedantSequences, register=False)
def Final(s: Word, i: int) -> bool:
    """Positions of a sequence where a value, zero or not, stands for the last time."""
    return s(i) not in s[i:]


@statistic(on=Permutations, register=False)
def last_lambda(pi: Permutation) -> int:
    """lambda_n."""
    return lambdas(pi)[-1]


def _last_lambda_is(at_one: int) -> Statistic:
    return statistic(on=Permutations)(lambda pi: len(pi) < 2 or last_lambda(pi) == (at_one if pi[-1] == 1 else 3))


LAST_LAMBDA_IS = {at_one: _last_lambda_is(at_one) for at_one in (1, 2)}
"""For k = 1 and k = 2, the claim that past n = 1, lambda_n is k where pi(n) = 1, and 3 elsewhere."""


@statistic(on=Permutations, register=False)
def slices_are_orderly(pi: Permutation) -> bool:
    """The six points of Remark 1."""
    for i, (labelled, larger) in enumerate(zip(slices(pi), lehmer(pi))):
        intervals, labels = zip(*labelled)
        union = {x for low, high in intervals for x in range(low, high + 1)}
        if not (
            all(lower[1] < upper[0] for upper, lower in pairwise(intervals))
            and all(label < following for label, following in pairwise(labels))
            and set(labels) <= set(range(i + 1))
            and labels[-1] == i
            and intervals[-1][0] <= 0 <= intervals[-1][1]
            and union == {*pi[i:], 0}
            and larger == len(set(range(pi[i], len(pi) + 1)) - union)
        ):
            return False
    return True


@statistic(on=Permutations, register=False)
def code_gives_labels(pi: Permutation) -> bool:
    """The labels of U_i are i and the smaller values that occur in b(pi) after position i."""
    code = b(pi)
    return all(
        [label for _, label in labelled] == [*sorted({x for x in code[i:] if x < i}), i]
        for i, labelled in enumerate(slices(pi))
    )


@statistic(on=Permutations, register=False)
def code_gives_profiles(pi: Permutation) -> bool:
    """The sizes of each profile's intervals, and whether the first holds n, can be replayed from b(pi)."""
    code = b(pi)
    shape = " "  # from the top down: an x for each entry so far, and a space for each interval of the slice
    for i, (label, profile) in enumerate(zip(code, profiles(pi)), 1):
        v = len({x for x in code[i - 1 :] if x < label})
        gap = [k for k, mark in enumerate(shape) if mark == " "][v]
        shape = shape[:gap] + " " * (label in code[i:]) + "x" + " " * (i - 1 in code) + shape[gap + 1 :]
        sizes = [high - low + 1 for low, high in profile]
        if list(map(len, shape.split())) != sizes or shape.startswith("x") != (profile[0][1] == len(pi)):
            return False
    return True

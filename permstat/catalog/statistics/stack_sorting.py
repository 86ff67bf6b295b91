"""How many passes through a stack, or a pop-stack, sort a permutation."""

from __future__ import annotations

from permstat.families import Permutations, Word
from permstat.language.decorators import statistic


def one_pass(word: list[int], pop_all: bool) -> list[int]:
    """Each entry is pushed once the smaller ones are popped. A pop-stack pops all its entries, or none."""
    stack: list[int] = []
    output = []
    for x in word:
        forced = bool(stack) and stack[-1] < x
        while stack and (forced if pop_all else stack[-1] < x):
            output.append(stack.pop())
        stack.append(x)
    return output + stack[::-1]


def _passes(pi: Word, pop_all: bool) -> int:
    word, goal, passes = list(pi), sorted(pi), 0
    while word != goal:
        word, passes = one_pass(word, pop_all), passes + 1
    return passes


@statistic(on=Permutations, source="FindStat St000028")
def stack_sorts(pi: Word) -> int:
    """The number of passes through a stack that sort it.

    In a pass the entries are pushed from left to right, each once the smaller ones have been popped to the output.

    >>> import permstat as ps
    >>> ps.stats.stack_sorts("231")
    2
    """
    return _passes(pi, pop_all=False)


@statistic(on=Permutations, source="FindStat St001090")
def pop_stack_sorts(pi: Word) -> int:
    """The number of passes that sort it, where a pass reverses every decreasing run.

    Such a pass is one through a pop-stack, which can only be emptied whole.

    >>> import permstat as ps
    >>> ps.stats.pop_stack_sorts("312")
    2
    """
    return _passes(pi, pop_all=True)

"""How many passes through a stack, or a pop-stack, sort a permutation."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from itertools import accumulate, pairwise

import numpy as np

from permstat.catalog.statistics.records import Rlmin
from permstat.families import Permutations, Word
from permstat.families.rows import Array, ones, scatter
from permstat.language.decorators import statistic

_SHORT = 100
"""The length up to which plain passes are the quickest way."""


def _one_pass(word: list[int], pop_all: bool) -> list[int]:
    stack: list[int] = []
    output = []
    for x in word:
        forced = bool(stack) and stack[-1] < x
        while stack and (forced if pop_all else stack[-1] < x):
            output.append(stack.pop())
        stack.append(x)
    return output + stack[::-1]


def _passes(pi: Word, pop_all: bool, most: float = math.inf) -> int:
    """How many passes sort it, or `most` if that is fewer."""
    word, goal, passes = list(pi), sorted(pi), 0
    while word != goal and passes < most:
        word, passes = _one_pass(word, pop_all), passes + 1
    return passes


def _passes_to_clear(entries: list[int]) -> int:
    """How many passes through a stack take all these entries past a smaller one that follows them.

    Those that get past in one pass cut the rest into blocks, each ending where one of them stood. In the next pass
    an entry gets past unless a larger one is left in its own block or a later one. So, from the largest entry
    down, each takes the first pass in which it stands beyond the block of the last entry to take that pass.
    """
    cuts: list[list[int]] = []  # for each pass, the ends of the blocks whose largest entries get past
    for i in sorted(range(len(entries)), key=entries.__getitem__, reverse=True):
        t = bisect_right(cuts, -i, key=lambda ends: -ends[-1])
        if t == len(cuts):
            cuts.append([])
        cuts[t].append(cuts[t - 1][bisect_left(cuts[t - 1], i)] if t else i)
    return len(cuts)


def _passes_rows(rows: Array, overtaken: Callable[[Array], list[Array]]) -> Array:
    """`overtaken(rows[i:])` says, for each later entry, whether it leaves the stack before the entry i."""
    passes = np.zeros(rows.shape[1], np.int8)
    sorted_rows = np.arange(1, len(rows) + 1, dtype=np.int8)[:, None]
    while (unsorted := (rows != sorted_rows).any(axis=0)).any():
        passes += ones(unsorted)
        places = sorted_rows.repeat(rows.shape[1], axis=1)
        for i in range(len(rows)):
            for j, swapped in enumerate(overtaken(rows[i:]), i + 1):
                places[i] += ones(swapped)
                places[j] -= ones(swapped)
        rows = scatter(rows, places)
    return passes


@statistic(on=Permutations, source="FindStat St000028")
def stack_sorts(pi: Word) -> int:
    """The number of passes through a stack that sort it.

    >>> stack_sorts("231")
    2
    """
    if len(pi) <= _SHORT:
        return _passes(pi, pop_all=False)
    # It is sorted once no entry has a larger one on its left. The last to get there is a right-to-left minimum that
    # ends a descent. Clearing one costs about as much as a pass, so passes are tried while they are the fewer.
    lows = [i for i in Rlmin.evaluate(pi) if i > 1 and pi(i - 1) > pi(i)]
    if (passes := _passes(pi, pop_all=False, most=len(lows) + 1)) <= len(lows):
        return passes
    return max(_passes_to_clear([x for x in pi[:i] if x > low]) for i, low in zip(lows, map(pi, lows)))


@statistic(on=Permutations, source="FindStat St001090")
def pop_stack_sorts(pi: Word) -> int:
    """The number of passes that sort it, where a pass reverses every decreasing run.

    >>> pop_stack_sorts("312")
    2
    """
    if len(pi) <= _SHORT:
        return _passes(pi, pop_all=True)
    word, places, passes = np.array([0, *pi, len(pi) + 1]), np.arange(1, len(pi) + 1), 0
    while len(ends := np.flatnonzero(word[:-1] < word[1:])) <= len(pi):  # the last place of each decreasing run
        word[1:-1] = word[np.repeat(ends[:-1] + 1 + ends[1:], np.diff(ends)) - places]
        passes += 1
    return passes


def _while_smaller(rows: Array) -> list[Array]:
    return list(accumulate((row < rows[0] for row in rows[1:]), np.logical_and))


def _while_falling(rows: Array) -> list[Array]:
    return list(accumulate((x > y for x, y in pairwise(rows)), np.logical_and))


stack_sorts.fast_form(lambda w: _passes_rows(w.rows, _while_smaller))
pop_stack_sorts.fast_form(lambda w: _passes_rows(w.rows, _while_falling))

"""Quicker ways than the definitions to the value on one word. `attaching.py` says when they are taken."""

from __future__ import annotations

import operator
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable

import numpy as np
from sortedcontainers import SortedList

from permstat.catalog.codes.denert import Denert
from permstat.catalog.codes.lehmer import Lehmer
from permstat.catalog.codes.major import Major
from permstat.catalog.fast.attaching import shortcut, shortcut_of
from permstat.catalog.fast.counting import inversions, sorted_list
from permstat.catalog.fast.slots import slots
from permstat.catalog.maps.foata import Foata, rearranged
from permstat.catalog.paper.b import B
from permstat.catalog.statistics.descents import Ides
from permstat.catalog.statistics.excedances import Exc, in_order
from permstat.catalog.statistics.mahonian import den, inv
from permstat.catalog.statistics.records import Lrmax, Lrmin, Rlmax, Rlmin
from permstat.catalog.statistics.stack_sorting import one_pass, pop_stack_sorts, stack_sorts
from permstat.catalog.statistics.subexcedant import Row
from permstat.families import Permutation, SubexcedantSequence, Word
from permstat.families.rows import Array, to_rows
from permstat.families.word import trusted

# Statistics


@shortcut(Ides)
def _(pi: Word) -> set[int]:
    position = {x: i for i, x in enumerate(pi, 1)}
    return {i for x, i in position.items() if position.get(x + 1, i) < i}


@shortcut(Row)
def _(s: Word) -> set[int]:
    last_position = {x: i for i, x in enumerate(s, 1) if x != 0}
    return set(last_position.values())


def _beating(w: Word, positions: Iterable[int], beats: Callable[[int, int], bool]) -> set[int]:
    """The positions whose entries beat all those at the positions given before them."""
    found, best = set(), None
    for i in positions:
        if best is None or beats(w[i - 1], best):
            found.add(i)
            best = w[i - 1]
    return found


shortcut(Lrmax)(lambda w: _beating(w, range(1, len(w) + 1), operator.gt))
shortcut(Lrmin)(lambda w: _beating(w, range(1, len(w) + 1), operator.lt))
shortcut(Rlmax)(lambda w: _beating(w, range(len(w), 0, -1), operator.gt))
shortcut(Rlmin)(lambda w: _beating(w, range(len(w), 0, -1), operator.lt))


shortcut(inv)(inversions)


@shortcut(Exc)
def _(pi: Word) -> set[int]:
    return {i for i, (x, y) in enumerate(zip(pi, in_order(pi)), 1) if x > y}


@shortcut(den)
def _(pi: Word) -> int:
    columns = list(zip(pi, in_order(pi)))
    excedances = [i for i, (x, y) in enumerate(columns, 1) if x > y]
    high = [x for x, y in columns if x > y]
    low = [x for x, y in columns if x <= y]
    return sum(excedances) + len(high) * (len(high) - 1) // 2 - inversions(high[::-1]) + inversions(low)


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


@shortcut(stack_sorts, in_sweeps=False)
def _(pi: Word) -> int:
    # It is sorted once no entry has a larger one on its left. The last to get there is a right-to-left minimum that
    # ends a descent. Clearing one costs about as much as a pass, so passes are tried while they are the fewer.
    lows = [i for i in Rlmin.evaluate(pi) if i > 1 and pi(i - 1) > pi(i)]
    word, goal = list(pi), sorted(pi)
    for passes in range(len(lows) + 1):
        if word == goal:
            return passes
        word = one_pass(word, pop_all=False)
    return max(_passes_to_clear([x for x in pi[:i] if x > low]) for i, low in zip(lows, map(pi, lows)))


@shortcut(pop_stack_sorts, in_sweeps=False)
def _(pi: Word) -> int:
    word, places, passes = np.array([0, *pi, len(pi) + 1]), np.arange(1, len(pi) + 1), 0
    while len(ends := np.flatnonzero(word[:-1] < word[1:])) <= len(pi):  # the last place of each decreasing run
        word[1:-1] = word[np.repeat(ends[:-1] + 1 + ends[1:], np.diff(ends)) - places]
        passes += 1
    return passes


# Codes and maps


@shortcut_of(B, "encode")
def _(pi: Permutation) -> SubexcedantSequence:
    """Only the labels and the low ends of the current slice are kept.

    The entry falls into the interval of index v, and takes the label of index v. That label goes unless something of
    the interval is left above the entry; the last label goes unless something is left below; and the label i joins.
    """
    gone = [False] * (len(pi) + 1) + [True]
    lows, labels, code = SortedList([0]), SortedList([0]), []
    for i, x in enumerate(pi, 1):
        v = len(lows) - lows.bisect_right(x)
        if gone[x + 1]:
            code.append(labels.pop(v))
        else:
            code.append(labels[v])
            lows.add(x + 1)
        if gone[x - 1]:
            labels.pop()
            lows.remove(x)
        labels.add(i)
        gone[x] = True
    return trusted(SubexcedantSequence, code)


@shortcut_of(B, "decode")
def _(code: SubexcedantSequence) -> Permutation:
    """The positions are linked in decreasing order of their entries.

    An interval is known by the position just above it.
    """
    n = len(code)
    last_use = [0] * n
    for i, label in enumerate(code, 1):
        last_use[label] = i
    labels, intervals, next_lower = SortedList([0]), slots(0, n), [0] * (n + 1)
    for i, label in enumerate(code, 1):
        left_above, left_below = last_use[label] > i, last_use[i - 1] > 0
        v = labels.bisect_left(label)
        higher = intervals.edit(v, left_above, i if left_below else None)
        next_lower[i], next_lower[higher] = next_lower[higher], i
        if not left_above:
            del labels[v]
        if not left_below:
            labels.pop()
        labels.add(i)
    entries, i = [0] * n, 0
    for x in range(n, 0, -1):
        i = next_lower[i]
        entries[i - 1] = x
    return trusted(Permutation, entries)


@shortcut_of(Lehmer, "encode")
def _(pi: Permutation) -> SubexcedantSequence:
    seen: SortedList[int] = SortedList()
    code = []
    for x in pi:
        code.append(len(seen) - seen.bisect_right(x))
        seen.add(x)
    return trusted(SubexcedantSequence, code)


@shortcut_of(Lehmer, "decode")
def _(code: SubexcedantSequence) -> Permutation:
    unused = SortedList(range(1, len(code) + 1))
    return trusted(Permutation, [unused.pop(-1 - larger) for larger in reversed(code)][::-1])


@shortcut_of(Denert, "encode")
def _(pi: Permutation) -> SubexcedantSequence:
    seen, code = sorted_list(len(pi)), []
    for i, x in enumerate(pi, 1):
        # If x <= i, these lie in (x, i]. If x > i, they are all but those in (i, x].
        code.append(seen.bisect_right(i) - seen.bisect_right(x) + (i - 1) * (x > i))
        seen.add(x)
    return trusted(SubexcedantSequence, code)


@shortcut_of(Denert, "decode")
def _(code: SubexcedantSequence) -> Permutation:
    unused = SortedList(range(1, len(code) + 1))
    entries = [unused.pop((unused.bisect_right(i) - 1 - code(i)) % i) for i in range(len(code), 0, -1)]
    return trusted(Permutation, entries[::-1])


@shortcut_of(Major, "encode")
def _(pi: Permutation) -> SubexcedantSequence:
    """The letters join in increasing order. Each moves the descents on its right one place on."""
    positions = pi.inverse()
    letters, tops = sorted_list(len(positions)), sorted_list(len(positions))  # of those so far; of their descents
    code = []
    for position in positions:
        k, j = letters.bisect_right(position), tops.bisect_right(position)
        if k == len(letters):
            code.append(0)
        else:
            splits_a_descent = j > 0 and tops[j - 1] == letters[k - 1]
            code.append(len(tops) - j + (1 if splits_a_descent else k + 1))
            if splits_a_descent:
                del tops[j - 1]
            tops.add(position)
        letters.add(position)
    return trusted(SubexcedantSequence, code)


@shortcut_of(Major, "decode")
def _(code: SubexcedantSequence) -> Permutation:
    word: list[int] = []
    descents: list[int] = []
    for i, rise in enumerate(code, 1):
        if rise == 0:
            word.append(i)
            continue
        if rise <= len(descents):
            j = len(descents) - rise
            place = descents.pop(j)
        else:  # j descents come before the place, which has this many other places before it
            others = rise - len(descents) - 1
            j = bisect_right(range(len(descents)), others, key=lambda k: descents[k] - k)
            place = others + j
        word.insert(place, i)
        descents[j:] = [place + 1, *[later + 1 for later in descents[j:]]]
    return trusted(Permutation, word)


def _turn(word: Array, x: int) -> None:
    """One step of Foata's transformation, in place."""
    cuts = np.flatnonzero((word <= x) == (word[-1] <= x))
    lasts = word[cuts]
    word[1:] = word[:-1]
    word[0], word[cuts[:-1] + 1] = lasts[0], lasts[1:]


@shortcut_of(Foata, "apply", in_sweeps=False)
def _(pi: Word) -> list[int]:
    line = to_rows([pi], len(pi))[:, 0]
    for i in range(1, len(pi)):
        _turn(line[:i], pi[i])
    return rearranged(pi, line.tolist())


@shortcut_of(Foata, "invert", in_sweeps=False)
def _(pi: Word) -> list[int]:
    line = to_rows([pi], len(pi))[:, 0]
    for i in range(len(pi) - 1, 0, -1):
        _turn(line[i - 1 :: -1], line[i])
    return rearranged(pi, line.tolist())

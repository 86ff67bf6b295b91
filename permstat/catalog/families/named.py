"""The families that papers call by name."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from itertools import pairwise

from permstat.catalog.stepping import Flags, Relation, ahead, all_values
from permstat.families import Permutations, SubexcedantSequences, Word
from permstat.language.decorators import stepper
from permstat.language.families import families

Pair = tuple[int, int]


class Involutions(Permutations):
    """The permutations that are their own inverses."""

    key = noun = "involutions"
    n: int

    def next_entries(self, prefix: Word) -> Iterable[int]:
        i = len(prefix) + 1
        return [prefix.index(i) + 1] if i in prefix else range(i, self.n + 1)


class Derangements(Permutations):
    """The permutations with no fixed point."""

    key = noun = "derangements"
    n: int

    def next_entries(self, prefix: Word) -> Iterable[int]:
        return set(range(1, self.n + 1)) - {len(prefix) + 1}

    @stepper(start=all_values, letters="rank")
    @stepper(start=all_values, letters="rank", inverse=True)
    def _step(self, unused: tuple[int, ...], x: int, i: int, n: int) -> tuple[tuple[int, ...], bool]:
        return ahead(unused, x, i), unused[x] != i


class Alternating(Permutations):
    """The permutations whose descents are exactly the odd positions."""

    key, noun = "alternating", "alternating permutations"
    n: int

    def next_entries(self, prefix: Word) -> Iterable[int]:
        return range(1, prefix[-1]) if len(prefix) % 2 else range(prefix[-1] if prefix else 1, self.n + 1)

    @stepper(letters="order")
    def _step(self, before: int, x: int, i: int, n: int) -> tuple[int, bool]:
        return x, i == 1 or (before > x) == (i % 2 == 0)

    @stepper(letters="order", backward=True)
    def _step_back(self, after: int, x: int, i: int, n: int) -> tuple[int, bool]:
        return x, i == n or (x > after) == (i % 2 == 1)


class Cyclic(Permutations):
    """The permutations that have no cycle shorter than n."""

    key, noun = "cyclic", "cyclic permutations"
    n: int

    def next_entries(self, prefix: Word) -> Iterable[int]:
        start = len(prefix) + 1  # of the path that ends here: only the last entry may lead back to it
        while start in prefix:
            start = prefix.index(start) + 1
        return [x for x in range(1, self.n + 1) if x != start or len(prefix) + 1 == self.n]


class Simple(Permutations):
    """The permutations in which no run of 2 to n - 1 adjacent entries is an interval of integers."""

    key, noun = "simple", "simple permutations"

    def admits(self, pi: Word) -> bool:
        for start in range(len(pi)):
            low = high = pi[start]
            for end in range(start + 1, len(pi) - (start == 0)):
                low, high = min(low, pi[end]), max(high, pi[end])
                if high - low == end - start:
                    return False
        return True


class Fishburn(Permutations):
    """The permutations with no ascent at i where pi(i) - 1 stands later."""

    key, noun = "fishburn", "Fishburn permutations"
    n: int

    def next_entries(self, prefix: Word) -> Iterable[int]:
        may_rise = not prefix or prefix[-1] == 1 or prefix[-1] - 1 in prefix
        return range(1, self.n + 1 if may_rise else prefix[-1])

    @stepper(start=lambda n: (n, (True, *[False] * n)), letters="rank")
    def _step(self, state: tuple[int, Flags], x: int, i: int, n: int) -> tuple[tuple[int, Flags], bool]:
        bound, may_rise = state  # for each unused value, whether the one below it has been used
        return (n if may_rise[x] else x, (*may_rise[:x], True, *may_rise[x + 2 :])), x < bound


def _rising(rises: Relation, state: Pair, x: int, i: int) -> tuple[Pair, bool]:
    """The state is the last letter and the number of rises."""
    before, count = state
    return (x, count + (i > 1 and rises(before, x))), x <= count + 1


def _owing(rises: Relation, state: Pair, x: int, i: int) -> tuple[Pair, bool]:
    """From the right, it is the last letter read, and how many rises there must be up to that."""
    after, owed = state
    owed = max(owed - rises(x, after), after - 1, 0)
    return (x, owed), owed < i


class AscentSequences(SubexcedantSequences):
    """The sequences in which each entry is at most 1 + the number of ascents before it."""

    key, noun = "ascent", "ascent sequences"

    def next_entries(self, prefix: Word) -> Iterable[int]:
        return range(sum(x < y for x, y in pairwise(prefix)) + 2)

    @stepper(start=(0, 0))
    def _step(self, state: Pair, x: int, i: int, n: int) -> tuple[Pair, bool]:
        return _rising(operator.lt, state, x, i)

    @stepper(start=(0, 0), backward=True)
    def _step_back(self, state: Pair, x: int, i: int, n: int) -> tuple[Pair, bool]:
        return _owing(operator.lt, state, x, i)


class WeakAscentSequences(SubexcedantSequences):
    """The sequences in which each entry is at most 1 + the number of weak ascents before it."""

    key, noun = "weak_ascent", "weak ascent sequences"

    def next_entries(self, prefix: Word) -> Iterable[int]:
        return range(sum(x <= y for x, y in pairwise(prefix)) + 2)

    @stepper(start=(0, 0))
    def _step(self, state: Pair, x: int, i: int, n: int) -> tuple[Pair, bool]:
        return _rising(operator.le, state, x, i)

    @stepper(start=(0, 0), backward=True)
    def _step_back(self, state: Pair, x: int, i: int, n: int) -> tuple[Pair, bool]:
        return _owing(operator.le, state, x, i)


class RestrictedGrowth(SubexcedantSequences):
    """The sequences in which each entry is at most 1 + the largest before it."""

    key, noun = "restricted_growth", "restricted growth sequences"

    def next_entries(self, prefix: Word) -> Iterable[int]:
        return range(max(prefix, default=0) + 2)

    @stepper(start=0)
    def _step(self, largest: int, x: int, i: int, n: int) -> tuple[int, bool]:
        return max(largest, x), x <= largest + 1

    @stepper(start=0, backward=True)
    def _step_back(self, owed: int, x: int, i: int, n: int) -> tuple[int, bool]:
        owed = owed if x < owed else max(x - 1, 0)  # a letter so large must stand further left
        return owed, owed <= max(i - 2, 0)


families.register(Involutions)
families.register(Derangements)
families.register(Alternating)
families.register(Cyclic)
families.register(Simple)
families.register("perm(2413, 3142)", "separable")
families.register("perm(2-41-3, 3-14-2)", "baxter")
families.register(Fishburn)
families.register(AscentSequences)
families.register(WeakAscentSequences)
families.register(RestrictedGrowth)

"""The named families' steppers. Each says whether a letter may follow those that have been read."""

from __future__ import annotations

import operator

from permstat.catalog.families.named import (
    AscentSequences,
    Derangements,
    Fishburn,
    RestrictedGrowth,
    WeakAscentSequences,
)
from permstat.catalog.families.words import Cayley, Doubled, Stirling
from permstat.catalog.fast.attaching import adds_to
from permstat.catalog.fast.stepping import (
    Flags,
    Relation,
    ahead,
    all_values,
)
from permstat.families import MultisetPermutations
from permstat.language.decorators import stepper

Pair = tuple[int, int]


@adds_to(Derangements)
class _Derangements:
    @stepper(start=all_values, letters="rank")
    @stepper(start=all_values, letters="rank", inverse=True)
    def _step(self, unused: tuple[int, ...], x: int, i: int, n: int) -> tuple[tuple[int, ...], bool]:
        return ahead(unused, x, i), unused[x] != i


@adds_to(Fishburn)
class _Fishburn:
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


@adds_to(AscentSequences)
class _AscentSequences:
    @stepper(start=(0, 0))
    def _step(self, state: Pair, x: int, i: int, n: int) -> tuple[Pair, bool]:
        return _rising(operator.lt, state, x, i)

    @stepper(start=(0, 0), backward=True)
    def _step_back(self, state: Pair, x: int, i: int, n: int) -> tuple[Pair, bool]:
        return _owing(operator.lt, state, x, i)


@adds_to(WeakAscentSequences)
class _WeakAscentSequences:
    @stepper(start=(0, 0))
    def _step(self, state: Pair, x: int, i: int, n: int) -> tuple[Pair, bool]:
        return _rising(operator.le, state, x, i)

    @stepper(start=(0, 0), backward=True)
    def _step_back(self, state: Pair, x: int, i: int, n: int) -> tuple[Pair, bool]:
        return _owing(operator.le, state, x, i)


@adds_to(RestrictedGrowth)
class _RestrictedGrowth:
    @stepper(start=0)
    def _step(self, largest: int, x: int, i: int, n: int) -> tuple[int, bool]:
        return max(largest, x), x <= largest + 1

    @stepper(start=0, backward=True)
    def _step_back(self, owed: int, x: int, i: int, n: int) -> tuple[int, bool]:
        owed = owed if x < owed else max(x - 1, 0)  # a letter so large must stand further left
        return owed, owed <= max(i - 2, 0)


# Other kinds of word. Their derived automata are right, but take ten to a hundred times as long.


@adds_to(MultisetPermutations)
class _Multiset:
    multiset: tuple[int, ...]

    @stepper(start=())
    def _step(self, used: tuple[int, ...], x: int, i: int, n: int) -> tuple[tuple[int, ...], bool]:
        return tuple(sorted([*used, x])), used.count(x) < self.multiset.count(x)


@adds_to(Cayley)
class _Cayley:
    @stepper(start=0)
    def _step(self, used: int, x: int, i: int, n: int) -> tuple[int, bool]:
        used |= 1 << x - 1
        return used, used.bit_length() - used.bit_count() <= n - i


@adds_to(Doubled)
class _Doubled:
    @stepper(start=(0, 0))
    def _step(self, state: Pair, x: int, i: int, n: int) -> tuple[Pair, bool]:
        once, twice = state  # as masks
        return (once ^ 1 << x, twice | once & 1 << x), not twice >> x & 1


@adds_to(Stirling)
class _Stirling:
    @stepper(start=(0, 0))
    def _step(self, state: Pair, x: int, i: int, n: int) -> tuple[Pair, bool]:
        once, twice = state
        return (once ^ 1 << x, twice | once & 1 << x), not twice >> x & 1 and not once >> x + 1

"""Guards: for which words a step of the function is being run.

An `if` on a number runs both of its branches, each under a narrower guard. A guard is a chain of conditions, and their
conjunction is worked out only when it is needed. So a branch may be run that no word takes, which does no harm.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Sequence
from itertools import count
from typing import TypeVar

from permstat.transfer.derived.numbers import Int, both, either, negated

T = TypeVar("T")


class Guard:
    """Each condition has a bit of its own, and `mask` has those of the whole chain."""

    __slots__ = "bit", "bits", "condition", "conjunctions", "depth", "mask", "opposite", "parent"

    def __init__(self, parent: Guard | None = None, condition: Int = True, bit: int = 0) -> None:
        self.parent, self.condition = parent or self, condition
        self.bits: count[int] = parent.bits if parent else count()
        self.bit = bit or 1 << next(self.bits)
        self.mask: int = self.bit | (parent.mask if parent else 0)
        self.depth: int = parent.depth + 1 if parent else 0
        self.opposite: Guard | None = None
        self.conjunctions: dict[int, Int] = {}

    def where(self, condition: Int) -> Guard:
        return self if condition is True else Guard(self, condition)

    def split(self, condition: Int) -> tuple[Guard, Guard]:
        """The words on which the condition holds, and the others."""
        yes, no = Guard(self, condition), Guard(self, negated(condition))
        yes.opposite, no.opposite = no, yes
        return yes, no

    def abandon(self) -> None:
        """Note that no word has this guard. Then the other branch has all those that came to the `if`."""
        if self.opposite:
            self.opposite.condition = True

    def since(self, mask: int) -> Int:
        """The conjunction of its conditions, but for those in the mask."""
        chain, guard = [], self
        while guard.mask & ~mask and mask not in guard.conjunctions and guard.depth:
            chain.append(guard)
            guard = guard.parent
        found = guard.conjunctions.get(mask, True)
        for guard in reversed(chain):
            guard.conjunctions[mask] = found = found if guard.bit & mask else both(found, guard.condition)
        return found

    def is_possible(self) -> bool:
        """Whether some word has it."""
        return self.since(0) is not False

    def moved(self, copies: dict[Guard, Guard]) -> Guard:
        """The same conditions, on top of the copy of one of its ancestors."""
        chain, guard = [], self
        while guard not in copies:
            chain.append(guard)
            guard = guard.parent
        for guard in reversed(chain):
            copies[guard] = Guard(copies[guard.parent], guard.condition, guard.bit)
        return copies[self]


def joined(ways: Sequence[tuple[Guard, T]], choose: Callable[[Int, T, T], T]) -> tuple[Guard, T]:
    """One way for several that no word shares. They are joined where their guards part, the deepest first."""
    standing: dict[Guard, tuple[Int, T]] = {guard: (True, value) for guard, value in ways}
    assert len(standing) == len(ways)
    deepest = [(-guard.depth, k, guard) for k, guard in enumerate(standing)]
    heapq.heapify(deepest)
    while len(standing) > 1:
        depth, k, guard = heapq.heappop(deepest)
        below, value = standing.pop(guard)
        below = both(guard.condition, below)
        if guard.parent in standing:
            beside, other = standing[guard.parent]
            standing[guard.parent] = either(below, beside), choose(below, value, other)
        else:
            standing[guard.parent] = below, value
            heapq.heappush(deepest, (depth + 1, k, guard.parent))
    [(guard, (below, value))] = standing.items()
    return guard.where(below), value

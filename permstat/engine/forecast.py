"""What the transfer-matrix method would cost at a large size, from what it has cost at small ones."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from permstat.algebra.statistics import Statistic
from permstat.errors import PermstatError
from permstat.families import Family
from permstat.transfer.budget import Budget, Memory, OutOfTime
from permstat.transfer.design import Design
from permstat.transfer.directions import Direction
from permstat.transfer.unsupported import Unsupported
from permstat.transfer.walk import Walk

LONG, HOUR = 1.0, 3600.0
"""After so many seconds a question's reach is looked into, and past so many it gets a notice."""
PEAK, _SLOWER = 2, 0.85
"""A walk takes about twice the memory that its largest step asks for, and that grows as this power of its time."""


class Spent(NamedTuple):
    """By one walk: its reckoned time, and the most memory that one of its steps has asked for."""

    seconds: float
    memory: float
    overhead: float = 0
    """The part of the time that does not grow with the number of states."""


def _factor(known: Mapping[int, float], n: int) -> float:
    """The growth from the last size to n, on the a * b^n * n^c through three sizes. That serves up to factorials."""
    sizes, logarithms = list(known), np.log([max(each, 1e-9) for each in known.values()])
    _, rate, power = np.linalg.solve([[1, size, math.log(size)] for size in sizes], logarithms)
    if rate < 0:  # it does not turn back
        rate, power = 0, (logarithms[2] - logarithms[1]) / math.log(sizes[2] / sizes[1])
    return math.exp(min(rate * (n - sizes[2]) + power * math.log(n / sizes[2]), 200))


def foreseen(known: Mapping[int, Spent], n: int) -> Spent:
    """From the last three sizes. Overhead is kept apart, since it would hide the growth of a derivation's diagrams."""
    sizes, last = sorted(known)[-3:], known[max(known)]
    factor = _factor({size: known[size].seconds - known[size].overhead for size in sizes}, n)
    overhead = last.overhead * _factor({size: known[size].overhead for size in sizes}, n)
    return Spent((last.seconds - last.overhead) * factor + overhead, last.memory * factor**_SLOWER, overhead)


class Forecast:
    """For one tuple on one family. It learns from the walks that are made, and makes small ones where it lacks them."""

    def __init__(self, statistics: Sequence[Statistic], family: Family, memory: Memory) -> None:
        self._statistics, self._family, self._memory = statistics, family, memory
        self.spent: dict[int, Spent] = {}
        self._is_told = False

    def _trials(self, direction: Direction, n: int, seconds: float) -> dict[int, Spent] | None:
        """Sizes below n, up to one that takes so many seconds. All are of one parity, since many families alternate."""
        tried, size = dict[int, Spent](), min(6 + n % 2, n - 6)
        with suppress(MemoryError, PermstatError, Unsupported):  # a user's stepper need not make sense at other sizes
            while 0 < size < n and (size in self.spent or len(tried) < 3 or tried[max(tried)].seconds < seconds):
                if size not in self.spent:
                    budget = Budget(self._memory)
                    Walk(Design(self._statistics, self._family.of_size(size), direction), budget).run()
                    self.spent[size] = Spent(budget.spent, budget.most_needed, budget.overhead)
                tried[size], size = self.spent[size], size + max(2, size // 8 * 2)
        return tried if len(tried) >= 3 else None

    def weigh(self, direction: Direction, n: int, seconds: float) -> None:
        """Raise OutOfTime if the walk at size n is set to take longer than a sweep of so many seconds."""
        if (known := self._trials(direction, n, seconds / 100)) and foreseen(known, n).seconds > seconds:
            raise OutOfTime

    def lack(self, direction: Direction, n: int, largest: int, seconds: float) -> str | None:
        """Once, when the walk at size n has taken so many seconds and that is long: why the largest is out of reach."""
        if self._is_told or seconds + sum(each.seconds for each in self.spent.values()) < LONG:
            return None
        self._is_told = True
        if not (known := self._trials(direction, n, LONG / 20)):
            return None
        costs = {size: foreseen(known, size) for size in range(min(known), largest + 1)}
        fitting = [size for size, cost in costs.items() if PEAK * cost.memory < self._memory.limit]
        if (reach := max((size for size in fitting if costs[size].seconds < HOUR), default=max(known))) == largest:
            return None
        what = "over an hour" if largest in fitting else f"more than {self._memory.described()}"
        return f"will take {what}: the largest n in reach is about {reach}"

"""Whether the automata of a question can be derived in time, and in which direction.

A diagram may have n^2 nodes or n!, and only its growth tells which. So each direction is tried at rising sizes. The
trials stop once they would cost a fair share of the best forecast, or once every forecast is out of reach.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from permstat.algebra.statistics import Statistic
from permstat.compiler.refusal import Place
from permstat.engine.forecast import HOUR, PEAK, Spent, foreseen
from permstat.engine.schedule import MAX_SIZE
from permstat.errors import PermstatError
from permstat.families import Family
from permstat.families.narrowing import is_whole
from permstat.families.parent import size_of
from permstat.transfer.budget import Budget, Memory, OutOfTime
from permstat.transfer.design import Design
from permstat.transfer.direction_choice import BEHIND
from permstat.transfer.directions import Direction
from permstat.transfer.unsupported import Unsupported
from permstat.transfer.walk import Walk

_ON_TRUST, _ON_A_FORECAST = {True: 0.12, False: 0.03}, 0.3
"""The shares of a sweep's time that the trials may take, before and after they have shown that it can be beaten.

The first is larger for the catalogue's definitions, since most of those have small automata.
"""
_USED = 1 / 10, 1 / 3, 1
"""If the first one or two sizes take more than this of the trust, it will not last until there is a forecast."""
_DOUBT = 4
"""A forecast may be out by this factor."""
_COSTLY, _PATIENCE = 0.5, 10.0
"""Seconds: for one trial that is far out of reach, or fails; and for one that is to give a first forecast."""


class OutOfReach(Exception):
    """The diagrams grow too fast. The message says where."""


class Prospect:
    """For one tuple on one family. Its trials go on to larger sizes as larger questions are asked."""

    def __init__(
        self, statistics: Sequence[Statistic], family: Family, designs: Sequence[Design], memory: Memory
    ) -> None:
        self._statistics, self._family, self._memory = statistics, family, memory
        self._names = " and ".join(dict.fromkeys(part.name for part in designs[0].derived))
        # A first trial that is cheap cuts the others short, and reading from the right often is.
        self._directions = sorted((design.layers.direction for design in designs), key=lambda each: not each.backward)
        self._start = 1 if is_whole(family) else 2 - size_of(designs[0].family) % 2
        self._begin(is_hasty=True)
        self._trust = _ON_TRUST[designs[0].is_built_in]
        self._place: Place | None = None
        self._failure: Unsupported | None = None

    def _begin(self, *, is_hasty: bool) -> None:
        """In haste, only the first direction that works is followed up. At such sizes the choice matters little."""
        self._size, self._is_hasty = self._start, is_hasty
        self.known: dict[Direction, dict[int, Spent]] = {direction: {} for direction in self._directions}
        """What each direction that is still in the running has taken."""

    def _trial(self, direction: Direction, size: int, budget: Budget) -> Spent:
        self._memory.kept.clear()
        try:
            Walk(Design(self._statistics, self._family.of_size(size), direction), budget).run()
        finally:
            self._place = budget.widest[1] or self._place
        return Spent(budget.spent, budget.most_needed, budget.overhead)

    def _round(self, size: int, budget: Budget, longest: float) -> None:
        """Try each direction at one size. A user's definition need not make sense at every size."""
        found: dict[Direction, Spent] = {}
        failure: Unsupported | OutOfReach | None = None
        began = budget.spent
        for direction in self.known:
            best = min((each.seconds for each in found.values()), default=math.inf)
            fair = min(BEHIND * best, longest)
            own = Budget(self._memory, min(fair, budget.seconds - budget.spent))
            own.on_step = budget.on_step
            room = 1 if self._is_hasty or best > 2 * _COSTLY else 2 if best > _COSTLY / 2 else len(self.known)
            try:
                if len(found) < room:
                    found[direction] = self._trial(direction, size, own)
            except Unsupported as error:
                failure = failure or error
                if not found and own.spent > _COSTLY:
                    break
            except (OutOfTime, MemoryError):
                if own.seconds < fair:  # it might have been the best
                    raise OutOfTime from None
                failure = failure or OutOfReach()
            except PermstatError:
                pass
            finally:
                budget.spent += own.spent
        if found:
            for direction, spent in found.items():
                self.known[direction][size] = spent
            self.known = {each: self.known[each] for each in sorted(found, key=lambda each: _bulk(found[each]))}
        elif isinstance(failure, OutOfReach):
            raise failure
        elif failure and budget.spent - began > _COSTLY:
            self._failure = failure
            raise failure
        self._size = size

    def _stride(self) -> int:
        """Two sizes show the growth better than one, and many families have members only at every other size."""
        latest = min(own[self._size].seconds if self._size in own else 0 for own in self.known.values())
        return 1 if latest > _COSTLY / (10 if self._size > 5 else 30) else 2

    def _foreseen(self, n: int) -> dict[Direction, Spent]:
        return {each: own.get(n) or foreseen(own, n) for each, own in self.known.items() if len(own) >= 3}

    def seconds(self, direction: Direction, n: int) -> float:
        """Roughly what it will take."""
        return self._foreseen(n).get(direction, Spent(1, 0)).seconds

    def _fits(self, cost: Spent, doubt: float) -> bool:
        return cost.seconds < doubt * HOUR and PEAK * cost.memory < doubt * self._memory.limit

    def _out_of_reach(self) -> OutOfReach:
        sizes = [
            n
            for n in range(self._size, MAX_SIZE + 1)
            if any(self._fits(each, 1) for each in self._foreseen(n).values())
        ]
        reach = f"; the largest n in reach is about {sizes[-1]}" if sizes else ""
        return OutOfReach(
            f"the automaton of {self._names} grows too fast to be derived"
            + f" ({self._place}{reach})" * bool(self._place)
            + '. With method="states" it is tried all the same'
        )

    def cheapest(self, n: int, sweep: float, on_step: Callable[[], object], *, is_forced: bool) -> Direction:
        """The direction for size n. It raises OutOfTime if a sweep of so many seconds would be quicker."""
        if self._failure:
            raise self._failure
        if self._is_hasty and self._trust * sweep > _COSTLY:
            self._begin(is_hasty=False)
        budget = Budget(self._memory)
        budget.on_step = on_step
        while True:
            costs, size = self._foreseen(n), self._size + self._stride()
            best = min(costs, key=lambda each: costs[each].seconds, default=next(iter(self.known)))
            is_hopeless = (
                bool(costs) and not is_forced and (costs[best].seconds > sweep or not self._fits(costs[best], _DOUBT))
            )
            is_promising = costs and _DOUBT * costs[best].seconds < sweep
            budget.seconds = sweep * (
                _ON_A_FORECAST if is_promising else self._trust * _USED[min(len(self.known[best]), 2)]
            )
            price = sum(each.seconds for each in self._foreseen(size).values())
            enough = 4 * _COSTLY if is_hopeless else costs[best].seconds / (4 if len(costs) > 1 else 20) if costs else 0
            if (
                (size >= n and self._size > self._start)
                or price > enough
                or (costs and budget.spent + price > budget.seconds)
            ):
                break
            try:
                self._round(size, budget, math.inf if is_forced or costs else _PATIENCE)
            except OutOfReach:
                if is_hopeless := not is_forced:
                    break
                return best
        if is_hopeless:
            raise self._out_of_reach() if math.isinf(sweep) else OutOfTime
        return best


def _bulk(spent: Spent) -> float:
    return spent.seconds - spent.overhead

"""Choosing the direction. One can have a few states where another has millions, so each is tried at small n."""

from __future__ import annotations

import math
from collections.abc import Sequence

from permstat.algebra.statistics import Statistic
from permstat.errors import PermstatError
from permstat.families import Family
from permstat.families.kind import kind_of
from permstat.transfer.budget import Budget, OutOfTime
from permstat.transfer.design import Design
from permstat.transfer.directions import Direction, directions_of
from permstat.transfer.unsupported import Unsupported
from permstat.transfer.walk import Walk

_FIRST = 8
BEHIND = 6
"""A direction drops out once it takes so many times as long as the best."""
_SHARE, _LONGEST = 0.003, 1.0
"""The trials grow until one takes this share of the time that is foreseen, or so many seconds."""


def _sorted_out(
    statistics: Sequence[Statistic], family: Family, among: Sequence[Direction]
) -> tuple[list[Design], list[Unsupported]]:
    designs, errors = [], []
    for direction in among or directions_of(kind_of(family)):
        try:
            designs.append(Design(statistics, family, direction))
        except Unsupported as error:
            errors.append(error)
    return designs, errors


def best_designs(statistics: Sequence[Statistic], family: Family, among: Sequence[Direction] = ()) -> list[Design]:
    """The designs for a family of one size that have the least to derive. With none, Unsupported names the cause."""
    designs, errors = _sorted_out(statistics, family, among)
    if designs:
        return [design for design in designs if len(design.derived) == min(len(each.derived) for each in designs)]
    if lasting := [error for error in errors if error.is_lasting]:
        raise lasting[0]
    names = dict.fromkeys(error.within for error in errors)
    raise Unsupported(" and ".join(names), "cannot be read in any one direction")


class DirectionChoice:
    """Finds the cheapest direction for some steppers on a family, by trying each at small sizes.

    The trials go on to larger sizes as larger questions are asked.
    """

    def __init__(self, statistics: Sequence[Statistic], family: Family, directions: Sequence[Direction]) -> None:
        self._statistics, self._family = statistics, family
        self._seconds = self._earlier = dict.fromkeys(directions, 1.0)
        self._size = 0

    def _trial(self, size: int, budget: Budget) -> dict[Direction, float]:
        """The seconds that each direction takes at this size, but for those that are far slower than the best."""
        seconds: dict[Direction, float] = {}
        failure: Exception = OutOfTime()
        for direction in self._seconds:
            try:
                with budget.share(BEHIND * min(seconds.values(), default=math.inf)) as own:
                    Walk(Design(self._statistics, self._family.of_size(size), direction), own).run()
                    seconds[direction] = own.spent
            except Unsupported as error:  # some lacks show only in what a stepper gains
                failure = error
            except (MemoryError, PermstatError):  # a user's definition need not make sense at other sizes
                return self._seconds
        if not seconds:
            raise failure
        if size < _FIRST:
            return seconds
        # Two that take the very same time are mirror images.
        kept = {own: direction for direction, own in reversed(seconds.items()) if own <= BEHIND * min(seconds.values())}
        return {kept[own]: own for own in sorted(kept)}

    def _foreseen(self, n: int) -> dict[Direction, float]:
        growth = {
            direction: own / self._earlier[direction] if self._size > _FIRST else 1
            for direction, own in self._seconds.items()
        }
        return {
            direction: own * growth[direction] ** ((n - self._size) / 2) for direction, own in self._seconds.items()
        }

    def cheapest(self, n: int, budget: Budget) -> Direction:
        """The direction that promises to take the least time at size n."""
        while len(self._seconds) > 1:
            size = min(n, _FIRST) if self._size < _FIRST else self._size + 2
            enough = min(_SHARE * min(self._foreseen(n).values()), _LONGEST) if self._size > _FIRST else math.inf
            if not self._size < size <= max(_FIRST, n * 3 // 4) or min(self._seconds.values()) > enough:
                break
            seconds = self._trial(size, budget)
            self._earlier, self._seconds, self._size = self._seconds, seconds, size
        foreseen = self._foreseen(n)
        return min(foreseen, key=foreseen.__getitem__)

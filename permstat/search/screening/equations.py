"""Settling a size's claims by diagrams, in place of a sweep. That is done for all of them or for none."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from permstat.algebra.functions import FunctionStatistic
from permstat.algebra.logic import Exceptions
from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic
from permstat.checks.check import unconfirmed
from permstat.engine.computation import Computation
from permstat.engine.jobs import MAX_COLLISION_SIZE, Claim, Collide
from permstat.engine.schedule import Attempt, GivenUp, with_obstacle
from permstat.errors import LimitError
from permstat.evaluation.block import Block
from permstat.families import Family
from permstat.families.listing import Entries
from permstat.families.rows import Array

_FIRST = 11
"""Smaller sizes are swept in a few seconds."""
_WORD = 4e-7
"""Seconds, for all the claims of a comparison."""
ENTRIES = FunctionStatistic(lambda word: tuple(word), Family, "entries")


@dataclass(frozen=True)
class Equation:
    """A claim about a map, which also says that two statistics are equal. Those are made only if they are needed."""

    test: Claim
    mapping: Map
    left: tuple[Statistic, Map | None]
    """A statistic, and the map that it is taken after."""
    target: Statistic
    """It is taken after the mapping."""

    def __call__(self, block: Block) -> Array:
        return self.test(block)

    def sides(self) -> tuple[Statistic, Statistic]:
        source, before = self.left
        return source @ before if before else source, self.target @ self.mapping


class _Unsettled(Exception):
    """The diagrams will not serve. The argument is the cause, or None if a sweep is just quicker."""


class Equations:
    """For the claims about one family. If the `largest` size is too large for a sweep, diagrams must serve."""

    def __init__(self, computation: Computation, family: Family, largest: int) -> None:
        self._computation, self._family, self._largest = computation, family, largest
        self._is_needed = largest > MAX_COLLISION_SIZE
        self._exceptions: dict[tuple[str, ...], Statistic] = {}

    def _first_exception(self, claims: Mapping[str, Equation], n: int, seconds: float) -> list[int] | None:
        transfer, family = self._computation.transfer, self._family
        if (labels := tuple(claims)) not in self._exceptions:
            mapping = claims[labels[0]].mapping
            self._exceptions[labels] = Exceptions(mapping, [claim.sides() for claim in claims.values()])
            if self._is_needed and (
                out := transfer.walks.look_ahead([self._exceptions[labels]], family, self._largest)
            ):
                raise _Unsettled(out.cause)
        exceptions, weight = self._exceptions[labels], math.factorial(min(n, MAX_COLLISION_SIZE)) / 3
        found = transfer.tally(
            f"equations | {labels}", [exceptions], family, n, Attempt(seconds, weight, self._largest)
        )
        if isinstance(found, GivenUp):
            raise _Unsettled(found.cause)
        return transfer.walks.first_word(exceptions, family, n) if found.columns[0].any() else None

    def _failures(self, claims: Mapping[str, Claim], watched: Sequence[Map], n: int) -> dict[str, Entries]:
        seconds, failures = math.inf if self._is_needed else _WORD * math.factorial(n), dict[str, Entries]()
        by_map = defaultdict[int, dict[str, Equation]](dict)
        for label, claim in claims.items():
            if not isinstance(claim, Equation):
                raise _Unsettled("a statistic has so far depended on n alone")
            by_map[id(claim.mapping)][label] = claim
        for mapping in watched:
            if not self._computation.transfer.walks.is_shown_one_to_one(mapping, n, seconds / 10):
                raise _Unsettled(f"the automaton of {mapping} does not show that it is one-to-one")
        for group in by_map.values():
            while group and (word := self._first_exception(group, n, seconds)):
                if not (failed := [label for label in group if group[label](Block.of([word], self._family)).any()]):
                    raise unconfirmed(f"that a claim fails at {self._family(word)}")
                failures |= dict.fromkeys(failed, tuple(word))
                group = {label: claim for label, claim in group.items() if label not in failed}
        return failures

    def failures(self, claims: Mapping[str, Claim], watched: Sequence[Map], n: int) -> dict[str, Entries] | None:
        """The first word of which each claim is false, with each watched map one-to-one; or None, to have a sweep."""
        if n < (9 if self._is_needed else _FIRST):
            return None
        try:
            return self._failures(claims, watched, n)
        except _Unsettled as unsettled:
            try:
                Collide.admit(self._largest, self._family)
            except LimitError as error:
                raise with_obstacle(error, unsettled.args[0]) from None
        return None

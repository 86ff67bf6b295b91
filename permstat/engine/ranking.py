"""Ranks in a family that is too large to list, from the automaton that reads it from the left."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from permstat.engine.costs import start_of_states, sweep_of
from permstat.engine.schedule import MAX_SIZE, GivenUp, check_cardinality, with_obstacle
from permstat.engine.transfer_runs import MAX_MEMORY
from permstat.errors import FastFormError, LimitError
from permstat.evaluation.listings import listing_of
from permstat.families import Family
from permstat.families.listing import BLOCK, MAX_WORDS, Entries, Listing
from permstat.families.naming import phrase
from permstat.families.parent import base_of, defines, length_of, size_of
from permstat.families.rows import Array, to_rows
from permstat.reading.integers import spelled

if TYPE_CHECKING:
    from permstat.transfer.members import Members

_chosen: WeakKeyDictionary[Listing, Listing | None] = WeakKeyDictionary()
"""So a choice is dropped with the family's own listing, when a user's code may have changed."""


class _Counted(Listing):
    """Each word that it gives is tested by the family's plain definition."""

    def __init__(self, family: Family, members: Members) -> None:
        super().__init__(length_of(family))
        self._family, self._members = family, members

    def count(self) -> int:
        return self._members.count()

    def rank(self, word: Sequence[int]) -> int:
        if (rank := self._members.rank(word)) == self.count() or self._members.unrank(rank) != list(word):
            raise FastFormError(f"the automaton of {phrase(self._family)} refuses {spelled(word)}, which is a member")
        return rank

    def unrank(self, rank: int) -> Entries:
        if (word := self._members.unrank(rank)) not in self._family:
            raise FastFormError(f"the automaton of {phrase(self._family)} admits {spelled(word)}, which is no member")
        return tuple(word)

    def unranked(self, ranks: range) -> Iterator[Entries]:
        return map(self.unrank, ranks)

    def block_count(self) -> int:
        return -(-self.count() // BLOCK)

    def block(self, k: int) -> Array:
        return to_rows(list(self.unranked(range(self.count())[k * BLOCK : (k + 1) * BLOCK])), self.n)


def _by_automaton(family: Family) -> Listing | None:
    from permstat.engine.walks import Walks
    from permstat.transfer.directions import Direction

    cost = sweep_of((), family)
    if cost.seconds < 2 * start_of_states((), family):
        return None
    is_beyond = cost.words > MAX_WORDS or cost.memory > MAX_MEMORY
    walks = Walks(MAX_MEMORY, among=[Direction()])
    found = walks.members(family.of_size(None), size_of(family), math.inf if is_beyond else cost.seconds)
    if not isinstance(found, GivenUp):
        if defines(family, "cardinality"):
            check_cardinality(family, found.count())
        return _Counted(family, found)
    try:
        listing_of(family).count()
    except LimitError as error:
        raise with_obstacle(error, found.cause) from None
    return None


def ranking(family: Family) -> Listing:
    """What ranks the members of a family of one size most cheaply."""
    listing = listing_of(family)
    if size_of(family) > MAX_SIZE or defines(base_of(family), "__iter__"):
        return listing
    if listing not in _chosen:
        counted = _by_automaton(family)
        _chosen[listing := listing_of(family)] = counted  # the checks at small sizes have pushed it out of its cache
    return _chosen[listing] or listing

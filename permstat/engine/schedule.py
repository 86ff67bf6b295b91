"""What a question may cost: which sizes are swept, which try the transfer-matrix method, and which are refused."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from permstat.algebra.statistics import Length, Statistic
from permstat.engine.costs import Cost, start_of_states, sweep_of
from permstat.errors import InputError, LimitError
from permstat.evaluation.listings import listing_of
from permstat.evaluation.plan import NOTICE_SECONDS
from permstat.families import Family
from permstat.families.listing import MAX_LETTERS, MAX_WORDS, SweptListing
from permstat.families.naming import phrase
from permstat.families.narrowing import is_numbered, is_whole
from permstat.families.parent import base_of, conditions_of, defines, length_of, size_of
from permstat.reading.integers import at_least, brief
from permstat.reading.notices import notice

if TYPE_CHECKING:
    from permstat.transfer.budget import Memory

MAX_SIZE = MAX_LETTERS
_SURELY_FREE = 3e7
_DERIVING = {True: 0.5, False: 2.0}
"""No automaton is derived to spare a sweep of fewer seconds: for the catalogue's definitions, and for a user's."""
ONLY_COUNTS = 'method="states" cannot answer this question, which needs the words themselves: use method="auto"'
SIZE = (Length(),)
"""What the transfer-matrix method tallies where only the members are counted."""


class Work(NamedTuple):
    """A family that a question goes over, at each of some sizes."""

    family: Family
    sizes: range
    counted: Sequence[Statistic] | None = None
    """The statistics, if their tally is all that is needed; none at all, for the number of members."""


class Attempt(NamedTuple):
    """One size of some work, on which the transfer-matrix method is to be tried."""

    seconds: float
    """What the sweep would take on one core; infinite if there is to be none."""
    weight: float
    """Its share of the progress, in words."""
    largest: int
    """The last size of the work."""


class GivenUp(NamedTuple):
    """Why the transfer-matrix method has made no tally. With no cause, it is just that a sweep is quicker."""

    cause: str | None = None
    is_memory: bool = False


def check_cardinality(family: Family, members: int) -> None:
    """Raise InputError if a subclass gives another number."""
    if defines(family, "cardinality") and (claimed := family.cardinality()) != members:
        raise InputError(f"{family} gives its cardinality as {claimed}, but has {members} members")


def admit(family: Family, max_words: int | float) -> float:
    """The words that sweeping the family visits. LimitError if they are too many."""
    n = size_of(family)
    if n > MAX_SIZE:
        raise LimitError(f"a sweep stops at n = {MAX_SIZE}, whatever max_words is, and n = {brief(n)} was asked for")
    if (length := length_of(family)) > MAX_SIZE:
        raise LimitError(f"a sweep stops at words of {MAX_SIZE} letters, and at n = {n} these have {brief(length)}")
    claimed = family.cardinality() if defines(family, "cardinality") else 0
    size = claimed if claimed > max_words else listing_of(family).extent(int(min(max_words, 10**30)))
    if size > max_words:
        words = f"{size:,}" if isinstance(size, int) and size < 10**21 else f"about {Decimal(size):.1e}"
        raise LimitError(
            f"sweeping {phrase(family)} at n = {n} takes {words} words, more than max_words = {max_words:,}: "
            "raise max_words (--max-words) to go ahead"
        )
    if defines(family, "cardinality"):
        check_cardinality(family, listing_of(family).count())
    return size


def _limit(max_words: int | float | None) -> int | float:
    if max_words is None:
        return MAX_WORDS
    if not isinstance(max_words, int | str):  # Sage's and SymPy's 2e12 and oo are no floats
        with suppress(TypeError, ValueError, OverflowError):
            if (number := float(max_words)) >= 0:
                return number if math.isinf(number) else int(number)
    return at_least(0, max_words, "max_words")


def is_swept(family: Family, counted: Sequence[Statistic] | None = ()) -> bool:
    """Whether work on a family of one size takes its blocks. A listing may know the number of members without."""
    if counted is None or counted:
        return True
    if defines(base := base_of(family), "__iter__"):  # it is not to be listed just for this
        return base is not family and bool(family.avoiding or conditions_of(family))
    return isinstance(listing_of(family), SweptListing) and not is_numbered(family)


class Allowance:
    """The memory that a sweep may take: what the user has given, and never more than the system leaves."""

    def __init__(self, given: float) -> None:
        self._given = given

    @cached_property
    def memory(self) -> Memory:
        from permstat.transfer.budget import Memory

        return Memory(self._given)

    def fits(self, size: float) -> bool:
        return size <= min(self._given, _SURELY_FREE) or size <= self.memory.limit

    def check(self, size: float, doing: str, family: Family) -> None:
        """Raise LimitError unless so many bytes fit."""
        if not self.fits(size):
            raise LimitError(f"{doing} {phrase(family)} at n = {family.n} takes more than {self.memory.described()}")


class Outlook(NamedTuple):
    """What keeps the transfer-matrix method from a count; or else, whether it has to derive an automaton."""

    obstacle: str | None
    derives: bool = False
    is_built_in: bool = True
    """Whether all that is to be derived is the catalogue's."""


def outlook(counted: Sequence[Statistic], family: Family) -> Outlook:
    """For a family of one size."""
    from permstat.transfer.direction_choice import best_designs
    from permstat.transfer.unsupported import Unsupported

    try:
        design = best_designs(counted, family)[0]
    except Unsupported as error:
        return Outlook(str(error))
    return Outlook(None, bool(design.derived), design.is_built_in)


def with_obstacle(error: LimitError, cause: str | None) -> LimitError:
    """The refusal of a sweep, with the reason why there had to be one."""
    if cause is None:
        return error
    return LimitError(f"{error}. The transfer-matrix method would need no sweep, but {cause}")


def _not_by_states(cause: str) -> InputError:
    return InputError(f'{cause}, so method="states" cannot count this; method="auto" would sweep')


def _key(counted: Sequence[Statistic], family: Family, n: int) -> tuple[int, ...]:
    return n, id(family), *map(id, counted)  # a user's subclass need not be hashable


class Schedule:
    """It refuses at once what is too large to sweep, unless the transfer-matrix method may do it."""

    def __init__(self, works: Sequence[Work], method: str, max_words: int | float | None, allowance: Allowance) -> None:
        self._method, self._limit, self._allowance, self.total = method, _limit(max_words), allowance, 0.0
        self.extents: dict[Family, float] = {}
        self._attempts: dict[tuple[int, ...], Attempt] = {}
        self.doubtful: list[Work] = []
        """Those that cannot be swept to their last size, and that may yet prove impossible to derive."""
        for work in works:
            cause = self._pick_sizes(work) if work.sizes else None
            for n in reversed(work.sizes):
                if attempt := self.attempt(work.counted, work.family, n):
                    self.total += attempt.weight
                elif n == work.sizes[-1] or is_swept(work.family.of_size(n), work.counted):
                    self.total += self._admit(work.counted, work.family.of_size(n), cause)

    def _pick_sizes(self, work: Work) -> str | None:
        """Note the sizes at which the transfer-matrix method is worth trying, or else say what stands in the way."""
        family, sizes, counted = work
        largest, is_forced = family.of_size(sizes[-1]), self._method == "states"
        if counted is None and is_forced:
            raise InputError(ONLY_COUNTS)
        if counted is None or self._method not in ("auto", "states") or length_of(largest) > MAX_SIZE:
            return None
        start = start_of_states(counted, family)

        def is_long(cost: Cost) -> bool:
            return cost.seconds > start or not self._allowance.fits(cost.memory)

        if (not counted and is_numbered(family)) or not (is_forced or is_long(sweep_of(counted, largest))):
            return None
        cause, derives, is_built_in = outlook(counted, largest)
        if cause and is_forced:
            raise _not_by_states(cause)
        if cause:
            return cause
        start = max(start, _DERIVING[is_built_in] * derives)
        beyond, weight = [n for n in sizes if length_of(family.of_size(n))], 1e6  # the empty word has no letter
        while beyond and not is_forced and not self._is_beyond(cost := sweep_of(counted, family.of_size(beyond[0]))):
            n, weight = beyond.pop(0), max(weight, cost.words)
            if is_long(cost):
                self._attempts[_key(counted, family, n)] = Attempt(cost.seconds, cost.words, sizes[-1])
        # Each size takes about twice as long as the last. But half the bar is shared evenly, so that it always moves.
        for k, n in enumerate(beyond):
            share = 2**k + 2 ** len(beyond) / len(beyond)
            self._attempts[_key(counted, family, n)] = Attempt(math.inf, weight * share, sizes[-1])
        if derives and beyond and not is_forced:
            self.doubtful.append(work)
        return None

    def _is_beyond(self, cost: Cost) -> bool:
        return cost.words > self._limit or math.isinf(cost.words) or not self._allowance.fits(cost.memory)

    @property
    def may_transfer(self) -> bool:
        return bool(self._attempts)

    def attempt(self, counted: Sequence[Statistic] | None, family: Family, n: int) -> Attempt | None:
        """For the very objects of one of the works."""
        return None if counted is None else self._attempts.get(_key(counted, family, n))

    def _admit(self, counted: Sequence[Statistic] | None, family: Family, cause: str | None) -> float:
        """The words that a sweep of one size will visit. LimitError if they are too many."""
        try:
            if is_swept(family, counted) and family not in self.extents:
                self.extents[family] = admit(family, self._limit)
            if not is_whole(family):
                self._allowance.check(listing_of(family).outlay(in_blocks=False).memory, "listing", family)
        except LimitError as error:
            raise with_obstacle(error, cause) from None
        return self.extents[family] if is_swept(family, counted) else 0

    def fall_back(self, counted: Sequence[Statistic], family: Family, given_up: GivenUp, reached: str) -> None:
        """Admit a sweep of one size on which the transfer-matrix method has failed, or raise what has stopped it."""
        if given_up.is_memory:
            if self._method == "states" or self._is_beyond(cost := sweep_of(counted, family)):
                raise LimitError(". ".join(filter(None, [given_up.cause, reached and f"So far, {reached}"])))
            if cost.seconds > NOTICE_SECONDS:
                notice(f"sweeping instead, since {given_up.cause}")
        elif given_up.cause and self._method == "states":
            raise _not_by_states(given_up.cause)
        self._admit(counted, family, given_up.cause)

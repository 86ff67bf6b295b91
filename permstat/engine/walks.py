"""One question's walks: each is first checked against a sweep, and all share one limit on memory."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from permstat.algebra.logic import Exceptions
from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic
from permstat.algebra.values import Values, shown
from permstat.engine.forecast import Forecast, Spent
from permstat.engine.jobs import Count
from permstat.engine.prospects import OutOfReach, Prospect
from permstat.engine.schedule import SIZE, Attempt, GivenUp, check_cardinality
from permstat.engine.tally import Tally, difference, matching, merged
from permstat.engine.tasks import visit
from permstat.errors import FastFormError, LimitError, PermstatError
from permstat.evaluation.listings import listing_of, whole_listing
from permstat.evaluation.plan import Plan
from permstat.families import Family
from permstat.families.kind import kind_of
from permstat.families.naming import phrase
from permstat.families.narrowing import is_whole
from permstat.families.parent import length_of, size_of
from permstat.reading.notices import notice
from permstat.transfer import following
from permstat.transfer.budget import Budget, Memory, OutOfTime
from permstat.transfer.design import Design
from permstat.transfer.direction_choice import DirectionChoice, best_designs
from permstat.transfer.directions import Direction
from permstat.transfer.unsupported import Unsupported
from permstat.transfer.walk import Walk

if TYPE_CHECKING:
    from permstat.transfer.members import Members

CHECKED = 7
"""Up to this size, every count is first made by a sweep too."""
_CHECKED_WORDS = 50_000
"""A size at which a family of another kind has more is not checked in that way."""

Statistics = Sequence[Statistic]
Tell = Callable[[float, int | None, int], object]
"""It is given the share that is done, the letters that have been read (None while deriving), and the states."""
_FAILURES = OutOfTime, Unsupported, OutOfReach, MemoryError
_DERIVING = 0.8
"""The share of the progress that goes to a derivation, if there is one."""


def _swept(statistics: Statistics, family: Family) -> Tally:
    job = Count(statistics)
    job.merge(visit(job, family, 0, listing_of(family).block_count()).findings)  # type: ignore[arg-type]
    return job.result()


def _summed(walk: Walk) -> Tally:
    return merged([Tally(*walk.result())])


def _counting(statistics: Statistics, family: Family) -> str:
    if isinstance(statistics[0], Exceptions):
        return f"checking {statistics[0]} on {phrase(family)}"
    subject = "" if statistics is SIZE else f"{', '.join(map(str, statistics))} on "
    return f"counting {subject}{phrase(family)}"


def _share(design: Design, letters: float) -> float:
    start = _DERIVING * bool(design.derived)
    return start + (1 - start) * letters / design.layers.n


class _History(NamedTuple):
    """What is known of one tuple on one family."""

    choice: DirectionChoice | Prospect
    checked: set[tuple[Direction, int]]
    forecast: Forecast


class Walks:
    """It remembers each tuple and family's history, and its latest tally.

    Unless it `is_forced`, it gives up on a derivation that is out of reach. It may be kept `among` some directions.
    """

    def __init__(self, max_memory: float, *, is_forced: bool = False, among: Sequence[Direction] = ()) -> None:
        self._memory, self._is_forced, self._among = Memory(max_memory), is_forced, among
        self._histories: dict[tuple[int, ...], _History] = {}
        self._latest: tuple[Family, Statistics, Tally] | None = None

    def _check(self, statistics: Statistics, family: Family, direction: Direction) -> None:
        """Compare with a sweep at one small size."""
        try:
            if kind_of(family).is_grown and (not length_of(family) or listing_of(family).extent(0) > _CHECKED_WORDS):
                return
            swept = _swept(statistics, family)
        except FastFormError:
            raise
        except PermstatError:  # a user's definition need not make sense at other sizes
            return
        design, budget = Design(statistics, family, direction), Budget(self._memory)
        if len((unequal := difference(swept, _summed(Walk(design, budget).run()))).counts):
            following.check(design, list(islice(whole_listing(family), _CHECKED_WORDS)), budget)
            raise FastFormError(
                f"at n = {family.n}, the transfer-matrix method and a sweep count the value "
                f"{shown(unequal.least())} of {phrase(family)} differently: "
                'use method="compiled", and please report this'
            )

    def _history(self, statistics: Statistics, family: Family, n: int) -> _History:
        if (key := (id(family), *map(id, statistics))) not in self._histories:
            designs = best_designs(statistics, family.of_size(n), self._among)
            choice = (
                Prospect(statistics, family, designs, self._memory)
                if designs[0].derived
                else DirectionChoice(statistics, family, [design.layers.direction for design in designs])
            )
            self._histories[key] = _History(choice, set(), Forecast(statistics, family, self._memory))
        return self._histories[key]

    def _direction(self, history: _History, n: int, budget: Budget, sweep: float) -> Direction:
        with Plan():  # what runs here is no part of the answer
            if isinstance(history.choice, DirectionChoice):
                return history.choice.cheapest(n, budget)
            direction = history.choice.cheapest(n, sweep, budget.on_step, is_forced=self._is_forced)
            history.forecast.spent = history.choice.known[direction]
            return direction

    def _design(
        self, statistics: Statistics, family: Family, n: int, budget: Budget, sweep: float = math.inf
    ) -> Design:
        """The walk at size n, once it has been checked at small sizes."""
        history = self._history(statistics, family, n)
        direction = self._direction(history, n, budget, sweep)
        with Plan():
            for size in range(1, min(n, CHECKED) + 1):
                if (direction, size) not in history.checked:
                    self._check(statistics, family.of_size(size), direction)
                    history.checked.add((direction, size))
        return Design(statistics, family.of_size(n), direction)

    def _sample(self, design: Design, budget: Budget) -> None:
        if design.layers.family or (design.layers.n > CHECKED and not design.is_trusted):
            with Plan():
                following.check(design, following.sample(design, budget), budget)

    def _shortage(
        self, statistics: Statistics, family: Family, n: int, walk: Walk | None, budget: Budget, error: MemoryError
    ) -> str:
        nodes, place = budget.widest
        reached = walk.reached() if walk and walk.done else "while deriving an automaton" if nodes else "at the start"
        limit, line = (
            self._memory.described(error),
            f". Its largest diagram, with {nodes:,} nodes in a layer, is that of {place}",
        )
        return (
            f"{_counting(statistics, family)} at n = {n} takes more than {limit}: it stopped {reached}"
            + line * bool(place)
        )

    def _given_up(
        self, statistics: Statistics, family: Family, n: int, walk: Walk | None, budget: Budget, error: Exception
    ) -> GivenUp:
        if isinstance(error, MemoryError):
            self._memory.kept.clear()
            return GivenUp(self._shortage(statistics, family, n, walk, budget, error), is_memory=True)
        return GivenUp(None if isinstance(error, OutOfTime) else str(error))

    def _walk(self, design: Design, history: _History, budget: Budget, attempt: Attempt, tell: Tell) -> Walk:
        """One that is ready to run. At every step it moves the bar, and asks the forecast whether to go on."""
        direction, n = design.layers.direction, size_of(design.family)
        steps, is_weighed, walk = Counter[int | None](), False, None
        subject, began = _counting(design.statistics, design.family), budget.spent
        expected = history.choice.seconds(direction, n) if isinstance(history.choice, Prospect) else 0

        def on_step() -> None:
            nonlocal is_weighed
            steps[done := walk and walk.done] += 1
            if (count := steps[done]) % 32 == 0:  # a letter may take minutes, and its end cannot be foreseen
                if walk:
                    tell(_share(design, walk.done + count / (count + 1000)), walk.done, walk.size)
                elif expected:
                    tell(_DERIVING * -math.expm1(2 * (began - budget.spent) / expected), None, budget.widest[0])
            if not is_weighed and budget.spent > attempt.seconds / 5:
                is_weighed = True
                history.forecast.weigh(direction, n, attempt.seconds)
            if math.isinf(attempt.seconds) and (
                lack := history.forecast.lack(direction, n, attempt.largest, budget.spent)
            ):
                notice(f"from its growth so far, {subject} at n = {attempt.largest} {lack}")

        budget.on_step = on_step
        self._sample(design, budget)
        walk = Walk(design, budget)
        return walk

    def _recalled(self, statistics: Statistics, family: Family) -> Tally | None:
        """The latest tally, if this is the other side of a symmetry. Else its memory is freed."""
        latest, self._latest = self._latest, None
        if latest is None or latest[0] is not family:
            return None
        places, (columns, counts) = list(map(id, latest[1])), latest[2]
        if sorted(places) != sorted(map(id, statistics)):
            return None
        return Tally([columns[places.index(id(each))] for each in statistics], counts)

    def look_ahead(self, statistics: Statistics, family: Family, n: int) -> GivenUp | None:
        """Why the automata for a size that cannot be swept will not be derived, if that shows at smaller sizes."""
        statistics, budget = statistics or SIZE, Budget(self._memory)
        try:
            direction = self._direction(history := self._history(statistics, family, n), n, budget, math.inf)
            if isinstance(history.choice, Prospect) and not history.choice.known[direction]:  # no trial has worked
                Walk(Design(statistics, family.of_size(n), direction), budget)
        except _FAILURES as error:
            return self._given_up(statistics, family, n, None, budget, error)
        return None

    def tally(self, statistics: Statistics, family: Family, n: int, attempt: Attempt, tell: Tell) -> Tally | GivenUp:
        """The tally at size n. It is given up once its growth shows that the sweep would be quicker."""
        statistics, sized, walk = statistics or SIZE, family.of_size(n), None
        if found := self._recalled(statistics, sized):
            tell(1, n, 1)
            return found
        budget = Budget(self._memory, attempt.seconds / 2)  # for choosing a direction
        try:
            design, history = (
                self._design(statistics, family, n, budget, attempt.seconds),
                self._history(statistics, family, n),
            )
            before, budget.seconds = budget.spent, 1.5 * attempt.seconds
            walk = self._walk(design, history, budget, attempt, tell)
            found = _summed(walk.run(lambda done, states: tell(_share(design, done), done, states)))
            history.forecast.spent[n] = Spent(budget.spent - before, budget.most_needed, budget.overhead)
        except _FAILURES as error:
            return self._given_up(statistics, family, n, walk, budget, error)
        check_cardinality(sized, words := int(found.counts.sum()))
        if is_whole(family) and words != listing_of(sized).count():
            raise PermstatError(f"the counts for {sized} do not add up to its words: please report this")
        self._latest = sized, statistics, found
        return found

    def has_witness(self, statistics: Statistics, family: Family, n: int, values: Values) -> bool:
        """Whether a second walk finds a word for some values, on which the plain definitions agree with it."""
        budget, walk, self._latest = Budget(self._memory), None, None
        try:
            walk = Walk(design := self._design(statistics, family, n, budget), budget, spells=True)
            columns, spellings = walk.run().result()
            words = list(map(walk.word, spellings[matching(columns, values)][:8].tolist()))
            following.check(design, words, budget)
            return bool(words) and set(following.followed(design, words, budget)) == {values}
        except MemoryError as error:
            shortage = self._shortage(statistics, family, n, walk, budget, error)
        raise LimitError(f"a difference is still to be confirmed, but {shortage}")

    def first_word(self, statistic: Statistic, family: Family, n: int) -> list[int]:
        """The first member on which a statistic is not 0. Its tally has just shown that there is one."""
        from permstat.transfer.members import Members

        budget, self._latest = Budget(self._memory), None
        try:
            return Members(self._design([statistic], family, n, budget), budget).first()
        except MemoryError as error:
            shortage = self._shortage([statistic], family, n, None, budget, error)
        raise LimitError(f"there is a counterexample at n = {n}, but {shortage}")

    def is_shown_one_to_one(self, mapping: Map, n: int, seconds: float) -> bool:
        """Whether its diagrams show that within so long."""
        from permstat.transfer.derived.injectivity import is_shown_one_to_one

        return is_shown_one_to_one(mapping, n, Budget(self._memory, seconds))

    def members(self, family: Family, n: int, sweep: float) -> Members | GivenUp:
        """The diagram of a family, unless a sweep of so many seconds would be quicker."""
        from permstat.transfer.members import Members

        budget = Budget(self._memory, sweep)
        try:
            self._sample(design := self._design(SIZE, family, n, budget, sweep), budget)
            return Members(design, budget)
        except _FAILURES as error:
            return self._given_up(SIZE, family, n, None, budget, error)

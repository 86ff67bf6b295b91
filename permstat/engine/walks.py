"""One question's walks: each is first checked against a sweep, and all share one limit on memory."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from permstat.algebra.statistics import Statistic
from permstat.algebra.values import Values, shown
from permstat.engine.forecast import Forecast, Spent
from permstat.engine.jobs import Count
from permstat.engine.schedule import SIZE, Attempt, GivenUp, check_cardinality
from permstat.engine.tally import Tally, difference, matching, merged
from permstat.engine.tasks import visit
from permstat.errors import FastFormError, LimitError, PermstatError
from permstat.evaluation.listings import listing_of
from permstat.evaluation.plan import Plan
from permstat.families import Family
from permstat.families.kind import kind_of
from permstat.families.naming import phrase
from permstat.families.narrowing import is_whole
from permstat.reading.notices import notice
from permstat.transfer import following
from permstat.transfer.budget import Budget, Memory, OutOfTime
from permstat.transfer.design import Design, Unsupported
from permstat.transfer.direction_choice import DirectionChoice
from permstat.transfer.directions import Direction
from permstat.transfer.walk import Walk

CHECKED = 7
"""Up to this size, every count is first made by a sweep too."""

Statistics = Sequence[Statistic]
Tell = Callable[[float, int], object]
"""It is given the letters that have been read, and the states that they lead to."""


def _swept(statistics: Statistics, family: Family) -> Tally:
    job = Count(statistics)
    job.merge(visit(job, family, 0, listing_of(family).block_count()).findings)  # type: ignore[arg-type]
    return job.result()


def _summed(walk: Walk) -> Tally:
    return merged([Tally(*walk.result())])


def _counting(statistics: Statistics, family: Family) -> str:
    subject = "" if statistics is SIZE else f"{', '.join(map(str, statistics))} on "
    return f"counting {subject}{phrase(family)}"


class _History(NamedTuple):
    """What is known of one tuple on one family."""

    choice: DirectionChoice
    checked: set[tuple[Direction, int]]
    forecast: Forecast


class Walks:
    """It remembers each tuple and family's history, and its latest tally."""

    def __init__(self, max_memory: float) -> None:
        self._memory = Memory(max_memory)
        self._histories: dict[tuple[int, ...], _History] = {}
        self._latest: tuple[Family, Statistics, Tally] | None = None

    def _check(self, statistics: Statistics, family: Family, direction: Direction) -> None:
        """Compare with a sweep at one small size."""
        try:
            swept = _swept(statistics, family)
        except FastFormError:
            raise
        except PermstatError:  # a user's definition need not make sense at other sizes
            return
        design, budget = Design(statistics, family, direction), Budget(self._memory)
        if len((unequal := difference(swept, _summed(Walk(design, budget).run()))).counts):
            following.check(design, list(kind_of(family).listing(design.layers.n)), budget)
            raise FastFormError(
                f"at n = {family.n}, the transfer-matrix method and a sweep count the value "
                f"{shown(unequal.least())} of {phrase(family)} differently: "
                'use method="compiled", and please report this'
            )

    def _history(self, statistics: Statistics, family: Family, n: int) -> _History:
        if (key := (id(family), *map(id, statistics))) not in self._histories:
            forecast = Forecast(statistics, family, self._memory)
            self._histories[key] = _History(DirectionChoice(statistics, family, n), set(), forecast)
        return self._histories[key]

    def _design(self, statistics: Statistics, family: Family, n: int, budget: Budget) -> Design:
        """The walk at size n, once it has been checked."""
        history = self._history(statistics, family, n)
        with Plan():  # what runs here is no part of the answer
            direction = history.choice.cheapest(n, budget)
            for size in range(1, min(n, CHECKED) + 1):
                if (direction, size) not in history.checked:
                    self._check(statistics, family.of_size(size), direction)
                    history.checked.add((direction, size))
            design = Design(statistics, family.of_size(n), direction)
            if n > CHECKED and not design.is_trusted:
                following.check(design, following.sample(design, budget), budget)
        return design

    def _shortage(self, statistics: Statistics, family: Family, n: int, walk: Walk | None, error: MemoryError) -> str:
        reached = walk.reached() if walk and walk.done else "at the start"
        limit = self._memory.described(error)
        return f"{_counting(statistics, family)} at n = {n} takes more than {limit}: it stopped {reached}"

    def _watch(self, walk: Walk, history: _History, budget: Budget, attempt: Attempt, tell: Tell, subject: str) -> None:
        """Within each letter: move the bar, and ask the forecast whether to go on, or to give a notice."""
        (n, direction), steps, is_weighed = (walk.layers.n, walk.layers.direction), Counter[int](), False

        def on_step() -> None:
            nonlocal is_weighed
            steps[walk.done] += 1
            if (count := steps[walk.done]) % 32 == 0:  # a letter may take minutes, and its end cannot be foreseen
                tell(walk.done + count / (count + 1000), walk.size)
            if not is_weighed and budget.spent > attempt.seconds / 5:
                is_weighed = True
                history.forecast.weigh(direction, n, attempt.seconds)
            if math.isinf(attempt.seconds) and (
                lack := history.forecast.lack(direction, n, attempt.largest, budget.spent)
            ):
                notice(f"from its growth so far, {subject} at n = {attempt.largest} {lack}")

        budget.on_step = on_step

    def _recalled(self, statistics: Statistics, family: Family) -> Tally | None:
        """The latest tally, if this is the other side of a symmetry. Else its memory is freed."""
        latest, self._latest = self._latest, None
        if latest is None or latest[0] is not family:
            return None
        places, (columns, counts) = list(map(id, latest[1])), latest[2]
        if sorted(places) != sorted(map(id, statistics)):
            return None
        return Tally([columns[places.index(id(each))] for each in statistics], counts)

    def tally(self, statistics: Statistics, family: Family, n: int, attempt: Attempt, tell: Tell) -> Tally | GivenUp:
        """The tally at size n. It is given up once its growth shows that the sweep would be quicker."""
        statistics, sized, walk = statistics or SIZE, family.of_size(n), None
        if found := self._recalled(statistics, sized):
            tell(n, 1)
            return found
        budget = Budget(self._memory, attempt.seconds / 2)  # for choosing a direction
        try:
            walk = Walk(self._design(statistics, family, n, budget), budget)
            history, before, budget.seconds = self._history(statistics, family, n), budget.spent, 1.5 * attempt.seconds
            self._watch(walk, history, budget, attempt, tell, _counting(statistics, family))
            found = _summed(walk.run(tell))
            history.forecast.spent[n] = Spent(budget.spent - before, budget.most_needed)
        except OutOfTime:
            return GivenUp()
        except Unsupported as error:
            return GivenUp(str(error))
        except MemoryError as error:
            return GivenUp(self._shortage(statistics, family, n, walk, error), is_memory=True)
        check_cardinality(sized, words := int(found.counts.sum()))
        if is_whole(family) and words != math.factorial(n):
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
            shortage = self._shortage(statistics, family, n, walk, error)
        raise LimitError(f"a difference is still to be confirmed, but {shortage}")

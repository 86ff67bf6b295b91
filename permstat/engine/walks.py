"""One question's walks: each is first checked against a sweep, and all share one limit on memory."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress

from permstat.algebra.statistics import Statistic
from permstat.algebra.values import Values, shown
from permstat.engine.jobs import Count
from permstat.engine.schedule import SIZE, Setback, check_cardinality
from permstat.engine.tally import Tally, difference, matching, merged
from permstat.engine.tasks import visit
from permstat.errors import FastFormError, LimitError, PermstatError
from permstat.evaluation.plan import Plan
from permstat.evaluation.states import following
from permstat.evaluation.states.budget import Budget, Memory, OutOfTime
from permstat.evaluation.states.design import Design, Unsupported
from permstat.evaluation.states.racing import Race
from permstat.evaluation.states.scans import Scan
from permstat.evaluation.states.walk import Walk
from permstat.families import Family
from permstat.families.family import is_whole, kind_of, listing_of, phrase

CHECKED = 7
"""Up to this size, every count is first made by a sweep too."""

Statistics = Sequence[Statistic]


def _size_text(size: float) -> str:
    unit, scale = ("GB", 1e9) if size >= 1e9 else ("MB", 1e6) if size >= 1e6 else ("bytes", 1)
    return f"{size / scale:,.1f}".removesuffix(".0") + f" {unit}"


def _swept(statistics: Statistics, family: Family) -> Tally:
    job = Count(statistics)
    job.merge(visit(job, family, 0, listing_of(family).block_count()).findings)  # type: ignore[arg-type]
    return job.result()


def _summed(walk: Walk) -> Tally:
    return merged([Tally(*walk.result())])


class Walks:
    """It remembers each tuple and family's race, and what has been checked of them; and its latest tally."""

    def __init__(self, max_memory: float) -> None:
        self._memory = Memory(max_memory)
        self._races: dict[tuple[int, ...], tuple[Race, set[tuple[Scan, int]]]] = {}
        self._latest: tuple[Family, Statistics, Tally] | None = None

    def _check(self, statistics: Statistics, family: Family, scan: Scan) -> None:
        """Compare with a sweep at one small size."""
        try:
            swept = _swept(statistics, family)
        except FastFormError:
            raise
        except PermstatError:  # a user's definition need not make sense at other sizes
            return
        design, budget = Design(statistics, family, scan), Budget(self._memory)
        if len((unequal := difference(swept, _summed(Walk(design, budget).run()))).counts):
            following.check(design, list(kind_of(family).listing(design.track.n)), budget)
            raise FastFormError(
                f"at n = {family.n}, merged states and a sweep count the value {shown(unequal.least())} of "
                f'{phrase(family)} differently: use method="compiled", and please report this'
            )

    def _design(self, statistics: Statistics, family: Family, n: int, budget: Budget) -> Design:
        """The walk at size n, once it has been checked."""
        if (key := (id(family), *map(id, statistics))) not in self._races:
            self._races[key] = Race(statistics, family, n), set()
        race, checked = self._races[key]
        with Plan():  # what runs here is no part of the answer
            scan = race.leader(n, budget)
            for size in range(1, min(n, CHECKED) + 1):
                if (scan, size) not in checked:
                    self._check(statistics, family.of_size(size), scan)
                    checked.add((scan, size))
            design = Design(statistics, family.of_size(n), scan)
            if n > CHECKED and not design.is_trusted:
                following.check(design, following.sample(design, budget), budget)
        return design

    def _shortage(self, statistics: Statistics, family: Family, n: int, walk: Walk | None) -> str:
        subject = "" if statistics is SIZE else f"{', '.join(map(str, statistics))} on "
        limit = _size_text(self._memory.limit)
        if self._memory.is_all:
            limit = f"the {limit} that this machine can spare"
        else:
            limit = f"max_memory = {limit} (--max-memory), which you can raise"
        reached = walk.reached() if walk and walk.done else "at the start"
        return f"counting {subject}{phrase(family)} at n = {n} takes more than {limit}: it stopped {reached}"

    def _recalled(self, statistics: Statistics, family: Family) -> Tally | None:
        """The latest tally, if this is the other side of a symmetry. Else its memory is freed."""
        latest, self._latest = self._latest, None
        if latest is None or latest[0] is not family:
            return None
        places, (columns, counts) = list(map(id, latest[1])), latest[2]
        if sorted(places) != sorted(map(id, statistics)):
            return None
        return Tally([columns[places.index(id(each))] for each in statistics], counts)

    def attempt(
        self, statistics: Statistics, family: Family, n: int, seconds: float, tell: Callable[[int, int], object]
    ) -> Tally | Setback:
        """The tally at size n. It is given up once it would take half the seconds of the sweep."""
        statistics, sized, walk = statistics or SIZE, family.of_size(n), None
        if found := self._recalled(statistics, sized):
            tell(n, 1)
            return found
        budget = Budget(self._memory, seconds / 2)
        try:
            walk = Walk(self._design(statistics, family, n, budget), budget)
            found = _summed(walk.run(tell))
        except OutOfTime:
            return Setback()
        except Unsupported as error:
            return Setback(str(error))
        except MemoryError:
            return Setback(self._shortage(statistics, family, n, walk), is_memory=True)
        check_cardinality(sized, words := int(found.counts.sum()))
        if is_whole(family) and words != math.factorial(n):
            raise PermstatError(f"the counts for {sized} do not add up to its words: please report this")
        self._latest = sized, statistics, found
        return found

    def has_witness(self, statistics: Statistics, family: Family, n: int, values: Values) -> bool:
        """Whether a second walk finds a word for some values, on which the plain definitions agree with it."""
        budget, walk, self._latest = Budget(self._memory), None, None
        with suppress(MemoryError):
            walk = Walk(design := self._design(statistics, family, n, budget), budget, spells=True)
            columns, spellings = walk.run().result()
            words = list(map(walk.word, spellings[matching(columns, values)][:8].tolist()))
            following.check(design, words, budget)
            return bool(words) and set(following.followed(design, words, budget)) == {values}
        raise LimitError(f"a difference is still to be confirmed, but {self._shortage(statistics, family, n, walk)}")

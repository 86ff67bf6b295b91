"""The transfer-matrix method in place of a sweep, at the sizes the schedule picks: its progress and checkpoint."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from permstat.algebra.statistics import Statistic
from permstat.engine.jobs import Count, Run, run_name
from permstat.engine.progress import Progress
from permstat.engine.schedule import SIZE, Attempt, GivenUp
from permstat.engine.status import Status
from permstat.engine.tally import Tally
from permstat.evaluation.listings import listing_of
from permstat.families import Family
from permstat.families.naming import phrase
from permstat.families.parent import size_of

if TYPE_CHECKING:
    from permstat.engine.checkpoint import Checkpoint
    from permstat.engine.walks import Walks

MAX_MEMORY = 4 * 10**9


class TransferRuns:
    """Those of one computation."""

    def __init__(
        self, max_memory: float, status: Status, progress: Progress, checkpoint: Checkpoint | None, *, is_forced: bool
    ) -> None:
        self._is_forced = is_forced
        self._max_memory, self._progress, self._checkpoint, self._status = max_memory, progress, checkpoint, status
        self._made: set[str] = set()

    @cached_property
    def walks(self) -> Walks:
        from permstat.engine.walks import Walks

        return Walks(self._max_memory, is_forced=self._is_forced)

    def has_made(self, key: str, family: Family) -> bool:
        """Whether that tally of a family of one size took no sweep."""
        return run_name(key, family) in self._made

    def tally(
        self, key: str, statistics: Sequence[Statistic], family: Family, n: int, attempt: Attempt
    ) -> Tally | GivenUp:
        """A checkpoint keeps it as a run of one block, beside whatever it has of the sweep."""
        sized, checkpoint, run = family.of_size(n), self._checkpoint, Run(job := Count(statistics or SIZE))
        name = f"{(swept := run_name(key, sized))} | merged"
        if checkpoint and checkpoint.blocks_done(name):
            checkpoint.resume(name, run, sized)
            self._progress.skip(attempt.weight)
            self._made.add(swept)
            return job.result()
        if checkpoint and math.isfinite(attempt.seconds) and (done := checkpoint.blocks_done(swept)):
            attempt = attempt._replace(seconds=attempt.seconds * (1 - done / listing_of(sized).block_count()))
        if isinstance(found := self._tried(statistics, family, n, attempt) if attempt.seconds else GivenUp(), Tally):
            self._made.add(swept)
            if checkpoint:
                checkpoint.resume(name, run, sized)
                with checkpoint.changing():
                    job.merge({"columns": list(found.columns), "counts": found.counts})
                    run.next_block, run.words = 1, int(found.counts.sum())
        return found

    def _tell(self, family: Family, letters: int | None) -> None:
        stage = "deriving an automaton on" if letters is None else f"{letters} letters into"
        self._status.where = f"at n = {family.n}, {stage} {phrase(family)}"
        self._status.note(size_of(family), by_transfer=True)

    def _tried(self, statistics: Sequence[Statistic], family: Family, n: int, attempt: Attempt) -> Tally | GivenUp:
        told = 0.0

        def tell(share: float, letters: int | None, states: int) -> None:
            nonlocal told
            self._tell(family.of_size(n), letters)
            stage = "deriving" if letters is None else f"letter {letters}"
            self._progress.advance(attempt.weight * share - told, f"n = {n}, {stage}: {states:,} states")
            told = attempt.weight * share

        self._tell(family.of_size(n), 0)
        if isinstance(found := self.walks.tally(statistics, family, n, attempt, tell), GivenUp):
            self._progress.take_back(told)
        return found

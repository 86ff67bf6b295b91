"""The sweep: giving a job every block of words of a family, in this process or on workers."""

from __future__ import annotations

from collections.abc import Generator
from contextlib import closing, nullcontext
from dataclasses import dataclass
from typing import TYPE_CHECKING

from permstat.engine.jobs import Job, Run, run_name
from permstat.engine.progress import Progress
from permstat.engine.schedule import Allowance
from permstat.engine.status import Status
from permstat.engine.tasks import Swept, visit
from permstat.errors import PermstatError
from permstat.evaluation.cache import BlockCache
from permstat.evaluation.listings import listing_of
from permstat.evaluation.plan import Plan
from permstat.families import Family
from permstat.families.listing import BLOCK, RadixListing
from permstat.families.naming import phrase
from permstat.families.narrowing import is_widest
from permstat.families.parent import size_of

if TYPE_CHECKING:
    from permstat.engine.checkpoint import Checkpoint
    from permstat.engine.workers import Workers


def _audit(run: Run, family: Family) -> None:
    listing = listing_of(family)
    words = listing.count() if isinstance(listing, RadixListing) else run.words
    if not run.job.accounts_for(words):
        raise PermstatError(f"the counts for {family} do not add up to its {words:,} words: please report this")


@dataclass(frozen=True)
class Sweeps:
    """Those of one computation, which owns all that they use."""

    plan: Plan
    status: Status
    progress: Progress
    allowance: Allowance
    checkpoint: Checkpoint | None
    workers: Workers | None
    cache: BlockCache | None

    def run(self, key: str, job: Job, family: Family, extent: float) -> bool | None:
        """Sweep a family of one size, which has about `extent` words, until the job is done.

        Return whether the family is empty, or None if the job was done before that could be seen.
        """
        listing, checkpoint, run = listing_of(family), self.checkpoint, Run(job)
        count, n = listing.block_count(), size_of(family)
        changing = checkpoint.changing if checkpoint else nullcontext
        if checkpoint:
            checkpoint.resume(run_name(key, family), run, family)

        def where() -> str:
            return f"at n = {n}, {run.next_block / max(count, 1):.0%} of the way through {phrase(family)}"

        self.progress.skip(extent * run.next_block / max(count, 1))
        self.status.where = where()
        self.plan.begin(extent * (1 - run.next_block / max(count, 1)))
        if not job.done and (run.next_block < count or not count):
            self.status.note(n)
        with closing(self._swept(job, family, run.next_block, count)) as results:
            for swept in results:
                share = (swept.stop - run.next_block) / count
                if checkpoint:
                    checkpoint.keep_sample(family, swept)
                with changing():
                    job.merge(swept.findings)
                    run.next_block, run.words = swept.stop, run.words + swept.words
                    if swept.stop == count:
                        _audit(run, family)
                self.status.where = where()
                self.plan.words -= extent * share
                self.progress.advance(extent * share, f"n = {n}")
                if job.done:
                    break
                if run.next_block < count:
                    self.allowance.check(job.memory(), "sweeping", family)
        self.plan.begin(0)
        return not run.words if run.words or run.next_block == count else None

    def _swept(self, job: Job, family: Family, start: int, count: int) -> Generator[Swept, None, None]:
        """The runs of blocks from `start` on, in order."""
        listing = listing_of(family)
        if job.done or start >= count:
            return
        if self.cache and is_widest(family) and listing.extent(0) <= 2 * BLOCK and count == 1:
            part, level = job.fresh(), self.cache.level(family)
            part.visit(level)
            yield Swept(count, level.size, part.findings())
        elif self.workers and self.workers.worth_using(family, count - start):
            yield from self.workers.findings(job, family, start, count, self.plan)
        else:
            for k in range(start, count):
                yield visit(job, family, k, k + 1)

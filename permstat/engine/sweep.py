"""One question's run over its families: limits, workers, progress, checkpoints and Ctrl-C."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, closing, nullcontext
from types import TracebackType
from typing import TYPE_CHECKING, TypedDict, TypeVar

from permstat.algebra.statistics import Statistic
from permstat.engine.evidence import Evidence, Use
from permstat.engine.jobs import Count, Job, Pass, Run, run_name
from permstat.engine.progress import Progress
from permstat.engine.schedule import ONLY_COUNTS, Allowance, Schedule, Work, is_swept
from permstat.engine.tally import Tally
from permstat.engine.tasks import Swept, visit
from permstat.engine.transfer_runs import MAX_MEMORY, Merger
from permstat.errors import InputError, Interrupted, LimitError, PermstatError
from permstat.evaluation.cache import BlockCache
from permstat.evaluation.plan import MethodName, Plan
from permstat.families import Family
from permstat.families.doubts import tell_if_always_empty, tell_if_not_narrowed
from permstat.families.family import is_whole, listing_of, phrase, relist, size_of
from permstat.families.listing import SUFFIX, FactorialListing
from permstat.reading.integers import integer, size_in_bytes

if TYPE_CHECKING:
    from permstat.engine.checkpoint import Checkpoint
    from permstat.engine.workers import Workers


J = TypeVar("J", bound=Job)
T = TypeVar("T")


class Options(TypedDict, total=False):
    """What every sweep takes."""

    method: MethodName | None
    """How to compute. The answer does not depend on it."""
    jobs: int | None
    """Local processes; -1 for one a core."""
    executor: object
    """A `concurrent.futures` executor, or a Dask client."""
    checkpoint: str | os.PathLike[str] | None
    """A file to save to as it goes, and to resume from."""
    progress: bool | Callable[[float], object] | None
    """A bar on a terminal or in a notebook by default; True or False forces it; a function gets the share done."""
    max_words: int | float | None
    """The most words of one family and size to sweep; `math.inf` for no limit."""
    max_memory: int | float | str | None
    """The most memory to take: bytes, or text such as "8 GB". By default merged states take up to 4 GB."""


def _audit(run: Run, family: Family) -> None:
    listing = listing_of(family)
    words = listing.count() if isinstance(listing, FactorialListing) else run.words
    if not run.job.accounts_for(words):
        raise PermstatError(f"the counts for {family} do not add up to its {words:,} words: please report this")


class Sweep:
    """Runs jobs for one question, within a `with` block.

    `question` and `uses`, the entries that it involves, identify it to a checkpoint. `plan` lists the
    families that it will go over, and the sizes of each.
    """

    def __init__(
        self,
        question: str,
        uses: Sequence[Use],
        plan: Sequence[Work],
        options: Options,
        *,
        cache: BlockCache | None = None,
    ) -> None:
        if stray := sorted(set(options) - set(Options.__annotations__)):
            raise InputError(f"there is no option {stray[0]}; sweeps take {', '.join(Options.__annotations__)}")
        self._plan = Plan(options.get("method"))
        self._largest: dict[bool, int] = {}
        """The largest size that has been merged, and that has been swept."""
        self._families = families = [work.family for work in plan]
        relist(families)
        for work in plan:
            if work.sizes:
                tell_if_not_narrowed(work.family.of_size(work.sizes[-1]))
        given = options.get("max_memory")
        memory = MAX_MEMORY if given is None else size_in_bytes(given, "max_memory")
        self._allowance = Allowance(math.inf if given is None else memory)
        self._schedule = Schedule(plan, self._plan.method, options.get("max_words"), self._allowance)
        self._empty: dict[Family, bool] = {}
        self._progress = Progress(
            self._schedule.total, options.get("progress"), counts_words=not self._schedule.may_merge
        )
        self._cache, self._where, self.reached = cache, "at the start", ""
        evidence = Evidence(uses, families)
        self._workers = self._hire(options.get("jobs"), options.get("executor"), evidence)
        self._checkpoint: Checkpoint | None = None
        if (path := options.get("checkpoint")) is not None:
            from permstat.engine import checkpoint

            self._checkpoint = checkpoint.Checkpoint(
                path, question, [*(use.entry for use in uses), *families], evidence
            )
        self.merger = Merger(memory, self._progress, self._checkpoint, self._merging)

    @staticmethod
    def _hire(jobs: int | None, executor: object, evidence: Evidence) -> Workers | None:
        jobs = None if jobs is None else integer(jobs, "jobs")
        if jobs is not None and jobs < 1 and jobs != -1:
            raise InputError(f"jobs must be at least 1, or -1 for one a core, not {jobs}")
        if executor is None and jobs in (None, 1):
            return None
        from permstat.engine import workers

        return workers.Workers(jobs, executor, evidence)

    def __enter__(self) -> Sweep:
        self._plan.__enter__()
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        self._plan.__exit__()
        with ExitStack() as stack:
            if self._checkpoint:
                if self._workers and self._workers.discredited:
                    self._checkpoint.undo()
                stack.callback(self._checkpoint.save)
            stack.callback(self._progress.close)
            if self._workers:
                self._workers.close(abruptly=error is not None)
        if isinstance(error, KeyboardInterrupt):
            parts = [f"interrupted {self._where}", self.reached]
            if self._checkpoint:
                parts.append(f"run it again with the checkpoint {self._checkpoint.path} to resume")
            raise Interrupted("; ".join(filter(None, parts))) from None
        if isinstance(error, MemoryError):
            limit = self._allowance.memory.described(error)
            parts = [f"{self._where}, it takes more memory than {limit}", self.reached]
            raise LimitError("; ".join(filter(None, parts))) from None
        peopled = {sized.of_size(None) for sized, is_empty in self._empty.items() if not is_empty}
        for family in () if error else dict.fromkeys(sized.of_size(None) for sized in self._empty):
            if family not in peopled:
                tell_if_always_empty(family)

    def method_used(self) -> str | None:
        """What has run at the largest size since this was last asked; None if a checkpoint has left nothing to do."""
        swept, merged = (self._largest.pop(is_merged, -1) for is_merged in (False, True))
        in_python = self._plan.method == "python" or swept in self._plan.in_python
        self._plan.in_python.clear()
        return "states" if merged > swept else None if swept < 0 else "python" if in_python else "compiled"

    def _note(self, n: int, *, is_merged: bool = False) -> None:
        is_merged |= self._plan.method == "states"
        self._largest[is_merged] = max(n, self._largest.get(is_merged, 0))

    def pause(self) -> None:
        """Wipe the progress bar, so that a result can be printed. It comes back by itself."""
        self._progress.close()

    def stage(self, key: str, compute: Callable[[], T]) -> T:
        """What `compute` returns, which must be plain data. A checkpoint keeps it in place of the runs within."""
        return self._checkpoint.stage(key, compute) if self._checkpoint else compute()

    def run(self, key: str, job: J, family: Family) -> J:
        """Give the job every block of a family of one size, or as many as it needs."""
        if self._plan.method == "states" and family.n:
            raise InputError(ONLY_COUNTS)
        listing, checkpoint, run = listing_of(family), self._checkpoint, Run(job)
        count, extent = listing.block_count(), self._schedule.extents.get(family, 0)
        changing = checkpoint.changing if checkpoint else nullcontext
        if checkpoint:
            checkpoint.resume(run_name(key, family), run, family)

        def where() -> str:
            return f"at n = {listing.n}, {run.next_block / max(count, 1):.0%} of the way through {phrase(family)}"

        self._progress.skip(extent * run.next_block / max(count, 1))
        self._where = where()
        self._plan.begin(extent * (1 - run.next_block / max(count, 1)))
        if not job.done and (run.next_block < count or not count):
            self._note(listing.n)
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
                self._where = where()
                self._plan.words -= extent * share
                self._progress.advance(extent * share, f"n = {listing.n}")
                if job.done:
                    break
                if run.next_block < count:
                    self._allowance.check(job.memory(), "sweeping", family)
        self._plan.begin(0)
        if run.words or run.next_block == count:
            self._empty[family] = not run.words
        return job

    def tally(self, key: str, statistics: Sequence[Statistic], family: Family, n: int) -> Tally:
        """How often the statistics of some work in the plan take each value at size n."""
        merged = self._merged_tally(key, statistics, family, n)
        return merged or self.run(key, Count(statistics), family.of_size(n)).result()

    def count(self, key: str, family: Family, n: int) -> int:
        """The number of members of size n."""
        if merged := self._merged_tally(key, (), family, n):
            return int(merged.counts.sum())
        if is_swept(sized := family.of_size(n)):
            return self.run(key, Pass(), sized).words
        self._note(0 if is_whole(family) else n)  # a formula should not hide how the others were counted
        members = listing_of(sized).count()
        self._empty[sized] = not members
        if offer := self._schedule.offer((), family, n):
            self._progress.advance(offer.weight, f"n = {n}")
        return members

    def _merged_tally(self, key: str, statistics: Sequence[Statistic], family: Family, n: int) -> Tally | None:
        """None if there is to be a sweep."""
        if not (offer := self._schedule.offer(statistics, family, n)):
            return None
        sized, workers = family.of_size(n), self._workers.width() if self._workers else 1
        found = self.merger.tally(key, statistics, family, n, offer._replace(seconds=offer.seconds / workers))
        if not isinstance(found, Tally):
            self._schedule.fall_back(statistics, sized, found, self.reached)
            return None
        self._empty[sized] = not len(found.counts)
        if statistics and not is_whole(family):  # it may take a search of n! words to find this out again
            self.stage(self._emptiness(family, n), lambda: self._empty[sized])
        return found

    def _merging(self, family: Family, letters: int) -> None:
        self._where = f"at n = {family.n}, {letters} letters into {phrase(family)}"
        self._note(size_of(family), is_merged=True)

    def _emptiness(self, family: Family, n: int) -> str:
        return f"empty | {self._families.index(family)} | n = {n}"

    def is_empty(self, family: Family, n: int) -> bool:
        """Whether a family of the plan has no members of size n. Once it has been counted, this costs nothing."""
        if (sized := family.of_size(n)) not in self._empty:
            stored = self._checkpoint and self._checkpoint.result_of(self._emptiness(family, n))
            self._empty[sized] = bool(stored) or (
                stored is None and not is_whole(sized) and listing_of(sized).is_empty()
            )
        return self._empty[sized]

    def _swept(self, job: Job, family: Family, start: int, count: int) -> Generator[Swept, None, None]:
        """The runs of blocks from `start` on, in order."""
        listing = listing_of(family)
        if job.done or start >= count:
            return
        if self._cache and isinstance(listing, FactorialListing) and listing.n <= SUFFIX:
            part, level = job.fresh(), self._cache.level(family)
            part.visit(level)
            yield Swept(count, level.size, part.findings())
        elif self._workers and self._workers.worth_using(listing.n, count - start):
            yield from self._workers.findings(job, family, start, count, self._plan)
        else:
            for k in range(start, count):
                yield visit(job, family, k, k + 1)

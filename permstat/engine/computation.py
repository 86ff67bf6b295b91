"""One question's computation: its limits, its progress and checkpoint, and the method for each size."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from types import TracebackType
from typing import TYPE_CHECKING, TypeVar

from permstat.algebra.statistics import Statistic
from permstat.engine.evidence import Evidence, Use
from permstat.engine.family_notices import tell_if_always_empty, tell_if_not_narrowed
from permstat.engine.jobs import Count, Job, Pass
from permstat.engine.progress import Progress
from permstat.engine.schedule import ONLY_COUNTS, Allowance, Schedule, Work, is_swept
from permstat.engine.status import Status
from permstat.engine.sweep import Sweeps
from permstat.engine.tally import Tally
from permstat.engine.transfer_runs import MAX_MEMORY, TransferRuns
from permstat.errors import InputError, Interrupted, LimitError
from permstat.evaluation.cache import BlockCache
from permstat.evaluation.listings import listing_of
from permstat.evaluation.plan import Plan
from permstat.families import Family
from permstat.families.listing_choice import relist
from permstat.families.narrowing import is_whole
from permstat.families.parent import is_resized, length_of, plain_of, rule_of
from permstat.options import Options, refuse_unknown
from permstat.reading.integers import integer, size_in_bytes
from permstat.reading.regex import regex

if TYPE_CHECKING:
    from permstat.engine.checkpoint import Checkpoint
    from permstat.engine.workers import Workers


J = TypeVar("J", bound=Job)
T = TypeVar("T")

_AT_N = regex(r"\bat n = [0-9]+")


def _in_words(family: Family, n: int) -> tuple[Family, int]:
    """The family with no rule of `at`, and the size of its words at n."""
    return plain_of(family), rule_of(family).size(n)


class Computation:
    """Counts and sweeps for one question, within a `with` block.

    `question` and `uses`, the entries that it involves, identify it to a checkpoint. `works` lists the
    families that it will go over, and the sizes of each.

    A caller's n is the one in the rule of `at`, if a family has such a rule. It is turned into the size of the words
    here, so the rest of the engine meets no rules.
    """

    def __init__(
        self,
        question: str,
        uses: Sequence[Use],
        works: Sequence[Work],
        options: Options,
        *,
        cache: BlockCache | None = None,
    ) -> None:
        refuse_unknown(options)
        self._plan = Plan(options.get("method"))
        self._status = Status(self._plan)
        self._has_rules = any(is_resized(work.family) for work in works)
        works = [Work(plain_of(family), rule_of(family).sizes(sizes), counted) for family, sizes, counted in works]
        uses = [use._replace(family=plain_of(use.family)) for use in uses]
        self._families = families = [work.family for work in works]
        relist(families)
        for work in works:
            if work.sizes:
                tell_if_not_narrowed(work.family.of_size(work.sizes[-1]))
        given = options.get("max_memory")
        memory = MAX_MEMORY if given is None else size_in_bytes(given, "max_memory")
        self._allowance = Allowance(math.inf if given is None else memory)
        try:
            self._schedule = Schedule(works, self._plan.method, options.get("max_words"), self._allowance)
        except LimitError as error:
            error.args = (self._clarified(str(error)),)
            raise
        self._empty: dict[Family, bool] = {}
        self._progress = Progress(
            self._schedule.total, options.get("progress"), counts_words=not self._schedule.may_transfer
        )
        self.reached = ""
        """What has been established so far, for the message of an interruption."""
        evidence = Evidence(uses, families)
        self._workers = self._hire(options.get("jobs"), options.get("executor"), evidence)
        self._checkpoint: Checkpoint | None = None
        if (path := options.get("checkpoint")) is not None:
            from permstat.engine import checkpoint

            self._checkpoint = checkpoint.Checkpoint(
                path, question, [*(use.entry for use in uses), *families], evidence
            )
        self._sweeps = Sweeps(
            self._plan, self._status, self._progress, self._allowance, self._checkpoint, self._workers, cache
        )
        is_forced = self._plan.method == "states"
        self.transfer = TransferRuns(memory, self._status, self._progress, self._checkpoint, is_forced=is_forced)

    @staticmethod
    def _hire(jobs: int | None, executor: object, evidence: Evidence) -> Workers | None:
        jobs = None if jobs is None else integer(jobs, "jobs")
        if jobs is not None and jobs < 1 and jobs != -1:
            raise InputError(f"jobs must be at least 1, or -1 for one a core, not {jobs}")
        if executor is None and jobs in (None, 1):
            return None
        from permstat.engine import workers

        return workers.Workers(jobs, executor, evidence)

    def _clarified(self, message: str) -> str:
        """A message of the engine's. Beside `at`, it must say that the n at which it stopped is not the caller's."""
        return _AT_N.sub(r"\g<0> (the size of the words)", message, count=1) if self._has_rules else message

    def __enter__(self) -> Computation:
        """What is out of reach is refused now, and not after the smaller sizes have been swept for hours."""
        with ExitStack() as stack:
            self._plan.__enter__()
            stack.push(self)
            for family, sizes, counted in self._schedule.doubtful:
                if given_up := self.transfer.walks.look_ahead(counted or (), family, sizes[-1]):
                    self._schedule.fall_back(counted or (), family.of_size(sizes[-1]), given_up, "")
            stack.pop_all()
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
            parts = [self._clarified(f"interrupted {self._status.where}"), self.reached]
            if self._checkpoint:
                parts.append(f"run it again with the checkpoint {self._checkpoint.path} to resume")
            raise Interrupted("; ".join(filter(None, parts))) from None
        if isinstance(error, LimitError):
            error.args = (self._clarified(str(error)),)
        if isinstance(error, MemoryError):
            limit = self._allowance.memory.described(error)
            parts = [f"{self._clarified(self._status.where)}, it takes more memory than {limit}", self.reached]
            raise LimitError("; ".join(filter(None, parts))) from None
        peopled = {sized.of_size(None) for sized, is_empty in self._empty.items() if not is_empty}
        for family in () if error else dict.fromkeys(sized.of_size(None) for sized in self._empty):
            if family not in peopled:
                tell_if_always_empty(family)

    def method_used(self) -> str | None:
        """What has run at the largest size since this was last asked; None if a checkpoint has left nothing to do."""
        return self._status.method_used()

    def pause(self) -> None:
        """Wipe the progress bar, so that a result can be printed. It comes back by itself."""
        self._progress.close()

    def stage(self, key: str, compute: Callable[[], T]) -> T:
        """What `compute` returns, which must be plain data. A checkpoint keeps it in place of the runs within."""
        return self._checkpoint.stage(key, compute) if self._checkpoint else compute()

    def sweep(self, key: str, job: J, family: Family) -> J:
        """Give the job every block of a family of one size, or as many as it needs."""
        if self._plan.method == "states" and length_of(family):
            raise InputError(ONLY_COUNTS)
        if (is_empty := self._sweeps.run(key, job, family, self._schedule.extents.get(family, 0))) is not None:
            self._empty[family] = is_empty
        return job

    def tally(self, key: str, statistics: Sequence[Statistic], family: Family, n: int) -> Tally:
        """How often the statistics of one of the works take each value at size n."""
        family, n = _in_words(family, n)
        transferred = self._by_transfer(key, statistics, family, n)
        return transferred or self.sweep(key, Count(statistics), family.of_size(n)).result()

    def count(self, key: str, family: Family, n: int) -> int:
        """The number of members of size n."""
        family, n = _in_words(family, n)
        if transferred := self._by_transfer(key, (), family, n):
            return int(transferred.counts.sum())
        if is_swept(sized := family.of_size(n)):
            return self.sweep(key, Pass(), sized).words
        self._status.note(0 if is_whole(family) else n)  # a formula should not hide how the others were counted
        members = listing_of(sized).count()
        self._empty[sized] = not members
        if attempt := self._schedule.attempt((), family, n):
            self._progress.advance(attempt.weight, f"n = {n}")
        return members

    def first_exception(self, key: str, exceptions: Statistic, family: Family, n: int) -> list[int] | bool:
        """The first word of size n on which the statistic of one of the works is not 0, or False if there is none.

        It is True if that is left to a sweep.
        """
        family, n = _in_words(family, n)
        if (found := self._by_transfer(key, [exceptions], family, n)) is None:
            return True
        return bool(found.columns[0].any()) and self.transfer.walks.first_word(exceptions, family, n)

    def _by_transfer(self, key: str, statistics: Sequence[Statistic], family: Family, n: int) -> Tally | None:
        """None if there is to be a sweep."""
        if not (attempt := self._schedule.attempt(statistics, family, n)):
            return None
        sized, workers = family.of_size(n), self._workers.width() if self._workers else 1
        found = self.transfer.tally(key, statistics, family, n, attempt._replace(seconds=attempt.seconds / workers))
        if not isinstance(found, Tally):
            self._schedule.fall_back(statistics, sized, found, self.reached)
            return None
        self._empty[sized] = not len(found.counts)
        if statistics and not is_whole(family):  # it may take a search of n! words to find this out again
            self.stage(self._emptiness(family, n), lambda: self._empty[sized])
        return found

    def _emptiness(self, family: Family, n: int) -> str:
        return f"empty | {self._families.index(family)} | n = {n}"

    def is_empty(self, family: Family, n: int) -> bool:
        """Whether a family of the works has no members of size n. Once it has been counted, this costs nothing."""
        family, n = _in_words(family, n)
        if (sized := family.of_size(n)) not in self._empty:
            stored = self._checkpoint and self._checkpoint.result_of(self._emptiness(family, n))
            self._empty[sized] = bool(stored) or (
                stored is None and not is_whole(sized) and listing_of(sized).is_empty()
            )
        return self._empty[sized]

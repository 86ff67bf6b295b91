"""Sharing blocks among local processes, or over any executor."""

from __future__ import annotations

import os
import signal
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

import cloudpickle

from permstat.engine.evidence import Evidence, Sample
from permstat.engine.jobs import Job
from permstat.engine.shipping import pickled
from permstat.engine.tasks import Blocks, Header, Report, Swept, this_process, visit, work
from permstat.errors import InputError, WorkerError, describe
from permstat.evaluation.plan import Plan
from permstat.families import Family
from permstat.families.family import is_small
from permstat.families.foreign import sage_imports
from permstat.language.names import NAMES
from permstat.reading.integers import brief
from permstat.reading.notices import notice

TASK_SECONDS = 0.1
CLUSTER_TASK_SECONDS = 0.5
MAX_TASK_BLOCKS = 1024
IDLE_SECONDS = 10


def _leave_ctrl_c_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _own_entries() -> list[tuple[str, bytes]]:
    entries = []
    for noun, entry in NAMES.own():
        with suppress(Exception):  # if the question uses it, sending the job fails and says so
            entries.append((noun, pickled(entry)))
    return entries


class Workers:
    """At most two tasks a worker are in flight, and their findings are taken in the order of the blocks."""

    def __init__(self, jobs: int | None, executor: Any, evidence: Evidence) -> None:
        if hasattr(executor, "get_executor"):
            executor = executor.get_executor(pure=False)
        if executor is not None and not hasattr(executor, "submit"):
            raise InputError(f"executor must be a concurrent.futures executor or a Dask client, not {brief(executor)}")
        self._executor, self._local = executor, executor is None
        self._jobs, self._evidence = jobs, evidence
        self._reusable = not evidence  # local workers are kept only if no user's code can have left a trace in them
        self._header = Header(this_process(), os.urandom(8), _own_entries(), sage_imports())
        self._small: list[Sample] = []
        self._warned = False
        self.discredited = False
        """Whether one has differed from this process, so that what any of them has found is in doubt."""

    def worth_using(self, family: Family, blocks: int) -> bool:
        return not self._local or (blocks > 1 and not is_small(family))

    def width(self) -> int:
        """How many there are."""
        if self._jobs not in (None, -1):
            return self._jobs or 1
        if client := getattr(self._executor, "_client", None):  # Dask's; a cluster may grow as it works
            return max(1, sum(client.nthreads().values()))
        from loky import cpu_count

        return int(getattr(self._executor, "_max_workers", None) or cpu_count())

    def _submit(self, job: Job, family: Family, blocks: Blocks) -> Future[Report | str]:
        if self._executor is None:
            from loky import get_reusable_executor

            self._executor = get_reusable_executor(
                self.width(),
                timeout=IDLE_SECONDS,
                reuse="auto" if self._reusable else False,
                initializer=_leave_ctrl_c_to_the_parent,
                env={"OPENBLAS_NUM_THREADS": "1"},
            )
        try:
            task = (cloudpickle.dumps if self._reusable else pickled)((job.fresh(), family, self._evidence))
        except Exception as error:
            raise WorkerError(f"the question cannot be sent to workers: {describe(error)}") from error
        try:
            future: Future[Report | str] = self._executor.submit(work, self._header, task, blocks)
        except Exception as error:
            raise WorkerError(f"the executor takes no work: {describe(error)}") from error
        return future

    def _vouch_for(self, report: Report) -> None:
        """Raise unless the worker's definitions give what they give here."""
        small = [] if report.small == self._small else report.small
        for sample in filter(None, [*small, report.swept.sample]):
            if found := self._evidence.difference(sample):
                self.discredited = True
                raise WorkerError(
                    "{} differs on a worker: on {} it gives {} there, and {} here. ".format(*found)
                    + "Does it import a module, or read a file or a cache, that has changed? jobs=1 needs no workers"
                )
        self._small = report.small

    def _instead(self, job: Job, family: Family, blocks: range, message: str) -> Iterator[Swept]:
        """Visit blocks on which a worker has failed."""
        yield from (visit(job, family, k, k + 1) for k in blocks)
        if not self._warned:
            self._warned = True
            notice(f"this process does the work, on one core, since on a worker {message}")

    def findings(self, job: Job, family: Family, start: int, count: int, plan: Plan) -> Iterator[Swept]:
        """The runs of blocks from `start` on, in order."""
        flying: deque[tuple[int, int, Future[Report | str]]] = deque()
        blocks, width, target = 1, self.width(), TASK_SECONDS if self._local else CLUSTER_TASK_SECONDS
        try:
            while start < count or flying:
                while start < count and len(flying) < 2 * width:
                    stop = start + max(1, min(blocks, (count - start) // (2 * width)))  # shorter near the end
                    flying.append(
                        (start, stop, self._submit(job, family, Blocks(start, stop, plan.method, plan.extent)))
                    )
                    start = stop
                first, stop, future = flying[0]
                try:
                    report = future.result()
                except Exception as error:
                    raise WorkerError(f"a worker failed at n = {family.n}: {describe(error)}") from error
                flying.popleft()
                if isinstance(report, str):
                    yield from self._instead(job, family, range(first, stop), report)
                    continue
                self._vouch_for(report)
                plan.in_python |= report.in_python
                for message in report.notices:
                    plan.tell(message)
                blocks = min(int((stop - first) * target / max(report.seconds, 1e-4)), 4 * blocks, MAX_TASK_BLOCKS) or 1
                width = width if self._local or stop % 64 else self.width()
                yield report.swept
        finally:
            for _, _, future in () if self._local else flying:  # the few that are left locally just finish
                future.cancel()

    def close(self, *, abruptly: bool) -> None:
        """Stop the local processes, unless they can serve the next question. A user's executor is left alone."""
        if self._local and self._executor is not None and (abruptly or not self._reusable):
            self._executor.shutdown(wait=True, kill_workers=True)

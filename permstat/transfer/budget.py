"""What a walk may spend: memory, which is measured, and time, which is reckoned so that every run decides alike."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import psutil

from permstat.compiler.refusal import Place
from permstat.evaluation.memory_limits import left_by_cgroups, left_by_ulimit

_SMALL = 1 << 16


class OutOfTime(Exception):
    """Another way would be cheaper."""


class PastLimit(MemoryError):
    """The limit would be passed. Any other MemoryError means that the system has refused."""


def _size_text(size: float) -> str:
    unit, scale = ("GB", 1e9) if size >= 1e9 else ("MB", 1e6) if size >= 1e6 else ("bytes", 1)
    return f"{size / scale:,.1f}".removesuffix(".0") + f" {unit}"


class Memory:
    """How far the process may grow from now on: by the limit, or by what the system leaves it if that is less."""

    def __init__(self, limit: float) -> None:
        self._process = psutil.Process()
        self._at_first = (used := self._process.memory_info()).rss
        free, self._keeper = min(
            [
                (psutil.virtual_memory().available, "this machine"),
                *((left, "the memory limit of this job or container") for left in left_by_cgroups()),
                *left_by_ulimit(used.vms, getattr(used, "data", 0)),
            ]
        )
        self._given, self.limit = limit, min(limit, 0.8 * free)
        self.kept: dict[Any, Any] = {}
        """What has been derived for the question, and will be needed again."""

    def need(self, more: float) -> None:
        """Raise PastLimit unless there is room for so many more bytes."""
        if more > min(_SMALL, self.limit) and self._process.memory_info().rss - self._at_first + more > self.limit:
            raise PastLimit

    def described(self, error: MemoryError | None = None) -> str:
        """The limit, or whatever else has caused the error, to follow "more than"."""
        if error and not isinstance(error, PastLimit):
            return f"{self._keeper} allows"
        if self.limit < self._given:
            return f"the {_size_text(self.limit)} that {self._keeper} can spare"
        return f"max_memory = {_size_text(self.limit)} (--max-memory), which you can raise"


class Budget:
    """That of one walk, or of several in turn."""

    def __init__(self, memory: Memory, seconds: float = math.inf) -> None:
        self.memory, self.spent, self.seconds, self.most_needed = memory, 0.0, seconds, 0.0
        self.overhead = 0.0
        self.widest: tuple[int, Place | None] = 0, None
        """The most nodes that a layer of a diagram has had, and the line of the function that it was built for."""
        self.on_step: Callable[[], object] = lambda: None
        """It is called many times a letter, before the work is done."""

    def need(self, more: float) -> None:
        """Raise MemoryError unless there is room for so many more bytes."""
        self.most_needed = max(self.most_needed, more)
        self.on_step()
        self.memory.need(more)

    def spend(self, nanoseconds: float, *, overhead: float = 0) -> None:
        """Raise OutOfTime unless there is time for work that is about to be done.

        Its `overhead` is a further time, which does not grow with the number of states.
        """
        if self.spent + (nanoseconds + overhead) / 1e9 > self.seconds:
            raise OutOfTime
        self.spent += (nanoseconds + overhead) / 1e9
        self.overhead += overhead / 1e9
        self.on_step()

    @contextmanager
    def share(self, seconds: float) -> Iterator[Budget]:
        """A budget for a trial, which is left off if it takes longer. If this one runs out first, that is raised."""
        own = Budget(self.memory, min(seconds, self.seconds - self.spent))
        try:
            yield own
        except OutOfTime:
            if own.seconds < seconds:  # it might have been the best
                raise
        self.spent += own.spent

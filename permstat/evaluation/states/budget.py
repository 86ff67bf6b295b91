"""What a walk may spend: memory, which is measured, and time, which is reckoned so that every run decides alike."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

_CONTAINER_LIMITS = "/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"
_SMALL = 1 << 16


class OutOfTime(Exception):
    """Another way would be cheaper."""


class Memory:
    """How far the process may grow from now on: by the limit, or by what the machine has free if that is less."""

    def __init__(self, limit: float) -> None:
        self._process = psutil.Process()
        self._at_first = self._process.memory_info().rss
        free = [psutil.virtual_memory().available]
        for path in _CONTAINER_LIMITS:
            with suppress(OSError, ValueError):
                free.append(int(Path(path).read_text()) - self._at_first)
        self.limit = min(limit, 0.8 * min(free))
        self.is_all = self.limit < limit
        """Whether it is the machine that sets the limit."""

    def need(self, more: float) -> None:
        """Raise MemoryError unless there is room for so many more bytes."""
        if more > min(_SMALL, self.limit) and self._process.memory_info().rss - self._at_first + more > self.limit:
            raise MemoryError


class Budget:
    """That of one walk, or of several in turn."""

    def __init__(self, memory: Memory, seconds: float = math.inf) -> None:
        self._memory, self.need, self.spent, self._seconds = memory, memory.need, 0.0, seconds

    def spend(self, nanoseconds: float) -> None:
        """Raise OutOfTime unless there is time for work that is about to be done."""
        if self.spent + nanoseconds / 1e9 > self._seconds:
            raise OutOfTime
        self.spent += nanoseconds / 1e9

    @contextmanager
    def share(self, seconds: float) -> Iterator[Budget]:
        """A budget for a trial, which is simply left off if it runs out."""
        own = Budget(self._memory, min(seconds, self._seconds - self.spent))
        with suppress(OutOfTime):
            yield own
        self.spent += own.spent

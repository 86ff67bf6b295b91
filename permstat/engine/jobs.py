"""What a sweep does with each block.

A job hands out `fresh` copies of itself, which `visit` blocks, maybe in other processes. It then `merge`s
them in the order of the blocks, so its result does not depend on how the work was shared.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any, Generic, TypedDict

import numpy as np
from typing_extensions import TypeVar

from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic, value_kind
from permstat.engine.tally import Tally, merged, tally
from permstat.errors import LimitError
from permstat.evaluation.arrays import from_values
from permstat.evaluation.block import Block
from permstat.evaluation.listings import ranks_of, whole_listing
from permstat.families import Family
from permstat.families.kind import kind_of
from permstat.families.listing import Entries
from permstat.families.naming import family_text, phrase
from permstat.families.rows import Array

MAX_COLLISION_SIZE = 13
"""The largest n at which a bit for each of the n! images fits in a gigabyte."""
MAX_INDEXED = 2 * 10**7
"""Images of a kind that no formula ranks. They are all held in memory."""
_PART_COST = 1000
"""Merging a part of a tally, however small, costs as much as so many more values."""


F = TypeVar("F", default=Any)


class Job(ABC, Generic[F]):
    """Its findings are an F."""

    @property
    def done(self) -> bool:
        """Whether no further block can change the result."""
        return False

    @abstractmethod
    def fresh(self) -> Job:
        """A job for the work that is still open, which has seen nothing."""

    @abstractmethod
    def visit(self, block: Block) -> None: ...

    @abstractmethod
    def findings(self) -> F:
        """What a fresh job has found, free of users' functions."""

    @abstractmethod
    def merge(self, findings: F) -> None: ...

    def accounts_for(self, words: int) -> bool:
        """Whether what it holds can have come from this many words. After this, reading it changes nothing."""
        return True

    def memory(self) -> float:
        """About the bytes that it takes at its peak, from what it holds so far."""
        return 0

    def state(self) -> object:
        """What a checkpoint stores: lists, dicts, integers and arrays."""
        return self.findings()

    def restore(self, state: Any) -> None:
        self.merge(state)


class Counted(TypedDict):
    """A tally, as checkpoints store it."""

    columns: list[Array]
    counts: Array


class Count(Job[Counted]):
    """The tally of a tuple of statistics."""

    def __init__(self, statistics: Sequence[Statistic]) -> None:
        self.statistics = statistics
        self._parts: list[Tally] = []
        self._settled = self._pending = 0

    def fresh(self) -> Count:
        return Count(self.statistics)

    def visit(self, block: Block) -> None:
        self._add(tally([block.values(statistic) for statistic in self.statistics]))

    def _add(self, part: Tally) -> None:
        self._parts.append(part)
        self._pending += len(part.counts) + _PART_COST
        if self._pending > max(self._settled // 2, 500_000):
            self.result()

    def result(self) -> Tally:
        if not self._parts:
            return tally([from_values([], value_kind(statistic)) for statistic in self.statistics])
        if len(self._parts) > 1:
            self._parts = [merged(self._parts)]
        self._settled, self._pending = len(self._parts[0].counts), 0
        return self._parts[0]

    def memory(self) -> float:
        return (self._settled + self._pending - _PART_COST * len(self._parts)) * (60 + 10 * len(self.statistics))

    def accounts_for(self, words: int) -> bool:
        return int(self.result().counts.sum()) == words

    def findings(self) -> Counted:
        columns, counts = self.result()
        return {"columns": list(columns), "counts": counts}

    def merge(self, findings: Counted) -> None:
        if len(findings["counts"]):
            self._add(Tally(findings["columns"], findings["counts"]))


class Pass(Job[int]):
    """The number of words."""

    words = 0

    def fresh(self) -> Pass:
        return Pass()

    def visit(self, block: Block) -> None:
        self.words += block.size

    def accounts_for(self, words: int) -> bool:
        return self.words == words

    def findings(self) -> int:
        return self.words

    def merge(self, findings: int) -> None:
        self.words += findings


Claim = Callable[[Block], Array]
"""Something said of every word: it gives the words of a block of which it is false."""


class Refute(Job[dict[str, list[int]]]):
    """For each claim, the first word of which it is false. A refuted claim is not tried again."""

    def __init__(self, claims: Mapping[str, Claim], *, first_only: bool = False) -> None:
        self.open, self.first_only = dict(claims), first_only
        self.refuted: dict[str, Entries] = {}

    @property
    def done(self) -> bool:
        return not self.open or (self.first_only and bool(self.refuted))

    def fresh(self) -> Refute:
        return Refute({} if self.done else self.open, first_only=self.first_only)

    def visit(self, block: Block) -> None:
        found = {}
        for label, claim in self.open.items():
            if (failures := claim(block)).any():
                found[label] = block.rows[:, failures.argmax()].tolist()
        self.merge(found)

    def findings(self) -> dict[str, list[int]]:
        return {label: list(word) for label, word in self.refuted.items()}

    def merge(self, findings: dict[str, list[int]]) -> None:
        if not self.done:
            for label, word in findings.items():
                if self.open.pop(label, None) is not None:
                    self.refuted[label] = tuple(word)


class Collide(Job[list[Array]]):
    """The first image, by its rank, that a map gives to a second word of size n."""

    def __init__(self, mapping: Map, n: int) -> None:
        self.admit(n, mapping.codomain)
        self.mapping, self.n, self._images = mapping, n, whole_listing(mapping.codomain.of_size(n)).count()
        self.repeated: int | None = None
        self._ranks: list[Array] = []
        self._seen: Array | None = None

    @staticmethod
    def admit(n: int, codomain: Family) -> None:
        if (kind := kind_of(codomain)).is_grown:
            most = math.factorial(MAX_COLLISION_SIZE) if kind.listing else MAX_INDEXED
            if whole_listing(codomain.of_size(n)).extent(most) > most:
                more = f"at n = {n} there are more {phrase(codomain)}"
                raise LimitError(f"collisions are sought among at most {most:,} images, and {more}")
        elif n > MAX_COLLISION_SIZE:
            raise LimitError(f"seeking collisions takes a bit for each word, so it stops at n = {MAX_COLLISION_SIZE}")

    @property
    def done(self) -> bool:
        return self.repeated is not None

    def memory(self) -> float:
        return self._images / 8

    def fresh(self) -> Collide:
        job = copy(self)
        vars(job).update(_ranks=[], _seen=None)
        return job

    def visit(self, block: Block) -> None:
        self._ranks.append(ranks_of(block.image(self.mapping)))

    def findings(self) -> list[Array]:
        return self._ranks

    def merge(self, findings: list[Array]) -> None:
        for ranks in findings:
            if self.done:
                return
            if self._seen is None:
                self._seen = np.zeros(self._images // 8 + 1, np.uint8)
            ordered = np.sort(ranks)
            places, bits = ordered >> 3, np.uint8(1) << (ordered & 7).astype(np.uint8)
            if (self._seen[places] & bits).any() or (ordered[1:] == ordered[:-1]).any():
                again = np.ones(len(ranks), bool)
                again[np.unique(ranks, return_index=True)[1]] = False
                again |= (self._seen[ranks >> 3] >> (ranks & 7)) & 1 == 1
                self.repeated = int(ranks[again.argmax()])
            else:
                np.add.at(self._seen, places, bits)  # every bit is new, so adding sets it

    def accounts_for(self, words: int) -> bool:
        pieces = [] if self._seen is None else np.array_split(self._seen, 1 + (len(self._seen) >> 20))
        return self.done or sum(int(np.bitwise_count(piece).sum()) for piece in pieces) == words

    def state(self) -> object:
        return {"repeated": self.repeated, "seen": None if self.done else self._seen}

    def restore(self, state: Any) -> None:
        self.repeated, self._seen = state["repeated"], state["seen"]


class Together(Job[list[object]]):
    """Several jobs on the same blocks, which share what is computed there."""

    def __init__(self, jobs: Sequence[Job]) -> None:
        self.jobs = jobs

    @property
    def done(self) -> bool:
        return all(job.done for job in self.jobs)

    def fresh(self) -> Together:
        return Together([job.fresh() for job in self.jobs])

    def visit(self, block: Block) -> None:
        for job in self.jobs:
            if not job.done:
                job.visit(block)

    def findings(self) -> list[object]:
        return [job.findings() for job in self.jobs]

    def merge(self, findings: list[object]) -> None:
        for job, own in zip(self.jobs, findings, strict=True):
            job.merge(own)

    def accounts_for(self, words: int) -> bool:
        return all(job.accounts_for(words) for job in self.jobs)

    def state(self) -> object:
        return [job.state() for job in self.jobs]

    def restore(self, state: Any) -> None:
        for job, own in zip(self.jobs, state, strict=True):
            job.restore(own)


@dataclass
class Run:
    """A job on its way through one family of one size."""

    job: Job
    next_block: int = 0
    words: int = 0
    """How many words the blocks before it hold."""


def run_name(key: str, family: Family) -> str:
    """That of a run in a checkpoint."""
    return f"{key} | {family_text(family)} | n = {family.n}"

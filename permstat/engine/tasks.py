"""A task: a run of blocks given to a fresh job, here or in a worker."""

from __future__ import annotations

import os
import pickle
import threading
import time
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from permstat.engine.evidence import MANY, Sample
from permstat.engine.jobs import Job
from permstat.errors import PermstatError
from permstat.evaluation.block import Block
from permstat.evaluation.listings import listing_of
from permstat.evaluation.plan import Plan
from permstat.families import Family
from permstat.families.foreign import expect_sage, import_expected_sage
from permstat.families.listing_choice import relist
from permstat.language.names import NAMES

FEW = 32
"""The words in each of a worker's samples after its first. The sender evaluates them for all the workers."""

_PROCESS = os.urandom(8)
_installed: object = None
_installing = threading.Lock()
_latest = threading.local()


def this_process() -> tuple[int, bytes]:
    """What tells this process from its forks, and from those on other machines."""
    return os.getpid(), _PROCESS


@cache
def _keep_memory() -> None:
    """Have glibc keep freed memory, where it would hand a block's arrays back and fault them in again.

    Its threshold for that follows the largest allocation freed so far. Other allocators lose nothing.
    """
    np.empty(24 << 20, np.uint8)


class Swept(NamedTuple):
    """A run of blocks that has been visited."""

    stop: int
    """The number of the block after it."""
    words: int
    findings: object
    sample: Sample | None = None
    """What a worker's definitions give on the last of the blocks."""


def visit(job: Job, family: Family, start: int, stop: int) -> Swept:
    """What a fresh copy of the job finds in the blocks start .. stop - 1."""
    _keep_memory()
    job, listing, words = job.fresh(), listing_of(family), 0
    for k in range(start, stop):
        rows = listing.block(k)
        if rows.shape[1]:
            job.visit(Block(rows, family, first=k == 0))
            words += rows.shape[1]
        if job.done:
            break
    return Swept(stop, words, job.findings())


def _loaded(pickled: bytes) -> Any:
    if b"sage." in pickled:
        import_expected_sage()
    return pickle.loads(pickled)


def _install(entries: list[tuple[str, bytes]]) -> None:
    """Make this worker's names the sender's, as users' functions may look them up."""
    NAMES.forget_own()
    for noun, pickled in entries:
        with suppress(Exception):  # an entry that the question does not use must not stop it
            entry = _loaded(pickled)
            NAMES.add(noun, entry.name, entry)


class Header(NamedTuple):
    """What every task of one sweep is sent with."""

    sender: object
    sweep: bytes
    entries: list[tuple[str, bytes]]
    sage: list[str]
    """The modules by which the sender has imported Sage."""


class Blocks(NamedTuple):
    """Those of one task, with the sender's method, and the number of words of their size."""

    start: int
    stop: int
    method: str
    words: float


class Report(NamedTuple):
    """What a worker returns."""

    swept: Swept
    small: list[Sample]
    seconds: float
    in_python: set[int]
    notices: list[str]


class _Question:
    """A task, unpickled. A thread keeps its last, so that users' caches outlive one run of blocks."""

    def __init__(self, header: Header, task: bytes) -> None:
        global _installed
        with _installing:
            if new := header.sender != this_process() and _installed != header.sweep:
                expect_sage(header.sage)
            self._job, self._family, self._evidence = _loaded(task)
            if new:
                _install(header.entries)
                relist([self._family])
                _installed = header.sweep
        self.origin, self._small, self._wanted = (header.sweep, task), self._evidence.small(), MANY

    def report(self, blocks: Blocks) -> Report:
        began, notices = time.perf_counter(), list[str]()
        with Plan(blocks.method, notices.append) as plan:
            plan.begin(blocks.words)
            swept = visit(self._job, self._family, blocks.start, blocks.stop)
            seconds = time.perf_counter() - began
            sample = self._evidence.block(self._family, blocks.stop - 1, self._wanted)
        self._wanted = FEW
        return Report(swept._replace(sample=sample), self._small, seconds, plan.in_python, notices)


def work(header: Header, task: bytes, blocks: Blocks) -> Report | str:
    """A worker's entry point. If the task raises, it returns the message.

    The sender then repeats the task, and so gets the error with its cause.
    """
    question: _Question | None = getattr(_latest, "question", None)
    if question is None or question.origin != (header.sweep, task):
        question = _latest.question = _Question(header, task)
    try:
        return question.report(blocks)
    except PermstatError as error:
        return str(error)

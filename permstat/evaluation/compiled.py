"""The method that compiles: when that pays, and how its results are completed and checked by Python."""

from __future__ import annotations

import os
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from time import perf_counter
from types import MethodType
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from permstat.compiler import bytecode
from permstat.compiler.refusal import UNKNOWN_PYTHON, Obstacle
from permstat.errors import FastFormError, InputError
from permstat.evaluation.arrays import alike, differ
from permstat.evaluation.batch import MAX_FAST, Batch
from permstat.evaluation.plan import Plan, current
from permstat.families import Family
from permstat.families.kind import kind_of
from permstat.families.parent import size_of
from permstat.families.rows import Array

if TYPE_CHECKING:
    from permstat.compiler.kernel import Kernel

Role = Literal["integer", "set", "tuple", "image", "truth", "letters"]

WORTH_SECONDS = 0.25
"""About twice what compiling costs. "auto" compiles a function that Python would take longer over."""
_FEW = 1000
"""So few words stay in Python, which must evaluate most of them for the spot check anyway."""
_MANY = 2 * 10**6
"""So many words get machine code for their own n, which is about a quarter faster. Other sizes share theirs."""
_TRIAL = (16, 240)
"""The words that Python is timed on: the first few only warm it up."""
_KEPT = 64
_PACKAGE = os.path.join(Path(__file__).parents[1], "")


class Subject(NamedTuple):
    """A function of one word, and what a sweep makes of it."""

    name: str
    function: Callable[..., object]
    role: Role
    plainly: Callable[[Batch], Array]
    """The results by Python, with its errors."""
    doubts: Callable[[Batch, Array], Array] | None = None
    """The words whose compiled results Python would refuse."""
    obstacle: Obstacle | None = None
    """Why its results could not be used, whatever the function is."""
    extra: int | None = None
    """For images, their length if it is not that of the words. For letters, the one that has bit 0."""


@dataclass
class _History:
    """What is known of one function."""

    function: object
    bounds: tuple[range, tuple[int, int]]
    kernel: Kernel | None = None
    obstacle: Obstacle | None = None
    seconds: float = 0.0
    """In Python, since it was last compiled."""
    rates: dict[int, float] = field(default_factory=dict)
    """Python's seconds a word, at each size."""
    lost: int = 0
    """In how many blocks in a row machine code has been the slower."""


_histories: OrderedDict[Hashable, _History] = OrderedDict()
_turn = threading.Lock()
_unsaid = [f"{UNKNOWN_PYTHON}, so here plain functions run word by word: the answers are the same, but come slower"]


def _parent(batch: Batch) -> Family | None:
    """The family, if a definition may ask a word for it. Its machine code then serves that family alone."""
    return batch.family if kind_of(batch.family).is_grown else None


def _bounds(batch: Batch, words: float) -> tuple[range, tuple[int, int]]:
    """The lengths and the letters to compile for."""
    is_shared = batch.n <= MAX_FAST and words < _MANY and not _parent(batch)
    sizes = range(1, MAX_FAST + 1) if is_shared else range(batch.n, batch.n + 1)
    return sizes, (-128, 126) if kind_of(batch.family).least is None else (0, sizes[-1])


def _history(subject: Subject, batch: Batch, words: float) -> _History:
    # Prefixes come in many lengths, and `next_entries` is quick, so it takes more of them to repay code of their own.
    function, bounds = subject.function, _bounds(batch, words / 10 if subject.role == "letters" else words)
    parts = (function.__func__, function.__self__) if isinstance(function, MethodType) else (function,)
    key = *map(id, parts), subject.role, subject.extra, batch.family.Element, _parent(batch), bounds
    with _turn:
        _histories[key] = history = _histories.pop(key, None) or _History(function, bounds)
        if len(_histories) > _KEPT:
            _histories.popitem(last=False)
    return history


def _compile(subject: Subject, batch: Batch, history: _History) -> Kernel:
    from permstat.compiler.kernel import Kernel

    history.kernel = kernel = Kernel(
        subject.function, subject.role, batch.family.Element, *history.bounds, _parent(batch), subject.extra
    )
    history.seconds, history.lost, history.obstacle = 0.0, 0, kernel.obstacle
    return kernel


def _part(batch: Batch, chosen: slice | list[int]) -> Batch:
    return Batch(batch.rows[:, chosen], batch.family, first=batch.first)


def _alike(pieces: list[Array]) -> Sequence[Array]:
    """Masks meet sets only as sets. NumPy itself can mix the rows of images."""
    return alike(pieces) if pieces[0].ndim == 1 else pieces


def _joined(pieces: list[Array]) -> Array:
    return np.concatenate(_alike(pieces), axis=-1) if len(pieces) > 1 else pieces[0]


def _reason(subject: Subject, obstacle: Obstacle | None) -> str:
    place = obstacle.place if obstacle else None
    where = f" by {place}" if place and not place.file.startswith(_PACKAGE) else ""
    return f"{subject.name} is kept in Python{where}: {obstacle.what if obstacle else 'machine code is no faster'}"


def _in_python(subject: Subject, batch: Batch, history: _History) -> Array:
    began = perf_counter()
    found = subject.plainly(batch)
    history.seconds += (seconds := perf_counter() - began)
    history.rates[batch.n] = seconds / batch.size
    return found


def _by_kernel(subject: Subject, batch: Batch, history: _History, kernel: Kernel, plan: Plan) -> Array:
    began = perf_counter()
    found, left, history.obstacle = kernel.run(batch.rows)
    history.lost = history.lost + 1 if perf_counter() - began > history.rates.get(batch.n, 1.0) * batch.size else 0
    if subject.doubts and len(doubtful := np.flatnonzero(subject.doubts(batch, found))):
        left = sorted({*left, *doubtful.tolist()})
    if left:
        began = perf_counter()
        redone = subject.plainly(_part(batch, left))
        plan.charge(perf_counter() - began, batch.size, _reason(subject, history.obstacle))
        plan.in_python |= {size_of(batch.family)} if 2 * len(left) > batch.size else set()
        found, redone = _alike([found, redone])
        found = found.astype(np.promote_types(found.dtype, redone.dtype))
        found[..., left] = redone
    sample = sorted(set(batch.sample()).difference(left))
    if sample and (wrong := differ(found[..., sample], subject.plainly(_part(batch, sample)))).any():
        word = batch.word(sample[np.atleast_2d(wrong).any(axis=0).argmax()])
        raise FastFormError(
            f'compiled, {subject.name} gives another result on {word} than in Python: use method="python", '
            "and please report this"
        )
    return found


def _if_it_pays(subject: Subject, batch: Batch, history: _History, plan: Plan, words: float) -> Array:
    pieces, kernel = [], history.kernel
    while _unsaid and not bytecode.IS_READ:
        plan.tell(_unsaid.pop())
    # What has stopped it may have been changed since. But a function that changes it is not tried at every block.
    if kernel and (batch.first or not kernel.obstacle) and not kernel.is_current():
        kernel = history.kernel = history.obstacle = None
    if batch.n not in history.rates and batch.size > sum(_TRIAL):
        for count in _TRIAL:
            pieces.append(_in_python(subject, _part(batch, slice(count)), history))
            batch = _part(batch, slice(count, None))
    rate = history.rates.get(batch.n, 0.0)
    if kernel is None and history.seconds + rate * words > WORTH_SECONDS:
        kernel = _compile(subject, batch, history)
    if kernel and not kernel.obstacle and history.lost < 3:
        return _joined([*pieces, _by_kernel(subject, batch, history, kernel, plan)])
    plan.in_python.add(size_of(batch.family))
    if kernel:
        plan.charge(rate * batch.size, batch.size, _reason(subject, history.obstacle))
    return _joined([*pieces, _in_python(subject, batch, history)])


def evaluated(subject: Subject, batch: Batch) -> Array:
    """The results on a batch, by the method that has been asked for."""
    plan, obstacle = current(), subject.obstacle
    words = max(plan.words, batch.size)
    if not (batch.n and batch.size):
        return subject.plainly(batch)
    is_free = plan.method not in ("python", "compiled")
    if plan.method == "python" or (is_free and words <= _FEW):
        plan.in_python.add(size_of(batch.family))
        return subject.plainly(batch)
    if batch.rows.dtype != np.int8 or not (subject.role == "letters" or batch.span[1] < 127):
        obstacle = Obstacle("its words have entries outside -128..126")
    history = _history(subject, batch, max(words, plan.extent))
    if obstacle is None and is_free:
        return _if_it_pays(subject, batch, history, plan, words)
    if obstacle is None:
        if not (kernel := history.kernel) or not kernel.is_current():
            kernel = _compile(subject, batch, history)
        if (obstacle := kernel.obstacle) is None:
            return _by_kernel(subject, batch, history, kernel, plan)
    if plan.method == "compiled":
        raise InputError(f'{_reason(subject, obstacle)}; method="auto" would run it there')
    found = _in_python(subject, batch, history)
    plan.in_python.add(size_of(batch.family))
    plan.charge(history.rates[batch.n] * batch.size, batch.size, _reason(subject, obstacle))
    return found

"""The method that gives a position statistic's one predicate columns in place of a word.

A user's predicate that branches on the entries is left to the compiler, which is as quick. Columns follow the branches
only of the catalogue's, which must not wait for the compiler, and of one that writes `~` for `not`, which machine code
cannot read in that way.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any, cast

import numpy as np

from permstat.algebra.entry import Entry
from permstat.algebra.functions import Function, PositionStatistic
from permstat.errors import FastFormError
from permstat.evaluation.arrays import from_truths
from permstat.evaluation.batch import Batch
from permstat.evaluation.columns.column import MAX_PATHS, NotColumnwise, along_paths
from permstat.evaluation.columns.fitness import fitness
from permstat.families import Word
from permstat.families.rows import Array, to_rows

ADVICE = ": it is not fit for columns, so use ps.statistic"


def takes(leaf: Entry) -> bool:
    return isinstance(leaf, PositionStatistic) and fitness(leaf.predicate).fit


def compute(leaf: Entry, batch: Batch) -> Array | None:
    predicate = cast(PositionStatistic, leaf).predicate
    inverts = fitness(predicate).inverts
    most = 1 if leaf.spot_check and not inverts else MAX_PATHS

    def positions(test: Callable[[Any], object] = lambda result: result, literal: bool = False) -> Array:
        def truth(i: int) -> Array | bool:
            return along_paths(batch.rows, lambda w: test(predicate(w, i)), most, literal=literal, span=batch.span)

        return from_truths({i: truth(i) for i in range(1, batch.n + 1)}, batch.size)

    try:
        found, doubtful = positions(), []
        if inverts:  # where Python's `~` leads to a truth, it must be the same one
            true, false = positions(lambda result: result > 0, True), positions(lambda result: result == 0, True)
            doubtful = np.flatnonzero(true & ~found | false & found)[:1].tolist()
    except (Exception, NotColumnwise):
        return None  # word by word it either works, or fails on a word that can be named
    if doubtful:
        raise FastFormError(f"on {batch.word(doubtful[0])}, the `~` in {leaf} does not act as `not`: write `not`")
    return found


def read_as_not(predicate: Function, word: Word, i: int, result: int) -> bool | None:
    """The truth that a predicate meant by a negative result on one word, or None if that cannot be told.

    Python's ~True and ~False are -2 and -1, both true. A column knows that "not" was meant, and if the predicate is
    unfit for columns, the lowest bit must bear that out.
    """
    with suppress(Exception, NotColumnwise):
        truth = bool(along_paths(to_rows([word], len(word)), lambda w: predicate(w, i)))
        if truth == result & 1 or fitness(predicate).fit:
            return truth
    return None

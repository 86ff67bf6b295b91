"""Choosing how to compute a leaf of a tree, and holding the result to the plain definition."""

from __future__ import annotations

from typing import Protocol

import numpy as np

from permstat.algebra.entry import Entry, children_of
from permstat.algebra.maps import Map, image_of, owner_of, steps_of
from permstat.algebra.statistics import Operation, Statistic, value_of
from permstat.algebra.values import shown
from permstat.errors import FastFormError
from permstat.evaluation import python
from permstat.evaluation.arrays import value_at
from permstat.evaluation.batch import Batch
from permstat.evaluation.columns import forms, predicates
from permstat.families import Word
from permstat.families.family import is_whole, kind_of
from permstat.families.rows import Array
from permstat.reading.integers import spelled


class Method(Protocol):
    """A way to compute leaves with no Python for each word. A module will do."""

    ADVICE: str
    """What to add to the error if it disagrees with the plain definition."""

    def takes(self, leaf: Entry) -> bool:
        """Whether it is known to get this statistic or map right."""

    def compute(self, leaf: Entry, batch: Batch) -> Array | None:
        """A statistic's values, or the rows of a map's images. None leaves this batch to Python."""


METHODS: tuple[Method, ...] = (forms, predicates)
"""The first that takes a leaf is used."""


def _method_for(leaf: Entry) -> Method | None:
    return next((method for method in METHODS if method.takes(leaf)), None)


def has_fast_form(entry: Entry) -> bool:
    """Whether some method takes each leaf of the tree."""
    parts = steps_of(entry) if isinstance(entry, Map) else children_of(entry)
    if parts or isinstance(entry, Operation):
        return all(part.has_fast_form for part in parts)
    return _method_for(entry) is not None


def _disagreement(method: Method, leaf: Entry, word: Word, fast: str, plain: str) -> FastFormError:
    message = f"the fast form of {leaf} gives {fast} on {word}, but its definition gives {plain}"
    return FastFormError(message + method.ADVICE)


def values(statistic: Statistic, batch: Batch) -> Array:
    """The values of a statistic that is built from no others."""
    method = _method_for(statistic) if batch.fast and statistic.has_fast_form else None
    if method is None or (found := method.compute(statistic, batch)) is None:
        return python.values(statistic, batch)
    for index in batch.sample() if statistic.spot_check else ():
        word = batch.word(index)
        if (plain := value_of(statistic, word)) != (fast := value_at(found, index)):
            raise _disagreement(method, statistic, word, shown(fast), shown(plain))
    return found


def images(mapping: Map, batch: Batch) -> Array:
    """The rows of the images under a map that has no steps."""
    method = _method_for(mapping) if batch.fast and is_whole(mapping.codomain) else None
    if method is None or (rows := method.compute(mapping, batch)) is None:
        return python.images(mapping, batch)
    strays = np.flatnonzero(~kind_of(mapping.codomain).listing(batch.n).valid(rows))[:1].tolist()
    for index in [*strays, *(batch.sample() if owner_of(mapping).spot_check else ())]:
        word, fast = batch.word(index), rows[:, index].tolist()
        if (plain := image_of(mapping, word)) != fast:
            raise _disagreement(method, mapping, word, spelled(fast), spelled(plain))
    return rows.astype(np.int8, copy=False)

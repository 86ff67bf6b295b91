"""Choosing how to compute a leaf of a tree, and holding the result to the plain definition."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Protocol

import numpy as np

from permstat.algebra.entry import Entry, children_of
from permstat.algebra.maps import Map, codomain_on, hook, image_of, owner_of, steps_of
from permstat.algebra.statistics import Operation, Statistic, value_kind, value_of
from permstat.algebra.values import shown
from permstat.compiler.refusal import Obstacle
from permstat.errors import FastFormError
from permstat.evaluation import python
from permstat.evaluation.arrays import bounds, value_at
from permstat.evaluation.batch import Batch
from permstat.evaluation.columns import fast_forms, predicates
from permstat.evaluation.compiled import Subject, evaluated
from permstat.evaluation.plan import current
from permstat.families import Family, Word
from permstat.families.kind import ANY_WORDS, kind_of
from permstat.families.listing_choice import radix_listing
from permstat.families.narrowing import is_whole
from permstat.families.parent import base_of, defines, length_of
from permstat.families.rows import Array, signed_type
from permstat.reading.integers import spelled

Membership = Callable[[Family, Array, bool], Array]
"""Which of some rows of words belong to a family. It is told whether they are the first of a sweep."""


class Method(Protocol):
    """A way to compute leaves with no Python for each word. A module will do."""

    ADVICE: str
    """What to add to the error if it disagrees with the plain definition."""

    def takes(self, leaf: Entry) -> bool:
        """Whether it is known to get this statistic or map right."""

    def compute(self, leaf: Entry, batch: Batch) -> Array | None:
        """A statistic's values, or the rows of a map's images. None leaves this batch to Python."""


METHODS: tuple[Method, ...] = (fast_forms, predicates)
"""The first that takes a leaf is used. What none takes is compiled, or else runs in Python."""


def _method_for(leaf: Entry) -> Method | None:
    return next((method for method in METHODS if method.takes(leaf)), None)


def has_fast_form(entry: Entry) -> bool:
    """Whether some method takes each leaf of the tree."""
    parts = steps_of(entry) if isinstance(entry, Map) else children_of(entry)
    if parts or isinstance(entry, Operation):
        return all(map(has_fast_form, parts))
    return _method_for(entry) is not None


def _disagreement(method: Method, leaf: Entry, word: Word, fast: str, plain: str) -> FastFormError:
    message = f"the fast form of {leaf} gives {fast} on {word}, but its definition gives {plain}"
    return FastFormError(message + method.ADVICE)


def _by_columns(leaf: Entry, batch: Batch) -> tuple[Method, Array] | None:
    method = _method_for(leaf) if batch.fast and current().method != "python" else None
    found = method.compute(leaf, batch) if method else None
    return (method, found) if method and found is not None else None


def values(statistic: Statistic, batch: Batch) -> Array:
    """The values of a statistic that is built from no others."""
    subject = Subject(statistic.name, statistic.evaluate, value_kind(statistic), partial(python.values, statistic))
    if not (result := _by_columns(statistic, batch)):
        return evaluated(subject, batch)
    method, found = result
    for index in batch.sample() if statistic.spot_check else ():
        word = batch.word(index)
        if (plain := value_of(statistic, word)) != (fast := value_at(found, index)):
            raise _disagreement(method, statistic, word, shown(fast), shown(plain))
    return found


def _strays(mapping: Map, members_among: Membership, batch: Batch, rows: Array) -> Array:
    """The words whose images lie outside the codomain, or for an inverse, are not sent back to them."""
    family, owner = codomain_on(mapping, batch.family), owner_of(mapping)
    if family.n not in (None, batch.family.n):
        return np.ones(batch.size, bool)
    inside = members_among(family := family.of_size(batch.family.n), rows, batch.first)
    if owner is not mapping and owner.spot_check:
        back = images(owner, Batch(rows[:, inside], family, first=batch.first), members_among)
        inside[inside] = (back == batch.rows[:, inside]).all(axis=0)
    return ~inside


def images(mapping: Map, batch: Batch, members_among: Membership) -> Array:
    """The rows of the images under a map that has no steps."""
    family = codomain_on(mapping, batch.family)
    length = length_of(sized := family.of_size(batch.family.n))
    if not (result := is_whole(family) and length == batch.n and _by_columns(mapping, batch)):
        plainly, doubts = partial(python.images, mapping), partial(_strays, mapping, members_among)
        is_listed = kind_of(family) is ANY_WORDS or defines(base_of(family), "__iter__")
        obstacle = Obstacle("its images must be sought in a family's own __iter__") if is_listed else None
        extra = None if length == batch.n else length
        return evaluated(Subject(mapping.name, hook(mapping), "image", plainly, doubts, obstacle, extra), batch)
    method, rows = result
    strays = np.flatnonzero(~radix_listing(sized).valid(rows))[:1].tolist()
    for index in [*strays, *(batch.sample() if owner_of(mapping).spot_check else ())]:
        word, fast = batch.word(index), rows[:, index].tolist()
        if (plain := image_of(mapping, word)) != fast:
            raise _disagreement(method, mapping, word, spelled(fast), spelled(plain))
    return rows if rows.dtype == np.int8 else rows.astype(signed_type(*bounds(rows.ravel())))

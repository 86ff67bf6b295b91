"""Showing from its diagrams that a map is one-to-one.

Suppose that for each letter there is an entry of the image which depends on no later letter, and which tells that
letter's choices apart whatever came before. Then two words that first differ at that letter have different images. The
Lehmer code is of this kind when it is read from the right. A map that is not may still be one-to-one.
"""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from permstat.algebra.maps import Map
from permstat.compiler.refusal import Refused
from permstat.families.kind import kind_of
from permstat.transfer.budget import Budget, OutOfTime
from permstat.transfer.derived.definitions import Derivation
from permstat.transfer.derived.diagrams import Diagram, Space
from permstat.transfer.directions import Layers, directions_of

_TRIAL, _SECONDS = 5, 0.25
"""A direction is first tried at this size, for so long."""


def _tells_apart(entry: Diagram) -> bool:
    """Whether every path comes to its last layer, and the edges of each node there have different weights."""
    *earlier, last = entry.kept
    are_distinct = np.diff(np.sort(last.weights[:, 1:], axis=0), axis=0).all()
    return bool(are_distinct) and all(layer.children[:, 1:].all() for layer in earlier)


def _is_triangular(mapping: Map, layers: Layers, budget: Budget) -> bool:
    with suppress(Refused, OutOfTime, MemoryError):
        entries = Derivation(Space(layers, budget), mapping.domain.Element).image(mapping)
        told = {entry.end - 1 for entry in entries if entry.kept and _tells_apart(entry)}
        return all(done in told or layers.width(done) == 1 for done in range(layers.n))
    return False


def is_shown_one_to_one(mapping: Map, n: int, budget: Budget) -> bool:
    """On all the words of its kind that have the size n."""
    kind = kind_of(mapping.domain)
    return not kind.is_grown and any(
        _is_triangular(mapping, Layers(direction, min(n, _TRIAL), kind.repeats), Budget(budget.memory, _SECONDS))
        and _is_triangular(mapping, Layers(direction, n, kind.repeats), budget)
        for direction in directions_of(kind)
    )

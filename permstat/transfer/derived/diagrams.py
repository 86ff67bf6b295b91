"""Decision diagrams: integer functions of all the words of one size, each as the smallest automaton that it has.

A diagram has a layer of nodes for each letter that is read. A word follows one edge from each layer to the next, and
its value is the sum of the weights on those edges. No weight is negative, and from every node some path adds nothing.
No two nodes of a layer have the same edges. So a function has just one diagram, and a constant has no layers.

In each layer, node 0 is the one from which no path adds anything. The root is node 1.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from permstat.compiler.refusal import Place, Refusal
from permstat.families.rows import Array, signed_type
from permstat.transfer.budget import Budget
from permstat.transfer.derived.merging import distinct_columns, distinct_states
from permstat.transfer.directions import Layers

LIMIT = 2**60
"""Weights stay below this, so that a few of them can be added in a machine's integers."""
_LAYER, _EDGE = 100_000, 80
"""Nanoseconds to build and reduce."""


class Layer(NamedTuple):
    """Each array of edges has a row for each letter, and a column for each node."""

    children: Array
    weights: Array
    spans: Array
    """For each node, the most that a path from it adds."""


class Space:
    """The words of one size, as one direction reads them; and what their diagrams may cost."""

    def __init__(self, layers: Layers, budget: Budget) -> None:
        self.layers, self.budget = layers, budget
        self.place: Place | None = None
        """The line that is being run."""

    def admit(self, nodes: int, edges: int) -> None:
        """Account for a layer that is about to be built."""
        if nodes > self.budget.widest[0]:
            self.budget.widest = nodes, self.place
        self.budget.spend(_EDGE * edges, overhead=_LAYER)
        self.budget.need(110 * edges)


@cache
def _idle(width: int) -> Layer:
    """A layer whose letter does not matter."""
    return Layer(
        np.tile(np.arange(2, dtype=np.int32), (width, 1)), np.zeros((width, 2), np.int8), np.zeros(2, np.int64)
    )


@dataclass(frozen=True, eq=False)
class Diagram:
    """It keeps only the layers from the first letter that matters to the last. With none, it is the constant 0."""

    space: Space
    first: int = 0
    kept: Sequence[Layer] = ()

    @property
    def end(self) -> int:
        return self.first + len(self.kept)

    @property
    def root(self) -> int:
        return int(bool(self.kept))

    @property
    def span(self) -> int:
        """Its greatest value. Its least is 0."""
        return int(self.kept[0].spans[1]) if self.kept else 0

    @property
    def size(self) -> int:
        """The number of its edges."""
        return sum(layer.children.size for layer in self.kept)

    def layer(self, done: int) -> Layer:
        return self.kept[done - self.first] if self.first <= done < self.end else _idle(self.space.layers.width(done))

    def spans(self, done: int) -> Array:
        return self.kept[done - self.first].spans if self.first <= done < self.end else np.array([0, self.span])


class Scaled(NamedTuple):
    """The function `constant + factor * diagram`."""

    constant: int
    factor: int
    diagram: Diagram

    @property
    def reach(self) -> int:
        """How far it can be from its constant."""
        return abs(self.factor) * self.diagram.span

    def step(self, done: int, nodes: Array) -> tuple[Array, Array]:
        """Where each letter leads from some nodes, and what it adds."""
        layer = self.diagram.layer(done)
        weights = layer.weights.take(nodes, axis=1).astype(np.int64)
        if self.factor != 1 and self.diagram.kept:
            weights *= self.factor
        return layer.children.take(nodes, axis=1), weights


def some_word(found: Scaled) -> list[int]:
    """One on which it takes its greatest value."""
    diagram, node, path = found.diagram, found.diagram.root, []
    for done in range(diagram.space.layers.n):
        children, weights, _ = diagram.layer(done)
        gains = weights[:, node] + diagram.spans(done + 1)[children[:, node]] if found.factor > 0 else -weights[:, node]
        path.append(int(gains.argmax()))
        node = children[path[-1], node]
    return diagram.space.layers.word(path)


def require_small(size: int) -> None:
    """Refuse numbers that a diagram cannot hold."""
    if size >= LIMIT:
        raise Refusal("numbers beyond 2^60")


Edges = tuple[Array, Array | int]
"""The children and the weights of a layer that is yet to be reduced. Its nodes are numbered from 0."""


def reduced(space: Space, first: int, edges: list[Edges], ends: Array) -> Scaled:
    """The smallest diagram for some layers, of which the first has one node. It empties the list.

    `ends` has what is still to be added at each of the nodes that the last layer leads to.
    """
    offsets, numbers, spans, kept = ends, np.zeros(len(ends), np.int32), np.zeros(1, np.int64), list[Layer]()
    while edges:
        children, weights = edges.pop()
        (width, count), weights = children.shape, offsets.take(children) + weights
        space.budget.need(70 * children.size)
        offsets, rows = weights.min(axis=0), np.zeros((2 * width, count + 1), np.int64)
        rows[:width, 1:] = numbers.take(children)
        np.subtract(weights, offsets, out=rows[width:, 1:])
        firsts, numbers = distinct_columns(rows)
        rows, numbers = rows.take(firsts, axis=1), numbers[1:]
        spans = (rows[width:] + spans.take(rows[:width])).max(axis=0)
        if len(firsts) > 1:
            narrow = signed_type(0, int(spans.max()))
            kept.append(Layer(rows[:width].astype(np.int32), rows[width:].astype(narrow), spans))
    while kept and not kept[-1].weights.any() and (kept[-1].children[:, 1] == 1).all():
        kept.pop()
        first += 1
    return Scaled(int(offsets[0]), 1, Diagram(space, first, kept[::-1]))


Step = Callable[..., tuple[Array | int, Sequence[Array]]]
"""From the number of letters read, and columns of states, to the weights of their edges and the states that follow."""


def built(
    space: Space, layers: range, start: Sequence[int], step: Step, final: Callable[..., Array] | None = None
) -> Scaled:
    """The diagram of an automaton whose state is some integers. `final` gives what its last states add."""
    states, edges = np.array(start, np.int64)[:, None], list[Edges]()
    for done in layers:
        space.admit(len(states[0]), len(states[0]) * space.layers.width(done))
        weights, following = step(done, *states)
        states, numbers = distinct_states(np.array(following, np.int64).reshape(len(following), -1))
        edges.append((numbers.reshape(following[0].shape), weights))
    return reduced(space, layers.start, edges, final(*states) if final else np.zeros(len(states[0]), np.int64))

"""The members of a family as one diagram, from which single words can be picked with no listing."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from permstat.evaluation.keys import distinct
from permstat.families.narrowing import widest
from permstat.families.rows import Array
from permstat.transfer.budget import Budget
from permstat.transfer.derived import numbers
from permstat.transfer.derived.definitions import Derivation
from permstat.transfer.derived.diagrams import Edges, Scaled, Space, reduced
from permstat.transfer.design import Design
from permstat.transfer.final_values import finished
from permstat.transfer.matrix import added
from permstat.transfer.product import Product


def _diagram(design: Design, space: Space) -> Scaled:
    """A state is that of the automata with the totals so far. In each layer one more, the last, is for no member."""
    product, edges, count = Product(design, space.budget), list[Edges](), 1
    states, totals = product.start(), [np.zeros(1, np.int8) for _ in design.totals]
    for done in range(design.layers.n):
        width = design.layers.width(done)
        space.admit(count, 2 * width * count)
        letters, sources = np.indices((width, count)).reshape(2, -1)
        kept, firsts, following = letters[:0], letters[:0], letters[:0]
        if count:
            kept, states, gained, gains = product.advance(done, states, sources, letters.astype(np.int16))
            totals = [added(own[sources[kept]], more[gained], t) for own, more, t in zip(totals, gains, design.totals)]
            alive = np.flatnonzero(product.is_under_ceilings(totals)) if product.ceilings else np.arange(len(kept))
            if len(kept := kept[alive]):
                firsts, following = distinct([kept * 0, *(column[alive] for column in states + totals)])
            states, totals = ([column[alive[firsts]] for column in columns] for columns in (states, totals))
        children = np.full((width, count + bool(done)), len(firsts), np.int32)
        children[letters[kept], sources[kept]], count = following, len(firsts)
        edges.append((children, 0))
    ends, (kept, [values]) = np.zeros(count + 1, np.int64), finished(design, totals, count)
    ends[kept[values != 0]] = 1
    return reduced(space, 0, edges, ends)


class Members:
    """Those on which the design's one statistic is not 0. They are ranked as its direction spells them."""

    def __init__(self, design: Design, budget: Budget) -> None:
        self._design, self._space = design, Space(design.layers, budget)
        self._found = _diagram(design, self._space)

    def first(self) -> list[int]:
        """In lexicographic order, whatever the direction. Each entry in turn is made as small as it can be."""
        derivation, word = Derivation(self._space, widest(self._design.family).Element), []
        left = numbers.from_diagram(derivation.alphabet, self._found)
        for x in derivation.word.entries():
            for value in derivation.alphabet.values.tolist():
                if (fewer := numbers.both(left, numbers.same(x, value))) is not False:
                    break
            left = fewer
            word.append(value)
        return word

    @cached_property
    def _counts(self) -> list[Array]:
        """For each number of letters read, how many members go on from each node; and last, from any node at all."""
        counts = [np.array([0, 0, 1], object)]
        for done in reversed(range(self._design.layers.n)):
            children, weights, _ = self._found.diagram.layer(done)
            self._space.budget.need(24 * children.size)
            below = counts[-1][np.where(weights, -1, children)].sum(axis=0)
            counts.append(np.append(below, np.array([counts[-1][-1] * len(children)], object)))
        return counts[::-1]

    def _root(self) -> int:
        """The node -1 is where a path goes once it has gained its 1."""
        return -1 if self._found.constant else self._found.diagram.root

    def _children(self, done: int, node: int) -> list[int]:
        children, weights, _ = self._found.diagram.layer(done)
        return [-1] * len(children) if node < 0 else np.where(weights[:, node], -1, children[:, node]).tolist()

    def count(self) -> int:
        return int(self._counts[0][self._root()])

    def rank(self, word: Sequence[int]) -> int:
        node, rank = self._root(), 0
        for done, letter in enumerate(self._design.layers.path(word)):
            *earlier, node = self._children(done, node)[: letter + 1]
            rank += sum(self._counts[done + 1][earlier].tolist())
        return rank

    def unrank(self, rank: int) -> list[int]:
        node, path = self._root(), []
        for done in range(self._design.layers.n):
            for letter, node in enumerate(self._children(done, node)):  # noqa: B007, B020
                if rank < self._counts[done + 1][node]:
                    break
                rank -= self._counts[done + 1][node]
            path.append(letter)
        return self._design.layers.word(path)

"""The visitor that evaluates a tree on many words. Leaves go to `choice`, and operations to `operations`."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

import numpy as np

from permstat.algebra.entry import require
from permstat.algebra.logic import Joined
from permstat.algebra.maps import Inverse, Map, codomain_on, steps_of
from permstat.algebra.statistics import Composed, Named, Operation, Statistic
from permstat.errors import PermstatError
from permstat.evaluation import choice
from permstat.evaluation.batch import Batch
from permstat.evaluation.members import members_among, own_test
from permstat.evaluation.operations import operate
from permstat.evaluation.plan import current, expecting
from permstat.families import Family
from permstat.families.narrowing import is_filter, statistics_in
from permstat.families.parent import base_of
from permstat.families.rows import Array, ones


class Block(Batch):
    """A batch that remembers every statistic and image computed on it, so that shared subtrees cost nothing more."""

    def __init__(self, rows: Array, family: Family, *, first: bool = True) -> None:
        super().__init__(rows, family, first=first)
        # Keyed by id, as a user's subclass need not be hashable; holding the object keeps its id its own.
        self._known_values: dict[int, tuple[Statistic, Array]] = {}
        self._known_images: dict[int, tuple[Map, Block]] = {}

    def values(self, statistic: Statistic) -> Array:
        """The statistic on each word."""
        if id(statistic) not in self._known_values:
            self._known_values[id(statistic)] = statistic, self._values(statistic)
        return self._known_values[id(statistic)][1]

    def image(self, mapping: Map) -> Block:
        """The block of the words' images."""
        if id(mapping) not in self._known_images:
            self._known_images[id(mapping)] = mapping, self._image(mapping)
        return self._known_images[id(mapping)][1]

    def truths(self, statistic: Statistic, among: Array) -> Array:
        """Those of some of the words on which it is not 0. It need not be defined on the others."""
        if choice.has_fast_form(statistic) and current().method != "python":
            with suppress(PermstatError):  # all of them cost less than taking some out
                found: Array = among & (self.values(statistic) != 0)
                return found
        found = np.zeros(self.size, bool)
        if among.any():
            found[among] = (
                Block(self.rows.compress(among, axis=1), self.family, first=self.first).values(statistic) != 0
            )
        return found

    def _values(self, statistic: Statistic) -> Array:
        match statistic:
            case Named():
                return self.values(statistic.meaning)
            case Composed():
                return self.image(statistic.mapping).values(statistic.outer)
            case Joined():
                truth: Array = self.values(statistic.operands[0]) != 0
                unsettled = ~truth if statistic.settled_by else truth
                return ones(self.truths(statistic.operands[1], unsettled) | (truth & statistic.settled_by))
            case Operation():
                return operate(statistic, self, [self.values(operand) for operand in statistic.operands])
        return choice.values(statistic, self)

    def _image(self, mapping: Map) -> Block:
        if not (steps := steps_of(mapping)):
            return Block(
                choice.images(mapping, self, partial(members_among, admitted=admitted)),
                codomain_on(mapping, self.family).of_size(self.family.n),
                first=self.first,
            )
        block = self
        for step in steps:
            if isinstance(mapping, Inverse):  # the factors of a composition fit one another, but only forwards
                require(step, block.family)
            block = block.image(step)
        return block


def admitted(family: Family, rows: Array, first: bool, words: float = 0) -> Array:
    """Which of some words pass a family's own test and its conditions. There are about so many `words` in all."""
    kept: Array = np.ones(rows.shape[1], bool)
    if not len(kept):
        return kept
    with expecting(words):
        if is_filter(base := base_of(family)):
            kept = own_test(base, rows, first)
        block = Block(rows, family, first=first)
        for condition in statistics_in(family):
            kept = block.truths(condition, kept)
    return kept

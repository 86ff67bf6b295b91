"""The walk over all the words of one size: each letter multiplies the counts by one transfer matrix."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from permstat.evaluation.keys import keys_of
from permstat.families.rows import Array, run_starts
from permstat.transfer.budget import Budget
from permstat.transfer.design import Design
from permstat.transfer.final_values import finished
from permstat.transfer.matrix import MACHINE, Arrows, moved, narrowed, seed
from permstat.transfer.product import Product


class Walk:
    """It counts the words that have each value; or if it `spells`, it keeps one of them in place of their number."""

    def __init__(self, design: Design, budget: Budget, *, spells: bool = False) -> None:
        self._spells, self.layers = spells, design.layers
        self._design, self._budget, self._product = design, budget, Product(design, budget)
        self._states, self._counts = self._product.start(), seed(design.totals)
        self.done, self.size = 0, 1
        """The letters that have been read, and the joint states that they lead to."""

    def _advance(self) -> None:
        layers = self.layers
        width = layers.width(self.done)
        self._budget.need(self.size * width * 6)
        sources = np.arange(self.size, dtype=np.int32).repeat(width)
        letters = np.tile(np.arange(width, dtype=np.int16), self.size)
        kept, states, gained, gains = self._product.advance(self.done, self._states, sources, letters)
        if not len(kept):
            self.size = 0
            return
        self._budget.need(len(kept) * 64)
        keys = keys_of(states) if states and self.done + 1 < layers.n else np.zeros(len(kept), np.uint8)
        arrangement = keys.argsort(kind="stable" if keys.itemsize <= 2 else None)
        heads = run_starts(keys[arrangement])
        targets = np.arange(len(heads), dtype=np.int32).repeat(np.diff(heads, append=len(keys)))
        states = [column[arrangement[heads]] for column in states]
        kept, gained = kept[arrangement], gained[arrangement]
        arrows = Arrows(sources[kept], targets, gained, letters[kept] if self._spells else None, width)
        del kept, keys, arrangement, sources, letters
        self._counts = moved(self._counts, arrows, gains, self._design.totals, self._budget)
        if self._product.ceilings:
            self._counts, rows = narrowed(self._counts, self._product.is_under_ceilings(self._counts.totals))
            states, heads = [column[rows] for column in states], rows
        self._states, self.size = states, len(heads)

    def run(self, tell: Callable[[int, int], object] | None = None) -> Walk:
        """Read all the letters, and tell how many, and how many states they lead to."""
        while self.done < self.layers.n:
            if self.size:
                self._advance()
            self.done += 1
            if tell:
                tell(self.done, self.size)
        return self

    def result(self) -> tuple[list[Array], Array]:
        """A column for each statistic, in which a tuple may stand more than once; and how many words each row has."""
        _, columns, counts, totals, _ = self._counts
        self._budget.need(len(counts) * (150 + 16 * len(self._design.values)))  # with room to compare two tallies
        kept, values = finished(self._design, [total[columns] for total in totals], len(counts) * bool(self.size))
        counts = counts[kept]
        return values, counts.astype(object if counts.astype(float).sum() >= MACHINE else np.int64)

    def word(self, spelling: int) -> list[int]:
        """The word that an entry of the result spells."""
        layers, path = self.layers, []
        for done in reversed(range(layers.n)):
            spelling, letter = divmod(spelling, layers.width(done))
            path.append(letter)
        return layers.word(path[::-1])

    def reached(self) -> str:
        """How far it has got, and what has the most states or values."""
        states = [(each.size, "states", part.name) for part, each in zip(self._product.parts, self._product.automata)]
        values = [
            (len(np.unique(column)), "values", self._design.parts[min(total.terms)[0].part].name)
            for total, column in zip(self._design.totals, self._counts.totals)
        ]
        most, noun, name = max(states + values, default=(0, "", ""))
        return f"after {self.done} letters, with {self.size:,} states" + f"; {name} alone has {most:,} {noun}" * (
            most > 1
        )

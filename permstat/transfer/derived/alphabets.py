"""The diagram of a function of one or two letters, straight from its table. Only this module knows the alphabets.

The value of a letter of a permutation depends on all that has been read, so its diagram has 2^n nodes. But `x > y`
needs about n^2. Here a state keeps only the part of the table that can still be reached, and so is never much larger
than it has to be.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from permstat.families.rows import Array
from permstat.transfer.derived.diagrams import Edges, Scaled, Space, built, reduced
from permstat.transfer.derived.merging import distinct_columns

_REMEMBERED = 2 * 10**7
"""Edges, in all the diagrams and readings that are kept for another use."""


class Letter(NamedTuple):
    """The letter that is read after so many others.

    If it `is_dual`, it is instead the position at which the letter with that index is read. That is an entry of the
    inverse.
    """

    index: int  # type: ignore[assignment]
    is_dual: bool = False


class _Reading(NamedTuple):
    """The states before one layer, and the edges that have led to them. Each is given by one of its prefixes."""

    children: Array
    pools: Array
    """A column for each state: the indices of the letters that may yet come."""
    held: Array
    """The index of the first of the table's two letters, once it has been read."""


class Alphabet(ABC):
    """Which letters are open at each step. A table has an axis for each of its letters, which runs over `values`."""

    has_duals = False

    def __init__(self, space: Space, values: Sequence[int]) -> None:
        self.space, self.values = space, np.array(values, np.int64)
        self._readings: dict[tuple[bytes, int], list[_Reading]] = {}
        self._diagrams: dict[tuple[tuple[Letter, ...], bytes], Scaled] = {}
        self._remembered = 0

    @abstractmethod
    def occurs(self, letters: Sequence[Letter]) -> Array:
        """Which cells of a table some word has."""

    @abstractmethod
    def offered(self, pools: Array, done: int) -> Array:
        """The letter on each edge."""

    @abstractmethod
    def left(self, pools: Array, done: int) -> Array:
        """The pool after each edge, a column for each."""

    def diagram(self, letters: tuple[Letter, ...], table: Array) -> Scaled:
        """For letters in increasing order, which are all dual or none."""
        if self._remembered > _REMEMBERED:
            self._readings, self._diagrams, self._remembered = {}, {}, 0
        if (key := (letters, table.tobytes())) not in self._diagrams:
            indices = [letter.index for letter in letters]
            self._diagrams[key] = (
                self._of_duals(indices, table) if letters[0].is_dual else self._of_read(indices, table)
            )
            self._remembered += self._diagrams[key].diagram.size
        return self._diagrams[key]

    def _next(self, last: _Reading, done: int, first: int, codes: Array) -> _Reading:
        """Two prefixes get one state if the cells that each can still reach are the same."""
        width, count = self.space.layers.width(done), len(last.held)
        self.space.admit(count, width * count)
        held = self.offered(last.pools, done).ravel() if done == first else np.tile(last.held, width)
        pools = self.left(last.pools, done)
        firsts, numbers = distinct_columns(np.vstack([held, pools]))
        pools, held = pools[:, firsts], held[firsts]
        cells = pools.size * (len(pools) if done < first else 1)
        self.space.budget.spend(8 * cells)
        self.space.budget.need(12 * cells)
        reachable = codes[pools[:, None], pools] if done < first else codes[held, pools]
        firsts, states = distinct_columns(reachable.reshape(-1, len(held)))
        self._remembered += width * count
        return _Reading(states[numbers].astype(np.int32).reshape(width, count), pools[:, firsts], held[firsts])

    def _of_read(self, indices: Sequence[int], table: Array) -> Scaled:
        first, last = [-1, *indices][-2:]
        table = np.atleast_2d(table)
        codes = np.unique(table, return_inverse=True)[1].astype(np.uint16).reshape(table.shape)
        everything = np.arange(len(self.values), dtype=np.uint8)[:, None]
        above = self._readings.setdefault((codes.tobytes(), -2), [_Reading(everything, everything, everything[0])])
        while len(above) <= first:
            above.append(self._next(above[-1], len(above) - 1, first, codes))
        readings = self._readings.setdefault((codes.tobytes(), first), above[: max(first, 0) + 1])
        while len(readings) <= last:
            readings.append(self._next(readings[-1], len(readings) - 1, first, codes))
        top = next((done for done in range(last) if len(readings[done + 1].held) > 1), last)
        edges: list[Edges] = [(each.children, 0) for each in readings[top + 1 : last + 1]]
        weights = table[readings[last].held, self.offered(readings[last].pools, last)]
        edges.append((np.zeros(weights.shape, np.int32), weights))
        for children, _ in edges:
            self.space.admit(children.shape[1], children.size // 2)
        return reduced(self.space, top, edges, np.zeros(1, np.int64))

    def _of_duals(self, indices: Sequence[int], table: Array) -> Scaled:
        """A state has, for each letter that is waited for, its rank; or once that has been read, minus its position."""
        layers = self.space.layers

        def step(done: int, *states: Array) -> tuple[Array, list[Array]]:
            read = np.arange(layers.width(done))[:, None]
            after = [np.where(x == read, -layers.position(done), x - (x > read)) for x in states]
            were_known, are_known = np.max(states, axis=0) < 0, np.max(after, axis=0) < 0
            weights = table[tuple(np.maximum(-1 - x, 0) for x in after)] * (are_known & ~were_known)
            return weights, [np.where(are_known, -1, x) for x in after]

        return built(self.space, range(layers.n), indices, step)


class _Distinct(Alphabet):
    """Each letter stands once. An edge is numbered by the rank of its letter among the unused ones."""

    has_duals = True

    def occurs(self, letters: Sequence[Letter]) -> Array:
        return np.ones(len(self.values), bool) if len(letters) == 1 else ~np.eye(len(self.values), dtype=bool)

    def offered(self, pools: Array, done: int) -> Array:
        return pools

    def left(self, pools: Array, done: int) -> Array:
        places, read = np.arange(len(pools) - 1)[:, None], np.arange(len(pools))
        return pools[places + (places >= read)].reshape(len(pools) - 1, -1)


class _Signed(_Distinct):
    """Each letter stands once, with one sign or the other. Those that are unused come in pairs."""

    has_duals = False

    def occurs(self, letters: Sequence[Letter]) -> Array:
        distinct = super().occurs(letters)
        return distinct & distinct[::-1]

    def left(self, pools: Array, done: int) -> Array:
        places, read = np.arange(len(pools) - 2)[:, None], np.arange(len(pools))
        places = places + (places >= np.minimum(read, read[::-1]))
        return pools[places + (places >= np.maximum(read, read[::-1]))].reshape(
            len(pools) - 2, len(pools) * pools.shape[1]
        )


class _Free(Alphabet):
    """Each position takes any of the first few letters, whatever stands elsewhere."""

    def occurs(self, letters: Sequence[Letter]) -> Array:
        axes = [np.arange(len(self.values)) < self.space.layers.width(letter.index) for letter in letters]
        return axes[0] if len(axes) == 1 else np.outer(*axes)

    def offered(self, pools: Array, done: int) -> Array:
        return pools[: self.space.layers.width(done)]

    def left(self, pools: Array, done: int) -> Array:
        return np.tile(pools, self.space.layers.width(done))


def alphabet_of(space: Space) -> Alphabet:
    """That of its words."""
    layers = space.layers
    return (_Free if layers.repeats else _Signed if layers.is_signed else _Distinct)(space, layers.letters)

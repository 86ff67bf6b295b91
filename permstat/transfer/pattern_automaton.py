"""The automaton of some classical or vincular patterns, which are either avoided or counted.

An **ending** is a choice of open letters that has the shape of a pattern's last few. A state gives each ending a
weight: the number of occurrences that the prefix has begun, and that would be complete if those letters followed. To
avoid patterns, a weight is only whether the ending is forbidden. Whatever holds a forbidden ending is then forbidden
too, so that prefixes which forbid the same get the same state.

Between these two, some number of occurrences may be allowed. A state then also says how many are left. An ending is
forbidden if it would complete more, alone or with one that it holds, and all forbidden endings have the same weight.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, combinations
from typing import NamedTuple

import numpy as np

from permstat.families.patterns import Letters, Pattern
from permstat.families.rows import Array
from permstat.transfer.automata import Moves
from permstat.transfer.budget import Budget
from permstat.transfer.directions import Layers

_CELLS = 1 << 20
"""Weights in one pass, so that they stay in cache."""
_BITS = np.array([[1 << k] for k in range(8)], np.uint8)
_NEVER, _ALWAYS, _LEFT, _FIRST = range(4)
"""The rows that come before those of the endings. They hold 0, 1, and how many more occurrences are allowed."""


def _standard(letters: Sequence[int]) -> Letters:
    return tuple(map(sorted(set(letters)).index, letters))


class Shape(NamedTuple):
    """Letters from 0. One at a `glued` index follows the one before it directly; at 0, it is the very next."""

    letters: Letters
    glued: frozenset[int]

    def tail(self) -> Shape:
        return Shape(_standard(self.letters[1:]), frozenset(j - 1 for j in self.glued if j))


def _shape(pattern: Pattern, layers: Layers) -> Shape:
    if layers.direction.inverse:
        pattern = Pattern(tuple(np.argsort(pattern.letters).tolist()))
    pattern = pattern.backwards if layers.direction.backward else pattern
    return Shape(_standard(pattern.letters), pattern.glued)


@cache
def _places(inner: Shape, outer: Shape) -> list[list[int]]:
    """The ways in which an occurrence of the outer shape is bound to hold one of the inner."""
    return [
        list(places)
        for places in combinations(range(len(outer.letters)), len(inner.letters))
        if _standard([outer.letters[j] for j in places]) == inner.letters
        and all(places[j] in outer.glued and places[j] == (places[j - 1] + 1 if j else 0) for j in inner.glued)
    ]


class Endings:
    """Those that may still come after so many letters. Each has a row in a table of weights."""

    def __init__(self, shapes: Sequence[Shape], layers: Layers, done: int, budget: Budget) -> None:
        size, left = layers.alphabet(done), layers.n - done
        counts = {shape: math.comb(size, max(shape.letters) + 1) for shape in shapes if len(shape.letters) <= left}
        cells = sum(count * len(shape.letters) for shape, count in counts.items()) * (done > 0)
        budget.spend(100 * cells)
        budget.need(60 * cells)
        self.letters: dict[Shape, Array] = {}
        """For each shape, a column for each of its endings."""
        self._rows: dict[Shape, Array] = {}
        longest = max((len(shape.letters) for shape in counts), default=0)
        self._binomials = np.array([[min(math.comb(x, k), 2**62) for x in range(size + 1)] for k in range(longest + 1)])
        self.count = _FIRST
        for shape, count in counts.items() if done else ():
            k = max(shape.letters) + 1
            chosen = np.fromiter(chain.from_iterable(combinations(range(size), k)), np.int16, count * k)
            letters = chosen.reshape(count, k).T[list(shape.letters)]
            if layers.repeats and not layers.family:  # each must fit the loosest position that is left to it
                places = np.arange(len(letters))[:, None]
                bounds = left - places if layers.direction.backward else layers.n - len(letters) + 1 + places
                letters = letters[:, (letters < bounds).all(axis=0)]
            self.letters[shape], self._rows[shape] = letters, np.full(count, _NEVER)
            self._rows[shape][self._ranks(shape, letters)] = self.count + np.arange(letters.shape[1])
            self.count += letters.shape[1]
        self.count += -self.count % 8

    def _ranks(self, shape: Shape, letters: Array) -> Array:
        rising = map(shape.letters.index, range(max(shape.letters) + 1))
        return np.asarray(sum(self._binomials[k][letters[j]] for k, j in enumerate(rising, 1)))

    def rows(self, shape: Shape, letters: Array) -> Array:
        """The row of each column of letters, which must have this shape."""
        if shape not in self._rows:
            return np.full(letters.shape[1], _NEVER)
        rows: Array = self._rows[shape][self._ranks(shape, letters)]
        return rows

    def implied(self) -> Iterator[tuple[slice, Array]]:
        """Runs of rows, each with the rows of endings that they hold."""
        start = _FIRST
        for outer, letters in self.letters.items():
            run = slice(start, start := start + letters.shape[1])
            for inner in self.letters:
                for places in _places(inner, outer) if inner != outer else ():
                    yield run, self.rows(inner, letters[places])


def _cut_down(weights: Array, left: Array, implied: Sequence[tuple[slice, Array]]) -> None:
    """Give each ending that is forbidden the least weight that says so."""
    np.minimum(weights, left + 1, out=weights)
    own = weights.copy()
    for run, rows in implied:
        np.maximum(weights[run], (own[run] + own[rows] > left) * (left + 1), out=weights[run])
    weights[_LEFT] = left


class Matching:
    """Each state is a row of bytes: its weights, or a bit for each if the `most` occurrences allowed are none."""

    def __init__(self, patterns: Sequence[Pattern], most: int | None, layers: Layers, budget: Budget) -> None:
        self._is_guard, self._layers, self._budget = most == 0, layers, budget
        self._whole = [_shape(pattern, layers) for pattern in patterns if len(pattern.letters) <= layers.n]
        tails = list(self._whole)
        for shape in tails:  # grows
            if len(shape.letters) > 1:
                tails.append(shape.tail())
        self._tails = list(dict.fromkeys(tails[len(self._whole) :]))
        # A permutation uses each open letter sooner or later, so a last letter with no glue is as good as read.
        self._certain = None if layers.repeats else Shape((0,), frozenset())
        runs = [len(shape.letters) - len(shape.glued) for shape in self._whole]
        largest = sum(math.comb(layers.n, min(count, layers.n // 2)) for count in runs)  # of any weight
        self._is_limited = most is not None and 0 < most < largest
        if most is not None and self._is_limited:  # so many weights are added before they are cut down
            largest = (most + 1) * (layers.n + 2) * (len(tails) + 1)
        self._type = np.min_scalar_type(1 if self._is_guard else min(largest + len(self._whole), 2**63))
        self._kept_as = np.min_scalar_type(most + 1) if most and self._is_limited else self._type
        self._endings, self.size = Endings([], layers, 0, budget), 1
        first = np.zeros((8, 1), self._type)
        first[_ALWAYS], first[_LEFT] = 1, most if self._is_limited else 0
        self._states = self._stored(first)

    def _stored(self, weights: Array) -> Array:
        """A row for each column. Bits are packed first, as transposing is what takes the time."""
        if self._is_guard:
            weights = np.bitwise_or.reduce(weights.reshape(len(weights) // 8, 8, -1) * _BITS, axis=1)
        return np.ascontiguousarray(weights.astype(self._kept_as, copy=False).T).view(np.uint8)

    def _weights(self, states: Array) -> Array:
        """The inverse of `_stored`."""
        weights = np.ascontiguousarray(self._states.take(states, axis=0).view(self._kept_as).T, self._type)
        return (weights[:, None] & _BITS != 0).view(np.uint8).reshape(-1, len(states)) if self._is_guard else weights

    def _after(self, x: int, rest: Shape, letters: Array) -> Iterator[Array]:
        """The rows of the endings, and of the whole patterns, that are x followed by each column of letters."""
        for shapes in self._whole, self._tails:
            for shape in shapes:
                if shape.tail() == rest:
                    signs = np.sign(np.array(shape.letters[1:], int) - shape.letters[0])[:, None]
                    fits, rows = (np.sign(letters - x) == signs).all(axis=0), np.full(letters.shape[1], _NEVER)
                    longer = np.concatenate([np.full((1, fits.sum()), x), letters[:, fits]])
                    rows[fits] = _ALWAYS if shapes is self._whole else self._endings.rows(shape, longer)
                    yield rows

    def _sources(self, x: int, endings: Endings) -> Iterator[tuple[slice, Array]]:
        """Runs of the new rows, each with old rows that add to them when x is read."""
        start = _FIRST
        for shape, letters in endings.letters.items():
            run = slice(start, start := start + letters.shape[1])
            letters = letters if self._layers.repeats else letters + (letters >= x)
            if 0 not in shape.glued:
                yield run, self._endings.rows(shape, letters)
            yield from ((run, rows) for rows in self._after(x, shape, letters))

    def advance(self, done: int, states: Array, letters: Array) -> Moves:
        endings = Endings(self._tails, self._layers, done + 1, self._budget)
        self._budget.spend(len(states) * (300 + 4 * endings.count) + 50 * endings.count * self._layers.width(done))
        implied = list(endings.implied()) if self._is_guard or self._is_limited else []
        certain = self._certain and endings.rows(self._certain, np.arange(self._layers.alphabet(done + 1))[None])
        add = np.bitwise_or if self._is_guard else np.add
        step, new = max(1, _CELLS // max(endings.count, self._endings.count)), dict[bytes, int]()
        targets, gained = np.full(len(states), -1, np.int32), np.zeros(len(states), self._type)
        for x in np.unique(letters).tolist():
            chosen, sources = np.flatnonzero(letters == x), list(self._sources(x, endings))
            last = [*self._after(x, Shape((), frozenset()), np.empty((0, 1), int))]
            for some in np.split(chosen, range(step, len(chosen), step)):
                self._budget.need(len(some) * (6 * endings.count * self._type.itemsize + 100) + 60 * len(new))
                old, weights = self._weights(states[some]), np.zeros((endings.count, len(some)), self._type)
                for run, rows in sources:
                    add(weights[run], old[rows], out=weights[run])
                complete = [old[rows] for rows in last]
                if certain is not None:
                    complete.append(weights[certain])
                    weights[certain] = 0
                gained[some] = add.reduce(np.concatenate([weights[:1], *complete]))
                alive = gained[some] <= old[_LEFT] if self._is_guard or self._is_limited else slice(None)
                if self._is_limited:
                    _cut_down(weights, old[_LEFT] - np.minimum(gained[some], old[_LEFT]), implied)
                for run, rows in implied if self._is_guard else ():
                    weights[run] |= weights[rows]
                weights[_ALWAYS] = 1
                stored, some = self._stored(weights)[alive], some[alive]
                targets[some] = [
                    new.setdefault(key, len(new)) for key in stored.view(f"V{stored.shape[1]}")[:, 0].tolist()
                ]
        self._budget.need(sum(map(len, new)))
        self._states = np.frombuffer(b"".join(new), np.uint8).reshape(len(new), -1 if new else 0)
        self._endings, self.size = endings, len(new)
        gains, gained = np.unique(gained, return_inverse=True)
        return Moves(targets, gained, gains.tolist())

"""Pattern classes, grown a letter at a time from their own members.

A permutation grows at its front and a sequence at its end, which keeps both in lexicographic order. Here
every word is held newest letter first. Beside it is a mask of the letters that it is closed to, because
they would complete a pattern. A child inherits its parent's mask, so only the occurrences that start at
the newest letter have to be sought. A pattern whose first two letters are glued closes a letter for one step only.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice, pairwise
from typing import NamedTuple

import numpy as np

from permstat.errors import LimitError
from permstat.families.listing import MAX_LETTERS, Entries, Listing, Outlay, backtracked, without
from permstat.families.patterns import Pattern, Plot, avoiders, neighbours
from permstat.families.rows import Array, mask_type, popcount

MAX_TABLE = 2 * 10**9
"""Bytes for the members of size n - 1, which stay in memory."""
_SAMPLE = 4000

Between = Callable[[int, Array | None, Array | None, Array | None], Array]
"""At a size n, the mask of the new letters that stand above, level with and below the entries with these bits."""


class Level(NamedTuple):
    """Members of one size, the letters that each is closed to, and those of them that its children inherit."""

    rows: Array
    closed: Array
    lasting: Array

    def take(self, chosen: Array | slice) -> Level:
        rows = self.rows[:, chosen] if isinstance(chosen, slice) else self.rows.take(chosen, axis=1)
        closed = self.closed[chosen]
        return Level(rows, closed, closed if self.lasting is self.closed else self.lasting[chosen])


def among_entries(n: int, below: Array | None, same: Array | None, above: Array | None) -> Array:
    """`Between`, where a new entry leaves the others as they are."""
    if same is not None:
        return same
    low = 1 if below is None else below * 2
    mask: Array = (np.array([2 << n], mask_type(n + 2)) if above is None else above) - low
    return mask


def _among_gaps(n: int, below: Array | None, same: Array | None, above: Array | None) -> Array:
    """`Between`, where the new entry v lands between the entries a and c when a < v <= c."""
    low = 1 if below is None else below
    high = np.array([2 << n], mask_type(n + 2)) if above is None else above
    mask: Array = (high - low) * 2
    return mask


def closed(rows: Array, lasting: Array, patterns: Sequence[Pattern], between: Between, n: int) -> Level:
    """Words that have just grown, with the masks that they have inherited brought up to date in place."""
    passing = np.zeros_like(lasting) if any(1 in pattern.glued for pattern in patterns) else lasting
    bits = np.ones(1, lasting.dtype) << rows.astype(lasting.dtype)
    for pattern in patterns:
        roles, masks = neighbours(pattern.letters[1:], pattern.letters[0]), passing if 1 in pattern.glued else lasting
        for places, found in pattern.tail.matches(Plot(rows), first=0):
            masks |= between(n, *(None if k is None else bits[places[k]] for k in roles)) * found
    return Level(rows, lasting if passing is lasting else lasting | passing, lasting)


def closing_time(patterns: Sequence[Pattern], m: int, words: float) -> float:
    """About the nanoseconds that it takes to make so many words of length m, and to find what they are `closed` to."""
    placings = sum(pattern.tail.tail.placings(m - 1) for pattern in patterns)
    return words * (2 * m + 1.2 * placings) + 4000 * placings


class AvoidingListing(Listing):
    """The members of size n >= 1, streamed from a table of those of size n - 1."""

    _between: Between

    def __init__(self, n: int, patterns: Sequence[Pattern], pruning: Sequence[Pattern] = ()) -> None:
        super().__init__(n)
        self.patterns = patterns  # newest letter first
        self.pruning = pruning  # these are sought in the sizes below n only
        self.dtype = mask_type(n + 2)

    @abstractmethod
    def _letters(self, m: int) -> int:
        """The mask of the letters that can join a word of length m."""

    @abstractmethod
    def _brood_count(self, level: Level) -> int:
        """Into how many broods the level's children are cut."""

    @abstractmethod
    def _brood(self, level: Level, k: int) -> tuple[Array, Array]:
        """The k-th lot of the level's children, with the masks that they inherit."""

    @abstractmethod
    def _candidates(self, prefix: list[int]) -> Iterator[int]:
        """The entries that may follow a prefix in reading order, in increasing order."""

    def _close(self, rows: Array, lasting: Array) -> Level:
        if self.pruning:
            kept = np.flatnonzero(avoiders(self.pruning, rows, first=0))
            rows, lasting = rows.take(kept, axis=1), lasting[kept]
        return closed(rows, lasting, self.patterns, self._between, self.n)

    def _grown(self, level: Level) -> Level:
        broods = (self._brood(level, k) for k in range(self._brood_count(level)))
        if len(level.closed) <= _SAMPLE:
            return self._close(*(np.concatenate(parts, axis=-1) for parts in zip(*broods)))
        levels = [self._close(*brood) for brood in broods]  # large broods are closed one by one, in cache
        rows, masks = (np.concatenate([each[k] for each in levels], axis=-1) for k in range(2))
        is_same = levels[0].lasting is levels[0].closed
        return Level(rows, masks, masks if is_same else np.concatenate([each.lasting for each in levels]))

    def _seed(self) -> Level:
        if self.n > MAX_LETTERS:
            raise LimitError(f"a pattern class is counted, ranked and swept only for n <= {MAX_LETTERS}")
        return closed(np.empty((0, 1), np.int8), np.zeros(1, self.dtype), self.patterns, self._between, self.n)

    def _children(self, level: Level) -> int:
        return int(popcount(~level.closed & self._letters(len(level.rows))).sum(dtype=np.int64))

    @cached_property
    def _estimates(self) -> list[float]:
        """The sizes from 1 to n, from growing a random sample. They stop at any whose table is too large.

        They serve only to choose a method and to refuse hopeless requests at once, and are never given out as counts.
        """
        level, scale, generator, sizes = self._seed(), 1.0, None, []
        for m in range(1, self.n + 1):
            sizes.append(scale * self._children(level))
            if m == self.n or sizes[-1] * (m + self.dtype.itemsize) > MAX_TABLE:
                break
            level = self._grown(level)
            if len(level.closed) > _SAMPLE:
                generator = generator or np.random.default_rng(0)
                scale *= len(level.closed) / _SAMPLE
                level = level.take(generator.choice(len(level.closed), _SAMPLE, replace=False))
        return sizes

    def _rough_size(self) -> float:
        size, reached = self._estimates[-1], len(self._estimates)
        if reached < self.n:
            raise LimitError(
                f"the class has about {size:.1e} members at n = {reached}, too many to hold in "
                f"{MAX_TABLE // 10**9} GB and grow further: the largest n within reach is {reached}"
            )
        return size

    def outlay(self, *, in_blocks: bool) -> Outlay:
        words, tables = self._rough_size(), self._estimates[:-1]
        growing = sum(closing_time(self.patterns, m, size) for m, size in enumerate(tables, 1))
        # At its peak it holds the table, the pieces of that, and the table before.
        table = max(tables, default=0) * (self.n + self.dtype.itemsize)
        return Outlay(words, growing + in_blocks * words * 2 * self.n, 3 * table)

    def extent(self, near: int) -> float:
        size = self._rough_size()
        return self.count() if size < 10**6 or near / 2 < size < near * 2 else size

    @cached_property
    def _parents(self) -> Level:
        if self.n > 11:
            self._rough_size()
        level = self._seed()
        for _ in range(self.n - 1):
            level = self._grown(level)
        return level

    def count(self) -> int:
        return self._children(self._parents)

    def block_count(self) -> int:
        return self._brood_count(self._parents)

    def block(self, k: int) -> Array:
        return self._brood(self._parents, k)[0]

    def __iter__(self) -> Iterator[Entries]:
        if not self.is_near():
            return self._backtrack()
        few = 0 if self._estimates[-1] < 3 * 10**7 else 1000  # these come at once, where the table takes seconds
        return chain(islice(self._backtrack(), few), islice(super().__iter__(), few, None))

    def _backtrack(self) -> Iterator[Entries]:
        return backtracked(self.n, self._candidates)


def _chunks(level: Level, width: int) -> int:
    return max(1, -(-len(level.closed) // width))


def _completes(patterns: Sequence[Pattern], prefix: list[int], *newest_first: int) -> bool:
    return any(pattern.occurs_in([*newest_first, *prefix[::-1]], first=0) for pattern in patterns)


def unused_entries(n: int, backwards: Sequence[Pattern], prefix: list[int]) -> Iterator[int]:
    """The values that may follow the prefix of a permutation, for patterns that are written from right to left."""
    unused = sorted(set(range(1, n + 1)) - set(prefix))
    loose = [pattern for pattern in backwards if 1 not in pattern.glued]
    looser, glued = [p for p in loose if 2 not in p.glued], [p for p in backwards if 1 in p.glued]
    # Every unused value must come at some time, so one that completes a pattern dooms the prefix.
    if any(_completes(loose, prefix, x) for x in unused):
        return
    allowed = [x for x in unused if not _completes(glued, prefix, x)]
    yield from allowed[:1]
    # So do two that complete one in either order. That costs more, and is asked only on the way back.
    if not any(_completes(looser, prefix, x, y) and _completes(looser, prefix, y, x) for x, y in pairwise(unused)):
        yield from allowed[1:]


def small_entries(n: int, backwards: Sequence[Pattern], prefix: list[int]) -> Iterator[int]:
    """The same for the prefix of a sequence."""
    return (x for x in range(len(prefix) + 1) if not _completes(backwards, prefix, x))


class _AvoidingPermutations(AvoidingListing):
    """The new first entry v lifts every entry that is v or more."""

    WIDTH = 1 << 16
    _between = staticmethod(_among_gaps)

    def _letters(self, m: int) -> int:
        return (4 << m) - 2

    def _brood_count(self, level: Level) -> int:
        return (len(level.rows) + 1) * _chunks(level, self.WIDTH)

    def _brood(self, level: Level, k: int) -> tuple[Array, Array]:
        v, chunk = divmod(k, _chunks(level, self.WIDTH))
        v += 1
        level = level.take(slice(chunk * self.WIDTH, (chunk + 1) * self.WIDTH))
        rows, _, masks = level.take(np.flatnonzero(level.closed & (1 << v) == 0))
        rows = np.concatenate([np.full((1, len(masks)), v, np.int8), rows + (rows >= v)])
        # The gap that v fell into is now two gaps, v and v + 1; those above it move up.
        return rows, (masks & ((2 << v) - 1)) | (masks >> v << (v + 1))

    def _candidates(self, prefix: list[int]) -> Iterator[int]:
        return unused_entries(self.n, [pattern.backwards for pattern in self.patterns], prefix)


def avoiding_permutations(whole: Callable[[int], Listing], n: int, patterns: Sequence[Pattern]) -> Listing:
    """Mesh patterns are sought in the finished words.

    One with no box in its first column survives a new first entry, so it prunes the smaller sizes too.
    """
    plain, meshes = [p for p in patterns if not p.shading], [p for p in patterns if p.shading]
    pruning = [pattern for pattern in meshes if min(pattern.shading)[0]]
    return without(_AvoidingPermutations(n, plain, pruning) if plain or pruning else whole(n), meshes)


class AvoidingSequences(AvoidingListing):
    """The new last entry leaves the others as they are."""

    WIDTH = 1 << 13
    _between = staticmethod(among_entries)

    def __init__(self, n: int, patterns: Sequence[Pattern]) -> None:
        super().__init__(n, [pattern.backwards for pattern in patterns])

    def _letters(self, m: int) -> int:
        return (2 << m) - 1

    def _brood_count(self, level: Level) -> int:
        return _chunks(level, self.WIDTH)

    def _brood(self, level: Level, k: int) -> tuple[Array, Array]:
        level = level.take(slice(k * self.WIDTH, (k + 1) * self.WIDTH))
        letters = np.array([1 << x for x in range(len(level.rows) + 1)], self.dtype)
        parents, entries = np.nonzero(level.closed[:, None] & letters == 0)
        rows, _, masks = level.take(parents)
        return np.concatenate([entries[None].astype(np.int8), rows]), masks

    def block(self, k: int) -> Array:
        return super().block(k)[::-1]

    def _candidates(self, prefix: list[int]) -> Iterator[int]:
        return small_entries(self.n, self.patterns, prefix)

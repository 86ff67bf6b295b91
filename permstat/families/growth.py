"""Families that say which entries may follow a prefix, and so are grown with no word too many.

A block is all that grows from a run of roots, which are the prefixes of one length. A sample chooses that length, and
the runs. It is evenly spaced, never random, as checkpoints store block numbers.
"""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Callable, Container, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from permstat.errors import LimitError
from permstat.families.avoidance import among_entries, closed, closing_time
from permstat.families.kind import Kind
from permstat.families.listing import Entries, Outlay, SweptListing, backtracked
from permstat.families.patterns import Pattern
from permstat.families.rows import Array, mask_type, popcount

MAX_GROWN = 58
"""The largest n: machine code holds the entries that may follow as the bits of one integer."""
MAX_PREFIXES = 1 << 24
"""Of one length, in one block."""
_SAMPLE, _BLOCK, _ROOTS = 1000, 1 << 17, 1 << 19


class Prefixes(NamedTuple):
    """Prefixes of one length, and the letters that can never follow each.

    Here a row is a word, padded to a power of two. Growing is mostly copying, and so it is ten times as fast.
    """

    length: int
    words: Array
    shut: Array

    def take(self, chosen: Array) -> Prefixes:
        return Prefixes(self.length, self.words.take(chosen, axis=0), self.shut.take(chosen))


def bits_in_turn(masks: Array, counts: Array, total: int) -> tuple[Array, Array]:
    """Each bit that is set, in order: the index of its mask, and the bit."""
    if total > 2 * len(masks):
        flags = np.unpackbits(masks.astype(f"<u{masks.itemsize}", copy=False).view(np.uint8), bitorder="little")
        places, width = np.flatnonzero(flags.view(bool)), 8 * masks.itemsize
        return places >> width.bit_length() - 1, np.ones(1, masks.dtype) << (places.astype(masks.dtype) & width - 1)
    indices = np.arange(len(masks)).repeat(counts)
    rest, later = masks.take(indices), np.flatnonzero(indices[1:] == indices[:-1]) + 1
    while len(later):  # the k-th copy of a mask loses its k - 1 lowest bits
        rest[later] &= rest[later] - 1
        later = later[1:][np.diff(later) == 1]
    return indices, rest & -rest


class Growth(SweptListing):
    """Words of length n >= 1 that are grown a letter at a time. A subclass says how prefixes get their children."""

    @abstractmethod
    def _seed(self) -> Prefixes:
        """The empty prefix."""

    @abstractmethod
    def _grown(self, level: Prefixes, first: bool, extent: float) -> Prefixes:
        """The children of some prefixes. It is told whether they are the first, and about how many there are in all."""

    @abstractmethod
    def _candidates(self, prefix: list[int]) -> Iterator[int]:
        """The entries that may follow one prefix, in increasing order."""

    def _admit(self, children: int) -> None:
        if children > MAX_PREFIXES:
            raise LimitError(f"at {self.n} letters the family is too large, or too lopsided, to be grown in blocks")

    @cached_property
    def _estimates(self) -> list[int]:
        """About how many prefixes there are of each length up to n."""
        level, estimates = self._seed(), [1]
        for _ in range(self.n):
            if (size := len(level.shut)) > _SAMPLE:
                level = level.take((2 * np.arange(_SAMPLE) + 1) * size // (2 * _SAMPLE))
            parents, level = len(level.shut), self._grown(level, False, 0)
            estimates.append(estimates[-1] * len(level.shut) // max(parents, 1))
        return estimates

    def extent(self, near: int) -> float:
        """Prefixes that lead nowhere are visited too. An exact count takes a pass, so a large one stays rough."""
        size = max(self._estimates)
        return self.count() if near / 2 < size < min(near * 2, 10**7) else float(size)

    @cached_property
    def _roots(self) -> Prefixes:
        level, enough = self._seed(), min(max(self._estimates) // 64, _ROOTS)
        while level.length < self.n and len(level.shut) < enough:
            level = self._grown(level, True, min(max(self._estimates), _ROOTS))  # if it will be compiled, then now
        return level

    def block_count(self) -> int:
        return max(1, min(len(self._roots.shut), math.ceil(max(self._estimates) / _BLOCK)))

    def _made(self, k: int) -> Array:
        level = self._roots.take(np.arange(*(len(self._roots.shut) * j // self.block_count() for j in (k, k + 1))))
        while level.length < self.n:
            level = self._grown(level, k == 0, self._estimates[level.length])
        return np.ascontiguousarray(level.words[:, : self.n].T)

    def __iter__(self) -> Iterator[Entries]:
        return super().__iter__() if self.is_near() else backtracked(self.n, self._candidates)


class GrownListing(Growth):
    """The words of size n >= 1 in which each entry is offered after the prefix before it, and no pattern occurs.

    `offered` gives the entries for one prefix. `offers` gives masks of them for rows of prefixes; it is also told
    whether they are the first, and about how many there are in all.
    """

    def __init__(
        self,
        n: int,
        kind: Kind,
        patterns: Sequence[Pattern],
        offered: Callable[[Sequence[int]], Container[int]],
        offers: Callable[[Array, bool, float], Array],
    ) -> None:
        super().__init__(n)
        self.kind, self.offered, self.offers = kind, offered, offers
        self.patterns, self.dtype = [pattern.backwards for pattern in patterns], mask_type(n + 2)

    def _seed(self) -> Prefixes:
        if self.n > MAX_GROWN:
            raise LimitError(f"a family with next_entries is counted, ranked and swept only for n <= {MAX_GROWN}")
        return Prefixes(0, np.zeros((1, 1 << (self.n - 1).bit_length()), np.int8), np.zeros(1, self.dtype))

    def _grown(self, level: Prefixes, first: bool, extent: float) -> Prefixes:
        """The children may be written over their parents."""
        m, words, shut = level
        rows, letters = words[:, :m].T, self.kind.letters(self.n, m)
        free = ~shut & (1 << letters.stop) - (1 << letters.start)
        masks = self.offers(rows, first, extent).astype(self.dtype) & free
        if self.patterns:
            found = closed(np.ascontiguousarray(rows[::-1]), np.zeros_like(shut), self.patterns, among_entries, self.n)
            masks &= ~found.closed
            if self.kind.repeats:
                shut = shut | found.lasting
            else:  # every unused value must come at some time
                masks *= found.lasting & free == 0
        counts = popcount(masks)
        self._admit(total := int(counts.sum(dtype=np.int32)))
        children = Prefixes(m + 1, words, shut)
        if total != len(masks) or not counts.all():
            parents, masks = bits_in_turn(masks, counts, total)
            children = children.take(parents)
        children.words[:, m] = popcount(masks - 1)
        return children if self.kind.repeats else children._replace(shut=children.shut | masks)

    def outlay(self, *, in_blocks: bool) -> Outlay:
        sizes = list(enumerate(self._estimates))
        growing = sum(40 * size + (closing_time(self.patterns, m, size) if self.patterns else 0) for m, size in sizes)
        return Outlay(float(max(self._estimates)), growing)

    def _candidates(self, prefix: list[int]) -> Iterator[int]:
        return filter(self.offered(prefix).__contains__, self.kind.candidates(self.n, self.patterns, prefix))

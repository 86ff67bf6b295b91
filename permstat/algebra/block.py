"""A block of words, which remembers every statistic and image computed on it."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from permstat.families import Family, Word
from permstat.families.family import elements, is_whole, kind_of, listing_of
from permstat.families.rows import Array, to_rows, to_tuples

MAX_FAST = 30
"""The longest words that fast forms are given: a set of their entries fits 32 bits."""


class Evaluable(Protocol):
    def _values(self, block: Block) -> Array: ...


class Applicable(Protocol):
    def _image(self, block: Block) -> Block: ...


class Block:
    """Words of one family and one length. The `first` block of a sweep is spot-checked more closely."""

    def __init__(self, rows: Array, family: Family, *, first: bool = True, shelf: Shelf | None = None) -> None:
        rows.flags.writeable = False
        self.rows, self.first, self.shelf = rows, first, shelf
        self.n, self.size = rows.shape
        self.family = family.of_size(self.n)
        self.fast = 1 <= self.n <= MAX_FAST and kind_of(family).least is not None
        # Keyed by id, as a user's subclass need not be hashable; holding the object keeps its id its own.
        self._known: dict[int, tuple[object, Any]] = {}

    @classmethod
    def of(cls, words: Sequence[Sequence[int]], family: Family, *, first: bool = True) -> Block:
        """The block of some members of a family, at least one and all of one length."""
        return cls(to_rows(words, len(words[0])), family, first=first)

    def words(self) -> Iterator[Word]:
        return elements(self.family, to_tuples(self.rows))

    def word(self, index: int) -> Word:
        word: Word = next(elements(self.family, [self.rows[:, index].tolist()]))
        return word

    def sample(self) -> Sequence[int]:
        """The words on which a fast form is compared with its definition; the same ones in every run."""
        wanted = 720 if self.first else 6
        if self.size <= wanted:
            return range(self.size)
        chosen = random.Random(self.rows[:, 0].tobytes()).sample(range(self.size), wanted // 6 if self.first else 4)
        return sorted({0, *chosen, self.size - 1})

    @cached_property
    def ranks(self) -> Array:
        """Each word's rank among all the permutations, or all the sequences, of its length."""
        return kind_of(self.family).listing(self.n).ranks(self.rows)

    def values(self, statistic: Evaluable) -> Array:
        """The statistic on each word."""
        if id(statistic) not in self._known:
            self._known[id(statistic)] = statistic, statistic._values(self)
        values: Array = self._known[id(statistic)][1]
        return values

    def image(self, mapping: Applicable) -> Block:
        """The block of the words' images."""
        if id(mapping) not in self._known:
            image = mapping._image(self)
            if self.shelf and is_whole(image.family) and not isinstance(image, _Borrowed):
                image = _Borrowed(self.shelf.level(image.family), image.ranks)
            self._known[id(mapping)] = mapping, image
        block: Block = self._known[id(mapping)][1]
        return block


class _Borrowed(Block):
    """Words given by their ranks in a whole level, which does the computing for them."""

    def __init__(self, level: Block, ranks: Array) -> None:
        self.level, self.ranks = level, ranks
        self.n, self.size, self.family, self.fast = level.n, len(ranks), level.family, level.fast
        self.first, self.shelf, self._known = True, level.shelf, {}

    @cached_property
    def rows(self) -> Array:  # type: ignore[override]
        return self.level.rows.take(self.ranks, axis=1)

    def values(self, statistic: Evaluable) -> Array:
        return self.level.values(statistic).take(self.ranks)

    def image(self, mapping: Applicable) -> Block:
        image = self.level.image(mapping)
        if isinstance(image, _Borrowed):
            return _Borrowed(image.level, image.ranks.take(self.ranks))
        return Block(image.rows.take(self.ranks, axis=1), image.family)


class Shelf:
    """Whole levels, each kept as one block, so that a statistic meets a word once whatever maps lead there."""

    def __init__(self) -> None:
        self._levels: dict[Family, Block] = {}

    def level(self, family: Family) -> Block:
        """All the words of a family of one size."""
        if family not in self._levels:
            listing = listing_of(family)
            blocks = [listing.block(k) for k in range(listing.block_count())]
            rows = np.concatenate([np.empty((listing.n, 0), np.int8), *blocks], axis=1)
            self._levels[family] = Block(rows, family, shelf=self if is_whole(family) else None)
        return self._levels[family]

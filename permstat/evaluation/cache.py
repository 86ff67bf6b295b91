"""Keeping all the words of small sizes in memory, so that a statistic meets a word once, whatever maps lead there."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from permstat.algebra.maps import Inverse, Map, codomain_on
from permstat.algebra.statistics import Statistic
from permstat.evaluation.block import Block
from permstat.evaluation.listings import listing_of, ranks_of
from permstat.families import Family
from permstat.families.narrowing import is_widest
from permstat.families.rows import Array
from permstat.language.names import is_built_in


class BlockCache:
    """Each family of one size as one block, called a level, which remembers the values computed on it."""

    def __init__(self) -> None:
        self._levels: dict[Family, Block] = {}

    def level(self, family: Family) -> Block:
        """All the words of a family of one size."""
        if family not in self._levels:
            rows = listing_of(family).all_rows()
            self._levels[family] = _Whole(rows, family, self) if is_widest(family) else Block(rows, family)
        return self._levels[family]


def _is_near(family: Family, words: int) -> bool:
    """Whether it is not far larger than the family that a map has come from."""
    return listing_of(family).extent(0) <= max(4 * words, 10**5)


class _Whole(Block):
    """All the words of a kind and size. Its images are ranks in other such levels."""

    def __init__(self, rows: Array, family: Family, cache: BlockCache) -> None:
        super().__init__(rows, family)
        self._cache = cache

    def _image(self, mapping: Map) -> Block:
        if isinstance(mapping, Inverse) and is_built_in(~mapping):  # a bijection, whose table is read backwards
            level = self._cache.level(codomain_on(mapping, self.family).of_size(self.family.n))
            return _Borrowed(level, np.argsort(ranks_of(level.image(~mapping))))
        image = super()._image(mapping)
        if not isinstance(image, _Borrowed) and is_widest(image.family) and _is_near(image.family, self.size):
            return _Borrowed(self._cache.level(image.family), ranks_of(image))
        return image


class _Borrowed(Block):
    """Words given by their ranks in a whole level, which does the computing for them."""

    ranks: Array

    def __init__(self, level: Block, ranks: Array) -> None:
        self.level, self.ranks = level, ranks
        self.n, self.size, self.family, self.fast, self.first = level.n, len(ranks), level.family, level.fast, True

    @cached_property
    def rows(self) -> Array:  # type: ignore[override]
        return self.level.rows.take(self.ranks, axis=1)

    def values(self, statistic: Statistic) -> Array:
        return self.level.values(statistic).take(self.ranks)

    def image(self, mapping: Map) -> Block:
        image = self.level.image(mapping)
        if isinstance(image, _Borrowed):
            return _Borrowed(image.level, image.ranks.take(self.ranks))
        return Block(image.rows.take(self.ranks, axis=1), image.family)

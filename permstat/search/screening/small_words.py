"""All the words up to a small size, in memory, so that a search can try thousands of candidates on them.

The words of a family stand in one row, by size and then lexicographically. A statistic is then an array of values, and
a map an array of indices. The `BlockCache` keeps the words and their values, so nothing is computed twice.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cached_property

import numpy as np

from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic, value_kind
from permstat.algebra.values import ValueKind, order
from permstat.engine.schedule import admit
from permstat.errors import LimitError
from permstat.evaluation.arrays import alike, from_values, to_list
from permstat.evaluation.block import Block
from permstat.evaluation.cache import BlockCache
from permstat.evaluation.listings import ranks_of, whole_listing
from permstat.families import Family
from permstat.families.family import whole_families
from permstat.families.kind import kind_of
from permstat.families.listing_choice import relist
from permstat.families.naming import phrase
from permstat.families.narrowing import is_widest, widest
from permstat.families.rows import Array
from permstat.search.screening.kinds import MAX_SEARCHED, Kinds, is_within, whole_maps

SCREENING_SIZE = 5
"""Candidates are screened at sizes up to this one before they are tried at the full size."""
SCREENING_WORDS = 4000
"""But not at a size at which some kind has more words."""
NOWHERE = -1
"""The image of a word that lies outside a map's domain."""


def joined(arrays: Sequence[Array], kind: ValueKind) -> Array:
    """Arrays of values end to end, in a type that depends on the values alone."""
    values = np.concatenate(alike(arrays))
    if values.dtype == object:
        values = from_values(to_list(values), kind)
    return values if values.dtype == object else values.astype(np.uint64 if kind == "set" else np.int64)


def signature(values: Array) -> Hashable:
    """What is equal for two `joined` arrays exactly when they are."""
    return tuple(values) if values.dtype == object else (values.dtype.kind, values.tobytes())


def grouped_signature(values: Array, groups: Array) -> Hashable:
    """What is equal for two `joined` arrays, cut into the same groups, when each group has the same values."""
    if values.dtype == object:
        return tuple(sorted(zip(groups.tolist(), values), key=order))
    return signature(values[np.lexsort((values, groups))])


class SmallWords:
    """The words of some sizes. Each has an index: its rank, plus the number of words of the smaller sizes."""

    def __init__(
        self, sizes: Sequence[int], *families: Family, cache: BlockCache | None = None, kinds: Kinds = ()
    ) -> None:
        relist(families)
        for family in families:
            for n in reversed(sizes):
                try:
                    admit(family.of_size(n), MAX_SEARCHED)
                except LimitError:
                    raise LimitError(
                        f"a search holds its words in memory, at most {MAX_SEARCHED:,} of one size, and there are "
                        f"more {phrase(family)} at n = {n}: search at a smaller size, then check the results"
                    ) from None
        self.sizes, self.cache, self.kinds = sizes, cache or BlockCache(), kinds or whole_families()
        self._families = [family for family in (*self.kinds, *families) if kind_of(family).is_grown]
        self._values: dict[tuple[int, Family], tuple[Statistic, Array]] = {}  # keyed by id, as in a `Block`

    def smallest(self) -> SmallWords:
        """The part on which candidates are screened first: the sizes up to `SCREENING_SIZE`, or else the least size."""
        sizes = [n for n in self.sizes if n <= SCREENING_SIZE and self.are_few(n)]
        return self.at(sizes or self.sizes[:1])

    def are_few(self, n: int) -> bool:
        """Whether the words of the other kinds are few enough to be screened on."""
        return all(is_within(SCREENING_WORDS, family, n) for family in self._families)

    def at(self, sizes: Sequence[int]) -> SmallWords:
        """The same kinds at other sizes."""
        return SmallWords(sizes, cache=self.cache, kinds=self.kinds)

    def sample(self) -> SmallWords:
        """The words on which two built-in maps are told apart."""
        return self.smallest() if self._families else self.at(range(1, SCREENING_SIZE + 1))

    @cached_property
    def maps(self) -> list[Map]:
        """The registered codes and maps between its kinds."""
        return whole_maps(self.kinds)

    def blocks(self, family: Family) -> list[Block]:
        """The members of a family, in one block for each size."""
        return [self.cache.level(family.of_size(n)) for n in self.sizes]

    def lengths(self, family: Family) -> Array:
        """Each word's size."""
        return np.repeat(self.sizes, [block.size for block in self.blocks(family)])

    def values(self, statistic: Statistic, family: Family) -> Array:
        """The statistic's value on each word."""
        if (key := (id(statistic), family)) in self._values:
            return self._values[key][1]
        arrays = [block.values(statistic) for block in self.blocks(family) if block.size]
        found = joined(arrays or [from_values([], value_kind(statistic))], value_kind(statistic))
        if self.sizes[-1] <= SCREENING_SIZE:  # these are asked for once for each map, and take little room
            self._values[key] = statistic, found
        return found

    def values_of_both(self, source: Statistic, left: Family, target: Statistic, right: Family) -> Array:
        """One statistic's values and then another's, in a form in which they can be compared."""
        return np.concatenate(alike([self.values(source, left), self.values(target, right)]))

    def indices(self, blocks: Sequence[Block]) -> Array:
        """The indices of some words among all those of their kind, one block for each size."""
        starts = np.cumsum([0, *(whole_listing(block.family).count() for block in blocks)])
        return np.concatenate([ranks_of(block) + start for block, start in zip(blocks, starts)])

    def table(self, mapping: Map) -> Array:
        """The index of each word's image."""
        return self.indices([block.image(mapping) for block in self.blocks(mapping.domain)])

    def spread(self, values: Array, family: Family) -> Array:
        """The values of a family's members, at their indices. All other words have NOWHERE, as has that index."""
        found = np.full(len(self.lengths(widest(family))) + 1, NOWHERE)
        found[slice(-1) if is_widest(family) else self.indices(self.blocks(family))] = values
        return found


def is_permutation(table: Array, images: int) -> bool:
    """Whether a table holds each of so many indices once."""
    return len(table) == images and bool(np.bincount(table).max(initial=0) <= 1)


def stacked(rows: Sequence[Array], filling: int) -> Array:
    """Arrays as the rows of one. They differ in length if their kinds differ in their numbers of words."""
    width = max(map(len, rows))
    return np.array(
        [row if len(row) == width else np.pad(row, (0, width - len(row)), constant_values=filling) for row in rows]
    )

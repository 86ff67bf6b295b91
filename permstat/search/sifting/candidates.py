"""What a search tries: the registered statistics and maps, and chains of those maps."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from permstat.algebra.entry import covers, term
from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic
from permstat.errors import ImageError
from permstat.evaluation.cache import BlockCache
from permstat.families import Family
from permstat.families.family import whole_families
from permstat.families.narrowing import is_whole
from permstat.families.rows import Array
from permstat.language.names import is_built_in
from permstat.language.registry import codes, maps, stats
from permstat.search.sifting.small_words import FILTER, SmallWords, is_permutation


def statistics_on(family: Family) -> list[Statistic]:
    """The registered statistics that are defined on a family."""
    return [statistic for statistic in stats.values() if covers(statistic, family)]


def registered(*families: Family) -> dict[Family, dict[str, Statistic]]:
    """The registered statistics on each family, by name; by default on the whole families."""
    return {family: {each.name: each for each in statistics_on(family)} for family in families or whole_families()}


def whole_maps() -> list[Map]:
    """The registered codes and maps that lead from all the permutations or sequences to all of either."""
    return [
        mapping
        for mapping in [*codes.values(), *maps.values()]
        if all(is_whole(family) and family.n is None for family in (mapping.domain, mapping.codomain))
    ]


@dataclass(frozen=True, eq=False)
class Chain:
    """Maps applied from the last to the first, where they end, and the index of each word's image."""

    factors: tuple[Map, ...]
    end: Family
    table: Array

    @property
    def text(self) -> str:
        return " @ ".join(term(factor) for factor in self.factors)


def is_identity(mapping: Map, cache: BlockCache) -> bool:
    """Whether it is the built-in that changes nothing."""
    if not is_built_in(mapping) or mapping.domain is not mapping.codomain:
        return False
    table = SmallWords(range(1, FILTER + 1), cache=cache).table(mapping)
    return np.array_equal(table, np.arange(len(table)))


def steps(small_words: SmallWords) -> list[Chain]:
    """The registered codes and maps, and the inverses of the bijections, less built-ins that add nothing."""
    sample = SmallWords(range(1, FILTER + 1), cache=small_words.cache)
    seen = {(family, family, np.arange(len(sample.lengths(family))).tobytes()) for family in whole_families()}
    forward, backward = [], []
    for mapping in whole_maps():
        try:
            table, small = small_words.table(mapping), sample.table(mapping)
        except ImageError:  # what leaves its family can be part of no answer
            continue
        forward.append((mapping, mapping, table, small))
        if is_permutation(table):
            backward.append((mapping, ~mapping, np.argsort(table), np.argsort(small)))
    found = []
    for registered, mapping, table, small in forward + backward:
        mark = mapping.domain, mapping.codomain, small.tobytes()
        if not (is_built_in(registered) and mark in seen):
            found.append(Chain((mapping,), mapping.codomain, table))
        if is_built_in(registered):
            seen.add(mark)
    return found


def chains(start: Chain, links: Sequence[Chain], length: int) -> Iterator[Chain]:
    """`start`, then every way of going on from it by up to `length` links, the shorter first."""
    level = [start]
    yield start
    for _ in range(length):
        level = [
            Chain(link.factors + chain.factors, link.end, link.table[chain.table])
            for chain in level
            for link in links
            if link.factors[0].domain is chain.end
        ]
        yield from level

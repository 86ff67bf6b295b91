"""What a search tries: the registered statistics and maps, and compositions of those maps.

On the small words, a map is a table that gives the index of each word's image. To compose two maps is then to index one
table by the other, so thousands of compositions can be tried without calling any map again.
"""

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
from permstat.search.screening.small_words import SCREENING_SIZE, SmallWords, is_permutation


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
class TabulatedMap:
    """A composition of maps, with its table on the small words.

    The `factors` are applied from the last to the first, and their images lie in the family `end`.
    """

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
    table = SmallWords(range(1, SCREENING_SIZE + 1), cache=cache).table(mapping)
    return np.array_equal(table, np.arange(len(table)))


def single_maps(small_words: SmallWords) -> list[TabulatedMap]:
    """The factors that a composition may have: the registered codes and maps, and the inverses of the bijections.

    A built-in is left out if it acts as the identity does, or as an earlier built-in.
    """
    sample = SmallWords(range(1, SCREENING_SIZE + 1), cache=small_words.cache)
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
        behaviour = mapping.domain, mapping.codomain, small.tobytes()
        if not (is_built_in(registered) and behaviour in seen):
            found.append(TabulatedMap((mapping,), mapping.codomain, table))
        if is_built_in(registered):
            seen.add(behaviour)
    return found


def composites(start: TabulatedMap, singles: Sequence[TabulatedMap], length: int) -> Iterator[TabulatedMap]:
    """`start`, and then `start` followed by up to `length` of the `singles` in every way, the shorter first."""
    level = [start]
    yield start
    for _ in range(length):
        level = [
            TabulatedMap(single.factors + composite.factors, single.end, single.table[composite.table])
            for composite in level
            for single in singles
            if single.factors[0].domain is composite.end
        ]
        yield from level

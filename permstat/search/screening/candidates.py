"""What a search tries: the registered statistics and maps, and compositions of those maps.

On the small words, a map is a table that gives the index of each word's image. To compose two maps is then to index one
table by the other, so thousands of compositions can be tried without calling any map again.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, cast

import numpy as np

from permstat.algebra.entry import is_built_on, term
from permstat.algebra.maps import Map
from permstat.algebra.parameters import at_parameters
from permstat.algebra.statistics import Statistic
from permstat.catalog.codes.known_as import OTHER_PARAMETERS
from permstat.errors import ImageError, InputError, PermstatError
from permstat.families import Family
from permstat.families.family import whole_families
from permstat.families.narrowing import widest
from permstat.families.rows import Array
from permstat.language.names import is_built_in
from permstat.language.registry import codes, maps
from permstat.search.screening.kinds import is_ours, joins_kinds, statistics_on
from permstat.search.screening.small_words import NOWHERE, SmallWords, is_permutation, stacked

E = TypeVar("E", Statistic, Map)


def registered(*families: Family) -> dict[Family, dict[str, Statistic]]:
    """The registered statistics on each family, by name; by default on the whole families."""
    return {family: {each.name: each for each in statistics_on(family)} for family in families or whole_families()}


def filed(entry: E, known: dict[str, E]) -> str:
    """Put it among the known ones unless it is there, and give its name there. A name that is taken gets a prime."""
    name = entry.name
    while known.setdefault(name, entry) != entry:
        name += "'"
    return name


def at_other_values(entries: Iterable[E]) -> list[E]:
    """Those of them that are built in with a parameter, at its other usual values."""
    return [
        cast(E, at_parameters(entry, [value], {}))
        for entry in entries
        for value in (OTHER_PARAMETERS.get(entry.name, ()) if is_built_in(entry) else ())
    ]


def letters_of(statistics: Iterable[Statistic], family: Family, small_words: SmallWords) -> Iterator[Statistic]:
    """`letters(S)` for each S of them that is a set of positions."""
    for statistic in statistics:
        if statistic.set_valued:
            with suppress(InputError):
                small_words.values(letters := statistic.letters(), family)
                yield letters


def less_the_stray(mappings: Sequence[Map], error: ImageError) -> list[Map]:
    """Those that are not to blame for an image outside its family. If none of them is, the error is raised again."""
    others = [each for each in mappings if each is not error.mapping and not is_built_on(each, error.mapping)]
    if len(others) == len(mappings):
        raise error
    return others


@dataclass(frozen=True, eq=False)
class TabulatedMap:
    """A composition of maps, with its table on the small words.

    The `factors` are applied from the last to the first. They lead from words of the family `start` to words of `end`.
    """

    factors: tuple[Map, ...]
    start: Family
    end: Family
    table: Array

    @classmethod
    def of(cls, mapping: Map, images: Array, small_words: SmallWords) -> TabulatedMap:
        """One map, from the indices of its images."""
        table = small_words.spread(images, mapping.domain)
        return cls((mapping,), widest(mapping.domain), widest(mapping.codomain), table)

    @classmethod
    def identity(cls, family: Family, small_words: SmallWords) -> TabulatedMap:
        """The composition of no maps, on a whole family."""
        return cls((), family, family, small_words.spread(np.arange(len(small_words.lengths(family))), family))

    @cached_property
    def images(self) -> bytes:
        """What is equal for two of them, with one `end`, exactly when their tables are."""
        return self.table.tobytes()

    @cached_property
    def text(self) -> str:
        return " @ ".join(term(factor) for factor in self.factors)


def is_identity(mapping: Map, small_words: SmallWords) -> bool:
    """Whether it is the built-in that changes nothing."""
    if not is_ours(mapping) or mapping.domain is not mapping.codomain:
        return False
    table = small_words.sample().table(mapping)
    return np.array_equal(table, np.arange(len(table)))


def single_maps(small_words: SmallWords) -> list[TabulatedMap]:
    """The factors that a composition may have: the registered codes and maps, and the inverses of the bijections.

    A built-in is left out if it acts as the identity does, or as an earlier built-in.
    """
    sample = small_words.sample()
    seen = {(family, family, np.arange(len(sample.lengths(family))).tobytes()) for family in sample.kinds}
    forward, backward = [], []
    for mapping in small_words.maps:
        try:
            table, small = small_words.table(mapping), sample.table(mapping)
        except ImageError:  # what leaves its family can be part of no answer
            continue
        forward.append((mapping, mapping, table, small))
        if is_permutation(table, len(small_words.lengths(mapping.codomain))):
            backward.append((mapping, ~mapping, np.argsort(table), np.argsort(small)))
    found = []
    for registered, mapping, table, small in forward + backward:
        behaviour = mapping.domain, mapping.codomain, small.tobytes()
        if not (is_ours(registered) and behaviour in seen):
            found.append(TabulatedMap.of(mapping, table, small_words))
        if is_ours(registered):
            seen.add(behaviour)
    return found


def class_maps(small_words: SmallWords) -> list[TabulatedMap]:
    """The registered bijections between smaller families, such as pattern classes, and their inverses."""
    found = []
    for mapping in [*codes.values(), *maps.values()]:
        with suppress(PermstatError):  # such a map may be meant for other sizes
            ends = mapping.domain, mapping.codomain
            if not joins_kinds(mapping) and all(widest(end) in small_words.kinds and end.n is None for end in ends):
                images = small_words.table(mapping)
                words, targets = (small_words.indices(small_words.blocks(end)) for end in ends)
                found.append(TabulatedMap.of(mapping, images, small_words))
                if np.array_equal(np.sort(images), np.sort(targets)):
                    back = np.empty_like(words)
                    back[np.argsort(targets)] = words[np.argsort(images)]
                    found.append(TabulatedMap.of(~mapping, back, small_words))
    return found


def extended(chains: Iterable[TabulatedMap], singles: Sequence[TabulatedMap]) -> list[TabulatedMap]:
    """Each of the chains followed by each of the singles that can follow it."""
    return [
        TabulatedMap(single.factors + chain.factors, chain.start, single.end, single.table[chain.table])
        for chain in chains
        for single in singles
        if single.start is chain.end
    ]


def composites(starts: Sequence[TabulatedMap], singles: Sequence[TabulatedMap], length: int) -> list[TabulatedMap]:
    """The `starts`, and then these followed by up to `length` of the `singles` in every way, the shorter first."""
    return [*starts, *composites(extended(starts, singles), singles, length - 1)] if length else list(starts)


def meeting(
    firsts: Sequence[TabulatedMap], seconds: Sequence[TabulatedMap], labels: Array, wanted: Array
) -> Iterator[tuple[Map, ...]]:
    """The factors of each of `firsts` followed by one of `seconds`, if the words' images get the `wanted` labels.

    No composition is tabulated. All the pairs are tried on one word, and only those that pass go on to the next.
    """
    if not (firsts and seconds):
        return
    middles = np.array([each.table for each in firsts])
    outcomes = labels[stacked([each.table for each in seconds], NOWHERE)]
    one, other = np.nonzero(np.equal.outer([id(each.end) for each in firsts], [id(each.start) for each in seconds]))
    for word in reversed(range(len(wanted))):  # the longest words tell the most
        passed = outcomes[other, middles[one, word]] == wanted[word]
        one, other = one[passed], other[passed]
    for j, k in zip(one.tolist(), other.tolist()):
        yield seconds[k].factors + firsts[j].factors

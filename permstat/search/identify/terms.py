"""The terms that `identify` tries: each registered statistic after up to two maps.

There are about a hundred thousand, so they are sifted as arrays, and only one that passes becomes an object.

For integers, the values of each term on the small words are reduced to one number by a linear hash. The hash of
2 f + g is then twice that of f plus that of g, so the sums that could equal the target are found by looking up hashes.
Sets and tuples are compared on a sample of the words.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from permstat.algebra.entry import term as written
from permstat.algebra.statistics import Statistic, value_kind
from permstat.algebra.values import ValueKind
from permstat.evaluation.block import Block
from permstat.families import Family
from permstat.families.narrowing import widest
from permstat.families.parent import size_of
from permstat.families.rows import Array
from permstat.language.names import is_built_in
from permstat.search.identify.formulas import COEFFICIENTS, SetForm
from permstat.search.screening.candidates import TabulatedMap, composites, letters_of, single_maps
from permstat.search.screening.kinds import statistics_on
from permstat.search.screening.small_words import SmallWords, stacked

MODULUS = 1 << 64
_SAMPLED = 100
_MULTIPLIERS = np.array(COEFFICIENTS).astype(np.uint64)


class Term(NamedTuple):
    """A statistic after some maps."""

    cost: int
    """How complicated it is. The answers are sorted by this."""
    text: str
    identity: tuple[int, bytes]
    """Shared by terms that are one statistic after maps that agree on the small words."""
    digest: int
    """For an integer, the linear hash of its values on the small words."""
    first_values: list[int]
    """The value on the first word of each size."""


def statistics_of_its_kind(family: Family, target: Statistic, small_words: SmallWords) -> list[tuple[int, Statistic]]:
    """The registered statistics of the target's kind, and the sums or letters of the sets, with their costs."""
    known = [each for each in statistics_on(family) if each is not target or is_built_in(each)]
    found = [(0, each) for each in known if value_kind(each) == value_kind(target)]
    if target.set_valued:
        return found + [(1, each) for each in letters_of(known, family, small_words)]
    return found + [(1, each.sum()) for each in known if each.set_valued and value_kind(target) == "integer"]


def residues(values: Array, kind: ValueKind) -> Array:
    """The values modulo 2^64; a set counts as its mask, less any members that a mask cannot hold.

    A tuple counts as its hash.
    """
    if values.dtype != object:
        return values.astype(np.uint64)
    if kind == "tuple":
        return np.fromiter(map(hash, values), np.int64, len(values)).view(np.uint64)
    numbers = (sum(1 << x for x in each if 0 <= x < 63) for each in values) if kind == "set" else values
    return np.array([number % MODULUS for number in numbers], np.uint64)


class Terms:
    """Those of a target's kind, on the words of some blocks. Each has a number, and the simplest come first."""

    def __init__(self, target: Statistic, blocks: Sequence[Block], small_words: SmallWords) -> None:
        counts, start = [block.size for block in blocks], widest(blocks[0].family)
        self.firsts = np.cumsum([0, *counts[:-1]])
        """The index of the first word of each size."""
        self.lengths = np.repeat([size_of(block.family) for block in blocks], counts)
        """Each word's size."""
        self._is_hashed = value_kind(target) == "integer"
        self._weights = np.random.default_rng(0).integers(0, MODULUS, sum(counts), np.uint64)
        # The weights of each size sum to 0, so the hash is blind to functions of n.
        self._weights[self.firsts] -= np.add.reduceat(self._weights, self.firsts)

        unmoved = TabulatedMap((), start, start, small_words.indices(blocks))
        self._chains = composites([unmoved], single_maps(small_words), 2)
        self._tables = np.array([chain.table for chain in self._chains])
        bases = [(end, *base) for end in small_words.kinds for base in statistics_of_its_kind(end, target, small_words)]
        self._statistics = [statistic for _, _, statistic in bases]
        self._values = stacked([residues(small_words.values(each, end), value_kind(each)) for end, _, each in bases], 0)

        fits = np.equal.outer([id(chain.end) for chain in self._chains], [id(end) for end, _, _ in bases])
        costs = np.add.outer([len(chain.factors) for chain in self._chains], [cost for _, cost, _ in bases])[fits]
        order = np.argsort(costs, kind="stable")
        self._costs, (self._chain, self._base) = costs[order], (each[order] for each in np.nonzero(fits))

    def digest(self, values: Array) -> int:
        """The linear hash of some `residues`."""
        return int(values @ self._weights)

    @cached_property
    def _digests(self) -> Array:
        """That of each term: a chain moves each word's weight to its image, where the statistic meets it."""
        moved = np.zeros((len(self._chains), self._values.shape[1]), np.uint64)
        for row, table in zip(moved, self._tables):
            np.add.at(row, table, self._weights)
        digests: Array = np.einsum("cw,bw->cb", moved, self._values)[self._chain, self._base]
        return digests

    def _made(self, numbers: Array) -> Iterator[Term]:
        for k in numbers.tolist():
            base, chain = int(self._base[k]), self._chains[self._chain[k]]
            text = " @ ".join(filter(None, [written(self._statistics[base]), chain.text]))
            first_values = self._values[base, chain.table[self.firsts]].view(np.int64).tolist()
            digest = int(self._digests[k]) if self._is_hashed else 0
            yield Term(int(self._costs[k]), text, (base, chain.images), digest, first_values)

    def agreeing(self, wanted: Array, form: SetForm | None = None) -> Iterator[Term]:
        """Those that have the `wanted` residues on a sample of the words, once they are put in the form."""
        numbers = np.arange(len(self._costs))
        for word in range(len(wanted))[:: -(len(wanted) // _SAMPLED + 1)]:
            if len(numbers):
                values = self._values[self._base[numbers], self._tables[self._chain[numbers], word]]
                numbers = numbers[(form.applied(values, self.lengths[word]) if form else values) == wanted[word]]
        return self._made(numbers)

    def with_multiple(self, digest: int) -> Iterator[Term]:
        """Those of which some small multiple has this hash."""
        return self._made(np.flatnonzero((np.outer(self._digests, _MULTIPLIERS) == np.uint64(digest)).any(axis=1)))

    def in_sums(self, digest: int, max_cost: int) -> Iterator[Term]:
        """Those that take part in a sum of small multiples of two terms with this hash, neither above the cost."""
        numbers = np.flatnonzero((self._costs <= max_cost) & (self._digests != 0))
        multiples = np.outer(self._digests[numbers], _MULTIPLIERS)
        ordered = np.sort(multiples, axis=None)
        rests = np.uint64(digest) - ordered
        partnered = ordered[ordered.take(ordered.searchsorted(rests), mode="clip") == rests]
        return self._made(numbers[np.isin(multiples, partnered).any(axis=1)])

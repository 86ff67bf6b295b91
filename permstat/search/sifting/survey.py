"""Finding, in one sweep, every pair of statistics that some maps transport."""

from __future__ import annotations

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from functools import partial

from permstat.algebra.maps import Map
from permstat.algebra.statistics import Named, Size, Statistic, Sum, value_kind
from permstat.checks.transports import not_carried
from permstat.checks.verdicts import scope
from permstat.engine.computation import Computation
from permstat.engine.evidence import Use
from permstat.engine.jobs import Claim, Collide, Refute, Together
from permstat.evaluation.arrays import differ, from_values
from permstat.evaluation.block import Block
from permstat.evaluation.cache import BlockCache
from permstat.families import Family
from permstat.families.listing import Entries
from permstat.families.parent import kind_of
from permstat.families.rows import Array
from permstat.search.sifting.small_words import SmallWords, signature

Pair = tuple[str, str]
Catalogue = Mapping[Family, Mapping[str, Statistic]]


def uses_in(mappings: Sequence[Map], catalogue: Catalogue) -> list[Use]:
    """Each map on its domain, and each statistic on its family."""
    uses = [Use(mapping, mapping.domain) for mapping in mappings]
    return uses + [Use(each, family) for family, own in catalogue.items() for each in own.values()]


def _varies(statistic: Statistic, block: Block) -> Array:
    """The words on which it is not what it is on the first word of the same size."""
    values = block.values(statistic)
    first = values[:1] if block.first else from_values([statistic(block.family.unrank(0))], value_kind(statistic))
    return differ(values, first)


class Survey:
    """Claims about maps and statistics. Each is tried from n = 1 upwards, and dropped at its first failure."""

    def __init__(self, catalogue: Catalogue, sizes: range, cache: BlockCache) -> None:
        Collide.admit(sizes[-1])
        self.catalogue, self.sizes, self.small = catalogue, sizes, SmallWords(sizes, cache=cache).smallest()
        self._claims: dict[Family, dict[str, Claim]] = defaultdict(dict)
        self._alike: dict[str, list[str]] = {}
        self._watched: list[Map] = []
        self._failures: dict[str, Entries] = {}
        self._collisions: dict[int, Entries] = {}

    def candidates(self, mapping: Map) -> list[Pair]:
        """The pairs that the map transports at small sizes."""
        table, targets = self.small.table(mapping), defaultdict[Hashable, list[str]](list)
        for name, target in self.catalogue[mapping.codomain].items():
            targets[signature(self.small.values(target, mapping.codomain)[table])].append(name)
        return [
            (name, target)
            for name, source in self.catalogue[mapping.domain].items()
            for target in targets[signature(self.small.values(source, mapping.domain))]
        ]

    def claim(self, family: Family, claim: Claim, *label: str, alike: Sequence[Sequence[str]] = ()) -> None:
        """`alike` are the labels of claims that it stands for. They are not tried, but are part of a run's key."""
        self._claims[family][json.dumps(label)] = claim
        self._alike[json.dumps(label)] = list(map(json.dumps, alike))

    def failure(self, *label: str) -> Entries | None:
        """The first word of which the claim with this label is false."""
        return self._failures.get(json.dumps(label))

    def try_pairs(self, role: str, mapping: Map, pairs: Sequence[Pair]) -> None:
        for source, target in pairs:
            statistics = self.catalogue[mapping.domain][source], self.catalogue[mapping.codomain][target]
            self.claim(mapping.domain, partial(not_carried, mapping, *statistics), "carries", role, source, target)

    def carried(self, role: str, pairs: Sequence[Pair]) -> list[Pair]:
        return [pair for pair in pairs if self.failure("carries", role, *pair) is None]

    def try_constants(self, family: Family) -> None:
        for name, statistic in self.catalogue[family].items():
            self.claim(family, partial(_varies, statistic), "constant", family.key, name)

    def is_constant(self, family: Family, name: str) -> bool:
        """Whether the statistic depends on n alone."""
        return self.failure("constant", family.key, name) is None

    def try_injectivity(self, mapping: Map) -> None:
        self._watched.append(mapping)

    def repeated_image(self, mapping: Map) -> Entries | None:
        """The first image that the map gives twice."""
        return self._collisions.get(id(mapping))

    def run(self, computation: Computation) -> None:
        for n in self.sizes:
            for family, claims in self._claims.items():
                watched = [m for m in self._watched if m.domain is family and id(m) not in self._collisions]
                # A later release may register more; its run then has another key, and starts afresh.
                standing = sorted(each for label in claims for each in (label, *self._alike[label]))
                labels = json.dumps([standing, [mapping.name for mapping in watched]])
                key = f"survey | {hashlib.sha256(labels.encode()).hexdigest()[:32]}"
                refute, collides = Refute(claims), [Collide(mapping, n) for mapping in watched]
                computation.sweep(key, Together([refute, *collides]), family.of_size(n))
                self._claims[family] = refute.open
                self._failures |= refute.refuted
                for job in collides:
                    if job.repeated is not None:
                        self._collisions[id(job.mapping)] = (
                            kind_of(job.mapping.codomain).listing(n).unrank(job.repeated)
                        )
            computation.reached = f"it is done for {scope(range(1, n + 1))}"


def _summary(statistic: Statistic) -> Size | Sum | None:
    """The size or the sum of a set, if that is what the statistic is."""
    while isinstance(statistic, Named):
        statistic = statistic.meaning
    return statistic if isinstance(statistic, Size | Sum) else None


def implying(pair: Pair, sources: Mapping[str, Statistic], targets: Mapping[str, Statistic]) -> Pair | None:
    """The pair of sets of which this pair is the sizes, or the sums."""
    one, other = _summary(sources[pair[0]]), _summary(targets[pair[1]])
    return (one.operands[0].name, other.operands[0].name) if one and other and type(one) is type(other) else None


def news(pairs: Collection[Pair], sources: Mapping[str, Statistic], targets: Mapping[str, Statistic]) -> list[Pair]:
    """The pairs that do not follow from another of them."""
    return [pair for pair in pairs if implying(pair, sources, targets) not in pairs]

"""Checking many claims about maps and statistics in one sweep, that is, in one pass over the words.

`compare` and `transport_graph` need every pair of statistics that some maps transport. They first find the pairs that
hold on the smallest words. Each of those becomes a claim, beside the claims that a map is one-to-one and that a
statistic depends on n alone. The sweep then notes the first word on which each claim fails. At a large size,
`compare` first tries to do without it, by `equations.py`.
"""

from __future__ import annotations

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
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
from permstat.evaluation.listings import listing_of
from permstat.families import Family, Word
from permstat.families.listing import Entries
from permstat.families.membership import elements
from permstat.families.naming import family_text
from permstat.families.rows import Array
from permstat.search.screening.equations import Equation, Equations
from permstat.search.screening.kinds import Kinds
from permstat.search.screening.small_words import SmallWords, signature

Pair = tuple[str, str]
Label = tuple[str, ...]
StatisticsByFamily = Mapping[Family, Mapping[str, Statistic]]


def uses_in(mappings: Sequence[Map], statistics_by_family: StatisticsByFamily) -> list[Use]:
    """Each map on its domain, and each statistic on its family."""
    uses = [Use(mapping, mapping.domain) for mapping in mappings]
    return uses + [Use(each, family) for family, own in statistics_by_family.items() for each in own.values()]


def _varies(statistic: Statistic, block: Block) -> Array:
    """The words on which it is not what it is on the first word of the same size."""
    values = block.values(statistic)
    first = values[:1] if block.first else from_values([statistic(block.family.unrank(0))], value_kind(statistic))
    return differ(values, first)


class Claims:
    """Claims about maps and statistics. Each is tried from n = 1 upwards, and dropped at its first failure.

    Add them with `add` and the `try_` methods, call `run`, and then ask what has failed.
    """

    def __init__(
        self,
        statistics_by_family: StatisticsByFamily,
        sizes: range,
        cache: BlockCache,
        equations: Equations | None = None,
        kinds: Kinds = (),
    ) -> None:
        for family in () if equations else statistics_by_family:
            Collide.admit(sizes[-1], family)
        self._equations = equations
        self.statistics_by_family, self.sizes, self.small = (
            statistics_by_family,
            sizes,
            SmallWords(sizes, cache=cache, kinds=kinds).smallest(),
        )
        self._claims: dict[Family, dict[str, Claim]] = defaultdict(dict)
        self._rivals: dict[Label, tuple[Family, list[tuple[Label, Claim]]]] = {}
        self._watched: list[Map] = []
        self._failures: dict[str, Word] = {}
        self._collisions: dict[int, tuple[int, Entries]] = {}

    def candidates(self, mapping: Map) -> list[Pair]:
        """The pairs that the map transports at small sizes."""
        table, targets = self.small.table(mapping), defaultdict[Hashable, list[str]](list)
        for name, target in self.statistics_by_family[mapping.codomain].items():
            targets[signature(self.small.values(target, mapping.codomain)[table])].append(name)
        return [
            (name, target)
            for name, source in self.statistics_by_family[mapping.domain].items()
            for target in targets[signature(self.small.values(source, mapping.domain))]
        ]

    def add(self, family: Family, claim: Claim, *label: str) -> None:
        """Add a claim about each word of a family, under a label by which `failure` finds it."""
        self._claims[family].setdefault(json.dumps(label), claim)

    def try_in_turn(self, family: Family, rivals: Iterable[tuple[Label, Claim]], *question: str) -> None:
        """Seek the first of some claims that holds. As a rule they all say the same, so only one is swept at a time."""
        self._rivals[question] = family, (listed := list(rivals))
        for label, claim in listed[:1]:
            self.add(family, claim, *label)

    def first_true(self, *question: str) -> Label | None:
        """The label of the first of those claims that has held on every word."""
        return next((label for label, _ in self._rivals[question][1]), None)

    def _replace_refuted(self, n: int, computation: Computation) -> None:
        """Where the first rival has failed, take the next that its word spares, and bring that one up to size n."""
        late = Claims(
            self.statistics_by_family, range(self.sizes[0], n + 1), self.small.cache, self._equations, self.small.kinds
        )
        for question, (family, rivals) in self._rivals.items():
            if rivals and (word := self.failure(*rivals[0][0])) is not None:
                witness = Block.of([word], family)
                late.try_in_turn(family, (rival for rival in rivals[1:] if not rival[1](witness).any()), *question)
        if any(late._claims.values()):
            late.run(computation)
        for question, (family, rivals) in late._rivals.items():
            self.try_in_turn(family, rivals, *question)

    def failure(self, *label: str) -> Word | None:
        """The first word of which the claim with this label is false."""
        return self._failures.get(json.dumps(label))

    def _note(self, failures: Mapping[str, Entries], family: Family) -> None:
        self._failures.update(zip(failures, elements(family, failures.values())))

    def try_pairs(self, role: str, mapping: Map, pairs: Sequence[Pair]) -> None:
        """Claim that the map transports each pair. `role` tells this map's claims from another's."""
        for source, target in pairs:
            statistics = (
                self.statistics_by_family[mapping.domain][source],
                self.statistics_by_family[mapping.codomain][target],
            )
            claim = Equation(partial(not_carried, mapping, *statistics), mapping, (statistics[0], None), statistics[1])
            self.add(mapping.domain, claim, "carries", role, source, target)

    def carried(self, role: str, pairs: Sequence[Pair]) -> list[Pair]:
        """Those of the pairs that the map in this role has transported on every word."""
        return [pair for pair in pairs if self.failure("carries", role, *pair) is None]

    def try_constants(self, family: Family) -> None:
        """Claim of each statistic on the family that it depends on n alone."""
        for name, statistic in self.statistics_by_family[family].items():
            self.add(family, partial(_varies, statistic), "constant", family_text(family), name)

    def is_constant(self, family: Family, name: str) -> bool:
        """Whether the statistic depends on n alone."""
        return self.failure("constant", family_text(family), name) is None

    def try_injectivity(self, mapping: Map) -> None:
        """Claim that the map is one-to-one."""
        self._watched.append(mapping)

    def repeated_image(self, mapping: Map) -> tuple[int, Entries] | None:
        """The first image that the map gives twice, after its size."""
        return self._collisions.get(id(mapping))

    def joins_equal_kinds(self, mapping: Map) -> bool:
        """Whether its domain and its codomain are equally large at each size. Only then is one-to-one also onto."""
        ends = mapping.domain, mapping.codomain
        return ends[0] is ends[1] or all(
            len({listing_of(end.of_size(n)).count() for end in ends}) == 1 for n in self.sizes
        )

    def run(self, computation: Computation) -> None:
        """Sweep each size in turn, with the claims that have not failed yet."""
        for n in self.sizes:
            for family, still_open in self._claims.items():
                watched = [m for m in self._watched if m.domain is family and id(m) not in self._collisions]
                if self._equations and (failures := self._equations.failures(still_open, watched, n)) is not None:
                    self._claims[family] = {
                        label: claim for label, claim in still_open.items() if label not in failures
                    }
                    self._note(failures, family.of_size(n))
                    continue
                # A later release may register more; its run then has another key, and starts afresh.
                labels = json.dumps([sorted(still_open), [mapping.name for mapping in watched]])
                # Checkpoints store this key, so its first word cannot change.
                key = f"survey | {hashlib.sha256(labels.encode()).hexdigest()[:32]}"
                refute, collides = Refute(still_open), [Collide(mapping, n) for mapping in watched]
                computation.sweep(key, Together([refute, *collides]), family.of_size(n))
                self._claims[family] = refute.open
                self._note(refute.refuted, family.of_size(n))
                for job in collides:
                    if job.repeated is not None:
                        self._collisions[id(job.mapping)] = (
                            n,
                            listing_of(job.mapping.codomain.of_size(n)).unrank(job.repeated),
                        )
            self._replace_refuted(n, computation)
            computation.reached = f"it is done for {scope(range(1, n + 1))}"


def _summary(statistic: Statistic) -> Size | Sum | None:
    """The size or the sum of a set, if that is what the statistic is."""
    while isinstance(statistic, Named):
        statistic = statistic.meaning
    return statistic if isinstance(statistic, Size | Sum) else None


def summarised_set(statistic: Statistic) -> str | None:
    """The name of the set of which it is the size or the sum."""
    return summary.operands[0].name if (summary := _summary(statistic)) else None


def underlying_sets(pair: Pair, sources: Mapping[str, Statistic], targets: Mapping[str, Statistic]) -> Pair | None:
    """The pair of sets of which this pair is the sizes, or the sums."""
    one, other = _summary(sources[pair[0]]), _summary(targets[pair[1]])
    return (one.operands[0].name, other.operands[0].name) if one and other and type(one) is type(other) else None


def not_implied(
    pairs: Collection[Pair], sources: Mapping[str, Statistic], targets: Mapping[str, Statistic]
) -> list[Pair]:
    """The pairs that do not follow from another of them."""
    return [pair for pair in pairs if underlying_sets(pair, sources, targets) not in pairs]

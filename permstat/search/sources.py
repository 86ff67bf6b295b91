"""What a code really carries: for each statistic of its images, a statistic of the word that equals it.

The sources that are tried are the registered statistics, and `letters` of the sets among them, each after a symmetry.
`compare` and `code_table` share this.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Hashable, Mapping
from functools import partial
from itertools import product

import numpy as np

from permstat.algebra.maps import Map, is_symmetry
from permstat.algebra.statistics import Statistic
from permstat.checks.transports import not_carried
from permstat.errors import InputError
from permstat.evaluation.block import Block
from permstat.families import Family
from permstat.families.rows import Array
from permstat.search.screening.candidates import at_other_values, is_identity, letters_of
from permstat.search.screening.claims import Claims, Pair, summarised_set
from permstat.search.screening.equations import Equation
from permstat.search.screening.kinds import is_ours
from permstat.search.screening.small_words import signature


def _not_carried(code: Map, source: Statistic, target: Statistic, block: Block) -> Array:
    """As `not_carried`. But if a set turns out to hold more than positions, that only refutes its `letters`."""
    block.image(code).values(target)
    try:
        return not_carried(code, source, target, block)
    except InputError:
        return np.ones(block.size, bool)


class Sources:
    """The search for the sources of some codes on one family. Call `seek` for each, run the claims, and ask `found`."""

    def __init__(self, claims: Claims, family: Family) -> None:
        self._claims, small = claims, claims.small
        known = list(claims.statistics_by_family[family].values())
        known += at_other_values(known)
        plain, lettered = (
            [(each, small.values(each, family)) for each in statistics]
            for statistics in (known, letters_of(known, family, small))
        )
        symmetries = [m for m in small.maps if m.domain is family and is_ours(m) and is_symmetry(m)]
        self._by_values = defaultdict[Hashable, list[tuple[Statistic, Map | None]]](list)
        turns = [m for m in symmetries if not is_identity(m, small)]
        for values, symmetry in [(plain + lettered, None), *product((plain, lettered), turns)]:
            table = slice(None) if symmetry is None else small.table(symmetry)
            for statistic, own in values:
                self._by_values[signature(own[table])].append((statistic, symmetry))

    def seek(self, role: str, code: Map, targets: Mapping[str, Statistic]) -> None:
        """For each target, claim the simplest source that fits it on the small words; and if that fails, the next."""
        small = self._claims.small
        table = small.table(code)
        for name, target in targets.items():
            fitting = self._by_values[signature(small.values(target, code.codomain)[table])]
            sources = [statistic if symmetry is None else statistic @ symmetry for statistic, symmetry in fitting]
            rivals = [
                (
                    ("carries", role, f.name, name),
                    Equation(partial(_not_carried, code, f, target), code, (f, None), target),
                )
                for f in sources
            ]
            self._claims.try_in_turn(code.domain, rivals, "source", role, name)

    def found(self, role: str, targets: Mapping[str, Statistic], wanted: Container[str] = ()) -> list[Pair]:
        """The pairs, in the order of the targets.

        The size or sum of a set is left out if the set itself is carried, unless it is `wanted`.
        """
        winners = {name: self._claims.first_true("source", role, name) for name in targets}
        return [
            (label[2], name)
            for name, label in winners.items()
            if label and (name in wanted or not winners.get(summarised_set(targets[name]) or ""))
        ]

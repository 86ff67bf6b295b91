"""Whether a code is a known one in disguise, that is, a known code with up to two registered maps on each side."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Literal

import numpy as np

from permstat.algebra.entry import AtParameters, children_of, is_built_on
from permstat.algebra.maps import Map, PermutationCode, composition, owner_of, unrestricted
from permstat.catalog.codes.known_as import KNOWN_AS
from permstat.engine.jobs import Claim
from permstat.errors import ImageError, NoInverseError
from permstat.evaluation.block import Block
from permstat.families.rows import Array
from permstat.language.names import NAMES, find, is_built_in
from permstat.search.screening.candidates import TabulatedMap, at_other_values, composites, meeting, single_maps
from permstat.search.screening.claims import Claims, Label
from permstat.search.screening.equations import ENTRIES, Equation
from permstat.search.screening.kinds import is_ours

Factors = tuple[Map, ...]

_HIDDEN = "built-in "
"""What goes before the name of a built-in code, if a user has taken that name."""


def disagree(one: Map, other: Map, block: Block) -> Array:
    """The words on which two maps differ."""
    return np.asarray((block.image(one).rows != block.image(other).rows).any(axis=0))


def _differs_from_disguise(code: Map, disguise: Map, block: Block) -> Array:
    """The words on which the two differ. A disguise counts as wrong wherever it has no image to give."""
    block.image(code)
    try:
        return disagree(code, disguise, block)
    except (ImageError, NoInverseError):
        return np.ones(block.size, bool)


def _is_itself(other: Map, code: Map) -> bool:
    """Whether a registered map is the user's code in question, so that it would be no news."""
    is_namesake = any((each.name, type(each)) == (code.name, type(code)) for each in (other, *children_of(other)))
    return not (is_ours(other) or is_ours(code)) and (
        unrestricted(other) is unrestricted(code) or is_namesake or is_built_on(other, code)
    )


def _is_registered(factor: Map) -> bool:
    return find((owner := owner_of(unrestricted(factor))).name) is owner


def _names(factors: Factors) -> tuple[str, ...]:
    """What the literature calls this very composition. A user's entry may have taken the name of one of ours."""
    plain = [children_of(f)[0] if f.name.startswith(_HIDDEN) and children_of(f) else f for f in factors]
    are_ours = all(is_built_in(f.general if isinstance(f, AtParameters) else f) for f in plain)
    return KNOWN_AS.get(" @ ".join(map(str, plain)), ()) if are_ours else ()


class Disguises:
    """The search for those of a code. Make it, run the claims, and then read the answers."""

    def __init__(self, code: Map, against: Map, claims: Claims) -> None:
        self._code, self._claims, self._by_label, small = code, claims, dict[Label, Factors](), claims.small
        singles = [
            each
            for each in single_maps(small)
            if not any(_is_itself(side, code) for side in (each.factors[0], ~each.factors[0]))
        ]
        self._within = [each for each in singles if each.start is each.end]
        self._befores = composites([TabulatedMap.identity(code.domain, small)], self._within, 2)
        known = [each for each in singles if (each.start, each.end) == (code.domain, code.codomain)]
        # A user who types in a known code may well register it under its usual name, and so hide ours.
        ours: list[Map] = [each for each in NAMES.built_in.values() if isinstance(each, PermutationCode)]
        ours = [each for each in ours if (each.domain, each.codomain) == (code.domain, code.codomain)]
        hidden = [core for core in ours if find(core.name) is not core]
        self.codes_tried = 0 if code.domain is code.codomain else len(known) + len(hidden)
        others = at_other_values(core for core in ours if core not in hidden)
        others += [core.named(_HIDDEN + core.name) for core in hidden]
        known += [TabulatedMap.of(core, small.table(core), small) for core in others]
        self._seek("disguise", known if self.codes_tried else None)
        self._seek("relation", [TabulatedMap.of(against, small.table(against), small)])

    def _seek(self, question: str, cores: Sequence[TabulatedMap] | None) -> None:
        """Claim the compositions around one of the cores that fit on the small words. None asks for no core."""
        code, small = self._code, self._claims.small
        unchanged = TabulatedMap.identity(code.codomain, small)
        afters = [unchanged] if cores is None else composites(cores, self._within, 2)
        matches = list(filter(None, meeting(self._befores, afters, unchanged.table, small.table(code))))
        # First what has a name; then the shortest; of those, the one with the fewest maps after the code.
        matches.sort(key=lambda fs: (not _names(fs), len(fs), sum(f.domain is not code.domain for f in fs)))
        rivals: list[tuple[Label, Claim]] = []
        for factors in matches:
            disguise = composition(list(factors))
            # One that `against` is part of has a label of its own, since that may share its name with another code.
            is_known = question == "disguise" or all(map(_is_registered, factors))
            self._by_label[label := ("disguise" if is_known else question, disguise.name)] = factors
            test = partial(_differs_from_disguise, code, disguise)
            rivals.append((label, Equation(test, code, (ENTRIES, disguise), ENTRIES)))
        self._claims.try_in_turn(code.domain, rivals, question)

    def _found(self, question: str) -> Factors | None:
        label = self._claims.first_true(question)
        return self._by_label[label] if label else None

    def text(self, question: Literal["disguise", "relation"]) -> str | None:
        """The expression in registered codes, or else that in `against`, which held at every size."""
        return composition(list(factors)).name if (factors := self._found(question)) else None

    def known_as(self) -> tuple[str, ...]:
        """What the literature calls the disguise. If it has no name, that of the code within it."""
        factors = self._found("disguise") or ()
        if not self.codes_tried or not factors or _names(factors):
            return _names(factors)
        # The code with the maps after it may have a name once the maps before it are changed.
        core = next(k for k, factor in enumerate(factors) if factor.domain is not factor.codomain)
        turned = [(*factors[: core + 1], *before.factors) for before in self._befores[: len(self._within) + 1]]
        names = next(filter(None, map(_names, [*turned, factors[core : core + 1]])), ())
        return tuple(f"{name} in disguise" for name in names[:1])

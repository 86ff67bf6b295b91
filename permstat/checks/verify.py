"""Checking the theorems of the registry."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from typing_extensions import Unpack

import permstat.above as above
from permstat.algebra.entry import require
from permstat.algebra.statistics import Statistic, value_kind
from permstat.algebra.theorem import Always, Bijection, Equidistribution, Formula, Theorem, Transport
from permstat.checks.bijective import BijectionCheck
from permstat.checks.check import Check, Question, computation_for, first_failure, sizes_for, unconfirmed
from permstat.checks.equidistributed import EquidistributionCheck
from permstat.checks.transports import TransportCheck
from permstat.checks.verdicts import Counterexample, Verdict, scope
from permstat.engine.computation import Computation
from permstat.engine.evidence import Use
from permstat.errors import InputError
from permstat.evaluation.block import Block
from permstat.evaluation.listings import listing_of
from permstat.families.kind import kind_of
from permstat.families.membership import with_size
from permstat.families.naming import family_text, phrase
from permstat.families.parent import is_resized
from permstat.families.rows import Array
from permstat.language.families import as_family
from permstat.language.names import THEOREMS
from permstat.language.registry import theorems
from permstat.language.resolving import as_statistic
from permstat.options import Options


def _zero(test: Statistic, block: Block) -> Array:
    return np.asarray(block.values(test) == 0)


class AlwaysCheck(Check[list[int]]):
    def __init__(self, statement: Always, up_to: int | None) -> None:
        self.test, self.family = as_statistic(statement.test), as_family(statement.on, allow_at=True)
        where = f" on {phrase(self.family)}" if is_resized(self.family) else ""
        self.affirmation, self.denial = f"{statement.text},{where}", f'"{statement.text}" is false{where}'
        require(self.test, self.family)
        if (kind := value_kind(self.test)) != "integer":
            raise InputError(f"a test is true or false, but {self.test} is a {kind}")
        self.key = f"always | {self.test} | {family_text(self.family)}"
        self.uses = [Use(self.test, self.family)]
        self.families, self.sizes = [self.family], sizes_for(up_to, self.family)

    def search(self, computation: Computation, n: int) -> list[int] | None:
        return first_failure(computation, self.key, [partial(_zero, self.test)], self.family.of_size(n))

    def confirm(self, n: int, failure: Sequence[int]) -> Verdict:
        word = self.family.of_size(n)(failure)
        if self.test(word):
            raise unconfirmed(f"that {self.test} fails at {word}")
        return self.refuted(Counterexample(n, f"it fails at {with_size(word)}", word=word))


_CHECKS: dict[type, Callable[..., Question]] = {
    Transport: TransportCheck,
    Equidistribution: EquidistributionCheck,
    Bijection: BijectionCheck,
    Always: AlwaysCheck,
    Formula: lambda statement, up_to: above.FormulaCheck(statement, up_to),
}


@dataclass(frozen=True)
class Outcome:
    """A theorem, or a misprint of one, and its verdict."""

    theorem: Theorem
    verdict: Verdict

    @property
    def as_expected(self) -> bool:
        """A theorem holds; a misprint is refuted at the size where it is known to be, if that was reached."""
        fails_at, found = self.theorem.fails_at, self.verdict.counterexample
        expected = fails_at if fails_at in self.verdict.sizes else None
        return expected == (found.n if found else None)


def _checks(theorem: Theorem, up_to: int) -> list[Question]:
    statements = theorem.statements if isinstance(theorem.statements, tuple | list) else [theorem.statements]
    if not statements or any(type(statement) not in _CHECKS for statement in statements):
        raise InputError(f"{theorem.name} needs statements: ps.{', ps.'.join(kind.__name__ for kind in _CHECKS)}")
    return [_CHECKS[type(statement)](statement, up_to) for statement in statements]


def _verdict(checks: list[Question], computation: Computation) -> Verdict:
    verdicts = [check.decide(computation) for check in checks]
    if refuted := [(verdict.counterexample.n, k) for k, verdict in enumerate(verdicts) if verdict.counterexample]:
        return verdicts[min(refuted)[1]]
    methods = {verdict.method for verdict in verdicts}
    method = next((each for each in ("python", "compiled", "states") if each in methods), None)
    return Verdict(" ".join(verdict.sentence for verdict in verdicts), verdicts[0].sizes, method=method)


def check_theorem(theorem: Theorem, up_to: int, **options: Unpack[Options]) -> Verdict:
    """The verdict on all of a theorem's statements."""
    checks = _checks(theorem, up_to)
    with computation_for(checks, options) as computation:
        return _verdict(checks, computation)


def _within_reach(theorem: Theorem, up_to: int) -> int:
    """The last size at which its other kinds of word have no more than `up_to`! words, or a million."""
    families = [family for check in _checks(theorem, up_to) for family in check.families if kind_of(family).is_grown]
    most = max(math.factorial(min(up_to, 20)), 10**6)
    return next(
        (n for n in range(1, up_to) if any(listing_of(f.of_size(n + 1)).extent(0) > most for f in families)), up_to
    )


def verify(
    names: Iterable[str], up_to: int, question: str, unnamed: Container[str] = (), **options: Unpack[Options]
) -> Iterator[Outcome]:
    """The outcome of each theorem, each followed by those of its misprints, as they are found.

    A built-in one that is `unnamed`, and so only one of many, stops sooner if its words grow faster than permutations.
    """
    tops = {
        name: _within_reach(theorems[name], up_to) if name in unnamed and not THEOREMS.is_own(name) else up_to
        for name in names
    }
    chosen = [(each, top) for name, top in tops.items() for each in (theorems[name], *theorems[name].misprints)]
    checks = [_checks(*each) for each in chosen]
    everything = [check for own in checks for check in own]
    with computation_for(everything, options, f"verify | {question} | {scope(sizes_for(up_to))}") as computation:
        for (theorem, _), own in zip(chosen, checks):
            verdict = _verdict(own, computation)
            computation.pause()
            yield Outcome(theorem, verdict)

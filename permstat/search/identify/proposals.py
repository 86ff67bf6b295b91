"""The search behind `identify`: propose expressions that fit on small words, and then check each on every word.

The statistic to be identified is the target, and an answer is a simple formula in one or two terms. The tests in
`terms.py` only propose: each expression that is reported has been parsed from its text, and compared with the target on
every word.
"""

from __future__ import annotations

import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from permstat.algebra.entry import term as written
from permstat.algebra.statistics import Statistic, value_kind
from permstat.engine.tally import difference, tally
from permstat.errors import ImageError, LimitError, NoInverseError
from permstat.evaluation.arrays import differ
from permstat.evaluation.block import Block
from permstat.families import Family
from permstat.families.rows import Array
from permstat.language.resolving import as_statistic
from permstat.search.identify.formulas import COEFFICIENTS, MARGIN, SET_FORMS, SmallPolynomials, combination
from permstat.search.identify.terms import MODULUS, Term, Terms, residues, statistics_of_its_kind
from permstat.search.screening.small_words import SmallWords, joined

MAX_PROPOSALS = 300_000


class _Proposal(NamedTuple):
    cost: int
    identity: object
    texts: Iterable[str]
    """Ways of writing it, of which the first that is confirmed is kept."""


def _parsed(text: str) -> Statistic:
    """Our own text. In `13 - 2 * inv` we mean numbers, so the user gets no notice that 13-2 could be a pattern."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return as_statistic(text)


class ExpressionSearch:
    """The search for expressions that match a target statistic on some blocks of words, one block for each size."""

    def __init__(self, target: Statistic, family: Family, blocks: list[Block], small_words: SmallWords) -> None:
        self.target, self.family, self.blocks = target, family, blocks
        for block in blocks:  # so that the target's own errors are not taken for a candidate's
            block.values(target)
        self.screened = [block for block in blocks if block.family.n in small_words.sizes]
        self.small_words, self.polynomials = small_words, SmallPolynomials(small_words.sizes)
        self.terms = Terms(target, self.screened, small_words)

    def _screened_values(self, statistic: Statistic) -> Array:
        return joined([block.values(statistic) for block in self.screened], value_kind(statistic))

    @cached_property
    def _masks(self) -> Array:
        """A set-valued target as `SetForm.applied` would give it."""
        return residues(self._screened_values(self.target.shift(MARGIN)), "set")

    def _sets(self) -> Iterator[_Proposal]:
        """The shifts and complements of terms that equal the target on the sample."""
        for form in SET_FORMS:
            for term in self.terms.agreeing(self._masks, form):
                yield _Proposal(term.cost + form.cost, term.identity, [form.around(term.text)])

    def _linear(self, first_values: list[int], *parts: tuple[int, Term]) -> Iterator[_Proposal]:
        """This sum of multiples of terms, if a small polynomial in n makes up its difference from the target."""
        rest = [value - sum(c * term.first_values[k] for c, term in parts) for k, value in enumerate(first_values)]
        if polynomials := self.polynomials.fitting(rest):
            cost = sum(1 + term.cost + (abs(c) > 1) for c, term in parts) - 1 + polynomials[0].cost
            texts = (combination([(c, term.text) for c, term in parts], polynomial) for polynomial in polynomials)
            yield _Proposal(cost, tuple(term.identity for _, term in parts), texts)

    def _singles(self, digest: int, first_values: list[int]) -> Iterator[_Proposal]:
        """The multiples of one term whose hash is the target's."""
        for term in self.terms.with_multiple(digest):
            for c in COEFFICIENTS if digest else (1,):
                if c * term.digest % MODULUS == digest:
                    yield from self._linear(first_values, (c, term))

    def _pairs(self, digest: int, first_values: list[int], max_cost: int, *, every: bool) -> Iterator[_Proposal]:
        """Sums of two terms. Unless `every`, only the simplest of the terms that look alike is tried."""
        groups = defaultdict[int, list[Term]](list)
        for term in self.terms.in_sums(digest, max_cost):
            groups[term.digest].append(term)
        rank = {each: k for k, each in enumerate(groups)}
        multiples = defaultdict[int, list[tuple[int, int]]](list)
        for each in groups:
            for c in COEFFICIENTS:
                multiples[c * each % MODULUS].append((c, each))
        for multiple, firsts in list(multiples.items()):
            for d, second in multiples.get((digest - multiple) % MODULUS, ()):
                for c, first in firsts:
                    if rank[first] < rank[second]:
                        for one in groups[first][: None if every else 1]:
                            for other in groups[second][: None if every else 1]:
                                for proposal in self._linear(first_values, (c, one), (d, other)):
                                    yield proposal._replace(identity=(c, first, d, second))

    def _equals(self, text: str) -> bool:
        candidate = _parsed(text)
        try:
            return not any(differ(block.values(candidate), block.values(self.target)).any() for block in self.blocks)
        except (ImageError, NoInverseError):  # a user's map may go wrong only at the larger sizes
            return False

    def _confirmed(self, proposals: Iterable[_Proposal], limit: int) -> list[str]:
        listed = list(islice(proposals, MAX_PROPOSALS + 1))
        if len(listed) > MAX_PROPOSALS:
            raise LimitError(f"over {MAX_PROPOSALS:,} expressions fit so few words: give more, or a larger up_to")
        found: dict[object, str] = {}
        for proposal in sorted(listed, key=lambda each: each.cost):
            if len(found) == limit:
                break
            if proposal.identity not in found and (text := next(filter(self._equals, proposal.texts), None)):
                found[proposal.identity] = text
        return list(found.values())

    def equal(self, limit: int) -> list[str]:
        """Up to `limit` expressions that equal the target, the simplest first."""
        if self.target.set_valued:
            return self._confirmed(self._sets(), limit)
        values = self._screened_values(self.target)
        if value_kind(self.target) == "tuple":
            alike = self.terms.agreeing(residues(values, "tuple"))
            return self._confirmed((_Proposal(term.cost, term.identity, [term.text]) for term in alike), limit)
        digest, first_values = self.terms.digest(residues(values, "integer")), values[self.terms.firsts].tolist()
        if not digest and (constant := self._confirmed(self._linear(first_values), 1)):
            return constant
        singles = list(self._singles(digest, first_values))
        if found := self._confirmed(singles, limit):
            if not digest or min(each.cost for each in singles) <= 1:
                return found
            afresh = self._singles(digest, first_values)  # the texts of the others have been used up
            return self._confirmed([*afresh, *self._pairs(digest, first_values, 0, every=True)], limit)
        for max_cost in (0, 1, 2) if digest else ():
            if found := self._confirmed(self._pairs(digest, first_values, max_cost, every=max_cost < 2), limit):
                break
        return found

    def _likely_forms(self, base: Statistic, small_words: SmallWords, family: Family) -> Iterator[tuple[int, str]]:
        """The forms of a statistic whose least values, or whose sorted values, are the target's at small sizes."""
        if self.target.set_valued:
            masks, wanted = residues(small_words.values(base, family), "set"), np.sort(self._masks)
            for form in SET_FORMS:
                if np.array_equal(np.sort(form.applied(masks, self.terms.lengths)), wanted):
                    yield form.cost, form.around(written(base))
            return
        if value_kind(self.target) == "tuple":
            yield 0, written(base)
            return
        for c in COEFFICIENTS:
            extreme = min if c > 0 else max
            pairs = zip(self.screened, small_words.blocks(family))
            rest = [min(a.values(self.target).tolist()) - c * extreme(b.values(base).tolist()) for a, b in pairs]
            for polynomial in self.polynomials.fitting(rest)[:1]:
                yield polynomial.cost + (c != 1), combination([(c, written(base))], polynomial)

    def equidistributed(self, full: SmallWords, family: Family, limit: int) -> list[str]:
        """For each statistic on `family`, its simplest form that is equidistributed with the target but not equal."""
        pairs = list(zip(self.blocks, (b for b in full.blocks(family) if b.size)))
        tallies = [tally([block.values(self.target)]) for block in self.blocks]
        found = []
        for cost, base in statistics_of_its_kind(family, self.target, self.small_words):
            for more, text in sorted(self._likely_forms(base, self.small_words, family), key=lambda form: form[0]):
                candidate = _parsed(text)
                alike = (
                    not len(difference(own, tally([b.values(candidate)])).counts) for own, (_, b) in zip(tallies, pairs)
                )
                if all(alike):
                    if family is not self.family or not self._equals(text):
                        found.append((cost + more, text))
                    break
        return [text for _, text in sorted(found, key=lambda pair: pair[0])[:limit]]

"""Whether a map carries some statistics to others, word by word."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, partial

from typing_extensions import Unpack

from permstat.algebra.entry import require
from permstat.algebra.logic import Exceptions
from permstat.algebra.maps import Map, MapLike, keeps_kind, restricted
from permstat.algebra.statistics import Statistic, StatisticsLike
from permstat.algebra.theorem import Transport
from permstat.algebra.values import shown
from permstat.checks.check import Check, decided, first_failure, sizes_for, unconfirmed, uses_of
from permstat.checks.verdicts import Counterexample, Verdict
from permstat.engine.computation import Computation
from permstat.engine.evidence import Use
from permstat.engine.schedule import Work
from permstat.errors import ImageError, InputError
from permstat.evaluation.arrays import differ
from permstat.evaluation.block import Block
from permstat.families import Family, FamilyLike
from permstat.families.kind import kind_of
from permstat.families.membership import with_size
from permstat.families.naming import phrase
from permstat.families.narrowing import includes, is_abstract, is_whole
from permstat.families.rows import Array
from permstat.language.families import as_family
from permstat.language.resolving import as_map, if_no_code
from permstat.language.sides import as_side, is_side, require_comparable, tell_if_constant
from permstat.options import Options, takes_options


def not_carried(mapping: Map, source: Statistic, target: Statistic, block: Block) -> Array:
    """The words w with source(w) != target(mapping(w))."""
    return differ(block.values(source), block.image(mapping).values(target))


def _named(side: object) -> Family | None:
    """The family that leads the text of a side, if it is of a kind that a plain function is never presumed to be on."""
    family = as_family(prefixed[1], allow_at=True) if (prefixed := is_side(side)) else None
    return family if family and kind_of(family).is_grown else None


class TransportCheck(Check[list[int]]):
    def __init__(self, statement: Transport, up_to: int | None) -> None:
        on = None if statement.on is None else as_family(statement.on, allow_at=True)
        to = None if statement.to is None else as_family(statement.to)
        self.mapping = mapping = as_map(statement.map, on or _named(statement.sources), to or _named(statement.targets))
        if on is None and keeps_kind(mapping):
            own = None if is_abstract(mapping.domain) else mapping.domain
            self.mapping = mapping = restricted(mapping, as_side(statement.sources, default=own, allow_at=True).family)
        if to is not None and not includes(to.of_size(None), mapping.codomain):
            raise InputError(f"{mapping} maps into {phrase(mapping.codomain)}, not {phrase(to)}: bijective checks that")
        self._advice = if_no_code(mapping, to)
        self.sources = as_side(statement.sources, on, default=mapping.domain, allow_at=True)
        try:
            self.targets = as_side(statement.targets, mapping.codomain)
        except InputError as error:
            raise type(error)(f"{error}{self._advice * (' on permutations' in str(error))}") from None
        self.family = self.sources.family
        for statistic in self.sources.statistics:
            if statement.on is None and kind_of(self.family) is not kind_of(mapping.domain):
                require(statistic, mapping.domain)
        require(mapping, self.family)
        require_comparable(self.sources, self.targets)
        tell_if_constant(self.sources, self.targets)
        self.pairs = list(zip(self.sources.statistics, self.targets.statistics))
        self.key = f"transport | {mapping} | {self.sources} | {self.targets}"
        on_images = [Use(target, self.family, mapping) for target in self.targets.statistics]
        self.uses = [Use(mapping, self.family), *uses_of(self.sources), *on_images]
        self.families, self.sizes = [self.family], sizes_for(up_to, self.family)
        where = "" if is_whole(self.family) else f" on {phrase(self.family)}"
        what = f"{self.sources.label} to {self.targets.label}{where}"
        self.affirmation, self.denial = f"{mapping} transports {what}", f"{mapping} does not transport {what}"

    @cached_property
    def _exceptions(self) -> Statistic | None:
        try:
            return Exceptions(self.mapping, [(source, target @ self.mapping) for source, target in self.pairs])
        except InputError:  # only the family itself is known to lie in all their domains
            return None

    def work(self) -> list[Work]:
        return [Work(self.family, self.sizes, [self._exceptions] if self._exceptions else None)]

    def search(self, computation: Computation, n: int) -> list[int] | None:
        found = not self._exceptions or computation.first_exception(self.key, self._exceptions, self.family, n)
        if found is not True:
            return None if found is False else found
        claims = [partial(not_carried, self.mapping, *pair) for pair in self.pairs]
        try:
            return first_failure(computation, self.key, claims, self.family.of_size(n))
        except ImageError as error:
            error.args = (f"{error}{self._advice}",)
            raise

    def confirm(self, n: int, failure: Sequence[int]) -> Verdict:
        word = self.family.of_size(n)(failure)
        image = self.mapping(word)
        values = [(source(word), target(image)) for source, target in self.pairs]
        for (source, target), (left, right) in zip(self.pairs, values):
            if left != right:
                called = target.name if target.name.isidentifier() else f"({target})"
                text = f"at {with_size(word)}, {source} = {shown(left)}, but {called}({image}) = {shown(right)}"
                lefts, rights = map(self.sources.shaped, zip(*values))
                found = Counterexample(n, text, word=word, image=image, left=lefts, right=rights)
                return self.refuted(found)
        raise unconfirmed(f"that {self.denial} at {word}")


@takes_options
def transports(
    code: MapLike,
    sources: StatisticsLike,
    targets: StatisticsLike,
    up_to: int | None = None,
    *,
    on: FamilyLike | None = None,
    to: FamilyLike | None = None,
    **options: Unpack[Options],
) -> Verdict:
    """Check that a code or a map carries some statistics to others, on every word up to a given size.

    A map m transports the statistic f to the statistic g if ``f(w) == g(m(w))`` for every word w. Whether m is a
    bijection is another question, which ``bijective`` answers. At a large size permstat derives automata from the
    definitions if it can, and so decides the claim for every word with no need to list them.

    Parameters
    ----------
    code : str, Map or function
        The map: a name such as ``"b"``, an expression such as ``"lehmer @ inverse"``, or a function of a word.
    sources : str, Statistic, function or list of these
        The statistics of the word, such as ``"Des, Ides"``.
    targets : str, Statistic, function or list of these
        The statistics of its image, in the same order, such as ``"Asc, Row"``.
    up_to : int, optional
        Every size n from 1 to this one is taken; 8 by default. If a family has one size, such as
        ``Permutations(5)``, leave this out: that size alone is taken.
    on : Family or str, optional
        Check only these words, such as ``"perm(231)"``. By default, the map's whole domain.
    to : Family or str, optional
        The kind of word that a plain function gives, such as ``"perm"`` or ``"sub[2*i]"``. By default a function of a
        permutation is taken for a code, which gives subexcedant sequences.

    Returns
    -------
    Verdict
        True if it holds on every word. If not, ``counterexample`` holds the lexicographically first word of the
        smallest size on which it fails.

    Raises
    ------
    InputError
        If a name is unknown, a statistic is not defined on its family, the sources and the targets differ in number or
        in their kind of value, or an image lies outside the map's codomain.
    LimitError
        If a size must be swept, and has more than ``max_words`` words; or if it takes more than ``max_memory``.
    FunctionError
        If a function of yours raises an exception.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.transports("b", "Des, Ides", "Asc, Row", up_to=6)
    b transports (Des, Ides) to (Asc, Row) for n <= 6.
    >>> ps.transports("lehmer", "Ides", "Row")
    lehmer does not transport Ides to Row: at 2143, Ides = {2, 4}, but Row(0101) = {4}.
    >>> ps.transports(lambda pi: pi[::-1], "des", "asc", up_to=5, to="perm").holds
    True
    """
    return decided(TransportCheck(Transport(code, sources, targets, on, to), up_to), options)

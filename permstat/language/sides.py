"""A side of a question: statistics, and the family that they are on."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from permstat.algebra.entry import Entry, children_of, covers, domain_phrase, on_any_words, own_family, require, term
from permstat.algebra.multistatistic import Multistatistic
from permstat.algebra.occurrences import Occurrences
from permstat.algebra.statistics import Composed, Constant, Operation, Statistic, StatisticsLike, value_kind, value_of
from permstat.algebra.values import Value, Values, described
from permstat.errors import InputError
from permstat.families import Family, FamilyLike, Permutations, SubexcedantSequences, Word
from permstat.families.naming import family_text, phrase
from permstat.families.narrowing import includes, is_abstract
from permstat.families.patterns import parts_of
from permstat.language.families import as_family, missing_colon
from permstat.language.names import find
from permstat.language.papers import QUOTED
from permstat.language.resolving import as_statistics, resolved
from permstat.reading.notices import notice

_SIDE = re.compile(rf'((?:[^:"]|{QUOTED})*)(?<!\\):(.*)', re.DOTALL)


@dataclass(frozen=True)
class Side:
    """Statistics on a family. If `single`, values stand alone and not in tuples of one."""

    statistics: tuple[Statistic, ...]
    family: Family
    single: bool

    def shaped(self, values: Values) -> Value | Values:
        return values[0] if self.single else values

    def value(self, word: Word) -> Value | Values:
        """The plain definitions on one member of the family."""
        return self.shaped(tuple(value_of(statistic, word) for statistic in self.statistics))

    @property
    def is_constant(self) -> bool:
        """Whether it is written with numbers alone."""
        return all(map(_is_constant, self.statistics))

    @property
    def label(self) -> str:
        names = ", ".join(statistic.name for statistic in self.statistics)
        return names if len(self.statistics) == 1 else f"({names})"

    @property
    def phrase(self) -> str:
        return f"{self.label} on {phrase(self.family)}"

    def __str__(self) -> str:
        return f"{family_text(self.family)}: {', '.join(term(statistic) for statistic in self.statistics)}"


def _from_zero(statistics: Sequence[Entry]) -> Iterator[Occurrences]:
    """The patterns that are written as those of sequences, and that no map comes before."""
    for statistic in statistics:
        if isinstance(statistic, Occurrences) and any(0 in part.letters for part in parts_of(statistic.pattern)):
            yield statistic
        elif not isinstance(statistic, Composed) or isinstance(statistic.mapping.codomain, Permutations):
            yield from _from_zero(children_of(statistic))


def _is_constant(statistic: Statistic) -> bool:
    if isinstance(statistic, Operation) and statistic.operands and not statistic.reads_word:
        return all(map(_is_constant, statistic.operands))
    return _is_constant(statistic.outer) if isinstance(statistic, Composed) else isinstance(statistic, Constant)


def tell_if_constant(*sides: Side) -> None:
    """Give a notice if a question is about nothing but numbers."""
    if all(side.is_constant for side in sides):
        labels = " and ".join(side.label for side in sides)
        notice(f"there is no statistic in {labels}, so the value is the same on every word")


def is_side(given: object) -> re.Match[str] | None:
    """The family and the statistics in text that has a colon outside any quotes."""
    return _SIDE.fullmatch(given) if isinstance(given, str) and find(given) is None else None


def as_side(
    given: object, family: FamilyLike | None = None, *, default: Family | None = None, allow_at: bool = False
) -> Side:
    """Statistics and their family, which may also lead the text, as in `sub: Asc, Row`.

    With no family named, it is `default` or permutations if the statistics allow, and else their own.
    `allow_at` is as for `as_family`.
    """
    prefixed = is_side(given)
    domain = None if family is None else as_family(family, allow_at=allow_at)
    if prefixed:
        named, given = as_family(prefixed[1], allow_at=allow_at), prefixed[2].strip()
        if domain is not None and not (includes(named, domain) and includes(domain.of_size(None), named)):
            one, other = map(phrase if named.n is None else repr, (named, domain))
            raise InputError(f"the statistics are said to be on {one}, but also on {other}")
        domain = domain or named
    try:
        found = resolved(given)
    except InputError:
        if isinstance(given, str) and not prefixed and (meant := missing_colon(given)):
            raise InputError(f"a colon is missing after the family: write {meant}") from None
        raise
    statistics = as_statistics(found)
    if domain is None:
        domain = default or Permutations()
        if not all(covers(statistic, domain) for statistic in statistics):
            domain = own_family(*statistics)
            if is_abstract(domain):
                domains = "; ".join(f"{e} is defined on {domain_phrase(e)}" for e in statistics if not on_any_words(e))
                raise InputError(f"these share no family that goes without saying, so name one: {domains}")
        elif default is None and (pattern := next(_from_zero(statistics), None)):
            meant = f"sub: {', '.join(map(term, statistics))}"
            notice(f"{pattern} counts from 0, but is taken on permutations: for sequences, write {meant}")
    for statistic in statistics:
        require(statistic, domain)
    return Side(statistics, domain, not isinstance(found, Multistatistic | tuple | list))


def require_comparable(left: Side, right: Side) -> None:
    """Refuse tuples of different lengths, and values of different kinds."""
    if len(left.statistics) != len(right.statistics):
        raise InputError(
            f"the tuples differ in length: {left.label} has {len(left.statistics)}, "
            f"and {right.label} has {len(right.statistics)}"
        )
    for one, other in zip(left.statistics, right.statistics):
        if value_kind(one) != value_kind(other):
            kinds = f"{one} is {described(value_kind(one))} and {other} is {described(value_kind(other))}"
            raise InputError(f"{kinds}, so they cannot be compared")


def two_sides(
    sources: StatisticsLike, targets: StatisticsLike, on: FamilyLike | None, to: FamilyLike | None
) -> tuple[Side, Side]:
    """Comparable tuples: on permutations and on sequences, unless they say otherwise."""
    sides = as_side(sources, on), as_side(targets, to, default=SubexcedantSequences())
    require_comparable(*sides)
    return sides

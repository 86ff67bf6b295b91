"""From whatever a caller passes (an object, its name, an expression, a bare function) to the object."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from permstat.algebra.entry import common_families, covers, require, term
from permstat.algebra.expressions import parse
from permstat.algebra.functions import FunctionCode, FunctionStatistic
from permstat.algebra.maps import Map
from permstat.algebra.multistatistic import Multistatistic
from permstat.algebra.registry import find, instance_of
from permstat.algebra.statistics import Constant, Statistic, value_of
from permstat.algebra.values import as_value, described
from permstat.errors import InputError
from permstat.families import Family, Permutations, as_family
from permstat.families.family import family_text, phrase
from permstat.families.foreign import function_within
from permstat.families.sequences import SubexcedantSequences
from permstat.reading.integers import brief


def _resolved(given: Any) -> Any:
    if isinstance(given, str):
        return parse(given)
    is_class = isinstance(given, type) and issubclass(given, Statistic | Map)
    return instance_of(given) if is_class else function_within(given)


def as_statistic(given: Any) -> Statistic:
    """One statistic. A bare function counts as defined on any words."""
    found = _resolved(given)
    if isinstance(found, Statistic):
        return found
    if isinstance(found, Map | Multistatistic):
        raise InputError(f"{found} is a {'map' if isinstance(found, Map) else 'tuple'}, where a statistic is needed")
    if callable(found) and not isinstance(found, Family | list | type):
        return FunctionStatistic(found, Family)
    raise InputError(f"expected a statistic, its name or an expression, not {brief(found)}")


def as_operand(given: Any) -> Statistic:
    """A statistic, or an integer or a set as a constant one."""
    if isinstance(given, set | frozenset) or hasattr(given, "__index__"):
        return Constant(as_value(given))
    return as_statistic(given)


def as_statistics(given: Any) -> tuple[Statistic, ...]:
    """One statistic or several, as a tuple."""
    found = _resolved(given)
    if type(found) in (tuple, list):
        found = Multistatistic(*found)
    return found.statistics if isinstance(found, Multistatistic) else (as_statistic(found),)


def as_map(given: Any) -> Map:
    """A map or a code. A bare function counts as a code."""
    found = _resolved(given)
    if isinstance(found, Map):
        return found
    if callable(found) and not isinstance(found, Statistic | Multistatistic | Family | list | type):
        return FunctionCode(found)
    raise InputError(f"expected a map or a code, not {brief(found)}")


@dataclass(frozen=True)
class Side:
    """Statistics on a family. If `single`, values stand alone and not in tuples of one."""

    statistics: tuple[Statistic, ...]
    family: Family
    single: bool

    def shaped(self, values: tuple[Any, ...]) -> Any:
        return values[0] if self.single else values

    def value(self, word: Any) -> Any:
        """The plain definitions on one member of the family."""
        return self.shaped(tuple(value_of(statistic, word) for statistic in self.statistics))

    @property
    def label(self) -> str:
        names = ", ".join(statistic.name for statistic in self.statistics)
        return names if len(self.statistics) == 1 else f"({names})"

    @property
    def phrase(self) -> str:
        return f"{self.label} on {phrase(self.family)}"

    def __str__(self) -> str:
        return f"{family_text(self.family)}: {', '.join(term(statistic) for statistic in self.statistics)}"


def as_side(given: Any, family: Any = None, *, default: Family | None = None) -> Side:
    """Statistics and their family, which may also lead the text, as in `sub: Asc, Row`.

    With no family named, it is `default` or permutations if the statistics allow, and else their own.
    """
    prefixed = isinstance(given, str) and find(given) is None and re.fullmatch(r'([^:"]*):(.*)', given, re.DOTALL)
    home = None if family is None else as_family(family)
    if prefixed:
        named, given = as_family(prefixed[1]), prefixed[2].strip()
        if home is not None and home.of_size(None) is not named:
            raise InputError(f"the statistics are said to be on {phrase(named)}, but also on {phrase(home)}")
        home = home or named
    found = _resolved(given)
    statistics = as_statistics(found)
    if home is None:
        home = default or Permutations()
        if not all(covers(statistic, home) for statistic in statistics):
            home = common_families(*statistics)[0]
    for statistic in statistics:
        require(statistic, home)
    return Side(statistics, home, not isinstance(found, Multistatistic | tuple | list))


def require_comparable(left: Side, right: Side) -> None:
    """Refuse tuples of different lengths, and a set set against an integer."""
    if len(left.statistics) != len(right.statistics):
        raise InputError(
            f"the tuples differ in length: {left.label} has {len(left.statistics)}, "
            f"and {right.label} has {len(right.statistics)}"
        )
    for one, other in zip(left.statistics, right.statistics):
        if one.set_valued != other.set_valued:
            kinds = f"{one} is {described(one.set_valued)} and {other} is {described(other.set_valued)}"
            raise InputError(f"{kinds}, so they cannot be compared")


def two_sides(sources: Any, targets: Any, on: Any, to: Any) -> tuple[Side, Side]:
    """Comparable tuples: on permutations and on sequences, unless they say otherwise."""
    sides = as_side(sources, on), as_side(targets, to, default=SubexcedantSequences())
    require_comparable(*sides)
    return sides

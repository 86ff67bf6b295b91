"""From whatever a caller passes (an object, its name, an expression, a bare function) to the object."""

from __future__ import annotations

from permstat.algebra.functions import FunctionCode, FunctionMap, FunctionStatistic
from permstat.algebra.maps import Map, restricted
from permstat.algebra.multistatistic import Multistatistic
from permstat.algebra.statistics import Constant, Statistic
from permstat.algebra.values import as_value
from permstat.errors import InputError
from permstat.families import Family, Permutations, SubexcedantSequences
from permstat.families.foreign import function_within, is_from
from permstat.families.narrowing import widest
from permstat.language.parse import parse
from permstat.language.pattern_statistics import mesh
from permstat.language.registry import instance_of
from permstat.reading.integers import brief


def resolved(given: object) -> object:
    """What text denotes, an instance for a class, or the function within a wrapper. Anything else, as it is."""
    if isinstance(given, str):
        return parse(given)
    if isinstance(given, type) and issubclass(given, Statistic | Map):
        return instance_of(given)
    return mesh(given) if is_from(given, "permuta", "MeshPatt") else function_within(given)


def as_statistic(given: object) -> Statistic:
    """One statistic. A bare function counts as defined on any words."""
    found = resolved(given)
    if isinstance(found, Statistic):
        return found
    if isinstance(found, Map | Multistatistic):
        raise InputError(f"{found} is a {'map' if isinstance(found, Map) else 'tuple'}, where a statistic is needed")
    if callable(found) and not isinstance(found, Family | list | type):
        return FunctionStatistic(found, Family)
    raise InputError(f"expected a statistic, its name or an expression, not {brief(found)}")


def as_operand(given: object) -> Statistic:
    """A statistic, or an integer or a set as a constant one."""
    if isinstance(given, set | frozenset) or hasattr(given, "__index__"):
        return Constant(as_value(given))
    return as_statistic(given)


def as_statistics(given: object) -> tuple[Statistic, ...]:
    """One statistic or several, as a tuple."""
    found = resolved(given)
    if type(found) is tuple or type(found) is list:
        found = Multistatistic(*found)
    return found.statistics if isinstance(found, Multistatistic) else (as_statistic(found),)


def as_map(given: object, on: Family | None = None, to: Family | None = None) -> Map:
    """A map or a code. A bare function counts as a code, unless it is to lead from or to words of another kind."""
    found = resolved(given)
    if isinstance(found, Map):
        return restricted(found, on or to)
    if not callable(found) or isinstance(found, Statistic | Multistatistic | Family | list | type):
        raise InputError(f"expected a map or a code, not {brief(found)}")
    domain, codomain = widest(on or Permutations()), (to or SubexcedantSequences()).of_size(None)
    if (domain, codomain) == (Permutations(), SubexcedantSequences()):
        return FunctionCode(found)
    if to is None:
        raise InputError('a bare function that is no code needs both its families, as in on="sub", to="perm"')
    return FunctionMap(found, domain, codomain)


def if_no_code(mapping: Map, to: object) -> str:
    """What to add to a failure, if that may come from taking a bare function for a code."""
    is_presumed = isinstance(mapping, FunctionCode) and to is None
    return f'; {mapping} is taken for a code: if it gives permutations, add to="perm" (--to perm)' * is_presumed

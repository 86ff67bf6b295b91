"""A statistic or a map at other values of its parameters, such as `rmaj(3)`.

A parameter is an argument of the definition that has an integer as its default, as in `def rmaj(pi, r=2)`.
"""

from __future__ import annotations

import inspect
from collections.abc import Mapping, Sequence
from functools import partial
from numbers import Integral
from typing import cast

import permstat.above as above
from permstat.algebra.entry import AtParameters, Compound, term
from permstat.algebra.functions import (
    Function,
    FunctionCode,
    FunctionMap,
    FunctionStatistic,
    PositionStatistic,
    WrappedCode,
)
from permstat.algebra.maps import Map, PermutationCode, hook, keeps_kind
from permstat.algebra.statistics import Statistic
from permstat.errors import InputError
from permstat.reading.integers import digits, integer


class _Statistic(AtParameters, FunctionStatistic):
    pass


class _Positions(AtParameters, PositionStatistic):
    pass


class _Map(AtParameters, FunctionMap):
    pass


class _Code(AtParameters, FunctionCode):
    pass


def _defaults(definition: Function) -> dict[str, int]:
    try:
        arguments = inspect.signature(definition).parameters.values()
    except (TypeError, ValueError):  # compiled code need not tell
        return {}
    return {
        each.name: int(each.default)
        for each in arguments
        if isinstance(each.default, Integral) and each.kind is not each.POSITIONAL_ONLY
    }


def _leaf(entry: Statistic | Map) -> Statistic | Map:
    return entry.factors[0] if isinstance(entry, WrappedCode) else entry


def _definition(entry: Statistic | Map) -> Function:
    if isinstance(entry, Map):
        return hook(entry)  # type: ignore[no-any-return]
    return entry.predicate if isinstance(entry, PositionStatistic) else entry.evaluate


def defaults_of(entry: Statistic | Map) -> dict[str, int]:
    """Its parameters, with their defaults."""
    leaf = _leaf(entry)
    return {} if isinstance(leaf, Compound | AtParameters) else _defaults(_definition(leaf))


def _all_values(entry: Statistic | Map, values: Sequence[int], named: Mapping[str, int]) -> dict[str, int] | None:
    """The value of each parameter; None if these are the defaults."""
    if not (defaults := defaults_of(entry)):
        raise InputError(
            f"{entry} has no parameter, that is, no argument with an integer default. In brackets, put a letter for "
            f"the word, as in {entry}(pi)"
        )
    if len(values) > len(defaults) or not set(named) <= set(list(defaults)[len(values) :]):
        example = ", ".join(f"{name}={digits(value)}" for name, value in defaults.items())
        raise InputError(f"these do not fit the parameters of {entry}, which are as in {term(entry)}({example})")
    chosen = defaults | dict(zip(defaults, values)) | {key: integer(value, key) for key, value in named.items()}
    return None if chosen == defaults else chosen


def at_parameters(entry: Statistic | Map, values: Sequence[int], named: Mapping[str, int]) -> Statistic | Map:
    """The entry with these values, given in order or by name. Stored pickles name this function.

    Its fast forms and steppers are for the defaults, and are left behind. So is an inverse that lacks the parameters.
    """
    if (chosen := _all_values(entry, values, named)) is None:
        return entry
    name = f"{term(entry)}({', '.join(map(digits, chosen.values()))})"
    definition = partial(_definition(_leaf(entry)), **chosen)
    made: _Statistic | _Positions | _Map | _Code
    if isinstance(entry, Statistic):
        made = (_Positions if isinstance(entry, PositionStatistic) else _Statistic)(definition, entry.families, name)
    else:
        is_code = isinstance(entry, PermutationCode)
        made = _Code(definition, name) if is_code else _Map(definition, entry.domain, entry.codomain, name)
        made.on, made.to, made.families = entry.domain, None if keeps_kind(entry) else entry.codomain, entry.families
        if set(chosen) <= set(_defaults(inverse := hook(~cast(Map, _leaf(entry))))):
            made.inverse_form(partial(inverse, **chosen))
    made.general, made.parameters, made.source, made.spot_check = entry, chosen, entry.source, entry.spot_check
    made.__doc__ = f"{entry} with {', '.join(f'{key} = {digits(value)}' for key, value in chosen.items())}."
    if above.is_built_in(entry):  # it refuses a value that makes no sense, and should do so now
        definition(entry.families[0].of_size(1).unrank(0))
    return made

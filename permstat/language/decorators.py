"""Turning a function into a registered statistic or map."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import TypeVar, get_args

from permstat.algebra.entry import Compound, Entry
from permstat.algebra.functions import (
    Domain,
    Function,
    FunctionMap,
    FunctionStatistic,
    PositionStatistic,
    given_sage_s_words,
)
from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic
from permstat.errors import InputError
from permstat.families import Family, FamilyLike, Permutations
from permstat.families.steppers import Letters, Step, Stepper, attach
from permstat.language.families import as_family
from permstat.language.registry import Registry, maps, stats
from permstat.reading.integers import brief

E = TypeVar("E", bound=Entry)
S = TypeVar("S", bound=Step | Function)


def _registering(
    make: Callable[[Function], E], registry: Registry[Statistic] | Registry[Map], register: bool, on: object
) -> Callable[[Function], E]:
    if callable(on) and not isinstance(on, type | Family) and hasattr(on, "__code__"):
        raise InputError("the decorator needs its family, as in @ps.statistic(on=ps.Permutations)")

    def decorate(function: Function) -> E:
        entry = make(function)
        return registry.register(entry) if register and not entry.name.startswith("<") else entry

    return decorate


def statistic(
    on: Domain = Permutations, *, name: str | None = None, source: str | None = None, register: bool = True
) -> Callable[[Function], Statistic]:
    """Make a statistic of a function from a word to an int, or to a set or a tuple of ints.

    It is registered under `name` or the function's own; a lambda with no `name` is left unregistered.
    """
    return _registering(lambda function: FunctionStatistic(function, on, name, source), stats, register, on)


def position_statistic(
    on: Domain = Permutations, *, name: str | None = None, source: str | None = None, register: bool = True
) -> Callable[[Function], PositionStatistic]:
    """Make a statistic of a predicate of `(w, i)`: the set of positions i in 1..n where it holds.

    In a sweep `w(i)` is a whole column of entries, or else the predicate is compiled.
    """
    return _registering(lambda function: PositionStatistic(function, on, name, source), stats, register, on)


def word_map(
    on: Domain = Permutations,
    to: FamilyLike | None = None,
    *,
    name: str | None = None,
    source: str | None = None,
    register: bool = True,
) -> Callable[[Function], Map]:
    """Make a map of a function from a word of `on` to one of `to`, which defaults to the same kind."""
    return _registering(lambda function: FunctionMap(function, on, to, name, source), maps, register, on)


def stepper(
    of: Statistic | None = None,
    *,
    start: object = None,
    letters: Letters = "value",
    backward: bool = False,
    inverse: bool = False,
    on: FamilyLike | None = None,
) -> Callable[[S], S]:
    """Say how a statistic advances by one letter, so that it can be counted with no sweep.

    The function takes `(state, x, i, n)`, for the letter x at position i, and returns the next state and what the
    statistic gains. With no statistic, it decorates a method of a statistic or a family; a family's gain is whether the
    letter may stand there. `start` is the first state, or a function of n that gives it.

    With `letters="order"`, letters can only be compared. With `"rank"`, x is how many of a permutation's unused values
    are smaller. The word is read from right to left if `backward`; and if `inverse`, a permutation's inverse is.
    """
    if of is not None and not isinstance(of, Statistic):
        raise InputError(f"{brief(of)} is no ps.Statistic: write @ps.stepper(statistic), or @ps.stepper() on a method")
    if of is not None and (not of.spot_check or (isinstance(of, Compound) and not of.is_named)):
        raise InputError(f'{of} is built in or built from others: give the stepper to a copy, made by .named("mine")')
    if letters not in get_args(Letters):
        raise InputError(f"letters must be one of {', '.join(map(repr, get_args(Letters)))}, not {brief(letters)}")
    home = None if on is None else as_family(on)

    def decorate(step: S) -> S:
        try:
            inspect.signature(step).bind(*range(4 + (of is None)))
        except (TypeError, ValueError):
            raise InputError(
                "@ps.stepper(statistic) needs a function of (state, x, i, n), and @ps.stepper() a method with self too"
            ) from None
        made = Stepper(None if of is None else step, start, letters, bool(backward), bool(inverse), home)
        attach(step if of is None else of, made)
        return step

    return decorate


def in_one_pass(positions: Statistic) -> Callable[[Function], None]:
    """Give a catalogued position statistic a plain form that is linear on a long word, where its predicate is not."""

    def decorate(function: Function) -> None:
        positions.evaluate = function  # type: ignore[method-assign]

    return decorate


def sage_statistic(function: Function, on: Domain = Permutations, *, name: str | None = None) -> Statistic:
    """A statistic whose function is given each word as Sage's own. It is registered if it is given a `name`."""
    return statistic(on, name=name, register=name is not None)(given_sage_s_words(function))


def sage_map(
    function: Function, on: Domain = Permutations, to: FamilyLike | None = None, *, name: str | None = None
) -> Map:
    """A map whose function is given each word as Sage's own. It is registered if it is given a `name`."""
    return word_map(on, to, name=name, register=name is not None)(given_sage_s_words(function))

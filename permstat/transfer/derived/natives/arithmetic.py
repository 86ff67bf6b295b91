"""Functions of numbers. Most are tabulated: Python computes them on each tuple of values that may occur."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import cache, partial

from permstat.compiler.primitives import numbers as primitives
from permstat.compiler.refusal import Refusal
from permstat.transfer.derived import numbers
from permstat.transfer.derived.diagrams import require_small
from permstat.transfer.derived.machine import Impossible, Machine
from permstat.transfer.derived.natives.table import native
from permstat.transfer.derived.numbers import Int, Number, as_bool, bounds, fork, may_be_bool, negated
from permstat.transfer.derived.values import RAISES, Value, first_of, is_integer, noun

_FAILED = "an error"
_LOGIC: dict[object, Callable[[Int, Int], Int]] = {
    operator.and_: numbers.both,
    operator.or_: numbers.either,
    operator.xor: lambda a, b: fork(a, negated(b), b),
}
_GROWING = operator.pow, operator.lshift, pow, math.factorial, math.comb, math.perm


def is_number(x: Value) -> bool:
    return is_integer(x) or type(x) is float


def _is_large(x: Value) -> bool:
    return type(x) is int and x > 10_000


def _outcome(function: Callable[..., object], m: Machine, *arguments: Value) -> Value:
    """An integer, a float, or _FAILED."""
    if any(function is each for each in _GROWING) and len(arguments) < 3 and _is_large(arguments[-1]):
        raise Refusal("numbers beyond 2^60")
    try:
        found = m.outside.read(function, *arguments)
    except Refusal:
        return _FAILED
    if not is_integer(found) and (type(found) is not float or (m.outside.has_sage and function is not float)):
        raise Refusal(f"{getattr(function, '__name__', 'a function')}, where it gives no integer")
    return found


def tabulated(function: Callable[..., object], m: Machine, *arguments: Value) -> Value:
    """A pure function of numbers."""
    if stray := [x for x in arguments if not (is_number(x) or (type(x) is str and function is float))]:
        raise Refusal(f"{getattr(function, '__name__', 'a function')} of a {noun(stray[0])}")
    varying = [x for x in arguments if type(x) is Number]
    others: dict[str, Value] = {}
    classes = {bool} if any(map(may_be_bool, varying)) and function is not abs else set[type]()

    @cache
    def outcome(*values: int) -> Value:
        filling = iter(values)
        found = _outcome(function, m, *(next(filling) if type(x) is Number else x for x in arguments))
        classes.add(type(found))
        if not isinstance(found, int):
            others[repr(found)] = found
        elif varying:
            require_small(abs(found))
        return found

    def is_other(text: str, *values: int) -> bool:
        return repr(outcome(*values)) == text

    if not varying:
        m.require(outcome() is not _FAILED)
        return outcome()
    found = numbers.applied(lambda *values: x if isinstance(x := outcome(*values), int) else 0, varying)
    if len(others) > 300:
        raise Refusal("floats that take so many values")
    cases = {
        text: (numbers.nonzero(numbers.applied(partial(is_other, text), varying)), x) for text, x in [*others.items()]
    }
    m.require(negated(cases.pop(repr(_FAILED), (False, None))[0]))
    has_integers = bool(classes - {float, str})
    return first_of([*cases.values(), *[(True, as_bool(found) if bool in classes else found)] * has_integers])


def remembered(function: Callable[..., object], m: Machine, *arguments: Value) -> Value:
    """A function of the user's under a cache. Python calls it, and only on numbers that some word would give it."""
    if stray := [x for x in arguments if not is_integer(x) or may_be_bool(x)]:
        raise Refusal(f"a cached function that is given a {'truth' if is_integer(stray[0]) else noun(stray[0])}")
    if not m.guard.is_possible():
        raise Impossible
    for k, x in enumerate(arguments):
        if type(x) is Number:
            low, high = bounds(numbers.settled(x))
            m.require(high - low < 1000, "a cached function that is given so many numbers")
            cases = [(holds, y) for y in range(low, high + 1) if (holds := numbers.same(x, y)) is not False]
            return m.on_each(cases, lambda y: remembered(function, m, *arguments[:k], y, *arguments[k + 1 :]))  # noqa: B023
    return m.outside.read(function, *arguments)


for _function in (
    *(abs, float, pow, round, int.bit_count, int.bit_length),
    *(math.ceil, math.comb, math.factorial, math.floor, math.gcd, math.isqrt, math.lcm),
    *(math.log, math.log2, math.perm, math.sqrt),
):
    native(_function)(partial(tabulated, _function))


def calculated(m: Machine, function: Callable[[Value, Value], Value], a: Value, b: Value) -> Value:
    """An operator on two numbers."""
    if not (is_integer(a) and is_integer(b)):
        return tabulated(function, m, a, b)
    if function in (operator.add, operator.sub) or (function is operator.mul and int in (type(a), type(b))):
        return function(a, b)
    if function is operator.mod and type(a) is Number and type(b) is int and b > 0:
        return numbers.remainder(a, b)
    are_truths = [low >= 0 and high <= 1 for low, high in map(bounds, (a, b))]
    if function is operator.mul and any(are_truths):
        truth, factor = (a, b) if are_truths[0] else (b, a)
        return fork(numbers.nonzero(truth), factor, 0) + 0
    if function in _LOGIC and all(are_truths):
        found = _LOGIC[function](numbers.nonzero(a), numbers.nonzero(b))
        return as_bool(found) if may_be_bool(a) and may_be_bool(b) else found + 0
    return tabulated(function, m, a, b)


@native(operator.neg)
def negative(m: Machine, x: Value) -> Value:
    return x * -1 if is_integer(x) else tabulated(operator.neg, m, x)


@native(int)
def to_int(m: Machine, x: Value = 0, /) -> Value:
    return x + 0 if is_integer(x) else tabulated(int, m, x)


@native(operator.index, primitives.index)
def index(m: Machine, x: Value, /) -> Int:
    if not is_integer(x):
        raise Refusal(f"a {noun(x)} in place of an integer")
    return x + 0


@native(primitives.entry)
def entry(m: Machine, x: Value) -> Int:
    if is_integer(x) and may_be_bool(x):
        raise Refusal("an entry or a member that may be True or False")
    return index(m, x)


@native(primitives.to_sage)
def to_sage(m: Machine, x: Value, /) -> Int:
    m.outside.has_sage = True
    return index(m, x)


@native(primitives.within)
def within(m: Machine, x: Value, low: int, high: float, what: str = RAISES) -> Int:
    m.require(numbers.within(index(m, x), low, high), what)
    return index(m, x)


@native(primitives.lesser)
def lesser(m: Machine, a: Int, b: Int) -> Int:
    return fork(numbers.less(b, a), b, a)


@native(primitives.greater)
def greater(m: Machine, a: Int, b: Int) -> Int:
    return fork(numbers.less(a, b), b, a)


native(primitives.is_integer)(lambda m, x: is_integer(x))

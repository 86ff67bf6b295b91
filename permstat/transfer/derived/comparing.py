"""On which words two values are equal, or one is below the other, as Python would have it."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from itertools import zip_longest

from permstat.compiler.refusal import Refusal
from permstat.families import Word
from permstat.transfer.derived import numbers
from permstat.transfer.derived.numbers import Int, Number, both, either, every, fork, negated, some
from permstat.transfer.derived.values import (
    Either,
    Keyed,
    Value,
    class_of,
    is_integer,
    is_sequence,
    is_set,
    listed,
    noun,
    options_of,
)


def _on_options(test: Callable[[Value, Value], Int], a: Value, b: Value) -> Int:
    return some(both(both(p, q), test(x, y)) for p, x in options_of(a) for q, y in options_of(b))


def _category(x: Value) -> object:
    """Values of two categories are never equal. It is refused for an object that may have its own idea of that."""
    if is_integer(x) or type(x) is float:
        return int
    if is_sequence(x) or is_set(x):
        return set if is_set(x) else range if class_of(x) is range else list
    if x is None or type(x) is str:
        return type(x)
    raise Refusal(f"a comparison with a {noun(x)}")


def _may_be_equal(one: type, other: type) -> bool:
    """A word equals a list or a tuple, but no word of another class."""
    return one is other or issubclass(one, Word) != issubclass(other, Word)


def equal(a: Value, b: Value) -> Int:
    if type(a) is int and type(b) is int:
        return a == b
    if type(a) is Either or type(b) is Either:
        return _on_options(equal, a, b)
    if (category := _category(a)) is not _category(b):
        return False
    if category is int and Number in (type(a), type(b)):
        if any(type(x) is float and not x.is_integer() for x in (a, b)):
            return False
        return numbers.same(*(int(x) if type(x) is float else x for x in (a, b)))
    if category is set:
        return both(is_subset(a, b), is_subset(b, a))
    if category not in (list, range):
        return _plainly(a == b, a, b)
    if not _may_be_equal(class_of(a), class_of(b)):
        return False
    pairs = zip_longest(listed(a).slots(), listed(b).slots(), fillvalue=(False, None))
    return every(
        negated(either(p, q))
        if p is False or q is False
        else numbers.nonzero(fork(p, both(q, equal(x, y)), negated(q)))
        for (p, x), (q, y) in pairs
    )


def _plainly(truth: bool, *compared: Value) -> bool:
    if any(x != x for x in compared):  # a list finds it by its identity
        raise Refusal("nan")
    return truth


def matches(own: Keyed, key: Value) -> list[tuple[int, Int]]:
    """The index of each of its keys that may equal this one, and the words on which it does."""
    found = ((k, both(present, equal(each, key))) for k, (present, each) in enumerate(own.items))
    return [(k, hit) for k, hit in found if hit is not False]


def has(own: Keyed, key: Value) -> Int:
    return some(hit for _, hit in matches(own, key))


def is_subset(a: Keyed, b: Keyed) -> Int:
    return every(either(negated(present), has(b, x)) for present, x in a.items)


def below(a: Value, b: Value, or_equal: bool = False) -> Int:
    """`a < b`, or `a <= b`, for numbers and sequences."""
    if is_integer(a) and is_integer(b):
        return numbers.less(a, b + or_equal if or_equal else b)
    if type(a) is Either or type(b) is Either:
        return _on_options(partial(below, or_equal=or_equal), a, b)
    if (category := _category(a)) is int is _category(b):
        if type(a) is not Number and type(b) is not Number:
            return _plainly(a <= b if or_equal else a < b, a, b)
        if type(a) is float:
            return negated(below(b, a, not or_equal))
        return (
            numbers.less(a, math.floor(b) + 1 if or_equal else math.ceil(b)) if math.isfinite(b) else _plainly(b > 0, b)
        )
    if category is not list or _category(b) is not list or (class_of(a) is tuple) != (class_of(b) is tuple):
        raise Refusal(f"the order of a {noun(a)} and a {noun(b)}")
    found: Int = or_equal
    for (p, x), (q, y) in reversed(list(zip_longest(listed(a).slots(), listed(b).slots(), fillvalue=(False, None)))):
        inner = False if p is False or q is False else both(q, fork(equal(x, y), found, below(x, y)))
        found = numbers.nonzero(fork(p, inner, either(q, or_equal)))
    return found

"""The built-in functions, and those of `math`, `operator` and `functools`."""

from __future__ import annotations

import math
import operator
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from permstat.compiler.library import lists
from permstat.compiler.library.sets import in_any_order
from permstat.compiler.primitives.constructors import concatenated
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.indexing import is_fixed
from permstat.compiler.primitives.iteration import ends_are_final, sequence_iterator
from permstat.compiler.primitives.numbers import greater, index, is_integer, lesser, python_integer, within
from permstat.compiler.primitives.objects import class_for, fail, has_method, is_a, is_an_iterator, refuse
from permstat.compiler.steps import Marker
from permstat.families import Word

Function = Callable[..., Item]
MISSING = Marker.MISSING


def truth(value: Item) -> bool:
    if is_an_iterator(value):
        return True
    if has_method(value, "bool") and not is_a(value, range, deque):
        return (found := value.__bool__()) is True or (found is not False and fail())
    return len(value) != 0


def negation(value: Item) -> bool:
    return not truth(value)


def contains(container: Item, item: Item, /) -> bool:
    if has_method(container, "contains"):
        return bool(container.__contains__(item))
    return lists.contains(container, item)


def total(items: Iterable[Item], /, start: Item = 0) -> Item:
    for x in in_any_order(items):
        if is_a(x, float):  # newer Pythons round such a sum in their own way
            refuse("a sum of floats")
        start = start + x
    return start


def product(items: Iterable[Item], /, *, start: Item = 1) -> Item:
    for x in in_any_order(items) if is_integer(start) else items:
        start = start * x
    return start


def some(items: Iterable[Item], /) -> bool:
    for x in in_any_order(items):  # noqa: SIM110
        if x:
            return True
    return False


def every(items: Iterable[Item], /) -> bool:
    for x in in_any_order(items):  # noqa: SIM110
        if not x:
            return False
    return True


def following(items: Iterator[Item], default: Item = MISSING, /) -> Item:
    if not is_an_iterator(items):
        refuse("next() of a {}", items)
    for x in items:
        return x
    return fail("an iterator has ended") if default is MISSING else default


def _extreme(beats: Function, items: Iterable[Item], key: Item, default: Item) -> Item:
    best: Item
    top: Item
    found = False
    for x in in_any_order(items) if key is None else items:
        measure = x if key is None else key(x)
        if not found or beats(measure, top):  # noqa: F821
            best, top = x, measure
        found = True
    return best if found else fail("min or max of nothing") if default is MISSING else default


def _among(beats: Function, better: Function, given: tuple[Item, ...], key: Item, default: Item) -> Item:
    if len(given) == 1:
        return _extreme(beats, given[0], key, default)
    if default is not MISSING:
        fail()
    if key is not None:
        return _extreme(beats, given, key, MISSING)
    best = _of_two(beats, better, given[0], given[1])
    return best if len(given) == 2 else _among(beats, better, concatenated((best,), given[2:]), None, MISSING)


def _of_two(beats: Function, better: Function, first: Item, second: Item) -> Item:
    if is_integer(first) and is_integer(second):
        return better(first, second)
    return second if beats(second, first) else first


def least(*given: Item, key: Item = None, default: Item = MISSING) -> Item:
    return _among(operator.lt, lesser, given, key, default)


def greatest(*given: Item, key: Item = None, default: Item = MISSING) -> Item:
    return _among(operator.gt, greater, given, key, default)


def in_order(items: Iterable[Item], /, *, key: Item = None, reverse: int = False) -> list[Item]:
    return lists.sort_new(list(in_any_order(items) if key is None else items), key, reverse)


def backwards(items: Item, /) -> Iterator[Item]:
    return lists.backwards(items) if is_a(items, list, tuple) else items.__reversed__()


def _numbered(items: Iterator[Item], k: int) -> Iterator[tuple[int, Item]]:
    for x in items:
        yield k, x
        k += 1


def numbered(iterable: Iterable[Item], start: int = 0) -> Item:
    if is_a(iterable, list, tuple):
        return sequence_iterator(iterable, index(start))
    return _numbered(iter(iterable), index(start))


def _zipped(first: Iterator[Item], rest: Iterator[Item], is_pair: bool, strict: bool) -> Iterator[Item]:
    for x in first:
        for others in rest:
            yield (x, others) if is_pair else concatenated((x,), others)
            break
        else:
            return fail() if strict else None
    if strict:
        for _ in rest:
            fail()


def zipped(*given: Iterable[Item], strict: bool = False) -> Iterator[Item]:
    if len(given) < 2:
        return ((x,) for x in (given[0] if len(given) else ()))
    if strict and len(given) > 2:
        refuse("zip(strict=True) of more than two")
    if is_an_iterator(given[0]):  # asked again after its end, Python's zip would read more of this
        ends_are_final()
    return _zipped(iter(given[0]), iter(given[1]) if len(given) == 2 else zipped(*given[1:]), len(given) == 2, strict)


def mapped(function: Function, items: Iterable[Item], /, *more: Iterable[Item]) -> Iterator[Item]:
    if len(more):
        return (function(*row) for row in zipped(*concatenated((items,), more)))
    return (function(x) for x in items)


def filtered(test: Item, items: Iterable[Item], /) -> Iterator[Item]:
    return (x for x in items if (x if test is None else test(x)))


def _columns(rows: tuple[Item, ...]) -> Iterator[Item]:
    k = 0
    while len(rows) and all(k < len(row) for row in rows):
        yield tuple(row[k] if is_a(row, list, tuple) else refuse("zip(*rows) with a {}", row) for row in rows)
        k += 1


def spread(function: Function, given: Iterable[Item]) -> Item:
    """A call with * of something whose length varies."""
    items = tuple(given)
    if function is zip:
        return _columns(items)
    if function is chain:
        return chain.from_iterable(items)
    if function is math.lcm or function is math.gcd:
        return reduce(function, items, int(function is math.lcm))
    if function is max or function is min:
        return function(items) if len(items) > 1 else fail()
    return refuse("a call with * of a {}, whose length varies", given)


def copied(value: Item, /) -> Item:
    if is_integer(value) or is_a(value, tuple, Word, frozenset):
        return value
    return value.copy() if class_for(value) is list or is_a(value, set, dict) else refuse("a copy of a {}", value)


def deeply_copied(value: Item, /) -> Item:
    """Of what holds only integers. In a deeper one, it would matter which parts are shared."""
    for x in value if is_a(value, list, tuple) else refuse("a deep copy of a {}", value):
        if not is_integer(x):
            refuse("a deep copy of a {} that holds a {}", value, x)
    return copied(value)


# Numbers


def power(base: int, exponent: int) -> int:
    k = within(exponent, 0, math.inf, "an exponent is negative")
    result = 1 + 0 * base * exponent  # of Sage's class, if one of them is
    if is_fixed(k) and k <= 3:
        return result if k == 0 else base * power(base, k - 1) * result
    if base == -1:
        return result - 2 * (k & 1)
    while k:
        if k & 1:
            result *= base
        if k := k >> 1:
            base *= base
    return result


def to_the_power(base: Item, exponent: Item, modulus: Item = None, /) -> Item:
    return (
        base**exponent
        if modulus is None
        else python_integer(base) ** python_integer(exponent) % python_integer(modulus)
    )


def divided(left: int, right: int, /) -> tuple[int, int]:
    return left // right, left % right


def gcd(*numbers: int) -> int:
    if len(numbers) < 2:
        return abs(index(numbers[0])) if len(numbers) else 0
    a, b = abs(index(numbers[0])), gcd(*numbers[1:])
    while b:
        a, b = b, a % b
    return a


def lcm(*numbers: int) -> int:
    if len(numbers) < 2:
        return abs(index(numbers[0])) if len(numbers) else 1
    a, b = abs(index(numbers[0])), lcm(*numbers[1:])
    return a // gcd(a, b) * b if a else 0


def floor(x: Item, /) -> Item:
    return +x if is_integer(x) else int(x) - (int(x) > x)


def ceiling(x: Item, /) -> Item:
    return +x if is_integer(x) else int(x) + (int(x) < x)


def rounded(x: Item, /) -> Item:
    """A half goes to the even neighbour."""
    if is_integer(x):
        return python_integer(x) + 0
    low = floor(x)
    return low + (x > low + 0.5 or (x == low + 0.5 and low % 2 == 1)) if abs(low) < 2**51 else fail()


# Functions of functions


def reduce(function: Function, items: Iterable[Item], result: Item = MISSING, /) -> Item:
    so_far: Item
    if found := result is not MISSING:
        so_far = result
    for x in items:
        so_far, found = function(so_far, x) if found else x, True
    return so_far if found else fail()


def item_getter(key: Item, /) -> Function:
    return lambda container: container[key]


def _remembering(function: Function, most: Item) -> Function:
    answers: dict[tuple[Item, ...], Item] = {}

    def remembered(*arguments: Item) -> Item:
        if arguments in answers:
            return answers[arguments]
        answers[arguments] = answer = function(*arguments)
        return fail("a cache is full") if most is not None and len(answers) > most else answer

    return remembered


def cache(function: Function, /) -> Function:
    return _remembering(function, None)


def lru_cache(maxsize: Item = 128) -> Function:
    if maxsize is None or is_integer(maxsize):
        return lambda function: _remembering(function, maxsize)
    return _remembering(maxsize, 128)

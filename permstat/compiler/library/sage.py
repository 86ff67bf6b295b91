"""Sage's rationals, which `/` makes of its integers, and its ranges."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator

from permstat.compiler.foreign_classes import SageRational
from permstat.compiler.primitives.constructors import build, layout
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.numbers import choose, index, is_integer, to_sage
from permstat.compiler.primitives.objects import fail, is_a, refuse


def _parts(number: Item) -> tuple[int, int]:
    if is_integer(number):
        return index(number), 1
    if not is_a(number, Rational):
        refuse("a {} where one of Sage's integers or rationals is needed", number)
    return layout(number)[0], layout(number)[1]


def quotient(left: Item, right: Item) -> Item:
    (a, b), (c, d) = _parts(left), _parts(right)
    if c == 0:
        fail("a division by zero")
    common = math.gcd(a * d, b * c) * choose(c < 0, -1, 1)
    return build(Rational, a * d // common, b * c // common)


def _across(combine: Callable[[int, int], Item], left: Item, right: Item) -> Item:
    (a, b), (c, d) = _parts(left), _parts(right)
    return combine(a * d, c * b)


def _sum(left: Item, right: Item) -> Item:
    return quotient(_across(operator.add, left, right), _parts(left)[1] * _parts(right)[1])


def _product(left: Item, right: Item) -> Item:
    (a, b), (c, d) = _parts(left), _parts(right)
    return quotient(a * c, b * d)


def _comparison(compare: Callable[[int, int], bool]) -> Callable[[Item, Item], Item]:
    return lambda left, right: _across(compare, left, right)


class Rational(SageRational):
    """A numerator, and a positive denominator that is prime to it."""

    __add__ = __radd__ = _sum
    __mul__ = __rmul__ = _product
    __truediv__ = quotient
    __lt__, __le__, __gt__, __ge__ = map(_comparison, (operator.lt, operator.le, operator.gt, operator.ge))
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)

    def __rtruediv__(self, other: Item) -> Item:
        return quotient(other, self)

    def __sub__(self, other: Item) -> Item:
        return _sum(self, _product(other, -1))

    def __rsub__(self, other: Item) -> Item:
        return _sum(other, _product(self, -1))

    def __neg__(self) -> Item:
        return _product(self, -1)

    def __abs__(self) -> Item:
        return quotient(abs(_parts(self)[0]), _parts(self)[1])

    def __pow__(self, exponent: Item) -> Item:
        a, b = _parts(self)
        return quotient(a**exponent, b**exponent) if is_integer(exponent) else refuse("a power by a {}", exponent)

    def floor(self) -> int:
        return floor(self)

    def ceil(self) -> int:
        return ceiling(self)

    def __bool__(self) -> bool:
        return _parts(self)[0] != 0

    def __index__(self) -> int:
        a, b = _parts(self)
        return a if b == 1 else fail("a value is no integer")

    def __int__(self) -> int:
        a, b = _parts(self)
        return abs(a) // b * choose(a < 0, -1, 1)


def floor(number: Item, /) -> int:
    return to_sage(math.floor(number) if is_a(number, float) else _parts(number)[0] // _parts(number)[1])


def ceiling(number: Item, /) -> int:
    return to_sage(-floor(-number))


def of_either_class(number: int) -> int:
    """So that nothing is concluded from the class of a result."""
    return choose(True, index(number), to_sage(number))


def product(items: Iterable[Item], /) -> Item:
    return math.prod(items, start=of_either_class(1))


def folded(function: Callable[..., int], first: Item, second: Item = None, /) -> int:
    """`gcd` and `lcm`, of two integers or of a list of them."""
    found = function()
    for x in first if second is None else (first, second):
        found = function(found, x) if is_integer(x) else refuse("a {} where an integer is needed", x)
    return of_either_class(found)


def closed_iterator(first: Item, dots: object, last: Item, /) -> Iterator[Item]:
    """(a..b)"""
    if dots is not Ellipsis or is_a(last - first, float):
        refuse("this form of [a..b]")
    if is_integer(last - first):
        return (of_either_class(x) for x in range(first, last + 1))
    return (quotient(first + k, 1) for k in range(floor(last - first) + 1))


def closed_range(first: Item, dots: object, last: Item, /) -> list[Item]:
    """[a..b]"""
    return list(closed_iterator(first, dots, last))


def open_range(*ends: Item) -> list[int]:
    if not (is_integer(ends[0]) and is_integer(ends[-1]) and is_integer(ends[len(ends) // 2])):
        refuse("srange of what is no integer")
    return [of_either_class(x) for x in range(*ends)]

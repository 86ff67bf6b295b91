"""The bounds s(1), s(2), ... of s-inversion sequences, in a form that compares, prints and pickles."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from permstat.errors import InputError, describe
from permstat.families.foreign import listed
from permstat.families.listing import MAX_LETTERS
from permstat.families.size_rule import TRIED, SizeRule
from permstat.reading.integers import at_least, brief, digits
from permstat.reading.regex import regex
from permstat.reading.rules import read_rule_in_i

MAX_PRODUCT = 10**100
"""A rule that is not linear is kept as its values, until their product passes this. It may be slow to go further."""
_SHOWN = 8
_LIST = regex(r"[\s(\[]*-?[0-9]+\s*(?:,\s*-?[0-9]+\s*)*,[\s0-9-]*[\s)\]]*")


class Bounds(NamedTuple):
    """They are the `values` if there are any, and else slope * i + offset."""

    text: str
    slope: int = 0
    offset: int = 0
    values: tuple[int, ...] | None = None
    end: str = ""
    """Why there is no bound after the values."""

    def up_to(self, n: int) -> tuple[int, ...]:
        """The first n. Raises InputError if there are fewer."""
        if self.values is None:
            return tuple(self.slope * i + self.offset for i in range(1, n + 1))
        if n > len(self.values):
            raise InputError(f"the bounds {self.text} serve only for n <= {len(self.values)}, and n is {n}{self.end}")
        return self.values[:n]


SUBEXCEDANT = Bounds("i", 1, 0)


def _joined(values: Iterable[int]) -> str:
    return ", ".join(map(digits, values))


def _from_rule(rule: Callable[[int], object], text: str | None) -> Bounds:
    values, end, is_linear = list[int](), ": give a list of bounds to go further", True
    while is_linear or (len(values) < MAX_LETTERS and math.prod(values) < MAX_PRODUCT):
        if len(values) == TRIED:
            slope, offset = values[1] - values[0], 2 * values[0] - values[1]
            return Bounds(str(SizeRule(slope, offset)).replace("n", "i") if slope else str(offset), slope, offset)
        try:
            values.append(at_least(1, rule(i := len(values) + 1), "a bound"))
        except Exception as error:
            end = f": at i = {i}, {error if isinstance(error, InputError | ValueError) else describe(error)}"
            if not values:
                raise InputError(f"the bounds must be positive integers, but{end[1:]}") from error
            break
        is_linear &= len(values) < 2 or values[-1] - values[-2] == values[1] - values[0] >= 0
    return Bounds(text or f"{_joined(values[:_SHOWN])}, ...", values=tuple(values), end=end)


def read_bounds(given: object) -> Bounds:
    """From a function of i, from text for one, or from a list. A linear rule has one form however it is given."""
    if isinstance(given, Bounds):
        return given
    if isinstance(given, str) and not _LIST.fullmatch(given):
        text, rule = read_rule_in_i(given)
        return _from_rule(rule, text)
    if callable(given) and not isinstance(given, list):
        return _from_rule(given, None)
    if not isinstance(given, Iterable):
        raise InputError(f"bounds are a list, a function of i or text such as 2*i, not {brief(given)}")
    items = list(map(int, regex("-?[0-9]+").findall(given))) if isinstance(given, str) else listed(given)
    values = tuple(at_least(1, x, f"the bound at position {i}") for i, x in enumerate(items, 1))
    return Bounds(_joined(values) + "," * (len(values) < 2), values=values)


def is_a_list(bounds: Bounds) -> bool:
    """Whether they were given one by one, and not by a rule."""
    return bounds.values is not None and not bounds.end

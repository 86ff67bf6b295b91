"""The value of a statistic on one word."""

from __future__ import annotations

from collections.abc import Iterable, Set
from itertools import pairwise
from typing import Any, cast

import numpy as np

from permstat.errors import InputError
from permstat.families.foreign import is_from
from permstat.reading.integers import brief, digits, integer


class IntSet(frozenset[int]):
    """A frozenset of integers that prints in increasing order."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "{" + ", ".join(map(digits, sorted(self))) + "}"

    def _latex_(self) -> str:
        return rf"\{{{repr(self)[1:-1]}\}}"


Value = int | IntSet
Values = tuple[Value, ...]


def as_value(result: object) -> Value:
    """What a function returned, as an int or a set. A truth counts as 0 or 1.

    A list stands for a set only if it increases, for only then is nothing lost.
    """
    if type(result) is int:
        return result
    if isinstance(result, bool | np.bool_):
        return int(result)
    if isinstance(result, Set | range) or is_from(result, "sage", "Set_object_enumerated"):
        return IntSet(integer(x, "a set's member") for x in cast("Iterable[object]", result))
    if isinstance(result, list):
        members = [integer(x, "a set's member") for x in result]
        if all(x < y for x, y in pairwise(members)):
            return IntSet(members)
    elif hasattr(result, "__index__"):
        return integer(result, "a value")
    hint = "; wrap it in set() if a set is meant" if isinstance(result, Iterable) else ""
    raise InputError(f"the {type(result).__name__} {brief(result)} is neither an integer nor a set of them{hint}")


def shown(value: object) -> str:
    """A value, or a tuple of values, as text."""
    if isinstance(value, tuple):
        return "(" + ", ".join(map(shown, value)) + ")"
    return digits(value) if isinstance(value, int) else str(value)


def to_hex(value: int | frozenset[int]) -> str | list[str]:
    """A value as checkpoints store it, exact at any size."""
    return list(map(hex, sorted(value))) if isinstance(value, frozenset) else hex(value)


def from_hex(stored: str | list[str]) -> Value:
    """The inverse of `to_hex`."""
    return int(stored, 16) if isinstance(stored, str) else IntSet(int(member, 16) for member in stored)


def order(value: object) -> Any:
    """The key by which values are sorted: a set counts as the increasing list of its members."""
    if isinstance(value, tuple):
        return tuple(map(order, value))
    return sorted(value) if isinstance(value, frozenset) else value


def described(set_valued: bool) -> str:
    """The kind of value, for a message."""
    return "a set" if set_valued else "an integer"

"""The value of a statistic on one word, and its values on many.

An array of values says by its type what it holds. Signed: integers. Unsigned: sets, as masks with members
in 0..62. Object: Python's own integers, or frozensets, for whatever the other two cannot hold exactly.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Set
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from permstat.errors import InputError
from permstat.families.foreign import is_from
from permstat.families.rows import Array, mask_type, signed_type
from permstat.reading.integers import brief, digits, integer

TOP_MEMBER = 62


class IntSet(frozenset[int]):
    """A frozenset of integers that prints in increasing order."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "{" + ", ".join(map(digits, sorted(self))) + "}"

    def _latex_(self) -> str:
        return rf"\{{{repr(self)[1:-1]}\}}"


Value = int | IntSet


def as_value(result: Any) -> Value:
    """What a function returned, as an int or a set. A truth counts as 0 or 1.

    A list stands for a set only if it increases, for only then is nothing lost.
    """
    if type(result) is int:
        return result
    if isinstance(result, bool | np.bool_):
        return int(result)
    if isinstance(result, Set | range) or is_from(result, "sage", "Set_object_enumerated"):
        return IntSet(integer(x, "a set's member") for x in result)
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


@lru_cache(maxsize=1 << 16)
def members(mask: int) -> IntSet:
    """The set that a mask stands for."""
    return IntSet(i for i in range(mask.bit_length()) if mask >> i & 1)


def is_masks(values: Array) -> bool:
    """Whether the array holds sets as masks."""
    return values.dtype.kind == "u"


def objects(values: Sequence[object]) -> Array:
    """The values as they are, in an array."""
    return np.fromiter(values, object, len(values))


def from_integers(numbers: Sequence[int]) -> Array:
    """The array of these integers."""
    try:
        values = np.fromiter(numbers, np.int64, len(numbers))
    except OverflowError:
        return objects(list(map(int, numbers)))
    return values.astype(signed_type(*bounds(values)))


def from_sets(sets: Sequence[frozenset[int]]) -> Array:
    """The array of these sets."""
    distinct = set(sets)
    union = frozenset[int]().union(*distinct)
    if min(union, default=0) < 0 or max(union, default=0) > TOP_MEMBER:
        return objects(list(map(IntSet, sets)))
    masks = {each: sum(1 << x for x in each) for each in distinct}
    return np.fromiter(map(masks.__getitem__, sets), mask_type(max(union, default=0)), len(sets))


def from_values(values: Sequence[Any], set_valued: bool) -> Array:
    """The array of these sets, or of these integers."""
    return from_sets(values) if set_valued else from_integers(values)


def from_truths(truths: Mapping[int, Any], size: int) -> Array:
    """The sets in which each key is a member wherever its truth holds."""
    if min(truths, default=0) < 0 or max(truths, default=0) > TOP_MEMBER:
        columns = zip(*(np.broadcast_to(truth, size).tolist() for truth in truths.values()))
        return from_sets([frozenset(x for x, holds in zip(truths, column) if holds) for column in columns])
    masks = np.zeros(size, mask_type(max(truths, default=0)))
    for start in range(0, max(truths, default=0) + 1, 8):  # a byte at a time, as narrow arithmetic is the fastest
        byte = np.zeros(size, np.uint8)
        for k in range(8):
            if (truth := truths.get(start + k, False)) is not False:
                byte += np.asarray(truth).view(np.uint8) * np.uint8(1 << k) if k else truth
        masks += byte.astype(masks.dtype) * masks.dtype.type(1 << start) if start else byte
    return masks


def to_list(values: Array) -> list[Any]:
    """The values as ints or sets."""
    listed: list[Any] = values.tolist()
    return list(map(members, listed)) if is_masks(values) else listed


def value_at(values: Array, index: int) -> Value:
    """One word's value."""
    value: Value = to_list(values[index : index + 1])[0]
    return value


def bounds(values: Array) -> tuple[int, int]:
    """The least and the greatest of some integers or masks."""
    return (int(values.min()), int(values.max())) if len(values) else (0, 0)


def alike(arrays: Sequence[Array]) -> Sequence[Array]:
    """Arrays of one kind of value, in types that NumPy compares and joins exactly."""
    if len({values.dtype.kind for values in arrays}) <= 1:
        return arrays
    return [objects(to_list(values)) for values in arrays]


def differ(left: Array, right: Array) -> Array:
    """Where two arrays of one kind of value differ."""
    left, right = alike([left, right])
    unequal: Array = left != right
    return unequal

"""The values of a statistic on many words.

An array says by its type what it holds. Signed: integers. Unsigned: sets, as masks with members in 0..62. Object:
tuples; and Python's own integers, or frozensets, for whatever the other two cannot hold exactly.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from permstat.algebra.values import IntSet, Value, ValueKind
from permstat.families.rows import Array, mask_type, objects, once_each, signed_type

TOP_MEMBER = 62


@lru_cache(maxsize=1 << 16)
def members(mask: int) -> IntSet:
    """The set that a mask stands for."""
    return IntSet(i for i in range(mask.bit_length()) if mask >> i & 1)


def is_masks(values: Array) -> bool:
    """Whether the array holds sets as masks."""
    return values.dtype.kind == "u"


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


def from_values(values: Sequence[Any], kind: ValueKind) -> Array:
    """The array of these values."""
    return from_sets(values) if kind == "set" else from_integers(values) if kind == "integer" else objects(values)


def numbered(values: Array) -> Array:
    """Numbers from 0 that are equal exactly where the values are."""
    if values.dtype != object:
        return np.unique(values, return_inverse=True)[1]
    numbers: dict[object, int] = {}
    return once_each(values, lambda some: np.array([numbers.setdefault(x, len(numbers)) for x in values[some]], int))


def from_truths(truths: Mapping[int, Array | bool], size: int) -> Array:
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


def to_list(values: Array) -> list[Value]:
    """The values as ints, sets or tuples."""
    return list(map(members, values.tolist()) if is_masks(values) else values.tolist())


def value_at(values: Array, index: int) -> Value:
    """One word's value."""
    return to_list(values[index : index + 1])[0]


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

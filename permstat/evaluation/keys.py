"""Tuples of values as single integers, which sort and count quickly."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from permstat.evaluation.arrays import bounds, numbered
from permstat.families.rows import Array

_KEY_BITS = 64


class _Field(NamedTuple):
    low: int
    width: int


def _field(values: Array) -> _Field:
    low, high = bounds(values)
    return _Field(low, (high - low).bit_length())


def _append(keys: Array, values: Array, field: _Field) -> None:
    # Unsigned arithmetic is modular, and the true result fits: any wrapping on the way cancels out.
    keys <<= field.width
    np.add(keys, values, out=keys, dtype=keys.dtype, casting="unsafe")
    if field.low:
        keys -= keys.dtype.type(field.low % (1 << 8 * keys.itemsize))


def packed(columns: Sequence[Array]) -> tuple[Array, list[_Field]] | None:
    """Each tuple as one integer, its coordinates side by side; None if they do not fit."""
    if any(column.dtype == object for column in columns):
        return None
    fields = list(map(_field, columns))
    total = sum(field.width for field in fields)
    if total > _KEY_BITS:
        return None
    keys = np.zeros(len(columns[0]), np.uint16 if total <= 16 else np.uint32 if total <= 32 else np.uint64)
    for column, field in zip(columns, fields):
        _append(keys, column, field)
    return keys, fields


def unpacked(keys: Array, fields: list[_Field], like: Sequence[Array]) -> list[Array]:
    columns = []
    for field, model in zip(reversed(fields), reversed(like)):
        offsets = keys & ((1 << field.width) - 1)
        columns.append(offsets.astype(model.dtype) + model.dtype.type(field.low))
        keys = keys >> field.width
    return columns[::-1]


def keys_of(columns: Sequence[Array]) -> Array:
    """Integers that are equal exactly where the tuples are, however wide those may be."""
    if found := packed(columns):
        return found[0]
    keys: Array = np.zeros(len(columns[0]), np.uint64)
    used = 0
    for column in columns:
        if column.dtype == object or _field(column).width > _KEY_BITS // 2:
            column = numbered(column)
        field = _field(column)
        if used + field.width > _KEY_BITS:
            keys = numbered(keys).astype(np.uint64)
            used = _field(keys).width
        _append(keys, column, field)
        used += field.width
    return keys


def distinct(columns: Sequence[Array]) -> tuple[Array, Array]:
    """The index of one copy of each tuple; and for every tuple, which of those it equals."""
    keys = keys_of(columns)
    if (top := bounds(keys)[1]) < 2 * len(keys) + 1000:
        places = np.full(top + 1, -1)
        places[keys] = np.arange(len(keys))
        return places[places >= 0], (np.cumsum(places >= 0) - 1)[keys]
    _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
    return firsts, numbers

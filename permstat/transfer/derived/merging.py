"""Finding the equal columns of a matrix, which is where a derivation spends its time. It is exact."""

from __future__ import annotations

import math
from functools import cache

import numpy as np

from permstat.evaluation.keys import distinct
from permstat.families.rows import Array

_FEW = 120
"""Up to so many columns, a dict is quicker than NumPy."""


def _by_dict(matrix: Array) -> tuple[Array, Array]:
    seen: dict[bytes, int] = {}
    columns = np.ascontiguousarray(matrix.T).view(f"V{len(matrix) * matrix.itemsize}").ravel().tolist()
    numbers = [seen.setdefault(column, len(seen)) for column in columns]
    return np.array(list(dict(zip(numbers, range(len(numbers)))).values())), np.array(numbers, np.int32)


def _by_sorting(keys: Array, bits: int) -> tuple[Array, Array]:
    """The lowest bits of each key give way to its index, since NumPy sorts far more quickly than it argsorts."""
    keys <<= np.uint64(bits)
    keys |= np.arange(len(keys), dtype=np.uint64)
    keys.sort()
    places, is_new = (keys & np.uint64((1 << bits) - 1)).view(np.int64), np.ones(len(keys), bool)
    keys >>= np.uint64(bits)
    np.not_equal(keys[1:], keys[:-1], out=is_new[1:])
    numbers = np.empty(len(keys), np.int32)
    numbers[places] = is_new.cumsum(dtype=np.int32) - 1
    return places.compress(is_new), numbers


@cache
def _multipliers(count: int) -> Array:
    return np.random.default_rng(0).integers(2**63, size=count, dtype=np.uint64) * np.uint64(2) + np.uint64(1)


def distinct_columns(matrix: Array) -> tuple[Array, Array]:
    """The index of one copy of each column; and for every column, which of those it equals.

    A first column of zeros gets the number 0, if no entry is negative. A hash only proposes which columns are equal.
    They are then compared, and if the hash was wrong it is not used.
    """
    if matrix.shape[1] <= _FEW:
        return _by_dict(matrix)
    entries, bits = matrix.view(np.uint64) if matrix.dtype == np.int64 else matrix, matrix.shape[1].bit_length()
    hashes = np.einsum("i,ij->j", _multipliers(len(matrix)), entries, dtype=np.uint64, casting="unsafe")
    firsts, numbers = _by_sorting(hashes >> np.uint64(bits), bits)
    if len(firsts) == len(numbers) or (matrix.take(firsts.take(numbers), axis=1) == matrix).all():
        return firsts, numbers
    return distinct(list(matrix))


def distinct_states(matrix: Array) -> tuple[Array, Array]:
    """The distinct columns themselves, and the number of each. As a rule a column is short enough to be one integer."""
    count = matrix.shape[1]
    if count <= _FEW:
        firsts, numbers = _by_dict(matrix)
        return matrix.take(firsts, axis=1), numbers
    lows, keys = matrix.min(axis=1), np.zeros(count, np.int64)
    sizes = [high - low + 1 for low, high in zip(lows.tolist(), matrix.max(axis=1).tolist())]
    if math.prod(sizes) << count.bit_length() >= 2**63:
        firsts, numbers = distinct_columns(matrix)
        return matrix.take(firsts, axis=1), numbers
    for row, low, size in zip(matrix, lows, sizes):
        if size > 1:
            keys *= size
            keys += row - low if low else row
    if math.prod(sizes) > 2 * count + 2000:
        firsts, numbers = _by_sorting(keys.view(np.uint64), count.bit_length())
        return matrix.take(firsts, axis=1), numbers
    places = np.full(math.prod(sizes), -1, np.int32)
    places[keys] = np.arange(count, dtype=np.int32)
    firsts = places[used := np.flatnonzero(places >= 0)]
    places[used] = np.arange(len(used), dtype=np.int32)
    return matrix.take(firsts, axis=1), places.take(keys)

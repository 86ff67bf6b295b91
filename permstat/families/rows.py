"""Many words of one length as an `(n, B)` array, a row a position, and the arithmetic done on such rows.

A set of small numbers is an unsigned mask whose bit i says whether i is a member.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any

import numpy as np

Array = np.ndarray[tuple[Any, ...], np.dtype[Any]]

_SIGNED = [(np.dtype(f"i{width}"), 1 << (8 * width - 1)) for width in (1, 2, 4, 8)]


def signed_type(low: int, high: int) -> np.dtype[Any]:
    """The narrowest type that holds low..high; Python's own integers if no machine type does."""
    for dtype, bound in _SIGNED:
        if -bound <= low and high < bound:
            return dtype
    return np.dtype(object)


def mask_type(top: int) -> np.dtype[Any]:
    """The narrowest unsigned type that has a bit number `top`; Python's own integers past 63."""
    return np.dtype("u2" if top < 16 else "u4" if top < 32 else "u8" if top < 64 else object)


def to_rows(words: Sequence[Sequence[int]], n: int) -> Array:
    """Words of length n as rows."""
    try:
        table = np.array(words, dtype=np.int64).reshape(len(words), n)
    except OverflowError:
        table = np.array(words, dtype=object).reshape(len(words), n)
    dtype = signed_type(int(table.min(initial=0)), int(table.max(initial=n)))
    return np.ascontiguousarray(table.T, dtype=dtype)


def to_tuples(rows: Array) -> Iterator[tuple[int, ...]]:
    """The words that the rows hold, lazily."""
    if not len(rows):
        return repeat((), rows.shape[1])
    if rows.dtype == np.int8 and rows.min(initial=0) >= 0:
        return zip(*(row.tobytes() for row in rows))
    return zip(*rows.tolist())


def as_strings(rows: Array, letters: Array) -> Array:
    """Each word as a string of bytes, in the same order as the words. `letters` holds all theirs, sorted."""
    codes = np.ones((rows.shape[1], len(rows) + 1), np.min_scalar_type(len(letters)).newbyteorder(">"))
    codes[:, :-1] = letters.searchsorted(rows).T  # the last code stays 1, since NumPy drops a string's final zeros
    return codes.view(f"S{codes.shape[1] * codes.itemsize}")[:, 0]


def ones(truth: Array) -> Array:
    """Truths as 0 and 1, without a copy."""
    return truth.view(np.int8)


def choose(truth: Array, yes: Array | int, no: Array | int) -> Array:
    """`np.where` for small integers, by arithmetic: some twenty times faster, as it never branches."""
    chosen: Array = no + ones(truth) * (yes - no)
    return chosen


def count(truths: Iterable[Array], like: Array) -> Array:
    """For each word of the rows `like`, how many of the truths hold. There must be fewer than 128."""
    total = np.zeros(like.shape[1], np.int8)
    for truth in truths:
        total += ones(truth)
    return total


def bits(entries: Array, n: int) -> Array:
    """The masks {x}, for entries x in 0..n, with room for one more bit above."""
    dtype = mask_type(n + 1)
    masks: Array = dtype.type(1) << entries.astype(dtype)
    return masks


def popcount(masks: Array) -> Array:
    """The size of each set."""
    if masks.dtype == object:
        return np.array([mask.bit_count() for mask in masks.tolist()], np.int64)
    sizes: Array = np.bitwise_count(masks).view(np.int8)
    return sizes


def highest(masks: Array) -> Array:
    """The largest member of each set, or -1."""
    step = 1
    while step < 8 * masks.itemsize:  # each pass doubles the run of ones below the top bit
        masks = masks | masks >> step
        step *= 2
    return popcount(masks) - 1


def entry_at(rows: Array, positions: Array) -> Array:
    """Each word's entry at its own position, counted from 1; 0 where there is no such position."""
    found = np.zeros(rows.shape[1], rows.dtype)
    for i, row in enumerate(rows, 1):
        found += ones(positions == i) * row
    return found


def scatter(rows: Array, positions: Array) -> Array:
    """The rows with each entry moved to the position given for it; each word's positions are 1..n."""
    moved = np.zeros(positions.shape, np.int8)
    for i, target in enumerate(moved, 1):
        for row, position in zip(rows, positions):
            target += ones(position == i) * row
    return moved


def objects(values: Sequence[object]) -> Array:
    """The values as they are, in an array."""
    return np.fromiter(values, object, len(values))


def run_starts(values: Array) -> Array:
    """The index at which each run of equal values starts. There must be one."""
    return np.flatnonzero(np.concatenate([[True], values[1:] != values[:-1]]))


def once_each(keys: Array, compute: Callable[[Array], Array]) -> Array:
    """For each key, what `compute` gives when it has the index of just one of each. Objects count by identity."""
    if keys.dtype == object:  # the bytes of such an array are its objects' addresses
        keys = np.frombuffer(keys.tobytes(), np.intp)
    if not len(keys):
        return compute(np.arange(0))
    heads = run_starts(keys)  # neighbours are often alike
    ordered = np.sort(runs := keys[heads])
    distinct = ordered[run_starts(ordered)]
    if len(distinct) == 1:
        return compute(heads).repeat(len(keys))
    numbers, chosen = distinct.searchsorted(runs), np.empty(len(distinct), np.intp)
    chosen[numbers] = heads
    found: Array = compute(chosen).take(numbers.repeat(np.diff(heads, append=len(keys))))
    return found

"""NumPy's arrays of one dimension, as scratch space for integers or truths."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from permstat.compiler.primitives.constructors import build, layout
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.indexing import is_fixed
from permstat.compiler.primitives.numbers import index, is_integer, is_truth, to_numpy
from permstat.compiler.primitives.objects import fail, is_a, refuse


def _stored(dtype: type, value: Item) -> int:
    if not is_integer(value):
        refuse("a {} in a NumPy array", value)
    return bool(value) if dtype is bool else index(value)


def _position(key: Item) -> int:
    return index(key) if is_integer(key) and not is_truth(key) else refuse("a {} as an index of a NumPy array", key)


class Array:
    """Its type, `bool` or `int`, and its list."""

    def __len__(self) -> int:
        return len(layout(self)[1])

    def __bool__(self) -> bool:
        return refuse("the truth of a NumPy array")

    def __getitem__(self, key: Item) -> int:
        return to_numpy(layout(self)[1][_position(key)])

    def __setitem__(self, key: Item, value: Item) -> None:
        layout(self)[1][_position(key)] = _stored(layout(self)[0], value)

    def __iter__(self) -> Iterator[int]:
        return (to_numpy(x) for x in layout(self)[1])

    def __contains__(self, item: Item) -> bool:
        return item in layout(self)[1] if is_integer(item) else refuse("a search of a NumPy array for a {}", item)

    def tolist(self) -> list[int]:
        return list(layout(self)[1])

    def sum(self) -> int:
        return to_numpy(sum(layout(self)[1]))

    def max(self) -> int:
        return to_numpy(max(layout(self)[1]))

    def min(self) -> int:
        return to_numpy(min(layout(self)[1]))

    def any(self) -> int:
        return to_numpy(any(layout(self)[1]))

    def all(self) -> int:
        return to_numpy(all(layout(self)[1]))


def filled(value: int, shape: Item, dtype: object = float) -> Item:
    """`zeros` and `ones`."""
    kind = bool if dtype is bool or dtype is np.bool_ else int if dtype is int or dtype is np.int64 else None
    if kind is None:
        refuse("a NumPy array whose dtype is not int or bool")
    length = shape[0] if is_a(shape, tuple) and is_fixed(shape) and len(shape) == 1 else shape
    if not is_integer(length):
        refuse("a NumPy array of several dimensions")
    return build(Array, kind, [_stored(kind, value)] * length) if length >= 0 else fail()

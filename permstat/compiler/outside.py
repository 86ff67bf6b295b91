"""What a function reads from outside itself: globals, enclosing variables, attributes, and cached functions.

They are compiled in as constants. So each reading is kept, and is made again before each block.
"""

from __future__ import annotations

import functools
import math
import struct
from collections.abc import Callable, Hashable, Mapping, Sequence
from types import MethodType
from typing import Any, NamedTuple

from permstat.algebra.entry import Compound
from permstat.algebra.values import IntSet
from permstat.compiler.refusal import Handover, Refusal
from permstat.compiler.shapes import (
    BOOL,
    BUCKETS,
    INT,
    LIMIT,
    MASK_BITS,
    MAX_ITEMS,
    MAX_LETTERS,
    SAGE,
    Float,
    Items,
    Known,
    Shape,
    Value,
    known,
    number,
    record,
)
from permstat.compiler.writing import HEAP, STACK, Writer
from permstat.families import Permutation, SubexcedantSequence, Word
from permstat.families.foreign import is_from

TOO_LARGE = "an integer passes 2^60"
TABLE_BITS = 16
FAILED = object()
_SEQUENCES = (list, tuple, Permutation, SubexcedantSequence)
_CONTAINERS = (*_SEQUENCES, set, frozenset, IntSet, dict)
_MAX_FIXED = 8
"""The longest tuple of numbers that is held in registers."""


def classes_of(value: object) -> frozenset[type] | None:
    """Those of an integer whose arithmetic is known; None for anything else."""
    cls = type(value)
    if cls is int or cls is bool:
        return INT if cls is int else BOOL
    return SAGE if cls.__name__ == "Integer" and is_from(value, "sage", "Integer") else None


def is_ours(namespace: Mapping[str, object]) -> bool:
    """Whether these are the globals of a module of `library/`."""
    return str(namespace.get("__name__")).startswith("permstat.compiler.library.")


def bits_of(value: float) -> int:
    return int(struct.unpack("q", struct.pack("d", value))[0])


def _snapshot(value: Any) -> object:
    """What is equal at two times only if the compiled constant is still right."""
    cls = type(value)
    if cls is MethodType:
        return Known(value.__func__), Known(value.__self__)
    if cls in _CONTAINERS:
        if len(value) > MAX_ITEMS:
            raise Refusal(f"a {cls.__name__} of more than {MAX_ITEMS:,} items")
        return cls, *map(_snapshot, value.items() if cls is dict else value)
    if cls is float or cls is range:
        return repr(value)
    return (cls, value) if classes_of(value) or isinstance(value, Compound) else Known(value)


class Table(NamedTuple):
    """Room for a function's values on small integers: for each, whether it is known, and what it is."""

    function: Callable[..., object]
    arity: int
    is_float: bool
    may_change: bool
    owner: int
    """The id of the function that it tabulates."""

    @property
    def bits(self) -> int:
        return TABLE_BITS // max(self.arity, 1)

    @property
    def least(self) -> int:
        return -(1 << self.bits) // 4


class Outside:
    """The readings of one program, and the memory that holds its constants."""

    def __init__(self) -> None:
        self._results: dict[Hashable, tuple[object, object]] = {}
        self._guards: list[tuple[Callable[[], object], object]] = []
        self.tabled: set[Hashable] = set()
        """Where sets are made that a mask cannot stand for."""
        self.answering: dict[int, frozenset[type]] = {}
        """The classes of integers that tabulated functions have given, by their ids, if not just `int`."""
        self.forget_memory()

    def forget_memory(self) -> None:
        self.image: dict[int, list[int]] = {}
        self.tables: dict[int, Table] = {}
        self.size = HEAP + STACK
        self._placed: dict[Hashable, tuple[object, Value]] = {}

    def read(self, key: Hashable, reading: Callable[[], object], *, steady: bool = False) -> Any:
        """Its result, or FAILED if it raises. One that is `steady` cannot change, and is not made again."""
        if key not in self._results:
            value = _attempted(reading)
            if not steady:  # first, since a snapshot may be refused
                self._guards.append((reading, _snapshot(value)))
            self._results[key] = reading, value  # the reading keeps the ids in the key alive
        return self._results[key][1]

    def is_unchanged(self) -> bool:
        try:
            return all(_snapshot(_attempted(reading)) == before for reading, before in self._guards)
        except (Refusal, RecursionError):
            return False

    def table(self, key: Hashable, table: Table) -> int:
        """Its address."""
        if key not in self._placed:
            self.tables[self.size], self._placed[key] = table, (table, number(self.size))
            self.size += 2 << TABLE_BITS
        return int(self._placed[key][1].parts[0])

    def constant(self, out: Writer, value: Any) -> Value:
        """A Python object as a value."""
        cls = type(value)
        if classes := classes_of(value):
            if abs(int(value)) <= LIMIT:
                return number(int(value), classes)
            if classes != INT or abs(value) < 4 * LIMIT:
                raise Handover(TOO_LARGE)
            return known(value)  # beyond every integer of machine code, so it can still serve as a bound
        if value is NotImplemented or value is getattr(functools, "Placeholder", NotImplemented):
            raise Refusal(repr(value))
        if cls is float and not math.isnan(value):
            return Value(Float(value + 0.0 or None), (str(bits_of(value)),))  # 0.0 and -0.0 are equal, and differ
        if cls is range or cls is slice:
            return record(cls, *(self.constant(out, x) for x in (value.start, value.stop, value.step)))
        if cls is tuple and (len(value) <= _MAX_FIXED or callable(value[0])):
            return record(tuple, *(self.constant(out, x) for x in value))
        if cls not in _CONTAINERS:
            return known(value)
        if id(value) not in self._placed:
            self._placed[id(value)] = value, self._container(out, value)
        return self._placed[id(value)][1]

    def _container(self, out: Writer, value: Any) -> Value:
        cls = type(value)

        def listed(part: int, items: Sequence[Value], cls: type = list) -> Value:
            group = out.lattice.group(("constant", id(value), part))
            group.constant |= cls is list
            return self._listed(out, Items(cls, group), items)

        if isinstance(value, Word) and len(value) > MAX_LETTERS:
            raise Refusal("a long word as a constant")
        if cls in _SEQUENCES:
            return listed(0, [self.constant(out, x) for x in value], cls)
        if cls is not dict and id(value) not in self.tabled:
            classes = [classes_of(x) for x in value]
            if all(each in (INT, SAGE) and 0 <= x < MASK_BITS for each, x in zip(classes, value)):
                mask = listed(0, [number(sum(1 << int(x) for x in value), INT.union(*filter(None, classes)))])
                out.lattice.group(("constant", id(value), 0)).sites.add(id(value))
                return record(cls, mask)
        # The layout of `library/dicts.py`. A set is a dict of its members, in the order in which it gives them.
        entries, heads, used = [], [0] * BUCKETS, 0
        for k, key in enumerate(value):
            bucket = hash(key) % BUCKETS
            link = heads[bucket] if used >> bucket & 1 else -1
            entries.append(self.constant(out, (key, value[key] if cls is dict else None, link)))
            heads[bucket], used = k, used | 1 << bucket
        return record(cls, listed(1, entries), listed(2, list(map(number, [*heads, used, 0]))))

    def _listed(self, out: Writer, shape: Items, items: Sequence[Value]) -> Value:
        common: Shape = Known(None)
        for item in items:
            common = out.lattice.hold(shape.group, item.shape)
        parts = [out.converted(item, common, lambda *inner: self._listed(out, *inner)) for item in items]
        self.image[start := self.size] = [len(items), *(int(part) for each in parts for part in each)]
        self.size += len(self.image[start])
        return Value(shape, (str(start),))


def _attempted(reading: Callable[[], object]) -> object:
    try:
        return reading()
    except Exception:
        return FAILED

"""Python objects as constants of a compiled program, for stage 2.

An object goes in, and a `Value` comes out. Numbers and short tuples go straight into the IR. Lists, sets and dicts are
laid out in memory, as are the tables of pure functions such as `math.comb`.
"""

from __future__ import annotations

import functools
import math
import struct
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from permstat.compiler.environment import CONTAINERS, SEQUENCES, Environment, classes_of
from permstat.compiler.ir_builder import IRBuilder
from permstat.compiler.limits import BUCKETS, HEAP, LIMIT, MASK_BITS, MAX_LETTERS, STACK
from permstat.compiler.refusal import Bailout, Refusal
from permstat.compiler.side_exits import TOO_LARGE
from permstat.compiler.value_types import INT, SAGE, Float, HeapList, Known, Type, Value, known, number, record
from permstat.families import Word

TABLE_BITS = 16
_MAX_FIXED = 8
"""The longest tuple of numbers that is held in registers."""


def bits_of(value: float) -> int:
    return int(struct.unpack("q", struct.pack("d", value))[0])


class Table(NamedTuple):
    """Space for a function's values on small integers: for each, whether it is known, and what it is."""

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


class ConstantPool:
    """The memory that holds one program's constants and tables."""

    def __init__(self, environment: Environment) -> None:
        self._environment = environment
        self.clear()

    def clear(self) -> None:
        """Start again, as the layout of a list depends on types that may have widened."""
        self.contents: dict[int, list[int]] = {}
        """The integers that are to be written into memory before the first run, by their address."""
        self.tables: dict[int, Table] = {}
        """The tables, by their address."""
        self.size = HEAP + STACK
        self._placed: dict[Hashable, tuple[object, Value]] = {}

    def table(self, key: Hashable, table: Table) -> int:
        """The address of a table, which is placed at its first use."""
        if key not in self._placed:
            self.tables[self.size], self._placed[key] = table, (table, number(self.size))
            self.size += 2 << TABLE_BITS
        return int(self._placed[key][1].parts[0])

    def constant(self, ir: IRBuilder, value: Any) -> Value:
        """A Python object as a value."""
        cls = type(value)
        if classes := classes_of(value):
            if abs(int(value)) <= LIMIT:
                return number(int(value), classes)
            if classes != INT or abs(value) < 4 * LIMIT:
                raise Bailout(TOO_LARGE)
            return known(value)  # beyond every integer of machine code, so it can still serve as a bound
        if value is NotImplemented or value is getattr(functools, "Placeholder", NotImplemented):
            raise Refusal(repr(value))
        if cls is float and not math.isnan(value):
            return Value(Float(value + 0.0 or None), (str(bits_of(value)),))  # 0.0 and -0.0 are equal, and differ
        if cls is range or cls is slice:
            return record(cls, *(self.constant(ir, x) for x in (value.start, value.stop, value.step)))
        if cls is tuple and (len(value) <= _MAX_FIXED or callable(value[0])):
            return record(tuple, *(self.constant(ir, x) for x in value))
        if cls not in CONTAINERS:
            return known(value)
        if id(value) not in self._placed:
            self._placed[id(value)] = value, self._container(ir, value)
        return self._placed[id(value)][1]

    def _container(self, ir: IRBuilder, value: Any) -> Value:
        cls = type(value)

        def listed(part: int, items: Sequence[Value], cls: type = list) -> Value:
            alias_set = ir.lattice.alias_set(("constant", id(value), part))
            alias_set.constant |= cls is list
            return self._listed(ir, HeapList(cls, alias_set), items)

        if isinstance(value, Word) and len(value) > MAX_LETTERS:
            raise Refusal("a long word as a constant")
        if cls in SEQUENCES:
            return listed(0, [self.constant(ir, x) for x in value], cls)
        if cls is not dict and id(value) not in self._environment.hashed_sets:
            classes = [classes_of(x) for x in value]
            if all(each in (INT, SAGE) and 0 <= x < MASK_BITS for each, x in zip(classes, value)):
                mask = listed(0, [number(sum(1 << int(x) for x in value), INT.union(*filter(None, classes)))])
                ir.lattice.alias_set(("constant", id(value), 0)).sites.add(id(value))
                return record(cls, mask)
        # The layout of `library/dicts.py`. A set is a dict of its members, in the order in which it gives them.
        entries, heads, used = [], [0] * BUCKETS, 0
        for k, key in enumerate(value):
            bucket = hash(key) % BUCKETS
            link = heads[bucket] if used >> bucket & 1 else -1
            entries.append(self.constant(ir, (key, value[key] if cls is dict else None, link)))
            heads[bucket], used = k, used | 1 << bucket
        return record(cls, listed(1, entries), listed(2, list(map(number, [*heads, used, 0]))))

    def _listed(self, ir: IRBuilder, type_: HeapList, items: Sequence[Value]) -> Value:
        common: Type = Known(None)
        for item in items:
            common = ir.lattice.hold(type_.alias_set, item.type)
        parts = [ir.converted(item, common, lambda *inner: self._listed(ir, *inner)) for item in items]
        self.contents[start := self.size] = [len(items), *(int(part) for each in parts for part in each)]
        self.size += len(self.contents[start])
        return Value(type_, (str(start),))

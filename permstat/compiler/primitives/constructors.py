"""Primitives that make lists, tuples, ranges and slices, and the records in which the library keeps other objects."""

from __future__ import annotations

from typing import cast

from permstat.compiler.limits import MAX_LETTERS
from permstat.compiler.primitives.context import ANYTHING, NONE, Context, primitive
from permstat.compiler.primitives.indexing import length_of
from permstat.compiler.primitives.numbers import interval
from permstat.compiler.refusal import Refusal
from permstat.compiler.side_exits import RAISES
from permstat.compiler.value_types import (
    HeapList,
    Int,
    Known,
    Record,
    Value,
    alias_set_of,
    described,
    fields,
    number,
    record,
)
from permstat.families import Word


@primitive(ANYTHING, splits=False)
def list_of(c: Context, *items: Value) -> Value:
    return c.ir.listed(HeapList(list, c.ir.lattice.alias_set(c.site)), items)


@primitive(ANYTHING, splits=False)
def tuple_of(c: Context, *items: Value) -> Value:
    return record(tuple, *items)


@primitive(ANYTHING, splits=False)
def slice_of(c: Context, first: Value, stop: Value | None = None, step: Value = NONE, /) -> Value:
    return record(slice, first, stop, step) if stop else record(slice, NONE, first, NONE)


@primitive(ANYTHING, splits=False)
def build(c: Context, cls: Value, *items: Value) -> Value:
    """An object of one of Python's classes, as the library lays it out."""
    return record(cast(Known, cls.type).value, *items)


@primitive(ANYTHING)
def layout(c: Context, value: Value) -> Value:
    """The inverse of `build`: the fields as a tuple."""
    if not isinstance(value.type, Record):
        raise Refusal(f"a {described(value.type)} from outside the function")
    return record(tuple, *fields(value))


@primitive(ANYTHING)
def recast(c: Context, items: Value, cls: Value) -> Value:
    """A new list as a tuple, a word or a subclass."""
    if issubclass(cast(Known, cls.type).value, Word):
        c.ir.within(length_of(c, items), 0, MAX_LETTERS, "a word is long")
    return Value(HeapList(cast(Known, cls.type).value, alias_set_of(items)), items.parts)


@primitive(ANYTHING)
def concatenated(c: Context, left: Value, right: Value) -> Value:
    """Two fixed tuples as one."""
    return record(tuple, *fields(left), *fields(right))


@primitive(range, splits=False)
def range_of(c: Context, first: Value, stop: Value | None = None, step: Value = number(1), /) -> Value:  # noqa: B008
    ends = [c.ir.integer(each) for each in ((first, stop, step) if stop else (number(0), first, step))]
    if interval(ends[2]).low <= 0 <= interval(ends[2]).high:
        c.ir.guard(c.ir.op("icmp ne", ends[2].parts[0], 0), RAISES)
    return record(range, *(Value(Int(interval(end).low, interval(end).high), end.parts) for end in ends))

"""Primitives that read and change lists, tuples and words: lengths, items and slices."""

from __future__ import annotations

import math

from permstat.compiler.limits import MAX_ITEMS, MAX_LETTERS
from permstat.compiler.primitives.context import ANYTHING, NONE, Call, Context, instead, primitive
from permstat.compiler.primitives.numbers import boolean, extreme, interval, plus
from permstat.compiler.refusal import Bailout, Refusal
from permstat.compiler.side_exits import BAD_INDEX, RAISES
from permstat.compiler.steps import Syntax
from permstat.compiler.value_types import (
    INT,
    HeapList,
    InputWord,
    Int,
    Record,
    TaggedUnion,
    Type,
    Value,
    bounded,
    class_of,
    described,
    fields,
    fixed,
    is_tuple,
    number,
    record,
    truth,
)
from permstat.families import Word


def length_of(c: Context, sequence: Value) -> Value:
    match sequence.type:
        case InputWord():
            return c.n
        case HeapList():
            most = MAX_LETTERS if issubclass(sequence.type.cls, Word) else MAX_ITEMS
            return Value(Int(0, most), (c.ir.length(sequence),))
        case Record(cls=cls, items=items) if cls is tuple:
            return number(len(items))
    raise Refusal(f"a {described(sequence.type)} where a list is needed")


def item_at(c: Context, sequence: Value, index: str) -> Value:
    if not isinstance(sequence.type, InputWord):
        return c.ir.load(in_memory(c, sequence), index)
    place = c.ir.op("add nsw", c.ir.op("mul nsw", index, "%along"), "%first")
    pointer = c.ir.emit(f"getelementptr inbounds i8, ptr %rows, i64 {place}")
    part = c.ir.emit(f"sext i8 {c.ir.emit(f'load i8, ptr {pointer}, !range !2')} to i64")
    return bounded(part, *c.letters, INT)


def in_memory(c: Context, sequence: Value) -> Value:
    if not is_tuple(sequence.type):
        return sequence
    return c.ir.listed(HeapList(tuple, c.ir.lattice.alias_set((c.site, "spread"))), fields(sequence))


def _place(c: Context, index: Value, length: Value) -> str:
    """An index that may count from the end, checked."""
    type_, [part] = interval(index := c.ir.integer(index)), index.parts
    if type_.low < 0:
        wrapped = c.ir.op("add", part, length.parts[0])
        part = wrapped if type_.high < 0 else c.ir.select(c.ir.op("icmp slt", part, 0), wrapped, part)
    if not -interval(length).low <= type_.low <= type_.high < interval(length).low:
        c.ir.guard(c.ir.op("icmp ult", part, length.parts[0]), BAD_INDEX)
    return part


def _is_slice(key: Value) -> bool:
    return isinstance(key.type, Record) and key.type.cls is slice


@primitive(int)
def length(c: Context, sequence: Value, /) -> Value:
    return length_of(c, sequence)


@primitive(ANYTHING, splits=False)
def get_item(c: Context, sequence: Value, key: Value, /) -> Value | Call:
    if _is_slice(key):
        ends = [fixed(each) if each != NONE else None for each in fields(key)]
        if is_tuple(sequence.type) and ends.count(None) == fields(key).count(NONE) and ends[2] != 0:
            return record(tuple, *fields(sequence)[slice(*ends)])
        return instead(Syntax.SLICING, in_memory(c, sequence), key)
    if is_tuple(sequence.type) and (k := fixed(key)) is not None:
        if not -len(items := fields(sequence)) <= k < len(items):
            raise Bailout(BAD_INDEX)
        return items[k]
    return item_at(c, sequence, _place(c, key, length_of(c, sequence)))


@primitive(ANYTHING, splits=False)
def set_item(c: Context, items: Value, key: Value, item: Value, /) -> Value | Call:
    if _is_slice(key):
        return instead(Syntax.SLICING, items, key, item)
    c.ir.store(items, _place(c, key, length_of(c, items)), item)
    return NONE


@primitive(ANYTHING, splits=False)
def at_position(c: Context, word: Value, i: Value) -> Value:
    """`word(i)`."""
    part = c.ir.op("sub", c.ir.integer(i).parts[0], 1)
    c.ir.guard(c.ir.op("icmp ult", part, length_of(c, word).parts[0]), BAD_INDEX)
    return item_at(c, word, part)


@primitive(int, splits=False)
def place(c: Context, sequence: Value, index: Value) -> Value:
    """An index from the start, checked."""
    return Value(Int(0, MAX_ITEMS - 1), (_place(c, index, length_of(c, sequence)),))


@primitive(ANYTHING)
def peek(c: Context, sequence: Value, index: Value) -> Value:
    """An item, with no check of the index."""
    return item_at(c, sequence, index.parts[0])


@primitive(ANYTHING, splits=False)
def poke(c: Context, items: Value, index: Value, item: Value) -> Value:
    """Set an item, with no check of the index."""
    c.ir.store(items, index.parts[0], item)
    return NONE


@primitive(ANYTHING)
def resize(c: Context, items: Value, length: Value) -> Value:
    """Set a list's length. Each new item must be poked before it is read."""
    c.ir.resize(items, length.parts[0])
    return items


@primitive(ANYTHING, splits=False)
def append(c: Context, items: Value, item: Value, /) -> Value:
    c.ir.resize(items, c.ir.op("add nsw", old := length_of(c, items).parts[0], 1))
    c.ir.store(items, old, item)
    return NONE


@primitive(bool)
def is_fixed(c: Context, value: Value) -> Value:
    """Whether it is a constant, or a tuple of a constant length. The library may then recurse on it."""
    return truth(is_tuple(value.type) or fixed(value) is not None)


@primitive(ANYTHING)
def unpacked(c: Context, value: Value, count: Value) -> Value | Call:
    """Something that can be indexed, and has just so many items."""
    if not (is_tuple(value.type) or isinstance(value.type, (HeapList, InputWord))):
        return instead(Syntax.UNPACK_STARRED, value, count)
    c.ir.guard(c.ir.op("icmp eq", length_of(c, value).parts[0], count.parts[0]), RAISES)
    return value


@primitive(bool)
def is_same(c: Context, left: Value, right: Value) -> Value:
    """Whether two lists are one."""
    return boolean(c.ir, c.ir.op("icmp eq", left.parts[0], right.parts[0]))


@primitive(range)
def indices(c: Context, key: Value, length: Value) -> Value:
    """The range that a slice picks from a sequence of this length."""
    start, stop, step = fields(key)
    if interval(step := number(1) if step == NONE else c.ir.integer(step)).high >= 0:
        step = c.ir.within(step, 1, math.inf, "a slice's step varies in sign")
    ends = (number(0), length) if interval(step).low > 0 else (number(-1), plus(c, length, number(-1)))

    def clamped(end: Value, default: Value) -> Value:
        if end == NONE:
            return default
        if interval(end := c.ir.integer(end)).low < 0:
            wrapped = plus(c, end, length)
            part = c.ir.select(c.ir.op("icmp slt", end.parts[0], 0), wrapped.parts[0], end.parts[0])
            end = wrapped if interval(end).high < 0 else Value(Int(), (part,))
        type_ = interval(end := extreme(c.ir, "min", extreme(c.ir, "max", end, ends[0]), ends[1]))
        return Value(Int(type_.low, type_.high), end.parts)

    first, last = ends if interval(step).low > 0 else ends[::-1]
    return record(range, clamped(start, first), clamped(stop, last), step)


def _holds_sets(type_: Type, seen: frozenset[int] = frozenset()) -> bool:
    if isinstance(type_, TaggedUnion):
        return any(_holds_sets(option, seen) for option in type_.options)
    if issubclass(class_of(type_), set | frozenset):
        return True
    if isinstance(type_, HeapList) and (alias_set := type_.alias_set.root).item and alias_set.number not in seen:
        return _holds_sets(alias_set.item, seen | {alias_set.number})
    return isinstance(type_, Record) and any(_holds_sets(item, seen) for item in type_.items)


@primitive(ANYTHING, splits=False)
def sortable(c: Context, key: Value) -> Value:
    """The key, unless its order is partial: only under a total one do all stable sorts agree."""
    if _holds_sets(key.type):
        raise Refusal("sorting sets, which have no total order")
    return key

"""Lists, tuples and words, and the iterators over them and over ranges."""

from __future__ import annotations

import math
from typing import cast

from permstat.compiler.decoding import Syntax
from permstat.compiler.primitives.context import ANYTHING, NONE, Call, Context, instead, primitive
from permstat.compiler.primitives.numbers import boolean, calculate, compare, extreme, span
from permstat.compiler.refusal import Handover, Refusal
from permstat.compiler.shapes import (
    INT,
    MASK_BITS,
    MAX_ITEMS,
    MAX_LETTERS,
    Either,
    Input,
    Int,
    Items,
    Known,
    Record,
    Shape,
    Value,
    class_of,
    described,
    fields,
    fixed,
    is_tuple,
    number,
    record,
    truth,
)
from permstat.compiler.writing import BAD_INDEX, RAISES, Need, bounded, group_of
from permstat.families import Word


class Counting:
    """The iterator of a range: a counter, its stop and its step."""


class Walking:
    """The iterator of a sequence: a counter and the sequence; for `enumerate`, the first number too."""


def _plus(c: Context, left: Value, right: Value, name: str = "add") -> Value:
    return cast(Value, calculate(c, name, left, right))


def _length(c: Context, sequence: Value) -> Value:
    match sequence.shape:
        case Input():
            return c.n
        case Items():
            most = MAX_LETTERS if issubclass(sequence.shape.cls, Word) else MAX_ITEMS
            return Value(Int(0, most), (c.out.length(sequence),))
        case Record(cls=cls, items=items) if cls is tuple:
            return number(len(items))
    raise Refusal(f"a {described(sequence.shape)} where a list is needed")


def _item(c: Context, sequence: Value, index: str) -> Value:
    if not isinstance(sequence.shape, Input):
        return c.out.load(_in_memory(c, sequence), index)
    place = c.out.op("add nsw", c.out.op("mul nsw", index, "%along"), "%first")
    pointer = c.out.emit(f"getelementptr inbounds i8, ptr %rows, i64 {place}")
    part = c.out.emit(f"sext i8 {c.out.emit(f'load i8, ptr {pointer}, !range !2')} to i64")
    return bounded(part, *c.letters, INT)


def _in_memory(c: Context, sequence: Value) -> Value:
    if not is_tuple(sequence.shape):
        return sequence
    return c.out.listed(Items(tuple, c.out.lattice.group((c.site, "spread"))), fields(sequence))


def _place(c: Context, index: Value, length: Value) -> str:
    """An index that may count from the end, checked."""
    shape, [part] = span(index := c.out.integer(index)), index.parts
    if shape.low < 0:
        wrapped = c.out.op("add", part, length.parts[0])
        part = wrapped if shape.high < 0 else c.out.select(c.out.op("icmp slt", part, 0), wrapped, part)
    if not -span(length).low <= shape.low <= shape.high < span(length).low:
        c.out.check(c.out.op("icmp ult", part, length.parts[0]), BAD_INDEX)
    return part


def _is_slice(key: Value) -> bool:
    return isinstance(key.shape, Record) and key.shape.cls is slice


@primitive(int)
def length(c: Context, sequence: Value, /) -> Value:
    return _length(c, sequence)


@primitive(ANYTHING, splits=False)
def get_item(c: Context, sequence: Value, key: Value, /) -> Value | Call:
    if _is_slice(key):
        ends = [fixed(each) if each != NONE else None for each in fields(key)]
        if is_tuple(sequence.shape) and ends.count(None) == fields(key).count(NONE) and ends[2] != 0:
            return record(tuple, *fields(sequence)[slice(*ends)])
        return instead(Syntax.SLICING, _in_memory(c, sequence), key)
    if is_tuple(sequence.shape) and (k := fixed(key)) is not None:
        if not -len(items := fields(sequence)) <= k < len(items):
            raise Handover(BAD_INDEX)
        return items[k]
    return _item(c, sequence, _place(c, key, _length(c, sequence)))


@primitive(ANYTHING, splits=False)
def set_item(c: Context, items: Value, key: Value, item: Value, /) -> Value | Call:
    if _is_slice(key):
        return instead(Syntax.SLICING, items, key, item)
    c.out.store(items, _place(c, key, _length(c, items)), item)
    return NONE


@primitive(ANYTHING, splits=False)
def at_position(c: Context, word: Value, i: Value) -> Value:
    """`word(i)`."""
    part = c.out.op("sub", c.out.integer(i).parts[0], 1)
    c.out.check(c.out.op("icmp ult", part, _length(c, word).parts[0]), BAD_INDEX)
    return _item(c, word, part)


@primitive(int, splits=False)
def place(c: Context, sequence: Value, index: Value) -> Value:
    """An index from the start, checked."""
    return Value(Int(0, MAX_ITEMS - 1), (_place(c, index, _length(c, sequence)),))


@primitive(ANYTHING)
def peek(c: Context, sequence: Value, index: Value) -> Value:
    """An item, with no check of the index."""
    return _item(c, sequence, index.parts[0])


@primitive(ANYTHING, splits=False)
def poke(c: Context, items: Value, index: Value, item: Value) -> Value:
    """Set an item, with no check of the index."""
    c.out.store(items, index.parts[0], item)
    return NONE


@primitive(ANYTHING)
def resize(c: Context, items: Value, length: Value) -> Value:
    """Set a list's length. Each new item must be poked before it is read."""
    c.out.resize(items, length.parts[0])
    return items


@primitive(ANYTHING, splits=False)
def append(c: Context, items: Value, item: Value, /) -> Value:
    c.out.resize(items, c.out.op("add nsw", old := _length(c, items).parts[0], 1))
    c.out.store(items, old, item)
    return NONE


@primitive(ANYTHING, splits=False)
def list_of(c: Context, *items: Value) -> Value:
    return c.out.listed(Items(list, c.out.lattice.group(c.site)), items)


@primitive(ANYTHING, splits=False)
def tuple_of(c: Context, *items: Value) -> Value:
    return record(tuple, *items)


@primitive(ANYTHING, splits=False)
def slice_of(c: Context, first: Value, stop: Value | None = None, step: Value = NONE, /) -> Value:
    return record(slice, first, stop, step) if stop else record(slice, NONE, first, NONE)


@primitive(ANYTHING, splits=False)
def build(c: Context, cls: Value, *items: Value) -> Value:
    """An object of one of Python's classes, as the library lays it out."""
    return record(cast(Known, cls.shape).value, *items)


@primitive(ANYTHING)
def layout(c: Context, value: Value) -> Value:
    """The inverse of `build`: the fields as a tuple."""
    if not isinstance(value.shape, Record):
        raise Refusal(f"a {described(value.shape)} from outside the function")
    return record(tuple, *fields(value))


@primitive(ANYTHING)
def recast(c: Context, items: Value, cls: Value) -> Value:
    """A new list as a tuple, a word or a subclass."""
    if issubclass(cast(Known, cls.shape).value, Word):
        c.out.within(_length(c, items), 0, MAX_LETTERS, "a word is long")
    return Value(Items(cast(Known, cls.shape).value, group_of(items)), items.parts)


@primitive(bool)
def is_fixed(c: Context, value: Value) -> Value:
    """Whether it is a constant, or a tuple of a constant length. The library may then recurse on it."""
    return truth(is_tuple(value.shape) or fixed(value) is not None)


@primitive(ANYTHING)
def concatenated(c: Context, left: Value, right: Value) -> Value:
    """Two fixed tuples as one."""
    return record(tuple, *fields(left), *fields(right))


@primitive(ANYTHING)
def unpacked(c: Context, value: Value, count: Value) -> Value | Call:
    """Something that can be indexed, and has just so many items."""
    if not (is_tuple(value.shape) or isinstance(value.shape, (Items, Input))):
        return instead(Syntax.UNPACK_STARRED, value, count)
    c.out.check(c.out.op("icmp eq", _length(c, value).parts[0], count.parts[0]), RAISES)
    return value


@primitive(range, splits=False)
def range_of(c: Context, first: Value, stop: Value | None = None, step: Value = number(1), /) -> Value:  # noqa: B008
    ends = [c.out.integer(each) for each in ((first, stop, step) if stop else (number(0), first, step))]
    if span(ends[2]).low <= 0 <= span(ends[2]).high:
        c.out.check(c.out.op("icmp ne", ends[2].parts[0], 0), RAISES)
    return record(range, *(Value(Int(span(end).low, span(end).high), end.parts) for end in ends))


@primitive(bool)
def is_same(c: Context, left: Value, right: Value) -> Value:
    """Whether two lists are one."""
    return boolean(c.out, c.out.op("icmp eq", left.parts[0], right.parts[0]))


@primitive(range)
def indices(c: Context, key: Value, length: Value) -> Value:
    """The range that a slice picks from a sequence of this length."""
    start, stop, step = fields(key)
    if span(step := number(1) if step == NONE else c.out.integer(step)).high >= 0:
        step = c.out.within(step, 1, math.inf, "a slice's step varies in sign")
    ends = (number(0), length) if span(step).low > 0 else (number(-1), _plus(c, length, number(-1)))

    def clamped(end: Value, default: Value) -> Value:
        if end == NONE:
            return default
        if span(end := c.out.integer(end)).low < 0:
            wrapped = _plus(c, end, length)
            part = c.out.select(c.out.op("icmp slt", end.parts[0], 0), wrapped.parts[0], end.parts[0])
            end = wrapped if span(end).high < 0 else Value(Int(), (part,))
        shape = span(end := extreme(c.out, "min", extreme(c.out, "max", end, ends[0]), ends[1]))
        return Value(Int(shape.low, shape.high), end.parts)

    first, last = ends if span(step).low > 0 else ends[::-1]
    return record(range, clamped(start, first), clamped(stop, last), step)


def _holds_sets(shape: Shape, seen: frozenset[int] = frozenset()) -> bool:
    if isinstance(shape, Either):
        return any(_holds_sets(option, seen) for option in shape.options)
    if issubclass(class_of(shape), set | frozenset):
        return True
    if isinstance(shape, Items) and (group := shape.group.root).item and group.number not in seen:
        return _holds_sets(group.item, seen | {group.number})
    return isinstance(shape, Record) and any(_holds_sets(item, seen) for item in shape.items)


@primitive(ANYTHING, splits=False)
def sortable(c: Context, key: Value) -> Value:
    """The key, unless its order is partial: only under a total one do all stable sorts agree."""
    if _holds_sets(key.shape):
        raise Refusal("sorting sets, which have no total order")
    return key


# Sets start out as masks. Where that will not do, the program is compiled again with hash tables there.


@primitive(ANYTHING)
def new_mask(c: Context) -> Value:
    """The list that holds a new set's mask; None if sets that are made here need tables."""
    if c.path in c.outside.tabled:
        return NONE
    (group := c.out.lattice.group(c.site)).sites.add(c.path)
    return c.out.listed(Items(list, group), [number(0)])


@primitive(ANYTHING)
def needs_table(c: Context, mask: Value) -> Value:
    c.outside.tabled |= group_of(mask).sites
    return NONE


@primitive(int)
def bit_for(c: Context, mask: Value, member: Value) -> Value:
    """The bit of a new member."""
    shape, [part] = span(member), member.parts
    if not 0 <= shape.low <= shape.high < MASK_BITS:
        c.out.check(c.out.op("icmp ult", part, MASK_BITS), "a set has a large member", Need.TABLES, group_of(mask))
    return Value(Int(1, 1 << MASK_BITS - 1, shape.classes), (c.out.op("shl", 1, part),))


@primitive(bool)
def is_truth(c: Context, value: Value) -> Value:
    """Whether an integer may be True or False."""
    return truth(bool in span(value).classes)


# Iterators


def _is_long(counter: Value) -> bool:
    """Whether each turn pays for itself. Otherwise they are all paid for at the start."""
    return span(counter).reach > 2 * MAX_ITEMS


@primitive(ANYTHING)
def counting(c: Context, numbers: Value, /) -> Value:
    start, stop, step = fields(numbers)
    a, b, d = span(start), span(stop), span(step)
    low = a.low if d.low >= 0 else min(a.low, b.low + 1 + d.low)
    high = a.high if d.high <= 0 else max(a.high, b.high - 1 + d.high)
    if not _is_long(counter := bounded(start.parts[0], low, high, INT)):
        far = [stop, start] if d.low >= 0 else [start, stop] if d.high <= 0 else [number(int(high)), number(int(low))]
        c.out.spend(extreme(c.out, "max", _plus(c, far[0], far[1], "sub"), number(0)).parts[0])
    return record(Counting, c.variable(counter), stop, step)


@primitive(ANYTHING)
def walking(c: Context, sequence: Value, start: Value | None = None, /) -> Value:
    sequence = _in_memory(c, sequence)
    most = _length(c, sequence).parts[0]  # a list may grow on the way
    c.out.spend(
        most if isinstance(sequence.shape, Input) else c.out.op("add", most, c.out.capacity(group_of(sequence)))
    )
    counter = c.variable(Value(Int(0, MAX_ITEMS), ("0",)))
    return record(Walking, counter, sequence, *([start] if start else []))


@primitive(ANYTHING)
def ends_are_final(c: Context) -> Value:
    """From now on, a word goes to Python if it asks one of the library's generators for more after its end."""
    lattice = c.out.lattice
    lattice.changed, lattice.ends_are_final = lattice.changed or not lattice.ends_are_final, True
    return NONE


def has_next(c: Context, iterator: Value, counter: Value) -> tuple[Value, Value]:
    """Whether a `Counting` or a `Walking` has an item left; and its counter from now on, if it has none."""
    _, end, *rest = fields(iterator)
    if class_of(iterator.shape) is Walking:  # once spent it stays so, though its list may grow
        return compare(c.out, "lt", counter, _length(c, end)), Value(counter.shape, (str(MAX_ITEMS),))
    step = span(rest[0])
    if step.low >= 0 or step.high <= 0:
        return compare(c.out, "lt" if step.low >= 0 else "gt", counter, end), counter
    rising, falling = (compare(c.out, name, counter, end).parts[0] for name in ("lt", "gt"))
    return Value(Int(0, 1), (c.out.select(c.out.op("icmp sgt", rest[0].parts[0], 0), rising, falling),)), counter


def advance(c: Context, iterator: Value, counter: Value) -> tuple[Value, Value]:
    """Its next item, and its counter after that."""
    (_, end, *rest), own, [part] = fields(iterator), span(counter), counter.parts
    if class_of(iterator.shape) is Walking:
        item = _item(c, end, part)
        if rest:
            top = span(c.n).high if isinstance(end.shape, Input) else MAX_ITEMS
            item = record(tuple, _plus(c, bounded(part, 0, top - 1, INT), rest[0]), item)
        return item, Value(own, (c.out.op("add nsw", part, 1),))
    if _is_long(counter):
        c.out.spend(1)
    stop, step = span(end), span(rest[0])
    low = max(own.low, stop.low + 1) if step.high <= 0 else own.low
    high = min(own.high, stop.high - 1) if step.low >= 0 else own.high
    return bounded(part, low, high, INT), Value(own, (c.out.op("add nsw", part, rest[0].parts[0]),))


# Results


@primitive(ANYTHING)
def deliver(c: Context, value: Value, position: Value | None = None) -> Value:
    """Write a word's value, or one entry of its image."""
    if position is None:
        c.out.lines.append(f"store i64 {value.parts[0]}, ptr {c.out.emit('getelementptr i64, ptr %out, i64 %word')}")
    else:
        place = c.out.op("add", c.out.op("mul", position.parts[0], "%size"), "%word")
        entry = c.out.emit(f"trunc i64 {value.parts[0]} to i8")
        c.out.lines.append(f"store i8 {entry}, ptr {c.out.emit(f'getelementptr i8, ptr %out, i64 {place}')}")
    return NONE

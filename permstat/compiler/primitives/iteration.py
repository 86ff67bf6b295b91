"""Primitives for loops over ranges and sequences. All other iterators are generators of the library's.

Such an iterator is a record whose first field refers to a counter. Stage 2 carries out a step `next` on it with
`has_next` and `advance`.
"""

from __future__ import annotations

from permstat.compiler.limits import MAX_ITEMS
from permstat.compiler.primitives.context import ANYTHING, NONE, Context, primitive
from permstat.compiler.primitives.indexing import in_memory, item_at, length_of
from permstat.compiler.primitives.numbers import compare, extreme, interval, plus
from permstat.compiler.value_types import (
    INT,
    InputWord,
    Int,
    Value,
    alias_set_of,
    bounded,
    class_of,
    fields,
    number,
    record,
)


class RangeIterator:
    """The iterator of a range: a counter, its stop and its step."""


class SequenceIterator:
    """The iterator of a sequence: a counter and the sequence; for `enumerate`, the first number too."""


def _is_long(counter: Value) -> bool:
    """Whether each iteration consumes its own fuel. Otherwise the loop consumes it all at the start."""
    return interval(counter).reach > 2 * MAX_ITEMS


@primitive(ANYTHING)
def range_iterator(c: Context, numbers: Value, /) -> Value:
    start, stop, step = fields(numbers)
    a, b, d = interval(start), interval(stop), interval(step)
    low = a.low if d.low >= 0 else min(a.low, b.low + 1 + d.low)
    high = a.high if d.high <= 0 else max(a.high, b.high - 1 + d.high)
    if not _is_long(counter := bounded(start.parts[0], low, high, INT)):
        far = [stop, start] if d.low >= 0 else [start, stop] if d.high <= 0 else [number(int(high)), number(int(low))]
        c.ir.consume_fuel(extreme(c.ir, "max", plus(c, far[0], far[1], "sub"), number(0)).parts[0])
    return record(RangeIterator, c.variable(counter), stop, step)


@primitive(ANYTHING)
def sequence_iterator(c: Context, sequence: Value, start: Value | None = None, /) -> Value:
    sequence = in_memory(c, sequence)
    most = length_of(c, sequence).parts[0]  # a list may grow on the way
    c.ir.consume_fuel(
        most if isinstance(sequence.type, InputWord) else c.ir.op("add", most, c.ir.capacity(alias_set_of(sequence)))
    )
    counter = c.variable(Value(Int(0, MAX_ITEMS), ("0",)))
    return record(SequenceIterator, counter, sequence, *([start] if start else []))


@primitive(ANYTHING)
def ends_are_final(c: Context) -> Value:
    """From now on, a word goes to Python if it asks one of the library's generators for more after its end."""
    lattice = c.ir.lattice
    lattice.changed, lattice.ends_are_final = lattice.changed or not lattice.ends_are_final, True
    return NONE


def has_next(c: Context, iterator: Value, counter: Value) -> tuple[Value, Value]:
    """Whether the iterator of a range or a sequence has an item left; and its counter from now on, if it has none."""
    _, end, *rest = fields(iterator)
    if class_of(iterator.type) is SequenceIterator:  # once exhausted it stays so, though its list may grow
        return compare(c.ir, "lt", counter, length_of(c, end)), Value(counter.type, (str(MAX_ITEMS),))
    step = interval(rest[0])
    if step.low >= 0 or step.high <= 0:
        return compare(c.ir, "lt" if step.low >= 0 else "gt", counter, end), counter
    rising, falling = (compare(c.ir, name, counter, end).parts[0] for name in ("lt", "gt"))
    return Value(Int(0, 1), (c.ir.select(c.ir.op("icmp sgt", rest[0].parts[0], 0), rising, falling),)), counter


def advance(c: Context, iterator: Value, counter: Value) -> tuple[Value, Value]:
    """Its next item, and its counter after that."""
    (_, end, *rest), own, [part] = fields(iterator), interval(counter), counter.parts
    if class_of(iterator.type) is SequenceIterator:
        item = item_at(c, end, part)
        if rest:
            top = interval(c.n).high if isinstance(end.type, InputWord) else MAX_ITEMS
            item = record(tuple, plus(c, bounded(part, 0, top - 1, INT), rest[0]), item)
        return item, Value(own, (c.ir.op("add nsw", part, 1),))
    if _is_long(counter):
        c.ir.consume_fuel(1)
    stop, step = interval(end), interval(rest[0])
    low = max(own.low, stop.low + 1) if step.high <= 0 else own.low
    high = min(own.high, stop.high - 1) if step.low >= 0 else own.high
    return bounded(part, low, high, INT), Value(own, (c.ir.op("add nsw", part, rest[0].parts[0]),))

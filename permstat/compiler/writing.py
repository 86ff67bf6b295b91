"""Writing LLVM's text: instructions, the exits to the caller, and the memory in which lists lie.

Memory is an array of words: the lists, which are forgotten at the next word; a stack; and then the constants.
A list is its length and then room for as many items as its group's capacity, which the caller raises on demand.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Hashable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from permstat.compiler.refusal import Handover, Obstacle, Place, Refusal
from permstat.compiler.shapes import (
    LIMIT,
    Bound,
    Either,
    Group,
    Int,
    Items,
    Lattice,
    Record,
    SageRational,
    Shape,
    Value,
    described,
    fields,
    is_foreign,
    is_stand_in,
    kind,
    options,
    width,
)

HEAP, STACK = 1 << 21, 1 << 18
"""Words of memory for lists, and for the variables of recursive calls."""
BAD_INDEX = "an index is out of range"
RAISES = "Python raises an exception"

Lister = Callable[[Items, Sequence[Value]], Value]


class Need(Enum):
    """What the caller must do about a word that the machine code has left."""

    PYTHON = auto()
    """Give the word to Python."""
    FUEL = auto()
    """Look for Ctrl-C, and go on."""
    ROOM = auto()
    """Raise a group's capacity."""
    ANSWER = auto()
    """Fill in a value of a function that is tabulated."""
    TABLES = auto()
    """Compile again, with hash tables for a group of sets."""


class Exit(NamedTuple):
    need: Need
    obstacle: Obstacle
    group: Group | None = None


class Writer:
    """The instructions of one stretch of code, and what all the stretches of a program share."""

    def __init__(self, lattice: Lattice) -> None:
        self.lattice, self.lines = lattice, list[str]()
        self.place: Place | None = None
        self.exits: dict[Exit, int] = {}
        self._tags: dict[Hashable, int] = {}
        self._count = 0

    def emit(self, instruction: str) -> str:
        """The name of its result."""
        self._count += 1
        self.lines.append(f"%t{self._count} = {instruction}")
        return f"%t{self._count}"

    def label(self) -> str:
        self._count += 1
        return f"b{self._count}"

    def op(self, operation: str, left: str | int, right: str | int) -> str:
        return self.emit(f"{operation} i64 {left}, {right}")

    def select(self, condition: str, yes: str | int, no: str | int) -> str:
        return self.emit(f"select i1 {condition}, i64 {yes}, i64 {no}")

    def take(self, register: str) -> str:
        return self.emit(f"load i64, ptr %{register}")

    def put(self, register: str, part: str | int) -> None:
        self.lines.append(f"store i64 {part}, ptr %{register}")

    # Leaving

    def exit(self, what: str, need: Need = Need.PYTHON, group: Group | None = None) -> str:
        """The label that gives the word up."""
        return f"exit{self.exits.setdefault(Exit(need, Obstacle(what, self.place), group), len(self.exits))}"

    def check(self, condition: str, what: str, need: Need = Need.PYTHON, group: Group | None = None) -> None:
        """Go on only if the condition holds."""
        onward = self.label()
        self.lines += [
            f"br i1 {condition}, label %{onward}, label %{self.exit(what, need, group)}, !prof !0",
            f"{onward}:",
        ]

    def within(self, value: Value, low: Bound, high: Bound, what: str) -> Value:
        """An integer, checked to lie in low..high."""
        shape, [part] = value.shape, value.parts
        assert isinstance(shape, Int)
        if shape.high < low or shape.low > high:
            raise Handover(what)
        if shape.low < low:
            self.check(self.op("icmp sge", part, int(low)), what)
        if shape.high > high:
            self.check(self.op("icmp sle", part, int(high)), what)
        return bounded(part, max(low, shape.low), min(high, shape.high), shape.classes)

    def spend(self, fuel: str | int) -> None:
        """Pay for turns of a loop. When the fuel is gone, Python gets to see Ctrl-C."""
        self.put("fuel", left := self.op("sub", self.take("fuel"), fuel))
        self.check(self.op("icmp sge", left, 0), "a loop runs very long", Need.FUEL)

    # Changing shape

    def tag(self, shape: Shape) -> int:
        return self._tags.setdefault(kind(shape), len(self._tags))

    def integer(self, value: Value) -> Value:
        """The value as an index or a count, where Python would raise on anything but an integer."""
        if isinstance(value.shape, Int):
            return value
        if shape := next((each for each in options(value.shape) if isinstance(each, Int)), None):
            self.check(self.op("icmp eq", value.parts[0], self.tag(shape)), RAISES)
            return narrowed(value, shape)
        if isinstance(value.shape, Record) and issubclass(value.shape.cls, SageRational):
            numerator, denominator = fields(value)
            self.check(self.op("icmp eq", denominator.parts[0], 1), RAISES)
            return numerator
        if any(is_foreign(each) or is_stand_in(each) for each in options(value.shape)):
            raise Refusal(f"a {described(value.shape)} where an integer is needed")
        raise Handover(RAISES)

    def converted(self, value: Value, shape: Shape, listed: Lister | None = None) -> tuple[str, ...]:
        """The parts of the value in a shape that covers its own. `listed` puts a tuple's items in memory."""
        own = value.shape
        if own is shape or not (isinstance(own, Record) or isinstance(shape, Either)):
            return value.parts
        if isinstance(shape, Either):
            wanted, parts = {kind(each): each for each in shape.options}, ["0"] * (width(shape) - 1)
            for k, option in enumerate(options(own)):
                chosen = self.converted(narrowed(value, option), wanted[kind(option)], listed)
                for j, part in enumerate(chosen):
                    if k and part != parts[j]:
                        part = self.select(self.op("icmp eq", value.parts[0], self.tag(option)), part, parts[j])
                    parts[j] = part
            return (value.parts[0] if isinstance(own, Either) else str(self.tag(own)), *parts)
        if isinstance(shape, Items):
            return (listed or self.listed)(shape, fields(value)).parts
        assert isinstance(shape, Record)
        return tuple(part for pair in zip(fields(value), shape.items) for part in self.converted(*pair, listed))

    # Memory

    def _access(self, address: str, group: Group, is_item: bool) -> str:
        """A pointer, and its class of alias: no two groups overlap, and no length is an item."""
        pointer = self.emit(f"getelementptr inbounds i64, ptr %memory, i64 {address}")
        return f"ptr {pointer}, !tbaa !{10 + 4 * group.root.number + 2 * is_item}"

    def capacity(self, group: Group) -> str:
        return self.emit(f"load i64, ptr {self.emit(f'getelementptr i64, ptr %room, i64 {group.root.number}')}")

    def allocate(self, shape: Items) -> Value:
        """A list whose length is still to be set."""
        item, start = shape.group.root.item, self.take("top")
        size = self.op("mul nsw", self.capacity(shape.group), width(item) if item else 0)
        self.put("top", top := self.op("add nsw", start, self.op("add nsw", size, 1)))
        self.check(self.op("icmp ult", top, HEAP), "its lists fill the memory")
        return Value(shape, (start,))

    def listed(self, shape: Items, items: Sequence[Value]) -> Value:
        """A new list of these items."""
        for item in items:
            self.lattice.hold(shape.group, item.shape)
        self.resize(made := self.allocate(shape), str(len(items)))
        for index, item in enumerate(items):
            self.store(made, str(index), item)
        return made

    def length(self, items: Value) -> str:
        return self.emit(f"load i64, {self._access(items.parts[0], group_of(items), False)}, !range !1")

    def resize(self, items: Value, length: str) -> None:
        """Set the length. Any new items must be stored before they are read."""
        group = _changeable(items)
        if length != "0":
            self.check(self.op("icmp ule", length, self.capacity(group)), "a list is too long", Need.ROOM, group)
        self.lines.append(f"store i64 {length}, {self._access(items.parts[0], group, False)}")

    def _addresses(self, items: Value, index: str, shape: Shape) -> list[str]:
        start = self.op(
            "add nsw", items.parts[0], index if width(shape) == 1 else self.op("mul nsw", index, width(shape))
        )
        return [self._access(self.op("add nsw", start, k + 1), group_of(items), True) for k in range(width(shape))]

    def load(self, items: Value, index: str) -> Value:
        """The item at an index that is in range."""
        if (shape := group_of(items).item) is None:  # nothing has been stored, so far as is known yet
            raise Handover(BAD_INDEX)
        return Value(shape, tuple(self.emit(f"load i64, {at}") for at in self._addresses(items, index, shape)))

    def store(self, items: Value, index: str, item: Value) -> None:
        """Set the item at an index that is in range."""
        shape = self.lattice.hold(_changeable(items), item.shape)
        for part, at in zip(self.converted(item, shape), self._addresses(items, index, shape)):
            self.lines.append(f"store i64 {part}, {at}")

    def word_at(self, address: str, area: str) -> str:
        """The operand by which to load or store a word outside any list."""
        return self._access(address, self.lattice.group(area), True)

    def push(self, parts: Sequence[str], frames: int) -> None:
        """Save the variables of some frames, for a recursive call. Python would stop at a greater depth."""
        self.put("depth", depth := self.op("add", self.take("depth"), frames))
        self.check(self.op("icmp ult", depth, min(sys.getrecursionlimit() // 3, 400)), "the recursion is deep")
        if len(parts) > frames * (STACK // 400):
            raise Refusal("a recursive call with so many variables")
        self.put("saved", self.op("add", start := self.take("saved"), len(parts)))
        for k, part in enumerate(parts):
            self.lines.append(f"store i64 {part}, {self.word_at(self.op('add', start, k), 'stack')}")

    def pop(self, count: int, frames: int) -> list[str]:
        """What `push` has saved."""
        self.put("depth", self.op("sub", self.take("depth"), frames))
        self.put("saved", start := self.op("sub", self.take("saved"), count))
        return [self.emit(f"load i64, {self.word_at(self.op('add', start, k), 'stack')}") for k in range(count)]


def bounded(part: str, low: Bound, high: Bound, classes: frozenset[type]) -> Value:
    """An integer that is known to lie in low..high."""
    low, high = min(low, LIMIT) if low >= -LIMIT else -math.inf, max(high, -LIMIT) if high <= LIMIT else math.inf
    return Value(Int(low, high, classes), (str(low) if low == high else part,))


def narrowed(value: Value, option: Shape) -> Value:
    """The value, where its tag is known to be that of one option."""
    return Value(option, value.parts[1 : 1 + width(option)]) if isinstance(value.shape, Either) else value


def group_of(items: Value) -> Group:
    if not isinstance(items.shape, Items):
        raise Refusal(f"a {described(items.shape)} where a list is needed")
    return items.shape.group.root


def _changeable(items: Value) -> Group:
    if (group := group_of(items)).constant:
        raise Refusal("a change to a list, set or dict from outside the function")
    return group

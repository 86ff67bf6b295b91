"""Emitting LLVM IR as text, for stage 2: instructions, guards, conversions between types, and access to lists.

Memory is one array of 64-bit integers. It holds the lists, which are forgotten at the next word; then the stack of
`recursion.py`; and then `constant_pool.py`'s constants. A list is its length, followed by space for as many items as
the capacity of its alias set. Stage 5 raises that capacity on demand.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence

from permstat.compiler.foreign_classes import SageRational
from permstat.compiler.lattice import TypeLattice
from permstat.compiler.limits import HEAP
from permstat.compiler.refusal import Bailout, Obstacle, Place, Refusal
from permstat.compiler.side_exits import BAD_INDEX, RAISES, ExitReason, SideExit
from permstat.compiler.value_types import (
    AliasSet,
    Bound,
    HeapList,
    Int,
    Record,
    TaggedUnion,
    Type,
    Value,
    alias_set_of,
    bounded,
    described,
    fields,
    is_foreign,
    is_stand_in,
    kind,
    narrowed,
    options,
    width,
)

Lister = Callable[[HeapList, Sequence[Value]], Value]


class IRBuilder:
    """The instructions of the block in hand, and what all the blocks of a program share."""

    def __init__(self, lattice: TypeLattice) -> None:
        self.lattice, self.lines = lattice, list[str]()
        self.place: Place | None = None
        self.exits: dict[SideExit, int] = {}
        self._tags: dict[Hashable, int] = {}
        self._count = 0

    def emit(self, instruction: str) -> str:
        """Add an instruction, and return the name of its result."""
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

    def load_slot(self, register: str) -> str:
        return self.emit(f"load i64, ptr %{register}")

    def store_slot(self, register: str, part: str | int) -> None:
        self.lines.append(f"store i64 {part}, ptr %{register}")

    # Guards and side exits

    def exit(self, what: str, reason: ExitReason = ExitReason.PYTHON, alias_set: AliasSet | None = None) -> str:
        """The label of a side exit."""
        return f"exit{self.exits.setdefault(SideExit(reason, Obstacle(what, self.place), alias_set), len(self.exits))}"

    def guard(
        self, condition: str, what: str, reason: ExitReason = ExitReason.PYTHON, alias_set: AliasSet | None = None
    ) -> None:
        """Go on if the condition holds, and otherwise take a side exit."""
        onward = self.label()
        self.lines += [
            f"br i1 {condition}, label %{onward}, label %{self.exit(what, reason, alias_set)}, !prof !0",
            f"{onward}:",
        ]

    def within(self, value: Value, low: Bound, high: Bound, what: str) -> Value:
        """An integer, checked to lie in low..high."""
        type_, [part] = value.type, value.parts
        assert isinstance(type_, Int)
        if type_.high < low or type_.low > high:
            raise Bailout(what)
        if type_.low < low:
            self.guard(self.op("icmp sge", part, int(low)), what)
        if type_.high > high:
            self.guard(self.op("icmp sle", part, int(high)), what)
        return bounded(part, max(low, type_.low), min(high, type_.high), type_.classes)

    def consume_fuel(self, fuel: str | int) -> None:
        """Count iterations of a loop. When the fuel is gone, a side exit lets Python look for Ctrl-C."""
        self.store_slot("fuel", left := self.op("sub", self.load_slot("fuel"), fuel))
        self.guard(self.op("icmp sge", left, 0), "a loop runs very long", ExitReason.FUEL)

    # Conversions between types

    def tag(self, type_: Type) -> int:
        """The number that stands for this option in every `TaggedUnion`."""
        return self._tags.setdefault(kind(type_), len(self._tags))

    def integer(self, value: Value) -> Value:
        """The value as an index or a count, where Python would raise on anything but an integer."""
        if isinstance(value.type, Int):
            return value
        if type_ := next((each for each in options(value.type) if isinstance(each, Int)), None):
            self.guard(self.op("icmp eq", value.parts[0], self.tag(type_)), RAISES)
            return narrowed(value, type_)
        if isinstance(value.type, Record) and issubclass(value.type.cls, SageRational):
            numerator, denominator = fields(value)
            self.guard(self.op("icmp eq", denominator.parts[0], 1), RAISES)
            return numerator
        if any(is_foreign(each) or is_stand_in(each) for each in options(value.type)):
            raise Refusal(f"a {described(value.type)} where an integer is needed")
        raise Bailout(RAISES)

    def converted(self, value: Value, type_: Type, listed: Lister | None = None) -> tuple[str, ...]:
        """The parts of the value in a type that covers its own. `listed` puts a tuple's items in memory."""
        own = value.type
        if own is type_ or not (isinstance(own, Record) or isinstance(type_, TaggedUnion)):
            return value.parts
        if isinstance(type_, TaggedUnion):
            wanted, parts = {kind(each): each for each in type_.options}, ["0"] * (width(type_) - 1)
            for k, option in enumerate(options(own)):
                chosen = self.converted(narrowed(value, option), wanted[kind(option)], listed)
                for j, part in enumerate(chosen):
                    if k and part != parts[j]:
                        part = self.select(self.op("icmp eq", value.parts[0], self.tag(option)), part, parts[j])
                    parts[j] = part
            return (value.parts[0] if isinstance(own, TaggedUnion) else str(self.tag(own)), *parts)
        if isinstance(type_, HeapList):
            return (listed or self.listed)(type_, fields(value)).parts
        assert isinstance(type_, Record)
        return tuple(part for pair in zip(fields(value), type_.items) for part in self.converted(*pair, listed))

    # Memory

    def _access(self, address: str, alias_set: AliasSet, is_item: bool) -> str:
        """A pointer, with what LLVM may assume: no two alias sets overlap, and no length is an item."""
        pointer = self.emit(f"getelementptr inbounds i64, ptr %memory, i64 {address}")
        return f"ptr {pointer}, !tbaa !{10 + 4 * alias_set.root.number + 2 * is_item}"

    def capacity(self, alias_set: AliasSet) -> str:
        return self.emit(
            f"load i64, ptr {self.emit(f'getelementptr i64, ptr %capacities, i64 {alias_set.root.number}')}"
        )

    def allocate(self, type_: HeapList) -> Value:
        """A list whose length is still to be set."""
        item, start = type_.alias_set.root.item, self.load_slot("top")
        size = self.op("mul nsw", self.capacity(type_.alias_set), width(item) if item else 0)
        self.store_slot("top", top := self.op("add nsw", start, self.op("add nsw", size, 1)))
        self.guard(self.op("icmp ult", top, HEAP), "its lists fill the memory")
        return Value(type_, (start,))

    def listed(self, type_: HeapList, items: Sequence[Value]) -> Value:
        """A new list of these items."""
        for item in items:
            self.lattice.hold(type_.alias_set, item.type)
        self.resize(made := self.allocate(type_), str(len(items)))
        for index, item in enumerate(items):
            self.store(made, str(index), item)
        return made

    def length(self, items: Value) -> str:
        return self.emit(f"load i64, {self._access(items.parts[0], alias_set_of(items), False)}, !range !1")

    def resize(self, items: Value, length: str) -> None:
        """Set the length. Any new items must be stored before they are read."""
        alias_set = _changeable(items)
        if length != "0":
            self.guard(
                self.op("icmp ule", length, self.capacity(alias_set)),
                "a list is too long",
                ExitReason.CAPACITY,
                alias_set,
            )
        self.lines.append(f"store i64 {length}, {self._access(items.parts[0], alias_set, False)}")

    def _addresses(self, items: Value, index: str, type_: Type) -> list[str]:
        start = self.op(
            "add nsw", items.parts[0], index if width(type_) == 1 else self.op("mul nsw", index, width(type_))
        )
        return [self._access(self.op("add nsw", start, k + 1), alias_set_of(items), True) for k in range(width(type_))]

    def load(self, items: Value, index: str) -> Value:
        """The item at an index that is in range."""
        if (type_ := alias_set_of(items).item) is None:  # nothing has been stored, so far as is known yet
            raise Bailout(BAD_INDEX)
        return Value(type_, tuple(self.emit(f"load i64, {at}") for at in self._addresses(items, index, type_)))

    def store(self, items: Value, index: str, item: Value) -> None:
        """Set the item at an index that is in range."""
        type_ = self.lattice.hold(_changeable(items), item.type)
        for part, at in zip(self.converted(item, type_), self._addresses(items, index, type_)):
            self.lines.append(f"store i64 {part}, {at}")

    def memory_at(self, address: str, area: str) -> str:
        """The operand by which to load or store an integer outside any list."""
        return self._access(address, self.lattice.alias_set(area), True)


def _changeable(items: Value) -> AliasSet:
    if (alias_set := alias_set_of(items)).constant:
        raise Refusal("a change to a list, set or dict from outside the function")
    return alias_set

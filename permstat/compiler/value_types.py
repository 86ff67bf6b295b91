"""The types that stage 2 infers, and the values that have them.

A type says more than a class does: an integer has bounds, a tuple has a type for each item, and a function is known
exactly. At run time a value is a few 64-bit integers, its *parts*. While compiling, a `Value` is a type together with
the names that its parts have in the IR.
"""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass, field
from types import GeneratorType
from typing import Any, NamedTuple

from permstat.compiler.foreign_classes import NumpyScalar, SageInteger
from permstat.compiler.limits import LIMIT
from permstat.compiler.refusal import Refusal

Bound = int | float
"""An integer, or an infinity: no bound but the limit."""


INT, BOOL, SAGE, NUMPY = (frozenset[type]([cls]) for cls in (int, bool, SageInteger, NumpyScalar))


@dataclass(frozen=True, slots=True)
class Int:
    """An integer within bounds, of one of some classes."""

    low: Bound = -math.inf
    high: Bound = math.inf
    classes: frozenset[type] = INT

    @property
    def reach(self) -> Bound:
        return max(-self.low, self.high)


@dataclass(frozen=True, slots=True)
class Float:
    """A float that is a number, held as its bits; `value`, if that is known."""

    value: float | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Known:
    """One Python object, such as None, a string, a huge integer, a function or `self`. It has no parts."""

    value: Any

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Known):
            return False
        return self.value is other.value or (type(self.value) is type(other.value) is str and self.value == other.value)

    def __hash__(self) -> int:
        return hash(self.value) if type(self.value) is str else id(self.value)


@dataclass(frozen=True, slots=True)
class Ref:
    """A variable that closures and iterators share, or a generator's frame. Which one is settled while compiling."""

    key: int
    is_frame: bool = False


@dataclass(frozen=True, slots=True)
class Record:
    """A fixed number of values side by side: a tuple, or the fields of a range, a set, a dict or a closure."""

    cls: type
    items: tuple[Type, ...]


@dataclass(eq=False)
class AliasSet:
    """Lists that one variable may refer to. They share a type of item and a capacity. Merging is by union-find."""

    number: int
    sites: set[Hashable] = field(default_factory=set)
    """If they hold the masks of sets, where those sets are made."""
    item: Type | None = None
    constant: bool = False
    """Whether one of them is the user's own list, which must not be changed."""
    merged: AliasSet | None = field(default=None, repr=False)

    @property
    def root(self) -> AliasSet:
        return self.merged.root if self.merged else self


@dataclass(frozen=True, slots=True)
class HeapList:
    """A list, a word, or a tuple of any length: the address of its length, which its items follow."""

    cls: type
    alias_set: AliasSet


@dataclass(frozen=True, slots=True)
class InputWord:
    """The word that is being evaluated, which is read where the block holds it."""

    cls: type
    family: Hashable = None
    """Its parent, if that is the same for all the words."""


@dataclass(frozen=True, slots=True)
class TaggedUnion:
    """One of several kinds: a tag, and then the parts of that option."""

    options: tuple[Type, ...]


Type = Int | Float | Known | Ref | Record | HeapList | InputWord | TaggedUnion


class Value(NamedTuple):
    """A type, and for each part its name in the IR."""

    type: Type
    parts: tuple[str, ...] = ()


def known(value: object) -> Value:
    return Value(Known(value))


def number(value: int, classes: frozenset[type] = INT) -> Value:
    return Value(Int(value, value, classes), (str(value),))


def truth(value: object) -> Value:
    return number(int(bool(value)), BOOL)


def record(cls: type, *items: Value) -> Value:
    return Value(Record(cls, tuple(item.type for item in items)), tuple(x for item in items for x in item.parts))


def fields(value: Value) -> list[Value]:
    """The items of a record."""
    assert isinstance(value.type, Record)
    found, start = [], 0
    for type_ in value.type.items:
        found.append(Value(type_, value.parts[start : (start := start + width(type_))]))
    return found


def fixed(value: Value) -> int | None:
    """The integer, if it is the same on every word."""
    type_ = value.type
    return int(type_.low) if isinstance(type_, Int) and type_.low == type_.high else None


def is_tuple(type_: Type) -> bool:
    """Whether it is a tuple of a fixed length."""
    return isinstance(type_, Record) and type_.cls is tuple


def is_foreign(type_: Type) -> bool:
    """Whether it is an object of whose operations nothing is known; None and a large integer are not."""
    return isinstance(type_, Known) and type_.value is not None and type(type_.value) is not int


def is_stand_in(type_: Type) -> bool:
    """Whether it stands for another library's object, which may well do what its class here cannot."""
    return isinstance(type_, Record) and ".library." in type_.cls.__module__


def class_of(type_: Type) -> type:
    """The class that Python would give. All integers count as `int`."""
    match type_:
        case Record() | HeapList() | InputWord():
            return type_.cls
        case Known():
            return type(type_.value)
    return {Int: int, Float: float, Ref: GeneratorType}[type(type_)]


def described(type_: Type) -> str:
    """Its class, for a message."""
    return " or ".join(dict.fromkeys(class_of(option).__name__ for option in options(type_)))


def width(type_: Type) -> int:
    """The number of parts."""
    if isinstance(type_, Record):
        return sum(map(width, type_.items))
    if isinstance(type_, TaggedUnion):
        return 1 + max(map(width, type_.options))
    return 0 if isinstance(type_, (Known, Ref, InputWord)) else 1


def options(type_: Type) -> tuple[Type, ...]:
    return type_.options if isinstance(type_, TaggedUnion) else (type_,)


def kind(type_: Type) -> Hashable:
    """What two types share if they can be joined with no tag."""
    if isinstance(type_, Record):
        head = type_.items[0] if type_.items and isinstance(type_.items[0], Known) else None  # a closure's code
        return tuple if type_.cls is tuple else (type_.cls, len(type_.items), head)
    if isinstance(type_, HeapList):
        return type_.cls
    return type(type_).__name__ if isinstance(type_, (Int, Float, TaggedUnion)) else type_


def components(type_: Type) -> tuple[Type, ...]:
    """The items of a record, or the options of a union."""
    return type_.items if isinstance(type_, Record) else type_.options if isinstance(type_, TaggedUnion) else ()


def refs(type_: Type) -> list[Ref]:
    """The variables and generators that it holds."""
    if type(type_) is Ref:
        return [type_]
    inner = components(type_)
    return [ref for each in inner for ref in refs(each)] if inner else []


def bounded(part: str, low: Bound, high: Bound, classes: frozenset[type]) -> Value:
    """An integer that is known to lie in low..high."""
    low, high = min(low, LIMIT) if low >= -LIMIT else -math.inf, max(high, -LIMIT) if high <= LIMIT else math.inf
    return Value(Int(low, high, classes), (str(low) if low == high else part,))


def narrowed(value: Value, option: Type) -> Value:
    """The value, where its tag is known to be that of one option."""
    return Value(option, value.parts[1 : 1 + width(option)]) if isinstance(value.type, TaggedUnion) else value


def alias_set_of(items: Value) -> AliasSet:
    if not isinstance(items.type, HeapList):
        raise Refusal(f"a {described(items.type)} where a list is needed")
    return items.type.alias_set.root

"""What the compiler knows of a value: its shape. At run time a value is a few 64-bit words, its parts."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from types import GeneratorType
from typing import Any, NamedTuple

from permstat.compiler.refusal import Refusal

LIMIT = 1 << 60
"""An integer that is found beyond this sends its word to Python."""
MAX_ITEMS = 1 << 16
"""The longest list."""
MAX_LETTERS = 58
"""The longest word that compiled code makes."""
MASK_BITS = 60
"""A set is a mask for as long as its members are below this, and not negative."""
BUCKETS = 32
"""The chains of a dict."""
_MAX_DEPTH = 4

Bound = int | float
"""An integer, or an infinity: no bound but the limit."""


class SageInteger(int):
    """Stands for Sage's class, whose arithmetic is Python's but for `/`, `~` and floats."""


class SageRational:
    """The parent of what stands for Sage's class: a number that is a record, with methods in `library/sage.py`."""


class SageList:
    """The parent of what stands for Sage's words and partitions, in `library/sage_objects.py`."""


class SageTuple:
    """The parent of those that count as tuples when a statistic returns them."""


class SageSet:
    """The parent of what stands for one of Sage's sets."""


class NumpyScalar:
    """Beside `int` or `bool`, it says that a value may be NumPy's. The sum of two of its truths is no number."""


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
    """One Python object, such as None, a string, a huge integer, a function or `self`. It takes no room."""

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
    items: tuple[Shape, ...]


@dataclass(eq=False)
class Group:
    """Lists that may stand in for each other. They have one shape of item, and one capacity."""

    number: int
    sites: set[Hashable] = field(default_factory=set)
    """If they hold the masks of sets, where those sets are made."""
    item: Shape | None = None
    constant: bool = False
    """Whether one of them is the user's own list, which must not be changed."""
    merged: Group | None = field(default=None, repr=False)

    @property
    def root(self) -> Group:
        return self.merged.root if self.merged else self


@dataclass(frozen=True, slots=True)
class Items:
    """A list, a word, or a tuple of any length: the address of its length, which its items follow."""

    cls: type
    group: Group


@dataclass(frozen=True, slots=True)
class Input:
    """The word that is being evaluated, which is read where the block holds it."""

    cls: type


@dataclass(frozen=True, slots=True)
class Either:
    """One of several kinds: a tag, and then the parts of that option."""

    options: tuple[Shape, ...]


Shape = Int | Float | Known | Ref | Record | Items | Input | Either


class Value(NamedTuple):
    """A shape, and for each part its name in LLVM's text."""

    shape: Shape
    parts: tuple[str, ...] = ()


def known(value: object) -> Value:
    return Value(Known(value))


def number(value: int, classes: frozenset[type] = INT) -> Value:
    return Value(Int(value, value, classes), (str(value),))


def truth(value: object) -> Value:
    return number(int(bool(value)), BOOL)


def record(cls: type, *items: Value) -> Value:
    return Value(Record(cls, tuple(item.shape for item in items)), tuple(x for item in items for x in item.parts))


def fields(value: Value) -> list[Value]:
    """The items of a record."""
    assert isinstance(value.shape, Record)
    found, start = [], 0
    for shape in value.shape.items:
        found.append(Value(shape, value.parts[start : (start := start + width(shape))]))
    return found


def fixed(value: Value) -> int | None:
    """The integer, if it is the same on every word."""
    shape = value.shape
    return int(shape.low) if isinstance(shape, Int) and shape.low == shape.high else None


def is_tuple(shape: Shape) -> bool:
    """Whether it is a tuple of a fixed length."""
    return isinstance(shape, Record) and shape.cls is tuple


def is_foreign(shape: Shape) -> bool:
    """Whether it is an object of whose operations nothing is known; None and a large integer are not."""
    return isinstance(shape, Known) and shape.value is not None and type(shape.value) is not int


def is_stand_in(shape: Shape) -> bool:
    """Whether it stands for another library's object, which may well do what its class here cannot."""
    return isinstance(shape, Record) and ".library." in shape.cls.__module__


def class_of(shape: Shape) -> type:
    """The class that Python would give. All integers count as `int`."""
    match shape:
        case Record() | Items() | Input():
            return shape.cls
        case Known():
            return type(shape.value)
    return {Int: int, Float: float, Ref: GeneratorType}[type(shape)]


def described(shape: Shape) -> str:
    """Its class, for a message."""
    return " or ".join(dict.fromkeys(class_of(option).__name__ for option in options(shape)))


def width(shape: Shape) -> int:
    """The number of parts."""
    if isinstance(shape, Record):
        return sum(map(width, shape.items))
    if isinstance(shape, Either):
        return 1 + max(map(width, shape.options))
    return 0 if isinstance(shape, (Known, Ref, Input)) else 1


def options(shape: Shape) -> tuple[Shape, ...]:
    return shape.options if isinstance(shape, Either) else (shape,)


def kind(shape: Shape) -> Hashable:
    """What two shapes share if they can be joined with no tag."""
    if isinstance(shape, Record):
        head = shape.items[0] if shape.items and isinstance(shape.items[0], Known) else None  # a closure's code
        return tuple if shape.cls is tuple else (shape.cls, len(shape.items), head)
    if isinstance(shape, Items):
        return shape.cls
    return type(shape).__name__ if isinstance(shape, (Int, Float, Either)) else shape


def _within(shape: Shape) -> tuple[Shape, ...]:
    return shape.items if isinstance(shape, Record) else shape.options if isinstance(shape, Either) else ()


def refs(shape: Shape) -> list[Ref]:
    """The variables and generators that it holds."""
    return [shape] if type(shape) is Ref else [ref for inner in _within(shape) for ref in refs(inner)]


def _depth(shape: Shape) -> int:
    return 1 + max(map(_depth, _within(shape)), default=0)


def _loosened(shape: Shape) -> Shape:
    """With few bounds, so that what a list holds settles soon."""
    match shape:
        case Int() if shape.classes == BOOL:
            return Int(0, 1, BOOL)
        case Int():
            return Int(0 if shape.low >= 0 else -math.inf, math.inf, shape.classes)
        case Record():
            return Record(shape.cls, tuple(map(_loosened, shape.items)))
        case Either():
            return Either(tuple(map(_loosened, shape.options)))
    return shape


class Lattice:
    """The groups of one program, and the joining of shapes, which may merge or widen them."""

    def __init__(self) -> None:
        self.groups: dict[Hashable, Group] = {}
        self.changed = False
        """Whether code that was written earlier may be out of date."""
        self.ends_are_final = False

    def group(self, site: Hashable) -> Group:
        """That of the lists made at one place."""
        if site not in self.groups:
            self.groups[site] = Group(len(self.groups))
        return self.groups[site].root

    def hold(self, group: Group, shape: Shape) -> Shape:
        """Let the group's lists hold this too, and return the shape of their items."""
        if refs(shape):
            raise Refusal("a function or an iterator in a list")
        old, shape = group.root.item, _loosened(shape)
        if (new := shape if old is None else self.join(old, shape)) is not old:
            now = group.root.item  # joining may have merged this very group
            group.root.item, self.changed = new if now is old or now is None else self.join(now, new), True
        return group.root.item or new

    def as_items(self, items: Iterable[Shape], group: Group | None = None) -> Items:
        """The shape of a tuple with these items, once its length is let vary."""
        items = tuple(items)
        group = group or self.group((frozenset(map(kind, items)), max(map(_depth, items), default=0)))
        for item in items:
            self.hold(group, item)
        return Items(tuple, group)

    def join(self, old: Shape, new: Shape, *, widely: bool = False) -> Shape:
        """A shape that covers both: `old` itself, if it does. Joined `widely`, a bound that moves goes all the way."""
        if old is new:
            return old
        if isinstance(old, Either) or kind(old) != kind(new):
            by_kind = {kind(option): option for option in options(old)}
            for option in options(new):
                by_kind[kind(option)] = self.join(by_kind.get(kind(option), option), option, widely=widely)
            joined: Shape = Either(tuple(by_kind.values()))
        elif isinstance(old, Int) and isinstance(new, Int):
            low, high, classes = min(old.low, new.low), max(old.high, new.high), old.classes | new.classes
            if widely and classes != BOOL:
                low = low if low == old.low else 0 if low >= 0 else -math.inf
                high = high if high == old.high else math.inf
            joined = Int(low, high, classes)
        elif isinstance(old, Record) and isinstance(new, Record):
            if len(old.items) != len(new.items):
                return self.as_items(old.items + new.items)
            joined = Record(old.cls, tuple(self.join(*pair, widely=widely) for pair in zip(old.items, new.items)))
            if old.cls is tuple and _depth(joined) > _MAX_DEPTH:  # a tree, whose nodes must go to memory
                return self.as_items([Items(tuple, trees := self.group("trees")), *joined.items], trees)
        elif isinstance(old, Items) and isinstance(new, Items):
            self._merge(old.group.root, new.group.root)
            return old
        elif isinstance(old, Items) and isinstance(new, Record):
            self.as_items(new.items, old.group)
            return old
        elif isinstance(old, Record) and isinstance(new, Items):
            return self.as_items(old.items, new.group)
        else:
            joined = old if old == new else Float()
        if joined == old:
            return old
        if _depth(joined) > 2 * _MAX_DEPTH:
            raise Refusal("values that nest ever deeper")
        return joined

    def _merge(self, one: Group, other: Group) -> None:
        if one is not other:
            other.merged, self.changed = one, True
            one.sites |= other.sites
            one.constant |= other.constant
            if other.item is not None:
                self.hold(one, other.item)

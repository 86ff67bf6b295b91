"""What a variable may hold while a function runs on all the words at once.

Beside numbers there are plain tuples, other objects that no word affects, and the classes here. A list, a set or a dict
is one object for all the words. Each of its items has a truth that says on which words it is **present**.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from types import CodeType
from typing import Any, NamedTuple, TypeGuard

from permstat.compiler.refusal import Refusal
from permstat.families import Word
from permstat.transfer.derived import numbers
from permstat.transfer.derived.guards import Guard
from permstat.transfer.derived.numbers import Int, Number, both, either, fork, negated

Value = Any
Item = tuple[Int, Value]
"""On which words it is present, and what it is there."""

RAISES = "on some word it would raise an error"
_MAX_OPTIONS = 300


def is_integer(x: Value) -> TypeGuard[Int]:
    return type(x) in (int, bool, Number)


class Birth(NamedTuple):
    """The mask of the guard under which an object was made, and how many were made before it."""

    mask: int
    serial: int


class Container:
    """One with no birth cannot be changed. Its version counts the changes."""

    cls: type
    born: Birth | None
    version, is_in_order = 0, True


class Listed(Container):
    """A list, a word, or a tuple or a range whose length depends on the word."""

    inverse: Listed | None = None
    """Of a permutation, if that is known."""
    family: object = None
    """Of the word that stands for all the others, if it is neither a permutation nor a subexcedant sequence."""
    ends: tuple[Int, Int] | None = None
    """Of a range with the step 1."""

    def __init__(self, cls: type, items: Iterable[Item], born: Birth | None = None) -> None:
        self.cls, self.born = cls, born
        self.renew([item for item in items if item[0] is not False])

    def renew(self, items: list[Item], dense: int = 0) -> None:
        self._length: Int | None = None
        self.items, self.dense = items, dense
        """So many of the first items are present only where the one before is, and so stand at their own indices."""

    @property
    def length(self) -> Int:
        if self._length is None:
            self._length = size_of(self.items)
        return self._length

    def slots(self) -> list[Item]:
        """The items, once they have been closed up so that each stands at its own index."""
        if self.dense < len(self.items):
            slots = self.items[: self.dense]
            for item in self.items[self.dense :]:
                _put_last(slots, *item)
            if len(slots) != len(self.items) or any(
                a[0] is not b[0] or a[1] is not b[1] for a, b in zip(slots, self.items)
            ):
                self.items = slots
            self.dense = len(slots)
        return self.items

    def entries(self) -> list[Value]:
        """Of one whose length is the same on all the words."""
        if any(present is not True for present, _ in self.slots()):
            raise Refusal(f"a {self.cls.__name__} whose length depends on the word")
        return [x for _, x in self.items]


def _put_last(slots: list[Item], present: Int, x: Value) -> None:
    if not slots or both(present, negated(slots[-1][0])) is False:
        slots.append((present, x))
        return
    for k, (is_filled, old) in enumerate(slots):
        if (lands := both(present, negated(is_filled))) is not False:
            slots[k], present = (either(is_filled, lands), chosen(is_filled, old, x)), both(present, is_filled)
    if present is not False:
        slots.append((present, x))


def size_of(items: Iterable[Item]) -> Int:
    return numbers.total(present for present, _ in items)


def certain(entries: Iterable[Value]) -> list[Item]:
    return [(True, x) for x in entries]


class Keyed(Container):
    """A set or a dict. On no word are two equal keys present."""

    missing: Value = None
    """Of a defaultdict."""

    def __init__(self, cls: type, born: Birth | None = None, *, is_in_order: bool = False) -> None:
        self.cls, self.born, self.is_in_order = cls, born, is_in_order or issubclass(cls, dict)
        self.items: list[Item] = []
        """The keys."""
        self.values: list[Value] = []


@dataclass(frozen=True, eq=False)
class View:
    """The keys, the values or the items of a dict: one part of each pair. It can only be looped over."""

    of: Keyed
    part: int | slice

    def items(self) -> list[Item]:
        return [(present, (key, x)[self.part]) for (present, key), x in zip(self.of.items, self.of.values)]


class Iterating:
    """An iterator. One that comes from a set gives its items in an order that need not be Python's."""

    def __init__(self, source: Iterator[Item], born: Birth, *, is_in_order: bool = True) -> None:
        self.source, self.born, self.is_in_order = source, born, is_in_order
        self.read_under = 0
        """The mask of the guard under which it was last read."""


class Cell:
    """A variable that an inner function shares. A write is merged with the old value only if a read needs that."""

    def __init__(self, value: Value, born: Birth) -> None:
        self._value, self.born, self._writes = value, born, list[tuple[Guard, Value]]()

    def write(self, guard: Guard, value: Value) -> None:
        while self._writes and not guard.mask & ~(self._writes[-1][0].mask | self.born.mask):
            self._writes.pop()
        self._writes.append((guard, value))

    def read(self, guard: Guard) -> Value:
        if self._writes and not self._writes[-1][0].mask & ~(guard.mask | self.born.mask):
            return self._writes[-1][1]
        for where, value in self._writes:
            self._value = chosen(where.since(self.born.mask), value, self._value)
        self._writes.clear()
        return self._value


@dataclass(frozen=True, eq=False)
class Closure:
    code: CodeType
    namespace: dict[str, Value]
    cells: tuple[Value, ...] = ()
    defaults: tuple[Value, ...] = ()
    keyword_defaults: tuple[tuple[str, Value], ...] = ()


@dataclass(frozen=True, eq=False)
class Bound:
    """A function with its first arguments."""

    function: Value
    arguments: tuple[Value, ...]


@dataclass(frozen=True, eq=False)
class Either:
    """Values that cannot be merged into one, such as None and a number, or two lists. A word has just one of them."""

    options: Sequence[Item]


def options_of(x: Value) -> Sequence[Item]:
    return x.options if type(x) is Either else [(True, x)]


def class_of(x: Value) -> type:
    return int if type(x) is Number else x.cls if isinstance(x, Container) else type(x)


def noun(x: Value) -> str:
    """The name of its class, as a user would know it."""
    names = {Iterating: "generator", View: "view of a dict", Closure: "function", Bound: "function"}
    return names.get(type(x)) or class_of(x).__name__


def _kind(x: Value) -> object:
    """Two values of one kind can be merged."""
    if is_integer(x):
        return int
    if type(x) is tuple:
        return tuple, len(x)
    if type(x) is Listed and not issubclass(x.cls, Word) and x.cls is not list:
        return x.cls
    return (type(x), repr(x)) if type(x) in (float, str, range) else id(x)


def merged(condition: Int, yes: Listed, no: Listed, born: Birth | None = None) -> Listed:
    """A copy of one or the other."""
    pairs = zip_longest(yes.slots(), no.slots(), fillvalue=(False, None))
    items = [
        (numbers.nonzero(fork(condition, p, q)), x if q is False else y if p is False else chosen(condition, x, y))
        for (p, x), (q, y) in pairs
    ]
    return Listed(yes.cls, items, born)


def chosen(condition: Int, yes: Value, no: Value) -> Value:
    """`yes if condition else no`."""
    if yes is no or isinstance(condition, int):
        return yes if yes is no or condition else no
    if (kind := _kind(yes)) == _kind(no):
        if type(yes) is tuple:
            return tuple(map(partial(chosen, condition), yes, no))
        return fork(condition, yes, no) if kind is int else merged(condition, yes, no) if type(yes) is Listed else yes
    found: dict[object, Item] = {}
    for side, value in (condition, yes), (negated(condition), no):
        for where, x in options_of(value):
            if (where := both(side, where)) is not False:
                earlier = found.get(kind := _kind(x))
                found[kind] = (either(earlier[0], where), chosen(condition, earlier[1], x)) if earlier else (where, x)
    if len(found) > _MAX_OPTIONS:
        raise Refusal("a value that is no integer, and takes too many forms")
    return Either(list(found.values())) if len(found) > 1 else next(iter(found.values()), (True, yes))[1]


def first_of(cases: Sequence[Item]) -> Value:
    """On each word, the value of the first case that holds; or else, that of the last."""
    if not cases:
        raise Refusal(RAISES)
    found = cases[-1][1]
    for holds, x in reversed(cases[:-1]):
        found = chosen(holds, x, found)
    return found


def is_sequence(x: Value) -> bool:
    return type(x) in (tuple, range, Listed)


def listed(x: Value) -> Listed:
    """A sequence of any class."""
    if type(x) is Listed:
        return x
    if not is_sequence(x) or len(x[:10_001]) > 10_000:
        raise Refusal(f"a {noun(x)} in place of a short list")
    return Listed(type(x), certain(x))


def is_set(x: Value) -> TypeGuard[Keyed]:
    return type(x) is Keyed and not issubclass(x.cls, dict)

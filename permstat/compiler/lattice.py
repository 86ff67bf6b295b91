"""Joining types, where paths merge in stage 2.

Two types go in, and one that covers both comes out. Round a loop the join *widens*: a bound that moves goes at once to
0 or to infinity, so that type inference ends. Joining the types of two lists merges their alias sets.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable

from permstat.compiler.refusal import Refusal
from permstat.compiler.value_types import (
    BOOL,
    AliasSet,
    Float,
    HeapList,
    Int,
    Record,
    TaggedUnion,
    Type,
    components,
    kind,
    options,
    refs,
)

_MAX_DEPTH = 4


def _depth(type_: Type) -> int:
    return 1 + max(map(_depth, components(type_)), default=0)


def _loosened(type_: Type) -> Type:
    """With few bounds, so that what a list holds settles soon."""
    match type_:
        case Int() if type_.classes == BOOL:
            return Int(0, 1, BOOL)
        case Int():
            return Int(0 if type_.low >= 0 else -math.inf, math.inf, type_.classes)
        case Record():
            return Record(type_.cls, tuple(map(_loosened, type_.items)))
        case TaggedUnion():
            return TaggedUnion(tuple(map(_loosened, type_.options)))
    return type_


class TypeLattice:
    """The alias sets of one program, and the joining of types, which may merge or widen them."""

    def __init__(self) -> None:
        self.alias_sets: dict[Hashable, AliasSet] = {}
        self.changed = False
        """Whether code that was emitted earlier may be out of date."""
        self.ends_are_final = False
        """Whether to leave a word to Python if it reads one of the library's generators after its end."""

    def alias_set(self, site: Hashable) -> AliasSet:
        """The alias set of the lists made at one place."""
        if site not in self.alias_sets:
            self.alias_sets[site] = AliasSet(len(self.alias_sets))
        return self.alias_sets[site].root

    def hold(self, alias_set: AliasSet, type_: Type) -> Type:
        """Let these lists hold this type too, and return the type of their items."""
        if refs(type_):
            raise Refusal("a function or an iterator in a list")
        old, type_ = alias_set.root.item, _loosened(type_)
        if (new := type_ if old is None else self.join(old, type_)) is not old:
            now = alias_set.root.item  # joining may have merged this very set
            alias_set.root.item, self.changed = new if now is old or now is None else self.join(now, new), True
        return alias_set.root.item or new

    def as_heap_tuple(self, items: Iterable[Type], alias_set: AliasSet | None = None) -> HeapList:
        """The type of a tuple with these items, once its length is let vary."""
        items = tuple(items)
        alias_set = alias_set or self.alias_set((frozenset(map(kind, items)), max(map(_depth, items), default=0)))
        for item in items:
            self.hold(alias_set, item)
        return HeapList(tuple, alias_set)

    def join(self, old: Type, new: Type, *, widening: bool = False) -> Type:
        """A type that covers both: `old` itself, if it does. If `widening`, a bound that moves goes all the way."""
        if old is new:
            return old
        if isinstance(old, TaggedUnion) or kind(old) != kind(new):
            by_kind = {kind(option): option for option in options(old)}
            for option in options(new):
                by_kind[kind(option)] = self.join(by_kind.get(kind(option), option), option, widening=widening)
            joined: Type = TaggedUnion(tuple(by_kind.values()))
        elif isinstance(old, Int) and isinstance(new, Int):
            low, high, classes = min(old.low, new.low), max(old.high, new.high), old.classes | new.classes
            if widening and classes != BOOL:
                low = low if low == old.low else 0 if low >= 0 else -math.inf
                high = high if high == old.high else math.inf
            joined = Int(low, high, classes)
        elif isinstance(old, Record) and isinstance(new, Record):
            if len(old.items) != len(new.items):
                return self.as_heap_tuple(old.items + new.items)
            joined = Record(old.cls, tuple(self.join(*pair, widening=widening) for pair in zip(old.items, new.items)))
            if old.cls is tuple and _depth(joined) > _MAX_DEPTH:  # a tree, whose nodes must go to memory
                return self.as_heap_tuple([HeapList(tuple, trees := self.alias_set("trees")), *joined.items], trees)
        elif isinstance(old, HeapList) and isinstance(new, HeapList):
            self._merge(old.alias_set.root, new.alias_set.root)
            return old
        elif isinstance(old, HeapList) and isinstance(new, Record):
            self.as_heap_tuple(new.items, old.alias_set)
            return old
        elif isinstance(old, Record) and isinstance(new, HeapList):
            return self.as_heap_tuple(old.items, new.alias_set)
        else:
            joined = old if old == new else Float()
        if joined == old:
            return old
        if _depth(joined) > 2 * _MAX_DEPTH:
            raise Refusal("values that nest ever deeper")
        return joined

    def _merge(self, one: AliasSet, other: AliasSet) -> None:
        if one is not other:
            other.merged, self.changed = one, True
            one.sites |= other.sites
            one.constant |= other.constant
            if other.item is not None:
                self.hold(one, other.item)

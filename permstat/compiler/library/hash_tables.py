"""A set whose order shows, or whose members fit no mask: a hash table that fills just as CPython's does.

Its fields are a mark for each slot, the members in their slots, and some counts. The tests hold it to CPython.
"""

from __future__ import annotations

from collections.abc import Iterator

from permstat.compiler.library.dicts import hash_of
from permstat.compiler.limits import MAX_ITEMS
from permstat.compiler.primitives.constructors import build, layout
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.hashes import perturbed
from permstat.compiler.primitives.indexing import peek, poke, resize
from permstat.compiler.primitives.numbers import assume_within, index
from permstat.compiler.primitives.objects import fail

Table = Item
_EMPTY, _TAKEN, _VACATED = 0, 1, 2
_FILL, _USED, _FINGER = 0, 1, 2
_LEAST, _NEIGHBOURS = 8, 9


def _count(table: Table, which: int) -> int:
    return assume_within(peek(layout(table)[2], which), 0, MAX_ITEMS)


def _bump(table: Table, which: int, change: int) -> None:
    poke(layout(table)[2], which, _count(table, which) + change)


def size(table: Table) -> int:
    return _count(table, _USED)


def _is_taken(table: Table, slot: int) -> bool:
    return index(peek(layout(table)[0], slot)) == _TAKEN


def _last(table: Table) -> int:
    return len(layout(table)[0]) - 1


def clear(table: Table, slots: int = _LEAST) -> None:
    marks, members, counts = layout(table)
    resize(marks, slots)
    resize(members, slots)
    for k in range(slots):
        poke(marks, k, _EMPTY)
    poke(counts, _FILL, 0)
    poke(counts, _USED, 0)


def new(cls: type) -> Table:
    clear(table := build(cls, [], [], [0, 0, 0]))
    return table


def _probe(table: Table, member: Item, is_new: bool) -> tuple[int, int]:
    """The slot of the member, or else the empty one that ends the search; and the last vacated one on the way."""
    marks, members, _ = layout(table)
    last, rest, vacated = _last(table), hash_of(member), -1
    start = slot = rest & len(marks) - 1
    while (mark := peek(marks, slot)) != _EMPTY:
        if not is_new:
            if mark == _VACATED:
                vacated = slot
            elif peek(members, slot) == member:
                break
        if slot < start + _NEIGHBOURS <= last:
            slot += 1
        else:
            rest = perturbed(rest)
            start = slot = (assume_within(start, 0, MAX_ITEMS) * 5 + 1 + (rest & last)) & last
    return slot, vacated


def _settle(table: Table, slot: int, member: Item) -> None:
    marks, members, _ = layout(table)
    _bump(table, _FILL, peek(marks, slot) == _EMPTY)
    _bump(table, _USED, 1)
    poke(marks, slot, _TAKEN)
    poke(members, slot, member)


def _grow(table: Table, wanted: int) -> None:
    members, slots = list(iterate(table)), _LEAST
    while slots <= wanted:
        slots *= 2
    clear(table, slots)
    for member in members:
        _settle(table, _probe(table, member, True)[0], member)


def reserve(table: Table, more: int) -> None:
    """What CPython does before it adds a set or a dict."""
    if (_count(table, _FILL) + more) * 5 >= _last(table) * 3:
        _grow(table, (size(table) + more) * 2)


def tidy(table: Table) -> None:
    """What it does after it takes one away."""
    if _count(table, _FILL) - size(table) > _last(table) // 4:
        _grow(table, size(table) * 4)


def contains(table: Table, member: Item) -> bool:
    return _is_taken(table, _probe(table, member, False)[0])


def add(table: Table, member: Item) -> None:
    slot, vacated = _probe(table, member, False)
    if peek(layout(table)[0], slot) == _EMPTY:
        _settle(table, slot if vacated < 0 else vacated, member)
        if vacated < 0 and _count(table, _FILL) * 5 >= _last(table) * 3:
            _grow(table, size(table) * 4)


def discard(table: Table, member: Item) -> bool:
    marks, slot = layout(table)[0], _probe(table, member, False)[0]
    if found := _is_taken(table, slot):
        poke(marks, slot, _VACATED)
        _bump(table, _USED, -1)
    return found


def pop(table: Table) -> Item:
    marks, members, counts = layout(table)
    if not size(table):
        fail()
    slot = _count(table, _FINGER) & _last(table)
    while peek(marks, slot) != _TAKEN:
        slot = slot + 1 & _last(table)
    poke(marks, slot, _VACATED)
    poke(counts, _FINGER, slot + 1)
    _bump(table, _USED, -1)
    return peek(members, slot)


def take_over(table: Table, other: Table) -> None:
    """Make it the other's equal, slot for slot."""
    marks, members, _ = layout(other)
    clear(table, len(marks))
    for k in range(len(marks)):
        if peek(marks, k) == _TAKEN:
            _settle(table, k, peek(members, k))


def merge(table: Table, other: Table) -> None:
    reserve(table, size(other))
    is_blank = _count(table, _FILL) == 0
    if is_blank and _last(table) == _last(other) and _count(other, _FILL) == size(other):
        take_over(table, other)
    else:
        for member in iterate(other):
            if is_blank:
                _settle(table, _probe(table, member, True)[0], member)
            else:
                add(table, member)


def merge_constant(table: Table, members: Iterator[Item], count: int) -> None:
    """Only the order of a user's own set is known. CPython may copy its slots, which is the same if none collide."""
    reserve(table, count)
    is_blank = _count(table, _FILL) == 0
    for member in members:
        if is_blank and peek(layout(table)[0], hash_of(member) & _last(table)) != _EMPTY:
            fail("a constant set is copied, and its order is in doubt")
        add(table, member)


def _members(table: Table, count: int) -> Iterator[Item]:
    for slot, mark in enumerate(layout(table)[0]):
        if mark == _TAKEN:
            if size(table) != count:
                break
            yield peek(layout(table)[1], slot)
    if size(table) != count:
        fail("a set changes in a loop over it")


def iterate(table: Table) -> Iterator[Item]:
    return _members(table, size(table))

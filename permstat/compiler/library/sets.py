"""Sets and frozensets.

A set is a bit mask while its members are small and nothing can see their order. Otherwise it is a table of
`hash_tables.py`, or if it is a constant, a dict. These three are told apart by their one, three and two fields.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from permstat.compiler.library import dicts, hash_tables
from permstat.compiler.limits import MASK_BITS
from permstat.compiler.primitives.constructors import build, layout
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.indexing import is_same, peek, poke
from permstat.compiler.primitives.numbers import assume_within, bit_count, index, is_integer, is_truth, lowest_bit
from permstat.compiler.primitives.objects import class_for, fail, is_a, refuse
from permstat.compiler.primitives.set_masks import bit_for, needs_table, new_mask

Set = Item
_FULL = (1 << MASK_BITS) - 1


def is_set(value: Item) -> bool:
    return is_a(value, set, frozenset)


def is_mask(own: Set) -> bool:
    return len(layout(own)) == 1


def _is_table(own: Set) -> bool:
    return len(layout(own)) == 3


def _are_masks(one: Set, other: Item) -> bool:
    return is_mask(one) and is_set(other) and is_mask(other)


def _is_itself(one: Set, other: Item) -> bool:
    return is_set(other) and is_same(layout(one)[0], layout(other)[0])


def bits(own: Set) -> int:
    return assume_within(peek(layout(own)[0], 0), 0, _FULL)


def _with_bits(own: Set, mask: int) -> Set:
    poke(layout(own)[0], 0, mask)
    return own


def empty(cls: type) -> Set:
    mask = new_mask()
    return hash_tables.new(cls) if mask is None else build(cls, mask)


def _empty_like(own: Set) -> Set:
    return empty(set if is_a(own, set) else frozenset)


def _increasing(mask: int) -> Iterator[int]:
    for _ in range(bit_count(mask)):
        yield lowest_bit(mask)
        mask = assume_within(mask & mask - 1, 0, _FULL)


def in_any_order(items: Iterable[Item]) -> Iterable[Item]:
    """For a reader that runs no user's code, and to which the order of some integers is all the same."""
    return _increasing(bits(items)) if is_set(items) and is_mask(items) else items


def iterate(own: Set, /) -> Iterator[Item]:
    if is_mask(own):
        needs_table(layout(own)[0])
        return _increasing(bits(own))  # this only carries the search for such sets further
    return hash_tables.iterate(own) if _is_table(own) else dicts.iterate(own)


def source_for(target: Set, items: Iterable[Item]) -> Iterable[Item]:
    """Items that are to be added to a set, whose order matters only to a table."""
    return in_any_order(items) if is_mask(target) else items


def size(own: Set, /) -> int:
    return bit_count(bits(own)) if is_mask(own) else hash_tables.size(own) if _is_table(own) else dicts.size(own)


def contains(own: Set, member: Item, /) -> bool:
    if not is_mask(own):
        return hash_tables.contains(own, member) if _is_table(own) else dicts.contains(own, member)
    if is_integer(member):
        return (bits(own) >> (index(member) & 63) & 1 != 0) & (index(member) >> 6 == 0)
    dicts.hash_of(member)
    return False


def _changeable(own: Set) -> Set:
    return own if _is_table(own) else refuse("a change to a list, set or dict from outside the function")


def add(own: Set, member: Item, /) -> None:
    if not is_mask(own):
        hash_tables.add(_changeable(own), member)
    elif is_integer(member) and not is_truth(member):
        _with_bits(own, bits(own) | bit_for(layout(own)[0], member))
    else:
        needs_table(layout(own)[0])


def _take_out(own: Set, member: Item) -> bool:
    if not is_mask(own):
        return hash_tables.discard(_changeable(own), member)
    if found := contains(own, member):
        _with_bits(own, bits(own) ^ 1 << assume_within(member, 0, MASK_BITS - 1))
    return found


def discard(own: Set, member: Item, /) -> None:
    _take_out(own, member)


def remove(own: Set, member: Item, /) -> None:
    if not _take_out(own, member):
        fail("a value is not in the set")


def pop(own: Set, /) -> Item:
    if is_mask(own):
        needs_table(layout(own)[0])
        return lowest_bit(bits(own))
    return hash_tables.pop(_changeable(own))


def clear(own: Set, /) -> None:
    _with_bits(own, 0) if is_mask(own) else hash_tables.clear(_changeable(own))


def _update(own: Set, other: Item) -> Set:
    if _are_masks(own, other):
        return _with_bits(own, bits(own) | bits(other))
    if is_mask(own) or not is_set(other):
        if not is_mask(own) and class_for(other) is dict:
            hash_tables.reserve(_changeable(own), len(other))
        for member in source_for(own, other):
            add(own, member)
    elif is_mask(other):
        needs_table(layout(other)[0])
    elif len(other) and not _is_itself(own, other):
        if _is_table(other):
            hash_tables.merge(_changeable(own), other)
        else:
            hash_tables.merge_constant(_changeable(own), iter(other), len(other))
    return own


def _updated(own: Set, others: tuple[Item, ...]) -> Set:
    return _updated(_update(own, others[0]), others[1:]) if len(others) else own


def update(own: Set, /, *others: Item) -> None:
    _updated(own, others)


def new_set(items: Iterable[Item] = (), /) -> Set:
    return _update(empty(set), items)


def new_frozen(cls: type, items: Iterable[Item] = (), /) -> Set:
    return items if cls is frozenset and class_for(items) is frozenset else _update(empty(cls), items)


def _added(own: Set, members: tuple[Item, ...]) -> Set:
    if len(members):
        add(own, members[0])
        return _added(own, members[1:])
    return own


def display(*members: Item) -> Set:
    return _added(empty(set), members)


def _copy(own: Set) -> Set:
    return _update(_empty_like(own), own)


def copy(own: Set, /) -> Set:
    return own if class_for(own) is frozenset else _copy(own)


def _whole(other: Item) -> Item:
    """An operand that may be read to its end, as CPython does not always do with an iterator."""
    return other if is_a(other, set, frozenset, list, tuple, range) else refuse("a set's method on a {}", other)


def _as_set(other: Item) -> Set:
    return other if is_set(other) else new_set(_whole(other))


def _united(made: Set, own: Set, others: tuple[Item, ...]) -> Set:
    if len(others) == 0:
        return made
    if is_mask(made) or not _is_itself(own, others[0]):
        _update(made, others[0])
    return _united(made, own, others[1:])


def union(own: Set, /, *others: Item) -> Set:
    return _united(_copy(own), own, others)


def _kept(made: Set, items: Iterable[Item], other: Set, wanted: bool) -> Set:
    for member in source_for(made, items):
        if contains(other, member) == wanted:
            add(made, member)
    return made


def intersection(own: Set, other: Item, /) -> Set:
    made = _empty_like(own)
    if _are_masks(own, other) and is_mask(made):
        return _with_bits(made, bits(own) & bits(other))
    if _is_itself(own, other):
        return _update(made, own)
    if is_set(other) and len(other) > len(own):
        return _kept(made, own, other, True)
    return _kept(made, _whole(other), own, True)


def intersection_update(own: Set, other: Item, /) -> None:
    common = intersection(own, other)
    if is_mask(own):
        _update(_with_bits(own, 0), common)
    elif is_mask(common):
        needs_table(layout(common)[0])
    else:
        hash_tables.take_over(_changeable(own), common)


def difference_update(own: Set, other: Item, /) -> None:
    if _are_masks(own, other):
        _with_bits(own, bits(own) & (_FULL ^ bits(other)))
    elif _is_itself(own, other):
        clear(own)
    else:
        for member in in_any_order(other):
            _take_out(own, member)
        if not is_mask(own):
            hash_tables.tidy(_changeable(own))


def difference(own: Set, other: Item, /) -> Set:
    made = _empty_like(own)
    if is_mask(made) or not is_set(_whole(other)) or len(own) >> 2 > len(other):
        difference_update(_update(made, own), other)
        return made
    return _kept(made, own, other, False)


def symmetric_difference_update(own: Set, other: Item, /) -> None:
    if _are_masks(own, other):
        _with_bits(own, bits(own) ^ bits(other))
    elif _is_itself(own, other):
        clear(own)
    else:
        for member in source_for(own, _as_set(other)):
            if not _take_out(own, member):
                add(own, member)


def symmetric_difference(own: Set, other: Item, /) -> Set:
    symmetric_difference_update(made := _update(_empty_like(own), other), own)
    return made


def is_subset(own: Set, other: Item, /) -> bool:
    whole = _as_set(other)
    if _are_masks(own, whole):
        return bits(own) & bits(whole) == bits(own)
    return all(contains(whole, member) for member in in_any_order(own))


def is_superset(own: Set, other: Item, /) -> bool:
    return is_subset(_as_set(other), own)


def is_proper_subset(own: Set, other: Set, /) -> bool:
    return len(own) < len(other) and is_subset(own, other)


def is_proper_superset(own: Set, other: Set, /) -> bool:
    return is_proper_subset(other, own)


def is_disjoint(own: Set, other: Item, /) -> bool:
    return not any(contains(own, member) for member in in_any_order(_whole(other)))


def equal(own: Set, other: Item, /) -> bool:
    if _are_masks(own, other):
        return bits(own) == bits(other)
    if not is_set(other):
        return refuse("the operation `eq` on {} and {}", own, other) if not is_a(other, list, tuple) else False
    return len(own) == len(other) and is_subset(own, other)


def as_operator(method: Item, own: Set, other: Item, /) -> Item:
    """Unlike the methods, the operators take nothing but sets."""
    return method(own, other) if is_set(other) else refuse("an operator on {} and {}", own, other)


def in_place(method: Item, own: Set, other: Item, /) -> Set:
    as_operator(method, own, other)
    return own

"""Lists, tuples and ranges. A word is a list whose class refuses changes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from permstat.compiler.limits import MAX_ITEMS
from permstat.compiler.primitives.constructors import concatenated, layout, recast
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.indexing import indices, is_fixed, peek, place, poke, resize, sortable
from permstat.compiler.primitives.numbers import assume_within, choose, greater, index, is_integer, lesser
from permstat.compiler.primitives.objects import class_for, fail, is_a, mismatch, refuse
from permstat.compiler.steps import Marker
from permstat.families import Word

Comparison = Callable[[Item, Item], bool]


def _blank(length: int) -> list[Item]:
    made: list[Item] = []
    resize(made, length)
    return made


def _like(model: Sequence[Item], made: list[Item]) -> Item:
    return recast(made, tuple) if is_a(model, tuple) else made


def _indexable(sequence: Sequence[Item]) -> Item:
    """One that `peek` can read at no further cost."""
    return [x for x in sequence] if is_fixed(sequence) else sequence  # noqa: C416


def _copy_into(target: list[Item], start: int, source: Sequence[Item], count: int) -> None:
    for k in range(count):
        poke(target, start + k, peek(source, k))


def new_list(items: Iterable[Item] = (), /) -> list[Item]:
    made: list[Item] = []
    extend(made, items)
    return made


def new_tuple(items: Iterable[Item] = (), /) -> Item:
    return items if is_a(items, tuple) else recast(new_list(items), tuple)


def new_subclass(cls: type, items: Iterable[Item] = (), /) -> Item:
    return recast(new_list(items), cls)


def extend(own: list[Item], items: Item, /) -> None:
    if is_a(items, list, tuple) and not is_fixed(items):
        start, count = len(own), len(items)
        resize(own, start + count)
        _copy_into(own, start, items, count)
    else:
        for x in items:
            list.append(own, x)


def extended(own: list[Item], items: Iterable[Item], /) -> list[Item]:
    extend(own, items)
    return own


def joined(left: Sequence[Item], right: Sequence[Item], /) -> Item:
    if not (is_a(right, list, tuple) and is_a(left, tuple) == is_a(right, tuple)):
        mismatch("add", left, right)
    if is_fixed(left) and is_fixed(right):
        return concatenated(left, right)
    return _like(left, extended(new_list(left), right))


def repeated(items: Sequence[Item], times: int, /) -> Item:
    source, count = _indexable(items), greater(index(times), 0)
    made = _blank(len(source) * count)
    if len(source) == 1:
        for k in range(len(made)):
            poke(made, k, peek(source, 0))
    else:
        for k in range(len(made)):
            poke(made, k, peek(source, k % len(source)))
    return _like(items, made)


def repeat(own: list[Item], times: int, /) -> list[Item]:
    own[:] = repeated(own, times)
    return own


def _picked(sequence: Sequence[Item], picks: range) -> list[Item]:
    start, _, step = layout(picks)
    made = _blank(count := assume_within(len(picks), 0, len(sequence)))
    for k in range(count):
        poke(made, k, peek(sequence, start + k * step))
    return made


def _splice(own: list[Item], start: int, stop: int, count: int) -> None:
    """Replace the items start .. stop - 1 with space for `count` others."""
    old, change = len(own), count - (stop - start)
    if change > 0:
        resize(own, old + change)
        for k in range(old - 1, stop - 1, -1):
            poke(own, k + change, peek(own, k))
    elif change < 0:
        for k in range(stop, old):
            poke(own, k + change, peek(own, k))
        resize(own, old + change)


def slicing(own: list[Item], key: slice, given: Item = Marker.MISSING) -> Item:
    """Read a slice, or assign to one."""
    if given is Marker.MISSING:
        return _like(own, _picked(own, indices(key, len(own))))
    length, items = len(own), new_list(given)
    start, stop, step = layout(picks := indices(key, length))
    if length != len(own):
        fail()
    if step == 1:
        _splice(own, start, greater(start, stop), len(items))
    elif len(picks) != len(items):
        fail()
    for k in range(len(items)):
        poke(own, start + k * step, peek(items, k))


def delete(own: list[Item], key: Item, /) -> None:
    if is_a(key, slice):
        start, stop, step = layout(indices(key, len(own)))
        if step != 1:
            refuse("deleting a slice with a step")
        _splice(own, start, greater(start, stop), 0)
    else:
        pop(own, key)


def pop(own: list[Item], at: Item = None, /) -> Item:
    item, last = peek(own, k := place(own, -1 if at is None else at)), len(own) - 1
    if at is not None:
        for j in range(k, last):
            poke(own, j, peek(own, j + 1))
    resize(own, last)
    return item


def insert(own: list[Item], at: int, item: Item, /) -> None:
    old, k = len(own), index(at)
    k = assume_within(lesser(choose(k < 0, greater(k + old, 0), k), old), 0, MAX_ITEMS)
    list.append(own, item)
    for j in range(old, k, -1):
        poke(own, j, peek(own, j - 1))
    poke(own, k, item)


def remove(own: list[Item], item: Item, /) -> None:
    pop(own, find(own, item))


def clear(own: list[Item], /) -> None:
    resize(own, 0)


def reverse(own: list[Item], /) -> None:
    last = len(own) - 1
    for k in range(len(own) // 2):
        item = peek(own, k)
        poke(own, k, peek(own, last - k))
        poke(own, last - k, item)


def find(own: Sequence[Item], item: Item, start: int = 0, stop: int = MAX_ITEMS, /) -> int:
    items = _indexable(own)
    for k in indices(slice(index(start), index(stop)), len(items)):
        if peek(items, k) == item:
            return k
    return fail("a value is not in the list")


def count(own: Sequence[Item], item: Item, /) -> int:
    total = 0
    for x in own:
        total += x == item
    return assume_within(total, 0, len(own))


def contains(own: Iterable[Item], item: Item, /) -> bool:
    for x in own:  # noqa: SIM110
        if x == item:
            return True
    return False


def tuple_contains(own: tuple[Item, ...], item: Item, /) -> bool:
    if is_fixed(own):
        return len(own) > 0 and (own[0] == item or item in own[1:])
    return contains(own, item)


def _backwards(items: Sequence[Item], start: int) -> Iterator[Item]:
    for k in range(start, -1, -1):
        if k >= len(items):
            return
        yield peek(items, k)


def backwards(own: Sequence[Item], /) -> Iterator[Item]:
    return _backwards(_indexable(own), len(own) - 1)


def _same_items(left: Sequence[Item], right: Sequence[Item]) -> bool:
    if is_fixed(left) and is_fixed(right):
        return len(left) == 0 or (left[0] == right[0] and _same_items(left[1:], right[1:]))
    one, other = _indexable(left), _indexable(right)
    for k in range(len(one)):  # noqa: SIM110
        if not peek(one, k) == peek(other, k):  # noqa: SIM201
            return False
    return True


def equal(left: Sequence[Item], right: Sequence[Item], /) -> bool:
    if not is_a(right, list, tuple):
        return False if is_a(right, set, frozenset, dict) else refuse("the operation `eq` on {} and {}", left, right)
    if is_a(left, Word) and is_a(right, Word):
        if class_for(left) is not class_for(right):
            return False
    elif not (is_a(left, Word) or is_a(right, Word)) and is_a(left, tuple) != is_a(right, tuple):
        return False
    return len(left) == len(right) and _same_items(left, right)


def unequal(left: Item, right: Item, /) -> bool:
    return not left == right  # noqa: SIM201


def ordered(compare: Comparison, left: Sequence[Item], right: Sequence[Item], /) -> bool:
    """The first items that differ decide."""
    if not (is_a(right, list, tuple) and is_a(left, tuple) == is_a(right, tuple)):
        mismatch("lt", left, right)
    if is_fixed(left) and is_fixed(right):
        if len(left) == 0 or len(right) == 0:
            return compare(len(left), len(right))
        return ordered(compare, left[1:], right[1:]) if left[0] == right[0] else compare(left[0], right[0])
    one, other = _indexable(left), _indexable(right)
    for k in range(lesser(len(one), len(other))):
        if not peek(one, k) == peek(other, k):  # noqa: SIM201
            return compare(peek(one, k), peek(other, k))
    return compare(len(one), len(other))


def sort_new(items: list[Item], key: Item, descending: int) -> list[Item]:
    """Sort, by insertion, a list that no user's code can see."""
    keys = items if key is None else [key(x) for x in items]
    if not is_integer(descending):
        refuse("reverse= with a {}", descending)
    for k in range(1, len(items)):
        item, measure, j = peek(items, k), sortable(peek(keys, k)), 0
        for i in range(k, 0, -1):
            before = peek(keys, i - 1)
            if not (before < measure if descending else measure < before):
                j = i
                break
            poke(keys, i, before)
            if key is not None:
                poke(items, i, peek(items, i - 1))
        poke(keys, j, measure)
        if key is not None:
            poke(items, j, item)
    return items


def sort(own: list[Item], /, *, key: Item = None, reverse: int = False) -> None:
    if key is None:
        sort_new(own, None, reverse)
        return
    items = new_list(own)
    clear(own)  # as CPython does, which the key may notice
    sort_new(items, key, reverse)
    if own:
        fail()
    extend(own, items)


def unpack(items: Iterable[Item], before: int, after: Item = None) -> Item:
    """The items for an assignment to several names; with `after`, a list for the starred one among them."""
    found = new_list(items)
    if len(found) != before if after is None else len(found) < before + after:
        fail()
    if after is None:
        return found
    end = len(found) - after
    return concatenated(concatenated(_some(found, 0, before), (found[before:end],)), _some(found, end, after))


def _some(items: list[Item], start: int, count: int) -> Item:
    return concatenated((items[start],), _some(items, start + 1, count - 1)) if count else ()


# Ranges


def _ends(own: range) -> tuple[int, int, int]:
    ends: tuple[int, int, int] = layout(own)
    return ends


def range_length(own: range, /) -> int:
    start, stop, step = _ends(own)
    return greater(stop - start + step - 1, 0) // step if step > 0 else greater(start - stop - step - 1, 0) // -step


def range_item(own: range, key: Item, /) -> Item:
    start, _, step = layout(own)
    if is_a(key, slice):
        first, stop, stride = layout(indices(key, len(own)))
        return range(start + first * step, start + stop * step, step * stride)
    k, length = index(key), len(own)
    if not -length <= k < length:
        fail()
    return start + choose(k < 0, k + length, k) * step


def range_contains(own: range, item: Item, /) -> bool:
    start, stop, step = _ends(own)
    if not is_integer(item):
        return contains(own, item)
    return (start <= item < stop if step > 0 else stop < item <= start) and (index(item) - start) % step == 0


def range_backwards(own: range, /) -> Iterator[int]:
    start, stop, step = layout(own)
    return iter(range(stop - 1 if step == 1 else start + (len(own) - 1) * step, start - step, -step))

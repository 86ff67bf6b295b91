"""`bisect`, `heapq`, `deque` and `SortedList`. The last two are each a list, and a deque also counts its changes."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from sortedcontainers import SortedList

from permstat.compiler.limits import MAX_ITEMS
from permstat.compiler.primitives.constructors import build, layout
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.numbers import assume_within, index, is_integer, within
from permstat.compiler.primitives.objects import fail, is_a, refuse


def bisect(right: bool, /, a: Sequence[Item], x: Item, lo: int = 0, hi: Item = None, *, key: Item = None) -> int:
    low = within(index(lo), 0, math.inf, "a bound is negative")
    high = within(index(len(a) if hi is None else hi), 0, MAX_ITEMS, "a bound is out of range")
    while low < high:
        middle = (assume_within(low, 0, MAX_ITEMS) + assume_within(high, 0, MAX_ITEMS)) // 2
        measure = a[middle] if key is None else key(a[middle])
        if not x < measure if right else measure < x:
            low = middle + 1
        else:
            high = middle
    return low


def insort(right: bool, /, a: list[Item], x: Item, lo: int = 0, hi: Item = None, *, key: Item = None) -> None:
    a.insert(bisect(right, a, x if key is None else key(x), lo, hi, key=key), x)


def _raise(heap: list[Item], k: int, item: Item) -> None:
    while k and item < heap[parent := (k - 1) // 2]:
        heap[k], k = heap[parent], parent
    heap[k] = item


def heap_push(heap: list[Item], item: Item, /) -> None:
    heap.append(item)
    _raise(heap, len(heap) - 1, item)


def heap_pop(heap: list[Item], /) -> Item:
    """As in CPython, the gap sinks to a leaf, and the last item rises from there."""
    last, k = heap.pop(), 0
    if not heap:
        return last
    least = heap[0]
    while (child := 2 * k + 1) < len(heap):
        child += child + 1 < len(heap) and not heap[child] < heap[child + 1]
        heap[k], k = heap[child], child
    _raise(heap, k, last)
    return least


def on_its_list(method: Item, own: Item, /, *arguments: Item) -> Item:
    """A method that a list has too."""
    return partial(method, layout(own)[0])(*arguments)


def new_deque(items: Iterable[Item] = (), /) -> Item:
    return build(deque, list(items), [0])


def changing_deque(method: Item, own: Item, /, *arguments: Item) -> Item:
    layout(own)[1][0] += 1
    return partial(method, layout(own)[0])(*arguments)


def pop_right(items: list[Item]) -> Item:
    return items.pop()


def pop_left(items: list[Item]) -> Item:
    return items.pop(0)


def append_left(items: list[Item], item: Item) -> None:
    items.insert(0, item)


def extend_right(items: list[Item], more: Iterable[Item]) -> None:
    if not is_a(more, list, tuple, range):  # a generator might look at the deque on the way
        refuse("extending a deque by a {}", more)
    items.extend(more)


def item_of(items: list[Item], at: int) -> Item:
    return items[index(at)]


def _from_deque(items: list[Item], changes: list[int], before: int) -> Iterator[Item]:
    for k in range(len(items) + 1):
        if changes[0] != before:
            fail("a deque changes in a loop over it")
        if k < len(items):
            yield items[k]


def iterate_deque(own: Item, /) -> Iterator[Item]:
    items, changes = layout(own)
    return _from_deque(items, changes, changes[0])


def _integer(value: Item) -> Item:
    return value if is_integer(value) else refuse("a SortedList of {}", value)


def new_sorted_list(items: Iterable[int] = (), /) -> Item:
    return build(SortedList, sorted(_integer(x) for x in items))


def add_sorted(items: list[int], value: int) -> None:
    insort(True, items, _integer(value))


def bisect_sorted(right: bool, own: Item, value: int, /) -> int:
    return bisect(right, layout(own)[0], value)

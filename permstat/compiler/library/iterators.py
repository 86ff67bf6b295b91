"""`itertools`. As there, iterators are made at the call, and their items are read only on demand."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence

from permstat.compiler.primitives.constructors import concatenated
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.indexing import is_fixed, peek
from permstat.compiler.primitives.numbers import index, within
from permstat.compiler.primitives.objects import is_a, refuse
from permstat.compiler.steps import Marker
from permstat.families import Word

Function = Callable[..., Item]
Row = tuple[Item, ...]
_NESTED = 5
"""Up to this many places, a choice is as many nested loops."""


def _natural(number: int, least: int = 0) -> int:
    return within(index(number), least, math.inf, "a count is negative")


def _pool(items: Item) -> Sequence[Item]:
    """The items as they are now."""
    return items if is_a(items, Word) else list(items)


def _nested_choices(pool: Sequence[Item], start: int, r: int, gap: int, chosen: Row) -> Iterator[Row]:
    for k in range(start, len(pool)):
        if r == 1:
            yield concatenated(chosen, (peek(pool, k),))
        else:
            yield from _nested_choices(pool, k + gap, r - 1, gap, concatenated(chosen, (peek(pool, k),)))


def _choices(pool: Sequence[Item], r: int, gap: int) -> Iterator[Row]:
    places, j = [k * gap for k in range(r)], 0
    if r and places[-1] >= len(pool):
        return
    while j >= 0:
        yield tuple([pool[k] for k in places])
        j = r - 1
        while j >= 0 and places[j] == len(pool) - 1 - (r - 1 - j) * gap:
            j -= 1
        if j >= 0:
            places[j] += 1
            for k in range(j + 1, r):
                places[k] = places[k - 1] + gap


def combinations(gap: int, /, iterable: Iterable[Item], r: int) -> Iterator[Row]:
    """With replacement, if the gap between places may be 0."""
    if is_fixed(r) and 1 <= r <= _NESTED:
        return _nested_choices(_pool(iterable), 0, index(r), gap, ())
    return _choices(_pool(iterable), _natural(r), gap)


def _arrangements(pool: Sequence[Item], r: int) -> Iterator[Row]:
    places, j = list(range(len(pool))), 0
    while j >= 0 and r <= len(pool):
        yield tuple([pool[places[k]] for k in range(r)])
        places[r:] = places[r:][::-1]  # the last order that starts so; then the next one
        j = len(places) - 2
        while j >= 0 and places[j] > places[j + 1]:
            j -= 1
        if j >= 0:
            k = len(places) - 1
            while places[k] < places[j]:
                k -= 1
            places[j], places[k] = places[k], places[j]
            places[j + 1 :] = places[j + 1 :][::-1]


def permutations(iterable: Iterable[Item], r: Item = None) -> Iterator[Row]:
    pool = _pool(iterable)
    return _arrangements(pool, len(pool) if r is None else _natural(r))


def _nested_product(pools: Row, chosen: Row) -> Iterator[Row]:
    for x in pools[0]:
        if len(pools) == 1:
            yield concatenated(chosen, (x,))
        else:
            yield from _nested_product(pools[1:], concatenated(chosen, (x,)))


def _odometer(pool: Sequence[Item], r: int) -> Iterator[Row]:
    places, j = [0] * r, 0
    while j >= 0 and (len(pool) or not r):
        yield tuple([pool[k] for k in places])
        j = r - 1
        while j >= 0 and places[j] == len(pool) - 1:
            places[j] = 0
            j -= 1
        if j >= 0:
            places[j] += 1


def _pools(given: Row) -> Row:
    return concatenated((_pool(given[0]),), _pools(given[1:])) if len(given) else ()


def _times(pools: Row, count: int) -> Row:
    return concatenated(pools, _times(pools, count - 1)) if count else ()


def product(*given: Iterable[Item], repeat: int = 1) -> Iterator[Row]:
    if is_fixed(repeat) and 1 <= repeat * len(given) <= _NESTED:
        return _nested_product(_times(_pools(given), repeat), ())
    if len(given) != 1:
        refuse("a product of so many iterables")
    return _odometer(_pool(given[0]) if _natural(repeat) else [], repeat)


def _accumulated(items: Iterator[Item], function: Function, initial: Item) -> Iterator[Item]:
    so_far: Item
    if found := initial is not None:
        yield (so_far := initial)
    for x in items:
        so_far, found = function(so_far, x) if found else x, True
        yield so_far


def accumulate(iterable: Iterable[Item], func: Item = None, *, initial: Item = None) -> Iterator[Item]:
    return _accumulated(iter(iterable), operator.add if func is None else func, initial)


def _pairs(items: Iterator[Item]) -> Iterator[Row]:
    for before in items:
        for x in items:
            yield before, x
            before = x
        return


def pairwise(items: Iterable[Item], /) -> Iterator[Row]:
    return _pairs(iter(items))


def chain_from(given: Iterable[Iterable[Item]], /) -> Iterator[Item]:
    return (x for items in given for x in items)


def chain(*given: Iterable[Item]) -> Iterator[Item]:
    if len(given):
        yield from given[0]
        yield from chain(*given[1:])


def _taken(test: Function, items: Iterator[Item]) -> Iterator[Item]:
    for x in items:
        if not test(x):
            return
        yield x


def takewhile(test: Function, items: Iterable[Item], /) -> Iterator[Item]:
    return _taken(test, iter(items))


def _dropped(test: Function, items: Iterator[Item]) -> Iterator[Item]:
    started = False
    for x in items:
        if started := started or not test(x):
            yield x


def dropwhile(test: Function, items: Iterable[Item], /) -> Iterator[Item]:
    return _dropped(test, iter(items))


def starmap(function: Function, rows: Iterable[Row], /) -> Iterator[Item]:
    return (function(*row) for row in rows)


def compress(data: Iterable[Item], selectors: Iterable[Item]) -> Iterator[Item]:
    return (x for x, chosen in zip(data, selectors) if chosen)


def _longest(first: Iterator[Item], second: Iterator[Item], fill: Item) -> Iterator[Row]:
    for x in first:
        yield x, next(second, fill)
    for y in second:
        yield fill, y


def zip_longest(first: Iterable[Item], second: Iterable[Item], /, *, fillvalue: Item = None) -> Iterator[Row]:
    return _longest(iter(first), iter(second), fillvalue)


def count(start: int = 0, step: int = 1) -> Iterator[int]:
    while True:
        yield start
        start = start + step


def repeat(item: Item, /, times: Item = Marker.MISSING) -> Iterator[Item]:
    return (item for _ in (count() if times is Marker.MISSING else range(times)))


def _sliced(items: Iterator[Item], wanted: int, stop: Item, step: int) -> Iterator[Item]:
    if stop is not None and wanted == stop == 0:
        return
    for read, x in enumerate(items, 1):
        if read > wanted:
            wanted = wanted + step if stop is None else min(wanted + step, stop)
            yield x
        if stop is not None and read >= wanted and read >= stop:
            return


def islice(items: Iterable[Item], first: Item, stop: Item = Marker.MISSING, step: int = 1, /) -> Iterator[Item]:
    if stop is Marker.MISSING:
        return islice(items, 0, first)
    return _sliced(iter(items), _natural(first), None if stop is None else _natural(stop), _natural(step, 1))


def _grouped(items: Iterator[Item], key: Item) -> Iterator[Row]:
    item: Item
    mark: Item
    wanted: Item
    held = started = False

    def read() -> bool:
        nonlocal item, mark, held
        held = False
        for item in items:
            mark, held = item if key is None else key(item), True
            break
        return held

    def group() -> Iterator[Item]:
        nonlocal held
        while (held or read()) and wanted == mark:
            held = False
            yield item

    while True:
        while not held or (started and wanted == mark):  # noqa: F821
            if not read():
                return
        wanted, started = mark, True
        yield wanted, group()


def groupby(iterable: Iterable[Item], key: Item = None) -> Iterator[Row]:
    return _grouped(iter(iterable), key)

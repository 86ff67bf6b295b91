"""Iterators. Those that are not here are the compiler's, which are written in plain Python."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from permstat.compiler.library.sets import in_any_order
from permstat.compiler.refusal import Refusal
from permstat.transfer.derived import numbers
from permstat.transfer.derived.machine import UNORDERED, Machine
from permstat.transfer.derived.natives.arithmetic import index
from permstat.transfer.derived.natives.table import native
from permstat.transfer.derived.numbers import Int, both, either, every
from permstat.transfer.derived.values import (
    Item,
    Iterating,
    Keyed,
    Listed,
    Value,
    View,
    chosen,
    is_integer,
    is_sequence,
    listed,
    merged,
    noun,
    options_of,
)

CHANGED = "a container that changes while a loop goes over it"


def watched(containers: Sequence[Listed | Keyed], items: Sequence[Item]) -> Iterator[Item]:
    """Some items that were taken from them. A list's own may be replaced meanwhile, but no other change is allowed."""
    versions = [each.version for each in containers]

    def source() -> Iterator[Item]:
        for k in range(len(items) + 1):
            for each, version in zip(containers, versions):
                if each.version != version and not (type(each) is Listed and each.items is items):
                    raise Refusal(CHANGED)
            yield from items[k : k + 1]

    return source()


@native(iter, splits=0)
def iterate(m: Machine, x: Value, /) -> Iterating:
    if type(x) is Iterating:
        m.touch(x.born)
        return x
    if type(x) in (tuple, range, str):
        return Iterating(((True, each) for each in x), m.birth())
    if type(x) is Listed or type(x) is Keyed:
        return Iterating(watched([x], x.items), m.birth(), is_in_order=x.is_in_order or len(x.items) < 2)
    if type(x) is View:
        return Iterating(watched([x.of], x.items()), m.birth())
    if len(options_of(x)) == 1:
        raise Refusal(f"a loop over a {noun(x)}")
    options = [(where, option) for where, option in x.options if not m.holds(numbers.negated(where))]
    if any(type(option) is Iterating for _, option in options):
        raise Refusal("a loop over one of several iterators")
    parts = [(where, iterate(m, option)) for where, option in options]
    source: Iterator[Item] = ((both(where, p), each) for where, part in parts for p, each in part.source)
    if options and all(is_sequence(option) for _, option in options):  # one pass serves for them all
        copy = listed(options[0][1])
        for where, option in options[1:]:
            copy = merged(where, listed(option), copy)
        source = watched([listed(option) for _, option in options], copy.items[:])
    return Iterating(source, m.birth(), is_in_order=all(part.is_in_order for _, part in parts))


def pulled(m: Machine, iterator: Iterating, *, any_order: bool = False) -> Iterator[Item]:
    while item := m.pull(iterator, in_any_order=any_order):
        if item[0] is not False:
            yield item


def drained(m: Machine, x: Value, *, any_order: bool = False) -> list[Item]:
    """All its items."""
    return list(pulled(m, iterate(m, x), any_order=any_order))


@native(in_any_order, splits=0)
def _in_any_order(m: Machine, x: Value) -> Iterating:
    """Python may meet a set's members in another order, and stop at another. So none of them may raise an error."""
    iterator = iterate(m, x)

    def source() -> Iterator[Item]:
        for item in (items := pulled(m, iterator, any_order=True)):
            if iterator.is_in_order:
                yield item
                continue
            rest, iterator.read_under = [item, *items], -1
            if not all(is_integer(each) for _, each in rest):
                raise Refusal(UNORDERED)
            yield from rest

    return Iterating(source(), m.birth())


@native(reversed)
def _backwards(m: Machine, x: Value, /) -> Iterating:
    return Iterating(watched([own := listed(x)], own.items[::-1]), m.birth())


@native(enumerate, splits=0)
def _numbered(m: Machine, iterable: Value, start: Value = 0) -> Iterating:
    is_dense = type(iterable) is Listed and iterable.dense == len(iterable.items)

    def source(items: Iterator[Item], k: Int) -> Iterator[Item]:
        for present, x in items:
            yield present, (k, x)
            k = k + (1 if is_dense else present)

    return Iterating(source(pulled(m, iterate(m, iterable)), index(m, start)), m.birth())


@native(zip, splits=0)
def _zipped(m: Machine, *given: Value, strict: bool = False) -> Iterating:
    """If one of them ends sooner on some words, all must be sequences, so that it is no matter how far each is read."""
    are_sequences = all(type(x) in (tuple, range, Listed) for x in given)
    for x in given if are_sequences else ():
        if type(x) is Listed:
            x.slots()
    if strict is not False:
        m.require(every(numbers.same(listed(x).length, listed(given[0]).length) for x in given))

    def source(iterators: list[Iterating]) -> Iterator[Item]:
        while iterators:
            row = []
            for iterator in iterators:
                if (item := m.pull(iterator)) is None:
                    return
                if item[0] is not True and not are_sequences:
                    raise Refusal("zip of an iterator whose length depends on the word")
                row.append(item)
            yield _as_tuple(row)

    def ending() -> Iterator[Item]:
        yield from source(iterators)
        if not are_sequences:  # asked again, Python's zip would read more of the first
            found.read_under = -1

    iterators = [iterate(m, x) for x in given]
    found = Iterating(ending(), m.birth())
    return found


def _as_tuple(row: Sequence[Item]) -> Item:
    return every(present for present, _ in row), tuple(x for _, x in row)


@native(itertools.pairwise, splits=0)
def _pairs(m: Machine, iterable: Value, /) -> Iterating:
    def source(items: Iterator[Item]) -> Iterator[Item]:
        is_begun: Int = False
        before = None
        for present, x in items:
            if is_begun is not False:
                yield both(is_begun, present), (before, x)
            before, is_begun = x if is_begun is False else chosen(present, x, before), either(is_begun, present)

    return Iterating(source(pulled(m, iterate(m, iterable))), m.birth())


def _choices(
    function: Callable[..., Iterator[Sequence[Item]]], m: Machine, iterable: Value, r: Value = None
) -> Iterating:
    """A choice of items is present where they all are."""
    items = drained(m, iterable)
    if r is None and function is itertools.permutations:
        r = len(Listed(list, items).entries())
    if type(r) is not int or r < 0:
        raise Refusal("a number of items to choose that depends on the word")
    return Iterating(map(_as_tuple, function(items, r)), m.birth())


for _function in itertools.combinations, itertools.combinations_with_replacement, itertools.permutations:
    native(_function, splits=0)(partial(_choices, _function))


@native(itertools.product, splits=0)
def _product(m: Machine, *given: Value, repeat: Value = 1) -> Iterating:
    if type(repeat) is not int or repeat < 1:
        raise Refusal("a number of repeats that depends on the word")
    return Iterating(map(_as_tuple, itertools.product(*(drained(m, x) for x in given), repeat=repeat)), m.birth())

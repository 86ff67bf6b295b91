"""Lists, tuples, ranges and words."""

from __future__ import annotations

import bisect
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from permstat.compiler.refusal import Refusal
from permstat.compiler.steps import Syntax
from permstat.families import Word
from permstat.transfer.derived import numbers
from permstat.transfer.derived.comparing import below, equal
from permstat.transfer.derived.machine import Machine
from permstat.transfer.derived.natives.arithmetic import index
from permstat.transfer.derived.natives.iteration import drained, iterate, pulled
from permstat.transfer.derived.natives.table import native
from permstat.transfer.derived.numbers import Int, Number, both, bounds, either, fork, less, negated, same, some
from permstat.transfer.derived.values import (
    RAISES,
    Item,
    Iterating,
    Listed,
    Value,
    certain,
    chosen,
    class_of,
    first_of,
    listed,
    merged,
    size_of,
)


def made(m: Machine, like: type, items: list[Item]) -> Value:
    """A new tuple, if the class is that; and else a new list."""
    if like is range:
        raise Refusal("this use of a range whose ends depend on the word")
    if like is not tuple:
        return Listed(list, items, m.birth())
    found = Listed(tuple, items)
    return tuple(x for _, x in found.items) if all(present is True for present, _ in found.items) else found


def by_length(m: Machine, items: list[Item], work: Callable[[list[Value]], Value]) -> Value:
    """Do some work on their entries, once for each number of them that there may be."""
    own = Listed(list, items)
    entries, lengths = [x for _, x in own.slots()], [(same(own.length, k), k) for k in range(len(own.items) + 1)]
    return m.on_each([case for case in lengths if case[0] is not False], lambda k: work(entries[:k]))


native(Syntax.TUPLE, splits=0)(lambda m, *entries: entries)
native(Syntax.LIST, splits=0)(lambda m, *entries: made(m, list, certain(entries)))
native(list, list.copy)(lambda m, x=(), /: made(m, list, drained(m, x)))
native(tuple)(lambda m, x=(), /: made(m, tuple, drained(m, x)))
native(slice)(lambda m, *parts: slice(*parts) if 1 <= len(parts) <= 3 else m.require(False))


@native(range)
def _range(m: Machine, *given: Value) -> Value:
    ends = [index(m, x) for x in given]
    if all(type(x) is int for x in ends):
        return m.outside.read(range, *ends)
    start, stop, step = [*[0] * (len(ends) == 1), *ends, 1][:3]
    if type(step) is not int or not step or len(ends) > 3:
        raise Refusal("a range whose step depends on the word")
    start, stop = numbers.settled(start), numbers.settled(stop)
    (low, high), (least, most) = bounds(start), bounds(stop)
    reach = range(low, most, step) if step > 0 else range(high, least, step)
    if len(reach[:1001]) > 1000:
        raise Refusal("a long range whose ends depend on the word")

    def has(x: Int) -> Int:
        return less(x, stop) if step > 0 else less(stop, x)

    if abs(step) == 1:  # its items need not depend on the word
        items: list[Item] = [(both(has(k), negated(less(k, start) if step > 0 else less(start, k))), k) for k in reach]
    else:
        items = [(has(x := start + k * step), x) for k in range(len(reach))]
    found = Listed(range, items)
    found.ends = (start, stop) if step == 1 else None
    return found


# Reading


def _cases(m: Machine, own: Listed, k: Value) -> tuple[Int, list[tuple[Int, int]]]:
    """An index, counted from the left; and each value that it may take, with the words on which it does."""
    k, slots = index(m, k), own.slots()
    if isinstance(k, int) and slots and slots[-1][0] is True:
        m.require(-len(slots) <= k < len(slots))
        return k % len(slots), [(True, k % len(slots))]
    k = _from_left(own, k)
    m.require(both(negated(less(k, 0)), less(k, own.length)))
    cases = ((same(k, j), j) for j in range(max(bounds(k)[0], 0), min(bounds(k)[1] + 1, len(slots))))
    return k, [(holds, j) for holds, j in cases if holds is not False]


def _from_left(own: Listed, k: Int) -> Int:
    is_negative = less(k, 0)
    return numbers.settled(k if is_negative is False else fork(is_negative, k + own.length, k))


def get_item(m: Machine, x: Value, k: Value) -> Value:
    if type(k) is slice:
        return _sliced(m, x, k)
    if type(k) is int and type(x) is not Listed:
        m.require(-len(x) <= k < len(x))
        return x[k]
    own = listed(x)
    return first_of([(holds, own.items[j][1]) for holds, j in _cases(m, own, k)[1]])


@native(Word.__call__)
def _at_position(m: Machine, word: Listed, i: Value) -> Value:
    m.require(less(0, index(m, i)))
    return get_item(m, word, i - 1)


def _sliced(m: Machine, x: Value, part: slice) -> Value:
    start, stop, step = (each if each is None else index(m, each) for each in (part.start, part.stop, part.step))
    if type(step) is Number or step == 0:
        raise Refusal("a slice whose step depends on the word")
    is_plain = Number not in (type(start), type(stop))
    if is_plain and type(x) is not Listed:
        return x[start:stop:step]
    own, step = listed(x), step or 1
    if is_plain and ((start is stop is None and abs(step) == 1) or all(p is True for p, _ in own.items)):
        return made(m, own.cls, own.items[start:stop:step])  # type: ignore[index]
    if abs(step) > 1:
        raise Refusal("a slice with a step, whose ends depend on the word")
    start, stop = (each if each is None else _from_left(own, each) for each in (start, stop))
    low, high = (start, stop) if step > 0 else (each if each is None else each + 1 for each in (stop, start))
    items = [
        (both(present, both(low is None or negated(less(k, low)), high is None or less(k, high))), each)
        for k, (present, each) in enumerate(own.slots())
    ]
    return made(m, own.cls, items[::step])


def contains(m: Machine, x: Value, wanted: Value) -> Int:
    if type(x) is range and type(wanted) is int:
        return wanted in x
    ends = (x.start, x.stop) if type(x) is range and x.step == 1 else x.ends if type(x) is Listed else None
    if ends and type(wanted) in (int, Number):
        return both(negated(less(wanted, ends[0])), less(wanted, ends[1]))
    return some(both(present, equal(each, wanted)) for present, each in listed(x).items)


@native(list.count, tuple.count, splits=1)
def _count(m: Machine, x: Value, wanted: Value, /) -> Int:
    return numbers.total(both(present, equal(each, wanted)) for present, each in listed(x).items)


@native(list.index, tuple.index)
def find(m: Machine, x: Value, wanted: Value, /) -> Int:
    if (own := listed(x)).inverse and type(wanted) is int and 1 <= wanted <= len(own.items):
        return own.inverse.items[wanted - 1][1] - 1  # type: ignore[no-any-return]
    cases = [(both(present, equal(each, wanted)), k) for k, (present, each) in enumerate(own.slots())]
    m.require(some(holds for holds, _ in cases))
    return first_of([case for case in cases if case[0] is not False])  # type: ignore[no-any-return]


@native(Syntax.UNPACK)
def _unpacked(m: Machine, x: Value, size: int) -> Value:
    own = Listed(tuple, drained(m, x))
    m.require(same(own.length, size))
    m.require(len(own.slots()) >= size)
    return tuple(each for _, each in own.items[:size])


@native(Syntax.UNPACK_STARRED)
def _unpacked_around(m: Machine, x: Value, before: int, after: int) -> Value:
    own = made(m, list, drained(m, x))
    m.require(negated(less(own.length, before + after)))
    first, last = ([get_item(m, own, k) for k in places] for places in (range(before), range(-after, 0)))
    return *first, _sliced(m, own, slice(before, -after or None)), *last


def joined(m: Machine, a: Value, b: Value) -> Value:
    m.require((class_of(a) is tuple) == (class_of(b) is tuple) and class_of(b) is not range)
    return made(m, class_of(a), listed(a).items + listed(b).items)


def repeated(m: Machine, x: Value, times: Value) -> Value:
    most = bounds(times := numbers.settled(index(m, times)))[1]
    if most * len(listed(x).items) > 10_000:
        raise Refusal("a list that is so long")
    return made(m, class_of(x), [(both(p, less(k, times)), each) for k in range(most) for p, each in listed(x).items])


def _in_order(m: Machine, items: list[Item], key: Value, reverse: Value) -> list[Item]:
    """Each item has a rank: the number of those that go before it."""
    if not isinstance(reverse, int):
        raise Refusal("a direction of sorting that depends on the word")
    items = [item for item in items if key is None or not m.holds(negated(item[0]))]
    keys = [x if key is None else m.on_each([(p, x)], partial(m.call, key)) for p, x in items]
    if all(type(x) is int for x in keys):
        return [items[k] for k in sorted(range(len(keys)), key=keys.__getitem__, reverse=bool(reverse))]
    ranks: list[Int] = [0] * len(items)
    for k, (present, _) in enumerate(items):
        for j in range(k):
            overtakes = below(keys[j], keys[k]) if reverse else below(keys[k], keys[j])
            ranks[j] += both(overtakes, present)
            ranks[k] += both(negated(overtakes), items[j][0])
    ranks, found = list(map(numbers.settled, ranks)), []
    for place in range(len(items)):
        cases = [(both(present, same(rank, place)), x) for rank, (present, x) in zip(ranks, items)]
        if cases := [case for case in cases if case[0] is not False]:
            found.append((less(place, size_of(items)), first_of(cases)))
    return found


@native(sorted, splits=1)
def _sorted(m: Machine, x: Value, /, *, key: Value = None, reverse: Value = False) -> Value:
    return made(m, list, _in_order(m, drained(m, x, any_order=key is None), key, reverse))


def _bisect(or_equal: bool, m: Machine, x: Value, wanted: Value, /) -> Int:
    """If the entries that are too small come first, as in a sorted list, then halving finds how many they are."""
    too_small = [both(present, below(each, wanted, or_equal)) for present, each in listed(x).slots()]
    for this, following in pairwise(too_small):
        m.require(either(this, negated(following)), "bisect on a list that may not be sorted")
    return numbers.settled(numbers.total(too_small))


native(bisect.bisect_left)(partial(_bisect, False))
native(bisect.bisect_right)(partial(_bisect, True))


# Changing


def _changing(m: Machine, own: Value) -> Int:
    if type(own) is not Listed or own.cls is not list:
        raise Refusal(RAISES)
    return m.changing(own)


def _replace(m: Machine, own: Listed, items: list[Item]) -> None:
    where = _changing(m, own)
    own.renew(items if where is True else merged(where, Listed(list, items), own).items)


def _splice(m: Machine, own: Listed, low: Int, high: Int, new: list[Value]) -> None:
    """Put new entries in place of those from one index up to another, with 0 <= low <= high <= the length."""
    where, old, items = _changing(m, own), own.slots(), list[Item]()
    shift = numbers.settled(len(new) + low - high)
    shifts = [(both(where, same(shift, by)), by) for by in range(max(bounds(shift)[0], -len(old)), len(new) + 1)]
    for k in range(len(old) + len(new)):
        cases = [(both(either(negated(where), less(k, low)), present), x) for present, x in old[k : k + 1]]
        cases += [(both(where, same(low, k - j)), x) for j, x in enumerate(new)]
        is_after = less(low + len(new), k + 1)
        for holds, by in shifts:
            if holds is not False and 0 <= k - by < len(old):
                cases.append((both(both(holds, is_after), old[k - by][0]), old[k - by][1]))
        if cases := [case for case in cases if case[0] is not False]:
            items.append((some(holds for holds, _ in cases), first_of(cases)))
        else:
            break
    own.renew(items, len(items))


def _clamped(own: Listed, k: Int) -> Int:
    k = _from_left(own, k)
    return numbers.settled(fork(less(k, 0), 0, fork(less(own.length, k), own.length, k)))


def set_item(m: Machine, own: Listed, k: Value, x: Value) -> None:
    if type(k) is slice:
        if k.step is not None:
            raise Refusal("an assignment to a slice with a step")
        new = drained(m, x)
        low = 0 if k.start is None else _clamped(own, index(m, k.start))
        high = own.length if k.stop is None else _clamped(own, index(m, k.stop))
        by_length(m, new, partial(_splice, m, own, low, fork(less(high, low), low, high)))
        return
    where = _changing(m, own)
    for holds, j in _cases(m, own, k)[1]:
        present, old = own.items[j]
        own.items[j] = present, chosen(both(where, holds), x, old)


@native(list.pop)
def pop(m: Machine, own: Value, k: Value = -1, /) -> Value:
    found, low = get_item(m, own, index(m, k)), _cases(m, listed(own), k)[0]
    _splice(m, own, low, low + 1, [])
    return found


@native(list.insert, splits=2)
def _insert(m: Machine, own: Value, k: Value, x: Value, /) -> None:
    _splice(m, own, place := _clamped(listed(own), index(m, k)), place, [x])


@native(list.extend, splits=1)
def extend(m: Machine, own: Value, more: Value, /) -> None:
    """An iterator may look at the list as it grows."""
    for present, x in pulled(m, iterate(m, more)) if type(more) is Iterating else drained(m, more):
        if (present := both(_changing(m, own), present)) is not False:
            own.renew([*own.items, (present, x)], own.dense)


@native(list.sort, splits=1)
def _sort(m: Machine, own: Value, /, *, key: Value = None, reverse: Value = False) -> None:
    """While Python sorts a list, it looks empty, and must not be changed."""
    items = listed(own).items
    if key is not None:
        _replace(m, own, [])
    version, items = own.version, _in_order(m, items, key, reverse)
    m.require(own.version == version)
    _replace(m, own, items)


native(list.append, splits=1)(lambda m, own, x, /: extend(m, own, (x,)))
native(list.remove)(lambda m, own, x, /: _splice(m, own, k := find(m, own, x), k + 1, []))
native(list.reverse)(lambda m, own, /: _replace(m, own, listed(own).items[::-1]))
native(bisect.insort_left)(lambda m, x, new, /: _insert(m, x, _bisect(False, m, x, new), new))
native(bisect.insort_right)(lambda m, x, new, /: _insert(m, x, _bisect(True, m, x, new), new))
native(list.clear)(lambda m, own, /: _replace(m, own, []))

"""Sets and dicts."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial

from permstat.algebra.values import IntSet
from permstat.compiler.refusal import Refusal
from permstat.compiler.steps import Marker, Syntax
from permstat.transfer.derived.comparing import has, is_subset, matches
from permstat.transfer.derived.machine import Machine
from permstat.transfer.derived.natives.iteration import CHANGED, drained, iterate, pulled
from permstat.transfer.derived.natives.table import native
from permstat.transfer.derived.numbers import Int, both, either, negated, some
from permstat.transfer.derived.values import (
    Item,
    Iterating,
    Keyed,
    Listed,
    Value,
    View,
    chosen,
    class_of,
    first_of,
    is_integer,
    is_set,
    noun,
    options_of,
)


def _require_hashable(x: Value) -> None:
    for _, option in options_of(x):
        if class_of(option) is tuple:
            for each in option if type(option) is tuple else (each for _, each in option.items):
                _require_hashable(each)
        elif not (is_integer(option) or option is None or class_of(option) in (str, frozenset, IntSet)):
            raise Refusal(f"a {noun(option)} as a member of a set, or a key")


def hits(own: Keyed, key: Value) -> list[tuple[int, Int]]:
    _require_hashable(key)
    return matches(own, key)


def put(own: Keyed, where: Int, key: Value, value: Value = None) -> None:
    """On some words."""
    found = hits(own, key)
    for k, hit in found:
        own.values[k] = own.values[k] if is_set(own) else chosen(both(where, hit), value, own.values[k])
    if (is_new := both(where, negated(some(hit for _, hit in found)))) is False:
        return
    if is_set(own) and type(key) is int and (twins := [k for k, _ in found if type(own.items[k][1]) is int]):
        own.items[twins[0]] = either(own.items[twins[0]][0], is_new), key
    else:
        own.items.append((is_new, key))
        own.values.append(value)


def drop(own: Keyed, where: Int, key: Value) -> Int:
    """On some words. It says on which the key was there."""
    for k, hit in (found := hits(own, key)):
        own.items[k] = both(own.items[k][0], negated(both(where, hit))), own.items[k][1]
    return some(hit for _, hit in found)


# Sets


def new_set(cls: type, m: Machine, given: Value = (), /) -> Keyed:
    found, items = Keyed(cls, m.birth()), drained(m, given, any_order=True)
    if type(given) is Keyed:
        found.items, found.values = items, [None] * len(items)
    for present, x in () if type(given) is Keyed else items:
        put(found, present, x)
    return found


def _filtered(own: Keyed, other: Keyed, is_in: bool) -> list[Item]:
    return [(both(present, has(other, x) if is_in else negated(has(other, x))), x) for present, x in own.items]


COMBINING: dict[str, Callable[[Keyed, Keyed], list[Item]]] = {
    "union": lambda a, b: a.items + _filtered(b, a, False),
    "intersection": lambda a, b: _filtered(a, b, True),
    "difference": lambda a, b: _filtered(a, b, False),
    "symmetric_difference": lambda a, b: _filtered(a, b, False) + _filtered(b, a, False),
}


def combined(name: str, m: Machine, own: Value, /, *others: Value) -> Keyed:
    found, version = Keyed(set if own.cls is set else frozenset, m.birth()), own.version
    found.items = own.items[:]
    m.require(len(others) == 1 or name != "symmetric_difference")
    for other in others:
        members = _all_of(m, other) if name == "intersection" else new_set(set, m, other)
        found.items = [item for item in COMBINING[name](found, members) if item[0] is not False]
    m.require(own.version == version, CHANGED)
    found.values = [None] * len(found.items)
    return found


def combine(name: str, m: Machine, own: Value, other: Value, /) -> None:
    """In place. An iterator may look at the set, which Python changes after each of its items."""
    if type(other) is not Keyed and name in ("union", "difference"):
        for present, x in pulled(m, iterate(m, other)):
            (put if name == "union" else drop)(own, both(m.changing(own), present), x)
        return
    new, where = combined(name, m, own, other), m.changing(own)
    kept = [(both(present, negated(where)), x) for present, x in own.items]
    own.items = [item for item in kept if item[0] is not False]
    own.values = [None] * len(own.items)
    for present, x in new.items:
        put(own, both(where, present), x)


for _cls in set, frozenset, IntSet:
    native(_cls, splits=0)(partial(new_set, _cls))
for _name in COMBINING:
    native(getattr(set, _name), getattr(frozenset, _name), splits=1)(partial(combined, _name))
    native(getattr(set, f"{_name}_update".removeprefix("union_")), splits=1)(partial(combine, _name))

native(Syntax.SET, splits=0)(lambda m, *members: new_set(set, m, members))
native(set.copy)(lambda m, own, /: new_set(set, m, own))
native(set.clear)(lambda m, own, /: combine("intersection", m, own, ()))
native(set.add, splits=1)(lambda m, own, x, /: put(own, m.changing(own), x))
native(set.remove, splits=1)(lambda m, own, x, /: m.require(drop(own, m.changing(own), x)))
native(set.issubset, frozenset.issubset)(lambda m, a, b, /: is_subset(a, _all_of(m, b)))
native(set.issuperset, frozenset.issuperset)(lambda m, a, b, /: is_subset(_all_of(m, b), a))


def _all_of(m: Machine, x: Value) -> Keyed:
    """For a method that Python may end early, and so leave an iterator part read."""
    m.require(all(type(each) is not Iterating for _, each in options_of(x)), "this use of a generator on a set")
    return new_set(set, m, x)


@native(set.discard, splits=1)
def _discard(m: Machine, own: Value, x: Value, /) -> None:
    drop(own, m.changing(own), x)


@native(set.isdisjoint, frozenset.isdisjoint)
def _is_disjoint(m: Machine, own: Value, other: Value, /) -> Int:
    return negated(some(present for present, _ in _filtered(own, _all_of(m, other), True)))


# Dicts


@native(Syntax.DICT, splits=0)
def _display(m: Machine, *parts: Value) -> Keyed:
    found = Keyed(dict, m.birth())
    for key, value in zip(parts[::2], parts[1::2]):
        put(found, True, key, value)
    return found


@native(dict, dict.copy)
def _new_dict(m: Machine, given: Value = (), /) -> Keyed:
    found = Keyed(dict, m.birth())
    for present, pair in View(given, slice(None)).items() if issubclass(class_of(given), dict) else drained(m, given):
        m.require(type(pair) is tuple and len(pair) == 2, "a dict made of what may be no pairs")
        put(found, present, *pair)
    return found


@native(defaultdict)
def _new_defaultdict(m: Machine, missing: Value, /) -> Keyed:
    m.require(any(missing is each for each in (int, list, set)), "a defaultdict of other things than int, list and set")
    found = Keyed(defaultdict, m.birth())
    found.missing = missing
    return found


@native(Counter)
def _new_counter(m: Machine, given: Value = (), /) -> Keyed:
    m.require(not issubclass(class_of(given), dict), "a Counter made from a dict")
    found = Keyed(Counter, m.birth())
    for present, x in drained(m, given):
        put(found, present, x, _get(m, found, x, 0) + 1)
    return found


@native(dict.get, splits=1)
def _get(m: Machine, own: Value, key: Value, default: Value = None, /) -> Value:
    cases = [(hit, own.values[k]) for k, hit in hits(own, key)]
    return first_of(cases if some(hit for hit, _ in cases) is True else [*cases, (True, default)])


@native(dict.setdefault, splits=1)
def _set_default(m: Machine, own: Value, key: Value, default: Value = None, /) -> Value:
    put(own, m.changing(own), key, found := _get(m, own, key, default))
    return found


@native(dict.pop, splits=1)
def pop(m: Machine, own: Value, key: Value, default: Value = Marker.MISSING, /) -> Value:
    found = _present(m, own, key) if default is Marker.MISSING else _get(m, own, key, default)
    drop(own, m.changing(own), key)
    return found


def _present(m: Machine, own: Keyed, key: Value) -> Value:
    cases = [(hit, own.values[k]) for k, hit in hits(own, key)]
    m.require(some(hit for hit, _ in cases))
    return first_of(cases)


def get_item(m: Machine, own: Keyed, key: Value) -> Value:
    m.require(not is_set(own))
    if own.cls is Counter:
        return _get(m, own, key, 0)
    if own.cls is defaultdict and not m.holds(is_there := has(own, key)):
        new = m.call(own.missing)
        if type(new) is Listed:  # it is held by the dict, and so must not be taken for a copy
            new.born = new.born and new.born._replace(serial=-1)
        put(own, both(m.changing(own), negated(is_there)), key, new)
    return _present(m, own, key)


def _view(part: int | slice, m: Machine, own: Value, /) -> View:
    return View(own, part)


for _method, _part in (dict.keys, 0), (dict.values, 1), (dict.items, slice(None)):
    native(_method)(partial(_view, _part))

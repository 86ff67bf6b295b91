"""permstat's words and values, and the primitives that the compiler's plain-Python stand-ins rest on."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations

from permstat.algebra.values import IntSet, as_value
from permstat.compiler.library import catalog_calls, words
from permstat.compiler.primitives import constructors, indexing, objects
from permstat.compiler.refusal import Refusal
from permstat.families import Permutation, SignedPermutation, SubexcedantSequence, Word
from permstat.families.patterns import parts_of
from permstat.families.permutations import pattern_of
from permstat.transfer.derived.machine import Machine
from permstat.transfer.derived.natives import lists
from permstat.transfer.derived.natives.arithmetic import entry, index
from permstat.transfer.derived.natives.iteration import drained
from permstat.transfer.derived.natives.table import native
from permstat.transfer.derived.numbers import Int, both, either, every, less, negated, same, within
from permstat.transfer.derived.values import (
    RAISES,
    Iterating,
    Keyed,
    Listed,
    Value,
    certain,
    chosen,
    class_of,
    is_integer,
    is_set,
    listed,
    noun,
)

native(objects.is_a)(lambda m, x, *classes: issubclass(class_of(x), classes))
native(objects.is_an_iterator)(lambda m, x: type(x) is Iterating)
native(objects.class_for)(lambda m, x: class_of(x))
native(objects.fail)(lambda m, what=RAISES: m.require(False, what))
native(objects.refuse)(lambda m, what, *given: m.require(False, what.format(*(noun(x) for x in given))))
native(constructors.concatenated)(lists.joined)
native(constructors.recast)(lambda m, entries, cls: Listed(cls, certain(listed(entries).entries())))
native(indexing.peek)(lists.get_item)


@native(objects.known_parent)
def _parent(m: Machine, word: Value) -> Value:
    family = word.family if type(word) is Listed else None
    m.require(family is not None or class_of(word) is not Word, "the size or the family of a prefix or a copy")
    return family


@native(objects.at_compile_time)
def _by_python(m: Machine, function: Callable[..., object], *given: Value) -> Value:
    """One of permstat's own pure functions, on constants."""
    return m.outside.read(function, *map(m.outside.original, given))


native(pattern_of)(lambda m, given: _by_python(m, pattern_of, given))
native(parts_of)(lambda m, *given: _by_python(m, parts_of, *given))


def _is_member(cls: type, entries: list[Int]) -> Int:
    if cls is SubexcedantSequence:
        return every(within(x, 0, i) for i, x in enumerate(entries))
    if cls is SignedPermutation:
        entries = [chosen(less(x, 0), x * -1, x) for x in entries]
    are_letters = every(within(x, 1, len(entries)) for x in entries)
    return are_letters is not False and both(
        are_letters, every(negated(same(*pair)) for pair in combinations(entries, 2))
    )


@native(words.word_among)
def word_among(m: Machine, classes: tuple[type, ...], given: Listed) -> Listed:
    """As a word of the first class that takes it. That must be one class, whatever the word."""
    for cls in classes:
        if m.holds(is_member := _is_member(cls, given.entries())):
            return Listed(cls, certain(given.entries()))
        m.require(negated(is_member), words.NO_WORD)
    raise Refusal(words.NO_WORD)


@native(Permutation.inverse)
def _inverse(m: Machine, pi: Listed, /) -> Listed:
    if pi.inverse is None:
        m.require(class_of(pi) is Permutation)
        return Listed(Permutation, certain(lists.find(m, pi, x) + 1 for x in range(1, len(pi.items) + 1)))
    return pi.inverse


@native(as_value, catalog_calls.as_value)
def _as_value(m: Machine, result: Value) -> Value:
    if is_integer(result):
        return index(m, result)
    if class_of(result) is tuple:
        return lists.made(m, tuple, [(present, index(m, x)) for present, x in listed(result).items])
    if not (is_set(result) or class_of(result) in (list, range)):
        raise Refusal(f"a {noun(result)} as the value of a statistic")
    found = Keyed(IntSet)
    found.items = [(present, entry(m, x)) for present, x in drained(m, result, any_order=True)]
    found.values = [None] * len(found.items)
    for (p, x), (q, y) in combinations(found.items, 2) if class_of(result) is list else ():
        if (is_rising := less(x, y)) is not True:
            m.require(either(is_rising, negated(both(p, q))), "a list that stands for a set does not increase")
    return found

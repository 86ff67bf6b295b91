"""Stand-ins for what happens when a function calls a statistic or a map: the checks of its word and of its result.

Whatever depends on the statistic or the map alone is asked of Python while compiling, by `at_compile_time`.
"""

from __future__ import annotations

import math
from collections.abc import Callable

from permstat.algebra.entry import Entry, covers, on_any_words
from permstat.algebra.functions import PositionStatistic
from permstat.algebra.maps import Inverse, Map, PermutationCode, hook, image_of, keeps_kind, owner_of, steps_of
from permstat.algebra.statistics import OPERATORS, Binary, Operation, Statistic, value_kind, value_of
from permstat.algebra.values import IntSet, Parts
from permstat.compiler.foreign_classes import SageRational, SageSet, SageTuple
from permstat.compiler.library import sets
from permstat.compiler.library.words import NO_WORD, entries_of, size_of_word, word_among
from permstat.compiler.primitives.constructors import concatenated, layout
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.indexing import peek
from permstat.compiler.primitives.numbers import entry, index, is_integer, within
from permstat.compiler.primitives.objects import (
    at_compile_time,
    class_for,
    fail,
    is_a,
    is_an_iterator,
    known_parent,
    refuse,
)
from permstat.families import Family, Permutation, SignedPermutation, SignedPermutations, SubexcedantSequence, Word
from permstat.families.family import whole_families
from permstat.families.kind import kind_of
from permstat.families.narrowing import is_abstract, is_whole

Function = Callable[..., Item]


def _elements(entry: Entry) -> tuple[type, ...] | None:
    """The classes that a list may be read as; None unless it takes all the words of each. Python tries any others."""
    families = whole_families() if on_any_words(entry) else entry.families
    usual = [each for each in families if not kind_of(each).is_grown] or [
        each for each in families if not is_abstract(each)
    ]
    return tuple(each.Element for each in usual) if all(map(_is_a_class, usual)) else None


def _is_a_class(family: Family) -> bool:
    """Whether its members are just the words of one class."""
    return is_whole(family) and family.n is None and family.Element is not Word


def _takes(entry: Entry, cls: type) -> bool:
    is_signed = cls is SignedPermutation and covers(entry, SignedPermutations())
    return on_any_words(entry) or is_signed or cls in (_elements(entry) or ())


def in_domain(entry: Entry, word: Item) -> Item:
    if (family := known_parent(word)) is not None and at_compile_time(covers, entry, family):
        return word
    if (classes := at_compile_time(_elements, entry)) is None:
        refuse("a call of a statistic or a map on a narrower family")
    if is_a(word, Word):
        return word if at_compile_time(_takes, entry, class_for(word)) else fail(NO_WORD)
    if is_an_iterator(word) and len(classes) > 1:
        refuse("a word made from a {}", word)
    return word_among(classes, entries_of(word))


def value_on(statistic: Statistic, word: Item) -> Item:
    return value_of(statistic, in_domain(statistic, word))


def image_on(mapping: Map, word: Item) -> Item:
    return image_of(mapping, in_domain(mapping, word))


def call(entry: Entry, function: Function, word: Word) -> Item:
    return function(word)


def as_value(result: Item) -> Item:
    if is_integer(result):
        return index(result)
    if is_a(result, SageRational):
        return result.__index__()
    if is_a(result, SageSet):
        return as_value(set(layout(result)[0]))
    if is_a(result, tuple, Parts, SageTuple):
        return tuple([index(x) for x in result])
    if not is_a(result, set, frozenset, range, list):
        return fail("a value is no integer, set or tuple")
    members = sets.empty(IntSet)
    if sets.is_set(result) and sets.is_mask(result) and sets.is_mask(members):
        return sets.in_place(sets.update, members, result)
    if is_a(result, list) and not all(peek(result, k - 1) < peek(result, k) for k in range(1, len(result))):
        fail("a list that stands for a set does not increase")
    for x in sets.source_for(members, result):
        sets.add(members, entry(x))
    return members


def checked(statistic: Statistic, result: Item, word: Word) -> Item:
    return of_kind(at_compile_time(value_kind, statistic), as_value(result))


def of_kind(kind: str, value: Item) -> Item:
    own = "integer" if is_integer(value) else "tuple" if is_a(value, tuple) else "set"
    return value if own == kind else fail("a statistic gives values of two kinds")


def positions(statistic: PositionStatistic, word: Word) -> set[int]:
    found = set()
    for i in range(1, len(word) + 1):
        if _holds(statistic.predicate(word, i)):
            found.add(i)
    return found


def _holds(truth: Item) -> bool:
    return truth is not None and within(index(truth), 0, math.inf, "a predicate gives a negative number") != 0


def _values(operands: tuple[Statistic, ...], word: Word) -> tuple[Item, ...]:
    return concatenated((value_of(operands[0], word),), _values(operands[1:], word)) if len(operands) else ()


def operation(node: Operation, word: Word) -> Item:
    return as_value(node.rule(*concatenated((word,), _values(node.operands, word))))


def _operator(node: Binary) -> object:
    return OPERATORS[node.symbol]


def binary(node: Binary, word: Word, left: Item, right: Item) -> Item:
    return at_compile_time(_operator, node)(left, right)


def _codomain(mapping: Map, given: type) -> type | None:
    if keeps_kind(mapping):
        return given if given in (Permutation, SubexcedantSequence, SignedPermutation) else None
    return mapping.codomain.Element if _is_a_class(mapping.codomain) else None


def landed(mapping: Map, result: Item, word: Word) -> Item:
    if (cls := at_compile_time(_codomain, mapping, class_for(word))) is None:
        refuse("a call of a map into a narrower family, or into another kind of word")
    image = result if class_for(result) is cls else word_among((cls,), entries_of(result))
    return image if len(image) == size_of_word(word) else fail(NO_WORD)


def _steps(mapping: Map) -> tuple[Map, ...]:
    return tuple(steps_of(mapping))


def _through(steps: tuple[Map, ...], word: Word) -> Item:
    return _through(steps[1:], steps[0](word)) if len(steps) else word


def composed(mapping: Map, word: Word) -> Item:
    return _through(at_compile_time(_steps, mapping), word)


def inverted(mapping: Inverse, word: Word) -> Item:
    if len(at_compile_time(_steps, mapping)):
        return composed(mapping, word)
    found, owner = landed(mapping, at_compile_time(hook, mapping)(word), word), at_compile_time(owner_of, mapping)
    return fail("an inverse is wrong") if owner.spot_check and image_of(owner, found) != word else found


def by_table(mapping: Map | PermutationCode, word: Word) -> None:
    refuse("an inverse by table: define `decode`, or `invert`")

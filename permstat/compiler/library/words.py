"""Stand-ins for the constructors of permstat's words, and for those of their methods that do not compile as written."""

from __future__ import annotations

from collections.abc import Iterable

from permstat.compiler.foreign_classes import SageList
from permstat.compiler.limits import MAX_LETTERS
from permstat.compiler.primitives.constructors import recast
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.numbers import entry, is_integer, within
from permstat.compiler.primitives.objects import (
    at_compile_time,
    class_for,
    fail,
    is_a,
    is_an_iterator,
    known_parent,
    refuse,
)
from permstat.families import Permutation, SignedPermutation, SubexcedantSequence, Word

NO_WORD = "a word lies outside its family"


def entries_of(given: Item) -> list[int]:
    if not (is_a(given, list, tuple, range, SageList) or is_an_iterator(given)):
        refuse("a word made from a {}", given)
    return [entry(x) for x in given]


def _is_member(cls: type, entries: list[int]) -> bool:
    if cls is SubexcedantSequence:
        return all(0 <= x <= i for i, x in enumerate(entries))
    seen, n = 0, within(len(entries), 0, MAX_LETTERS, "a word is long")
    for x in entries:
        letter = abs(x) if cls is SignedPermutation else x
        seen |= 1 << letter if 1 <= letter <= n else 1
    return seen == (2 << n) - 2


def word_among(classes: tuple[type, ...], entries: list[int]) -> Item:
    if len(classes) == 0:
        return fail(NO_WORD)
    return recast(entries, classes[0]) if _is_member(classes[0], entries) else word_among(classes[1:], entries)


def new_word(cls: type, given: Item, /) -> Item:
    if is_a(given, str):
        return at_compile_time(cls, given)
    if is_a(given, Word):
        return given if class_for(given) is cls else fail(NO_WORD)
    return word_among((cls,), entries_of(given))


def trusted(cls: type, entries: Iterable[int]) -> Item:
    return recast(list(entries), cls)


def parent(word: Word, /) -> Item:
    family = known_parent(word)
    return refuse("the parent of a {}", word) if family is None else family


def size_of_word(word: Word) -> int:
    family = known_parent(word)
    return len(word) if family is None else entry(family.n)


def changed(word: Word, /, *arguments: Item) -> None:
    """Any of the methods that a word has closed."""
    fail()


def integer(value: Item, role: str) -> int:
    return entry(value)


def times(pi: Permutation, other: Item, /) -> Item:
    if is_integer(other):
        fail()
    if len(second := new_word(Permutation, other)) != len(pi):
        fail("permutations of two sizes are multiplied")
    return recast([second[x - 1] for x in pi], Permutation)


def rank(word: Word) -> int:
    if not is_a(word, Permutation, SubexcedantSequence):
        refuse("the rank of a word of another kind")
    found = 0
    for i, x in enumerate(word):
        if is_a(word, Permutation):
            found = found * (len(word) - i) + sum(word[j] < x for j in range(i + 1, len(word)))
        else:
            found = found * (i + 1) + x
    return found


def from_zero(*arguments: Item) -> None:
    refuse("a function of Permuta's or SymPy's own permutations")

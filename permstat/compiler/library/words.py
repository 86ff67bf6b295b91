"""permstat's own: making words, calling statistics and maps, and taking a function's result as a sweep does."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence

from permstat.algebra.entry import Entry, on_any_words
from permstat.algebra.functions import PositionStatistic
from permstat.algebra.maps import Inverse, Map, PermutationCode, hook, image_of, owner_of, steps_of
from permstat.algebra.occurrences import Occurrences
from permstat.algebra.statistics import OPERATORS, Binary, Operation, Statistic, value_kind, value_of
from permstat.algebra.values import IntSet, Parts
from permstat.compiler.library import sets
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.numbers import entry, index, is_integer, within
from permstat.compiler.primitives.objects import class_for, fail, hosted, is_a, is_an_iterator, refuse
from permstat.compiler.primitives.sequences import concatenated, deliver, layout, peek, recast
from permstat.compiler.shapes import MASK_BITS, MAX_LETTERS, SageList, SageRational, SageSet, SageTuple
from permstat.families import Permutation, SubexcedantSequence, Word
from permstat.families.family import whole_families
from permstat.families.growth import MAX_GROWN
from permstat.families.narrowing import is_whole
from permstat.families.pattern_forms import MAX_PATTERN
from permstat.families.patterns import Barred, Pattern, parts_of
from permstat.families.permutations import pattern_of

Function = Callable[..., Item]
_NO_WORD = "a word lies outside its family"


def _entries(given: Item) -> list[int]:
    if not (is_a(given, list, tuple, range, SageList) or is_an_iterator(given)):
        refuse("a word made from a {}", given)
    return [entry(x) for x in given]


def _is_member(cls: type, entries: list[int]) -> bool:
    if cls is SubexcedantSequence:
        return all(0 <= x <= i for i, x in enumerate(entries))
    seen, n = 0, within(len(entries), 0, MAX_LETTERS, "a word is long")
    for x in entries:
        seen |= 1 << x if 1 <= x <= n else 1
    return seen == (2 << n) - 2


def _word_among(classes: tuple[type, ...], entries: list[int]) -> Item:
    if len(classes) == 0:
        return fail(_NO_WORD)
    return recast(entries, classes[0]) if _is_member(classes[0], entries) else _word_among(classes[1:], entries)


def new_word(cls: type, given: Item, /) -> Item:
    if is_a(given, str):
        return hosted(cls, given)
    if is_a(given, Word):
        return given if class_for(given) is cls else fail(_NO_WORD)
    return _word_among((cls,), _entries(given))


def trusted(cls: type, entries: Iterable[int]) -> Item:
    return recast(list(entries), cls)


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


def _matches(word: Word, letters: Sequence[int], glued: Item, boxes: Sequence[int]) -> Iterator[list[int]]:
    """One list, set to each occurrence in turn. `boxes` has a mask of rows for each column, if any is shaded."""
    chosen, j, i = [0] * len(letters), 0, 0
    while j >= 0:
        if i > len(word) - len(letters) + j or (j in glued and i > chosen[j - 1] + 1):
            j -= 1
            i = chosen[j]
        elif all(_side(word[chosen[k]], word[i]) == _side(letters[k], letters[j]) for k in range(j)):
            chosen[j] = i
            if j < len(letters) - 1:
                j += 1
            elif len(boxes) == 0 or _is_clear(word, chosen, boxes):
                yield chosen
        i += 1


def _is_clear(word: Word, chosen: list[int], boxes: Sequence[int]) -> bool:
    return not any(
        boxes[sum(k < i for k in chosen)] >> sum(word[k] < x for k in chosen) & 1
        for i, x in enumerate(word)
        if i not in chosen
    )


def _side(x: int, y: int) -> int:
    return (x > y) - (x < y)


def _is_a_mesh(part: Pattern) -> bool:
    return bool(part.letters) and not (isinstance(part, Barred) and len(part.bars) > 1)


def _matches_of(word: Word, part: Pattern) -> Iterator[list[int]]:
    if not hosted(_is_a_mesh, part):
        refuse("a pattern with several bars, or with no letters")
    return _matches(word, hosted(_letters, part), part.glued, hosted(_boxes, part))


def _sought(pi: Permutation, pattern: Item) -> Iterator[list[int]]:
    if is_a(pattern, str, Occurrences):
        return _matches_of(pi, hosted(pattern_of, pattern))
    letters = new_word(Permutation, pattern)
    within(len(letters), 1, MAX_PATTERN, "a pattern is empty or long")
    return _matches(pi, letters, (), ())


def has_pattern(pi: Permutation, pattern: Item) -> bool:
    return any(True for _ in _sought(pi, pattern))


def pattern_positions(pi: Permutation, pattern: Item) -> list[list[int]]:
    return [list(places) for places in _sought(pi, pattern)]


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


def avoids(pi: Permutation, pattern: Item) -> bool:
    return not has_pattern(pi, pattern)


def _parts(node: Occurrences) -> tuple[Pattern, ...]:
    return tuple(parts_of(node.pattern))


def _letters(part: Pattern) -> list[int]:
    return list(part.letters)


def _boxes(part: Pattern) -> Sequence[int]:
    columns = range(len(part.letters) + 1)
    return [sum(1 << row for c, row in part.shading if c == column) for column in columns] if part.shading else ()


def _counted(parts: tuple[Pattern, ...], word: Word) -> int:
    if len(parts) == 0:
        return 0
    return sum(1 for _ in _matches_of(word, parts[0])) + _counted(parts[1:], word)


def occurrences(node: Occurrences, word: Word) -> int:
    return _counted(hosted(_parts, node), word)


# Calling an entry. Python itself answers what can be asked of the entry alone.


def _elements(entry: Entry) -> tuple[type, ...] | None:
    """The classes of its words; None unless it takes all the words of each."""
    homes = whole_families() if on_any_words(entry) else entry.families
    return tuple(home.Element for home in homes) if all(is_whole(home) and home.n is None for home in homes) else None


def _takes(entry: Entry, cls: type) -> bool:
    return on_any_words(entry) or cls in (_elements(entry) or ())


def in_domain(entry: Entry, word: Item) -> Item:
    if (classes := hosted(_elements, entry)) is None:
        refuse("a call of a statistic or a map on a narrower family")
    if is_a(word, Word):
        return word if hosted(_takes, entry, class_for(word)) else fail(_NO_WORD)
    if is_an_iterator(word) and len(classes) > 1:
        refuse("a word made from a {}", word)
    return _word_among(classes, _entries(word))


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
    return _of_kind(hosted(value_kind, statistic), as_value(result))


def _of_kind(kind: str, value: Item) -> Item:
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
    return hosted(_operator, node)(left, right)


def _codomain(mapping: Map) -> type | None:
    family = mapping.codomain
    return family.Element if is_whole(family) and family.n is None else None


def landed(mapping: Map, result: Item, word: Word) -> Item:
    if (cls := hosted(_codomain, mapping)) is None:
        refuse("a call of a map into a narrower family")
    image = result if class_for(result) is cls else _word_among((cls,), _entries(result))
    return image if len(image) == len(word) else fail(_NO_WORD)


def _steps(mapping: Map) -> tuple[Map, ...]:
    return tuple(steps_of(mapping))


def _through(steps: tuple[Map, ...], word: Word) -> Item:
    return _through(steps[1:], steps[0](word)) if len(steps) else word


def composed(mapping: Map, word: Word) -> Item:
    return _through(hosted(_steps, mapping), word)


def inverted(mapping: Inverse, word: Word) -> Item:
    if len(hosted(_steps, mapping)):
        return composed(mapping, word)
    found, owner = landed(mapping, hosted(hook, mapping)(word), word), hosted(owner_of, mapping)
    return fail("an inverse is wrong") if owner.spot_check and image_of(owner, found) != word else found


def for_a_peer(*arguments: Item) -> None:
    refuse("a function of Permuta's or SymPy's own permutations")


def by_table(mapping: Map | PermutationCode, word: Word) -> None:
    refuse("an inverse by table: define `decode`, or `invert`")


# What a sweep does with one word


def integer_valued(function: Function, word: Word) -> None:
    deliver(_of_kind("integer", as_value(function(word))))


def set_valued(function: Function, word: Word) -> None:
    members = _of_kind("set", as_value(function(word)))
    if sets.is_mask(members):
        deliver(sets.bits(members))
    else:
        deliver(sum(1 << within(x, 0, MASK_BITS - 1, "a member is negative or large") for x in members))


def _field(length: int) -> tuple[int, int]:
    """The bits that each entry of a tuple has in its key, and what is added to the entry to make it positive."""
    width = min(56 // max(length, 1), 28)
    return width, (width >= 8) << width - 1


def tuple_valued(function: Function, word: Word) -> None:
    entries, key = _of_kind("tuple", as_value(function(word))), 0
    width, offset = _field(within(len(entries), 0, 15, "a tuple has more than 15 entries"))
    for x in entries:
        if (x + offset) >> width != 0:
            fail("a tuple's entry is too large for its length")
        key = key << width | x + offset
    deliver(key << 4 | len(entries))


def unpacked(key: int) -> tuple[int, ...]:
    """The tuple that `tuple_valued` has delivered. This runs in Python."""
    width, offset = _field(length := key & 15)
    return tuple((key >> 4 + k * width) % (1 << width) - offset for k in reversed(range(length)))


def image_valued(function: Function, word: Word) -> None:
    image = function(word)
    entries = image if is_a(image, list) else _entries(image)
    if len(entries) != len(word):
        fail(_NO_WORD)
    for k in range(len(word)):
        deliver(within(entry(peek(entries, k)), 0, 127, _NO_WORD), k)


def truth_valued(function: Function, word: Word) -> None:
    deliver(bool(function(word)))


def _below(x: int) -> int:
    """The mask of the letters under x."""
    return (1 << min(max(x, 0), MAX_GROWN + 1)) - 1


def _mask_of(offered: Item) -> int:
    if is_a(offered, range) and layout(offered)[2] == 1:
        return _below(layout(offered)[1]) & ~_below(layout(offered)[0])
    if sets.is_set(offered) and sets.is_mask(offered):
        return sets.bits(offered) & _below(MAX_GROWN + 1)
    mask = 0
    for x in offered:
        mask |= 1 << x if 0 <= entry(x) <= MAX_GROWN else 0
    return mask


def letters_valued(function: Function, prefix: Word) -> None:
    deliver(_mask_of(function(prefix)))

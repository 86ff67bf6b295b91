"""The entry points of compiled programs: one for each role that a function can have in a sweep.

Each calls the user's function on one word, checks the result as a sweep in Python would, and stores it.
"""

from __future__ import annotations

from permstat.compiler.library import sets
from permstat.compiler.library.catalog_calls import Function, as_value, of_kind
from permstat.compiler.library.words import NO_WORD, entries_of
from permstat.compiler.limits import MASK_BITS
from permstat.compiler.primitives.constructors import layout
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.indexing import peek
from permstat.compiler.primitives.numbers import entry, within
from permstat.compiler.primitives.objects import fail, is_a
from permstat.compiler.primitives.output import store_result
from permstat.families import Word
from permstat.families.free_growth import OUTSIDE
from permstat.families.growth import MAX_GROWN


def integer_valued(function: Function, word: Word) -> None:
    store_result(of_kind("integer", as_value(function(word))))


def set_valued(function: Function, word: Word) -> None:
    members = of_kind("set", as_value(function(word)))
    if sets.is_mask(members):
        store_result(sets.bits(members))
    else:
        store_result(sum(1 << within(x, 0, MASK_BITS - 1, "a member is negative or large") for x in members))


def _field(length: int) -> tuple[int, int]:
    """The bits that each entry of a tuple has in its key, and what is added to the entry to make it positive."""
    width = min(56 // max(length, 1), 28)
    return width, (width >= 8) << width - 1


def tuple_valued(function: Function, word: Word) -> None:
    entries, key = of_kind("tuple", as_value(function(word))), 0
    width, offset = _field(within(len(entries), 0, 15, "a tuple has more than 15 entries"))
    for x in entries:
        if (x + offset) >> width != 0:
            fail("a tuple's entry is too large for its length")
        key = key << width | x + offset
    store_result(key << 4 | len(entries))


def unpacked(key: int) -> tuple[int, ...]:
    """The tuple that `tuple_valued` has stored. This runs in Python."""
    width, offset = _field(length := key & 15)
    return tuple((key >> 4 + k * width) % (1 << width) - offset for k in reversed(range(length)))


def image_valued(function: Function, word: Word, length: int | None = None) -> None:
    image, needed = function(word), len(word) if length is None else length
    entries = image if is_a(image, list) else entries_of(image)
    if len(entries) != needed:
        fail(NO_WORD)
    for k in range(needed):
        store_result(within(entry(peek(entries, k)), -127, 126, NO_WORD), k)


def truth_valued(function: Function, word: Word) -> None:
    store_result(bool(function(word)))


def _below(x: int) -> int:
    """The mask of the letters under x."""
    return (1 << min(max(x, 0), MAX_GROWN + 1)) - 1


def _mask_of(offered: Item, least: int) -> int:
    if is_a(offered, range) and layout(offered)[2] == 1:
        start, stop = layout(offered)[0] - least, layout(offered)[1] - least
        is_beyond: bool = start < stop and (start < 0 or stop > MAX_GROWN + 1)
        return _below(stop) & ~_below(start) | OUTSIDE * is_beyond
    if least == 0 and sets.is_set(offered) and sets.is_mask(offered):
        return sets.bits(offered) & OUTSIDE - 1 | OUTSIDE * (sets.bits(offered) >= OUTSIDE)
    mask = 0
    for x in sets.in_any_order(offered):
        place = entry(x) - least
        mask |= 1 << place if 0 <= place <= MAX_GROWN else OUTSIDE
    return mask


def letters_valued(function: Function, prefix: Word, least: int = 0) -> None:
    store_result(_mask_of(function(prefix), least))

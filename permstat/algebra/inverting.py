"""Inverting a map that has no inverse of its own, by a table of its values."""

from __future__ import annotations

import math
import weakref
from collections.abc import Callable

from permstat.algebra.entry import Entry
from permstat.errors import LimitError, NoInverseError
from permstat.families import Family, Word
from permstat.families.listing import Entries
from permstat.families.listing_choice import BlockTests, chosen_listing
from permstat.families.word import size_of_word
from permstat.reading.integers import spelled

MAX_INVERTED = math.factorial(9)
"""The most words of one size in a table."""

_tables: dict[int, dict[Family, dict[Entries, Entries]]] = {}


def _table(
    mapping: Entry, forward: Callable[[Word], Word], family: Family, hook: str, tests: BlockTests
) -> dict[Entries, Entries]:
    if chosen_listing(family, tests).extent(MAX_INVERTED) > MAX_INVERTED:
        raise LimitError(f"inverting {mapping} at n = {family.n} takes too large a table: define its {hook}")
    table: dict[Entries, Entries] = {}
    for word in family:
        image = tuple(forward(word))
        if (other := table.setdefault(image, tuple(word))) != word:
            raise NoInverseError(
                f"{mapping} has no inverse: it sends both {spelled(other)} and {word} to {spelled(image)}"
            )
    return table


def looked_up(
    mapping: Entry, forward: Callable[[Word], Word], domain: Family, image: Word, hook: str, tests: BlockTests
) -> Word:
    """The word that `forward` sends to `image`. `hook` names the method that would spare the table."""
    if id(mapping) not in _tables:
        weakref.finalize(mapping, _tables.pop, id(mapping), None)
    tables, sized = _tables.setdefault(id(mapping), {}), domain.of_size(size_of_word(image))
    found = tables.get(sized, {}).get(tuple(image))
    if found is None or forward(sized(found)) != image:  # the map may have changed since
        tables[sized] = _table(mapping, forward, sized, hook, tests)
        found = tables[sized].get(tuple(image))
    if found is None:
        raise NoInverseError(f"{mapping} has no inverse: it sends no word to {spelled(image)}")
    return sized(found)

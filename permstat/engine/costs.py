"""What a sweep would cost. Times are reckoned, on the transfer-matrix method's scale, and never measured."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from permstat.algebra.entry import Entry, children_of
from permstat.algebra.maps import Map
from permstat.algebra.occurrences import Occurrences
from permstat.algebra.statistics import Operation, Statistic
from permstat.errors import LimitError
from permstat.evaluation.choice import has_fast_form
from permstat.evaluation.listings import listing_of
from permstat.families import Family
from permstat.families.narrowing import is_filter, is_numbered, patterns_of, statistics_in
from permstat.families.parent import base_of, defines, length_of
from permstat.families.patterns import parts_of

# Nanoseconds a word. `python -m tests.benchmarks choices` shows whether they still lead to the right method.
_WORD, _SET, _FAST_FORM, _MAP, _COMPILED, _PLACING = 8, 15, 10, 35, 100, 0.5


class Cost(NamedTuple):
    """Roughly, on one core. All are infinite if the sweep cannot be done, or cannot be foreseen."""

    words: float
    seconds: float
    memory: float


def _nodes(entries: Sequence[Entry]) -> list[Entry]:
    """Those of some trees, each once."""
    found = {id(entry): entry for entry in entries}
    found |= {id(node): node for entry in entries for node in _nodes(children_of(entry))}
    return list(found.values())


def _nanoseconds(node: Entry, n: int) -> float:
    if isinstance(node, Occurrences):
        return _PLACING * sum(part.placings(n) for part in parts_of(node.pattern))
    if children_of(node) or isinstance(node, Operation):
        return 0
    return _COMPILED if not has_fast_form(node) else _MAP if isinstance(node, Map) else _FAST_FORM


def start_of_states(counted: Sequence[Statistic], family: Family) -> float:
    """The seconds that the transfer-matrix method takes at any size: to check itself, and to choose a direction."""
    nodes = _nodes([*counted, *statistics_in(family)])
    patterns = parts_of(*patterns_of(family), *(node.pattern for node in nodes if isinstance(node, Occurrences)))
    return 0.15 + 0.05 * min(sum(len(pattern.letters[1:]) for pattern in patterns), 12)


def sweep_of(counted: Sequence[Statistic], family: Family) -> Cost:
    """That of tallying some statistics on a family of one size; with none, of counting its members."""
    if not counted and is_numbered(family):
        return Cost(0, 0, 0)
    n, statistics = length_of(family), [*counted, *statistics_in(family)]
    if defines(base_of(family), "__iter__") and n > 7:
        return Cost(math.inf, math.inf, 0)
    try:
        words, listing, memory = listing_of(family).outlay(in_blocks=bool(counted))
    except LimitError:
        return Cost(math.inf, math.inf, 0)
    each = sum(_nanoseconds(node, n) for node in _nodes(statistics)) + _COMPILED * is_filter(base_of(family))
    each += _WORD * bool(statistics) + _SET * sum(statistic.set_valued for statistic in counted)
    return Cost(words, (listing + words * each) / 1e9, memory)

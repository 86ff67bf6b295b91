"""The statistics' steppers, by which the transfer-matrix method reads a word one letter at a time.

A stepper stays here only while it is over twice as quick as the automaton that is derived from the definition.
"""

from __future__ import annotations

import operator
from itertools import product

from permstat.algebra.maps import declare_symmetry
from permstat.algebra.statistics import Statistic
from permstat.catalog.fast.stepping import (
    Members,
    Relation,
    ahead,
    all_values,
    by_pairs,
    by_successors,
    by_triples,
)
from permstat.catalog.maps.symmetries import complement, identity, inverse, reflect, reverse
from permstat.catalog.paper.b import b
from permstat.catalog.statistics.descents import Asc, Des, Ides
from permstat.catalog.statistics.excedances import Drop, Exc, Fix, Wexc
from permstat.catalog.statistics.mahonian import inv
from permstat.catalog.statistics.multisets import admitted_letter, content
from permstat.catalog.statistics.neighbours import Dasc, Ddes, Peak, Valley
from permstat.catalog.statistics.records import Lrmax, Lrmin, Rlmax, Rlmin
from permstat.catalog.statistics.subexcedant import Plat, Posz, Row, dist
from permstat.families import SubexcedantSequences, Words
from permstat.families.steppers import Stepper, attach
from permstat.language.decorators import stepper
from permstat.language.registry import stats

# Descents


by_pairs(Des, operator.gt)
by_pairs(Asc, operator.lt)
for _backward in (False, True):
    by_successors(Des, read=not _backward, backward=_backward, inverse=True)
    by_successors(Asc, read=_backward, backward=_backward, inverse=True)


by_successors(Ides, read=True, backward=False, inverse=False)
by_successors(Ides, read=False, backward=True, inverse=False)


@stepper(Ides, letters="order", inverse=True, backward=True)
def _(above: int, x: int, i: int, n: int) -> tuple[int, bool]:
    return x, i < n and above < x


@stepper(Ides, inverse=True)
def _(below: int, x: int, i: int, n: int) -> tuple[int, Members]:
    return x, i > 1 and x < below and {below}


@stepper(stats.ides, letters="order", inverse=True)
def _(below: int, x: int, i: int, n: int) -> tuple[int, bool]:
    return x, i > 1 and x < below


# Records


def _step_records(records: Statistic, beats: Relation, backward: bool, inverse: bool = False) -> None:
    """A record beats all that has been read; and read the other way, all the unused values."""

    @stepper(records, letters="order", backward=backward, inverse=inverse)
    def _(best: int | None, x: int, i: int, n: int) -> tuple[int, bool]:
        return (x, True) if best is None or beats(x, best) else (best, False)

    @stepper(records, letters="rank", backward=not backward, inverse=inverse)
    def _(state: None, x: int, i: int, n: int) -> tuple[None, bool]:
        return None, x == (0 if beats(0, 1) else n - i if backward else i - 1)


def _step_on_trust(records: Statistic, beats: Relation, backward: bool) -> None:
    """On sequences, read the other way: a letter counts as a record until one comes that it does not beat."""

    def is_safe(y: int, i: int, n: int) -> bool:
        return i == 1 or y >= i - 1 if backward else i == n

    @stepper(records, start=(), backward=backward, on=SubexcedantSequences)
    def _(held: tuple[tuple[int, int], ...], x: int, i: int, n: int) -> tuple[object, set[int]]:
        held = (*(pair for pair in held if beats(pair[0], x)), (x, i))
        return tuple(pair for pair in held if not is_safe(pair[0], i, n)), {j for y, j in held if is_safe(y, i, n)}

    @stepper(stats[records.name.lower()], start=(), backward=backward, on=SubexcedantSequences)
    def _(held: tuple[int, ...], x: int, i: int, n: int) -> tuple[object, int]:
        kept = [y for y in held if beats(y, x)] + [x]
        return tuple(y for y in kept if not is_safe(y, i, n)), len(kept) - len(held)


for _records_of, _beats, _is_from_right in [
    (Lrmax, operator.gt, False),
    (Lrmin, operator.lt, False),
    (Rlmax, operator.gt, True),
    (Rlmin, operator.lt, True),
]:
    _step_records(_records_of, _beats, _is_from_right)
    _step_records(_records_of, operator.gt if _is_from_right else operator.lt, _beats is operator.gt, inverse=True)

_step_on_trust(Lrmax, operator.gt, backward=True)
_step_on_trust(Rlmax, operator.gt, backward=False)
_step_on_trust(Rlmin, operator.lt, backward=False)
stepper(Lrmin, backward=True, on=SubexcedantSequences)(lambda state, x, i, n: (None, i == 1))


# Subexcedant sequences


@stepper(Row, start=frozenset(), backward=True, on=SubexcedantSequences)
def _(later: frozenset[int], x: int, i: int, n: int) -> tuple[frozenset[int], bool]:
    return (later | {x}) - {0, i - 1}, x != 0 and x not in later  # i - 1 cannot stand further left


@stepper(dist, start=frozenset())
@stepper(stats.row, start=frozenset({0}))
def _(earlier: frozenset[int], x: int, i: int, n: int) -> tuple[frozenset[int], bool]:
    return earlier | {x}, x not in earlier


@stepper(dist, start=frozenset(), backward=True, on=SubexcedantSequences)
def _(later: frozenset[int], x: int, i: int, n: int) -> tuple[frozenset[int], bool]:
    return (later | {x}) - {0, i - 1}, i == 1 or (x != 0 and x not in later)  # 0 is counted where it is sure to be


by_pairs(Plat, operator.eq)
for _backward in (False, True):
    stepper(Posz, backward=_backward)(lambda state, x, i, n: (None, x == 0))


# Excedances. On all permutations their derived automata are quicker. But on a sparse class a stepper meets only a
# few of its states, while a derivation builds them all.


def _step_against_positions(positions: Statistic, relation: Relation, backward: bool, inverse: bool) -> None:
    @stepper(positions, start=all_values, letters="rank", backward=backward, inverse=inverse)
    def _(unused: tuple[int, ...], x: int, i: int, n: int) -> tuple[tuple[int, ...], bool]:
        return ahead(unused, x, i, backward), relation(i, unused[x]) if inverse else relation(unused[x], i)


for _direction in product((False, True), repeat=2):
    _step_against_positions(Exc, operator.gt, *_direction)
    _step_against_positions(Wexc, operator.ge, *_direction)
    _step_against_positions(Drop, operator.lt, *_direction)
    _step_against_positions(Fix, operator.eq, *_direction)


# Inversions


for _inverse in (False, True):
    stepper(inv, letters="rank", inverse=_inverse)(lambda state, x, i, n: (None, x))
    stepper(inv, letters="rank", inverse=_inverse, backward=True)(lambda state, x, i, n: (None, i - 1 - x))


@stepper(inv, start=(), on=SubexcedantSequences)
@stepper(inv, start=(), on=Words)
def _(earlier: tuple[int, ...], x: int, i: int, n: int) -> tuple[tuple[int, ...], int]:
    return tuple(sorted([*earlier, x])), sum(y > x for y in earlier)


@stepper(inv, start=(), backward=True, on=SubexcedantSequences)
def _(later: tuple[int, ...], x: int, i: int, n: int) -> tuple[tuple[int, ...], int]:
    return tuple(sorted(y for y in (*later, x) if y < i - 2)), sum(y < x for y in later)


# Words with repeated letters. A tuple is gained whole, at the last letter.


@stepper(content, start=())
def _(counts: tuple[int, ...], x: int, i: int, n: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
    if x != 0:
        counts += (0,) * (admitted_letter(x) - len(counts))
        counts = (*counts[: x - 1], counts[x - 1] + 1, *counts[x:])
    return counts, counts if i == n else ()


# Neighbours


by_triples(Peak, operator.lt, operator.gt)
by_triples(Valley, operator.gt, operator.lt)
by_triples(Ddes, operator.gt, operator.gt)
by_triples(Dasc, operator.lt, operator.lt)


# The code b, whose definition builds lists that no diagram can follow far. Each letter gains its entry of the code.

Slice = tuple[tuple[int, ...], tuple[int, ...]]


def _cut(state: Slice, x: int, i: int, n: int) -> tuple[Slice, int]:
    """The sizes of the slice's intervals and their labels, both from the lowest interval up. That one holds 0."""
    (sizes, labels), v, below = state, 0, x + 1
    while below >= sizes[v]:
        v, below = v + 1, below - sizes[v]
    above = sizes[v] - below - 1
    kept = labels if above else labels[:v] + labels[v + 1 :]
    pieces = (below,) * bool(below) + (above,) * bool(above)
    return (sizes[:v] + pieces + sizes[v + 1 :], (i, *kept[not below :])), labels[v]


attach(b, Stepper(_cut, lambda n: ((n + 1,), (0,)), "rank", False, False, None))


# A symmetry only changes the way in which a word is read, so steppers serve after one too


declare_symmetry(identity, "identity")
declare_symmetry(inverse, "inverse")
declare_symmetry(reverse, "reverse")
declare_symmetry(complement, "complement")
declare_symmetry(reflect, "complement")

"""All the automata of a design, run side by side. A joint state has a column entry for each."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import reduce
from typing import NamedTuple

import numpy as np

from permstat.errors import FunctionError
from permstat.evaluation.arrays import from_integers
from permstat.evaluation.keys import distinct
from permstat.families import Word
from permstat.families.narrowing import widest
from permstat.families.rows import Array
from permstat.families.steppers import Stepper
from permstat.transfer.automata import Automaton, Gain, Stepping
from permstat.transfer.budget import Budget, OutOfTime
from permstat.transfer.design import Definition, Design, Part
from permstat.transfer.directions import Layers
from permstat.transfer.forms import Term
from permstat.transfer.pattern_automaton import Matching
from permstat.transfer.unsupported import Unsupported

MAX_MEMBER = 1000
"""Of a set that is kept as a mask."""
_TRIAL = 0.3
"""Seconds for finding out whether a stepper's gains are ever negative."""


class Edges(NamedTuple):
    """The steps that the guards allow: which they are, the joint states that they reach, and what they add."""

    kept: Array
    states: list[Array]
    gained: Array
    """For each step, an index into the gains."""
    gains: list[Array]
    """A column for each of the design's totals."""


def _unused(layers: Layers) -> Stepper:
    """It turns a rank into a value, at the cost of a state for each set of values."""

    def step(values: tuple[int, ...], x: int, i: int, n: int) -> tuple[Sequence[int], int]:
        return layers.after(values, x) if layers.is_signed else values[:x] + values[x + 1 :], values[x]

    return Stepper(step, tuple(layers.letters), "rank", False, False, None)


def _sees_values(part: Part) -> bool:
    return isinstance(part.source, Stepper) and part.source.letters == "value" and not part.layers.repeats


def _automaton(part: Part, element: type[Word], budget: Budget, most: int | None = None) -> Automaton:
    """Past the `most` occurrences of a pattern, a letter is refused."""
    if isinstance(part.source, Stepper):
        return Stepping(part.name, part.source, part.role, part.layers, budget)
    if isinstance(part.source, Definition):
        from permstat.transfer.derived.definitions import Derived

        return Derived(part, element, budget)
    return Matching(part.source, 0 if part.role == "guard" else most, part.layers, budget)


def _never_falls(term: Term, part: Part, element: type[Word], budget: Budget) -> bool:
    """Whether no letter takes anything from the term. Its automaton is given every letter in every state."""
    if term.measure in ("size", "mask") or isinstance(part.source, list):
        return True
    layers, trial = part.layers, Budget(budget.memory, _TRIAL) if isinstance(part.source, Stepper) else budget
    with suppress(FunctionError, OutOfTime):
        automaton = _automaton(part, element, trial)
        for done in range(layers.n):
            shown = np.array(layers.letters) if _sees_values(part) else np.arange(layers.width(done))
            states, letters = np.arange(automaton.size).repeat(len(shown)), np.tile(shown, automaton.size)
            gains = automaton.advance(done, states, letters).gains
            if any(gain < 0 if isinstance(gain, int) else min(gain, default=0) < 0 for gain in gains):
                return False
        return True
    return False


class Product:
    """It goes over the letters once."""

    def __init__(self, design: Design, budget: Budget) -> None:
        self._design, self._budget, self.parts = design, budget, list(design.parts)
        terms = [term for total in design.totals for term, _ in total.terms]
        self._gains_letters = any(map(self._is_of_letter, terms))
        self._first = int(self._gains_letters or any(map(_sees_values, self.parts)))
        """The index of the design's first part."""
        if self._first:
            self.parts.insert(0, Part("the set of unused values", _unused(design.layers), "integer", design.layers))
        element = widest(design.family).Element
        self.ceilings = [
            each
            for each in design.ceilings
            if all(_never_falls(term, design.parts[term.part], element, budget) for term, _ in each.total.terms)
        ]
        """Those that a prefix cannot come back under, once it has passed them."""
        limits = [(term.part, max(c.most // abs(k), 0)) for c in self.ceilings for term, k in c.total.terms]
        most = dict(sorted(limits, reverse=True))
        self.automata = [
            _automaton(part, element, budget, most.get(k - self._first)) for k, part in enumerate(self.parts)
        ]

    def _is_of_letter(self, term: Term) -> bool:
        """Whether a member that the term gains is the letter that is read, and not the position that the walk is at."""
        return (
            term.measure in ("sum", "mask")
            and term.of_letters != self._design.parts[term.part].layers.direction.inverse
        )

    def is_under_ceilings(self, totals: Sequence[Array]) -> Array:
        """For columns of the design's totals."""
        values = [(each, totals[self._design.totals.index(each.total)]) for each in self.ceilings]
        return reduce(np.logical_and, [own <= c.most if c.sign > 0 else own >= -c.most for c, own in values])

    def start(self, copies: int = 1) -> list[Array]:
        """The joint state of the empty prefix."""
        return [np.zeros(copies, np.int32) for _ in self.parts]

    def advance(self, done: int, states: Sequence[Array], sources: Array, letters: Array) -> Edges:
        """Give each of some letters to the joint state at the index beside it."""
        layers = self._design.layers
        self._budget.spend(len(sources) * (60 + 25 * len(self.parts)))
        self._budget.need(len(sources) * (48 + 10 * len(self.parts)))
        kept, values = np.arange(len(sources)), letters
        reached, gained, gains = list[Array](), list[Array](), list[Sequence[Gain]]()
        for k, (part, automaton) in enumerate(zip(self.parts, self.automata)):
            shown, top = (values, layers.n + 1) if _sees_values(part) else (letters, layers.width(done) - 1)
            own, shown = states[k][sources], top - shown if part.layers.direction.mirrored else shown
            firsts, pairs = distinct([own, shown])
            moves = automaton.advance(done, own[firsts], shown[firsts])
            reached.append(moves.targets[pairs])
            gains.append(moves.gains)
            gained.append(np.zeros(len(kept), np.int8) if part.role == "guard" else moves.gained[pairs])
            if (moves.targets < 0).any():
                alive = np.flatnonzero(reached[k] >= 0)
                kept, sources, letters, values = kept[alive], sources[alive], letters[alive], values[alive]
                reached, gained = [column[alive] for column in reached], [column[alive] for column in gained]
            if k < self._first:
                values = np.array(moves.gains, np.int16)[gained[k]]
        self._budget.need(len(kept) * 48)
        firsts, kinds = distinct([values * self._gains_letters, *gained[self._first :]])
        met = [[own[j] for j in column[firsts].tolist()] for own, column in zip(gains, gained)][self._first :]
        rows = [self._increments(done, *each) for each in zip(values[firsts].tolist(), *met)]
        numbers = {row: j for j, row in enumerate(dict.fromkeys(rows))}
        columns = [from_integers([row[k] for row in numbers]) for k in range(len(self._design.totals))]
        return Edges(kept, reached, np.array([numbers[row] for row in rows], np.int32)[kinds], columns)

    def _increments(self, done: int, value: int, *gains: Gain) -> tuple[int, ...]:
        totals = self._design.totals
        sums = (sum(k * self._measured(term, gains[term.part], done, value) for term, k in t.terms) for t in totals)
        return tuple(added % total.modulus if total.modulus else added for added, total in zip(sums, totals))

    def _measured(self, term: Term, gain: Gain, done: int, value: int) -> int:
        name, _, _, layers = self._design.parts[term.part]
        if isinstance(gain, tuple):
            return self._design.tuples.setdefault(gain, len(self._design.tuples))
        if not isinstance(gain, frozenset):
            if not gain or term.measure in ("integer", "size"):
                return int(gain)
            letter = layers.n + 1 - value if layers.direction.mirrored else value
            gain = frozenset([letter if self._is_of_letter(term) else layers.position(done)])
        elif gain and term.of_letters:
            raise Unsupported(f"letters({name})", "is known only after its letters, in the directions that are open")
        if term.measure != "mask":
            return len(gain) if term.measure == "size" else sum(gain)
        if not all(0 <= member <= MAX_MEMBER for member in gain):
            raise Unsupported(name, f"has members outside 0..{MAX_MEMBER}")
        return sum(1 << member for member in gain)

"""From a statistic, a family or a mesh pattern to its diagram, and that as one of a walk's automata."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from permstat.algebra.maps import Map, image_of
from permstat.algebra.statistics import Statistic, value_of
from permstat.compiler.bytecode import IS_READ
from permstat.compiler.library.sets import in_any_order
from permstat.compiler.primitives.numbers import entry
from permstat.compiler.primitives.objects import fail, is_a
from permstat.compiler.refusal import UNKNOWN_PYTHON, Obstacle, Refusal, Refused
from permstat.evaluation.plan import Plan
from permstat.families import Family, Word, steppers
from permstat.families.family import prefix_family
from permstat.families.kind import OWN_WORDS, kind_of
from permstat.families.membership import grows
from permstat.families.narrowing import is_widest
from permstat.families.patterns import Pattern
from permstat.families.rows import Array
from permstat.families.word import trusted
from permstat.transfer.automata import Moves, Stepping
from permstat.transfer.budget import Budget
from permstat.transfer.derived import numbers
from permstat.transfer.derived.alphabets import Alphabet, Letter, alphabet_of
from permstat.transfer.derived.diagrams import Diagram, Edges, Scaled, Space, reduced
from permstat.transfer.derived.machine import Machine, Native
from permstat.transfer.derived.numbers import Int
from permstat.transfer.derived.stand_ins import stand_in
from permstat.transfer.derived.values import Keyed, Listed, Value, certain, first_of, options_of
from permstat.transfer.design import Definition, Part, identity_of
from permstat.transfer.unsupported import Unsupported
from permstat.transfer.watching import MISSED

_TOP_MEMBER = 58
"""Of a set that is given as its mask."""


# These two are derived, and never run.


def _is_member(family: Family, prefixes: type[Word] | None, letters: tuple[int, ...], word: Word) -> bool:
    """If there are `letters`, no others may be offered."""
    if prefixes is not None:
        for i, x in enumerate(word):
            offered = family.next_entries(trusted(prefixes, word[:i]))
            choices = offered if is_a(offered, range) else [entry(y) for y in in_any_order(offered)]
            if len(letters) and not all(y in letters for y in choices):
                fail(MISSED)
            if x not in choices:
                return False
    return bool(family.admits(word))


def _avoids(patterns: Sequence[Pattern], word: Word) -> bool:
    return sum(1 for pattern in patterns for _ in pattern.occurrences(word)) == 0


def _mask(members: Keyed) -> Int:
    mask: Int = 0
    for present, x in members.items:
        if numbers.both(present, numbers.negated(numbers.within(x, 0, _TOP_MEMBER))) is not False:
            raise Refusal(f"a set with members outside 0..{_TOP_MEMBER}")
        low, high = numbers.bounds(x := numbers.settled(x))
        for member in range(max(low, 0), min(high, _TOP_MEMBER) + 1):
            mask += numbers.both(present, numbers.same(x, member)) * (1 << member)
    return mask


def _image_by_stepper(alphabet: Alphabet, mapping: Map, stepper: steppers.Stepper) -> list[Int]:
    """The entries of a map's image, where its stepper gains each of them in turn."""
    space, edges, entries = alphabet.space, list[Edges](), []
    automaton = Stepping(mapping.name, stepper, "integer", space.layers, space.budget)
    for done in range(space.layers.n):
        width, count = shape = space.layers.width(done), automaton.size
        space.admit(count, width * count + sum(children.size for children, _ in edges) // 2)
        letters, states = np.indices(shape).reshape(2, -1)
        moves = automaton.advance(done, states, letters)
        last = np.zeros(shape, np.int32), np.array(moves.gains)[moves.gained].reshape(shape)
        found = reduced(space, 0, [*edges, last], np.zeros(1, np.int64))
        entries.append(numbers.from_diagram(alphabet, found, 1 << done))
        edges.append((moves.targets.reshape(shape), 0))
    return entries


class Derivation:
    """One run of a definition, on the `word` that stands for all those of a space."""

    def __init__(self, space: Space, element: type[Word]) -> None:
        self.alphabet = alphabet = alphabet_of(space)
        layers, self._machine = space.layers, Machine(alphabet, self._stand_in)
        order = sorted(range(layers.n), key=layers.position)
        self._as_read = self.word = Listed(element, certain(numbers.letter(alphabet, Letter(done)) for done in order))
        self.word.family = layers.family
        if alphabet.has_duals:
            duals = Listed(element, certain(numbers.letter(alphabet, Letter(k, True)) for k in range(layers.n)))
            duals.inverse, self._as_read.inverse = self._as_read, duals
            self.word = duals if layers.direction.inverse else self._as_read
        self._images: dict[tuple[int, Listed], Value] = {}

    def _stand_in(self, function: Value) -> Value:
        return Native(self._image_of, 2) if function is image_of else stand_in(function)

    def _image_of(self, m: Machine, mapping: Map, word: Listed) -> Value:
        """An image that has been worked out for all the words is kept, as several statistics may be taken of it."""
        if (id(mapping), word) in self._images:
            return self._images[id(mapping), word]
        if written := steppers.attached(mapping):
            is_from_the_left = word is self._as_read and not self.alphabet.space.layers.direction.backward
            m.require(is_from_the_left, f"{mapping} can only be read from the left")
            image = Listed(mapping.codomain.Element, certain(_image_by_stepper(self.alphabet, mapping, written[0])))
        else:
            image = m.call(m.outside.closure(image_of), mapping, word)  # type: ignore[arg-type]
        if written or not m.guard.depth:
            self._images[id(mapping), word] = image
        return image

    def _number(self, subject: Statistic | Family | tuple[Pattern, ...]) -> Int:
        if isinstance(subject, Family):
            is_sampled = kind_of(subject).is_grown and not kind_of(subject).listing and is_widest(subject)
            prefixes = prefix_family(subject).Element if is_sampled or grows(subject) else None
            letters = self.alphabet.space.layers.own_letters if is_sampled or kind_of(subject) is OWN_WORDS else ()
            return self._machine.call(_is_member, subject, prefixes, letters, self.word)  # type: ignore[no-any-return]
        found = self._machine.call(_avoids if isinstance(subject, tuple) else value_of, subject, self.word)
        is_set = isinstance(subject, Statistic) and subject.set_valued
        return first_of([(where, _mask(x)) for where, x in options_of(found)]) if is_set else found  # type: ignore[no-any-return]

    def diagram(self, subject: Statistic | Family | tuple[Pattern, ...], *, as_truth: bool = False) -> Scaled:
        """That of a statistic's value, with a set as its mask; or of being a member. Else it raises Refused."""
        with self._running():
            found = self._number(subject)
            return numbers.scaled(self.alphabet, numbers.nonzero(found) if as_truth else found)

    def image(self, mapping: Map) -> list[Diagram]:
        """A diagram for each entry, up to a constant and a factor."""
        with self._running():
            found = self._machine.call(image_of, mapping, self.word)
            if type(found) is not Listed:
                raise Refusal("a map that returns one of several words")
            return [numbers.scaled(self.alphabet, x).diagram for x in found.entries()]

    @contextmanager
    def _running(self) -> Iterator[None]:
        if not IS_READ:
            raise Refused(UNKNOWN_PYTHON)
        try:
            with Plan("python"):  # so the catalogue's definitions are taken, and not their shortcuts
                yield
        except (Refusal, RecursionError) as error:
            what = str(error) if isinstance(error, Refusal) else "a computation that is nested so deeply"
            raise Refused(Obstacle(what, self.alphabet.space.place)) from None


class Derived:
    """A diagram as an automaton. A state is a node, but the first is the root."""

    def __init__(self, part: Part, element: type[Word], budget: Budget) -> None:
        assert isinstance(part.source, Definition)
        layers, kept = (
            part.layers._replace(direction=part.layers.direction._replace(mirrored=False)),
            budget.memory.kept,
        )
        if (key := (layers, identity_of(part.source.subject), part.role)) not in kept:
            for other in [each for each in kept if each[0].n < layers.n]:
                del kept[other]
            try:
                derivation = Derivation(Space(layers, budget), element)
                kept[key] = derivation.diagram(part.source.subject, as_truth=part.role == "guard"), part.source
            except Refused as refused:
                raise Unsupported(part.name, f"has no automaton that permstat can derive ({refused.args[0]})") from None
        self._found: Scaled = kept[key][0]
        self._is_guard, self._budget, self.size = part.role == "guard", budget, 1

    def advance(self, done: int, states: Array, letters: Array) -> Moves:
        constant, factor, diagram = self._found
        self._budget.spend(40 * len(states))
        layer, nodes = diagram.layer(done), states if done else states + diagram.root
        targets, self.size = layer.children[letters, nodes], len(diagram.spans(done + 1))
        weights, gained = np.unique(layer.weights[letters, nodes], return_inverse=True)
        gains = [factor * weight + (constant if self._is_guard or not done else 0) for weight in weights.tolist()]
        if self._is_guard:  # its value is known on the edge that leads to node 0
            is_known = (targets == 0) & ((nodes != 0) | (done == 0))
            targets[is_known & (np.array(gains) == 0)[gained]] = -1
        return Moves(targets, gained, gains)

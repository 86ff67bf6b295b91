"""From a question's trees to what a walk must follow: some automata, and some running sums of their gains."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple, cast, get_args

from permstat.algebra.entry import Compound, Entry, children_of
from permstat.algebra.logic import Exceptions, Joined
from permstat.algebra.maps import Map, steps_of, symmetry_of
from permstat.algebra.occurrences import Occurrences
from permstat.algebra.statistics import (
    Composed,
    Constant,
    Length,
    LetterCount,
    Letters,
    Named,
    Operation,
    Size,
    Statistic,
    Sum,
    value_kind,
)
from permstat.families import Family, steppers
from permstat.families.kind import ANY_WORDS, OWN_WORDS, kind_of
from permstat.families.naming import phrase
from permstat.families.narrowing import NARROWING, includes, is_users, patterns_of, statistics_in, widest
from permstat.families.parent import base_of, defines, size_of
from permstat.families.patterns import AnyPattern, Pattern, parts_of, pattern_text
from permstat.transfer.automata import Role
from permstat.transfer.directions import MAX_ALPHABET, Direction, Layers, layers_of
from permstat.transfer.forms import Applied, Form, Linear, Measure, Term, applied, ceilings_of, linear, totals_in
from permstat.transfer.unsupported import OTHER_WAY, Unsupported
from permstat.transfer.watching import watched


class Definition(NamedTuple):
    """What an automaton is to be derived from: a statistic, the methods of a family, or some patterns to avoid."""

    subject: Statistic | Family | tuple[Pattern, ...]


Source = steppers.Stepper | Definition | list[Pattern]


class Part(NamedTuple):
    """An automaton that is yet to be made, and the way that it sees the letters go by."""

    name: str
    source: Source
    role: Role
    layers: Layers


Forming = Callable[[Statistic, Direction, Family], Form]


def identity_of(subject: Statistic | Family | tuple[Pattern, ...]) -> Hashable:
    """A user's subclass need not be hashable."""
    return subject if isinstance(subject, tuple) else id(subject)


def _is_built_in(entry: Entry) -> bool:
    return all(map(_is_built_in, children_of(entry))) if isinstance(entry, Compound) else not entry.spot_check


def _is_a_mesh(pattern: AnyPattern) -> bool:
    return any(part.shading or not part.letters for part in parts_of(pattern))


def _is_sampled(subject: Statistic | Family) -> bool:
    """Whether it is a family whose letters are known only from a sample."""
    return isinstance(subject, Family) and kind_of(subject) is OWN_WORDS


def _conjuncts(condition: Statistic) -> list[Statistic]:
    if isinstance(condition, Joined) and not condition.settled_by:
        return [each for operand in condition.operands for each in _conjuncts(operand)]
    return [condition]


def _steppers(subject: Statistic | Family) -> list[steppers.Stepper]:
    return list(steppers.steppers_of(subject, *(NARROWING if isinstance(subject, Family) else ["evaluate"])))


class Design:
    """The automata and totals that count some statistics on a family of one size, in one direction.

    What has no stepper in that direction is to be derived. It raises Unsupported if that is out of the question.
    """

    def __init__(self, statistics: Sequence[Statistic], family: Family, direction: Direction) -> None:
        self.statistics, self.family = statistics, family
        if kind_of(family) is ANY_WORDS:
            raise Unsupported(phrase(family), "is a family of neither permutations nor sequences, and no ps.Words")
        if (layers := layers_of(family, direction)) is None:
            raise Unsupported(f"the family of {phrase(family)}", f"has over {MAX_ALPHABET} letters, or one beyond 2^31")
        self.layers: Layers = layers
        self.tuples: dict[tuple[int, ...], int] = {(): 0}
        """The number of each tuple that has been gained."""
        self.parts: list[Part] = []
        """The family's come first, so that the others meet only what those let through."""
        self.is_trusted = True
        """Whether it has only the catalogue's steppers, which the tests follow on long words."""
        self._numbers: dict[Hashable, int] = {}
        if kind_of(family).parameters and not kind_of(family).listing:  # a multiset
            self._narrow(widest(family).of_size(family.n))
        if defines(base := base_of(family), *NARROWING):
            self._narrow(base)
        self._avoid(patterns_of(family))
        conjuncts = [each for condition in statistics_in(family) for each in _conjuncts(condition)]
        self.conditions = [form for each in conjuncts if (form := self._condition(each))]
        self.ceilings = [ceiling for form in self.conditions for ceiling in ceilings_of(form)]
        self.values = list(map(self._whole, statistics))
        self.totals = list(dict.fromkeys(t for form in self.conditions + self.values for t in totals_in(form)))

    @property
    def derived(self) -> list[Part]:
        return [part for part in self.parts if isinstance(part.source, Definition)]

    @property
    def is_built_in(self) -> bool:
        """Whether its statistics and its family rest on no definition of a user's."""
        return not is_users(self.family) and all(map(_is_built_in, [*self.statistics, *statistics_in(self.family)]))

    def _narrow(self, base: Family) -> None:
        name = f"the family {base.key if 'key' in vars(type(base)) else type(base).__name__}"
        k = self._stepping(name, base, "guard", self.layers.direction, self.family)
        if k is not None and _is_sampled(base):
            self.parts[k] = self.parts[k]._replace(
                source=watched(cast(steppers.Stepper, self.parts[k].source), base, self.layers)
            )
        elif k is None:
            if defines(base, "__iter__", "__contains__"):
                raise Unsupported(name, OTHER_WAY if _steppers(base) else "has neither admits nor next_entries")
            self._deriving(name, base, "guard", self.layers.direction)

    def _avoid(self, patterns: Sequence[AnyPattern]) -> None:
        meshes = [each for each in patterns if _is_a_mesh(each) or self.layers.is_signed]
        if plain := [each for each in patterns if each not in meshes]:
            self._matching(f"avoiding {', '.join(map(pattern_text, plain))}", plain, "guard", self.layers.direction)
        for mesh in meshes:
            text = pattern_text(mesh) if mesh else "[]"
            self._deriving(f"avoiding {text}", tuple(parts_of(mesh)), "guard", self.layers.direction)

    def _condition(self, statistic: Statistic) -> Form | None:
        """One that needs no stepper becomes a guard, which refuses a prefix as soon as it cannot be completed."""
        before, form = len(self.parts), self._whole(statistic)
        if not self.parts[before:] or not all(isinstance(part.source, Definition) for part in self.parts[before:]):
            return form
        self._forget(before)
        self._deriving(statistic.name, statistic, "guard", self.layers.direction)
        return None

    def _whole(self, statistic: Statistic) -> Form:
        try:
            return self._form(statistic, self.layers.direction, self.family)
        except Unsupported as error:
            raise Unsupported(error.subject, error.lack, statistic.name) from None

    def _part(self, key: Hashable, name: str, source: Source, role: Role, direction: Direction) -> int:
        if (key, role, direction) not in self._numbers:
            self._numbers[key, role, direction] = len(self.parts)
            self.parts.append(Part(name, source, role, self.layers._replace(direction=direction)))
        return self._numbers[key, role, direction]

    def _forget(self, kept: int) -> None:
        del self.parts[kept:]
        self._numbers = {key: k for key, k in self._numbers.items() if k < kept}

    def _deriving(
        self, name: str, subject: Statistic | Family | tuple[Pattern, ...], role: Role, direction: Direction
    ) -> int:
        if self.family.Element is not widest(self.family).Element:
            raise Unsupported(
                name, f"would be derived for words of the class {self.family.Element.__name__}, which is yours"
            )
        self.is_trusted = False
        return self._part(identity_of(subject), name, Definition(subject), role, direction)

    def _stepping(
        self, name: str, subject: Statistic | Family, role: Role, direction: Direction, family: Family
    ) -> int | None:
        """The part for that one of its steppers which reads in this way and forgets the most."""
        fitting = [
            each
            for each in _steppers(subject)
            if (each.inverse, each.backward) == (direction.inverse, direction.backward)
            and not (each.letters == "rank" and (self.layers.repeats or self.layers.is_signed))
            and ((each.letters == "value" and not each.backward) or not _is_sampled(subject))
            and (each.on is None or includes(each.on, family))
        ]
        best = min(fitting, key=lambda each: get_args(steppers.Letters).index(each.letters), default=None)
        if best is None:
            return None
        self.is_trusted &= not (subject.spot_check if isinstance(subject, Statistic) else is_users(subject))
        return self._part(id(subject), name, best, role, direction)

    def _matching(self, name: str, patterns: Sequence[AnyPattern], role: Role, direction: Direction) -> int:
        for pattern in patterns:
            if (
                _is_a_mesh(pattern)
                or self.layers.is_signed
                or (direction.inverse and any(part.glued for part in parts_of(pattern)))
            ):
                raise Unsupported(f"the pattern {pattern_text(pattern) if pattern else '[]'}", OTHER_WAY)
        return self._part(tuple(patterns), name, parts_of(*patterns), role, direction)

    def _through(self, mapping: Map, direction: Direction) -> Direction:
        for step in steps_of(mapping):
            direction = self._through(step, direction)
        if steps_of(mapping):
            return direction
        if (symmetry := symmetry_of(mapping)) is None or self.layers.family:
            raise Unsupported(f"the map {mapping}", "is no symmetry")
        return direction.of_image(symmetry)

    def _members(
        self, node: Statistic, measure: Measure, direction: Direction, family: Family, letters: bool
    ) -> Linear | None:
        """A measure of a set whose members come one by one; None if the set is known only at the end."""
        if (part := self._stepping(node.name, node, "set", direction, family)) is not None:
            return linear(0, Term(part, measure, letters and measure != "size"))._replace(is_set=measure == "mask")
        if isinstance(node, Named):
            return self._members(node.meaning, measure, direction, family, letters)
        if isinstance(node, Composed) and not letters:
            return self._members(node.outer, measure, self._through(node.mapping, direction), widest(family), False)
        if isinstance(node, Letters) and not letters and kind_of(family).has_cycles:
            return self._members(node.operands[0], measure, direction, family, True)
        return None

    def _form(self, node: Statistic, direction: Direction, family: Family) -> Form:
        """By steppers, if they serve. Else the node is derived, with all that lies below it."""
        if value_kind(node) == "tuple":
            if node.spot_check or not _steppers(node):  # only the catalogue's may gain one
                raise Unsupported(node.name, "is a tuple")
            if (part := self._stepping(node.name, node, "tuple", direction, family)) is None:
                raise Unsupported(node.name, OTHER_WAY)
            return linear(0, Term(part, "tuple"))._replace(is_tuple=True)
        before = len(self.parts)
        try:
            return self._by_steppers(node, direction, family, self._form)
        except Unsupported:
            self._forget(before)
        name = f"the claim about {node}" if isinstance(node, Exceptions) else node.name
        term = Term(self._deriving(name, node, "integer", direction), "integer")
        return linear(0, term)._replace(is_set=node.set_valued)

    def _by_steppers(self, node: Statistic, direction: Direction, family: Family, inner: Forming | None = None) -> Form:
        """`inner` gives the forms of its integer operands. A set has too many values to be derived by itself."""
        inner = inner or self._by_steppers
        if value_kind(node) == "integer":
            if (part := self._stepping(node.name, node, "integer", direction, family)) is not None:
                return linear(0, Term(part, "integer"))
        elif node.set_valued and (found := self._members(node, "mask", direction, family, False)):
            return found
        match node:
            case Exceptions():
                pass
            case Named():
                return self._by_steppers(node.meaning, direction, family, inner)
            case Composed():
                return self._by_steppers(node.outer, self._through(node.mapping, direction), widest(family), inner)
            case Length():
                return linear(size_of(self.family))
            case LetterCount():
                return linear(self.layers.n)
            case Constant(value=int(value)):
                return linear(value)
            case Occurrences():
                return linear(0, Term(self._matching(node.name, [node.pattern], "integer", direction), "integer"))
            case Size(operands=[members]) | Sum(operands=[members]) if members.set_valued:
                found = self._members(members, "size" if isinstance(node, Size) else "sum", direction, family, False)
                return found or Applied(node, (self._by_steppers(members, direction, family),))
            case Operation(reads_word=False):
                if node.set_valued or any(value_kind(operand) != "integer" for operand in node.operands):
                    inner = self._by_steppers
                return applied(node, tuple(inner(operand, direction, family) for operand in node.operands))
        raise Unsupported(node.name, OTHER_WAY)

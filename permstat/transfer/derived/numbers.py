"""An integer that depends on the word, with its diagram put off for as long as can be.

The cost of a derivation lies in the diagrams on the way, and most of those need never be built. So a `Number` is a sum
of multiples of **atoms**, which are of three kinds:

- a `Table` is any function of one or two letters, so `abs(x - y) > 1` takes no diagram until it meets a third;
- a `Fork` is one of two numbers, as a running maximum is, and a comparison is made with each of the two;
- a `Built` has its diagram.

A truth is a number that is 0 or 1. What does not depend on the word is a plain `int` or `bool`.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property, partial, reduce
from itertools import count, groupby
from operator import add, or_
from typing import NoReturn

import numpy as np

from permstat.families.rows import Array
from permstat.transfer.derived import products
from permstat.transfer.derived.alphabets import Alphabet, Letter
from permstat.transfer.derived.diagrams import Diagram, Scaled, require_small

_serials = count()


class Atom(ABC):
    """`reads` has a bit for each letter that its formula names. That only decides the order of a sum."""

    def __init__(self, alphabet: Alphabet, low: int, high: int, reads: int) -> None:
        self.alphabet, self.low, self.high, self.reads = alphabet, low, high, reads
        self.place, self.serial = alphabet.space.place, next(_serials)

    @property
    @abstractmethod
    def scaled(self) -> Scaled:
        """Its diagram."""


class Table(Atom):
    """A cell that no word has holds the value of some other cell."""

    def __init__(self, alphabet: Alphabet, letters: tuple[Letter, ...], cells: Array) -> None:
        super().__init__(alphabet, int(cells.min()), int(cells.max()), sum(1 << each.index for each in letters))
        self.letters, self.cells = letters, cells

    @property
    def scaled(self) -> Scaled:
        return self.alphabet.diagram(self.letters, self.cells)


class Fork(Atom):
    def __init__(self, condition: Number, yes: Int, no: Int) -> None:
        lows, highs = zip(bounds(yes), bounds(no))
        super().__init__(condition.alphabet, min(lows), max(highs), _reads(condition, yes, no))
        self.condition, self.yes, self.no = condition, yes, no

    @cached_property
    def scaled(self) -> Scaled:
        return products.selected(*(scaled(self.alphabet, x) for x in (self.condition, self.yes, self.no)))


class Built(Atom):
    def __init__(self, alphabet: Alphabet, found: Scaled, reads: int) -> None:
        ends = found.constant, found.constant + found.factor * found.diagram.span
        super().__init__(alphabet, min(ends), max(ends), reads)
        self._found = found

    @property
    def scaled(self) -> Scaled:
        return self._found


class Number:
    """Its terms may be replaced by one atom that equals their sum. Numbers that differ by a constant share them.

    If it `may_be_bool`, Python may have True or False in its place on some words.
    """

    __slots__ = "constant", "may_be_bool", "terms"

    def __init__(self, constant: int, terms: dict[Atom, int], may_be_bool: bool = False) -> None:
        self.constant, self.terms, self.may_be_bool = constant, terms, may_be_bool

    @property
    def alphabet(self) -> Alphabet:
        return next(iter(self.terms)).alphabet

    def __add__(self, other: Int) -> Int:
        if isinstance(other, int):
            return Number(self.constant + other, self.terms)
        terms, fewer = (self.terms, other.terms) if len(self.terms) > len(other.terms) else (other.terms, self.terms)
        terms = dict(terms)
        for atom, factor in fewer.items():
            terms[atom] = terms.get(atom, 0) + factor
            if not terms[atom]:
                del terms[atom]
        return _number(self.constant + other.constant, terms)

    def __mul__(self, by: int) -> Int:
        return _number(self.constant * by, {atom: factor * by for atom, factor in self.terms.items() if by})

    def __sub__(self, other: Int) -> Int:
        return self + other * -1

    def __rsub__(self, other: int) -> Int:
        return self * -1 + other

    __radd__, __rmul__ = __add__, __mul__

    def __bool__(self) -> NoReturn:
        raise TypeError("its truth depends on the word")


Int = int | Number


def _number(constant: int, terms: dict[Atom, int]) -> Int:
    return Number(constant, terms) if terms else constant


def _of(atom: Atom) -> Int:
    return atom.low if atom.low == atom.high else Number(0, {atom: 1})


def _terms(x: Int) -> dict[Atom, int]:
    return {} if isinstance(x, int) else x.terms


def _reads(*numbers: Int) -> int:
    return reduce(or_, (atom.reads for x in numbers for atom in _terms(x)), 0)


def letter(alphabet: Alphabet, which: Letter) -> Int:
    """The value of one letter."""
    return _table(alphabet, (which,), alphabet.values[alphabet.occurs([which])])


def from_diagram(alphabet: Alphabet, found: Scaled, reads: int = 0) -> Int:
    return _of(Built(alphabet, found, reads))


def may_be_bool(x: Int) -> bool:
    return isinstance(x, bool) if isinstance(x, int) else x.may_be_bool


def as_bool(x: Int) -> Int:
    """The same number, marked as one that may be True or False."""
    if isinstance(x, int):
        return bool(x) if x in (0, 1) else x
    return x if x.may_be_bool else Number(x.constant, x.terms, True)


def bounds(x: Int) -> tuple[int, int]:
    """Bounds that hold on every word. For a sum of several atoms they need not be reached."""
    low = high = x if isinstance(x, int) else x.constant
    for atom, factor in _terms(x).items():
        low += factor * (atom.low if factor > 0 else atom.high)
        high += factor * (atom.high if factor > 0 else atom.low)
    return low, high


# Tables


def _letters(numbers: Iterable[Int]) -> tuple[Letter, ...] | None:
    """Those of one table that can hold all the numbers, if there is one."""
    letters: set[Letter] = set()
    for x in numbers:
        for atom in _terms(x):
            if not isinstance(atom, Table):
                return None
            letters.update(atom.letters)
            if len(letters) > 2:
                return None
    return tuple(sorted(letters)) if len({each.is_dual for each in letters}) == 1 else None


def _cells(alphabet: Alphabet, x: Int, letters: tuple[Letter, ...]) -> Array:
    """Its values in the cells that occur."""
    constant, occurs = x if isinstance(x, int) else x.constant, alphabet.occurs(letters)
    require_small(abs(constant) + sum(abs(k) * max(-atom.low, atom.high) for atom, k in _terms(x).items()))
    alphabet.space.budget.spend(0, overhead=(1 + len(_terms(x))) * (6000 + 2 * occurs.size))
    cells = np.full(occurs.shape, constant, np.int64)
    for atom, factor in _terms(x).items():
        assert isinstance(atom, Table)
        cells += factor * (atom.cells if atom.letters[-1] == letters[-1] else atom.cells[:, None])
    return cells[occurs]


def _table(alphabet: Alphabet, letters: tuple[Letter, ...], values: Array) -> Int:
    """The inverse of `_cells`."""
    cells = np.full((occurs := alphabet.occurs(letters)).shape, values[0], np.int64)
    alphabet.space.budget.need(8 * cells.size)
    cells[occurs] = values
    return _of(Table(alphabet, letters, cells))


# Building the diagram of a sum


def _balanced(parts: Sequence[Callable[[], Scaled]]) -> Scaled:
    middle = len(parts) // 2
    return products.added(_balanced(parts[:middle]), _balanced(parts[middle:])) if middle else parts[0]()


def _summed(alphabet: Alphabet, terms: dict[Atom, int]) -> Scaled:
    """The order matters. Terms that share their first letter go together, since they often add up to something simple.

    The comparisons of a letter with all later ones, for instance, add up to its rank.
    """
    space, tables = alphabet.space, defaultdict[Hashable, dict[Atom, int]](dict)
    for atom, factor in terms.items():
        tables[atom.letters if isinstance(atom, Table) else atom][atom] = factor

    def of_terms(alike: dict[Atom, int]) -> Scaled:
        (atom, factor), *others = alike.items()
        space.place = atom.place
        if others and isinstance(atom, Table):
            return scaled(alphabet, _table(alphabet, atom.letters, _cells(alphabet, Number(0, alike), atom.letters)))
        constant, own, diagram = atom.scaled
        return Scaled(factor * constant, factor * own, diagram)

    def first_letter(alike: dict[Atom, int]) -> int:
        return (reads := next(iter(alike)).reads) & -reads

    ordered = sorted(tables.values(), key=lambda alike: (first_letter(alike), next(iter(alike)).reads))
    groups = [[partial(of_terms, alike) for alike in group] for _, group in groupby(ordered, first_letter)]
    place, found = space.place, _balanced([partial(_balanced, group) for group in groups])
    space.place = place
    return found


def scaled(alphabet: Alphabet, x: Int) -> Scaled:
    """Its diagram."""
    if isinstance(x, int):
        return Scaled(int(x), 1, Diagram(alphabet.space))
    found = _summed(alphabet, x.terms)
    if len(x.terms) > 1 and not _letters([x]):
        atom = Built(alphabet, found, _reads(x))
        x.terms.clear()
        x.terms[atom] = 1
    return found._replace(constant=found.constant + x.constant)


def settled(x: Int) -> Int:
    """The same number as one atom, and so with exact bounds; or as an integer, if it is constant."""
    if isinstance(x, int):
        return x
    if len(x.terms) > 1 and (letters := _letters([x])):
        return _table(x.alphabet, letters, _cells(x.alphabet, x, letters))
    if len(x.terms) > 1:
        scaled(x.alphabet, x)
    low, high = bounds(x)
    return low if low == high else x


# Choices


def fork(condition: Int, yes: Int, no: Int) -> Int:
    """`yes if condition else no`, for a condition that is a truth."""
    if isinstance(condition, int) or yes is no:
        return yes if yes is no or condition else no
    found = _forked(condition, True if yes is condition else yes, False if no is condition else no)
    return as_bool(found) if may_be_bool(yes) or may_be_bool(no) else found


def _forked(condition: Number, yes: Int, no: Int) -> Int:
    these, those, alphabet = _terms(yes), _terms(no), condition.alphabet
    shared: Int = 0
    if these and those and not these.keys().isdisjoint(those):
        shared = _number(0, {atom: k for atom, k in these.items() if those.get(atom) == k})
        yes, no = yes - shared, no - shared
    if isinstance(yes, int) and isinstance(no, int):
        return shared + no + condition * (yes - no)
    if letters := _letters([condition, yes, no]):
        return shared + _table(
            alphabet, letters, np.where(*(_cells(alphabet, x, letters) for x in (condition, yes, no)))
        )
    atom = Fork(condition, yes, no)
    if any(_is_costly(each) for x in (yes, no) for each in _terms(x)):
        return shared + _of(atom)
    return shared + from_diagram(alphabet, atom.scaled, atom.reads)


def _is_costly(atom: Atom) -> bool:
    """Whether it may hold the value of a letter."""
    return isinstance(atom, Fork) or (isinstance(atom, Table) and atom.high - atom.low > 1)


Operation = Callable[[Sequence[Int]], Int]


def _on_each_side(operation: Operation, numbers: Sequence[Int], known: dict[Hashable, Int]) -> Int:
    """The operation, on the two sides of the latest fork, if that promises to end in tables."""
    atoms = {atom for x in numbers for atom in _terms(x)}
    forks = [atom for atom in atoms if isinstance(atom, Fork)]
    letters = {each for atom in atoms if isinstance(atom, Table) for each in atom.letters}
    if not forks or len(forks) + len(letters) > 2 or any(isinstance(atom, Built) for atom in atoms):
        return operation(numbers)
    key = tuple(x if isinstance(x, int) else (x.constant, frozenset(x.terms.items())) for x in numbers)
    if key not in known:
        condition = max(forks, key=lambda atom: atom.serial).condition
        sides = [list(numbers), list(numbers)]
        for atom in sorted(forks, key=lambda atom: -atom.serial):
            for side, value in zip(sides, (atom.yes, atom.no)) if atom.condition is condition else ():
                side[:] = [x + (value - Number(0, {atom: 1})) * _terms(x).get(atom, 0) for x in side]
        known[key] = fork(condition, *(_on_each_side(operation, side, known) for side in sides))
    return known[key]


def applied(function: Callable[..., int], numbers: Sequence[Int], period: int = 0) -> Int:
    """Any function of some numbers, with small integer values. It may be called on tuples that no word has."""

    def operation(given: Sequence[Int]) -> Int:
        if (varying := next((x for x in given if isinstance(x, Number)), None)) is None:
            return function(*given)
        alphabet = varying.alphabet
        if letters := _letters(given):
            columns = [_cells(alphabet, x, letters).tolist() for x in given]
            alphabet.space.budget.spend(0, overhead=300 * len(columns[0]))
            return _table(alphabet, letters, np.array(list(map(function, *columns)), np.int64))
        found = products.mapped(function, [scaled(alphabet, x) for x in given], period)
        return from_diagram(alphabet, found, _reads(*given))

    return _on_each_side(operation, numbers, {}) + 0


def remainder(x: Number, modulus: int) -> Int:
    """`x % modulus`, for a positive modulus. It never needs the large values of x."""
    terms = {atom: rest for atom, k in x.terms.items() if (rest := k if abs(k) < modulus else k % modulus)}
    smaller = x if terms == x.terms else _number(x.constant, terms)
    return applied(lambda value: value % modulus, [smaller], modulus)


# Truths


def within(x: Int, low: float, high: float) -> Int:
    """Whether it lies in low..high. Each is an integer, or infinite."""

    def operation(given: Sequence[Int]) -> Int:
        least, most = bounds(y := given[0])
        if isinstance(y, int) or (low <= least and most <= high) or least > high or most < low:
            return low <= least <= high
        bottom, top = int(max(low, least)), int(min(high, most))
        if most - least == 1 and not any(isinstance(atom, Fork) for atom in y.terms):
            return settled(y - least if bottom == most else most - y)
        if letters := _letters([y]):
            cells = _cells(y.alphabet, y, letters)
            return _table(y.alphabet, letters, (cells >= bottom) & (cells <= top))
        constant, factor, diagram = scaled(y.alphabet, y)
        below, above = (bottom - constant, top - constant) if factor > 0 else (constant - top, constant - bottom)
        below, above = -(-below // abs(factor)), above // abs(factor)
        if max(below, 0) > min(above, diagram.span) or (below <= 0 and diagram.span <= above):
            return below <= 0 <= above
        return from_diagram(y.alphabet, products.between(diagram, below, above), _reads(y))

    least, most = bounds(x)
    is_known = (low <= least and most <= high) or least > high or most < low or low > high
    return low <= least <= high if is_known else as_bool(_on_each_side(operation, [x], {}))


def difference(x: Int, y: Int) -> Int:
    """`x - y`, for a comparison. A long sum is built first, since it may well be compared again."""
    if isinstance(x, Number) and isinstance(y, Number) and x.terms.keys().isdisjoint(y.terms):
        x, y = (settled(each) if len(each.terms) > 2 else each for each in (x, y))
    return x - y


def less(x: Int, y: Int) -> Int:
    return within(difference(x, y), -math.inf, -1)


def same(x: Int, y: Int) -> Int:
    return within(difference(x, y), 0, 0)


def negated(truth: Int) -> Int:
    return as_bool(1 - truth)


def nonzero(x: Int) -> Int:
    """It is one atom, which is no fork; or else True or False."""
    if (
        isinstance(x, Number)
        and len(x.terms) == 1
        and bounds(x) == (0, 1)
        and not isinstance(next(iter(x.terms)), Fork)
    ):
        return as_bool(x)
    return negated(within(x, 0, 0))


def both(one: Int, other: Int) -> Int:
    return nonzero(fork(one, other, False)) if isinstance(other, Number) else one if other else False


def either(one: Int, other: Int) -> Int:
    if isinstance(other, int):
        return True if other else one
    return True if isinstance(one + other, int) else nonzero(fork(one, True, other))


def every(truths: Iterable[Int]) -> Int:
    """It stops at one that is false on all words."""
    found: Int = True
    for truth in truths:
        if (found := both(found, truth)) is False:
            break
    return found


def total(numbers: Iterable[Int]) -> Int:
    return reduce(add, numbers, 0)


def some(truths: Iterable[Int]) -> Int:
    return negated(every(map(negated, truths)))

"""Comparisons and logic, which only text can write. Each gives 0 or 1."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from permstat.algebra.entry import AND, COMPARISON, NOT, OR, UNION, term
from permstat.algebra.maps import Map
from permstat.algebra.statistics import Named, Operation, Statistic, need, value_kind, value_of
from permstat.algebra.values import Value, described
from permstat.errors import InputError
from permstat.families import Word


def _is_in(member: int, members: frozenset[int] | tuple[int, ...]) -> bool:
    return member in members


def _is_not_in(member: int, members: frozenset[int] | tuple[int, ...]) -> bool:
    return member not in members


COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "in": _is_in,
    "not in": _is_not_in,
}


def need_truth(user: str, *operands: Statistic) -> None:
    """Raise InputError unless each is an integer, which is true unless it is 0."""
    for operand in operands:
        if (kind := value_kind(operand)) != "integer":
            raise InputError(f"{user} needs a truth, but {operand} is a {kind}: compare it with another")


class Compared(Operation):
    """Two values of one kind, as Python compares them: sets by inclusion. Or an integer among others."""

    _binding = COMPARISON

    def __init__(self, symbol: str, left: Statistic, right: Statistic) -> None:
        name, kinds = f"{term(left, UNION)} {symbol} {term(right, UNION)}", list(map(value_kind, (left, right)))
        if symbol.endswith("in"):
            need("integer", f"the left of {symbol}", left)
            if kinds[1] != "tuple":
                need("set", f"the right of {symbol}", right)
        elif kinds[0] != kinds[1]:
            raise InputError(f"{name} compares {described(kinds[0])} with {described(kinds[1])}")
        self.symbol, self.test = symbol, COMPARISONS[symbol]
        super().__init__(name, False, left, right)

    def rule(self, word: Word, left: Value, right: Value) -> int:
        return int(self.test(left, right))


class Not(Operation):
    """Whether an integer is 0."""

    _binding = NOT

    def __init__(self, operand: Statistic) -> None:
        need_truth("not", operand)
        super().__init__(f"not {term(operand, NOT)}", False, operand)

    def rule(self, word: Word, truth: int) -> int:
        return int(truth == 0)


class Joined(Operation):
    """`and`, or `or`. The right operand need not be defined where the left one settles the matter."""

    def __init__(self, symbol: str, left: Statistic, right: Statistic) -> None:
        need_truth(symbol, left, right)
        self.settled_by, self._binding = symbol == "or", OR if symbol == "or" else AND
        super().__init__(f"{term(left, self._binding)} {symbol} {term(right, self._binding + 1)}", False, left, right)

    def at(self, word: Word) -> int:
        if (value_of(self.operands[0], word) != 0) == self.settled_by:
            return int(self.settled_by)
        return int(value_of(self.operands[1], word) != 0)


class Exceptions(Named):
    """1 on the words for which a claim about a map fails, and 0 on the others. Its name is the map's.

    It is meant to be 0 on all words. So its automaton is derived whole, and not put together from those of its parts.
    """

    def __init__(self, mapping: Map, pairs: Iterable[tuple[Statistic, Statistic]]) -> None:
        """The claim is that the two statistics of each pair are equal."""
        unequal: list[Statistic] = [Compared("!=", *pair) for pair in pairs]
        while len(unequal) > 1:
            unequal = [*unequal[2:], Joined("or", *unequal[:2])]
        super().__init__(unequal[0], mapping.name, None, None)


class Holds(NamedTuple):
    """That a statistic is not 0, as the condition of a family."""

    statistic: Statistic

    def holds(self, word: Word) -> bool:
        return bool(value_of(self.statistic, word))

    def text(self, *, alone: bool) -> str:
        return term(self.statistic, OR if alone else AND)

"""A statistic as a walk computes it: running sums of the automata's gains, and operations that wait for the end."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple

from permstat.algebra.logic import Compared, Not
from permstat.algebra.statistics import (
    OPERATORS,
    Binary,
    Negative,
    Operation,
)

Measure = Literal["integer", "size", "sum", "mask", "tuple"]


class Term(NamedTuple):
    """A number that grows with the gains of a part. If `of_letters`, a set of positions stands for their letters."""

    part: int
    measure: Measure
    of_letters: bool = False


class Total(NamedTuple):
    """A running sum of multiples of terms. If the modulus is not 0, only the remainder is kept."""

    terms: frozenset[tuple[Term, int]]
    modulus: int = 0


class Ceiling(NamedTuple):
    """That `sign * total <= most` on every member. No factor in the total has the other sign."""

    total: Total
    sign: int
    most: int


class Linear(NamedTuple):
    """A constant plus a total, which may be read as the mask of a set, or as an index into a design's `tuples`."""

    total: Total
    constant: int = 0
    is_set: bool = False
    is_tuple: bool = False


class Applied(NamedTuple):
    """An operation that waits until the words are complete."""

    operation: Operation
    operands: tuple[Form, ...]


Form = Linear | Applied


def linear(constant: int, *terms: Term) -> Linear:
    return Linear(Total(frozenset((term, 1) for term in terms)), constant)


def _combined(*multiples: tuple[int, Linear]) -> Linear:
    terms = Counter[Term]()
    for factor, form in multiples:
        terms.update({term: factor * own for term, own in form.total.terms})
    total = Total(frozenset(pair for pair in terms.items() if pair[1]))
    return Linear(total, sum(factor * form.constant for factor, form in multiples))


def applied(node: Operation, operands: tuple[Form, ...]) -> Form:
    """Sums, multiples and remainders are kept up as the letters come, which leaves fewer values to tell apart."""
    sums = [each for each in operands if isinstance(each, Linear) and not each.is_set and not each.total.modulus]
    if len(sums) == len(operands) and isinstance(node, Negative):
        return _combined((-1, sums[0]))
    if len(sums) == len(operands) and isinstance(node, Binary):
        left, right = sums
        if node.symbol in "+-":
            return _combined((1, left), (1 if node.symbol == "+" else -1, right))
        if node.symbol == "*" and not (left.total.terms and right.total.terms):
            return _combined((right.constant, left) if left.total.terms else (left.constant, right))
        if node.symbol in ("//", "%") and not (left.total.terms or right.total.terms) and right.constant:
            return linear(OPERATORS[node.symbol](left.constant, right.constant))
        if node.symbol == "%" and not right.total.terms and right.constant > 0:
            return Applied(node, (Linear(Total(left.total.terms, right.constant), left.constant), right))
    return Applied(node, operands)


def totals_in(form: Form) -> list[Total]:
    if isinstance(form, Applied):
        return [total for operand in form.operands for total in totals_in(operand)]
    return [form.total] if form.total.terms else []


_SLACK = {"<": [(1, -1)], "<=": [(1, 0)], "==": [(1, 0), (-1, 0)], ">=": [(-1, 0)], ">": [(-1, -1)]}
"""For each comparison of x with y, the pairs (sign, k) for which it implies that sign * (x - y) <= k."""


def ceilings_of(condition: Form) -> Iterator[Ceiling]:
    match condition:
        case Applied(Compared(symbol=symbol), [Linear(is_set=False) as left, Linear(is_set=False) as right]):
            pass
        case Applied(Not(), [Linear() as left]):
            symbol, right = "==", linear(0)
        case _:
            return
    for turn, (varying, fixed) in (1, (left, right)), (-1, (right, left)):
        for sign, slack in () if fixed.total.terms or varying.total.modulus else _SLACK.get(symbol, ()):
            if varying.total.terms and all(sign * turn * factor > 0 for _, factor in varying.total.terms):
                yield Ceiling(varying.total, sign * turn, slack - sign * turn * (varying.constant - fixed.constant))

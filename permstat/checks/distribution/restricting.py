"""A condition on the values in a distribution, whose words are no longer there."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from contextlib import suppress
from operator import itemgetter

from permstat.algebra.logic import Joined, need_truth
from permstat.algebra.statistics import Length, LetterCount, Named, Operation, Statistic, value_kind
from permstat.algebra.values import Value, ValueKind, Values, as_value, shown
from permstat.errors import FunctionError, InputError, describe
from permstat.families import Family, Word
from permstat.families.parent import length_of
from permstat.families.word import trusted
from permstat.language.names import find
from permstat.language.parse import parse_condition
from permstat.reading.integers import brief

Reading = Callable[[Values], Value]


class _Coordinate(Operation):
    """Stands in text for a statistic that is not registered."""

    reads_word = True

    def __init__(self, name: str, kind: ValueKind) -> None:
        super().__init__(name, kind == "set")
        self._gives = kind


def _reading(node: Statistic, names: Sequence[str], family: Family | None) -> Reading:
    """How its value follows from those of the coordinates."""
    if node.name in names:
        if names.count(node.name) > 1 and isinstance(node, _Coordinate):
            raise InputError(f"several coordinates are called {node}: give a function of their values")
        return itemgetter(names.index(node.name))
    if isinstance(node, Length | LetterCount) and family is not None and family.n is not None:
        n = family.n if isinstance(node, Length) else length_of(family)
        return lambda values: n
    if isinstance(node, Named):
        with suppress(InputError):  # the error should name it as the caller did
            return _reading(node.meaning, names, family)
    if not isinstance(node, Operation) or node.reads_word or isinstance(node, Length | LetterCount):
        raise InputError(
            f"{node} does not follow from {', '.join(names)}: add it to them, or use where() on the family"
        )
    operands, word = [_reading(operand, names, family) for operand in node.operands], trusted(Word, ())
    if isinstance(node, Joined):
        return lambda values: int((any if node.settled_by else all)(operand(values) for operand in operands))

    def read(values: Values) -> Value:
        given = [operand(values) for operand in operands]
        try:
            return as_value(node.rule(word, *given))
        except InputError:
            raise InputError(f"{node} has no value at {shown(values)}") from None

    return read


def _calling(function: Callable[..., object], width: int) -> Reading:
    """A function of one argument is given the tuple, if there are several coordinates."""
    try:
        is_spread = bool(inspect.signature(function).bind(*range(width)))
    except (TypeError, ValueError):
        is_spread = width == 1

    def call(values: Values) -> Value:
        try:
            return bool(function(*values) if is_spread else function(values))
        except Exception as error:
            raise FunctionError(f"the condition failed on {shown(values)}: {describe(error)}") from error

    return call


def _is_registered(name: str, kind: ValueKind) -> bool:
    return isinstance(found := find(name), Statistic) and value_kind(found) == kind


def resolved(
    given: object, names: Sequence[str], kinds: Sequence[ValueKind], family: Family | None
) -> tuple[str, Reading]:
    """A condition's text, and its truth on the values of the coordinates."""
    if isinstance(given, str):
        own = {name: _Coordinate(name, kind) for name, kind in zip(names, kinds) if not _is_registered(name, kind)}
        given = parse_condition(given, names=own)
    if isinstance(given, Statistic):
        need_truth("a condition", given)
        return given.name, _reading(given, names, family)
    if not callable(given):
        raise InputError(f'a condition is text such as "fix == 0", or a function of the values, not {brief(given)}')
    return str(getattr(given, "__name__", "<function>")), _calling(given, len(names))

"""Statistics and maps made from Python functions."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from permstat.algebra.block import Block
from permstat.algebra.columns import NotColumnwise, along_paths
from permstat.algebra.columnwise import fitness
from permstat.algebra.entry import Entry
from permstat.algebra.maps import Map, PermutationCode
from permstat.algebra.statistics import Statistic
from permstat.algebra.values import from_truths
from permstat.errors import FastFormError, InputError
from permstat.families import Permutation, Word
from permstat.families.foreign import from_zero, function_within, peer_of
from permstat.families.rows import Array, to_rows
from permstat.reading.integers import brief

Function = Callable[..., Any]


def given_sage_s_words(function: Function) -> Function:
    """The function, made to take our words and be handed Sage's."""

    def converted(word: Any) -> Any:  # checkpoints hold a digest of this code
        return function(word._sage_())

    converted.__name__, converted.__doc__ = getattr(function, "__name__", "<function>"), function.__doc__
    return converted


def _given_a_peer_s_words(peer: str, function: Function) -> Function:
    def converted(word: Word) -> Any:  # checkpoints hold a digest of this code
        return function(from_zero(peer, word) if isinstance(word, Permutation) else word)

    return converted


def _adopt(entry: Entry, given: object, on: object, name: str | None, source: str | None) -> Function:
    """Name the entry after the function, and return the function in the form that takes our words."""
    if not callable(function := function_within(given)):
        raise InputError(f"expected a function, not {brief(function)}")
    if name is not None and not isinstance(name, str):
        raise InputError(f"a name is text, not {brief(name)}")
    entry.name = name or str(getattr(function, "__name__", "<function>"))
    entry.on, entry.source, entry.__doc__ = on, source, getattr(function, "__doc__", None)
    entry.on = entry.families  # a bad family is refused now, not at first use
    if (peer := peer_of(function)) == "sage":
        return given_sage_s_words(function)
    return _given_a_peer_s_words(peer, function) if peer else function


class FunctionStatistic(Statistic):
    """A function of a word."""

    def __init__(self, function: Function, on: object, name: str | None = None, source: str | None = None) -> None:
        self.evaluate = _adopt(self, function, on, name, source)  # type: ignore[method-assign]


class PositionStatistic(Statistic):
    """The positions i at which a predicate of (w, i) holds. The one predicate serves words and columns."""

    def __init__(self, predicate: Function, on: object, name: str | None = None, source: str | None = None) -> None:
        _adopt(self, predicate, on, name, source)
        self.predicate, self.set_valued = predicate, True

    @property
    def has_fast_form(self) -> bool:
        return self.fast is not None or fitness(self.predicate).fit

    def _disagrees(self, word: Word, fast: str, plain: str) -> FastFormError:
        error = super()._disagrees(word, fast, plain)
        return error if self.fast else FastFormError(f"{error}: it is not fit for columns, so use ps.statistic")

    def evaluate(self, word: Word) -> set[int]:
        positions = set()
        for i in range(1, len(word) + 1):
            truth = self.predicate(word, i)
            if truth is True or (truth is not False and self._holds(truth, word, i)):
                positions.add(i)
        return positions

    def _holds(self, result: Any, word: Word, i: int) -> bool:
        if not hasattr(result, "__index__") and type(result).__name__ != "bool" and result is not None:
            raise TypeError(f"it must give True or False, but gave {brief(result)} at position {i}")
        if result is None or result >= 0:
            return bool(result)
        # Python's ~True and ~False are -2 and -1, both true. A column knows that "not" was meant, and if the
        # predicate is unfit for columns, the lowest bit must bear that out.
        with suppress(Exception, NotColumnwise):
            truth = bool(along_paths(to_rows([word], len(word)), lambda w: self.predicate(w, i)))
            if truth == result & 1 or fitness(self.predicate).fit:
                return truth
        raise TypeError(f"it gave {result} at position {i}: write `not` for `~`, or `!= 0`")

    def _fast_values(self, block: Block) -> Array | None:
        if self.fast is not None:
            return super()._fast_values(block)

        def positions(test: Callable[[Any], Any] = lambda result: result, literal: bool = False) -> Array:
            def truth(i: int) -> Array | bool:
                return along_paths(block.rows, lambda w: test(self.predicate(w, i)), literal=literal)

            return from_truths({i: truth(i) for i in range(1, block.n + 1)}, block.size)

        try:
            found, doubtful = positions(), []
            if fitness(self.predicate).inverts:  # where Python's `~` leads to a truth, it must be the same one
                true, false = positions(lambda result: result > 0, True), positions(lambda result: result == 0, True)
                doubtful = np.flatnonzero(true & ~found | false & found)[:1].tolist()
        except (Exception, NotColumnwise):
            return None  # word by word it either works, or fails on a word that can be named
        if doubtful:
            raise FastFormError(f"on {block.word(doubtful[0])}, the `~` in {self} does not act as `not`: write `not`")
        return found


class FunctionMap(Map):
    """A function from a word to a word."""

    def __init__(
        self, function: Function, on: object, to: object, name: str | None = None, source: str | None = None
    ) -> None:
        self.apply, self.to = _adopt(self, function, on, name, source), to  # type: ignore[method-assign]


class FunctionCode(PermutationCode):
    """A function from a permutation to a sequence."""

    def __init__(self, function: Function, name: str | None = None, source: str | None = None) -> None:
        self.encode = _adopt(self, function, PermutationCode.on, name, source)  # type: ignore[method-assign]

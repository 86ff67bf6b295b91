"""Statistics that count the occurrences of a pattern."""

from __future__ import annotations

import re
from itertools import accumulate
from typing import Any

import numpy as np

from permstat.algebra.block import Block
from permstat.algebra.operators import Operation
from permstat.algebra.statistics import Statistic
from permstat.errors import InputError
from permstat.families import SubexcedantSequence, SubexcedantSequences, Word
from permstat.families.patterns import Pattern, is_number, lost_zeros, read_letters
from permstat.families.rows import Array
from permstat.reading.integers import brief, integer, spelled
from permstat.reading.notices import notice


class Occurrences(Operation):
    """The number of occurrences of a pattern."""

    _doubt: str | None = None
    """What to tell a caller who uses it on sequences."""

    def __init__(self, function: str, text: str, pattern: Pattern) -> None:
        super().__init__(f"{function}({text})", False)
        self.pattern = pattern
        if len(set(pattern.letters)) < len(pattern.letters):
            self.on = SubexcedantSequences

    def _plain(self, word: Word, *values: Any) -> int:
        if self._doubt and isinstance(word, SubexcedantSequence):
            notice(self._doubt)
        return sum(1 for _ in self.pattern.occurrences(word))

    def _fast(self, block: Block, *values: Array) -> Array | None:
        if not block.fast:
            return None
        if self._doubt and isinstance(block.family, SubexcedantSequences):
            notice(self._doubt)
        total: Array = np.zeros(block.size, np.int16 if block.n <= 17 else np.int32)
        for _, found in self.pattern.matches(block.rows):
            total += found
        return total


def _counting(function: str, given: object, *, adjacent: bool) -> Statistic:
    number = integer(given, "a pattern") if is_number(given) else None
    if number == 0:
        raise InputError(lost_zeros(number))
    letters = read_letters(given if number is None else brief(number))
    glued = frozenset(range(1, len(letters)) if adjacent else ())
    statistic = Occurrences(function, spelled(letters), Pattern(letters, glued))
    if number is not None:
        doubt = f"this is {statistic}, but {lost_zeros(number)}"
        if sorted(letters) == list(range(1, len(letters) + 1)):  # on permutations, 21 cannot be meant for 021
            statistic._doubt = doubt
        else:
            notice(doubt)
    return statistic


def pattern(letters: object) -> Statistic:
    """The number of occurrences of a classical pattern: `pattern(132)` in text.

    A pattern that repeats a letter is defined on sequences only. Give theirs as text, which keeps leading zeros.
    """
    return _counting("pattern", letters, adjacent=False)


def consecutive(letters: object) -> Statistic:
    """The number of occurrences of a pattern in adjacent positions: `consecutive(132)` in text."""
    return _counting("consecutive", letters, adjacent=True)


def vincular(dashed: str) -> Statistic:
    """The number of occurrences of a dashed pattern: `vincular(1-32)` in text.

    Letters with no dash between them must be adjacent. Past nine letters, separate them with spaces.
    """
    if not isinstance(dashed, str) or not re.fullmatch(r"[0-9 ]*[0-9][0-9 ]*(-[0-9 ]*[0-9][0-9 ]*)*", dashed[:200]):
        raise InputError(f'a vincular pattern is digits and dashes, as in "1-32", not {brief(dashed)}')
    spaced = re.search("[0-9] +[0-9]", dashed) is not None
    runs = [run.split() if spaced else list(run.strip()) for run in dashed.split("-")]
    read = read_letters(" ".join(letter for run in runs for letter in run))
    glued = frozenset(range(1, len(read))) - set(accumulate(map(len, runs)))
    text = "-".join((" " if max(read) > 9 else "").join(run) for run in runs)
    return Occurrences("vincular", text, Pattern(read, glued))

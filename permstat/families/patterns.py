"""Patterns, and their occurrences in one word or in rows of words."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from permstat.errors import InputError, LimitError
from permstat.families.foreign import foreign_permutation, listed
from permstat.families.rows import Array
from permstat.reading.integers import brief, integer, spelled
from permstat.reading.text import read_entries, tidy

MAX_PATTERN = 12

Letters = tuple[int, ...]
Neighbours = tuple[int | None, int | None, int | None]


def neighbours(letters: Sequence[int], letter: int) -> Neighbours:
    """The indices of the nearest smaller of `letters`, of an equal one, and of the nearest larger one."""
    if letter in letters:
        return None, letters.index(letter), None
    below = max((x for x in letters if x < letter), default=None)
    above = min((x for x in letters if x > letter), default=None)
    return (
        None if below is None else letters.index(below),
        None,
        None if above is None else letters.index(above),
    )


def is_number(value: object) -> bool:
    """Whether it is an integer of any library, as opposed to a list of them."""
    return hasattr(value, "__index__") and not hasattr(value, "__len__")


def lost_zeros(number: int) -> str:
    """Why an integer is a poor way to give a pattern of sequences, and what to write."""
    text = brief(number)
    meant = [text] * (number > 9 and "0" in text) + [f"0{text}".zfill(3)]
    return f"the integer {text} may have lost leading zeros: write it as text, " + " or ".join(f'"{x}"' for x in meant)


def read_letters(pattern: object, *, may_be_empty: bool = False) -> Letters:
    """The letters of a pattern, which use every value from 0 or 1 up to their largest.

    Blank text is a slip, and never the empty pattern.
    """
    if isinstance(pattern, str):
        text = tidy(pattern)
        letters, run_together = read_entries(text)
        if not run_together and 0 in letters and re.search(r"\b0[0-9]", text):
            raise InputError(f"{brief(text)} could be one pattern or several: separate patterns with commas")
        may_be_empty = may_be_empty and bool(text)
    else:
        letters = [integer(x, "a pattern's letter") for x in foreign_permutation(pattern) or listed(pattern)]
    if not letters:
        if may_be_empty:
            return ()
        raise InputError("a pattern needs at least one letter")
    if len(letters) > MAX_PATTERN:
        raise LimitError(f"the pattern has {len(letters):,} letters, and the limit is {MAX_PATTERN}")
    if min(letters) not in (0, 1) or max(letters) - min(letters) + 1 != len(set(letters)):
        raise InputError(f"the pattern {spelled(letters)} must use each letter from 0 or 1 up to its largest")
    return tuple(letters)


@dataclass(frozen=True)
class Pattern:
    """Letters to be matched in order and in equality; those at `glued` indices must follow directly."""

    letters: tuple[int, ...]
    glued: frozenset[int] = frozenset()

    @cached_property
    def _bounds(self) -> list[Neighbours]:
        return [neighbours(self.letters[:j], x) for j, x in enumerate(self.letters)]

    def _places(self, chosen: tuple[int, ...], n: int, anchored: bool) -> range:
        j = len(chosen)
        start, stop = chosen[-1] + 1 if chosen else 0, n - len(self.letters) + j + 1
        return range(start, min(stop, start + 1) if j in self.glued or (anchored and not j) else stop)

    def occurrences(self, word: Sequence[int], *, anchored: bool = False) -> Iterator[tuple[int, ...]]:
        """The indices of each occurrence; if `anchored`, of those that start at the first entry."""

        def extend(chosen: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
            if len(chosen) == len(self.letters):
                yield chosen
                return
            low, same, high = (None if k is None else word[chosen[k]] for k in self._bounds[len(chosen)])
            for i in self._places(chosen, len(word), anchored):
                x = word[i]
                if (low is None or low < x) and (high is None or x < high) and same in (None, x):
                    yield from extend((*chosen, i))

        return extend(())

    def occurs_in(self, word: Sequence[int], *, anchored: bool = False) -> bool:
        """Whether there is an occurrence. At worst it takes n^k steps, for k letters."""
        return next(self.occurrences(word, anchored=anchored), None) is not None

    def matches(self, rows: Array, *, anchored: bool = False) -> Iterator[tuple[tuple[int, ...], Array]]:
        """Each choice of indices that is an occurrence in some word, and the words in which it is."""

        def extend(chosen: tuple[int, ...], alive: Array) -> Iterator[tuple[tuple[int, ...], Array]]:
            if len(chosen) == len(self.letters):
                yield chosen, alive
                return
            tests = list(zip((np.less, np.equal, np.greater), self._bounds[len(chosen)]))
            for i in self._places(chosen, len(rows), anchored):
                still = alive
                for test, k in tests:
                    if k is not None:
                        still = still & test(rows[chosen[k]], rows[i])
                if still.any():
                    yield from extend((*chosen, i), still)

        return extend((), np.ones(rows.shape[1], bool))


def occurrence(patterns: Iterable[Letters], word: Sequence[int]) -> str | None:
    """One of some classical patterns that occurs in the word, and where; or None."""
    for pattern in patterns:
        if not pattern:
            return "the empty pattern"
        if found := next(Pattern(pattern).occurrences(word), None):
            return f"{spelled(pattern)} at positions {', '.join(str(i + 1) for i in found)}"
    return None

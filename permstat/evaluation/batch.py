"""Many words of one family and one length."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from typing_extensions import Self

from permstat.families import Family, Word
from permstat.families.kind import ANY_WORDS, kind_of
from permstat.families.membership import elements
from permstat.families.parent import changes_length
from permstat.families.rows import Array, to_rows, to_tuples
from permstat.families.word import size_of_word

MAX_FAST = 30
"""The longest words that fast forms are given: a set of their entries fits 32 bits."""


class Batch:
    """An `(n, B)` array, a row a position. The `first` of a sweep is spot-checked more closely.

    Here n is the length of the words. If that may differ from their size, the family must have its size already.
    """

    ranks: Array | None = None
    """Once `listings.ranks_of` has found them."""

    def __init__(self, rows: Array, family: Family, *, first: bool = True) -> None:
        rows.flags.writeable = False
        self.rows, self.first = rows, first
        self.n, self.size = rows.shape
        self.family = family if changes_length(family) else family.of_size(self.n)
        self.fast = 1 <= self.n <= MAX_FAST and kind_of(family) is not ANY_WORDS and rows.dtype == np.int8

    @cached_property
    def span(self) -> tuple[int, int]:
        """Bounds on its letters."""
        if kind_of(self.family).least is None:
            return int(self.rows.min(initial=0)), int(self.rows.max(initial=self.n))
        return 0, self.n

    @classmethod
    def of(cls, words: Sequence[Sequence[int]], family: Family, *, first: bool = True) -> Self:
        """Some members of a family, at least one and all of one length."""
        if changes_length(family) and family.n is None:
            family = family.of_size(size_of_word(family(words[0])))
        return cls(to_rows(words, len(words[0])), family, first=first)

    def words(self) -> Iterator[Word]:
        return elements(self.family, to_tuples(self.rows))

    def word(self, index: int) -> Word:
        return next(elements(self.family, [self.rows[:, index].tolist()]))

    def sample(self) -> Sequence[int]:
        """The words on which a fast form is compared with its definition; the same ones in every run."""
        wanted = 720 if self.first else 6
        if self.size <= wanted:
            return range(self.size)
        chosen = random.Random(self.rows[:, 0].tobytes()).sample(range(self.size), wanted // 6 if self.first else 4)
        return sorted({0, *chosen, self.size - 1})

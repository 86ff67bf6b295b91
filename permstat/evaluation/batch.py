"""Many words of one family and one length."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from functools import cached_property

from typing_extensions import Self

from permstat.families import Family, Word
from permstat.families.kind import kind_of
from permstat.families.membership import elements
from permstat.families.rows import Array, to_rows, to_tuples

MAX_FAST = 30
"""The longest words that fast forms are given: a set of their entries fits 32 bits."""


class Batch:
    """An `(n, B)` array, a row a position. The `first` of a sweep is spot-checked more closely."""

    def __init__(self, rows: Array, family: Family, *, first: bool = True) -> None:
        rows.flags.writeable = False
        self.rows, self.first = rows, first
        self.n, self.size = rows.shape
        self.family = family.of_size(self.n)
        self.fast = 1 <= self.n <= MAX_FAST and kind_of(family).least is not None

    @classmethod
    def of(cls, words: Sequence[Sequence[int]], family: Family, *, first: bool = True) -> Self:
        """Some members of a family, at least one and all of one length."""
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

    @cached_property
    def ranks(self) -> Array:
        """Each word's rank among all those of its kind and length."""
        return kind_of(self.family).listing(self.n).ranks(self.rows)

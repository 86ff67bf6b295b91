"""The words of two families in classes, which each further pair of statistics refines."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from permstat.algebra.entry import covers
from permstat.algebra.statistics import Statistic, StatisticsLike, value_kind
from permstat.evaluation.arrays import alike
from permstat.evaluation.keys import keys_of
from permstat.families import Family
from permstat.families.rows import Array
from permstat.language.resolving import as_statistics
from permstat.search.sifting.candidates import statistics_on
from permstat.search.sifting.small_words import SmallWords


@dataclass(frozen=True)
class Classes:
    """The words of two families, numbered so that equal numbers mean equal sizes and equal values so far."""

    small_words: SmallWords
    left: Family
    right: Family
    numbers: Array
    split: int

    @classmethod
    def by_size(cls, small_words: SmallWords, left: Family, right: Family) -> Classes:
        lengths = small_words.lengths(left), small_words.lengths(right)
        return cls(small_words, left, right, np.concatenate(lengths), len(lengths[0]))

    def refined(self, source: Statistic, target: Statistic) -> Classes | None:
        """The classes with one more statistic on each side; None unless each is as large on both."""
        values = np.concatenate(
            alike([self.small_words.values(source, self.left), self.small_words.values(target, self.right)])
        )
        numbers = np.unique(keys_of([self.numbers, values]), return_inverse=True)[1]
        if not np.array_equal(np.bincount(numbers[: self.split]), np.bincount(numbers[self.split :])):
            return None
        return Classes(self.small_words, self.left, self.right, numbers, self.split)


def refined_tiers(tiers: list[Classes], source: Statistic, target: Statistic) -> list[Classes] | None:
    """Each tier refined, the small one first; None as soon as one is uneven."""
    refined = []
    for classes in tiers:
        if value_kind(source) != value_kind(target) or (finer := classes.refined(source, target)) is None:
            return None
        refined.append(finer)
    return refined


def tiers_of(sizes: range, left: Family, right: Family) -> list[Classes]:
    small_words = SmallWords(sizes, left, right)
    return [Classes.by_size(each, left, right) for each in (small_words.smallest(), small_words)]


def pool_of(family: Family, among: StatisticsLike | None) -> dict[str, Statistic]:
    extra = [] if among is None else [each for each in as_statistics(among) if covers(each, family)]
    return {each.name: each for each in [*statistics_on(family), *extra]}

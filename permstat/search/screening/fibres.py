"""Testing tuples of statistics for equidistribution, one pair of statistics at a time.

A fibre of a tuple is the set of words of one size on which it has one value. Tuples on two families are equidistributed
if the fibres over each value are equally large. One more statistic on each side cuts the fibres into smaller ones, so
a search can lengthen two tuples step by step, and stop as soon as a fibre is larger on one side.

A search keeps two `Fibres` in a list: on the smallest words, where most candidates fail quickly, and on all its words.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from permstat.algebra.entry import covers
from permstat.algebra.statistics import Statistic, StatisticsLike, value_kind
from permstat.evaluation.keys import keys_of
from permstat.families import Family
from permstat.families.rows import Array
from permstat.language.resolving import as_statistics
from permstat.search.screening.kinds import Kinds, statistics_on
from permstat.search.screening.small_words import SmallWords


@dataclass(frozen=True)
class Fibres:
    """The words of two families, grouped by their size and by their values under the statistics so far."""

    small_words: SmallWords
    left: Family
    right: Family
    numbers: Array
    """For each word, the number of its fibre: first the words of `left`, and then those of `right`."""
    split: int
    """The place in `numbers` where those of `right` begin."""

    @classmethod
    def by_size(cls, small_words: SmallWords, left: Family, right: Family) -> Fibres:
        lengths = small_words.lengths(left), small_words.lengths(right)
        return cls(small_words, left, right, np.concatenate(lengths), len(lengths[0]))

    def refined(self, source: Statistic, target: Statistic) -> Fibres | None:
        """The fibres with one more statistic on each side; None unless each has equally many words of both families."""
        values = self.small_words.values_of_both(source, self.left, target, self.right)
        numbers = np.unique(keys_of([self.numbers, values]), return_inverse=True)[1]
        if not np.array_equal(np.bincount(numbers[: self.split]), np.bincount(numbers[self.split :])):
            return None
        return Fibres(self.small_words, self.left, self.right, numbers, self.split)


def all_refined(fibres: list[Fibres], source: Statistic, target: Statistic) -> list[Fibres] | None:
    """Each of them with one more pair of statistics; None as soon as one shows that the distributions differ."""
    refined = []
    for each in fibres:
        if value_kind(source) != value_kind(target) or (finer := each.refined(source, target)) is None:
            return None
        refined.append(finer)
    return refined


def fibres_by_size(sizes: range, left: Family, right: Family, kinds: Kinds = ()) -> list[Fibres]:
    """The fibres before any statistic is taken: on the smallest words, and then on the words of all the sizes."""
    small_words = SmallWords(sizes, left, right, kinds=kinds)
    return [Fibres.by_size(each, left, right) for each in (small_words.smallest(), small_words)]


def statistics_to_try(family: Family, also: StatisticsLike | None) -> dict[str, Statistic]:
    """The registered statistics on a family, and those of `also` that are defined there, by name."""
    extra = [] if also is None else [each for each in as_statistics(also) if covers(each, family)]
    return {each.name: each for each in [*statistics_on(family), *extra]}

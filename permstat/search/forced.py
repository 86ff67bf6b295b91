"""What every bijection that transports a tuple must do."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from permstat.algebra.statistics import StatisticsLike
from permstat.algebra.values import Value, Values, order
from permstat.evaluation.arrays import to_list
from permstat.families import FamilyLike, Word
from permstat.reading.integers import brief
from permstat.search.count_codes import matchings, sides_of_size
from permstat.search.sifting.small_words import SmallWords
from permstat.shown import Shown


class Choice(NamedTuple):
    """The words with one value, and the images with that value: any matching of the two will do."""

    value: Value | Values
    words: tuple[Word, ...]
    images: tuple[Word, ...]


@dataclass(frozen=True, repr=False)
class Forced(Shown):
    """What every bijection that transports a tuple must do at size n. It is false if there is none."""

    question: str
    n: int
    count: int
    images: Mapping[Word, Word]
    """The words whose image is forced."""
    choices: tuple[Choice, ...]
    """The rest."""
    obstacle: Choice | None
    """If there is no bijection, the first value whose words and images differ in number."""

    def __bool__(self) -> bool:
        return self.count > 0

    def __repr__(self) -> str:
        if self.obstacle:
            value, words, images = self.obstacle
            reason = f"the value {value} belongs to {len(words)} of the words and {len(images)} of the images"
            return f"No bijection transports {self.question} at n = {self.n}: {reason}."
        return (
            f"Bijections that transport {self.question} at n = {self.n}: {brief(self.count)}. Forced images: "
            f"{len(self.images)}. Groups with a choice: {len(self.choices)}."
        )


def forced(
    sources: StatisticsLike,
    targets: StatisticsLike,
    n: int,
    *,
    on: FamilyLike | None = None,
    to: FamilyLike | None = None,
) -> Forced:
    """The words whose image is the same under every bijection that transports the tuple, and the choices left.

    >>> forced("Des, Ides, Lrmax, Lrmin, Rlmax", "Asc, Row, Posz, Max, Rlmin", 4).choices[0].words
    ([1, 2, 4, 3], [1, 3, 4, 2])
    """
    left, right, sizes = sides_of_size(sources, targets, n, on, to)
    small_words = SmallWords(sizes, left.family, right.family)
    groups: dict[Value | Values, tuple[list[Word], list[Word]]] = defaultdict(lambda: ([], []))
    for k, side in enumerate((left, right)):
        (block,) = small_words.blocks(side.family)
        values = zip(*(to_list(small_words.values(statistic, side.family)) for statistic in side.statistics))
        for word, value in zip(block.words(), values):
            groups[left.shaped(value)][k].append(word)
    found = [Choice(value, tuple(words), tuple(images)) for value, (words, images) in groups.items()]
    question = f"{left.phrase} to {right.phrase}"
    if uneven := [choice for choice in found if len(choice.words) != len(choice.images)]:
        return Forced(question, sizes[0], 0, {}, (), min(uneven, key=lambda choice: order(choice.value)))
    choices = tuple(choice for choice in found if len(choice.words) > 1)
    images = {choice.words[0]: choice.images[0] for choice in found if len(choice.words) == 1}
    return Forced(question, sizes[0], matchings(np.array([len(c.words) for c in choices])), images, choices, None)

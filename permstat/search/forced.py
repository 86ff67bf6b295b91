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
from permstat.search.screening.small_words import SmallWords
from permstat.shown import Shown


class Choice(NamedTuple):
    """The words on which the sources have one value, and the images on which the targets have it.

    A bijection that transports the statistics must match these words with these images, and may do so in any way.

    Attributes
    ----------
    value : int, set or tuple
        The value of the statistics.
    words : tuple of Word
        The words of the first family that have it.
    images : tuple of Word
        The words of the second family that have it.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.forced("Des", "Asc", 3).choices[0]
    Choice(value={2}, words=([1, 3, 2], [2, 3, 1]), images=([0, 0, 1], [0, 0, 2]))
    """

    value: Value | Values
    words: tuple[Word, ...]
    images: tuple[Word, ...]


@dataclass(frozen=True, repr=False)
class Forced(Shown):
    """What all the bijections that transport some statistics have in common, as ``forced`` returns it.

    It is false in an ``if`` when there is no such bijection.

    Attributes
    ----------
    question : str
        The two sides, in words.
    n : int
        The size of the words.
    count : int
        The number of such bijections.
    images : dict
        Each word that all of them send to the same image, with that image.
    choices : tuple of Choice
        The other words, grouped by their value, each group with its possible images.
    obstacle : Choice or None
        If there is no bijection, the least value that has unequal numbers of words and images.

    Examples
    --------
    >>> import permstat as ps
    >>> found = ps.forced("des", "total", 3)
    >>> bool(found), found.obstacle.value, len(found.obstacle.words), len(found.obstacle.images)
    (False, 1, 4, 2)
    """

    question: str
    n: int
    count: int
    images: Mapping[Word, Word]
    choices: tuple[Choice, ...]
    obstacle: Choice | None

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
    """Find the images that are forced on any bijection that transports some statistics, and the choices that are left.

    A bijection m transports f to g if ``f(w) == g(m(w))`` for every word w. So a word's image is forced when no other
    word of its size has the same values. This helps in designing a bijection by hand.

    Parameters
    ----------
    sources, targets : str, Statistic, function or list of these
        Equally many statistics on each side, such as ``"Des, Ides"`` and ``"Asc, Row"``.
    n : int
        The size of the words.
    on, to : Family or str, optional
        The families of the sources and of the targets, such as ``"perm(231)"``. By default these are the
        permutations and the subexcedant sequences, if the statistics are defined there.

    Returns
    -------
    Forced
        The forced images, the groups of words with a choice, and the number of bijections.

    Raises
    ------
    InputError
        If a name is unknown, or the two sides differ in length or in their kinds of value.
    LimitError
        If a family has more than 400,000 words of one size. For all permutations, that means n > 9.

    Examples
    --------
    >>> import permstat as ps
    >>> found = ps.forced("Des", "Asc", 3)
    >>> found.count, found.images
    (4, {[1, 2, 3]: [0, 0, 0], [3, 2, 1]: [0, 1, 2]})
    >>> ps.forced("Des, Ides, Lrmax, Lrmin, Rlmax", "Asc, Row, Posz, Max, Rlmin", 4).choices[0].words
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

"""Which bijections could transport a tuple: how many there are, and what they must do."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from permstat.above import Shown
from permstat.algebra.resolving import Side
from permstat.algebra.values import order, to_list
from permstat.checks.atlas import Atlas
from permstat.checks.check import sizes_for, uses_of
from permstat.checks.equidistribution import tallies
from permstat.checks.partners import two_sides
from permstat.engine.sweep import Options, Sweep
from permstat.engine.tally import difference
from permstat.errors import LimitError
from permstat.families import Word
from permstat.families.rows import Array
from permstat.reading.integers import at_least, brief

if TYPE_CHECKING:
    from typing_extensions import Unpack

MAX_COUNT_DIGITS = 2_000_000


def _matchings(class_sizes: Array) -> int:
    """The product of the factorials."""
    repeats = Counter(class_sizes[class_sizes > 1].tolist())
    digits = sum(math.lgamma(size + 1) * times for size, times in repeats.items()) / math.log(10)
    if digits > MAX_COUNT_DIGITS:
        raise LimitError(
            f"such bijections exist, but their number has {digits:,.0f} digits; the limit is {MAX_COUNT_DIGITS:,}"
        )
    factors = [math.factorial(size) ** times for size, times in repeats.items()] or [1]
    while len(factors) > 1:  # in pairs, so that long numbers meet their like
        factors = [math.prod(factors[k : k + 2]) for k in range(0, len(factors), 2)]
    return int(factors[0])


def _one_size(sources: Any, targets: Any, n: int, on: Any, to: Any) -> tuple[Side, Side, range]:
    left, right = two_sides(sources, targets, on, to)
    n = at_least(0, n, "the size n")
    return left, right, sizes_for(None, left.family, right.family, left.family.of_size(n))


def count_codes(
    sources: Any, targets: Any, n: int, *, on: Any = None, to: Any = None, **options: Unpack[Options]
) -> int:
    """The exact number of bijections at size n that transport the sources to the targets; 0 if none does.

    They lead from `on` (permutations) to `to` (sequences).

    >>> [count_codes("Des, Ides, Lrmax, Lrmin, Rlmax", "Asc, Row, Posz, Max, Rlmin", n) for n in (1, 2, 3, 4)]
    [1, 1, 1, 2]
    """
    *sides, sizes = _one_size(sources, targets, n, on, to)
    key = f"count | {sides[0]} | {sides[1]}"
    plan = [(side.family, sizes) for side in sides]
    with Sweep(f"{key} | n = {brief(sizes[0])}", uses_of(*sides), plan, options) as sweep:
        left, right = tallies(sweep, key, sides, sizes[0])
    return 0 if len(difference(left, right).counts) else _matchings(left.counts)


class Choice(NamedTuple):
    """The words with one value, and the images with that value: any matching of the two will do."""

    value: Any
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


def forced(sources: Any, targets: Any, n: int, *, on: Any = None, to: Any = None) -> Forced:
    """The words whose image is the same under every bijection that transports the tuple, and the choices left.

    >>> forced("Des, Ides, Lrmax, Lrmin, Rlmax", "Asc, Row, Posz, Max, Rlmin", 4).choices[0].words
    ([1, 2, 4, 3], [1, 3, 4, 2])
    """
    left, right, sizes = _one_size(sources, targets, n, on, to)
    atlas = Atlas(sizes, left.family, right.family)
    groups: dict[Any, tuple[list[Word], list[Word]]] = defaultdict(lambda: ([], []))
    for k, side in enumerate((left, right)):
        (block,) = atlas.blocks(side.family)
        values = zip(*(to_list(atlas.values(statistic, side.family)) for statistic in side.statistics))
        for word, value in zip(block.words(), values):
            groups[left.shaped(value)][k].append(word)
    found = [Choice(value, tuple(words), tuple(images)) for value, (words, images) in groups.items()]
    question = f"{left.phrase} to {right.phrase}"
    if uneven := [choice for choice in found if len(choice.words) != len(choice.images)]:
        return Forced(question, sizes[0], 0, {}, (), min(uneven, key=lambda choice: order(choice.value)))
    choices = tuple(choice for choice in found if len(choice.words) > 1)
    images = {choice.words[0]: choice.images[0] for choice in found if len(choice.words) == 1}
    return Forced(question, sizes[0], _matchings(np.array([len(c.words) for c in choices])), images, choices, None)

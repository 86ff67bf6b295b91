"""Patterns, and their occurrences in one word or in rows of words."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import accumulate, chain, combinations, groupby, pairwise, product

import numpy as np

from permstat.families.rows import Array, bits
from permstat.reading.integers import spelled

Letters = tuple[int, ...]
Places = tuple[int, ...]
Box = tuple[int, int]
Neighbours = tuple[int | None, int | None, int | None]

RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
    "-": lambda x, y: True,
}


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


class Plot:
    """Rows of words, with what mesh patterns ask of them."""

    def __init__(self, rows: Array) -> None:
        self.rows = rows

    @cached_property
    def entries(self) -> Array:
        """Each entry as a set."""
        return bits(self.rows, len(self.rows))

    @cached_property
    def before(self) -> list[Array]:
        """For each index, the set of the entries before it."""
        return [np.zeros_like(self.entries[0]), *accumulate(self.entries, np.bitwise_or)]


@dataclass(frozen=True, repr=False)
class Pattern:
    """Letters to be matched in order and in equality; those at `glued` indices must follow directly.

    In a permutation, no entry may lie in a box of the `shading`. The box (c, r) has c of the letters on its left, and
    r below it.
    """

    letters: Letters
    glued: frozenset[int] = frozenset()
    shading: frozenset[Box] = frozenset()

    @cached_property
    def _bounds(self) -> list[Neighbours]:
        return [neighbours(self.letters[:j], x) for j, x in enumerate(self.letters)]

    @cached_property
    def _strips(self) -> list[tuple[int, int | None, int | None]]:
        """Each run of boxes up a column: the column, and the indices of the letters below and above it."""
        by_height, strips = [None, *sorted(range(len(self.letters)), key=self.letters.__getitem__), None], []
        for _, run in groupby(enumerate(sorted(self.shading)), lambda pair: (pair[1][0], pair[1][1] - pair[0])):
            boxes = [box for _, box in run]
            strips.append((boxes[0][0], by_height[boxes[0][1]], by_height[boxes[-1][1] + 1]))
        return strips

    def _places(self, chosen: Places, n: int, first: int | None) -> range:
        j = len(chosen)
        start, stop = chosen[-1] + 1 if chosen else first or 0, n - len(self.letters) + j + 1
        return range(start, min(stop, start + 1) if j in self.glued or (first is not None and not j) else stop)

    def _is_clear(self, word: Sequence[int], places: Places) -> bool:
        ends = -1, *places, len(word)
        return not any(
            (low is None or word[places[low]] < x) and (high is None or x < word[places[high]])
            for column, low, high in self._strips
            for x in word[ends[column] + 1 : ends[column + 1]]
        )

    def occurrences(self, word: Sequence[int], *, first: int | None = None) -> Iterator[Places]:
        """The indices of each occurrence, or of those that start at the index `first`."""

        def extend(chosen: Places) -> Iterator[Places]:
            if len(chosen) == len(self.letters):
                if not self.shading or self._is_clear(word, chosen):
                    yield chosen
                return
            low, same, high = (None if k is None else word[chosen[k]] for k in self._bounds[len(chosen)])
            for i in self._places(chosen, len(word), first):
                x = word[i]
                if (low is None or low < x) and (high is None or x < high) and same in (None, x):
                    yield from extend((*chosen, i))

        return extend(())

    def occurs_in(self, word: Sequence[int], *, first: int | None = None) -> bool:
        """Whether there is an occurrence. At worst it takes n^k steps, for k letters."""
        return next(self.occurrences(word, first=first), None) is not None

    def _are_clear(self, plot: Plot, places: Places, alive: Array) -> Array:
        ends, strays = (-1, *places, len(plot.rows)), []
        for column, low, high in self._strips:
            if ends[column] + 1 < ends[column + 1]:
                top = 0 if high is None else plot.entries[places[high]]
                strip = top - (1 if low is None else plot.entries[places[low]])  # the run of bits between the two
                values = plot.before[ends[column + 1]] ^ plot.before[ends[column] + 1]
                strays.append(values if low is high is None else values & strip)
        return alive & (reduce(np.bitwise_or, strays) == 0) if strays else alive

    def matches(self, plot: Plot, *, first: int | None = None) -> Iterator[tuple[Places, Array]]:
        """Each choice of indices that may be an occurrence in some word, and the words in which it is."""
        rows = plot.rows

        def extend(chosen: Places, alive: Array) -> Iterator[tuple[Places, Array]]:
            if len(chosen) == len(self.letters):
                yield chosen, self._are_clear(plot, chosen, alive)
                return
            tests = list(zip((np.less, np.equal, np.greater), self._bounds[len(chosen)]))
            for i in self._places(chosen, len(rows), first):
                still = alive
                for test, k in tests:
                    if k is not None:
                        still = still & test(rows[chosen[k]], rows[i])
                if still.any():
                    yield from extend((*chosen, i), still)

        return extend((), np.ones(rows.shape[1], bool))

    def placings(self, n: int) -> int:
        """In how many ways its letters can be given places in a word of length n."""
        return math.comb(max(n - len(self.glued), 0), len(self.letters) - len(self.glued))

    @cached_property
    def backwards(self) -> Pattern:
        """From right to left."""
        k = len(self.letters)
        shading = frozenset((k - column, row) for column, row in self.shading)
        return Pattern(self.letters[::-1], frozenset(k - j for j in self.glued), shading)

    @cached_property
    def tail(self) -> Pattern:
        """All but its first letter, with no shading."""
        return Pattern(self.letters[1:], frozenset(j - 1 for j in self.glued if j > 1))

    def as_mesh(self) -> str:
        """Its text, with boxes for the glue too."""
        boxes = self.shading.union(product(self.glued, range(len(self.letters) + 1)))
        return f"mesh({spelled(self.letters)}, {sorted(boxes)})"

    def as_dashed(self) -> str:
        """Its letters, with a dash wherever they may stand apart."""
        cuts = sorted({*range(len(self.letters) + 1)} - self.glued)
        runs = (self.letters[start:stop] for start, stop in pairwise(cuts))
        return "-".join((" " if max(self.letters) > 9 else "").join(map(str, run)) for run in runs)

    def __repr__(self) -> str:
        """Text that reads back. Checkpoints store it."""
        k = len(self.letters)
        if self.shading:
            return self.as_mesh()
        if len(self.glued) in (0, k - 1):
            return f"consecutive({spelled(self.letters)})" if self.glued else spelled(self.letters)
        return self.as_dashed()


@dataclass(frozen=True, repr=False)
class Barred(Pattern):
    """The letters of `whole` that have no bar. They occur only where the barred ones cannot be put in too.

    The shading has the box of each barred letter. So with one bar this is a mesh pattern; with more, it is not.
    """

    whole: Letters = ()
    bars: frozenset[int] = frozenset()
    """The indices of the barred letters."""

    def _completions(self, places: Places, n: int) -> Iterator[list[int]]:
        """Each way to add places for the barred letters: all the places, from the least letter's to the largest's."""
        ends, columns = (-1, *places, n), [index - k for k, index in enumerate(sorted(self.bars))]
        choices = (combinations(range(ends[c] + 1, ends[c + 1]), columns.count(c)) for c in set(columns))
        for added in product(*choices):
            yield [place for _, place in sorted(zip(self.whole, sorted(chain(places, *added))))]

    def _is_clear(self, word: Sequence[int], places: Places) -> bool:
        return not any(all(word[i] < word[j] for i, j in pairwise(c)) for c in self._completions(places, len(word)))

    def _are_clear(self, plot: Plot, places: Places, alive: Array) -> Array:
        if len(self.bars) == 1:
            return super()._are_clear(plot, places, alive)
        for rising in self._completions(places, len(plot.rows)):
            alive = alive & reduce(np.bitwise_or, (plot.rows[i] > plot.rows[j] for i, j in pairwise(rising)))
        return alive

    def __repr__(self) -> str:
        return "".join(rf"\bar{{{x}}}" if k in self.bars else str(x) for k, x in enumerate(self.whole))


@dataclass(frozen=True, repr=False)
class Relations:
    """How the first of three entries stands to the second, the second to the third, and the first to the third."""

    signs: tuple[str, ...]
    adjacent: bool = False

    @cached_property
    def parts(self) -> list[Pattern]:
        """The patterns of three letters that stand so."""
        tests, glued = [RELATIONS[sign] for sign in self.signs], frozenset({1, 2} if self.adjacent else ())
        return [
            Pattern((x, y, z), glued)
            for x, y, z in product(range(3), repeat=3)
            if len({x, y, z}) == max(x, y, z) + 1 and tests[0](x, y) and tests[1](y, z) and tests[2](x, z)
        ]

    def __repr__(self) -> str:
        text = f"relations({', '.join(self.signs)})"
        return f"consecutive({text})" if self.adjacent else text


AnyPattern = Letters | Pattern | Relations
"""A classical pattern is just its letters."""


def parts_of(*patterns: AnyPattern) -> list[Pattern]:
    """The patterns of letters that these stand for."""
    parts = ([Pattern(p)] if isinstance(p, tuple) else p.parts if isinstance(p, Relations) else [p] for p in patterns)
    return list(dict.fromkeys(part for each in parts for part in each))


def pattern_text(pattern: AnyPattern) -> str:
    """A pattern as it stands in the text of a family."""
    return spelled(pattern) if isinstance(pattern, tuple) else repr(pattern)


def occurrence(patterns: Iterable[AnyPattern], word: Sequence[int]) -> str | None:
    """One of some patterns that occurs in the word, and where; or None."""
    for pattern in patterns:
        if not pattern:
            return "the empty pattern"
        for part in parts_of(pattern):
            if found := next(part.occurrences(word), None):
                return f"{pattern_text(pattern)} at positions {', '.join(str(i + 1) for i in found)}"
    return None


def avoiders(patterns: Iterable[AnyPattern], rows: Array, *, first: int | None = None) -> Array:
    """Which of the words have none of the patterns; or none that starts at the index `first`."""
    parts, plot, left, size = parts_of(*patterns), Plot(rows), np.arange(rows.shape[1]), rows.shape[1]
    hit: Array = np.zeros(size, bool)
    for start in range(len(rows) + 1) if first is None else [first]:
        if len(hit) > 1000 and np.count_nonzero(hit) > 0.7 * len(hit):  # most are out, so go on with the others
            others = np.flatnonzero(~hit)
            plot, left, hit = Plot(plot.rows.take(others, axis=1)), left[others], np.zeros(len(others), bool)
        for part in parts:
            for _, found in part.matches(plot, first=start):
                hit |= found
    kept = np.zeros(size, bool)
    kept[left] = ~hit
    return kept

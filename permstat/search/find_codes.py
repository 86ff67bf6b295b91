"""Searching compositions of registered codes and maps for those that transport a tuple."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256

import numpy as np

from permstat.algebra.entry import covers
from permstat.algebra.maps import Map, composition
from permstat.algebra.statistics import StatisticsLike
from permstat.errors import ImageError, InputError, LimitError, NoInverseError
from permstat.evaluation.keys import keys_of
from permstat.families import FamilyLike
from permstat.families.narrowing import is_widest, widest
from permstat.families.rows import Array
from permstat.language.sides import Side, two_sides
from permstat.reading.integers import at_least
from permstat.search.findings import Findings, caveat
from permstat.search.screening.candidates import TabulatedMap, class_maps, extended, is_identity, meeting, single_maps
from permstat.search.screening.kinds import kinds_around, kinds_of, sizes_to_search
from permstat.search.screening.small_words import NOWHERE, SmallWords

MAX_LENGTH = 4
MAX_COMPOSITIONS = 10_000_000


class _Goal:
    """What a bijection must do on some small words. The values of the statistics are numbered, as labels."""

    def __init__(self, small_words: SmallWords, left: Side, right: Side) -> None:
        self.small_words, self.words = small_words, small_words.indices(small_words.blocks(left.family))
        values = [
            small_words.values_of_both(source, left.family, target, right.family)
            for source, target in zip(left.statistics, right.statistics)
        ]
        numbers = np.unique(keys_of(values), return_inverse=True)[1] if len(values[0]) else self.words
        self.wanted = numbers[: len(self.words)]
        """The label that each word of the left side must find at its image."""
        self.labels = small_words.spread(numbers[len(self.words) :], right.family)
        self.is_even = len(numbers) == 2 * len(self.words)
        self._tables: dict[int, Array] = {}

    def images(self, factors: tuple[Map, ...]) -> Array | None:
        """Those of the left side's words, if the composition is such a bijection."""
        images = self.words
        for factor in reversed(factors):
            if id(factor) not in self._tables:
                try:
                    self._tables[id(factor)] = self.small_words.spread(self.small_words.table(factor), factor.domain)
                except (ImageError, NoInverseError):  # a user's map may go wrong only at the larger sizes
                    self._tables[id(factor)] = np.full_like(self.labels, NOWHERE)
            images = self._tables[id(factor)][images]
        transports = self.is_even and np.array_equal(self.labels[images], self.wanted)
        return images if transports and np.bincount(images).max(initial=0) <= 1 else None


def _screened(left: Side, right: Side, small: SmallWords, length: int) -> Iterator[tuple[Map, ...]]:
    """The factors of the compositions that transport one side to the other on the smallest words, shortest first."""
    start, end, goal = widest(left.family), widest(right.family), _Goal(small, left, right)
    singles = single_maps(small) + ([] if is_widest(left.family) else class_maps(small))
    if length > MAX_LENGTH or len(singles) ** length // 2 > MAX_COMPOSITIONS:
        raise LimitError(
            f"length may be at most {MAX_LENGTH}, and less if that makes over {MAX_COMPOSITIONS:,} compositions"
        )
    unchanged = tuple(m for m in small.maps if m.domain is start and is_identity(m, small))
    halves = [[TabulatedMap((), start, start, goal.words)], [TabulatedMap.identity(f, small) for f in small.kinds]]
    for k in range(length + 1):
        if k:  # the two halves grow in turn
            halves[k % 2] = extended(halves[k % 2], singles)
        found = meeting(halves[0], [each for each in halves[1] if each.end is end], goal.labels, goal.wanted)
        yield from filter(None, (factors or unchanged for factors in found))


def compositions(left: Side, right: Side, full: SmallWords, length: int = 3) -> Iterator[Map]:
    """The distinct bijections of up to `length` factors that transport one side to the other on the small words."""
    goal, seen = _Goal(full, left, right), set()
    for factors in _screened(left, right, full.smallest(), length):
        if (images := goal.images(factors)) is not None and (digest := sha256(images.data).digest()) not in seen:
            with suppress(InputError):  # maps on classes do not compose in every way
                if covers(found := composition(list(factors)), left.family):
                    seen.add(digest)
                    yield found


def find_codes(
    sources: StatisticsLike,
    targets: StatisticsLike,
    up_to: int | None = None,
    *,
    on: FamilyLike | None = None,
    to: FamilyLike | None = None,
    length: int = 3,
) -> Findings[str]:
    """Find the compositions of known codes and maps that transport some statistics to others.

    A bijection m transports f to g if ``f(w) == g(m(w))`` for every word w. The factors that are tried are the members
    of ``ps.codes`` and ``ps.maps``, and their inverses. One that is defined on a pattern class, as ``simion_schmidt``
    is, takes part if ``on`` is that class, a part of it, or its image under a symmetry.

    Parameters
    ----------
    sources, targets : str, Statistic, function or list of these
        Equally many statistics on each side, such as ``"Des, Ides"`` and ``"Asc, Row"``.
    up_to : int, optional
        Every size n from 1 to this one is taken. By default it is 7, or less for a kind of word that grows faster. If a
        family has one size, such as ``Permutations(5)``, leave this out: that size alone is taken.
    on, to : Family or str, optional
        The families of the sources and of the targets, such as ``"perm(231)"``. By default these are the
        permutations and the subexcedant sequences, if the statistics are defined there.
    length : int, optional
        The most factors in a composition, from 1 to 4.

    Returns
    -------
    Findings
        A sequence of expressions such as ``"lehmer @ inverse"``, the shortest first. Each is a bijection from ``on``
        to ``to`` at these sizes. Of those that are equal at these sizes, only one is kept.

    Raises
    ------
    InputError
        If a name is unknown, or the two sides differ in length or in their kinds of value.
    LimitError
        If a kind has over 400,000 words of one size, which for permutations means n > 9. Also if ``length`` is more
        than 4, or if there are over 10,000,000 compositions to try.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.find_codes("Des, Ides, Lrmax, Lrmin, Rlmax", "Asc, Row, Posz, Max, Rlmin", up_to=5)[0]
    'b'
    >>> list(ps.find_codes("maj", "inv", up_to=5, to="perm", length=1))
    ['foata']
    """
    left, right = two_sides(sources, targets, on, to)
    families, sizes = kinds_of(left.family, right.family), sizes_to_search(up_to, left.family, right.family)
    found = compositions(
        left, right, SmallWords(sizes, *families, kinds=kinds_around(sizes, *families)), at_least(1, length, "length")
    )
    question = f"Compositions of length <= {length} that transport {left.phrase} to {right.phrase}"
    question += caveat(sizes, left.family, right.family)
    return Findings(question, sizes, tuple(mapping.name for mapping in found))

"""A family at one size: its count, its members in numbered blocks, membership and rank.

Members are in lexicographic order. Checkpoints store block numbers, so the way that a listing is cut into blocks is
part of their format.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

import numpy as np

from permstat.errors import InputError, LimitError
from permstat.families.patterns import AnyPattern, avoiders, occurrence
from permstat.families.rows import Array, as_strings, to_rows, to_tuples
from permstat.reading.integers import spelled

SUFFIX = 8
BLOCK = math.factorial(SUFFIX)

MAX_WORDS = 10**11
"""Of one family and size, unless a sweep is told otherwise."""

MAX_LETTERS = 120
"""Of a word in a block."""

Entries = tuple[int, ...]


class Outlay(NamedTuple):
    """Roughly what a listing takes: the words that it visits, the nanoseconds to make them, and the bytes it holds."""

    words: float
    nanoseconds: float = 0
    memory: float = 0


class Listing(ABC):
    """Words of length n. A subclass supplies the blocks; the count, membership and ranks follow from them."""

    def __init__(self, n: int) -> None:
        self.n = n

    @abstractmethod
    def block_count(self) -> int:
        """How many blocks there are. Some may be empty."""

    @abstractmethod
    def block(self, k: int) -> Array:
        """The rows of block k."""

    def extent(self, near: int) -> float:
        """How many words a sweep visits: exact when that is close to `near`, and maybe rough otherwise."""
        return self.count()

    def outlay(self, *, in_blocks: bool) -> Outlay:
        """For giving all its blocks, or else only its count."""
        return Outlay(float(self.extent(0)))

    def is_near(self) -> bool:
        """Whether blocks are the way to iterate. Beyond that, only the first members can be wanted."""
        try:
            return self.extent(0) <= MAX_WORDS
        except LimitError:
            return False

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *accumulate(self.block(k).shape[1] for k in range(self.block_count()))]

    def count(self) -> int:
        """The number of words."""
        return self._starts[-1]

    def is_empty(self) -> bool:
        """Whether there are no words. It stops at the first that it finds."""
        return next(iter(self), None) is None

    def __iter__(self) -> Iterator[Entries]:
        for k in range(self.block_count()):
            yield from to_tuples(self.block(k))

    def unrank(self, rank: int) -> Entries:
        """The word that has `rank` words before it."""
        k = bisect_right(self._starts, rank) - 1
        return tuple(self.block(k)[:, rank - self._starts[k]].tolist())

    def unranked(self, ranks: range) -> Iterator[Entries]:
        """`unrank` of each, making no block twice."""
        for following, run in groupby(ranks, lambda rank: bisect_right(self._starts, rank)):
            start = self._starts[following - 1]
            yield from to_tuples(self.block(following - 1)[:, [rank - start for rank in run]])

    def rank(self, word: Sequence[int]) -> int:
        """The number of words before `word`."""
        return bisect_left(range(self.count()), tuple(word), key=self.unrank)

    def __contains__(self, word: Sequence[int]) -> bool:
        """Whether a word of the right kind and length is a member."""
        return (rank := self.rank(word)) < self.count() and self.unrank(rank) == tuple(word)

    def all_rows(self) -> Array:
        """All its blocks as one."""
        blocks = [self.block(k) for k in range(self.block_count())]
        return np.concatenate([np.empty((self.n, 0), np.int8), *blocks], axis=1)

    @cached_property
    def _index(self) -> tuple[Array, Array]:
        """The letters that occur, and each word as a string that sorts as the word does."""
        letters = np.unique(rows := self.all_rows())
        return letters, as_strings(rows, letters)

    def ranks(self, rows: Array) -> Array:
        """`rank`, for rows of members. Here that holds all the words in memory."""
        letters, words = self._index
        return words.searchsorted(as_strings(rows, letters))


class RadixListing(Listing):
    """The words are all the ways to choose a digit at each position, in a mixed radix."""

    @abstractmethod
    def radices(self) -> Sequence[int]:
        """The number of choices at each position."""

    @abstractmethod
    def digits(self, word: Sequence[int]) -> Iterable[int]:
        """The choice that `word` makes at each position."""

    @abstractmethod
    def digit_rows(self, rows: Array) -> Iterable[Array]:
        """`digits`, for rows of words."""

    @abstractmethod
    def from_digits(self, digits: list[int]) -> Entries:
        """The inverse of `digits`."""

    @abstractmethod
    def valid(self, rows: Array) -> Array:
        """Which of the words belong."""

    def count(self) -> int:
        radices = self.radices()
        return math.factorial(self.n) if radices in (range(1, self.n + 1), range(self.n, 0, -1)) else math.prod(radices)

    def extent(self, near: int) -> float:
        return count if self.n <= 170 and (count := self.count()) < 1e308 else math.inf

    def rank(self, word: Sequence[int]) -> int:
        rank = 0
        for radix, digit in zip(self.radices(), self.digits(word)):
            rank = rank * radix + digit
        return rank

    def ranks(self, rows: Array) -> Array:
        """`rank`, for rows of words of which there are fewer than 2^63."""
        ranks: Array = np.zeros(rows.shape[1], np.int32 if self.count() < 2**31 else np.int64)
        for radix, digit in zip(self.radices(), self.digit_rows(rows)):
            ranks *= radix
            ranks += digit
        return ranks

    def unrank(self, rank: int) -> Entries:
        digits = []
        for radix in reversed(self.radices()):
            rank, digit = divmod(rank, radix)
            digits.append(digit)
        return self.from_digits(digits[::-1])

    def unranked(self, ranks: range) -> Iterator[Entries]:
        return map(self.unrank, ranks)


class SweptListing(Listing):
    """Its blocks are costly, and its count takes a sweep of them all. It keeps the latest."""

    _latest: tuple[int, Array] | None = None

    @abstractmethod
    def _made(self, k: int) -> Array:
        """Block k, afresh."""

    def block(self, k: int) -> Array:
        latest = self._latest
        if latest is None or latest[0] != k:
            self._latest = latest = k, self._made(k)
        return latest[1]

    @cached_property
    def _starts(self) -> list[int]:
        if self.extent(0) > MAX_WORDS:
            raise LimitError(f"at n = {self.n} the family is too large to list: ps.counts takes max_words")
        return super()._starts


class FilteredListing(SweptListing):
    """The words of another listing that pass a test.

    `keeps` is given rows, whether they are the first, and about how many words there are in all. `passes` is the same
    test on one word.
    """

    def __init__(
        self, whole: Listing, keeps: Callable[[Array, bool, float], Array], passes: Callable[[Entries], bool]
    ) -> None:
        super().__init__(whole.n)
        self.whole, self.keeps, self.passes = whole, keeps, passes

    def block_count(self) -> int:
        return self.whole.block_count()

    def _made(self, k: int) -> Array:
        rows = self.whole.block(k)
        return rows.compress(self.keeps(rows, k == 0, self.whole.extent(0)), axis=1)

    def extent(self, near: int) -> float:
        return self.whole.extent(near)

    def outlay(self, *, in_blocks: bool) -> Outlay:
        return self.whole.outlay(in_blocks=True)

    def __iter__(self) -> Iterator[Entries]:
        return super().__iter__() if self.is_near() else filter(self.passes, self.whole)


class GivenListing(Listing):
    """Words that were handed over, in any order."""

    def __init__(self, n: int, words: Iterable[Entries]) -> None:
        super().__init__(n)
        self.words = sorted(words)
        for word, following in pairwise(self.words):
            if word == following:
                raise InputError(f"the family lists {spelled(word)} twice")

    def block_count(self) -> int:
        return -(-len(self.words) // BLOCK)

    def block(self, k: int) -> Array:
        return to_rows(self.words[k * BLOCK : (k + 1) * BLOCK], self.n)

    def count(self) -> int:
        return len(self.words)

    def outlay(self, *, in_blocks: bool) -> Outlay:
        return Outlay(len(self.words), memory=len(self.words) * (56 + 8 * self.n))

    def unrank(self, rank: int) -> Entries:
        return self.words[rank]

    def unranked(self, ranks: range) -> Iterator[Entries]:
        return map(self.unrank, ranks)


def without(listing: Listing, patterns: Sequence[AnyPattern]) -> Listing:
    """The words of a listing in which none of the patterns is found."""
    if not patterns:
        return listing
    return FilteredListing(
        listing, lambda rows, *_: avoiders(patterns, rows), lambda word: not occurrence(patterns, word)
    )


def backtracked(n: int, candidates: Callable[[list[int]], Iterator[int]]) -> Iterator[Entries]:
    """The words of length n >= 1 one by one, with no table, from the entries that may follow each prefix."""
    prefix: list[int] = []
    choices = [candidates([])]
    while choices:
        entry = next(choices[-1], None)
        del prefix[len(choices) - 1 :]
        if entry is None:
            choices.pop()
        elif len(prefix) + 1 == n:
            yield (*prefix, entry)
        else:
            prefix.append(entry)
            choices.append(candidates(prefix[:]))

"""All the permutations of a multiset. They are grown like other words, but a formula counts and ranks them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from permstat.families.free_growth import FreeGrowth, Offered, Offers
from permstat.families.listing import Entries, Outlay


class Arrangements(FreeGrowth):
    """Of the words that complete a prefix by m letters, k/m go on with a letter that has k copies left."""

    def __init__(self, letters: Entries, rules: Sequence[tuple[Offered, Offers]]) -> None:
        super().__init__(len(letters), rules, ())
        self._copies = Counter(sorted(letters))

    def count(self) -> int:
        return math.factorial(self.n) // math.prod(map(math.factorial, self._copies.values()))

    def extent(self, near: int) -> float:
        return count if (count := self.count()) < 1e308 else math.inf

    def outlay(self, *, in_blocks: bool) -> Outlay:
        return super().outlay(in_blocks=True) if in_blocks else Outlay(0)

    def rank(self, word: Sequence[int]) -> int:
        left, words, rank = self._copies.copy(), self.count(), 0
        for m, x in zip(range(self.n, 0, -1), word):
            rank += words * sum(k for y, k in left.items() if y < x) // m
            words = words * left[x] // m
            left[x] -= 1
        return rank

    def unrank(self, rank: int) -> Entries:
        left, words, word = self._copies.copy(), self.count(), []
        for m in range(self.n, 0, -1):
            for x, k in left.items():  # noqa: B007
                if rank < words * k // m:
                    break
                rank -= words * k // m
            word.append(x)
            words = words * left[x] // m
            left[x] -= 1
        return tuple(word)

    def unranked(self, ranks: range) -> Iterator[Entries]:
        return map(self.unrank, ranks)

"""The other kinds of word that have a name."""

from __future__ import annotations

from collections.abc import Iterable

from permstat.families import SignedPermutations, Word, Words
from permstat.language.families import families


class Cayley(Words):
    """The words that use each of the letters 1, ..., k, for some k. So these are the permutations of every multiset.

    >>> import permstat as ps
    >>> print(*ps.families.cayley.of_size(2))
    11 12 21
    """

    key, noun = "cayley", "Cayley permutations"
    n: int

    def next_entries(self, prefix: Word) -> Iterable[int]:
        used, top, room = set(prefix), max(prefix, default=0), self.n - len(prefix) - 1
        return [x for x in range(1, self.n + 1) if max(top, x) - len(used) - (x not in used) <= room]


class Doubled(Words):
    """The words that have each of 1, ..., n twice.

    >>> import permstat as ps
    >>> print(*ps.families.doubled.of_size(2))
    1122 1212 1221 2112 2121 2211
    """

    key, noun = "doubled", "permutations of 1, 1, ..., n, n"
    n: int

    def word_length(self) -> int:
        return 2 * self.n

    def next_entries(self, prefix: Word) -> Iterable[int]:
        return [x for x in range(1, self.n + 1) if prefix.count(x) < 2]


class Stirling(Words):
    """The words that have each of 1, ..., n twice, with only larger letters between the two.

    >>> import permstat as ps
    >>> print(*ps.families.stirling.of_size(2))
    1122 1221 2211
    """

    key, noun = "stirling", "Stirling permutations"
    n: int

    def word_length(self) -> int:
        return 2 * self.n

    def next_entries(self, prefix: Word) -> Iterable[int]:
        waiting: set[int] = set()  # for their second copies
        for x in prefix:
            waiting ^= {x}
        finished = set(prefix) - waiting
        return set(range(max(waiting, default=1), self.n + 1)) - finished


families.register(SignedPermutations, SignedPermutations.key)
families.register(Cayley)
families.register(Stirling)
families.register(Doubled)

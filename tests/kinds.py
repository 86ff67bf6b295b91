"""Kinds of word as a user would write them, and plain lists of the words of every kind."""

import itertools
from collections import Counter

import permstat as ps


class Parking(ps.Words):
    def next_entries(self, prefix):
        late = [sum(x >= k for x in prefix) for k in range(self.n + 1)]
        return [x for x in range(1, self.n + 1) if all(late[k] <= self.n - k for k in range(1, x + 1))]


class Dyck(ps.Words):
    def word_length(self):
        return 2 * self.n

    def next_entries(self, prefix):
        height, left = sum(prefix), 2 * self.n - len(prefix)
        return [x for x in (-1, 1) if 0 <= height + x < left]


class Areas(ps.Words):
    """For each up step of a Dyck path, the height that it starts from."""

    def next_entries(self, prefix):
        return range(prefix[-1] + 2 if prefix else 1)


class Pruefer(ps.Words):
    """The sizes 0 and 1 both have just the empty word."""

    def word_length(self):
        return max(self.n - 1, 0)

    def next_entries(self, prefix):
        return range(self.n + 1)


class Over(ps.Words):
    """All the words over some letters."""

    def __init__(self, letters, n=None):
        super().__init__(n)
        self.letters = letters

    def next_entries(self, prefix):
        return self.letters


def product(letters, n):
    return list(itertools.product(sorted(letters), repeat=n))


def arrangements(letters):
    return sorted(set(itertools.permutations(letters)))


def signed(n):
    return [w for w in product({*range(-n, n + 1)} - {0}, n) if len(set(map(abs, w))) == n]


def bounded(bounds):
    return list(itertools.product(*map(range, bounds)))


def cayley(n):
    return [w for w in product(range(1, n + 1), n) if max(w, default=0) == len(set(w))]


def doubled(n):
    return arrangements([*range(1, n + 1)] * 2)


def stirling(n):
    return [w for w in doubled(n) if not any(x == z > y for x, y, z in itertools.combinations(w, 3))]


def parking(n):
    return [w for w in product(range(1, n + 1), n) if all(x <= i for i, x in enumerate(sorted(w), 1))]


def dyck(n):
    return [w for w in product((-1, 1), 2 * n) if sum(w) == 0 and min(itertools.accumulate(w), default=0) >= 0]


def tally(function, words):
    return dict(Counter(map(function, words)))


LARGE = (-200, -128, 127, 128, 40_000, 2**70)

SAMPLES = {
    "signed": (ps.SignedPermutations(4), signed(4)),
    "sub[2*i]": (ps.InversionSequences(4, bounds="2*i"), bounded([2, 4, 6, 8])),
    "sub[3, 1, 130, 2]": (ps.InversionSequences(bounds=[3, 1, 130, 2]), bounded([3, 1, 130, 2])),
    "words[112223]": (ps.MultisetPermutations("112223"), arrangements([1, 1, 2, 2, 2, 3])),
    "cayley": (ps.families.cayley.of_size(5), cayley(5)),
    "stirling": (ps.families.stirling.of_size(4), stirling(4)),
    "doubled": (ps.families.doubled.of_size(3), doubled(3)),
    "parking": (Parking(4), parking(4)),
    "dyck": (Dyck(5), dyck(5)),
    "pruefer": (Pruefer(4), product(range(5), 3)),
    "near the ends of a byte": (Over((-128, -127, 0, 126, 127), 3), product((-128, -127, 0, 126, 127), 3)),
    "large letters": (Over(LARGE, 3), product(LARGE, 3)),
}
"""One size of each kind, with its words in order."""

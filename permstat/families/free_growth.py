"""Growing the words of a subclass of `Words`, whose letters may be any integers.

Machine code gives the entries that may follow a prefix as a mask, in a **window** of consecutive letters. A sample of
the prefixes places the window. It only decides the speed: wherever a letter falls outside, Python grows those prefixes.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from itertools import chain

import numpy as np

from permstat.errors import LimitError
from permstat.families.growth import MAX_GROWN, Growth, Prefixes, bits_in_turn
from permstat.families.listing import MAX_LETTERS, Entries, Outlay
from permstat.families.membership import MAX_OFFERED
from permstat.families.patterns import Pattern, avoiders
from permstat.families.rows import Array, mask_type, popcount, signed_type, to_rows, to_tuples

OUTSIDE = 1 << MAX_GROWN + 1
"""In a mask, the bit which says that some letter lies outside the window."""
_BEAM = 24

Offered = Callable[[Sequence[int]], Collection[int]]
Offers = Callable[[Array, bool, float, int], Array]
"""From rows of prefixes, whether they are the first, about how many there are in all, and the least letter of the
window, to a mask for each prefix."""


def _spaced(items: Sequence[int], count: int) -> list[int]:
    """The first, the last, and some evenly in between."""
    return [items[k * (len(items) - 1) // (count - 1)] for k in range(count)] if items[count:] else list(items)


class FreeGrowth(Growth):
    """The words of length n in which each of the `rules` offers each entry, and no pattern occurs."""

    def __init__(self, n: int, rules: Sequence[tuple[Offered, Offers]], patterns: Sequence[Pattern]) -> None:
        super().__init__(n)
        self._rules, self._patterns = rules, [pattern.backwards for pattern in patterns]

    def _offered(self, prefix: Sequence[int]) -> Sequence[int]:
        """In increasing order."""
        letters, *others = (offered(prefix) for offered, _ in self._rules)
        if isinstance(letters, range) and letters[MAX_OFFERED:]:
            raise LimitError(f"a word is grown only if at most {MAX_OFFERED:,} entries may follow each prefix")
        return sorted(x for x in letters if all(x in other for other in others)) if others else sorted(letters)

    @cached_property
    def sampled_letters(self) -> list[set[int]]:
        """For each position, the letters that a sample of prefixes offers there. The sample seeks out extremes."""
        prefixes, found = list[Entries]([()]), []
        for _ in range(self.n):
            offers = list(map(self._offered, prefixes))
            found.append(set(chain.from_iterable(offers)))
            children = [(*prefix, x) for prefix, letters in zip(prefixes, offers) for x in _spaced(letters, _BEAM)]
            keys: list[Callable[[Entries], object]] = [sum, lambda word: word[::-1], lambda word: len(set(word))]
            extremes = [best(children, key=key) for best in (min, max) for key in keys] if children else []  # type: ignore[arg-type]
            prefixes = sorted({*extremes, *(children[k] for k in _spaced(range(len(children)), _BEAM))})
        return found

    @cached_property
    def _least(self) -> int:
        """Of the window, with some room for letters that the sample has missed. Machine code takes -128..126."""
        letters = set[int]().union(*self.sampled_letters) or {0}
        spare = max(MAX_GROWN - max(letters) + min(letters), 0)
        return min(max(min(letters) - min(spare // 2, 2), -128), 126 - MAX_GROWN)

    def _masks(self, rows: Array, first: bool, extent: float) -> Array | None:
        """Of the entries that may follow some prefixes; None if the window does not hold them all."""
        masks, *others = (offers(rows, first, extent, self._least) for _, offers in self._rules)
        for other in others:
            masks = masks & other
        every = int(np.bitwise_or.reduce(masks))
        return None if every & OUTSIDE else masks.astype(mask_type(every.bit_length()))

    def _seed(self) -> Prefixes:
        if self.n > MAX_LETTERS:
            raise LimitError(f"words are counted, ranked and swept only if they have at most {MAX_LETTERS} letters")
        return Prefixes(0, np.zeros((1, 1 << (self.n - 1).bit_length()), np.int8), np.zeros(1, np.int8))

    def _grown(self, level: Prefixes, first: bool, extent: float) -> Prefixes:
        m, words, _ = level
        if (masks := self._masks(words[:, :m].T, first, extent)) is not None:
            self._admit(total := int((counts := popcount(masks)).sum(dtype=np.int64)))
            parents, masks = bits_in_turn(masks, counts, total)
            letters = popcount(masks - 1) + np.int8(self._least)
        else:
            entries, sizes = list[int](), []
            for offers in map(self._offered, to_tuples(words[:, :m].T)):
                entries += offers
                sizes.append(len(offers))
                self._admit(len(entries))
            parents, letters = np.arange(len(words)).repeat(sizes), to_rows([entries], len(entries))[:, 0]
            letters = letters.astype(signed_type(min(entries, default=0), max(entries, default=0) + 1))  # see `_least`
        words = words.take(parents, axis=0).astype(np.promote_types(words.dtype, letters.dtype), copy=False)
        words[:, m] = letters
        if self._patterns:  # only an occurrence that ends at the new letter can be new
            words = words.compress(avoiders(self._patterns, np.ascontiguousarray(words[:, m::-1].T), first=0), axis=0)
        return Prefixes(m + 1, words, np.zeros(len(words), np.int8))

    def _candidates(self, prefix: list[int]) -> Iterator[int]:
        for x in self._offered(prefix):
            if not any(pattern.occurs_in([x, *prefix[::-1]], first=0) for pattern in self._patterns):
                yield x

    def outlay(self, *, in_blocks: bool) -> Outlay:
        placings = [sum(pattern.tail.placings(m) for pattern in self._patterns) for m in range(self.n + 1)]
        growing = sum(size * (60 + 2 * each) for size, each in zip(self._estimates, placings))
        return Outlay(float(max(self._estimates)), growing)

    def valid(self, rows: Array) -> Array:
        """Which of some words of its length the rules lead to."""
        alive = np.arange(rows.shape[1])
        for i in range(self.n):
            words = rows[: i + 1, alive]
            masks = self._masks(words[:i], False, len(alive) * self.n) if rows.dtype == np.int8 and len(alive) else None
            if masks is None:
                alive = alive[np.array([word[i] in self._offered(word[:i]) for word in to_tuples(words)], bool)]
            else:
                places = words[i].astype(np.int16) - self._least
                is_inside = (places >= 0) & (places <= MAX_GROWN)
                alive = alive[is_inside & (masks >> (places * is_inside).astype(np.uint64) & 1 != 0)]
        valid = np.zeros(rows.shape[1], bool)
        valid[alive] = True
        return valid

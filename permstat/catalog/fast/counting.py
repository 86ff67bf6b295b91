"""Counting among the entries seen so far, in O(log n) a step on long words and with little overhead on short ones."""

from __future__ import annotations

from bisect import bisect_right, insort
from collections.abc import Sequence

from sortedcontainers import SortedList

_SHORT = 5000
"""Up to this length, shifting a plain list costs less than keeping a `SortedList`."""


class _ShortList(list[int]):
    def add(self, value: int) -> None:
        insort(self, value)

    def bisect_right(self, value: int) -> int:
        return bisect_right(self, value)


def sorted_list(most: int) -> _ShortList | SortedList[int]:
    """An empty sorted list, fit to hold `most` integers."""
    return _ShortList() if most <= _SHORT else SortedList()


def inversions(entries: Sequence[int]) -> int:
    """The number of pairs in decreasing order: within each half, and then across the two."""
    if len(entries) > _SHORT:
        left, right = entries[: len(entries) // 2], entries[len(entries) // 2 :]
        seen = sorted(left)
        return inversions(left) + inversions(right) + sum(len(seen) - bisect_right(seen, x) for x in sorted(right))
    seen, total = [], 0
    for i, x in enumerate(entries):
        place = bisect_right(seen, x)
        seen.insert(place, x)
        total += i - place
    return total

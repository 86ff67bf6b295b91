"""Steppers that several statistics share. With one for each direction, a statistic goes with any other.

When the inverse is read, x is a position, and the values come in order.
"""

from __future__ import annotations

from collections.abc import Callable

from permstat.algebra.statistics import Statistic
from permstat.language.decorators import stepper

Relation = Callable[[int, int], bool]
Members = set[int] | bool
Flags = tuple[bool | None, ...]


def by_pairs(positions: Statistic, relation: Relation) -> None:
    """The positions i at which w(i) stands in a relation to w(i+1)."""

    @stepper(positions, letters="order")
    def _(before: int, x: int, i: int, n: int) -> tuple[int, Members]:
        return x, i > 1 and relation(before, x) and {i - 1}

    @stepper(positions, letters="order", backward=True)
    def _(after: int, x: int, i: int, n: int) -> tuple[int, bool]:
        return x, i < n and relation(x, after)


def by_successors(positions: Statistic, *, read: bool, backward: bool, inverse: bool) -> None:
    """The letters x of a permutation for which x + 1 has been `read`; or else, is still to come."""

    def start(n: int) -> Flags:
        return (False,) * (n - 1) + (not read,)

    @stepper(positions, start=start, letters="rank", backward=backward, inverse=inverse)
    def _(followed: Flags, x: int, i: int, n: int) -> tuple[Flags, bool]:
        return (*followed[: x - 1], True, *followed[x + 1 :]) if x else followed[1:], followed[x] == read


def by_triples(positions: Statistic, into: Relation, out: Relation) -> None:
    """The positions i at which w(i-1) stands in one strict order to w(i), and w(i) in another to w(i+1)."""

    @stepper(positions, start=(0, False), letters="order")
    def _(state: tuple[int, bool], x: int, i: int, n: int) -> tuple[tuple[int, bool], Members]:
        before, is_begun = state
        return (x, i > 1 and into(before, x)), is_begun and out(before, x) and {i - 1}

    @stepper(positions, start=(0, False), letters="order", backward=True)
    def _(state: tuple[int, bool], x: int, i: int, n: int) -> tuple[tuple[int, bool], Members]:
        after, is_begun = state
        return (x, i < n and out(x, after)), is_begun and into(x, after) and {i + 1}

    def by_values(backward: bool) -> None:
        wanted = into(0, 1) != backward, out(1, 0) != backward  # whether each neighbour has been filled already

        @stepper(
            positions, start=lambda n: (None, *[False] * (n - 1), None), letters="rank", backward=backward, inverse=True
        )
        def _(between: Flags, x: int, i: int, n: int) -> tuple[Flags, bool]:
            return (*between[:x], True, *between[x + 2 :]), between[x : x + 2] == wanted

    by_values(False)
    by_values(True)


def ahead(unused: tuple[int, ...], x: int, i: int, backward: bool = False) -> tuple[int, ...]:
    """The unused values less the one of rank x. Of those that the positions have passed, only that is remembered."""
    passed = 10**9 if backward else 0
    return tuple([passed if value == i else value for value in unused[:x] + unused[x + 1 :]])


def all_values(n: int) -> tuple[int, ...]:
    """The first state for `ahead`."""
    return tuple(range(1, n + 1))

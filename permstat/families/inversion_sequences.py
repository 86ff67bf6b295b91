"""Savage and Schuster's s-inversion sequences: 0 <= e(i) < s(i), for any positive bounds s."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any, ClassVar

import numpy as np

from permstat.errors import InputError
from permstat.families.bounds import SUBEXCEDANT, Bounds, is_a_list, read_bounds
from permstat.families.kind import GrownKind, Kind
from permstat.families.listing import BLOCK, MAX_LETTERS, Entries
from permstat.families.parent import size_of
from permstat.families.rows import Array, signed_type
from permstat.families.sequences import BoundedListing, SubexcedantSequence, SubexcedantSequences
from permstat.families.word import Word
from permstat.families.words import Words
from permstat.reading.integers import brief, spelled

_NEEDS_BOUNDS = "s-inversion sequences need their bounds, as in sub[2*i] or InversionSequences(bounds=lambda i: 2*i)"


def _spelt(ranks: Array, radices: Sequence[int]) -> Array:
    """The rows of the digits of some ranks."""
    rows = np.empty((len(radices), len(ranks)), signed_type(0, max(radices, default=1) - 1))
    for i in reversed(range(len(radices))):
        rows[i], ranks = ranks % radices[i], ranks // radices[i]
    return rows


@lru_cache(maxsize=4)
def _endings(radices: Entries) -> Array:
    return _spelt(np.arange(math.prod(radices)), radices)


class _AllBounded(BoundedListing):
    """Block k holds the k-th run of prefixes, each before every ending."""

    def __init__(self, n: int, bounds: Bounds) -> None:
        super().__init__(n)
        self._radices, self._start, endings = bounds.up_to(n), n, 1
        while self._start and n <= MAX_LETTERS and endings * self._radices[self._start - 1] <= 2 * BLOCK:
            self._start -= 1
            endings *= self._radices[self._start]
        self._run = 2 * BLOCK // endings

    def radices(self) -> Entries:
        return self._radices

    def block_count(self) -> int:
        return -(-math.prod(self._radices[: self._start]) // self._run)

    def block(self, k: int) -> Array:
        heads, endings = self._radices[: self._start], _endings(self._radices[self._start :])
        ranks = range(math.prod(heads))[k * self._run : (k + 1) * self._run]
        prefixes = _spelt(np.array(ranks, np.int64 if math.prod(heads) < 2**63 else object), heads)
        return np.concatenate([prefixes.repeat(endings.shape[1], axis=1), np.tile(endings, len(ranks))])


class _BoundedKind(GrownKind):
    noun, singular, title = "inversion sequences", "an inversion sequence", "Inversion sequences"
    parameters = ("_bounds",)
    lack = _NEEDS_BOUNDS
    listing = _AllBounded

    def validate(self, entries: list[int], bounds: Bounds | None = None) -> None:
        if bounds is None:
            raise InputError(_NEEDS_BOUNDS)
        for i, (x, bound) in enumerate(zip(entries, bounds.up_to(len(entries))), 1):
            if not 0 <= x < bound:
                fault = f"{brief(x)} at position {i} is outside 0..{brief(bound - 1)}"
                raise InputError(f"{spelled(entries)} is no inversion sequence with the bounds {bounds.text}: {fault}")

    def detail(self, bounds: Bounds | None = None) -> tuple[str, str]:
        return (f" with the bounds {bounds.text}", f"[{bounds.text}]") if bounds else (" with any bounds", "[s]")


class InversionSequences(Words[Word]):
    """The family of the s-inversion sequences of length n: those with 0 <= e(i) < s(i) at each position i.

    They are due to Savage and Schuster, *Ehrhart series of lecture hall polytopes and Eulerian polynomials for
    inversion sequences* (2012). In text the bounds stand in square brackets, as in ``"sub[2*i]"`` or
    ``"sub[1, 1, 3, 2]"``. ``Family`` describes the methods.

    With s(i) = i, or with a size and no bounds, the result is ``SubexcedantSequences``. With no arguments at all it
    stands for any bounds, and serves as the domain of a statistic.

    Parameters
    ----------
    n : int, optional
        The length. By default it is that of a list of bounds, and for a rule the family has all sizes.
    bounds : function, str or list of int, optional
        The positive integers s(1), s(2), ...: a function of i, text for one such as ``"2*i - 1"``, or a list.
    avoiding : str, list or Statistic, optional
        Patterns, as for ``SubexcedantSequences``.

    Raises
    ------
    InputError
        If one of the first n bounds is missing or is not a positive integer.

    Examples
    --------
    >>> import permstat as ps
    >>> print(*ps.InversionSequences(2, bounds=lambda i: 2 * i))
    00 01 02 03 10 11 12 13
    >>> ps.distribution("asc_s", ps.InversionSequences(bounds=[2, 4, 6]))
    {0: 1, 1: 23, 2: 23, 3: 1}
    """

    key = "sub"
    _kind: ClassVar[Kind] = _BoundedKind()
    _bounds: Bounds

    @classmethod
    def _instead(cls, n: Any = None, bounds: object = None, avoiding: object = None) -> SubexcedantSequences | None:
        if bounds is None:
            is_subexcedant = not isinstance(n, list | tuple) and (n, avoiding) != (None, None)
        else:
            is_subexcedant = read_bounds(bounds) == SUBEXCEDANT
        return SubexcedantSequences(n, avoiding) if is_subexcedant else None

    def __init__(
        self,
        n: int | None = None,
        bounds: Callable[[int], int] | str | Sequence[int] | None = None,
        avoiding: object = None,
    ) -> None:
        if bounds is None and isinstance(n, list | tuple):
            n, bounds = None, n
        super().__init__(n, avoiding)
        if bounds is not None:
            self._bounds = read_bounds(bounds)
            if n is None and is_a_list(self._bounds):
                self.n = len(self._bounds.values or ())
            if self._bounds.values is not None:
                self._bounds.up_to(self.n or 0)

    @property
    def bounds(self) -> tuple[int, ...]:
        """The bounds s(1), ..., s(n), as a tuple. Within a statistic, ``e.parent().bounds`` gives those of the word e.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.InversionSequences(3, bounds="2*i").bounds
        (2, 4, 6)
        """
        return self._bounds.up_to(size_of(self))

    def next_entries(self, prefix: Any) -> Iterable[int]:
        return range(self.bounds[len(prefix)])


def bounds_of(e: Word) -> Sequence[int]:
    """Those of an s-inversion sequence, which may be a subexcedant one."""
    return range(1, len(e) + 1) if isinstance(e, SubexcedantSequence) else e.parent().bounds  # type: ignore[attr-defined]

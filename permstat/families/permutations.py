"""Permutations of 1..n in one-line notation."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from typing import TYPE_CHECKING, Any

import numpy as np
from sortedcontainers import SortedList

import permstat.above as above
from permstat.errors import InputError
from permstat.families.avoidance import avoiding_permutations, unused_entries
from permstat.families.family import Family
from permstat.families.foreign import foreign_permutation, is_from, sage_object
from permstat.families.kind import Kind
from permstat.families.listing import SUFFIX, Entries, FactorialListing
from permstat.families.parent import size_of
from permstat.families.pattern_forms import FORMS, is_adorned, is_number, own_pattern, read_letters
from permstat.families.patterns import AnyPattern, Pattern, Relations, parts_of, pattern_text
from permstat.families.rows import Array, bits, count, ones
from permstat.families.word import Word, trusted
from permstat.reading.cycles import from_cycles
from permstat.reading.integers import brief, integer, spelled
from permstat.reading.markup import tell_of_bars, unmarked
from permstat.reading.notations import read_permutation
from permstat.reading.text import tidy


class Permutation(Word):
    """A permutation, from its entries, from text, from cycles, or from Sage's, SymPy's or Permuta's.

    >>> Permutation("(1,6,3,5,7)(4,8)")
    [6, 2, 5, 8, 7, 3, 1, 4]
    """

    __slots__ = ()

    @classmethod
    def _family(cls) -> Family:
        return _ALL

    def inverse(self) -> Permutation:
        """The permutation that sends pi(i) to i."""
        positions = [0] * len(self)
        for i, x in enumerate(self, 1):
            positions[x - 1] = i
        return trusted(Permutation, positions)

    __invert__ = inverse

    def reverse(self) -> Permutation:  # type: ignore[override]
        """The entries from right to left."""
        return trusted(Permutation, self[::-1])

    def complement(self) -> Permutation:
        """Each entry x replaced by n + 1 - x."""
        return trusted(Permutation, [len(self) + 1 - x for x in self])

    def cycle_tuples(self, singletons: bool = True) -> list[tuple[int, ...]]:
        """The cycles, each starting at its least entry, in the order of those."""
        cycles, seen = [], set()
        for x in range(1, len(self) + 1):
            cycle = []
            while x not in seen:
                seen.add(x)
                cycle.append(x)
                x = self[x - 1]
            if len(cycle) > (not singletons):
                cycles.append(tuple(cycle))
        return cycles

    def __mul__(self, other: object) -> Permutation:
        """The product in Sage's order, the left factor first: (p * q)(i) = q(p(i)).

        As in Sage, the shorter factor is filled up with fixed points.
        """
        try:
            second = Permutations(len(self))(other)  # the size settles text such as (1,2)
        except InputError:
            second = _ALL(other)
        n = max(len(self), len(second))
        left, right = ([*factor, *range(len(factor) + 1, n + 1)] for factor in (self, second))
        return trusted(Permutation, [right[x - 1] for x in left])

    def __rmul__(self, other: object) -> Permutation:
        return Permutation(other) * self

    def __pow__(self, exponent: int) -> Permutation:
        k = integer(exponent, "an exponent")
        image = {x: c[(i + k) % len(c)] for c in self.cycle_tuples() for i, x in enumerate(c)}
        return trusted(Permutation, [image[x] for x in range(1, len(self) + 1)])

    def tikz(self) -> str:
        """The grid as a `tikzpicture`."""
        return above.tikz(self)

    def _sage_(self) -> object:
        return sage_object("combinat.permutation", "Permutations")(len(self))(list(self))

    if TYPE_CHECKING:  # the catalogue adds the methods with Sage's names

        def __getattr__(self, name: str) -> Any: ...


@cache
def _table(m: int) -> Array:
    """All the permutations of m, in order."""
    if not m:
        return np.empty((0, 1), np.int8)
    table = np.concatenate([_prefixed((v,), _table(m - 1)) for v in range(1, m + 1)], axis=1)
    table.flags.writeable = False
    return table


def _prefixed(prefix: Entries, suffixes: Array) -> Array:
    """One prefix before each suffix, relabelled with the values that the prefix leaves."""
    rows = np.empty((len(prefix) + len(suffixes), suffixes.shape[1]), np.int8)
    for row, x in zip(rows, prefix):
        row.fill(x)
    for row, suffix in zip(rows[len(prefix) :], suffixes):
        row[:] = suffix
        for x in sorted(prefix):
            row += ones(row >= x)
    return rows


class _AllPermutations(FactorialListing):
    """Block k holds the 8! permutations with the k-th prefix of length n - 8."""

    def radices(self) -> range:
        return range(self.n, 0, -1)

    def digits(self, word: Sequence[int]) -> Iterator[int]:
        unused = SortedList(word)
        for x in word:
            yield unused.index(x)
            unused.remove(x)

    def digit_rows(self, rows: Array) -> Iterable[Array]:
        return (count((later < row for later in rows[i + 1 :]), rows) for i, row in enumerate(rows))

    def from_digits(self, digits: list[int]) -> Entries:
        unused = SortedList(range(1, self.n + 1))
        return tuple(unused.pop(digit) for digit in digits)

    def valid(self, rows: Array) -> Array:
        seen = bits(np.zeros(rows.shape[1], np.int8), self.n)
        for row in rows:
            seen |= bits(row * ((row >= 1) & (row <= self.n)), self.n)
        full: Array = seen == (2 << self.n) - 1
        return full

    def __iter__(self) -> Iterator[Entries]:
        return itertools.permutations(range(1, self.n + 1))

    def block_count(self) -> int:
        return math.perm(self.n, max(0, self.n - SUFFIX))

    def block(self, k: int) -> Array:
        table = _table(min(self.n, SUFFIX))
        return _prefixed(self.unrank(k * table.shape[1])[: self.n - len(table)], table)


class _PermutationKind(Kind):
    noun, singular = "permutations", "a permutation"
    title, sized = "Standard permutations", "of"
    least, has_cycles, repeats = 1, True, False
    listing, avoiding = _AllPermutations, staticmethod(partial(avoiding_permutations, _AllPermutations))
    candidates = staticmethod(unused_entries)

    def letters(self, n: int, before: int) -> range:
        return range(1, n + 1)

    def foreign(self, word: object) -> list[int] | None:
        return foreign_permutation(word)

    def entries(self, word: object, n: int | None) -> list[int]:
        if type(word) in (list, tuple) and isinstance(word, Sequence):
            if word and all(type(cycle) is tuple for cycle in word):
                return from_cycles([[integer(x, "a cycle's entry") for x in cycle] for cycle in word], n)
        elif not isinstance(word, str) and (foreign := foreign_permutation(word)) is not None:
            is_group_s = is_from(word, "sage", "PermutationGroupElement")  # like cycles, it fixes all larger points
            word = [*foreign, *range(len(foreign) + 1, (n or 0) + 1)] if is_group_s else foreign
        return super().entries(word, n)

    def read(self, text: str, n: int | None) -> list[int]:
        entries = read_permutation(text, n)
        tell_of_bars(text)
        return entries

    def validate(self, entries: list[int]) -> None:
        n = len(entries)
        if not n or (len(set(entries)) == n and min(entries) == 1 and max(entries) == n):
            return
        fault = f"{spelled(entries)} is not a permutation"
        if sorted(entries) == list(range(n)):
            raise InputError(
                f"{fault}: it has 0 at position {entries.index(0) + 1}; if it is 0-based, add 1 to each entry"
            )
        if n > 1 and all(9 < x < 10**9 and sorted(str(x)) == list("123456789"[: len(str(x))]) for x in entries):
            raise InputError(f"{spelled(entries)} holds {n} words: give each its own line, or its own argument")
        missing = min(set(range(1, n + 1)) - set(entries))
        seen: dict[int, int] = {}
        for i, x in enumerate(entries, 1):
            if not 1 <= x <= n:
                raise InputError(f"{fault}: {brief(x)} at position {i} is outside 1..{n}, and {missing} is missing")
            if seen.setdefault(x, i) != i:
                raise InputError(f"{fault}: {x} is repeated at positions {seen[x]} and {i}, and {missing} is missing")

    def check_pattern(self, pattern: AnyPattern) -> None:
        if isinstance(pattern, Relations):
            raise InputError(f"{pattern} is a pattern of sequences, not of permutations")
        if 0 in (letters := list(pattern if isinstance(pattern, tuple) else pattern.letters)):
            text, may_lift = pattern_text(pattern), len(set(letters)) == len(letters) < 10
            lifted = re.sub("[0-9]", lambda digit: str(int(digit[0]) + 1), text)
            other = f"; if it is 0-based, as in Permuta, write {lifted}" if may_lift else ""
            raise InputError(f"{text} is not a permutation: for sequences, write sub({text}){other}")
        self.validate(letters)


class Permutations(Family[Permutation]):
    """The permutations of size `n`, or of all sizes, that avoid the patterns `avoiding`.

    >>> Permutations(5, avoiding=["231"]).cardinality(), Permutations(5, avoiding=["2-41-3"]).cardinality()
    (42, 104)
    """

    Element = Permutation
    key = "perm"
    _kind = _PermutationKind()

    def _sage_(self) -> object:
        classical = [list(pattern) for pattern in self.avoiding if isinstance(pattern, tuple)]
        if self is not Permutations(self.n, classical):
            size_of(self)
            return sage_object("sets.finite_enumerated_set", "FiniteEnumeratedSet")([pi._sage_() for pi in self])
        options = {"avoiding": classical} if classical else {}
        size = () if self.n is None else (self.n,)
        return sage_object("combinat.permutation", "Permutations")(*size, **options)


_ALL = Permutations()


def pattern_of(given: object) -> Pattern:
    """A pattern of permutations, of any kind. A classical one is read as a permutation is."""
    if is_number(given):
        raise InputError(
            f'a pattern is a list or text, as in "231", not the integer {given}, which keeps no leading zero'
        )
    is_call = isinstance(given, str) and given.partition("(")[0].strip() in FORMS
    if is_call or is_adorned(given) or own_pattern(given):
        return parts_of(*Permutations(avoiding=[given]).avoiding)[0]
    if isinstance(given, str) and unmarked(text := tidy(given)) != text:
        raise InputError(f"the marks in {brief(given)} mean nothing in a pattern: only bars and underlines do")
    return Pattern(read_letters(Permutation(given), may_be_empty=True))

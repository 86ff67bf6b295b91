"""Subexcedant sequences, also called inversion sequences: 0 <= s_i < i."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np

from permstat.errors import InputError
from permstat.families.avoidance import AvoidingSequences, small_entries
from permstat.families.family import Family
from permstat.families.foreign import sage_object
from permstat.families.kind import Kind
from permstat.families.listing import BLOCK, Entries, RadixListing
from permstat.families.parent import size_of
from permstat.families.patterns import AnyPattern, parts_of
from permstat.families.rows import Array
from permstat.families.word import Word
from permstat.reading.integers import brief, spelled
from permstat.reading.notations import is_subexcedant, read_sequence


class SubexcedantSequence(Word):
    """A sequence s(1), ..., s(n) of integers with 0 <= s(i) < i. It is also called an inversion sequence.

    There are n! of length n, and a permutation code is a bijection from the permutations to them. ``s(i)`` is the
    entry at position i, counted from 1, while ``s[i]`` counts from 0, as for any list. A sequence cannot be changed.

    Parameters
    ----------
    entries : str, list or tuple
        The entries, as in ``[0, 1, 1]``, ``"011"`` or ``"0 1 1"``. The default is the empty sequence.

    Raises
    ------
    InputError
        If the entries cannot be read, or some s(i) is outside 0, ..., i - 1.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.SubexcedantSequence("0 1 1")
    [0, 1, 1]
    >>> s = ps.SubexcedantSequence("0102")
    >>> s, s(2), s[2]
    ([0, 1, 0, 2], 1, 0)
    >>> ps.codes.lehmer.decode(s)
    [3, 1, 4, 2]
    >>> ps.SubexcedantSequence("0104")
    Traceback (most recent call last):
    permstat.errors.InputError: 0104 is not subexcedant: 4 at position 4 is outside 0..3
    """

    __slots__ = ()

    @classmethod
    def _family(cls) -> Family:
        return _ALL

    def _sage_(self) -> object:
        return sage_object("combinat.integer_vector", "IntegerVectors")()(list(self))


def _other_conventions(entries: list[int]) -> list[str]:
    """What entries that are not subexcedant could be instead, each with the way to convert it."""
    lowered, hints = [x - 1 for x in entries], []
    decoding = (
        "and decode that with the code 'lehmer @ reverse @ complement' if it is a Lehmer code, "
        "or 'lehmer @ reverse @ complement @ inverse' if it is an inversion vector"
    )
    if is_subexcedant(entries[::-1]):
        hints.append(
            "it is subexcedant from right to left, as Sage's to_lehmer_code() and to_inversion_vector() are: "
            f"reverse it to {spelled(entries[::-1])}, {decoding}"
        )
    if is_subexcedant(lowered):
        hints.append(f"if it is 1-based, subtract 1 from each entry to get {spelled(lowered)}")
    if is_subexcedant(lowered[::-1]) and any(lowered):
        hints.append(f"if it is 1-based and runs from right to left, write {spelled(lowered[::-1])}, {decoding}")
    if len(entries) > 1 and sorted(lowered) == list(range(len(entries))):
        hints.append("if it is a permutation, it needs encoding first")
    if hints and is_subexcedant([0, *entries]):
        hints.append("or it has lost its leading zeros")
    elif not hints and entries[0] > 0 and 0 <= min(entries) <= max(entries) <= 9:
        hints.append("a spreadsheet may have dropped its leading zeros")
    return hints


@cache
def _suffixes(n: int) -> Array:
    """All the endings, in order, of the greatest length that has at most 2 * 8! of them."""
    start = next(start for start in range(n + 1) if math.perm(n, n - start) <= 2 * BLOCK)
    shape = range(start + 1, n + 1)
    table = np.indices(shape, np.int8).reshape(len(shape), math.prod(shape))
    table.flags.writeable = False
    return table


class BoundedListing(RadixListing):
    """Sequences in which each entry is its own digit."""

    def digits(self, word: Sequence[int]) -> Iterable[int]:
        return word

    def digit_rows(self, rows: Array) -> Iterable[Array]:
        return rows

    def from_digits(self, digits: list[int]) -> Entries:
        return tuple(digits)

    def valid(self, rows: Array) -> Array:
        valid = np.ones(rows.shape[1], bool)
        for radix, row in zip(self.radices(), rows):
            valid &= (row >= 0) & (row < radix)
        return valid

    def __iter__(self) -> Iterator[Entries]:
        if sum(self.radices()) <= 10**4:
            return itertools.product(*map(range, self.radices()))
        return map(self.unrank, range(self.count()))  # product would first copy its n ranges


class _AllSequences(BoundedListing):
    """Block k holds the k-th prefix before every ending."""

    def radices(self) -> range:
        return range(1, self.n + 1)

    def block_count(self) -> int:
        return math.factorial(self.n - len(_suffixes(self.n)))

    def block(self, k: int) -> Array:
        endings = _suffixes(self.n)
        start = self.n - len(endings)
        rows = np.empty((self.n, endings.shape[1]), np.int8)
        for row, x in zip(rows, _AllSequences(start).unrank(k)):
            row.fill(x)
        rows[start:] = endings
        return rows


class _SequenceKind(Kind):
    noun, singular = "subexcedant sequences", "a subexcedant sequence"
    title, least = "Subexcedant sequences", 0
    listing, avoiding = _AllSequences, AvoidingSequences
    candidates = staticmethod(small_entries)

    def letters(self, n: int, before: int) -> range:
        return range(before + 1)

    def claims(self, word: object) -> bool:
        try:
            return self.entries(word, None)[:1] == [0]
        except InputError:
            return isinstance(word, str) and word.startswith("0")

    def read(self, text: str, n: int | None) -> list[int]:
        return read_sequence(text, n)

    def validate(self, entries: list[int]) -> None:
        if is_subexcedant(entries):
            return
        i, x = next((i, x) for i, x in enumerate(entries, 1) if not 0 <= x < i)
        fault = f"{spelled(entries)} is not subexcedant: {brief(x)} at position {i} is outside 0..{i - 1}"
        raise InputError("; ".join([fault, *_other_conventions(entries)]))

    def check_pattern(self, pattern: AnyPattern) -> None:
        for part in parts_of(pattern):
            if part.shading:
                raise InputError(f"{part} is a pattern of permutations, not of sequences")
            if min(part.letters):
                raise InputError(f'a pattern of sequences counts from 0, as in "021", but {part} has no 0')


class SubexcedantSequences(Family[SubexcedantSequence]):
    """The family of the subexcedant sequences of length n, or of those that avoid some patterns.

    A sequence s(1), ..., s(n) is subexcedant if 0 <= s(i) < i for each i. It contains the pattern 021, say, if some
    three of its entries, not necessarily neighbours, compare with one another as 0, 2 and 1 do; otherwise it avoids
    it. Equal letters in a pattern stand for equal entries.

    In text this family is called ``sub``, as in ``"sub(021)"``. ``Family`` describes its methods, and how to
    subclass it.

    Parameters
    ----------
    n : int, optional
        The size, which is the number of entries of a word. If it is left out, the family has all sizes.
    avoiding : str, list or Statistic, optional
        One pattern, as in ``"021"`` or ``[0, 2, 1]``, or several, as in ``"000, 021"`` or ``["000", "021"]``. The
        letters count from 0, and are best written as text, since an integer keeps no leading zero. A pattern may also
        be vincular, as in ``"10-0"``, where letters with no dash between them must be neighbours; or be made by
        ``ps.consecutive`` or ``ps.relations``.

    Raises
    ------
    InputError
        If ``n`` is not an integer >= 0, or a pattern cannot be read or is not one of sequences.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.SubexcedantSequences(3).list()
    [[0, 0, 0], [0, 0, 1], [0, 0, 2], [0, 1, 0], [0, 1, 1], [0, 1, 2]]
    >>> ps.SubexcedantSequences(5, avoiding="021").cardinality()
    90
    >>> ps.SubexcedantSequences(5, avoiding=ps.relations(">=", ">=", ">")).cardinality()
    92
    """

    Element = SubexcedantSequence
    key = "sub"
    _kind = _SequenceKind()

    def _sage_(self) -> object:
        size_of(self)
        return sage_object("sets.finite_enumerated_set", "FiniteEnumeratedSet")([s._sage_() for s in self])


_ALL = SubexcedantSequences()

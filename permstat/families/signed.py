"""Signed permutations: the hyperoctahedral group, in window notation."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar

import numpy as np
from sortedcontainers import SortedList

from permstat.errors import InputError
from permstat.families.family import Family
from permstat.families.foreign import sage_object
from permstat.families.kind import GrownKind, Kind
from permstat.families.listing import MAX_LETTERS, Entries, RadixListing
from permstat.families.narrowing import is_whole
from permstat.families.parent import size_of
from permstat.families.patterns import AnyPattern, parts_of
from permstat.families.permutation_listing import AllPermutations, ranked_block
from permstat.families.rows import Array, count, to_tuples
from permstat.families.word import Word, trusted
from permstat.families.words import Words
from permstat.reading.integers import brief, spelled
from permstat.reading.notations import is_dashed, read_word
from permstat.reading.notices import notice

_SUFFIX = 6


class SignedPermutation(Word):
    r"""A word w(1), ..., w(n) whose absolute values are a permutation of 1, ..., n.

    It stands for the bijection of -n, ..., n with w(-i) = -w(i). As with any word, ``w(i)`` counts from 1 and
    ``w[i]`` from 0.

    Parameters
    ----------
    entries : str, list or tuple, or Sage's signed permutation
        The entries, as in ``[2, -4, 1, -3]``, ``"2 -4 1 -3"`` or ``r"2\bar{4}1\bar{3}"``. A bar is a minus sign.

    Raises
    ------
    InputError
        If the entries cannot be read, or their absolute values are not a permutation.

    Examples
    --------
    >>> import permstat as ps
    >>> w = ps.SignedPermutation(r"2\bar{4}1\bar{3}")
    >>> w, w(2)
    ([2, -4, 1, -3], -4)
    >>> print(w)
    2 -4 1 -3
    >>> print(ps.latex(w))
    2\,\overline{4}\,1\,\overline{3}
    """

    __slots__ = ()

    @classmethod
    def _family(cls) -> Family:
        return _ALL

    def inverse(self) -> SignedPermutation:
        """The inverse in the group of signed permutations.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.SignedPermutation([2, -4, 1, -3]).inverse()
        [3, 1, -4, -2]
        """
        entries = [0] * len(self)
        for i, x in enumerate(self, 1):
            entries[abs(x) - 1] = i if x > 0 else -i
        return trusted(SignedPermutation, entries)

    def _sage_(self) -> object:
        return sage_object("combinat.colored_permutations", "SignedPermutations")(len(self))(list(self))


class _AllSigned(RadixListing):
    """A digit is the rank of a letter among those still open. Block k has the k-th prefix of length n - 6."""

    def radices(self) -> range:
        return range(2 * self.n, 0, -2)

    def digits(self, word: Sequence[int]) -> Iterator[int]:
        unused = SortedList([*word, *(-x for x in word)])
        for x in word:
            yield unused.index(x)
            unused.remove(x)
            unused.remove(-x)

    def digit_rows(self, rows: Array) -> Iterable[Array]:
        for i, row in enumerate(rows):
            yield count((sign * later < row for later in rows[i:] for sign in (1, -1)), rows)

    def from_digits(self, digits: list[int]) -> Entries:
        unused, word = SortedList(x for x in range(-self.n, self.n + 1) if x), []
        for digit in digits:
            word.append(unused.pop(digit))
            unused.remove(-word[-1])
        return tuple(word)

    def valid(self, rows: Array) -> Array:
        return AllPermutations(self.n).valid(np.abs(rows))

    def __iter__(self) -> Iterator[Entries]:
        if self.n > MAX_LETTERS:
            return map(self.unrank, range(self.count()))
        return (word for k in range(self.block_count()) for word in to_tuples(self.block(k)))

    def block_count(self) -> int:
        return math.prod(self.radices()[:-_SUFFIX])

    def block(self, k: int) -> Array:
        return ranked_block(self, k, _SUFFIX, is_signed=True)


class _SignedKind(GrownKind):
    noun, singular = "signed permutations", "a signed permutation"
    title, sized, repeats = "Signed permutations", "of", False
    listing = _AllSigned

    def read(self, text: str, n: int | None) -> list[int]:
        return read_word(text, n, is_signed=True)

    def claims(self, word: object) -> bool:
        try:
            self.validate(entries := self.entries(word, None))
        except InputError:
            return False
        return min(entries, default=0) < 0 and not is_dashed(word)

    def validate(self, entries: list[int]) -> None:
        n, seen = len(entries), dict[int, int]()
        for i, x in enumerate(entries, 1):
            if not 1 <= abs(x) <= n:
                fault = f"the absolute value of {brief(x)}, at position {i}, is outside 1..{n}"
            elif seen.setdefault(abs(x), i) != i:
                fault = f"{abs(x)} stands at both positions {seen[abs(x)]} and {i}, with one sign or the other"
            else:
                continue
            raise InputError(f"{spelled(entries)} is not a signed permutation: {fault}")

    def check_pattern(self, pattern: AnyPattern) -> None:
        if any(part.shading for part in parts_of(pattern)):
            raise InputError(f"signed permutations take no pattern with bars or boxes, such as {pattern}: use where")
        if all(len(set(part.letters)) < len(part.letters) for part in parts_of(pattern)):
            raise InputError("the letters of a signed permutation are distinct, so those of its patterns must be")
        notice("in signed permutations a pattern compares the letters as integers, and says nothing of their signs")


class SignedPermutations(Words[SignedPermutation]):
    """The family of the signed permutations of 1, ..., n. There are 2^n n! of them.

    In text this family is called ``signed``. ``Family`` describes its methods, and how to subclass it. Its members
    come in lexicographic order, with the letters compared as integers. Sage has an order of its own.

    Parameters
    ----------
    n : int, optional
        The size, which is the number of entries of a word. If it is left out, the family has all sizes.
    avoiding : str, list or Statistic, optional
        Patterns as for ``Permutations``, but for mesh and barred ones. The entries are compared as integers, so
        ``[-2, 1]`` contains 12. For signed patterns, which also prescribe the signs, use ``where``.

    Raises
    ------
    InputError
        If ``n`` is not an integer >= 0, or a pattern cannot be read.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.SignedPermutations(2).list()
    [[-2, -1], [-2, 1], [-1, -2], [-1, 2], [1, -2], [1, 2], [2, -1], [2, 1]]
    >>> ps.distribution("des_B", ps.SignedPermutations(4))
    {0: 1, 1: 76, 2: 230, 3: 76, 4: 1}
    """

    Element = SignedPermutation
    key = "signed"
    _kind: ClassVar[Kind] = _SignedKind()
    n: int

    def next_entries(self, prefix: Any) -> Iterable[int]:
        return [x for x in range(-self.n, self.n + 1) if x != 0 and x not in prefix and -x not in prefix]

    def _sage_(self) -> object:
        if is_whole(self):
            return sage_object("combinat.colored_permutations", "SignedPermutations")(size_of(self))
        return sage_object("sets.finite_enumerated_set", "FiniteEnumeratedSet")([w._sage_() for w in self.list()])


_ALL = SignedPermutations()

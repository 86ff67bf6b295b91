"""The family of permutations, and how its words and patterns are read. Pickles seek `Permutation` here too."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial

from permstat.errors import InputError
from permstat.families.avoidance import avoiding_permutations, unused_entries
from permstat.families.family import Family
from permstat.families.foreign import foreign_permutation, is_from, sage_object
from permstat.families.kind import Kind
from permstat.families.multisets import MultisetPermutations
from permstat.families.parent import size_of
from permstat.families.pattern_forms import FORMS, is_adorned, is_number, own_pattern, read_letters
from permstat.families.patterns import AnyPattern, Pattern, Relations, parts_of, pattern_text
from permstat.families.permutation import Permutation
from permstat.families.permutation_listing import AllPermutations
from permstat.reading.cycles import from_cycles
from permstat.reading.integers import brief, integer, spelled
from permstat.reading.markup import tell_of_bars, unmarked
from permstat.reading.notations import read_permutation
from permstat.reading.text import tidy


class _PermutationKind(Kind):
    noun, singular = "permutations", "a permutation"
    title, sized = "Standard permutations", "of"
    least, has_cycles, repeats = 1, True, False
    listing, avoiding = AllPermutations, staticmethod(partial(avoiding_permutations, AllPermutations))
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
    """The family of the permutations of 1, ..., n, or of those that avoid some patterns.

    A permutation contains the pattern 231, say, if some three of its entries, not necessarily neighbours, stand in
    the same relative order as 2, 3 and 1; otherwise it avoids it.

    In text this family is called ``perm``, as in ``"perm(231)"``. ``Family`` describes its methods, and how to
    subclass it.

    Two named families are of this class. ``ps.families.separable`` avoids 2413 and 3142, and ``ps.families.baxter``
    avoids 2-41-3 and 3-14-2.

    Parameters
    ----------
    n : int, optional
        The size, which is the number of entries of a word. If it is left out, the family has all sizes. As in Sage,
        a list of letters in its place gives their ``MultisetPermutations``.
    avoiding : str, list or Statistic, optional
        One pattern, as in ``"231"`` or ``[2, 3, 1]``, or several, as in ``"2413, 3142"`` or ``["2413", "3142"]``. The
        letters count from 1. A pattern may also be vincular, as in ``"2-41-3"``, where letters with no dash between
        them must be neighbours; or be made by ``ps.consecutive``, ``ps.bivincular``, ``ps.mesh`` or ``ps.pattern``; or
        be one of Permuta's.

    Raises
    ------
    InputError
        If ``n`` is not an integer >= 0, or a pattern cannot be read or is not one of permutations.

    Notes
    -----
    The members come in lexicographic order. Sage lists a pattern class in an order of its own, so on such a class
    ``first``, ``last``, ``rank`` and indexing differ from Sage's.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.Permutations(3).list()
    [[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]]
    >>> ps.Permutations(5, avoiding="231").cardinality()
    42
    >>> ps.Permutations(5, avoiding="2-41-3").cardinality()
    104
    >>> ps.Permutations(5, avoiding=["2413", "3142"]).cardinality()
    90
    >>> "2413" in ps.Permutations(avoiding="321")
    True
    """

    Element = Permutation
    key = "perm"
    _kind = _PermutationKind()

    @classmethod
    def _instead(cls, n: object = None, avoiding: object = None) -> Family | None:
        if not isinstance(n, list | tuple | range):
            return None
        is_standard = list(n) == list(range(1, len(n) + 1))
        return Permutations(len(n), avoiding) if is_standard else MultisetPermutations(n, avoiding)

    def identity(self) -> Permutation:
        """The identity, 1 2 ... n.

        Returns
        -------
        Permutation
            The increasing permutation, as a member of this family.

        Raises
        ------
        InputError
            If the family has no size n, or the identity is not a member.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(4).identity()
        [1, 2, 3, 4]
        """
        return self(range(1, size_of(self) + 1))

    def _sage_(self) -> object:
        classical = [list(pattern) for pattern in self.avoiding if isinstance(pattern, tuple)]
        if self is not Permutations(self.n, classical):
            size_of(self)
            return sage_object("sets.finite_enumerated_set", "FiniteEnumeratedSet")([pi._sage_() for pi in self])
        options = {"avoiding": classical} if classical else {}
        size = () if self.n is None else (self.n,)
        return sage_object("combinat.permutation", "Permutations")(*size, **options)


ALL_PERMUTATIONS = Permutations()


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

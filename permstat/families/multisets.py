"""The permutations of a multiset."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any, ClassVar

from permstat.errors import InputError
from permstat.families.foreign import sage_object
from permstat.families.kind import OWN_WORDS, GrownKind, Kind
from permstat.families.listing import Entries
from permstat.families.narrowing import is_widest
from permstat.families.parent import size_of
from permstat.families.word import Word
from permstat.families.words import Words
from permstat.reading.integers import brief, digits, spelled


def _text(letters: Entries) -> str:
    """It reads back, however long it is."""
    if all(0 <= x <= 9 for x in letters):
        return "".join(map(str, letters))
    return ", ".join(map(digits, letters)) + "," * (len(letters) == 1)


class _MultisetKind(GrownKind):
    noun, singular, title, sized = "permutations", "a permutation of a multiset", "Permutations", ""
    parameters = ("multiset",)
    lack = "the permutations of a multiset need their letters, as in words[1122]"

    def validate(self, entries: list[int], multiset: Entries | None = None) -> None:
        if multiset is not None and tuple(sorted(entries)) != multiset:
            given, wanted = Counter(entries), Counter(multiset)
            x = min(x for x in given | wanted if given[x] != wanted[x])
            fault = f"it has {given[x]} of the letter {brief(x)}, and needs {wanted[x]}"
            raise InputError(f"{spelled(entries)} is not a permutation of {spelled(multiset)}: {fault}")

    def detail(self, multiset: Entries | None = None) -> tuple[str, str]:
        if multiset is None:
            return " of any multiset", "[...]"
        return f" of the multiset {spelled(multiset)}", f"[{_text(multiset)}]"


class MultisetPermutations(Words[Word]):
    """The family of the words that have some given letters, in any order.

    In text the letters stand in square brackets, as in ``"words[1122]"``. As in Sage, ``Permutations([1, 1, 2, 2])``
    gives this family too. It has one size, which is the number of letters. For a claim about all multisets at once,
    use ``ps.families.cayley`` with the statistic ``content``. ``Family`` describes the methods.

    Parameters
    ----------
    multiset : list of int or str, optional
        The letters, each as often as it occurs. They may be any integers. If they are left out, the family stands for
        any multiset, and serves as the domain of a statistic.
    avoiding : str, list or Statistic, optional
        Patterns, as for ``Words``.

    Attributes
    ----------
    multiset : tuple of int
        The letters, in increasing order.

    Raises
    ------
    InputError
        If a letter is not an integer, or a pattern cannot be read.

    Examples
    --------
    >>> import permstat as ps
    >>> print(*ps.MultisetPermutations([1, 1, 2, 2]))
    1122 1212 1221 2112 2121 2211
    >>> ps.distribution("inv", "words[1122]")
    {0: 1, 1: 1, 2: 2, 3: 1, 4: 1}
    """

    key = "words"
    _kind: ClassVar[Kind] = _MultisetKind()
    multiset: tuple[int, ...]

    def __init__(self, multiset: Iterable[int] | str | None = None, avoiding: object = None) -> None:
        if multiset is not None:
            letters = list(multiset) if isinstance(multiset, set | frozenset) else multiset
            self.multiset = tuple(sorted(OWN_WORDS.entries(letters, None)))
        super().__init__(None if multiset is None else len(self.multiset), avoiding)

    def word_length(self) -> int:
        if size_of(self) != len(letters := vars(self).get("multiset", range(size_of(self)))):
            raise InputError(f"the permutations of {spelled(letters)} have the size {len(letters)}, and not {self.n}")
        return size_of(self)

    def next_entries(self, prefix: Any) -> Iterable[int]:
        return [x for x in self.multiset if prefix.count(x) < self.multiset.count(x)]

    def _sage_(self) -> object:
        if is_widest(self):
            return sage_object("combinat.permutation", "Permutations")(list(self.multiset))
        return super()._sage_()

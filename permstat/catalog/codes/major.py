"""The code whose entries add up to the major index."""

from __future__ import annotations

from itertools import pairwise

from permstat.algebra.maps import PermutationCode
from permstat.families import Permutation, SubexcedantSequence
from permstat.families.word import trusted
from permstat.language.registry import codes


def _descents(word: list[int]) -> list[int]:
    return [i for i, (x, y) in enumerate(pairwise(word), 1) if x > y]


class Major(PermutationCode):
    """Entry i is maj of the letters up to i, less maj of the letters below i.

    Here maj is the major index, the sum of the descents' positions. It is taken of the word that is left when the
    larger letters are deleted. So the entries add up to maj of the permutation.

    >>> import permstat as ps
    >>> print(ps.codes.major("62587314"))
    01103326
    """

    name = "major"

    def encode(self, pi: object) -> SubexcedantSequence:
        """The code of a permutation.

        Parameters
        ----------
        pi : Permutation, list of int or str
            The permutation, such as ``"62587314"``.

        Returns
        -------
        SubexcedantSequence

        Raises
        ------
        InputError
            If ``pi`` is not a permutation.

        Examples
        --------
        >>> import permstat as ps
        >>> print(ps.codes.major.encode("62587314"))
        01103326
        """
        word = Permutation(pi)
        indices = [sum(_descents([x for x in word if x <= i])) for i in range(len(word) + 1)]
        return trusted(SubexcedantSequence, [after - before for before, after in pairwise(indices)])

    def decode(self, s: object) -> Permutation:
        """The permutation with this code.

        The letters 1, 2, ..., n are inserted in turn. A new largest letter adds 0 to the major index if it goes at the
        end. It adds 1, 2, ... in the descents from right to left, and then in the other places from left to right.

        Parameters
        ----------
        s : SubexcedantSequence, list of int or str
            The code, such as ``"01103326"``.

        Returns
        -------
        Permutation

        Raises
        ------
        InputError
            If ``s`` is not a subexcedant sequence.

        Examples
        --------
        >>> import permstat as ps
        >>> print(ps.codes.major.decode("01103326"))
        62587314
        """
        word: list[int] = []
        for i, rise in enumerate(SubexcedantSequence(s), 1):
            descents = _descents(word)
            places = [len(word), *reversed(descents), *(k for k in range(len(word)) if k not in descents)]
            word.insert(places[rise], i)
        return trusted(Permutation, word)


major = codes.register(Major())

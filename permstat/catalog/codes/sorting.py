"""The code of sorting by swaps, which put n, n-1, ..., 1 into place in turn."""

from __future__ import annotations

from permstat.algebra.maps import PermutationCode
from permstat.catalog.sources import FOATA_HAN
from permstat.families import Permutation, SubexcedantSequence
from permstat.families.word import trusted
from permstat.language.registry import codes


def swap_distances(pi: Permutation) -> list[int]:
    """For i from n down to 1, how far i moves when it is swapped into place."""
    entries, position, distances = [0, *pi], [0] * (len(pi) + 1), []
    for j, x in enumerate(entries):
        position[x] = j
    for i in range(len(pi), 0, -1):
        j, displaced = position[i], entries[i]
        entries[j], position[displaced] = displaced, j
        distances.append(i - j)
    return distances


class Sorting(PermutationCode):
    """Entry i is i - j, for the first j of pi^-1(i), pi^-2(i), ... that is at most i: the B-code, reflected.

    Swap n, n-1, ..., 1 into their places in turn. Then entry i is how far the letter i moves in its own turn, and so
    the entries add up to the sorting index, sor.

    >>> import permstat as ps
    >>> print(ps.codes.sorting("62587314"))
    00202524
    """

    name = "sorting"
    source = FOATA_HAN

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
        >>> print(ps.codes.sorting.encode("62587314"))
        00202524
        """
        return trusted(SubexcedantSequence, swap_distances(Permutation(pi))[::-1])

    def decode(self, s: object) -> Permutation:
        """The permutation with this code.

        Each of the letters 1, 2, ..., n in turn joins at the end, and is swapped s(i) places to the left.

        Parameters
        ----------
        s : SubexcedantSequence, list of int or str
            The code, such as ``"00202524"``.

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
        >>> print(ps.codes.sorting.decode("00202524"))
        62587314
        """
        entries: list[int] = []
        for i, distance in enumerate(SubexcedantSequence(s), 1):
            entries.append(i)
            entries[-1 - distance], entries[-1] = i, entries[-1 - distance]
        return trusted(Permutation, entries)


sorting = codes.register(Sorting())

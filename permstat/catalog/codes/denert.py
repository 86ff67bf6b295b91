"""The code whose entries add up to Denert's statistic."""

from __future__ import annotations

from permstat.algebra.maps import PermutationCode
from permstat.catalog.sources import FOATA_ZEILBERGER
from permstat.families import Permutation, SubexcedantSequence
from permstat.families.word import trusted
from permstat.language.registry import codes


def _order(i: int, n: int) -> list[int]:
    return [*range(i, 0, -1), *range(n, i, -1)]


class Denert(PermutationCode):
    """Entry i counts the earlier entries that come before pi(i) in the order i, i-1, ..., 1, n, ..., i+1.

    The entries add up to Denert's statistic, den.

    >>> import permstat as ps
    >>> print(ps.codes.denert("62587314"))
    00213254
    """

    name = "denert"
    source = FOATA_ZEILBERGER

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
        >>> print(ps.codes.denert.encode("62587314"))
        00213254
        """
        word, code = Permutation(pi), []
        for i, x in enumerate(word, 1):
            order = _order(i, len(word))
            code.append(len(set(word[: i - 1]) & set(order[: order.index(x)])))
        return trusted(SubexcedantSequence, code)

    def decode(self, s: object) -> Permutation:
        """The permutation with this code.

        It is filled in from the right: entry i is the unused value that has s(i) unused values before it in the order.

        Parameters
        ----------
        s : SubexcedantSequence, list of int or str
            The code, such as ``"00213254"``.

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
        >>> print(ps.codes.denert.decode("00213254"))
        62587314
        """
        code = SubexcedantSequence(s)
        later: list[int] = []
        for i in range(len(code), 0, -1):
            unused = [x for x in _order(i, len(code)) if x not in later]
            later.insert(0, unused[code(i)])
        return trusted(Permutation, later)


denert = codes.register(Denert())

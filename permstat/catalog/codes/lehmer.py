"""The Lehmer code, and what is built on it."""

from __future__ import annotations

from permstat.algebra.maps import PermutationCode
from permstat.catalog.maps.symmetries import inverse
from permstat.catalog.sources import DUMONT, FOATA_HAN, LEHMER
from permstat.families import Permutation, SubexcedantSequence
from permstat.families.word import trusted
from permstat.language.registry import codes, stats


class Lehmer(PermutationCode):
    """Entry i counts the larger entries to the left of position i. This is Sage's Lehmer cocode.

    The entries add up to the number of inversions.

    >>> import permstat as ps
    >>> print(ps.codes.lehmer("62587314"))
    01101464
    """

    name = "lehmer"
    source = LEHMER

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
        >>> print(ps.codes.lehmer.encode("62587314"))
        01101464
        """
        word = Permutation(pi)
        return trusted(SubexcedantSequence, [sum(y > x for y in word[:i]) for i, x in enumerate(word)])

    def decode(self, s: object) -> Permutation:
        """The permutation with this code.

        It is filled in from the right: entry i is the unused value that has s(i) unused values above it.

        Parameters
        ----------
        s : SubexcedantSequence, list of int or str
            The code, such as ``"01101464"``.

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
        >>> print(ps.codes.lehmer.decode("01101464"))
        62587314
        """
        code = SubexcedantSequence(s)
        unused = list(range(1, len(code) + 1))
        return trusted(Permutation, [unused.pop(-1 - larger) for larger in reversed(code)][::-1])


lehmer = codes.register(Lehmer())

codes.register(
    (lehmer @ inverse).named(
        "inversion_table",
        """lehmer @ inverse: entry i counts the smaller letters to the right of the letter i.

        That is, the Lehmer code of the inverse permutation.

        >>> import permstat as ps
        >>> print(ps.codes.inversion_table("62587314"))
        01103534
        """,
        FOATA_HAN,
    )
)

stats.register(
    (stats.row @ lehmer).named(
        "dmc",
        """Dumont's statistic: the number of distinct nonzero entries of the Lehmer code.

        Entry i of the Lehmer code counts the larger entries to the left of position i.

        >>> import permstat as ps
        >>> ps.stats.dmc("62587314")
        3
        """,
        DUMONT,
    )
)

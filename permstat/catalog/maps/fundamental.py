"""Foata's first fundamental transformation, which sends cycles to records."""

from __future__ import annotations

from itertools import accumulate

from permstat.algebra.maps import Map
from permstat.catalog.sources import FOATA_SCHUTZENBERGER_1970
from permstat.families import Permutation
from permstat.families.word import trusted
from permstat.language.registry import maps


class Fundamental(Map):
    """Foata's first fundamental transformation: the cycles in one line, each from its largest entry, which rise.

    Write each cycle with its largest entry first, put the cycles in increasing order of those entries, and erase the
    brackets.

    >>> import permstat as ps
    >>> print(ps.maps.fundamental("62587314"))
    27163584
    """

    name = "fundamental"
    source = FOATA_SCHUTZENBERGER_1970

    def apply(self, word: object) -> Permutation:
        """The image of a permutation.

        Parameters
        ----------
        word : Permutation, list of int or str
            The permutation, such as ``"62587314"``.

        Returns
        -------
        Permutation

        Raises
        ------
        InputError
            If ``word`` is not a permutation.

        Examples
        --------
        >>> import permstat as ps
        >>> print(ps.maps.fundamental.apply("62587314"))
        27163584
        """
        tops = [(cycle, cycle.index(max(cycle))) for cycle in Permutation(word).cycle_tuples()]
        return trusted(Permutation, (x for cycle in sorted(c[k:] + c[:k] for c, k in tops) for x in cycle))

    def invert(self, word: object) -> Permutation:
        """The permutation with this image.

        The word is cut before each left-to-right maximum, and the pieces are the cycles.

        Parameters
        ----------
        word : Permutation, list of int or str
            The image, such as ``"27163584"``.

        Returns
        -------
        Permutation

        Raises
        ------
        InputError
            If ``word`` is not a permutation.

        Examples
        --------
        >>> import permstat as ps
        >>> print(ps.maps.fundamental.invert("27163584"))
        62587314
        """
        line = Permutation(word)
        entries = [0] * len(line)
        for x, following, top in zip(line, [*line[1:], len(line) + 1], accumulate(line, max)):
            entries[x - 1] = following if following < top else top
        return trusted(Permutation, entries)


fundamental = maps.register(Fundamental())

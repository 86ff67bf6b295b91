"""Foata's second fundamental transformation, which sends maj to inv."""

from __future__ import annotations

from permstat.algebra.entry import in_domain
from permstat.algebra.maps import Map
from permstat.catalog.sources import FOATA_1968
from permstat.families import Permutation, Permutations, Word, Words
from permstat.families.word import trusted
from permstat.language.registry import maps


def _turned(word: list[int], x: int) -> list[int]:
    """Cut after each letter on the last one's side of x, and move each piece's last letter to its front."""
    result: list[int] = []
    start = 0
    for k, y in enumerate(word):
        if (y <= x) == (word[-1] <= x):
            result += [y, *word[start:k]]
            start = k + 1
    return result


def rearranged(word: Word, entries: list[int]) -> list[int]:
    """The word's letters in another order. Those of a permutation need no check."""
    return trusted(Permutation, entries) if isinstance(word, Permutation) else entries


class Foata(Map):
    """Foata's second fundamental transformation: inv of the image is maj, and Des of the inverse is kept.

    The image is built one letter x at a time. Cut the image so far after each letter that is at most x, if its last
    letter is at most x; and otherwise after each larger one. Move the last letter of each piece to that piece's front,
    and then append x. The letters may repeat, so it is a bijection on the permutations of any multiset.

    >>> import permstat as ps
    >>> print(ps.maps.foata("62587314"))
    28635714
    """

    name = "foata"
    source = FOATA_1968
    on = Permutations, Words

    def apply(self, word: object) -> list[int]:
        """The image of a permutation, or of another word.

        Parameters
        ----------
        word : Word, list of int or str
            The permutation, such as ``"62587314"``.

        Returns
        -------
        Permutation, or for another word a list of int

        Raises
        ------
        InputError
            If ``word`` cannot be read.

        Examples
        --------
        >>> import permstat as ps
        >>> print(ps.maps.foata.apply("62587314"))
        28635714
        """
        image: list[int] = []
        for x in (given := in_domain(self, word)):
            image = [*_turned(image, x), x]
        return rearranged(given, image)

    def invert(self, word: object) -> list[int]:
        """The word with this image.

        The steps are undone from the last to the first. Each is undone by the same step on the mirror image.

        Parameters
        ----------
        word : Word, list of int or str
            The image, such as ``"28635714"``.

        Returns
        -------
        Permutation, or for another word a list of int

        Raises
        ------
        InputError
            If ``word`` cannot be read.

        Examples
        --------
        >>> import permstat as ps
        >>> print(ps.maps.foata.invert("28635714"))
        62587314
        """
        rest, entries = list(given := in_domain(self, word)), []
        while rest:
            entries.append(rest.pop())
            rest = _turned(rest[::-1], entries[-1])[::-1]
        return rearranged(given, entries[::-1])


foata = maps.register(Foata())

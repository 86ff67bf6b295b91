"""Foata's second fundamental transformation, which sends maj to inv."""

from __future__ import annotations

import numpy as np

from permstat.algebra.maps import Map
from permstat.catalog.sources import FOATA_1968
from permstat.evaluation.columns.column import Columns
from permstat.families import Permutation
from permstat.families.rows import Array, choose
from permstat.families.word import trusted
from permstat.language.registry import maps

_SHORT = 60
"""The length up to which lists are quicker than arrays."""


def _turned(word: list[int], x: int) -> list[int]:
    """Cut after each letter on the last one's side of x, and move each piece's last letter to its front."""
    result: list[int] = []
    start = 0
    for k, y in enumerate(word):
        if (y < x) == (word[-1] < x):
            result += [y, *word[start:k]]
            start = k + 1
    return result


def _turn(word: Array, x: int) -> None:
    """`_turned`, in place on one long word."""
    cuts = np.flatnonzero((word < x) == (word[-1] < x))
    lasts = word[cuts]
    word[1:] = word[:-1]
    word[0], word[cuts[:-1] + 1] = lasts[0], lasts[1:]


def _turned_rows(rows: list[Array], x: Array) -> list[Array]:
    if not rows:
        return rows
    side = rows[-1] < x
    cuts = [np.ones(len(x), bool), *((row < x) == side for row in rows)]
    result, ending = [], rows[-1]
    for k in range(len(rows) - 1, -1, -1):
        ending = choose(cuts[k + 1], rows[k], ending)
        result.append(choose(cuts[k], ending, rows[k - 1]))
    return result[::-1]


class Foata(Map):
    """Foata's second fundamental transformation: inv of the image is maj, and Des of the inverse is kept.

    >>> print(foata("62587314"))
    28635714
    """

    name = "foata"
    source = FOATA_1968

    def apply(self, word: object) -> Permutation:
        if len(pi := Permutation(word)) > _SHORT:
            line = np.array(pi)
            for i in range(1, len(pi)):
                _turn(line[:i], pi[i])
            return trusted(Permutation, line.tolist())
        image: list[int] = []
        for x in pi:
            image = [*_turned(image, x), x]
        return trusted(Permutation, image)

    def invert(self, word: object) -> Permutation:
        """A turn is undone by the same turn on the mirror image."""
        if len(pi := Permutation(word)) > _SHORT:
            line = np.array(pi)
            for i in range(len(pi) - 1, 0, -1):
                _turn(line[i - 1 :: -1], line[i])
            return trusted(Permutation, line.tolist())
        rest, entries = list(pi), []
        while rest:
            entries.append(rest.pop())
            rest = _turned(rest[::-1], entries[-1])[::-1]
        return trusted(Permutation, entries[::-1])

    def fast_apply(self, w: Columns) -> list[Array]:
        image: list[Array] = []
        for x in w.rows:
            image = [*_turned_rows(image, x), x]
        return image

    def fast_invert(self, w: Columns) -> list[Array]:
        rest, entries = list(w.rows), []
        while rest:
            entries.append(rest.pop())
            rest = _turned_rows(rest[::-1], entries[-1])[::-1]
        return entries[::-1]


foata = maps.register(Foata())

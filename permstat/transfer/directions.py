"""The orders in which a word can be read, and the letters that are open at each step.

A walk numbers those letters from 0: the unused values of a permutation, or all that a sequence allows at a position.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from permstat.algebra.maps import Symmetry
from permstat.families.kind import Kind


class Direction(NamedTuple):
    """The word or its `inverse`, from the left or `backward`. If `mirrored`, the open letters count from the top."""

    inverse: bool = False
    backward: bool = False
    mirrored: bool = False

    def of_image(self, symmetry: Symmetry) -> Direction:
        """The direction that meets the same letters in the word's image."""
        if symmetry == "identity":
            return self
        if symmetry == "inverse":
            return self._replace(inverse=not self.inverse)
        if (symmetry == "reverse") != self.inverse:
            return self._replace(backward=not self.backward)
        return self._replace(mirrored=not self.mirrored)


def directions_of(kind: Kind) -> list[Direction]:
    """Those that are worth trying. A mirror image has just as many states, and is left out."""
    return [Direction(inverse, backward) for inverse in (False, True)[: 2 - kind.repeats] for backward in (False, True)]


class Layers(NamedTuple):
    """The n steps in which one direction reads a word: a sequence if letters may repeat, and else a permutation."""

    direction: Direction
    n: int
    repeats: bool

    def position(self, done: int) -> int:
        """That of the letter which is read after so many others."""
        return self.n - done if self.direction.backward else done + 1

    def width(self, done: int) -> int:
        """How many letters are open there."""
        return self.position(done) if self.repeats else self.n - done

    def alphabet(self, done: int) -> int:
        """How many are open there or later."""
        return self.n if self.repeats and not self.direction.backward else self.n - done

    def path(self, word: Sequence[int]) -> list[int]:
        """The number of each of a word's letters, as they are met."""
        met = list(_inverted(word) if self.direction.inverse else word)[:: -1 if self.direction.backward else 1]
        return met if self.repeats else [sum(y < x for y in met[k:]) for k, x in enumerate(met)]

    def word(self, path: Sequence[int]) -> list[int]:
        """The inverse of `path`."""
        unused = list(range(1, self.n + 1))
        word = (list(path) if self.repeats else list(map(unused.pop, path)))[:: -1 if self.direction.backward else 1]
        return _inverted(word) if self.direction.inverse else word


def _inverted(word: Sequence[int]) -> list[int]:
    return sorted(range(1, len(word) + 1), key=lambda i: word[i - 1])

"""The orders in which a word can be read, and the letters that are open at each step.

A walk numbers those letters from 0 in increasing order. They are the unused values of a permutation; those with either
sign, for a signed permutation; and for any other word, all that its position allows, whatever stands elsewhere.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from permstat.algebra.maps import Symmetry
from permstat.evaluation.listings import BLOCK_TESTS
from permstat.families import Family
from permstat.families.kind import Kind, kind_of
from permstat.families.listing_choice import free_growth, radix_listing
from permstat.families.narrowing import widest
from permstat.families.parent import length_of

MAX_ALPHABET = 255
"""Different letters, in all the words of one size."""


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
    inverses = (False, True)[: 1 + kind.has_cycles]
    return [Direction(inverse, backward) for inverse in inverses for backward in (False, True)]


class Layers(NamedTuple):
    """The n steps in which one direction reads a word of n letters.

    With no `family`, the word is a subexcedant sequence if letters may repeat, and else a permutation.
    """

    direction: Direction
    n: int
    repeats: bool
    family: Family | None = None
    """Of a word of another kind. If its letters do not repeat, it is a signed permutation."""
    own_letters: tuple[int, ...] = ()
    widths: tuple[int, ...] = ()
    """Where letters repeat in such a word, each position allows the first so many."""

    @property
    def is_signed(self) -> bool:
        return not self.repeats and self.family is not None

    @property
    def letters(self) -> Sequence[int]:
        """All that there are, in increasing order."""
        return self.own_letters if self.family else range(self.n) if self.repeats else range(1, self.n + 1)

    def position(self, done: int) -> int:
        """That of the letter which is read after so many others."""
        return self.n - done if self.direction.backward else done + 1

    def width(self, done: int) -> int:
        """How many letters are open there."""
        if self.repeats:
            return self.widths[self.position(done) - 1] if self.family else self.position(done)
        return (self.n - done) * (1 + self.is_signed)

    def alphabet(self, done: int) -> int:
        """How many are open there or later."""
        if self.family:
            return max(map(self.width, range(done, self.n)), default=0)
        return self.n if self.repeats and not self.direction.backward else self.n - done

    def after(self, letters: Sequence[int], k: int) -> Sequence[int]:
        """What is left of some open letters, once the k-th has been read."""
        if self.repeats:
            return letters
        return tuple(
            [x for j, x in enumerate(letters) if j != k and not (self.is_signed and j + k == len(letters) - 1)]
        )

    def path(self, word: Sequence[int]) -> list[int]:
        """The number of each of a word's letters, as they are met."""
        letters, path = self.letters, list[int]()
        for x in list(_inverted(word) if self.direction.inverse else word)[:: -1 if self.direction.backward else 1]:
            path.append(letters.index(x))
            letters = self.after(letters, path[-1])
        return path

    def word(self, path: Sequence[int]) -> list[int]:
        """The inverse of `path`."""
        letters, word = self.letters, []
        for k in path:
            word.append(letters[k])
            letters = self.after(letters, k)
        word = word[:: -1 if self.direction.backward else 1]
        return _inverted(word) if self.direction.inverse else word


def layers_of(family: Family, direction: Direction) -> Layers | None:
    """For a family of one size. None if it has too many letters.

    Those of a subclass of `Words` come from a sample of its prefixes. Its guard must show that none has been missed.
    """
    kind, n, whole = kind_of(family), length_of(family), widest(family).of_size(family.n)
    if not kind.is_grown:
        return Layers(direction, n, kind.repeats)
    if not kind.repeats:
        return Layers(direction, n, False, family, (*range(-n, 0), *range(1, n + 1)))
    if kind.listing:
        widths = tuple(radix_listing(family).radices())
        letters: Sequence[int] = range(min(max(widths, default=1), MAX_ALPHABET + 1))
    else:
        letters = sorted(set[int]().union(*free_growth(whole, BLOCK_TESTS.offers).sampled_letters)) or [0]
        if letters[-1] - letters[0] < 2 * len(letters):  # the sample has probably missed those in the gaps
            letters = range(letters[0], letters[-1] + 1)
        widths = (len(letters),) * n
    fits = len(letters) <= MAX_ALPHABET and max(-letters[0], letters[-1]) < 2**31
    return Layers(direction, n, True, family, tuple(letters), widths) if fits else None


def _inverted(word: Sequence[int]) -> list[int]:
    return sorted(range(1, len(word) + 1), key=lambda i: word[i - 1])

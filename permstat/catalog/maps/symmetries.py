"""The eight symmetries of the square, on permutations; and the reflection of sequences."""

from __future__ import annotations

from permstat.families import Permutation, Permutations, SubexcedantSequences, Word
from permstat.language.decorators import word_map
from permstat.language.registry import maps


@word_map(on=Permutations)
def identity(pi: Permutation) -> Permutation:
    """The permutation itself.

    >>> print(identity("62587314"))
    62587314
    """
    return pi


@word_map(on=Permutations)
def inverse(pi: Permutation) -> Permutation:
    """Positions and entries exchanged.

    >>> print(inverse("62587314"))
    72683154
    """
    return pi.inverse()


@word_map(on=Permutations)
def reverse(pi: Permutation) -> Permutation:
    """The entries from right to left.

    >>> print(reverse("62587314"))
    41378526
    """
    return pi.reverse()


@word_map(on=Permutations)
def complement(pi: Permutation) -> Permutation:
    """Each entry x replaced by n + 1 - x.

    >>> print(complement("62587314"))
    37412685
    """
    return pi.complement()


@word_map(on=SubexcedantSequences)
def reflect(s: Word) -> list[int]:
    """Each entry s(i) replaced by i - 1 - s(i).

    >>> print(reflect("01102363"))
    00132204
    """
    return [i - 1 - x for i, x in enumerate(s, 1)]


for _involution in (identity, inverse, reverse, complement, reflect):
    _involution.inverse_form(_involution.apply)

for _name, _symmetry, _meaning, _image in [
    ("reverse_complement", reverse @ complement, "a half turn", "58621473"),
    ("rotate_left", reverse @ inverse, "a quarter turn anticlockwise", "45138627"),
    ("rotate_right", complement @ inverse, "a quarter turn clockwise", "27316845"),
    ("antidiagonal", reverse @ complement @ inverse, "the flip in the antidiagonal", "54861372"),
]:
    maps.register(
        _symmetry.named(_name, f'{_symmetry}: {_meaning} of the grid.\n\n>>> print({_name}("62587314"))\n{_image}')
    )

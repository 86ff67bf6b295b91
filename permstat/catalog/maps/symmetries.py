"""The eight symmetries of the square, on permutations; and the reflection of sequences."""

from __future__ import annotations

import numpy as np

from permstat.algebra.maps import declare_symmetry
from permstat.evaluation.columns.column import Columns
from permstat.families import Permutation, Permutations, SubexcedantSequences, Word
from permstat.families.rows import Array, scatter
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


def inverse_rows(rows: Array) -> Array:
    """The inverse of each permutation."""
    return scatter(np.arange(1, len(rows) + 1, dtype=np.int8), rows)


def _reflected(w: Columns) -> Array:
    return np.arange(len(w), dtype=np.int8)[:, None] - w.rows


identity.fast_form(lambda w: w.rows)
inverse.fast_form(lambda w: inverse_rows(w.rows))
reverse.fast_form(lambda w: w.rows[::-1])
complement.fast_form(lambda w: len(w) + 1 - w.rows)
reflect.fast_form(_reflected)

declare_symmetry(identity, "identity")
declare_symmetry(inverse, "inverse")
declare_symmetry(reverse, "reverse")
declare_symmetry(complement, "complement")
declare_symmetry(reflect, "complement")

for _involution in (identity, inverse, reverse, complement, reflect):
    _involution.inverse_form(_involution.apply)
    _involution.fast_inverse_form(_involution.fast_apply)

for _name, _symmetry, _meaning, _image in [
    ("reverse_complement", reverse @ complement, "a half turn", "58621473"),
    ("rotate_left", reverse @ inverse, "a quarter turn anticlockwise", "45138627"),
    ("rotate_right", complement @ inverse, "a quarter turn clockwise", "27316845"),
    ("antidiagonal", reverse @ complement @ inverse, "the flip in the antidiagonal", "54861372"),
]:
    maps.register(
        _symmetry.named(_name, f'{_symmetry}: {_meaning} of the grid.\n\n>>> print({_name}("62587314"))\n{_image}')
    )

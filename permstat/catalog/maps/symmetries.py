"""The eight symmetries of the square, on permutations; and the reflection of sequences."""

from __future__ import annotations

from permstat.families import (
    InversionSequences,
    Permutation,
    Permutations,
    SignedPermutation,
    SignedPermutations,
    SubexcedantSequences,
    Word,
    Words,
)
from permstat.families.inversion_sequences import bounds_of
from permstat.language.decorators import word_map
from permstat.language.registry import maps


@word_map(on=(Permutations, Words))
def identity(pi: Word) -> Word:
    """The word itself.

    >>> import permstat as ps
    >>> print(ps.maps.identity("62587314"))
    62587314
    """
    return pi


@word_map(on=(Permutations, SignedPermutations))
def inverse(pi: Permutation | SignedPermutation) -> Word:
    """Positions and entries exchanged.

    That is, the inverse in the symmetric group, or in the group of signed permutations.

    >>> import permstat as ps
    >>> print(ps.maps.inverse("62587314"))
    72683154
    """
    return pi.inverse()


@word_map(on=(Permutations, Words))
def reverse(pi: Word) -> list[int]:
    """The entries from right to left.

    >>> import permstat as ps
    >>> print(ps.maps.reverse("62587314"))
    41378526
    """
    return pi.reverse() if isinstance(pi, Permutation) else pi[::-1]


@word_map(on=Permutations)
def complement(pi: Permutation) -> Permutation:
    """Each entry x replaced by n + 1 - x.

    >>> import permstat as ps
    >>> print(ps.maps.complement("62587314"))
    37412685
    """
    return pi.complement()


@word_map(on=(SubexcedantSequences, InversionSequences))
def reflect(s: Word) -> list[int]:
    """Each entry s(i) replaced by i - 1 - s(i).

    On an inversion sequence with other bounds, the bound at position i takes the place of i.

    >>> import permstat as ps
    >>> print(ps.maps.reflect("01102363"))
    00132204
    """
    return [bound - 1 - x for bound, x in zip(bounds_of(s), s)]


for _involution in (identity, inverse, reverse, complement, reflect):
    _involution.inverse_form(_involution.apply)

maps.register(
    (reverse @ complement).named(
        "reverse_complement",
        """reverse @ complement: a half turn of the grid.

        The grid has a point (i, pi(i)) for each position. This map moves (i, x) to (n + 1 - i, n + 1 - x).

        >>> import permstat as ps
        >>> print(ps.maps.reverse_complement("62587314"))
        58621473
        """,
    )
)

maps.register(
    (reverse @ inverse).named(
        "rotate_left",
        """reverse @ inverse: a quarter turn anticlockwise of the grid.

        The grid has a point (i, pi(i)) for each position. This map moves (i, x) to (n + 1 - x, i).

        >>> import permstat as ps
        >>> print(ps.maps.rotate_left("62587314"))
        45138627
        """,
    )
)

maps.register(
    (complement @ inverse).named(
        "rotate_right",
        """complement @ inverse: a quarter turn clockwise of the grid.

        The grid has a point (i, pi(i)) for each position. This map moves (i, x) to (x, n + 1 - i).

        >>> import permstat as ps
        >>> print(ps.maps.rotate_right("62587314"))
        27316845
        """,
    )
)

maps.register(
    (reverse @ complement @ inverse).named(
        "antidiagonal",
        """reverse @ complement @ inverse: the flip in the antidiagonal of the grid.

        The grid has a point (i, pi(i)) for each position. This map moves (i, x) to (n + 1 - x, n + 1 - i).

        >>> import permstat as ps
        >>> print(ps.maps.antidiagonal("62587314"))
        54861372
        """,
    )
)

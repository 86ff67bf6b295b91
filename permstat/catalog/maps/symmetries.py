"""The eight symmetries of the square, on permutations; and the reflection of sequences."""

from __future__ import annotations

from permstat.families import Permutation, Permutations, SubexcedantSequences, Word
from permstat.language.decorators import word_map
from permstat.language.registry import maps


@word_map(on=Permutations)
def identity(pi: Permutation) -> Permutation:
    """The permutation itself.

    >>> import permstat as ps
    >>> print(ps.maps.identity("62587314"))
    62587314
    """
    return pi


@word_map(on=Permutations)
def inverse(pi: Permutation) -> Permutation:
    """Positions and entries exchanged.

    That is, the inverse in the symmetric group.

    >>> import permstat as ps
    >>> print(ps.maps.inverse("62587314"))
    72683154
    """
    return pi.inverse()


@word_map(on=Permutations)
def reverse(pi: Permutation) -> Permutation:
    """The entries from right to left.

    >>> import permstat as ps
    >>> print(ps.maps.reverse("62587314"))
    41378526
    """
    return pi.reverse()


@word_map(on=Permutations)
def complement(pi: Permutation) -> Permutation:
    """Each entry x replaced by n + 1 - x.

    >>> import permstat as ps
    >>> print(ps.maps.complement("62587314"))
    37412685
    """
    return pi.complement()


@word_map(on=SubexcedantSequences)
def reflect(s: Word) -> list[int]:
    """Each entry s(i) replaced by i - 1 - s(i).

    >>> import permstat as ps
    >>> print(ps.maps.reflect("01102363"))
    00132204
    """
    return [i - 1 - x for i, x in enumerate(s, 1)]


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

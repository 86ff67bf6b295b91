"""Baril and Vajnovszki's code b, as their paper defines it."""

from __future__ import annotations

from collections.abc import Iterator

from permstat.algebra.maps import PermutationCode
from permstat.catalog.paper.slices import Interval, Listed, Profile, Slice, Slices, admit_slicing, profiles
from permstat.catalog.sources import BARIL_VAJNOVSZKI
from permstat.families import Permutation, SubexcedantSequence
from permstat.families.word import trusted
from permstat.language.registry import codes


def _lambdas(pi: Permutation) -> Iterator[int]:
    """lambda_i = [pi(i) = n, or pi(i) + 1 is to the left] + 2 [pi(i) - 1 is to the left]."""
    left = {len(pi) + 1}
    for x in pi:
        yield (x + 1 in left) + 2 * (x - 1 in left)
        left.add(x)


def _holding(x: int, intervals: list[Interval]) -> int:
    """The index of the interval that holds x."""
    return next(v for v, (low, high) in enumerate(intervals) if low <= x <= high)


def _labelled_intervals(pi: Permutation) -> Iterator[tuple[list[Interval], list[int]]]:
    """Definition 1. U_0 is [0, n] with the label 0, and U_i is U_(i-1) with pi(i) cut out of its interval."""
    intervals, labels = [(0, len(pi))], [0]
    for x, case in zip(pi, _lambdas(pi)):
        yield intervals, labels
        v = _holding(x, intervals)
        above, below = (x + 1, intervals[v][1]), (intervals[v][0], x - 1)
        following = labels[-1] + 1
        if case == 0:  # x lies inside its interval
            intervals[v : v + 1], labels = [above, below], [*labels, following]
        elif case == 1:  # at its top
            intervals[v : v + 1], labels = [below], [*labels[:v], *labels[v + 1 :], following]
        elif case == 2:  # at its bottom
            intervals[v : v + 1], labels = [above], [*labels[:-1], following]
        else:  # it is all of it
            intervals[v : v + 1], labels = [], [*labels[:v], *labels[v + 1 : -1], following]


def lambdas(pi: Permutation) -> Listed[int]:
    """lambda_1 .. lambda_n."""
    return Listed(_lambdas(pi))


def slices(pi: Permutation) -> Slices:
    """U_0 .. U_(n-1)."""
    admit_slicing(pi)
    found = Slices(Slice(zip(intervals, labels)) for intervals, labels in _labelled_intervals(pi))
    found.permutation = pi
    return found


class B(PermutationCode):
    """Entry i is the label of the interval that holds pi(i) in the slice U_(i-1).

    The slice U_i holds the values among 0, 1, ..., n that the first i entries have not used, as maximal intervals from
    the highest down. Each interval has a label. U_0 is [0, n] with the label 0. When pi(i) is cut out of its interval,
    that interval's label goes unless something is left above pi(i), the label i - 1 goes unless something is left
    below, and the label i joins. The labels are then given to the intervals in increasing order. ``slices`` lists all
    this for one permutation.

    >>> import permstat as ps
    >>> print(ps.codes.b("62587314"))
    01102363
    """

    name = "b"
    source = BARIL_VAJNOVSZKI

    def slices(self, pi: object) -> Slices:
        """The slices U_0, ..., U_(n-1) of a permutation, by Definition 1 of the paper.

        U_i holds the values among 0, 1, ..., n that the first i entries have not used, as maximal intervals from the
        highest down. Each interval has a label, and entry i + 1 of the code is one of these labels.

        Parameters
        ----------
        pi : Permutation, list of int or str
            The permutation, such as ``"231"``.

        Returns
        -------
        Slices
            A tuple of slices, each a tuple of ``((low, high), label)``. It can be printed and plotted.

        Raises
        ------
        InputError
            If ``pi`` is not a permutation.
        LimitError
            If it has more than 3000 entries.

        Examples
        --------
        >>> import permstat as ps
        >>> print(ps.codes.b.slices("231"))
        U_0 = ([0,3],0)
        U_1 = ([3,3],0), ([0,1],1)
        U_2 = ([0,1],2)
        """
        return slices(Permutation(pi))

    def profiles(self, pi: object) -> Listed[Profile]:
        """The profiles of a permutation: for i = 1, ..., n - 1, the maximal intervals that its first i entries fill.

        Parameters
        ----------
        pi : Permutation, list of int or str
            The permutation, such as ``"231"``.

        Returns
        -------
        tuple of Profile
            Each is a tuple of intervals ``(low, high)``, from the highest down. Profile i has the index i - 1.

        Raises
        ------
        InputError
            If ``pi`` is not a permutation.
        LimitError
            If it has more than 3000 entries.

        Examples
        --------
        >>> import permstat as ps
        >>> for profile in ps.codes.b.profiles("3142"):
        ...     print(profile)
        [3,3]
        [3,3], [1,1]
        [3,4], [1,1]
        """
        return profiles(Permutation(pi))

    def lambdas(self, pi: object) -> Listed[int]:
        """The numbers lambda_1, ..., lambda_n, which say where each entry lies in its interval of the slice.

        lambda_i is 0 if pi(i) lies inside the interval, 1 if it is the top, 2 if it is the bottom, and 3 if it is the
        whole interval. So it gains 1 if pi(i) is n or has pi(i) + 1 to its left, and 2 if it has pi(i) - 1 to its left.

        Parameters
        ----------
        pi : Permutation, list of int or str
            The permutation, such as ``"231"``.

        Returns
        -------
        tuple of int

        Raises
        ------
        InputError
            If ``pi`` is not a permutation.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.codes.b.lambdas("62587314")
        (0, 0, 1, 1, 3, 2, 1, 3)
        """
        return lambdas(Permutation(pi))

    def encode(self, pi: object) -> SubexcedantSequence:
        """The code of a permutation.

        This is Definition 2 of the paper. On a long permutation it takes time O(n log n).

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
        >>> print(ps.codes.b.encode("62587314"))
        01102363
        """
        word, code = Permutation(pi), []
        for x, (intervals, labels) in zip(word, _labelled_intervals(word)):
            code.append(labels[_holding(x, intervals)])
        return trusted(SubexcedantSequence, code)

    def decode(self, s: object) -> Permutation:
        """The permutation with this code.

        By Proposition 2 of the paper, the code tells what each entry leaves of its interval. Something is left above
        pi(i) if s(i) occurs again, and something is left below if i - 1 occurs in s. So the slices can be followed with
        no knowledge of the entries, and this puts the entries in order. On a long code it takes time O(n log n).

        Parameters
        ----------
        s : SubexcedantSequence, list of int or str
            The code, such as ``"01102363"``.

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
        >>> print(ps.codes.b.decode("01102363"))
        62587314
        """
        code, labels = SubexcedantSequence(s), [0]
        line = [0]  # from the top down: the position of each entry so far, and a 0 for each interval of the slice
        for i, label in enumerate(code, 1):
            left_above, left_below = label in code[i:], i - 1 in code
            place = [k for k, mark in enumerate(line) if mark == 0][labels.index(label)]
            line[place : place + 1] = [0] * left_above + [i] + [0] * left_below
            labels = [k for k in labels if (left_above or k != label) and (left_below or k != i - 1)] + [i]
        return Permutation([i for i in reversed(line) if i]).inverse()


b = codes.register(B())

"""A permutation and its methods. Those that have Sage's names have Sage's meanings and ways of counting positions.

What the catalogue defines is not defined again here: the method asks the catalogue's entry, through `above`. Users
cannot replace these entries, as their names are reserved. The compiler reads the methods as it reads a user's
function, so they keep to the Python that it takes.
"""

from __future__ import annotations

from itertools import combinations, pairwise
from typing import Literal, cast

import permstat.above as above
from permstat.errors import InputError
from permstat.families.family import Family
from permstat.families.foreign import sage_object
from permstat.families.word import Word, trusted
from permstat.reading.integers import integer


class Permutation(Word):
    """A permutation of 1, ..., n, in one-line notation: the list pi(1), ..., pi(n).

    ``pi(i)`` is the entry at position i, counted from 1, while ``pi[i]`` counts from 0, as for any list. A
    permutation cannot be changed.

    A method that has one of Sage's names has Sage's meaning. So ``recoils``, ``peaks``, ``saliances`` and
    ``pattern_positions`` count positions from 0, and the other methods from 1. A method such as
    ``ps.Permutation.major_index`` can itself be passed as a statistic.

    Parameters
    ----------
    entries : str, list, tuple or another library's permutation
        The entries, as in ``[2, 3, 1]``, ``"231"`` or ``"2 3 1"``; or the cycles, as in ``"(1,2,3)"`` or
        ``[(1, 2, 3)]``. A tuple of integers is one-line notation, although Sage reads it as a cycle. The permutations
        of Sage, SymPy and Permuta are converted. The default is the empty permutation.

    Raises
    ------
    InputError
        If the entries cannot be read, or are not 1, ..., n in some order.

    Examples
    --------
    >>> import permstat as ps
    >>> pi = ps.Permutation("62587314")
    >>> pi, pi(1), pi[0]
    ([6, 2, 5, 8, 7, 3, 1, 4], 6, 6)
    >>> ps.Permutation("(1,6,3,5,7)(4,8)") == ps.Permutation([6, 2, 5, 8, 7, 3, 1, 4]) == pi
    True
    >>> pi.descents(), pi.major_index()
    ([1, 4, 5, 6], 16)
    >>> print(pi * ~pi)
    12345678
    """

    __slots__ = ()

    @classmethod
    def _family(cls) -> Family:
        return above.ALL_PERMUTATIONS

    # Symmetries and products

    def inverse(self) -> Permutation:
        """The inverse, which sends pi(i) to i. It is also written ``~pi``.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("2413")
        >>> pi.inverse(), ~pi
        ([3, 1, 4, 2], [3, 1, 4, 2])
        """
        positions = [0] * len(self)
        for i, x in enumerate(self, 1):
            positions[x - 1] = i
        return trusted(Permutation, positions)

    __invert__ = inverse

    def reverse(self) -> Permutation:  # type: ignore[override]
        """The permutation with the same entries, from right to left.

        Unlike the method of a list, this returns a new permutation and changes nothing.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").reverse()
        [4, 1, 3, 7, 8, 5, 2, 6]
        """
        return trusted(Permutation, self[::-1])

    def complement(self) -> Permutation:
        """The permutation in which each entry x is replaced by n + 1 - x.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").complement()
        [3, 7, 4, 1, 2, 6, 8, 5]
        """
        return trusted(Permutation, [len(self) + 1 - x for x in self])

    def __mul__(self, other: object) -> Permutation:
        """The product ``p * q``. As in Sage, the left factor acts first: (p * q)(i) = q(p(i)).

        Parameters
        ----------
        other : Permutation, list or str
            The other factor. The shorter of the two is filled up with fixed points.

        Returns
        -------
        Permutation
            The product, of the larger of the two sizes.

        Raises
        ------
        InputError
            If ``other`` is not a permutation.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("213") * ps.Permutation("132")
        [3, 1, 2]
        >>> ps.Permutation("213") * "(2,3)"
        [3, 1, 2]
        """
        try:
            second = above.ALL_PERMUTATIONS.of_size(len(self))(other)  # the size settles text such as (1,2)
        except InputError:
            second = Permutation(other)
        n = max(len(self), len(second))
        left, right = ([*factor, *range(len(factor) + 1, n + 1)] for factor in (self, second))
        return trusted(Permutation, [right[x - 1] for x in left])

    def __rmul__(self, other: object) -> Permutation:
        """The product ``other * pi``, where the left factor is a list or text.

        Examples
        --------
        >>> import permstat as ps
        >>> [2, 1, 3] * ps.Permutation("132")
        [3, 1, 2]
        """
        return Permutation(other) * self

    def __pow__(self, exponent: int) -> Permutation:
        """The power ``pi ** k`` in the symmetric group.

        Parameters
        ----------
        exponent : int
            Any integer. A negative one gives a power of the inverse.

        Returns
        -------
        Permutation
            The power, of the same size.

        Raises
        ------
        InputError
            If the exponent is not an integer.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("2341")
        >>> pi**2, pi**-1
        ([3, 4, 1, 2], [4, 1, 2, 3])
        """
        k = integer(exponent, "an exponent")
        image = {x: c[(i + k) % len(c)] for c in self.cycle_tuples() for i, x in enumerate(c)}
        return trusted(Permutation, [image[x] for x in range(1, len(self) + 1)])

    def right_action_product(self, other: object) -> Permutation:
        """The product in which this permutation acts first, and then the other: ``pi * other``.

        Parameters
        ----------
        other : Permutation, list or str
            The other factor. The shorter of the two is filled up with fixed points.

        Returns
        -------
        Permutation
            It sends i to other(pi(i)).

        Raises
        ------
        InputError
            If ``other`` is not a permutation.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("213").right_action_product("132")
        [3, 1, 2]
        """
        return self * other

    def left_action_product(self, other: object) -> Permutation:
        """The product in which the other permutation acts first, and then this one: ``other * pi``.

        Parameters
        ----------
        other : Permutation, list or str
            The other factor. The shorter of the two is filled up with fixed points.

        Returns
        -------
        Permutation
            It sends i to pi(other(i)).

        Raises
        ------
        InputError
            If ``other`` is not a permutation.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("213").left_action_product("132")
        [2, 3, 1]
        """
        return Permutation(other) * self

    # Descents

    def descents(self, final_descent: bool = False, *, from_zero: bool = False) -> list[int]:
        """The descents: the positions i with pi(i) > pi(i + 1), counted from 1.

        This is the statistic ``Des``, as a list.

        Parameters
        ----------
        final_descent : bool, default False
            Whether the last position, n, counts as a descent too.
        from_zero : bool, default False
            Whether to count the positions from 0.

        Returns
        -------
        list of int
            The positions, in increasing order.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("62587314")
        >>> pi.descents()
        [1, 4, 5, 6]
        >>> pi.descents(final_descent=True, from_zero=True)
        [0, 3, 4, 5, 7]
        """
        return [i - from_zero for i in _members("Des", self) + [len(self)] * bool(final_descent)]

    def number_of_descents(self) -> int:
        """The number of descents: of positions i with pi(i) > pi(i + 1).

        This is the statistic ``des``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").number_of_descents()
        4
        """
        return _number("des", self)

    def major_index(self) -> int:
        """The major index: the sum of the positions i with pi(i) > pi(i + 1), counted from 1.

        This is the statistic ``maj``.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("62587314")
        >>> pi.descents(), pi.major_index()
        ([1, 4, 5, 6], 16)
        """
        return _number("maj", self)

    def idescents(self) -> list[int]:
        """The descents of the inverse: the entries x that have x + 1 somewhere to their left, in increasing order.

        This is ``Des @ inverse``, as a list. It is not the statistic ``Ides``, which holds the positions of those
        entries: for that, see ``recoils``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").idescents()
        [1, 4, 5, 7]
        """
        return _members("Des", self.inverse())

    def number_of_idescents(self) -> int:
        """The number of descents of the inverse: of entries x that have x + 1 somewhere to their left.

        This is the statistic ``ides``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").number_of_idescents()
        4
        """
        return _number("ides", self)

    def imajor_index(self) -> int:
        """The major index of the inverse: the sum of the entries x that have x + 1 somewhere to their left.

        This is the statistic ``imaj``.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("62587314")
        >>> pi.idescents(), pi.imajor_index()
        ([1, 4, 5, 7], 17)
        """
        return _number("imaj", self)

    def recoils(self) -> list[int]:
        """The recoils: the positions, counted from 0, of the entries x that have x + 1 somewhere to their left.

        The list increases, and its positions count from 0, as in Sage. The statistic ``Ides`` has the same
        positions, counted from 1.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").recoils()
        [2, 4, 6, 7]
        """
        return _from_zero("Ides", self)

    def number_of_recoils(self) -> int:
        """The number of recoils: of entries x that have x + 1 somewhere to their left.

        This is the statistic ``ides``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").number_of_recoils()
        4
        """
        return _number("ides", self)

    def peaks(self) -> list[int]:
        """The peaks: the positions, counted from 0, of the entries that have a smaller neighbour on each side.

        The list increases, and its positions count from 0, as in Sage. The statistic ``Peak`` has the same
        positions, counted from 1.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").peaks()
        [3]
        """
        return _from_zero("Peak", self)

    def number_of_peaks(self) -> int:
        """The number of peaks: of positions i with pi(i - 1) < pi(i) > pi(i + 1).

        This is the statistic ``peak``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").number_of_peaks()
        1
        """
        return _number("peak", self)

    def runs(self) -> list[list[int]]:
        """The increasing runs: the pieces into which the entries fall when they are cut at each descent.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").runs()
        [[6], [2, 5, 8], [7], [3], [1, 4]]
        """
        return [self[start:stop] for start, stop in pairwise([0, *Permutation.descents(self, True)]) if stop]

    # Inversions, records and subsequences

    def inversions(self) -> list[tuple[int, int]]:
        """The inversions: the pairs of positions i < j with pi(i) > pi(j), counted from 1, in lexicographic order.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("2413").inversions()
        [(1, 3), (2, 3), (2, 4)]
        """
        return [(i, j) for (i, x), (j, y) in combinations(enumerate(self, 1), 2) if x > y]

    def number_of_inversions(self) -> int:
        """The number of inversions: of pairs of positions i < j with pi(i) > pi(j).

        This is the statistic ``inv``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").number_of_inversions()
        17
        """
        return _number("inv", self)

    def length(self) -> int:
        """The Coxeter length: the fewest swaps of neighbouring entries that sort the permutation.

        It equals the number of inversions, the statistic ``inv``. The number of entries is ``size()``.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("62587314")
        >>> pi.length(), pi.size()
        (17, 8)
        """
        return _number("inv", self)

    def saliances(self) -> list[int]:
        """The right-to-left maxima: the positions, counted from 0, of the entries that exceed all later ones.

        The list increases, and its positions count from 0, as in Sage. The statistic ``Rlmax`` has the same
        positions, counted from 1.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").saliances()
        [3, 4, 7]
        """
        return _from_zero("Rlmax", self)

    def number_of_saliances(self) -> int:
        """The number of right-to-left maxima: of entries that exceed all later ones.

        This is the statistic ``rlmax``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").number_of_saliances()
        3
        """
        return _number("rlmax", self)

    def longest_increasing_subsequence_length(self) -> int:
        """The length of a longest increasing subsequence, whose entries need not be neighbours.

        This is the statistic ``lis``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").longest_increasing_subsequence_length()
        3
        """
        return _number("lis", self)

    # Fixed points and cycles

    def fixed_points(self) -> list[int]:
        """The fixed points: the positions i with pi(i) = i, counted from 1, in increasing order.

        This is the statistic ``Fix``, as a list.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("1324").fixed_points()
        [1, 4]
        """
        return _members("Fix", self)

    def number_of_fixed_points(self) -> int:
        """The number of fixed points: of positions i with pi(i) = i.

        This is the statistic ``fix``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("1324").number_of_fixed_points()
        2
        """
        return _number("fix", self)

    def weak_excedences(self) -> list[int]:
        """The entries pi(i) with pi(i) >= i, from left to right.

        As in Sage, these are entries and not positions. The statistic ``Wexc`` holds their positions.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").weak_excedences()
        [6, 2, 5, 8, 7]
        """
        return [self(i) for i in _members("Wexc", self)]

    def cycle_tuples(self, singletons: bool = True) -> list[tuple[int, ...]]:
        """The cycles: the orbits (x, pi(x), pi(pi(x)), ...).

        Parameters
        ----------
        singletons : bool, default True
            Whether to include the fixed points, as cycles of length 1.

        Returns
        -------
        list of tuple of int
            Each cycle starts at its least entry, and the cycles come in the order of those entries.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("62587314")
        >>> pi.cycle_tuples()
        [(1, 6, 3, 5, 7), (2,), (4, 8)]
        >>> pi.cycle_tuples(singletons=False)
        [(1, 6, 3, 5, 7), (4, 8)]
        """
        cycles, seen = [], set()
        for x in range(1, len(self) + 1):
            cycle = []
            while x not in seen:
                seen.add(x)
                cycle.append(x)
                x = self[x - 1]
            if len(cycle) > (not singletons):
                cycles.append(tuple(cycle))
        return cycles

    def to_cycles(self, singletons: bool = True) -> list[tuple[int, ...]]:
        """The cycles, exactly as ``cycle_tuples`` gives them.

        Parameters
        ----------
        singletons : bool, default True
            Whether to include the fixed points, as cycles of length 1.

        Returns
        -------
        list of tuple of int
            Each cycle starts at its least entry, and the cycles come in the order of those entries.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").to_cycles()
        [(1, 6, 3, 5, 7), (2,), (4, 8)]
        """
        return self.cycle_tuples(singletons)

    def cycle_string(self, singletons: bool = False) -> str:
        """The permutation in cycle notation.

        Parameters
        ----------
        singletons : bool, default False
            Whether to include the fixed points, as cycles of length 1.

        Returns
        -------
        str
            The cycles, in the order of ``cycle_tuples``; or ``"()"`` if there are none to show.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("62587314")
        >>> pi.cycle_string(), pi.cycle_string(singletons=True)
        ('(1,6,3,5,7)(4,8)', '(1,6,3,5,7)(2)(4,8)')
        """
        return "".join(f"({','.join(map(str, cycle))})" for cycle in self.cycle_tuples(singletons)) or "()"

    def cycle_type(self) -> list[int]:
        """The cycle type: the lengths of the cycles, from the longest to the shortest.

        It is a partition of n. When a statistic returns it, it counts as a tuple, although it is a list.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").cycle_type()
        [5, 2, 1]
        """
        return above.Parts(sorted(map(len, self.cycle_tuples()), reverse=True))

    def order(self) -> int:
        """The order: the least k >= 1 such that ``pi ** k`` is the identity.

        This is the statistic ``order``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").order()
        10
        """
        return _number("order", self)

    def sign(self) -> int:
        """The sign: 1 if the number of inversions is even, and -1 if it is odd.

        ``sign`` and ``signature`` are the same method.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("231").sign(), ps.Permutation("213").signature()
        (1, -1)
        """
        return -1 if (len(self) - len(self.cycle_tuples())) % 2 else 1

    signature = sign

    def is_even(self) -> bool:
        """Whether the number of inversions is even.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("231").is_even()
        True
        """
        return Permutation.sign(self) == 1

    # Patterns

    def has_pattern(self, pattern: object) -> bool:
        """Whether a pattern occurs in the permutation.

        A classical pattern occurs where some entries, not necessarily neighbours, stand in the same relative order
        as the pattern's.

        Parameters
        ----------
        pattern : str, list or Statistic
            A classical pattern such as ``"231"`` or ``[2, 3, 1]``, a vincular one such as ``"2-41-3"``, or any other
            that ``avoiding=`` takes, such as ``ps.mesh("12", [(0, 0)])``.

        Returns
        -------
        bool
            True if it occurs at least once.

        Raises
        ------
        InputError
            If ``pattern`` is not a pattern of permutations.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("25314")
        >>> pi.has_pattern("2413"), pi.has_pattern("2-41-3")
        (True, False)
        """
        return above.pattern_of(pattern).occurs_in(self)

    def avoids(self, pattern: object) -> bool:
        """Whether a pattern occurs nowhere in the permutation.

        Parameters
        ----------
        pattern : str, list or Statistic
            A pattern of any kind, as for ``has_pattern``.

        Returns
        -------
        bool
            The opposite of ``has_pattern``.

        Raises
        ------
        InputError
            If ``pattern`` is not a pattern of permutations.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("2413").avoids("321")
        True
        """
        return not Permutation.has_pattern(self, pattern)

    def pattern_positions(self, pattern: object) -> list[list[int]]:
        """The occurrences of a pattern, each as its positions, counted from 0 as in Sage.

        Parameters
        ----------
        pattern : str, list or Statistic
            A pattern of any kind, as for ``has_pattern``.

        Returns
        -------
        list of list of int
            One increasing list of positions for each occurrence.

        Raises
        ------
        InputError
            If ``pattern`` is not a pattern of permutations.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("2413").pattern_positions("21")
        [[0, 2], [1, 2], [1, 3]]
        """
        return list(map(list, above.pattern_of(pattern).occurrences(self)))

    # Codes and bijections

    def to_lehmer_code(self) -> list[int]:
        """The Lehmer code: for each position, the number of smaller entries to its right.

        This is not the code ``ps.codes.lehmer``: for that, see ``to_lehmer_cocode``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").to_lehmer_code()
        [5, 1, 3, 4, 3, 1, 0, 0]
        """
        return above.codes["lehmer"](self.reverse().complement())[::-1]

    def to_lehmer_cocode(self) -> list[int]:
        """The Lehmer cocode: for each position, the number of larger entries to its left.

        This is the code ``ps.codes.lehmer``, as a list.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("62587314").to_lehmer_cocode()
        [0, 1, 1, 0, 1, 4, 6, 4]
        """
        return list(above.codes["lehmer"](self))

    def foata_bijection(self) -> Permutation:
        """The image under Foata's second fundamental transformation, which turns the major index into inversions.

        The image is built from the entries in turn. Before an entry x is appended, the word so far is cut after each
        letter that is on the same side of x (larger or smaller) as its last letter, and the last letter of each
        piece moves to the front of that piece. This is the map ``ps.maps.foata``.

        Examples
        --------
        >>> import permstat as ps
        >>> pi = ps.Permutation("62587314")
        >>> pi.foata_bijection()
        [2, 8, 6, 3, 5, 7, 1, 4]
        >>> pi.major_index(), pi.foata_bijection().number_of_inversions()
        (16, 16)
        """
        return cast(Permutation, above.maps["foata"](self))

    def foata_bijection_inverse(self) -> Permutation:
        """The permutation that ``foata_bijection`` sends to this one.

        This is the map ``~ps.maps.foata``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("28635714").foata_bijection_inverse()
        [6, 2, 5, 8, 7, 3, 1, 4]
        """
        return cast(Permutation, above.maps["foata"].invert(self))

    def fundamental_transformation(self) -> Permutation:
        """The image under Foata's first fundamental transformation, which turns cycles into left-to-right maxima.

        Write each cycle from its largest entry, put the cycles in increasing order of those entries, and drop the
        parentheses. This is the map ``ps.maps.fundamental``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("(2)(7,1,6,3,5)(8,4)").fundamental_transformation()
        [2, 7, 1, 6, 3, 5, 8, 4]
        """
        return cast(Permutation, above.maps["fundamental"](self))

    def fundamental_transformation_inverse(self) -> Permutation:
        """The permutation that ``fundamental_transformation`` sends to this one.

        Cut the entries before each left-to-right maximum, and read the pieces as cycles. This is the map
        ``~ps.maps.fundamental``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("27163584").fundamental_transformation_inverse().cycle_string()
        '(1,6,3,5,7)(4,8)'
        """
        return cast(Permutation, above.maps["fundamental"].invert(self))

    # Lexicographic order, and other forms

    def next(self) -> Permutation | Literal[False]:
        """The next permutation of the same size in lexicographic order, or False after the last, as in Sage.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("132").next(), ps.Permutation("321").next()
        ([2, 1, 3], False)
        """
        return _neighbour(self, 1)

    def prev(self) -> Permutation | Literal[False]:
        """The previous permutation of the same size in lexicographic order, or False before the first, as in Sage.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("213").prev(), ps.Permutation("123").prev()
        ([1, 3, 2], False)
        """
        return _neighbour(self, -1)

    def tikz(self) -> str:
        r"""The permutation's diagram, with a dot at each point (i, pi(i)), as a TikZ picture for LaTeX.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutation("231").tikz().startswith(r"\begin{tikzpicture}")
        True
        """
        return above.tikz(self)

    def _sage_(self) -> object:
        return sage_object("combinat.permutation", "Permutations")(len(self))(list(self))


def _number(name: str, pi: Permutation) -> int:
    """The value of a statistic whose values are integers."""
    return cast(int, above.stats[name](pi))


def _members(name: str, pi: Permutation) -> list[int]:
    """The value of a statistic whose values are sets, in increasing order."""
    return sorted(cast("frozenset[int]", above.stats[name](pi)))


def _from_zero(name: str, pi: Permutation) -> list[int]:
    return [i - 1 for i in _members(name, pi)]


def _neighbour(pi: Permutation, step: int) -> Permutation | Literal[False]:
    family = above.ALL_PERMUTATIONS.of_size(len(pi))
    rank = family.rank(pi) + step
    return family.unrank(rank) if 0 <= rank < family.cardinality() else False

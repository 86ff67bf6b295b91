"""How often a statistic, or a tuple of them, takes each value."""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from operator import countOf
from typing import TYPE_CHECKING, Any, cast, overload

from typing_extensions import Unpack

import permstat.above as above
from permstat.algebra.polynomials import polynomial, sage_polynomial, symbols
from permstat.algebra.statistics import StatisticsLike, value_kind
from permstat.algebra.values import ValueKind, Values, is_tuple, order, shown
from permstat.checks.check import tallying, uses_of
from permstat.checks.distribution import coefficients, equality, foreign_terms, restricting, roots
from permstat.checks.distribution.decomposition import SymmetricDecomposition, decomposed
from permstat.engine.computation import Computation
from permstat.errors import InputError
from permstat.families import Family, FamilyLike
from permstat.families.foreign import is_from
from permstat.families.parent import size_of
from permstat.language.sides import Side, as_side, tell_if_constant
from permstat.options import Options, takes_options
from permstat.reading.integers import brief, integer
from permstat.reading.notices import notice
from permstat.shown import Shown

if TYPE_CHECKING:
    import sympy
    from matplotlib.figure import Figure


def _key(value: object) -> object:
    if is_tuple(value):
        return tuple(map(_key, value))
    return frozenset(value) if isinstance(value, set) else value


@dataclass(frozen=True, eq=False, repr=False)
class Distribution(Mapping[Any, int], Shown):
    """How many words have each value of a statistic, as ``distribution`` returns it.

    It is a read-only mapping from each value that occurs to its count, in increasing order of the values. For several
    statistics the keys are tuples, and each statistic is called a coordinate. A value that does not occur is no key, so
    use ``get(value, 0)`` where that may happen.

    It is equal to any mapping with the same items, and to its generating polynomial in SymPy or Sage, expanded or not.
    A variable that has a statistic's name stands for that statistic. If all have the names that ``polynomial()`` gives,
    they mean what they do there. Any others are taken in the order of their ring, or else alphabetically. A warning
    says when another order, or a shift of the values, would have made the two equal.

    Attributes
    ----------
    names : tuple of str
        The statistics.
    family : Family or None
        The words that were counted. It is None after ``from_polynomial``.
    method : str or None
        How the largest size was computed: ``"states"`` by the transfer-matrix method, ``"compiled"`` by visiting
        each word in machine code, or ``"python"`` if some definition ran in Python on each word.
    condition : str
        The condition that ``where`` has restricted it to, or the empty string.

    Examples
    --------
    >>> import permstat as ps
    >>> d = ps.distribution("des, ides", ps.Permutations(3))
    >>> d
    {(0, 0): 1, (1, 1): 4, (2, 2): 1}
    >>> d.names, d[1, 1], d.get((0, 1), 0)
    (('des', 'ides'), 4, 0)
    >>> ps.distribution("inv", ps.Permutations(4)) == ps.q_factorial(4)
    True
    """

    names: tuple[str, ...]
    family: Family | None
    _kinds: tuple[ValueKind, ...]
    _single: bool
    _size: int
    _rows: Callable[[], list[tuple[Values, int]]] = field(compare=False)
    method: str | None = None
    condition: str = ""

    @classmethod
    def _of(
        cls,
        names: tuple[str, ...],
        family: Family | None,
        kinds: Sequence[ValueKind | bool],
        single: bool,
        rows: Collection[tuple[Values, int]],
        method: str | None = None,
        condition: str = "",
    ) -> Distribution:
        """Pickles name this method. Some of them say only whether each statistic is set-valued."""
        own = tuple[ValueKind, ...]("set" if kind is True else kind or "integer" for kind in kinds)
        return cls(names, family, own, single, len(rows), list(rows).copy, method, condition)

    @classmethod
    def from_polynomial(cls, expression: sympy.Expr, *variables: str | sympy.Symbol) -> Distribution:
        """Make the distribution that has a given generating polynomial, so that its shape can be asked about.

        Parameters
        ----------
        expression : sympy.Expr
            A polynomial, SymPy's or Sage's, whose coefficients are nonnegative integers.
        *variables : str or sympy.Symbol
            Its variables, in the order of the coordinates. By default, all that it has, in alphabetical order.

        Returns
        -------
        Distribution
            The mapping from each exponent, or tuple of exponents, to its coefficient.

        Raises
        ------
        InputError
            If it is not a polynomial with such coefficients.

        Examples
        --------
        >>> import permstat as ps
        >>> d = ps.Distribution.from_polynomial(ps.q_factorial(3))
        >>> d, d.is_unimodal()
        ({0: 1, 1: 2, 2: 2, 3: 1}, True)
        """
        import sympy

        if is_from(expression, "sage", "RingElement"):
            names, found = foreign_terms.expanded(expression)
            expression = polynomial((([dict(key).get(x, 0) for x in names], c) for key, c in found.items()), names)
        if not isinstance(expression, sympy.Basic):
            raise InputError(f"expected a SymPy polynomial or one of Sage's, not {brief(expression)}")
        bases = symbols(variables) or sorted(expression.free_symbols, key=str) or symbols("u")
        try:
            terms = [(powers, c) for powers, c in sympy.Poly(expression, *bases).terms() if c]
        except sympy.PolynomialError as error:
            raise InputError(f"it is not a polynomial: {error}") from None
        if not all(c.is_Integer and c > 0 for _, c in terms):
            raise InputError("a distribution's polynomial has nonnegative integers for coefficients")
        rows = [(powers, int(c)) for powers, c in terms]
        return cls._of(tuple(map(str, bases)), None, ["integer" for _ in bases], len(bases) == 1, rows)

    @cached_property
    def _counts(self) -> dict[Any, int]:
        rows = sorted(self._rows(), key=lambda row: order(row[0]))
        return {values[0] if self._single else values: count for values, count in rows}

    def __getitem__(self, value: object) -> int:
        return self._counts[_key(value)]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._counts)

    def __len__(self) -> int:
        return self._size

    def __eq__(self, other: object) -> bool:
        if foreign_terms.is_algebraic(other):
            return equality.has_polynomial(
                rows_of(self), self.names, self._kinds, default_variables(len(self.names)), other
            )
        return super().__eq__(other)

    def __repr__(self) -> str:
        if len(self) > 10_000:
            return f"<the distribution of {', '.join(self.names)}, with {len(self):,} values>"
        return "{" + ", ".join(f"{shown(value)}: {shown(count)}" for value, count in self.items()) + "}"

    def __reduce__(self) -> tuple[object, ...]:
        rows = rows_of(self)
        return Distribution._of, (self.names, self.family, self._kinds, self._single, rows, self.method, self.condition)

    def total(self) -> int:
        """Return the number of words, which is the sum of the counts.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("des", ps.Permutations(4)).total()
        24
        """
        return sum(self.values())

    def marginal(self, index: int | str) -> Distribution:
        """Keep one of the statistics, and sum over the values of the others.

        Parameters
        ----------
        index : int or str
            The statistic's name, or its place counted from 0.

        Returns
        -------
        Distribution
            The distribution of that statistic alone.

        Raises
        ------
        InputError
            If there is no such statistic, or several have that name.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("des, inv", ps.Permutations(3)).marginal("inv")
        {0: 1, 1: 2, 2: 2, 3: 1}
        """
        k = place_of(self, index)
        counts: Counter[Values] = Counter()
        for values, count in rows_of(self):
            counts[values[k],] += count
        names, kinds = (self.names[k],), (self._kinds[k],)
        return self._of(names, self.family, kinds, True, counts.items(), self.method, self.condition)

    def where(self, condition: str | Callable[..., object]) -> Distribution:
        """Keep the values that meet a condition.

        The words are not visited again, so the condition must follow from the statistics that were counted. For any
        other condition, use ``where`` on the family.

        Parameters
        ----------
        condition : str or function
            Text such as ``"fix == 0"``, or a function with one argument for each statistic. If there are several
            statistics, a function of one argument is given the tuple of values.

        Returns
        -------
        Distribution
            The values that meet it, with their counts.

        Raises
        ------
        InputError
            If the text cannot be read, or does not follow from the statistics.
        FunctionError
            If the function raises an exception.

        Examples
        --------
        >>> import permstat as ps
        >>> d = ps.distribution("des, fix", ps.Permutations(4))
        >>> d.where("fix == 0").marginal("des")
        {1: 4, 2: 4, 3: 1}
        >>> d.where(lambda des, fix: fix > 2)
        {(0, 4): 1}
        """
        text, holds = restricting.resolved(condition, self.names, self._kinds, self.family)
        rows = [(values, count) for values, count in rows_of(self) if holds(values)]
        if self and not rows:
            notice(f"no value of {', '.join(self.names)} meets the condition {text}")
        text = f"({self.condition}) and ({text})" if self.condition else text
        return self._of(self.names, self.family, self._kinds, self._single, rows, self.method, text)

    def _monomials(self, variables: Sequence[object]) -> tuple[list[object], list[tuple[list[int], int]]]:
        width = len(self.names)
        letters = variables or default_variables(len(self.names))
        if len(letters) != width:
            raise InputError(f"{width} variables are needed, one for each statistic, not {len(letters)}")
        rows = rows_of(self)
        slots: list[tuple[int, int | None]] = []
        for k, kind in enumerate(self._kinds):
            if kind == "tuple" and any(list(v[k]) != sorted(v[k], reverse=True) for v, _ in rows):
                raise InputError(f"{self.names[k]} is no partition, and a monomial would lose its order")
            slots += [(k, None)] if kind == "integer" else [(k, x) for x in sorted({x for v, _ in rows for x in v[k]})]
        names: list[object] = [letters[k] if x is None else f"{letters[k]}_{shown(x)}" for k, x in slots]
        return names, [([v[k] if x is None else countOf(v[k], x) for k, x in slots], count) for v, count in rows]

    def polynomial(self, *variables: str | sympy.Symbol) -> sympy.Expr:
        """Return the generating polynomial: the sum, over all the words, of u to the power of the statistic.

        Each statistic has a variable of its own. A set or a partition S contributes the product of ``u_i`` over the
        members i of S.

        Parameters
        ----------
        *variables : str or sympy.Symbol
            One for each statistic. By default they are u, v and w, or x1, x2, ... for more than three statistics.

        Returns
        -------
        sympy.Expr
            The polynomial. A negative value gives a negative power.

        Raises
        ------
        InputError
            If the number of variables is wrong, or a statistic's values are tuples that are not partitions.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("des", ps.Permutations(4)).polynomial()
        u**3 + 11*u**2 + 11*u + 1
        >>> ps.distribution("des, inv", ps.Permutations(3)).polynomial("t", "q")
        q**3*t**2 + 2*q**2*t + 2*q*t + 1
        >>> ps.distribution("Des", ps.Permutations(3)).polynomial("x")
        x_1*x_2 + 2*x_1 + 2*x_2 + 1
        """
        names, terms = self._monomials(variables)
        return polynomial(terms, names)

    def _sage_(self) -> object:
        names, terms = self._monomials(())
        return sage_polynomial(names or ["u"], [(powers or [0], count) for powers, count in terms])

    def mean(self) -> Fraction:
        """Return the mean of the statistic over the words, as an exact fraction.

        Raises
        ------
        InputError
            Unless this is the distribution of one integer statistic, on at least one word.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("des", ps.Permutations(4)).mean()
        Fraction(3, 2)
        """
        return Fraction(sum(x * count for x, count in integer_counts(self, "the mean").items()), self.total())

    def variance(self) -> Fraction:
        """Return the variance of the statistic on a uniformly random word, as an exact fraction.

        Raises
        ------
        InputError
            Unless this is the distribution of one integer statistic, on at least one word.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("des", ps.Permutations(4)).variance()
        Fraction(5, 12)
        """
        squares = sum(x * x * count for x, count in integer_counts(self, "the variance").items())
        return Fraction(squares, self.total()) - self.mean() ** 2

    def row(self) -> list[int]:
        """Return the list of the counts from the least value to the greatest, zeros included, as in the OEIS.

        Raises
        ------
        InputError
            Unless this is the distribution of one integer statistic, on at least one word.
        LimitError
            If the values lie more than 1,000,000 apart.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("fix", ps.Permutations(4)).row()
        [9, 8, 6, 0, 1]
        """
        return coefficients.dense(integer_counts(self, "a row"))

    def is_symmetric(self) -> bool:
        """Return whether the distribution is symmetric.

        For one statistic, this means that ``row()`` is a palindrome. For a pair, it means that (x, y) and (y, x) always
        have the same count.

        Raises
        ------
        InputError
            Unless this is the distribution of one integer statistic on at least one word, or of two statistics with the
            same kind of value.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("des", ps.Permutations(4)).is_symmetric()
        True
        >>> ps.distribution("des, inv", ps.Permutations(4)).is_symmetric()
        False
        """
        if len(self.names) == 2 and len(set(self._kinds)) == 1:
            return all(self.get(pair[::-1]) == count for pair, count in self.items())
        return coefficients.is_palindrome(integer_counts(self, "symmetry", (1, 2)))

    def is_unimodal(self) -> bool:
        """Return whether the counts in ``row()`` weakly rise, and then weakly fall.

        Raises
        ------
        InputError
            Unless this is the distribution of one integer statistic, on at least one word.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("inv", ps.Permutations(4)).is_unimodal()
        True
        >>> ps.distribution("fix", ps.Permutations(4)).is_unimodal()  # 9, 8, 6, 0, 1
        False
        """
        return coefficients.is_unimodal(integer_counts(self, "unimodality"))

    def is_log_concave(self) -> bool:
        """Return whether ``row()`` has no zero, and each count squared is at least the product of its neighbours.

        Raises
        ------
        InputError
            Unless this is the distribution of one integer statistic, on at least one word.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("inv", ps.Permutations(4)).is_log_concave()
        True
        """
        return coefficients.is_log_concave(integer_counts(self, "log-concavity"))

    def is_real_rooted(self) -> bool:
        """Return whether all the roots of the generating polynomial are real. This is decided in exact arithmetic.

        Raises
        ------
        InputError
            Unless this is the distribution of one integer statistic, on at least one word.
        LimitError
            If the values lie more than 5000 apart, and no simple test settles it.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("des", ps.Permutations(4)).is_real_rooted()
        True
        >>> ps.distribution("inv", ps.Permutations(4)).is_real_rooted()
        False
        """
        return coefficients.is_real_rooted(integer_counts(self, "real-rootedness"))

    def interlaces(self, other: Distribution) -> bool:
        """Return whether the roots of this generating polynomial weakly interlace those of another. It is exact.

        Let r1 >= r2 >= ... be the roots of this one, and s1 >= s2 >= ... those of the other, each as often as its
        multiplicity. The answer is True if all are real, and ``s1 >= r1 >= s2 >= r2 >= ...``. So the other has the
        largest root, and its degree is the same or one more.

        The two may share roots. The values are not shifted, so a least value k gives k roots at 0. A constant has no
        roots: it interlaces just the polynomials of degree 0 and 1.

        Parameters
        ----------
        other : Distribution
            The one that is to have the largest root. For a polynomial, use ``from_polynomial``.

        Returns
        -------
        bool
            Whether they interlace. It is False if either has a root that is not real.

        Raises
        ------
        InputError
            Unless each is the distribution of one statistic, on at least one word, whose values are nonnegative
            integers.
        LimitError
            If a value is more than 5000.

        Examples
        --------
        >>> import permstat as ps
        >>> A = ps.distributions("des", "perm", up_to=6)
        >>> A[4].interlaces(A[5]), A[5].interlaces(A[4]), A[4].interlaces(A[6])
        (True, False, False)
        """
        if not isinstance(other, Distribution):
            raise InputError(
                f"interlacing needs another distribution, not the {type(other).__name__} {brief(other)}: "
                "Distribution.from_polynomial makes one of a polynomial"
            )
        return roots.interlace(self._from_zero("interlacing"), Distribution._from_zero(other, "interlacing"))

    @overload
    def gamma_vector(self, by: None = None) -> list[int] | dict[tuple[int, int], int]: ...
    @overload
    def gamma_vector(self, by: int | str) -> list[sympy.Expr]: ...
    def gamma_vector(self, by: int | str | None = None) -> list[int] | dict[tuple[int, int], int] | list[sympy.Expr]:
        """Expand a symmetric generating polynomial in the gamma basis.

        The least value is first shifted to 0, and m is then the greatest value. For one statistic the basis is
        ``u^i (1 + u)^(m - 2i)``. For a pair it is ``(uv)^i (u + v)^j (1 + uv)^(m - 2i - j)``.

        Parameters
        ----------
        by : int or str, optional
            The name of one of the statistics, or its place counted from 0. The expansion is then in the basis for
            that statistic alone, and the coefficients are polynomials in the variables of the others. These keep the
            names that ``polynomial()`` gives them, and are not shifted.

        Returns
        -------
        list of int, dict, or list of sympy.Expr
            For one statistic, or with ``by``, the coefficients for i = 0, 1, ... For a pair, a dict from (i, j) to each
            coefficient that is not 0.

        Raises
        ------
        InputError
            Unless this is the distribution of one or two integer statistics, on at least one word, and is symmetric. A
            pair must have the same count at (x, y), at (y, x) and at (m - x, m - y). With ``by`` there may be any other
            statistics, and whatever values they have, that one must be symmetric about the same centre m/2.
        LimitError
            If m is more than 5000, or for a pair more than 200.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.distribution("des", ps.Permutations(5)).gamma_vector()
        [1, 22, 16]
        >>> ps.distribution("des, ides", ps.Permutations(4)).gamma_vector()
        {(0, 0): 1, (1, 0): 7, (1, 1): 1}
        >>> ps.distribution("des, (2-13), (31-2)", ps.Permutations(4)).gamma_vector(by="des")
        [1, v**2 + 2*v*w + 2*v + w**2 + 2*w]
        """
        if by is not None:
            return self._gamma_polynomials(place_of(self, by))
        if len(self.names) > 2:
            raise InputError(
                f"the gamma-vector is not defined for {len(self.names)} statistics: give by=, or take a marginal(k)"
            )
        counts = integer_counts(self, "the gamma-vector", (1, 2))
        return coefficients.gamma_vector(counts) if len(self.names) == 1 else coefficients.gamma_matrix(counts)

    def _gamma_polynomials(self, k: int) -> list[sympy.Expr]:
        integer_counts(self.marginal(k), "the gamma-vector")
        slices = defaultdict[Values, dict[int, int]](dict)
        for values, count in rows_of(self):
            slices[values[:k] + values[k + 1 :]][values[k]] = count
        names, kinds, letters = (
            (*each[:k], *each[k + 1 :]) for each in (self.names, self._kinds, default_variables(len(self.names)))
        )
        vectors = coefficients.gamma_vectors(slices, self.names[k], names)
        return [
            self._of(names, None, cast("tuple[ValueKind, ...]", kinds), False, list(zip(vectors, column))).polynomial(
                *letters
            )
            for column in zip(*vectors.values())
        ]

    def symmetric_decomposition(self, degree: int | None = None) -> SymmetricDecomposition:
        """Write the generating polynomial p as a + u b, where a and b are palindromic.

        There is just one such pair with ``a(u) = u^d a(1/u)`` and ``b(u) = u^(d-1) b(1/u)``. The values are not
        shifted: p is ``polynomial()`` as it stands.

        Parameters
        ----------
        degree : int, optional
            The number d. It is at least the degree of p, which is the default.

        Returns
        -------
        SymmetricDecomposition
            The pair of the coefficient lists of a and b. Its methods give their polynomials and gamma-vectors, and say
            whether they are real-rooted and interlace.

        Raises
        ------
        InputError
            Unless this is the distribution of one statistic, on at least one word, whose values are integers from 0
            to d.
        LimitError
            If d is more than 5000.

        Examples
        --------
        >>> import permstat as ps
        >>> d = ps.distribution("fix", ps.Permutations(3))  # 2 + 3u + u^3
        >>> d.symmetric_decomposition()
        SymmetricDecomposition(a=[2, 4, 4, 2], b=[-1, -4, -1])
        >>> d.symmetric_decomposition(degree=4)
        SymmetricDecomposition(a=[2, 5, 4, 5, 2], b=[-2, -4, -4, -2])
        """
        return decomposed(self._from_zero("the symmetric decomposition"), degree)

    def _from_zero(self, question: str) -> list[int]:
        return coefficients.from_zero(integer_counts(self, question), question)

    def plot(self, path: str | os.PathLike[str] | None = None) -> Figure:
        """Draw the distribution of one statistic as bars, or that of a pair as a heat map.

        Parameters
        ----------
        path : str or path, optional
            A file to save it in as well. Its name ends in ``.svg``, ``.png`` or ``.pdf``.

        Returns
        -------
        matplotlib.figure.Figure
            The picture. A notebook displays it, and no window is opened.

        Raises
        ------
        InputError
            If there are more than two statistics or no words, or the file has another ending or cannot be written.
        LimitError
            If a statistic takes more than 300 values.
        PermstatError
            If matplotlib is not installed. The extra ``permstat[plot]`` brings it.

        Examples
        --------
        >>> import permstat as ps
        >>> figure = ps.distribution("des, ides", ps.Permutations(4)).plot()
        """
        return above.plot(self, path)


def distribution_with(names: tuple[str, ...], counts: Mapping[tuple[int, ...], int]) -> Distribution:
    """That of some integer statistics, on no known family."""
    return Distribution._of(names, None, ["integer" for _ in names], len(names) == 1, counts.items())  # noqa: SLF001


def rows_of(found: Distribution) -> list[tuple[tuple[Any, ...], int]]:
    """Each value with its count, in order. The value is a tuple with an item for each statistic, even for one."""
    return [((value,) if found._single else value, count) for value, count in found.items()]  # noqa: SLF001


def place_of(found: Distribution, index: int | str) -> int:
    """The place of a coordinate that is given by its name or its place."""
    if isinstance(index, str):
        if found.names.count(index) != 1:
            raise InputError(f"{brief(index)} must be just one of the coordinates {', '.join(found.names)}")
        return found.names.index(index)
    if not 0 <= (k := integer(index, "a coordinate")) < len(found.names):
        raise InputError(f"the coordinates run from 0 to {len(found.names) - 1}, and {brief(k)} is none of them")
    return k


def default_variables(width: int) -> tuple[str, ...]:
    """What the variables of so many statistics are called, unless the user names them."""
    return tuple("uvw"[:width]) if width <= 3 else tuple(f"x{k}" for k in range(1, width + 1))


def words_counted(found: Distribution) -> str:
    """The family and any condition, as the title of a table or a picture."""
    return f"{found.family or ''}{f', restricted to {found.condition}' if found.condition else ''}".lstrip(", ")


def integer_counts(found: Distribution, question: str, widths: tuple[int, ...] = (1,)) -> dict[Any, int]:
    """The counts by value, for a question that is only about integers. `widths` says how many statistics it takes."""
    for name, kind in zip(found.names, found._kinds):  # noqa: SLF001
        if kind != "integer":
            raise InputError(f"{question} is for integer statistics, and {name} is a {kind}")
    if len(found.names) not in widths:
        raise InputError(f"{question} is not defined for {len(found.names)} statistics: take a marginal(k)")
    if not found:
        raise InputError(f"{question} is not defined, as the family is empty")
    return {values[0] if len(values) == 1 else values: count for values, count in rows_of(found)}


@takes_options
def distribution(statistics: StatisticsLike, family: FamilyLike | None, **options: Unpack[Options]) -> Distribution:
    """Count the words of a family by the value of one or more statistics.

    Parameters
    ----------
    statistics : str, Statistic, function or list of these
        What to count by, such as ``"des"`` or ``"des, maj"``.
    family : Family, str or None
        The words, with their size, such as ``Permutations(8)`` or ``"S_8(231)"``. It may be None if the family leads
        the text of the statistics, as in ``"S_8: des"``.

    Returns
    -------
    Distribution
        A mapping from each value to the exact number of words that have it. Its methods give the generating polynomial,
        the mean, the gamma-vector and more.

    Raises
    ------
    InputError
        If the family has no one size, a name is unknown, or a statistic is not defined on the family.
    LimitError
        If the work is past ``max_words`` or ``max_memory``.
    FunctionError
        If a function of yours raises an exception.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.distribution("des", ps.Permutations(4))
    {0: 1, 1: 11, 2: 11, 3: 1}
    >>> ps.distribution("des, maj", ps.Permutations(3, avoiding="231"))
    {(0, 0): 1, (1, 1): 2, (1, 2): 1, (2, 3): 1}
    >>> ps.distribution(lambda pi: pi(1), ps.Permutations(3))
    {1: 2, 2: 2, 3: 2}
    """
    tell_if_constant(side := as_side(statistics, family))
    n = size_of(side.family)
    key = f"distribution | {side}"
    with Computation(
        f"{key} | n = {brief(n)}", uses_of(side), tallying([side], range(n, n + 1)), options
    ) as computation:
        return distribution_at(computation, key, side, n)


def distribution_at(computation: Computation, key: str, side: Side, n: int) -> Distribution:
    """That of one size, in a computation that tallies the side."""
    counted = computation.tally(key, side.statistics, side.family, n)
    names, kinds = zip(*((statistic.name, value_kind(statistic)) for statistic in side.statistics))

    def rows() -> list[tuple[Values, int]]:  # millions of tuples are made only if they are looked at
        return list(zip(counted.tuples(), counted.counts.tolist()))

    family, method = side.family.of_size(n), computation.method_used()
    return Distribution(names, family, kinds, side.single, len(counted.counts), rows, method)

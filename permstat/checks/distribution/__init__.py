"""How often a statistic, or a tuple of them, takes each value."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from operator import countOf
from typing import Any

from typing_extensions import Unpack

from permstat.algebra.polynomials import polynomial, sage_polynomial, symbols
from permstat.algebra.statistics import StatisticsLike, value_kind
from permstat.algebra.values import ValueKind, Values, is_tuple, order, shown
from permstat.checks.check import tallying, uses_of
from permstat.checks.distribution import coefficients, restricting
from permstat.engine.computation import Computation
from permstat.errors import InputError
from permstat.families import Family, FamilyLike
from permstat.families.parent import size_of
from permstat.language.sides import as_side, tell_if_constant
from permstat.options import Options, takes_options
from permstat.reading.integers import brief, integer
from permstat.reading.notices import notice
from permstat.shown import Drawn


def _key(value: object) -> object:
    if is_tuple(value):
        return tuple(map(_key, value))
    return frozenset(value) if isinstance(value, set) else value


@dataclass(frozen=True, eq=False, repr=False)
class Distribution(Mapping[Any, int], Drawn):
    """A mapping from each value that occurs to its count, in increasing order of the values."""

    names: tuple[str, ...]
    """The statistics."""
    family: Family | None
    _kinds: tuple[ValueKind, ...]
    _single: bool
    _size: int
    _rows: Callable[[], list[tuple[Values, int]]] = field(compare=False)
    method: str | None = None
    """What ran: "states"; for a sweep "compiled", or "python" if some definition ran word by word."""
    condition: str = ""
    """What `where` has restricted it to, within the family."""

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
    def from_polynomial(cls, expression: Any, *variables: object) -> Distribution:
        """The coefficients of a SymPy polynomial by their exponents, so that its shape can be asked about."""
        import sympy

        if not isinstance(expression, sympy.Basic):
            raise InputError(f"expected a SymPy polynomial, not {brief(expression)}")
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

    def _tuples(self) -> list[tuple[tuple[Any, ...], int]]:
        return [((value,) if self._single else value, count) for value, count in self.items()]

    def __getitem__(self, value: object) -> int:
        return self._counts[_key(value)]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._counts)

    def __len__(self) -> int:
        return self._size

    def __repr__(self) -> str:
        if len(self) > 10_000:
            return f"<the distribution of {', '.join(self.names)}, with {len(self):,} values>"
        return "{" + ", ".join(f"{shown(value)}: {shown(count)}" for value, count in self.items()) + "}"

    def __reduce__(self) -> tuple[object, ...]:
        rows = self._tuples()
        return Distribution._of, (self.names, self.family, self._kinds, self._single, rows, self.method, self.condition)

    def _title(self) -> str:
        return f"{self.family or ''}{f', restricted to {self.condition}' if self.condition else ''}".lstrip(", ")

    def total(self) -> int:
        """The number of words."""
        return sum(self.values())

    def marginal(self, index: int | str) -> Distribution:
        """The distribution of one coordinate, by its name or counted from 0."""
        if isinstance(index, str):
            if self.names.count(index) != 1:
                raise InputError(f"{brief(index)} must be just one of the coordinates {', '.join(self.names)}")
            index = self.names.index(index)
        if not 0 <= (k := integer(index, "a coordinate")) < len(self.names):
            raise InputError(f"the coordinates run from 0 to {len(self.names) - 1}, and {brief(k)} is none of them")
        counts: Counter[Values] = Counter()
        for values, count in self._tuples():
            counts[values[k],] += count
        names, kinds = (self.names[k],), (self._kinds[k],)
        return self._of(names, self.family, kinds, True, counts.items(), self.method, self.condition)

    def where(self, condition: str | Callable[..., object]) -> Distribution:
        """The part on which a condition holds: text in terms of the coordinates, or a function of their values.

        >>> from permstat import Permutations
        >>> distribution("des, fix", Permutations(4)).where("fix == 0").marginal("des")
        {1: 4, 2: 4, 3: 1}
        """
        text, holds = restricting.resolved(condition, self.names, self._kinds, getattr(self.family, "n", None))
        rows = [(values, count) for values, count in self._tuples() if holds(values)]
        if self and not rows:
            notice(f"no value of {', '.join(self.names)} meets the condition {text}")
        text = f"({self.condition}) and ({text})" if self.condition else text
        return self._of(self.names, self.family, self._kinds, self._single, rows, self.method, text)

    def _monomials(self, variables: Sequence[object]) -> tuple[list[object], list[tuple[list[int], int]]]:
        width = len(self.names)
        letters = variables or ("uvw"[:width] if width <= 3 else [f"x{k}" for k in range(1, width + 1)])
        if len(letters) != width:
            raise InputError(f"{width} variables are needed, one for each statistic, not {len(letters)}")
        rows = self._tuples()
        slots: list[tuple[int, int | None]] = []
        for k, kind in enumerate(self._kinds):
            if kind == "tuple" and any(list(v[k]) != sorted(v[k], reverse=True) for v, _ in rows):
                raise InputError(f"{self.names[k]} is no partition, and a monomial would lose its order")
            slots += [(k, None)] if kind == "integer" else [(k, x) for x in sorted({x for v, _ in rows for x in v[k]})]
        names: list[object] = [letters[k] if x is None else f"{letters[k]}_{shown(x)}" for k, x in slots]
        return names, [([v[k] if x is None else countOf(v[k], x) for k, x in slots], count) for v, count in rows]

    def polynomial(self, *variables: object) -> Any:
        """The generating polynomial, as a SymPy expression in u, v, w, or in the variables given.

        The exponents are the values themselves. A set or a partition S gives the product of u_i over i in S.
        """
        names, terms = self._monomials(variables)
        return polynomial(terms, names)

    def _sage_(self) -> object:
        names, terms = self._monomials(())
        return sage_polynomial(names or ["u"], [(powers or [0], count) for powers, count in terms])

    def _integers(self, question: str, widths: tuple[int, ...] = (1,)) -> dict[Any, int]:
        for name, kind in zip(self.names, self._kinds):
            if kind != "integer":
                raise InputError(f"{question} is for integer statistics, and {name} is a {kind}")
        if len(self.names) not in widths:
            raise InputError(f"{question} is not defined for {len(self.names)} statistics: take a marginal(k)")
        if not self:
            raise InputError(f"{question} is not defined, as the family is empty")
        return {values[0] if len(values) == 1 else values: count for values, count in self._tuples()}

    def mean(self) -> Fraction:
        """The exact mean."""
        return Fraction(sum(x * count for x, count in self._integers("the mean").items()), self.total())

    def variance(self) -> Fraction:
        """The exact variance."""
        squares = sum(x * x * count for x, count in self._integers("the variance").items())
        return Fraction(squares, self.total()) - self.mean() ** 2

    def row(self) -> list[int]:
        """The counts from the least value to the greatest, zeros included, as the OEIS lists them."""
        return coefficients.dense(self._integers("a row"))

    def is_symmetric(self) -> bool:
        """For one statistic, whether the row is a palindrome. For a pair, whether (x, y) and (y, x) are alike."""
        if len(self.names) == 2 and len(set(self._kinds)) == 1:
            return all(self.get(pair[::-1]) == count for pair, count in self.items())
        return coefficients.is_palindrome(self._integers("symmetry", (1, 2)))

    def is_unimodal(self) -> bool:
        """Whether the row weakly rises, then weakly falls."""
        return coefficients.is_unimodal(self._integers("unimodality"))

    def is_log_concave(self) -> bool:
        """Whether the row has no zeros, and each count squared is at least the product of its neighbours."""
        return coefficients.is_log_concave(self._integers("log-concavity"))

    def is_real_rooted(self) -> bool:
        """Whether all the polynomial's roots are real, decided in exact arithmetic."""
        return coefficients.is_real_rooted(self._integers("real-rootedness"))

    def gamma_vector(self) -> list[int] | dict[tuple[int, int], int]:
        """The expansion of a symmetric polynomial, once its lowest power is divided out and m is its degree.

        For one statistic, the list of the coefficients of u^i (1 + u)^(m - 2i). For a pair, a dict from (i, j)
        to the nonzero coefficients of (uv)^i (u + v)^j (1 + uv)^(m - 2i - j).
        """
        counts = self._integers("the gamma-vector", (1, 2))
        return coefficients.gamma_vector(counts) if len(self.names) == 1 else coefficients.gamma_matrix(counts)


@takes_options
def distribution(statistics: StatisticsLike, family: FamilyLike | None, **options: Unpack[Options]) -> Distribution:
    """The exact distribution of a statistic, or of a tuple of them, on a family of one size.

    >>> from permstat import Permutations
    >>> distribution("des", Permutations(4))
    {0: 1, 1: 11, 2: 11, 3: 1}
    """
    tell_if_constant(side := as_side(statistics, family))
    n = size_of(side.family)
    key = f"distribution | {side}"
    with Computation(
        f"{key} | n = {brief(n)}", uses_of(side), tallying([side], range(n, n + 1)), options
    ) as computation:
        counted = computation.tally(key, side.statistics, side.family, n)
    names, kinds = zip(*((statistic.name, value_kind(statistic)) for statistic in side.statistics))

    def rows() -> list[tuple[Values, int]]:  # millions of tuples are made only if they are looked at
        return list(zip(counted.tuples(), counted.counts.tolist()))

    return Distribution(names, side.family, kinds, side.single, len(counted.counts), rows, computation.method_used())

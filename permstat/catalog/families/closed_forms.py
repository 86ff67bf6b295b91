"""Generating polynomials, by formula."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import accumulate
from math import comb
from typing import Any

import numpy as np

from permstat.algebra.polynomials import polynomial
from permstat.errors import LimitError
from permstat.families.rows import Array
from permstat.reading.integers import at_least, brief


def _size(n: object, limit: int) -> int:
    size = at_least(0, n, "the size n")
    if size > limit:
        raise LimitError(f"this polynomial is computed for n <= {limit}, not for n = {brief(size)}")
    return size


def _numerator(series: Array, n: int) -> Iterable[tuple[tuple[int, ...], int]]:
    """Multiply a power series by (1 - x)^(n+1) in each of its variables."""
    for axis in range(series.ndim):
        for _ in range(n + 1):
            series = np.diff(series, axis=axis, prepend=0)
    return np.ndenumerate(series)


def eulerian_polynomial(n: int) -> Any:
    """A_n(u), the sum of u^(des + 1) over the permutations of n <= 1000.

    It is (1 - u)^(n+1) times the sum of i^n u^i over i >= 1. The empty permutation has no descent, so A_0 is u, where
    authors who leave out the + 1 have 1.

    >>> eulerian_polynomial(3)
    u**3 + 4*u**2 + u
    """
    n = _size(n, 1000)
    return polynomial(_numerator(np.array([0, *(i**n for i in range(1, n + 2))], object), n), "u")


def double_eulerian_polynomial(n: int) -> Any:
    """A_n(u, v), the sum of u^(des + 1) v^(ides + 1) over the permutations of n <= 200.

    It is (1 - u)^(n+1) (1 - v)^(n+1) times the sum of C(ij + n - 1, n) u^i v^j over i, j >= 1. So A_0 is uv.

    >>> double_eulerian_polynomial(3)
    u**3*v**3 + 4*u**2*v**2 + u*v
    """
    n = _size(n, 200)
    series = [[comb(i * j + n - 1, n) if i * j else 0 for j in range(n + 2)] for i in range(n + 2)]
    return polynomial(_numerator(np.array(series, object), n), "uv")


def q_factorial(n: int) -> Any:
    """[n]_q!, the sum of q^inv over the permutations of n <= 200. At n = 0 it is 1.

    >>> q_factorial(3)
    q**3 + 2*q**2 + 2*q + 1
    """
    row = [1]
    for k in range(2, _size(n, 200) + 1):  # times (1 - q^k) / (1 - q)
        row = list(accumulate(x - y for x, y in zip(row + [0] * (k - 1), [0] * k + row)))
    return polynomial((((i,), c) for i, c in enumerate(row)), "q")

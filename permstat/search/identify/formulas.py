"""The simple formulas that `identify` puts around a statistic, and their text.

An integer statistic may be multiplied, and added to another and to a small polynomial in n. A set may be shifted and
complemented. A formula's cost says how complicated it is, so that the simplest answers come first.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from permstat.families.rows import Array
from permstat.reading.integers import digits

COEFFICIENTS = (1, -1, 2, -2, 3, -3)


class PolynomialInN(NamedTuple):
    """constant + linear n + quadratic n (n - 1) / 2."""

    constant: int
    linear: int = 0
    quadratic: int = 0

    @property
    def cost(self) -> int:
        return sum(map(bool, self))


class SmallPolynomials:
    """The polynomials in n with small coefficients, looked up by their values at some sizes."""

    def __init__(self, sizes: Sequence[int]) -> None:
        self._by_values = defaultdict[tuple[int, ...], list[PolynomialInN]](list)
        small = product(range(-10, 11), (0, *COEFFICIENTS), (0, *COEFFICIENTS))
        for polynomial in sorted(map(PolynomialInN._make, small), key=lambda each: (each.cost, sum(map(abs, each)))):
            values = (
                polynomial.constant + polynomial.linear * n + polynomial.quadratic * n * (n - 1) // 2 for n in sizes
            )
            self._by_values[tuple(values)].append(polynomial)

    def fitting(self, values: Sequence[int]) -> list[PolynomialInN]:
        """The polynomials with these values, the simplest first. A constant may be of any size."""
        large = len(set(values)) == 1 and abs(values[0]) > 10
        return [PolynomialInN(values[0])] * large + self._by_values.get(tuple(values), [])


def combination(terms: Sequence[tuple[int, str]], polynomial: PolynomialInN) -> str:
    """Multiples of expressions plus a polynomial in n, with something positive in front if there is any."""
    tail = [(polynomial.quadratic, "n * (n - 1) // 2"), (polynomial.linear, "n"), (polynomial.constant, "")]
    parts = [part for part in [*(t for t in terms if t[0] > 0), *tail, *(t for t in terms if t[0] < 0)] if part[0]]
    if parts and parts[0][0] < 0:
        parts.sort(key=lambda part: part[0] < 0)
    text = ""
    for coefficient, name in parts:
        size = digits(abs(coefficient))
        term = size if not name else name if size == "1" else f"{size} * {f'({name})' if '@' in name else name}"
        text += (" - " if coefficient < 0 else " + ") + term
    return ("-" * text.startswith(" -") + text[3:]) or "0"


MARGIN = 3
"""The largest shift. Masks are moved up by as much, so that no shift loses a member."""


class SetForm(NamedTuple):
    """A shift, and then perhaps the complement within the interval from `low` to n + `beyond`."""

    shift: int
    within: tuple[int, int] | None

    @property
    def cost(self) -> int:
        return bool(self.shift) + bool(self.within)

    def around(self, expression: str) -> str:
        shifted = f"shift({expression}, {self.shift})" if self.shift else expression
        if not self.within:
            return shifted
        low, beyond = self.within
        return f"interval({low}, {combination([(1, 'n')], PolynomialInN(beyond))}) - {shifted}"

    def applied(self, masks: Array, lengths: Array) -> Array:
        """The form of some sets, on words of these lengths, as masks that are moved up by MARGIN."""
        shifted = masks << np.uint64(MARGIN + self.shift)
        if not self.within:
            return shifted
        low, beyond = self.within
        complement: Array = ((2 << lengths + beyond + MARGIN) - 1 & -(1 << low + MARGIN)).astype(np.uint64) & ~shifted
        return complement


SET_FORMS = [
    SetForm(shift, within)
    for shift in sorted(range(-MARGIN, MARGIN + 1), key=abs)
    for within in (None, (1, -1), (1, 0), (2, 0), (2, -1), (2, 1), (0, -1))
]

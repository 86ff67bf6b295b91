"""The simple formulas that `identify` wraps around a statistic, as text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from permstat.families.rows import Array
from permstat.reading.integers import digits

COEFFICIENTS = (1, -1, 2, -2, 3, -3)


class Offset(NamedTuple):
    """constant + linear n + quadratic n (n - 1) / 2."""

    constant: int
    linear: int = 0
    quadratic: int = 0

    @property
    def cost(self) -> int:
        return sum(map(bool, self))


class Offsets:
    """The small offsets, found by their values at some sizes."""

    def __init__(self, sizes: Sequence[int]) -> None:
        self._by_values = defaultdict[tuple[int, ...], list[Offset]](list)
        small = product(range(-10, 11), (0, *COEFFICIENTS), (0, *COEFFICIENTS))
        for offset in sorted(map(Offset._make, small), key=lambda each: (each.cost, sum(map(abs, each)))):
            values = (offset.constant + offset.linear * n + offset.quadratic * n * (n - 1) // 2 for n in sizes)
            self._by_values[tuple(values)].append(offset)

    def fitting(self, values: Sequence[int]) -> list[Offset]:
        """The offsets with these values, the simplest first. A constant may be of any size."""
        large = len(set(values)) == 1 and abs(values[0]) > 10
        return [Offset(values[0])] * large + self._by_values.get(tuple(values), [])


def combination(terms: Sequence[tuple[int, str]], offset: Offset) -> str:
    """Multiples of expressions plus an offset, with something positive in front if there is any."""
    tail = [(offset.quadratic, "n * (n - 1) // 2"), (offset.linear, "n"), (offset.constant, "")]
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
        return f"interval({low}, {combination([(1, 'n')], Offset(beyond))}) - {shifted}"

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

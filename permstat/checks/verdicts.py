"""What a check answers."""

from __future__ import annotations

from dataclasses import dataclass, field

from permstat.algebra.values import Value, Values
from permstat.families import Word
from permstat.families.listing import Entries
from permstat.shown import Shown


def scope(sizes: range) -> str:
    """The sizes that were checked, as in "n <= 8". Checks start at n = 1."""
    if len(sizes) == 1:
        return f"n = {sizes[0]}"
    return f"n <= {sizes[-1]}" if sizes[0] == 1 else f"{sizes[0]} <= n <= {sizes[-1]}"


@dataclass(frozen=True, repr=False)
class Counterexample(Shown):
    """The lexicographically first failure at the smallest n. Fields that do not apply are None."""

    n: int
    text: str
    word: Word | None = None
    image: Word | Entries | None = None
    """Where the map sends `word`; with no `word`, a member of the target that it misses."""
    other: Word | None = None
    """An earlier word with the same image."""
    value: Value | Values | None = None
    """For an equidistribution, a value that the two sides take unequally often."""
    left: Value | Values | Word | None = None
    """How often the left side takes `value`; or the statistics of `word`."""
    right: Value | Values | Word | None = None
    """How often the right side takes `value`; or the statistics of `image`."""

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True, repr=False)
class Verdict(Shown):
    """True if no counterexample has one of the sizes that were asked for. It prints as a sentence."""

    sentence: str
    sizes: range
    counterexample: Counterexample | None = None
    method: str | None = field(default=None, compare=False)
    """What ran at the largest size: "states", "compiled", or "python" if some definition ran word by word."""

    @property
    def holds(self) -> bool:
        return self.counterexample is None

    @property
    def up_to(self) -> int:
        """The largest size that was asked for."""
        return self.sizes[-1]

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        return self.sentence

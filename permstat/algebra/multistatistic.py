"""A tuple of statistics."""

from __future__ import annotations

from collections.abc import Iterator

import permstat.above as above
from permstat.algebra.entry import common_families, term
from permstat.algebra.maps import MapLike
from permstat.algebra.statistics import Statistic, StatisticsLike
from permstat.algebra.values import Values
from permstat.errors import InputError
from permstat.families import Family


class Multistatistic:
    """Statistics, or their names, taken together: its value on a word is the tuple of theirs."""

    def __init__(self, *statistics: StatisticsLike) -> None:
        self.statistics: tuple[Statistic, ...] = tuple(s for given in statistics for s in above.as_statistics(given))
        if not self.statistics:
            raise InputError("a multistatistic needs at least one statistic")

    @property
    def families(self) -> tuple[Family, ...]:
        """The families on which all its statistics are defined."""
        return common_families(*self.statistics)

    def __call__(self, word: object) -> Values:
        if isinstance(word, Iterator):
            word = list(word)
        return tuple(statistic(word) for statistic in self.statistics)

    def __matmul__(self, mapping: MapLike) -> Multistatistic:
        return Multistatistic(*(statistic @ mapping for statistic in self.statistics))

    def __iter__(self) -> Iterator[Statistic]:
        return iter(self.statistics)

    def __len__(self) -> int:
        return len(self.statistics)

    def __getitem__(self, index: int) -> Statistic:
        return self.statistics[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Multistatistic) and self.statistics == other.statistics

    def __hash__(self) -> int:
        return hash(repr(self))

    def __repr__(self) -> str:
        return "(" + ", ".join(term(statistic) for statistic in self) + (",)" if len(self) == 1 else ")")

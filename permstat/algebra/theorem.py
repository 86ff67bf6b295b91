"""Statements as data, so that the catalogue can state what `permstat.checks` decides.

Statistics, maps and families may be given as objects or as text.
"""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass

from typing_extensions import Unpack

import permstat.above as above
from permstat.algebra.maps import MapLike
from permstat.algebra.statistics import StatisticLike, StatisticsLike
from permstat.families import FamilyLike
from permstat.options import Options, takes_options


@dataclass(frozen=True)
class Transport:
    """`sources(w) == targets(map(w))` for each word w of `on`, which defaults to the map's domain.

    If the map is a bare function, `to` is the family of its images.
    """

    map: MapLike
    sources: StatisticsLike
    targets: StatisticsLike
    on: FamilyLike | None = None
    to: FamilyLike | None = None


@dataclass(frozen=True)
class Equidistribution:
    """Two tuples of statistics, each on its family, take every value equally often."""

    left: StatisticsLike
    left_family: FamilyLike | None
    right: StatisticsLike
    right_family: FamilyLike | None


@dataclass(frozen=True)
class Bijection:
    """A map is one-to-one from `on` onto `to`, which default to its domain and its codomain."""

    map: MapLike
    on: FamilyLike | None = None
    to: FamilyLike | None = None


@dataclass(frozen=True)
class Always:
    """An integer statistic, such as a truth, is nonzero on every word. `text` says so in words."""

    test: StatisticLike
    on: FamilyLike
    text: str


Statement = Transport | Equidistribution | Bijection | Always


@dataclass(frozen=True)
class Theorem:
    """Statements under one name, with their source."""

    name: str
    statements: tuple[Statement, ...]
    _: KW_ONLY
    title: str = ""
    source: str | None = None
    group: str = ""
    """`permstat verify` checks the group "paper" unless told otherwise."""
    misprints: tuple[Theorem, ...] = ()
    """False forms in which the source prints it."""
    fails_at: int | None = None
    """For a misprint, the smallest n at which it is false."""

    @takes_options
    def check(self, up_to: int = 8, **options: Unpack[Options]) -> above.Verdict:
        """The verdict for n <= up_to. It takes the options of every sweep."""
        return above.check_theorem(self, up_to, **options)

    def __repr__(self) -> str:
        return f"{self.title or self.name} ({self.source})" if self.source else self.title or self.name

"""Searching the registered statistics for tuples with a given joint distribution."""

from __future__ import annotations

from collections.abc import Iterator

from permstat.algebra.entry import require
from permstat.algebra.statistics import StatisticsLike
from permstat.checks.check import sizes_for
from permstat.errors import LimitError
from permstat.families import FamilyLike
from permstat.families.naming import phrase
from permstat.language.families import as_family
from permstat.language.resolving import as_statistics
from permstat.language.sides import as_side
from permstat.search.findings import Findings, caveat
from permstat.search.sifting.classes import Classes, pool_of, refined_tiers, tiers_of

MAX_TUPLES = 10_000


def partners(
    statistics: StatisticsLike,
    family: FamilyLike | None,
    other_family: FamilyLike,
    up_to: int | None = None,
    *,
    also: StatisticsLike | None = None,
) -> Findings[tuple[str, ...]]:
    """Every tuple of registered statistics on `other_family` that is equidistributed with the given one.

    It is exact for n <= up_to (7 by default). `also` adds expressions to the candidates.

    >>> list(partners("Des, Ides, Lrmax, Lrmin, Rlmax", "perm", "sub"))
    [('Asc', 'Row', 'Posz', 'Max', 'Rlmin')]
    """
    side, other = as_side(statistics, family), as_family(other_family)
    sizes = sizes_for(up_to, side.family, other, default=7)
    for extra in () if also is None else as_statistics(also):
        require(extra, other)
    start, pool = tiers_of(sizes, side.family, other), pool_of(other, also)
    options = [[name for name in pool if refined_tiers(start, source, pool[name])] for source in side.statistics]

    def extensions(prefix: tuple[str, ...], tiers: list[Classes]) -> Iterator[tuple[str, ...]]:
        if len(prefix) == len(options):
            yield prefix
            return
        for name in options[len(prefix)]:
            if finer := refined_tiers(tiers, side.statistics[len(prefix)], pool[name]):
                yield from extensions((*prefix, name), finer)

    found = []
    for names in extensions((), start) if all(options) else ():
        found.append(names)
        if len(found) > MAX_TUPLES:
            raise LimitError(f"more than {MAX_TUPLES:,} tuples match: a larger up_to will sift out the accidents")
    question = f"Tuples on {phrase(other)} with the distribution of {side.phrase}{caveat(sizes, side.family, other)}"
    return Findings(question, sizes, tuple(found))

"""Searching the registered statistics for tuples with a given joint distribution."""

from __future__ import annotations

from collections.abc import Iterator

from permstat.algebra.entry import require
from permstat.algebra.statistics import StatisticsLike
from permstat.errors import LimitError
from permstat.families import FamilyLike
from permstat.families.naming import phrase
from permstat.language.families import as_family
from permstat.language.resolving import as_statistics
from permstat.language.sides import as_side
from permstat.search.findings import Findings, caveat
from permstat.search.screening.fibres import Fibres, all_refined, fibres_by_size, statistics_to_try
from permstat.search.screening.kinds import sizes_to_search

MAX_TUPLES = 10_000


def partners(
    statistics: StatisticsLike,
    family: FamilyLike | None,
    other_family: FamilyLike,
    up_to: int | None = None,
    *,
    also: StatisticsLike | None = None,
) -> Findings[tuple[str, ...]]:
    """Find every tuple of statistics in ``ps.stats`` that has the same joint distribution as a given tuple.

    Parameters
    ----------
    statistics : str, Statistic, function or list of these
        The given statistics, such as ``"des, ides"``.
    family : Family, str or None
        The words that they are on, such as ``"perm"``. With None, the family is the one that leads the text, as in
        ``"sub: asc"``, or else the permutations, if the statistics are defined there.
    other_family : Family or str
        The words on which partners are sought, such as ``"sub"`` or ``"perm(231)"``.
    up_to : int, optional
        Every size n from 1 to this one is taken. By default it is 7, or less for a kind of word that grows faster. If a
        family has one size, such as ``Permutations(5)``, leave this out: that size alone is taken.
    also : str, Statistic, function or list of these, optional
        More statistics to try on ``other_family``, such as ``"sum(Asc), n - asc"``.

    Returns
    -------
    Findings
        A sequence of tuples of names, each as long as the given tuple.

    Raises
    ------
    InputError
        If a name is unknown, or a statistic is not defined on its family.
    LimitError
        If more than 10,000 tuples match, or a family has more than 400,000 words of one size. For all permutations,
        that means n > 9.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.partners("des, ides", "perm", "sub", up_to=5)
    Tuples on subexcedant sequences with the distribution of (des, ides) on permutations, for n <= 5:
      (asc, row)
      (asc, staircase)
      (row, asc)
      (staircase, asc)
    >>> list(ps.partners("Des, Ides, Lrmax, Lrmin, Rlmax", "perm", "sub", up_to=6))
    [('Asc', 'Row', 'Posz', 'Max', 'Rlmin')]
    """
    side, other = as_side(statistics, family), as_family(other_family)
    sizes = sizes_to_search(up_to, side.family, other)
    for extra in () if also is None else as_statistics(also):
        require(extra, other)
    start, pool = fibres_by_size(sizes, side.family, other), statistics_to_try(other, also)
    options = [[name for name in pool if all_refined(start, source, pool[name])] for source in side.statistics]

    def extensions(prefix: tuple[str, ...], fibres: list[Fibres]) -> Iterator[tuple[str, ...]]:
        if len(prefix) == len(options):
            yield prefix
            return
        for name in options[len(prefix)]:
            if finer := all_refined(fibres, side.statistics[len(prefix)], pool[name]):
                yield from extensions((*prefix, name), finer)

    found = []
    for names in extensions((), start) if all(options) else ():
        found.append(names)
        if len(found) > MAX_TUPLES:
            raise LimitError(f"more than {MAX_TUPLES:,} tuples match: a larger up_to will sift out the accidents")
    question = f"Tuples on {phrase(other)} with the distribution of {side.phrase}{caveat(sizes, side.family, other)}"
    return Findings(question, sizes, tuple(found))

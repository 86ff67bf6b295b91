"""Searching compositions of registered codes and maps for those that transport a tuple."""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from permstat.algebra.maps import Map, composition
from permstat.algebra.statistics import StatisticsLike
from permstat.checks.check import sizes_for
from permstat.errors import ImageError, InputError, LimitError, NoInverseError
from permstat.evaluation.arrays import differ
from permstat.families import FamilyLike
from permstat.families.narrowing import is_whole, widest
from permstat.families.rows import Array
from permstat.language.sides import Side, two_sides
from permstat.reading.integers import at_least
from permstat.search.findings import Findings, caveat
from permstat.search.screening.candidates import TabulatedMap, composites, is_identity, single_maps, whole_maps
from permstat.search.screening.small_words import SmallWords, is_permutation

MAX_LENGTH = 4
MAX_COMPOSITIONS = 500_000


class _TransportTest:
    """Whether a map, given by its table, is a bijection onto the right side's family that transports the left side."""

    def __init__(self, small_words: SmallWords, left: Side, right: Side) -> None:
        self.words, members = (small_words.indices(small_words.blocks(side.family)) for side in (left, right))
        self.place = np.full(len(small_words.lengths(widest(right.family))), -1)
        self.place[members] = np.arange(len(members))
        self.even = len(members) == len(self.words)
        self.values = [
            (small_words.values(source, left.family), small_words.values(target, right.family))
            for source, target in zip(left.statistics, right.statistics)
        ]

    def passes(self, table: Array) -> bool:
        places = self.place[table]
        return (
            self.even
            and places.min(initial=0) >= 0
            and not any(differ(source, target[places]).any() for source, target in self.values)
            and (not len(places) or is_permutation(places))
        )


def compositions(left: Side, right: Side, full: SmallWords, length: int = 3) -> list[Map]:
    """The distinct bijections of up to `length` factors that transport one side to the other on the small words."""
    start, end, small = widest(left.family), widest(right.family), full.smallest()
    singles = single_maps(small)
    if length > MAX_LENGTH or len(singles) ** length // 2 > MAX_COMPOSITIONS:
        raise LimitError(
            f"length may be at most {MAX_LENGTH}, and less if that makes over {MAX_COMPOSITIONS:,} compositions"
        )
    on_small, on_full = _TransportTest(small, left, right), _TransportTest(full, left, right)
    found: dict[bytes, Map] = {}
    unchanged = tuple(m for m in whole_maps() if m.domain is start and is_identity(m, full.cache))
    for composite in composites(TabulatedMap((), start, on_small.words), singles, length):
        if (factors := composite.factors or unchanged) and composite.end is end and on_small.passes(composite.table):
            with suppress(ImageError, NoInverseError):  # a user's map may go wrong only at the larger sizes
                table = on_full.words
                for factor in reversed(factors):
                    table = full.table(factor)[table]
                if table.tobytes() not in found and on_full.passes(table):
                    found[table.tobytes()] = composition(list(factors))
    return list(found.values())


def find_codes(
    sources: StatisticsLike,
    targets: StatisticsLike,
    up_to: int | None = None,
    *,
    on: FamilyLike | None = None,
    to: FamilyLike | None = None,
    length: int = 3,
) -> Findings[str]:
    """Find the compositions of known codes and maps that transport some statistics to others.

    A bijection m transports f to g if ``f(w) == g(m(w))`` for every word w. The factors that are tried are the members
    of ``ps.codes`` and ``ps.maps``, and their inverses.

    Parameters
    ----------
    sources, targets : str, Statistic, function or list of these
        Equally many statistics on each side, such as ``"Des, Ides"`` and ``"Asc, Row"``.
    up_to : int, optional
        Every size n from 1 to this one is taken; 7 by default. If a family has one size, such as
        ``Permutations(5)``, leave this out: that size alone is taken.
    on, to : Family or str, optional
        The families of the sources and of the targets, such as ``"perm(231)"``. By default these are the
        permutations and the subexcedant sequences, if the statistics are defined there.
    length : int, optional
        The most factors in a composition, from 1 to 4.

    Returns
    -------
    Findings
        A sequence of expressions such as ``"lehmer @ inverse"``, the shortest first. Each is a bijection from ``on``
        to ``to`` at these sizes. Of those that are equal at these sizes, only one is kept.

    Raises
    ------
    InputError
        If a name is unknown, or the two sides differ in length or in their kinds of value.
    LimitError
        If n is more than 9, if ``length`` is more than 4, or if there are over 500,000 compositions to try.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.find_codes("Des, Ides, Lrmax, Lrmin, Rlmax", "Asc, Row, Posz, Max, Rlmin", up_to=5)[0]
    'b'
    >>> list(ps.find_codes("maj", "inv", up_to=5, to="perm", length=1))
    ['foata']
    """
    left, right = two_sides(sources, targets, on, to)
    sizes = sizes_for(up_to, left.family, right.family, default=7)
    families = widest(left.family), widest(right.family)
    if not all(is_whole(family) for family in families):
        raise InputError("codes are sought between families of permutations or of sequences")
    found = compositions(left, right, SmallWords(sizes, *families), at_least(1, length, "length"))
    question = f"Compositions of length <= {length} that transport {left.phrase} to {right.phrase}"
    question += caveat(sizes, left.family, right.family)
    return Findings(question, sizes, tuple(mapping.name for mapping in found))

"""The pairs of statistics that can join a true equidistribution."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass

from permstat.algebra.entry import covers
from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic, StatisticsLike
from permstat.checks.bijective import bijective
from permstat.checks.equidistributed import equidistributed
from permstat.checks.transports import not_carried
from permstat.errors import ImageError, InputError
from permstat.families import Family, FamilyLike
from permstat.families.kind import ANY_WORDS, kind_of
from permstat.families.narrowing import is_widest, widest
from permstat.language.sides import Side, two_sides
from permstat.search.findings import Findings, caveat, lines_of
from permstat.search.screening.candidates import class_maps
from permstat.search.screening.claims import Pair, not_implied
from permstat.search.screening.fibres import Fibres, all_refined, fibres_by_size, statistics_to_try
from permstat.search.screening.kinds import kinds_around, sizes_to_search
from permstat.search.screening.small_words import SmallWords, grouped_signature


@dataclass(frozen=True, repr=False)
class Extensions(Findings[Pair]):
    """The pairs of statistics that can be added to an equidistribution, as ``extend`` returns them.

    It is a sequence of pairs (source, target) of names, with the attributes of ``Findings`` and two more. Each pair can
    be added on its own; two of them together may fail.

    Attributes
    ----------
    implied : tuple of (str, str)
        Further pairs that can be added, but say nothing new. They are functions of the given statistics, or the sizes
        or sums of a pair of sets that can be added.
    carried_by : dict
        For each pair, found or implied, the names of the registered codes and maps that transport it together with the
        given statistics.

    Examples
    --------
    >>> import permstat as ps
    >>> found = ps.extend("Des, Lrmax, Lrmin, Rlmax", "Asc, Posz, Max, Rlmin", up_to=5)
    >>> found.carried_by["Ides", "Row"], ("des", "asc") in found.implied
    (('b',), True)
    """

    implied: tuple[Pair, ...]
    carried_by: Mapping[Pair, tuple[str, ...]]


@lines_of.register
def _(result: Extensions) -> list[str]:
    lines = [
        f"{source} -> {target}, carried by {', '.join(result.carried_by[source, target]) or 'no registered map'}"
        for source, target in result.found
    ]
    return [
        *(lines or ["none"]),
        f"({len(result.implied)} more follow from the tuple itself, or from these)",
    ]


def _distribution_by_fibre(fibres: Fibres, statistic: Statistic, right: bool) -> Hashable:
    """The statistic's distribution within each fibre, in a form that both families share."""
    numbers = fibres.numbers[fibres.split :] if right else fibres.numbers[: fibres.split]
    return grouped_signature(fibres.small_words.values(statistic, fibres.right if right else fibres.left), numbers)


def _carriers(small_words: SmallWords, left: Side, right: Side) -> list[Map]:
    """The registered bijections between the two families that transport the one side to the other."""
    found = []
    pairs = list(zip(left.statistics, right.statistics))
    between_classes = [] if is_widest(left.family) else class_maps(small_words.smallest())
    for mapping in [*small_words.maps, *(each.factors[0] for each in between_classes)]:
        with suppress(ImageError):
            if (
                covers(mapping, left.family)
                and widest(mapping.codomain) is widest(right.family)
                and all(_carries(small_words.smallest(), left.family, mapping, pair) for pair in pairs)
                and bijective(mapping, left.family, right.family, small_words.sizes[-1] or None)
                and all(_carries(small_words, left.family, mapping, pair) for pair in pairs)
            ):
                found.append(mapping)
    return found


def _carries(small_words: SmallWords, family: Family, mapping: Map, pair: tuple[Statistic, Statistic]) -> bool:
    return not any(not_carried(mapping, *pair, block).any() for block in small_words.blocks(family) if block.size)


def extend(
    sources: StatisticsLike,
    targets: StatisticsLike,
    up_to: int | None = None,
    *,
    on: FamilyLike | None = None,
    to: FamilyLike | None = None,
    also: StatisticsLike | None = None,
) -> Extensions:
    """Find the pairs of statistics that can be added to an equidistribution, so that it still holds.

    If f is equidistributed with g, these are the pairs (s, t) for which (f, s) is equidistributed with (g, t). Every
    pair of statistics in ``ps.stats`` is tried.

    Parameters
    ----------
    sources, targets : str, Statistic, function or list of these
        Equally many statistics on each side, such as ``"Des, Ides"`` and ``"Asc, Row"``.
    up_to : int, optional
        Every size n from 1 to this one is taken. By default it is 7, or less for a kind of word that grows faster. If a
        family has one size, such as ``Permutations(5)``, leave this out: that size alone is taken.
    on, to : Family or str, optional
        The families of the sources and of the targets, such as ``"perm(231)"``. By default these are the
        permutations and the subexcedant sequences, if the statistics are defined there.
    also : str, Statistic, function or list of these, optional
        More statistics to try, such as ``"sum(Ides), letters(Lrmax)"``.

    Returns
    -------
    Extensions
        A sequence of pairs of names. Those that say nothing new are kept apart, in ``implied``.

    Raises
    ------
    InputError
        If the two sides are not equidistributed to begin with, or a name is unknown.
    LimitError
        If a family has more than 400,000 words of one size. For all permutations, that means n > 9.

    Examples
    --------
    >>> import permstat as ps
    >>> list(ps.extend("Des, Lrmax, Lrmin, Rlmax", "Asc, Posz, Max, Rlmin", up_to=5))
    [('Ides', 'Row'), ('dmc', 'row'), ('inv', 'total')]
    """
    left, right = two_sides(sources, targets, on, to)
    sizes = sizes_to_search(up_to, left.family, right.family)
    kinds = kinds_around(sizes, *(side.family for side in (left, right) if kind_of(side.family) is not ANY_WORDS))
    fibres = fibres_by_size(sizes, left.family, right.family, kinds)
    given = list(zip(left.statistics, right.statistics))
    for pair in given:
        if not (finer := all_refined(fibres, *pair)):
            verdict = equidistributed(left.statistics, left.family, right.statistics, right.family, sizes[-1])
            raise InputError(f"there is nothing to extend, since {verdict}")
        fibres = finer
    lefts, rights = statistics_to_try(left.family, also), statistics_to_try(right.family, also)
    alike_at_first = defaultdict[Hashable, list[str]](list)
    for name, target in rights.items():
        alike_at_first[_distribution_by_fibre(fibres[0], target, True)].append(name)
    joining, determined = [], set()
    for name, source in lefts.items():
        for other in alike_at_first[_distribution_by_fibre(fibres[0], source, False)]:
            if (source, rights[other]) not in given and (finer := all_refined(fibres[1:], source, rights[other])):
                joining.append((name, other))
                if finer[0].numbers.max(initial=0) == fibres[1].numbers.max(initial=0):
                    determined.add((name, other))
    found = [pair for pair in not_implied(joining, lefts, rights) if pair not in determined]
    carriers = _carriers(fibres[1].small_words, left, right)
    carried_by = {
        (one, other): tuple(
            m.name for m in carriers if _carries(fibres[1].small_words, left.family, m, (lefts[one], rights[other]))
        )
        for one, other in joining
    }
    question = f"Pairs that can join {left.phrase} ~ {right.phrase}{caveat(sizes, left.family, right.family)}"
    return Extensions(question, sizes, tuple(found), tuple(p for p in joining if p not in found), carried_by)

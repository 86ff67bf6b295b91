"""Explaining an equidistribution by a path in the transport graph.

A tuple of statistics is a tuple of nodes. It moves along a map only if that map has an edge at every one of them, and
Dijkstra's algorithm finds the shortest sequence of such moves.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, product
from typing import NamedTuple

from typing_extensions import Unpack

import permstat.above as above
from permstat.algebra.functions import FunctionMap
from permstat.algebra.maps import Map, composition, restricted, unrestricted
from permstat.algebra.statistics import Statistic, StatisticsLike
from permstat.checks.equidistributed import equidistributed
from permstat.checks.transports import transports
from permstat.checks.verdicts import Verdict, scope
from permstat.errors import InputError, LimitError
from permstat.families import Family, Word
from permstat.families.naming import family_text
from permstat.families.narrowing import is_widest, widest
from permstat.language.sides import Side, as_side, require_comparable
from permstat.options import Options, takes_options
from permstat.search.find_codes import compositions
from permstat.search.screening.candidates import filed, registered
from permstat.search.screening.kinds import MAX_SEARCHED, is_within, kinds_around, sizes_to_search, whole_maps
from permstat.search.screening.small_words import SmallWords
from permstat.search.transport_graph import graph_of
from permstat.shown import Shown

MAX_STATES = 200_000

Nodes = tuple[str, ...]


class Step(NamedTuple):
    """One map in an ``Explanation``, with the statistics that it transports and the evidence for that.

    Attributes
    ----------
    map : str
        The map's name. A leading ``~`` means its inverse.
    sources, targets : tuple of str
        The statistics before and after the map, with their families, such as ``"perm:maj"``.
    source : str or None
        The published theorems that prove this step for every size, if all of it has such a proof.
    checked_up_to : int
        The largest size at which it was checked.

    Examples
    --------
    >>> import permstat as ps
    >>> step = ps.explain("maj", "inv", up_to=5).steps[0]
    >>> step.map, step.sources, step.targets
    ('foata', ('perm:maj',), ('perm:inv',))
    """

    map: str
    sources: tuple[str, ...]
    targets: tuple[str, ...]
    source: str | None
    checked_up_to: int

    def __str__(self) -> str:
        evidence = self.source or f"checked for {scope(range(1, self.checked_up_to + 1))}"
        return f"{', '.join(self.sources)} -> {', '.join(self.targets)} by {self.map}: {evidence}"


@dataclass(frozen=True, repr=False)
class Explanation(Shown):
    """A bijection that accounts for an equidistribution, as ``explain`` returns it.

    It is false in an ``if`` when no bijection was found. Calling it on a word applies the bijection.

    Attributes
    ----------
    verdict : Verdict
        Whether the two sides are equidistributed at all.
    steps : tuple of Step
        The maps in the order in which they are applied, each with its evidence.
    bijection : Map or None
        Their composition, or None if none was found.

    Examples
    --------
    >>> import permstat as ps
    >>> why = ps.explain("maj", "inv", up_to=5)
    >>> bool(why), why.bijection, len(why.steps)
    (True, foata, 1)
    """

    verdict: Verdict
    steps: tuple[Step, ...]
    bijection: Map | None

    def __bool__(self) -> bool:
        return self.bijection is not None

    def __call__(self, word: object) -> Word:
        """Return the image of a word under the bijection.

        Parameters
        ----------
        word : Word, list or str
            A word of the first side's family.

        Raises
        ------
        InputError
            If no bijection was found, or the word is not in its domain.

        Examples
        --------
        >>> import permstat as ps
        >>> why = ps.explain("maj", "inv", up_to=5)
        >>> ps.stats.maj("2413"), ps.stats.inv(why("2413"))
        (2, 2)
        """
        if self.bijection is None:
            raise InputError("no bijection was found, so there is none to apply")
        return self.bijection(word)

    def __repr__(self) -> str:
        return "\n  ".join([str(self.verdict), *explanation_lines(self)])


def explanation_lines(result: Explanation) -> list[str]:
    """What it prints below its verdict."""
    if result.bijection is None:
        return ["No bijection was found among the registered codes and maps."] if result.verdict else []
    return [f"The bijection is {result.bijection}.", *map(str, result.steps)]


def _moves(graph: above.TransportGraph, nodes: Nodes) -> Iterator[tuple[str, bool, Nodes, list[str | None]]]:
    """Each map, forwards or backwards, that has an edge at every one of the nodes."""
    for backward, adjacency in ((False, graph.succ), (True, graph.pred)):
        ends: dict[str, list[list[tuple[str, str | None]]]] = defaultdict(lambda: [[] for _ in nodes])
        for k, node in enumerate(nodes):
            for other, edges in adjacency[node].items():
                for key, data in edges.items() if graph.nodes[other]["kind"] != "code" else ():
                    ends[key][k].append((other, data.get("source")))
        for key, options in ends.items():
            for chosen in product(*options):
                yield key, backward, tuple(other for other, _ in chosen), [source for _, source in chosen]


def _path(graph: above.TransportGraph, start: Nodes, goal: Nodes) -> list[tuple[str, bool, Step]] | None:
    """A shortest path; of those, one with the fewest unpublished steps, and then the fewest inverses."""
    ticket, settled = count(), set()
    queue: list[tuple[tuple[int, ...], int, Nodes, list[tuple[str, bool, Step]]]] = [((0, 0, 0), -1, start, [])]
    while queue:
        cost, _, nodes, path = heapq.heappop(queue)
        if nodes == goal:
            return path
        if nodes not in settled:
            settled.add(nodes)
            for key, backward, following, sources in _moves(graph, nodes):
                if (number := next(ticket)) > MAX_STATES:
                    raise LimitError(f"over {MAX_STATES:,} steps were tried: a larger up_to will sift out accidents")
                source = "; ".join(dict.fromkeys(filter(None, sources))) if all(sources) else None
                step = Step("~" * backward + key, nodes, following, source, graph.graph["up_to"])
                dearer = cost[0] + 1, cost[1] + (source is None), cost[2] + backward
                heapq.heappush(queue, (dearer, number, following, [*path, (key, backward, step)]))
    return None


def _nodes(side: Side, statistics_by_family: dict[Family, dict[str, Statistic]]) -> Nodes:
    """The side's nodes. Statistics that are not registered are added to `statistics_by_family`."""
    family = widest(side.family)
    known = statistics_by_family[family] if is_widest(side.family) else {}
    return tuple(f"{family_text(family)}:{filed(statistic, known)}" for statistic in side.statistics)


def _unchanged(word: object) -> object:
    return word


@takes_options
def explain(
    left: StatisticsLike, right: StatisticsLike, up_to: int | None = None, **options: Unpack[Options]
) -> Explanation:
    """Look for a bijection, composed of known codes and maps, that transports one side to the other.

    A bijection m transports f to g if ``f(w) == g(m(w))`` for every word w, which shows that f and g are
    equidistributed. The search takes a shortest path in ``transport_graph``, and prefers steps that have a published
    proof. If there is no path, or a side is on a smaller family such as a pattern class, it tries each composition of
    up to three maps, provided that no size has over 400,000 words, which for permutations means n <= 9. Bijections
    between classes, such as ``simion_schmidt``, are among those.

    Parameters
    ----------
    left, right : str, Statistic, function or list of these
        Equally many statistics on each side. Text may start with their family, as in ``"sub: asc, row"`` or
        ``"perm(231): des"``. Otherwise they are on permutations, if they are defined there.
    up_to : int, optional
        Every size n from 1 to this one is checked. By default it is 7, or less for a kind of word that grows faster.

    Returns
    -------
    Explanation
        The bijection, which can be called, and the evidence for each step. It is false if the sides are not
        equidistributed, or if no bijection was found.

    Raises
    ------
    InputError
        If a name is unknown, or the two sides differ in length or in their kinds of value.
    LimitError
        If the graph is needed past n = 13, or the search for a path takes more than 200,000 steps.

    Examples
    --------
    >>> import permstat as ps
    >>> why = ps.explain("perm: des, ides", "sub: row, asc", up_to=6)
    >>> why.bijection, why("62587314")
    (involution @ b, [0, 1, 1, 0, 2, 5, 2, 6])
    """
    sides = as_side(left), as_side(right)
    require_comparable(*sides)
    sources, targets = (side.statistics for side in sides)
    sizes = sizes_to_search(up_to, *(side.family for side in sides))
    kinds, up_to = kinds_around(sizes, *(side.family for side in sides)), sizes[-1]
    statistics_by_family = registered(*kinds)
    start, goal = (_nodes(side, statistics_by_family) for side in sides)
    unsaved: Options = {**options, "checkpoint": None}
    verdict = equidistributed(sources, sides[0].family, targets, sides[1].family, up_to, **unsaved)
    if not verdict:
        return Explanation(verdict, (), None)
    same = FunctionMap(_unchanged, sides[0].family, None, "identity")
    same.fast_form(_unchanged)
    if sides[0].family is sides[1].family and transports(same, sources, targets, up_to, on=sides[0].family, **unsaved):
        return Explanation(verdict, (Step(same.name, start, goal, None, up_to),), same)
    by_name = {mapping.name: unrestricted(mapping) for mapping in whole_maps(kinds)}
    in_graph = all(side.family in statistics_by_family for side in sides)
    path = _path(graph_of(statistics_by_family, up_to, options), start, goal) if in_graph else None
    if path is None:  # a bijection may pass through statistics that nobody has registered
        fits = all(is_within(MAX_SEARCHED, kind, up_to) for kind in kinds)
        found = next(compositions(*sides, SmallWords(sizes, kinds=kinds)), None) if fits else None
        steps = () if found is None else (Step(found.name, start, goal, None, up_to),)
        return Explanation(verdict, steps, found)
    factors = [~by_name[key] if backward else by_name[key] for key, backward, _ in reversed(path)]
    return Explanation(verdict, tuple(step for _, _, step in path), restricted(composition(factors), sides[0].family))

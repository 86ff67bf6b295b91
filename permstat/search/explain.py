"""Explaining an equidistribution by a path in the transport graph."""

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
from permstat.algebra.maps import Map, composition
from permstat.algebra.statistics import Statistic, StatisticsLike
from permstat.checks.equidistributed import equidistributed
from permstat.checks.transports import transports
from permstat.checks.verdicts import Verdict, scope
from permstat.errors import InputError, LimitError
from permstat.families import Family, Word
from permstat.families.narrowing import is_whole, widest
from permstat.language.sides import Side, as_side, require_comparable
from permstat.options import Options, takes_options
from permstat.search.find_codes import compositions
from permstat.search.sifting.candidates import registered, whole_maps
from permstat.search.sifting.small_words import MAX_SEARCHED_SIZE, SmallWords
from permstat.search.transport_graph import graph_of
from permstat.shown import Shown

MAX_STATES = 200_000

Nodes = tuple[str, ...]


class Step(NamedTuple):
    """One map of a path, the nodes that it joins, and the evidence for it."""

    map: str
    sources: Nodes
    targets: Nodes
    source: str | None
    """The published theorems that prove every coordinate, if there are such."""
    checked_up_to: int

    def __str__(self) -> str:
        evidence = self.source or f"checked for {scope(range(1, self.checked_up_to + 1))}"
        return f"{', '.join(self.sources)} -> {', '.join(self.targets)} by {self.map}: {evidence}"


@dataclass(frozen=True, repr=False)
class Explanation(Shown):
    """A path from one side to the other. Calling it applies the bijection. It is false if there is no path."""

    verdict: Verdict
    """Whether the two sides are equidistributed at all."""
    steps: tuple[Step, ...]
    bijection: Map | None

    def __bool__(self) -> bool:
        return self.bijection is not None

    def __call__(self, word: object) -> Word:
        if self.bijection is None:
            raise InputError("no bijection was found, so there is none to apply")
        return self.bijection(word)

    def _lines(self) -> list[str]:
        if self.bijection is None:
            return ["No bijection was found among the registered codes and maps."] if self.verdict else []
        return [f"The bijection is {self.bijection}.", *map(str, self.steps)]

    def __repr__(self) -> str:
        return "\n  ".join([str(self.verdict), *self._lines()])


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


def _nodes(side: Side, catalogue: dict[Family, dict[str, Statistic]]) -> Nodes:
    """The side's nodes. Statistics that are not registered join the catalogue."""
    if (family := widest(side.family)) not in catalogue:
        raise InputError(f"the graph is of permutations and sequences, not of {side.family}")
    nodes, known = [], catalogue[family] if is_whole(side.family) else {}
    for statistic in side.statistics:
        name = statistic.name
        while known.setdefault(name, statistic) != statistic:
            name += "'"
        nodes.append(f"{family.key}:{name}")
    return tuple(nodes)


def _unchanged(word: object) -> object:
    return word


@takes_options
def explain(left: StatisticsLike, right: StatisticsLike, up_to: int = 7, **options: Unpack[Options]) -> Explanation:
    """A bijection, composed of registered codes and maps, that transports one side to the other for n <= up_to.

    A side is statistics, led by their family if that is not permutations: "sub: asc, row". The bijection follows a
    shortest path in the transport graph; failing that, and between narrower families, it is a composition of up to
    three maps, sought for n <= 9.

    >>> why = explain("perm: des, ides", "sub: row, asc")
    >>> why.bijection, why("62587314")
    (involution @ b, [0, 1, 1, 0, 2, 5, 2, 6])
    """
    sides = as_side(left), as_side(right)
    require_comparable(*sides)
    sources, targets = (side.statistics for side in sides)
    catalogue = registered()
    start, goal = (_nodes(side, catalogue) for side in sides)
    unsaved: Options = {**options, "checkpoint": None}
    verdict = equidistributed(sources, sides[0].family, targets, sides[1].family, up_to, **unsaved)
    if not verdict:
        return Explanation(verdict, (), None)
    same = FunctionMap(_unchanged, sides[0].family, None, "identity")
    same.fast_form(_unchanged)
    if sides[0].family is sides[1].family and transports(same, sources, targets, up_to, on=sides[0].family, **unsaved):
        return Explanation(verdict, (Step(same.name, start, goal, None, up_to),), same)
    by_name = {mapping.name: mapping for mapping in whole_maps()}
    in_graph = all(side.family in catalogue for side in sides)
    path = _path(graph_of(catalogue, up_to, options), start, goal) if in_graph else None
    if path is None:  # a bijection may pass through statistics that nobody has registered
        if up_to > MAX_SEARCHED_SIZE or not (found := compositions(*sides, SmallWords(verdict.sizes))):
            return Explanation(verdict, (), None)
        return Explanation(verdict, (Step(found[0].name, start, goal, None, up_to),), found[0])
    factors = [~by_name[key] if backward else by_name[key] for key, backward, _ in reversed(path)]
    return Explanation(verdict, tuple(step for _, _, step in path), composition(factors))

"""The equidistributions for which no bijection is known."""

from __future__ import annotations

from itertools import combinations
from typing import Any

from permstat.language.sides import Side
from permstat.search.equidistribution_classes import equidistribution_classes
from permstat.search.find_codes import compositions
from permstat.search.findings import Findings
from permstat.search.sifting.candidates import registered
from permstat.search.sifting.small_words import SmallWords
from permstat.search.transport_graph import transport_graph


def unexplained(up_to: int = 7) -> Findings[tuple[str, str]]:
    """The pairs of registered statistics that are equidistributed for n <= up_to, with no known bijection.

    Known are the paths in the transport graph and the compositions of up to three maps. Statistics that these
    join to each other are represented by the first of them.
    """
    from networkx.utils import UnionFind

    classes, graph = equidistribution_classes(up_to), transport_graph(up_to)
    joined: Any = UnionFind()
    for source, target in graph.edges():
        if graph.nodes[source]["kind"] != "code":
            joined.union(source, target)
    small_words = SmallWords(classes.sizes)
    sides = {
        f"{family.key}:{name}": Side((statistic,), family, True)
        for family, own in registered().items()
        for name, statistic in own.items()
    }
    found: list[tuple[str, str]] = []
    for group in classes:
        for one, other in combinations(group, 2):
            if joined[one] != joined[other] and compositions(sides[one], sides[other], small_words):
                joined.union(one, other)
        leaders: dict[object, str] = {}
        for node in group:
            leaders.setdefault(joined[node], node)
        found += combinations(leaders.values(), 2)
    return Findings("Equidistributed pairs for which no bijection was found", classes.sizes, tuple(found))

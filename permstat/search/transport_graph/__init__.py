"""The graph of which registered maps transport which statistics.

Each pair of statistics that a map transports on the smallest words becomes a claim. One sweep of each family tests
them all, and those that hold are the edges.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from typing_extensions import Unpack

from permstat.algebra.maps import Composition, Inverse, Map, PermutationCode, restricted, unrestricted
from permstat.algebra.theorem import Transport
from permstat.checks.check import sizes_for
from permstat.checks.transports import TransportCheck
from permstat.checks.verdicts import scope
from permstat.engine.computation import Computation
from permstat.engine.schedule import Work
from permstat.errors import ImageError, InputError
from permstat.evaluation.cache import BlockCache
from permstat.families.family import FamilyLike, whole_families
from permstat.families.naming import family_text
from permstat.language.families import as_family
from permstat.language.registry import theorems
from permstat.options import Options, takes_options
from permstat.search.screening.candidates import is_identity, less_the_stray, registered
from permstat.search.screening.claims import Claims, Pair, StatisticsByFamily, underlying_sets, uses_in
from permstat.search.screening.kinds import kinds_of, sizes_to_search, whole_maps

if TYPE_CHECKING:
    from permstat.search.transport_graph.graph import TransportGraph


def _published(mapping: Map) -> dict[tuple[int, int], str]:
    """The sources of the theorems that say what this map transports, by the ids of the two statistics."""
    sources: dict[tuple[int, int], str] = {}
    for theorem in theorems.values():
        for statement in theorem.statements if theorem.source else ():
            if isinstance(statement, Transport) and statement.map in (unrestricted(mapping), mapping.name):
                with suppress(InputError):  # a user's theorem may name what is no longer registered
                    check = TransportCheck(statement, None)
                    for source, target in check.pairs if check.family is mapping.domain else ():
                        sources[id(source), id(target)] = f"{theorem.title or theorem.name}, in {theorem.source}"
    return sources


def _through_factors(mapping: Map, carried: dict[int, list[Pair]]) -> set[Pair]:
    """The pairs that a path along the factors of a composed map explains."""
    if isinstance(mapping, Inverse):
        return {(target, source) for source, target in carried.get(id(~mapping), ())}
    if not isinstance(unrestricted(mapping), Composition):
        return set()
    family, legs = mapping.domain, []
    for factor in reversed(getattr(unrestricted(mapping), "factors", ())):
        own = restricted(factor, family)
        legs.append(set(carried.get(id(own), ())) or _through_factors(own, carried))
        family = own.codomain
    pairs = legs[0]
    for leg in legs[1:]:
        pairs = {(source, target) for source, middle in pairs for start, target in leg if start == middle}
    return pairs


def _worth_trying(mapping: Map, claims: Claims) -> list[Pair]:
    """The candidates, less the identity's loops, which would keep every statistic in the sweep to the end."""
    pairs = claims.candidates(mapping)
    return [(one, other) for one, other in pairs if one != other] if is_identity(mapping, claims.small) else pairs


def _add_edges(graph: TransportGraph, mapping: Map, claims: Claims, carried: dict[int, list[Pair]]) -> None:
    sources, targets = claims.statistics_by_family[mapping.domain], claims.statistics_by_family[mapping.codomain]
    pairs, published = set(carried[id(mapping)]), _published(mapping)
    is_code = isinstance(mapping, PermutationCode)
    by_factors = set() if is_code else _through_factors(mapping, carried)
    for pair in carried[id(mapping)]:
        source, target = pair
        of_sets = underlying_sets(pair, sources, targets)
        reasons = [pair, of_sets] if of_sets and of_sets in pairs else [pair]
        data: dict[str, object] = {
            "checked_up_to": claims.sizes[-1],
            "implied": len(reasons) > 1 or pair in by_factors or claims.is_constant(mapping.domain, source),
        }
        for one, other in reasons:
            if citation := published.get((id(sources[one]), id(targets[other]))):
                data.setdefault("source", citation)
        start = f"{family_text(mapping.domain)}:{source}"
        graph.add_edge(start, f"{family_text(mapping.codomain)}:{target}", key=mapping.name, **data)
        if is_code:
            graph.add_edge(f"code:{mapping.name}", start, key="transports", **data)


def _role(mapping: Map) -> str:
    """What tells its claims from those about the same map on another kind."""
    return mapping.name if unrestricted(mapping) is mapping else f"{mapping} on {family_text(mapping.domain)}"


def _tried(
    statistics_by_family: StatisticsByFamily,
    mappings: list[Map],
    sizes: range,
    cache: BlockCache,
    computation: Computation,
) -> tuple[Claims, dict[int, list[Pair]]]:
    """The claims, once they have been run, and the pairs that each bijection carries, by its id."""
    claims = Claims(statistics_by_family, sizes, cache, kinds=tuple(statistics_by_family))
    try:
        candidates = [(mapping, _worth_trying(mapping, claims)) for mapping in mappings]
        for family in statistics_by_family:
            claims.try_constants(family)
        for mapping, pairs in candidates:
            claims.try_pairs(_role(mapping), mapping, pairs)
            claims.try_injectivity(mapping)
        claims.run(computation)
    except ImageError as error:  # a map that leaves its family is no bijection: start again without it
        return _tried(statistics_by_family, less_the_stray(mappings, error), sizes, cache, computation)
    bijections = (
        pair for pair in candidates if claims.repeated_image(pair[0]) is None and claims.joins_equal_kinds(pair[0])
    )
    return claims, {id(mapping): claims.carried(_role(mapping), pairs) for mapping, pairs in bijections}


def graph_of(statistics_by_family: StatisticsByFamily, up_to: int, options: Options) -> TransportGraph:
    """The graph of these statistics, under the registered maps."""
    from permstat.search.transport_graph.graph import TransportGraph

    sizes, cache, mappings = sizes_for(up_to), BlockCache(), whole_maps(tuple(statistics_by_family))
    plan = [Work(family, sizes) for family in statistics_by_family]
    names = [] if tuple(statistics_by_family) == whole_families() else list(map(family_text, statistics_by_family))
    with Computation(
        " | ".join(["graph", *names, scope(sizes)]), uses_in(mappings, statistics_by_family), plan, options, cache=cache
    ) as computation:
        claims, carried = _tried(statistics_by_family, mappings, sizes, cache, computation)

    graph = TransportGraph(up_to=sizes[-1])
    graph.method = computation.method_used()
    for family, statistics in statistics_by_family.items():
        for name, statistic in statistics.items():
            facts = {"set_valued": statistic.set_valued, "constant": claims.is_constant(family, name)}
            graph.add_node(f"{family_text(family)}:{name}", kind=family_text(family), name=name, **facts)
    graph.graph["not_bijective"] = ", ".join(mapping.name for mapping in mappings if id(mapping) not in carried)
    for mapping in mappings:
        if isinstance(mapping, PermutationCode):
            graph.add_node(f"code:{mapping.name}", kind="code", name=mapping.name, bijective=id(mapping) in carried)
        if id(mapping) in carried:
            _add_edges(graph, mapping, claims, carried)
    return graph


@takes_options
def transport_graph(
    up_to: int | None = None, *, families: FamilyLike | Sequence[FamilyLike] | None = None, **options: Unpack[Options]
) -> TransportGraph:
    """Compute the graph of which registered bijections transport which statistics.

    A map m transports f to g if ``f(w) == g(m(w))`` for every word w. The graph then has an edge from f to g, whose key
    is the name of m. Every code in ``ps.codes`` and map in ``ps.maps`` is tried on every pair of statistics in
    ``ps.stats``, your own included. A map that is no bijection gives no edges.

    Parameters
    ----------
    up_to : int, optional
        Every size n from 1 to this one is checked. By default it is 7, or less for a kind of word that grows faster.
    families : Family, str or list of these, optional
        The kinds of word, such as ``["signed", "sub[2*i]"]``. By default they are the permutations and the subexcedant
        sequences. The maps that are tried are those between these kinds, or within one.

    Returns
    -------
    TransportGraph
        A ``networkx.MultiDiGraph``, with nodes such as ``"perm:Ides"`` and ``"sub:Row"``. Its own help describes the
        data on its nodes and edges.

    Raises
    ------
    InputError
        If ``up_to`` is not a positive integer, or a family is not all the words of its kind, at every size.
    LimitError
        If it is more than 13, or a size has more than ``max_words`` words.

    Examples
    --------
    >>> import permstat as ps
    >>> graph = ps.transport_graph(up_to=5)
    >>> graph.has_edge("perm:Ides", "sub:Row", "b"), graph.has_edge("perm:Ides", "sub:Row", "lehmer")
    (True, False)
    """
    given = [
        as_family(each) for each in (families if isinstance(families, list | tuple) else [families] if families else [])
    ]
    if (kinds := kinds_of(*given)) != tuple(dict.fromkeys(given)):
        raise InputError("the graph is of whole kinds of word, with no size, patterns or conditions")
    return graph_of(registered(*kinds), sizes_to_search(up_to, *kinds)[-1], options)

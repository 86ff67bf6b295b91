import networkx as nx
import pytest

import permstat as ps
from permstat.algebra.entry import covers
from tests import oracle

THEOREM_2 = {("Des", "Asc"), ("Ides", "Row"), ("Lrmax", "Posz"), ("Lrmin", "Max"), ("Rlmax", "Rlmin")}


class Swapped(ps.PermutationCode):
    """b, but for the one exchange at n = 4 that Theorem 2 allows."""

    name = "swapped"

    def encode(self, pi):
        return oracle.b({(1, 2, 4, 3): (1, 3, 4, 2), (1, 3, 4, 2): (1, 2, 4, 3)}.get(tuple(pi), pi))


@pytest.fixture(scope="module")
def graph():
    return ps.transport_graph(up_to=7)


def pairs(graph, key):
    return {(u.partition(":")[2], v.partition(":")[2]) for u, v, k, _ in graph.news() if k == key}


def test_the_graph_finds_theorem_2(graph):
    assert isinstance(graph, nx.MultiDiGraph)
    assert pairs(graph, "b") == THEOREM_2 | {("Ddes", "Dasc"), ("ldr", "lir")}  # which Des -> Asc implies
    assert THEOREM_2 - pairs(graph, "lehmer") == {("Ides", "Row")}
    edge = graph["perm:Ides"]["sub:Row"]["b"]
    assert (edge["checked_up_to"], "Baril" in edge["source"]) == (7, True)
    assert "source" not in graph["perm:Ddes"]["sub:Dasc"]["b"]
    assert graph.has_edge("code:b", "perm:Ides")
    assert not graph.has_edge("code:lehmer", "perm:Ides")
    assert set(zip(*graph.largest_tuples()["b"])) == pairs(graph, "b")


def test_what_follows_from_other_edges_is_there_but_is_no_news(graph):
    assert graph["perm:des"]["sub:asc"]["b"]["implied"]
    assert graph["perm:Des"]["perm:Asc"]["complement"]["implied"] is False
    assert graph.nodes["sub:first"]["constant"]
    assert not any(graph.nodes[source]["constant"] for source, *_ in graph.news())


def test_the_edges_are_exactly_the_true_transports():
    small, others = ps.transport_graph(up_to=4), ("Asc_s", "asc_s", "amaj", "lhp", "content", "dmc_right")
    usual = [s for name, s in ps.stats.items() if name not in others]
    for mapping in (ps.codes.sorting, ps.maps.foata, ps.maps.reflect):
        words = [word for n in range(1, 5) for word in mapping.domain.of_size(n)]
        images = list(map(mapping, words))
        left = {f"{mapping.domain.key}:{s}": list(map(s, words)) for s in usual if covers(s, mapping.domain)}
        right = {f"{mapping.codomain.key}:{s}": list(map(s, images)) for s in usual if covers(s, mapping.codomain)}
        expected = {(u, v) for u in left for v in right if left[u] == right[v]}
        assert {(u, v) for u, v, key in small.edges(keys=True) if key == mapping.name} == expected


def test_registering_changes_the_next_graph():
    ps.stats.register(ps.parse("letters(Rlmin)").named("Rmil"))
    ps.statistic(name="Almost")(lambda pi: oracle.Des(pi) if len(pi) < 6 else set())
    ps.codes.register(Swapped())
    ps.word_map(name="sort")(sorted)
    graph = ps.transport_graph(up_to=6)
    assert graph.has_edge("perm:Rmil", "sub:Posz", "major")
    assert pairs(graph, "swapped") >= THEOREM_2
    assert not graph.has_edge("perm:Almost", "sub:Asc")
    assert (graph.graph["not_bijective"], pairs(graph, "sort")) == ("sort", set())

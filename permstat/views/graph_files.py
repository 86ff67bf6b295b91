"""The transport graph as DOT and GraphML, and the part of it that a picture shows."""

from __future__ import annotations

import io
from collections.abc import Iterable

import permstat.above as above
from permstat.algebra.entry import Entry
from permstat.language.names import unknown
from permstat.views.escaping import dot_text
from permstat.views.palette import colour

Names = str | Entry | Iterable[str | Entry] | None


def _names(given: Names) -> list[str]:
    return [str(given)] if isinstance(given, str | Entry) else list(map(str, given or ()))


def narrowed(graph: above.TransportGraph, codes: Names = None, statistics: Names = None) -> above.TransportGraph:
    """The edges that belong to these codes or maps, and that touch these statistics. None means all."""
    keys, names = _names(codes), _names(statistics)
    if not keys and not names:
        return graph
    known = {key for *_, key in graph.edges(keys=True)} | {
        d["name"] for d in graph.nodes.values() if d["kind"] == "code"
    }
    for key in set(keys) - known:
        raise unknown(key, "code or map in the graph", known)
    touched: set[str] = set()
    for name in names:
        if not (nodes := {node for node, data in graph.nodes(data=True) if name in (node, data["name"])}):
            raise unknown(name, "statistic in the graph", (data["name"] for data in graph.nodes.values()))
        touched |= nodes
    kept = [
        (source, target, key)
        for source, target, key in graph.edges(keys=True)
        if graph.nodes[source]["kind"] != "code"
        and (not keys or key in keys)
        and (not names or touched & {source, target})
    ]
    of_codes = [(f"code:{key}", source, "transports") for source, _, key in kept if f"code:{key}" in graph]
    part = graph.edge_subgraph(kept + of_codes).copy()  # type: ignore[arg-type]
    for source, target, key, data in part.edges(keys=True, data=True):
        if names and (source, target, key) in kept:  # what implied it may be gone, and it was asked for
            data["implied"] = False
    part.graph["narrowed"] = True
    return part


def as_dot(graph: above.TransportGraph) -> str:
    """The edges that follow from no others, for Graphviz. Published ones are bold."""
    edges = graph.news()
    keys = sorted({key for _, _, key, _ in edges}, key=lambda key: (f"code:{key}" not in graph, key))
    lines = ["digraph transports {", "  rankdir=LR;", "  node [shape=box, style=rounded];"]
    for source, target, key, data in edges:
        style = f'label={dot_text(key)}, color="{colour(keys.index(key))}"' + ", style=bold" * ("source" in data)
        lines.append(f"  {dot_text(source)} -> {dot_text(target)} [{style}];")
    return "\n".join([*lines, "}"])


def as_graphml(graph: above.TransportGraph) -> str:
    """The whole graph, with every attribute. An edge's map is its datum `key`.

    Edges have no ids. NetworkX would write the keys, which repeat; and it reads an id back in place of the key.
    """
    from networkx.readwrite.graphml import GraphMLWriter

    keyed = graph.copy()
    for *_, key, data in keyed.edges(keys=True, data=True):
        data["key"] = key
    writer, stream = GraphMLWriter(keyed), io.BytesIO()
    for edge in writer.xml.iter("edge"):
        del edge.attrib["id"]
    writer.dump(stream)
    return stream.getvalue().decode().rstrip()

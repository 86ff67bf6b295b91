"""The transport graph in two columns, the sources left and the targets right; or as a grid, if it has many maps."""

from __future__ import annotations

from collections import defaultdict
from statistics import fmean
from typing import TYPE_CHECKING

import numpy as np

import permstat.above as above
from permstat.checks.verdicts import scope
from permstat.views.graph_files import Names, narrowed
from permstat.views.palette import COLOURS, colour
from permstat.views.plot.canvas import new_axes, plain
from permstat.views.plot.grid import Edge, draw_grid

if TYPE_CHECKING:
    from matplotlib.axes import Axes

ROW = 0.42
"""Inches."""
_HEADINGS = {"perm": "permutations", "sub": "sequences"}
_DASHES = ("solid", (0, (5, 1.5)), (0, (1, 1)), (0, (5, 1.2, 1, 1.2)), (0, (2.5, 2.5)))


def _heights(edges: list[Edge]) -> tuple[dict[str, float], dict[str, float]]:
    """A height for each source and each target. Each moves to the mean of its neighbours, to spare crossings."""
    columns = [list(dict.fromkeys(edge[side] for edge in edges)) for side in (0, 1)]
    for side in (1, 0) * 4:
        place = {node: k for k, node in enumerate(columns[1 - side])}
        pull = {node: fmean(place[e[1 - side]] for e in edges if e[side] == node) for node in columns[side]}
        columns[side].sort(key=pull.__getitem__)
    rows = max(map(len, columns))
    left, right = ({node: (k + 0.5) * rows / len(nodes) for k, node in enumerate(nodes)} for nodes in columns)
    return left, right


def _ports(edges: list[Edge], side: int, mine: dict[str, float], theirs: dict[str, float]) -> dict[Edge, float]:
    """Where each edge meets its node on one side; the edges of a node fan out, so that none hides another."""
    fans = defaultdict[str, list[Edge]](list)
    for edge in sorted(edges, key=lambda edge: (theirs[edge[1 - side]], edge[2])):
        fans[edge[side]].append(edge)
    return {
        edge: mine[node] + (k - (len(fan) - 1) / 2) * min(0.14, 0.7 / len(fan))
        for node, fan in fans.items()
        for k, edge in enumerate(fan)
    }


def draw_graph(graph: above.TransportGraph, codes: Names = None, statistics: Names = None) -> Axes:
    """The axes of its picture. Unless it is narrowed to some names, it shows the codes and not the other maps."""
    graph = narrowed(graph, codes, statistics)
    edges: list[Edge] = [e[:3] for e in graph.news() if graph.graph.get("narrowed") or f"code:{e[2]}" in graph]
    keys = sorted({key for _, _, key in edges}, key=lambda key: (f"code:{key}" not in graph, key))
    checked = f"transports, for {scope(range(1, graph.graph['up_to'] + 1))}".replace("<=", "\u2264")
    if len(keys) > len(COLOURS):
        idle = {data["name"] for data in graph.nodes.values() if data["kind"] == "code"} - set(keys)
        return draw_grid(graph, edges, keys + sorted(idle), checked)
    left, right = _heights(edges)
    rows = max(len(left), len(right), 1)
    axes = new_axes(5.2, ROW * (rows + 1))
    axes.set(position=(0, 0, 1, 1), xlim=(-0.3, 1.3), ylim=(rows, -1))
    axes.set_axis_off()
    starts, ends = _ports(edges, 0, left, right), _ports(edges, 1, right, left)
    along, handles = np.linspace(0, 1, 60), {}
    for edge in edges:
        k = keys.index(edge[2])
        heights = starts[edge] + (ends[edge] - starts[edge]) * along**2 * (3 - 2 * along)
        dashes = _DASHES[k % len(_DASHES)]
        (handles[edge[2]],) = axes.plot(along, heights, color=colour(k), linestyle=dashes, linewidth=1.8)
        axes.plot([1], [ends[edge]], marker=">", markersize=4, color=colour(k))
    for column, x, align in ((left, -0.02, "right"), (right, 1.03, "left")):
        kinds = {graph.nodes[node]["kind"] for node in column}
        heading = plain(_HEADINGS.get(min(kinds), min(kinds))) if len(kinds) == 1 else ""
        axes.text(x, -0.5, heading, ha=align, va="center", fontsize=10, fontstyle="italic")
        for node, y in column.items():
            axes.text(
                x,
                y,
                plain(graph.nodes[node]["name"] if heading else node),
                ha=align,
                va="center",
                fontsize=11,
            )
    axes.text(0.5, -0.5, checked if edges else f"no {checked}", ha="center", va="center", fontsize=10)
    if keys:
        lines, names = [handles[key] for key in keys], [plain(f" {key}") for key in keys]
        axes.legend(lines, names, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False, handlelength=3)
    return axes

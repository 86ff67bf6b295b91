"""What `.plot()` draws."""

from __future__ import annotations

import os
from functools import singledispatch
from typing import TYPE_CHECKING, Any, TypedDict

from typing_extensions import Unpack

from permstat.algebra.maps import Map, MapLike
from permstat.algebra.values import IntSet
from permstat.catalog.paper.slices import Slices
from permstat.checks.distribution import Distribution
from permstat.errors import InputError
from permstat.families import Word
from permstat.language.registry import stats
from permstat.language.resolving import as_map, resolved
from permstat.options import show_keywords
from permstat.search.compare import compare
from permstat.search.screening.kinds import sizes_to_search
from permstat.views.graph_files import Names
from permstat.views.plot.arrows import draw_graph
from permstat.views.plot.canvas import finished, new_axes, plain
from permstat.views.plot.charts import draw_distribution
from permstat.views.result_tables import is_graph
from permstat.views.scenes import Scene, code_scene, grid_scene, slice_scene

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

CELL = 0.32
"""Inches."""


def _draw(scene: Scene) -> Axes:
    points = [item[:2] for item in (*scene.boxes, *scene.labels)] or [(0.0, 0.0)]
    (left, right), (bottom, top) = ((min(values) - 0.8, max(values) + 1.1) for values in zip(*points))
    axes = new_axes((right - left) * CELL, (top - bottom) * CELL)
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Circle, Patch, Rectangle

    axes.set(position=(0, 0, 1, 1), xlim=(left, right), ylim=(bottom, top - 0.4))
    axes.set_axis_off()
    shapes: list[Patch] = [
        Rectangle((x, y), width, height, facecolor=fill or "none", edgecolor=edge, linewidth=0.8)
        for x, y, width, height, fill, edge in scene.boxes
    ]
    shapes += [Circle((x, y), 0.22, color=colour) for x, y, colour in scene.dots]
    axes.add_collection(PatchCollection(shapes, match_original=True))
    for x, y, text, colour, align, subscript in scene.labels:
        body = f"${text}_{{{subscript}}}$" if subscript else plain(text)
        axes.text(x, y, body, color=colour, ha=align, va="center_baseline", fontsize=10)
    return axes


def beside_its_image(word: Word, code: MapLike) -> Scene:
    """The scene that marks each set of positions which the code transports here, and at all small sizes."""
    mapping = as_map(code, word.parent()) if isinstance(resolved(code), Map) else as_map(code)
    image, positions = mapping(word), set(range(1, len(word) + 1))
    pairs = sorted(
        compare(mapping, mapping, sizes_to_search(None, mapping.domain, default=6)[-1]).shared,
        key=lambda pair: list(stats).index(pair[0]),
    )
    values = {pair: stats[pair[0]](word) for pair in pairs if stats[pair[0]].set_valued}
    sets = {pair: value for pair, value in values.items() if isinstance(value, IntSet) and value <= positions}
    marks = {pair: sorted(value) for pair, value in sets.items() if value == stats[pair[1]](image)}
    return code_scene(word, image, mapping.name, marks)


@singledispatch
def _axes(subject: object, **options: Any) -> Axes:
    if not is_graph(subject):  # registering its class would import NetworkX
        raise InputError(f"the type {type(subject).__name__} has no picture")
    return draw_graph(subject, **options)


@_axes.register(Word)
def draw_word(word: Word, *, code: MapLike | None = None, labels: bool = True) -> Axes:
    return _draw(grid_scene(word, labels=labels) if code is None else beside_its_image(word, code))


@_axes.register(Slices)
def draw_slices(slices: Slices) -> Axes:
    return _draw(slice_scene(slices))


_axes.register(Distribution, draw_distribution)


class PlotOptions(TypedDict, total=False):
    """The keywords of `plot`. It passes on just those that it is given, so each subject refuses what is not its own."""

    code: MapLike | None
    labels: bool
    codes: Names
    statistics: Names


def plot(subject: object, path: str | os.PathLike[str] | None = None, **options: Unpack[PlotOptions]) -> Figure:
    """Draw a word, the slices of a permutation, a distribution or the transport graph.

    A word is drawn as dots on a grid. The distribution of one statistic is drawn as bars, and that of a pair as a heat
    map. Each of these objects also has a method ``plot``, which does the same.

    Parameters
    ----------
    subject : Word, Slices, Distribution or TransportGraph
        What to draw. Slices come from ``ps.codes.b.slices(pi)``.
    path : str or path, optional
        A file to save it in as well. Its name ends in ``.svg``, ``.png`` or ``.pdf``.
    code : str, Map or function, optional
        For a word only: draw it beside its image under this code, and mark the sets of positions that the code
        transports.
    labels : bool, optional
        For a word only: whether a permutation's grid shows the labels of its slices, which define the code b.
    codes : str, Map or list of these, optional
        For the graph only: show just the edges of these codes or maps.
    statistics : str, Statistic or list of these, optional
        For the graph only: show just the edges at these statistics.

    Returns
    -------
    matplotlib.figure.Figure
        The picture. A notebook displays it, and no window is opened.

    Raises
    ------
    InputError
        If the subject has no picture, a name is unknown, or the file has another ending or cannot be written.
    TypeError
        If an option is not one for this subject.
    LimitError
        If a word has more than 100 entries, or a statistic takes more than 300 values.
    PermstatError
        If matplotlib is not installed. The extra ``permstat[plot]`` brings it.

    Examples
    --------
    >>> import permstat as ps
    >>> figure = ps.plot(ps.Permutation("2413"), labels=False)
    >>> ps.plot(ps.distribution("des", ps.Permutations(4))).axes[0].get_xlabel()
    'des'
    """
    return finished(_axes(subject, **options), path)


show_keywords(plot, dict.fromkeys(PlotOptions.__annotations__) | {"labels": True})

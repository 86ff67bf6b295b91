"""What `.plot()` draws."""

from __future__ import annotations

from functools import singledispatch
from typing import TYPE_CHECKING, Any

from permstat.algebra.maps import MapLike
from permstat.algebra.values import IntSet
from permstat.atomic import Target
from permstat.catalog.paper.slices import Slices
from permstat.checks.distribution import Distribution
from permstat.errors import InputError
from permstat.families import Word
from permstat.language.registry import stats
from permstat.language.resolving import as_map
from permstat.search.compare import compare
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
    """The scene that marks each set of positions which the code transports here, and for all n <= 6."""
    mapping = as_map(code)
    image, positions = mapping(word), set(range(1, len(word) + 1))
    pairs = sorted(compare(mapping, mapping, up_to=6).shared, key=lambda pair: list(stats).index(pair[0]))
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
def _(word: Word, *, code: MapLike | None = None, labels: bool = True) -> Axes:
    return _draw(grid_scene(word, labels=labels) if code is None else beside_its_image(word, code))


@_axes.register(Slices)
def _(slices: Slices) -> Axes:
    return _draw(slice_scene(slices))


_axes.register(Distribution, draw_distribution)


def plot(subject: object, path: Target | None = None, **options: object) -> Figure:
    """Draw a word, slices, a distribution or a transport graph, and return the matplotlib figure.

    With `path`, which ends in .svg, .png or .pdf, the picture is also written there. A word takes `code=`, to be
    drawn beside its image, and `labels=False`; a graph takes `codes=` and `statistics=`, to be narrowed.
    """
    return finished(_axes(subject, **options), path)

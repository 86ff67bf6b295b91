"""A distribution as bars, or a pair's as a heat map."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from permstat.algebra.values import Value, order, shown
from permstat.checks.distribution import Distribution, rows_of, words_counted
from permstat.errors import InputError, LimitError
from permstat.views.palette import colour
from permstat.views.plot.canvas import new_axes, plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

MAX_VALUES = 300
MAX_WRITTEN = 24
"""The values along a heat map's side up to which its cells show their counts."""


def _axis(distribution: Distribution, k: int) -> list[Value]:
    """One coordinate's values in order; for integers that lie close, with those between them."""
    values = sorted({row[k] for row, _ in rows_of(distribution)}, key=order)
    if len(values) > MAX_VALUES:
        raise LimitError(f"{distribution.names[k]} takes {len(values):,} values, and a picture shows {MAX_VALUES}")
    if isinstance(values[0], int) and values[-1] - values[0] < MAX_VALUES:
        return list(range(values[0], values[-1] + 1))
    return values


def _label(axis: Axis, values: list[Value], name: str, *, across: bool) -> None:
    step = -(-len(values) // 20) if isinstance(values[0], int) else 1
    texts = list(map(shown, values[::step]))
    upright = across and max(map(len, texts)) > 3
    axis.set_ticks(range(0, len(values), step), texts, rotation=90 * upright)
    axis.set_label_text(plain(name))


def _inches(values: list[Value], each: float) -> float:
    return max(4.5, each * (min(len(values), MAX_WRITTEN) if isinstance(values[0], int) else len(values)))


def _bars(distribution: Distribution) -> Axes:
    values, counts = _axis(distribution, 0), dict(rows_of(distribution))
    axes = new_axes(_inches(values, 0.33), 3.6)
    axes.bar(range(len(values)), [float(counts.get((value,), 0)) for value in values], color=colour(0))
    _label(axes.xaxis, values, distribution.names[0], across=True)
    axes.set_ylabel("count")
    axes.locator_params(axis="y", integer=True)
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def _heat_map(distribution: Distribution) -> Axes:
    across, up = _axis(distribution, 0), _axis(distribution, 1)
    most = max(distribution.values())
    written = max(len(across), len(up)) <= MAX_WRITTEN and most < 10**9
    axes = new_axes(1.25 * _inches(across, 0.14 + 0.075 * len(shown(most)) * written) + 1, _inches(up, 0.32))
    from matplotlib.colors import LogNorm

    grid = np.array([[float(distribution.get((x, y), np.nan)) for x in across] for y in up])
    scale = LogNorm(1, max(float(most), 10))
    image = axes.imshow(grid, origin="lower", aspect="auto", cmap="viridis", norm=scale, interpolation="nearest")
    axes.figure.colorbar(image, label="count", fraction=0.05)
    for (x, y), count in distribution.items() if written else ():
        ink = "white" if scale(count) < 0.55 else "black"
        axes.text(across.index(x), up.index(y), str(count), ha="center", va="center", color=ink, fontsize=8)
    _label(axes.xaxis, across, distribution.names[0], across=True)
    _label(axes.yaxis, up, distribution.names[1], across=False)
    return axes


def draw_distribution(distribution: Distribution) -> Axes:
    """The axes of its picture."""
    if not distribution or len(distribution.names) > 2:
        raise InputError("a picture shows the values of one statistic or of two, on at least one word")
    axes = _bars(distribution) if len(distribution.names) == 1 else _heat_map(distribution)
    axes.set_title(plain(words_counted(distribution)), fontsize=11)
    return axes

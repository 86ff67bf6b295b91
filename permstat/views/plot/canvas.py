"""Making and saving matplotlib figures, with no window and no global state."""

from __future__ import annotations

import io
import os
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, cast

from permstat.atomic import Target, write_atomically
from permstat.errors import InputError, PermstatError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

PICTURE_ENDINGS = (".svg", ".png", ".pdf")
_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


def rendered(figure: Figure, kind: str) -> bytes:
    """The figure's file. Equal figures give equal bytes."""
    import matplotlib

    stream = io.BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "permstat"}):
        figure.savefig(stream, format=kind, dpi=130, bbox_inches="tight", facecolor="white", metadata=_UNDATED[kind])
    return stream.getvalue()


@cache
def _figure_type() -> type[Figure]:
    try:
        from matplotlib.figure import Figure
    except ImportError as error:
        raise PermstatError("pictures need matplotlib: install it, or permstat with its extra `plot`") from error

    class Picture(Figure):
        def _repr_png_(self) -> bytes:
            """A notebook shows it even if pyplot was never imported."""
            return rendered(self, "png")

    return Picture


def new_axes(width: float, height: float) -> Axes:
    """The axes of a new figure of this many inches."""
    return _figure_type()(figsize=(width, height)).add_subplot()


def plain(text: str) -> str:
    """Text that matplotlib will not take for mathematics."""
    return text.replace("$", r"\$")


def finished(axes: Axes, path: Target | None) -> Figure:
    """The figure, after saving it if there is a path."""
    figure = cast("Figure", axes.figure)
    if path is not None:
        if (ending := Path(path).suffix.lower()) not in PICTURE_ENDINGS:
            raise InputError(f"a picture's name ends in {', '.join(PICTURE_ENDINGS)}, and {os.fspath(path)} does not")
        write_atomically(path, rendered(figure, ending[1:]))
    return figure

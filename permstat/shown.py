"""Displaying in Jupyter and in Sage, for whatever has a view."""

from __future__ import annotations

import os

import permstat.above as above


class Shown:
    """Displays itself in Jupyter, and under Sage's `latex`."""

    __slots__ = ()

    def _latex_(self) -> str:
        return above.latex(self)

    def _repr_html_(self) -> str | None:
        return above.html(self)

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


class Drawn(Shown):
    """Has a picture too."""

    __slots__ = ()

    def plot(self, path: str | os.PathLike[str] | None = None, **options: object) -> above.Figure:
        """The picture, as a matplotlib figure. With `path` (.svg, .png or .pdf) it is also written there."""
        return above.plot(self, path, **options)

"""Displaying in Jupyter and in Sage, for whatever has a view."""

from __future__ import annotations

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

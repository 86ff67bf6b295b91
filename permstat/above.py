"""The one door from lower layers to higher ones, for methods such as `pi.plot()` and `theorem.check()`.

It opens only when such a method is called, so imports still run one way, and `import permstat` stays quick.
"""

from __future__ import annotations

import os
from importlib import import_module
from typing import Any

HOMES = {
    "checks.bijection": ["bijective"],
    "checks.classes": ["equidistribution_classes", "unexplained"],
    "checks.comparison": ["Comparison", "compare"],
    "checks.distribution": ["Distribution", "distribution"],
    "checks.equidistribution": ["equidistributed"],
    "checks.explanation": ["explain"],
    "checks.graph": ["transport_graph"],
    "checks.identification": ["identify"],
    "checks.known_codes": ["find_codes"],
    "checks.partners": ["extend", "partners"],
    "checks.possible_codes": ["count_codes", "forced"],
    "checks.theorems": ["check_theorem"],
    "checks.transport": ["transports"],
    "checks.verdicts": ["Counterexample", "Verdict"],
    "views.export": ["export"],
    "language.from_findstat": ["from_findstat"],
    "views.to_findstat": ["to_findstat"],
    "views.notebook": ["html", "latex"],
    "views.pictures": ["plot"],
    "views.tikz": ["tikz"],
}


def above(name: str) -> Any:
    """A function or class of the checks or the views."""
    home = next(module for module, names in HOMES.items() if name in names)
    return getattr(import_module(f"permstat.{home}"), name)


class Shown:
    """Displays itself in Jupyter, and under Sage's `latex`."""

    __slots__ = ()

    def _latex_(self) -> Any:
        return above("latex")(self)

    def _repr_html_(self) -> Any:
        return above("html")(self)

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


class Drawn(Shown):
    """Has a picture too."""

    __slots__ = ()

    def plot(self, path: str | os.PathLike[str] | None = None, **options: Any) -> Any:
        """The picture, as a matplotlib figure. With `path` (.svg, .png or .pdf) it is also written there."""
        return above("plot")(self, path, **options)

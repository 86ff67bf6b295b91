"""Displaying in Jupyter and in Sage, for whatever has a view."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import permstat.above as above

if TYPE_CHECKING:
    from matplotlib.figure import Figure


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

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        code: str | Callable[..., object] | None = None,
        labels: bool = True,
    ) -> Figure:
        """Draw a word as dots on a grid, or the slices of a permutation as columns of intervals.

        Parameters
        ----------
        path : str or path, optional
            A file to save it in as well. Its name ends in ``.svg``, ``.png`` or ``.pdf``.
        code : str, Map or function, optional
            For a word only: draw it beside its image under this code, and mark the sets of positions that the code
            transports.
        labels : bool, optional
            For a word only: whether a permutation's grid shows the labels of its slices, which define the code b.

        Returns
        -------
        matplotlib.figure.Figure
            The picture. A notebook displays it, and no window is opened.

        Raises
        ------
        InputError
            If the code is unknown, or the file has another ending or cannot be written.
        LimitError
            If the word has more than 100 entries.
        PermstatError
            If matplotlib is not installed. The extra ``permstat[plot]`` brings it.

        Examples
        --------
        >>> import permstat as ps
        >>> figure = ps.Permutation("2413").plot(code="b")
        >>> figure = ps.codes.b.slices("2413").plot()
        """
        given: dict[str, Any] = {} if code is None else {"code": code}  # slices refuse either option, even as a default
        if labels is not True:
            given["labels"] = labels
        return above.plot(self, path, **given)

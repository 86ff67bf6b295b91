"""Scenes as TikZ, which needs only `\\usepackage{tikz}`."""

from __future__ import annotations

from permstat.catalog.paper.slices import Slices
from permstat.errors import InputError
from permstat.families import Word
from permstat.views.escaping import latex_text
from permstat.views.scenes import Scene, grid_scene, slice_scene


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def as_tikz(scene: Scene) -> str:
    """A `tikzpicture` with cells of half a centimetre."""
    lines = [r"\begin{tikzpicture}[x=0.5cm, y=0.5cm, font=\footnotesize, inner sep=0pt]"]
    for x, y, width, height, fill, edge in scene.boxes:
        style = f"draw={_colour(edge)}" + (f", fill={_colour(fill)}" if fill else "")
        lines.append(rf"  \path[{style}] ({x:g},{y:g}) rectangle ++({width:g},{height:g});")
    lines += [rf"  \path[fill={_colour(colour)}] ({x:g},{y:g}) circle (0.22);" for x, y, colour in scene.dots]
    for x, y, text, colour, align, subscript in scene.labels:
        body = f"${text}_{{{subscript}}}$" if subscript else latex_text(text)
        style = f"text={_colour(colour)}" + ", anchor=east" * (align == "right")
        lines.append(rf"  \node[{style}] at ({x:g},{y:g}) {{{body}}};")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def tikz(subject: Word | Slices) -> str:
    r"""Draw a word on its grid, or the slices of a permutation, as TikZ code for a paper.

    The pictures are those of ``plot``. The code needs only ``\usepackage{tikz}``, and matplotlib is not used.

    Parameters
    ----------
    subject : Word or Slices
        A permutation, a sequence, or what ``ps.codes.b.slices(pi)`` returns.

    Returns
    -------
    str
        A ``tikzpicture`` environment.

    Raises
    ------
    InputError
        If it is neither a word nor slices.
    LimitError
        If the word has more than 100 entries.

    Examples
    --------
    >>> import permstat as ps
    >>> print(ps.tikz(ps.Permutation("21")))
    \begin{tikzpicture}[x=0.5cm, y=0.5cm, font=\footnotesize, inner sep=0pt]
    ...
    \end{tikzpicture}
    """
    if not isinstance(subject, Word | Slices):
        raise InputError(f"the type {type(subject).__name__} has no TikZ picture")
    return as_tikz(slice_scene(subject) if isinstance(subject, Slices) else grid_scene(subject))

"""Diagrams as boxes, dots and labels on a plane whose unit is one cell, for matplotlib and TikZ alike."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from permstat.catalog.paper.b import slices
from permstat.catalog.paper.slices import Slices, profiles
from permstat.errors import LimitError
from permstat.families import Permutation, SignedPermutation, Word
from permstat.families.kind import kind_of
from permstat.language.registry import codes
from permstat.views.palette import BLACK, GREY, PALE, colour

MAX_DRAWN = 100


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str | None = None
    edge: str = GREY


class Dot(NamedTuple):
    x: float
    y: float
    colour: str = BLACK


class Label(NamedTuple):
    x: float
    y: float
    text: str
    colour: str = BLACK
    align: str = "center"
    subscript: str = ""
    """If given, the label is mathematics of ours; otherwise it is plain text."""


@dataclass
class Scene:
    boxes: list[Box] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)


def _admit(n: int) -> None:
    if n > MAX_DRAWN:
        raise LimitError(f"words are drawn for n <= {MAX_DRAWN}, and n is {n:,}")


def slice_scene(found: Slices) -> Scene:
    """A column for each slice: its intervals white and labelled, its profile grey, and the newest entry a dot.

    The last entry has no slice, and stands alone. Under each entry's column are that entry, and the code's.
    """
    pi, scene = found.permutation, Scene()
    _admit(n := len(pi))
    scene.labels.append(Label(0.8 * n, n + 2.4, f"The slices of {pi}, and its code b"))
    for y, name, word in [(-1.3, "entry", pi), (-2.3, "b", codes.b(pi))]:
        scene.labels.append(Label(0.5, y, name, align="right"))
        scene.labels += [Label(1.6 * i, y, str(x)) for i, x in enumerate(word, 1)]
    scene.dots += [Dot(1.6 * i, x) for i, x in enumerate(pi, 1)]
    scene.labels += [Label(-0.9, y, str(y), align="right") for y in range(len(pi) + 1)]
    for i, (each, profile) in enumerate(zip(found, [(), *profiles(pi)])):
        x = 1.6 * i
        scene.labels.append(Label(x, len(pi) + 1.1, "U", subscript=str(i)))
        scene.boxes += [Box(x - 0.5, low - 0.5, 1, high - low + 1, PALE) for low, high in profile]
        for (low, high), label in each:
            scene.boxes.append(Box(x - 0.5, low - 0.5, 1, high - low + 1))
            scene.labels.append(Label(x, (low + high) / 2, str(label), colour(0)))
    return scene


def _add_grid(scene: Scene, word: Word, left: float) -> int:
    """A dot for each entry; it returns the height. A sequence's grid is the staircase of its allowed entries."""
    n, whole = len(word), isinstance(word, Permutation)
    low, high = (1, n) if whole else (min([0, *word]), max([n - 1, *word]))
    if is_other := kind_of(word.parent()).is_grown:
        low, high = (-n, n) if isinstance(word, SignedPermutation) else (min(word, default=0), max(word, default=0))
    _admit(n)
    if high - low > 2 * MAX_DRAWN:
        raise LimitError(f"a word is drawn only if its letters lie within {2 * MAX_DRAWN} of each other")
    for i, entry in enumerate(word, 1):
        top = high if whole or is_other else max(i - 1, entry)
        scene.boxes += [Box(left + i - 0.5, y - low + 0.5, 1, 1) for y in range(low, top + 1)]
        scene.dots.append(Dot(left + i, entry - low + 1))
        scene.labels.append(Label(left + i, -0.1, str(i)))
    scene.labels += [Label(left + 0.2, y - low + 1, str(y), align="right") for y in range(low, high + 1)]
    return high - low + 1


def grid_scene(word: Word, *, labels: bool = True) -> Scene:
    """The grid. For a permutation, column i also gives each value that is left its label in the slice U_i."""
    scene = Scene()
    _add_grid(scene, word, 0)
    for i, each in enumerate(slices(word)[1:] if labels and isinstance(word, Permutation) else (), 1):
        for (low, high), label in each:
            scene.labels += [Label(i, y, str(label), colour(label % 4)) for y in range(max(low, 1), high + 1)]
    return scene


def code_scene(word: Word, image: Word, code: str, marks: Mapping[tuple[str, str], Sequence[int]]) -> Scene:
    """A word beside its image, and under both a row for each transported pair, with its positions marked."""
    scene, n = Scene(), len(word)
    margin = 1.5 + 0.36 * max((len(target) for _, target in marks), default=0)
    for side, (drawn, left, title) in enumerate([(word, 0, "the word"), (image, n + max(margin, 3), f"under {code}")]):
        height = max(n, _add_grid(scene, drawn, left))
        scene.labels.append(Label(left + (n + 1) / 2, height + 1.2, title))
        for k, (pair, positions) in enumerate(marks.items()):
            y = -1.4 - k
            scene.labels.append(Label(left + 0.2, y, pair[side], align="right"))
            scene.boxes.append(Box(left + 0.5, y - 0.4, n, 0.8, edge=PALE))
            scene.dots += [Dot(left + i, y, colour(k)) for i in positions]
    return scene

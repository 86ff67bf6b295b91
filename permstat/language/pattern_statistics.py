"""From a pattern as callers write it to the statistic that counts it. To avoid one is to have none."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from permstat.algebra.occurrences import Occurrences
from permstat.algebra.statistics import Statistic
from permstat.errors import InputError
from permstat.families import Permutations, pattern_forms as forms
from permstat.families.foreign import is_from
from permstat.families.patterns import Barred, Pattern, Relations
from permstat.reading.integers import brief, integer, spelled
from permstat.reading.notices import notice


def _counting(function: str, given: object, *, adjacent: bool) -> Statistic:
    number = integer(given, "a pattern") if forms.is_number(given) else None
    if number == 0:
        raise InputError(forms.lost_zeros(number))
    letters = forms.read_letters(given if number is None else brief(number))
    name = f"{function}({spelled(letters)})"
    doubt = None if number is None else f"this is {name}, but {forms.lost_zeros(number)}"
    if doubt and sorted(letters) != list(range(1, len(letters) + 1)):  # on permutations, 21 cannot be meant for 021
        notice(doubt)
        doubt = None
    return Occurrences(name, forms.consecutive(letters) if adjacent else Pattern(letters), doubt)


def _dashed(found: Pattern) -> Statistic:
    return Occurrences(f"vincular({found.as_dashed()})", found)


def _meshed(found: Pattern) -> Statistic:
    return Occurrences(found.as_mesh(), found, on=Permutations())


def pattern(letters: object) -> Statistic:
    r"""The number of occurrences of a classical pattern: `pattern(132)` in text.

    A pattern that repeats a letter is defined on sequences only. Give theirs as text, which keeps leading zeros. A
    dash or an underline makes it vincular, and Permuta's patterns of every kind are taken. If some letters have a bar,
    it counts the occurrences of the others that are part of no occurrence of the whole.

    >>> pattern(r"3\bar{5}241")("3241"), pattern(r"3\bar{5}241")("35241")
    (1, 0)
    """
    if is_from(letters, "permuta", "MeshPatt"):
        return mesh(letters)
    if not forms.is_adorned(letters):
        return _counting("pattern", letters, adjacent=False)
    if isinstance(found := forms.adorned(letters), Barred):
        return Occurrences(f"pattern({found})", found, on=Permutations())
    return _dashed(found)


def consecutive(letters: object) -> Statistic:
    """The number of occurrences of a pattern, or of `relations`, in adjacent positions: `consecutive(132)` in text."""
    if isinstance(found := forms.own_pattern(letters), Relations):
        return relations(*found.signs, consecutive=True)
    return _counting("consecutive", letters, adjacent=True)


def vincular(dashed: str) -> Statistic:
    """The number of occurrences of a dashed pattern: `vincular(1-32)` in text.

    Letters with no dash between them must be adjacent. Past nine letters, separate them with spaces.
    """
    if is_from(dashed, "permuta", "MeshPatt"):
        return mesh(dashed)
    return pattern(dashed) if forms.is_adorned(dashed) else _dashed(forms.vincular(dashed))


def mesh(letters: object, boxes: Iterable[Sequence[int]] = ()) -> Statistic:
    """The number of occurrences of a mesh pattern in a permutation: `mesh(132, [(0, 2), (1, 1)])` in text.

    No entry may lie in one of the boxes. The box (column, row) has so many of the pattern's letters on its left, and
    so many below it, as in Permuta.

    >>> mesh("21", [(1, 0), (1, 1), (1, 2)])("62587314")  # the descents
    4
    """
    if is_from(letters, "permuta", "MeshPatt") and isinstance(found := forms.own_pattern(letters), Pattern):
        if boxes:
            raise InputError("Permuta's pattern has its boxes already: give no others")
        return _meshed(found)
    return _meshed(forms.mesh(letters, boxes))


def bivincular(letters: object, positions: Iterable[int] = (), values: Iterable[int] = ()) -> Statistic:
    """The mesh pattern that shades whole columns and rows: `bivincular(231, [1], [1])` in text.

    With i in `positions`, the i-th letter and the next are adjacent. With x in `values`, the letters x and x + 1 are
    consecutive integers. 0, and the pattern's length, stand for the edges of the permutation.

    >>> bivincular("12", [1], [1])("34125")  # the successions
    2
    """
    return _meshed(forms.bivincular(letters, positions, values))


def relations(*signs: str, consecutive: bool = False) -> Statistic:
    """The number of i < j < k at which s(i), s(j); s(j), s(k); and s(i), s(k) stand in three relations.

    Each is one of `< <= = != >= >`, or `-` for no condition, as is a third that is left out. In text it is
    `relations(>=, >=, >)`, or for adjacent positions `consecutive(relations(>, !=, -))`.

    >>> relations(">=", ">=", ">")("01100")
    4
    """
    found = Relations(forms.relations(*signs).signs, bool(consecutive))
    return Occurrences(repr(found), found)


COUNTING: dict[str, Callable[..., Statistic]] = {
    function.__name__: function for function in (pattern, consecutive, vincular, mesh, bivincular, relations)
}

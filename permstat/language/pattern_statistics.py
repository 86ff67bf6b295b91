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
    r"""The statistic that counts the occurrences of a classical pattern. In text it is ``pattern(132)``.

    An occurrence is a subsequence whose entries compare with each other as the pattern's letters do. A word avoids the
    pattern if it has none, and ``avoiding=`` takes this statistic and those of the other kinds of pattern.

    Parameters
    ----------
    letters : str, sequence of int, or a pattern of Permuta's
        The pattern, of at most 12 letters. Those of permutations count from 1, and those of sequences from 0. Write
        the latter as text, which keeps a leading zero. A pattern that repeats a letter is defined on sequences only.

        A dash or an underline makes the pattern ``vincular``. If some letters have a bar, as in ``r"3\bar{5}241"``,
        the statistic counts the occurrences of the other letters that are part of no occurrence of the whole.

    Returns
    -------
    Statistic
        The number of occurrences.

    Raises
    ------
    InputError
        If the letters are not a pattern.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.pattern("132")("1432"), ps.pattern("010")("0100")
    (3, 2)
    >>> barred = ps.pattern(r"3\bar{5}241")
    >>> barred("3241"), barred("35241")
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
    """The statistic that counts the occurrences of a pattern in adjacent positions. In text it is ``consecutive(132)``.

    Parameters
    ----------
    letters : str, sequence of int or Statistic
        The letters, as for ``ps.pattern``, or a result of ``ps.relations``.

    Returns
    -------
    Statistic
        The number of occurrences.

    Raises
    ------
    InputError
        If the letters are not a pattern.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.consecutive("132")("1432"), ps.pattern("132")("1432")
    (1, 3)
    """
    if isinstance(found := forms.own_pattern(letters), Relations):
        return relations(*found.signs, consecutive=True)
    return _counting("consecutive", letters, adjacent=True)


def vincular(dashed: str) -> Statistic:
    r"""The statistic that counts the occurrences of a vincular (dashed) pattern. In text it is ``vincular(1-32)``.

    Letters with no dash between them must be adjacent in the word. So a pattern with no dash at all is consecutive.

    Parameters
    ----------
    dashed : str
        The pattern, such as ``"2-41-3"`` or ``r"2\underline{41}3"``. Past nine letters, separate them with spaces.

    Returns
    -------
    Statistic
        The number of occurrences.

    Raises
    ------
    InputError
        If the text is not a pattern.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.vincular("1-32")("1432")  # 143 and 132, but not 142
    2
    """
    if is_from(dashed, "permuta", "MeshPatt"):
        return mesh(dashed)
    return pattern(dashed) if forms.is_adorned(dashed) else _dashed(forms.vincular(dashed))


def mesh(letters: object, boxes: Iterable[Sequence[int]] = ()) -> Statistic:
    """The statistic that counts the occurrences of a mesh pattern in a permutation.

    Draw an occurrence of k letters as points in the plane. The lines through them cut the plane into (k + 1)^2 boxes.
    The occurrence counts only if no entry of the permutation lies in a shaded box. In text, write
    ``mesh(132, [(0, 2), (1, 1)])``.

    Parameters
    ----------
    letters : str, sequence of int, or Permuta's MeshPatt
        The classical pattern. A ``MeshPatt`` brings its own boxes.
    boxes : iterable of pairs of int, optional
        The shaded boxes. The box (c, r) has c of the pattern's letters on its left and r below it, as in Permuta.

    Returns
    -------
    Statistic
        The number of occurrences.

    Raises
    ------
    InputError
        If the letters are not a permutation, or a box lies outside the grid.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.mesh("21", [(1, 0), (1, 1), (1, 2)])("62587314")  # the descents
    4
    """
    if is_from(letters, "permuta", "MeshPatt") and isinstance(found := forms.own_pattern(letters), Pattern):
        if boxes:
            raise InputError("Permuta's pattern has its boxes already: give no others")
        return _meshed(found)
    return _meshed(forms.mesh(letters, boxes))


def bivincular(letters: object, positions: Iterable[int] = (), values: Iterable[int] = ()) -> Statistic:
    """The statistic that counts the occurrences of a bivincular pattern in a permutation.

    Some letters of an occurrence must be adjacent in position, and some in value. This is the mesh pattern that shades
    whole columns and rows. In text, write ``bivincular(231, [1], [1])``.

    Parameters
    ----------
    letters : str or sequence of int
        The classical pattern, of k letters.
    positions : iterable of int, optional
        With i here, the i-th letter and the next are adjacent. With 0 the occurrence starts at the first position,
        and with k it ends at the last.
    values : iterable of int, optional
        With x here, the letters x and x + 1 stand for consecutive integers. With 0 the least entry of the occurrence
        is 1, and with k its largest is n.

    Returns
    -------
    Statistic
        The number of occurrences.

    Raises
    ------
    InputError
        If the letters are not a permutation, or a position or a value is not in 0..k.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.bivincular("12", positions=[1], values=[1])("34125")  # the successions, 34 and 12
    2
    """
    return _meshed(forms.bivincular(letters, positions, values))


def relations(*signs: str, consecutive: bool = False) -> Statistic:
    """The statistic that counts the triples i < j < k at which a subexcedant sequence s satisfies three relations.

    The first relation is between s(i) and s(j), the second between s(j) and s(k), and the third between s(i) and s(k).
    In text, write ``relations(>=, >=, >)``, or for adjacent positions ``consecutive(relations(>, !=, -))``.

    Parameters
    ----------
    *signs : str
        Two or three of ``<``, ``<=``, ``=``, ``!=``, ``>=``, ``>`` and ``-``. The last of these sets no condition, and
        stands for a third sign that is left out.
    consecutive : bool, optional
        Whether the three positions must be adjacent.

    Returns
    -------
    Statistic
        The number of such triples.

    Raises
    ------
    InputError
        If a sign is unknown, or there are not two or three.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.relations(">=", ">=", ">")("01100")
    4
    """
    found = Relations(forms.relations(*signs).signs, bool(consecutive))
    return Occurrences(repr(found), found)


COUNTING: dict[str, Callable[..., Statistic]] = {
    function.__name__: function for function in (pattern, consecutive, vincular, mesh, bivincular, relations)
}

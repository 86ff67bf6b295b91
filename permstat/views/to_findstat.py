"""A statistic or a map in FindStat's text format, `[2,1,3] => 1`."""

from __future__ import annotations

import os

from permstat.algebra.entry import require
from permstat.algebra.maps import Map
from permstat.algebra.statistics import StatisticLike, value_kind
from permstat.algebra.values import shown
from permstat.atomic import write_atomically
from permstat.checks.check import sizes_for
from permstat.errors import InputError
from permstat.evaluation.arrays import to_list
from permstat.families import FamilyLike, Word
from permstat.language.families import as_family
from permstat.language.parse import parse
from permstat.language.sides import as_side
from permstat.search.screening.small_words import SmallWords


def _bracketed(word: Word) -> str:
    return f"[{','.join(map(str, word))}]"


def to_findstat(
    subject: StatisticLike | Map,
    up_to: int | None = None,
    *,
    on: FamilyLike | None = None,
    path: str | os.PathLike[str] | None = None,
) -> str:
    """List the values of a statistic or a map in the text format of the FindStat database.

    The text can be pasted into a search at FindStat; nothing is sent anywhere. FindStat has no set values. They are
    written here in braces, which ``from_findstat`` reads back.

    Parameters
    ----------
    subject : str, Statistic, Map or function
        One statistic or map, such as ``"maj"`` or ``"inverse"``. A plain function is taken for a statistic.
    up_to : int, optional
        Every size n from 1 to this one is listed. The default, 6, gives 873 permutations, which is within the 1000
        values that a search at FindStat may have.
    on : Family or str, optional
        The words to list, such as ``"perm(231)"``. By default a map's domain; for a statistic the permutations, if it
        is defined there.
    path : str or path, optional
        A file to write the text to as well.

    Returns
    -------
    str
        A line ``word => value`` for each word.

    Raises
    ------
    InputError
        If several statistics are given, the values are tuples, or the file cannot be written.
    LimitError
        If a family has more than 400,000 words of one size. For all permutations, that means n > 9.

    Examples
    --------
    >>> import permstat as ps
    >>> print(ps.to_findstat("des", 2))
    [1] => 0
    [1,2] => 0
    [2,1] => 1
    """
    found = parse(subject) if isinstance(subject, str) and ":" not in subject else subject
    if isinstance(found, Map):
        family = found.domain if on is None else as_family(on)
        require(found, family)
    else:
        side = as_side(found, on)
        if len(side.statistics) > 1:
            raise InputError(f"FindStat's format holds one statistic, and {side.label} is a tuple")
        (found,), family = side.statistics, side.family
        if value_kind(found) == "tuple":
            raise InputError(f"FindStat's format holds integers, and {found} is a tuple")
    lines = []
    for block in SmallWords(sizes_for(up_to, family, default=6), family).blocks(family):
        if block.size:
            if isinstance(found, Map):
                values = map(_bracketed, block.image(found).words())
            else:
                values = map(shown, to_list(block.values(found)))
            lines += [f"{_bracketed(word)} => {value}" for word, value in zip(block.words(), values)]
    if path is not None:
        write_atomically(path, "".join(f"{line}\n" for line in lines))
    return "\n".join(lines)

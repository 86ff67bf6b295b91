"""A statistic or a map in FindStat's text format, `[2,1,3] => 1`."""

from __future__ import annotations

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
from permstat.reading.files import Source
from permstat.search.sifting.small_words import SmallWords


def _bracketed(word: Word) -> str:
    return f"[{','.join(map(str, word))}]"


def to_findstat(
    subject: StatisticLike | Map, up_to: int | None = None, *, on: FamilyLike | None = None, path: Source | None = None
) -> str:
    """A statistic or a map on all words with n <= up_to, a line a word. With `path` it is also written there.

    The default, 6, gives 873 lines, within the 1000 values that a query to FindStat may have. FindStat has no
    set values; those are written in braces, which `from_findstat` reads.

    >>> print(to_findstat("des", 2))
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

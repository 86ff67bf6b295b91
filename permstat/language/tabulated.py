"""Statistics and maps that are known only by a table of their values."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NoReturn, TypeVar

import numpy as np

from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic, checked
from permstat.algebra.values import Value, shown
from permstat.errors import InputError
from permstat.families import Family, FamilyLike, Permutations, Word
from permstat.language.families import as_family, likely_family
from permstat.reading.integers import brief

ValueTable = Mapping[Any, object] | Iterable[tuple[object, object]]
V = TypeVar("V")


def _family_of(words: Iterable[object]) -> Family:
    return next((family for word in words if (family := likely_family(word)) is not Permutations()), Permutations())


def _pairs(table: ValueTable) -> list[tuple[object, object]]:
    try:
        pairs = [(word, value) for word, value in (table.items() if isinstance(table, Mapping) else table)]
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError(f"a table is a dict from words to values, not {brief(table)}") from None
    if not pairs:
        raise InputError("the table is empty")
    return pairs


def _whole(value: object) -> object:
    """2 for 2.0, as a data frame holds it. A float so large that it may have been rounded is left to be refused."""
    if isinstance(value, float | np.floating):
        return int(value) if float(value).is_integer() and abs(np.spacing(value)) <= 1 else value
    return value


class _Table(dict[Word, V]):
    def add(self, word: Word, value: V) -> None:
        if self.setdefault(word, value) != value:
            raise InputError(f"the table gives {word} two values, {shown(self[word])} and {shown(value)}")

    def __missing__(self, word: Word) -> NoReturn:
        raise InputError("its table has no such word; unregister it to run a search past its table")


class TableStatistic(Statistic):
    r"""A statistic from a dict, or from pairs, of word and value. Any other word is an error.

    Attributes
    ----------
    table : dict
        The value of each listed word.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.from_findstat("[1,2] => 0\n[2,1] => 7").table
    {[1, 2]: 0, [2, 1]: 7}
    """

    table: _Table[Value]

    def __init__(self, table: ValueTable, on: FamilyLike | None = None, name: str = "table") -> None:
        pairs = _pairs(table)
        self.name, self.table = name, _Table()
        self.on = _family_of(word for word, _ in pairs[:100]) if on is None else as_family(on).of_size(None)
        for word, value in pairs:
            element = self.on(word)
            self.table.add(element, checked(self, _whole(value), element))

    def evaluate(self, word: Word) -> Value:
        return self.table[word]


class TableMap(Map):
    r"""A map from a dict, or from pairs, of word and image. Any other word is an error.

    Attributes
    ----------
    table : dict
        The image of each listed word.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.from_findstat("[1,2] => [2,1]\n[2,1] => [1,2]").table
    {[1, 2]: [2, 1], [2, 1]: [1, 2]}
    """

    table: _Table[Word]

    def __init__(self, table: ValueTable, on: FamilyLike | None = None, name: str = "table") -> None:
        pairs = _pairs(table)
        self.name, self.table = name, _Table()
        self.on = _family_of(word for word, _ in pairs[:100]) if on is None else as_family(on).of_size(None)
        self.to = _family_of(image for _, image in pairs[:100])
        for word, image in pairs:
            element = self.on(word)
            self.table.add(element, self.to.of_size(element.size())(image))

    def apply(self, word: Word) -> Word:
        return self.table[word]

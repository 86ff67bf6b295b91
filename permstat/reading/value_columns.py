"""Which cell of a table's rows is the word, and which the value."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from permstat.errors import InputError
from permstat.reading.integers import brief, integer
from permstat.reading.layouts import INDEX_NAMES
from permstat.reading.lines import Line, Tell, counts_up, split, unquoted, without_decimals
from permstat.reading.pasted import narrow

Pair = tuple[Line, str]
"""A line with its word for text, and the text of its value."""
Choice = int | str | None
AsWord = Callable[[str], Sequence[int] | None]
"""The word that a cell could be."""

SAMPLE = 200
MAX_COLUMNS = 1000
WORD_NAMES = ("word", "words", "perm", "permutation", "permutations", "pi", "sigma", "sequence", "element", "object")
VALUE_NAMES = ("value", "values", "val", "stat", "statistic")

_SIZES = ("n", "size", "length", "len")
_SEPARATORS = ("=>", "->", "\u2192", "\u21a6", "\t", ";", ",", ":", " ")
_VALUE = re.compile(r"[-+]?[0-9]+(?:,0{1,2})?|\{[^{}]*\}|\[[^][]*\]")
_HOW = "name the columns with --word-column and --value-column (word_column= and value_column= in Python)"


def separator_of(lines: list[Line]) -> str:
    """The first of the separators, in the order of their strength, that splits most of the lines."""
    sample = [line.text.rstrip(",; \t") for line in lines[:SAMPLE]]
    return next((s for s in _SEPARATORS if 2 * sum(len(split(text, s)) > 1 for text in sample) > len(sample)), " ")


def cells_of(line: Line, separator: str) -> list[str]:
    """The cells of a line, less their quotes and the empty ones at the end."""
    cells = list(map(unquoted, split(line.text.rstrip(",; \t"), separator)))
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _most(cells: list[str], test: Callable[[str], object]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


@dataclass
class _Grid:
    """A table's cells. Columns are judged by most of their cells, so a damaged cell is refused and not avoided."""

    lines: list[Line]
    rows: list[list[str]]
    names: list[str]
    width: int
    as_word: AsWord

    @cached_property
    def sample(self) -> list[list[str]]:
        """The columns of some rows from all over the table."""
        rows = self.rows[:: len(self.rows) // SAMPLE + 1]
        return [[row[k] if k < len(row) else "" for row in rows] for k in range(self.width)]

    def label(self, k: int) -> str:
        return f"{k + 1} ({self.names[k]})" if self.names and self.names[k] else str(k + 1)

    def named(self, names: tuple[str, ...], among: list[int]) -> list[int]:
        return [k for k in among if self.names and self.names[k].lower() in names]

    def chosen(self, choice: int | str) -> int:
        if isinstance(choice, str) and self.names.count(narrow(choice)) == 1:
            return self.names.index(narrow(choice))
        if isinstance(choice, str) and not re.fullmatch("[0-9]{1,9}", choice):
            raise InputError(f"no single column is named {brief(choice)}: the header has {brief(self.names)}")
        if not 1 <= (k := int(choice) if isinstance(choice, str) else integer(choice, "a column")) <= self.width:
            raise InputError(f"there is no column {brief(k)}: they run from 1 to {self.width}")
        return k - 1

    def word_columns(self) -> list[int]:
        """The columns in which most rows have a word of their own."""
        found, read = [], cache(self.as_word)
        for k, column in enumerate(self.sample):
            words = {word for word in map(read, column) if word is not None}
            kinds = Counter(map(type, words))
            if any(len(word) > 1 for word in words) and 2 * max(kinds.values()) > len(set(zip(*self.sample))):
                found.append(k)
        return found

    def value_columns(self, word: int) -> list[int]:
        """The columns of values, less row numbers and sizes."""
        found = [
            k
            for k, column in enumerate(self.sample)
            if k != word and _most(list(filter(None, column)), lambda cell: _VALUE.fullmatch(without_decimals(cell)))
        ]
        named = self.named(VALUE_NAMES, list(range(self.width)))
        if len(named) == 1 and named != [word]:
            return named
        sizes = [str(len(self.as_word(cell) or ())) for cell in self.sample[word]]
        firsts = [without_decimals(row[0]) if row else "" for row in self.rows]
        counts = len(firsts) > 2 and counts_up(firsts)
        index = [0] if counts or self.named(INDEX_NAMES, [0]) else []
        sized = [k for k in found if list(map(without_decimals, self.sample[k])) == sizes]
        idle = index + (self.named(_SIZES, sized) if self.names else sized)
        numeric = [k for k in range(self.width) if k != word and _most(self.sample[k], lambda cell: cell[:1].isdigit())]
        # With no column of integers, the first of other numbers is taken, so that the refusal names its value.
        return [k for k in found if k not in idle or self.width == 2] or [k for k in numeric if k not in idle][:1]


def _spread(grid: _Grid, tell: Tell) -> list[Pair] | None:
    """Rows that give each entry of the word a cell, and have the value first or last."""
    rows = list(zip(grid.lines, grid.rows))
    if len(rows) < 2 or grid.width < 3 or not all(row and all(row) for _, row in rows):
        return None
    readings = {
        "last": [(line.saying(f"[{','.join(row[:-1])}]"), row[-1]) for line, row in rows],
        "first": [(line.saying(f"[{','.join(row[1:])}]"), row[0]) for line, row in rows],
        "no": [(line.saying(f"[{','.join(row)}]"), "") for line, row in rows],
    }
    fitting = [end for end, pairs in readings.items() if all(grid.as_word(line.text) for line, _ in pairs)]
    named = [end for end, k in (("first", 0), ("last", grid.width - 1)) if grid.named(VALUE_NAMES, [k])]
    if len(ends := named or fitting) != 1 or ends == ["no"]:
        return None
    tell(grid.lines[0].says(f"the {ends[0]} cell of each row is taken for the value, and the others for the word"))
    return readings[ends[0]]


def _chain(grid: _Grid, tell: Tell) -> list[Pair]:
    """FindStat's `word => image => value`."""
    for line, row in zip(grid.lines, grid.rows):
        if len(row) != grid.width or not all(cell.startswith(("[", "{", "(")) for cell in row[1:-1]):
            raise InputError(line.says(f"{brief(line.text)} is not a chain of {grid.width - 1} arrows like the rest"))
    tell(grid.lines[0].says("the steps between each word and its last value are skipped"))
    return [(line.saying(row[0]), row[-1]) for line, row in zip(grid.lines, grid.rows)]


def _single(grid: _Grid, found: list[int], role: str) -> int:
    if len(found) > 1:
        columns = " or ".join(map(grid.label, found[:10]))
        raise InputError(grid.lines[0].says(f"the {role} could be in column {columns}: {_HOW}"))
    return found[0]


def header_of(headings: list[Line], separator: str, width: int) -> list[str]:
    """The names of the columns, if the last heading has one for each. That of an index may be missing."""
    names = cells_of(headings[-1], separator) if headings else []
    return names if len(names) == width else ["", *names] if len(names) == width - 1 > 1 else []


def pick(
    lines: list[Line], headings: list[Line], as_word: AsWord, word_at: Choice, value_at: Choice, tell: Tell
) -> list[Pair] | None:
    """The word and the value of each line, or None if no column holds words and another values."""
    separator = separator_of(lines)
    rows = [cells_of(line, separator) for line in lines]
    width = Counter(map(len, rows)).most_common(1)[0][0]
    most = max(map(len, rows))
    spread = _Grid(lines, rows, header_of(headings, separator, most), most, as_word)
    if not 1 < spread.width <= MAX_COLUMNS:
        return None
    grid = spread if spread.names else _Grid(lines, rows, header_of(headings, separator, width), width, as_word)
    if separator == "=>" and width > 2 and word_at is value_at is None:
        return _chain(grid, tell)
    value = None if value_at is None else grid.chosen(value_at)
    words = [k for k in grid.word_columns() if k != value] if word_at is None else [grid.chosen(word_at)]
    if not words:
        return _spread(spread, tell) if value is None else None
    if len(words) > 1 and grid.width == 2 and grid.sample[1][0].startswith("["):
        return None  # a map
    word = _single(grid, grid.named(WORD_NAMES, words) or words, "word")
    if not (values := grid.value_columns(word) if value is None else [value]):
        return None
    if (value := _single(grid, values, "value")) == word:
        raise InputError(f"column {grid.label(word)} cannot hold both the word and the value")
    used = max(word, value) + 1
    for line, row in zip(lines, rows):
        # A cell too many or too few shifts the others, unless it is a note after them.
        notes = row[grid.width :] if len(row) > grid.width else [column[0] for column in grid.sample[len(row) :]]
        if len(row) < used or any(_VALUE.fullmatch(without_decimals(cell)) for cell in notes):
            raise InputError(line.says(f"{brief(line.text)} has {len(row)} cells, where {grid.width} are needed"))
    others = [k for k in range(spread.width) if k not in (word, value) and any(row[k : k + 1] > [""] for row in rows)]
    skipped = f", and column {', '.join(map(spread.label, others))} is skipped" if others else ""
    if (others or word > value) and (word_at is None or value_at is None):
        taken = f"the word is taken from column {grid.label(word)}, the value from column {grid.label(value)}"
        tell(lines[0].says(taken + skipped))
    return [(line.saying(row[word]), row[value]) for line, row in zip(lines, rows)]

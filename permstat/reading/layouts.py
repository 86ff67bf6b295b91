"""How words lie in a file: under column numbers, beside an index, down a column, or in two lines."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from permstat.errors import InputError
from permstat.reading.cycles import CALL
from permstat.reading.integers import brief
from permstat.reading.lines import NO_NUMBER, Line, Lines, Tell, counts_up, split, unquoted, without_decimals
from permstat.reading.notations import from_two_lines, row_entries

SAMPLE = 5
MAX_COLUMN = 100_000
MAX_REMARKS = 100

INDEX_NAMES = ("", "index", "idx", "id", "no", "no.", "unnamed: 0")
"""What a header has over a column of row numbers."""

_ENTRY = re.compile("0|[1-9][0-9]{0,5}")
_REMARKS = re.compile(r'[,;\t] ?"?(?:remark|note|comment|source|description)s?"?$', re.IGNORECASE)
_PROSE = re.compile(r'[^\W\d]{2}|"[^\W\d]')
_NO_REMARK = re.compile(rf'"?(?:\\|{CALL.pattern}|(?:{NO_NUMBER})"?$|[0-9]+[^\W\d])', re.IGNORECASE)
"""Markup, another word, and entries that are missing or mistyped."""
_INDEXED = re.compile(r"""["']?([0-9]{1,18})["']?(?: *[,;\t:)] *| +)(.*)""", re.DOTALL)


class Reader(NamedTuple):
    """What the words of a file are."""

    read: Callable[[str], object]
    """It raises InputError for text that is no word."""
    arrangements: bool
    """Whether they arrange 1..n, and so may come in two lines."""

    def takes(self, text: str) -> bool:
        try:
            self.read(text)
        except InputError:
            return False
        return True


def _cells(line: Line) -> list[str]:
    rows = (split(line.text, separator) for separator in "\t;, ")
    return list(map(unquoted, next((cells for cells in rows if len(cells) > 1), [line.text])))


def _reads(text: str, reader: Reader) -> bool:
    """Whether it is a word, or may prove to be one once the file's round brackets are settled."""
    listed = text.replace("(", "[").replace(")", "]") if text.count("(") == 1 else text
    return reader.takes(listed) or text.lstrip("\"'").startswith("(")


def without_remarks(lines: Iterable[Line], headings: list[Line], reader: Reader, tell: Tell) -> Iterator[Line]:
    """The lines less a last column that the header calls remarks, and less any cells of prose at their ends."""
    header = headings[-1].text if headings and _REMARKS.search(headings[-1].text) else ""
    is_told = False
    for line in lines:
        if (header or _PROSE.search(line.text)) and (word := _before_remarks(line.text, header, reader)):
            if not is_told:
                tell(line.says(f"the remarks after the words are skipped, such as {brief(line.text[len(word) + 1 :])}"))
            line, is_told = line.saying(word), True
        yield line


def _before_remarks(text: str, header: str, reader: Reader) -> str | None:
    for separator in ("\t", ";", ",", "  "):
        cells = split(text, separator)
        start = next((k for k, cell in enumerate(cells) if _PROSE.search(cell)), 0)
        rest = list(filter(None, cells[start:]))
        is_prose = len(rest) < MAX_REMARKS and all(_PROSE.search(cell) and not _NO_REMARK.match(cell) for cell in rest)
        if len(cells) == len(split(header, separator)) > 1 and cells[-1]:
            return text.removesuffix(cells[-1]).rstrip(",; \t")
        if start and is_prose and not reader.takes(text):
            return text[: text.index(cells[start])].rstrip(",; \t")
    return None


def _has_counter(coming: Iterable[Line], reader: Reader) -> bool:
    """Whether the lines are words only once a column of row numbers is taken off."""
    sample: list[Line] = []
    numbers: list[str] = []
    for line in islice(coming, SAMPLE):
        match = _INDEXED.fullmatch(line.text)
        if not (match and match[2] and counts_up(numbers := [*numbers, match[1]]) and _reads(match[2], reader)):
            break
        sample.append(line)
    if len(sample) < 2 or all(_reads(line.text, reader) for line in sample):
        return False
    return not all(_reads(" ".join(_cells(line)[::-1]), reader) for line in sample)  # Sage's codes run backwards


def _is_column_numbers(lines: Lines, reader: Reader) -> bool:
    """Whether the first line numbers the columns of the second, less its index if it has one."""
    if not (first := lines.first()) or not counts_up(cells := _cells(first)) or cells == ["1"]:
        return False
    rows = list(islice(lines.ahead(), 1, SAMPLE))
    if not rows or len(_cells(rows[0])) != len(cells):
        return bool(rows) and len(_cells(rows[0])) == len(cells) + 1 and _has_counter(rows, reader)
    return len(cells) > 1 or len({len(row.text) for row in rows}) == 1 or not _reads(first.text, reader)


def _entries(line: Line) -> list[int]:
    try:
        return row_entries(line.text)
    except InputError:
        return []


def _tell_of_a_top_row(lines: Lines, reader: Reader, numbers: bool, tell: Tell) -> None:
    """Name the other reading of a first line that is a word, but could be a header or positions."""
    top, *rows = map(_entries, islice(lines.ahead(), 3))
    first = next(lines.ahead())
    two_lines = reader.arrangements and len(top) > 1 and rows[1:] in ([], [top]) and rows and len(rows[0]) == len(top)
    if two_lines:
        other = "the top row of two-line notation: settle it with --notation two-line or one-line (notation= in Python)"
    elif numbers and not (reader.arrangements and rows[0] == top[:-2] + top[:-3:-1]):  # a listing in order
        other = "a header of column numbers: settle it with --header or --no-header (header= in Python)"
    else:
        return
    tell(first.says(f"{brief(first.text)} is read as a word, but could be {other}"))


def take_header(
    lines: Lines, headings: list[Line], reader: Reader, header: bool | None, notation: str | None, tell: Tell
) -> Line | None:
    """The header, if there is one. One of numbers is dropped from the lines; the `headings` are gone already."""
    heading = headings[-1] if headings else None
    if not (first := lines.first()) or header is False:
        return heading
    cells = _cells(first)
    if header and not heading:
        lines.skip()
        return first
    named = heading is not None and len(_cells(heading)) in (1, len(cells)) and "=" not in heading.text
    if not named and cells[0].lower() in INDEX_NAMES and counts_up(cells[1:]):
        numbers = certain = True
    else:
        numbers = not named and notation != "two-line" and _is_column_numbers(lines, reader)
        certain = numbers and (
            bool(header) or not _reads(first.text, reader) or _has_counter(islice(lines.ahead(), 1, None), reader)
        )
    if certain:
        tell(first.says(f"taken for a header of column numbers, and skipped: {brief(first.text)}"))
        lines.skip()
        return first
    top = _entries(first) if reader.arrangements and len(first.text) < 10_000 else []
    positions = notation is None and len(top) > 1 and top == list(range(1, len(top) + 1))
    if header is None and (positions or (numbers and not (notation and top))):
        _tell_of_a_top_row(lines, reader, numbers, tell)
    return heading


def _unindexed(lines: Iterable[Line], *, counted: bool = False, width: int | None = None) -> Iterator[Line]:
    """Each line less its first cell. A row that has lost its number must not lose an entry in its place."""
    expected = None
    for line in lines:
        if not (match := _INDEXED.fullmatch(line.text)) or not match[2].strip(',; \t"'):
            raise InputError(line.says(f"{brief(line.text)} is not a row number and a word"))
        if counted and expected not in (None, int(match[1])):
            raise InputError(line.says(f"the row number is {match[1]}, not {expected}; --index takes any numbers"))
        if width and len(_cells(line)) != width:
            raise InputError(line.says(f"the row has {len(_cells(line))} cells, and the header {width}"))
        expected = int(match[1]) + 1
        yield line.saying(match[2])


def without_index(lines: Lines, head: Line | None, reader: Reader, index: bool | None, tell: Tell) -> Iterable[Line]:
    """The lines less a first column of row numbers, such as pandas writes."""
    if index is not None or not (first := lines.first()):
        return _unindexed(lines) if index else lines
    names, match = _cells(head) if head else [], _INDEXED.fullmatch(first.text)
    named = len(names) == len(_cells(first)) > 1 and names[0].lower() in INDEX_NAMES if names else False
    if named and match and match[2] and _reads(match[2], reader):
        if [_cells(line)[0] for line in islice(lines.ahead(), 2)] == ["0", "0"] and _reads(first.text, reader):
            raise InputError(first.says("the first column may number the rows, or not: give --index or --no-index"))
        rows = _unindexed(lines, width=len(names))
    elif _has_counter(lines.ahead(), reader):
        rows = _unindexed(lines, counted=True)
    else:
        return lines
    tell(first.says("the first column is taken for row numbers, and skipped; --no-index (index=False) keeps it"))
    return rows


def in_integers(lines: Iterable[Line]) -> Iterator[Line]:
    """The lines with NumPy's `3.000e+00` written as 3. A word that a spreadsheet has rounded is left as it is."""
    for line in lines:
        if "." in line.text or "e" in line.text or "E" in line.text:
            rounded = re.fullmatch(r'"?[1-9]\.([0-9]*)[eE]\+?([0-9]{1,3})"?', line.text)
            if not (rounded and int(rounded[2]) > len(rounded[1])):
                line = line.saying(without_decimals(line.text))
        yield line


def down_a_column(lines: Lines, reader: Reader, numpy: bool, tell: Tell) -> Iterable[Line]:
    """One line in place of a word that has an entry on each, as NumPy saves a single word.

    A sequence is read so only in NumPy's format, for 0, 1, 2 may be what a spreadsheet left of 000, 001, 002.
    """
    if not (numpy or reader.arrangements):
        return lines
    first = lines.first()
    if not first or not first.text.isdigit() or (len(first.text) > 1 and _reads(first.text, reader)):
        return lines
    column = list(takewhile(lambda line: _ENTRY.fullmatch(line.text), islice(lines.ahead(), MAX_COLUMN)))
    if len(column) < 2 or next(islice(lines.ahead(), len(column), None), None):
        return lines
    whole = first.saying(" ".join(line.text for line in column))
    if not _reads(whole.text, reader):
        return lines
    if all(_reads(line.text, reader) for line in column):
        tell(first.says("each line is read as a word; if the column is one word, write it on one line"))
        return lines
    tell(first.says(f"the column of {len(column)} numbers is read as one word"))
    return [whole]


def paired(lines: Iterable[Line]) -> Iterator[Line]:
    """One line for each two of two-line notation."""
    rest = iter(lines)
    for top in rest:
        if (bottom := next(rest, None)) is None:
            raise InputError(top.says("the top row has no bottom row"))
        positions, entries = top.read(row_entries), bottom.read(row_entries)
        try:
            yield bottom.saying(str(from_two_lines(positions, entries)))
        except InputError as error:
            raise InputError(top.says(error)) from None

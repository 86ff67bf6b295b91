"""The lines of a file that hold data, and the cells of a line."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from decimal import Decimal
from itertools import chain, count, islice, tee
from typing import NamedTuple, TextIO, TypeVar

from permstat.errors import InputError, LimitError
from permstat.reading.cycles import CALL
from permstat.reading.integers import brief
from permstat.reading.pasted import MAX_LINE, narrow

T = TypeVar("T")
Tell = Callable[[str], object]

MAX_HEADING = 10
"""Lines of title and header that may come before the data."""
MAX_BREAKS = 100
"""Line breaks in one cell."""

NO_NUMBER = "nan|na|n/a|null|none|inf|infinity"

_OPEN_CELL = re.compile(r'(?![#%])(?:[^"]|"[^"]*")*?[,;\t] ?"(?:[^"]|"")*')
_CLOSED_CELL = re.compile(r'(?:[^"]|"")*"(?: ?[,;\t]|$)')
_BLANK = re.compile(r"""(?:[\s,;\x1a]|""|'')*(?:"?(?:#|%|//|```).*)?""", re.DOTALL)
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:VALUE|REF|NUM|NULL|DIV/0|SPILL)!)")
_LIKE_DATA = re.compile(
    rf"""=> | [=:]\s*[\[($]                        # a table's arrow, or a named word
    | [,;\t][ ]*"?-?[0-9]+"?[ ]*(?:[,;\t]|$)       # a cell that is a number
    | ^[^\W\d][0-9]{{3}} | ^[oil][0-9]+\b          # a letter typed for a digit, as in O1102363
    | ^(?:{NO_NUMBER}|[\u03b5\u03f5])"?\s*(?:[,;\t]|$)
    | ^(?:{CALL.pattern.replace(" ", "[ ]")}|array)[][(){{}}]+(?:[ ]?[0-9]|$)""",
    re.VERBOSE | re.IGNORECASE,
)
_DECIMAL = re.compile(r"(?<![\w.])(?:0|[1-9][0-9]{0,999})(?:\.[0-9]{0,999})?(?:[eE][-+]?0?[0-9]{1,2})?(?![\w.])")
_HAS_DECIMAL = re.compile(r"[0-9][.eE]")


class Line(NamedTuple):
    """Text, with its place in a file."""

    source: str
    number: int
    text: str

    def says(self, message: object) -> str:
        """A message about this line."""
        return f"{self.source}, line {self.number}: {message}"

    def saying(self, text: str) -> Line:
        """The same place, with other text."""
        return Line(self.source, self.number, text)

    def read(self, reader: Callable[[str], T]) -> T:
        """What `reader` makes of the text. An error names the line."""
        try:
            return reader(self.text)
        except InputError as error:
            raise type(error)(self.says(error)) from None


class Lines:
    """An iterator that can be read ahead. It keeps only what has been read ahead."""

    def __init__(self, lines: Iterable[Line]) -> None:
        (self._rest,) = tee(chain(lines), 1)  # the chain keeps it from sharing the buffer of another

    def __iter__(self) -> Iterator[Line]:
        return self._rest

    def ahead(self) -> Iterator[Line]:
        """The coming lines, which are still to come afterwards."""
        return copy(self._rest)

    def first(self) -> Line | None:
        """The coming line."""
        return next(self.ahead(), None)

    def skip(self) -> None:
        """Drop the coming line."""
        next(self._rest)


def numbered(stream: TextIO, name: str) -> Iterator[Line]:
    """Every line, less the spaces around it."""
    for number, text in zip(count(1), iter(lambda: stream.readline(MAX_LINE + 2), "")):
        if len(text) > MAX_LINE:
            text = text.removesuffix("\n")
        if len(text) > MAX_LINE:
            raise LimitError(Line(name, number, "").says(f"the line has more than {MAX_LINE:,} characters"))
        yield Line(name, number, narrow(text).strip())


def unbroken(source: Iterable[Line]) -> Iterator[Line]:
    """The lines, with one for each row that has a line break within a quoted cell, as CSV allows."""
    lines = Lines(source)
    for line in lines:
        while line.text.count('"') % 2 and len(line.text) < 10_000 and _OPEN_CELL.fullmatch(line.text):
            rest = [each.text for each in islice(lines.ahead(), MAX_BREAKS)]
            last = next((k for k, text in enumerate(rest) if '"' in text.replace('""', "")), None)
            if last is None or not _CLOSED_CELL.match(rest[last]):
                break
            line = line.saying(" ".join([line.text, *(each.text for each in islice(lines, last + 1))]))
        yield line


def uncommented(lines: Iterable[Line]) -> Iterator[Line]:
    """The lines that are not blank, less their comments."""
    for line in lines:
        text = line.text
        if "#" in text and (found := _SPREADSHEET_ERROR.match(text, text.find("#"))):
            raise InputError(line.says(f"{found[0]} is a spreadsheet's error, not a comment"))
        if text[:1].isdigit() or not _BLANK.fullmatch(text):
            yield line.saying(text.partition("#")[0].rstrip()) if "#" in text else line


def _could_be_a_word(digits: str) -> bool:
    return len(digits) > 4 or digits.startswith("0") or sorted(digits) == list("1234"[: max(3, len(digits))])


def _is_heading(line: str) -> bool:
    """Whether a line is words about the data, and cannot be data with a slip in it."""
    text = line.lstrip("\"' \t,;=*-")
    if not text[:1].isalpha() or _LIKE_DATA.search(text):
        return False
    numbers = re.findall(r"(?<![\w.:/-])[0-9]+(?![\w.:/-])", text)
    names = re.findall(r"[^\W\d]\w*", text)
    return len(numbers) <= len(names) and not any(len(x) > 2 and _could_be_a_word(x) for x in numbers)


def skip_headings(lines: Lines, name: str, tell: Tell) -> list[Line]:
    """Drop the title and the header in words that come before the data, tell of each, and return them."""
    headings: list[Line] = []
    while (line := lines.first()) and len(headings) < MAX_HEADING and _is_heading(line.text):
        tell(line.says(f"taken for a heading, and skipped: {brief(line.text)}"))
        headings.append(line)
        lines.skip()
    if not line and headings:
        raise InputError(f"{name} has only headings, from line 1 to line {headings[-1].number}, and no data")
    if not line:
        tell(f"{name} is empty")
    return headings


def split(text: str, separator: str) -> list[str]:
    """The cells between separators that stand outside brackets and quotes. A space stands for any run of them."""
    cells, start, depth, quoted = [], 0, 0, False
    between = r"\s+" if separator == " " else re.escape(separator)
    for mark in re.finditer(r'[][(){}"]|' + between, text):
        if mark[0] == '"':
            quoted = not quoted
        elif quoted:
            continue
        elif mark[0] in "([{":
            depth += 1
        elif mark[0] in ")]}":
            depth -= 1
        elif not depth:
            cells.append(text[start : mark.start()])
            start = mark.end()
    return [cell.strip() for cell in (*cells, text[start:])]


def counts_up(cells: list[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    return cells[:1] in (["0"], ["1"]) and all(cell == str(k) for k, cell in enumerate(cells, int(cells[0])))


def unquoted(cell: str) -> str:
    """A cell less the quotes around it."""
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "\"'" else cell


def without_decimals(text: str) -> str:
    """The text with each whole number such as `2.0` or `2e+00` written as an integer. Nothing is rounded."""

    def plain(match: re.Match[str]) -> str:
        number = Decimal(match[0])
        return str(int(number)) if number == int(number) else match[0]

    return _DECIMAL.sub(plain, text) if _HAS_DECIMAL.search(text) else text

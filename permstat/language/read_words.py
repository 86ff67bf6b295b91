"""Files of words, as editors and spreadsheets save them. They are read a line at a time."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from permstat.errors import InputError
from permstat.families import FamilyLike, Word
from permstat.families.narrowing import widest
from permstat.families.parent import kind_of
from permstat.language.families import as_family
from permstat.reading.files import Source, name_of, opened
from permstat.reading.integers import brief
from permstat.reading.layouts import (
    Reader,
    down_a_column,
    in_integers,
    paired,
    take_header,
    without_index,
    without_remarks,
)
from permstat.reading.lines import Lines, Tell, numbered, skip_headings, unbroken, uncommented
from permstat.reading.notices import notice
from permstat.reading.printed_lists import unlisted
from permstat.reading.tuples import settled

NOTATIONS = ("one-line", "two-line", "cycles")


def read_words(
    source: Source,
    family: FamilyLike,
    *,
    skipped: Tell = notice,
    header: bool | None = None,
    index: bool | None = None,
    notation: str | None = None,
) -> Iterator[Word]:
    """The words of a file that has one a line, or a printed list of them, lazily; "-" is standard input.

    Blank rows and comments (#, %, //) are passed over. So are a title, a header, row numbers and remarks, of
    which `skipped` is told, as it is of a first line that has another reading. `header` says whether the first
    line is a header, `index` whether the first column numbers the rows, and `notation` is "one-line", "two-line"
    or "cycles". Each is found out from the file, if it is not given.
    """
    if notation not in (None, *NOTATIONS):
        raise InputError(f"the notation is one of {', '.join(NOTATIONS)}, not {brief(notation)}")
    with opened(source) as stream:
        parent, name = as_family(family), name_of(source)
        kind = kind_of(parent)
        if notation == "cycles" and not kind.has_cycles:
            raise InputError(f"{kind.noun} have no cycles")
        reader = Reader(widest(parent), kind.has_cycles)
        written = Lines(unlisted(uncommented(unbroken(numbered(stream, name))), reader, skipped))
        numpy = any("e+0" in line.text for line in islice(written.ahead(), 1))
        lines = Lines(in_integers(written))
        headings = skip_headings(lines, name, skipped)
        lines = Lines(without_remarks(lines, headings, reader, skipped))
        head = take_header(lines, headings, reader, header, notation, skipped)
        if head and not lines.first():
            skipped(f"{name} has a header, and no words")
        rows = without_index(lines, head, reader, index, skipped)
        rows = paired(rows) if notation == "two-line" else down_a_column(Lines(rows), reader, numpy, skipped)
        if kind.has_cycles:
            rows = settled(rows, parent.n, notation, skipped)
        for row in rows:
            yield row.read(parent)

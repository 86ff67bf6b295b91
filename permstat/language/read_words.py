"""Files of words, as editors and spreadsheets save them. They are read a line at a time."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from itertools import islice

from permstat.errors import InputError
from permstat.families import FamilyLike, Word
from permstat.families.kind import kind_of
from permstat.families.narrowing import widest
from permstat.language.families import as_family
from permstat.reading.files import name_of, opened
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
from permstat.reading.lines import Lines, numbered, skip_headings, unbroken, uncommented
from permstat.reading.notices import notice
from permstat.reading.printed_lists import unlisted
from permstat.reading.tuples import settled

NOTATIONS = ("one-line", "two-line", "cycles")


def read_words(
    source: str | os.PathLike[str],
    family: FamilyLike,
    *,
    skipped: Callable[[str], object] = notice,
    header: bool | None = None,
    index: bool | None = None,
    notation: str | None = None,
) -> Iterator[Word]:
    r"""Read the words in a text file that has one on each line, or that holds a printed list of them.

    The file is read as you loop, so it may be of any size, and errors are raised only then. Blank lines and comments
    (``#``, ``%``, ``//``) are passed over. A title, a header, row numbers and remarks are skipped with a message.

    Parameters
    ----------
    source : str or path
        The file, in UTF-8, UTF-16 or Windows-1252. ``"-"`` is standard input.
    family : Family or str
        The family to which each word must belong, such as ``"perm"`` or ``"sub"``.
    skipped : function, optional
        It is called with a message about whatever is skipped, or could be read in another way. By default each
        message is a warning.
    header : bool, optional
        Whether the first line is a header. By default this is found out from the file, as are the next two.
    index : bool, optional
        Whether the first column numbers the rows.
    notation : {"one-line", "two-line", "cycles"}, optional
        How the words are written.

    Yields
    ------
    Word
        Each word, in the order of the file.

    Raises
    ------
    InputError
        If the file cannot be read, or a line is not a word of the family. The message gives the line's number.

    Examples
    --------
    >>> import permstat as ps
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "words.txt")
    ...     _ = file.write_text("# three permutations\n231\n3, 1, 2\n[1, 2]\n")
    ...     list(ps.read_words(file, "perm"))
    [[2, 3, 1], [3, 1, 2], [1, 2]]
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

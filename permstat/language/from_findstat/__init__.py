"""A statistic or a map from a table of values: in FindStat's format, `[2,1,3] => 1`, or in columns."""

from __future__ import annotations

import io
import os

from permstat.families import FamilyLike as FamilyLike, Word
from permstat.language.families import as_family
from permstat.language.from_findstat.table import read_table
from permstat.language.tabulated import TableMap, TableStatistic
from permstat.reading.files import Source, name_of, opened
from permstat.reading.findstat_page import chained, unwrapped, values_of
from permstat.reading.lines import Tell, numbered, unbroken
from permstat.reading.notices import notice


def from_findstat(
    source: Source,
    *,
    name: str = "table",
    on: FamilyLike | None = None,
    skipped: Tell = notice,
    word_column: int | str | None = None,
    value_column: int | str | None = None,
) -> TableStatistic | TableMap:
    """The statistic or map that a file, or such text, lists. It is defined on the listed words alone.

    `skipped` is told of whatever is passed over. A column is given by its header, or by its number from 1; that is
    needed only where several could hold the word, or the value.

    >>> from_findstat("[1,2] => 0\\n[2,1] => 7")("21")
    7
    """
    if isinstance(source, str) and ("=>" in source or "\n" in source) and not os.path.exists(source):
        place = "the text"
        lines = list(numbered(io.StringIO(source, newline=None), place))
    else:
        with opened(source) as stream:
            lines = list(numbered(stream, place := name_of(source)))
    family = None if on is None else as_family(on).of_size(None)
    lines = values_of(chained(unbroken(unwrapped(lines))), skipped)
    rows = read_table(lines, place, family, word_column, value_column, skipped)
    # As lists, since an empty word on the first line was read before its family was known.
    listed = [(list(word), list(value) if isinstance(value, Word) else value) for word, value in rows]
    return (TableMap if rows and isinstance(rows[0][1], Word) else TableStatistic)(listed, on, name)

"""A statistic or a map from a table of values: in FindStat's format, `[2,1,3] => 1`, or in columns."""

from __future__ import annotations

import io
import os
from collections.abc import Callable

from permstat.families import FamilyLike as FamilyLike, Word
from permstat.language.families import as_family
from permstat.language.from_findstat.table import read_table
from permstat.language.tabulated import TableMap, TableStatistic
from permstat.reading.files import name_of, opened
from permstat.reading.findstat_page import chained, unwrapped, values_of
from permstat.reading.lines import numbered, unbroken
from permstat.reading.notices import notice


def from_findstat(
    source: str | os.PathLike[str],
    *,
    name: str = "table",
    on: FamilyLike | None = None,
    skipped: Callable[[str], object] = notice,
    word_column: int | str | None = None,
    value_column: int | str | None = None,
) -> TableStatistic | TableMap:
    r"""Read a table of words and their values, and return it as a statistic or a map.

    The lines are in FindStat's format, ``[2,1,3] => 1``, or in columns: CSV, tabs, spaces, Markdown or LaTeX. A value
    in braces is a set, and one in square brackets is a word, which makes the table a map. Nothing is fetched from
    FindStat. To find out which known statistic the table is, pass the result to ``ps.identify``.

    Parameters
    ----------
    source : str or path
        A file, ``"-"`` for standard input, or the text of the table itself.
    name : str, optional
        The name of the result.
    on : Family or str, optional
        The family of the words. By default it is found out from them.
    skipped : function, optional
        It is called with a message about each heading, row of totals or column that is skipped. By default each
        message is a warning.
    word_column, value_column : int or str, optional
        The column of the words, and that of the values: its header, or its number counted from 1. They are needed
        only if several columns could be meant.

    Returns
    -------
    Statistic or Map
        It is defined on the listed words alone, and is not registered. Its attribute ``table`` is a dict from each
        word to its value.

    Raises
    ------
    InputError
        If the file or one of its rows cannot be read, or if the table is empty or gives one word two values.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.from_findstat("[1,2] => 0\n[2,1] => 7")("21")
    7
    >>> table = "pi,des,inv\n231,1,2\n321,2,3"
    >>> ps.from_findstat(table, value_column="inv", skipped=lambda message: None)("321")
    3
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

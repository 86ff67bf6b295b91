"""The values within FindStat's page or download, and within other wrappings of a table."""

from __future__ import annotations

import html
import json
import re
from collections.abc import Iterable
from itertools import groupby

from permstat.errors import InputError
from permstat.reading.integers import brief
from permstat.reading.lines import Line, Tell

_FINDSTAT = re.compile(r"\b(?:St|Mp)[0-9]{5,6}\b|findstat|^identifier\b|^description:?$", re.IGNORECASE)
_VALUES = re.compile(r"(?:statistic |map )?(?:values|images):?(?=$| *\[)", re.IGNORECASE)
_SECTION = re.compile(r"(?:description|references|code|sage code|created|(?:last )?updated)(?::|$)", re.IGNORECASE)
_COLLECTION = re.compile(r"Collection: *(.+)")
_ROW = re.compile(r"\[[][0-9, ]*=>")
_LIKE_A_ROW = re.compile(r"=>|^[^a-zA-Z]{0,3}[\[0-9]|\[[0-9]+,|[0-9],[0-9]+\]")
_FURNITURE = re.compile(r">>> Load all [0-9]+ entries\. <<<|[-*=_]{3,}|")
_NEXT_ROW = re.compile(r"(?<=[0-9])[ ,;]{0,40}(?=\[[0-9,]*\] ?=>)")


def _from_html(text: str) -> str:
    text = re.sub(r"\s+", " ", text) if "<pre" not in text else text
    pieces = re.split(r"<(/?[a-zA-Z!][^<>]*)>", text)
    kept, hidden = [pieces[0]], False
    for tag, after in zip(pieces[1::2], pieces[2::2]):
        name = re.split(r"[\s/]", tag.lstrip("/").lower())[0]
        hidden = not tag.startswith("/") if name in ("script", "style") else hidden
        inline = name in ("a", "b", "i", "em", "span", "code", "strong", "td", "th")
        kept += ["\t" if tag in ("/td", "/th") else "" if inline else "\n", "" if hidden else after]
    return html.unescape("".join(kept))


def _from_json(text: str) -> str:
    """A list of objects with a word, and a value or an image. A list is a set, unless the lists can only be words."""
    try:
        records = json.loads(text, parse_int=str, parse_float=str)
        rows = [(record["word"], record["value"] if "value" in record else record["image"]) for record in records]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError('a table in JSON is a list such as [{"word": [2, 1], "value": 1}]') from None

    def cell(value: object, brackets: str) -> str:
        inside = ",".join(map(str, value)) if isinstance(value, list) else None
        return " ".join((str(value) if inside is None else brackets[0] + inside + brackets[1]).split())

    lists = [(word, value) for word, value in rows if isinstance(word, list) and isinstance(value, list)]
    words = all(len(word) == len(value) for word, value in lists)
    full = all(value in [list(map(str, range(k, k + len(value)))) for k in (0, 1)] for _, value in lists)
    if lists and words and full and "value" in records[0]:
        raise InputError("the values could be sets or words: write the table as text, with { } or [ ]")
    return "\n".join(f"{cell(word, '[]')} => {cell(value, '[]' if words else '{}')}" for word, value in rows)


def unwrapped(lines: list[Line]) -> list[Line]:
    """The lines of the text that HTML or JSON holds, or else the same lines."""
    start = "".join(line.text[:20] for line in lines[:5]).lower()
    if start.startswith(("<!doctype", "<html", "<table")):
        convert = _from_html
    elif re.match(r'\[ ?\{ ?"', start):
        convert = _from_json
    else:
        return lines
    texts = convert("\n".join(line.text for line in lines)).split("\n")
    return [Line(f"what {lines[0].source} shows", k, text.strip()) for k, text in enumerate(texts, 1)]


def chained(lines: Iterable[Line]) -> list[Line]:
    """The lines, with one for each chain `word => image => value` that is broken at its arrows."""
    joined: list[Line] = []
    for line in lines:
        goes_on = joined and joined[-1].text.endswith("=>") and "=>" not in line.text.removesuffix("=>")
        if joined and (goes_on or line.text.startswith("=>")):
            joined[-1] = joined[-1].saying(f"{joined[-1].text} {line.text}")
        else:
            joined.append(line)
    return joined


def _spans(lines: list[Line]) -> str:
    runs = (list(run) for _, run in groupby(enumerate(lines), lambda pair: pair[1].number - pair[0]))
    ends = [(run[0][1].number, run[-1][1].number) for run in runs]
    return ", ".join(str(low) if low == high else f"{low} to {high}" for low, high in ends)


def _start(lines: list[Line]) -> int | None:
    """Where the values start, if the lines are FindStat's."""
    if not any(_FINDSTAT.search(line.text) for line in lines if not line.text.startswith(("#", "%", "//"))):
        return None
    titles = [k for k, line in enumerate(lines) if _VALUES.match(line.text)]
    if len(titles) > 1:
        raise InputError(lines[titles[1]].says("a second list of values starts here: keep only one"))
    if titles:
        return titles[0]
    start = next((k for k, line in enumerate(lines) if _ROW.match(line.text)), None)
    while start and _LIKE_A_ROW.search(lines[start - 1].text) and not _FINDSTAT.search(lines[start - 1].text):
        start -= 1
    return start


def values_of(lines: list[Line], tell: Tell) -> list[Line]:
    """The lines of values in FindStat's page or download; all the lines of anything else.

    They end with the last line before the next section that looks at all like a row, so that no damaged row is lost.
    """
    if (start := _start(lines)) is None:
        return lines
    for line in lines[:start]:
        if (named := _COLLECTION.fullmatch(line.text)) and not re.match("(?i)perm|.*sequences", named[1]):
            raise InputError(line.says(f"the collection is {brief(named[1])}, and not permutations"))
    stop = next((k for k in range(start + 1, len(lines)) if _SECTION.match(lines[k].text)), len(lines))
    end = max((k + 1 for k in range(start, stop) if "[" in lines[k].text.rpartition("=>")[0]), default=start + 1)
    while end < stop and (_LIKE_A_ROW.search(lines[end].text) or _FURNITURE.fullmatch(lines[end].text)):
        end += 1
    if stray := next((line for line in lines[end:] if _ROW.match(line.text)), None):
        tell(stray.says(f"{brief(stray.text)} is outside the list of values, and skipped"))
    rows: list[Line] = []
    passed = []
    for k, line in enumerate(lines):
        text = _VALUES.sub("", line.text, count=1).strip() if k == start else line.text
        if start <= k < end and not _FURNITURE.fullmatch(text):
            rows += map(line.saying, _NEXT_ROW.split(text))
        elif text or not start < k < end:
            passed.append(line)
    if any(line.text for line in passed):
        tell(f"{lines[0].source}, lines {_spans(passed)}: taken for FindStat's text around the values, and skipped")
    return rows

"""A list of words as Sage, GAP, NumPy, Mathematica or permstat's own JSON prints it, on one line or on many."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from permstat.errors import InputError
from permstat.reading.integers import brief
from permstat.reading.layouts import Reader
from permstat.reading.lines import Line, Tell

_OPENING = re.compile(
    r"""(?:(?:np\.|numpy\.)?array\(|Out\[[0-9]+\][=:] *)?[\[{](?=\s*(?:[\[{("']|Perm|Cycles|array|$))"""
)
_MARK = re.compile(r"[][{}(),]")
_CLOSING = re.compile(r"(?:, ?(?:dtype|shape)=.*)?\)?[;,]*")
_RECORD = re.compile(r'\{ ?"word": ?(\[.*?\]), ?"image": ?(\[.*?\]) ?\}')


def _items(first: Line, start: int, rest: Iterator[Line]) -> Iterator[Line]:
    """Those of a list whose first line has its opening bracket before `start`, each with the line where it ends."""
    depth, item = 1, ""
    for line in chain([first], rest):
        for mark in _MARK.finditer(line.text, start):
            depth += (mark[0] in "[{(") - (mark[0] in "]})")
            ends_row = depth == 1 and mark[0] == "]"  # NumPy has no commas
            if not depth or (depth == 1 and mark[0] == ",") or ends_row:
                if text := (item + line.text[start : mark.start() + ends_row]).strip():
                    yield line.saying(text)
                item, start = "", mark.end()
            if not depth:
                if not _CLOSING.fullmatch(after := line.text[start:].strip()):
                    raise InputError(line.says(f"{brief(after)} stands after the end of the list"))
                return
        item, start = f"{item}{line.text[start:]} ", 0
    raise InputError(first.says("the list that starts here is never closed"))


def _of_record(line: Line, reader: Reader) -> Line:
    """From the JSON of `permstat encode`, whichever of the word and its image is of the kind that is wanted."""
    if not (record := _RECORD.fullmatch(line.text)):
        return line
    if len(fitting := {text for text in record.groups() if reader.takes(text)}) > 1:
        raise InputError(line.says("both the word and its image could be meant: save them as text, with no --json"))
    return line.saying(fitting.pop() if fitting else record[1])


def unlisted(source: Iterable[Line], reader: Reader, tell: Tell) -> Iterator[Line]:
    """The lines, with a line for each word of a list. What can be read as the cycles of one word stays whole."""
    lines, is_first = iter(source), True
    for line in lines:
        opening = _OPENING.match(line.text)
        if opening and not reader.takes(line.text):
            yield from (_of_record(item, reader) for item in _items(line, opening.end(), lines))
        else:
            if opening and is_first and line.text.startswith(("[[", "{{")) and reader.takes(line.text[1:-1]):
                tell(line.says(f"{brief(line.text)} is read as a cycle: for a word, drop its outer brackets"))
            yield line
        is_first = False

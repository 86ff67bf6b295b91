"""Round brackets in a file. One line cannot tell a tuple from a cycle, or where cycles count from; many can."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from permstat.errors import InputError
from permstat.reading.cycles import could_be_a_word, groups_of
from permstat.reading.integers import brief
from permstat.reading.lines import Line, Lines, Tell
from permstat.reading.text import tidy

SURVEYED = 1000
MAX_SURVEYED = 400_000
"""Lines that are read ahead while all of them fit both readings. In order, 9! tuples of ten start with 1."""

_OPENING = re.compile(r"""(?:["'$\s]|\\left|\\\()*\(""")


def _groups(line: Line) -> list[list[int]] | None:
    if not _OPENING.match(line.text):
        return None
    try:
        groups = groups_of(tidy(line.text))
    except InputError:
        return None  # it is refused when its turn comes
    return None if groups is None else [list(map(int, group)) for group in groups]


def _clues(lines: Iterable[Line], n: int | None) -> dict[str, Line]:
    """The first line of each telling kind."""
    clues: dict[str, Line] = {}
    for k, line in enumerate(islice(lines, MAX_SURVEYED)):
        if k >= SURVEYED and ("either" not in clues or "cycle" in clues or _against_cycles(clues)):
            break
        if not (groups := _groups(line)) or groups == [[]]:
            continue
        entries = list(chain.from_iterable(groups))
        kinds = {"zero": 0 in entries}
        if could_be_a_word(groups, n):
            start = entries[0]
            kinds["either"] = entries not in ([0], [1], [1, 0], [2, 1])
            kinds["not least"], kinds["not largest"] = start != min(entries), start != max(entries)
            kinds["comma"] = ",)" in line.text
        else:  # a lone number is no clue: (312) may be a word
            kinds["cycle"] = len(set(entries)) == len(entries) and (len(entries) > 1 or entries[0] < 10)
        clues = {kind: line for kind, seen in kinds.items() if seen} | clues
    return clues


def _against_cycles(clues: dict[str, Line]) -> Line | None:
    """A line that rules out printed cycles, which all start at their least entry, or all at their largest."""
    if "not least" in clues and "not largest" in clues:
        return max(clues["not least"], clues["not largest"])
    return clues.get("comma")


def _rewritten(line: Line, notation: str | None, first: int) -> Line:
    if (groups := _groups(line)) is None:
        return line
    text = tidy(line.text)
    if notation == "one-line":
        if len(groups) > 1:
            raise InputError(line.says(f"{brief(text)} has cycles, and the file is read in one-line notation"))
        return line.saying(f"[{text[1:-1]}]")
    if notation != "cycles" and could_be_a_word(groups, None):
        return line
    if first == 0:
        return line.saying(f"Permutation{text}()")
    if any(0 in group for group in groups):
        raise InputError(line.says(f"{brief(text)} counts from 0, and the cycles before it were counted from 1"))
    return line.saying(f"{text}()") if notation else line


def settled(source: Iterable[Line], n: int | None, notation: str | None, tell: Tell) -> Iterator[Line]:
    """The lines of a file of permutations, with round brackets rewritten to mean the same on every line."""
    rest = iter(source)
    for line in rest:
        if _OPENING.match(line.text):
            break
        yield line
    else:
        return
    lines = Lines(chain([line], rest))
    clues = {} if notation == "one-line" else _clues(lines.ahead(), n)
    cycle, against = clues.get("cycle"), _against_cycles(clues)
    if notation is None and "either" in clues:
        if cycle and against:
            raise InputError(
                cycle.says(f"{brief(cycle.text)} is no word, though line {against.number} suggests that tuples are")
            )
        if cycle:
            notation = "cycles"
            tell(cycle.says(f"{brief(cycle.text)} is no word, so all round brackets are read as cycles"))
        elif against:
            notation = "one-line"
            tell(against.says(f"cycles are not printed like {brief(against.text)}, so all tuples are read as words"))
    if "zero" in clues and (cycle or notation == "cycles"):
        notation = "cycles"
        tell(clues["zero"].says("a cycle holds 0, so all cycles are counted from 0, as SymPy prints them"))
    if notation is None and (either := clues.get("either")):
        raise InputError(
            either.says(
                f"{brief(either.text)} could be a cycle or a word, and no other line settles it: put words in [ ] "
                "or () after cycles; for a file of words, --notation (notation= in Python) says which"
            )
        )
    for line in lines:
        yield _rewritten(line, notation, int("zero" not in clues))

"""What papers write, in permstat's spelling: patterns among numbers, and the names of statistics and of classes."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from permstat.errors import InputError
from permstat.families.pattern_forms import MARKED, MAX_PATTERN
from permstat.reading.integers import brief
from permstat.reading.notices import notice
from permstat.reading.pasted import DASHES, FONT, typed
from permstat.reading.regex import regex

QUOTED = r'"(?:[^"\\]|\\.)*"'

_TYPESET = regex(rf"\(\s*\d+(?:\s*[{DASHES}]\s*\d+)+\s*\)")
"""A dashed pattern in a PDF, where TeX has put spaces around each minus sign."""
_MATH_MODE = regex(r"\$|\\[][()]")
_MACRO = regex(rf"(?!(?:{FONT}|\\(?:bar|overline|underline))(?![a-zA-Z]))\\(?=[a-zA-Z])")
_NUMBERS = regex(rf"{QUOTED}|[^\W\d]\w*|([0-9]+(?:\s*-+\s*[0-9]+)*)")
_OF_A_PATTERN = r"\b(?:pattern|consecutive|vincular|mesh|bivincular)\s*\([^()]*"
_MARKS = rf"({QUOTED}|{_OF_A_PATTERN})|(?<![0-9])(?:[0-9]{{0,9}}(?:{MARKED.pattern}))+[0-9]*"
_OPENING = regex(r"(?:^|[^\w\s]|\b(?:where|and|or|not))\s*\(\s*$")
"""A bracket that is no call's."""


def as_typed(text: str, names: list[str]) -> str:
    r"""An expression or a family, less its LaTeX. An author's `\des` is des. Quotes and `names` stay as they are."""
    if text.isascii() and text.isprintable() and not re.search(r"[\\$]|\{-", text):
        return text
    kept = "|".join([QUOTED, *(re.escape(name) for name in names if name.isidentifier() and not name.isascii())])
    pieces = re.split(f"({kept})", text)
    for k in range(0, len(pieces), 2):
        piece = typed(_TYPESET.sub(lambda pattern: "".join(pattern[0].split()), pieces[k]))
        pieces[k] = _MACRO.sub(" ", _MATH_MODE.sub("", piece))
    return "".join(pieces).strip()


# Patterns among numbers


def could_be_a_pattern(run: str) -> bool:
    """Whether its digits are the letters of one."""
    letters = set(map(int, digits := re.sub(r"\D", "", run)))
    return 1 < len(digits) <= MAX_PATTERN and min(letters) < 2 and len(letters) == max(letters) - min(letters) + 1


def _is_telling(run: str, least: int = 3) -> bool:
    """Whether its letters are 1..k, with k at least so much; or else whether a number in it has a leading zero."""
    digits = sorted(map(int, re.sub(r"\D", "", run)))
    return bool(re.search(r"\b0[0-9]", run)) or (len(digits) >= least and digits == list(range(1, len(digits) + 1)))


class _Run(NamedTuple):
    """Digits, perhaps with dashes, that could be a pattern."""

    start: int
    text: str
    is_alone: bool
    """Whether it has brackets to itself."""
    is_tight: bool
    """Whether it has dashes and no spaces, and is no part of a longer difference such as n-1-2."""
    is_added: bool

    @property
    def call(self) -> str:
        letters = re.sub("-+", "-", "".join(self.text.split()))
        return f"vincular({letters})" if "-" in letters else f"pattern({letters}), or consecutive({letters})"


def _runs(text: str, start: int) -> Iterator[_Run]:
    for run in _NUMBERS.finditer(text, start):
        before, after = text[: run.start()], text[run.end() :]
        if run[1] and could_be_a_pattern(run[1]) and not re.search(_OF_A_PATTERN + "$", before):
            is_alone = bool(_OPENING.search(before[-40:]) and re.match(r"\s*\)", after))
            is_tight = "-" in run[1] and len(run[1].split()) == 1 and "-" not in before[-1:] + after[:1]
            yield _Run(run.start(), run[1], is_alone, is_tight, "+" in before.rstrip()[-1:] + after.lstrip()[:1])


def with_patterns(text: str, start: int = 0) -> str:
    """An expression, from `start` on, with a call around each pattern that stands as papers write it.

    Digits and dashes are a pattern where they cannot be meant as arithmetic. Beside such a pattern, all that are in
    brackets are patterns too. What could be either stays arithmetic, with a notice; but it is refused if the expression
    would then be a mere number.

    >>> with_patterns("(1-32) + (21) + n - 1")
    '(vincular(1-32)) + (vincular(21)) + n - 1'
    """
    given, marked = text, re.sub(_MARKS, lambda run: run[0] if run[1] else f"pattern({run[0]})", text[start:])
    text = text[:start] + marked
    runs = list(_runs(text, start))
    has_patterns = text != given or any(run.is_tight and _is_telling(run.text) for run in runs)
    for run in reversed(runs):
        is_dashed, is_among, letters = "-" in run.text, has_patterns and run.is_added, "".join(run.text.split())
        if (run.is_tight and _is_telling(letters)) or (has_patterns and run.is_alone):
            text = f"{text[: run.start]}vincular({letters}){text[run.start + len(run.text) :]}"
            if not is_dashed and len(letters) > 2:
                notice(f"({letters}) has no dashes, so it is read as consecutive; else write pattern({letters})")
        elif run.is_tight or (_is_telling(letters, 2 + is_dashed) and (is_dashed or run.is_alone or is_among)):
            if not (has_patterns or re.search(r'[^\W\d]|"', given[start:])):
                raise InputError(f"{brief(run.text)} could be a number or a pattern: for the pattern, write {run.call}")
            notice(f"in {brief(given)}, {run.text} is read as a number: for the pattern, write {run.call}")
    return text


# Names

_SYNONYMS = {
    "des": "descent",
    "asc": "ascent rise ris",
    "inv": "inversion",
    "noninv": "coinv ninv",
    "maj": "major_index",
    "posz": "zero zeroes",
    "peak": "pk pea",
    "valley": "val vly",
    "ddes": "dd",
    "dasc": "da",
    "plat": "plateau lev level",
    "succ": "suc succession",
    "fix": "fp fixed fixed_point",
    "exc": "excedance",
    "wexc": "wex",
    "drop": "aexc",
    "cpeak": "cpk",
    "cvalley": "cval",
    "dexc": "cda cdrise",
    "ddrop": "cdd cdfall",
    "cyc": "cycle",
    "crossings": "cr cro cros cross crs",
    "nestings": "ne nes nest",
    "lrmax": "lmax lma lmap ltrmax rec record",
    "lrmin": "lmin lmi lmip ltrmin",
    "rlmax": "rmax rma rmap rtlmax",
    "rlmin": "rmin rmi rmip rtlmin arec",
}


def synonym(name: str) -> str | None:
    """The catalogue's name, in lower case, for a statistic that the literature also calls so."""
    forms = {name, name.removesuffix("s")}
    return next((ours for ours, theirs in _SYNONYMS.items() if forms.intersection(theirs.split())), None)


_CLASSES = dict.fromkeys(["Av", "S", "Sym", "permutations", "perms"], "perm")
_CLASSES |= dict.fromkeys(["I", "inversion", "subexcedant"], "sub") | {"B": "signed"}
CLASS = regex(
    r"\s*(?P<name>(?:Av|S|I)(?=n\b|[0-9])|[A-Za-z]+(?:[ _](?:ascent|growth))?)"
    r"(?:[ _]?(?:[Pp]ermutations|[Ss]equences))?"
    r"\s*(?:_\s*\{?\s*(?P<size>n|[0-9]{1,2})\s*\}?|(?P<lowered>(?<=[SIv])[n0-9]|[\u2099\u2080-\u2089]{1,2}))?(?!\w)\s*"
)
"""A name such as `Av_n`, `S_{5}` or `inversion sequences`."""


def class_named(match: re.Match[str]) -> tuple[str, int | None]:
    """The catalogue's name for what `CLASS` has matched, and the size that it has, if any."""
    name = re.sub("(?<=.)(Permutations|Sequences)$", "", match["name"]).replace(" ", "_")
    size = unicodedata.normalize("NFKC", match["size"] or match["lowered"] or "n")
    return _CLASSES.get(name) or _CLASSES.get(name.lower(), name.lower()), int(size) if size.isdigit() else None

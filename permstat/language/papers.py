"""What papers write, in permstat's spelling: patterns among numbers, and the names of statistics and of classes."""

from __future__ import annotations

import re
import unicodedata

from permstat.errors import InputError
from permstat.families.pattern_forms import MARKED, MAX_PATTERN
from permstat.reading.integers import brief
from permstat.reading.notices import notice
from permstat.reading.pasted import DASHES, FONT, typed

QUOTED = r'"(?:[^"\\]|\\.)*"'

_SPACED_DASH = re.compile(rf"(?<=\d)\s*[{DASHES}]\s*(?=\d)")
_MATH_MODE = re.compile(r"\$|\\[][()]")
_MACRO = re.compile(rf"(?!(?:{FONT}|\\(?:bar|overline|underline))(?![a-zA-Z]))\\(?=[a-zA-Z])")
_NUMBERS = re.compile(rf"{QUOTED}|[^\W\d]\w*|([0-9]+(?:\s*-+\s*[0-9]+)*)")
_WITH_MARKS = re.compile(rf"(?<![0-9])(?:[0-9]{{0,9}}(?:{MARKED.pattern}))+[0-9]*")
_OF_A_PATTERN = r"\b(?:pattern|consecutive|vincular|mesh|bivincular)\s*\([^()]*"


def as_typed(text: str, names: list[str]) -> str:
    r"""An expression or a family, less its LaTeX. An author's `\des` is des. Quotes and `names` stay as they are."""
    if text.isascii() and text.isprintable() and not re.search(r"[\\$]|\{-", text):
        return text
    kept = "|".join([QUOTED, *(re.escape(name) for name in names if name.isidentifier() and not name.isascii())])
    pieces = re.split(f"({kept})", text)
    pieces[::2] = [_MACRO.sub(" ", _MATH_MODE.sub("", typed(_SPACED_DASH.sub("-", x)))) for x in pieces[::2]]
    return "".join(pieces).strip()


# Patterns among numbers


def could_be_a_pattern(run: str) -> bool:
    """Whether its digits are the letters of one."""
    letters = set(map(int, digits := re.sub(r"\D", "", run)))
    return 1 < len(digits) <= MAX_PATTERN and min(letters) < 2 and len(letters) == max(letters) - min(letters) + 1


def _is_telling(run: str) -> bool:
    """Whether nobody would write it as arithmetic: its letters are 1..k with k > 2, or a number starts with 0."""
    digits = sorted(map(int, re.sub(r"\D", "", run)))
    return bool(re.search(r"\b0[0-9]", run)) or (len(digits) > 2 and digits == list(range(1, len(digits) + 1)))


def with_patterns(text: str, start: int = 0) -> str:
    """An expression, from `start` on, with a call around each pattern that stands as papers write it.

    Digits and dashes are a pattern where they cannot be meant as arithmetic. Beside such a pattern, all that are in
    brackets are patterns too. What could be either stays arithmetic, with a notice; but it is refused if the expression
    would then be a mere number.

    >>> with_patterns("(1-32) + (21) + n - 1")
    '(vincular(1-32)) + (vincular(21)) + n - 1'
    """
    certain, bracketed, doubtful = [], [], []
    for run in _NUMBERS.finditer(text, start):
        before, after = text[: run.start()], text[run.end() :]
        if not run[1] or not could_be_a_pattern(run[1]) or re.search(_OF_A_PATTERN + "$", before):
            continue
        is_dashed = "-" in run[1]
        is_tight = len(run[1].split()) == 1 and "-" not in before[-1:] + after[:1]  # n-1-2 is one long difference
        is_alone = bool(
            re.search(r"(?:^|[^\w\s]|\b(?:where|and|or|not))\s*\(\s*$", before) and re.match(r"\s*\)", after)
        )
        if is_dashed and is_tight and _is_telling(run[1]):
            certain.append(run)
        elif (is_dashed and is_tight) or (_is_telling(run[1]) and (is_dashed or is_alone)):
            doubtful.append(run)
        if is_alone:
            bracketed.append(run)
    patterns = sorted({*certain, *bracketed}, key=re.Match.start) if certain else []
    for run in (run for run in doubtful if run not in patterns):
        letters = re.sub("-+", "-", "".join(run[1].split()))
        call = f"vincular({letters})" if "-" in letters else f"pattern({letters}), or consecutive({letters})"
        if not re.search(r'[^\W\d]|"', text[start:]):
            raise InputError(f"{brief(run[1])} could be a number or a pattern: for the pattern, write {call}")
        notice(f"in {brief(text)}, {run[1]} is read as a number: for the pattern, write {call}")
    for run in reversed(patterns):
        text = f"{text[: run.start()]}vincular({''.join(run[1].split())}){text[run.end() :]}"

    def counted(run: re.Match[str]) -> str:
        return run[0] if run[1] else f"pattern({run[0]})"

    return text[:start] + re.sub(f"({QUOTED}|{_OF_A_PATTERN})|{_WITH_MARKS.pattern}", counted, text[start:])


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
_CLASSES |= dict.fromkeys(["I", "inversion", "subexcedant"], "sub")
CLASS = re.compile(
    r"\s*(?P<name>[A-Za-z]+(?:[ _](?:ascent|growth))?)(?:[ _]?(?:[Pp]ermutations|[Ss]equences))?"
    r"\s*(?:_\s*\{?\s*(?P<size>n|[0-9]{1,3})\s*\}?|(?P<lowered>[\u2099\u2080-\u2089]{1,3}))?(?!\w)\s*"
)
"""A name such as `Av_n`, `S_{5}` or `inversion sequences`."""


def class_named(match: re.Match[str]) -> tuple[str, int | None]:
    """The catalogue's name for what `CLASS` has matched, and the size that it has, if any."""
    name = re.sub("(?<=.)(Permutations|Sequences)$", "", match["name"]).replace(" ", "_")
    size = unicodedata.normalize("NFKC", match["size"] or match["lowered"] or "n")
    return _CLASSES.get(name) or _CLASSES.get(name.lower(), name.lower()), int(size) if size.isdigit() else None

"""The LaTeX around a word in a paper: marks on its entries, and two-line notation."""

from __future__ import annotations

import re

from permstat.errors import InputError
from permstat.reading.integers import brief
from permstat.reading.notices import notice
from permstat.reading.pasted import FONT, typed
from permstat.reading.regex import regex

_MARKS = """underline underbar uline uwave underbrace overbrace pmb hat widehat tilde widetilde dot ddot check breve
acute grave mathring boxed fbox circled textcircled overline bar"""
_COLOUR = r" ?(?:\[\w*\])? ?\{[^{}]*\}"
_MARK = rf"(?:(?:{FONT}|\\(?:{'|'.join(_MARKS.split())}))(?![a-zA-Z])|\\(?:textcolor|colorbox){_COLOUR}) ?"
_SWITCH = rf"\\(?:(?:bf|it|rm|sf|tt|em|bfseries|itshape)(?![a-zA-Z])|color{_COLOUR}) ?"
_MARKED = regex(rf"(?:{_MARK}\{{|\{{ ?{_SWITCH})([^{{}}]*)\}}")
_UNBRACED = regex(rf"{_MARK}(?=[0-9])|{_SWITCH}|[\u0302\u0303\u0304\u0305\u0307\u0332]")
_BAR = regex(r"\\(?:overline|bar)(?![a-zA-Z])|[\u0304\u0305]")
_NAME = regex(r"^\\[a-zA-Z]+(?:_\w|_\{\w+\})?'? ?:?= ?")
_EMPTY = ("\\varepsilon", "\\epsilon", "\u03b5", "\u03f5")

_BEGIN = regex(r"\\begin ?\{(?:([pbB]?(?:small)?matrix)\}|(array)\} ?\{(?:[^{}]|\{[^{}]*\})*\})")
_ROW_END = regex(r"\\\\(?:\[[0-9.]+[a-z]{2}\])?|\\cr(?![a-zA-Z])")
_BINOMIAL = regex(r"\\[dt]?binom ?\{([^{}]*)\} ?\{([^{}]*)\}")
_AROUND = regex(r"\\begin\{(?:equation|displaymath)\*?\}|\\end\{(?:equation|displaymath)\*?\}|\\[][()]|[$\"]")


def tell_of_bars(text: str) -> None:
    """Warn if an entry of a permutation has a bar."""
    if _BAR.search(text):
        notice(
            f"a bar in {brief(text)} is read as a mere mark, and not as the minus sign of a signed permutation: "
            "for that, use ps.SignedPermutation"
        )


def unmarked(text: str, largest: int = 0) -> str:
    """Tidy text less its name and its marks. A marked number from 10 to `largest` is put in round brackets."""
    if text.isascii() and "\\" not in text:
        return text

    def kept(match: re.Match[str]) -> str:
        inside = match[1].strip()
        return f"({inside})" if re.fullmatch("[1-9][0-9]{1,8}", inside) and int(inside) <= largest else match[1]

    text = _NAME.sub("", text).removesuffix(".")
    for _ in range(4):
        text = _MARKED.sub(kept, text)
    text = " ".join(_UNBRACED.sub("", text).split())
    return "" if text in _EMPTY else text


def matrix_rows(text: str) -> list[str] | None:
    """The rows of a matrix, with commas between their cells, or None if the text is no matrix."""
    if not re.search(r"matrix|array|binom", text):
        return None
    text = " ".join(text.split())
    if begin := _BEGIN.search(text):
        body, closed, after = text[begin.end() :].partition(f"\\end{{{begin[1] or begin[2]}}}")
        if not closed:
            raise InputError(f"the matrix in {brief(text)} is never closed")
        rows = [row.replace("&", ",").strip() for row in _ROW_END.split(body.replace("\\hline", ""))]
    elif begin := _BINOMIAL.search(text):
        rows, after = list(begin.groups()), text[begin.end() :]
    else:
        return None
    around = _NAME.sub("", typed(_AROUND.sub("", f"{text[: begin.start()]} {after}")).strip())
    if re.sub("[ .,]", "", around) not in ("", "()", "[]"):
        raise InputError(f"{brief(text)} holds more than one matrix and its brackets")
    return list(filter(None, rows))

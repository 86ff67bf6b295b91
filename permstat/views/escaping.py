"""Text that stays text in each format."""

from __future__ import annotations

import re
import unicodedata

from permstat.reading.pasted import narrow

_LATEX = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    '"': r'\texttt{"}',
}
_GREEK_CAPITALS = {"gamma", "delta", "theta", "lambda", "xi", "pi", "sigma", "upsilon", "phi", "psi", "omega"}
_GREEK = _GREEK_CAPITALS | {"alpha", "beta", "epsilon", "zeta", "eta", "iota", "kappa", "mu", "nu", "rho", "tau", "chi"}
_SIGNS = {"\u2264": r"\le", "\u2265": r"\ge", "\u2260": r"\ne", "\u2212": "-", "\u2218": r"\circ"}
_SIGNS |= {"\u2192": r"\to", "\u221e": r"\infty", "\u2032": "{}'", "\u00b1": r"\pm", "\u2211": r"\sum"}
_LATIN = re.compile("[\u00c0-\u017e]")
_BEYOND_OT1 = re.compile("ETH|THORN|OGONEK|[DHT] WITH STROKE|KRA|ENG$|MIDDLE DOT|APOSTROPHE|SIGN")
"""Of the Latin letters, those that LaTeX's default fonts lack, by their names."""
_MATH = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\backslash ",
    "~": r"\sim ",
    "^": r"\wedge ",
    "<": "< ",
    ">": "> ",
    "|": r"\mid ",
}


def _symbol(character: str) -> str | None:
    """The math-mode form of a Greek letter, a common sign or an index, which pdfLaTeX cannot read as it is."""
    name = unicodedata.name(character, "").replace("LAMDA", "LAMBDA").replace("FINAL ", "")
    if (small := name.removeprefix("GREEK SMALL LETTER ").lower()) in _GREEK:
        return "\\" + small
    if (capital := name.removeprefix("GREEK CAPITAL LETTER ").lower()) in _GREEK_CAPITALS:
        return "\\" + capital.capitalize()
    if script := {"<sub>": "_", "<super>": "^"}.get(unicodedata.decomposition(character).partition(" ")[0]):
        index = narrow(unicodedata.normalize("NFKC", character))
        return f"{{}}{script}{{{index}}}" if index.isascii() else None
    return _SIGNS.get(character)


def _readable(text: str) -> str:
    """One line, in characters that pdfLaTeX has, or that `_symbol` has a form for. Any other is given by its number."""

    def plain(character: str) -> str:
        is_latin = _LATIN.match(character) and not _BEYOND_OT1.search(unicodedata.name(character))
        if " " <= character <= "~" or is_latin or _symbol(character):
            return character
        simpler = narrow(unicodedata.normalize("NFKC", character)).replace("\u2019", "'")
        return f"[U+{ord(character):04X}]" if simpler == character else "".join(map(plain, simpler))

    return "".join(map(plain, " ".join(unicodedata.normalize("NFC", text).split())))


def _portable(character: str) -> str:
    return rf"\ensuremath{{{symbol}}}" if (symbol := _symbol(character)) else character


def latex_text(text: str) -> str:
    """For LaTeX's text mode."""
    return "".join(_LATEX.get(character) or _portable(character) for character in _readable(text)).replace("--", "-{}-")


def _in_math(piece: str) -> str:
    return f"{symbol} " if len(piece) == 1 and (symbol := _symbol(piece)) else rf"\text{{{piece}}}"


def latex_math(text: str) -> str:
    """For math mode, in commands that both LaTeX and a notebook's MathJax know."""
    symbols = "".join({character for character in _readable(text) if not character.isascii() and _symbol(character)})
    pieces = re.split(f"(<=|->|[#$%&_{{}}\\\\~^<>|{symbols}])", _readable(text))
    signs = _MATH | {"<=": r"\le ", "->": r"\to "}
    return "".join(signs.get(piece) or _in_math(piece) for piece in pieces if piece)


def markdown_text(text: str) -> str:
    """For a cell of a Markdown table."""
    return re.sub(r"[\\`*|<>\[\]&~$]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", " ".join(text.split()))


def csv_text(text: str) -> str:
    """For a cell that a spreadsheet must not take for a formula."""
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) or text[:1] in ("\t", "\r") else text


def dot_text(text: str) -> str:
    """A quoted DOT string."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;").replace("\n", "\\n") + '"'

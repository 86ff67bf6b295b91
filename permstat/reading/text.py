"""The text of one word: tidying it, and finding the integers in it."""

from __future__ import annotations

import re

from permstat.errors import InputError
from permstat.reading.integers import brief
from permstat.reading.pasted import typed
from permstat.reading.regex import regex

_WRAPPERS = [("$", "$"), (r"\(", r"\)"), (r"\[", r"\]"), ('"', '"'), ("'", "'")]
_WRAPPERS += [('="', '"'), ("\u201c", "\u201d"), ("\u2018", "\u2019")]
_CELL_QUOTES = regex("(?<![^,;\\s\\[(])[\"'\u201c]\\s*(-?[0-9]+|)\\s*[\"'\u201d](?![^,;\\s\\])])")
_EMPTY_CELL = regex(r"\t *\t")
_SEPARATOR = regex(r" ?[,;] ?| ")
_PLAIN = regex(r"(?!.*\b0[0-9])(\[)?([0-9]{1,9}(, ?| )[0-9]{1,9}(?:\3[0-9]{1,9})*)(?(1)\])")
_NUMBER = regex(r"-?[0-9]{1,100}")


def read_plain(text: str) -> list[int] | None:
    """The entries of a short word in one of the commonest forms, which need no tidying; otherwise None."""
    if len(text) <= 9 and text.isascii() and text.isdigit():
        return list(map(int, text))
    if len(text) < 1000 and (match := _PLAIN.fullmatch(text)):
        return list(map(int, match[2].replace(",", " ").split()))
    return None


def tidy(text: str) -> str:
    """The text less what carries no meaning: quotes, dollars, odd spaces and trailing separators."""
    text = typed(text).replace("~", " ")
    if len(text.strip().splitlines()) > 1:
        raise InputError(f"{brief(text)} has several lines, and a word takes one")
    if _EMPTY_CELL.search(text.strip()):
        raise InputError(f"{brief(text)} has an empty cell between two tabs")
    text = _CELL_QUOTES.sub(r"\1", " ".join(text.split()))
    for _ in range(4):
        text = text.rstrip(",; ").lstrip()
        for left, right in _WRAPPERS:
            if len(text) >= len(left + right) and text.startswith(left) and text.endswith(right):
                text = text[len(left) : -len(right)]
                break
        else:
            break
    return text.strip()


def tokens_of(text: str) -> list[str]:
    """The integers between the separators of tidy text."""
    text = text.strip().rstrip(",; ")
    tokens = _SEPARATOR.split(text) if text else []
    for i, token in enumerate(tokens, 1):
        if not token:
            raise InputError(f"entry {i} of {brief(text)} is empty")
        if not _NUMBER.fullmatch(token) and not (len(tokens) == 1 and token.isascii() and token.isdigit()):
            hint = ""
            if re.fullmatch(r"[0-9]+\.[0-9]+([eE]\+?[0-9]+)?", token) and len(tokens) == 1:
                hint = "; if a spreadsheet made a number of the word, format its column as text"
            raise InputError(f"entry {i} of {brief(text)} is {brief(token)}, which is not an integer{hint}")
    return tokens


def read_entries(text: str) -> tuple[list[int], bool]:
    """The entries in tidy one-line notation, and whether they were digits run together."""
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1]
    tokens = tokens_of(text)
    if len(tokens) == 1 and tokens[0].isdigit():
        return list(map(int, tokens[0])), True
    return list(map(int, tokens)), False


def split_list(text: str) -> list[str]:
    """The parts between those commas that stand outside all brackets."""
    parts, depth, start = [], 0, 0
    for mark in re.finditer(r"[][(){},]", text):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        if mark[0] == "," and depth <= 0:
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [*parts, text[start:]]


def closing(text: str, start: int) -> int:
    """The index of the round bracket that closes the one at `start`."""
    depth = 0
    for mark in re.compile("[()]").finditer(text, start):
        if not (depth := depth + (1 if mark[0] == "(" else -1)):
            return mark.start()
    raise InputError(f"cannot read {brief(text)}: the bracket at character {start + 1} is never closed")

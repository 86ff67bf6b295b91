"""One word from text, in any notation that has a single reading.

Patterns are not read here, for in a pattern an underline, a bar or a bracket has a meaning of its own.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Sequence

from permstat.errors import InputError
from permstat.reading.cycles import read_printed
from permstat.reading.integers import brief
from permstat.reading.markup import matrix_rows, unmarked
from permstat.reading.pasted import narrow
from permstat.reading.regex import regex
from permstat.reading.text import read_entries, tidy, tokens_of

_SET_APART = regex(r"(\([1-9][0-9]{1,8}\)|\[[1-9][0-9]{1,8}\]|\{[0-9]{1,9}\})")
_LETTERED = regex("[1-9A-Z]{10,35}|[1-9a-z]{10,35}")
_WRAPPED = regex(r"(?<=[0-9],) *\r?\n\s*(?=-?[0-9])")
_ARRAY = regex(r"(?:(?:np|numpy)\.)?array\((\[[^][]*\])(?:, ?dtype=u?int[0-9]+)?\)")
_NUMPY_INTEGER = regex(r"np\.u?int[0-9]+\((-?[0-9]+)\)")


def _tidied(text: str) -> str:
    """Tidy text, in one line if a system broke a long list after a comma, and without NumPy's names."""
    if "\n" in text and text.rstrip().endswith((")", "]", "}")):
        text = _WRAPPED.sub(" ", text)
    text = _NUMPY_INTEGER.sub(r"\1", tidy(text))
    return array[1] if (array := _ARRAY.fullmatch(text)) else text


def _unbracketed(text: str) -> str:
    return text[1:-1].strip() if text[:1] + text[-1:] in ("[]", "()", "{}") else text


def _one_line(text: str, largest: int | None = None) -> tuple[list[int], bool]:
    """The entries, and whether they were all digits run together. An entry past 9 may stand in brackets.

    A number past `largest` among spaces is a run of digits, as in `312456789 10`.
    """
    if not _SET_APART.search(_unbracketed(text)) and not _SET_APART.match(text[:-1]):
        entries, run_together = read_entries(f"[{_unbracketed(text)}]" if text.startswith("{") else text)
        if largest is None or run_together or max(entries, default=0) <= largest or re.search("[,;-]", text):
            return entries, run_together
        text = _unbracketed(text)
    elif not _SET_APART.match(text):
        text = _unbracketed(text)
    if re.search("[,;]", text):
        return list(map(int, tokens_of(_SET_APART.sub(lambda entry: entry[0][1:-1], text)))), False
    entries, spaced = [], " " in text
    for k, piece in enumerate(_SET_APART.split(text)):
        for token in [piece[1:-1]] if k % 2 else piece.split():
            if not (token.isascii() and token.isdigit()):
                raise InputError(f"{brief(text)} holds {brief(token)}, which is not an integer")
            whole = k % 2 or (spaced and len(token) < 10 and (largest is None or int(token) <= largest))
            entries += [int(token)] if whole else map(int, token)
    return entries, False


def _size(text: str) -> int:
    """The n for which 1..n take as many digits as the text has."""
    digits, n, width = sum(map(text.count, "0123456789")), 0, 1
    while digits > (span := 9 * 10 ** (width - 1)) * width:
        digits, n, width = digits - span * width, n + span, width + 1
    return n + digits // width


def _arrangement(text: str) -> list[int]:
    """The entries of a permutation's tidy one-line notation."""
    plain = unmarked(text)
    if _LETTERED.fullmatch(plain) and not plain.isdigit() and set(plain) > set("123456789"):
        return [int(letter, 36) for letter in plain]
    if (n := _size(plain)) > 9:
        entries, run_together = _one_line(unmarked(text, n), n)
        if not run_together and sorted(entries) != list(range(1, n + 1)):
            entries = _one_line(plain)[0]  # for the message that says what is wrong with it as it stands
    else:  # LaTeX shows no space, so beside a mark it separates nothing
        entries, run_together = _one_line(plain if plain == text else plain.replace(" ", ""))
    if run_together and len(entries) > 9 and sorted(entries) != list(range(10)):
        raise InputError(f"the entries of {brief(text)} have run together: past n = 9, separate them with spaces")
    return entries


def row_entries(row: str) -> list[int]:
    """The entries in a row of two-line notation."""
    return _one_line(unmarked(_tidied(row)))[0]


def from_two_lines(top: Sequence[int], bottom: Sequence[int]) -> list[int]:
    """The word that has each entry of `bottom` at the position above it."""
    if len(top) != len(bottom):
        raise InputError(f"the top row has {len(top)} entries, and the bottom row {len(bottom)}")
    if sorted(top) != list(range(1, len(top) + 1)):
        raise InputError(f"the top row, {brief(list(top))}, must hold each position from 1 to {len(top)}")
    return [x for _, x in sorted(zip(top, bottom))]


def _from_matrix(rows: list[str]) -> list[int]:
    if len(rows) != 2:
        raise InputError(f"the matrix has {len(rows)} rows, and two-line notation has 2")
    return from_two_lines(*map(row_entries, rows))


def is_subexcedant(entries: list[int]) -> bool:
    """Whether 0 <= s_i < i throughout."""
    return all(map(operator.le, entries, range(len(entries)))) and min(entries, default=0) >= 0


def _refuse_several(text: str, entries: list[int]) -> None:
    """Refuse text that is some sequences side by side: each as digits run together, or with a separator of its own."""
    numbers = re.findall("[0-9]+", text) if len(text) < 100_000 else []
    if len(numbers) == len(entries) > 1:
        readings = [[list(map(int, number)) for number in numbers]] * any(len(number) > 1 for number in numbers)
        for separator in ("\t", ";", ",", r"(?<=[0-9]) +(?=[0-9])"):
            words = [list(map(int, re.findall("[0-9]+", piece))) for piece in re.split(separator, text.strip("\t;, "))]
            readings += [words] * (len(words) > 1 and min(map(len, words)) > 1)
        if words := next((words for words in readings if all(map(is_subexcedant, words))), []):
            raise InputError(f"{brief(text)} holds {len(words)} words: give each its own line, or its own argument")


def read_permutation(text: str, n: int | None) -> list[int]:
    """The entries that the text gives a permutation, of size n if that is known. They are yet to be checked."""
    text = narrow(text)
    if (rows := matrix_rows(text)) is not None:
        if len(rows) != 1:
            return _from_matrix(rows)
        text = f"({rows[0]})"
    text = _tidied(text)
    printed = read_printed(unmarked(text), n)
    return _arrangement(text) if printed is None else printed


def read_sequence(text: str, n: int | None) -> list[int]:
    """The entries that the text gives a subexcedant sequence. They are yet to be checked."""
    if (rows := matrix_rows(text := narrow(text))) is not None:
        return row_entries(rows[0]) if len(rows) == 1 else _from_matrix(rows)
    entries, run_together = _one_line(unmarked(_tidied(text)))
    _refuse_several(text, entries)
    if run_together and n != len(entries):
        for i in range(10, len(entries) - 1):
            if 10 <= 10 * entries[i] + entries[i + 1] <= i:
                raise InputError(
                    f"the entries of {brief(text)} have run together: entry {i + 1} could be {entries[i]} "
                    f"or {entries[i]}{entries[i + 1]}, so separate them with spaces"
                )
    return entries


_BARRED = regex(r"\\(?:overline|bar)(?![a-zA-Z]) ?(?:\{([0-9 ,]+)\}|([0-9]))|([0-9])[\u0304\u0305]")
_SIGNED_DIGITS = regex("(?:-?[0-9])+")


def read_word(text: str, length: int | None, *, is_signed: bool = False) -> list[int]:
    """The entries of a word of any integers, of this length if that is known. A bar is a minus sign.

    Digits that run together are a letter each, unless the word is known to have one letter. In a signed permutation
    of up to nine digits each digit is a letter, whatever spaces there are.
    """
    if (rows := matrix_rows(text := narrow(text))) is not None:
        lines = [read_word(row, None) for row in rows]
        if len(lines) not in (1, 2):
            raise InputError(f"the matrix has {len(lines)} rows, and two-line notation has 2")
        return lines[0] if len(lines) == 1 else from_two_lines(*lines)
    text = _tidied(text)
    is_short = is_signed and sum(map(str.isdigit, text)) <= 9

    def negated(barred: re.Match[str]) -> str:
        return re.sub("[0-9]" if is_short else "[0-9]+", r"-\g<0>", barred[1] or barred[2] or barred[3])

    plain = unmarked(_BARRED.sub(negated, text))
    inside = re.sub(r"\{(-?[0-9]+)\}", r"\1", _unbracketed(plain) if plain[:1] != "{" else plain)
    inside = re.sub(r"(?<![0-9-])\+(?=[0-9])", "", re.sub("- ", "-", _unbracketed(inside)))
    if is_short:
        inside = re.sub("(?<=[0-9]) ?(?=-?[0-9])", " ", inside)
    elif _SIGNED_DIGITS.fullmatch(inside):
        is_one = length == 1 or (length is None and plain.startswith("["))
        if not (is_one and re.fullmatch("-?(?:0|[1-9][0-9]{0,99})", inside)):
            if is_signed or re.search(r"\{ ?[0-9]{2}", text):
                raise InputError(f"the entries of {brief(text)} have run together: separate them with spaces")
            return list(map(int, re.findall("-?[0-9]", inside)))
    return list(map(int, tokens_of(inside)))


def is_dashed(word: object) -> bool:
    """Whether it is text such as 2-4-1-3, whose dashes may part the letters and need not be minus signs."""
    return isinstance(word, str) and bool(re.search("[0-9](?:-| - )[0-9]", word))

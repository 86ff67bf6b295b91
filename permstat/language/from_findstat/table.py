"""A table of words and values, as people keep one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Decimal
from functools import partial

from permstat.algebra.values import IntSet, shown
from permstat.errors import InputError
from permstat.families import Family, SignedPermutations, Word
from permstat.families.kind import kind_of
from permstat.language.families import likely_family
from permstat.reading.integers import brief
from permstat.reading.layouts import in_integers
from permstat.reading.lines import Line, Lines, Tell, skip_headings, split, uncommented, without_decimals
from permstat.reading.text import tidy
from permstat.reading.tuples import settled
from permstat.reading.value_columns import (
    VALUE_NAMES,
    WORD_NAMES,
    Choice,
    Pair,
    cells_of,
    header_of,
    pick,
    separator_of,
)

Row = tuple[Word, "int | IntSet | Word"]

_INTEGER = re.compile(r"[-+]?[0-9]{1,100000}")
_LAST_CELL = re.compile(r"""([,;\t ])\s{0,100}("[^"]*"|\{[^{}]*\}|\[[^\[\]]*\]|[^\s,;"]+)$""")
_RULE = re.compile(r"[-=:|+ ]*|\\(?:hline|toprule|midrule|bottomrule|(?:begin|end)\{tabular\}.*)")
_TOTAL = re.compile(r"(?:grand |sub-?)?totals?|sums?|all|mean|average|\u03c3|\u2211")
_THOUSAND = re.compile(r"[-+]?[1-9][0-9]{0,2}\.000")
_SCIENTIFIC = re.compile(r"[-+]?[1-9]\.([0-9]+)[eE]\+?([0-9]{1,3})")
_COLUMN_NUMBERS = re.compile(r"""(?:(?:"")?[,;])?"?0"?[,;\t]"?1"?(?:[,;\t]"?[2-9]"?)*""")


def _as_word(cell: str) -> Word | None:
    """The word that a cell could be. A tuple counts, for the other rows may settle it."""
    text = without_decimals(cell)
    for form in (text, f"[{text[1:-1]}]" if text.startswith("(") else None):
        if form:
            with suppress(InputError):
                return likely_family(form)(form)
    return None


def _is_signed(cell: str) -> bool:
    return bool(re.search(r"[-\u2212] ?[0-9]|\\(?:bar|overline)", cell)) and likely_family(cell) is SignedPermutations()


def _plain(lines: Iterable[Line]) -> Iterator[Line]:
    """The lines less the rules and bars of Markdown and LaTeX, and the brackets around a printed pair."""
    for line in lines:
        text = line.text.removesuffix("\\hline").strip()
        if len(text) > 2 and _RULE.fullmatch(line.text):
            continue
        if "|" in text:
            text = text.strip("|").replace("|", "\t")
        elif "&" in text and "matrix" not in text and "array" not in text:
            text = text.removesuffix("\\\\").replace("&", "\t").replace("$", "").replace("\\{", "{").replace("\\}", "}")
        elif re.match(r"""[(\[{] ?[(\[{'"]""", text) and len(split(pair := text.rstrip(", "), " ")) == 1:
            cells = split(pair[1:-1], ",")
            text = "\t".join(cells) if len(cells) == 2 and len(split(pair, ",")) == 1 else text
        if text := text.strip():
            yield line.saying(text)


def _two_cells(line: str) -> tuple[str, str]:
    """The word and the value of a line that has only these."""
    if "=>" in line:
        word, _, value = tidy(line).partition("=>")
        return word, value
    line = line.rstrip(",; \t")
    last = _LAST_CELL.search(line, max(0, len(line) - 200_000))
    word = line[: last.start()].strip() if last else ""
    enclosed = word[:1] + word[-1:] in ("[]", '""', "()", "{}")
    if not last or (not enclosed and last[1] in word):
        raise InputError(f"cannot tell the word from the value in {brief(line)}: write them as [2,1,3] => 1")
    return word, last[2]


def _integer(text: str) -> int:
    plain = without_decimals(re.sub(r"^([-+]?[0-9]+),0{1,2}$", r"\1", text))
    if not _INTEGER.fullmatch(plain):
        raise InputError(f"the value {brief(text)} is not an integer, a set in braces, or a word in brackets")
    return int(Decimal(plain))  # int() alone refuses long numbers


def _rows(pairs: list[Pair], on: Family | None, tell: Tell) -> list[Row]:
    families: dict[str, Family] = {} if on is None else {"word": on}
    seen: dict[Word, int | IntSet | Word] = {}
    for role, texts in ("word", [line.text for line, _ in pairs]), ("image", [v for _, v in pairs if "[" in v]):
        if role not in families and any(map(_is_signed, texts)):  # the first few may well have no sign
            families[role] = SignedPermutations()

    def member(role: str, text: str) -> Word:
        """The first word that is not empty settles the family."""
        family = families.get(role) or likely_family(text)
        word = family(text)
        if word:
            families[role] = family
        return word

    def read(left: str, right: str) -> None:
        if not tidy(left):
            raise InputError("the word is missing; the empty word is written []")
        word, right = member("word", left), tidy(right)
        value: int | IntSet | Word
        if right.startswith("["):
            if len(value := member("image", right)) != len(word):
                raise InputError(f"{word} and its image {value} differ in length")
        elif right[:1] + right[-1:] == "{}" or right == "set()":
            members = re.split(r"[,;\s]", right[1:-1]) if right != "set()" else []
            value = IntSet(map(_integer, filter(None, members)))
        else:
            value = _integer(right)
            if unpointed and _THOUSAND.fullmatch(right):
                raise InputError(f"the value {right} could be {value} or {value}000")
        first = next(iter(seen.values()), value)
        if any(isinstance(value, kind) != isinstance(first, kind) for kind in (Word, int)):
            raise InputError(f"the value {shown(value)} is of another kind than the first, {shown(first)}")
        if seen.setdefault(word, value) != value:
            raise InputError(f"{word} has the value {shown(value)} here, and {shown(seen[word])} further up")

    unpointed = any(_INTEGER.fullmatch(value.strip()) for _, value in pairs)
    words = list(in_integers(line.saying(line.text.strip()) for line, _ in pairs))
    leading = next((word for line in words if (word := _as_word(line.text))), None)
    if kind_of(on or likely_family(leading or [])).has_cycles:
        words = list(settled(words, None, None, tell))
    for line, (_, right) in zip(words, pairs):
        line.read(partial(read, right=right))
    for line, right in pairs:
        if (short := _SCIENTIFIC.fullmatch(right.strip())) and int(short[2]) > len(short[1]):
            tell(line.says(f"{right.strip()} is taken as exact, but a spreadsheet may have rounded it"))
            break
    return list(seen.items())


def _without_totals(lines: list[Line], tell: Tell) -> list[Line]:
    """The lines less those labelled as totals, and less a last one that has no word and holds a column's sum."""
    separator, kept = separator_of(lines), []
    for line in lines:
        label = re.match(r"""[\s,;"']*(?:[0-9]+[,;\t])?([^\W\d][^0-9,;\t:="']*|\u2211)""", line.text)
        if label and _TOTAL.fullmatch(label[1].strip().lower()) and not re.search(r"[\[(]", line.text):
            tell(line.says(f"taken for a row of totals, and skipped: {brief(line.text)}"))
        else:
            kept.append(line)
    if len(kept) > 2 and not re.search(r"[][(){}]", kept[-1].text):
        *rows, last = (cells_of(line, separator) for line in kept)
        numbers = [cell for cell in last if re.search("[0-9]", cell)]
        sums = set()
        for column in zip(*rows):
            with suppress(InputError):
                sums.add(sum(map(_integer, column)))
        with suppress(InputError):
            wordless = len(last) == 1 or (len(numbers) < len(last) and len(numbers) < min(map(len, rows)))
            if numbers and wordless and set(map(_integer, numbers)) <= sums:
                total = kept.pop()
                tell(total.says(f"taken for a row of totals, and skipped: {brief(total.text)}"))
    return kept


def _in_two_cells(lines: list[Line], on: Family | None, tell: Tell) -> list[Row]:
    """The table, if each line is a word and then a value."""
    cells = [line.read(_two_cells) for line in lines]
    rows = _rows([(line.saying(word), value) for line, (word, value) in zip(lines, cells)], on, tell)
    if any(len(value) > 1 for _, value in cells) and not any("=>" in line.text for line in lines):
        with suppress(InputError):
            swapped = _rows([(line.saying(value), word) for line, (word, value) in zip(lines, cells)], on, len)
            if swapped != rows and isinstance(rows[0][1], int):
                other = "but could be the value: --word-column (word_column= in Python) settles it"
                tell(lines[0].says(f"the first column is read as the word, {other}"))
    return rows


def _in_columns(
    lines: list[Line], headings: list[Line], on: Family | None, word_at: Choice, value_at: Choice
) -> tuple[list[Row], list[str]]:
    """The table, and the notices of the one reading that gave it."""
    names = [name.lower() for name in header_of(headings, separator_of(lines), 2)]
    refusal = InputError(lines[0].says("cannot tell the word from the value: write them as [2,1,3] => 1"))
    notices: list[str] = []
    if word_at is value_at is None and not (names and names[0] in VALUE_NAMES and names[1] in WORD_NAMES):
        try:
            return _in_two_cells(lines, on, notices.append), notices
        except InputError as error:
            refusal, notices = error, []
    if (pairs := pick(lines, headings, _as_word, word_at, value_at, notices.append)) is None:
        raise refusal
    return _rows(pairs, on, notices.append), notices


def read_table(
    source: Iterable[Line], name: str, on: Family | None, word_at: Choice, value_at: Choice, tell: Tell
) -> list[Row]:
    """The words and their values. Whatever is passed over, but for blanks and comments, is told."""
    rest = Lines(_plain(uncommented(source)))
    headings = skip_headings(rest, name, tell)
    if not (lines := _without_totals(list(rest), tell)):
        return []
    first = lines[0]
    numbered = len(lines) > 1 and not headings and _COLUMN_NUMBERS.fullmatch(first.text)
    try:
        rows, notices = _in_columns(lines, headings, on, word_at, value_at)
        if numbered:  # the sequence 0 with the value 1
            tell(first.says(f"{brief(first.text)} is read as a row, but could be a header: if it is, put # before it"))
    except InputError:
        if not numbered:
            raise
        tell(first.says(f"taken for a header of column numbers, and skipped: {brief(first.text)}"))
        rows, notices = _in_columns(lines[1:], [first], on, word_at, value_at)
    for notice in notices:
        tell(notice)
    return rows

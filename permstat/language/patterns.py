"""`pattern`, `consecutive` and `vincular`: from a pattern as callers write it to the statistic that counts it."""

from __future__ import annotations

import re
from itertools import accumulate

from permstat.algebra.occurrences import Occurrences
from permstat.algebra.statistics import Statistic
from permstat.errors import InputError
from permstat.families.patterns import Pattern, is_number, lost_zeros, read_letters
from permstat.reading.integers import brief, integer, spelled
from permstat.reading.notices import notice


def _counting(function: str, given: object, *, adjacent: bool) -> Statistic:
    number = integer(given, "a pattern") if is_number(given) else None
    if number == 0:
        raise InputError(lost_zeros(number))
    letters = read_letters(given if number is None else brief(number))
    glued = frozenset(range(1, len(letters)) if adjacent else ())
    name = f"{function}({spelled(letters)})"
    doubt = None if number is None else f"this is {name}, but {lost_zeros(number)}"
    if doubt and sorted(letters) != list(range(1, len(letters) + 1)):  # on permutations, 21 cannot be meant for 021
        notice(doubt)
        doubt = None
    return Occurrences(name, Pattern(letters, glued), doubt)


def pattern(letters: object) -> Statistic:
    """The number of occurrences of a classical pattern: `pattern(132)` in text.

    A pattern that repeats a letter is defined on sequences only. Give theirs as text, which keeps leading zeros.
    """
    return _counting("pattern", letters, adjacent=False)


def consecutive(letters: object) -> Statistic:
    """The number of occurrences of a pattern in adjacent positions: `consecutive(132)` in text."""
    return _counting("consecutive", letters, adjacent=True)


def vincular(dashed: str) -> Statistic:
    """The number of occurrences of a dashed pattern: `vincular(1-32)` in text.

    Letters with no dash between them must be adjacent. Past nine letters, separate them with spaces.
    """
    if not isinstance(dashed, str) or not re.fullmatch(r"[0-9 ]*[0-9][0-9 ]*(-[0-9 ]*[0-9][0-9 ]*)*", dashed[:200]):
        raise InputError(f'a vincular pattern is digits and dashes, as in "1-32", not {brief(dashed)}')
    spaced = re.search("[0-9] +[0-9]", dashed) is not None
    runs = [run.split() if spaced else list(run.strip()) for run in dashed.split("-")]
    read = read_letters(" ".join(letter for run in runs for letter in run))
    glued = frozenset(range(1, len(read))) - set(accumulate(map(len, runs)))
    text = "-".join((" " if max(read) > 9 else "").join(run) for run in runs)
    return Occurrences(f"vincular({text})", Pattern(read, glued))

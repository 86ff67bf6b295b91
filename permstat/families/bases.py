"""Which patterns a caller means by `avoiding`: one or several, as text, as lists of letters or as integers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from permstat.errors import InputError
from permstat.families.foreign import foreign_permutation, is_from, listed
from permstat.families.kind import ANY_WORDS, Kind
from permstat.families.pattern_forms import (
    are_relations,
    is_number,
    lost_zeros,
    own_pattern,
    read_letters,
    read_pattern,
)
from permstat.families.patterns import AnyPattern, Letters
from permstat.families.word import Word
from permstat.reading.integers import brief, integer, spelled
from permstat.reading.notices import notice
from permstat.reading.pasted import typed
from permstat.reading.regex import regex
from permstat.reading.text import split_list, tidy

PERMUTA = regex("[0-9]+(?:_[0-9]+)+")


def in_order(patterns: Iterable[AnyPattern]) -> tuple[AnyPattern, ...]:
    """Each once: the classical ones by length, and then the others."""
    return tuple(sorted(set(patterns), key=lambda p: (0, len(p), p) if isinstance(p, tuple) else (1, 0, repr(p))))


def read_basis(avoiding: object, kind: Kind, key: str) -> tuple[AnyPattern, ...]:
    """The patterns in order, for a family of this kind that text calls `key`."""
    given, patterns = _listed(avoiding, key == "sub" or kind.least == 0, key), []
    for number, each in enumerate(given, 1):
        try:
            if (pattern := read_pattern(each)) or kind is ANY_WORDS:  # the empty one suits any kind that takes patterns
                kind.check_pattern(pattern)
        except InputError as error:
            if len(given) == 1:
                raise
            raise type(error)(f"in pattern {number} of {len(given)}, {error}") from None
        patterns.append(pattern)
    return in_order(patterns)


def _in_text(text: str, from_zero: bool) -> str | list[str]:
    """The patterns in a list, in a set's braces, or in Permuta's `0213_1302`. Text that is one pattern stays so."""
    if PERMUTA.fullmatch(text := typed(text).strip()):
        lift = str.maketrans("012345678", "123456789")
        return [part.translate(lift) if "0" in part and not from_zero else part for part in text.split("_")]
    parts = split_list(text[1:-1] if text[:1] + text[-1:] == "{}" else text)
    return parts if are_relations(parts) or all(len(part.strip()) > 1 for part in parts) else text


def _listed(avoiding: object, from_zero: bool, key: str) -> Sequence[object]:
    if isinstance(avoiding, str):
        avoiding = _in_text(avoiding, from_zero)
    if isinstance(avoiding, list | tuple) and are_relations(avoiding):
        return [", ".join(avoiding)]
    if isinstance(avoiding, list) and len(avoiding) == 1 and isinstance(avoiding[0], str):
        avoiding = _in_text(avoiding[0], from_zero) if re.search("[{_]", avoiding[0]) else avoiding
    unordered = isinstance(avoiding, set | frozenset)
    is_one = (
        isinstance(avoiding, str | Word)
        or is_number(avoiding)
        or own_pattern(avoiding)
        or hasattr(avoiding, "evaluate")
    )
    if is_one or foreign_permutation(avoiding) is not None:
        given = [avoiding]
    else:
        given = list(avoiding) if isinstance(avoiding, set | frozenset) else listed(avoiding)
        if given and all(map(is_number, given)):
            return _from_numbers(given, from_zero, unordered)
    for number in filter(is_number, given):
        value = integer(number, "a pattern")
        raise InputError(lost_zeros(value) if from_zero else f"write the pattern {brief(value)} as text, in quotes")
    _refuse_lone_letters([tidy(part) for part in given if isinstance(part, str)], from_zero, key)
    return given


def _refuse_lone_letters(texts: list[str], from_zero: bool, key: str) -> None:
    """Nobody avoids several patterns of one letter: the commas were meant to separate letters."""
    if sum(len(text) == 1 and text.isdigit() for text in texts) > 1:
        if all(len(text) == 1 for text in texts):
            meant = "".join(texts)
        elif all(text.isdigit() and len(text) <= 2 for text in texts) and "9" in texts:
            meant = " ".join(texts)
        else:
            meant = "000, 021" if from_zero else "132, 4321"
        raise InputError(
            f"commas separate patterns, so {brief(','.join(texts))} holds several of one letter each: "
            f'put none inside a pattern, as in {key}({meant}) or avoiding="{meant}"'
        )


def _from_numbers(given: Sequence[object], from_zero: bool, unordered: bool) -> list[Letters]:
    """Integers are a pattern each if all have several digits, and else the letters of one."""
    numbers = [integer(x, "a pattern") for x in given]
    if min(numbers) > 9:
        for number in numbers if from_zero else ():
            if "0" not in brief(number):
                raise InputError(f"a pattern of sequences counts from 0, and {lost_zeros(number)}")
        patterns = [read_letters(brief(number)) for number in numbers]
        for number in numbers if from_zero else ():
            notice(f"the pattern is read as {number}, but {lost_zeros(number)}")
        return patterns
    # One number alone is more likely 000 or 001 than a letter, and so is a number beside one that is too large.
    if from_zero and (len(numbers) == 1 or max(numbers) >= max(10, len(numbers))):
        raise InputError(lost_zeros(min(numbers)))
    if unordered and len(numbers) > 1:
        raise InputError("a set does not keep the order of a pattern's letters: give them as a list, or as text")
    letters = read_letters(numbers)
    if from_zero and sorted(letters) == [0, 1] and is_from(given[0], "sage", "Integer"):
        one = spelled(letters)
        notice(f'{numbers} is read as one pattern, but may have lost leading zeros: write "{one}", or "000, 001"')
    return [letters]

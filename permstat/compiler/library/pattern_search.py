"""Stand-ins for the search for a pattern in a word: `has_pattern`, `avoids`, and the statistics that count patterns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from permstat.algebra.occurrences import Occurrences
from permstat.compiler.library.words import new_word
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.numbers import within
from permstat.compiler.primitives.objects import at_compile_time, is_a, refuse
from permstat.families import Permutation, Word
from permstat.families.pattern_forms import MAX_PATTERN
from permstat.families.patterns import Barred, Pattern, parts_of
from permstat.families.permutations import pattern_of


def _matches(word: Word, letters: Sequence[int], glued: Item, boxes: Sequence[int]) -> Iterator[list[int]]:
    """One list, set to each occurrence in turn. `boxes` has a mask of rows for each column, if any is shaded."""
    chosen, j, i = [0] * len(letters), 0, 0
    while j >= 0:
        if i > len(word) - len(letters) + j or (j in glued and i > chosen[j - 1] + 1):
            j -= 1
            i = chosen[j]
        elif all(_side(word[chosen[k]], word[i]) == _side(letters[k], letters[j]) for k in range(j)):
            chosen[j] = i
            if j < len(letters) - 1:
                j += 1
            elif len(boxes) == 0 or _is_clear(word, chosen, boxes):
                yield chosen
        i += 1


def _is_clear(word: Word, chosen: list[int], boxes: Sequence[int]) -> bool:
    return not any(
        boxes[sum(k < i for k in chosen)] >> sum(word[k] < x for k in chosen) & 1
        for i, x in enumerate(word)
        if i not in chosen
    )


def _side(x: int, y: int) -> int:
    return (x > y) - (x < y)


def _is_a_mesh(part: Pattern) -> bool:
    return bool(part.letters) and not (isinstance(part, Barred) and len(part.bars) > 1)


def _matches_of(word: Word, part: Pattern) -> Iterator[list[int]]:
    if not at_compile_time(_is_a_mesh, part):
        refuse("a pattern with several bars, or with no letters")
    return _matches(word, at_compile_time(_letters, part), part.glued, at_compile_time(_boxes, part))


def _sought(pi: Permutation, pattern: Item) -> Iterator[list[int]]:
    if is_a(pattern, str, Occurrences):
        return _matches_of(pi, at_compile_time(pattern_of, pattern))
    letters = new_word(Permutation, pattern)
    within(len(letters), 1, MAX_PATTERN, "a pattern is empty or long")
    return _matches(pi, letters, (), ())


def has_pattern(pi: Permutation, pattern: Item) -> bool:
    return any(True for _ in _sought(pi, pattern))


def pattern_positions(pi: Permutation, pattern: Item) -> list[list[int]]:
    return [list(places) for places in _sought(pi, pattern)]


def avoids(pi: Permutation, pattern: Item) -> bool:
    return not has_pattern(pi, pattern)


def _parts(node: Occurrences) -> tuple[Pattern, ...]:
    return tuple(parts_of(node.pattern))


def _letters(part: Pattern) -> list[int]:
    return list(part.letters)


def _boxes(part: Pattern) -> Sequence[int]:
    columns = range(len(part.letters) + 1)
    return [sum(1 << row for c, row in part.shading if c == column) for column in columns] if part.shading else ()


def _counted(parts: tuple[Pattern, ...], word: Word) -> int:
    if len(parts) == 0:
        return 0
    return sum(1 for _ in _matches_of(word, parts[0])) + _counted(parts[1:], word)


def occurrences(node: Occurrences, word: Word) -> int:
    return _counted(at_compile_time(_parts, node), word)

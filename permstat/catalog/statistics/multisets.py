"""Statistics of words whose letters may repeat."""

from __future__ import annotations

from permstat.catalog.sources import SKANDERA
from permstat.families import Permutations, SubexcedantSequences, Word, Words
from permstat.language.decorators import statistic

MAX_LETTER = 10**6


def admitted_letter(x: int) -> int:
    """One that `content` can count."""
    if not 0 <= x <= MAX_LETTER:
        raise ValueError(f"content needs letters from 0 to {MAX_LETTER:,}")
    return x


@statistic(on=(Words, Permutations, SubexcedantSequences))
def content(w: Word) -> tuple[int, ...]:
    """How often each of the letters 1, 2, ... occurs, up to the largest that does.

    Zeros are not counted, and a negative letter is an error.

    >>> import permstat as ps
    >>> ps.stats.content("213121")
    (3, 2, 1)
    """
    counts = [0] * (1 + max([admitted_letter(x) for x in w], default=0))
    for x in w:
        counts[x] += 1
    return tuple(counts[1:])


@statistic(on=(Words, Permutations, SubexcedantSequences), source=SKANDERA)
def dmc_right(w: Word) -> int:
    """For each entry, count the smaller ones to its right; this is the number of distinct nonzero counts.
    The attribution is unconfirmed.

    It is Dumont's statistic, for words. On permutations it is dmc @ reverse_complement, and not dmc.

    >>> import permstat as ps
    >>> ps.stats.dmc_right("213121")
    2
    """
    return len({sum(y < x for y in w[i:]) for i, x in enumerate(w, 1)} - {0})

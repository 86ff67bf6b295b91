"""The statistic that counts the occurrences of a pattern."""

from __future__ import annotations

from permstat.algebra.statistics import Operation
from permstat.families import Family, SubexcedantSequence, SubexcedantSequences, Word, Words
from permstat.families.patterns import Pattern, Relations, parts_of
from permstat.reading.notices import notice


class Occurrences(Operation):
    """The number of occurrences of a pattern."""

    _doubt: str | None = None
    reads_word = True

    def __init__(
        self, name: str, pattern: Pattern | Relations, doubt: str | None = None, *, on: Family | None = None
    ) -> None:
        self.pattern, self._doubt = pattern, doubt
        repeats = isinstance(pattern, Relations) or len(set(pattern.letters)) < len(pattern.letters)
        super().__init__(name, False, on=(SubexcedantSequences(), Words()) if repeats else on)

    def warn(self, element: type[Word]) -> None:
        """Tell a caller who uses it on sequences that the pattern may have lost its leading zeros."""
        if self._doubt and issubclass(element, SubexcedantSequence):
            notice(self._doubt)

    def rule(self, word: Word) -> int:
        self.warn(type(word))
        return sum(1 for part in parts_of(self.pattern) for _ in part.occurrences(word))

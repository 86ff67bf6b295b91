"""What users' definitions give on a sample of words.

No reading of their code can be complete. So this is what shows that a worker, or a run that resumes a
checkpoint, computes the same functions as the process that asked.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple, TypedDict

from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic
from permstat.engine.fingerprint import users_own
from permstat.errors import PermstatError
from permstat.evaluation.listings import listing_of
from permstat.families import Family, Word
from permstat.families.listing import FilteredListing
from permstat.families.membership import grows, offered
from permstat.families.naming import family_text
from permstat.families.narrowing import is_users, widest
from permstat.families.parent import base_of, defines
from permstat.reading.integers import digits, spelled

SMALL = 5
"""Every word up to this size is in the sample."""
MANY = 720
"""Enough words to be all of those with n = 6."""


class Use(NamedTuple):
    """A statistic or a map, and the words that it is given: those of a family, or their images under `after`."""

    entry: Statistic | Map
    family: Family
    after: Map | None = None

    def value(self, word: Word) -> object:
        return self.entry(word if self.after is None else self.after(word))


class Sample(TypedDict):
    """For each definition that is used on a family, its values on some words, as text."""

    family: str
    words: list[list[int]]
    values: dict[str, list[str]]


class _Probe(NamedTuple):
    family: Family
    value: Callable[[Word], object]


def _membership(word: Word) -> str:
    if defines(family := base_of(word.parent()), "__iter__"):
        return f"one of {listing_of(family).count()} members"
    if grows(family):
        return f"a member, by the choices {[sorted(offered(family, word[:i])) for i in range(len(word))]}"
    return "a member"


def _text(probe: _Probe, entries: Sequence[int]) -> str:
    """Checkpoints store this, so its form must not change."""
    try:
        value = probe.value(probe.family(entries))
    except PermstatError:  # the word is no member, or the function is not meant for it
        return "nothing"
    if isinstance(value, frozenset):
        return "{" + ", ".join(map(digits, sorted(value))) + "}"
    if isinstance(value, Word):
        return " ".join(map(digits, value))
    return digits(value) if isinstance(value, int) else str(value)


class Evidence:
    """Takes samples of the definitions in one question that are not built in. It is false if there are none."""

    def __init__(self, uses: Iterable[Use], families: Iterable[Family]) -> None:
        self._probes: dict[str, dict[str, _Probe]] = {}
        for use in uses:
            if any(users_own([use.entry])):
                self._add(use.entry.name, use.family, use.value)
        for family in dict.fromkeys(families):
            if is_users(family) or any(users_own([family])):
                self._add(f"the family {type(base_of(family)).__name__}", family, _membership)

    def _add(self, name: str, family: Family, value: Callable[[Word], object]) -> None:
        probes = self._probes.setdefault(family_text(family), {})
        while name in probes:
            name += "'"
        probes[name] = _Probe(family.of_size(None), value)

    def __bool__(self) -> bool:
        return bool(self._probes)

    def _on(self, family: str, words: list[list[int]]) -> Sample:
        values = {name: [_text(probe, word) for word in words] for name, probe in self._probes[family].items()}
        return {"family": family, "words": words, "values": values}

    def small(self) -> list[Sample]:
        """The samples of all the small words."""
        samples = []
        for name, probes in self._probes.items():
            whole, words = widest(next(iter(probes.values())).family), list[list[int]]()
            for n in range(1, SMALL + 1):
                with suppress(PermstatError):  # a user's family need not make sense at other sizes
                    words += map(list, islice(whole.of_size(n), MANY))
            samples.append(self._on(name, words))
        return samples

    def block(self, family: Family, k: int, wanted: int) -> Sample | None:
        """Some words of block k, and as many from before a user's filter; None if nothing needs a sample."""
        if family_text(family) not in self._probes:
            return None
        listing, source, words = listing_of(family), random.Random(k), []
        for each in [listing, listing.whole] if isinstance(listing, FilteredListing) else [listing]:
            rows = each.block(k)
            size = rows.shape[1]
            chosen = range(size) if size <= wanted else [0, *source.sample(range(1, size - 1), wanted - 2), size - 1]
            words += rows[:, list(chosen)].T.tolist()
        return self._on(family_text(family), words)

    def difference(self, sample: Sample) -> tuple[str, str, str, str] | None:
        """A definition and a word on which the sample is not what is computed here; its value, and the one here."""
        for name, values in sample["values"].items():
            probe = self._probes.get(sample["family"], {}).get(name)
            for word, theirs in zip(sample["words"], values):
                if (ours := _text(probe, word) if probe else "nothing") != theirs:
                    return name, spelled(word), theirs, ours
        return None

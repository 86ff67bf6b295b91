"""Notices for a family that is, by accident, not the one that its author meant."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from permstat.errors import PermstatError
from permstat.evaluation.listings import listing_of
from permstat.families.family import Family
from permstat.families.kind import kind_of
from permstat.families.listing_choice import radix_listing
from permstat.families.membership import grows, offered
from permstat.families.naming import phrase
from permstat.families.narrowing import is_users
from permstat.families.parent import base_of, conditions_of
from permstat.reading.notices import notice

SMALL = 7


def tell_if_always_empty(family: Family) -> None:
    """Give a notice of one that is empty at the sizes asked for, unless it has members at another small size."""
    if conditions_of(family) or is_users(family):
        with suppress(PermstatError):  # a user's definition need not make sense at other sizes
            if not all(listing_of(family.of_size(n)).is_empty() for n in range(1, SMALL + 1)):
                return
        notice(f"there are no {phrase(family)}, at the sizes that were asked for or at any up to {SMALL}")


def _prefixes(family: Family, n: int) -> Iterator[tuple[Family, tuple[int, ...]]]:
    """All those of a small size, and some of a large one."""
    for size, step in ((5, 1), (max(n, 12), 0)):
        words = radix_listing(family.of_size(size))
        for word in map(words.unrank, range(words.count() - 1, -1, -(step or words.count() // 17 + 1))):
            yield from ((family.of_size(size), word[:i]) for i in range(size))


def tell_if_not_narrowed(family: Family) -> None:
    """Give a notice if a user's `next_entries` offers every possible entry, and impossible ones too."""
    base, kind, stray = base_of(family), kind_of(family), None
    if kind.least is None or not is_users(family) or (family.n or 0) > 60 or not grows(base.of_size(family.n or 5)):
        return
    with suppress(PermstatError):
        for sized, prefix in _prefixes(base, family.n or 0):
            entries, letters = offered(sized, prefix), set(kind.letters(sized.n or 0, len(prefix)))
            if not all(x in entries for x in (letters if kind.repeats else letters.difference(prefix))):
                return
            in_order = entries if isinstance(entries, range) else sorted(entries)
            stray = stray or next(((x, len(prefix) + 1) for x in in_order if x not in letters), None)
        if stray:
            notice(
                f"{type(base).__name__}.next_entries offers {stray[0]} at position {stray[1]}, which is passed over, "
                f"and rules nothing out: it can only narrow the {kind.noun}. For other words, subclass ps.Words"
            )

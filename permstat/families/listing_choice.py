"""Choosing how to list a family of one size.

A subclass's own `__iter__` is used as it stands. Otherwise the words are grown by `next_entries`, or are all those
of their kind that avoid the patterns; and then `admits` and the conditions filter them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from typing import Any, NamedTuple

from permstat.errors import InputError, LimitError
from permstat.families.arrangements import Arrangements
from permstat.families.free_growth import FreeGrowth
from permstat.families.growth import GrownListing
from permstat.families.kind import ANY_WORDS, OWN_WORDS, kind_of
from permstat.families.listing import FilteredListing, GivenListing, Listing, RadixListing, without
from permstat.families.membership import (
    forget_answers,
    given_listing,
    grows,
    offered,
    passes,
)
from permstat.families.narrowing import (
    is_abstract,
    is_filter,
    is_users,
    patterns_of,
    widest,
)
from permstat.families.parent import Parent, base_of, conditions_of, defines, kind_parameters, length_of, size_of
from permstat.families.patterns import Pattern, parts_of
from permstat.families.rows import Array

MAX_LISTED = 10**7
"""The greatest size n that has a listing."""


class BlockTests(NamedTuple):
    """How to run a family's own methods and conditions on many words at once. `evaluation/listings.py` supplies them.

    Each takes the family, the rows of some words, whether these are the first, and about how many there are in all.
    """

    admitted: Callable[[Any, Array, bool, float], Array]
    """Which of the words pass."""
    offers: Callable[..., Array]
    """For each prefix, the mask of the entries that `next_entries` gives. It may be told which letter has bit 0."""


@lru_cache(maxsize=6)
def chosen_listing(family: Parent, tests: BlockTests) -> Listing:
    """The listing of the members of a family of one size."""
    if defines(family, "__iter__"):
        return given_listing(family)
    wider = unfiltered_listing(family, tests)
    if conditions_of(family) or is_filter(base_of(family)):
        return FilteredListing(wider, partial(tests.admitted, family), partial(passes, family))
    return wider


def unfiltered_listing(family: Parent, tests: BlockTests) -> Listing:
    """The words of its kind and size that avoid its patterns, and that its `next_entries` lead to."""
    if (n := size_of(family)) > MAX_LISTED:
        raise LimitError(f"words are counted, ranked and listed for n <= {MAX_LISTED:,}")
    base, patterns = base_of(family), patterns_of(family)
    if () in patterns:  # every word contains the empty pattern
        return GivenListing(length_of(family), [])
    if base is not family and defines(base, "__iter__"):
        return without(given_listing(base), family.avoiding)
    if (kind := kind_of(family)) is ANY_WORDS:
        raise InputError(f"{type(base).__name__} must define __iter__, to list its words of size self.n")
    if is_abstract(family):
        raise InputError(kind.lack)
    parts = parts_of(*patterns)
    if kind.is_grown and (parts or grows(base) or not kind.listing):
        return free_growth(base, tests.offers, tuple(parts)) if length_of(family) else GivenListing(0, [()])
    if n and grows(base):
        plain, meshes = [part for part in parts if not part.shading], [part for part in parts if part.shading]
        return without(GrownListing(n, kind, plain, partial(offered, base), partial(tests.offers, base)), meshes)
    return kind.avoiding(n, parts) if patterns and n else radix_listing(family)


def radix_listing(family: Parent) -> RadixListing:
    """All the words of the kind and size of a family, for a kind that has a formula for them."""
    listing = kind_of(family).listing
    assert listing is not None
    return listing(length_of(family), *kind_parameters(family).values())


@lru_cache(maxsize=16)
def free_growth(family: Parent, offers: Callable[..., Array], patterns: tuple[Pattern, ...] = ()) -> FreeGrowth:
    """The words that the `next_entries` of a subclass of `Words` lead to. Below one of our kinds, it only narrows."""
    base, rulers = base_of(family), []
    if kind_of(family) is not OWN_WORDS:
        rulers.append(widest(family).of_size(family.n))
    elif not grows(base):
        raise InputError(f"{type(base).__name__} must define next_entries(self, prefix), to say what its words are")
    rulers += [base] * grows(base)
    rules = [(partial(offered, each), partial(offers, each)) for each in rulers]
    length, letters = length_of(family), kind_parameters(family).get("multiset")
    if isinstance(letters, tuple) and not (patterns or grows(base)):
        return Arrangements(letters, rules)
    return FreeGrowth(length, rules, patterns)


def relist(families: Iterable[Parent]) -> None:
    """Drop the cached listings, if one of these families depends on a user's code, which may since have changed."""
    if any(is_users(family) or conditions_of(family) for family in families):
        chosen_listing.cache_clear()
        free_growth.cache_clear()
        forget_answers()

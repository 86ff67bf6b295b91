"""The words at a slice of ranks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from permstat.errors import InputError, LimitError
from permstat.families.listing import Entries, Listing
from permstat.reading.integers import integer

MAX_SLICE = 10**7


def _ends(ranks: slice) -> tuple[int | None, int | None, int | None]:
    start, stop, step = (None if x is None else integer(x, "a rank") for x in (ranks.start, ranks.stop, ranks.step))
    if step == 0:
        raise InputError("a slice's step cannot be 0")
    return start, stop, step


def _admitted(ranks: range) -> range:
    if ranks[MAX_SLICE:]:
        raise LimitError(f"a slice may hold {MAX_SLICE:,} words: iterate over the family")
    return ranks


def sliced(listing: Listing, ranks: slice) -> Iterator[Entries]:
    """As if the listing were a list."""
    start, stop, step = _ends(ranks)
    return listing.unranked(_admitted(range(listing.count())[start:stop:step]))


def sliced_across(listings: Iterable[Listing], ranks: slice, noun: str) -> Iterator[Entries]:
    """As if the listings, which may never end, were one list."""
    start, stop, step = _ends(ranks)
    if stop is None or min(start or 0, stop, step or 1) < 0:
        raise InputError(f"{noun} come in all sizes, so a slice runs forwards to a rank that it names")
    wanted = _admitted(range(stop)[start::step])
    for listing in listings:
        size = listing.count()
        here = range(wanted.start, min(wanted.stop, size), wanted.step)
        yield from listing.unranked(here)
        if not (rest := wanted[len(here) :]):
            return
        wanted = range(rest.start - size, rest.stop - size, rest.step)

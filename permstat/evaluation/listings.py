"""The listing of a family, with its own methods and its conditions run a block at a time."""

from __future__ import annotations

from typing import TYPE_CHECKING

from permstat.families import Family
from permstat.families.kind import kind_of
from permstat.families.listing import Listing
from permstat.families.listing_choice import BlockTests, chosen_listing, radix_listing
from permstat.families.narrowing import widest
from permstat.families.rows import Array

if TYPE_CHECKING:  # `import permstat` loads this module, and has no time for that one
    from permstat.evaluation.batch import Batch

# `import permstat` lists a few permutations, which takes neither test. So each is imported at its first use.


def _admitted(family: Family, rows: Array, first: bool, words: float) -> Array:
    from permstat.evaluation.block import admitted

    return admitted(family, rows, first, words)


def _offers(family: Family, rows: Array, first: bool, words: float, least: int = 0) -> Array:
    from permstat.evaluation.members import offers

    return offers(family, rows, first, words, least)


BLOCK_TESTS = BlockTests(_admitted, _offers)


def listing_of(family: Family) -> Listing:
    """The members of a family of one size."""
    return chosen_listing(family, BLOCK_TESTS)


def whole_listing(family: Family) -> Listing:
    """All the words of its kind and size."""
    return radix_listing(family) if kind_of(family).listing else listing_of(widest(family).of_size(family.n))


def ranks_of(batch: Batch) -> Array:
    """Each word's rank among all those of its kind and size."""
    if batch.ranks is None:
        batch.ranks = whole_listing(batch.family).ranks(batch.rows)
    return batch.ranks

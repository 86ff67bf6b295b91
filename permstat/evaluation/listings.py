"""The listing of a family, with its own methods and its conditions run a block at a time."""

from __future__ import annotations

from permstat.evaluation.block import admitted
from permstat.evaluation.members import offers
from permstat.families import Family
from permstat.families.listing import Listing
from permstat.families.listing_choice import BlockTests, chosen_listing

BLOCK_TESTS = BlockTests(admitted, offers)


def listing_of(family: Family) -> Listing:
    """The members of a family of one size."""
    return chosen_listing(family, BLOCK_TESTS)

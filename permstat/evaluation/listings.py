"""The listing of a family, with its own methods and its conditions run a block at a time."""

from __future__ import annotations

from permstat.families import Family
from permstat.families.listing import Listing
from permstat.families.listing_choice import BlockTests, chosen_listing
from permstat.families.rows import Array

# `import permstat` lists a few permutations, which takes neither test. So each is imported at its first use.


def _admitted(family: Family, rows: Array, first: bool, words: float) -> Array:
    from permstat.evaluation.block import admitted

    return admitted(family, rows, first, words)


def _offers(family: Family, rows: Array, first: bool, words: float) -> Array:
    from permstat.evaluation.members import offers

    return offers(family, rows, first, words)


BLOCK_TESTS = BlockTests(_admitted, _offers)


def listing_of(family: Family) -> Listing:
    """The members of a family of one size."""
    return chosen_listing(family, BLOCK_TESTS)

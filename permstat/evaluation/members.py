"""What a family's own methods say of many words."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from permstat.evaluation import python
from permstat.evaluation.batch import Batch
from permstat.evaluation.compiled import Subject, evaluated
from permstat.evaluation.plan import Plan, current
from permstat.families import Family
from permstat.families.family import prefix_family
from permstat.families.free_growth import OUTSIDE
from permstat.families.kind import kind_of
from permstat.families.listing_choice import free_growth, radix_listing
from permstat.families.membership import grows
from permstat.families.narrowing import is_filter, patterns_of
from permstat.families.parent import base_of, conditions_of, defines, length_of, size_of
from permstat.families.patterns import avoiders
from permstat.families.rows import Array


def own_test(family: Family, rows: Array, first: bool) -> Array:
    """Which of some words pass a subclass's `admits` or `__contains__`."""
    test = family.__contains__ if defines(family, "__contains__") else family.admits
    subject = Subject(f"{type(family).__name__}.{test.__name__}", test, "truth", partial(python.admitted, family))
    kept: Array = evaluated(subject, Batch(rows, family, first=first)) != 0
    return kept


def offers(family: Family, rows: Array, first: bool, words: float = 0, least: int = 0) -> Array:
    """The masks of the entries that its `next_entries` gives after some prefixes, of about so many in all.

    The `least` letter has bit 0.
    """
    plan, name = current(), f"{type(family).__name__}.next_entries"
    subject = Subject(name, family.next_entries, "letters", partial(python.offers, family, least), extra=least)
    with Plan(tell=plan.tell) as own:  # prefixes have a length and a number of their own
        own.begin(words)
        found = evaluated(subject, Batch(rows, prefix_family(family), first=first))
    if own.in_python and len(rows) == length_of(family) - 1:
        plan.in_python.add(size_of(family))
    return found


def members_among(family: Family, rows: Array, first: bool, admitted: Callable[[Family, Array, bool], Array]) -> Array:
    """Which of some words of its size belong to a family that has no `__iter__` of its own.

    `admitted` tests the conditions, which take a `Block`.
    """
    base, kind = base_of(family), kind_of(family)
    inside = radix_listing(family).valid(rows) if kind.listing else np.ones(rows.shape[1], bool)
    if kind.is_grown and (grows(base) or not kind.listing):
        inside &= free_growth(base, offers).valid(rows)
    if patterns := patterns_of(family):
        inside[inside] = avoiders(patterns, rows[:, inside])
    for i in range(len(rows)) if grows(base) and not kind.is_grown else ():
        words = rows[:, inside]
        inside[inside] = offers(base, words[:i], first) % OUTSIDE >> words[i].astype(np.uint64) & 1 != 0
    if is_filter(base) or conditions_of(family):
        inside[inside] = admitted(family, rows[:, inside], first)
    return inside

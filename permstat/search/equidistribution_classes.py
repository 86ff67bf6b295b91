"""Which registered statistics are equidistributed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable

from permstat.algebra.statistics import Statistic
from permstat.checks.check import sizes_for
from permstat.families import Family
from permstat.search.findings import Findings
from permstat.search.sifting.candidates import registered
from permstat.search.sifting.small_words import SmallWords, grouped_signature


def equidistribution_classes(up_to: int = 7) -> Findings[tuple[str, ...]]:
    """The registered statistics that vary, grouped by their distribution for n <= up_to; none stands alone.

    >>> mahonian = next(group for group in equidistribution_classes(6) if "perm:inv" in group)
    >>> mahonian[:7]
    ('perm:inv', 'perm:noninv', 'perm:maj', 'perm:comaj', 'perm:imaj', 'perm:den', 'perm:sor')
    >>> mahonian[7:]
    ('perm:aid', 'perm:mak', 'perm:makl', 'perm:mad', 'perm:stat', 'sub:total')
    >>> next(group for group in equidistribution_classes(6) if "perm:Des" in group)
    ('perm:Des', 'perm:Asc', 'sub:Asc')
    """
    catalogue, sizes = registered(), sizes_for(up_to)
    full = SmallWords(sizes, *catalogue)
    groups = [[(family, each) for family, own in catalogue.items() for each in own.values()]]
    for small_words in (full.smallest(), full):
        finer = defaultdict[Hashable, list[tuple[Family, Statistic]]](list)
        for family, statistic in (member for group in groups for member in group):
            counts = grouped_signature(small_words.values(statistic, family), small_words.lengths(family))
            finer[counts].append((family, statistic))
        groups = [group for group in finer.values() if len(group) > 1]
    found = [
        tuple(f"{family.key}:{statistic}" for family, statistic in group)
        for group in groups
        if any(len(set(block.values(group[0][1]).tolist())) > 1 for block in full.blocks(group[0][0]))
    ]
    return Findings("Classes of equidistributed statistics", sizes, tuple(found))

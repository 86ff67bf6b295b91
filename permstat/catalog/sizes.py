"""The help of the sizes, such as `des`. They have no docstrings of their own, as each comes with its set."""

from __future__ import annotations

import re

from permstat.algebra.statistics import Statistic, lower_case_size

_EXAMPLE = re.compile(r'stats\.\w+(\(.*"\)+)\s+\{(.*)\}')
_HELP = """{size.definition}

The set {members.name} is defined as follows.
{members.definition}

>>> import permstat as ps
>>> ps.stats.{size.name}{argument}
{value}
"""


def explain_size(members: Statistic) -> None:
    """Give the size of a set-valued statistic the set's definition, and its example."""
    if example := _EXAMPLE.search(members.__doc__ or ""):
        size = lower_case_size(members)
        size.__doc__ = _HELP.format(size=size, members=members, argument=example[1], value=len(example[2].split()))

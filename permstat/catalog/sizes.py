"""The help of the sizes, such as `des`. They have no docstrings of their own, as each comes with its set."""

from __future__ import annotations

import re

from permstat.algebra.statistics import Statistic
from permstat.language.registry import stats

_EXAMPLE = re.compile(r'(\("\d+"\))\s+\{(.*)\}')
_HELP = """{size.definition}

The set {members.name} is defined as follows.
{members.definition}

>>> import permstat as ps
>>> ps.stats.{size.name}{argument}
{value}
"""


def _explain(size: Statistic, members: Statistic) -> None:
    if example := _EXAMPLE.search(members.__doc__ or ""):
        value = len(example[2].split())
        size.__doc__ = _HELP.format(size=size, members=members, argument=example[1], value=value)


def explain_sizes() -> None:
    """Give each size the definition and the example of its set."""
    for name in stats:
        if name[0].isupper():
            _explain(stats[name.lower()], stats[name])

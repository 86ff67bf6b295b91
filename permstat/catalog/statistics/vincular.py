"""Mahonian statistics that are sums of vincular patterns. On other words they have other definitions."""

from __future__ import annotations

from functools import reduce
from operator import add

from permstat.algebra.occurrences import Occurrences
from permstat.catalog.sources import BABSON_STEINGRIMSSON, CLARKE_STEINGRIMSSON_ZENG
from permstat.families import Permutations
from permstat.families.pattern_forms import vincular
from permstat.language.registry import stats

_HELP = """In occurrences of vincular patterns: {terms} + (21).

Each term counts the subsequences whose entries are in the same order as its letters. Where two letters have
no dash between them, their entries must be adjacent. So (21) is the number of descents.

>>> import permstat as ps
>>> ps.stats.{name}("62587314")
{value}
"""

for _name, _patterns, _example, _source in [
    ("mak", ["1-32", "2-31", "32-1"], 16, "FindStat St000794"),
    ("makl", ["1-32", "31-2", "32-1"], 17, "FindStat St000798"),
    ("mad", ["2-31", "2-31", "31-2"], 14, CLARKE_STEINGRIMSSON_ZENG),
    ("stat", ["13-2", "21-3", "32-1"], 15, BABSON_STEINGRIMSSON),
]:
    _counts = {text: Occurrences(f"vincular({text})", vincular(text), on=Permutations()) for text in _patterns}
    _help = _HELP.format(terms=" + ".join(f"({text})" for text in _patterns), name=_name, value=_example)
    _sum = reduce(add, map(_counts.__getitem__, _patterns), stats.des)
    stats.register(_sum.named(_name, _help, _source))

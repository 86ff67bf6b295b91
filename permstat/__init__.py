"""Permutation codes and statistics: compose them, and check claims about them exactly.

The names in `__all__` are the public interface. The subpackages are not.
"""

__version__ = "0.2.0"

from typing import TYPE_CHECKING

from permstat import above, catalog, moved  # noqa: F401 (the catalogue fills the registries)
from permstat.algebra.maps import Map, PermutationCode
from permstat.algebra.multistatistic import Multistatistic
from permstat.algebra.polynomials import to_sage
from permstat.algebra.statistics import Statistic
from permstat.algebra.theorem import Always, Bijection, Equidistribution, Theorem, Transport
from permstat.catalog.families.closed_forms import double_eulerian_polynomial, eulerian_polynomial, q_factorial
from permstat.errors import (
    CheckpointError,
    FastFormError,
    FunctionError,
    InputError,
    Interrupted,
    LimitError,
    PermstatError,
    WorkerError,
)
from permstat.evaluation.columns.column import Column, Columns
from permstat.families import Family, Permutation, Permutations, SubexcedantSequence, SubexcedantSequences, Word
from permstat.language.decorators import position_statistic, sage_map, sage_statistic, statistic, stepper, word_map
from permstat.language.families import families  # this hides the subpackage, which is no part of the interface
from permstat.language.parse import parse
from permstat.language.pattern_statistics import bivincular, consecutive, mesh, pattern, relations, vincular
from permstat.language.registry import codes, maps, stats, theorems

if TYPE_CHECKING:  # at run time these are imported at first use
    from permstat.above import *

__all__ = [
    "Always",
    "Bijection",
    "CheckpointError",
    "Column",
    "Columns",
    "Comparison",
    "Counterexample",
    "Counts",
    "Distribution",
    "Equidistribution",
    "Family",
    "FastFormError",
    "FunctionError",
    "InputError",
    "Interrupted",
    "LimitError",
    "Map",
    "Multistatistic",
    "PermstatError",
    "Permutation",
    "PermutationCode",
    "Permutations",
    "Statistic",
    "SubexcedantSequence",
    "SubexcedantSequences",
    "Theorem",
    "Transport",
    "Verdict",
    "Word",
    "WorkerError",
    "bijective",
    "bivincular",
    "codes",
    "compare",
    "consecutive",
    "count_codes",
    "counts",
    "distribution",
    "double_eulerian_polynomial",
    "equidistributed",
    "equidistribution_classes",
    "eulerian_polynomial",
    "explain",
    "export",
    "extend",
    "families",
    "find_codes",
    "forced",
    "from_findstat",
    "identify",
    "latex",
    "maps",
    "mesh",
    "parse",
    "partners",
    "pattern",
    "plot",
    "position_statistic",
    "q_factorial",
    "read_words",
    "relations",
    "sage_map",
    "sage_statistic",
    "statistic",
    "stats",
    "stepper",
    "theorems",
    "tikz",
    "to_findstat",
    "to_sage",
    "transport_graph",
    "transports",
    "unexplained",
    "vincular",
    "wilf_classes",
    "word_map",
]


if not TYPE_CHECKING:  # a checker that saw this would take any misspelt name for an attribute

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'permstat' has no attribute {name!r}")
        return getattr(above, name)


def __dir__() -> list[str]:
    return __all__

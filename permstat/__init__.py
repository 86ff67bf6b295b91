"""Permutation codes and statistics: compose them, and check claims about them exactly.

A sequence s of length n is *subexcedant* if 0 <= s(i) < i at each position i. There are n! of them, and a *code* is a
bijection from the permutations of n to these sequences. A *word* is a permutation or such a sequence, and a *family*
is a set of words. A *statistic* gives each word an integer, a set or a tuple. A code *transports* the statistic f to g
if f(pi) = g(code(pi)) for every permutation pi.

Examples
--------
**Compose statistics.** ``Des`` is the set of descents, and ``Asc`` that of ascents. ``f @ m`` is f after the map m, and
``b`` is the code of Baril and Vajnovszki.

>>> import permstat as ps
>>> b = ps.codes.b
>>> b("62587314")
[0, 1, 1, 0, 2, 3, 6, 3]
>>> ps.stats.Des("62587314"), (ps.stats.Asc @ b)("62587314")
({1, 4, 5, 6}, {1, 4, 5, 6})
>>> ps.distribution("des + des @ inverse", ps.Permutations(4))
{0: 1, 2: 10, 3: 2, 4: 10, 6: 1}

**Check a new code against b.** A plain function will do. This one counts the larger entries to the left. Like b, it
transports ``Des`` to ``Asc``. But only b transports ``Ides``, the positions i with pi(i) + 1 to their left, to ``Row``,
the positions where a nonzero entry occurs for the last time. ``ps.compare(mine)`` makes all such checks at once.

>>> def mine(pi):
...     return [sum(y > x for y in pi[:i]) for i, x in enumerate(pi)]
>>> ps.transports(mine, "Des", "Asc", up_to=5)
mine transports Des to Asc for n <= 5.
>>> ps.transports(b, "Ides", "Row", up_to=5)
b transports Ides to Row for n <= 5.
>>> ps.transports(mine, "Ides", "Row", up_to=5)
mine does not transport Ides to Row: at 2143, Ides = {2, 4}, but Row(0101) = {4}.

**Check a formula, or guess one.**

>>> ps.satisfies(ps.distributions("inv", "perm", up_to=6), formula="[n]_q!").holds
True
>>> ps.guess(ps.counts("derangements", up_to=12))[0].text
'a(n) = (n - 1)*a(n - 1) + (n - 1)*a(n - 2)'

**Extend by subclassing** ``Statistic``, ``Map``, ``PermutationCode`` or a family.

>>> class Excedances(ps.Statistic):
...     def evaluate(self, pi):
...         return sum(pi(i) > i for i in range(1, len(pi) + 1))
>>> ps.equidistributed(Excedances(), "perm", "des", "perm", up_to=5)
Excedances on permutations and des on permutations are equidistributed for n <= 5.

Notes
-----
``ps.stats``, ``ps.maps``, ``ps.codes``, ``ps.families`` and ``ps.theorems`` hold what is built in; print one to see its
names. ``help(ps.parse)`` explains expressions such as ``"des + des @ inverse"``.

The names in ``__all__`` are the public interface. The subpackages are not.
"""

__version__ = "0.7.0"

from typing import TYPE_CHECKING

from permstat import above, catalog, moved  # noqa: F401 (the catalogue fills the registries)
from permstat.algebra.maps import Map, PermutationCode
from permstat.algebra.multistatistic import Multistatistic
from permstat.algebra.polynomials import to_sage
from permstat.algebra.statistics import Statistic
from permstat.algebra.theorem import Always, Bijection, Equidistribution, Formula, Theorem, Transport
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
from permstat.families import (
    Family,
    InversionSequences,
    MultisetPermutations,
    Permutation,
    Permutations,
    SignedPermutation,
    SignedPermutations,
    SubexcedantSequence,
    SubexcedantSequences,
    Word,
    Words,
)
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
    "Distributions",
    "Equidistribution",
    "Family",
    "FastFormError",
    "Formula",
    "FunctionError",
    "Guess",
    "Guesses",
    "InputError",
    "Interrupted",
    "InversionSequences",
    "LimitError",
    "Map",
    "MultisetPermutations",
    "Multistatistic",
    "PermstatError",
    "Permutation",
    "PermutationCode",
    "Permutations",
    "SignedPermutation",
    "SignedPermutations",
    "Statistic",
    "SubexcedantSequence",
    "SubexcedantSequences",
    "Theorem",
    "Transport",
    "Verdict",
    "Word",
    "Words",
    "WorkerError",
    "bijective",
    "bivincular",
    "code_table",
    "codes",
    "compare",
    "consecutive",
    "count_codes",
    "counts",
    "distribution",
    "distributions",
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
    "guess",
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
    "satisfies",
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

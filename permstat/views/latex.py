"""LaTeX and HTML, for Jupyter and for Sage's `latex`."""

from __future__ import annotations

from dataclasses import replace
from functools import singledispatch

from permstat.catalog.paper.slices import Profile, Slice, Slices
from permstat.checks.counts import Counts
from permstat.checks.distribution import Distribution
from permstat.checks.distributions import Distributions, Terms
from permstat.checks.verdicts import Counterexample, Verdict
from permstat.errors import InputError
from permstat.families import Family, SignedPermutation, Word
from permstat.families.foreign import is_from
from permstat.formulas.guesses import Guess, Guesses, evidence_of, heading_of, latex_of
from permstat.language.registry import Registry
from permstat.reading.integers import digits
from permstat.search.code_table import CodeTable
from permstat.search.compare import Comparison
from permstat.search.explain import Explanation
from permstat.search.findings import Findings
from permstat.search.forced import Forced
from permstat.views.escaping import latex_math
from permstat.views.result_tables import table_of
from permstat.views.tables import Table, as_html, html_text

MAX_ROWS = 200
"""The rows that a notebook shows. `ps.export` gives them all."""


@singledispatch
def latex(subject: object) -> str:
    r"""Write a word or a result as LaTeX for math mode, as Sage's ``latex`` does.

    A table becomes an ``array``, and is cut off after 200 rows. For a whole ``tabular``, use
    ``export(result, "latex")``.

    Parameters
    ----------
    subject : object
        A word, its slices, a family, a polynomial, a registry such as ``ps.stats``, or the result of a check or a
        search other than the transport graph.

    Returns
    -------
    str
        The LaTeX, with no dollar signs around it.

    Raises
    ------
    InputError
        If it is none of these.

    Examples
    --------
    >>> import permstat as ps
    >>> print(ps.latex(ps.Permutation("2413")))
    2\,4\,1\,3
    >>> print(ps.latex(ps.distribution("des", ps.Permutations(3)).polynomial("t")))
    t^{2} + 4 t + 1
    """
    if is_from(subject, "sympy", "Basic"):
        import sympy

        return str(sympy.latex(subject))
    raise InputError(f"the type {type(subject).__name__} has no LaTeX form")


@singledispatch
def html(subject: object) -> str | None:
    """HTML for a notebook, or None where LaTeX serves better."""
    return None


def _shortened(result: object) -> Table:
    if isinstance(result, Distribution) and len(result) > 100_000:
        return Table(["values"], [[len(result)]], f"The distribution of {', '.join(result.names)}")
    if isinstance(result, Distributions) and sum(map(len, result.values())) > 100_000:
        return Table(["n", "values"], [[n, len(row)] for n, row in result.items()], ", ".join(result.names))
    table = table_of(result)
    if len(table.rows) <= MAX_ROWS:
        return table
    rest = [f"... and {len(table.rows) - MAX_ROWS:,} more rows", *[None] * (len(table.headers) - 1)]
    return replace(table, rows=[*table.rows[:MAX_ROWS], rest])


def _array(result: object) -> str:
    table = _shortened(result)
    header, *rows = (" & ".join(row) for row in table.texts(latex_math))
    columns = "".join("r" if numeric else "l" for numeric in table.numeric())
    array = rf"\begin{{array}}{{{columns}}} {header} \\ \hline " + r" \\ ".join(rows) + r" \end{array}"
    return rf"\begin{{array}}{{l}} {latex_math(table.title)} \\ {array} \end{{array}}" if table.title else array


for _kind in (
    Distribution,
    Distributions,
    Terms,
    Counts,
    CodeTable,
    Comparison,
    Findings,
    Explanation,
    Forced,
    Registry,
):
    latex.register(_kind, _array)
    html.register(_kind, lambda result: as_html(_shortened(result)))

for _sentence in (Verdict, Counterexample, Family):
    latex.register(_sentence, lambda result: latex_math(str(result)))


@html.register
def _(verdict: Verdict) -> str:
    return f'<p class="tex2jax_ignore mathjax_ignore">{html_text(str(verdict)).replace("&lt;=", "&le;")}</p>'


@latex.register
def _(found: Guess) -> str:
    return latex_of(found) + rf" \quad (n \ge {found.start})" * ("ogf" not in found.claim)


@latex.register
def _(found: Guesses) -> str:
    guesses = [rf"{latex(each)} \qquad {latex_math(f'A guess. {evidence_of(each)}')}" for each in found]
    lines = [latex_math(heading_of(found)), *(guesses or map(latex_math, found.ruled_out))]
    return r"\begin{array}{l} " + r" \\ ".join(lines) + r" \end{array}"


@html.register
def _(found: Guess) -> str:
    return f'<p class="tex2jax_ignore mathjax_ignore">{html_text(str(found))}</p>'


@latex.register
def _(word: Word) -> str:
    return r"\,".join(f"{{-}}{digits(-x)}" if x < 0 else digits(x) for x in word) or r"\varepsilon"


@latex.register
def _(word: SignedPermutation) -> str:
    return r"\,".join(str(x) if x > 0 else rf"\overline{{{-x}}}" for x in word) or r"\varepsilon"


@latex.register(Slice)
@latex.register(Profile)
def _(intervals: Slice | Profile) -> str:
    return str(intervals)


@latex.register
def _(slices: Slices) -> str:
    lines = (f"U_{{{i}}} = {each}" for i, each in enumerate(slices))
    return r"\begin{array}{l} " + r" \\ ".join(lines) + r" \end{array}"

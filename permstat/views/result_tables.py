"""Each result as a table."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import singledispatch
from typing import TypeGuard

import permstat.above as above
from permstat.algebra.entry import on_any_words
from permstat.algebra.maps import Map, keeps_kind
from permstat.algebra.statistics import Statistic, value_kind
from permstat.algebra.theorem import Theorem
from permstat.algebra.values import Values
from permstat.catalog.paper.b import lambdas
from permstat.catalog.paper.slices import Slices, profiles
from permstat.checks.counts import Counts, agreement_of
from permstat.checks.distribution import Distribution, rows_of, words_counted
from permstat.checks.distributions import Distributions, Terms, subject_of
from permstat.checks.verdicts import Verdict, scope
from permstat.errors import InputError
from permstat.families import Family
from permstat.families.foreign import is_from
from permstat.families.kind import kind_of
from permstat.families.naming import family_text, phrase
from permstat.families.narrowing import widest
from permstat.families.parent import WIDEST, base_of
from permstat.formulas.guesses import Guess, Guesses, conditions_of, heading_of, left_side
from permstat.language.families import Families
from permstat.language.registry import Registry, noun_of
from permstat.search.code_table import CodeTable, cells_of, code_table_title
from permstat.search.compare import Comparison, comparison_rows, comparison_title
from permstat.search.explain import Explanation, explanation_lines
from permstat.search.findings import Findings, lines_of, title_of
from permstat.search.forced import Forced
from permstat.views.tables import Table

MAX_COLUMNS = 1000


def is_graph(subject: object) -> TypeGuard[above.TransportGraph]:
    """Whether it is a transport graph, or a copy or part of one. NetworkX need not be imported to tell."""
    return is_from(subject, "permstat", "TransportGraph")


@singledispatch
def table_of(subject: object) -> Table:
    """The table of a result."""
    if is_graph(subject):
        return _graph(subject)
    if isinstance(subject, Table):
        return subject
    raise InputError(f"the type {type(subject).__name__} has no table")


@table_of.register
def _(result: Distribution) -> Table:
    rows = [(*values, count) for values, count in rows_of(result)]
    return Table([*result.names, "count"], rows, words_counted(result))


@table_of.register
def _(result: Distributions) -> Table:
    """A triangle, with a column for each value of the last statistic. Sets, and values far apart, get a row each."""
    title = f"The distribution of {subject_of(result)}"
    cells = [((n, *values), count) for n, row in result.items() for values, count in rows_of(row)]
    last = [key[-1] for key, _ in cells]
    if not cells or not isinstance(last[0], int) or max(last) - min(last) >= MAX_COLUMNS:
        return Table(["n", *result.names, "count"], [(*key, count) for key, count in cells], title)
    lines = defaultdict[Values, dict[int, int]](dict, {(n,): {} for n in result if len(result.names) == 1})
    for key, count in cells:
        lines[key[:-1]][key[-1]] = count
    columns, rows = range(min(last), max(last) + 1), []
    for key, line in lines.items():
        within = range(min(line), max(line) + 1) if line else ()
        rows.append([*key, *(line.get(k, 0) if k in within else None for k in columns)])
    title += f", with a column for each value of {result.names[-1]}" * (len(result.names) > 1)
    return Table(["n", *result.names[:-1], *map(str, columns)], rows, title)


@table_of.register
def _(result: Terms) -> Table:
    return Table(["n", result.title], list(result.items()))


@table_of.register
def _(result: Counts) -> Table:
    rows = list(zip(result.sizes, *result.columns))
    if len(result.names) == 1:
        return Table(["n", *result.names], rows)
    rows = [(*row, "yes" if len(set(row[1:])) == 1 else "no") for row in rows]  # CSV has no title
    return Table(["n", *result.names, "equal"], rows, agreement_of(result))


@table_of.register
def _(result: Verdict) -> Table:
    return Table(["holds", "up to", "verdict"], [["yes" if result else "no", result.up_to, str(result)]])


def _guess_table(guesses: Iterable[Guess], title: str = "") -> Table:
    rows = [[g.kind, f"{left_side(g)}{g.text}{conditions_of(g)}", g.fitted, g.spare] for g in guesses]
    return Table(["kind", "guess", "fitted", "spare"], rows, title)


@table_of.register
def _(result: Guess) -> Table:
    return _guess_table([result])


@table_of.register
def _(result: Guesses) -> Table:
    if result:
        return _guess_table(result, heading_of(result))
    return Table(["ruled out"], [[line] for line in result.ruled_out], heading_of(result))


@table_of.register
def _(result: Comparison) -> Table:
    return Table(["question", "answer"], comparison_rows(result), comparison_title(result))


@table_of.register
def _(result: CodeTable) -> Table:
    return Table(["code", *result.targets], cells_of(result), code_table_title(result), is_prose=True)


@table_of.register(Findings)
def _(result: Findings[object]) -> Table:
    return Table(["found"], [[line] for line in lines_of(result)], title_of(result))


@table_of.register
def _(result: Explanation) -> Table:
    return Table(["explanation"], [[line] for line in explanation_lines(result)], str(result.verdict))


@table_of.register
def _(result: Forced) -> Table:
    rows: list[list[object]] = [["forced", word, image] for word, image in result.images.items()]
    for choice in [*result.choices, *filter(None, [result.obstacle])]:
        listed = (", ".join(map(str, words)) or "none" for words in (choice.words, choice.images))
        rows.append(["any" if result else "impossible", *listed])
    return Table(["matching", "words", "images"], rows, str(result))


@table_of.register
def _(slices: Slices) -> Table:
    pi = slices.permutation
    # U_i is what is left once pi(i) has gone; the last entry leaves no slice, and U_0 has no entry.
    columns = (
        [None, *pi],
        [None, *lambdas(pi)],
        [*map(str, slices), None],
        [None, *map(str, profiles(pi)), None],
    )
    return Table(["i", "pi(i)", "lambda", "slice U_i", "profile"], [(i, *row) for i, row in enumerate(zip(*columns))])


def entry_facts(entry: Statistic | Map | Theorem) -> dict[str, object]:
    """What a listing says of a statistic, a map or a theorem."""
    if isinstance(entry, Theorem):
        return {"name": entry.name, "group": entry.group, "title": entry.title, "source": entry.source}
    if isinstance(entry, Statistic):
        kind: dict[str, str] = {"value": value_kind(entry)}
    else:
        kind = {"to": "the same" if keeps_kind(entry) else family_text(entry.codomain)}
    families = "any" if on_any_words(entry) else ", ".join(map(family_text, entry.families))
    facts = {"name": entry.name, "on": families, **kind}
    return facts | {"fast": entry.has_fast_form, "definition": entry.definition, "source": entry.source}


@table_of.register(Registry)
def _(registry: Registry[Statistic | Map | Theorem]) -> Table:
    facts = [entry_facts(entry) for entry in registry.values()]
    for row in facts:
        row["source"] = row["source"] and _cited(str(row["source"]))
        if "fast" in row:
            row["fast"] = "yes" if row["fast"] else "no"
    return Table(list(facts[0]), [list(row.values()) for row in facts], f"{noun_of(registry).capitalize()}s", True)


def family_facts(name: str, family: Family) -> dict[str, object]:
    """What a listing says of a family. A subclass is defined by its docstring, and any other family by its text."""
    subclass = type(family) is not WIDEST[kind_of(family)] and family is base_of(family)
    said = (vars(type(family)).get("__doc__") or "").strip().split("\n\n")[0] if subclass else ""
    meaning = " ".join(said.split()) or (family_text(family) if name != family.key else f"All {phrase(family)}.")
    return {"name": name, "of": widest(family).key, "definition": meaning}


@table_of.register
def _(registry: Families) -> Table:
    facts = [family_facts(*item) for item in registry.items()]
    return Table(list(facts[0]), [list(row.values()) for row in facts], "Families", True)


def _cited(source: str) -> str:
    """Its authors and its year."""
    authors = re.match(r"(?:[^ ,]+, (?=[^ ,]+ and [^ ,]+,))?[^,]*", source)
    return (authors[0] if authors else source) + (f" {source[-6:]}" if "," in source and source.endswith(")") else "")


def _graph(graph: above.TransportGraph) -> Table:
    edges = {edge[:3]: edge[3] for edge in graph.news()}
    groups: dict[tuple[bool, str, str], list[str]] = defaultdict(list)
    for (source, target, key), data in edges.items():
        one, other = graph.nodes[source], graph.nodes[target]
        mutual = source != target and (target, source, key) in edges
        if not (mutual and source > target):
            arrow = f"{one['name']} {'<->' if mutual else '->'} {other['name']}" + "*" * ("source" in data)
            place = f"code:{key}" not in graph, key, f"{one['kind']} -> {other['kind']}"
            groups[place].append(one["name"] if source == target else arrow)
    rows = [
        [key * (not start), between * (not start), ", ".join(pairs[start : start + 5])]
        for (_, key, between), pairs in sorted(groups.items())
        for start in range(0, len(pairs), 5)
    ]
    if failed := graph.graph["not_bijective"]:
        rows.append([failed, "", "left out: not a bijection"])
    title = f"Transports for {scope(range(1, graph.graph['up_to'] + 1))}. A name alone is kept; * marks a theorem."
    return Table(["map", "families", "transports"], rows, title)

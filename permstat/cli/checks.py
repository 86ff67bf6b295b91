"""The commands that check a claim, or count."""

from __future__ import annotations

from typing import Any

import click

import permstat as ps
from permstat.checks.verify import Outcome, verify
from permstat.cli.glossary import CODES, FAMILIES, STATISTICS, TRANSPORT
from permstat.cli.loading import defined
from permstat.cli.options import SEARCHED, TABLES, Output, any_size_option, command, up_to_option
from permstat.cli.program import HOLDS, REFUTED
from permstat.errors import InputError
from permstat.language.names import find
from permstat.options import Options
from permstat.views.graph_files import narrowed
from permstat.views.tables import Table


def _standing(outcome: Outcome) -> str:
    if not outcome.as_expected:
        return "FAILS" if outcome.theorem.fails_at is None else "UNEXPECTED"
    if outcome.theorem.fails_at is None:
        return "holds"
    return "misprint, not yet refuted" if outcome.verdict else "misprint, refuted"


def _glossary(outcome: Outcome) -> list[str]:
    """What each statistic means that the theorem has for itself, and that `permstat list` would not show."""
    statements = outcome.theorem.statements
    lines = []
    for statement in statements if isinstance(statements, tuple | list) else [statements]:
        for side in (getattr(statement, field, None) for field in ("sources", "targets", "left", "right")):
            for each in side if isinstance(side, tuple | list) else [side]:
                if isinstance(each, ps.Statistic) and each.definition and find(each.name) is not each:
                    lines.append(f"{each.name}: {each.definition}")
    return list(dict.fromkeys(lines))


@command("verify", sweeps=True)
@click.argument("names", nargs=-1, metavar="[THEOREM]...")
@up_to_option(8)
@click.option("--all", "everything", is_flag=True, help="Check every known theorem.")
def verify_command(out: Output, options: Options, names: tuple[str, ...], up_to: int, everything: bool) -> int:
    """Check published theorems by computer.

    With no THEOREM, it checks the results of Baril and Vajnovszki's paper on the code b. Each THEOREM is a name from
    'permstat list theorems'.

    A known misprint in a theorem is checked beside it, and is expected to fail. The exit status is 0 if every outcome
    is the expected one, and 1 if not.

    With --all, a theorem on signed permutations or other such words stops before they outnumber both N! and a million.
    Name it to take it all the way to N.
    """
    question = "all" if everything else ", ".join(names) or "the paper"
    unnamed = set(ps.theorems) - set(names)
    if everything or not names:
        names = (*(name for name, each in ps.theorems.items() if everything or each.group == "paper"), *names)
    live, outcomes = not out.path and out.format in (None, "text"), []
    for outcome in verify(dict.fromkeys(names), up_to, question, unnamed, **options):
        outcomes.append(outcome)
        if live:
            out.line(f"{outcome.theorem.title or outcome.theorem.name}: {_standing(outcome)}")
            out.line("  " + str(outcome.verdict).replace(". ", ".\n  "))
            for line in _glossary(outcome):
                out.line(f"  {line}")
    surprises = sum(not outcome.as_expected for outcome in outcomes)
    data = {"up_to": up_to, "as_expected": not surprises, "results": outcomes}
    if live and surprises:
        out.line(f"\n{surprises} of {len(outcomes)} outcomes are NOT as expected.")
    elif live:
        out.line(f"\nChecked {len(outcomes)} in all.\nAll outcomes are as expected.")
    else:
        rows = [
            [o.theorem.title, _standing(o), " ".join([str(o.verdict), *_glossary(o)]), o.theorem.source]
            for o in outcomes
        ]
        out.write(Table(["statement", "outcome", "verdict", "source"], rows), data=data)
    return REFUTED if surprises else HOLDS


@command("count", sweeps=True, formats=(*TABLES, "oeis"), glossary=[FAMILIES])
@click.argument("families", nargs=-1, required=True, metavar="FAMILY...")
@any_size_option
def count_command(out: Output, options: Options, families: tuple[str, ...], up_to: int | None) -> int:
    """Count the members of families, size by size.

    Each FAMILY gets a column of counts. If there are several, the first size at which they differ is named; the exit
    status is 0 either way.
    """
    return out.write(ps.counts(list(map(defined, families)), up_to=up_to, **options))


@command("equidistributed", sweeps=True, glossary=[STATISTICS, FAMILIES])
@click.argument("left")
@click.argument("right")
@any_size_option
def equidistributed_command(out: Output, options: Options, left: str, right: str, up_to: int | None) -> int:
    """Check that statistics have the same distribution.

    LEFT and RIGHT are equally many statistics. They are on permutations, unless another family is named or they are not
    defined there. At each size, each value must be taken equally often by both.

    If that fails, the smallest size and a value that shows it are printed, and the exit status is 1.
    """
    return out.answer(ps.equidistributed(left, None, right, None, up_to, **options))


_on_option = click.option("--on", metavar="FAMILY", help="Check only these words, such as 'perm(231)'.")


@command("transports", sweeps=True, glossary=[CODES, STATISTICS, FAMILIES])
@click.argument("code")
@click.argument("sources")
@click.argument("targets")
@any_size_option
@_on_option
@click.option(
    "--to", metavar="FAMILY", help="The kind of word that a function of your own returns: perm, or by default sub."
)
def transports_command(out: Output, options: Options, code: str, sources: str, targets: str, **more: Any) -> int:
    """Check that a map carries statistics to others.

    CODE is a code or any other map. The statistics SOURCES of each word must equal the statistics TARGETS of its image
    under CODE, in the same order.

    If that fails, the smallest counterexample is printed, and the exit status is 1.
    """
    return out.answer(ps.transports(defined(code), sources, targets, **more, **options))


@command("bijective", sweeps=True, glossary=[CODES, FAMILIES])
@click.argument("code")
@any_size_option
@_on_option
@click.option("--to", metavar="FAMILY", help="The words that must be the images, such as 'sub(021)'.")
def bijective_command(out: Output, options: Options, code: str, **more: Any) -> int:
    """Check that a code or other map is a bijection.

    At each size, CODE must be one-to-one from its domain onto its codomain, or from the family --on onto the family
    --to. If it is not, the smallest counterexample is printed, and the exit status is 1.
    """
    return out.answer(ps.bijective(defined(code), **more, **options))


@command("compare", sweeps=True, glossary=[TRANSPORT, CODES])
@click.argument("code")
@click.option(
    "--against", metavar="CODE", help="The code to compare it with: b, unless CODE joins other kinds of word."
)
@click.option("--on", metavar="FAMILY", help="The kind of word that a function of your own is given.")
@click.option("--to", metavar="FAMILY", help="The kind of word that it gives.")
@up_to_option(None, SEARCHED)
def compare_command(out: Output, options: Options, code: str, against: str | None, **more: Any) -> int:
    """Compare a code with the code b, or with another.

    It says whether CODE is a bijection, and what it carries to each statistic on sequences. It lists the pairs of
    statistics that both codes transport (shared), only the other (lost), or only CODE (gained). It also says whether
    CODE is a known code composed with known maps (a disguise), and what the literature calls it.

    The exit status is 1 if CODE is no bijection.
    """
    comparison = ps.compare(defined(code), against and defined(against), **more, **options)
    return out.write(comparison, holds=comparison.bijective)


@command("code-table", sweeps=True, glossary=[TRANSPORT, CODES, STATISTICS])
@click.argument("also", nargs=-1, metavar="[CODE]...")
@up_to_option(7)
@click.option("--targets", metavar="STATISTICS", help="The statistics on sequences that are to head the columns.")
def code_table_command(out: Output, options: Options, also: tuple[str, ...], **more: Any) -> int:
    """Show which code carries which statistic.

    There is a row for each known code, and for each CODE of your own. There is a column for each of some statistics on
    sequences. A cell holds the statistic on permutations that the code transports to it, if one is found.
    """
    return out.write(ps.code_table(*map(defined, also), **more, **options))


@command("graph", sweeps=True, formats=(*TABLES, "dot", "graphml"), pictures=True, glossary=[TRANSPORT])
@up_to_option(None, SEARCHED)
@click.option(
    "--code", "codes", multiple=True, metavar="NAME", help="Keep only this code's or map's edges. May be repeated."
)
@click.option(
    "--statistic",
    "statistics",
    multiple=True,
    metavar="NAME",
    help="Keep only the edges at this statistic. May be repeated.",
)
@click.option(
    "--family",
    "families",
    multiple=True,
    metavar="FAMILY",
    help="A kind of word to take in place of perm and sub. May be repeated.",
)
@click.option("--tuples", is_flag=True, help="Instead, list all that each code transports.")
@click.option("--classes", is_flag=True, help="Instead, group the statistics by their distribution.")
@click.option(
    "--unexplained", is_flag=True, help="Instead, list the equidistributed pairs that no known bijection explains."
)
def graph_command(
    out: Output,
    options: Options,
    up_to: int | None,
    families: tuple[str, ...],
    tuples: bool,
    classes: bool,
    unexplained: bool,
    **names: Any,
) -> int:
    """Find what each known code and map transports.

    The result is a graph, with an edge from f to g for each bijection that transports f to g. It is printed as a table,
    without the edges that follow from others. With -o it can be drawn, or saved for other programs.
    """
    if tuples + classes + unexplained > 1:
        raise InputError("choose one of --tuples, --classes and --unexplained")
    if classes or unexplained:
        if families or any(names.values()) or any(value is not None for value in options.values()):
            raise InputError("--classes and --unexplained take no filter, and none of the options of a sweep")
        return out.write((ps.equidistribution_classes if classes else ps.unexplained)(7 if up_to is None else up_to))
    graph = narrowed(ps.transport_graph(up_to, families=list(map(defined, families)), **options), **names)
    if tuples:
        rows = [[code, *pair, graph.graph["up_to"]] for code, pair in graph.largest_tuples().items()]
        return out.write(Table(["code", "sources", "targets", "up_to"], rows))
    return out.write(graph)

"""The commands that check a claim, or count."""

from __future__ import annotations

from typing import Any

import click

import permstat as ps
from permstat.checks.verify import Outcome, verify
from permstat.cli.loading import defined
from permstat.cli.options import TABLES, Output, any_size_option, command, size_option, up_to_option
from permstat.cli.program import HOLDS, REFUTED
from permstat.errors import InputError
from permstat.language.names import find
from permstat.language.sides import as_side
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
@click.option("--all", "everything", is_flag=True, help="Every registered theorem.")
def verify_command(out: Output, options: Options, names: tuple[str, ...], up_to: int, everything: bool) -> int:
    """Check the results of Baril and Vajnovszki's paper, or others."""
    question = "all" if everything else ", ".join(names) or "the paper"
    if everything or not names:
        names = (*(name for name, each in ps.theorems.items() if everything or each.group == "paper"), *names)
    live, outcomes = not out.path and out.format in (None, "text"), []
    for outcome in verify(dict.fromkeys(names), up_to, question, **options):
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


@command("distribution", sweeps=True, formats=(*TABLES, "oeis"), pictures=True)
@click.argument("side")
@size_option
def distribution_command(out: Output, options: Options, side: str, n: int) -> int:
    """Count how often the statistics of SIDE take each value."""
    return out.write(ps.distribution(side, as_side(side).family.of_size(n), **options))


@command("count", sweeps=True, formats=(*TABLES, "oeis"))
@click.argument("families", nargs=-1, required=True, metavar="FAMILY...")
@any_size_option
def count_command(out: Output, options: Options, families: tuple[str, ...], up_to: int | None) -> int:
    """Count the members of families, and find where they differ."""
    return out.write(ps.counts(list(map(defined, families)), up_to=up_to, **options))


@command("equidistributed", sweeps=True)
@click.argument("left", metavar="SIDE")
@click.argument("right", metavar="SIDE")
@any_size_option
def equidistributed_command(out: Output, options: Options, left: str, right: str, up_to: int | None) -> int:
    """Check that two sides have the same distribution."""
    return out.answer(ps.equidistributed(left, None, right, None, up_to, **options))


_on_option = click.option("--on", metavar="FAMILY", help='Only these words, as in "perm(2413, 4213)".')


@command("transports", sweeps=True)
@click.argument("code")
@click.argument("sources", metavar="STATISTICS")
@click.argument("targets", metavar="STATISTICS")
@any_size_option
@_on_option
@click.option("--to", metavar="FAMILY", help="Where a function from a file leads: perm, or by default sub.")
def transports_command(out: Output, options: Options, code: str, sources: str, targets: str, **more: Any) -> int:
    """Check that CODE carries the first statistics to the second."""
    return out.answer(ps.transports(defined(code), sources, targets, **more, **options))


@command("bijective", sweeps=True)
@click.argument("code")
@any_size_option
@_on_option
@click.option("--to", metavar="FAMILY", help='Onto these words, as in "sub(021)".')
def bijective_command(out: Output, options: Options, code: str, **more: Any) -> int:
    """Check that CODE is one-to-one from one family onto another."""
    return out.answer(ps.bijective(defined(code), **more, **options))


@command("compare", sweeps=True)
@click.argument("code")
@click.option("--against", default="b", metavar="CODE", help="The code to compare it with.")
@up_to_option(7)
def compare_command(out: Output, options: Options, code: str, against: str, up_to: int) -> int:
    """Set CODE beside another: what it keeps, loses and gains.

    CODE is a name, an expression, or file.py:Class. The status is 1 if it is no bijection.
    """
    comparison = ps.compare(defined(code), defined(against), up_to, **options)
    return out.write(comparison, holds=comparison.bijective)


@command("graph", sweeps=True, formats=(*TABLES, "dot", "graphml"), pictures=True)
@up_to_option(7)
@click.option("--code", "codes", multiple=True, metavar="NAME", help="Only this code's or map's edges.")
@click.option("--statistic", "statistics", multiple=True, metavar="NAME", help="Only the edges at this statistic.")
@click.option("--tuples", is_flag=True, help="Each code's largest transported tuple.")
@click.option("--classes", is_flag=True, help="The classes of equidistributed statistics.")
@click.option("--unexplained", is_flag=True, help="The equidistributed pairs that no path joins.")
def graph_command(
    out: Output, options: Options, up_to: int, tuples: bool, classes: bool, unexplained: bool, **names: Any
) -> int:
    """Find what every registered code and map transports."""
    if tuples + classes + unexplained > 1:
        raise InputError("choose one of --tuples, --classes and --unexplained")
    if classes or unexplained:
        if any(names.values()) or any(value is not None for value in options.values()):
            raise InputError("--classes and --unexplained take no filter, and none of the options of a sweep")
        return out.write((ps.equidistribution_classes if classes else ps.unexplained)(up_to))
    graph = narrowed(ps.transport_graph(up_to, **options), **names)
    if tuples:
        rows = [[code, *pair, up_to] for code, pair in graph.largest_tuples().items()]
        return out.write(Table(["code", "sources", "targets", "up_to"], rows))
    return out.write(graph)

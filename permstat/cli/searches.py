"""The commands that search."""

from __future__ import annotations

import os
from typing import Any

import click

import permstat as ps
from permstat.cli.loading import defined
from permstat.cli.options import Command, Output, any_size_option, command, size_option, up_to_option
from permstat.cli.program import HOLDS, REFUTED, tell
from permstat.errors import InputError
from permstat.language.names import find
from permstat.language.sides import two_sides
from permstat.options import Options
from permstat.reading.integers import digits
from permstat.views.tables import Table


def _two_sides(function: Command) -> Command:
    return click.argument("sources", metavar="SIDE")(click.argument("targets", metavar="SIDE")(function))


_also_option = click.option("--also", metavar="STATISTICS", help="Expressions to try beside the registered ones.")


@command("identify")
@click.argument("statistic", required=False, metavar="[SIDE]")
@click.option("--file", "--table", "file", metavar="FILE", help="A table of words and values; - is stdin.")
@click.option("--word-column", metavar="NAME|N", help="The table's column of words: its header, or its number from 1.")
@click.option("--value-column", metavar="NAME|N", help="The table's column of values.")
@up_to_option(None)
@click.option("--limit", type=int, default=12, help="The most expressions of each kind.")
def identify_command(out: Output, statistic: str | None, file: str | None, **more: Any) -> int:
    """Find expressions for a statistic, or for a table of values.

    SIDE may also be file.py:function. It is tried for n <= 6, and a table on all its words, unless --up-to says.
    """
    if (statistic is None) == (file is None):
        raise InputError("give either a statistic or --file")
    if statistic and (statistic == "-" or os.path.isfile(statistic)) and find(statistic) is None:
        raise InputError(f"to read a table, write --file {statistic}")
    columns = {key: more.pop(key) for key in ("word_column", "value_column")}
    if file is None and any(columns.values()):
        raise InputError("--word-column and --value-column are about --file")
    subject = defined(statistic or "") if file is None else ps.from_findstat(file, skipped=tell, **columns)
    found = ps.identify(subject, **more)
    return out.write(found, holds=found or found.elsewhere)


@command("partners")
@click.argument("side")
@click.argument("family", default="sub")
@up_to_option(7)
@_also_option
def partners_command(out: Output, side: str, family: str, **more: Any) -> int:
    """Find the tuples on FAMILY (sub) with the distribution of SIDE."""
    return out.answer(ps.partners(side, None, family, **more))


@command("extend")
@_two_sides
@up_to_option(7)
@_also_option
def extend_command(out: Output, **arguments: Any) -> int:
    """Find the pairs that can join a true equidistribution."""
    return out.answer(ps.extend(**arguments))


@command("find-codes")
@_two_sides
@up_to_option(7)
@click.option("--length", type=int, default=3, help="The most maps in a composition.")
def find_codes_command(out: Output, **arguments: Any) -> int:
    """Find compositions of known maps that transport a tuple."""
    return out.answer(ps.find_codes(**arguments))


@command("count-codes", sweeps=True)
@_two_sides
@size_option
def count_codes_command(out: Output, options: Options, sources: str, targets: str, n: int) -> int:
    """Count all the bijections that transport a tuple."""
    left, right = two_sides(sources, targets, None, None)
    count = ps.count_codes(sources, targets, n, **options)
    facts = {"sources": str(left), "targets": str(right), "n": n, "count": count}
    if out.format or out.path:
        out.write(Table(list(facts), [list(facts.values())]), data=facts)
    else:
        out.line(f"Bijections that transport {left.phrase} to {right.phrase} at n = {n}: {digits(count)}")
    return HOLDS if count else REFUTED


@command("forced")
@_two_sides
@size_option
def forced_command(out: Output, **arguments: Any) -> int:
    """List the images that a tuple forces, and the choices left."""
    return out.answer(ps.forced(**arguments))


@command("wilf-classes", sweeps=True)
@click.argument("families", nargs=-1, required=True, metavar="FAMILY...")
@any_size_option
@click.option("--by", metavar="STATISTICS", help="Group them by the distribution of these.")
def wilf_classes_command(out: Output, options: Options, families: tuple[str, ...], **more: Any) -> int:
    """Group families by their counts, or by a distribution."""
    return out.write(ps.wilf_classes(list(map(defined, families)), **more, **options))


@command("explain", sweeps=True)
@_two_sides
@up_to_option(7)
def explain_command(out: Output, options: Options, sources: str, targets: str, up_to: int) -> int:
    """Find a bijection between two sides, with its evidence."""
    return out.answer(ps.explain(sources, targets, up_to, **options))

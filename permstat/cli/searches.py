"""The commands that search."""

from __future__ import annotations

import os
from typing import Any

import click

import permstat as ps
from permstat.cli.glossary import FAMILIES, STATISTICS, TRANSPORT, TWO_FAMILIES
from permstat.cli.loading import defined
from permstat.cli.options import SEARCHED, Command, Output, any_size_option, command, size_option, up_to_option
from permstat.cli.program import HOLDS, REFUTED, tell
from permstat.errors import InputError
from permstat.language.names import find
from permstat.language.sides import two_sides
from permstat.options import Options
from permstat.reading.integers import digits
from permstat.views.tables import Table


def _two_sides(function: Command) -> Command:
    return click.argument("sources")(click.argument("targets")(function))


_also_option = click.option("--also", metavar="STATISTICS", help="More statistics to try, beside the known ones.")


@command("identify", glossary=[STATISTICS])
@click.argument("statistic", required=False, metavar="[STATISTIC]")
@click.option(
    "--file", "--table", "file", metavar="FILE", help="Read a table of words and values; - is standard input."
)
@click.option("--word-column", metavar="NAME|N", help="The table's column of words: its header, or its number from 1.")
@click.option("--value-column", metavar="NAME|N", help="The table's column of values.")
@up_to_option(None, "6, or all of a table")
@click.option("--limit", type=int, default=12, metavar="N", help="The most expressions of each kind.")
def identify_command(out: Output, statistic: str | None, file: str | None, **more: Any) -> int:
    """Express a statistic in terms of known ones.

    STATISTIC is one statistic, or file.py:name for a function of your own. In its place, --file takes a table of words
    and values: columns, or lines such as [2,1,3] => 1.

    In the answer, = marks an expression that is equal on every word, and ~ one that only has the same distribution. The
    exit status is 1 if nothing is found.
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


@command("partners", glossary=[STATISTICS, FAMILIES])
@click.argument("side", metavar="STATISTICS")
@click.argument("family", default="sub")
@up_to_option(None, SEARCHED)
@_also_option
def partners_command(out: Output, side: str, family: str, **more: Any) -> int:
    """Find known statistics with a given distribution.

    It lists every tuple of known statistics on FAMILY that has the same joint distribution as STATISTICS. FAMILY is sub
    by default. The exit status is 1 if there is none.
    """
    return out.answer(ps.partners(side, None, family, **more))


@command("extend", glossary=[TWO_FAMILIES, STATISTICS, FAMILIES])
@_two_sides
@up_to_option(None, SEARCHED)
@_also_option
def extend_command(out: Output, **arguments: Any) -> int:
    """Find what can be added to an equidistribution.

    The statistics SOURCES and TARGETS must be equidistributed. It lists the pairs of known statistics that can be
    added, one to each side, so that they still are. The exit status is 1 if no pair adds anything new.
    """
    return out.answer(ps.extend(**arguments))


@command("find-codes", glossary=[TRANSPORT, TWO_FAMILIES, STATISTICS, FAMILIES])
@_two_sides
@up_to_option(None, SEARCHED)
@click.option("--length", type=int, default=3, metavar="N", help="The most maps in a composition.")
def find_codes_command(out: Output, **arguments: Any) -> int:
    """Find known bijections that transport statistics.

    It lists the compositions of known codes, maps and their inverses that transport the statistics SOURCES to the
    statistics TARGETS, the shortest first. The exit status is 1 if there is none.
    """
    return out.answer(ps.find_codes(**arguments))


@command("count-codes", sweeps=True, glossary=[TRANSPORT, TWO_FAMILIES, STATISTICS, FAMILIES])
@_two_sides
@size_option
def count_codes_command(out: Output, options: Options, sources: str, targets: str, n: int) -> int:
    """Count all bijections that transport statistics.

    It counts every bijection, known or not, that transports the statistics SOURCES to the statistics TARGETS on the
    words of size N. The exit status is 1 if there is none.
    """
    left, right = two_sides(sources, targets, None, None)
    count = ps.count_codes(sources, targets, n, **options)
    facts = {"sources": str(left), "targets": str(right), "n": n, "count": count}
    if out.format or out.path:
        out.write(Table(list(facts), [list(facts.values())]), data=facts)
    else:
        out.line(f"Bijections that transport {left.phrase} to {right.phrase} at n = {n}: {digits(count)}")
    return HOLDS if count else REFUTED


@command("forced", glossary=[TRANSPORT, TWO_FAMILIES, STATISTICS, FAMILIES])
@_two_sides
@size_option
def forced_command(out: Output, **arguments: Any) -> int:
    """List the images that a transport would force.

    Take all the bijections that transport the statistics SOURCES to the statistics TARGETS on the words of size N. A
    row marked "forced" is a word that they all send to the same image. In a row marked "any", the words may be matched
    with the images in any way. The exit status is 1 if there is no such bijection.
    """
    return out.answer(ps.forced(**arguments))


@command("wilf-classes", sweeps=True, glossary=[FAMILIES, STATISTICS])
@click.argument("families", nargs=-1, required=True, metavar="FAMILY...")
@any_size_option
@click.option(
    "--by", metavar="STATISTICS", help="Compare the distribution of these statistics, and not just the counts."
)
def wilf_classes_command(out: Output, options: Options, families: tuple[str, ...], **more: Any) -> int:
    """Group families by their counts or distributions.

    Two of the FAMILY arguments are in one Wilf class if they have equally many members of each size. Each class is
    printed on a line, with ~ between its members. A larger --up-to may split a class, but never joins two.
    """
    return out.write(ps.wilf_classes(list(map(defined, families)), **more, **options))


@command("explain", sweeps=True, glossary=[TRANSPORT, STATISTICS, FAMILIES])
@_two_sides
@up_to_option(None, SEARCHED)
def explain_command(out: Output, options: Options, sources: str, targets: str, up_to: int | None) -> int:
    """Find a bijection behind an equidistribution.

    It looks for a composition of known codes and maps that transports the statistics SOURCES to the statistics TARGETS.
    Both are on permutations, unless another family is named or they are not defined there.

    Each step is printed with the theorem that proves it, or else with the sizes that were checked. The exit status is 1
    if no bijection is found.
    """
    return out.answer(ps.explain(sources, targets, up_to, **options))

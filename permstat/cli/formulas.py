"""The commands about terms over n: listing them, checking a formula for them, and guessing one."""

from __future__ import annotations

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import click

import permstat as ps
from permstat.cli.glossary import FAMILIES, FORMULAS, STATISTICS
from permstat.cli.loading import defined
from permstat.cli.options import TABLES, Command, Output, any_size_option, command, up_to_option
from permstat.errors import InputError, UnknownNameError
from permstat.families.parent import is_resized
from permstat.formulas.text.parse import parse
from permstat.language.families import as_family
from permstat.language.names import unknown
from permstat.language.sides import as_side, is_side
from permstat.options import Options
from permstat.reading.integers import brief
from permstat.reading.pasted import typed
from permstat.views.plot.canvas import PICTURE_ENDINGS

GUESS_UP_TO = 10
_NUMBER = r"[-+]?[0-9]+(?:/0*[1-9][0-9]*)?"


def _number(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))


def _point(text: str) -> list[Fraction | None]:
    items = typed(text).replace(",", " ").split()
    if not all(item == "_" or re.fullmatch(_NUMBER, item) for item in items):
        raise InputError(f"--evaluate takes an integer, a fraction or _ for each statistic, and not {brief(text)}")
    return [None if item == "_" else _number(item) for item in items]


def _reading_options(function: Command) -> Command:
    """What is read off each distribution."""
    for option in [
        click.option("--variance", is_flag=True, help="Take the variance at each size."),
        click.option("--mean", is_flag=True, help="Take the mean at each size."),
        click.option(
            "--evaluate",
            metavar="POINT",
            help="Put a number for each statistic's variable, such as -1 for a signed sum; _ keeps a variable.",
        ),
    ]:
        function = option(function)
    return function


def _over_n(
    side: str, up_to: int | None, options: Options, evaluate: str | None, mean: bool, variance: bool
) -> Mapping[int, Any]:
    if (evaluate is not None) + mean + variance > 1:
        raise InputError("choose one of --evaluate, --mean and --variance")
    point = None if evaluate is None else _point(evaluate)
    found = ps.distributions(side, None, up_to, **options)
    if point is not None:
        return found.evaluate(*point)
    return found.means() if mean else found.variances() if variance else found


def _family_in(text: str) -> ps.Family | None:
    """The family, or None if the text is some statistics."""
    try:
        return None if (subject := defined(text)) is text and is_side(text) else as_family(subject, allow_at=True)
    except InputError as error:
        if (word := re.match(r"\s*(\w+)", text)) and word[1] in ps.families:
            raise
        if isinstance(error, UnknownNameError) and text.isidentifier() and text not in ps.stats:
            raise unknown(text, "family or statistic", [*ps.families, *ps.stats]) from None
        return None


def _terms(
    text: str, up_to: int | None, first: int | None, options: Options, default: int | None = None, **reading: Any
) -> Mapping[int, Any]:
    """What TERMS stands for. `default` is how far to count, if `up_to` is None."""
    items = typed(text).strip("[]{}(), .\n\u2026").replace(",", " ").split()
    is_listed = len(items) > 1 and all(re.fullmatch(_NUMBER, item) for item in items)
    family = None if is_listed else _family_in(text)
    if first is not None and not is_listed:
        raise InputError("--first is for a list of numbers")
    if not is_listed and family is None:
        return _over_n(text, default if up_to is None else up_to, options, **reading)
    if any(reading.values()):
        raise InputError("--evaluate, --mean and --variance need statistics")
    if family is not None:
        return ps.counts(family, up_to=default if up_to is None else up_to, **options)
    terms = enumerate(map(_number, items), 1 if first is None else first)
    return {n: term for n, term in terms if up_to is None or n <= up_to}


@command("distribution", sweeps=True, formats=(*TABLES, "oeis"), pictures=True, glossary=[STATISTICS, FAMILIES])
@click.argument("side", metavar="STATISTICS")
@click.option("-n", "n", type=int, metavar="N", help="The size of the words.")
@up_to_option(None)
@_reading_options
def distribution_command(
    out: Output, options: Options, side: str, n: int | None, up_to: int | None, **reading: Any
) -> int:
    """Count the words with each value of a statistic.

    STATISTICS says what to count by, and -n gives the size of the words. They are permutations, unless another family
    is named or the statistics are not defined there. Several statistics give their joint distribution.

    With --up-to in place of -n it gives a triangle, with a row for each size. It can then give a number for each row
    instead: the mean, the variance, or the generating polynomial's value at a point.
    """
    if n is None and up_to is None:
        n = as_side(side, allow_at=True).family.n  # that of a multiset, say
    if (n is None) == (up_to is None):
        raise InputError("give either -n for one size, or --up-to for every size up to a bound")
    if n is None:
        if out.ending in PICTURE_ENDINGS:
            raise InputError("a picture shows one size: give -n")
        return out.write(_over_n(side, up_to, options, **reading))
    if any(reading.values()):
        raise InputError("--evaluate, --mean and --variance go with --up-to")
    family, prefixed = as_side(side, allow_at=True).family, is_side(side)
    statistics = prefixed[2] if prefixed and is_resized(family) else side  # the family of one size has no `at`
    return out.write(ps.distribution(statistics, family.of_size(n), **options))


_first_option = click.option("--first", type=int, metavar="N", help="The n of the first number in a list. [default: 1]")


@command("satisfies", sweeps=True, glossary=[FORMULAS, STATISTICS, FAMILIES])
@click.argument("terms")
@any_size_option
@click.option("--formula", metavar="TEXT", help="The term for n: a number, or the generating polynomial.")
@click.option("--coefficient", metavar="TEXT", help="The number of words of size n with the value k.")
@click.option("--recurrence", metavar="TEXT", help="A term from earlier ones, or an equation between terms.")
@click.option("--ogf", metavar="TEXT", help="The ordinary generating function in x, or an equation for it in F.")
@click.option("--egf", metavar="TEXT", help="The same for the exponential generating function.")
@click.option("--variables", metavar="LETTERS", help="The letter for each statistic, in order, such as 't, q'.")
@click.option("--start", type=int, metavar="N", help="The least n for which the claim is made.")
@_first_option
@_reading_options
def satisfies_command(
    out: Output, options: Options, terms: str, variables: str | None, start: int | None, **more: Any
) -> int:
    """Check a formula for counts or distributions.

    TERMS is a family, which is counted; or some statistics, whose distributions are taken; or a list of numbers. Give
    one claim about them. It may also be file.py:name, for a function of yours.

    If it fails, the first n and coefficient that differ are printed, with any shift under which it would hold, and the
    exit status is 1.
    """
    claims = {keyword: more.pop(keyword) for keyword in ("formula", "coefficient", "recurrence", "ogf", "egf")}
    if len(given := {keyword: defined(text) for keyword, text in claims.items() if text is not None}) != 1:
        raise InputError("give exactly one of --formula, --coefficient, --recurrence, --ogf and --egf")
    for keyword, claim in given.items():
        if isinstance(claim, str):  # a slip of the pen is reported before the count, which may be long
            parse(claim, keyword == "recurrence")
    return out.answer(ps.satisfies(_terms(terms, options=options, **more), variables=variables, start=start, **given))


@command("guess", sweeps=True, glossary=[STATISTICS, FAMILIES])
@click.argument("terms")
@up_to_option(None, f"{GUESS_UP_TO}, or all of a list")
@_first_option
@_reading_options
def guess_command(out: Output, options: Options, terms: str, **more: Any) -> int:
    """Guess a formula for counts or distributions.

    TERMS is a family, which is counted; or some statistics, whose distributions are taken; or a list of numbers. It
    looks for a closed form, a generating function and a recurrence. A guess is fitted on the first terms, and must give
    the others exactly. It is no proof.

    If nothing fits, it says what was ruled out, and the exit status is 1. Most guesses need 15 to 25 terms.
    """
    return out.answer(ps.guess(_terms(terms, options=options, default=GUESS_UP_TO, **more)))

"""The options that commands share, and the writing of a result."""

from __future__ import annotations

import functools
import inspect
import math
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, redirect_stdout
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any, TextIO

import click

from permstat.atomic import check_writable, is_same_file, write_atomically
from permstat.cli.examples import EXAMPLES, for_example
from permstat.cli.loading import IN_A_FILE, load
from permstat.cli.program import HOLDS, REFUTED, main, tell
from permstat.errors import InputError, PermstatError, WorkerError, describe
from permstat.evaluation.plan import Plan
from permstat.options import METHOD_NAMES, Options
from permstat.views.export import ENDINGS, export
from permstat.views.plot import plot
from permstat.views.plot.canvas import PICTURE_ENDINGS

TABLES = ("text", "csv", "json", "latex", "markdown", "html")

Command = Callable[..., int]


@dataclass(frozen=True)
class Output:
    """Where a command's result goes, and in what form."""

    stream: TextIO
    format: str | None
    path: str | None

    @property
    def ending(self) -> str:
        return Path(self.path or "").suffix.lower()

    @property
    def wants_json(self) -> bool:
        return self.format == "json" or self.ending == ".json"

    def line(self, text: str) -> None:
        print(text, file=self.stream, flush=True)

    def text(self, text: str) -> int:
        """Write text that is formatted already, and return the exit status."""
        if self.path:
            write_atomically(self.path, text + "\n")
        else:
            self.line(text)
        return HOLDS

    def write(self, result: object, *, holds: object = True, data: object = None) -> int:
        """Write the result, or `data` in its place in JSON, and return the exit status."""

        def fit_for(format: str | None) -> object:
            return data if data is not None and format == "json" else result

        if self.ending in PICTURE_ENDINGS:
            plot(result, self.path)
        elif self.path:
            format = ENDINGS.get(self.ending, self.format)
            export(fit_for(format), format, self.path)
        if not self.path or (self.format == "json" and self.ending != ".json" and not is_same_file(self.path, 1)):
            self.line(export(fit_for(self.format), self.format))
        return HOLDS if holds else REFUTED

    def answer(self, result: object) -> int:
        """Write a result whose truth gives the exit status."""
        return self.write(result, holds=result)


def _word_limit(context: object, parameter: object, text: str | None) -> int | float | None:
    try:
        number = None if text is None else Decimal(text.replace(",", ""))
        if number is None or (number >= 0 and number == number.to_integral_value()):
            return None if number is None else math.inf if number > 10**100 else int(number)
    except InvalidOperation:
        pass
    raise click.BadParameter(f"{text!r} is not a number of words, such as 1e12 or inf")


_SWEEPING = [
    click.option("--jobs", "-j", type=int, metavar="N", help="Share the words among N processes; -1 uses every core."),
    click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster with this scheduler."),
    click.option("--checkpoint", metavar="FILE", help="Save the work in this file as it goes, and resume from it."),
    click.option(
        "--max-words",
        metavar="N",
        callback=_word_limit,
        help="Refuse to visit more than N words of one size; inf means no limit. [default: 1e11]",
    ),
    click.option(
        "--max-memory",
        metavar="SIZE",
        help="The most memory to use, such as 8GB. [default: what is free; 4GB for the transfer-matrix method]",
    ),
    click.option("--progress/--no-progress", default=None, help="Show a progress bar. [default: on a terminal]"),
]

_METHOD_HELP = (
    "How to compute: python runs the plain definitions on each word, compiled does so in machine code, and states is "
    "the transfer-matrix method, which counts without listing the words. [default: auto, the quickest]"
)


@contextmanager
def _cluster(address: str) -> Iterator[object]:
    try:
        from distributed import Client
    except ImportError as error:
        raise PermstatError(
            "--scheduler needs Dask: install distributed, or permstat with its extra `cluster`"
        ) from error
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except Exception as error:
        raise WorkerError(f"cannot reach the scheduler {address}: {describe(error)}") from error
    with client:
        yield client


def _check_path(path: str, endings: Sequence[str], format: str | None) -> None:
    """Refuse a file that cannot be written before the work is done, not after."""
    ending = Path(path).suffix.lower()
    if ending not in endings and (ending in ENDINGS or ending in PICTURE_ENDINGS or not format):
        other = "" if ending in ENDINGS or ending in PICTURE_ENDINGS else ", or give --format"
        raise InputError(f"cannot tell a format from the name {path}: end it in {', '.join(endings)}{other}")
    check_writable(path)


def _inputs(files: Sequence[str], own: dict[str, Any]) -> Iterator[tuple[str, str | int]]:
    """Each file that a command needs, after its part in the command. Descriptor 0 is standard input."""
    named = [match[1] for value in own.values() if (match := IN_A_FILE.fullmatch(str(value)))]
    for role, paths in [
        ("the Python file", [*files, *named]),
        ("the input", [own.get("file")]),
        ("the checkpoint", [own.get("checkpoint")]),
    ]:
        yield from ((role, 0 if path == "-" else path) for path in paths if path)


def _spare_inputs(output: str, inputs: Iterable[tuple[str, str | int]]) -> None:
    if os.path.isfile(output) or not os.path.exists(output):  # a terminal may well be both read and written
        for role, path in inputs:
            if is_same_file(output, path):
                raise InputError(f"-o {output} would overwrite {role} of this command: name another file")


def _tell_if_overruled(out: Output, formats: Sequence[str]) -> None:
    chosen = "a picture" if out.ending in PICTURE_ENDINGS else ENDINGS.get(out.ending, out.format)
    # A command with no tables writes JSON to a file of any name.
    if out.format not in (None, chosen) and (out.format != "json" or "csv" in formats):
        tell(f"{out.path} is written as {chosen}, not as {out.format}: a file's ending overrules --format")


def command(
    name: str,
    *,
    sweeps: bool = False,
    formats: Sequence[str] = TABLES,
    pictures: bool = False,
    in_place: bool = False,
    glossary: Sequence[str] = (),
) -> Callable[[Command], click.Command]:
    """Add a command. It is called with an `Output`; if it `sweeps`, with `options`; and with its own arguments.

    A command `sweeps` if it may go over all the words of a size, and so takes the options of a long computation. If it
    works `in_place`, its output may have the very name of its `--file`. Its help is its docstring, the paragraphs of
    `glossary`, its options, and its entry in `EXAMPLES`.
    """
    endings = [ending for ending, format in ENDINGS.items() if format in formats] + [*PICTURE_ENDINGS] * pictures
    shared = [
        click.option("--json", "as_json", is_flag=True, help="Print JSON."),
        click.option("--format", type=click.Choice(formats), help="The format of the result."),
        click.option(
            "--output",
            "-o",
            metavar="FILE",
            help=f"Write to a file, whose ending gives the format: {' '.join(endings)}",
        ),
        click.option(
            "--load",
            "files",
            metavar="FILE.py",
            multiple=True,
            help="Run this Python file first, to add your own statistics, codes or families.",
        ),
        click.option("--method", type=click.Choice(METHOD_NAMES), help=_METHOD_HELP),
    ]

    def decorate(function: Command) -> click.Command:
        @functools.wraps(function)
        def run(as_json: bool, format: str | None, output: str | None, files: tuple[str, ...], **own: Any) -> int:
            if as_json and format not in (None, "json"):
                raise InputError(f"--json and --format {format} contradict each other")
            format = "json" if as_json else format
            if output is not None:
                _check_path(output, endings, format)
                meant = in_place and own["file"] and os.path.abspath(own["file"]) == os.path.abspath(output)
                _spare_inputs(output, _inputs(files, own | {"file": None} if meant else own))
            out = Output(sys.stdout, format, output)
            _tell_if_overruled(out, formats)
            for file in files:
                load(file)
            with ExitStack() as stack:
                stack.enter_context(Plan(own.pop("method")))
                if sweeps:
                    own["options"] = {key: own.pop(key) for key in Options.__annotations__ if key in own}
                    if address := own.pop("scheduler"):
                        own["options"]["executor"] = stack.enter_context(_cluster(address))
                stack.enter_context(redirect_stdout(sys.stderr))  # what users' functions print is no result
                return function(out, **own)

        text = "\n\n".join([inspect.cleandoc(function.__doc__ or ""), *glossary])
        made = main.command(name, help=text, epilog=for_example(f"{name} {each}" for each in EXAMPLES[name]))(run)
        for option in shared + _SWEEPING * sweeps:
            option(made)
        return made

    return decorate


def up_to_option(default: int | None, shown: str | None = None) -> Callable[[Command], Command]:
    """`--up-to N`."""
    return click.option(
        "--up-to", type=int, default=default, show_default=shown, metavar="N", help="Take every size from 1 to N."
    )


SEARCHED = "7, or less for a kind of word that grows faster"
any_size_option = up_to_option(None, "8, or the family's own size")


size_option = click.option("-n", "n", type=int, required=True, metavar="N", help="The size of the words.")

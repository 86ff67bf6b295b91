"""The program, and how it ends."""

from __future__ import annotations

import io
import os
import re
import sys
import warnings
from typing import Any, NoReturn

import click

import permstat
from permstat.cli.examples import FIRST_EXAMPLES, for_example
from permstat.errors import FunctionError, PermstatError, describe

HOLDS, REFUTED, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 0, 1, 2, 130, 141
_POINTER = re.compile(r"\n    .*\n +\^(?=\n|$)")
"""A formula with a mark under it, which takes two lines."""


def tell(message: str) -> None:
    """One line on stderr."""
    lines = _POINTER.sub("", message).splitlines()
    click.echo(f"permstat: {' '.join(lines)}", err=True)


def _about_size(error: click.ClickException) -> str | None:
    """Some commands take one size, and the others every size up to a bound."""
    meanings = {"-n": "one size", "--up-to": "all sizes up to N"}
    if isinstance(error, click.NoSuchOption) and error.ctx and error.option_name in (*meanings, "--n", "-N", "--size"):
        for option in (name for each in error.ctx.command.params for name in each.opts if name in meanings):
            return f"{error.ctx.info_name} has no option {error.option_name}: for {meanings[option]}, write {option} N"
    return None


class _Command(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """A signed word such as "-2 1" is no option. A space before it makes click see that."""
        takes_words = any("WORD" in (each.metavar or "") for each in self.params)
        return super().parse_args(ctx, [" " * bool(takes_words and re.match("-[0-9]", arg)) + arg for arg in args])


class _Program(click.Group):
    command_class = _Command

    def invoke(self, ctx: click.Context) -> int:
        # Left to itself, click ends both of these with status 1, which here means "refuted".
        try:
            with warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: tell(str(message))
                status = super().invoke(ctx)
            sys.stdout.flush()
        except KeyboardInterrupt as stop:
            tell(str(stop) or "interrupted")
            return INTERRUPTED
        except SystemExit as stop:
            raise FunctionError(f"a function of yours called exit({stop.code!r})") from stop
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the last flush would complain
            return PIPE_CLOSED
        return int(status or HOLDS)

    def main(self, *arguments: Any, **options: Any) -> NoReturn:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            sys.exit(super().main(*arguments, **{**options, "standalone_mode": False}))
        except click.exceptions.NoArgsIsHelpError as error:
            error.show()
        except click.ClickException as error:
            tell(_about_size(error) or error.format_message())
        except click.Abort:
            sys.exit(INTERRUPTED)
        except Exception as error:
            if os.environ.get("PERMSTAT_TRACEBACK"):
                raise
            expected = isinstance(error, PermstatError)
            tell(str(error) if expected else f"{describe(error)} (PERMSTAT_TRACEBACK=1 shows where)")
        sys.exit(BAD_INPUT)


@click.group(
    "permstat",
    cls=_Program,
    context_settings={"help_option_names": ["-h", "--help"], "show_default": True},
    epilog=for_example(FIRST_EXAMPLES),
)
@click.version_option(permstat.__version__, prog_name="permstat")
def main() -> None:
    """Compute with permutation codes and statistics, and check claims about them exactly.

    A word is a permutation, or a subexcedant sequence, whose entry i lies between 0 and i - 1. A code is a bijection
    from the permutations to these sequences. A statistic gives each word a value, such as its number of descents. A
    check tries every size up to a bound, and a false claim gets its smallest counterexample.

    'permstat COMMAND --help' explains a command and its arguments, with examples. 'permstat list' shows the known
    statistics, codes and families.

    The exit status is 0 if the claim holds or something was found, 1 if it is refuted or nothing was found, and 2 for
    bad input.
    """

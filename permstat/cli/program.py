"""The program, and how it ends."""

from __future__ import annotations

import io
import os
import sys
import warnings
from typing import Any, NoReturn

import click

import permstat
from permstat.errors import FunctionError, PermstatError, describe

HOLDS, REFUTED, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 0, 1, 2, 130, 141


def tell(message: str) -> None:
    """One line on stderr."""
    click.echo(f"permstat: {' '.join(message.splitlines())}", err=True)


def _about_size(error: click.ClickException) -> str | None:
    """Some commands take one size, and the others every size up to a bound."""
    meanings = {"-n": "one size", "--up-to": "all sizes up to N"}
    if isinstance(error, click.NoSuchOption) and error.ctx and error.option_name in (*meanings, "--n", "-N", "--size"):
        for option in (name for each in error.ctx.command.params for name in each.opts if name in meanings):
            return f"{error.ctx.info_name} has no option {error.option_name}: for {meanings[option]}, write {option} N"
    return None


class _Program(click.Group):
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


@click.group("permstat", cls=_Program, context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(permstat.__version__, prog_name="permstat")
def main() -> None:
    """Permutation codes and statistics, checked exactly.

    A SIDE is [FAMILY:] STATISTICS, as in "perm: Des, Ides", "sub: Asc, Row" or "perm(2413, 4213): des".

    A FAMILY is NAME[(PATTERNS)] [where CONDITION], as in "ascent(000)" or "perm(2-41-3) where fix == 0".

    Exit status: 0 it holds, 1 it is refuted or nothing was found, 2 bad input.
    """

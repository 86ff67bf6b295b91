"""Why a function, or one word, stays in Python.

Stages 1 and 2 raise these exceptions. None of them reaches a user, who at most reads an `Obstacle` in a message.
"""

from __future__ import annotations

from typing import NamedTuple

from permstat.compiler.bytecode import NEWEST, OLDEST


class Place(NamedTuple):
    """A line of a function."""

    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}"


class Obstacle(NamedTuple):
    """What machine code cannot do, and where that stands."""

    what: str
    place: Place | None = None

    def __str__(self) -> str:
        return f"{self.place}: {self.what}" if self.place else self.what


ARGUMENTS = "a call with these arguments"
UNKNOWN_PYTHON = Obstacle("permstat compiles only under CPython {}.{} to {}.{}".format(*OLDEST, *NEWEST))


class Refusal(Exception):
    """A construct on this path is not known to compile exactly. The message names it."""


class Bailout(Exception):
    """This path ends in a side exit: each word that takes it is left to Python, which as a rule raises here."""


class Refused(Exception):
    """The whole function is left to Python. The argument is the `Obstacle`."""

"""Side exits: the ways in which machine code stops before it has finished a word.

Stage 2 emits a *guard*, a test at run time, wherever it cannot prove that machine code agrees with Python. A guard that
fails takes a side exit, and stage 5 reads there what to do next.
"""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from permstat.compiler.refusal import Obstacle
from permstat.compiler.value_types import AliasSet

BAD_INDEX = "an index is out of range"
RAISES = "Python raises an exception"
TOO_LARGE = "an integer passes 2^60"


class ExitReason(Enum):
    """Why machine code has stopped, and so what the kernel must do."""

    PYTHON = auto()
    """Give the word to Python."""
    FUEL = auto()
    """Look for Ctrl-C, and go on."""
    CAPACITY = auto()
    """Raise the capacity of an alias set."""
    TABLE_ENTRY = auto()
    """Fill in a value of a function that is tabulated."""
    HASH_TABLES = auto()
    """Compile again, with hash tables for the sets of one alias set."""


class SideExit(NamedTuple):
    """One way out: its reason, what to tell the user, and the lists that it concerns, if any."""

    reason: ExitReason
    obstacle: Obstacle
    alias_set: AliasSet | None = None

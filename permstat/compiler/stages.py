"""The switch that prints each stage of a compilation: the environment variable PERMSTAT_SHOW_STAGES.

Its value is `all`, or some names of `STAGES` with commas between them. The text goes to standard error.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Callable

from permstat.compiler.refusal import Obstacle
from permstat.errors import InputError

SWITCH = "PERMSTAT_SHOW_STAGES"
STAGES = ("bytecode", "steps", "types", "ir", "optimised", "assembly")


def _requested() -> set[str]:
    names = {name.strip().lower() for name in os.environ.get(SWITCH, "").split(",")} - {""}
    if unknown := sorted(names - {"all", *STAGES}):
        raise InputError(
            f"{SWITCH} names {unknown[0]!r}, which is no stage of the compiler: "
            f"set it to all, or to some of {','.join(STAGES)}"
        )
    return set(STAGES) if "all" in names else names


class StagePrinter:
    """Prints those stages of one function's compilation that the switch asks for."""

    def __init__(self, name: Callable[[], str]) -> None:
        self._name, self._stages = name, _requested()

    def show(self, stage: str, text: Callable[[], str]) -> None:
        """The text is made only if it is wanted."""
        if stage in self._stages:
            self._print(stage, text())

    def show_refusal(self, obstacle: Obstacle) -> None:
        """Say why the function stays in Python, whichever stages have been asked for."""
        if self._stages:
            self._print("refused", str(obstacle))

    def _print(self, heading: str, text: str) -> None:
        # One write, so that the stages of several workers do not mix.
        sys.stderr.write(f"==== {heading}: {self._name()} ====\n{text.rstrip()}\n\n")

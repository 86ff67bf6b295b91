"""One call of a function: its variables, and the ways through it that are waiting to go on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from permstat.compiler.refusal import ARGUMENTS, Refusal
from permstat.compiler.steps import Marker, Routine, matched
from permstat.transfer.derived.guards import Guard
from permstat.transfer.derived.numbers import Int
from permstat.transfer.derived.values import (
    Closure,
    Iterating,
    Value,
    chosen,
)

Registers = list[Value]
Turn = tuple[float, int]
"""When a way goes on, and from which step."""


@dataclass(eq=False)
class Frame:
    """One call, with all the ways that are open in it."""

    routine: Routine
    namespace: dict[str, Value]
    base: Guard
    """That of the caller; or for a generator, of its latest reader."""
    waiting: dict[Turn, list[tuple[Guard, Registers]]] = field(default_factory=lambda: defaultdict(list))
    returned: list[tuple[Guard, Value]] = field(default_factory=list)
    line: int = 0
    rounds: int = 0
    generator: Iterating | None = None
    fence: int = -1

    def send(self, guard: Guard, registers: Registers, pc: int, target: int) -> None:
        """A way that goes back round a loop waits for all those that are still in it, and inner loops go first."""
        turn = target if target > pc else self.routine.loop_ends.get(target, target) + 1 / (target + 2)
        self.waiting[turn, target].append((guard, registers))


def joined_registers(live: int, condition: Int, these: Registers, those: Registers) -> Registers:
    return [
        x if x is y else chosen(condition, x, y) if live >> k & 1 else Marker.UNBOUND
        for k, (x, y) in enumerate(zip(these, those))
    ]


def standing(frame: Frame) -> int:
    """2 for a user's function, 1 for one of the catalogue, and 0 for any other of ours."""
    module = str(frame.namespace.get("__name__"))
    return 1 if module.startswith("permstat.catalog.") else 0 if module.startswith("permstat.") else 2


def parameters(function: Closure, arguments: Sequence[Value], keywords: dict[str, Value]) -> Registers:
    """In the order of the code's variables."""
    if not (fitted := matched(function.code, arguments, keywords, function.defaults, dict(function.keyword_defaults))):
        raise Refusal(ARGUMENTS)
    found, more = fitted
    return found if more is None else [*found, tuple(more)]

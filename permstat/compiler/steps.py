"""The compiler's intermediate language, which stage 1 writes and stage 2 reads.

A function is a list of steps on numbered registers. The registers are its local variables, and then the slots of
Python's stack. There are few kinds of step, since every operator, index and display such as `[a, b]` becomes a call.
Nothing here depends on the version of Python.
"""

from __future__ import annotations

import inspect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from types import CodeType
from typing import Any, Literal, NamedTuple, TypeVar

T = TypeVar("T")


class Syntax(Enum):
    """What Python does with no function to name for it."""

    TUPLE, LIST, SET, DICT = "a tuple", "a list", "a set", "a dict"
    UNPACK, UNPACK_STARRED, STARRED_CALL = "unpacking", "unpacking with *", "a call with *"
    FUNCTION, DEFAULTS = "a nested function", "default arguments"
    IMPORT, SLICING, POWER, QUOTIENT = "import", "slicing", "**", "/ in Sage"
    TRUTH, NEGATION, SPREAD = "the truth of a container", "its opposite", "a call with * of any length"


class Marker(Enum):
    """What stands where there is no object."""

    NULL, UNBOUND, MISSING = "no receiver", "no value", "no argument"


class Constant(NamedTuple):
    """An operand that is no register."""

    value: object


Operand = int | Constant
Action = Literal[
    "move", "load", "global", "attribute", "call", "cell", "fetch", "assign",
    "jump", "branch", "next", "pause", "yield", "return", "raise", "refuse",
]  # fmt: skip


@dataclass(slots=True)
class Step:
    """A `branch` goes to `jump_to` if its operand is true, and a `next` does so once its iterator is exhausted.

    A generator runs up to its `pause` when it is made. From Python 3.15 on, it takes its iterator before that.
    """

    action: Action
    target: int | None
    sources: Sequence[Operand]
    detail: Any
    """A name; for a call, the names of its last arguments."""
    line: int
    jump_to: int | None = None
    repeats: bool = False
    """Whether it goes back round a loop that no iterator drives."""


@dataclass(eq=False)
class Routine:
    """A function's steps."""

    code: CodeType
    steps: list[Step]
    variables: list[str]
    """The names of the first registers."""
    free: range
    """The registers of the enclosing variables."""
    merges: set[int]
    """The steps that can be reached in more than one way."""
    loops: set[int]
    """Those of them that are reached from further on."""
    live: list[int]
    """Before each step, the mask of the registers that are still to be read."""

    @cached_property
    def returns(self) -> int:
        return sum(step.action == "return" for step in self.steps)

    @cached_property
    def loop_ends(self) -> dict[int, int]:
        """The last step of each loop, by its first. A loop holds all those that start within it."""
        ends = {s.jump_to: pc for pc, s in enumerate(self.steps) if s.jump_to is not None and s.jump_to <= pc}
        for head in sorted(ends, reverse=True):
            ends[head] = max(end for inner, end in ends.items() if head <= inner <= ends[head])
        return ends

    @property
    def is_generator(self) -> bool:
        return bool(self.code.co_flags & inspect.CO_GENERATOR)


def matched(
    code: CodeType,
    given: Sequence[T],
    keywords: Mapping[str, T],
    defaults: Sequence[T],
    keyword_defaults: Mapping[str, T],
) -> tuple[list[T], Sequence[T] | None] | None:
    """A call's value for each parameter, and those for `*arguments` if there is one. None if the call does not fit."""
    count, named = code.co_argcount, dict(keywords)
    found, more, takes_more = list(given[:count]), given[count:], code.co_flags & inspect.CO_VARARGS
    usual = {**dict(zip(reversed(code.co_varnames[:count]), reversed(defaults))), **keyword_defaults}
    for k in range(len(found), count + code.co_kwonlyargcount):
        name = code.co_varnames[k]
        if name in named and k >= code.co_posonlyargcount:
            found.append(named.pop(name))
        elif name in usual:
            found.append(usual[name])
        else:
            return None
    return None if named or (more and not takes_more) else (found, more if takes_more else None)

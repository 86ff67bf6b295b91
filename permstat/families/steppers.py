"""The stepper: how a statistic or a family advances by one letter. `docs/reference/steppers.md` is its manual."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from types import FunctionType, MethodType
from typing import Any, Literal

import permstat.above as above

Letters = Literal["rank", "order", "value"]
"""What a step is shown of a letter; from the one that forgets the most."""
Step = Callable[[Any, Any, int, int], object]


@dataclass(frozen=True)
class Stepper:
    """`step(state, x, i, n)` returns the next state and a gain. That of a method is filled in when it is bound."""

    step: Step | None
    start: object
    letters: Letters
    backward: bool
    inverse: bool
    on: above.Family | None


def attached(holder: object) -> tuple[Stepper, ...]:
    """Those that have been put on this very statistic or method."""
    found: tuple[Stepper, ...] = getattr(holder, "__dict__", {}).get("_steppers", ())
    return found


def attach(holder: object, stepper: Stepper) -> None:
    """It goes before the earlier ones, and so takes the place of one that reads alike."""
    vars(holder)["_steppers"] = stepper, *attached(holder)


def steppers_of(subject: object, *defining: str) -> Iterator[Stepper]:
    """Its own, and those of its methods that were written for the `defining` methods that it has now."""
    yield from attached(subject)
    cls = type(subject)
    for owner in cls.__mro__:
        if all(getattr(owner, name, None) is getattr(cls, name) for name in defining):
            for name, method in vars(owner).items():
                if isinstance(method, FunctionType) and inspect.getattr_static(cls, name) is method:
                    yield from (replace(each, step=MethodType(method, subject)) for each in attached(method))

"""Seeing that a walk offers the stepper of a subclass of `Words` every letter that the subclass does.

The letters of such a family come from a sample. A derived guard shows that none is missing. A stepper cannot, so each
of its states keeps one prefix, and `next_entries` is asked about that. All the prefixes of a state have one future.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import cast

from permstat.families import Family
from permstat.families.membership import offered
from permstat.families.steppers import Step, Stepper
from permstat.transfer.directions import Layers
from permstat.transfer.unsupported import Unsupported

MISSED = "a letter that a sample of its words did not show"


@dataclass(unsafe_hash=True)
class _State:
    own: object
    prefix: tuple[int, ...] = field(compare=False)
    choices: set[int] | range | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        return repr(self.own)


def watched(stepper: Stepper, family: Family, layers: Layers) -> Stepper:
    """For a stepper that reads values from the left. It also refuses what `next_entries` does not offer."""
    letters = set(layers.letters)

    def start(n: int) -> _State:
        return _State(stepper.start(n) if callable(stepper.start) else stepper.start, ())

    def step(state: _State, x: int, i: int, n: int) -> tuple[_State, object]:
        if state.choices is None:
            state.choices = offered(family, state.prefix)
            if not all(y in letters for y in state.choices):
                raise Unsupported(f"{type(family).__name__}.next_entries", f"offers {MISSED}")
        own, is_allowed = cast("tuple[object, object]", cast(Step, stepper.step)(state.own, x, i, n))
        return _State(own, (*state.prefix, x)), is_allowed and x in state.choices

    return replace(stepper, step=step, start=start)

"""What one statistic or family remembers of a prefix, and the automaton that a stepper makes."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence, Set
from typing import Any, Literal, NamedTuple, Protocol, cast

import numpy as np

from permstat.errors import FunctionError, InputError, describe
from permstat.families.rows import Array
from permstat.families.steppers import Step, Stepper
from permstat.reading.integers import brief, integer
from permstat.transfer.budget import Budget
from permstat.transfer.directions import Layers
from permstat.transfer.letters import letters_at, renewed
from permstat.transfer.unsupported import Unsupported

Role = Literal["guard", "integer", "set", "tuple"]
"""A guard says whether a letter may stand; the others add to a value. A tuple is gained whole, at the last letter."""
Gain = int | frozenset[int] | tuple[int, ...]
"""In a set, True stands for the position of the letter in hand."""

_CALLS = 1 << 12
"""Between two looks at the memory, as a user's states may be of any size."""


class Moves(NamedTuple):
    """For each of some pairs of a state and a letter, the next state, or -1; and the index of one of the `gains`."""

    targets: Array
    gained: Array
    gains: Sequence[Gain]


class Automaton(Protocol):
    """Its states are numbered from 0 after each letter, and it keeps only the latest. It starts with one."""

    size: int

    def advance(self, done: int, states: Array, letters: Array) -> Moves:
        """Read the next letter. The pairs are distinct."""


class Stepping:
    """A stepper, which is called once for each state and letter that some prefix has."""

    def __init__(self, name: str, stepper: Stepper, role: Role, layers: Layers, budget: Budget) -> None:
        self._name, self._role, self._layers, self._budget = name, role, layers, budget
        self._step, self._is_ordered = cast(Step, stepper.step), stepper.letters == "order"
        try:
            self._states = [stepper.start(layers.n) if callable(stepper.start) else stepper.start]
        except Exception as error:
            raise FunctionError(f"the start of {name}'s stepper failed at n = {layers.n}: {describe(error)}") from error
        self.size = 1

    def _step_at(self, done: int) -> Callable[[Any, int, int, int], Any]:
        step, layers = self._step, self._layers
        if not self._is_ordered:
            is_numbered = layers.repeats and layers.family  # elsewhere a letter is shown as it comes
            return (lambda state, x, i, n: step(state, layers.own_letters[x], i, n)) if is_numbered else step
        shown = letters_at(layers, done)

        def ordered(state: object, x: int, i: int, n: int) -> tuple[object, object]:
            state, gain = cast("tuple[object, object]", step(state, shown[x], i, n))
            return renewed(state, layers, done, shown[x]), gain

        return ordered

    def advance(self, done: int, states: Array, letters: Array) -> Moves:
        self._budget.spend(len(states) * (4000 if self._is_ordered else 800))
        step, old, is_guard = self._step_at(done), self._states, self._role == "guard"
        i, n = self._layers.position(done), self._layers.n
        new, gains = dict[Hashable, int](), dict[Hashable, int]()
        targets, gained = np.empty(len(states), np.int32), np.empty(len(states), np.int32)
        for first in range(0, len(states), _CALLS):
            self._budget.need(100 * min(len(new) + len(states), _CALLS) + 60 * len(new))  # a dict doubles as it grows
            some, these, those = slice(first, first + _CALLS), [], []
            try:
                for k, x in zip(states[some].tolist(), letters[some].tolist()):
                    state, gain = step(old[k], x, i, n)
                    these.append(-1 if is_guard and not gain else new.setdefault(state, len(new)))
                    if type(gain) is not bool and type(gain) is not int:
                        gain = self._read(gain)
                    those.append(gains.setdefault(gain, len(gains)))
            except (MemoryError, Unsupported):
                raise
            except Exception as error:
                raise FunctionError(
                    f"the stepper of {self._name} failed on the state {brief(old[k])}, x = {x}, i = {i} and n = {n}: "
                    f"{describe(error)}{_hint(error)}"
                ) from error
            targets[some], gained[some] = these, those
        if self._role == "set" and (numbers := [gain for gain in gains if type(gain) is int]):
            raise InputError(f"the stepper of {self._name} must gain a set or a truth, but gave {brief(numbers[0])}")
        self._states, self.size = list(new), len(new)
        return Moves(targets, gained, cast("list[Gain]", list(gains)))

    def _read(self, gain: object) -> Gain:
        if self._role == "tuple":
            return cast("tuple[int, ...]", gain)
        if isinstance(gain, np.bool_):
            return bool(gain)
        if self._role == "set" and isinstance(gain, Set | range | list | tuple):
            return frozenset(integer(member, "a member that is gained") for member in gain)
        return integer(gain, "the gain")


def _hint(error: Exception) -> str:
    if "unhashable" in str(error):
        return "; a state cannot change, so use a tuple for a list, and a frozenset for a set"
    return "; it must return the next state and the gain" if "unpack" in str(error) else ""

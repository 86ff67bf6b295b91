"""The state of the partial evaluator (stage 2) on one path: where it is, and what it knows of each variable.

Every call is inlined, and so is every generator. So a position in the program is a stack of frames, together with the
step at which each suspended generator will resume.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from permstat.compiler.refusal import Place
from permstat.compiler.steps import Marker, Routine, Step
from permstat.compiler.value_types import Ref, Value, known, refs

# A variable's key is its frame's base plus its register. Above the registers come the variables that steps make, and
# last two for a frame that recurses: which call it must return to, and what all the calls share.
KEYS_PER_FRAME = 1 << 20
MADE, CALLER, SHARED = KEYS_PER_FRAME // 2, KEYS_PER_FRAME - 2, KEYS_PER_FRAME - 1
UNBOUND = known(Marker.UNBOUND)
ENDED = -1


@dataclass(eq=False)
class Frame:
    """A function, as called from one step of one frame."""

    base: int
    routine: Routine
    namespace: dict[str, object]
    identity: Hashable
    """What a recursive call has in common with it."""
    is_library_code: bool
    ancestors: frozenset[int]
    """The bases of itself and of the frames that led to it."""
    path: tuple[int, ...] = ()
    """The steps that led to it, less those within the library."""
    place: Place | None = None
    """If it is no code of the user's, the line that answers for it."""
    within: str = ""
    """The function that the user has called there, if any."""
    is_hidden: bool = False
    """Whether it is permstat's ordinary code, whose workings would tell a user nothing."""
    recurses: bool = False


Position = tuple[Frame, int]


@dataclass(slots=True)
class State:
    """A position in the program, and the variables there. `pc` is the number of the step."""

    callers: tuple[Position, ...]
    frame: Frame
    pc: int
    suspended: dict[Frame, int]
    """For each generator that is not running, the step at which it will resume, or `ENDED`."""
    values: dict[int, Value]
    """The variables, by their keys."""
    unshared: int = 0
    """How many of the innermost frames no other path can be in, so that no block is needed where paths would merge."""
    callee: Value | None = None
    """The function that this step calls by name."""

    @property
    def step(self) -> Step:
        return self.frame.routine.steps[self.pc]

    @property
    def place(self) -> Place:
        return self.frame.place or Place(self.frame.routine.code.co_filename, self.step.line)

    @property
    def path(self) -> tuple[int, ...]:
        return self.frame.path if self.frame.is_library_code else (*self.frame.path, self.pc)

    @property
    def stack(self) -> list[Frame]:
        """The frames that are running, the innermost last."""
        return [*(frame for frame, _ in self.callers), self.frame]

    def onward(self, result: Value | None = None) -> State:
        """Finish this step."""
        if result and (target := self.step.target) is not None:
            self.values[self.frame.base + target] = result
        self.pc += 1
        return self

    def descend(self, frame: Frame, pc: int, unshared: int) -> None:
        self.callers, self.frame, self.pc, self.unshared = (*self.callers, (self.frame, self.pc)), frame, pc, unshared

    def ascend(self, unshared: int) -> None:
        self.callers, (self.frame, self.pc), self.unshared = self.callers[:-1], self.callers[-1], unshared

    def fork(self) -> State:
        self.unshared = 0
        return State(self.callers, self.frame, self.pc, dict(self.suspended), dict(self.values), callee=self.callee)

    def _roots(self, calling: bool) -> Iterator[int]:
        for frame, pc in (*self.callers, (self.frame, self.pc)):
            step, live = frame.routine.steps[pc], frame.routine.live
            mask = live[pc]
            if calling or frame is not self.frame:  # its step has read its operands, and will write its target
                mask = live[pc + 1] & ~(0 if step.target is None else 1 << step.target)
                mask |= 0 if step.jump_to is None else live[step.jump_to]
            yield from _keys(frame, mask)
            if frame.recurses:
                yield from (frame.base + CALLER, frame.base + SHARED)

    def pruned(self, *, calling: bool = False) -> State:
        """With only the variables and generators that can still be read; if `calling`, after this step's call."""
        values: dict[int, Value] = {}
        suspended, by_base = {}, {frame.base: frame for frame in self.suspended}
        pending = list(self._roots(calling))
        for key in pending:  # it grows
            if key not in values:
                values[key] = value = self.values.get(key, UNBOUND)
                for ref in refs(value.type):
                    if not ref.is_frame:
                        pending.append(ref.key)
                    elif frame := by_base.pop(ref.key, None):
                        suspended[frame] = pc = self.suspended[frame]
                        pending += _keys(frame, frame.routine.live[pc])
        return State(self.callers, self.frame, self.pc, suspended, values)

    def signature(self) -> Hashable:
        """What two pruned states share if one basic block can serve both."""
        held: list[tuple[int, Ref]] = [(key, ref) for key, value in self.values.items() for ref in refs(value.type)]
        return self.callers, self.frame, self.pc, frozenset(self.suspended.items()), frozenset(held)


def _keys(frame: Frame, mask: int) -> list[int]:
    return [frame.base + register for register in range(mask.bit_length()) if mask >> register & 1]

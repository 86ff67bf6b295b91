"""Where a path through the program has got to.

Every call is inlined, and so is every generator. So a place in the program is a stack of frames, together with where
each paused generator rests. Where paths meet there is a `Point`, whose shapes cover all who arrive.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field

from permstat.compiler.decoding import Marker, Routine, Step
from permstat.compiler.refusal import Obstacle, Place
from permstat.compiler.shapes import Int, Ref, Shape, Value, known, refs, width

# A variable's key is its frame's base plus its register. Above the registers come the variables that steps make, and
# last two for a frame that recurses: which call it must return to, and what all the calls share.
SPAN = 1 << 20
MADE, CALLER, SHARED = SPAN // 2, SPAN - 2, SPAN - 1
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
    is_ours: bool
    lineage: frozenset[int]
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
    """A place, and the variables there."""

    callers: tuple[Position, ...]
    frame: Frame
    pc: int
    resting: dict[Frame, int]
    values: dict[int, Value]
    lone: int = 0
    """How many of the innermost frames no other path can be in, so that there is none to wait for."""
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
        return self.frame.path if self.frame.is_ours else (*self.frame.path, self.pc)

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

    def descend(self, frame: Frame, pc: int, lone: int) -> None:
        self.callers, self.frame, self.pc, self.lone = (*self.callers, (self.frame, self.pc)), frame, pc, lone

    def ascend(self, lone: int) -> None:
        self.callers, (self.frame, self.pc), self.lone = self.callers[:-1], self.callers[-1], lone

    def fork(self) -> State:
        self.lone = 0
        return State(self.callers, self.frame, self.pc, dict(self.resting), dict(self.values), callee=self.callee)

    def _roots(self, calling: bool) -> Iterator[int]:
        for frame, pc in (*self.callers, (self.frame, self.pc)):
            step, live = frame.routine.steps[pc], frame.routine.live
            mask = live[pc]
            if calling or frame is not self.frame:  # its step has read its operands, and will write its target
                mask = live[pc + 1] & ~(0 if step.target is None else 1 << step.target)
                mask |= 0 if step.goal is None else live[step.goal]
            yield from _keys(frame, mask)
            if frame.recurses:
                yield from (frame.base + CALLER, frame.base + SHARED)

    def pruned(self, *, calling: bool = False) -> State:
        """With only the variables and generators that can still be read; if `calling`, after this step's call."""
        values: dict[int, Value] = {}
        resting, paused = {}, {frame.base: frame for frame in self.resting}
        pending = list(self._roots(calling))
        for key in pending:  # it grows
            if key not in values:
                values[key] = value = self.values.get(key, UNBOUND)
                for ref in refs(value.shape):
                    if not ref.is_frame:
                        pending.append(ref.key)
                    elif frame := paused.pop(ref.key, None):
                        resting[frame] = pc = self.resting[frame]
                        pending += _keys(frame, frame.routine.live[pc])
        return State(self.callers, self.frame, self.pc, resting, values)

    def signature(self) -> Hashable:
        """What two pruned states share if one stretch of code can serve both."""
        held: list[tuple[int, Ref]] = [(key, ref) for key, value in self.values.items() for ref in refs(value.shape)]
        return self.callers, self.frame, self.pc, frozenset(self.resting.items()), frozenset(held)


def _keys(frame: Frame, mask: int) -> list[int]:
    return [frame.base + register for register in range(mask.bit_length()) if mask >> register & 1]


@dataclass(eq=False)
class Point:
    """A meeting of paths, and the code from there to the next ones. Its variables arrive in slots of memory."""

    number: int
    state: State
    shapes: dict[int, Shape]
    lines: list[str] = field(default_factory=list)
    edges: list[tuple[str, Point, dict[int, Value]]] = field(default_factory=list)
    """For each path onward: the label at which it ends, the point that it reaches, and its variables."""
    obstacles: list[Obstacle] = field(default_factory=list)

    def value(self, key: int) -> Value:
        """A variable as it is loaded here."""
        if isinstance(shape := self.shapes[key], Int) and shape.low == shape.high:
            return Value(shape, (str(shape.low),))
        return Value(shape, tuple([f"%p{self.number}.{key}.{k}" for k in range(width(shape))]))

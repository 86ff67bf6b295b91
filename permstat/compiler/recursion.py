"""A function that calls itself saves its variables on a stack, and jumps back to its own start.

So the whole program is one function for LLVM, closures share variables as ever, and the C stack cannot overflow.
"""

from __future__ import annotations

from collections.abc import Hashable
from functools import partial
from typing import NamedTuple

from permstat.compiler.flow import TURN, Flow, Restart, Way
from permstat.compiler.frames import Frames
from permstat.compiler.refusal import Refusal
from permstat.compiler.shapes import Shape, Value, number, record, refs, width
from permstat.compiler.states import CALLER, SHARED, Frame, State


class _Paused(NamedTuple):
    """A recursive call: the frames that wait for it, and the shapes of what they have saved."""

    number: int
    place: State
    shapes: dict[int, Shape]


class Recursion:
    """The recursive calls of one program."""

    def __init__(self, flow: Flow, frames: Frames) -> None:
        self._flow, self._out, self._frames = flow, flow.out, frames
        self._paused: dict[Frame, dict[Hashable, _Paused]] = {}

    def begin(self, state: State, variables: dict[int, Value]) -> State | None:
        """The outermost call, whose frame has just been entered."""
        shared = [Value(ref) for value in variables.values() for ref in refs(value.shape)]
        state.values |= {state.frame.base + CALLER: number(0), state.frame.base + SHARED: record(tuple, *shared)}
        return self._flow.arrive(state)

    def call(self, state: State, frame: Frame, variables: dict[int, Value]) -> State | None:
        """A call of a frame that is running."""
        if frame.routine.is_generator:
            raise Refusal("a generator that calls itself")
        if not frame.recurses:
            frame.recurses = True
            raise Restart
        state, depth = state.pruned(calling=True), state.stack.index(frame)
        inner = {key: value for key, value in state.values.items() if self._is_inner(key, frame)}
        resting = {each: pc for each, pc in state.resting.items() if frame.base in each.lineage}
        paused = self._pause(frame, State(state.callers[depth:], state.frame, state.pc, resting, inner))
        self._out.spend(TURN)
        saved = [part for key, shape in paused.shapes.items() for part in self._out.converted(inner[key], shape)]
        self._out.push(saved, len(paused.place.stack))
        variables |= {frame.base + CALLER: number(paused.number), frame.base + SHARED: inner[frame.base + SHARED]}
        self._forget(state, frame, *variables.values())
        return self._flow.arrive(
            State(state.callers[:depth], frame, 0, state.resting, state.values | variables), widely=True
        )

    def end(self, state: State, result: Value, outermost: Way) -> State | None:
        """Return to whichever call is waiting."""
        ways = {each.number: partial(self._resume, each, result) for each in self._paused.get(state.frame, {}).values()}
        return self._flow.branch(state, state.values[state.frame.base + CALLER], {**ways, 0: outermost})

    def _pause(self, frame: Frame, place: State) -> _Paused:
        calls, signature = self._paused.setdefault(frame, {}), place.signature()
        if is_new := signature not in calls:
            calls[signature] = _Paused(len(calls) + 1, place, {key: value.shape for key, value in place.values.items()})
        if self._flow.widen(calls[signature].shapes, place.values, widely=True) or is_new:
            self._out.lattice.changed = True
        return calls[signature]

    def _resume(self, paused: _Paused, result: Value, state: State) -> State | None:
        state, place = state.pruned(), paused.place
        self._forget(state, state.frame, result)
        parts = iter(self._out.pop(sum(map(width, paused.shapes.values())), len(place.stack)))
        for key, shape in paused.shapes.items():
            state.values[key] = Value(shape, tuple(next(parts) for _ in range(width(shape))))
        resumed = State(
            state.callers + place.callers, place.frame, place.pc, state.resting | place.resting, state.values
        )
        return self._flow.arrive(resumed.onward(result), widely=True)

    def _is_inner(self, key: int, frame: Frame) -> bool:
        """Whether a variable belongs to one activation of the frame."""
        return frame.base in self._frames.owner(key).lineage

    def _forget(self, state: State, frame: Frame, *kept: Value) -> None:
        """Drop one activation's variables, to which nothing that is left may refer."""
        state.values = {key: value for key, value in state.values.items() if not self._is_inner(key, frame)}
        state.resting = {each: pc for each, pc in state.resting.items() if frame.base not in each.lineage}
        if any(self._is_inner(ref.key, frame) for each in (*kept, *state.values.values()) for ref in refs(each.shape)):
            raise Refusal("a function or an iterator that passes between recursive calls")

"""Recursive calls, which stage 2 cannot inline.

A function that calls itself saves its variables on a stack, and jumps back to its own start. So the whole program is
one function for LLVM, closures share variables as ever, and the C stack cannot overflow.
"""

from __future__ import annotations

import sys
from collections.abc import Hashable, Sequence
from functools import partial
from typing import NamedTuple

from permstat.compiler.abstract_state import CALLER, SHARED, Frame, State
from permstat.compiler.control_flow import ITERATION_FUEL, Continuation, FlowGraph, Restart
from permstat.compiler.frames import Frames
from permstat.compiler.ir_builder import IRBuilder
from permstat.compiler.limits import STACK
from permstat.compiler.refusal import Refusal
from permstat.compiler.value_types import Type, Value, number, record, refs, width


class _CallSite(NamedTuple):
    """A recursive call: the frames that wait for it, and the types of what they have saved."""

    number: int
    place: State
    types: dict[int, Type]


class Recursion:
    """The recursive calls of one program."""

    def __init__(self, graph: FlowGraph, frames: Frames) -> None:
        self._graph, self._ir, self._frames = graph, graph.ir, frames
        self._call_sites: dict[Frame, dict[Hashable, _CallSite]] = {}

    def begin(self, state: State, variables: dict[int, Value]) -> State | None:
        """The outermost call, whose frame has just been entered."""
        shared = [Value(ref) for value in variables.values() for ref in refs(value.type)]
        state.values |= {state.frame.base + CALLER: number(0), state.frame.base + SHARED: record(tuple, *shared)}
        return self._graph.arrive(state)

    def call(self, state: State, frame: Frame, variables: dict[int, Value]) -> State | None:
        """A call of a frame that is running."""
        if frame.routine.is_generator:
            raise Refusal("a generator that calls itself")
        if not frame.recurses:
            frame.recurses = True
            raise Restart
        state, depth = state.pruned(calling=True), state.stack.index(frame)
        inner = {key: value for key, value in state.values.items() if self._is_inner(key, frame)}
        suspended = {each: pc for each, pc in state.suspended.items() if frame.base in each.ancestors}
        site = self._call_site(frame, State(state.callers[depth:], state.frame, state.pc, suspended, inner))
        self._ir.consume_fuel(ITERATION_FUEL)
        saved = [part for key, type_ in site.types.items() for part in self._ir.converted(inner[key], type_)]
        _push(self._ir, saved, len(site.place.stack))
        variables |= {frame.base + CALLER: number(site.number), frame.base + SHARED: inner[frame.base + SHARED]}
        self._forget(state, frame, *variables.values())
        return self._graph.arrive(
            State(state.callers[:depth], frame, 0, state.suspended, state.values | variables), widening=True
        )

    def end(self, state: State, result: Value, outermost: Continuation) -> State | None:
        """Return to whichever call is waiting."""
        ways = {
            each.number: partial(self._resume, each, result) for each in self._call_sites.get(state.frame, {}).values()
        }
        return self._graph.branch(state, state.values[state.frame.base + CALLER], {**ways, 0: outermost})

    def _call_site(self, frame: Frame, place: State) -> _CallSite:
        calls, signature = self._call_sites.setdefault(frame, {}), place.signature()
        if is_new := signature not in calls:
            calls[signature] = _CallSite(
                len(calls) + 1, place, {key: value.type for key, value in place.values.items()}
            )
        if self._graph.widen(calls[signature].types, place.values, widening=True) or is_new:
            self._ir.lattice.changed = True
        return calls[signature]

    def _resume(self, site: _CallSite, result: Value, state: State) -> State | None:
        state, place = state.pruned(), site.place
        self._forget(state, state.frame, result)
        parts = iter(_pop(self._ir, sum(map(width, site.types.values())), len(place.stack)))
        for key, type_ in site.types.items():
            state.values[key] = Value(type_, tuple(next(parts) for _ in range(width(type_))))
        resumed = State(
            state.callers + place.callers, place.frame, place.pc, state.suspended | place.suspended, state.values
        )
        return self._graph.arrive(resumed.onward(result), widening=True)

    def _is_inner(self, key: int, frame: Frame) -> bool:
        """Whether a variable belongs to one activation of the frame."""
        return frame.base in self._frames.owner(key).ancestors

    def _forget(self, state: State, frame: Frame, *kept: Value) -> None:
        """Drop one activation's variables, to which nothing that is left may refer."""
        state.values = {key: value for key, value in state.values.items() if not self._is_inner(key, frame)}
        state.suspended = {each: pc for each, pc in state.suspended.items() if frame.base not in each.ancestors}
        if any(self._is_inner(ref.key, frame) for each in (*kept, *state.values.values()) for ref in refs(each.type)):
            raise Refusal("a function or an iterator that passes between recursive calls")


def _push(ir: IRBuilder, parts: Sequence[str], frames: int) -> None:
    """Save the variables of some frames, for a recursive call. Python would stop at a greater depth."""
    ir.store_slot("depth", depth := ir.op("add", ir.load_slot("depth"), frames))
    ir.guard(ir.op("icmp ult", depth, min(sys.getrecursionlimit() // 3, 400)), "the recursion is deep")
    if len(parts) > frames * (STACK // 400):
        raise Refusal("a recursive call with so many variables")
    ir.store_slot("saved", ir.op("add", start := ir.load_slot("saved"), len(parts)))
    for k, part in enumerate(parts):
        ir.lines.append(f"store i64 {part}, {ir.memory_at(ir.op('add', start, k), 'stack')}")


def _pop(ir: IRBuilder, count: int, frames: int) -> list[str]:
    """What `_push` has saved."""
    ir.store_slot("depth", ir.op("sub", ir.load_slot("depth"), frames))
    ir.store_slot("saved", start := ir.op("sub", ir.load_slot("saved"), count))
    return [ir.emit(f"load i64, {ir.memory_at(ir.op('add', start, k), 'stack')}") for k in range(count)]

"""The control-flow graph that stage 2 builds, and the search for a fixed point of its types.

A basic block begins wherever paths merge. Its variables have types that cover every path into it. When a new path
widens those types, the block goes back on a worklist and its code is emitted again, until nothing changes.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import partial

from permstat.compiler.abstract_state import Position, State
from permstat.compiler.frames import blamed
from permstat.compiler.ir_builder import IRBuilder
from permstat.compiler.refusal import Bailout, Obstacle, Refusal, Refused
from permstat.compiler.value_types import Int, Known, Type, Value, fixed, narrowed, options, width

Continuation = Callable[[State], State | None]
"""Takes a path further. It gives None if the path has ended, branched, or reached a block."""

ITERATION_FUEL = 16
"""The fuel for one iteration of a `while` loop, or for one recursive call."""
_MAX_WORK, _MAX_SUSPENDED = 400_000, 24


class Restart(Exception):
    """Stage 2 must start again: a function has turned out to be recursive, or a set to need a hash table."""


@dataclass(eq=False)
class BasicBlock:
    """The code from one merge of paths to the next ones, with the types of the variables on entry.

    It is an *extended* basic block: it has one entry, but may branch inside. Its variables arrive in stack slots.
    """

    number: int
    state: State
    types: dict[int, Type]
    lines: list[str] = field(default_factory=list)
    edges: list[tuple[str, BasicBlock, dict[int, Value]]] = field(default_factory=list)
    """For each path onward: the label at which it ends, the block that it reaches, and its variables."""
    obstacles: list[Obstacle] = field(default_factory=list)

    def value(self, key: int) -> Value:
        """A variable as it is loaded here."""
        if isinstance(type_ := self.types[key], Known):  # most are, so this saves time
            return Value(type_)
        if isinstance(type_, Int) and type_.low == type_.high:
            return Value(type_, (str(type_.low),))
        return Value(type_, tuple([f"%p{self.number}.{key}.{k}" for k in range(width(type_))]))


class FlowGraph:
    """The basic blocks of one program. `step` takes a path one step further."""

    def __init__(self, ir: IRBuilder, start: State, step: Continuation) -> None:
        self.ir, self._step = ir, step
        self.merges: set[Position] = set()
        """Where paths merge, other than where the bytecode shows it."""
        self._numbered = [BasicBlock(0, start, {key: value.type for key, value in start.values.items()})]
        self._blocks: dict[Hashable, BasicBlock] = {}
        self._work = 0

    def build(self) -> None:
        """Emit the code of every block at least once, and until none of them widens."""
        self._worklist, self._seen = [0], {0}
        while self._worklist:
            self._build_block(self._numbered[heapq.heappop(self._worklist)])

    def reachable(self) -> list[BasicBlock]:
        """The blocks that the code leads to. The entry block comes first."""
        blocks = self._numbered[:1]
        for block in blocks:  # it grows
            blocks += dict.fromkeys(following for _, following, _ in block.edges if following not in blocks)
        return blocks

    def _build_block(self, block: BasicBlock) -> None:
        self._block, self.ir.lines = block, []
        block.lines, block.edges, block.obstacles = self.ir.lines, [], []
        start = block.state.fork()
        start.values = {key: block.value(key) for key in block.types}
        self._pending: list[tuple[list[str], Continuation, State]] = [([], self._step, start)]
        while self._pending:
            heading, continuation, state = self._pending.pop()
            block.lines += heading
            self._follow(continuation, state)

    def _follow(self, continuation: Continuation, start: State) -> None:
        state: State | None = start
        while state:
            stepping, self.ir.place = state, state.place
            self._work += 1
            if self._work > _MAX_WORK:
                raise Refused(Obstacle("a program that is too large once its calls are inlined", self.ir.place))
            try:
                state = continuation(state)
            except Bailout as bailout:
                self.ir.lines.append(f"br label %{self.ir.exit(str(bailout))}")
                return
            except Refusal as refusal:  # it counts only if it is still met when the types have settled
                self._block.obstacles.append(Obstacle(blamed(str(refusal), stepping), self.ir.place))
                return
            continuation = self.arrive if state and self._is_merge(state) else self._step

    def _is_merge(self, state: State) -> bool:
        routine, pc = state.frame.routine, state.pc
        return pc in routine.loops or (
            not state.unshared and (pc in routine.merges or (state.frame, pc) in self.merges)
        )

    def arrive(self, state: State, *, widening: bool = False) -> State | None:
        """End a path with a jump to a block. One that goes round a loop is `widening`, so that the types settle."""
        state = state.pruned()
        self._work += len(state.values) // 4
        if len(state.suspended) > _MAX_SUSPENDED:
            raise Refused(Obstacle("generators that pile up, as when a loop wraps each in the next", self.ir.place))
        if (block := self._blocks.get(signature := state.signature())) is None:
            block = BasicBlock(len(self._numbered), state, {key: value.type for key, value in state.values.items()})
            self._numbered.append(self._blocks.setdefault(signature, block))
        if self.widen(block.types, state.values, widening=widening) or block.number not in self._seen:
            self._seen.add(block.number)
            if block.number not in self._worklist:
                heapq.heappush(self._worklist, block.number)
        self._block.edges.append((label := self.ir.label(), block, state.values))
        self.ir.lines.append(f"br label %{label}")
        return None

    def widen(self, types: dict[int, Type], values: Mapping[int, Value], *, widening: bool) -> bool:
        """Make the types cover the values, and say whether any has changed."""
        changed = False
        for key, value in values.items():
            if (old := types[key]) is not value.type:
                types[key] = self.ir.lattice.join(old, value.type, widening=widening)
                changed |= types[key] is not old
        return changed

    def branch(self, state: State, chooser: Value, continuations: Mapping[int, Continuation]) -> State | None:
        """Take the continuation that a number, or a tag, chooses. The last one is the default."""
        if (settled := fixed(chooser)) is not None:
            return continuations.get(settled, [*continuations.values()][-1])(state)
        labels = [self.ir.label() for _ in continuations]
        cases = " ".join(f"i64 {case}, label %{label}" for case, label in zip(continuations, labels[:-1]))
        self.ir.lines.append(f"switch i64 {chooser.parts[0]}, label %{labels[-1]} [{cases}]")
        self._pending += [
            ([f"{label}:"], continuation, state.fork()) for label, continuation in zip(labels, continuations.values())
        ]
        return None

    def split(self, state: State, value: Value, continuation: Callable[[Value, State], State | None]) -> State | None:
        """Go on once for each option of a `TaggedUnion`, and merge again after this step."""
        self.merges.add((state.frame, state.pc + 1))
        continuations = {
            self.ir.tag(option): partial(continuation, narrowed(value, option)) for option in options(value.type)
        }
        return self.branch(state, value, continuations)

"""Stage 2: partial evaluation. Steps go in, and basic blocks of LLVM IR come out.

This is an interpreter of steps that knows the type of each value, but not the word. What the types settle is done now:
finding a method, choosing a branch, inlining a call or a generator. For all else it emits instructions. So type
inference and the writing of the IR are one pass, which is repeated until the types stop changing.

This module says what each kind of step does to one path. `control_flow.py` keeps track of the paths.
"""

from __future__ import annotations

from collections.abc import Hashable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple, cast

from permstat.compiler.abstract_state import ENDED, MADE, UNBOUND, State
from permstat.compiler.bytecode import global_in
from permstat.compiler.calling import Body, parameters, resolved
from permstat.compiler.constant_pool import ConstantPool
from permstat.compiler.control_flow import ITERATION_FUEL, BasicBlock, FlowGraph, Restart
from permstat.compiler.environment import FAILED, Environment, is_library_code
from permstat.compiler.frames import Frames
from permstat.compiler.ir_builder import IRBuilder
from permstat.compiler.lattice import TypeLattice
from permstat.compiler.primitives import iteration, objects
from permstat.compiler.primitives.context import Call, Context, Primitive
from permstat.compiler.recursion import Recursion
from permstat.compiler.refusal import ARGUMENTS, Bailout, Refusal, Refused
from permstat.compiler.side_exits import RAISES
from permstat.compiler.steps import Constant, Marker
from permstat.compiler.value_types import Known, Record, Ref, TaggedUnion, Type, Value, fields, known, narrowed, record

_MAX_DEPTH = 120


class Program(NamedTuple):
    """The result of partial evaluation."""

    blocks: list[BasicBlock]
    """The entry block comes first."""
    ir: IRBuilder
    """What has written their instructions. It knows the side exits and the alias sets."""
    constants: ConstantPool


def partially_evaluated(
    root: Call, frames: Frames, environment: Environment, n: Value, letters: tuple[int, int]
) -> Program:
    """The program for one call of a function of `library/roles.py`. Raises `Refused`."""
    while True:
        with suppress(Restart):
            context = Context(IRBuilder(TypeLattice()), environment, ConstantPool(environment), n, letters)
            return Program(_PartialEvaluator(root, frames, context).blocks(), context.ir, context.constants)


def _looked_up(namespace: dict[str, Any], name: str) -> object:
    if name in namespace:
        return global_in(namespace, name)
    built_ins = namespace["__builtins__"]
    return built_ins[name] if isinstance(built_ins, dict) else getattr(built_ins, name)


def _is_null(type_: Type) -> bool:
    return type(type_) is Known and type_.value is Marker.NULL


class _PartialEvaluator:
    """What each kind of step does to a path."""

    def __init__(self, root: Call, frames: Frames, context: Context) -> None:
        self._ir, self._environment, self._constants = context.ir, context.environment, context.constants
        self._frames, self._shared = frames, context
        self._settled: dict[Hashable, Value] = {}
        """The constants and globals that this pass has met. The same few are read thousands of times."""
        body = cast(Body, resolved(context, root))
        frame = frames.called(None, body, root)
        start = State((), frame, 0, {}, dict(enumerate(parameters(body, root), frame.base)))
        self._graph = FlowGraph(self._ir, start, self._step)
        self._recursion = Recursion(self._graph, frames)

    def blocks(self) -> list[BasicBlock]:
        """Evaluate the whole program again and again, until the types of what its lists hold have settled."""
        lattice, hashed_sets = self._ir.lattice, len(self._environment.hashed_sets)
        lattice.changed = True
        while lattice.changed:
            lattice.changed = False
            self._constants.clear()
            self._settled.clear()
            self._graph.build()
            if len(self._environment.hashed_sets) > hashed_sets:
                raise Restart
        blocks = self._graph.reachable()
        if obstacles := [obstacle for block in blocks for obstacle in block.obstacles]:
            raise Refused(obstacles[0])
        return blocks

    def _step(self, state: State) -> State | None:
        step, state.callee = state.step, None
        values, base = state.values, state.frame.base
        given = [values.get(base + x, UNBOUND) if isinstance(x, int) else self._constant(x) for x in step.sources]
        match step.action:
            case "move":
                return state.onward(given[0])
            case "load":
                return state.onward(self._bound(given[0]))
            case "call":
                function, *arguments = [value for value in given if not _is_null(value.type)]
                count = len(arguments) - len(step.detail)
                state.callee = None if isinstance(step.sources[0], Constant) else function
                return self._call(state, Call(function, arguments[:count], dict(zip(step.detail, arguments[count:]))))
            case "global":
                return state.onward(self._global(state.frame.namespace, step.detail))
            case "attribute":
                return self._call(state, Call(known(objects.attribute), [given[0], known(step.detail)]))
            case "cell":
                return state.onward(_variable(state, given[0]))
            case "fetch":
                return state.onward(self._fetch(state, given[0].type))
            case "assign":
                if not isinstance(cell := given[0].type, Ref):
                    raise Refusal(f"an assignment to {step.detail}, which outlives the call")
                state.values[cell.key] = given[1]
                return state.onward()
            case "jump":
                return self._jump(state)
            case "branch":
                return self._graph.branch(state, given[0], {0: State.onward, 1: self._jump})
            case "next":
                return self._next(given[0], state)
            case "pause":
                frame, state.suspended[state.frame] = state.frame, state.pc + 1
                state.ascend(max(state.unshared - 1, 0))
                return state.onward(Value(Ref(frame.base, True)))
            case "yield" | "return":
                return self._leave(state, given[0], pausing=step.action == "yield")
            case "raise":
                raise Bailout(RAISES)
        raise Refusal(step.detail)

    def _jump(self, state: State) -> State | None:
        pc, step = state.pc, state.step
        state.pc = cast(int, step.jump_to)
        if step.repeats:
            self._ir.consume_fuel(ITERATION_FUEL)
        return self._graph.arrive(state, widening=True) if state.pc <= pc else state

    # Variables

    def _constant(self, operand: Constant) -> Value:
        if (key := id(operand.value)) not in self._settled:
            self._settled[key] = self._constants.constant(self._ir, operand.value)
        return self._settled[key]

    def _global(self, names: dict[str, object], name: str) -> Value:
        if (key := (id(names), name, "global")) not in self._settled:
            found = self._environment.read(key, partial(_looked_up, names, name), immutable=is_library_code(names))
            self._settled[key] = self._from_environment(found)
        return self._settled[key]

    def _bound(self, value: Value) -> Value:
        """The value of a variable, which must have one."""
        if isinstance(type_ := value.type, TaggedUnion) and UNBOUND.type in type_.options:
            self._ir.guard(self._ir.op("icmp ne", value.parts[0], self._ir.tag(UNBOUND.type)), RAISES)
            rest = tuple(option for option in type_.options if option != UNBOUND.type)
            return narrowed(value, rest[0]) if len(rest) == 1 else Value(TaggedUnion(rest), value.parts)
        if isinstance(type_, Known) and type_.value is Marker.UNBOUND:
            raise Bailout(RAISES)
        return value

    def _from_environment(self, found: object) -> Value:
        return self._bound(UNBOUND if found is FAILED else self._constants.constant(self._ir, found))

    def _fetch(self, state: State, cell: Type) -> Value:
        if isinstance(cell, Ref):
            return self._bound(state.values.get(cell.key, UNBOUND))
        if not isinstance(cell, Known):
            raise Refusal("a function that is chosen among closures")
        return self._from_environment(self._environment.read(cell, partial(getattr, cell.value, "cell_contents")))

    # Calls

    def _context(self, state: State) -> Context:
        frame = state.frame
        return Context(
            *self._shared[:5], (frame.base, state.pc), state.path, frame.namespace, partial(_variable, state)
        )

    def _call(self, state: State, call: Call) -> State | None:
        context = self._context(state)
        while True:
            if isinstance(call.function.type, TaggedUnion):
                return self._graph.split(state, call.function, partial(self._call_with, call, None))
            callee = resolved(context, call)
            if isinstance(callee, Call):
                call = callee
                continue
            if callee.splits if isinstance(callee, Primitive) else callee.is_library_code:
                for k, argument in enumerate(call.arguments):
                    if isinstance(argument.type, TaggedUnion):
                        return self._graph.split(state, argument, partial(self._call_with, call, k))
            if isinstance(callee, Body):
                return self._enter(state, callee, call)
            if call.keywords or len(call.arguments) not in callee.arities:
                raise Refusal(ARGUMENTS)
            result = callee.emit(context, *call.arguments)
            if isinstance(result, Value):
                return state.onward(result)
            call = result

    def _call_with(self, call: Call, k: int | None, value: Value, state: State) -> State | None:
        """With the value in place of argument k, or of the function."""
        arguments = [value if j == k else each for j, each in enumerate(call.arguments)]
        return self._call(state, Call(value if k is None else call.function, arguments, call.keywords))

    def _enter(self, state: State, body: Body, call: Call) -> State | None:
        """Inline a call: the path goes on at the first step of the function."""
        if len(state.callers) > _MAX_DEPTH:
            raise Refusal("calls that nest ever deeper")
        frame = self._frames.called(state, body, call)
        variables = dict(enumerate(parameters(body, call), frame.base))
        variables |= enumerate(body.cells, frame.base + frame.routine.free.start)
        if frame in state.stack:
            return self._recursion.call(state, frame, variables)
        if frame in state.suspended:
            if frame in state.pruned().suspended:
                raise Refusal("a generator that outlives the turn of the loop that made it")
            del state.suspended[frame]
            state.values |= dict.fromkeys(range(frame.base, frame.base + frame.routine.free.start), UNBOUND)
        state.values |= variables
        state.descend(frame, 0, state.unshared + 1)
        return self._recursion.begin(state, variables) if frame.recurses else state

    def _leave(self, state: State, result: Value, *, pausing: bool) -> State | None:
        if not state.callers:
            self._ir.lines.append("br label %done")
            return None
        if state.frame.recurses:
            return self._recursion.end(state, result, partial(self._return, result))
        if not state.frame.routine.is_generator:
            return self._return(result, state)
        state.suspended[state.frame] = state.pc + 1 if pausing else ENDED
        state.ascend(0)
        return state.onward(result) if pausing else self._jump(state)

    def _return(self, result: Value, state: State) -> State:
        paths_merge = not state.unshared and state.frame.routine.returns > 1
        state.ascend(max(state.unshared - 1, 0))
        if paths_merge:
            self._graph.merges.add((state.frame, state.pc + 1))
        return state.onward(result)

    # Iterators

    def _next(self, iterator: Value, state: State) -> State | None:
        """Take an item from an iterator, or jump if it is exhausted. A generator is resumed in place."""
        if isinstance(type_ := iterator.type, TaggedUnion):
            return self._graph.split(state, iterator, self._next)
        if isinstance(type_, Record):
            counter, end, *rest = fields(iterator)
            if isinstance(end.type, TaggedUnion):  # a word on one path, say, and a list on another
                return self._graph.split(
                    state, end, lambda one, s: self._next_by_counter(s, record(type_.cls, counter, one, *rest))
                )
            return self._next_by_counter(state, iterator)
        frame = next((frame for frame in state.suspended if Ref(frame.base, True) == type_), None)
        recursive = [each for each in state.stack if each.recurses]
        if frame is None or (recursive and recursive[-1].base not in frame.ancestors):
            raise Refusal("a generator that is read from within itself, or from within a recursion")
        if state.suspended[frame] != ENDED:
            state.descend(frame, state.suspended.pop(frame), 0)
            return state
        if frame.is_library_code and self._ir.lattice.ends_are_final:
            raise Bailout("an iterator is read after its end")
        return self._jump(state)

    def _next_by_counter(self, state: State, iterator: Value) -> State | None:
        """The next item of a range or a sequence."""
        context, key = self._context(state), cast(Ref, fields(iterator)[0].type).key
        more, exhausted = iteration.has_next(context, iterator, counter := state.values[key])

        def take(state: State) -> State:
            item, state.values[key] = iteration.advance(context, iterator, counter)
            return state.onward(item)

        def stop(state: State) -> State | None:
            state.values[key] = exhausted
            return self._jump(state)

        return self._graph.branch(state, more, {0: stop, 1: take})


def _variable(state: State, value: Value) -> Value:
    """A new cell or loop counter. Each step has only one, so the last that it made must no longer be in use."""
    key = state.frame.base + MADE + state.pc
    if key in state.values and key in state.pruned().values:
        raise Refusal("a function or an iterator that outlives the turn of the loop that made it")
    state.values[key] = value
    return Value(Ref(key))

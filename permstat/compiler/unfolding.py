"""Stage 2: follow a function's steps with shapes in place of values, and write LLVM's text on the way."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Any, cast

from permstat.compiler.bytecode import global_in
from permstat.compiler.calling import Body, parameters, resolved
from permstat.compiler.decoding import Constant, Marker, Operand
from permstat.compiler.flow import TURN, Flow, Restart
from permstat.compiler.frames import Frames
from permstat.compiler.outside import FAILED, Outside, is_ours
from permstat.compiler.primitives import objects, sequences
from permstat.compiler.primitives.context import Call, Context, Primitive
from permstat.compiler.recursion import Recursion
from permstat.compiler.refusal import ARGUMENTS, Handover, Refusal, Refused
from permstat.compiler.shapes import Either, Known, Lattice, Record, Ref, Shape, Value, fields, known, record
from permstat.compiler.states import ENDED, MADE, UNBOUND, Point, State
from permstat.compiler.writing import RAISES, Writer, narrowed

_MAX_DEPTH = 120
_NULL = Known(Marker.NULL)


def unfolded(root: Call, outside: Outside, n: Value, letters: tuple[int, int]) -> tuple[list[Point], Writer]:
    """The code of one call of the library's, and what has written it. Raises `Refused`."""
    frames = Frames()
    while True:
        with suppress(Restart):
            unfolder = _Unfolder(root, frames, Context(Writer(Lattice()), outside, n, letters))
            return unfolder.points(), unfolder.out


def _global(namespace: dict[str, Any], name: str) -> object:
    if name in namespace:
        return global_in(namespace, name)
    built_ins = namespace["__builtins__"]
    return built_ins[name] if isinstance(built_ins, dict) else getattr(built_ins, name)


class _Unfolder:
    """What each kind of step does to a path."""

    def __init__(self, root: Call, frames: Frames, context: Context) -> None:
        self.out, self._outside, self._frames, self._shared = context.out, context.outside, frames, context
        body = cast(Body, resolved(context, root))
        frame = frames.called(None, body, root)
        start = State((), frame, 0, {}, dict(enumerate(parameters(body, root), frame.base)))
        self._flow = Flow(self.out, start, self._step)
        self._recursion = Recursion(self._flow, frames)

    def points(self) -> list[Point]:
        lattice, tabled = self.out.lattice, len(self._outside.tabled)
        lattice.changed = True
        while lattice.changed:
            lattice.changed = False
            self._outside.forget_memory()
            self._flow.write_all()
            if len(self._outside.tabled) > tabled:
                raise Restart
        points = self._flow.reached()
        if obstacles := [obstacle for point in points for obstacle in point.obstacles]:
            raise Refused(obstacles[0])
        return points

    def _step(self, state: State) -> State | None:
        step, state.callee = state.step, None
        given = [self._read(state, source) for source in step.sources]
        match step.action:
            case "move":
                return state.onward(given[0])
            case "load":
                return state.onward(self._bound(given[0]))
            case "call":
                function, *arguments = (value for value in given if value.shape != _NULL)
                count = len(arguments) - len(step.detail)
                state.callee = None if isinstance(step.sources[0], Constant) else function
                return self._call(state, Call(function, arguments[:count], dict(zip(step.detail, arguments[count:]))))
            case "global":
                names = state.frame.namespace
                found = self._outside.read(
                    (id(names), step.detail, "global"), partial(_global, names, step.detail), steady=is_ours(names)
                )
                return state.onward(self._from_outside(found))
            case "attribute":
                return self._call(state, Call(known(objects.attribute), [given[0], known(step.detail)]))
            case "cell":
                return state.onward(_variable(state, given[0]))
            case "fetch":
                return state.onward(self._fetch(state, given[0].shape))
            case "assign":
                if not isinstance(cell := given[0].shape, Ref):
                    raise Refusal(f"an assignment to {step.detail}, which outlives the call")
                state.values[cell.key] = given[1]
                return state.onward()
            case "jump":
                return self._jump(state)
            case "branch":
                return self._flow.branch(state, given[0], {0: State.onward, 1: self._jump})
            case "next":
                return self._next(given[0], state)
            case "pause":
                frame, state.resting[state.frame] = state.frame, state.pc + 1
                state.ascend(max(state.lone - 1, 0))
                return state.onward(Value(Ref(frame.base, True)))
            case "yield" | "return":
                return self._leave(state, given[0], pausing=step.action == "yield")
            case "raise":
                raise Handover(RAISES)
        raise Refusal(step.detail)

    def _jump(self, state: State) -> State | None:
        pc, step = state.pc, state.step
        state.pc = cast(int, step.goal)
        if step.repeats:
            self.out.spend(TURN)
        return self._flow.arrive(state, widely=True) if state.pc <= pc else state

    # Variables

    def _read(self, state: State, operand: Operand) -> Value:
        if isinstance(operand, Constant):
            return self._outside.constant(self.out, operand.value)
        return state.values.get(state.frame.base + operand, UNBOUND)

    def _bound(self, value: Value) -> Value:
        """The value of a variable, which must have one."""
        if isinstance(shape := value.shape, Either) and UNBOUND.shape in shape.options:
            self.out.check(self.out.op("icmp ne", value.parts[0], self.out.tag(UNBOUND.shape)), RAISES)
            rest = tuple(option for option in shape.options if option != UNBOUND.shape)
            return narrowed(value, rest[0]) if len(rest) == 1 else Value(Either(rest), value.parts)
        if isinstance(shape, Known) and shape.value is Marker.UNBOUND:
            raise Handover(RAISES)
        return value

    def _from_outside(self, found: object) -> Value:
        return self._bound(UNBOUND if found is FAILED else self._outside.constant(self.out, found))

    def _fetch(self, state: State, cell: Shape) -> Value:
        if isinstance(cell, Ref):
            return self._bound(state.values.get(cell.key, UNBOUND))
        if not isinstance(cell, Known):
            raise Refusal("a function that is chosen among closures")
        return self._from_outside(self._outside.read(cell, partial(getattr, cell.value, "cell_contents")))

    # Calls

    def _context(self, state: State) -> Context:
        frame = state.frame
        return Context(
            *self._shared[:4], (frame.base, state.pc), state.path, frame.namespace, partial(_variable, state)
        )

    def _call(self, state: State, call: Call) -> State | None:
        context = self._context(state)
        while True:
            if isinstance(call.function.shape, Either):
                return self._flow.split(state, call.function, partial(self._call_with, call, None))
            callee = resolved(context, call)
            if isinstance(callee, Call):
                call = callee
                continue
            if callee.splits if isinstance(callee, Primitive) else callee.is_ours:
                for k, argument in enumerate(call.arguments):
                    if isinstance(argument.shape, Either):
                        return self._flow.split(state, argument, partial(self._call_with, call, k))
            if isinstance(callee, Body):
                return self._enter(state, callee, call)
            if call.keywords or len(call.arguments) not in callee.arities:
                raise Refusal(ARGUMENTS)
            result = callee.write(context, *call.arguments)
            if isinstance(result, Value):
                return state.onward(result)
            call = result

    def _call_with(self, call: Call, k: int | None, value: Value, state: State) -> State | None:
        """With the value in place of argument k, or of the function."""
        arguments = [value if j == k else each for j, each in enumerate(call.arguments)]
        return self._call(state, Call(value if k is None else call.function, arguments, call.keywords))

    def _enter(self, state: State, body: Body, call: Call) -> State | None:
        if len(state.callers) > _MAX_DEPTH:
            raise Refusal("calls that nest ever deeper")
        frame = self._frames.called(state, body, call)
        variables = dict(enumerate(parameters(body, call), frame.base))
        variables |= enumerate(body.cells, frame.base + frame.routine.free.start)
        if frame in state.stack:
            return self._recursion.call(state, frame, variables)
        if frame in state.resting:
            if frame in state.pruned().resting:
                raise Refusal("a generator that outlives the turn of the loop that made it")
            del state.resting[frame]
            state.values |= dict.fromkeys(range(frame.base, frame.base + frame.routine.free.start), UNBOUND)
        state.values |= variables
        state.descend(frame, 0, state.lone + 1)
        return self._recursion.begin(state, variables) if frame.recurses else state

    def _leave(self, state: State, result: Value, *, pausing: bool) -> State | None:
        if not state.callers:
            self.out.lines.append("br label %done")
            return None
        if state.frame.recurses:
            return self._recursion.end(state, result, partial(self._return, result))
        if not state.frame.routine.is_generator:
            return self._return(result, state)
        state.resting[state.frame] = state.pc + 1 if pausing else ENDED
        state.ascend(0)
        return state.onward(result) if pausing else self._jump(state)

    def _return(self, result: Value, state: State) -> State:
        has_company = not state.lone and state.frame.routine.returns > 1
        state.ascend(max(state.lone - 1, 0))
        if has_company:
            self._flow.meetings.add((state.frame, state.pc + 1))
        return state.onward(result)

    # Iterators

    def _next(self, iterator: Value, state: State) -> State | None:
        if isinstance(shape := iterator.shape, Either):
            return self._flow.split(state, iterator, self._next)
        if isinstance(shape, Record):
            counter, end, *rest = fields(iterator)
            if isinstance(end.shape, Either):  # a word on one path, say, and a list on another
                return self._flow.split(
                    state, end, lambda one, s: self._count(s, record(shape.cls, counter, one, *rest))
                )
            return self._count(state, iterator)
        frame = next((frame for frame in state.resting if Ref(frame.base, True) == shape), None)
        recursive = [each for each in state.stack if each.recurses]
        if frame is None or (recursive and recursive[-1].base not in frame.lineage):
            raise Refusal("a generator that is read from within itself, or from within a recursion")
        if state.resting[frame] != ENDED:
            state.descend(frame, state.resting.pop(frame), 0)
            return state
        if frame.is_ours and self.out.lattice.ends_are_final:
            raise Handover("an iterator is read after its end")
        return self._jump(state)

    def _count(self, state: State, iterator: Value) -> State | None:
        """The next item of a range or a sequence."""
        context, key = self._context(state), cast(Ref, fields(iterator)[0].shape).key
        more, spent = sequences.has_next(context, iterator, counter := state.values[key])

        def take(state: State) -> State:
            item, state.values[key] = sequences.advance(context, iterator, counter)
            return state.onward(item)

        def stop(state: State) -> State | None:
            state.values[key] = spent
            return self._jump(state)

        return self._flow.branch(state, more, {0: stop, 1: take})


def _variable(state: State, value: Value) -> Value:
    """Each step makes one variable, so the last that it made must be done with."""
    key = state.frame.base + MADE + state.pc
    if key in state.values and key in state.pruned().values:
        raise Refusal("a function or an iterator that outlives the turn of the loop that made it")
    state.values[key] = value
    return Value(Ref(key))

"""Bytecode, steps and inferred types as text, for the switch of `stages.py`. Nothing else reads this text."""

from __future__ import annotations

import dis
import io
import math
from collections.abc import Iterable, Iterator
from enum import Enum
from types import CodeType, ModuleType

from permstat.compiler.abstract_state import CALLER, MADE, SHARED, Frame
from permstat.compiler.calling import name_of
from permstat.compiler.control_flow import BasicBlock
from permstat.compiler.frames import Frames
from permstat.compiler.partial_evaluation import Program
from permstat.compiler.steps import Constant, Operand, Routine, Step
from permstat.compiler.value_types import BOOL, Float, HeapList, InputWord, Int, Known, Record, Ref, TaggedUnion, Type


def _heading(code: CodeType) -> str:
    return f"{code.co_name} ({code.co_filename}, line {code.co_firstlineno}):"


def _object(value: object) -> str:
    """A constant, in short. A user's own `__repr__` is never called."""
    if isinstance(value, Enum):
        return f"<{value.name}>"
    if isinstance(value, CodeType):
        return f"<code of {value.co_name}>"
    if type(value) is tuple:
        return f"({', '.join(map(_object, value))})"
    if value is None or type(value) in (bool, int, float, str):
        return repr(value)
    return value.__name__ if isinstance(value, ModuleType) else name_of(value)


def bytecode_text(routines: Iterable[Routine]) -> str:
    """What `dis` shows of each function."""
    text = io.StringIO()
    for routine in routines:
        print(_heading(routine.code), file=text)
        dis.dis(routine.code, file=text, depth=0)
    return text.getvalue()


def _register(routine: Routine, register: int) -> str:
    """A variable by its name, and a slot of Python's stack as `$1`, `$2`, ..."""
    names = routine.variables
    return names[register] if register < len(names) else f"${register - len(names)}"


def _step(routine: Routine, step: Step) -> str:
    def operand(source: Operand) -> str:
        return _object(source.value) if isinstance(source, Constant) else _register(routine, source)

    pieces = [
        "" if step.target is None else f"{operand(step.target)} =",
        step.action,
        ", ".join(map(operand, step.sources)),
        _object(step.detail) if step.detail else "",
        "" if step.jump_to is None else f"-> {step.jump_to}",
    ]
    return " ".join(filter(None, pieces))


def steps_text(routines: Iterable[Routine]) -> str:
    """Each function's steps, numbered. `>>` marks those where paths merge."""
    lines = []
    for routine in routines:
        lines.append(_heading(routine.code))
        for pc, step in enumerate(routine.steps):
            lines.append(f"{'>>' if pc in routine.merges else '':>4}{pc:4}  {_step(routine, step)}")
    return "\n".join(lines)


def _variable(frames: Frames, key: int) -> str:
    frame = frames.owner(key)
    if (register := key - frame.base) in (CALLER, SHARED):
        name = "<caller>" if register == CALLER else "<shared>"
    else:
        name = f"@{register - MADE}" if register >= MADE else _register(frame.routine, register)
    return f"{frame.routine.code.co_name}.{name}"


def _type(frames: Frames, type_: Type) -> str:
    match type_:
        case Int(low, high, classes):
            name = "/".join(sorted(cls.__name__ for cls in classes))
            if (low, high) == ((0, 1) if classes == BOOL else (-math.inf, math.inf)):
                return name
            return f"{name}[{low}]" if low == high else f"{name}[{low}..{high}]"
        case Float():
            return "float"
        case Known(value):
            return f"known {_object(value)}"
        case Ref(key, is_frame):
            return f"generator {frames.owner(key).routine.code.co_name}" if is_frame else f"&{_variable(frames, key)}"
        case Record(cls, items):
            return f"{cls.__name__}({', '.join(_type(frames, item) for item in items)})"
        case HeapList(cls, alias_set):
            return f"{cls.__name__}#{alias_set.root.number}"
        case InputWord(cls):
            return f"input {cls.__name__}"
        case TaggedUnion(options):
            return " | ".join(_type(frames, option) for option in options)


def _position(frame: Frame, pc: int) -> str:
    return f"{frame.routine.code.co_name} step {pc}"


def _block(frames: Frames, block: BasicBlock) -> Iterator[str]:
    state = block.state
    position = " > ".join(_position(*each) for each in (*state.callers, (state.frame, state.pc)))
    onward = ", ".join(dict.fromkeys(f"block{following.number}" for _, following, _ in block.edges))
    yield f"block{block.number} at {position}" + (f"; leads to {onward}" if onward else "")
    for key in sorted(block.types):
        if not (frames.owner(key).is_library_code and isinstance(block.types[key], Known)):  # many, and dull
            yield f"    {_variable(frames, key)}: {_type(frames, block.types[key])}"


def types_text(program: Program, frames: Frames) -> str:
    """The type of each live variable on entry to each block; then the type of the items of each alias set."""
    lines = [line for block in sorted(program.blocks, key=lambda block: block.number) for line in _block(frames, block)]
    for alias_set in program.ir.lattice.alias_sets.values():
        if alias_set.root is alias_set and alias_set.item:
            lines.append(f"#{alias_set.number} holds {_type(frames, alias_set.item)}")
    return "\n".join(lines)

"""Stage 1: decoding. One function's bytecode goes in, and a `Routine` of `steps.py` comes out.

This hides the differences between the versions of CPython from all later stages. It also finds where paths merge, and
which registers are live at each step. An instruction that is not known becomes a step `refuse`, which matters only if
stage 2 reaches it.

The compiler reads bytecode because that is what runs, and it is there when source is not: at the plain prompt, after an
edit, and on a worker.
"""

from __future__ import annotations

import dis
import inspect
import operator
import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from types import CodeType

from permstat.compiler.bytecode import VERSION, plain_instructions
from permstat.compiler.refusal import Refusal
from permstat.compiler.steps import Action, Constant, Marker, Operand, Routine, Step, Syntax

BINARY = "add and floordiv lshift matmul mul mod or pow rshift sub truediv xor".split()  # noqa: SIM905
_SPELLED = "ADD AND FLOOR_DIVIDE LSHIFT MATRIX_MULTIPLY MULTIPLY MODULO OR POWER RSHIFT SUBTRACT TRUE_DIVIDE XOR"
_COMPARISONS = {"<": "lt", "<=": "le", "==": "eq", "!=": "ne", ">": "gt", ">=": "ge"}
_CALLS: dict[str, tuple[object, int]] = {
    "UNARY_POSITIVE": (operator.pos, 1),
    "INTRINSIC_UNARY_POSITIVE": (operator.pos, 1),
    "UNARY_NEGATIVE": (operator.neg, 1),
    "UNARY_INVERT": (operator.invert, 1),
    "UNARY_NOT": (operator.not_, 1),
    "TO_BOOL": (bool, 1),
    "LIST_TO_TUPLE": (tuple, 1),
    "INTRINSIC_LIST_TO_TUPLE": (tuple, 1),
    **{f"BINARY_{word}": (getattr(operator, f"__{name}__"), 2) for word, name in zip(_SPELLED.split(), BINARY)},
    **{f"INPLACE_{word}": (getattr(operator, f"__i{name}__"), 2) for word, name in zip(_SPELLED.split(), BINARY)},
}
_DISPLAYS = {"BUILD_TUPLE": Syntax.TUPLE, "BUILD_LIST": Syntax.LIST, "BUILD_SET": Syntax.SET, "BUILD_SLICE": slice}
_ADDING = {
    "LIST_APPEND": list.append,
    "LIST_EXTEND": list.extend,
    "SET_ADD": set.add,
    "SET_UPDATE": set.update,
    "MAP_ADD": operator.setitem,
}
_IDLE = {"NOP", "RESUME", "PRECALL", "EXTENDED_ARG", "COPY_FREE_VARS", "KW_NAMES", "NOT_TAKEN"}
_INDEXED = VERSION >= (3, 15)
"""Whether an iterator has a second slot above it, for Python's own index."""
_SUBSCRIPT = 2 * len(BINARY)
"""The argument of BINARY_OP that stands for `a[b]`."""
_ENDS = {"RETURN_VALUE", "RETURN_CONST", "RAISE_VARARGS", "RERAISE"}
_JUMPS = {"JUMP_FORWARD", "JUMP_ABSOLUTE", "JUMP_BACKWARD", "JUMP_BACKWARD_NO_INTERRUPT"}
_CONSTRUCTS = {
    r"FORMAT_.*|BUILD_STRING|CONVERT_VALUE|BUILD_(INTERPOLATION|TEMPLATE)": "an f-string",
    r"(STORE|DELETE)_GLOBAL": "an assignment to a global variable",
    r"(STORE|DELETE)_ATTR": "an assignment to an attribute",
    r"MATCH_.*": "`match`",
    r"LOAD_BUILD_CLASS": "`class`",
    r"DICT_(MERGE|UPDATE)": "`**`",
    r"CALL_FUNCTION_EX": "a call with both * and keywords",
}
_HANDLERS = {"SETUP_FINALLY", "SETUP_WITH", "BEFORE_WITH", "PUSH_EXC_INFO"}


class _Decoder:
    """Follows the bytecode from its start, and so knows the depth of the stack at each instruction."""

    def __init__(self, code: CodeType) -> None:
        self.code = code
        self.instructions: list[dis.Instruction] = list(plain_instructions(code))
        self.index = {each.offset: k for k, each in enumerate(self.instructions)}
        self.lines, line = [], code.co_firstlineno
        starts = dict(dis.findlinestarts(code))
        for each in self.instructions:
            self.lines.append(line := starts.get(each.offset) or line)
        cells = [name for name in code.co_cellvars if VERSION == (3, 10) or name not in code.co_varnames]
        self.variables = [*code.co_varnames, *cells, *code.co_freevars]
        self.free = range(len(code.co_varnames) + len(cells), len(self.variables))
        self.spare = self.top = self.free.stop  # the stack starts just above one spare register
        self.line, self.steps = code.co_firstlineno, list[Step]()
        self.pending = [(0, self.spare)]

    def add(self, action: Action, target: int | None, *sources: Operand, detail: object = None) -> None:
        self.steps.append(Step(action, target, sources, detail, self.line))

    def pop(self, count: int) -> list[int]:
        self.top -= count
        return list(range(self.top + 1, self.top + 1 + count))

    def push(self, action: Action, *sources: Operand, detail: object = None) -> None:
        self.top += 1
        self.add(action, self.top, *sources, detail=detail)

    def call(self, function: object, *sources: Operand) -> None:
        self.push("call", Constant(function), *sources, detail=())

    def effect(self, function: object, *sources: Operand) -> None:
        self.add("call", None, Constant(function), *sources, detail=())

    def go(self, action: Action, k: int, top: int, *sources: Operand, target: int | None = None) -> None:
        self.steps.append(Step(action, target, sources, None, self.line, k))
        self.pending.append((k, top))

    def always_raising(self) -> set[int]:
        """The instructions from which every way leads to `raise`. How its message is built is then no concern."""
        found: set[int] = set()
        for k, each in reversed(list(enumerate(self.instructions))):
            after = [] if each.opname in _ENDS | _JUMPS else [k + 1]
            after += [self.index[each.argval]] if each.opcode in dis.hasjrel or each.opcode in dis.hasjabs else []
            if each.opname == "RAISE_VARARGS" or (after and found.issuperset(after) and "YIELD" not in each.opname):
                found.add(k)
        return found

    def decode(self) -> list[Step]:
        if handler := next((each for each in self.instructions if each.opname in _HANDLERS), None):
            return [Step("refuse", None, (), "`try` or `with`", self.lines[self.index[handler.offset]])]
        if VERSION == (3, 10):
            for k, name in enumerate(self.code.co_cellvars, len(self.code.co_varnames)):
                given = name in self.code.co_varnames
                self.add("cell", k, self.code.co_varnames.index(name) if given else Constant(Marker.UNBOUND))
        steps, always_raising, pieces = self.steps, self.always_raising(), dict[int, list[Step]]()
        while self.pending:
            k, self.top = self.pending.pop()
            if k not in pieces:
                self.line = self.lines[k]
                self.steps = pieces[k] = []
                try:
                    self.add("raise", None) if k in always_raising else self.instruction(k)
                except Refusal as refusal:
                    self.add("refuse", None, detail=str(refusal))
                if not self.steps or self.steps[-1].action not in ("jump", "return", "raise", "refuse"):
                    self.pending.append((k + 1, self.top))
        starts = {}
        for k in sorted(pieces):
            starts[k] = len(steps)
            steps += pieces[k]
        for pc, step in enumerate(steps):
            if step.jump_to is not None:
                step.jump_to = starts[step.jump_to]
                step.repeats = step.jump_to <= pc and steps[step.jump_to].action != "next"
        return steps

    def instruction(self, k: int) -> None:
        each = self.instructions[k]
        name, arg = each.argrepr if each.opname == "CALL_INTRINSIC_1" else each.opname, each.arg or 0
        if name in _CALLS:
            self.call(_CALLS[name][0], *self.pop(_CALLS[name][1]))
        elif name in _DISPLAYS:
            self.call(_DISPLAYS[name], *self.pop(arg))
        elif name in _ADDING:
            added = self.pop(1 + (name == "MAP_ADD"))
            self.effect(_ADDING[name], self.top + 1 - arg, *added)
        elif name not in _IDLE and not any(
            part(name, arg, k) for part in (self.variable, self.shuffle, self.operation, self.invocation, self.flow)
        ):
            known = (text for pattern, text in _CONSTRUCTS.items() if re.fullmatch(pattern, name))
            raise Refusal(next(known, f"the operation {name}"))

    def variable(self, name: str, arg: int, k: int) -> bool:
        value = self.instructions[k].argval
        cell = arg + len(self.code.co_varnames) * (VERSION == (3, 10))
        match name:
            case "LOAD_CONST":
                self.push("move", Constant(value))
            case "LOAD_FAST" | "LOAD_FAST_CHECK":
                self.push("load", arg)
            case "STORE_FAST":
                self.add("move", arg, *self.pop(1))
            case "DELETE_FAST":
                self.add("load", None, arg)
                self.add("move", arg, Constant(Marker.UNBOUND))
            case "LOAD_FAST_AND_CLEAR":
                self.push("move", arg)
                self.add("move", arg, Constant(Marker.UNBOUND))
            case "LOAD_FAST_LOAD_FAST" | "STORE_FAST_LOAD_FAST" | "STORE_FAST_STORE_FAST":
                self.variable(name[:-10].removesuffix("_"), arg >> 4, k)
                self.variable(name[-10:].removeprefix("_"), arg & 15, k)
            case "MAKE_CELL":
                self.add("cell", cell, cell)
            case "LOAD_CLOSURE":
                self.push("move", cell)
            case "LOAD_DEREF":
                self.push("fetch", cell, detail=value)
            case "STORE_DEREF":
                self.add("assign", None, cell, *self.pop(1), detail=value)
            case "LOAD_GLOBAL":  # a call passes over NULL wherever that stands, but 3.11 may take attributes first
                if VERSION >= (3, 11) and arg & 1:
                    self.push("move", Constant(Marker.NULL))
                self.push("global", detail=value)
            case "LOAD_ATTR" | "LOAD_METHOD":
                self.push("attribute", *self.pop(1), detail=value)
                if name == "LOAD_METHOD" or (VERSION >= (3, 12) and arg & 1):
                    self.push("move", Constant(Marker.NULL))
            case "LOAD_SUPER_ATTR":
                self.push("call", *self.pop(3), detail=())
                self.push("attribute", *self.pop(1), detail=value)
                if arg & 1:
                    self.push("move", Constant(Marker.NULL))
            case "IMPORT_NAME":
                self.call(Syntax.IMPORT, Constant(value), *self.pop(2))
            case "IMPORT_FROM":
                self.push("attribute", self.top, detail=value)
            case _:
                return False
        return True

    def shuffle(self, name: str, arg: int, k: int) -> bool:
        match name:
            case "POP_TOP" | "POP_ITER" | "END_FOR" | "END_SEND":
                self.pop(-dis.stack_effect(self.instructions[k].opcode))
            case "PUSH_NULL":
                self.push("move", Constant(Marker.NULL))
            case "COPY" | "DUP_TOP":
                self.push("move", self.top + 1 - (arg or 1))
            case "DUP_TOP_TWO":
                self.push("move", self.top - 1)
                self.push("move", self.top - 1)
            case "SWAP":
                self.rotate([self.top, self.top + 1 - arg])
            case "ROT_TWO" | "ROT_THREE" | "ROT_FOUR" | "ROT_N":
                self.rotate(range(self.top, self.top - {"TWO": 2, "THREE": 3, "FOUR": 4}.get(name[4:], arg), -1))
            case _:
                return False
        return True

    def rotate(self, registers: Sequence[int]) -> None:
        for target, source in zip([self.spare, *registers], [*registers, self.spare]):
            self.add("move", target, source)

    def operation(self, name: str, arg: int, k: int) -> bool:
        match name:
            case "BINARY_OP" if arg < _SUBSCRIPT:
                self.call(getattr(operator, f"__{'i' * (arg >= 13)}{BINARY[arg % 13]}__"), *self.pop(2))
            case "COMPARE_OP":
                self.call(getattr(operator, _COMPARISONS[self.instructions[k].argval]), *self.pop(2))
            case "IS_OP" | "CONTAINS_OP":
                left, right = self.pop(2)
                self.call(operator.is_, left, right) if name == "IS_OP" else self.call(operator.contains, right, left)
                if arg:
                    self.call(operator.not_, *self.pop(1))
            case "BINARY_SLICE" | "STORE_SLICE":
                self.call(slice, *self.pop(2))
                self.operation("STORE_SUBSCR" if name == "STORE_SLICE" else "BINARY_SUBSCR", 0, k)
            case "BINARY_SUBSCR" | "BINARY_OP":
                self.call(operator.getitem, *self.pop(2))
            case "GET_ITER" | "GET_YIELD_FROM_ITER":
                self.call(iter, *self.pop(1))
                if _INDEXED:
                    self.push("move", Constant(Marker.NULL))
            case "STORE_SUBSCR":
                value, container, index = self.pop(3)
                self.effect(operator.setitem, container, index, value)
            case "DELETE_SUBSCR":
                self.effect(operator.delitem, *self.pop(2))
            case "BUILD_MAP":
                self.call(Syntax.DICT, *self.pop(2 * arg))
            case "BUILD_CONST_KEY_MAP":
                pairs = zip(map(Constant, self.before(k).argval), self.pop(arg + 1))
                self.call(Syntax.DICT, *(each for pair in pairs for each in pair))
            case "UNPACK_SEQUENCE" | "UNPACK_EX":
                counts = [arg] if name == "UNPACK_SEQUENCE" else [arg & 255, arg >> 8]
                how = Syntax.UNPACK if len(counts) == 1 else Syntax.UNPACK_STARRED
                self.add("call", self.spare, Constant(how), *self.pop(1), *map(Constant, counts), detail=())
                for index in reversed(range(sum(counts) + len(counts) - 1)):
                    self.call(operator.getitem, self.spare, Constant(index))
            case _:
                return False
        return True

    def before(self, k: int) -> dis.Instruction:
        """The instruction that gives this one its constant."""
        return (
            self.before(k - 1)
            if self.instructions[k - 1].opname in ("EXTENDED_ARG", "PRECALL")
            else self.instructions[k - 1]
        )

    def invocation(self, name: str, arg: int, k: int) -> bool:
        slots = 1 if VERSION == (3, 10) and name != "CALL_METHOD" else 2
        match name:
            case "CALL" | "CALL_METHOD" | "CALL_FUNCTION":
                before = self.before(k)
                keywords = self.code.co_consts[before.arg or 0] if before.opname == "KW_NAMES" else ()
                sources = self.pop(slots + arg)
                if (before.opname, before.argval, arg) == ("LOAD_GLOBAL", "super", 0):
                    self.fill_super(sources)
                self.push("call", *sources, detail=keywords)
            case "CALL_KW" | "CALL_FUNCTION_KW":
                self.pop(1)
                self.push("call", *self.pop(slots + arg), detail=self.before(k).argval)
            case "CALL_FUNCTION_EX" if not arg and (VERSION < (3, 14) or self.before(k).opname == "PUSH_NULL"):
                self.call(Syntax.STARRED_CALL, *self.pop(slots + 1 + (VERSION >= (3, 14))))
            case "MAKE_FUNCTION":
                self.pop(VERSION == (3, 10))
                [code] = self.pop(1)
                self.call(Syntax.FUNCTION, code)
                for flag in (8, 4, 2, 1):
                    if arg & flag:
                        self.invocation("SET_FUNCTION_ATTRIBUTE", flag, k)
            case "SET_FUNCTION_ATTRIBUTE" if arg != 2:
                self.call(Syntax.DEFAULTS, Constant(arg), *self.pop(2))
            case "SET_FUNCTION_ATTRIBUTE":
                raise Refusal("a default for a keyword-only argument of a nested function")
            case _:
                return False
        return True

    def fill_super(self, sources: list[int]) -> None:
        """Give `super()` the two arguments that Python finds for it."""
        if "__class__" in self.code.co_freevars and self.code.co_argcount:
            first, cls = self.code.co_varnames[0], self.free[self.code.co_freevars.index("__class__")]
            sources += [sources[-1] + 1, sources[-1] + 2]
            self.add("fetch", sources[-2], cls, detail="__class__")
            if first not in self.code.co_cellvars:
                self.add("load", sources[-1], 0)
            else:
                cell = len(self.code.co_varnames) + self.code.co_cellvars.index(first) if VERSION == (3, 10) else 0
                self.add("fetch", sources[-1], cell, detail=first)

    def flow(self, name: str, arg: int, k: int) -> bool:
        value = self.instructions[k].argval
        if name in _JUMPS:
            self.go("jump", self.index[value], self.top)
        elif test := re.fullmatch(r"(?:POP_)?JUMP\w*_IF_(TRUE|FALSE|NONE|NOT_NONE)(_OR_POP)?", name):
            question = [operator.is_, None] if "NONE" in name else [bool]
            function, *more = map(Constant, question)
            self.add("call", self.spare, function, self.top, *more, detail=())
            if test[1] in ("FALSE", "NOT_NONE"):
                self.add("call", self.spare, Constant(operator.not_), self.spare, detail=())
            self.go("branch", self.index[value], self.top - (not test[2]), self.spare)
            self.pop(1)
        elif name == "FOR_ITER":
            exhausted = self.top + (1 if VERSION >= (3, 12) else -1)
            self.go("next", self.index[value], exhausted, self.top - _INDEXED, target=self.top + 1)
            self.top += 1
        elif name in ("SEND", "YIELD_FROM"):
            end = self.index[value] if name == "SEND" else k + 1
            if self.instructions[end + (VERSION >= (3, 12))].opname != "POP_TOP":
                raise Refusal("the value of `yield from`")
            self.go("next", end, self.top - (VERSION < (3, 12)), self.top - 1 - _INDEXED, target=self.top)
            self.add("yield", None, self.top)
            self.go("jump", k, self.top)
        elif name in ("RETURN_GENERATOR", "GEN_START"):
            self.add("pause", None)
            if name == "RETURN_GENERATOR":
                self.push("move", Constant(None))
        elif name == "YIELD_VALUE":
            self.add("yield", None, *self.pop(1))
            self.push("move", Constant(None))
        elif name in ("RETURN_VALUE", "RETURN_CONST"):
            self.add("return", None, self.top if name == "RETURN_VALUE" else Constant(value))
        else:
            return False
        return True


def _successors(pc: int, step: Step) -> list[int]:
    onward = [] if step.action in ("jump", "return", "raise", "refuse") else [pc + 1]
    return onward + ([] if step.jump_to is None else [step.jump_to])


def _liveness(steps: list[Step]) -> list[int]:
    live, settled = [0] * (len(steps) + 1), False
    backwards = [(pc, step, _successors(pc, step)) for pc, step in reversed(list(enumerate(steps)))]
    while not settled:
        settled = True
        for pc, step, successors in backwards:
            written = 0 if step.target is None else 1 << step.target
            mask = 0
            for following in successors:
                mask |= live[following]
            if step.action != "move" or mask & written:
                mask &= ~written
                for source in step.sources:
                    mask |= 0 if isinstance(source, Constant) else 1 << source
            if mask != live[pc]:
                live[pc], settled = mask, False
    return live


@lru_cache(maxsize=1024)
def _decoded(code: CodeType, file: str) -> Routine:
    decoder = _Decoder(code)
    steps = decoder.decode()
    ways = Counter([0, *(following for pc, step in enumerate(steps) for following in _successors(pc, step))])
    loops = {step.jump_to for pc, step in enumerate(steps) if step.jump_to is not None and step.jump_to <= pc}
    merges = {pc for pc in ways if ways[pc] > 1}
    return Routine(code, steps, decoder.variables, decoder.free, merges, loops, _liveness(steps))


def decoded(code: CodeType) -> Routine:
    """The steps of a function."""
    if code.co_flags & (inspect.CO_COROUTINE | inspect.CO_ASYNC_GENERATOR | inspect.CO_VARKEYWORDS):
        raise Refusal(f"{code.co_name}, which is `async` or takes **keywords")
    return _decoded(code, code.co_filename)  # equal code may stand in two files

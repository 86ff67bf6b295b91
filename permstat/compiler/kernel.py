"""The compiler's front door, and stage 5: running the machine code.

A `Kernel` takes a function through stages 1 to 4. Then a block of words goes in, and an array of results comes out.
Whenever the machine code takes a side exit, the kernel removes the cause and tries that word again, or else lists the
word among those that Python must evaluate.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable
from functools import partial
from typing import NamedTuple

import numpy as np

from permstat.compiler import bytecode
from permstat.compiler.calling import name_of
from permstat.compiler.constant_pool import bits_of
from permstat.compiler.environment import Environment, classes_of
from permstat.compiler.frames import Frames
from permstat.compiler.ir_module import module_text
from permstat.compiler.library import roles
from permstat.compiler.limits import LIMIT, MAX_ITEMS
from permstat.compiler.partial_evaluation import Program, partially_evaluated
from permstat.compiler.primitives.context import instead
from permstat.compiler.refusal import UNKNOWN_PYTHON, Obstacle, Refused
from permstat.compiler.side_exits import ExitReason, SideExit
from permstat.compiler.stage_text import bytecode_text, steps_text, types_text
from permstat.compiler.stages import StagePrinter
from permstat.compiler.value_types import INT, InputWord, Value, bounded, known, number
from permstat.errors import describe
from permstat.families.rows import Array, objects, once_each

_ENTRY_POINTS = {
    "integer": roles.integer_valued,
    "set": roles.set_valued,
    "tuple": roles.tuple_valued,
    "image": roles.image_valued,
    "truth": roles.truth_valued,
    "letters": roles.letters_valued,
}
_DTYPES = {
    "integer": np.int64,
    "set": np.uint64,
    "tuple": np.int64,
    "image": np.int8,
    "truth": np.int64,
    "letters": np.uint64,
}
_BROKEN = "the compiler cannot run"
_FIRST_CAPACITY = 13
_MAX_BAILOUTS = 64
"""Once this many words have been left, and they are most of those tried, the rest of the block goes with them."""


class Outcome(NamedTuple):
    """The results on a block of words. Those `left` to Python have none, and `obstacle` stopped the last of them."""

    found: Array
    left: list[int]
    obstacle: Obstacle | None


class Kernel:
    """One function, compiled for words of one class whose lengths and letters lie within some bounds.

    `role` says what the function returns: it is a key of `_ENTRY_POINTS`. `element` is the class of the words, `sizes`
    holds their lengths, and `letters` is their least and greatest possible entry. If they all have one
    `parent`, the function may ask for it. For images, `extra` is their length if that is not the word's; and for
    letters, it is the one that has bit 0.
    """

    def __init__(
        self,
        function: Callable[..., object],
        role: str,
        element: type,
        sizes: range,
        letters: tuple[int, int],
        parent: Hashable = None,
        extra: int | None = None,
    ) -> None:
        more = [] if extra is None else [number(extra)]
        self._root = instead(_ENTRY_POINTS[role], known(function), Value(InputWord(element, parent)), *more)
        self._extra = extra
        self._role, self._sizes, self._letters = role, sizes, letters
        self._environment, self._lock = Environment(), threading.Lock()
        self._printer = StagePrinter(lambda: name_of(function))
        self.obstacle: Obstacle | None = None
        """Why it does not compile, if it does not."""
        self._compile()

    def is_current(self) -> bool:
        """Whether all that it has read from outside is still the same."""
        return self._environment.is_unchanged()

    def _compile(self) -> None:
        try:
            program = self._program()
            text = module_text(program, self._letters, by_word=self._role == "letters")
            self._printer.show("ir", text.strip)
            from permstat.compiler.code_generation import MachineCode

            self._code = MachineCode(text, self._printer, unrolls=len(self._sizes) == 1)
        except Refused as refused:
            self.obstacle = refused.args[0]
        except Exception as error:  # LLVM may be missing; and a fault of the compiler's must cost only speed
            self.obstacle = Obstacle(f"{_BROKEN} ({describe(error)})")
        if self.obstacle:
            self._printer.show_refusal(self.obstacle)
        else:
            self._allocate(program)

    def _program(self) -> Program:
        """Stages 1 and 2. They run together, since a function is decoded when a call of it is first reached."""
        if not bytecode.IS_READ:
            raise Refused(UNKNOWN_PYTHON)
        n, frames = bounded("%n", self._sizes[0], self._sizes[-1], INT), Frames()
        try:
            program = partially_evaluated(self._root, frames, self._environment, n, self._letters)
        finally:
            self._printer.show("bytecode", lambda: bytecode_text(frames.routines()))
            self._printer.show("steps", lambda: steps_text(frames.routines()))
        self._printer.show("types", lambda: types_text(program, frames))
        return program

    def _allocate(self, program: Program) -> None:
        """Make the memory that the machine code runs in."""
        self._exits: list[SideExit] = list(program.ir.exits)
        alias_sets, self._tables = program.ir.lattice.alias_sets, program.constants.tables
        self._capacities = np.full(len(alias_sets) + 1, _FIRST_CAPACITY, np.int64)
        self._memory = np.zeros(program.constants.size if alias_sets else 1, np.int64)
        for start, constants in program.constants.contents.items():
            self._memory[start : start + len(constants)] = constants

    def _fill_table(self, address: int) -> bool:
        """Fill in one value of a tabulated function, if Python gives one that fits."""
        start = max(start for start in self._tables if start <= address)
        table, slot = self._tables[start], (address - start) // 2
        arguments = [(slot >> k * table.bits) % (1 << table.bits) + table.least for k in range(table.arity)]
        value = self._environment.read(
            (table, slot), partial(table.function, *arguments), immutable=not table.may_change
        )
        if table.is_float and type(value) is float:
            self._memory[address : address + 2] = 1, bits_of(value)
        elif not table.is_float and (classes := classes_of(value)) and abs(int(value)) <= LIMIT:
            if not classes <= (expected := self._environment.result_classes.get(table.owner, INT)):
                self._environment.result_classes[table.owner] = expected | classes
                self._compile()
                return True
            self._memory[address : address + 2] = 1, int(value)
        return bool(self._memory[address])

    def _resolve(self, taken: SideExit, asked: int) -> bool:
        """Remove the cause of a side exit, if that can be done. Then the word is worth trying again."""
        alias_set = taken.alias_set and taken.alias_set.root
        if taken.reason is ExitReason.CAPACITY and alias_set and self._capacities[alias_set.number] < MAX_ITEMS:
            self._capacities[alias_set.number] = min(self._capacities[alias_set.number] * 3 // 2 + 1, MAX_ITEMS)
            return True
        if taken.reason is ExitReason.HASH_TABLES and alias_set:
            self._environment.hashed_sets |= alias_set.sites
            self._compile()
            return True
        return taken.reason is ExitReason.TABLE_ENTRY and self._fill_table(asked)

    def run(self, rows: Array) -> Outcome:
        """Evaluate a block of words: an array of 8-bit integers, with a row for each position."""
        outcome = self._run(rows)
        if self._role != "tuple":
            return outcome
        keys = outcome.found
        return outcome._replace(
            found=once_each(keys, lambda some: objects([*map(roles.unpacked, keys[some].tolist())]))
        )

    def _run(self, rows: Array) -> Outcome:
        n, size = rows.shape
        lines = rows.T if self._role == "letters" else rows  # prefixes lie in memory word by word
        lines = lines if lines.strides[1] == 1 else np.ascontiguousarray(lines)
        found = np.zeros(
            (n if self._extra is None else self._extra, size) if self._role == "image" else size, _DTYPES[self._role]
        )
        report, left, obstacle, start = np.zeros(2, np.int64), list[int](), None, 0
        given, reporting = (lines.ctypes.data, lines.strides[0], n, size), report.ctypes.data
        with self._lock:
            while start < size and not self.obstacle:
                places = found.ctypes.data, self._memory.ctypes.data, self._capacities.ctypes.data, reporting
                if (stop := self._code.run(*given, start, *places)) == size:
                    return Outcome(found, left, obstacle)
                taken = self._exits[report[0]]
                if (taken.reason is ExitReason.FUEL and stop > start) or self._resolve(taken, int(report[1])):
                    start = stop
                    continue
                left.append(stop)
                start, obstacle = stop + 1, taken.obstacle
                if taken.reason is ExitReason.FUEL or _MAX_BAILOUTS <= len(left) > start // 2:
                    break
        return Outcome(found, [*left, *range(start, size)], self.obstacle or obstacle)

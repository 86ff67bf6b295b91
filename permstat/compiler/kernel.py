"""Stage 5: run the machine code on rows of words, meet its needs, and say which words are left for Python."""

from __future__ import annotations

import threading
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from permstat.compiler import bytecode
from permstat.compiler.assembling import assembled
from permstat.compiler.library import words
from permstat.compiler.outside import Outside, bits_of, classes_of
from permstat.compiler.primitives.context import instead
from permstat.compiler.refusal import UNKNOWN_PYTHON, Obstacle, Refused
from permstat.compiler.shapes import INT, LIMIT, MAX_ITEMS, Input, Value, known
from permstat.compiler.unfolding import unfolded
from permstat.compiler.writing import Exit, Need, bounded
from permstat.errors import describe
from permstat.families.rows import Array, objects, once_each

_ROOTS = {
    "integer": words.integer_valued,
    "set": words.set_valued,
    "tuple": words.tuple_valued,
    "image": words.image_valued,
    "truth": words.truth_valued,
    "letters": words.letters_valued,
}
_TYPES = {
    "integer": np.int64,
    "set": np.uint64,
    "tuple": np.int64,
    "image": np.int8,
    "truth": np.int64,
    "letters": np.uint64,
}
BROKEN = "the compiler cannot run"
_FIRST_ROOM = 13
_PATIENCE = 64
"""Once this many words have been left, and they are most of those tried, the rest of the block goes with them."""


class Outcome(NamedTuple):
    """Values or rows of images, but for the words that are `left`; and what stopped the last of those."""

    found: Array
    left: list[int]
    obstacle: Obstacle | None


class Kernel:
    """One function, compiled for words of one class whose lengths and letters lie within some bounds."""

    def __init__(
        self, function: Callable[..., object], role: str, element: type, sizes: range, letters: tuple[int, int]
    ) -> None:
        self._root = instead(_ROOTS[role], known(function), Value(Input(element)))
        self._role, self._sizes, self._letters = role, sizes, letters
        self._outside, self._turn = Outside(), threading.Lock()
        self.obstacle: Obstacle | None = None
        """Why it does not compile, if it does not."""
        self._compile()

    def is_current(self) -> bool:
        """Whether all that it has read from outside is still the same."""
        return self._outside.is_unchanged()

    def _compile(self) -> None:
        try:
            if not bytecode.IS_READ:
                raise Refused(UNKNOWN_PYTHON)
            n = bounded("%n", self._sizes[0], self._sizes[-1], INT)
            points, out = unfolded(self._root, self._outside, n, self._letters)
            text = assembled(points, out, self._letters, by_word=self._role == "letters")
            from permstat.compiler.machine import MachineCode

            self._code = MachineCode(text, unrolls=len(self._sizes) == 1)
        except Refused as refused:
            self.obstacle = refused.args[0]
        except Exception as error:  # LLVM may be missing; and a fault of the compiler's must cost only speed
            self.obstacle = Obstacle(f"{BROKEN} ({describe(error)})")
        else:
            self._exits: list[Exit] = list(out.exits)
            groups = out.lattice.groups
            self._room = np.full(len(groups) + 1, _FIRST_ROOM, np.int64)
            self._memory = np.zeros(self._outside.size if groups else 1, np.int64)
            for start, constants in self._outside.image.items():
                self._memory[start : start + len(constants)] = constants

    def _answer(self, address: int) -> bool:
        """Fill in one value of a tabulated function, if Python gives one that fits."""
        start = max(start for start in self._outside.tables if start <= address)
        table, slot = self._outside.tables[start], (address - start) // 2
        arguments = [(slot >> k * table.bits) % (1 << table.bits) + table.least for k in range(table.arity)]
        value = self._outside.read((table, slot), partial(table.function, *arguments), steady=not table.may_change)
        if table.is_float and type(value) is float:
            self._memory[address : address + 2] = 1, bits_of(value)
        elif not table.is_float and (classes := classes_of(value)) and abs(int(value)) <= LIMIT:
            if not classes <= (expected := self._outside.answering.get(table.owner, INT)):
                self._outside.answering[table.owner] = expected | classes
                self._compile()
                return True
            self._memory[address : address + 2] = 1, int(value)
        return bool(self._memory[address])

    def _meet(self, taken: Exit, asked: int) -> bool:
        """Whether the need has been met, so that the word is worth trying again."""
        group = taken.group and taken.group.root
        if taken.need is Need.ROOM and group and self._room[group.number] < MAX_ITEMS:
            self._room[group.number] = min(self._room[group.number] * 3 // 2 + 1, MAX_ITEMS)
            return True
        if taken.need is Need.TABLES and group:
            self._outside.tabled |= group.sites
            self._compile()
            return True
        return taken.need is Need.ANSWER and self._answer(asked)

    def run(self, rows: Array) -> Outcome:
        """Evaluate the words of an array of 8-bit integers."""
        outcome = self._run(rows)
        if self._role != "tuple":
            return outcome
        keys = outcome.found
        return outcome._replace(
            found=once_each(keys, lambda some: objects([*map(words.unpacked, keys[some].tolist())]))
        )

    def _run(self, rows: Array) -> Outcome:
        n, size = rows.shape
        lines = rows.T if self._role == "letters" else rows  # prefixes lie in memory word by word
        lines = lines if lines.strides[1] == 1 else np.ascontiguousarray(lines)
        found = np.zeros(rows.shape if self._role == "image" else size, _TYPES[self._role])
        report, left, obstacle, start = np.zeros(2, np.int64), list[int](), None, 0
        given, reporting = (lines.ctypes.data, lines.strides[0], n, size), report.ctypes.data
        with self._turn:
            while start < size and not self.obstacle:
                places = found.ctypes.data, self._memory.ctypes.data, self._room.ctypes.data, reporting
                if (stop := self._code.run(*given, start, *places)) == size:
                    return Outcome(found, left, obstacle)
                taken = self._exits[report[0]]
                if (taken.need is Need.FUEL and stop > start) or self._meet(taken, int(report[1])):
                    start = stop
                    continue
                left.append(stop)
                start, obstacle = stop + 1, taken.obstacle
                if taken.need is Need.FUEL or _PATIENCE <= len(left) > start // 2:
                    break
        return Outcome(found, [*left, *range(start, size)], self.obstacle or obstacle)

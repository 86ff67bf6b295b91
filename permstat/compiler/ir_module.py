"""Stage 3: the LLVM module. Basic blocks go in, and the text of one function, `run`, comes out.

`run` wraps the blocks in a loop over the words, from number `start` on. It returns the number of the first word that it
has not finished. If that is because of a side exit, `report` holds the number of the exit, and the address of the
table entry that is missing, if any. Variables pass between blocks in stack slots, which LLVM turns into registers.
"""

from __future__ import annotations

from collections.abc import Iterator

from permstat.compiler.control_flow import BasicBlock
from permstat.compiler.ir_builder import IRBuilder
from permstat.compiler.limits import HEAP, MAX_ITEMS
from permstat.compiler.partial_evaluation import Program
from permstat.compiler.value_types import Known

FUEL = 1 << 27
"""About as many iterations of loops as may pass before Python can look for Ctrl-C."""
_OWN_SLOTS = ("at", "fuel", "top", "saved", "depth", "asked", "why")

# The `asm` keeps LLVM from moving one word's use of memory past the next one's, whose lists lie differently.
_FRAME = """
define i64 @run(ptr noalias readonly %rows, i64 %stride, i64 %n.given, i64 %size, i64 %start,
                ptr noalias %out, ptr noalias %memory, ptr noalias readonly %capacities, ptr noalias %report)
                nounwind "no-builtins" {{
{slots}
%n = and i64 %n.given, 127
store i64 {fuel}, ptr %fuel
store i64 %start, ptr %at
br label %word.begins
word.begins:
%word = load i64, ptr %at
%first = mul nsw i64 %word, {across}
%along = add i64 {along}, 0
store i64 0, ptr %top
store i64 {heap}, ptr %saved
store i64 0, ptr %depth
br label %block0
{body}
done:
{barrier}
%word.next = add nsw i64 %word, 1
store i64 %word.next, ptr %at
%more = icmp slt i64 %word.next, %size
br i1 %more, label %word.begins, label %finished
finished:
ret i64 %size
leave:
%exit.number = load i64, ptr %why
store i64 %exit.number, ptr %report
%exit.asked = load i64, ptr %asked
%report.asked = getelementptr i64, ptr %report, i64 1
store i64 %exit.asked, ptr %report.asked
ret i64 %word
}}
!0 = !{{!"branch_weights", i32 100000, i32 1}}
!1 = !{{i64 0, i64 {items}}}
!2 = !{{i8 {least}, i8 {most}}}
!3 = !{{!"memory"}}
!4 = distinct !{{!4, !5, !6}}
!5 = !{{!"llvm.loop.unroll.runtime.disable"}}
!6 = !{{!"llvm.loop.vectorize.width", i32 1}}
{aliases}
"""
_BARRIER = 'call void asm sideeffect "", "r,~{memory}"(ptr %memory)'
_SHORT = ", !llvm.loop !4"
"""Marks a loop within one word. It is too short to gain from vectors, or from unrolling unless that is whole."""


def _slot(key: int, k: int) -> str:
    return f"%v{key}.{k}"


def _code(block: BasicBlock, ir: IRBuilder, slots: set[str]) -> Iterator[str]:
    """A block's instructions, between the loads of its variables and the stores for each block that follows."""
    yield f"block{block.number}:"
    loaded = {key: block.value(key).parts for key in block.types}
    for key, parts in loaded.items():
        for k, part in enumerate(parts):
            if part.startswith("%"):
                slots.add(_slot(key, k))
                yield f"{part} = load i64, ptr {_slot(key, k)}"
    yield from block.lines
    for label, following, values in block.edges:
        ir.lines = [f"{label}:"]
        for key, value in values.items():
            if isinstance(following.types[key], Known):
                continue
            wanted, there = following.value(key), loaded.get(key, ())
            for k, part in enumerate(ir.converted(value, wanted.type)):
                if wanted.parts[k].startswith("%") and not (part.startswith("%") and there[k : k + 1] == (part,)):
                    ir.lines.append(f"store i64 {part}, ptr {_slot(key, k)}")
        yield from (*ir.lines, f"br label %block{following.number}{_SHORT * (following.number <= block.number)}")


def module_text(program: Program, letters: tuple[int, int], *, by_word: bool) -> str:
    """The module as text. `%stride` is the distance between a word's entries; or, if `by_word`, between words."""
    blocks, ir, _ = program
    slots = {f"%{name}" for name in _OWN_SLOTS}
    body = [line for block in blocks for line in _code(block, ir, slots)]
    for code in ir.exits.values():
        body += [f"exit{code}:", f"store i64 {code}, ptr %why", "br label %leave"]
    aliases = [
        f'!{k + 1} = !{{!"class {k}", !3, i64 0}}\n!{k} = !{{!{k + 1}, !{k + 1}, i64 0}}'
        for k in range(10, 10 + 4 * len(ir.lattice.alias_sets), 2)
    ]
    return _FRAME.format(
        slots="\n".join(f"{slot} = alloca i64" for slot in sorted(slots)),
        across="%stride" if by_word else 1,
        along=1 if by_word else "%stride",
        fuel=FUEL,
        heap=HEAP,
        body="\n".join(body),
        barrier=_BARRIER if ir.lattice.alias_sets else "",
        items=MAX_ITEMS + 1,
        least=letters[0],
        most=letters[1] + 1,
        aliases="\n".join(aliases),
    )

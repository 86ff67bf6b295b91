"""Stage 3: join the points into one function of LLVM's, inside the loop over the words.

The function goes through the words from `start` on, and returns the first that it has left undone. Then `report`
holds the number of the exit that it took, and the address of the value that it asks for, if any.
"""

from __future__ import annotations

from collections.abc import Iterator

from permstat.compiler.shapes import MAX_ITEMS
from permstat.compiler.states import Point
from permstat.compiler.writing import HEAP, Writer

FUEL = 1 << 27
"""About as many turns of loops as may pass before Python can look for Ctrl-C."""
_REGISTERS = ("at", "fuel", "top", "saved", "depth", "asked", "why")

# The `asm` keeps LLVM from moving one word's use of memory past the next one's, whose lists lie differently.
_FRAME = """
define i64 @run(ptr noalias readonly %rows, i64 %stride, i64 %n.given, i64 %size, i64 %start,
                ptr noalias %out, ptr noalias %memory, ptr noalias readonly %room, ptr noalias %report)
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
br label %point0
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


def _code(point: Point, out: Writer, slots: set[str]) -> Iterator[str]:
    yield f"point{point.number}:"
    loaded = {key: point.value(key).parts for key in point.shapes}
    for key, parts in loaded.items():
        for k, part in enumerate(parts):
            if part.startswith("%"):
                slots.add(_slot(key, k))
                yield f"{part} = load i64, ptr {_slot(key, k)}"
    yield from point.lines
    for label, following, values in point.edges:
        out.lines = [f"{label}:"]
        for key, value in values.items():
            wanted, there = following.value(key), loaded.get(key, ())
            for k, part in enumerate(out.converted(value, wanted.shape)):
                if wanted.parts[k].startswith("%") and not (part.startswith("%") and there[k : k + 1] == (part,)):
                    out.lines.append(f"store i64 {part}, ptr {_slot(key, k)}")
        yield from (*out.lines, f"br label %point{following.number}{_SHORT * (following.number <= point.number)}")


def assembled(points: list[Point], out: Writer, letters: tuple[int, int], *, by_word: bool) -> str:
    """The text of the module. The stride parts a word's entries; or, `by_word`, one word from the next."""
    slots = {f"%{name}" for name in _REGISTERS}
    body = [line for point in points for line in _code(point, out, slots)]
    for code in out.exits.values():
        body += [f"exit{code}:", f"store i64 {code}, ptr %why", "br label %leave"]
    aliases = [
        f'!{k + 1} = !{{!"class {k}", !3, i64 0}}\n!{k} = !{{!{k + 1}, !{k + 1}, i64 0}}'
        for k in range(10, 10 + 4 * len(out.lattice.groups), 2)
    ]
    return _FRAME.format(
        slots="\n".join(f"{slot} = alloca i64" for slot in sorted(slots)),
        across="%stride" if by_word else 1,
        along=1 if by_word else "%stride",
        fuel=FUEL,
        heap=HEAP,
        body="\n".join(body),
        barrier=_BARRIER if out.lattice.groups else "",
        items=MAX_ITEMS + 1,
        least=letters[0],
        most=letters[1] + 1,
        aliases="\n".join(aliases),
    )

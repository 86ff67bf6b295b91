"""The primitive that writes a word's result into the array that the kernel returns."""

from __future__ import annotations

from permstat.compiler.primitives.context import ANYTHING, NONE, Context, primitive
from permstat.compiler.value_types import Value


@primitive(ANYTHING)
def store_result(c: Context, value: Value, position: Value | None = None) -> Value:
    """Write a word's value, or one entry of its image."""
    if position is None:
        c.ir.lines.append(f"store i64 {value.parts[0]}, ptr {c.ir.emit('getelementptr i64, ptr %out, i64 %word')}")
    else:
        place = c.ir.op("add", c.ir.op("mul", position.parts[0], "%size"), "%word")
        entry = c.ir.emit(f"trunc i64 {value.parts[0]} to i8")
        c.ir.lines.append(f"store i8 {entry}, ptr {c.ir.emit(f'getelementptr i8, ptr %out, i64 {place}')}")
    return NONE

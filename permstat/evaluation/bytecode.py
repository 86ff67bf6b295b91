"""Looking into a user's function."""

from __future__ import annotations

import dis
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from types import CodeType, FunctionType
from typing import Any

CACHED = type(cache(print))
"""What `functools.cache` and `lru_cache` make of a function."""


def codes_within(code: CodeType) -> Iterator[CodeType]:
    """The code, and that of the functions and comprehensions inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from codes_within(constant)


def instructions(function: FunctionType) -> list[tuple[str, Any]]:
    """Each operation with its operand, free of line numbers."""
    steps = []
    for code in codes_within(function.__code__):
        for step in dis.get_instructions(code):
            operand = code.co_consts[step.arg or 0] if step.opname == "KW_NAMES" else step.argval
            steps.append((step.opname, None if isinstance(operand, CodeType) else operand))
    return steps


def variables(function: FunctionType) -> dict[str, object]:
    """The global and the enclosing variables that the function reads."""
    found = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        with suppress(ValueError):  # a cell may be empty
            found[name] = cell.cell_contents
    for operation, name in instructions(function):
        if operation in ("LOAD_GLOBAL", "LOAD_NAME") and name in function.__globals__:
            found[name] = function.__globals__[name]
    return found

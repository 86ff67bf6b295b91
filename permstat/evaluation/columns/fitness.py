"""Which functions of one word may be given columns in its place.

A column refuses whatever it cannot answer exactly, but it cannot stop `isinstance`, `is`, an exception handler or
another library's code from drawing a conclusion without asking it. So a function gets columns only if all that
it does, and all that it names, is listed here. Anything else runs word by word.
"""

from __future__ import annotations

import builtins
import re
from collections.abc import Callable
from functools import lru_cache, partial
from types import CodeType, FunctionType, ModuleType
from typing import NamedTuple

import numpy as np

from permstat.compiler.bytecode import CACHED, codes_within, plain_instructions
from permstat.families.foreign import is_from

_OPERATIONS = re.compile(
    r"""
    LOAD_(CONST|GLOBAL|DEREF|CLOSURE|FAST\w*) | STORE_(DEREF|FAST\w*)  # variables
  | (BINARY|INPLACE|UNARY)_\w+ | (COMPARE|CONTAINS)_OP | TO_BOOL  # operators
  | (POP_)?JUMP\w* | GET_ITER | FOR_ITER | END_FOR | POP_ITER | NOT_TAKEN  # branches and loops
  | BUILD_(TUPLE|LIST|SET|SLICE) | LIST_(APPEND|EXTEND|TO_TUPLE) | SET_UPDATE | UNPACK_\w+  # displays
  | (PRE)?CALL\w* | KW_NAMES | PUSH_NULL | RESUME | RETURN_\w+ | YIELD_VALUE | GEN_START | RERAISE  # calls
  | MAKE_(FUNCTION|CELL) | SET_FUNCTION_ATTRIBUTE | COPY_FREE_VARS  # lambdas and comprehensions
  | POP_TOP | COPY | SWAP | ROT_\w+ | DUP_TOP\w* | NOP | EXTENDED_ARG  # the stack
    """,
    re.VERBOSE,
)
_BUILT_INS = [abs, all, any, bool, enumerate, filter, int, iter, len, list, map, max, min, next, pow, range, reversed]
_BUILT_INS += [sorted, sum, tuple, zip, np.int64]
_MODULES = ("math", "math.integer", "itertools")
_IDENTIFIABLE = (None, all, any, list, tuple)
"""What `is` may ask about. From Python 3.14 on, a call of one of these functions on a generator does so."""
_SCALARS = (int, bool, float, str, range, type(None), np.int64)
_CONTAINERS = (tuple, list, set, frozenset, dict)
_MAX_ITEMS = 1000
"""Containers are looked through for each block, since they may change."""

_UNKNOWN = object()


class _Reading(NamedTuple):
    names: list[list[str]]
    """Each global, with the attributes that are taken of it in turn."""
    inverts: bool


@lru_cache(maxsize=1024)
def _read(outer: CodeType) -> _Reading | None:
    names: list[list[str]] = []
    inverts = False
    for code in (code for code in codes_within(outer) if code.co_name != "__annotate__"):
        before: tuple[str, object] = "", None
        for step in plain_instructions(code):
            if step.opname == "LOAD_GLOBAL":
                names.append([step.argval])
            elif step.opname in ("LOAD_ATTR", "LOAD_METHOD") and before[0] in ("LOAD_GLOBAL", "LOAD_ATTR"):
                names[-1].append(step.argval)
            elif step.opname == "IS_OP":
                if step.is_jump_target or before[0] != "LOAD_CONST" or before[1] not in _IDENTIFIABLE:
                    return None
            elif not _OPERATIONS.fullmatch(step.opname):
                return None
            if step.opname == "STORE_DEREF" and step.argval in outer.co_freevars:
                return None
            before, inverts = (step.opname, step.argval), inverts or step.opname == "UNARY_INVERT"
    return _Reading(names, inverts)


def _named(function: FunctionType, name: str, *attributes: str) -> object:
    value = function.__globals__.get(name, getattr(builtins, name, _UNKNOWN))
    for attribute in attributes:
        value = vars(value).get(attribute, _UNKNOWN) if type(value) is ModuleType else _UNKNOWN
    return value


def _is_listed(value: object) -> bool:
    if type(value) in _SCALARS or any(value is each for each in _BUILT_INS):
        return True
    if callable(value) and getattr(value, "__module__", None) in _MODULES and not isinstance(value, FunctionType):
        return True
    # Sage's preparser wraps each literal in its Integer, which leaves an operation with a column to the column.
    return is_from(value, "sage", "Integer") or (
        isinstance(value, type) and (value.__module__, value.__name__) == ("sage.rings.integer", "Integer")
    )


class Fitness(NamedTuple):
    """Whether a function may be given columns, and if so whether it has a `~` in it."""

    fit: bool
    inverts: bool = False


def fitness(function: Callable[..., object]) -> Fitness:
    """Look at the function, and at everything that it can reach, as they are now."""
    reached: list[object] = [function]
    seen, inverts = set(), False
    for value in reached:  # it grows
        if id(value) in seen or _is_listed(value):
            continue
        seen.add(id(value))
        if isinstance(value, _CONTAINERS) and type(value) in _CONTAINERS and len(value) <= _MAX_ITEMS:
            reached += [*value, *(value.values() if isinstance(value, dict) else ())]
        elif type(value) is partial:
            reached += [value.func, value.args, value.keywords]
        elif type(value) is CACHED:
            reached.append(getattr(value, "__wrapped__", _UNKNOWN))
        elif isinstance(value, FunctionType) and (reading := _read(value.__code__)):
            inverts |= reading.inverts
            reached += [value.__defaults__, value.__kwdefaults__, *(_named(value, *name) for name in reading.names)]
            try:
                reached += [cell.cell_contents for cell in value.__closure__ or ()]
            except ValueError:  # an enclosing variable has no value yet
                return Fitness(False)
        else:
            return Fitness(False)
    return Fitness(True, inverts)

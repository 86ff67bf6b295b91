"""What is called in place of a function that is not written in Python, or that would be slow to follow."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from itertools import groupby

from permstat.compiler.bytecode import CACHE_MARK, CACHED, under_sage_s_cache
from permstat.compiler.supported import BY_NAME, SUPPORTED, full_name
from permstat.transfer.derived.machine import Native
from permstat.transfer.derived.natives import arithmetic, operators, words  # noqa: F401
from permstat.transfer.derived.natives.table import NATIVES
from permstat.transfer.derived.values import Value

_PLAIN = re.compile(r"permstat\.compiler\.library\.(builtin|iterators|catalog_calls|words|sage)")
"""The modules of the compiler's stand-ins that know nothing of how machine code lays out its data."""


def _is_plain(stand_in: Callable[..., object] | None) -> bool:
    function = stand_in.func if isinstance(stand_in, partial) else stand_in
    return id(function) in NATIVES or bool(_PLAIN.fullmatch(getattr(function, "__module__", "")))


_STAND_INS: dict[int, Value] = {id(key): each for key, each in SUPPORTED.items() if _is_plain(each)} | NATIVES
del _STAND_INS[id(groupby)]  # the length of a group depends on the word, and an iterator has one place


def stand_in(function: Value) -> Value:
    """A native, or else the compiler's stand-in if that will serve; or None."""
    if found := _STAND_INS.get(id(function)):
        return found
    name = full_name(function)
    if name in BY_NAME and _is_plain(BY_NAME[name]):
        return BY_NAME[name]
    if type(function) is CACHED or CACHE_MARK in getattr(function, "__dict__", ()) or under_sage_s_cache(function):
        return Native(partial(arithmetic.remembered, function), 9)
    return Native(partial(arithmetic.tabulated, function), 9) if BY_NAME.get(name, 1) is None else None

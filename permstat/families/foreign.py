"""Other libraries' objects, recognised by their classes' names so that nothing is imported."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Mapping, Set
from functools import partial
from typing import Any

from permstat.errors import InputError, PermstatError
from permstat.reading.integers import brief

_expected: list[str] = []


def is_from(value: object, package: str, name: str) -> bool:
    """Whether `value` is an instance of the class `name` of `package`."""
    return package in sys.modules and any(
        cls.__name__ == name and str(cls.__module__).partition(".")[0] == package for cls in type(value).__mro__
    )


def foreign_permutation(value: Any) -> list[int] | None:
    """The 1-based one-line notation of another library's permutation, or None if `value` is not one."""
    if is_from(value, "sympy", "Permutation"):
        return [x + 1 for x in value.array_form]
    if is_from(value, "permuta", "Perm"):
        return [x + 1 for x in value]
    if is_from(value, "sage", "Permutation"):
        return list(value)
    if is_from(value, "sage", "PermutationGroupElement"):
        return list(value.tuple())
    return None


def function_within(given: Any) -> object:
    """The function of a property or of one of Permuta's named statistics; anything else as it is."""
    if isinstance(given, property):
        return given.fget
    return given.func if is_from(given, "permuta", "PermutationStatistic") else given


def peer_of(function: object) -> str | None:
    """The library whose own permutations a function expects, if it is Sage, Permuta or SymPy."""
    if isinstance(function, partial):
        return peer_of(function.func)
    module = str(getattr(function, "__module__", ""))
    return module.partition(".")[0] if module.startswith(("sage.", "permuta.", "sympy.combinatorics.")) else None


def from_zero(peer: str, entries: list[int]) -> object:
    """A permutation as Permuta's or SymPy's own, which count from 0."""
    module, name = ("permuta", "Perm") if peer == "permuta" else ("sympy.combinatorics", "Permutation")
    return getattr(importlib.import_module(module), name)([x - 1 for x in entries])


def listed(value: Any) -> list[object]:
    """The items of something that has an order of its own."""
    if not isinstance(value, Set | Mapping | bytes | bytearray | str) and not is_from(value, "sage", "Set_generic"):
        try:
            items = iter(value)
        except TypeError:
            pass
        else:
            return list(items)
    hint = f'; write it as text, "{value}"' if type(value) is int and 0 <= value < 10**10 else ""
    raise InputError(f"a word is a sequence of integers, not the {type(value).__name__} {brief(value)}{hint}")


def sage_imports() -> list[str]:
    """The modules by which Sage has been imported. Its other modules work only after one of these."""
    return [name for name in list(sys.modules) if name.startswith(("sage.all", "passagemath_"))]


def expect_sage(modules: list[str]) -> None:
    """Let a worker import Sage as its sender has, once it is needed: that takes a second or more."""
    _expected[:] = modules


def import_expected_sage() -> None:
    """Import what `expect_sage` was given."""
    for module in _expected[::-1]:
        importlib.import_module(module)
    _expected.clear()


def sage_object(module: str, name: str) -> Any:
    """A name from Sage, for a conversion that the user has asked for."""
    import_expected_sage()
    if "sage" not in sys.modules:
        raise PermstatError("converting to Sage needs Sage: import it first")
    return getattr(importlib.import_module(f"sage.{module}"), name)

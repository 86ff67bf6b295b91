"""What a function reads from outside itself: globals, enclosing variables, attributes, and cached functions.

Stage 2 compiles these in as constants, which is right only while they stay the same. So each reading is recorded with a
snapshot of its result, and is made again before each block of words.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from types import MethodType
from typing import Any

from permstat.algebra.entry import Compound
from permstat.algebra.values import IntSet
from permstat.compiler.limits import MAX_ITEMS
from permstat.compiler.refusal import Refusal
from permstat.compiler.value_types import BOOL, INT, SAGE, Known
from permstat.families import Permutation, SignedPermutation, SubexcedantSequence
from permstat.families.foreign import is_from

FAILED = object()
SEQUENCES = (list, tuple, Permutation, SubexcedantSequence, SignedPermutation)
CONTAINERS = (*SEQUENCES, set, frozenset, IntSet, dict)


def classes_of(value: object) -> frozenset[type] | None:
    """The classes of an integer whose arithmetic is known; None for anything else."""
    cls = type(value)
    if cls is int or cls is bool:
        return INT if cls is int else BOOL
    return SAGE if cls.__name__ == "Integer" and is_from(value, "sage", "Integer") else None


def is_library_code(namespace: Mapping[str, object]) -> bool:
    """Whether these are the globals of a module of `library/`."""
    return str(namespace.get("__name__")).startswith("permstat.compiler.library.")


def _snapshot(value: Any) -> object:
    """What is equal at two times only if the compiled constant is still right."""
    cls = type(value)
    if cls is MethodType:
        return Known(value.__func__), Known(value.__self__)
    if cls in CONTAINERS:
        if len(value) > MAX_ITEMS:
            raise Refusal(f"a {cls.__name__} of more than {MAX_ITEMS:,} items")
        return cls, *map(_snapshot, value.items() if cls is dict else value)
    if cls is float or cls is range:
        return repr(value)
    return (cls, value) if classes_of(value) or isinstance(value, Compound) else Known(value)


class Environment:
    """What one kernel has read, and what it has learnt of its data. This lasts from one compilation to the next."""

    def __init__(self) -> None:
        self._results: dict[Hashable, tuple[object, object]] = {}
        self._snapshots: list[tuple[Callable[[], object], object]] = []
        self.hashed_sets: set[Hashable] = set()
        """The places that make sets for which a bit mask will not do."""
        self.result_classes: dict[int, frozenset[type]] = {}
        """The classes of integers that tabulated functions have given, by their ids, if not just `int`."""

    def read(self, key: Hashable, reading: Callable[[], object], *, immutable: bool = False) -> Any:
        """Its result, or FAILED if it raises. One that is `immutable` cannot change, and is not made again."""
        if key not in self._results:
            value = _attempted(reading)
            if not immutable:  # first, since a snapshot may be refused
                self._snapshots.append((reading, _snapshot(value)))
            self._results[key] = reading, value  # the reading keeps the ids in the key alive
        return self._results[key][1]

    def is_unchanged(self) -> bool:
        """Whether every reading still gives what was compiled in."""
        try:
            return all(_snapshot(_attempted(reading)) == before for reading, before in self._snapshots)
        except (Refusal, RecursionError):
            return False


def _attempted(reading: Callable[[], object]) -> object:
    try:
        return reading()
    except Exception:
        return FAILED

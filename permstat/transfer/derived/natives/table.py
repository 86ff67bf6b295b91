"""The table of the natives."""

from __future__ import annotations

from collections.abc import Callable
from types import MethodDescriptorType
from typing import TypeVar

from permstat.transfer.derived.machine import Native
from permstat.transfer.derived.values import Value

F = TypeVar("F", bound=Callable[..., Value])

NATIVES: dict[int, Native] = {}
"""By the id of what each stands in for."""


def native(*originals: object, splits: int = 9) -> Callable[[F], F]:
    """Decorate what stands in for some functions. One that only stores its later arguments `splits` fewer."""

    def decorate(function: F) -> F:
        for original in originals:
            owner = original.__objclass__ if isinstance(original, MethodDescriptorType) else None
            NATIVES[id(original)] = Native(function, splits, owner)
        return function

    return decorate

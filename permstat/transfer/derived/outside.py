"""What a function reads from outside itself: constants, globals, enclosing variables and attributes.

No word affects these, and the function may not change them.
"""

from __future__ import annotations

from collections.abc import Callable
from types import FunctionType, MethodDescriptorType, WrapperDescriptorType

from permstat.algebra.values import IntSet
from permstat.compiler.environment import SEQUENCES, classes_of
from permstat.compiler.refusal import Refusal
from permstat.transfer.derived.numbers import Number
from permstat.transfer.derived.values import (
    RAISES,
    Bound,
    Cell,
    Closure,
    Container,
    Either,
    Iterating,
    Keyed,
    Listed,
    Value,
    View,
    certain,
    class_of,
    noun,
)

_MAX_ITEMS = 5000
_METHODS = FunctionType, MethodDescriptorType, WrapperDescriptorType
_OURS = Number, Container, Iterating, Cell, Closure, Bound, Either, View


class Outside:
    """One object always gives the same value, so that `is` keeps its meaning."""

    def __init__(self) -> None:
        self._values: dict[int, Value] = {}
        self._originals: dict[int, object] = {}
        self.has_sage = False
        """Whether one of Sage's integers has been met. They count as Python's, so where the two differ is refused."""

    def adopted(self, x: Value) -> Value:
        """The value that stands for a Python object."""
        if (cls := type(x)) is int or cls is bool:
            return x
        if classes_of(x):
            self.has_sage = True
            return int(x)
        if cls not in (*SEQUENCES, set, frozenset, IntSet, dict):
            return x
        if id(x) not in self._values:
            if len(x) > _MAX_ITEMS:
                raise Refusal(f"a {cls.__name__} of more than {_MAX_ITEMS:,} items")
            self._values[id(x)] = value = self._copied(x)
            self._originals[id(value)] = x
        return self._values[id(x)]

    def constant(self, x: object) -> Value:
        """One in the code. From 3.14 on, Python makes a plain loop of `any` and `all` if they are its own constants.

        Such a loop could not go over a set. So those two are hidden, and the code takes its ordinary call.
        """
        return None if x is any or x is all else self.adopted(x)

    def _copied(self, x: Value) -> Value:
        entries = list(map(self.adopted, x))
        if type(x) in SEQUENCES:
            return tuple(entries) if type(x) is tuple else Listed(type(x), certain(entries))
        keyed = Keyed(type(x), is_in_order=True)
        keyed.items, keyed.values = certain(entries), list(map(self.adopted, x.values() if type(x) is dict else x))
        return keyed

    def original(self, x: Value) -> object:
        """The inverse of `adopted`. It also gives a copy of a list that no word affects."""
        if id(x) in self._originals:
            return self._originals[id(x)]
        if type(x) is Listed and x.cls in SEQUENCES:
            return x.cls(map(self.original, x.entries()))
        if isinstance(x, _OURS) or type(x) is slice:
            raise Refusal(f"a {noun(x)} where a constant is needed")
        return tuple(map(self.original, x)) if type(x) is tuple else x

    def read(self, function: Callable[..., object], *arguments: object) -> Value:
        """What Python gives for a call that changes nothing."""
        try:
            found = function(*arguments)
        except MemoryError:
            raise
        except Exception:
            raise Refusal(RAISES) from None
        return self.adopted(found)

    def closure(self, function: FunctionType) -> Closure:
        named = tuple((name, self.adopted(x)) for name, x in (function.__kwdefaults__ or {}).items())
        defaults = self.adopted(function.__defaults__ or ())
        return Closure(function.__code__, function.__globals__, function.__closure__ or (), defaults, named)

    def attribute(self, x: Value, name: str) -> Value:
        if not isinstance(x, _OURS) and type(x) not in (int, bool, tuple, slice):
            return self.read(getattr, x, name)
        method = None if class_of(x) in _OURS else getattr(class_of(x), name, None)
        if type(method) not in _METHODS:
            raise Refusal(f"the attribute {name} of a {noun(x)}")
        return Bound(method, (x,))

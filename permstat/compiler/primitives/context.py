"""What a primitive is, and what it is given."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, NamedTuple, NoReturn, TypeVar

from permstat.compiler.outside import Outside
from permstat.compiler.shapes import Value, known
from permstat.compiler.writing import Writer

R = TypeVar("R", covariant=True)

Item = Any
"""Whatever a compiled program holds. The compiler finds its shape anew at each use."""


class Context(NamedTuple):
    """The call that is being compiled."""

    out: Writer
    outside: Outside
    n: Value
    letters: tuple[int, int]
    """The bounds on the entries of the input."""
    site: Hashable = ()
    """This call, within all the calls that lead to it."""
    path: Hashable = ()
    """The same with the library's own calls left out, which stays as it is from one compilation to the next."""
    namespace: Mapping[str, object] = {}
    variable: Callable[[Value], Value] = lambda value: value
    """Makes a variable that belongs to this call, and refers to it."""

    def constant(self, value: object) -> Value:
        return self.outside.constant(self.out, value)


class Call(NamedTuple):
    """A primitive's answer, if another call is to be made in its place."""

    function: Value
    arguments: Sequence[Value]
    keywords: Mapping[str, Value] = {}


def instead(function: object, *arguments: Value) -> Call:
    return Call(known(function), arguments)


@dataclass(frozen=True)
class Primitive(Generic[R]):
    """Takes a `Context` and values. If it `splits`, it is written once for each option of an `Either`."""

    write: Callable[..., Value | Call]
    splits: bool = True

    @cached_property
    def arities(self) -> range:
        """The numbers of arguments that it takes."""
        code = self.write.__code__
        most = sys.maxsize if code.co_flags & inspect.CO_VARARGS else code.co_argcount
        return range(code.co_argcount - 1 - len(self.write.__defaults__ or ()), most)

    def __call__(self, *arguments: object) -> R:
        raise TypeError("a primitive can be called only from compiled code")


def primitive(result: type[R], *, splits: bool = True) -> Callable[[Callable[..., Value | Call]], Primitive[R]]:
    """Decorate a function that writes an operation. To the library, that gives a `result`."""
    return lambda write: Primitive(write, splits)


ANYTHING: type[Item] = object
NEVER: type[NoReturn] = ANYTHING
NONE = known(None)

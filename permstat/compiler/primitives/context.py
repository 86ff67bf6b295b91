"""What a primitive is, and the context that stage 2 gives it along with its arguments."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, NamedTuple, NoReturn, TypeVar

from permstat.compiler.constant_pool import ConstantPool
from permstat.compiler.environment import Environment
from permstat.compiler.ir_builder import IRBuilder
from permstat.compiler.value_types import Value, known

R = TypeVar("R", covariant=True)

Item = Any
"""Whatever a compiled program holds. The compiler infers its type anew at each use."""


class Context(NamedTuple):
    """The call that is being compiled."""

    ir: IRBuilder
    environment: Environment
    constants: ConstantPool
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
        return self.constants.constant(self.ir, value)


class Call(NamedTuple):
    """A primitive's answer, if another call is to be made in its place."""

    function: Value
    arguments: Sequence[Value]
    keywords: Mapping[str, Value] = {}


def instead(function: object, *arguments: Value) -> Call:
    return Call(known(function), arguments)


@dataclass(frozen=True)
class Primitive(Generic[R]):
    """Takes a `Context` and values. If it `splits`, it is emitted once for each option of a `TaggedUnion`."""

    emit: Callable[..., Value | Call]
    splits: bool = True

    @cached_property
    def arities(self) -> range:
        """The numbers of arguments that it takes."""
        code = self.emit.__code__
        most = sys.maxsize if code.co_flags & inspect.CO_VARARGS else code.co_argcount
        return range(code.co_argcount - 1 - len(self.emit.__defaults__ or ()), most)

    def __call__(self, *arguments: object) -> R:
        raise TypeError("a primitive can be called only from compiled code")


def primitive(result: type[R], *, splits: bool = True) -> Callable[[Callable[..., Value | Call]], Primitive[R]]:
    """Decorate a function that emits an operation. To the library, that gives a `result`."""
    return lambda emit: Primitive(emit, splits)


ANYTHING: type[Item] = object
NEVER: type[NoReturn] = ANYTHING
NONE = known(None)

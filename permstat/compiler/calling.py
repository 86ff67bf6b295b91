"""Resolving a call, for stage 2.

A function and its arguments go in. What comes out is a primitive, which emits IR; or Python code, which is inlined; or
another call to resolve in its place, such as the stand-in that `supported.py` has for a built-in.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from types import CodeType, FunctionType, MethodType
from typing import Any, NamedTuple, cast

from permstat.algebra.entry import Entry
from permstat.compiler.bytecode import CACHE_MARK, CACHED, under_sage_s_cache
from permstat.compiler.environment import is_library_code
from permstat.compiler.library import lists
from permstat.compiler.primitives.context import Call, Context, Primitive
from permstat.compiler.primitives.objects import Closure, special
from permstat.compiler.refusal import ARGUMENTS, Bailout, Refusal
from permstat.compiler.side_exits import RAISES
from permstat.compiler.steps import matched
from permstat.compiler.supported import BY_NAME, SUPPORTED, full_name, tabulating
from permstat.compiler.value_types import Known, Record, Value, class_of, described, fields, known, record

_BY_ID = {id(function): stand_in for function, stand_in in SUPPORTED.items()}


class Body(NamedTuple):
    """Python code, and what it takes from where it was defined."""

    code: CodeType
    namespace: dict[str, object]
    cells: list[Value]
    defaults: list[Value]
    keyword_defaults: Mapping[str, Value]

    @property
    def is_library_code(self) -> bool:
        """Whether it is part of `library/`."""
        return is_library_code(self.namespace)


def name_of(function: object) -> str:
    """As a user would write it."""
    name = getattr(function, "__qualname__", None) or f"a {type(function).__name__}"
    module = str(getattr(function, "__module__", None) or "builtins").lstrip("_")
    if isinstance(function, Entry):
        return function.name
    return str(name) if module in ("builtins", "main__") or module.startswith("permstat.") else f"{module}.{name}"


def called(function: Value | None) -> str:
    """The name of a function or a method that is being called; empty for an operator."""
    if function and isinstance(function.type, Record) and function.type.cls is partial:
        return called(fields(function)[0])
    return name_of(function.type.value) if function and isinstance(function.type, Known) else ""


def _body(c: Context, function: FunctionType) -> Body:
    def reading() -> object:
        return function.__code__, function.__defaults__ or (), tuple((function.__kwdefaults__ or {}).items())

    code, defaults, keywords = c.environment.read(
        id(function), reading, immutable=is_library_code(function.__globals__)
    )
    cells = list(map(known, function.__closure__ or ()))
    return Body(
        code, function.__globals__, cells, list(map(c.constant, defaults)), {k: c.constant(x) for k, x in keywords}
    )


def _is_plain_list(cls: object) -> bool:
    """Whether it is a subclass of `list` that only adds methods."""
    return (
        type(cls) is type
        and cls.__bases__ == (list,)
        and not any(name.startswith("__") and callable(each) for name, each in vars(cls).items())
    )


def _of_object(c: Context, function: Any, call: Call) -> Primitive[object] | Body | Call:
    if isinstance(function, Primitive):
        return function
    if id(function) in _BY_ID:
        return call._replace(function=known(_BY_ID[id(function)]))
    if (name := full_name(function)) in BY_NAME:
        return call._replace(function=known(stand_in)) if (stand_in := BY_NAME[name]) else tabulating(function)
    if type(function) is FunctionType and CACHE_MARK not in vars(function):
        return _body(c, function)
    if type(function) is MethodType:
        return Call(known(function.__func__), [c.constant(function.__self__), *call.arguments], call.keywords)
    if type(function) is partial:
        given, named = c.environment.read(id(function), lambda: (function.args, tuple(function.keywords.items())))
        keywords = {**{key: c.constant(x) for key, x in named}, **call.keywords}
        return Call(known(function.func), [*map(c.constant, given), *call.arguments], keywords)
    if type(function) in (CACHED, FunctionType) or under_sage_s_cache(function):
        return tabulating(function, may_change=True)
    if _is_plain_list(function):
        return Call(known(lists.new_subclass), [known(function), *call.arguments], call.keywords)
    method = None if isinstance(function, type) else special(c, call.function, "call", *call.arguments)
    if method and class_of(method.function.type) is FunctionType:
        return method._replace(keywords=call.keywords)
    raise Refusal(f"a call of {name_of(function)}")


def resolved(c: Context, call: Call) -> Primitive[object] | Body | Call:
    """One step nearer to what is to be done. The function is no `TaggedUnion`."""
    type_ = call.function.type
    if isinstance(type_, Known):
        return _of_object(c, type_.value, call)
    if class_of(type_) is partial:
        function, *given = fields(call.function)
        return Call(function, [*given, *call.arguments], call.keywords)
    if class_of(type_) is Closure:
        code, namespace, cells, defaults = fields(call.function)
        return Body(
            cast(Known, code.type).value, cast(Known, namespace.type).value, fields(cells), fields(defaults), {}
        )
    if method := special(c, call.function, "call", *call.arguments):
        return method._replace(keywords=call.keywords)
    raise Refusal(f"a call of a {described(type_)}")


def parameters(body: Body, call: Call) -> list[Value]:
    """The value of each parameter, in the order of the code's variables."""
    if not (fitted := matched(body.code, call.arguments, call.keywords, body.defaults, body.keyword_defaults)):
        raise Refusal(ARGUMENTS) if body.is_library_code else Bailout(RAISES)
    found, more = fitted
    return found if more is None else [*found, record(tuple, *more)]

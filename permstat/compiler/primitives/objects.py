"""Primitives for attributes, operators and functions as values: Python's rules for finding what to call.

The types settle all this while compiling. So most of these emit nothing, and answer with the call to make instead.
"""

from __future__ import annotations

import inspect
import operator
import sys
from collections.abc import Callable
from functools import cached_property, partial
from importlib import import_module
from types import (
    ClassMethodDescriptorType,
    FunctionType,
    MemberDescriptorType,
    MethodDescriptorType,
    ModuleType,
    WrapperDescriptorType,
)
from typing import Any, cast

from permstat.compiler.environment import FAILED, is_library_code
from permstat.compiler.primitives import numbers
from permstat.compiler.primitives.context import ANYTHING, NEVER, Call, Context, Primitive, instead, primitive
from permstat.compiler.primitives.indexing import get_item, unpacked
from permstat.compiler.primitives.iteration import RangeIterator, SequenceIterator
from permstat.compiler.refusal import Bailout, Refusal
from permstat.compiler.side_exits import RAISES, TOO_LARGE
from permstat.compiler.steps import Syntax
from permstat.compiler.value_types import (
    BOOL,
    NUMPY,
    SAGE,
    HeapList,
    InputWord,
    Int,
    Known,
    Record,
    Ref,
    Value,
    class_of,
    described,
    fields,
    fixed,
    is_foreign,
    is_stand_in,
    is_tuple,
    known,
    number,
    record,
    truth,
)
from permstat.language.registry import Registry

_METHODS = (FunctionType, MethodDescriptorType, WrapperDescriptorType)
_ABSENT = object()
_MIRRORED = {"lt": "gt", "le": "ge", "gt": "lt", "ge": "le"}
_IMMUTABLE = (list, tuple, set, frozenset, dict, range, ModuleType)
_GENERIC = [Known(cls) for cls in (list, tuple, set, frozenset, dict)]


class Closure:
    """A nested function: its code, its globals, its cells and its defaults."""


def _held(value: Value) -> Any:
    return cast(Known, value.type).value


def _inherited(c: Context, cls: type, name: str, after: type | None = None) -> Any:
    def reading() -> object:
        parents = cls.__mro__[cls.__mro__.index(after) + 1 if after else 0 :]
        return next((vars(parent)[name] for parent in parents if name in vars(parent)), _ABSENT)

    return c.environment.read((id(cls), name, after), reading, immutable=cls in _IMMUTABLE)


def _outer(c: Context, holder: object, name: str) -> Value:
    immutable = isinstance(holder, ModuleType) and is_library_code(vars(holder))
    if (found := c.environment.read((id(holder), name), partial(getattr, holder, name), immutable=immutable)) is FAILED:
        raise Refusal(f"the attribute {name}, which does not exist")
    return c.constant(found)


def _bound(c: Context, found: Any, instance: Value | None, cls: type, name: str) -> Value | Call:
    """What an attribute of a class gives on an instance, or on the class itself."""
    if isinstance(found, _METHODS):
        return record(partial, known(found), instance) if instance else known(found)
    if type(found) is staticmethod or type(found) is classmethod:
        return (
            known(found.__func__) if type(found) is staticmethod else record(partial, known(found.__func__), known(cls))
        )
    if type(found) is property and instance:
        return instead(found.fget, instance)
    if type(found) is ClassMethodDescriptorType and found.__objclass__ is cls:
        return known(found)
    if found is _ABSENT or hasattr(type(found), "__get__"):
        raise Refusal(f"the attribute {name} of {cls.__name__}")
    return c.constant(found)


@primitive(ANYTHING)
def attribute(c: Context, value: Value, text: Value, /) -> Value | Call:
    name, cls = _held(text), class_of(value.type)
    if cls is super:
        after, instance = fields(value)
        cls = class_of(instance.type)
        return _bound(c, _inherited(c, cls, name, _held(after)), instance, cls, name)
    if isinstance(value.type, Known):
        if (holder := value.type.value) is None:
            raise Bailout(RAISES)
        if isinstance(holder, type):
            return _bound(c, _inherited(c, holder, name), None, holder, name)
        found = _inherited(c, cls, name)
        if isinstance(holder, ModuleType) or (isinstance(holder, Registry) and found is _ABSENT):
            return _outer(c, holder, name)
        if type(_inherited(c, cls, "__getattribute__")) is not WrapperDescriptorType:
            raise Refusal(f"the attribute {name} of a {cls.__name__}, which has its own __getattribute__")
        is_own = c.environment.read((id(holder), name, "own"), lambda: name in getattr(holder, "__dict__", ()))
        if type(found) in (MemberDescriptorType, cached_property) or (is_own is True and not hasattr(found, "__set__")):
            return _outer(c, holder, name)
    return _bound(c, _inherited(c, cls, name), value, cls, name)


def special(c: Context, value: Value, name: str, *arguments: Value) -> Call | None:
    """The call of a method such as `__len__`, if the value's class has one."""
    if isinstance(value.type, Known) and not is_foreign(value.type):
        raise _mismatch(name, value)
    found = _inherited(c, class_of(value.type), f"__{name}__")
    return instead(found, value, *arguments) if isinstance(found, _METHODS) else None


def _unsupported(name: str, *operands: Value) -> Refusal:
    return Refusal(f"the operation `{name}` on " + " and ".join(described(each.type) for each in operands))


def _mismatch(name: str, *operands: Value) -> Refusal | Bailout:
    """For operands that do not go together. As one option among others, they may well never meet."""
    if any(is_foreign(each.type) or is_stand_in(each.type) or numbers.may_be_numpy(each) for each in operands):
        return _unsupported(name, *operands)
    if any(type(getattr(each.type, "value", 0.0)) is int for each in operands):
        return Bailout(TOO_LARGE)
    return Bailout(str(_unsupported(name, *operands)))


@primitive(NEVER)
def mismatch(c: Context, name: Value, *operands: Value) -> Value:
    raise _mismatch(_held(name), *operands)


def dispatched(name: str, on_number: Callable[[Context, Value], Value | Call] | None = None) -> Primitive[Any]:
    """What calls a special method of its first argument."""

    def emit(c: Context, value: Value, /, *arguments: Value) -> Value | Call:
        if on_number and numbers.is_number(value):
            return on_number(c, value, *arguments)
        if name == "iter" and is_iterator(value):
            return value
        if name == "getitem" and (value.type in _GENERIC or class_of(value.type).__module__ == "typing"):  # list[int]
            return known(_ABSENT)
        if call := special(c, value, name, *arguments):
            return call
        raise _mismatch(name, value)

    return Primitive(emit)


def is_iterator(value: Value) -> bool:
    return isinstance(value.type, Ref) or class_of(value.type) in (RangeIterator, SequenceIterator)


def binary(name: str, *, in_place: bool = False) -> Primitive[Any]:
    """An arithmetic operator."""

    def emit(c: Context, left: Value, right: Value, /) -> Value | Call:
        if numbers.is_number(left) and numbers.is_number(right):
            return numbers.calculate(c, name, left, right)
        if numbers.may_be_numpy(left) or (numbers.may_be_numpy(right) and is_stand_in(left.type)):
            raise _unsupported(name, left, right)
        if numbers.is_number(left):
            call = special(c, right, f"r{name}", left)
        else:
            call = (special(c, left, f"i{name}", right) if in_place else None) or special(c, left, name, right)
        if call is None:
            raise _mismatch(name, left, right)
        return call

    return Primitive(emit)


def comparison(name: str) -> Primitive[bool]:
    def emit(c: Context, left: Value, right: Value, /) -> Value | Call:
        if numbers.is_number(left) and numbers.is_number(right):
            found = numbers.compare(c.ir, name, left, right)
            return (
                instead(numbers.to_numpy, found) if numbers.may_be_numpy(left) or numbers.may_be_numpy(right) else found
            )
        if numbers.may_be_numpy(left) or numbers.may_be_numpy(right):
            raise _unsupported(name, left, right)
        if class_of(left.type) is class_of(right.type) is int:  # one is so large that the other may as well be 0
            return truth(getattr(operator, name)(*(getattr(each.type, "value", 0) for each in (left, right))))
        objects = [_held(each) for each in (left, right) if isinstance(each.type, Known)]
        if numbers.is_rational(right) and numbers.is_number(left):
            return instead(getattr(operator, _MIRRORED.get(name, name)), right, left)
        if numbers.is_rational(left) or not (objects or numbers.is_number(left) or numbers.is_number(right)):
            if call := special(c, left, name, right):
                return call
        elif name in ("eq", "ne") and all(each is None or type(each) is str for each in objects):
            return truth((left.type == right.type) == (name == "eq"))
        raise _mismatch(name, left, right)

    return Primitive(emit)


@primitive(bool)
def to_bool(c: Context, value: Value = number(0), /) -> Value | Call:  # noqa: B008
    type_ = value.type
    if numbers.is_number(value):
        return (
            value if isinstance(type_, Int) and type_.classes == BOOL else numbers.compare(c.ir, "ne", value, number(0))
        )
    if isinstance(type_, Known) and (type_.value is None or type(type_.value) in (str, FunctionType)):
        return truth(type_.value)
    if class_of(type_) in (Closure, partial):
        return truth(True)
    return instead(Syntax.TRUTH, value)


@primitive(bool)
def negation(c: Context, value: Value, /) -> Value | Call:
    if numbers.is_number(value):
        return numbers.compare(c.ir, "eq", value, number(0))
    return instead(Syntax.NEGATION, value)


@primitive(bool)
def has_method(c: Context, value: Value, name: Value) -> Value:
    return truth(special(c, value, _held(name)))


@primitive(bool)
def is_an_iterator(c: Context, value: Value) -> Value:
    return truth(is_iterator(value))


@primitive(bool)
def identical(c: Context, left: Value, right: Value, /) -> Value:
    a, b = left.type, right.type
    if isinstance(a, Known) or isinstance(b, Known):
        if class_of(a) is not str or class_of(b) is not str:
            return truth(a == b)
    elif isinstance(a, Int) and isinstance(b, Int) and BOOL in (a.classes, b.classes):
        if a.classes == b.classes:
            return numbers.compare(c.ir, "eq", left, right)
        if not a.classes & b.classes:
            return truth(False)
    raise _unsupported("is", left, right)


@primitive(bool)
def is_instance(c: Context, value: Value, classes: Value, /) -> Value:
    wanted = [_held(each) for each in (fields(classes) if is_tuple(classes.type) else [classes])]
    own = value.type.classes if isinstance(value.type, Int) else {class_of(value.type)}
    outcomes = {issubclass(cls, tuple(wanted)) for cls in own}
    if len(outcomes) > 1 or own & (SAGE | NUMPY) or not all(type(cls) is type for cls in wanted):
        raise _unsupported("isinstance", value)
    return truth(outcomes.pop())


@primitive(bool)
def is_a(c: Context, value: Value, *classes: Value) -> Value:
    """`isinstance`, for the library, which asks of no class of integers."""
    return truth(issubclass(class_of(value.type), tuple(map(_held, classes))))


@primitive(type)
def class_for(c: Context, value: Value) -> Value:
    return known(class_of(value.type))


@primitive(ANYTHING)
def known_parent(c: Context, word: Value) -> Value:
    """A word's family if that is known, or else None."""
    return known(word.type.family if isinstance(word.type, InputWord) else None)


@primitive(ANYTHING)
def function_of(c: Context, code: Value) -> Value:
    return record(Closure, code, known(c.namespace), record(tuple), record(tuple))


@primitive(ANYTHING, splits=False)
def with_attribute(c: Context, flag: Value, given: Value, function: Value) -> Value:
    """A new function with its cells or its defaults. Annotations do nothing."""
    parts = fields(function)
    if slot := {8: 2, 1: 3}.get(fixed(flag) or 0):
        parts[slot] = given
    return record(Closure, *parts)


@primitive(ANYTHING, splits=False)
def partially(c: Context, function: Value, /, *arguments: Value) -> Value:
    return record(partial, function, *arguments)


@primitive(ANYTHING)
def starred_call(c: Context, function: Value, arguments: Value) -> Call:
    if is_tuple(arguments.type):
        return Call(function, fields(arguments))
    if isinstance(arguments.type, HeapList | InputWord) and class_of(function.type) is FunctionType:
        code = _held(function).__code__
        if not (_held(function).__defaults__ or code.co_flags & inspect.CO_VARARGS):
            unpacked.emit(c, arguments, number(code.co_argcount))
            return Call(
                function, [cast(Value, get_item.emit(c, arguments, number(k))) for k in range(code.co_argcount)]
            )
    return instead(Syntax.SPREAD, function, arguments)


@primitive(ANYTHING, splits=False)
def super_of(c: Context, cls: Value, instance: Value, /) -> Value:
    return record(super, cls, instance)


@primitive(ANYTHING)
def imported(c: Context, text: Value, level: Value, names: Value) -> Value:
    """A module of the standard library, or one that has been imported already."""
    name, has_names = _held(text), isinstance(names.type, Record)
    find = import_module if (package := name.partition(".")[0]) in sys.stdlib_module_names else sys.modules.__getitem__
    modules = [c.environment.read(each, partial(find, each)) for each in (package, name)]
    if fixed(level) or FAILED in modules:
        raise Refusal(f"the import of {name}")
    return known(modules[has_names])


def _python_object(value: Value) -> object:
    if isinstance(value.type, Known):
        return value.type.value
    if is_tuple(value.type):
        return tuple(map(_python_object, fields(value)))
    if (integer := fixed(value)) is None or numbers.interval(value).classes & BOOL:
        raise Refusal(f"a call of permstat on a {described(value.type)} that is no constant")
    return integer


@primitive(ANYTHING)
def at_compile_time(c: Context, function: Value, *arguments: Value) -> Value:
    """What one of permstat's own pure functions gives on constants. Python calls it now, and before each block."""
    call = partial(_held(function), *map(_python_object, arguments))
    if (found := c.environment.read(tuple(each.type for each in (function, *arguments)), call)) is FAILED:
        raise Bailout(RAISES)
    return c.constant(found)


@primitive(NEVER)
def fail(c: Context, what: Value = known(RAISES)) -> Value:  # noqa: B008
    """Leave the word to Python."""
    raise Bailout(_held(what))


@primitive(NEVER)
def refuse(c: Context, what: Value, *operands: Value) -> Value:
    """Leave the function to Python. The text has a {} for the class of each operand."""
    raise Refusal(_held(what).format(*(described(each.type) for each in operands)))

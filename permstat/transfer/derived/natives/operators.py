"""Operators and syntax. Each looks at the classes of its operands, and hands them on."""

from __future__ import annotations

import operator
import sys
from dataclasses import replace
from functools import partial
from types import FunctionType

from permstat.compiler.decoding import BINARY
from permstat.compiler.refusal import Refusal
from permstat.compiler.steps import Syntax
from permstat.families import Word
from permstat.transfer.derived.comparing import below, equal, is_subset
from permstat.transfer.derived.machine import Machine
from permstat.transfer.derived.natives import keyed, lists
from permstat.transfer.derived.natives.arithmetic import calculated, is_number
from permstat.transfer.derived.natives.iteration import drained
from permstat.transfer.derived.natives.table import native
from permstat.transfer.derived.numbers import Int, Number, both, may_be_bool, negated, nonzero, some
from permstat.transfer.derived.values import (
    Bound,
    Closure,
    Iterating,
    Keyed,
    Listed,
    Value,
    View,
    class_of,
    is_integer,
    is_sequence,
    is_set,
    noun,
    size_of,
)

_ON_SETS = {"or": "union", "and": "intersection", "sub": "difference", "xor": "symmetric_difference"}


def _special(name: str, m: Machine, x: Value, *others: Value) -> Value:
    """A method that is written in Python, of a word or of an object from outside."""
    method = getattr(class_of(x), f"__{name}__", None)
    if type(method) is not FunctionType:
        raise Refusal(f"`{name}` of a {' and a '.join(noun(each) for each in (x, *others))}")
    return m.call(method, x, *others)


def _binary(name: str, in_place: bool, m: Machine, a: Value, b: Value) -> Value:
    if is_number(a) and is_number(b):
        return calculated(m, getattr(operator, f"__{name}__"), a, b)
    if is_set(a) and is_set(b) and name in _ON_SETS:
        if in_place and a.cls is set:
            keyed.combine(_ON_SETS[name], m, a, b)
            return a
        return keyed.combined(_ON_SETS[name], m, a, b)
    if in_place and name == "add" and issubclass(class_of(a), list):
        lists.extend(m, a, b)
        return a
    if name == "add" and is_sequence(a) and is_sequence(b):
        return lists.joined(m, a, b)
    if name == "mul" and not in_place and (is_integer(a) or is_integer(b)):
        x, times = (b, a) if is_integer(a) else (a, b)
        if class_of(x) in (list, tuple):
            return lists.repeated(m, x, times)
    if name == "mul" and issubclass(class_of(a), Word) and not in_place:
        return _special(name, m, a, b)
    raise Refusal(f"`{name}` of a {noun(a)} and a {noun(b)}")


for _name in BINARY:
    native(getattr(operator, f"__{_name}__"))(partial(_binary, _name, False))
    native(getattr(operator, f"__i{_name}__"))(partial(_binary, _name, True))


def _below(or_equal: bool, m: Machine, a: Value, b: Value) -> Int:
    if is_set(a) and is_set(b):
        return both(is_subset(a, b), or_equal or negated(is_subset(b, a)))
    return below(a, b, or_equal)


native(operator.lt)(partial(_below, False))
native(operator.le)(partial(_below, True))
native(operator.gt)(lambda m, a, b: _below(False, m, b, a))
native(operator.ge)(lambda m, a, b: _below(True, m, b, a))
native(operator.eq)(lambda m, a, b: equal(a, b))
native(operator.ne)(lambda m, a, b: negated(equal(a, b)))


@native(operator.invert)
def _inverted(m: Machine, x: Value) -> Value:
    if is_integer(x) and not m.outside.has_sage and not may_be_bool(x):
        return -1 - x
    return _special("invert", m, x)  # on a truth, a predicate may mean `not` by it


@native(operator.is_)
def _identical(m: Machine, a: Value, b: Value) -> bool:
    """Copies of numbers, tuples and the like are made freely here, so their identity means nothing."""
    classes = {class_of(a), class_of(b)}
    if len(classes) == 1 or classes == {int, bool}:
        cls = classes.pop()
        if cls in (int, bool, float, str, tuple, range, slice, Bound) or issubclass(cls, frozenset | Word):
            raise Refusal(f"`is` on a {cls.__name__}")
    return a is b


@native(bool)
def truth(m: Machine, x: Value = False, /) -> Int:
    if type(x) is Number:
        return nonzero(x)
    if type(x) is Listed or type(x) is Keyed:
        return some(present for present, _ in x.items)
    if x is None or type(x) in (int, bool, float, str, tuple, range, FunctionType, Closure, Bound, Iterating):
        return bool(x)
    raise Refusal(f"the truth of a {noun(x)}")


native(operator.not_)(lambda m, x: negated(truth(m, x)))


@native(len)
def _length(m: Machine, x: Value, /) -> Int:
    if type(x) in (tuple, range, str):
        return m.outside.read(len, x)  # type: ignore[no-any-return]
    if type(x) is Keyed or type(x) is View:
        return size_of(x.items() if isinstance(x, View) else x.items)
    return x.length if type(x) is Listed else _special("len", m, x)


@native(operator.contains, splits=1)
def _contains(m: Machine, x: Value, wanted: Value) -> Int:
    if type(x) is Keyed:
        return some(hit for _, hit in keyed.hits(x, wanted))
    if type(x) is View and x.part == 0:
        return _contains(m, x.of, wanted)
    if type(x) is Iterating or (type(x) is View and x.part == 1):
        return m.call(lambda items, y: any(x == y for x in items), x, wanted)  # type: ignore[no-any-return]
    m.require(is_sequence(x), f"`in` on a {noun(x)}")
    return lists.contains(m, x, wanted)


@native(operator.getitem, list.__getitem__, tuple.__getitem__)
def get_item(m: Machine, x: Value, k: Value) -> Value:
    if is_sequence(x):
        return lists.get_item(m, x, k)
    if any(x is generic for generic in (list, tuple, set, frozenset, dict)):  # an annotation
        return x
    return keyed.get_item(m, x, k) if type(x) is Keyed else _special("getitem", m, x, k)


@native(operator.setitem, splits=2)
def _set_item(m: Machine, x: Value, k: Value, new: Value) -> None:
    if type(x) is Listed:
        return lists.set_item(m, x, k, new)
    m.require(type(x) is Keyed and not is_set(x), f"a change to a {noun(x)}")
    return keyed.put(x, m.changing(x), k, new)


@native(operator.delitem)
def _delete(m: Machine, x: Value, k: Value) -> None:
    if type(x) is Listed:
        lists.set_item(m, x, k, ()) if type(k) is slice else lists.pop(m, x, k)
    else:
        m.require(class_of(x) is dict, f"`del` in a {noun(x)}")
        keyed.pop(m, x, k)


@native(type)
def _class(m: Machine, x: Value, /) -> type:
    if class_of(x) in (Closure, Bound, Iterating, View) or (is_integer(x) and (m.outside.has_sage or may_be_bool(x))):
        raise Refusal(f"a question about the class of a {noun(x)}")
    return class_of(x)


@native(isinstance)
def _is_instance(m: Machine, x: Value, classes: Value, /) -> bool:
    wanted = classes if type(classes) is tuple else (classes,)
    m.require(all(type(cls) is type for cls in wanted), "isinstance with an abstract class")
    return issubclass(_class(m, x), wanted)


# Functions


@native(Syntax.FUNCTION)
def _function(m: Machine, code: Value) -> Closure:
    return Closure(code, m.namespace)


@native(Syntax.DEFAULTS, splits=0)
def _with_attribute(m: Machine, flag: int, given: Value, function: Closure) -> Closure:
    """Annotations do nothing."""
    return replace(function, cells=given) if flag == 8 else replace(function, defaults=given) if flag == 1 else function


@native(Syntax.STARRED_CALL, splits=0)
def _starred_call(m: Machine, function: Value, arguments: Value) -> Value:
    return lists.by_length(m, drained(m, arguments), lambda entries: m.call(function, *entries))


@native(Syntax.IMPORT)
def _imported(m: Machine, name: str, level: int, names: Value) -> Value:
    """Of a module that has been imported already."""
    m.require(not level and name in sys.modules, f"the import of {name}")
    return sys.modules[name if names else name.partition(".")[0]]


@native(partial, splits=1)
def _partially(m: Machine, function: Value, /, *arguments: Value) -> Bound:
    m.require(type(function) in (Closure, Bound) or callable(function))
    return Bound(function, arguments)


native(super)(lambda m, cls, x, /: m.outside.read(super, cls, x))

"""Primitives for arithmetic. Each gives Python's result, or else leaves the word to Python.

Every integer stays below 2^62, so that a sum of two cannot wrap. A result is checked against 2^60 unless its bounds
show that it fits, or it is a small step from another: the fuel runs out long before such steps add up to 2^60.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import cast

from permstat.compiler.constant_pool import Table
from permstat.compiler.foreign_classes import SageRational
from permstat.compiler.ir_builder import IRBuilder
from permstat.compiler.limits import LIMIT
from permstat.compiler.primitives.context import Call, Context, Item, instead, primitive
from permstat.compiler.refusal import Bailout, Refusal
from permstat.compiler.side_exits import RAISES, TOO_LARGE, ExitReason
from permstat.compiler.steps import Syntax
from permstat.compiler.value_types import (
    BOOL,
    INT,
    NUMPY,
    SAGE,
    Bound,
    Float,
    Int,
    Known,
    Value,
    bounded,
    class_of,
    described,
    fixed,
    number,
    truth,
)
from permstat.families.foreign import sage_object

_SMALL_STEP = 1 << 18
_BY_ZERO = "a division by zero"
_PREDICATES = {"lt": "slt", "le": "sle", "gt": "sgt", "ge": "sge", "eq": "eq", "ne": "ne"}

Classes = frozenset[type]


def is_number(value: Value) -> bool:
    return isinstance(value.type, (Int, Float))


def is_rational(value: Value) -> bool:
    return issubclass(class_of(value.type), SageRational)


def interval(value: Value) -> Int:
    """The type of a value that is known to be an integer."""
    assert isinstance(value.type, Int)
    return value.type


def boolean(ir: IRBuilder, condition: str) -> Value:
    return Value(Int(0, 1, BOOL), (ir.emit(f"zext i1 {condition} to i64"),))


def _classes(*operands: Int) -> Classes:
    """Those of a sum: Sage's integers absorb Python's."""
    classes = INT.union(*(each.classes for each in operands))
    return SAGE if not classes & NUMPY and any(each.classes == SAGE for each in operands) else classes - BOOL


def may_be_numpy(value: Value) -> bool:
    """Whether it may be one of NumPy's integers or truths."""
    return isinstance(value.type, Int) and bool(value.type.classes & NUMPY)


def _refuse_numpy_bool(what: str, *operands: Value) -> None:
    if any(map(may_be_numpy, operands)) and all(interval(each).classes & BOOL for each in operands):
        raise Refusal(f"{what} on what may be NumPy's truths, which are no numbers: put int() around them")


def _checked(ir: IRBuilder, part: str, low: Bound, high: Bound, classes: Classes) -> Value:
    if low < -LIMIT or high > LIMIT:
        ir.guard(ir.op("icmp ule", ir.op("add", part, LIMIT), 2 * LIMIT), TOO_LARGE)
    return bounded(part, low, high, classes)


def _sum(name: str, ir: IRBuilder, x: str, y: str, a: Int, b: Int) -> Value:
    low, high = (a.low + b.low, a.high + b.high) if name == "add" else (a.low - b.high, a.high - b.low)
    result = ir.op(f"{name} nsw", x, y), low, high, _classes(a, b)
    return bounded(*result) if min(a.reach, b.reach) <= _SMALL_STEP else _checked(ir, *result)


def _product(name: str, ir: IRBuilder, x: str, y: str, a: Int, b: Int) -> Value:
    corners = [p and q and p * q for p in (a.low, a.high) for q in (b.low, b.high)]
    if max(map(abs, corners)) <= LIMIT:
        part = ir.op("mul nsw", x, y)
    elif min(a.reach, b.reach) <= 1:  # a truth times a number
        return bounded(ir.op("mul nsw", x, y), min(corners), max(corners), _classes(a, b))
    else:
        both = ir.emit(f"call {{i64, i1}} @llvm.smul.with.overflow.i64(i64 {x}, i64 {y})")
        ir.guard(ir.emit(f"xor i1 {ir.emit(f'extractvalue {{i64, i1}} {both}, 1')}, true"), TOO_LARGE)
        part = ir.emit(f"extractvalue {{i64, i1}} {both}, 0")
    return _checked(ir, part, min(corners), max(corners), _classes(a, b))


def _division(name: str, ir: IRBuilder, x: str, y: str, a: Int, b: Int) -> Value:
    if b.reach == 0:
        raise Bailout(_BY_ZERO)
    if b.low <= 0 <= b.high:
        ir.guard(ir.op("icmp ne", y, 0), _BY_ZERO)
    if a.low >= 0 and b.low >= 0:
        part = ir.op("udiv" if name == "floordiv" else "urem", x, y)
    else:  # the machine rounds toward zero, and Python down
        rest = ir.op("srem", x, y)
        signs_differ = ir.op("icmp slt", ir.op("xor", rest, y), 0)
        is_off = ir.emit(f"and i1 {ir.op('icmp ne', rest, 0)}, {signs_differ}")
        part, mended = (ir.op("sdiv", x, y), "-1") if name == "floordiv" else (rest, y)
        part = ir.op("add", part, ir.select(is_off, mended, 0))
    if name == "mod":
        return bounded(part, min(b.low + 1, 0), max(b.high - 1, 0), _classes(a, b))
    return bounded(part, 0 if a.low >= 0 and b.low >= 0 else -a.reach, a.reach, _classes(a, b))


def _bitwise(name: str, ir: IRBuilder, x: str, y: str, a: Int, b: Int) -> Value:
    part, classes = ir.op(name, x, y), _classes(a, b)
    if a.classes & b.classes & BOOL:
        classes = BOOL if a.classes == b.classes == BOOL else classes | BOOL
    if name == "and" and max(a.low, b.low) >= 0:
        return bounded(part, 0, min(each.high for each in (a, b) if each.low >= 0), classes)
    top = (1 << int(reach).bit_length()) - 1 if (reach := max(a.reach, b.reach)) <= LIMIT else math.inf
    return _checked(ir, part, 0 if min(a.low, b.low) >= 0 else -top - 1, top, classes)


def _shift(name: str, ir: IRBuilder, x: str, y: str, a: Int, b: Int) -> Value:
    b = interval(ir.within(Value(b, (y,)), 0, 60 if name == "lshift" else math.inf, "a shift is negative or large"))
    if name == "lshift":
        return _product("mul", ir, x, ir.op("shl", 1, y), a, Int(1 << int(b.low), 1 << int(b.high), b.classes))
    y = y if b.high < 64 else ir.emit(f"call i64 @llvm.smin.i64(i64 {y}, i64 63)")
    return bounded(ir.op("ashr", x, y), min(a.low, 0), max(a.high, 0), _classes(a, b))


_ON_INTEGERS: dict[str, Callable[[str, IRBuilder, str, str, Int, Int], Value]] = {
    **dict.fromkeys(["add", "sub"], _sum),
    "mul": _product,
    **dict.fromkeys(["floordiv", "mod"], _division),
    **dict.fromkeys(["and", "or", "xor"], _bitwise),
    **dict.fromkeys(["lshift", "rshift"], _shift),
}


def _double(ir: IRBuilder, value: Value) -> str:
    if isinstance(value.type, Float):
        return ir.emit(f"bitcast i64 {value.parts[0]} to double")
    return ir.emit(f"sitofp i64 {ir.within(value, -(1 << 53), 1 << 53, 'no float is exact').parts[0]} to double")


def _float(ir: IRBuilder, double: str) -> Value:
    ir.guard(ir.emit(f"fcmp ord double {double}, 0.0"), "a float is not a number")
    return Value(Float(), (ir.emit(f"bitcast double {double} to i64"),))


def calculate(c: Context, name: str, left: Value, right: Value) -> Value | Call:
    """A binary operator, by its name in `operator`, on two numbers."""
    ir, a, b = c.ir, left.type, right.type
    if isinstance(a, Int) and isinstance(b, Int) and name != "truediv":
        if name not in ("and", "or", "xor"):
            _refuse_numpy_bool("arithmetic", left, right)
        if name == "pow":
            return instead(Syntax.POWER, left, right)
        if name in _ON_INTEGERS:
            return _ON_INTEGERS[name](name, ir, left.parts[0], right.parts[0], a, b)
    if may_be_numpy(left) or may_be_numpy(right):
        raise Refusal("`/` or a float with what may be one of NumPy's integers")
    if any(isinstance(each, Int) and each.classes & SAGE for each in (a, b)):
        if isinstance(a, Int) and isinstance(b, Int) and SAGE in (a.classes, b.classes):
            return instead(Syntax.QUOTIENT, left, right)
        raise Refusal("`/` or a float with what may be one of Sage's integers")
    if name == "pow" and isinstance(a, Int) and isinstance(b, Float) and b.value:
        return tabulated(c, operator.pow, [left, right], is_float=True)
    if name not in ("add", "sub", "mul", "truediv"):
        raise Refusal(f"the operator {name} on {described(a)} and {described(b)}")
    x, y = _double(ir, left), _double(ir, right)
    if name == "truediv":
        ir.guard(ir.emit(f"fcmp one double {y}, 0.0"), _BY_ZERO)
    return _float(ir, ir.emit(f"f{name[-3:]} double {x}, {y}"))


def compare(ir: IRBuilder, name: str, left: Value, right: Value) -> Value:
    """A comparison, by its name in `operator`, of two numbers."""
    a, b = left.type, right.type
    if not (isinstance(a, Int) and isinstance(b, Int)):
        return boolean(ir, ir.emit(f"fcmp o{name} double {_double(ir, left)}, {_double(ir, right)}"))
    differences = {a.low - b.high, a.high - b.low} | ({0} if a.low <= b.high and b.low <= a.high else set())
    if len(outcomes := {getattr(operator, name)(difference, 0) for difference in differences}) == 1:
        return truth(outcomes.pop())
    return boolean(ir, ir.op(f"icmp {_PREDICATES[name]}", left.parts[0], right.parts[0]))


def negative(c: Context, value: Value) -> Value | Call:
    if isinstance(value.type, Float):
        if value.type.value:
            return c.constant(-value.type.value)
        return Value(Float(), (c.ir.op("xor", value.parts[0], -(1 << 63)),))
    _refuse_numpy_bool("a minus sign", value)
    return calculate(c, "sub", number(0), value)


def inverted(c: Context, value: Value) -> Value | Call:
    if not isinstance(value.type, Int) or value.type.classes != INT:  # Sage's `~` is the reciprocal
        raise Refusal("`~` on a truth, a float, or one of Sage's or NumPy's integers")
    return calculate(c, "sub", number(-1), value)


def absolute(c: Context, value: Value) -> Value:
    if not isinstance(a := value.type, Int):
        return Value(Float(), (c.ir.op("and", value.parts[0], (1 << 63) - 1),))
    _refuse_numpy_bool("abs", value)
    part = c.ir.emit(f"call i64 @llvm.abs.i64(i64 {value.parts[0]}, i1 false)")
    return bounded(part, max(a.low, -a.high, 0), a.reach, _classes(a))


def extreme(ir: IRBuilder, name: str, left: Value, right: Value) -> Value:
    """The `min` or the `max` of two integers."""
    a, b, choose = interval(left), interval(right), min if name == "min" else max
    part = ir.emit(f"call i64 @llvm.s{name}.i64(i64 {left.parts[0]}, i64 {right.parts[0]})")
    return bounded(part, choose(a.low, b.low), choose(a.high, b.high), a.classes | b.classes)


@primitive(int)
def lesser(c: Context, left: Value, right: Value) -> Value:
    return extreme(c.ir, "min", left, right)


@primitive(int)
def greater(c: Context, left: Value, right: Value) -> Value:
    return extreme(c.ir, "max", left, right)


@primitive(bool)
def is_integer(c: Context, value: Value) -> Value:
    return truth(isinstance(value.type, Int))


@primitive(int, splits=False)
def index(c: Context, value: Value, /) -> Value:
    """`operator.index`."""
    type_ = interval(value := c.ir.integer(value))
    return Value(Int(type_.low, type_.high), value.parts)


@primitive(int, splits=False)
def entry(c: Context, value: Value) -> Value | Call:
    """An integer as an entry of a word or a member of a set, for which permstat takes no truth."""
    classes = interval(c.ir.integer(value)).classes
    if classes == BOOL:
        raise Bailout(RAISES)
    if classes & BOOL:
        raise Refusal("an entry or a member that may be True or False")
    return instead(index, value)


@primitive(int)
def to_int(c: Context, value: Value = number(0), /) -> Value | Call:  # noqa: B008
    if is_rational(value):
        return instead(vars(class_of(value.type))["__int__"], value)
    if not isinstance(value.type, Float):
        return instead(index, value)
    c.ir.guard(c.ir.emit(f"fcmp olt double {_double(c.ir, absolute(c, value))}, {LIMIT}.0"), TOO_LARGE)
    return Value(Int(), (c.ir.emit(f"fptosi double {_double(c.ir, value)} to i64"),))


@primitive(int, splits=False)
def python_integer(c: Context, value: Value) -> Value:
    """An integer, where Sage's would behave otherwise."""
    if interval(value := c.ir.integer(value)).classes & (SAGE | NUMPY):
        raise Refusal("`round`, or `pow` with a modulus, on one of Sage's or NumPy's integers")
    return value


@primitive(int)
def to_sage(c: Context, value: Value, /) -> Value:
    type_ = interval(value := c.ir.integer(value))
    return Value(Int(type_.low, type_.high, SAGE), value.parts)


@primitive(int)
def to_numpy(c: Context, value: Value, /) -> Value:
    type_ = interval(value)
    return Value(Int(type_.low, type_.high, type_.classes | NUMPY), value.parts)


@primitive(bool)
def is_truth_value(c: Context, value: Value) -> Value:
    """Whether an integer is known to be True or False."""
    return truth(interval(value).classes == BOOL)


@primitive(float)
def to_float(c: Context, value: Value, /) -> Value:
    if isinstance(value.type, Known) and value.type.value in ("inf", "-inf", "+inf", "Inf", "infinity", "Infinity"):
        return c.constant(float(value.type.value))
    return value if isinstance(value.type, Float) else _float(c.ir, _double(c.ir, c.ir.integer(value)))


@primitive(int)
def within(c: Context, value: Value, low: Value, high: Value, what: Value) -> Value:
    """An integer that must lie between two constants, of which the second may be infinite."""
    top = math.inf if isinstance(high.type, Float) else interval(high).high
    return c.ir.within(value, interval(low).low, top, cast(Known, what.type).value)


@primitive(int)
def assume_within(c: Context, value: Value, low: Value, high: Value) -> Value:
    """An integer that the library knows to lie between two others."""
    own = interval(value)
    return bounded(value.parts[0], max(own.low, interval(low).low), min(own.high, interval(high).high), own.classes)


@primitive(int)
def bit_count(c: Context, value: Value, /) -> Value:
    return Value(Int(0, 62), (c.ir.emit(f"call i64 @llvm.ctpop.i64(i64 {absolute(c, value).parts[0]})"),))


@primitive(int)
def bit_length(c: Context, value: Value, /) -> Value:
    zeros = c.ir.emit(f"call i64 @llvm.ctlz.i64(i64 {absolute(c, value).parts[0]}, i1 false)")
    return Value(Int(0, 62), (c.ir.op("sub", 64, zeros),))


@primitive(int)
def lowest_bit(c: Context, mask: Value) -> Value:
    """The least member of a mask that is not 0, of the mask's own classes."""
    return Value(
        Int(0, 59, interval(mask).classes), (c.ir.emit(f"call i64 @llvm.cttz.i64(i64 {mask.parts[0]}, i1 true)"),)
    )


def _maker(classes: Classes) -> Callable[[Item], object]:
    """The class in which Python would pass an integer."""
    maker: Callable[[Item], object] = sage_object("rings.integer", "Integer") if classes == SAGE else int
    return bool if classes == BOOL else maker


def tabulated(
    c: Context,
    function: Callable[..., object],
    arguments: list[Value],
    *,
    is_float: bool = False,
    may_change: bool = False,
) -> Value:
    """A function of small integers that is known to be pure. Python gives each of its values once, on demand."""
    ir, given = c.ir, list[object]()
    is_from_math = getattr(function, "__module__", None) in ("math", "math.integer")
    for value in arguments:
        if may_be_numpy(value) and not is_from_math:
            raise Refusal(f"{getattr(function, '__name__', 'a cached function')} of one of NumPy's integers")
        if isinstance(value.type, Float) and value.type.value:
            given.append(value.type.value)
        elif isinstance(value.type, Int):
            given.append(fixed(value))
        else:
            raise Refusal(f"{getattr(function, '__name__', 'a cached function')} of a {described(value.type)}")
    varying = [value for value, each in zip(arguments, given) if each is None]
    makers: list[Callable[[Item], object]] = [
        float if isinstance(value.type, Float) else _maker(interval(value).classes) for value in arguments
    ]

    def at(*rest: int) -> object:
        remaining = iter(rest)
        return function(*(make(next(remaining) if each is None else each) for make, each in zip(makers, given)))

    table = Table(at, len(varying), is_float, may_change, id(function))
    address = str(c.constants.table((id(function), *makers, *given), table))
    for k, value in enumerate(varying):
        value = ir.within(
            value, table.least, table.least + (1 << table.bits) - 1, "an argument is too large to tabulate"
        )
        address = ir.op("add", address, ir.op("shl", ir.op("sub", value.parts[0], table.least), 1 + k * table.bits))
    ir.store_slot("asked", address)
    ir.guard(
        ir.op("icmp ne", ir.emit(f"load i64, {ir.memory_at(address, 'tables')}"), 0), TOO_LARGE, ExitReason.TABLE_ENTRY
    )
    part = ir.emit(f"load i64, {ir.memory_at(ir.op('add', address, 1), 'tables')}")
    if is_float:
        return Value(Float(), (part,))
    inherited = _classes(*(interval(value) for value in arguments if isinstance(value.type, Int))) & SAGE
    classes = c.environment.result_classes.get(id(function), INT)
    return Value(Int(classes=classes if is_from_math else classes | inherited), (part,))


@primitive(int)
def choose(c: Context, condition: Value, yes: Value, no: Value) -> Value:
    """One of two integers, with no branch."""
    part = c.ir.select(c.ir.op("icmp ne", condition.parts[0], 0), yes.parts[0], no.parts[0])
    return Value(c.ir.lattice.join(yes.type, no.type), (part,))


def plus(c: Context, left: Value, right: Value, name: str = "add") -> Value:
    return cast(Value, calculate(c, name, left, right))


@primitive(bool)
def is_truth(c: Context, value: Value) -> Value:
    """Whether an integer may be True or False."""
    return truth(bool in interval(value).classes)

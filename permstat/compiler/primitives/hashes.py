"""Primitives for CPython's hashes, which settle the order of a set.

A hash fills all 64 bits, which no other integer may. So the library passes one only to `&` and to these primitives.
"""

from __future__ import annotations

from permstat.compiler.limits import LIMIT
from permstat.compiler.primitives.context import Context, primitive
from permstat.compiler.primitives.numbers import interval
from permstat.compiler.refusal import Refusal
from permstat.compiler.side_exits import TOO_LARGE
from permstat.compiler.value_types import Int, Known, Value, described


@primitive(int)
def hash_of_integer(c: Context, value: Value) -> Value:
    part = c.ir.within(value, -LIMIT, LIMIT, TOO_LARGE).parts[0]
    return Value(Int(), (part if interval(value).low >= 0 else c.ir.select(c.ir.op("icmp eq", part, -1), -2, part),))


@primitive(int)
def hash_of_object(c: Context, value: Value) -> Value:
    if not (isinstance(value.type, Known) and type(value.type.value) in (str, type(None))):
        raise Refusal(f"a {described(value.type)} as a member of a set or a key")
    return Value(Int(), (str(hash(value.type.value)),))


_PRIME_1, _PRIME_2, _PRIME_5 = 11400714785074694791 - (1 << 64), 14029467366897019727 - (1 << 64), 2870177450012600261


@primitive(int)
def hash_joined(c: Context, so_far: Value, item: Value) -> Value:
    """One round of a tuple's hash. The first starts from 0."""
    mixed = c.ir.op("add", c.ir.op("add", so_far.parts[0], _PRIME_5), c.ir.op("mul", item.parts[0], _PRIME_2))
    turned = c.ir.op("or", c.ir.op("shl", mixed, 31), c.ir.op("lshr", mixed, 33))
    return Value(Int(), (c.ir.op("sub", c.ir.op("mul", turned, _PRIME_1), _PRIME_5),))


@primitive(int)
def hash_finished(c: Context, so_far: Value, length: Value) -> Value:
    part = c.ir.op(
        "add", c.ir.op("add", so_far.parts[0], _PRIME_5), c.ir.op("xor", length.parts[0], _PRIME_5 ^ 3527539)
    )
    return Value(Int(), (c.ir.select(c.ir.op("icmp eq", part, -1), 1546275796, part),))


@primitive(int)
def hash_gathered(c: Context, so_far: Value, member: Value) -> Value:
    """One round of a frozenset's hash. The first starts from 0."""
    spread = c.ir.op("xor", c.ir.op("xor", member.parts[0], 89869747), c.ir.op("shl", member.parts[0], 16))
    return Value(Int(), (c.ir.op("xor", so_far.parts[0], c.ir.op("mul", spread, 3644798167)),))


@primitive(int)
def hash_dispersed(c: Context, so_far: Value, size: Value) -> Value:
    part = c.ir.op("xor", so_far.parts[0], c.ir.op("mul", c.ir.op("add", size.parts[0], 1), 1927868237))
    part = c.ir.op("xor", part, c.ir.op("xor", c.ir.op("lshr", part, 11), c.ir.op("lshr", part, 25)))
    part = c.ir.op("add", c.ir.op("mul", part, 69069), 907133923)
    return Value(Int(), (c.ir.select(c.ir.op("icmp eq", part, -1), 590923713, part),))


@primitive(int)
def perturbed(c: Context, value: Value) -> Value:
    return Value(Int(0, LIMIT), (c.ir.op("lshr", value.parts[0], 5),))

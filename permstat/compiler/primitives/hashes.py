"""CPython's hashes, which settle the order of a set. They fill all 64 bits, so they meet only `&` and each other."""

from __future__ import annotations

from permstat.compiler.outside import TOO_LARGE
from permstat.compiler.primitives.context import Context, primitive
from permstat.compiler.primitives.numbers import span
from permstat.compiler.refusal import Refusal
from permstat.compiler.shapes import LIMIT, Int, Known, Value, described


@primitive(int)
def hash_of_integer(c: Context, value: Value) -> Value:
    part = c.out.within(value, -LIMIT, LIMIT, TOO_LARGE).parts[0]
    return Value(Int(), (part if span(value).low >= 0 else c.out.select(c.out.op("icmp eq", part, -1), -2, part),))


@primitive(int)
def hash_of_object(c: Context, value: Value) -> Value:
    if not (isinstance(value.shape, Known) and type(value.shape.value) in (str, type(None))):
        raise Refusal(f"a {described(value.shape)} as a member of a set or a key")
    return Value(Int(), (str(hash(value.shape.value)),))


_PRIME_1, _PRIME_2, _PRIME_5 = 11400714785074694791 - (1 << 64), 14029467366897019727 - (1 << 64), 2870177450012600261


@primitive(int)
def hash_joined(c: Context, so_far: Value, item: Value) -> Value:
    """One round of a tuple's hash. The first starts from 0."""
    mixed = c.out.op("add", c.out.op("add", so_far.parts[0], _PRIME_5), c.out.op("mul", item.parts[0], _PRIME_2))
    turned = c.out.op("or", c.out.op("shl", mixed, 31), c.out.op("lshr", mixed, 33))
    return Value(Int(), (c.out.op("sub", c.out.op("mul", turned, _PRIME_1), _PRIME_5),))


@primitive(int)
def hash_finished(c: Context, so_far: Value, length: Value) -> Value:
    part = c.out.op(
        "add", c.out.op("add", so_far.parts[0], _PRIME_5), c.out.op("xor", length.parts[0], _PRIME_5 ^ 3527539)
    )
    return Value(Int(), (c.out.select(c.out.op("icmp eq", part, -1), 1546275796, part),))


@primitive(int)
def hash_gathered(c: Context, so_far: Value, member: Value) -> Value:
    """One round of a frozenset's hash. The first starts from 0."""
    spread = c.out.op("xor", c.out.op("xor", member.parts[0], 89869747), c.out.op("shl", member.parts[0], 16))
    return Value(Int(), (c.out.op("xor", so_far.parts[0], c.out.op("mul", spread, 3644798167)),))


@primitive(int)
def hash_dispersed(c: Context, so_far: Value, size: Value) -> Value:
    part = c.out.op("xor", so_far.parts[0], c.out.op("mul", c.out.op("add", size.parts[0], 1), 1927868237))
    part = c.out.op("xor", part, c.out.op("xor", c.out.op("lshr", part, 11), c.out.op("lshr", part, 25)))
    part = c.out.op("add", c.out.op("mul", part, 69069), 907133923)
    return Value(Int(), (c.out.select(c.out.op("icmp eq", part, -1), 590923713, part),))


@primitive(int)
def perturbed(c: Context, value: Value) -> Value:
    return Value(Int(0, LIMIT), (c.out.op("lshr", value.parts[0], 5),))

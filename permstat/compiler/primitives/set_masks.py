"""Primitives for sets that are held as bit masks.

Every set starts out as a mask. If its order can be seen, or a member does not fit, the place that makes it is noted.
The program is then compiled again, with a hash table there.
"""

from __future__ import annotations

from permstat.compiler.limits import MASK_BITS
from permstat.compiler.primitives.context import ANYTHING, NONE, Context, primitive
from permstat.compiler.primitives.numbers import interval
from permstat.compiler.side_exits import ExitReason
from permstat.compiler.value_types import HeapList, Int, Value, alias_set_of, number


@primitive(ANYTHING)
def new_mask(c: Context) -> Value:
    """The list that holds a new set's mask; None if sets that are made here need tables."""
    if c.path in c.environment.hashed_sets:
        return NONE
    (alias_set := c.ir.lattice.alias_set(c.site)).sites.add(c.path)
    return c.ir.listed(HeapList(list, alias_set), [number(0)])


@primitive(ANYTHING)
def needs_table(c: Context, mask: Value) -> Value:
    """Note that this set, and all in its alias set, must be hash tables. Stage 2 will start again."""
    c.environment.hashed_sets |= alias_set_of(mask).sites
    return NONE


@primitive(int)
def bit_for(c: Context, mask: Value, member: Value) -> Value:
    """The bit of a new member."""
    type_, [part] = interval(member), member.parts
    if not 0 <= type_.low <= type_.high < MASK_BITS:
        c.ir.guard(
            c.ir.op("icmp ult", part, MASK_BITS), "a set has a large member", ExitReason.HASH_TABLES, alias_set_of(mask)
        )
    return Value(Int(1, 1 << MASK_BITS - 1, type_.classes), (c.ir.op("shl", 1, part),))

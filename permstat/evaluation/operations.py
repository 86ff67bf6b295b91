"""Each operation of an expression, on the arrays of its operands' values."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from functools import reduce, singledispatch

import numpy as np

from permstat.algebra.logic import Compared, Not
from permstat.algebra.occurrences import Occurrences
from permstat.algebra.statistics import (
    OPERATORS,
    Binary,
    Constant,
    EntryAt,
    Interval,
    Length,
    LetterCount,
    Letters,
    Negative,
    Operation,
    Shift,
    Size,
    Sum,
    value_kind,
)
from permstat.evaluation.arrays import TOP_MEMBER, bounds, from_values, is_masks, numbered, to_list
from permstat.evaluation.batch import Batch
from permstat.evaluation.columns.column import calculate
from permstat.evaluation.plan import current
from permstat.families.patterns import Plot, parts_of
from permstat.families.rows import Array, bits, mask_type, once_each, ones, popcount


def operate(node: Operation, batch: Batch, arrays: Sequence[Array]) -> Array:
    """The values of the node: from whole arrays where that is exact, and else by its own rule, word by word."""

    def plainly(chosen: Array | slice) -> Array:
        words = Batch(batch.rows[:, chosen], batch.family).words()
        return from_values(list(map(node.rule, words, *(to_list(array[chosen]) for array in arrays))), value_kind(node))

    if current().method == "python":
        return plainly(slice(None))
    if not any(array.dtype == object for array in arrays):
        values = _on_arrays(node, batch, *arrays)
    elif not node.reads_word:
        values = once_each(reduce(lambda one, other: numbered(one) * batch.size + numbered(other), arrays), plainly)
    else:
        values = None
    return plainly(slice(None)) if values is None else values


@singledispatch
def _on_arrays(node: Operation, batch: Batch, *arrays: Array) -> Array | None:
    return None


@_on_arrays.register(Constant)
def _(node: Constant, batch: Batch) -> Array:
    return from_values([node.value], value_kind(node)).repeat(batch.size)


@_on_arrays.register(Length)
def _(node: Length, batch: Batch) -> Array:
    return from_values([batch.family.n], "integer").repeat(batch.size)


@_on_arrays.register(LetterCount)
def _(node: LetterCount, batch: Batch) -> Array:
    return from_values([batch.n], "integer").repeat(batch.size)


@_on_arrays.register(EntryAt)
def _(node: EntryAt, batch: Batch) -> Array:
    row: Array = batch.rows[node.index]
    return row


@_on_arrays.register(Binary)
def _(node: Binary, batch: Batch, left: Array, right: Array) -> Array | None:
    if node.set_valued:
        masks: Array = left ^ (left & right) if node.symbol == "-" else OPERATORS[node.symbol](left, right)
        return masks
    try:
        return calculate(OPERATORS[node.symbol], left, right)[0]
    except ZeroDivisionError:
        return None  # the plain form names the word


@_on_arrays.register(Compared)
def _(node: Compared, batch: Batch, left: Array, right: Array) -> Array:
    if node.symbol.endswith("in"):
        inside = (left >= 0) & (left < 8 * right.itemsize)
        truth = inside & (right >> (left * inside).astype(right.dtype) & 1 != 0)
        return ones(truth if node.symbol == "in" else ~truth)
    if is_masks(left) and node.symbol[0] in "<>":
        within = left & right == (left if node.symbol[0] == "<" else right)
        return ones(within if node.symbol.endswith("=") else within & (left != right))
    return ones(node.test(left, right))


@_on_arrays.register(Not)
def _(node: Not, batch: Batch, truths: Array) -> Array:
    return ones(truths == 0)


@_on_arrays.register(Negative)
def _(node: Negative, batch: Batch, numbers: Array) -> Array:
    return calculate(operator.sub, 0, numbers)[0]


@_on_arrays.register(Size)
def _(node: Size, batch: Batch, sets: Array) -> Array:
    return popcount(sets)


@_on_arrays.register(Sum)
def _(node: Sum, batch: Batch, sets: Array) -> Array:
    top = bounds(sets)[1].bit_length()
    total = np.zeros(batch.size, np.int16)
    for k in range(top.bit_length()):  # the members whose binary digit k is 1 add 2^k each
        total += popcount(sets & sum(1 << x for x in range(top) if x >> k & 1)) * np.int16(1 << k)
    return total


@_on_arrays.register(Shift)
def _(node: Shift, batch: Batch, sets: Array) -> Array | None:
    union = int(np.bitwise_or.reduce(sets))
    if not union:
        return sets
    least, top = (union & -union).bit_length() - 1, union.bit_length() - 1
    if least + node.by < 0 or top + node.by > TOP_MEMBER:
        return None
    return sets >> -node.by if node.by < 0 else sets.astype(mask_type(top + node.by)) << node.by


@_on_arrays.register(Letters)
def _(node: Letters, batch: Batch, sets: Array) -> Array | None:
    union = int(np.bitwise_or.reduce(sets))
    if not batch.fast or batch.span != (0, batch.n) or union & ~((2 << batch.n) - 2):
        return None
    masks = np.zeros(batch.size, mask_type(batch.n + 1))
    for i, row in enumerate(batch.rows, 1):
        if union >> i & 1:
            masks |= bits(row, batch.n) * (sets & (1 << i) != 0)
    return masks


@_on_arrays.register(Interval)
def _(node: Interval, batch: Batch, *values: Array) -> Array | None:
    least, top = bounds(np.concatenate(values))
    if least < 0 or top >= TOP_MEMBER:
        return None
    low, high = (np.ones(1, mask_type(top + 1)) << ends.astype(mask_type(top + 1)) for ends in values)
    masks: Array = (2 * high - 1) & ~(low - 1)
    return masks


@_on_arrays.register(Occurrences)
def _(node: Occurrences, batch: Batch) -> Array | None:
    if not batch.fast:
        return None
    node.warn(batch.family.Element)
    total: Array = np.zeros(batch.size, np.int16 if batch.n <= 17 else np.int32)
    for part in parts_of(node.pattern):
        for _, found in part.matches(Plot(batch.rows)):
            total += found
    return total

"""Statistics built from others. Each has a plain form and a block form, so fast forms carry through."""

from __future__ import annotations

import operator
from functools import cached_property
from typing import Any

import numpy as np

from permstat.algebra.block import Block
from permstat.algebra.columns import calculate
from permstat.algebra.entry import INTERSECTION, PRODUCT, SUM, SYMMETRIC, UNARY, UNION, Compound, Entry
from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic, kind
from permstat.algebra.values import TOP_MEMBER, IntSet, Value, as_value, bounds, from_values, shown, to_list
from permstat.errors import InputError, LimitError
from permstat.families import Family, Word
from permstat.families.rows import Array, bits, mask_type, popcount
from permstat.reading.integers import integer, spelled

MAX_INTERVAL = 10**7

BINDINGS = {"|": UNION, "^": SYMMETRIC, "&": INTERSECTION, "+": SUM, "-": SUM}
BINDINGS |= dict.fromkeys(["*", "//", "%", "@"], PRODUCT)
_ON_INTEGERS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "//": operator.floordiv,
    "%": operator.mod,
}
_ON_SETS = {"&": operator.and_, "|": operator.or_, "^": operator.xor, "-": operator.sub}


def common_families(*entries: Entry) -> tuple[Family, ...]:
    """Where all the entries are defined."""
    homes = dict.fromkeys(family for entry in entries for family in entry.families)
    shared = tuple(family for family in homes if all(entry._covers(family) for entry in entries))
    if entries and not shared:
        domains = "; ".join(f"{e} is defined on {e._domain()}" for e in entries if type(e.families[0]) is not Family)
        raise InputError(f"these share no family: {domains}")
    return shared or (Family(),)


class Operation(Compound, Statistic):
    """A statistic whose value on a word follows from that word and from its operands' values there."""

    def __init__(self, name: str, set_valued: bool, *operands: Statistic) -> None:
        self.name, self.set_valued, self.operands = name, set_valued, operands
        self.on = common_families(*operands)
        self.__doc__ = None
        self._nest(*operands)

    def _parts(self) -> tuple[object, ...]:
        return self.name, *self.operands

    @property
    def has_fast_form(self) -> bool:
        return all(operand.has_fast_form for operand in self.operands)

    def _plain(self, word: Word, *values: Any) -> Any:
        raise NotImplementedError

    def _fast(self, block: Block, *values: Array) -> Array | None:
        """The values on a block, or None where they must be found word by word."""
        return None

    def evaluate(self, word: Any) -> Any:
        return self(word)

    def _value(self, word: Word) -> Value:
        return as_value(self._plain(word, *[operand._value(word) for operand in self.operands]))

    def _values(self, block: Block) -> Array:
        arrays = [block.values(operand) for operand in self.operands]
        values = self._fast(block, *arrays) if all(a.dtype != object for a in arrays) else None
        if values is None:
            return from_values(list(map(self._plain, block.words(), *map(to_list, arrays))), self.set_valued)
        return values


def _need(set_valued: bool, user: str, *operands: Statistic) -> None:
    for operand in operands:
        if operand.set_valued != set_valued:
            raise InputError(f"{user} needs {kind(set_valued)}, but {operand} is {kind(operand.set_valued)}")


class Constant(Operation):
    """One integer, or one set, whatever the word."""

    def __init__(self, value: Value) -> None:
        super().__init__(shown(value), isinstance(value, frozenset))
        self.value = value
        if self.name.startswith("-"):
            self._binding = UNARY

    def _plain(self, word: Word, *values: Any) -> Any:
        return self.value

    def _fast(self, block: Block, *values: Array) -> Array:
        return from_values([self.value], self.set_valued).repeat(block.size)


class Length(Operation):
    """n."""

    def __init__(self) -> None:
        super().__init__("n", False)

    def _plain(self, word: Word, *values: Any) -> Any:
        return len(word)

    def _fast(self, block: Block, *values: Array) -> Array:
        return from_values([block.n], False).repeat(block.size)


class Binary(Operation):
    """Arithmetic on two integers, or on two sets."""

    def __init__(self, symbol: str, left: Statistic, right: Statistic) -> None:
        sets = left.set_valued if symbol == "-" else symbol in _ON_SETS
        _need(sets, f"{left._term(UNARY)} {symbol} {right._term(UNARY)}", left, right)
        self.symbol, self._binding = symbol, BINDINGS[symbol]
        super().__init__(f"{left._term(self._binding)} {symbol} {right._term(self._binding + 1)}", sets, left, right)

    def _plain(self, word: Word, *values: Any) -> Any:
        try:
            return (_ON_SETS if self.set_valued else _ON_INTEGERS)[self.symbol](*values)
        except ZeroDivisionError:
            raise InputError(f"{self} divides by zero on {spelled(word)}") from None

    def _fast(self, block: Block, *values: Array) -> Array | None:
        left, right = values
        if self.set_valued:
            masks: Array = left ^ (left & right) if self.symbol == "-" else _ON_SETS[self.symbol](left, right)
            return masks
        try:
            return calculate(_ON_INTEGERS[self.symbol], left, right)[0]
        except ZeroDivisionError:
            return None  # the plain form names the word


class Negative(Operation):
    """Minus an integer."""

    _binding = UNARY

    def __init__(self, operand: Statistic) -> None:
        _need(False, "a minus sign", operand)
        super().__init__(f"-{operand._term(UNARY)}", False, operand)

    def _plain(self, word: Word, *values: Any) -> Any:
        return -values[0]

    def _fast(self, block: Block, *values: Array) -> Array:
        return calculate(operator.sub, 0, values[0])[0]


class _OfSet(Operation):
    def __init__(self, function: str, set_valued: bool, operand: Statistic, more: str = "") -> None:
        _need(True, f"{function}()", operand)
        super().__init__(f"{function}({operand._term()}{more})", set_valued, operand)


class Size(_OfSet):
    """The number of a set's members."""

    def __init__(self, operand: Statistic) -> None:
        super().__init__("len", False, operand)

    def _plain(self, word: Word, *values: Any) -> Any:
        return len(values[0])

    def _fast(self, block: Block, *values: Array) -> Array:
        return popcount(values[0])


class Sum(_OfSet):
    """The sum of a set's members."""

    def __init__(self, operand: Statistic) -> None:
        super().__init__("sum", False, operand)

    def _plain(self, word: Word, *values: Any) -> Any:
        return sum(values[0])

    def _fast(self, block: Block, *values: Array) -> Array:
        top = bounds(values[0])[1].bit_length()
        total = np.zeros(block.size, np.int16)
        for k in range(top.bit_length()):  # the members whose binary digit k is 1 add 2^k each
            total += popcount(values[0] & sum(1 << x for x in range(top) if x >> k & 1)) * np.int16(1 << k)
        return total


class Shift(_OfSet):
    """A set with a constant added to each member."""

    def __init__(self, operand: Statistic, by: int) -> None:
        self.by = integer(by, "a shift")
        super().__init__("shift", True, operand, f", {shown(self.by)}")

    def _plain(self, word: Word, *values: Any) -> Any:
        return IntSet(x + self.by for x in values[0])

    def _fast(self, block: Block, *values: Array) -> Array | None:
        union = int(np.bitwise_or.reduce(values[0]))
        if not union:
            return values[0]
        least, top = (union & -union).bit_length() - 1, union.bit_length() - 1
        if least + self.by < 0 or top + self.by > TOP_MEMBER:
            return None
        return values[0] >> -self.by if self.by < 0 else values[0].astype(mask_type(top + self.by)) << self.by


class Letters(_OfSet):
    """The entries that stand at a set of positions."""

    def __init__(self, operand: Statistic) -> None:
        super().__init__("letters", True, operand)

    def _plain(self, word: Word, *values: Any) -> Any:
        if not all(1 <= i <= len(word) for i in values[0]):
            raise InputError(f"{self} needs positions, but {self.operands[0]} is {values[0]} on {spelled(word)}")
        return IntSet(word[i - 1] for i in values[0])

    def _fast(self, block: Block, *values: Array) -> Array | None:
        union = int(np.bitwise_or.reduce(values[0]))
        if not block.fast or union & ~((2 << block.n) - 2):
            return None
        masks = np.zeros(block.size, mask_type(block.n + 1))
        for i, row in enumerate(block.rows, 1):
            if union >> i & 1:
                masks |= bits(row, block.n) * (values[0] & (1 << i) != 0)
        return masks


class Interval(Operation):
    """The integers from one statistic to another, both included."""

    def __init__(self, low: Statistic, high: Statistic) -> None:
        _need(False, "interval()", low, high)
        super().__init__(f"interval({low._term()}, {high._term()})", True, low, high)

    def _plain(self, word: Word, *values: Any) -> Any:
        if values[1] - values[0] >= MAX_INTERVAL:
            raise LimitError(f"{self} has more than {MAX_INTERVAL:,} members on {spelled(word)}")
        return IntSet(range(values[0], values[1] + 1))

    def _fast(self, block: Block, *values: Array) -> Array | None:
        least, top = bounds(np.concatenate(values))
        if least < 0 or top >= TOP_MEMBER:
            return None
        low, high = (np.ones(1, mask_type(top + 1)) << ends.astype(mask_type(top + 1)) for ends in values)
        masks: Array = (2 * high - 1) & ~(low - 1)
        return masks


class Composed(Compound, Statistic):
    """A statistic after a map."""

    _binding = PRODUCT

    def __init__(self, outer: Statistic, mapping: Map) -> None:
        outer._require(mapping.codomain)
        self.outer, self.mapping, self.on = outer, mapping, mapping.families
        self.name = f"{outer._term(PRODUCT)} @ {mapping._term(PRODUCT)}"
        self.__doc__ = None
        self._nest(outer, mapping)

    def _parts(self) -> tuple[object, ...]:
        return self.outer, self.mapping

    @cached_property
    def set_valued(self) -> bool:
        return self.outer.set_valued

    @property
    def has_fast_form(self) -> bool:
        return self.outer.has_fast_form and self.mapping.has_fast_form

    def evaluate(self, word: Any) -> Any:
        return self(word)

    def _value(self, word: Word) -> Value:
        return self.outer._value(self.mapping._forward(word))

    def _values(self, block: Block) -> Array:
        return block.image(self.mapping).values(self.outer)


class Named(Statistic):
    """Another statistic under a name."""

    def __init__(self, meaning: Statistic, name: str, definition: str | None, source: str | None) -> None:
        self.meaning, self.name, self.source, self.on = meaning, name, source, meaning.families
        self.__doc__ = definition or f"{meaning}."
        self.set_valued = meaning.set_valued
        self._nest(meaning)

    def _operands(self) -> tuple[Entry, ...]:
        return (self.meaning,)

    @property
    def has_fast_form(self) -> bool:
        return self.meaning.has_fast_form

    def evaluate(self, word: Any) -> Any:
        return self(word)

    def _value(self, word: Word) -> Value:
        return self.meaning._value(word)

    def _values(self, block: Block) -> Array:
        return block.values(self.meaning)


def summary_of(statistic: Statistic) -> tuple[type, Statistic] | None:
    """If the statistic is the size or the sum of a set: which of the two, and that set."""
    while isinstance(statistic, Named):
        statistic = statistic.meaning
    return (type(statistic), statistic.operands[0]) if isinstance(statistic, Size | Sum) else None


def combine(symbol: str, left: object, right: object) -> Statistic:
    """`left symbol right`, for statistics, their names, integers or sets."""
    from permstat.algebra.resolving import as_operand  # reading text needs these operators

    return Binary(symbol, as_operand(left), as_operand(right))


def negate(operand: Statistic) -> Statistic:
    """`-operand`."""
    if isinstance(operand, Constant) and isinstance(operand.value, int):
        return Constant(-operand.value)
    return Negative(operand)


def compose(outer: Statistic, mapping: object) -> Statistic:
    """`outer @ mapping`, with the maps gathered so that brackets make no difference."""
    from permstat.algebra.resolving import as_map

    inner = as_map(mapping)
    return Composed(outer.outer, outer.mapping @ inner) if isinstance(outer, Composed) else Composed(outer, inner)

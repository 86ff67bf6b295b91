"""The statistic: a function from words to integers, or to sets of integers."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from copy import copy
from functools import cached_property
from itertools import islice
from typing import Any, ClassVar, TypeVar, cast

import numpy as np

from permstat.algebra.block import Block
from permstat.algebra.columns import Column, truths
from permstat.algebra.entry import Entry
from permstat.algebra.values import (
    TOP_MEMBER,
    Value,
    as_value,
    bounds,
    from_integers,
    from_sets,
    from_truths,
    from_values,
    is_masks,
    shown,
    value_at,
)
from permstat.errors import FunctionError, InputError
from permstat.families import Family, Word
from permstat.families.family import is_whole, whole_families
from permstat.families.rows import Array
from permstat.reading.integers import integer, spelled

Form = TypeVar("Form", bound=Callable[..., Any])


def _operators() -> Any:
    from permstat.algebra import operators  # they are subclasses of Statistic

    return operators


def _binary(
    symbol: str,
) -> tuple[Callable[[Statistic, Any], Statistic], Callable[[Statistic, Any], Statistic]]:
    return (
        lambda self, other: _operators().combine(symbol, self, other),
        lambda self, other: _operators().combine(symbol, other, self),
    )


def kind(set_valued: bool) -> str:
    """The kind of value, for a message."""
    return "a set" if set_valued else "an integer"


class Statistic(Entry):
    """A subclass sets `name` and `on`, and defines `evaluate(word)`; it may also define `fast(w)`.

    Integer statistics combine by `+ - * // %`, set-valued ones by `& | ^ -`, and `f @ m` is f after the map m.
    """

    _relying: ClassVar[dict[str, tuple[str, ...]]] = {"evaluate": ("fast", "source")}

    fast: Any = None
    """Takes `Columns`. Returns a column of integers or, for sets, a dict from each member to its truth."""

    def evaluate(self, word: Any) -> Any:
        """The plain definition: an int or a set of ints."""
        raise InputError(f"{type(self).__name__} must define evaluate(self, word)")

    def fast_form(self, form: Form) -> Form:
        """Decorate a function of `Columns` to make it this statistic's fast form."""
        if self._operands() or not self.spot_check:
            raise InputError(f"{self} is built in or built from others, and takes no new fast form")
        self.fast = form
        return form

    @property
    def has_fast_form(self) -> bool:
        """Whether sweeps take it a block at a time."""
        return self.fast is not None

    @cached_property
    def set_valued(self) -> bool:
        """Whether the values are sets. The first word that it can be evaluated on decides."""
        homes = whole_families() if type(self.families[0]) is Family else self.families
        failure = None
        for family in homes:
            for n in range(1, 21 if is_whole(family) else 9) if family.n is None else [family.n]:
                for word in islice(family.of_size(n), 1):
                    try:
                        return isinstance(self._checked(self._call(self.evaluate, word), word), frozenset)
                    except (FunctionError, InputError) as error:
                        failure = failure or error
        if failure and not self.name[:1].isalpha():
            raise failure
        return self.name[:1].isupper()

    def __call__(self, word: object) -> Any:
        return self._value(self._element(word))

    def _checked(self, result: object, word: Word) -> Value:
        try:
            return as_value(result)
        except InputError as error:
            raise InputError(f"{self} gave a bad value on {spelled(word)}: {error}") from None

    def _of_kind(self, result: object, word: Word) -> Value:
        value = self._checked(result, word)
        if isinstance(value, frozenset) != vars(self).setdefault("set_valued", isinstance(value, frozenset)):
            raise InputError(
                f"{self} gave {kind(not self.set_valued)}, {shown(value)}, on {spelled(word)}, "
                f"but gives {kind(self.set_valued)} on other words"
            )
        return value

    def _value(self, word: Word) -> Value:
        """The plain definition on a member of the domain."""
        return self._of_kind(self._call(self.evaluate, word), word)

    def _values(self, block: Block) -> Array:
        """The values on a block. Ask the block for them, as it remembers."""
        values = self._fast_values(block) if block.fast and self.has_fast_form else None
        if values is None:
            return self._plain_values(block)
        for index in block.sample() if self.spot_check else ():
            word = block.word(index)
            if (plain := self._value(word)) != (fast := value_at(values, index)):
                raise self._disagrees(word, shown(fast), shown(plain))
        return values

    def _fast_values(self, block: Block) -> Array | None:
        values: Array = self._call_fast(self.fast, _as_sets if self.set_valued else _as_integers, block)
        return values

    def _plain_values(self, block: Block) -> Array:
        if not self.set_valued:
            results = self._call_each(self.evaluate, block)
            if set(map(type, results)) <= {int, bool}:
                return from_integers(results)
            return from_integers([self._of_kind(*pair) for pair in zip(results, block.words())])  # type: ignore[misc]
        evaluate = self.evaluate
        shared = dict[frozenset[Any], frozenset[Any]]().setdefault

        def frozen(word: Word) -> object:
            # Equal sets become one object at once: thousands of live sets would keep the collector busy.
            result = evaluate(word)
            if type(result) is set or type(result) is frozenset:
                result = frozenset(result)
                return shared(result, result)
            return copy(result)

        results = self._call_each(frozen, block)
        if set(map(type, results)) == {frozenset} and all(type(x) is int for each in set(results) for x in each):
            return from_sets(results)
        return from_values([self._of_kind(*pair) for pair in zip(results, block.words())], True)

    __add__, __radd__ = _binary("+")
    __sub__, __rsub__ = _binary("-")
    __mul__, __rmul__ = _binary("*")
    __floordiv__, __rfloordiv__ = _binary("//")
    __mod__, __rmod__ = _binary("%")
    __and__, __rand__ = _binary("&")
    __or__, __ror__ = _binary("|")
    __xor__, __rxor__ = _binary("^")

    def __neg__(self) -> Statistic:
        return cast(Statistic, _operators().negate(self))

    def __matmul__(self, mapping: Any) -> Statistic:
        return cast(Statistic, _operators().compose(self, mapping))

    def cardinality(self) -> Statistic:
        """The number of members: `len(S)` in text."""
        return cast(Statistic, _operators().Size(self))

    def sum(self) -> Statistic:
        """The sum of the members: `sum(S)` in text."""
        return cast(Statistic, _operators().Sum(self))

    def shift(self, by: int) -> Statistic:
        """Each member plus `by`: `shift(S, by)` in text."""
        return cast(Statistic, _operators().Shift(self, by))

    def letters(self) -> Statistic:
        """The entries that stand at these positions: `letters(S)` in text."""
        return cast(Statistic, _operators().Letters(self))

    def named(self, name: str, definition: str | None = None, source: str | None = None) -> Statistic:
        """The same statistic under a name, ready to be registered."""
        return cast(Statistic, _operators().Named(self, name, definition, source))

    @cached_property
    def _lower_case(self) -> Statistic:
        return self.cardinality().named(self.name.lower(), f"The size of {self}.")


def _as_integers(result: Any, block: Block) -> Array:
    array = result.array if isinstance(result, Column) else np.asarray(result)
    array = np.broadcast_to(array, block.size) if array.shape != (block.size,) else array
    if array.dtype.kind == "i":
        return array
    if array.dtype == bool:
        return array.view(np.int8)
    if array.dtype.kind == "u" and array.itemsize < 8:
        return array.astype(f"i{2 * array.itemsize}")
    return from_integers([integer(x, "a value") for x in array.tolist()])


def _as_sets(result: Any, block: Block) -> Array:
    if isinstance(result, Mapping):
        return from_truths({integer(x, "a member"): truths(holds) for x, holds in result.items()}, block.size)
    masks = np.asarray(result)
    if is_masks(masks) and masks.shape == (block.size,) and not bounds(masks)[1] >> (TOP_MEMBER + 1):
        return masks
    raise InputError(f"for sets it returns a dict from members to truths, or masks of members up to {TOP_MEMBER}")

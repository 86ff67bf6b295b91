"""Maps between families, and codes among them."""

from __future__ import annotations

import math
import weakref
from collections.abc import Callable, Iterator
from copy import copy
from functools import cached_property
from itertools import chain
from typing import Any, ClassVar, TypeVar

import numpy as np

from permstat.algebra.block import Block
from permstat.algebra.columns import Column
from permstat.algebra.entry import ATOM, Entry
from permstat.errors import ImageError, InputError, LimitError, NoInverseError
from permstat.families import Family, Permutations, SubexcedantSequences, Word, as_family
from permstat.families.family import is_whole, kind_of, listing_of, widest
from permstat.families.foreign import listed
from permstat.families.rows import Array, to_rows
from permstat.reading.integers import integer, spelled

Form = TypeVar("Form", bound=Callable[..., Any])

MAX_INVERTED = math.factorial(9)
"""Words of one size on which a map with no inverse of its own is tabulated."""

_preimages: dict[int, dict[int, dict[tuple[int, ...], tuple[int, ...]]]] = {}


class Map(Entry):
    """A map that keeps the length of words.

    A subclass sets `name`, `on` and (if it differs) `to`, and defines `apply(word)`. It may also define
    `invert(word)`, and the fast forms `fast_apply(w)` and `fast_invert(w)`, which return a list of n columns.
    `f @ g` is f after g, and `~f` the inverse.
    """

    _relying: ClassVar[dict[str, tuple[str, ...]]] = {
        "apply": ("invert", "fast_apply", "fast_invert", "source"),
        "invert": ("fast_invert",),
    }

    to: Any = None
    """The family of the images; by default the widest one around `on`."""
    fast_apply: Any = None
    fast_invert: Any = None

    def apply(self, word: Any) -> Any:
        """The plain definition: any sequence of ints."""
        raise InputError(f"{type(self).__name__} must define {next(iter(self._relying))}(self, word)")

    def invert(self, word: Any) -> Any:
        """The word with this image. Unless a subclass says how, it is looked up in a table, for n <= 9."""
        image = self.codomain(word)
        if id(self) not in _preimages:
            weakref.finalize(self, _preimages.pop, id(self), None)
        tables = _preimages.setdefault(id(self), {})
        found = tables.get(len(image), {}).get(tuple(image))
        if found is None or self._forward(self.domain(found)) != image:  # the map may have changed since
            tables[len(image)] = self._tabulated(len(image))
            found = tables[len(image)].get(tuple(image))
        if found is None:
            raise NoInverseError(f"{self} has no inverse: it sends no word to {spelled(image)}")
        return self.domain(found)

    def _tabulated(self, n: int) -> dict[tuple[int, ...], tuple[int, ...]]:
        family = self.domain.of_size(n)
        if listing_of(family).extent(MAX_INVERTED) > MAX_INVERTED:
            raise LimitError(f"inverting {self} at n = {n} takes too large a table: define its {self._hooks()[1]}")
        table: dict[tuple[int, ...], tuple[int, ...]] = {}
        for word in family:
            image = tuple(self._forward(word))
            if (other := table.setdefault(image, tuple(word))) != word:
                raise NoInverseError(
                    f"{self} has no inverse: it sends both {spelled(other)} and {word} to {spelled(image)}"
                )
        return table

    @property
    def domain(self) -> Family:
        """The family that it is defined on."""
        if len(self.families) != 1 or type(self.families[0]) is Family:
            raise InputError(f"a map is defined on one family, but {self} is on {self._domain()}")
        return self.families[0]

    @cached_property
    def codomain(self) -> Family:
        """The family that it maps into."""
        return widest(self.domain) if self.to is None else as_family(self.to)

    def _hooks(self) -> list[str]:
        """The names of the forward and the backward method."""
        return list(self._relying)

    def _method(self, backward: bool, prefix: str = "") -> Any:
        return getattr(self, prefix + self._hooks()[backward])

    @property
    def has_fast_form(self) -> bool:
        """Whether sweeps take it a block at a time."""
        return self._is_fast(False)

    def _is_fast(self, backward: bool) -> bool:
        return self._method(backward, "fast_") is not None

    def _define(self, backward: bool, prefix: str, form: Form) -> Form:
        if self._operands() or not self.spot_check:
            raise InputError(f"{self} is built in or built from others, and cannot be changed")
        setattr(self, prefix + self._hooks()[backward], form)
        return form

    def inverse_form(self, form: Form) -> Form:
        """Decorate a function of one word to make it this map's inverse."""
        return self._define(True, "", form)

    def fast_form(self, form: Form) -> Form:
        """Decorate a function of `Columns` to make it this map's fast form."""
        return self._define(False, "fast_", form)

    def fast_inverse_form(self, form: Form) -> Form:
        """Decorate a function of `Columns` to make it the fast form of this map's inverse."""
        return self._define(True, "fast_", form)

    def __call__(self, word: object) -> Any:
        return self._forward(self._element(word))

    def _landed(self, result: object, word: Word, backward: bool) -> Word:
        """What the plain form returned for `word`, as a member of the family that it should be in."""
        family, name = (self.domain, f"~{self}") if backward else (self.codomain, str(self))
        if type(result) is family.Element and is_whole(family) and len(result) == len(word):
            return result
        try:
            items = kind_of(family).foreign(result) or listed(result)
            entries = [integer(x, f"the entry at position {i}") for i, x in enumerate(items, 1)]
        except InputError as error:
            raise InputError(f"{name} gave a bad image for {spelled(word)}: {error}") from None
        except Exception as error:  # a generator's body runs only now
            raise self._raised(error, word) from error
        if len(entries) != len(word):
            raise InputError(
                f"{name} gave {spelled(entries)}, of length {len(entries)}, for {spelled(word)}, of length {len(word)}"
            )
        try:
            image: Word = family(entries)
        except InputError as error:
            reason = str(error).partition(";")[0]
            raise ImageError(
                f"{name} sends {spelled(word)} outside its family: {reason}", self, tuple(word), tuple(entries)
            ) from None
        return image

    def _forward(self, word: Word) -> Word:
        """The plain definition on a member of the domain."""
        return self._landed(self._call(self._method(False), word), word, False)

    def _backward(self, word: Word) -> Word:
        """The plain inverse on a member of the codomain, checked by applying the map to it."""
        method = self._method(True)
        if getattr(method, "__func__", None) in (Map.invert, PermutationCode.decode):
            tabulated: Word = Map.invert(self, word)
            return tabulated
        found = self._landed(self._call(method, word), word, True)
        if self.spot_check and (back := self._forward(found)) != word:
            raise InputError(
                f"the {self._hooks()[1]} of {self} is wrong: it gives {spelled(found)} for {spelled(word)}, "
                f"but {self} sends that to {spelled(back)}"
            )
        return found

    def _image(self, block: Block) -> Block:
        """The images of a block. Ask the block for them, as it remembers."""
        return self._moved(block, False)

    def _moved(self, block: Block, backward: bool) -> Block:
        family = self.domain if backward else self.codomain
        plain = self._backward if backward else self._forward
        if not (block.fast and is_whole(family) and self._is_fast(backward)):
            rows = to_rows(list(map(plain, block.words())), block.n) if backward else self._plain_rows(block)
            return Block(rows, family, first=block.first)
        rows = self._call_fast(self._method(backward, "fast_"), _as_rows, block)
        strays = np.flatnonzero(~kind_of(family).listing(block.n).valid(rows))[:1].tolist()
        for index in [*strays, *(block.sample() if self.spot_check else ())]:
            word, fast = block.word(index), rows[:, index].tolist()
            if (image := plain(word)) != fast:
                raise (~self if backward else self)._disagrees(word, spelled(fast), spelled(image))
        return Block(rows.astype(np.int8, copy=False), family, first=block.first)

    def _plain_rows(self, block: Block) -> Array:
        method, family = self._method(False), self.codomain

        def kept(word: Word) -> object:
            result = method(word)
            if type(result) is list or isinstance(result, Iterator):  # the function may reuse its buffer
                return tuple(result)
            if isinstance(result, np.ndarray) and result.ndim == 1:
                return tuple(result.tolist())
            return result if isinstance(result, tuple | Word) else copy(result)

        results = self._call_each(kept, block)
        if (
            block.fast
            and is_whole(family)
            and set(map(type, results)) <= {tuple, family.Element}
            and set(map(len, results)) == {block.n}
            and set(map(type, chain.from_iterable(results))) == {int}
        ):
            rows = to_rows(results, block.n)
            if rows.dtype == np.int8 and kind_of(family).listing(block.n).valid(rows).all():
                return rows
        return to_rows([self._landed(*pair, False) for pair in zip(results, block.words())], block.n)

    def __matmul__(self, other: Any) -> Any:
        from permstat.algebra.compositions import composition, factors_of  # these modules build on this one
        from permstat.algebra.resolving import as_map

        return composition([*factors_of(self), *factors_of(as_map(other))])

    def __invert__(self) -> Any:
        return self._inverse

    @cached_property
    def _inverse(self) -> Map:
        from permstat.algebra.compositions import inverse

        return inverse(self)

    def named(self, name: str, definition: str | None = None, source: str | None = None) -> Any:
        """The same map under a name, ready to be registered."""
        from permstat.algebra.compositions import composition, factors_of

        named = composition(factors_of(self))
        named.name, named.source, named._binding = name, source, ATOM
        named.__doc__ = definition or f"{self}."
        return named


class PermutationCode(Map):
    """A map from permutations to subexcedant sequences, meant to be a bijection.

    A subclass sets `name` and defines `encode(pi)`, which returns any sequence of ints. It may also define
    `decode(s)`, and the fast forms `fast_encode(w)` and `fast_decode(w)`, which return a list of n columns.
    """

    _relying: ClassVar[dict[str, tuple[str, ...]]] = {
        "encode": ("decode", "fast_encode", "fast_decode", "source"),
        "decode": ("fast_decode",),
    }

    _bypassed = ("__call__", "apply")

    on = Permutations
    to = SubexcedantSequences
    fast_encode: Any = None
    fast_decode: Any = None

    def encode(self, pi: Any) -> Any:
        """The code of a permutation."""
        return Map.apply(self, pi)

    def decode(self, s: Any) -> Any:
        """The permutation with this code. Unless a subclass says how, it is looked up in a table, for n <= 9."""
        return Map.invert(self, s)

    def apply(self, word: Any) -> Any:
        return self.encode(word)

    def invert(self, word: Any) -> Any:
        return self.decode(word)


def _as_rows(result: Any, block: Block) -> Array:
    if not isinstance(result, np.ndarray):
        columns = (np.asarray(x.array if isinstance(x, Column) else x) for x in result)
        result = np.array([np.broadcast_to(column, block.size) for column in columns])
    if result.shape != block.rows.shape or result.dtype.kind not in "iub":
        raise InputError(f"it must return {block.n} columns of small integers")
    rows: Array = result if result.dtype.kind == "i" else result.astype(np.int64)
    return rows

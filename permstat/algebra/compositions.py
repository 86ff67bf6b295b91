"""Maps built from others: compositions and inverses."""

from __future__ import annotations

from functools import reduce
from itertools import pairwise
from typing import Any

from permstat.algebra.block import Block
from permstat.algebra.entry import ATOM, PRODUCT, UNARY, Compound, Entry
from permstat.algebra.maps import Map, PermutationCode
from permstat.families import Family, Word
from permstat.families.permutations import Permutations
from permstat.families.sequences import SubexcedantSequences


def _is_code(domain: Family, codomain: Family) -> bool:
    return isinstance(domain, Permutations) and isinstance(codomain, SubexcedantSequences)


class _Derived(Compound, Map):
    """A map whose four forms come from other maps."""

    def apply(self, word: Any) -> Any:
        return self(word)

    def invert(self, word: Any) -> Any:
        return self._backward(self.codomain(word))

    def _term(self, binding: int = 0) -> str:
        return Entry._term(self) if self._binding == ATOM else super()._term(binding)


class Composition(_Derived):
    """Maps applied one after another, the last factor first."""

    _binding = PRODUCT

    def __init__(self, factors: list[Map]) -> None:
        for outer, inner in pairwise(factors):
            outer._require(inner.codomain)
        self.factors, self.on, self.to = tuple(factors), factors[-1].domain, factors[0].codomain
        self.name = " @ ".join(factor._term(UNARY) for factor in factors)
        self.__doc__ = None
        self._nest(*factors)

    def _parts(self) -> tuple[object, ...]:
        return self.name, *self.factors

    def _is_fast(self, backward: bool) -> bool:
        return all(factor._is_fast(backward) for factor in self.factors)

    def _forward(self, word: Word) -> Word:
        return reduce(lambda image, factor: factor._forward(image), reversed(self.factors), word)

    def _backward(self, word: Word) -> Word:
        return reduce(lambda image, factor: (~factor)(image), self.factors, word)

    def _moved(self, block: Block, backward: bool) -> Block:
        for factor in [~factor for factor in self.factors] if backward else reversed(self.factors):
            factor._require(block.family)
            block = block.image(factor)
        return block


class Inverse(_Derived):
    """The inverse of a map."""

    _binding = UNARY

    def __init__(self, mapping: Map) -> None:
        self._inverse, self.on, self.to = mapping, mapping.codomain, mapping.domain
        self.name = f"~{mapping._term(UNARY)}"
        self.__doc__ = None
        self._nest(mapping)

    def _parts(self) -> tuple[object, ...]:
        return (self._inverse,)

    def _is_fast(self, backward: bool) -> bool:
        return self._inverse._is_fast(not backward)

    def _forward(self, word: Word) -> Word:
        return self._inverse._backward(word)

    def _backward(self, word: Word) -> Word:
        return self._inverse._forward(word)

    def _moved(self, block: Block, backward: bool) -> Block:
        return self._inverse._moved(block, not backward)


class _DerivedCode(_Derived, PermutationCode):
    encode, decode = _Derived.apply, _Derived.invert  # type: ignore[assignment]


class _ComposedCode(Composition, _DerivedCode):
    pass


class _InverseCode(Inverse, _DerivedCode):
    pass


def factors_of(mapping: Map) -> list[Map]:
    """The factors of a composition that has no name of its own; or else just the map."""
    return list(mapping.factors) if isinstance(mapping, Composition) and mapping._binding == PRODUCT else [mapping]


def composition(factors: list[Map]) -> Composition:
    """The composition of one map or more; a code, if it leads from permutations to sequences."""
    return (_ComposedCode if _is_code(factors[-1].domain, factors[0].codomain) else Composition)(factors)


def inverse(mapping: Map) -> Inverse:
    """The inverse of a map; a code, if it leads from permutations to sequences."""
    return (_InverseCode if _is_code(mapping.codomain, mapping.domain) else Inverse)(mapping)

"""Maps between families, codes among them, and the maps built from others: compositions and inverses."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial, reduce
from itertools import pairwise
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeVar, cast

import permstat.above as above
from permstat.algebra.entry import (
    ATOM,
    PRODUCT,
    UNARY,
    Compound,
    Entry,
    call,
    domain_phrase,
    failed,
    in_domain,
    on_any_words,
    require,
    term,
)
from permstat.algebra.inverting import looked_up
from permstat.errors import ImageError, InputError
from permstat.families import Family, FamilyLike, Permutations, SubexcedantSequence, SubexcedantSequences, Word
from permstat.families.foreign import listed
from permstat.families.kind import as_entries
from permstat.families.narrowing import is_whole, widest
from permstat.families.parent import kind_of
from permstat.reading.integers import spelled

Form = TypeVar("Form", bound=Callable[..., object])


Symmetry = Literal["identity", "inverse", "reverse", "complement"]
"""A complement puts the k-th largest letter that could stand at a position in place of the k-th smallest."""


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

    to: FamilyLike | None = None
    """The family of the images; by default the widest one around `on`."""
    fast_apply: Any = None
    fast_invert: Any = None

    def apply(self, word: Any) -> Iterable[int]:
        """The plain definition: any sequence of ints."""
        raise InputError(f"{type(self).__name__} must define {_hooks(self)[0]}(self, word)")

    def invert(self, word: Any) -> Iterable[int]:
        """The word with this image. Unless a subclass says how, it is looked up in a table, for n <= 9."""
        return looked_up(
            self, partial(image_of, self), self.domain, self.codomain(word), _hooks(self)[1], above.BLOCK_TESTS
        )

    @property
    def domain(self) -> Family:
        """The family that it is defined on."""
        if len(self.families) != 1 or on_any_words(self):
            raise InputError(f"a map is defined on one family, but {self} is on {domain_phrase(self)}")
        return self.families[0]

    @cached_property
    def codomain(self) -> Family:
        """The family that it maps into."""
        return widest(self.domain) if self.to is None else above.as_family(self.to)

    def inverse_form(self, form: Form) -> Form:
        """Decorate a function of one word to make it this map's inverse."""
        return _define(self, _hooks(self)[1], form)

    def fast_form(self, form: Form) -> Form:
        """Decorate a function of `Columns` to make it this map's fast form."""
        return _define(self, f"fast_{_hooks(self)[0]}", form)

    def fast_inverse_form(self, form: Form) -> Form:
        """Decorate a function of `Columns` to make it the fast form of this map's inverse."""
        return _define(self, f"fast_{_hooks(self)[1]}", form)

    def __call__(self, word: object) -> Word:
        return image_of(self, in_domain(self, word))

    def __matmul__(self, other: MapLike) -> Map:
        return composition([*_factors(self), *_factors(above.as_map(other))])

    def __invert__(self) -> Map:
        return self._inverse

    @cached_property
    def _inverse(self) -> Map:
        return (_InverseCode if _is_code(self.codomain, self.domain) else Inverse)(self)

    def named(self, name: str, definition: str | None = None, source: str | None = None) -> Map:
        """The same map under a name, ready to be registered."""
        return composition(_factors(self), name, definition or f"{self}.", source)


MapLike = Map | str | Callable[..., object]
"""A map, its class, text, or a bare function, which counts as a code."""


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

    def encode(self, pi: Any) -> Iterable[int]:
        """The code of a permutation."""
        return Map.apply(self, pi)

    def decode(self, s: Any) -> Iterable[int]:
        """The permutation with this code. Unless a subclass says how, it is looked up in a table, for n <= 9."""
        return Map.invert(self, s)

    def apply(self, word: Any) -> Iterable[int]:
        return self.encode(word)

    def invert(self, word: Any) -> Iterable[int]:
        return self.decode(word)

    if TYPE_CHECKING:

        def __call__(self, word: object) -> SubexcedantSequence: ...


class DerivedMap(Compound, Map):
    """A map built from others."""

    at: Callable[[Word], Word]
    """The image of a member of the domain."""

    def apply(self, word: object) -> Word:
        return self(word)

    def invert(self, word: object) -> Word:
        return image_of(~self, self.codomain(word))


class Composition(DerivedMap):
    """Maps applied one after another, the last factor first."""

    _binding = PRODUCT

    def __init__(self, factors: Sequence[Map], name: str | None, definition: str | None, source: str | None) -> None:
        for outer, inner in pairwise(factors):
            require(outer, inner.codomain)
        self.factors, self.to, self.source = tuple(factors), factors[0].codomain, source
        if name is None:
            name = " @ ".join(term(factor, UNARY) for factor in factors)
        else:
            self._binding = ATOM
        super().__init__(name, factors[-1].domain, definition)

    @property
    def children(self) -> tuple[Map, ...]:
        return self.factors

    @property
    def is_named(self) -> bool:
        return self._binding == ATOM

    def at(self, word: Word) -> Word:
        return reduce(lambda image, step: image_of(step, image), steps_of(self), word)


class Inverse(DerivedMap):
    """The inverse of a map."""

    _binding = UNARY

    def __init__(self, mapping: Map) -> None:
        self._inverse, self.to = mapping, mapping.domain
        super().__init__(f"~{term(mapping, UNARY)}", mapping.codomain)

    @property
    def children(self) -> tuple[Map]:
        return (~self,)

    def at(self, word: Word) -> Word:
        if steps := steps_of(self):
            return reduce(lambda image, step: step(image), steps, word)
        mapping, method = ~self, hook(self)
        if getattr(method, "__func__", None) in (Map.invert, PermutationCode.decode):
            return cast(Word, Map.invert(mapping, word))
        found = landed(self, call(mapping, method, word), word)
        if mapping.spot_check and (back := image_of(mapping, found)) != word:
            raise InputError(
                f"the {_hooks(mapping)[1]} of {mapping} is wrong: it gives {spelled(found)} for {spelled(word)}, "
                f"but {mapping} sends that to {spelled(back)}"
            )
        return found


class _DerivedCode(DerivedMap, PermutationCode):
    encode, decode = DerivedMap.apply, DerivedMap.invert  # type: ignore[assignment]


class _ComposedCode(Composition, _DerivedCode):
    pass


class _InverseCode(Inverse, _DerivedCode):
    pass


def _is_code(domain: Family, codomain: Family) -> bool:
    return isinstance(domain, PermutationCode.on) and isinstance(codomain, PermutationCode.to)


def _factors(mapping: Map) -> Sequence[Map]:
    return mapping.factors if isinstance(mapping, Composition) and not mapping.is_named else [mapping]


def composition(
    factors: Sequence[Map], name: str | None = None, definition: str | None = None, source: str | None = None
) -> Composition:
    """The composition of one map or more; a code, if it leads from permutations to sequences."""
    cls = _ComposedCode if _is_code(factors[-1].domain, factors[0].codomain) else Composition
    return cls(factors, name, definition, source)


def steps_of(mapping: Map) -> Sequence[Map]:
    """What a composition, or the inverse of one, applies in turn. Any other map has no steps, and has hooks."""
    if isinstance(mapping, Composition):
        return mapping.factors[::-1]
    return [~step for step in steps_of(~mapping)[::-1]] if isinstance(mapping, Inverse) else ()


def owner_of(mapping: Map) -> Map:
    """The map whose methods define this one: itself, or the map that it inverts."""
    return ~mapping if isinstance(mapping, Inverse) else mapping


def declare_symmetry(mapping: Map, symmetry: Symmetry) -> None:
    """Say that a map with no steps only changes the way in which a word is read."""
    vars(mapping)["_symmetry"] = symmetry


def symmetry_of(mapping: Map) -> Symmetry | None:
    """What has been declared of a map with no steps. Each symmetry is its own inverse."""
    return vars(owner_of(mapping)).get("_symmetry")


def _hooks(mapping: Map) -> tuple[str, str]:
    return ("encode", "decode") if isinstance(mapping, PermutationCode) else ("apply", "invert")


def hook(mapping: Map, prefix: str = "") -> Any:
    """The method that defines a map with no steps. With the prefix "fast_", its fast form or None."""
    owner = owner_of(mapping)
    return getattr(owner, prefix + _hooks(owner)[owner is not mapping])


def _define(mapping: Map, name: str, form: Form) -> Form:
    if isinstance(mapping, Compound) or not mapping.spot_check:
        raise InputError(f"{mapping} is built in or built from others, and cannot be changed")
    setattr(mapping, name, form)
    return form


def image_of(mapping: Map, word: Word) -> Word:
    """The plain definition on a member of the domain."""
    if isinstance(mapping, DerivedMap):
        return mapping.at(word)
    return landed(mapping, call(mapping, hook(mapping), word), word)


def landed(mapping: Map, result: object, word: Word) -> Word:
    """What the map's hook returned for `word`, as a member of the codomain."""
    family = mapping.codomain
    if type(result) is family.Element and is_whole(family) and len(result) == len(word):
        return result
    try:
        entries = as_entries(kind_of(family).foreign(result) or listed(result))
    except InputError as error:
        raise InputError(f"{mapping} gave a bad image for {spelled(word)}: {error}") from None
    except Exception as error:  # a generator's body runs only now
        raise failed(owner_of(mapping), error, word) from error
    if len(entries) != len(word):
        raise InputError(
            f"{mapping} gave {spelled(entries)}, of length {len(entries)}, for {spelled(word)}, of length {len(word)}"
        )
    try:
        return family(entries)
    except InputError as error:
        message = f"{mapping} sends {spelled(word)} outside its family: {str(error).partition(';')[0]}"
        raise ImageError(message, owner_of(mapping), tuple(word), tuple(entries)) from None

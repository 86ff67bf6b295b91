"""What statistics and maps have in common: a name, a source, a domain, and a place in a tree."""

from __future__ import annotations

import inspect
import json
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, ClassVar, SupportsIndex

import permstat.above as above
from permstat.errors import FunctionError, ImmutableError, InputError, LimitError, describe
from permstat.families import Family, FamilyLike, Permutation, Permutations, SubexcedantSequence, Word, Words
from permstat.families.family import whole_families
from permstat.families.kind import kind_of
from permstat.families.naming import phrase
from permstat.families.narrowing import includes, is_abstract, is_whole, widest
from permstat.families.parent import base_of
from permstat.families.word import adopter
from permstat.reading.integers import spelled
from permstat.reading.notations import is_dashed

MAX_DEPTH = 100
_WHOLE = Permutation, SubexcedantSequence
NO_WORD = ...
"""The default of a call's word."""

# How tightly each kind of expression binds, as in Python. Pickles hold these numbers.
OR, AND, NOT, COMPARISON, UNION, SYMMETRIC, INTERSECTION, SUM, PRODUCT, UNARY, ATOM = range(-4, 7)


class Entry:
    """A statistic or a map. Users subclass it, so what the package needs of one is a function, and no method."""

    name: str = ""
    source: str | None = None
    """Where it was published."""
    on: FamilyLike | Sequence[FamilyLike] = Permutations
    """The family that it is defined on, or several in a tuple."""
    spot_check: bool = True
    """Whether a fast form is compared with the plain one on a sample of each block."""

    _relying: ClassVar[dict[str, tuple[str, ...]]] = {}
    """For each defining method, those that are only right as long as it stays as it is."""
    _bypassed: ClassVar[tuple[str, ...]] = ("__call__",)
    """Methods that only lead to the defining one. A subclass that defines one in its place is taken to mean it."""

    def __init_subclass__(cls) -> None:
        if "_relying" in vars(cls):
            return
        root = next(parent for parent in cls.__mro__ if "_relying" in vars(parent))
        plain = next(iter(cls._relying))
        for method in cls._bypassed:
            if method in vars(cls) and plain not in vars(cls):
                if getattr(cls, plain) is not getattr(root, plain):
                    raise InputError(f"{cls.__name__} must override {plain}, since sweeps do not go through {method}")
                setattr(cls, plain, vars(cls)[method])
                delattr(cls, method)

        def level(attribute: str) -> int:
            return next(k for k, parent in enumerate(cls.__mro__) if attribute in vars(parent))

        for method, relying in cls._relying.items():
            for other in relying:
                if level(method) < level(other):
                    setattr(cls, other, getattr(root, other))
        if not cls.name or level(plain) < level("name"):
            cls.name = cls.__name__

    def __call__(self, word: object) -> object:
        raise NotImplementedError

    @property
    def definition(self) -> str:
        """The definition in words: the first paragraph of the docstring, on one line.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.stats.des.definition
        'The size of Des.'
        """
        return " ".join(inspect.cleandoc(self.__doc__ or "").split("\n\n")[0].split())

    @cached_property
    def families(self) -> tuple[Family, ...]:
        """The families on which it is defined, as a tuple. A plain ``Family`` there stands for words of any kind.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.stats.fix.families == (ps.Permutations(),)
        True
        """
        return tuple(map(above.as_family, self.on if isinstance(self.on, tuple | list) and self.on else [self.on]))

    @property
    def has_fast_form(self) -> bool:
        """Whether it can be computed on many words at once with NumPy, so that nothing has to be compiled.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.stats.inv.has_fast_form
        True
        >>> ps.statistic()(lambda pi: pi(1)).has_fast_form
        False
        """
        return above.has_fast_form(self)

    def __repr__(self) -> str:
        return self.name

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[object, ...]:
        return (above.built_in, (self.name,)) if above.is_built_in(self) else super().__reduce_ex__(protocol)


class Compound(Entry):
    """An inner node of a tree. Its name is its text, and it equals another that is built in the same way."""

    _relying: ClassVar[dict[str, tuple[str, ...]]] = {}
    _binding = ATOM

    def __init_subclass__(cls) -> None:
        pass

    def __init__(self, name: str, on: Family | Sequence[Family], definition: str | None = None) -> None:
        self.name, self.on, self.__doc__ = name, on, definition
        self._depth = 1 + max(map(depth_of, self.children), default=0)
        if self._depth > MAX_DEPTH:
            raise LimitError(f"an expression may nest {MAX_DEPTH} operations deep")

    @property
    def children(self) -> tuple[Entry, ...]:
        """The statistics and maps that it is built from."""
        raise NotImplementedError

    @property
    def is_named(self) -> bool:
        """Whether it has been given a name in place of its text."""
        return False

    def __setattr__(self, field: str, value: object) -> None:
        if field in vars(self) and field not in ("name", "source", "__doc__", "spot_check"):
            raise ImmutableError(f"{self} is built from others, and its {field} cannot be changed")
        super().__setattr__(field, value)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and (self.name, self.children) == (other.name, other.children)

    def __hash__(self) -> int:
        return hash(self.name)


class AtParameters:
    """A leaf that is another at some values of its parameters. Its name is its text, such as `rmaj(3)`."""

    name: str
    general: Entry
    parameters: dict[str, int]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AtParameters) and (self.general, self.name) == (other.general, other.name)

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[object, ...]:
        return above.at_parameters, (self.general, (), self.parameters)


def children_of(entry: Entry) -> tuple[Entry, ...]:
    """The entries that it is built from; none, for a leaf."""
    return entry.children if isinstance(entry, Compound) else ()


def depth_of(entry: Entry) -> int:
    """How many operations deep it nests."""
    return entry._depth if isinstance(entry, Compound) else 0  # noqa: SLF001


def is_built_on(entry: Entry, part: object) -> bool:
    """Whether `part` lies somewhere below it."""
    return any(child is part or is_built_on(child, part) for child in children_of(entry))


def term(entry: Entry, binding: int = OR) -> str:
    """Text that `parse` reads back, fit to stand beside an operator of this binding. Checkpoints store it."""
    if isinstance(entry, Compound) and not entry.is_named:
        return entry.name if entry._binding >= binding else f"({entry.name})"  # noqa: SLF001
    return (
        entry.name
        if entry.name.isidentifier() or isinstance(entry, AtParameters)
        else json.dumps(entry.name, ensure_ascii=False)
    )


def on_any_words(entry: Entry) -> bool:
    """Whether its domain is `Family` itself."""
    return type(base_of(entry.families[0])) is Family


def domain_phrase(entry: Entry) -> str:
    """Its families within a sentence."""
    return " and ".join(repr(family) if family.n is not None else phrase(family) for family in entry.families)


def covers(entry: Entry, family: Family) -> bool:
    """Whether it is defined on all of a family."""
    return any(includes(own, family) for own in entry.families)


def require(entry: Entry, family: Family) -> None:
    """Raise InputError unless it covers the family."""
    if not covers(entry, family):
        raise InputError(f"{entry} is defined on {domain_phrase(entry)}, not on {phrase(family)}")


def common_families(*entries: Entry) -> tuple[Family, ...]:
    """Where all the entries are defined."""
    candidates = dict.fromkeys(family for entry in entries for family in entry.families)
    shared = tuple(family for family in candidates if all(covers(entry, family) for entry in entries))
    if entries and not shared:
        domains = "; ".join(f"{e} is defined on {domain_phrase(e)}" for e in entries if not on_any_words(e))
        raise InputError(f"these share no family: {domains}")
    return shared or (Family(),)


def own_family(*entries: Entry) -> Family:
    """The first family on which all the entries are defined; if possible, one that can be listed."""
    return min(common_families(*entries), key=is_abstract)


def is_of_other_words(entry: Entry) -> bool:
    """Whether it is first of all about a kind of word other than permutations and subexcedant sequences."""
    return kind_of(entry.families[0]).is_grown


def _is_bare(word: Word) -> bool:
    """Whether it was made from its entries alone, so that it is of no kind in particular."""
    return type(word) is Word and is_abstract(adopter(word) or Words())


def _is_of_its_kind(word: Word, family: Family) -> bool:
    if type(word) in _WHOLE:
        return family.Element is type(word)
    if not kind_of(family).is_grown:
        return family.Element is type(word) and not kind_of(word.parent()).is_grown
    return includes(widest(family), word.parent())


def in_domain(entry: Entry, word: object) -> Word:
    """`word` as a member of the domain."""
    candidates: Sequence[Family] = entry.families
    if on_any_words(entry):
        if isinstance(word, Word):
            return word
        candidates = *whole_families(), Words()
    elif isinstance(word, Word) and not _is_bare(word):
        if not (candidates := [each for each in candidates if _is_of_its_kind(word, each)]):
            require(entry, word.parent())
        if type(word) not in _WHOLE and covers(entry, word.parent()):
            return word
    elif len(candidates) > 1:
        candidates = sorted(candidates, key=is_abstract)
    if len(candidates) > 1 and is_dashed(word):
        candidates = [each for each in candidates if not kind_of(each).is_grown] or candidates
    errors = []
    for family in candidates:
        try:
            return family(word)
        except InputError as error:
            errors.append(error)
    causes = "; ".join(dict.fromkeys(map(str, errors)))
    is_outside = any(not is_whole(family) and word in widest(family) for family in candidates)
    raise type(errors[0])(f"{entry} is defined on {domain_phrase(entry)}, but " * is_outside + causes)


def called_at(entry: Any, word: object, parameters: dict[str, int]) -> Any:
    """What calling it with keywords gives: the entry at those parameters, or its value there on a word."""
    if not parameters:
        raise TypeError(f"{entry}() needs a word")
    special = above.at_parameters(entry, (), parameters)
    return special if word is NO_WORD else special(word)


def failed(entry: Entry, error: Exception, word: Iterable[int]) -> FunctionError:
    """The error for an exception in a user's function."""
    return FunctionError(f"{entry} failed on {spelled(word)}: {describe(error)}")


def call(entry: Entry, function: Callable[[Word], object], word: Word) -> object:
    """What one of the entry's functions returns."""
    try:
        return function(word)
    except LimitError:
        raise
    except Exception as error:
        raise failed(entry, error, word) from error

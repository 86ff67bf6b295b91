"""What statistics and maps have in common: a name, a source, a domain, and care with users' functions."""

from __future__ import annotations

import inspect
import json
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, ClassVar, TypeVar

from permstat.algebra.block import Block
from permstat.algebra.columns import Columns, NotColumnwise
from permstat.errors import FastFormError, FunctionError, InputError, LimitError
from permstat.families import Family, Permutations, Word, as_family
from permstat.families.family import includes, phrase, whole_families
from permstat.reading.integers import spelled

T = TypeVar("T")

MAX_DEPTH = 100

# How tightly each kind of expression binds, as in Python.
UNION, SYMMETRIC, INTERSECTION, SUM, PRODUCT, UNARY, ATOM = range(7)


def describe(error: BaseException) -> str:
    """An exception on one line."""
    return " ".join(f"{type(error).__name__}: {error}".split()).rstrip(":")


def instance_of(cls: type[T]) -> T:
    """An instance of a user's class that was given in place of one."""
    try:
        return cls()
    except Exception as error:
        raise FunctionError(f"{cls.__name__}() failed, so pass an instance: {describe(error)}") from error


class Entry:
    """A statistic or a map."""

    name: str = ""
    source: str | None = None
    """Where it was published."""
    on: Any = Permutations
    """The family that it is defined on, or several in a tuple."""
    spot_check: bool = True
    """Whether a fast form is compared with the plain one on a sample of each block."""

    _relying: ClassVar[dict[str, tuple[str, ...]]] = {}
    """For each defining method, those that are only right as long as it stays as it is."""
    _bypassed: ClassVar[tuple[str, ...]] = ("__call__",)
    """Methods that only lead to the defining one. A subclass that defines one in its place is taken to mean it."""
    _binding = ATOM
    _depth = 0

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

    def __call__(self, word: object) -> Any:
        raise NotImplementedError

    @property
    def definition(self) -> str:
        """The first paragraph of the docstring, on one line."""
        return " ".join(inspect.cleandoc(self.__doc__ or "").split("\n\n")[0].split())

    @cached_property
    def families(self) -> tuple[Family, ...]:
        """The families that it is defined on. `Family` itself stands for any words."""
        return tuple(map(as_family, self.on if isinstance(self.on, tuple | list) and self.on else [self.on]))

    def _operands(self) -> tuple[Entry, ...]:
        """The entries that it is built from."""
        return ()

    def _uses(self, part: object) -> bool:
        return any(operand is part or operand._uses(part) for operand in self._operands())

    def _nest(self, *operands: Entry) -> None:
        self._depth = 1 + max((operand._depth for operand in operands), default=0)
        if self._depth > MAX_DEPTH:
            raise LimitError(f"an expression may nest {MAX_DEPTH} operations deep")

    def _term(self, binding: int = UNION) -> str:
        """Text that `parse` reads back, fit to stand beside an operator of this binding."""
        return self.name if self.name.isidentifier() else json.dumps(self.name, ensure_ascii=False)

    def __repr__(self) -> str:
        return self.name

    def __reduce_ex__(self, protocol: Any) -> Any:
        from permstat.algebra.registry import is_built_in, lookup  # registries hold entries

        return (lookup, (self.name,)) if is_built_in(self) else super().__reduce_ex__(protocol)

    def _domain(self) -> str:
        return " and ".join(repr(f) if f.n is not None else phrase(f) for f in self.families)

    def _covers(self, family: Family) -> bool:
        return any(includes(own, family) for own in self.families)

    def _require(self, family: Family) -> None:
        if not self._covers(family):
            raise InputError(f"{self} is defined on {self._domain()}, not on {phrase(family)}")

    def _element(self, word: object) -> Word:
        """`word` as a member of the domain."""
        homes = self.families
        if isinstance(word, Word):
            if type(homes[0]) is Family:
                return word
            homes = tuple(family for family in homes if family.Element is type(word))
            if not homes:
                self._require(word.parent())
        elif type(homes[0]) is Family:
            homes = whole_families()
        errors = []
        for family in homes:
            try:
                element: Word = family(word)
                return element
            except InputError as error:
                errors.append(error)
        raise type(errors[0])("; ".join(dict.fromkeys(map(str, errors))))

    def _raised(self, error: Exception, word: Iterable[int]) -> FunctionError:
        return FunctionError(f"{self} failed on {spelled(word)}: {describe(error)}")

    def _call(self, function: Callable[[Any], Any], word: Word) -> Any:
        try:
            return function(word)
        except LimitError:
            raise
        except Exception as error:
            raise self._raised(error, word) from error

    def _call_each(self, function: Callable[[Any], Any], block: Block) -> list[Any]:
        results: list[Any] = []
        try:
            results.extend(map(function, block.words()))
        except LimitError:
            raise
        except Exception as error:
            raise self._raised(error, block.word(len(results))) from error
        if len(results) < block.size:  # a StopIteration from the function looks like the end of the words
            stopped = StopIteration()
            raise self._raised(stopped, block.word(len(results))) from stopped
        return results

    def _call_fast(self, form: Callable[[Columns], Any], convert: Callable[[Any, Block], Any], block: Block) -> Any:
        try:
            return convert(form(Columns(block.rows)), block)
        except (Exception, NotColumnwise) as error:
            raise FastFormError(f"the fast form of {self} failed at n = {block.n}: {describe(error)}") from error

    def _disagrees(self, word: Word, fast: str, plain: str) -> FastFormError:
        return FastFormError(f"the fast form of {self} gives {fast} on {word}, but its definition gives {plain}")


class Compound(Entry):
    """An entry built by operators: its name is its text, and it equals another built in the same way."""

    _relying: ClassVar[dict[str, tuple[str, ...]]] = {}

    def __init_subclass__(cls) -> None:
        pass

    def _parts(self) -> tuple[object, ...]:
        raise NotImplementedError

    def _operands(self) -> tuple[Entry, ...]:
        return tuple(part for part in self._parts() if isinstance(part, Entry))

    def _term(self, binding: int = UNION) -> str:
        return self.name if self._binding >= binding else f"({self.name})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Compound) and (type(self), self._parts()) == (type(other), other._parts())

    def __hash__(self) -> int:
        return hash(self.name)

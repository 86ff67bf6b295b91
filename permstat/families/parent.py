"""What makes a family the one that it is: its class and its attributes. Equal ones give the same object, as in Sage.

`Family`, the public class, derives from `Parent`. The modules between the two take a `Parent`, so that `Family` can
import them.
"""

from __future__ import annotations

import inspect
from collections import OrderedDict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any, ClassVar, Generic, Protocol, cast

from typing_extensions import TypeVar

import permstat.above as above
from permstat.errors import InputError
from permstat.families.bases import read_basis
from permstat.families.kind import ANY_WORDS, Kind
from permstat.families.patterns import AnyPattern
from permstat.families.word import Word
from permstat.reading.integers import at_least
from permstat.shown import Shown

P = TypeVar("P", bound="Parent")
W = TypeVar("W", bound=Word, default=Word, covariant=True)

KEYED: dict[str, type[Any]] = {}
"""The classes that text can name."""
WIDEST: dict[Kind, type[Any]] = {}
"""For each kind of word, the class of all such words. That of `ANY_WORDS` is `Family` itself."""

_parents: dict[object, Parent] = {}


class Condition(Protocol):
    """What `where` asks of each member. The layers that know statistics supply it."""

    @property
    def statistic(self) -> above.Statistic:
        """It is not 0 on a member."""

    def holds(self, word: Word) -> bool:
        """By the plain definition."""

    def text(self, *, alone: bool) -> str:
        """As it is written after `where`: alone, or beside an `and`. Checkpoints store it."""


def unique(cls: type[P], state: dict[str, object], arguments: dict[str, object] | None) -> P:
    """The one parent of this class with these attributes."""
    parent = object.__new__(cls)
    vars(parent).update(state)
    parent._arguments = arguments
    with suppress(TypeError):  # a subclass with an unhashable attribute has no shared parents
        return cast(P, _parents.setdefault((cls, *sorted(state.items())), parent))
    return parent


def size_parameter(arguments: dict[str, object]) -> str | None:
    """Which of a subclass's arguments is n."""
    return next((name for name in ("n", "size", "length") if name in arguments), None)


class _Unique(type):
    """A parent is known by what its `__init__`, which may be a user's, has set. Only a metaclass sees that."""

    def __call__(cls: Any, *arguments: object, **options: object) -> Any:
        made, named = type.__call__(cls, *arguments, **options), None
        if cls.__init__ is not Parent.__init__:  # it may derive attributes from n, so each size must run it
            bound = inspect.signature(cls.__init__).bind(made, *arguments, **options)
            bound.apply_defaults()
            named = dict(list(bound.arguments.items())[1:])
        return unique(type(made), vars(made), named if named and size_parameter(named) else None)


class Parent(Shown, Generic[W], metaclass=_Unique):
    """The attributes of a family, and the methods by which a subclass says what its members are."""

    __slots__ = ("__dict__", "__weakref__", "_arguments")
    _arguments: dict[str, object] | None
    """What a subclass's own `__init__` was given. It is kept out of `vars`, which make a parent's identity."""
    _kind: ClassVar[Kind]

    Element: type[W] = Word  # type: ignore[assignment]
    key: ClassVar[str] = "word"
    """The short name of the widest family with these elements, as in `perm: des`."""

    n: int | None = None
    avoiding: tuple[AnyPattern, ...] = ()
    _narrowed_by: tuple[Condition, ...] = ()
    _narrowed_from: Parent | None = None
    """What `where` makes of a subclass's parent is of the whole class: the subclass's `cardinality` would be wrong."""

    def __init__(self, n: int | None = None, avoiding: object = None) -> None:
        self.n = None if n is None else at_least(0, n, "the size n")
        self.avoiding = () if avoiding is None else read_basis(avoiding, self._kind, self.key)

    def __init_subclass__(cls) -> None:
        if "key" in vars(cls) and not is_catalogued(cls):  # a user's key goes before the catalogue's
            KEYED.setdefault(cls.key, cls)
        if "_kind" in vars(cls):
            WIDEST.setdefault(cls._kind, cls)

    def admits(self, word: Any) -> bool:
        """Whether a word of the wider family belongs to this one."""
        return True

    def next_entries(self, prefix: Any) -> Iterable[int]:
        """The entries that may follow a prefix in a member of size `self.n`. Impossible ones are passed over."""
        return range(size_of(self) + 1)

    def of_size(self: P, n: int | None) -> P:
        """The same family at size n, or at all sizes if n is None."""
        n = None if n is None else at_least(0, n, "the size n")
        if n == self.n:
            return self
        if self._narrowed_from is not None:
            return unique(type(self), {**vars(self), "n": n, "_narrowed_from": self._narrowed_from.of_size(n)}, None)
        if n is None or not self._arguments:
            return unique(type(self), {**vars(self), "n": n}, self._arguments)
        signature = inspect.signature(partial(type(self).__init__, self))
        resized = OrderedDict({**self._arguments, str(size_parameter(self._arguments)): n})
        call = inspect.BoundArguments(signature, resized)
        return type(self)(*call.args, **call.kwargs)

    def __call__(self, word: object) -> W:
        raise NotImplementedError

    def __contains__(self, word: object) -> bool:
        raise NotImplementedError

    def __iter__(self) -> Iterator[W]:
        raise NotImplementedError


def kind_of(family: Parent) -> Kind:
    """What it shares with all the families of such elements."""
    return family._kind


def size_of(family: Parent) -> int:
    """Its n. InputError if it has all sizes."""
    if family.n is None:
        raise InputError(f"this needs one size, and {kind_of(family).noun} come in all: give n")
    return family.n


def defines(family: Parent, *methods: str) -> bool:
    """Whether a subclass has overridden one of these."""
    return any(getattr(type(family), method) is not getattr(WIDEST[ANY_WORDS], method) for method in methods)


def base_of(family: P) -> P:
    """The parent whose methods say what its members may be: itself, unless it is a subclass's that `where` narrowed."""
    return cast("P | None", family._narrowed_from) or family


def conditions_of(family: Parent) -> tuple[Condition, ...]:
    """What `where` has asked of its members."""
    return family._narrowed_by


def arguments_of(family: Parent) -> dict[str, object] | None:
    """What a subclass's own `__init__` was given."""
    return family._arguments


def is_catalogued(cls: type) -> bool:
    """Whether the class is one of the catalogue's."""
    return cls.__module__.startswith("permstat.catalog.")

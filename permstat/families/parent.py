"""A family's identity, which is its class and its attributes. Equal ones give the same object, as in Sage.

`Family`, the public class, derives from `Parent`, which is Sage's word for a set that makes its own elements. The
modules that do the work of `Family` take a `Parent`, so that `Family` can import them. They read its private
attributes through the functions here, and not through methods, since a user's subclass may have a method of any
name.
"""

from __future__ import annotations

import inspect
from collections.abc import Iterable, Iterator
from contextlib import suppress
from types import MethodType
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Protocol, TypeVar, cast

import permstat.above as above
from permstat.errors import FunctionError, InputError, PermstatError
from permstat.families.kind import OWN_WORDS, Kind, kind_of
from permstat.families.patterns import AnyPattern
from permstat.families.size_rule import JUST_N, SizeRule
from permstat.families.word import Word
from permstat.reading.integers import at_least
from permstat.shown import Shown

P = TypeVar("P", bound="Parent")
if TYPE_CHECKING:  # only a checker needs the default, and the module that gives it is slow to import
    import typing_extensions

    W = typing_extensions.TypeVar("W", bound=Word, default=Word, covariant=True)
else:
    W = TypeVar("W", bound=Word, covariant=True)

KEYED: dict[str, type[Any]] = {}
"""For each `key`, the first class outside the catalogue that declared it. In text, such a family goes by its key."""
WIDEST: dict[Kind, type[Any]] = {}
"""For each kind, the class of all such words. That of `ANY_WORDS` is `Family`, and that of `OWN_WORDS` is `Words`."""

_parents: dict[object, Parent] = {}
"""Every family so far, by its class and its attributes."""


class Condition(Protocol):
    """What `where` asks of each member. The layers that know statistics supply it."""

    @property
    def statistic(self) -> above.Statistic:
        """The statistic whose value is not 0 exactly where the condition holds."""

    def holds(self, word: Word) -> bool:
        """Whether it holds on one word, by the statistic's plain definition."""

    def text(self, *, alone: bool) -> str:
        """As it is written after `where`: alone, or beside an `and`. Checkpoints store it."""


def unique(cls: type[P], state: dict[str, object], arguments: dict[str, object] | None) -> P:
    """The one family of this class with the attributes `state`. It is made, with no `__init__`, if it is new."""
    parent = object.__new__(cls)
    vars(parent).update(state)
    parent._arguments = arguments
    with suppress(TypeError):  # a subclass with an unhashable attribute has no shared parents
        return cast(P, _parents.setdefault((cls, *sorted(state.items())), parent))
    return parent


def size_parameter(arguments: dict[str, object]) -> str | None:
    """The name of the argument that gives the size, among those of a subclass's `__init__`."""
    return next((name for name in ("n", "size", "length") if name in arguments), None)


class _Unique(type):
    """Makes equal calls give the same family.

    A family is known by the attributes that its `__init__`, which may be a user's, has set. Only a metaclass can wait
    for those, and then return another object.
    """

    def __call__(cls: type[P], *arguments: object, **options: object) -> P:  # type: ignore[misc]
        # Some arguments mean a family of another class. A subclass does not inherit this, as they may mean its own.
        if "_kind" in vars(cls) and "_instead" in vars(cls):
            with suppress(TypeError):  # `__init__` has the better message
                if (other := vars(cls)["_instead"].__func__(cls, *arguments, **options)) is not None:
                    return cast(P, other)
        made: P = type.__call__(cls, *arguments, **options)
        named = None
        if defines(made, "__init__"):  # it may derive attributes from n, so `of_size` must be able to run it again
            bound = inspect.signature(cls.__init__).bind(made, *arguments, **options)
            bound.apply_defaults()
            named = dict(list(bound.arguments.items())[1:])
        return unique(type(made), vars(made), named if named and size_parameter(named) else None)

    @property
    def __signature__(cls: Any) -> inspect.Signature:
        """What `help` shows for the class: the parameters of its `__init__`, and not those of `__call__` above.

        A family does not see the attributes of its metaclass, so it keeps the signature of its own `__call__`.
        """
        return inspect.signature(MethodType(cls.__init__, cls)).replace(return_annotation=inspect.Signature.empty)


class Parent(Shown, Generic[W], metaclass=_Unique):
    """What this package may ask of a family. `Family` defines and documents all that is public here."""

    __slots__ = ("__dict__", "__weakref__", "_arguments")
    _arguments: dict[str, object] | None
    """What a subclass's own `__init__` was given. It is kept out of `vars`, which make a parent's identity."""
    _kind: ClassVar[Kind]
    _narrowed_by: tuple[Condition, ...] = ()
    """The conditions that `where` has added."""
    _narrowed_from: Parent | None = None
    """The family of a subclass that `where` has narrowed to this one. `base_of` says why it is kept apart."""
    _resized_from: Parent | None = None
    """The family that `at` has turned into this one."""
    _resized_by: SizeRule = JUST_N

    Element: type[W]
    key: ClassVar[str]
    n: int | None
    avoiding: tuple[AnyPattern, ...]

    def __init_subclass__(cls) -> None:
        if "_kind" in vars(cls):
            WIDEST.setdefault(cls._kind, cls)

    if TYPE_CHECKING:

        def admits(self, word: Any) -> bool: ...
        def next_entries(self, prefix: Any) -> Iterable[int]: ...
        def of_size(self: P, n: int | None) -> P: ...
        def __call__(self, word: object) -> W: ...
        def __contains__(self, word: object) -> bool: ...
        def __iter__(self) -> Iterator[W]: ...


def size_of(family: Parent) -> int:
    """The family's size n. Raises InputError if it has all sizes."""
    if family.n is None:
        raise InputError(f"this needs one size, and {kind_of(family).noun} come in all: give n")
    return family.n


def defines(family: Parent, *methods: str) -> bool:
    """Whether the family's class has overridden any of these methods of the widest class of its kind."""
    widest = WIDEST[kind_of(family)]
    return any(getattr(type(family), method, None) is not getattr(widest, method, None) for method in methods)


def kind_parameters(family: Parent) -> dict[str, object]:
    """Those of its attributes that its kind needs, such as the bounds of inversion sequences."""
    return {name: vars(family)[name] for name in kind_of(family).parameters if name in vars(family)}


def length_of(family: Parent) -> int:
    """The number of letters in each word of a family of one size."""
    n = size_of(family)
    if not kind_of(family).is_grown:
        return n
    base: Any = base_of(family)
    name = f"{type(base).__name__}.word_length"
    try:
        length = base.word_length()
    except PermstatError:
        raise
    except Exception as error:
        raise FunctionError(f"{name} raised {error!r} at n = {n}") from error
    if length != n and kind_of(family) is not OWN_WORDS:
        raise InputError(f"{name} cannot change the length of {kind_of(family).noun}: subclass ps.Words")
    return at_least(0, length, f"at n = {n}, {name}()")


def changes_length(family: Parent) -> bool:
    """Whether the length of its words may differ from their size."""
    return kind_of(family) is OWN_WORDS and defines(base_of(family), "word_length")


def base_of(family: P) -> P:
    """The family whose methods say what the members may be. Usually that is the family itself.

    `where` never returns an instance of a subclass, whose own `cardinality` or `__contains__` would answer for the
    wrong words. It returns one of the widest class, such as `Permutations`, which holds the subclass's family as its
    base.
    """
    return cast("P | None", family._narrowed_from) or family  # noqa: SLF001


def conditions_of(family: Parent) -> tuple[Condition, ...]:
    """The conditions that `where` has put on the members."""
    return family._narrowed_by  # noqa: SLF001


def rule_of(family: Parent) -> SizeRule:
    """What size its words have at each n."""
    return family._resized_by  # noqa: SLF001


def plain_of(family: P) -> P:
    """The family without its rule, so that its n is the size of its words. Usually that is the family itself."""
    return cast(P, family._resized_from) if is_resized(family) else family  # noqa: SLF001


def is_resized(family: Parent) -> bool:
    """Whether `at` has given it a rule. Such a family has all sizes, and `of_size` gives one with no rule."""
    return rule_of(family) != JUST_N


def arguments_of(family: Parent) -> dict[str, object] | None:
    """The arguments of a subclass's own `__init__`, by name. None if it has none, or if none of them is the size."""
    return family._arguments  # noqa: SLF001


def is_catalogued(cls: type) -> bool:
    """Whether the class is one of the catalogue's."""
    return cls.__module__.startswith("permstat.catalog.")

"""The parent: a family of words, of one size or of all sizes.

A family has a `Kind`, and at each size a `Listing`: its count, its blocks, membership and rank. The class is what
users see and subclass. The functions after it are what the other layers ask of a family.
"""

from __future__ import annotations

import inspect
import random
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial, wraps
from itertools import count, islice, takewhile
from typing import Any, ClassVar, Generic, cast, overload

from typing_extensions import TypeVar

import permstat.above as above
from permstat.errors import FunctionError, InputError, LimitError, PermstatError, PositionError
from permstat.families.bases import in_order, read_basis
from permstat.families.growth import GrownListing
from permstat.families.kind import ANY_WORDS, Kind, as_entries
from permstat.families.listing import FilteredListing, GivenListing, Listing, without
from permstat.families.patterns import AnyPattern, occurrence, parts_of, pattern_text
from permstat.families.slicing import sliced, sliced_across
from permstat.families.steppers import attached
from permstat.families.word import Word, adopted, all_trusted, trusted
from permstat.reading.integers import at_least, brief, integer, spelled
from permstat.reading.notices import notice
from permstat.shown import Shown

F = TypeVar("F", bound="Family")
W = TypeVar("W", bound=Word, default=Word, covariant=True)

MAX_LISTED = 10**7
MAX_GIVEN = 10**7
"""Words of one size that a family's own `__iter__` may yield, as they are held in memory."""

NARROWING = "admits", "__contains__", "next_entries", "__iter__"
"""The methods by which a subclass says what its members are."""

KEYED: dict[str, type[Family]] = {}
"""The classes that text can name."""

_whole: dict[Kind, type[Family]] = {}
_parents: dict[object, Family] = {}
_being_listed: set[tuple[int, Family]] = set()


def _unique(cls: type[F], state: dict[str, object], arguments: dict[str, object] | None) -> F:
    """The one parent of this class with these attributes. Pickles name this function."""
    parent = object.__new__(cls)
    vars(parent).update(state)
    parent._arguments = arguments
    with suppress(TypeError):  # a subclass with an unhashable attribute has no shared parents
        return cast(F, _parents.setdefault((cls, *sorted(state.items())), parent))
    return parent


def _size_parameter(arguments: dict[str, object]) -> str | None:
    return next((name for name in ("n", "size", "length") if name in arguments), None)


class _Unique(type):
    """A parent is known by what its `__init__`, which may be a user's, has set. Only a metaclass sees that."""

    def __call__(cls: Any, *arguments: object, **options: object) -> Any:
        made, named = type.__call__(cls, *arguments, **options), None
        if cls.__init__ is not Family.__init__:  # it may derive attributes from n, so each size must run it
            bound = inspect.signature(cls.__init__).bind(made, *arguments, **options)
            bound.apply_defaults()
            named = dict(list(bound.arguments.items())[1:])
        return _unique(type(made), vars(made), named if named and _size_parameter(named) else None)


def _sifted(listed: Callable[[Family], Iterable[object]]) -> Callable[[Family], Iterator[Word]]:
    """A subclass's own `__iter__`, made to give elements, and to heed patterns and its other methods."""

    @wraps(listed)
    def __iter__(self: Family) -> Iterator[Word]:
        if self.n is None:
            return Family.__iter__(self)
        words = (_shaped(self, word) for word in listed(self))
        words = (word for word in words if not occurrence(self.avoiding, word) and _is_grown(self, word))
        return elements(self, filter(partial(keeps, self), words))

    return __iter__


class Family(Shown, Generic[W], metaclass=_Unique):
    """The words of length `n`, or of every length if `n` is None. Equal arguments give the same parent.

    A subclass of `Permutations` or `SubexcedantSequences` narrows it by defining `admits`, `next_entries`, or
    `__iter__` to list the members of size `self.n`. A direct subclass of `Family` defines `__iter__`.
    """

    __slots__ = ("__dict__", "__weakref__", "_arguments")
    _arguments: dict[str, object] | None
    """What a subclass's own `__init__` was given. It is kept out of `vars`, which make a parent's identity."""
    _kind: ClassVar[Kind] = ANY_WORDS

    Element: type[W] = Word  # type: ignore[assignment]
    key: ClassVar[str] = "word"
    """The short name of the widest family with these elements, as in `perm: des`."""

    n: int | None = None
    avoiding: tuple[AnyPattern, ...] = ()
    _narrowed_by: tuple[above.Statistic, ...] = ()
    _narrowed_from: Family | None = None
    """What `where` makes of a subclass's parent is of the whole class: the subclass's `cardinality` would be wrong."""

    def __init__(self, n: int | None = None, avoiding: object = None) -> None:
        self.n = None if n is None else at_least(0, n, "the size n")
        self.avoiding = () if avoiding is None else read_basis(avoiding, self._kind, self.key)

    def __init_subclass__(cls) -> None:
        if "key" in vars(cls) and not _is_catalogued(cls):  # a user's key goes before the catalogue's
            KEYED.setdefault(cls.key, cls)
        if "_kind" in vars(cls):
            _whole.setdefault(cls._kind, cls)
        if "__iter__" in vars(cls):
            cls.__iter__ = _sifted(cls.__iter__)  # type: ignore[method-assign, assignment, arg-type]
        has_steppers = any(attached(method) for method in vars(cls).values() if inspect.isfunction(method))
        if has_steppers and all(getattr(cls, m) is getattr(Family, m) for m in NARROWING):
            raise InputError(f"{cls.__name__} needs admits or next_entries: a stepper is only a second definition")

    def admits(self, word: Any) -> bool:
        """Whether a word of the wider family belongs to this one."""
        return True

    def next_entries(self, prefix: Any) -> Iterable[int]:
        """The entries that may follow a prefix in a member of size `self.n`. Impossible ones are passed over."""
        return range(size_of(self) + 1)

    def where(self, condition: str | Callable[..., object] | None = None, *, avoiding: object = None) -> Family[W]:
        """The members on which a condition holds, and that avoid some more patterns.

        The condition is text such as `fix == 0 and inv % 2 == 0`, a statistic, or a function of a word.
        """
        if condition is None and avoiding is None:
            raise InputError("where() needs a condition, or avoiding=")
        patterns = () if avoiding is None else read_basis(avoiding, self._kind, base_of(self).key)
        return narrowed(self, patterns, () if condition is None else (above.as_condition(condition, self),))

    def of_size(self: F, n: int | None) -> F:
        """The same family at size n, or at all sizes if n is None."""
        n = None if n is None else at_least(0, n, "the size n")
        if n == self.n:
            return self
        if self._narrowed_from is not None:
            return _unique(type(self), {**vars(self), "n": n, "_narrowed_from": self._narrowed_from.of_size(n)}, None)
        if n is None or not self._arguments:
            return _unique(type(self), {**vars(self), "n": n}, self._arguments)
        signature = inspect.signature(partial(type(self).__init__, self))
        resized = OrderedDict({**self._arguments, str(_size_parameter(self._arguments)): n})
        call = inspect.BoundArguments(signature, resized)
        return type(self)(*call.args, **call.kwargs)

    def __call__(self, word: object) -> W:
        """The element that `word` denotes. InputError says why, if it is no member."""
        element = _member(self, word)
        if not is_whole(self) and defines(self, "__contains__") and element not in element.parent():
            raise InputError(f"{spelled(element)} is not among {phrase(self)}")
        return element

    def __contains__(self, word: object) -> bool:
        try:
            _member(self, word)
        except LimitError:
            raise
        except InputError:
            return False
        return True

    def __iter__(self) -> Iterator[W]:
        """The members, lazily and in lexicographic order; size by size if n is None."""
        if self.n is None:
            return (word for family in _by_size(self) for word in family)
        if defines(self, "__iter__") or (defines(self, "admits", "__contains__") and is_users(self)):
            return elements(self, filter(partial(keeps, self), _wider(self)))
        relist([self])
        return elements(self, listing_of(self))

    def cardinality(self) -> int:
        """The number of members."""
        return listing_of(self).count() if is_whole(self) else above.cardinality(self)

    def rank(self, word: object) -> int:
        """The number of members before `word`. If n is None, only those of its own size count, with a warning."""
        element = self(word)
        if self.n is None:
            notice(
                "with no size, rank() counts only the words of the same size, while unrank() and Sage count the "
                "shorter ones too: call it on of_size(len(word))"
            )
        return listing_of(self.of_size(len(element))).rank(element)

    def unrank(self, rank: int) -> W:
        """The member that has `rank` members before it; shorter ones included, if n is None."""
        rank, passed = integer(rank, "a rank"), 0
        if rank < 0 and self.n is None:
            raise PositionError(f"no word has rank {brief(rank)}: with no size, there is no end to count back from")
        for listing in map(listing_of, _by_size(self) if self.n is None else [self]):
            if 0 <= rank - passed < listing.count():
                return next(elements(self, [listing.unrank(rank - passed)]))
            passed += listing.count()
        raise PositionError(f"no word has rank {brief(rank)}: there are {brief(passed)}, from rank 0")

    def random_element(self, seed: int | None = None) -> W:
        """A uniformly random member: from `seed`, or else from Python's `random`."""
        if not (size := listing_of(self).count()):
            raise InputError(f"{self} has no members")
        source = random if seed is None else random.Random(integer(seed, "a seed"))
        return self.unrank(source.randrange(size))

    @overload
    def __getitem__(self, rank: int) -> W: ...
    @overload
    def __getitem__(self, rank: slice) -> list[W]: ...
    def __getitem__(self, rank: int | slice) -> W | list[W]:
        """A member, or a list of them, as if the family were the list of its members."""
        if isinstance(rank, slice):
            if self.n is None:
                return list(elements(self, sliced_across(map(listing_of, _by_size(self)), rank, self._kind.noun)))
            return list(elements(self, sliced(listing_of(self), rank)))
        if (rank := integer(rank, "a rank")) < 0 and self.n is not None and -rank <= listing_of(self).count():
            rank += listing_of(self).count()
        return self.unrank(rank)

    def __len__(self) -> int:
        if (size := Family.cardinality(self)) >> 63:  # a subclass's own may well call len()
            raise LimitError(f"{self} is too large for len() or list(): use cardinality()")
        return size

    def __bool__(self) -> bool:
        return True

    def __reduce__(self) -> tuple[object, ...]:
        return _unique, (type(self), vars(self), self._arguments)

    def __repr__(self) -> str:
        size = "" if self.n is None else f" {self._kind.sized} {self.n}"
        title = _name(base_of(self), self._kind.title, lambda cls: cls.noun[0].upper() + cls.noun[1:])
        return title + size + _limits(self, " avoiding {}")


FamilyLike = Family | type[Family] | str
"""A parent, its class, or text. Sage's parents are taken too."""


# How a family stands to others


def kind_of(family: Family) -> Kind:
    """What it shares with all the families of such elements."""
    return family._kind


def size_of(family: Family) -> int:
    """Its n. InputError if it has all sizes."""
    if family.n is None:
        raise InputError(f"this needs one size, and {kind_of(family).noun} come in all: give n")
    return family.n


def defines(family: Family, *methods: str) -> bool:
    """Whether a subclass has overridden one of these."""
    return any(getattr(type(family), method) is not getattr(Family, method) for method in methods)


def base_of(family: Family) -> Family:
    """The parent whose methods say what its members may be: itself, unless it is a subclass's that `where` narrowed."""
    return family._narrowed_from or family


def patterns_of(family: Family) -> tuple[AnyPattern, ...]:
    """All that it avoids."""
    return in_order(base.avoiding + family.avoiding) if (base := family._narrowed_from) else family.avoiding


def conditions_of(family: Family) -> tuple[above.Statistic, ...]:
    """The statistics that are not 0 on its members."""
    return family._narrowed_by


def narrowed(family: Family[W], patterns: Sequence[AnyPattern], conditions: Sequence[above.Statistic]) -> Family[W]:
    """With more patterns and conditions."""
    cls, state = _whole.get(family._kind, Family), dict(vars(family))
    if type(family) is not cls:
        state = {"n": family.n, "avoiding": (), "_narrowed_from": family, "Element": family.Element}
    state["avoiding"] = in_order([*state["avoiding"], *patterns])
    if more := tuple(each for each in conditions if each not in family._narrowed_by):
        state["_narrowed_by"] = family._narrowed_by + more
    return cast("Family[W]", _unique(cls, state, None))


def _is_catalogued(cls: type) -> bool:
    return cls.__module__.startswith("permstat.catalog.")


def _is_subclassed(family: Family) -> bool:
    return type(base_of(family)) is not _whole.get(family._kind)


def is_users(family: Family) -> bool:
    """Whether a user's subclass says what its members are."""
    return _is_subclassed(family) and not _is_catalogued(type(base_of(family)))


def is_whole(family: Family) -> bool:
    """Whether every word of its kind and length is a member."""
    return not (family.avoiding or family._narrowed_by or _is_subclassed(family))


def whole_families() -> tuple[Family, ...]:
    """For each kind that can be listed, the family of all its words."""
    return tuple(cls() for cls in _whole.values())


def widest(family: Family) -> Family:
    """All the words of its kind; if those cannot be listed, its base at every size."""
    return _whole[kind]() if (kind := kind_of(family)) in _whole else base_of(family).of_size(None)


def includes(family: Family, other: Family) -> bool:
    """Whether `other` lies within the family by construction."""
    base, others = base_of(family), base_of(other)
    return (
        isinstance(others, type(base))
        and family.n in (None, other.n)
        and set(patterns_of(family)) <= set(patterns_of(other))
        and all(condition in other._narrowed_by for condition in family._narrowed_by)
        and all(_parameters(others).get(name) == value for name, value in _parameters(base).items())
    )


def _parameters(family: Family) -> dict[str, object]:
    """What sets it apart from others of its class, but for its size, its patterns and its conditions."""
    own = family._arguments or vars(family)
    return {
        name: value for name, value in own.items() if name not in (_size_parameter(own), "avoiding", "_narrowed_by")
    }


def _by_size(family: F) -> Iterator[F]:
    """The family at n = 0, 1, 2, ..., for as long as it may have members: a class that dies stays dead."""
    sizes = map(family.of_size, count())
    may_revive = (
        _is_subclassed(family) or family._narrowed_by or any(part.shading for part in parts_of(*family.avoiding))
    )
    return sizes if may_revive else takewhile(lambda sized: next(iter(sized), None) is not None, sizes)


# Its listing, built from that of a wider family


@lru_cache(maxsize=6)
def listing_of(family: Family) -> Listing:
    """The members of a family of one size."""
    if defines(family, "__iter__"):
        return _given(family)
    wider = _wider(family)
    if family._narrowed_by or is_filter(base_of(family)):
        return FilteredListing(wider, partial(above.admitted, family), partial(_passes, family))
    return wider


def is_filter(family: Family) -> bool:
    """Whether its own test is left to do, once its words have been listed."""
    return defines(family, "admits", "__contains__") and not defines(family, "__iter__")


def relist(families: Iterable[Family]) -> None:
    """Drop the cached listings if a user's code may say what one of these holds, for that may have changed since."""
    if any(is_users(family) or family._narrowed_by for family in families):
        listing_of.cache_clear()
        _is_hook.cache_clear()


def grows(family: Family) -> bool:
    """Whether a family of one size has a `next_entries` that says what its members are."""
    if not defines(family, "next_entries"):
        return False
    return not (family.n and defines(family, "admits", "__contains__", "__iter__")) or _is_hook(family)


@lru_cache(maxsize=64)
def _is_hook(family: Family) -> bool:
    """A subclass that defines its members otherwise may have had a helper of that name before it was a hook."""
    try:
        offered(family, ())
    except FunctionError as error:
        notice(f"{error}, so it is taken for a helper of your own, and has no say in what the members are")
        return False
    return True


def _wider(family: Family) -> Listing:
    """The words of its kind and size that avoid its patterns, and that its `next_entries` lead to."""
    if (n := size_of(family)) > MAX_LISTED:
        raise LimitError(f"words are counted, ranked and listed for n <= {MAX_LISTED:,}")
    base, patterns = base_of(family), patterns_of(family)
    if () in patterns:  # every word contains the empty pattern
        return GivenListing(n, [])
    if base is not family and defines(base, "__iter__"):
        return without(listing_of(base), family.avoiding)
    if (kind := kind_of(family)) is ANY_WORDS:
        raise InputError(f"{type(base).__name__} must define __iter__, to list its words of size self.n")
    parts = parts_of(*patterns)
    if n and grows(base):
        plain, meshes = [part for part in parts if not part.shading], [part for part in parts if part.shading]
        return without(GrownListing(n, kind, plain, partial(offered, base), partial(above.offers, base)), meshes)
    return kind.avoiding(n, parts) if patterns and n else kind.listing(n)


def _given(family: Family) -> GivenListing:
    """What a subclass's own `__iter__` yields."""
    mark = threading.get_ident(), family
    _being_listed.add(mark)
    try:
        words = list(map(tuple, islice(family, MAX_GIVEN + 1)))
    except PermstatError:
        raise
    except Exception as error:
        raise FunctionError(f"{type(family).__name__}.__iter__ raised {error!r} at n = {family.n}") from error
    finally:
        _being_listed.discard(mark)
    if len(words) > MAX_GIVEN:
        raise LimitError(f"{family} lists more than {MAX_GIVEN:,} words; define admits in place of __iter__")
    return GivenListing(size_of(family), words)


# Its members


def elements(family: Family[W], words: Iterable[Iterable[int]]) -> Iterator[W]:
    """Elements from entries that are known to be members."""
    made = all_trusted(family.Element, words)
    return made if is_whole(family) else (adopted(family.of_size(len(word)), word) for word in made)


def _shaped(family: Family, word: object) -> list[int]:
    """The entries of a word of its kind and length."""
    if type(word) is family.Element and family.Element is not Word:
        entries: list[int] = word
    else:
        kind = kind_of(family)
        kind.validate(entries := kind.entries(word, family.n))
    if family.n is not None and len(entries) != family.n:
        raise InputError(f"{spelled(entries)} has length {len(entries)}, where {family.n} is needed")
    return entries


def _member(family: Family[W], word: object) -> W:
    """The element, checked by everything but a subclass's `__contains__`."""
    entries = _shaped(family, word)
    if is_whole(family):
        reusable = type(entries) is family.Element and not hasattr(entries, "_parent")
        return entries if reusable else trusted(family.Element, entries)  # type: ignore[return-value]
    if found := occurrence(family.avoiding, entries):
        raise InputError(f"{spelled(entries)} contains {found}")
    sized = family.of_size(len(entries))
    element = adopted(sized, trusted(family.Element, entries))
    if (base := base_of(sized)) is not sized:
        base(element)
    is_kept = _is_grown(sized, element) and _admits(sized, element) and _is_listed(sized, element)
    if not (is_kept and all(above.value_of(condition, element) for condition in family._narrowed_by)):
        raise InputError(f"{spelled(entries)} is not among {phrase(family)}")
    return element


def prefix_family(family: Family) -> Family:
    """Where its prefixes lie: a sequence's is a sequence, and a permutation's is just a word."""
    return widest(family) if family._kind.repeats else Family()


def offered(family: Family, prefix: Sequence[int]) -> set[int]:
    """What its `next_entries` gives."""
    try:
        entries = list(family.next_entries(trusted(family.Element if family._kind.repeats else Word, prefix)))
        return set(as_entries(entries))
    except Exception as error:
        raise FunctionError(f"{type(family).__name__}.next_entries raised {error!r} on {spelled(prefix)}") from error


def _is_grown(family: Family, word: Sequence[int]) -> bool:
    return not grows(family) or all(x in offered(family, word[:i]) for i, x in enumerate(word))


def _passes(family: Family, entries: Sequence[int]) -> bool:
    base, word = base_of(family), next(elements(family, [entries]))
    return (not is_filter(base) or keeps(base, word)) and all(above.value_of(c, word) for c in family._narrowed_by)


def keeps(family: Family, entries: Sequence[int]) -> bool:
    """Whether a user's own test passes a word of the wider family."""
    word = trusted(family.Element, entries)
    return word in family if defines(family, "__contains__") else _admits(family, word)


def _admits(family: Family, word: Word) -> bool:
    try:
        return bool(family.admits(word))
    except Exception as error:
        raise FunctionError(f"{type(family).__name__}.admits raised {error!r} on {spelled(word)}") from error


def _is_listed(family: Family, word: Word) -> bool:
    lister = next(vars(cls) for cls in type(family).__mro__ if "__iter__" in vars(cls))
    tests_too = "admits" in lister or "__contains__" in lister  # then its test is taken to match its list
    return tests_too or (threading.get_ident(), family) in _being_listed or word in listing_of(family)


# Its names


def phrase(family: Family) -> str:
    """The family within a sentence, whatever its size."""
    return _name(base_of(family), kind_of(family).noun, lambda cls: cls.noun) + _limits(family, " avoiding {}")


def family_text(family: Family) -> str:
    """The family before the colon of a side. Checkpoints store this."""
    base = base_of(family)
    name = base.key if type(base) is KEYED.get(base.key) else _name(base, base.key, lambda cls: cls.key)
    return name + _limits(family, "({})")


def _name(family: Family, usual: str, catalogued: Callable[[Any], str]) -> str:
    if type(family) is Family or not _is_subclassed(family):
        return usual
    if _is_catalogued(type(family)):
        return catalogued(type(family))
    own = ", ".join(f"{k}={brief(v)}" for k, v in sorted(_parameters(family).items()))
    return type(family).__name__ + (f"({own})" if own else "")


def _limits(family: Family, form: str) -> str:
    patterns, conditions = patterns_of(family), family._narrowed_by
    text = form.format(", ".join(map(pattern_text, patterns))) if patterns else ""
    return f"{text} where {above.conjunction(conditions)}" if conditions else text

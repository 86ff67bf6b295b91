"""The registries: `stats`, `maps`, `codes` and `theorems`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, Generic, TypeVar, cast, overload

import permstat.above as above
from permstat.algebra.entry import UNARY, Compound, Entry, children_of, depth_of, is_built_on, term
from permstat.algebra.maps import Map, MapLike, PermutationCode
from permstat.algebra.statistics import Statistic
from permstat.algebra.theorem import Theorem
from permstat.errors import FunctionError, InputError, PermstatError, describe
from permstat.families import Family
from permstat.language.names import (
    NAMES,
    THEOREMS,
    Namespace,
    lookup as lookup,  # stored pickles seek it here
    unknown,
)
from permstat.language.new_codes import as_new_code, is_broken
from permstat.language.parse import parse
from permstat.reading.integers import brief
from permstat.reading.notices import notice
from permstat.shown import Shown

NewEntry = TypeVar("NewEntry", bound=Entry | Theorem)
NewCode = TypeVar("NewCode", bound=PermutationCode)
Registered = TypeVar("Registered", bound=Entry | Theorem | Family)


def instance_of(cls: Callable[[], NewEntry]) -> NewEntry:
    """An instance of a user's class that was given in place of one."""
    try:
        return cls()
    except Exception as error:
        raise FunctionError(f"{cls.__name__}() failed, so pass an instance: {describe(error)}") from error


class Registry(Mapping[str, Registered], Shown, Generic[Registered]):
    """The entries of a namespace that are filed under one noun: by name, as items and as attributes."""

    def __init__(self, noun: str, kind: type[Registered], names: Namespace[Any]) -> None:
        self._noun, self._kind, self._names = noun, kind, names

    def register(self, entry: NewEntry | type[NewEntry]) -> NewEntry:
        """Add a statistic, map, code or theorem under its own name, so that text can refer to it.

        It replaces any entry of yours with that name, and your named expressions that used the old one follow. The
        oldest built-in names, such as ``des`` and ``b``, are reserved. Any other built-in, such as ``shape``, gives way
        to your entry for as long as that is registered.

        Parameters
        ----------
        entry : Statistic, Map, PermutationCode or Theorem
            What to add, of the kind that this registry holds. A subclass of the first three stands for an instance of
            it. An expression needs a name first, which its method ``named`` gives.

        Returns
        -------
        Statistic, Map, PermutationCode or Theorem
            The entry that was added.

        Raises
        ------
        InputError
            If it is of the wrong kind or has no name. Also if the name is reserved, or is taken in another registry:
            statistics, maps and codes share their names.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.stats.register(ps.parse("des + ides").named("both"))
        both
        >>> ps.parse("2 * both")("2413")
        6
        >>> ps.stats.unregister("both")
        """
        if isinstance(entry, type) and issubclass(entry, Entry):
            entry = instance_of(entry)
        if not isinstance(entry, self._kind):
            raise InputError(f"{brief(entry)} is not a {self._noun}: expected a ps.{self._kind.__name__}")
        name = cast(NewEntry, entry).name
        if isinstance(entry, Compound) and not entry.__doc__:
            raise InputError(f'{entry} has no name: register it as (...).named("name")')
        if not isinstance(name, str) or not name.strip() or not name.isprintable() or name == "n":
            raise InputError(f"{brief(name)} cannot name a {self._noun}: a name is one line of text, and n is taken")
        self._names.check_free(self._noun, name, entry)
        texts = _built_on(self[name]) if name in self else []
        self._names.add(self._noun, name, entry)
        _rebuild(texts)
        return cast(NewEntry, entry)

    def unregister(self, name: str | Registered) -> None:
        """Remove an entry that you have registered. A built-in that had given way to it comes back.

        Parameters
        ----------
        name : str, or the entry itself
            What to remove.

        Raises
        ------
        InputError
            If it is not registered, or is built in.

        Examples
        --------
        >>> import permstat as ps
        >>> both = ps.stats.register(ps.parse("des + ides").named("both"))
        >>> ps.stats.unregister(both)
        >>> "both" in ps.stats
        False
        """
        name = name.name if isinstance(name, Entry | Theorem) else name
        if not isinstance(name, str) or name not in self:
            raise unknown(name, self._noun, self)
        if not self._names.is_own(name):
            raise InputError(f"{name} is a built-in {self._noun}, and cannot be removed")
        if name not in self._names.entries:
            raise InputError(f"{name} is the size of a set-valued statistic: unregister that one")
        self._names.remove(name)

    def __getitem__(self, name: str) -> Registered:
        noun, entry = self._names.filed(name) if isinstance(name, str) else (None, None)
        if noun != self._noun:
            raise unknown(name, self._noun, self)
        return cast(Registered, entry)

    def __getattr__(self, name: str) -> Registered:
        if name.startswith("_") and name not in self:
            raise AttributeError(name)
        return self[name]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self._names.filed(name)[0] == self._noun

    def __iter__(self) -> Iterator[str]:
        return iter(self._names.names(self._noun))

    def __len__(self) -> int:
        return len(self._names.names(self._noun))

    def __dir__(self) -> list[str]:
        return [*filter(str.isidentifier, self), "items", "keys", "register", "unregister", "values"]

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        return f"{self._noun}s: {', '.join(self)}"

    def __reduce__(self) -> str:
        return next(name for name, value in globals().items() if value is self)


def noun_of(registry: Registry[Registered]) -> str:
    """What a registry calls one of its entries, such as "statistic"."""
    return registry._noun  # noqa: SLF001


class StatisticRegistry(Registry[Statistic]):
    """The statistics that text can name: ``ps.stats``. It works like a dict from each name to its ``Statistic``.

    Look one up as an attribute or by its name, and ask ``help(ps.stats.Des)`` for its definition. Print the registry to
    see all the names; the command ``permstat list`` gives them with their definitions. A set-valued statistic with a
    capital initial, such as ``Des``, brings its size under the same name in lower case.

    ``register`` adds your own, as the decorator ``ps.statistic`` does. Expressions and searches then use it as they use
    the built-in ones, until you ``unregister`` it.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.stats.Des("2413"), ps.stats["des"]("2413")
    ({2}, 1)
    >>> list(ps.stats)
    ['Des', 'des', 'Asc', 'asc', ...]
    >>> ps.stats.register(ps.parse("inv - des").named("surplus"))
    surplus
    >>> ps.distribution("surplus", ps.Permutations(3))
    {0: 3, 1: 3}
    >>> ps.stats.unregister("surplus")
    """


class MapRegistry(Registry[Map]):
    """The maps that text can name: ``ps.maps``. It works like a dict from each name to its ``Map``.

    Look one up as an attribute or by its name, and ask ``help(ps.maps.foata)`` for its definition. Print the registry
    to see all the names. The codes are kept apart, in ``ps.codes``.

    ``register`` adds your own, as the decorator ``ps.word_map`` does. Expressions and searches then use it as they use
    the built-in ones, until you ``unregister`` it.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.maps.inverse("2413"), ps.maps["reverse"]("1342")
    ([3, 1, 4, 2], [2, 4, 3, 1])
    >>> list(ps.maps)
    ['identity', 'inverse', 'reverse', 'complement', ...]
    """


class CodeRegistry(Registry[PermutationCode]):
    """The codes that text can name: ``ps.codes``. It works like a dict from each name to its ``PermutationCode``.

    Look one up as an attribute or by its name, and ask ``help(ps.codes.b)`` for its definition. Print the registry to
    see all the names.

    ``register`` adds your own, which may be a plain function. Expressions and searches then use it as they use the
    built-in ones, until you ``unregister`` it.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.codes.b("2143"), ps.codes["lehmer"]("2143")
    ([0, 1, 0, 2], [0, 1, 0, 1])
    >>> ps.codes.register(ps.parse("lehmer @ complement").named("smaller"))
    smaller
    >>> ps.parse("Posz @ smaller")("2413")
    {1, 3}
    >>> ps.codes.unregister("smaller")
    """

    b: above.B

    @overload  # type: ignore[override]
    def register(self, entry: NewCode | type[NewCode]) -> NewCode: ...
    @overload
    def register(self, entry: MapLike, name: str | None = None) -> PermutationCode: ...
    @overload
    def register(self, *, name: str | None = None) -> Callable[[MapLike], PermutationCode]: ...
    def register(self, entry: object = None, name: str | None = None) -> PermutationCode | Callable[..., object]:
        """Add a code, so that text can name it and the searches try it. This also serves as a decorator.

        It replaces any code of yours with that name. The oldest built-in names, such as ``b`` and ``lehmer``, are
        reserved. Any other built-in, such as ``mcmahon``, gives way to your code for as long as that is registered.

        If the call fails, no name is taken. A ``word_map`` that turns out to be broken also leaves ``ps.maps``.

        Parameters
        ----------
        entry : function, Map, PermutationCode or str
            A function from a permutation to a subexcedant sequence, a ``word_map`` from ``"perm"`` to ``"sub"``, a
            code, a subclass of ``PermutationCode``, or an expression. A function or a map is first tried for n <= 4. A
            map that is in ``ps.maps`` moves here, since the two registries share their names. A ``word_map`` between
            two other kinds of word, such as ``"signed"`` and ``"sub[2*i]"``, is taken too.
        name : str, optional
            Its name, if that is not to be the entry's own. A lambda or an expression needs one.

        Returns
        -------
        PermutationCode
            The code that was added. With no ``entry``, a decorator that adds one under ``name``.

        Raises
        ------
        InputError
            If it does not lead between the kinds of word that a code may join, or has no name. Also if the name is
            reserved, or is that of a statistic or of another map.
        FunctionError
            If your function raises an exception.

        Examples
        --------
        >>> import permstat as ps
        >>> @ps.codes.register
        ... def smaller(pi):
        ...     return [sum(y < x for y in pi[:i]) for i, x in enumerate(pi)]
        >>> ps.parse("Posz @ smaller")("2413")
        {1, 3}
        >>> ps.codes.unregister("smaller")
        """
        if entry is None:
            return partial(self.register, name=name)
        if isinstance(entry, type) and issubclass(entry, Entry):
            entry = instance_of(entry)
        entry = parse(entry) if isinstance(entry, str) else entry
        is_in_maps = isinstance(entry, Map) and NAMES.is_own(entry.name) and NAMES.filed(entry.name) == ("map", entry)
        try:
            code = as_new_code(entry, name)
        except PermstatError:
            if is_in_maps and is_broken(cast(Map, entry)):  # `word_map` has taken the name, and a retry needs it
                maps.unregister(cast(Map, entry))
            raise
        if is_in_maps and code.name == cast(Map, entry).name:
            maps.unregister(code.name)
        return super().register(code)


class TheoremRegistry(Registry[Theorem]):
    """The theorems that permstat can check: ``ps.theorems``. It works like a dict from each name to its ``Theorem``.

    Look one up as an attribute or by its name, and print the registry to see all the names. Those in the group
    ``"paper"`` are from Baril and Vajnovszki, *A permutation code preserving a double Eulerian bistatistic* (2017).
    ``register`` adds your own, and ``unregister`` removes it.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.theorems.theorem_2.title, ps.theorems["theorem_2"].group
    ('Theorem 2', 'paper')
    >>> ps.theorems.macmahon.check(up_to=5).holds
    True
    """


def _built_on(old: object) -> list[tuple[str, Statistic | Map, str]]:
    """The user's named expressions that use an entry, inner ones first, each with its text if that still denotes it."""
    found = []
    for noun, entry in sorted(NAMES.own(), key=lambda filed: depth_of(filed[1])):
        if is_built_on(entry, old):
            text = " @ ".join(term(child, UNARY) for child in children_of(entry))
            read = _reread(text)
            same = isinstance(read, Entry) and children_of(entry) in ((read,), children_of(read))
            found.append((noun, entry, text if same else ""))
    return found


def _reread(text: str) -> object:
    try:
        return parse(text)
    except InputError:
        return None


def _rebuild(texts: list[tuple[str, Statistic | Map, str]]) -> None:
    """Make named expressions follow a name that has been given a new meaning."""
    for noun, entry, text in texts:
        NAMES.remove(entry.name)
        meaning = _reread(text)
        if isinstance(meaning, Statistic | Map) and isinstance(meaning, Map) == isinstance(entry, Map):
            NAMES.add(noun, entry.name, meaning.named(entry.name, entry.__doc__, entry.source))
        else:
            notice(f"{entry} was built on what has been replaced: register it again")


stats = StatisticRegistry("statistic", Statistic, NAMES)
maps = MapRegistry("map", Map, NAMES)
codes = CodeRegistry("code", PermutationCode, NAMES)
theorems = TheoremRegistry("theorem", Theorem, THEOREMS)

"""Whether one word belongs to a family, and the calls of a subclass's own methods that decide it.

All is done here in plain Python, a word at a time. `evaluation/` runs the same tests on many words at once.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial, wraps
from itertools import chain, islice
from typing import TypeVar, cast

from permstat.errors import FunctionError, InputError, LimitError, PermstatError
from permstat.families.kind import ANY_WORDS, as_entries, kind_of
from permstat.families.listing import MAX_LETTERS, GivenListing
from permstat.families.naming import phrase
from permstat.families.narrowing import (
    is_filter,
    is_whole,
    widest,
)
from permstat.families.parent import (
    WIDEST,
    Parent,
    base_of,
    changes_length,
    conditions_of,
    defines,
    is_resized,
    kind_parameters,
    length_of,
    plain_of,
    rule_of,
    size_of,
)
from permstat.families.patterns import occurrence
from permstat.families.word import Word, adopted, adopter, all_trusted, trusted
from permstat.reading.integers import brief, spelled
from permstat.reading.notices import notice

W = TypeVar("W", bound=Word)

MAX_OFFERED = 10**6
"""Entries that may follow one prefix."""
MAX_GIVEN = 10**7
"""Words of one size that a family's own `__iter__` may yield, as they are held in memory."""

_being_listed: set[tuple[int, Parent]] = set()
"""The threads and families whose own `__iter__` is running. If it tests a word, that must not start it again."""


def elements(family: Parent[W], words: Iterable[Iterable[int]]) -> Iterator[W]:
    """The family's elements with these entries, which are known to be those of members and are not checked."""
    made, family = all_trusted(family.Element, words), plain_of(family)
    if is_whole(family) and family.Element is not Word:
        return made
    if changes_length(family) and family.n is None:
        return map(partial(member, family), made)
    if family.n is not None and kind_of(family).is_grown:
        return map(partial(adopted, family), made)
    return (adopted(family.of_size(len(word)), word) for word in made)


def _checked_entries(family: Parent, word: object) -> list[int]:
    """The entries of a word. Raises InputError unless it is of the family's kind and size."""
    kind, length = kind_of(family), None if family.n is None else length_of(family)
    if type(word) is family.Element and family.Element is not Word and not kind.parameters:
        entries: list[int] = word
    else:
        entries = kind.entries(word, length)
        kind.validate(entries, *kind_parameters(family).values())
    if length is not None and len(entries) != length:
        raise InputError(f"{spelled(entries)} has length {len(entries)}, where {length} is needed")
    return entries


def _at_its_size(family: Parent[W], word: object, entries: list[int]) -> W:
    """A member of a family of all sizes whose words are not as long as their size. Several sizes may share a length."""
    plain, rule, errors = plain_of(family), rule_of(family), []
    known = [parent.n] if (parent := adopter(word)) and widest(parent) is widest(plain) else []
    for n in chain(known, range(max(len(entries) + 3, MAX_LETTERS))):
        try:
            length = length_of(sized := plain.of_size(n))
        except PermstatError:  # a user's family need not make sense at every size
            continue
        if length > len(entries):
            break
        if length == len(entries) and rule.gives(size_of(sized)):
            try:
                return member(sized, entries)
            except InputError as error:
                errors.append(error)
    raise (
        errors[0]
        if errors
        else InputError(f"{spelled(entries)} has length {len(entries)}, which no {phrase(family)} have")
    )


def rival_size(word: Word) -> int | None:
    """A neighbouring size at which the same letters make a member too. Only then do they not tell the size."""
    if (family := adopter(word)) is None or family.n is None or not changes_length(family):
        return None
    for n in (family.n - 1, family.n + 1):
        with suppress(PermstatError):
            if n >= 0 and length_of(other := family.of_size(n)) == len(word) and list(word) in other:
                return n
    return None


def with_size(word: Word) -> str:
    """A word as a counterexample shows it."""
    return str(word) + f" (n = {word.size()})" * (rival_size(word) is not None)


def member(family: Parent[W], word: object) -> W:
    """The word as an element of the family. Raises InputError if it is no member.

    A subclass's own `__contains__` is not asked, since that may be what has called this.
    """
    entries = _checked_entries(family, word)
    if family.n is None and changes_length(family):
        return _at_its_size(family, word, entries)
    if is_resized(family):
        if not (rule := rule_of(family)).gives(len(entries)):
            raise InputError(f"{spelled(entries)} has length {len(entries)}, which is not {rule} for any n >= 0")
        return member(plain_of(family), entries)
    if is_whole(family) and family.Element is not Word:
        reusable = type(entries) is family.Element and not hasattr(entries, "_parent")
        return entries if reusable else trusted(family.Element, entries)  # type: ignore[return-value]
    if found := occurrence(family.avoiding, entries):
        raise InputError(f"{spelled(entries)} contains {found}")
    sized = family if family.n is not None else family.of_size(len(entries))
    element = adopted(sized, trusted(family.Element, entries))
    if (base := base_of(sized)) is not sized:
        base(element)
    is_kept = _is_grown(sized, element) and _admits(sized, element) and _is_listed(sized, element)
    if not (is_kept and all(condition.holds(element) for condition in conditions_of(family))):
        raise InputError(f"{spelled(entries)} is not among {phrase(family)}{_cause(sized, element)}")
    return element


def _cause(family: Parent, word: Word) -> str:
    """The first entry that a subclass of `Words` does not offer, to end a message."""
    for i, x in enumerate(word) if kind_of(family).is_grown and grows(family) else ():
        if x not in (choices := offered(family, word[:i])):
            shown = brief(choices if isinstance(choices, range) else sorted(choices))
            return f": {brief(x)} cannot stand at position {i + 1}, where the choices are {shown}"
    return ""


def grows(family: Parent) -> bool:
    """Whether a family of one size has a `next_entries` that says what its members are."""
    if not defines(family, "next_entries"):
        return False
    is_doubtful = family.n and not kind_of(family).is_grown and defines(family, "admits", "__contains__", "__iter__")
    return not is_doubtful or _is_hook(family)


@lru_cache(maxsize=64)
def _is_hook(family: Parent) -> bool:
    """Whether `next_entries` is meant for us, which we judge by whether it works on the empty prefix.

    A subclass that defines its members in another way may have an unrelated method of that name.
    """
    try:
        offered(family, ())
    except FunctionError as error:
        notice(f"{error}, so it is taken for a helper of your own, and has no say in what the members are")
        return False
    return True


def has_closed_prefixes(family: Parent) -> bool:
    """Whether each prefix of a member is a word of the same kind, as with subexcedant sequences."""
    return kind_of(family).repeats and not kind_of(family).is_grown


def offered(family: Parent, prefix: Sequence[int]) -> set[int] | range:
    """The entries that the family's `next_entries` gives after a prefix."""
    name = type(family).__name__
    try:
        given = family.next_entries(trusted(family.Element if has_closed_prefixes(family) else Word, prefix))
        if type(given) is range and given.step == 1:
            return given
        entries = list(islice(given, MAX_OFFERED + 1))
    except Exception as error:
        raise FunctionError(f"{name}.next_entries raised {error!r} on {spelled(prefix)}") from error
    if len(entries) > MAX_OFFERED:
        raise LimitError(f"{name}.next_entries offers more than {MAX_OFFERED:,} entries after {spelled(prefix)}")
    try:
        return set(as_entries(entries))
    except InputError:
        fault = f"gave {brief(entries)} on {spelled(prefix)}"
        raise FunctionError(f"{name}.next_entries {fault}, where a list of integers is needed") from None


def _is_grown(family: Parent, word: Sequence[int]) -> bool:
    """Whether `next_entries`, if the family has one, allows each entry of the word."""
    return not grows(family) or all(x in offered(family, word[:i]) for i, x in enumerate(word))


def passes(family: Parent, entries: Sequence[int]) -> bool:
    """Whether a word of the wider family passes both a subclass's own test and the conditions."""
    base, word = base_of(family), next(elements(family, [entries]))
    return (not is_filter(base) or keeps(base, word)) and all(c.holds(word) for c in conditions_of(family))


def keeps(family: Parent, entries: Sequence[int]) -> bool:
    """Whether a subclass's own test, `__contains__` or else `admits`, passes a word of the wider family."""
    word = trusted(family.Element, entries)
    return word in family if defines(family, "__contains__") else _admits(family, word)


def _admits(family: Parent, word: Word) -> bool:
    try:
        return bool(family.admits(word))
    except Exception as error:
        raise FunctionError(f"{type(family).__name__}.admits raised {error!r} on {spelled(word)}") from error


def sifted(listed: Callable[[Parent], Iterable[object]]) -> Callable[[Parent], Iterator[Word]]:
    """Wrap a subclass's own `__iter__`, so that it gives elements, and only those that pass the other tests.

    Those are the patterns, `next_entries`, and `admits` or `__contains__`.
    """

    @wraps(listed)
    def __iter__(self: Parent) -> Iterator[Word]:
        if self.n is None:
            return cast("Iterator[Word]", WIDEST[ANY_WORDS].__iter__(self))
        words = (_checked_entries(self, word) for word in listed(self))
        words = (word for word in words if not occurrence(self.avoiding, word) and _is_grown(self, word))
        return elements(self, filter(partial(keeps, self), words))

    return __iter__


@lru_cache(maxsize=6)
def given_listing(family: Parent) -> GivenListing:
    """The words that a subclass's own `__iter__` yields, sorted and held in memory."""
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
    return GivenListing(length_of(family), words)


def _is_listed(family: Parent, word: Word) -> bool:
    """Whether a subclass's own `__iter__`, if it has one, yields the word."""
    lister = next(vars(cls) for cls in type(family).__mro__ if "__iter__" in vars(cls))
    tests_too = "admits" in lister or "__contains__" in lister  # then its test is taken to match its list
    return tests_too or (threading.get_ident(), family) in _being_listed or word in given_listing(family)


def forget_answers() -> None:
    """Drop what has been cached of users' own methods."""
    given_listing.cache_clear()
    _is_hook.cache_clear()

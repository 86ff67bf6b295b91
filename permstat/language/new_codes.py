"""From what `ps.codes.register` is given to a code, and the trial that it must pass."""

from __future__ import annotations

from itertools import islice
from typing import cast

from permstat.algebra.entry import Entry
from permstat.algebra.functions import FunctionCode, WrappedCode
from permstat.algebra.maps import Map, PermutationCode, leads_as_a_code
from permstat.errors import ImageError, InputError, PermstatError
from permstat.families import Family
from permstat.families.kind import kind_of
from permstat.families.naming import phrase
from permstat.families.narrowing import is_abstract, widest
from permstat.reading.integers import brief

TRIED_UP_TO = 4


def _try_out(mapping: Map) -> None:
    domain = mapping.domain
    for n in range(1, TRIED_UP_TO + 1) if domain.n is None or leads_as_a_code(mapping) else [domain.n]:
        for word in islice(domain.of_size(n), 1000):
            mapping(word)


def may_be_a_code(mapping: Map) -> bool:
    """Whether it leads from permutations to subexcedant sequences, or joins two kinds of which one is neither."""
    start, end = widest(mapping.domain), widest(mapping.codomain)
    is_other = kind_of(start).is_grown or kind_of(end).is_grown
    return leads_as_a_code(mapping) or (is_other and start is not end and not is_abstract(start))


def is_broken(mapping: Map) -> bool:
    """Whether it fails on some small word, or sends one outside its codomain."""
    try:
        _try_out(mapping)
    except PermstatError:
        return True
    return False


def as_new_code(entry: object, name: str | None) -> PermutationCode:
    """The code to register. Every later search will call it, so a function that is plainly no code is refused now."""
    if not isinstance(name, str | None):
        raise InputError(f"a name is text, not {brief(name)}")
    if isinstance(entry, PermutationCode) and name in (None, entry.name):
        return entry
    if isinstance(entry, PermutationCode) and leads_as_a_code(entry):
        return cast(PermutationCode, entry.named(name or entry.name, None, entry.source))
    if not isinstance(entry, Map):
        if not callable(entry) or isinstance(entry, Entry | Family | list | type):
            raise InputError(f"{brief(entry)} is not a code: expected a function, a word_map or a ps.PermutationCode")
        entry = FunctionCode(entry, name)
    if not may_be_a_code(entry):
        raise InputError(
            f"{entry} is not a code: it leads from {phrase(entry.domain)} to {phrase(entry.codomain)}. "
            'For a code, write @ps.word_map(on="perm", to="sub"), or register the plain function'
        )
    if (name := name or entry.name).startswith("<"):
        raise InputError('this function has no name: give it one, as in ps.codes.register(f, name="mine")')
    try:
        _try_out(entry)
    except ImageError as error:
        raise InputError(f"{error}. It is not registered; ps.compare tells whether it has another convention") from None
    return WrappedCode(entry, name)

"""The kinds of word that a search goes over, and the registered statistics and maps that it tries there.

A question about permutations and subexcedant sequences stays among those two. Any other has its own kinds, and all
that registered maps join to them. Here a kind is given by its widest family.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from permstat.algebra.entry import covers, is_of_other_words
from permstat.algebra.maps import Map, image_of, restricted, unrestricted
from permstat.algebra.statistics import Statistic, value_of
from permstat.checks.check import sizes_for
from permstat.errors import InputError, PermstatError
from permstat.evaluation.listings import listing_of
from permstat.families import Family, Word
from permstat.families.family import whole_families
from permstat.families.kind import ANY_WORDS, kind_of
from permstat.families.membership import elements
from permstat.families.naming import phrase
from permstat.families.narrowing import is_abstract, is_widest, widest
from permstat.language.names import is_built_in
from permstat.language.registry import codes, maps, stats

MAX_SEARCHED = 400_000
"""Words of one family and size."""
_BY_DEFAULT, _TRIED = 50_000, 1000

Kinds = tuple[Family, ...]


def is_within(words: int, family: Family, n: int) -> bool:
    """Whether it can be listed at size n, and takes at most so many words."""
    try:
        return listing_of(family.of_size(n)).extent(words) <= words
    except PermstatError:
        return False


def sizes_to_search(up_to: int | None, *families: Family, default: int = 7) -> range:
    """As `sizes_for`. But by default a search stops sooner in a kind of word that grows faster."""
    grown = [widest(family) for family in families if kind_of(family).is_grown and family.n is None]
    if up_to is None:
        default = next(
            (n for n in range(1, default) if not all(is_within(_BY_DEFAULT, f, n + 1) for f in grown)), default
        )
    return sizes_for(up_to, *families, default=default)


def kinds_of(*families: Family) -> Kinds:
    """Their own, each once."""
    for family in families:
        if kind_of(family) is ANY_WORDS:
            raise InputError(f"{phrase(family)} cannot be searched: subclass ps.Words, and define next_entries")
        if is_abstract(family):
            raise InputError(kind_of(family).lack)
    return tuple(dict.fromkeys(map(widest, families)))


def kinds_around(sizes: Sequence[int], *families: Family) -> Kinds:
    """Those for a question about some families, at some sizes."""
    kinds = list(kinds_of(*families))
    if set(kinds) <= set(whole_families()):
        return whole_families()
    links = [(each.domain, each.codomain) for each in (*codes.values(), *maps.values()) if joins_kinds(each)]
    for kind in kinds:  # it grows
        for other in (end for link in links if kind in link for end in link):
            if other not in kinds and all(is_within(MAX_SEARCHED, other, n) for n in reversed(sizes)):
                kinds.append(other)
    return tuple(kinds)


def joins_kinds(mapping: Map) -> bool:
    """Whether it leads from all the words of a kind to all those of a kind."""
    return all(family.n is None and is_widest(family) for family in (mapping.domain, mapping.codomain))


def is_ours(mapping: Map) -> bool:
    """Whether it is a built-in, on whatever kind of word."""
    return is_built_in(unrestricted(mapping))


def _some_words(family: Family) -> Iterator[Word]:
    whole = widest(family)
    sizes = [n for n in range(1, 7) if is_within(_TRIED, whole, n)]
    for n in sizes[-2:] if sizes or family.n is None else [family.n]:
        words = listing_of(whole.of_size(n))
        yield from elements(whole.of_size(n), words.unranked(range(0, words.count(), words.count() // 30 + 1)))


def _works(function: Callable[[Word], object], words: Sequence[Word]) -> bool:
    """A built-in that is defined on all `Words` need not suit each kind. Not every kind is closed under `reverse`."""
    try:
        for word in words:
            function(word)
    except PermstatError:
        return False
    return True


def statistics_on(family: Family) -> list[Statistic]:
    """The registered statistics that a search tries on a family."""
    found = [statistic for statistic in stats.values() if covers(statistic, family)]
    if not kind_of(family).is_grown:
        return [each for each in found if not (is_built_in(each) and is_of_other_words(each))]
    words = list(_some_words(family))
    return [each for each in found if not is_built_in(each) or _works(partial(value_of, each), words)]


def whole_maps(kinds: Kinds = ()) -> list[Map]:
    """The registered codes and maps that lead from one of some kinds to another. By default these are the paper's."""
    kinds, found = kinds or whole_families(), []
    words = {kind: list(_some_words(kind)) for kind in kinds if kind_of(kind).is_grown}
    for mapping in (*codes.values(), *maps.values()):
        for kind in kinds:
            own = restricted(mapping, kind)
            joins, is_sure = own.domain is kind and own.codomain in kinds, own is mapping or not is_ours(own)
            if joins and (is_sure or _works(partial(image_of, own), words[kind])):
                found.append(own)
    return found

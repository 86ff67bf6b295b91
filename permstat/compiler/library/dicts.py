"""Dicts, with `Counter` and `defaultdict`.

A dict is a list of (key, value, link) in the order of insertion, and a list of the heads of its chains. After the
heads come the mask of those that are in use, and a count of the changes to the keys.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from permstat.compiler.limits import BUCKETS
from permstat.compiler.primitives.constructors import build, layout
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.hashes import (
    hash_dispersed,
    hash_finished,
    hash_gathered,
    hash_joined,
    hash_of_integer,
    hash_of_object,
)
from permstat.compiler.primitives.indexing import is_fixed, peek, poke, resize
from permstat.compiler.primitives.numbers import assume_within, choose, is_integer
from permstat.compiler.primitives.objects import class_for, fail, is_a, refuse
from permstat.compiler.steps import Marker
from permstat.families import Word

Dict = dict[Item, Item]
KEYS, VALUES, ITEMS = (type(view) for view in (Dict().keys(), Dict().values(), Dict().items()))
_USED, _CHANGES = BUCKETS, BUCKETS + 1
_ABSENT = "a key is missing"


def _hash_on(so_far: int, items: tuple[Item, ...]) -> int:
    return _hash_on(hash_joined(so_far, hash_of(items[0])), items[1:]) if len(items) else so_far


def hash_of(key: Item) -> int:
    """Python's own."""
    if is_integer(key):
        return hash_of_integer(key)
    if not is_a(key, tuple, Word, frozenset):
        return hash_of_object(key)
    if is_fixed(key):
        return hash_finished(_hash_on(0, key), len(key))
    so_far = 0
    if is_a(key, frozenset):
        for item in sorted(key):  # unlike a loop over the set, this needs no table
            so_far = hash_gathered(so_far, hash_of(item))
        return hash_dispersed(so_far, len(key))
    for item in key:
        so_far = hash_joined(so_far, hash_of(item))
    return hash_finished(so_far, len(key))


def _heads() -> list[int]:
    heads: list[int] = []
    resize(heads, BUCKETS + 2)
    poke(heads, _USED, 0)
    poke(heads, _CHANGES, 0)
    return heads


def _head(heads: list[int], bucket: int) -> int:
    return choose(peek(heads, _USED) >> bucket & 1, peek(heads, bucket), -1)


def _find(own: Dict, key: Item, bucket: int) -> int:
    """The index of the key's entry, or -1."""
    k = _head(layout(own)[1], bucket)
    while k >= 0:
        other, _, link = peek(layout(own)[0], k)
        if other == key:
            break
        k = link
    return k


def _bucket(key: Item) -> int:
    return hash_of(key) & BUCKETS - 1


def _add(own: Dict, key: Item, value: Item, bucket: int) -> None:
    entries, heads = layout(own)[0], layout(own)[1]
    entries.append((key, value, _head(heads, bucket)))
    poke(heads, bucket, len(entries) - 1)
    poke(heads, _USED, assume_within(peek(heads, _USED), 0, 1 << BUCKETS) | 1 << bucket)
    poke(heads, _CHANGES, peek(heads, _CHANGES) + 1)


def _value(own: Dict, k: int) -> Item:
    return peek(layout(own)[0], k)[1]


def _filled(own: Dict, items: tuple[Item, ...]) -> Dict:
    if len(items):
        own[items[0]] = items[1]
        return _filled(own, items[2:])
    return own


def display(*items: Item) -> Dict:
    return _filled(build(dict, [], _heads()), items)


def new_dict(source: Item = (), /) -> Dict:
    update(made := display(), source)
    return made


def from_keys(keys: Iterable[Item], value: Item = None, /) -> Dict:
    return {key: value for key in keys}  # noqa: C420


def new_defaultdict(factory: Item, /) -> Item:
    return build(defaultdict, [], _heads(), factory)


def new_counter(source: Item = (), /) -> Item:
    count(made := build(Counter, [], _heads()), source)
    return made


def count(own: Dict, source: Item, /) -> None:
    if is_a(source, dict):
        refuse("counting a dict")
    for key in source:
        own[key] = get(own, key, 0) + 1


def most_common(own: Dict, n: Item = None) -> list[Item]:
    ranked = sorted(own.items(), key=lambda item: item[1], reverse=True)
    return ranked if n is None else ranked[: max(n, 0)]


def update(own: Dict, source: Item, /) -> None:
    for key, value in source.items() if is_a(source, dict) else source:
        own[key] = value


def copy(own: Dict, /) -> Item:
    made = new_defaultdict(layout(own)[2]) if is_a(own, defaultdict) else build(class_for(own), [], _heads())
    update(made, own)
    return made


def size(own: Dict, /) -> int:
    return len(layout(own)[0])


def contains(own: Dict, key: Item, /) -> bool:
    return _find(own, key, _bucket(key)) >= 0


def get(own: Dict, key: Item, default: Item = None, /) -> Item:
    return _value(own, k) if (k := _find(own, key, _bucket(key))) >= 0 else default


def get_item(own: Dict, key: Item, /) -> Item:
    if (k := _find(own, key, _bucket(key))) >= 0:
        return _value(own, k)
    if is_a(own, defaultdict):
        own[key] = value = layout(own)[2]()
        return value
    return 0 if is_a(own, Counter) else fail(_ABSENT)


def set_item(own: Dict, key: Item, value: Item, /) -> None:
    if (k := _find(own, key, bucket := _bucket(key))) < 0:
        _add(own, key, value, bucket)
    else:
        first, _, link = peek(layout(own)[0], k)
        poke(layout(own)[0], k, (first, value, link))


def set_default(own: Dict, key: Item, default: Item = None, /) -> Item:
    if (k := _find(own, key, bucket := _bucket(key))) >= 0:
        return _value(own, k)
    _add(own, key, default, bucket)
    return default


def clear(own: Dict, /) -> None:
    entries, heads = layout(own)[0], layout(own)[1]
    entries.clear()
    poke(heads, _USED, 0)
    poke(heads, _CHANGES, peek(heads, _CHANGES) + 1)


def pop(own: Dict, key: Item, default: Item = Marker.MISSING, /) -> Item:
    if (k := _find(own, key, _bucket(key))) < 0:
        return fail(_ABSENT) if default is Marker.MISSING else default
    kept = layout(own)[0].copy()
    value = kept.pop(k)[1]
    clear(own)
    for other, its_value, _ in kept:
        _add(own, other, its_value, _bucket(other))
    return value


def pop_item(own: Dict, /) -> tuple[Item, Item]:
    key = layout(own)[0][-1][0]
    return key, pop(own, key)


def delete(own: Dict, key: Item, /) -> None:
    pop(own, key)


def equal(own: Dict, other: Dict, /) -> bool:
    if not is_a(other, dict):
        return False
    return len(own) == len(other) and all(key in other and other[key] == value for key, value in own.items())


def _entries(own: Dict, view: type, changes: int) -> Iterator[Item]:
    entries, heads = layout(own)[0], layout(own)[1]
    for k in range(len(entries)):
        if peek(heads, _CHANGES) != changes:
            break
        key, value, _ = peek(entries, k)
        yield key if view is KEYS else value if view is VALUES else (key, value)
    if peek(heads, _CHANGES) != changes:
        fail("a dict changes in a loop over it")


def iterate(own: Dict, view: type = KEYS, /) -> Iterator[Item]:
    return _entries(own, view, peek(layout(own)[1], _CHANGES))


def keys(own: Dict, /) -> Item:
    return build(KEYS, own)


def values(own: Dict, /) -> Item:
    return build(VALUES, own)


def items(own: Dict, /) -> Item:
    return build(ITEMS, own)


def iterate_view(view: Item, /) -> Iterator[Item]:
    return iterate(layout(view)[0], class_for(view))


def view_size(view: Item, /) -> int:
    return size(layout(view)[0])


def view_contains(view: Item, key: Item, /) -> bool:
    return contains(layout(view)[0], key)

"""The plain definitions, word by word. This takes whatever no other method does."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from permstat.algebra.entry import Entry, failed
from permstat.algebra.maps import Inverse, Map, codomain_on, hook, landed
from permstat.algebra.statistics import Statistic, checked, value_kind
from permstat.errors import LimitError
from permstat.evaluation.arrays import from_values
from permstat.evaluation.batch import Batch
from permstat.families import Family, Word
from permstat.families.free_growth import OUTSIDE
from permstat.families.growth import MAX_GROWN
from permstat.families.listing_choice import radix_listing
from permstat.families.membership import keeps, offered
from permstat.families.narrowing import is_whole
from permstat.families.parent import length_of
from permstat.families.rows import Array, to_rows, to_tuples


def _each(entry: Entry, function: Callable[[Word], object], batch: Batch) -> list[Any]:
    results: list[object] = []
    try:
        results.extend(map(function, batch.words()))
    except LimitError:
        raise
    except Exception as error:
        raise failed(entry, error, batch.word(len(results))) from error
    if len(results) < batch.size:  # a StopIteration from the function looks like the end of the words
        stopped = StopIteration()
        raise failed(entry, stopped, batch.word(len(results))) from stopped
    return results


def values(statistic: Statistic, batch: Batch) -> Array:
    """The values of a statistic that is built from no others."""
    evaluate, shared = statistic.evaluate, dict[frozenset[object], frozenset[object]]().setdefault

    def frozen(word: Word) -> object:
        # Equal sets become one object at once: thousands of live sets would keep the collector busy.
        result = evaluate(word)
        if type(result) is set or type(result) is frozenset:
            result = frozenset(result)
            return shared(result, result)
        return copy(result)

    if (kind := value_kind(statistic)) == "tuple":
        results = _each(statistic, frozen, batch)
        plain = set(map(type, results)) == {tuple} and set(map(type, chain.from_iterable(results))) <= {int}
    elif kind == "set":
        results = _each(statistic, frozen, batch)
        plain = set(map(type, results)) == {frozenset} and all(type(x) is int for each in set(results) for x in each)
    else:
        results = _each(statistic, evaluate, batch)
        plain = set(map(type, results)) <= {int, bool}
    if not plain:
        results = [checked(statistic, *pair) for pair in zip(results, batch.words())]
    return from_values(results, kind)


def images(mapping: Map, batch: Batch) -> Array:
    """The rows of the images under a map that has no steps."""
    family = codomain_on(mapping, batch.family)
    length = length_of(sized := family.of_size(batch.family.n))
    if isinstance(mapping, Inverse):
        return to_rows(list(map(mapping.at, batch.words())), length)
    apply = hook(mapping)

    def kept(word: Word) -> object:
        result = apply(word)
        if type(result) is list or isinstance(result, Iterator):  # the function may reuse its buffer
            return tuple(result)
        if isinstance(result, np.ndarray) and result.ndim == 1:
            return tuple(result.tolist())
        return result if isinstance(result, tuple | Word) else copy(result)

    results = _each(mapping, kept, batch)
    if (
        batch.fast
        and is_whole(family)
        and set(map(type, results)) <= {tuple, family.Element}
        and set(map(len, results)) == {length}
        and set(map(type, chain.from_iterable(results))) == {int}
    ):
        rows = to_rows(results, length)
        if rows.dtype == np.int8 and radix_listing(sized).valid(rows).all():
            return rows
    return to_rows([landed(mapping, *pair) for pair in zip(results, batch.words())], length)


def admitted(family: Family, batch: Batch) -> Array:
    """1 for each word that a user's family keeps, and 0 for the others."""
    return np.fromiter(map(partial(keeps, family), to_tuples(batch.rows)), np.int64, batch.size)


def offers(family: Family, least: int, batch: Batch) -> Array:
    """For each prefix, the mask of the entries that a family's `next_entries` gives. The `least` has bit 0."""
    window = range(least, least + MAX_GROWN + 1)

    def mask(entries: set[int] | range) -> int:
        if isinstance(entries, range):  # it may be huge
            inside = range(max(entries.start, least), min(entries.stop, window.stop))
            return ((1 << len(inside)) - 1 << inside.start - least if inside else 0) | OUTSIDE * (inside != entries)
        return sum(1 << x - least for x in entries if x in window) | OUTSIDE * any(x not in window for x in entries)

    return np.fromiter(map(mask, map(partial(offered, family), to_tuples(batch.rows))), np.uint64, batch.size)

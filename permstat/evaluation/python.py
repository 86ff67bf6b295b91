"""The plain definitions, word by word. This takes whatever no other method does."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from permstat.algebra.entry import Entry, failed
from permstat.algebra.maps import Inverse, Map, hook, landed
from permstat.algebra.statistics import Statistic, checked, value_kind
from permstat.errors import LimitError
from permstat.evaluation.arrays import from_values
from permstat.evaluation.batch import Batch
from permstat.families import Family, Word
from permstat.families.growth import MAX_GROWN
from permstat.families.kind import kind_of
from permstat.families.membership import keeps, offered
from permstat.families.narrowing import is_whole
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
    if isinstance(mapping, Inverse):
        return to_rows(list(map(mapping.at, batch.words())), batch.n)
    apply, family = hook(mapping), mapping.codomain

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
        and set(map(len, results)) == {batch.n}
        and set(map(type, chain.from_iterable(results))) == {int}
    ):
        rows = to_rows(results, batch.n)
        if rows.dtype == np.int8 and kind_of(family).listing(batch.n).valid(rows).all():
            return rows
    return to_rows([landed(mapping, *pair) for pair in zip(results, batch.words())], batch.n)


def admitted(family: Family, batch: Batch) -> Array:
    """1 for each word that a user's family keeps, and 0 for the others."""
    return np.fromiter(map(partial(keeps, family), to_tuples(batch.rows)), np.int64, batch.size)


def offers(family: Family, batch: Batch) -> Array:
    """For each prefix, the mask of the entries that a family's `next_entries` gives."""
    entries = map(partial(offered, family), to_tuples(batch.rows))
    return np.fromiter((sum(1 << x for x in each if 0 <= x <= MAX_GROWN) for each in entries), np.uint64, batch.size)

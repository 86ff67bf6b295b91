"""The method that runs a fast form: a second definition, which its author has written for columns."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, cast

import numpy as np

from permstat.algebra.entry import Entry, is_of_other_words
from permstat.algebra.maps import Map, hook, owner_of
from permstat.algebra.statistics import Statistic, value_kind
from permstat.errors import FastFormError, InputError, describe
from permstat.evaluation import python
from permstat.evaluation.arrays import TOP_MEMBER, bounds, from_integers, from_truths, is_masks
from permstat.evaluation.batch import Batch
from permstat.evaluation.columns.column import Column, Columns, NotColumnwise, truths
from permstat.families.kind import kind_of
from permstat.families.rows import Array, once_each
from permstat.reading.integers import integer

ADVICE = ""


def _form(leaf: Entry) -> Any:
    return hook(leaf, "fast_") if isinstance(leaf, Map) else cast(Statistic, leaf).fast


def takes(leaf: Entry) -> bool:
    return _form(leaf) is not None


def _serves(leaf: Entry, batch: Batch) -> bool:
    """The catalogue's forms for permutations or sequences serve other words only if `for_any_letters` has said so."""
    owner = owner_of(leaf) if isinstance(leaf, Map) else leaf
    is_ours = str(getattr(_form(leaf), "__module__", "")).startswith("permstat.")
    is_general = not is_ours or is_of_other_words(owner) or hasattr(_form(leaf), "_for_any_letters")
    return is_general or not kind_of(batch.family).is_grown


def compute(leaf: Entry, batch: Batch) -> Array | None:
    if not _serves(leaf, batch):
        return None
    convert = _as_rows if not isinstance(leaf, Statistic) else _as_sets if leaf.set_valued else _as_integers
    try:
        found = convert(_form(leaf)(Columns(batch.rows, span=batch.span)), batch)
    except (Exception, NotColumnwise) as error:
        owner = owner_of(leaf) if isinstance(leaf, Map) else leaf
        raise FastFormError(f"the fast form of {owner} failed at n = {batch.n}: {describe(error)}") from error
    if isinstance(leaf, Statistic) and value_kind(leaf) == "tuple":  # the form only tells which words are alike
        return once_each(found, lambda some: python.values(leaf, Batch(batch.rows[:, some], batch.family)))
    return found


def _as_integers(result: object, batch: Batch) -> Array:
    array = result.array if isinstance(result, Column) else np.asarray(result)
    array = np.broadcast_to(array, batch.size) if array.shape != (batch.size,) else array
    if array.dtype.kind == "i":
        return array
    if array.dtype == bool:
        return array.view(np.int8)
    if array.dtype.kind == "u" and array.itemsize < 8:
        return array.astype(f"i{2 * array.itemsize}")
    return from_integers([integer(x, "a value") for x in array.tolist()])


def _as_sets(result: object, batch: Batch) -> Array:
    if isinstance(result, Mapping):
        return from_truths({integer(x, "a member"): truths(holds) for x, holds in result.items()}, batch.size)
    masks = np.asarray(result)
    if is_masks(masks) and masks.shape == (batch.size,) and not bounds(masks)[1] >> (TOP_MEMBER + 1):
        return masks
    raise InputError(f"for sets it returns a dict from members to truths, or masks of members up to {TOP_MEMBER}")


def _as_rows(result: Any, batch: Batch) -> Array:
    if not isinstance(result, np.ndarray):
        columns = (np.asarray(x.array if isinstance(x, Column) else x) for x in result)
        result = np.array([np.broadcast_to(column, batch.size) for column in columns])
    if result.shape != batch.rows.shape or result.dtype.kind not in "iub":
        raise InputError(f"it must return {batch.n} columns of small integers")
    rows: Array = result if result.dtype.kind == "i" else result.astype(np.int64)
    return rows

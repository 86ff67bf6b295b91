"""From the totals of finished words to the values of a question's statistics."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from permstat.algebra.logic import Joined
from permstat.algebra.statistics import value_kind
from permstat.errors import InputError
from permstat.evaluation.arrays import TOP_MEMBER, bounds, from_integers, from_values, members
from permstat.evaluation.batch import Batch
from permstat.evaluation.operations import operate
from permstat.families.naming import phrase
from permstat.families.rows import Array, mask_type, objects, ones
from permstat.transfer.design import Design
from permstat.transfer.forms import Form, Linear, Total
from permstat.transfer.matrix import added


def _values(design: Design, form: Form, totals: Sequence[Array], among: Array) -> Array:
    if isinstance(form, Linear):
        sums = totals[design.totals.index(form.total)][among] if form.total.terms else np.zeros(len(among), np.int8)
        if form.is_tuple:
            return objects(list(design.tuples)).take(sums)
        if not form.is_set:
            return added(sums, from_integers([form.constant]), Total(frozenset()))
        top = bounds(sums)[1].bit_length() - 1
        return objects(list(map(members, sums.tolist()))) if top > TOP_MEMBER else sums.astype(mask_type(top))
    node, operands = form
    if not len(among):
        return from_values([], value_kind(node))
    if isinstance(node, Joined):
        truth: Array = _values(design, operands[0], totals, among) != 0
        unsettled = np.flatnonzero(truth != node.settled_by)
        truth[unsettled] = _values(design, operands[1], totals, among[unsettled]) != 0
        return ones(truth)
    arrays = [_values(design, operand, totals, among) for operand in operands]
    unread = Batch(np.broadcast_to(np.int8(0), (design.layers.n, len(among))), design.family)
    try:
        return operate(node, unread, arrays)
    except InputError as error:  # it would name a word, and there is none
        cause = str(error).rpartition(" on ")[0]
        raise type(error)(f"{cause} on some of the {phrase(design.family)} at n = {design.family.n}") from None


def finished(design: Design, totals: Sequence[Array], size: int) -> tuple[Array, list[Array]]:
    """Which of some tuples of totals meet the family's conditions; and for those, each statistic's values."""
    kept = np.arange(size)
    for condition in design.conditions:
        kept = kept[_values(design, condition, totals, kept) != 0]
    return kept, [_values(design, form, totals, kept) for form in design.values]

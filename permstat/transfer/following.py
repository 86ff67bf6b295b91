"""Following single words through the steppers, to hold those to the plain definitions."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from permstat.algebra.statistics import value_of
from permstat.algebra.values import Values, shown
from permstat.errors import FastFormError
from permstat.evaluation.arrays import to_list
from permstat.evaluation.keys import distinct
from permstat.families.family import is_small
from permstat.families.membership import elements
from permstat.families.naming import phrase
from permstat.families.narrowing import is_users
from permstat.families.parent import base_of, defines
from permstat.families.rows import Array
from permstat.reading.integers import spelled
from permstat.transfer.budget import Budget
from permstat.transfer.design import Design
from permstat.transfer.final_values import finished
from permstat.transfer.matrix import added
from permstat.transfer.product import Product

_SAMPLE, _CHANGES = 60, 40


def followed(design: Design, words: Sequence[Sequence[int]], budget: Budget) -> list[Values | None]:
    """What the steppers make of each of some words of the right kind and size; None if it is no member."""
    product, paths = Product(design, budget), np.array(list(map(design.layers.path, words)), np.int16)
    states, alive = product.start(len(words)), np.arange(len(words))
    totals: list[Array] = [np.zeros(len(words), np.int8) for _ in design.totals]
    for done in range(design.layers.n):
        if len(alive):
            kept, states, gained, gains = product.advance(done, states, np.arange(len(alive)), paths[alive, done])
            totals = [added(own[kept], more[gained], total) for own, more, total in zip(totals, gains, design.totals)]
            alive = alive[kept]
    kept, values = finished(design, totals, len(alive))
    found = dict(zip(alive[kept].tolist(), zip(*map(to_list, values))))
    return list(map(found.get, range(len(words))))


def sample(design: Design, budget: Budget) -> list[list[int]]:
    """Words that the guards allow, as far as can be; and members that a user's own definition leads to from those."""
    layers, product, source = design.layers, Product(design, budget), np.random.default_rng(0)
    states, paths = product.start(), [list[int]()]
    for done in range(layers.n):
        sources, letters = np.divmod(source.permutation(len(paths) * layers.width(done)), layers.width(done))
        kept, states, _, _ = product.advance(done, states, sources, letters.astype(np.int16))
        if not len(kept):
            break
        varied = source.permutation(distinct(states or [kept])[0])[: _SAMPLE // 2]  # so that rare states are met too
        chosen = np.union1d(varied, np.arange(min(len(kept), _SAMPLE - len(varied))))
        states = [column[chosen] for column in states]
        paths = [[*paths[sources[k]], int(letters[k])] for k in kept[chosen]]

    def any_letter(done: int) -> int:
        return int(source.integers(layers.width(done)))

    paths = [[*path, *map(any_letter, range(len(path), layers.n))] for path in paths]
    for path in (paths * _SAMPLE)[:_SAMPLE] if is_users(design.family) and _is_testable(design) else ():
        for done in source.integers(layers.n, size=_CHANGES).tolist():
            changed = [*path[:done], any_letter(done), *path[done + 1 :]]
            path = changed if layers.word(changed) in base_of(design.family) else path
        paths.append(path)
    return list(map(layers.word, paths))


def _is_testable(design: Design) -> bool:
    """Whether asking about one word does not list them all."""
    is_short = design.layers.n <= 7 and is_small(design.family)
    return is_short or not defines(base_of(design.family), "__iter__")


def check(design: Design, words: Sequence[Sequence[int]], budget: Budget) -> None:
    """Raise FastFormError at the first word on which the steppers and the plain definitions differ."""
    if strays := [word for word in words if not set(word) <= set(design.layers.letters)]:
        raise FastFormError(f"the transfer-matrix method lacks a letter of {spelled(strays[0])}: please report this")
    family, (one, several) = design.family, ("automaton", "automata") if design.derived else ("stepper", "steppers")
    for entries, found in zip(words, followed(design, words, budget)):
        if _is_testable(design) and (is_member := entries in family) != (found is not None):
            theirs, plain = ("refuse", "is") if is_member else ("admit", "is not")
            raise FastFormError(f"the {several} {theirs} {spelled(entries)}, but it {plain} among {phrase(family)}")
        word = next(elements(family, [entries]))
        for statistic, value in zip(design.statistics, found or ()):
            if (defined := value_of(statistic, word)) != value:
                raise FastFormError(
                    f"by its {one} {statistic} is {shown(value)} on {word}, but its definition gives {shown(defined)}"
                )

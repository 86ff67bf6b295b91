"""Operations on diagrams. Each runs its operands side by side, and reduces the automaton that they make."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from permstat.families.rows import Array
from permstat.transfer.derived.diagrams import Diagram, Scaled, built, require_small


def _layers(*diagrams: Diagram) -> range:
    """Those in which any of them reads a letter."""
    varying = [each for each in diagrams if each.kept]
    return range(min((each.first for each in varying), default=0), max((each.end for each in varying), default=0))


def _shifted(found: Scaled, by: int) -> Scaled:
    return found._replace(constant=found.constant + by)


def added(left: Scaled, right: Scaled) -> Scaled:
    """Their sum."""
    if not left.reach or not right.reach:
        return _shifted(left, right.constant) if left.reach else _shifted(right, left.constant)
    require_small(left.reach + right.reach)

    def step(done: int, these: Array, those: Array) -> tuple[Array, list[Array]]:
        (these, weights), (those, more) = left.step(done, these), right.step(done, those)
        return weights + more, [these, those]

    found = built(left.diagram.space, _layers(left.diagram, right.diagram), [1, 1], step)
    return _shifted(found, left.constant + right.constant)


def selected(condition: Scaled, yes: Scaled, no: Scaled) -> Scaled:
    """`yes if condition else no`, for a condition that is 0 or 1.

    Until the condition is settled, the state holds the lead that `yes` has over `no`.
    """
    if condition.constant:
        yes, no = no, yes
    if not (test := condition._replace(factor=1)).reach:
        return no
    require_small(yes.reach + no.reach + abs(yes.constant - no.constant))

    def step(done: int, tests: Array, these: Array, those: Array, lead: Array) -> tuple[Array, list[Array]]:
        was_open, (tests, truth) = tests != 0, test.step(done, tests)
        (these, gain), (those, weights) = yes.step(done, these), no.step(done, those)
        is_open, is_true = tests != 0, truth != 0
        gain += lead
        lead = (gain - weights) * is_open
        is_live = is_true | ~was_open  # on the later edges, the side that has lost adds nothing
        these *= is_open | is_live
        those *= ~is_true
        weights *= ~is_true
        return weights + gain * is_live, [tests, these, those, lead]

    start = [1, yes.diagram.root, no.diagram.root, yes.constant - no.constant]
    return _shifted(built(test.diagram.space, _layers(test.diagram, yes.diagram, no.diagram), start, step), no.constant)


def between(diagram: Diagram, low: int, high: int) -> Scaled:
    """Whether its value lies in low..high. A path is followed only until that is settled."""
    low, high, own = max(low, 0), min(high, diagram.span), Scaled(0, 1, diagram)

    def step(done: int, nodes: Array, sums: Array) -> tuple[int, list[Array]]:
        nodes, least = own.step(done, nodes)
        least += sums
        most = least + diagram.spans(done + 1).take(nodes)
        is_inside, is_outside = (least >= low) & (most <= high), (least > high) | (most < low)
        least[is_inside], least[is_outside] = low, -1 if low else high + 1
        nodes[is_inside | is_outside] = 0
        return 0, [nodes, least]

    def final(nodes: Array, sums: Array) -> Array:
        return np.where(sums == low, 1, 0)

    return built(diagram.space, _layers(diagram), [1, 0], step, final)


def mapped(function: Callable[..., int], operands: Sequence[Scaled], period: int = 0) -> Scaled:
    """Any function of their values, which is called once for each tuple that occurs. It may have a period in each."""
    space = operands[0].diagram.space
    require_small(max(each.reach for each in operands) + period)

    def step(done: int, *states: Array) -> tuple[int, list[Array]]:
        following = []
        for operand, nodes, sums in zip(operands, states[::2], states[1::2]):
            nodes, weights = operand.step(done, nodes)
            following += [nodes, (sums + weights) % period if period else sums + weights]
        return 0, following

    def final(*states: Array) -> Array:
        space.budget.spend(1000 * len(states[0]))
        values = [[each.constant + x for x in sums.tolist()] for each, sums in zip(operands, states[1::2])]
        return np.array(list(map(function, *values)), np.int64)

    start = [x for each in operands for x in (each.diagram.root, 0)]
    return built(space, _layers(*(each.diagram for each in operands)), start, step, final)

"""Walks with a direction of the test's choosing."""

from collections import Counter

from permstat.engine.tally import Tally
from permstat.transfer.budget import Budget, Memory
from permstat.transfer.design import Design
from permstat.transfer.direction_choice import best_designs
from permstat.transfer.walk import Walk


def budget():
    return Budget(Memory(2e9))


def possible(statistics, family):
    return [design.layers.direction for design in best_designs(statistics, family)]


def walked(statistics, family, direction):
    tally, found = Tally(*Walk(Design(statistics, family, direction), budget()).run().result()), Counter()
    for values, count in zip(tally.tuples(), tally.counts.tolist()):
        found[values] += count
    return found

"""Holding a diagram to Python on each word, with none of the engine's checks or fallbacks in between."""

import permstat as ps
from permstat.compiler.refusal import Refused
from permstat.transfer.budget import Budget, Memory
from permstat.transfer.derived.definitions import Derivation
from permstat.transfer.derived.diagrams import Space
from permstat.transfer.directions import Direction, layers_of

FROM_THE_LEFT = Direction()


def derived(statistic, family, direction=FROM_THE_LEFT, seconds=60):
    """Its diagram on a whole family of one size."""
    layers = layers_of(family, direction)
    return Derivation(Space(layers, Budget(Memory(2e9), seconds)), family.Element).diagram(statistic)


def value_on(found, word):
    node, total = found.diagram.root, 0
    for done, letter in enumerate(found.diagram.space.layers.path(word)):
        layer = found.diagram.layer(done)
        node, total = layer.children[letter, node], total + int(layer.weights[letter, node])
    return found.constant + found.factor * total


def obstacle_to(function, family, direction=FROM_THE_LEFT, seconds=60, words=None):
    """None if it is derived. Then Python must give the same on each word, and so raise on none."""
    is_ready = isinstance(function, ps.Statistic)
    statistic = function if is_ready else ps.statistic(on=family.of_size(None), register=False, name="f")(function)
    try:
        found = derived(statistic, family, direction, seconds)
    except Refused as refused:
        return refused.args[0]
    for word in words or family:
        value = statistic(word)
        assert value_on(found, word) == (sum(1 << x for x in value) if statistic.set_valued else value), word
    return None

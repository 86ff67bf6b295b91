"""Numbers and their diagrams, against the same arithmetic on each word."""

import operator

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import permstat as ps
from permstat.families.kind import kind_of
from permstat.transfer.derived import merging, numbers
from permstat.transfer.derived.definitions import Derivation
from permstat.transfer.derived.diagrams import Space
from permstat.transfer.directions import Direction, Layers, directions_of
from tests.deriving import derived, obstacle_to, value_on
from tests.effort import cases
from tests.walking import budget

pytestmark = pytest.mark.bytecode
N = 5
OPERATIONS = {
    "add": (operator.add, operator.add),
    "sub": (lambda a, b: a - 3 * b,) * 2,
    "less": (numbers.less, operator.lt),
    "same": (numbers.same, operator.eq),
    "max": (lambda a, b: numbers.fork(numbers.less(a, b), b, a), max),
    "or": (lambda a, b: numbers.fork(numbers.nonzero(a), a, b), lambda a, b: a or b),
    "times": (lambda a, b: numbers.applied(operator.mul, [a, b]), operator.mul),
    "mod": (lambda a, b: numbers.applied(lambda x: x % 3, [a + b], 3), lambda a, b: (a + b) % 3),
}
TREES = st.recursive(
    st.tuples(st.integers(0, N - 1), st.integers(-2, 2)),
    lambda inner: st.tuples(st.sampled_from(list(OPERATIONS)), inner, inner),
    max_leaves=7,
)


def evaluated(tree, word, side):
    if len(tree) == 2:
        return word[tree[0]] + tree[1]
    return OPERATIONS[tree[0]][side](evaluated(tree[1], word, side), evaluated(tree[2], word, side))


@pytest.mark.parametrize("family", [ps.Permutations(N), ps.SubexcedantSequences(N)], ids=["perm", "sub"])
@settings(max_examples=cases(60))
@given(tree=TREES, data=st.data())
def test_a_random_formula_has_the_smallest_diagram_that_gives_its_values(family, tree, data):
    layers = Layers(data.draw(st.sampled_from(directions_of(kind_of(family)))), N, kind_of(family).repeats)
    derivation = Derivation(Space(layers, budget()), family.Element)
    found = numbers.scaled(derivation.alphabet, evaluated(tree, derivation.word.entries(), 0))
    values = {tuple(layers.path(word)): evaluated(tree, word, 1) for word in family}
    assert [value_on(found, word) for word in family] == list(values.values())
    table = np.array([values[path] for path in sorted(values)], int)
    for done in range(found.diagram.first, found.diagram.end):
        futures = table.reshape(len({path[:done] for path in values}), -1)
        kinds = {tuple(row - row.min()) for row in futures} | {(0,) * futures.shape[1]}
        assert len(found.diagram.spans(done)) == len(kinds)


def test_inversions_need_one_node_for_each_letter():
    found = derived(ps.stats.inv, ps.Permutations(9))
    assert [len(layer.spans) - 1 for layer in found.diagram.kept] == [1] * 8


@pytest.mark.parametrize("few", [0, 10**9])
def test_nodes_are_not_merged_because_their_hashes_are_equal(monkeypatch, few):
    monkeypatch.setattr(merging, "_multipliers", lambda count: np.zeros(count, np.uint64))
    monkeypatch.setattr(merging, "_FEW", few)
    for statistic in ps.stats.crossings, ps.parse("lir * 2305843009213 + depth"):
        assert obstacle_to(statistic, ps.Permutations(5), Direction(backward=True)) is None


def test_states_that_fit_no_integer_are_told_apart():
    columns = np.random.default_rng(0).choice([-(2**59), 0, 2**59], (3, 500))
    states, found = merging.distinct_states(columns)
    assert states.shape == (3, 27) and (states[:, found] == columns).all()

"""The definitions, and the shortcuts that stand in for them on long words, against the oracle's."""

import random

import pytest

import permstat as ps
from permstat.catalog.fast import attaching, counting, shortcuts
from tests import oracle

SLOW = {name: getattr(oracle, name) for name in ["inv", "Lrmax", "Lrmin", "Rlmax", "Rlmin"]}
OF_SEQUENCES = SLOW | {"Row": oracle.Row}
OF_PERMUTATIONS = SLOW | {
    name: getattr(oracle, name) for name in ["Ides", "den", "bounce", "b", "lehmer", "denert", "major", "sorting"]
}
OF_PERMUTATIONS |= {
    "foata": oracle.foata,
    "noninv": lambda p: oracle.inv(p[::-1]),
    "sor": lambda p: sum(oracle.sorting(p)),
    "stack_sorts": lambda p: oracle.passes(p, oracle.stack_pass),
    "pop_stack_sorts": lambda p: oracle.passes(p, oracle.pop_stack_pass),
}


def shuffled(n, reach, generator):
    """A permutation whose entries have strayed up to about `reach` places."""
    return tuple(sorted(range(1, n + 1), key=lambda x: x + reach * generator.random()))


def permutations():
    generator, rising = random.Random(0), tuple(range(1, 121))
    yield from (p for n in range(7) for p in oracle.permutations(n))
    yield from (rising, rising[::-1], (*rising[1:], 1), (120, *rising[:-1]))
    yield from (shuffled(n, reach, generator) for n in (12, 30, 120) for reach in (3, 20, 10**6) for _ in range(4))


@pytest.fixture(params=["short", "long"])
def either_way(request, monkeypatch):
    """Words of any length take the ways that are meant for long ones, too."""
    if request.param == "long":
        monkeypatch.setattr(counting, "_SHORT", 1)
        monkeypatch.setattr(attaching, "LONG", 0)


@pytest.mark.parametrize("name", OF_PERMUTATIONS)
def test_on_permutations(name, either_way):
    entry = ps.parse(name)
    for p in permutations():
        expected = OF_PERMUTATIONS[name](p)
        assert entry(p) == expected, p
        assert name in ps.stats or entry.invert(expected) == p


@pytest.mark.parametrize("name", OF_SEQUENCES)
def test_on_sequences(name, either_way):
    generator = random.Random(0)
    longer = [tuple(generator.randrange(min(i + 1, top)) for i in range(120)) for top in (1, 3, 120)]
    for s in [*oracle.sequences(5), *longer, tuple(range(120))]:
        assert ps.stats[name](ps.SubexcedantSequence(s)) == OF_SEQUENCES[name](s), s


def test_the_passes_of_a_stack_are_counted_without_making_them():
    generator = random.Random(1)
    for p in [*oracle.permutations(6), *(shuffled(25, 10**6, generator) for _ in range(100))]:
        assert shortcuts._passes_to_clear(list(p)) == oracle.passes((*p, 0), oracle.stack_pass), p


def test_closed_forms_on_a_long_word():
    n = 30_000
    falling, turned = ps.Permutation(range(n, 0, -1)), ps.Permutation([*range(2, n + 1), 1])
    pairs = n * (n - 1) // 2
    assert ps.parse("inv, noninv, lrmin, rlmax, total @ major, stack_sorts")(falling) == (pairs, 0, n, n, pairs, 1)
    assert ps.parse("inv, lrmax, Ides, stack_sorts")(turned) == (n - 1, n - 1, {n}, n - 1)


@pytest.mark.parametrize("name", ["Ides", "Row", "Lrmax", "Lrmin", "Rlmax", "Rlmin"])
def test_a_statistic_that_takes_one_pass_still_has_its_predicate(name):
    statistic = ps.stats[name]
    for word in ps.SubexcedantSequences(5) if name == "Row" else ps.Permutations(5):
        assert {i for i in range(1, 6) if statistic.predicate(word, i)} == getattr(oracle, name)(word)

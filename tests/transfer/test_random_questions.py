"""Seeded random tuples, conditions and classes: every direction must count what the words themselves give."""

from collections import Counter

import pytest
from hypothesis import assume, given, settings, strategies as st

import permstat as ps
from permstat.transfer import matrix, pattern_automaton
from permstat.transfer.unsupported import Unsupported
from tests import oracle
from tests.effort import cases
from tests.strategies import patterns
from tests.walking import possible, walked

SETS = {
    "perm": "Des Asc Ides Exc Fix Peak Valley Lrmax Rlmin",
    "sub": "Asc Des Row Posz Max Plat Lrmax Lrmin Rlmax Rlmin",
}
NUMBERS = {"perm": "inv maj first last imaj consecutive(132)", "sub": "inv total dist rep last consecutive(010)"}
MAPS = {"perm": ["", " @ inverse", " @ reverse", " @ complement", " @ rotate_right"], "sub": ["", " @ reflect"]}
FAMILIES = {
    "perm": ["perm", "perm(1324)", "perm(2-41-3)", "derangements(321)", "alternating"],
    "sub": ["sub", "sub(3012)", "sub(10-0, 012)", "ascent", "ascent(000)", "restricted_growth"],
}


def expressions(key):
    def leaves(names):
        return st.tuples(st.sampled_from(names.split()), st.sampled_from(MAPS[key])).map("({0[0]}{0[1]})".format)

    def filled(forms, *parts):
        return st.tuples(st.sampled_from(forms), *parts).map(lambda chosen: chosen[0].format(*chosen[1:]))

    sets = leaves(SETS[key]) | filled(["({} & {})", "({} - {})", "shift({}, -2)"], leaves(SETS[key]), leaves(SETS[key]))
    atoms = leaves(f"{NUMBERS[key]} {SETS[key].lower()}") | filled(["len({})", "sum({})", "(2 in {})"], sets)
    forms = ["({} + {})", "({} - 3 * {})", "({} * {})", "(n * {} - {})", "(({} - {}) % 3)", "({} // 2)", "(-{})"]
    forms += ["({} < {})", "({} and {} % 2)", "({} * 100000000000000000000 + {})"]
    return sets, st.recursive(atoms, lambda inner: filled(forms, inner, inner), max_leaves=3)


def directions_for(statistics, family):
    try:
        return possible(statistics, family)
    except Unsupported:
        return assume(False)


@pytest.mark.parametrize("key", ["perm", "sub"])
@settings(max_examples=cases(80))
@given(data=st.data())
def test_a_random_tuple_on_a_random_family(key, data):
    sets, numbers = expressions(key)
    family = ps.families.parse(data.draw(st.sampled_from(FAMILIES[key]))).of_size(
        data.draw(st.sampled_from([7, 6, 3, 1]))
    )
    if data.draw(st.booleans()):
        family = family.where(data.draw(numbers))
    statistics = list(map(ps.parse, data.draw(st.lists(numbers | sets, min_size=1, max_size=3))))
    directions, swept = directions_for(statistics, family), ps.distribution(statistics, family, method="compiled")
    for direction in directions:
        assert walked(statistics, family, direction) == swept


@pytest.mark.parametrize("key", ["perm", "sub"])
@settings(max_examples=cases(50))
@given(data=st.data())
def test_random_patterns_are_avoided_and_counted_as_by_brute_force(key, data):
    plain = patterns(key).filter(lambda pair: "mesh" not in pair[0].name)
    *avoided, (counted, count) = data.draw(st.lists(plain, min_size=1, max_size=3))
    family = ps.families[key].where(avoiding=[each for each, _ in avoided]).of_size(6)
    words = (oracle.permutations if key == "perm" else oracle.sequences)(6)
    expected = Counter((count(word),) for word in words if not any(occurs(word) for _, occurs in avoided))
    for direction in possible([counted], family):
        assert walked([counted], family, direction) == expected


@pytest.mark.parametrize("text", ["perm(13254)", "perm(2413, 3142)", "perm(12-43-5)", "sub(0101, 1-20)", "sub(21043)"])
def test_longer_patterns_at_a_larger_size(text):
    family, statistics = ps.families.parse(text).of_size(9), [ps.stats.inv]
    swept = ps.distribution(statistics, family, method="compiled")
    for direction in possible(statistics, family):
        assert walked(statistics, family, direction) == swept


@pytest.mark.parametrize("text", ["Des, Ides, inv", "des, pattern(132)", "first"])
@pytest.mark.slow
def test_the_answer_does_not_depend_on_how_the_work_is_cut(text, monkeypatch):
    monkeypatch.setattr(matrix, "_PASS", 7)
    monkeypatch.setattr(matrix, "MACHINE", 20)
    monkeypatch.setattr(pattern_automaton, "_CELLS", 100)
    family = ps.Permutations(7, avoiding="4231")
    assert ps.distribution(text, family, method="states") == ps.distribution(text, family, method="python")

"""A question that is empty or constant by accident gets a notice, and one that is so by right gets none."""

import math
import re
from fractions import Fraction

import pytest
import sympy

import permstat as ps

Ps, Ss = ps.Permutations, ps.SubexcedantSequences
pytestmark = pytest.mark.filterwarnings("error")


def test_a_pattern_of_sequences_names_the_side_that_was_meant():
    with pytest.warns(UserWarning, match="taken on permutations") as caught:
        ps.equidistributed("pattern(021)", None, "perm: pattern(132)", None, 4)
    assert ps.distribution(str(caught[0].message).partition("write ")[2], Ss(4)) == {0: 22, 1: 1, 2: 1}
    assert ps.equidistributed("pattern(021) @ b", None, "sub: pattern(021)", None, 4)


def test_a_partition_out_of_order_is_put_in_order():
    with pytest.warns(UserWarning) as caught:
        assert ps.counts("perm where cycle_type == (2,3)", up_to=5)[5] == 0
    meant, empty = (str(each.message) for each in caught)
    assert "there are no permutations where cycle_type == (2, 3)" in empty
    assert ps.counts(f"perm where cycle_type == {meant.partition('write ')[2]}", up_to=5)[5] == 20


class Forgetful(Ps):
    def admits(self, pi):
        pi.inverse()


@pytest.mark.parametrize(
    "ask",
    [
        lambda: ps.counts("perm where des > inv", up_to=4),
        lambda: Ps(4).where("fix == n - 1").cardinality(),
        lambda: ps.distribution("des", Forgetful(3)),
        lambda: ps.transports("b", "des", "asc", on="perm where 0 in Des", up_to=3),
    ],
)
def test_a_family_that_is_always_empty_gets_a_notice(ask):
    with pytest.warns(UserWarning, match="there are no"):
        ask()


def test_a_family_that_is_empty_at_some_sizes_gets_none():
    assert list(ps.counts("involutions where fix == 0", up_to=5).values()) == [0, 1, 0, 3, 0]
    assert ps.distribution("des", ps.families.involutions.where("fix == 0").of_size(5)) == {}


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda: ps.distribution("2413", Ps(3)), "no statistic in 2413"),
        (lambda: ps.transports("b", "5 - 2", "3", up_to=3), "no statistic in"),
        (lambda: ps.equidistributed("len(Des & Asc)", "perm", "len(Fix & Exc)", "perm", 4), "are 0 on every word"),
        (lambda: ps.parse("231 > 0"), r"write pattern\(231\)"),
        (lambda: ps.distribution("des, fix", Ps(3)).where("fix == 2"), "no value of des, fix"),
    ],
)
def test_a_constant_question_gets_a_notice(ask, cause):
    with pytest.warns(UserWarning, match=cause):
        ask()


def test_an_identity_gets_none():
    assert ps.equidistributed("des + asc", "perm", "n - 1", "perm", 4)
    assert ps.equidistributed("len(Des & Asc)", "perm", "0", "perm", 4)


def test_a_family_that_was_meant_to_widen_gets_a_notice():
    class Wide(Ss):
        def next_entries(self, prefix):
            return range(2 * len(prefix) + 2)

    class Low(Ss):
        def next_entries(self, prefix):
            return range(6)

    for ask in (lambda: ps.counts(Wide, up_to=4)[4], Wide(4).cardinality):
        with pytest.warns(UserWarning, match="offers 1 at position 1, which is passed over, and rules nothing out"):
            assert ask() == 24
    assert ps.counts(Low, up_to=4)[4] == 24


@pytest.mark.parametrize("helper", [lambda self, pi: [pi[-1]], lambda self, pi, k: pi[k:], None])
def test_a_helper_called_next_entries_has_no_say_in_the_members(helper):
    class Tested(Ps):
        next_entries = helper

        def admits(self, pi):
            return pi[0] == 1

    class Listed(Ps):
        next_entries = helper

        def __iter__(self):
            return ([1, *(x + 1 for x in pi)] for pi in Ps(self.n - 1))

    for family in (Tested(3), Listed(3)):
        with pytest.warns(UserWarning, match="taken for a helper"):
            assert list(family) == [[1, 2, 3], [1, 3, 2]] and [1, 3, 2] in family
            assert ps.distribution("des", family) == {0: 1, 1: 1}


def test_a_function_from_no_module_is_a_statistic(tmp_path):
    function = eval("lambda p: p[0]", {})
    assert ps.distribution(function, Ps(3), checkpoint=tmp_path / "run") == {1: 2, 2: 2, 3: 2}
    assert ps.distribution(function, Ps(3), method="compiled") == {1: 2, 2: 2, 3: 2}


def test_a_bare_function_takes_its_families_from_on_and_to():
    def f(pi):
        return list(ps.maps.foata(pi))

    for sides in (("maj", "inv"), ("Ides", "Ides")):
        with pytest.raises(ps.InputError) as caught:
            ps.transports(f, *sides)
        assert re.search(r'add to="(\w+)"', str(caught.value))[1] == "perm"
    with pytest.warns(UserWarning, match='add to="perm"'):
        assert not ps.bijective(f)
    assert ps.transports(f, "maj", "inv", 5, to="perm") and ps.bijective(f, "perm", "perm", 5)
    assert not ps.transports(f, "des", "des", 5, on="perm", to="perm")
    assert ps.transports(lambda s: ps.codes.b.decode(s), "Asc", "Des", 5, on="sub", to="perm")
    with pytest.raises(ps.InputError, match="sends 231 outside its family"):
        ps.transports(lambda pi: pi, "des", "des", on="perm(132)", to="perm(231)")
    with pytest.raises(ps.InputError, match="b maps into subexcedant sequences, not permutations"):
        ps.transports("b", "des", "asc", to="perm")


def test_max_words_is_any_kind_of_number():
    for limit in (sympy.oo, sympy.Float(2e12), Fraction(24), math.inf):
        assert ps.distribution("cyc", Ps(4), max_words=limit).total() == 24
    with pytest.raises(ps.LimitError, match="max_words = 23"):
        ps.distribution("cyc", Ps(4), max_words=sympy.Float(23))


def test_a_long_permutation_is_tested_for_simplicity():
    n = 1000  # the parallel alternation is simple, and a cubic test would take minutes
    assert [*range(2, n + 1, 2), *range(1, n, 2)] in ps.families.simple
    assert [*range(2, n + 1, 2), *range(1, n, 2), n + 1] not in ps.families.simple

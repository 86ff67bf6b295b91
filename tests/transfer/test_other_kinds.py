"""The transfer-matrix method on other kinds of word, against plain lists of their words."""

import math

import pytest

import permstat as ps
from tests import kinds
from tests.kinds import SAMPLES, Areas

pytestmark = pytest.mark.bytecode

SIDES = {
    "signed": "Des_B, fmaj, nmaj, inv_B, lrmax, n",
    "sub[2*i]": "Asc_s, lhp, Max, Row, dist, pattern(010)",
    "sub[3, 1, 130, 2]": "asc_s, total, Posz",
    "words[112223]": "inv, den, Plat, vincular(2-11)",
    "cayley": "content, maj, inv, Rlmin",
    "stirling": "des, plat, comaj, n",
    "doubled": "peak, last",
    "parking": "total, des",
    "dyck": "Valley, n",
    "pruefer": "posz, rep, n",
    "near the ends of a byte": "total, Des, first",
}


@pytest.mark.parametrize(
    "name", [name if name[:3] in ("sig", "cay") else pytest.param(name, marks=pytest.mark.slow) for name in SIDES]
)
def test_merged_states_count_as_a_loop_does(name):
    (family, words), side = SAMPLES[name], ps.parse(SIDES[name])
    assert ps.distribution(side, family, method="states") == kinds.tally(side, map(family, words))


def test_a_statistic_that_needs_no_automaton_is_counted():
    assert ps.distribution("n", ps.SignedPermutations(4), method="states") == {4: 384}


def test_a_size_whose_words_have_no_letters_is_counted_too():
    found = ps.distributions(lambda w: w.size() + len(w), kinds.Pruefer, up_to=3, method="states")
    assert [dict(row) for row in found.values()] == [{1: 1}, {3: 3}, {5: 16}]


def test_the_type_b_eulerian_numbers_far_beyond_a_sweep():
    n = 16
    expected = {
        k: sum((-1) ** (k - j) * math.comb(n + 1, k - j) * (2 * j + 1) ** n for j in range(k + 1)) for k in range(n + 1)
    }
    assert ps.distribution("des_B", ps.SignedPermutations(n)) == expected
    assert ps.distribution("asc_s", ps.InversionSequences(n, bounds="2*i")) == expected


@pytest.mark.slow
def test_a_user_s_kind_is_counted_and_ranked_far_beyond_a_sweep():
    narayana = {k: math.comb(24, k) * math.comb(24, k + 1) // 24 for k in range(24)}
    assert ps.distribution("asc", Areas(24)) == narayana
    assert Areas(24).unrank(sum(narayana.values()) - 1) == list(range(24))


class Binary(ps.Words):
    """But for one long prefix, which a sample will not meet."""

    def next_entries(self, prefix):
        return [0, 1, 77] if list(prefix) == [1, 0, 1, 1, 0, 0, 1, 0, 1, 1, 0] else [0, 1]


@pytest.mark.slow
def test_a_letter_that_the_sample_misses_is_never_lost():
    assert ps.counts(Binary(13))[13] == ps.counts(Binary(13), method="compiled")[13] == 2**13 + 2
    with pytest.raises(ps.InputError, match="a letter that a sample of its words did not show"):
        ps.counts(Binary(13), method="states")


class Sparse(ps.Words):
    def next_entries(self, prefix):
        return [0] if prefix and prefix[-1] else [0, 1]

    @ps.stepper(start=0)
    def step(self, before, x, i, n):
        return x, not (before and x)


def test_a_user_s_stepper_is_used_and_a_wrong_one_is_caught():
    class Wrong(Sparse):
        @ps.stepper(start=0)
        def step(self, before, x, i, n):
            return x, x == 0 or not (before or i == 15)

    assert ps.counts(Sparse(20), method="states")[20] == 17711
    with pytest.raises(ps.FastFormError, match="the steppers refuse"):
        ps.counts(Wrong(20), method="states")

"""The statistics, codes and theorems on other kinds of word, against published values and plain definitions."""

import itertools
from fractions import Fraction

import pytest
from hypothesis import given, settings, strategies as st

import permstat as ps
from permstat.algebra.entry import covers
from permstat.evaluation.arrays import to_list
from permstat.evaluation.block import Block
from tests import kinds, oracle
from tests.effort import cases
from tests.kinds import SAMPLES


def test_the_values_on_one_word_of_each_kind():
    signed = ps.parse("Neg, Des_B, inv_B, sor_B, fdes, fmaj, ndes, nmaj, des_D, inv_D")
    assert signed([2, -4, 5, -1, -3]) == ({2, 4, 5}, {1, 3, 4}, 14, 13, 6, 19, 6, 16, 4, 11)
    assert ps.parse("Asc_s, amaj, lhp")(ps.InversionSequences(bounds=[2, 4, 6])("114")) == ({0, 2}, 4, 12)
    assert ps.parse("content, Exc, den, dmc_right")(ps.families.cayley("213121")) == ((3, 2, 1), {1, 3}, 5, 2)


def test_the_published_rows():  # OEIS A060187, A066094 and A008517
    def row(statistic, family):
        return list(ps.distribution(statistic, ps.families.parse(family).of_size(4)).values())

    assert row("des_B", "signed") == [1, 76, 230, 76, 1]
    assert row("des_D", "signed where neg % 2 == 0") == [1, 44, 102, 44, 1]
    assert row("des", "stirling") == row("plat", "stirling") == [1, 22, 58, 24]


def swapped(w, i):
    return (*w[: i - 1], w[i], w[i - 1], *w[i + 1 :])


@pytest.mark.parametrize(
    ("length", "descents", "special"),
    [("inv_B", "des_B", lambda w: (-w[0], *w[1:])), ("inv_D", "des_D", lambda w: (-w[1], -w[0], *w[2:]))],
)
def test_lengths_and_descents_are_those_of_the_coxeter_groups(length, descents, special):
    def neighbours(w):
        return [special(w), *(swapped(w, i) for i in range(1, 4))]

    distances, queue = {(1, 2, 3, 4): 0}, [(1, 2, 3, 4)]
    for w in queue:
        for v in set(neighbours(w)) - set(distances):
            distances[v] = distances[w] + 1
            queue.append(v)
    for w, distance in distances.items():
        assert ps.stats[length](w) == distance
        assert ps.stats[descents](w) == sum(distances[v] < distance for v in neighbours(w))


def test_the_statistics_of_inversion_sequences_are_their_definitions():
    s = (3, 1, 5, 2)
    for e in ps.InversionSequences(bounds=s):
        ratios = [0, *map(Fraction, e, s)]
        ascents = {i for i in range(4) if ratios[i] < ratios[i + 1]}
        expected = ascents, sum(4 - i for i in ascents), sum(sum(s[i:]) for i in ascents) - sum(e)
        assert ps.parse("Asc_s, amaj, lhp")(e) == expected
        assert ps.stats.Max(e) == ps.stats.Posz(ps.maps.reflect(e)) == {i for i in range(1, 5) if e(i) == s[i - 1] - 1}


@settings(max_examples=cases(20))
@given(bounds=st.lists(st.integers(1, 7), min_size=1, max_size=5))
def test_the_ascent_polynomial_has_only_real_roots(bounds):
    assert ps.distribution("asc_s", ps.InversionSequences(bounds=bounds)).is_real_rooted()


def test_the_lehmer_code_of_type_b_is_its_definition_and_has_an_inverse():
    code = ps.codes.lehmer_B
    for w in kinds.signed(4):
        t = oracle.lehmer([abs(x) for x in w])
        assert code(w) == [t[i] if w[i] > 0 else 2 * i + 1 - t[i] for i in range(4)]
        assert tuple(code.decode(code(w))) == w


def test_a_loop_over_the_codes_can_give_each_a_permutation():
    pi = ps.Permutation("62587314")
    assert all(list(code.decode(code(pi))) == list(pi) for code in ps.codes.values())


def test_foata_s_map_sends_maj_to_inv_on_a_multiset():
    words = kinds.arrangements([1, 1, 2, 3, 3, 3])
    images = [tuple(ps.maps.foata(w)) for w in words]
    assert sorted(images) == words and list(map(oracle.inv, images)) == list(map(oracle.maj, words))
    assert [tuple((~ps.maps.foata)(image)) for image in images] == words


def test_the_shortcuts_for_long_words_allow_for_ties():
    word = ps.Words()([k * k % 11 for k in range(150)])
    high = [x for x, y in zip(word, sorted(word)) if x > y]
    low = [x for x, y in zip(word, sorted(word)) if x <= y]
    places = {i for i, (x, y) in enumerate(zip(word, sorted(word)), 1) if x > y}
    den = sum(places) + sum(x >= y for x, y in itertools.combinations(high, 2)) + oracle.inv(low)
    assert (ps.stats.Exc(word), ps.stats.den(word)) == (places, den)
    assert oracle.inv(image := ps.maps.foata(word)) == oracle.maj(word) and (~ps.maps.foata)(image) == word


def test_a_side_with_no_family_keeps_the_one_that_it_had():
    sides = {"exc": "perm", "den": "perm", "des @ foata": "perm", "plat": "sub", "total": "sub", "row, des": "sub"}
    for side, family in (sides | {"des_B": "signed"}).items():
        assert ps.equidistributed(side, None, side, family, up_to=4).holds


@pytest.mark.parametrize("name", SAMPLES)
def test_a_block_gives_the_values_of_the_plain_definitions(name):
    family, words = SAMPLES[name]
    block = Block.of(words[:: len(words) // 20], family)
    for statistic in ps.stats.values():
        is_undefined = statistic.name == "content" and min(map(min, words)) < 0
        if covers(statistic, family) and not is_undefined:
            assert to_list(block.values(statistic)) == list(map(statistic, block.words())), statistic


@pytest.mark.parametrize(
    ("left", "right", "family"),
    [
        ("des_B, inv_B", "des_B, fmaj", "signed"),
        ("fdes, fmaj", "ndes, inv_B", "signed"),
        ("content, des, maj", "content, des, inv", "cayley"),
        ("content, des", "content, plat", "cayley"),
        ("des", "plat", "stirling"),
    ],
)
def test_a_false_sibling_of_a_theorem_is_refuted_at_its_first_size(left, right, family):
    def plainly(side, size):
        return kinds.tally(ps.parse(side), map(ps.families[family], getattr(kinds, family)(size)))

    n = next(size for size in range(1, 5) if plainly(left, size) != plainly(right, size))
    assert ps.equidistributed(left, family, right, family, up_to=5).counterexample.n == n

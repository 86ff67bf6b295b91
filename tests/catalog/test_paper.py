"""The worked examples, figures and statements of Baril and Vajnovszki's paper."""

import inspect
import random
from collections import Counter

import pytest
import sympy
from hypothesis import given

import permstat as ps
from permstat.catalog.fast import attaching, paper_on_columns, slots
from permstat.catalog.fast.paper_on_columns import slice_rows
from permstat.catalog.paper import slice_facts
from permstat.evaluation.arrays import to_list
from permstat.evaluation.block import Block
from permstat.evaluation.columns import fast_forms
from tests import oracle, strategies
from tests.strategies import FIVE, PARTNERS

b, lehmer, pi = ps.codes.b, ps.codes.lehmer, ps.Permutation(oracle.EXAMPLE)


def by_definition(p):
    return list(inspect.unwrap(type(b).encode)(b, p))


def test_example_1():
    sets = ({1, 4, 5, 6}, {3, 5, 7, 8}, {1, 4}, {1, 2, 7}, {4, 5, 8})
    assert ps.parse(FIVE)(pi) == ps.parse(PARTNERS)("01102363") == sets
    assert ps.parse("Des @ inverse")(pi) == {1, 4, 5, 7}


def test_the_lehmer_code_of_the_example_has_another_row():
    assert lehmer(pi) == (0, 1, 1, 0, 1, 4, 6, 4)
    assert ps.stats.Row(lehmer(pi)) == {5, 7, 8}


def test_example_2_and_figure_2():
    assert b(pi) == (0, 1, 1, 0, 2, 3, 6, 3)
    assert b.lambdas(pi) == [0, 0, 1, 1, 3, 2, 1, 3]
    assert b.slices(pi) == [
        [((0, 8), 0)],
        [((7, 8), 0), ((0, 5), 1)],
        [((7, 8), 0), ((3, 5), 1), ((0, 1), 2)],
        [((7, 8), 0), ((3, 4), 2), ((0, 1), 3)],
        [((7, 7), 2), ((3, 4), 3), ((0, 1), 4)],
        [((3, 4), 3), ((0, 1), 5)],
        [((4, 4), 3), ((0, 1), 6)],
        [((4, 4), 3), ((0, 0), 7)],
    ]


def test_example_3():
    assert b.profiles(pi) == [
        [(6, 6)],
        [(6, 6), (2, 2)],
        [(5, 6), (2, 2)],
        [(8, 8), (5, 6), (2, 2)],
        [(5, 8), (2, 2)],
        [(5, 8), (2, 3)],
        [(5, 8), (1, 3)],
    ]


def test_figure_3_once_its_misprint_is_mended():
    word = ps.Permutation("11 15 7 4 18 17 5 14 6 10 3 1 20 13 8 19 2 16 9 12")
    assert b(word) == (0, 0, 2, 3, 0, 1, 5, 3, 7, 5, 10, 11, 0, 9, 12, 2, 13, 4, 12, 11)
    assert b.lambdas(word) == (0, 0, 0, 0, 0, 1, 2, 1, 3, 1, 1, 0, 1, 1, 2, 3, 3, 3, 3, 3)
    assert "11 15 7 41 8 17 5 14 6 10 3 1 20 13 8 19 2 16 9 12" not in ps.Permutations()


@pytest.mark.parametrize("n", range(8))
def test_b_and_lehmer_are_their_definitions_and_decode_undoes_them(n):
    for p in oracle.permutations(n):
        assert (b.encode(p), lehmer.encode(p)) == (oracle.b(p), oracle.lehmer(p))
        assert b.decode(oracle.b(p)) == lehmer.decode(oracle.lehmer(p)) == p


@given(strategies.permutations(1, 80))
def test_b_reads_the_label_of_each_slice(p):
    labels = [next(k for (low, high), k in each if low <= x <= high) for x, each in zip(p, b.slices(p))]
    assert b(p) == labels == by_definition(ps.Permutation(p)) == list(oracle.b(p))
    assert b.decode(labels) == p


@pytest.mark.parametrize("n", range(1, 8))
def test_the_quick_forms_of_b_follow_definition_1(n, monkeypatch):
    monkeypatch.setattr(attaching, "LONG", 0)
    words = list(ps.Permutations(n))
    codes = list(map(by_definition, words))
    assert list(map(b.encode, words)) == list(Block.of(words, ps.Permutations()).image(b).words()) == codes
    assert list(map(b.decode, codes)) == list(Block.of(codes, ps.SubexcedantSequences()).image(~b).words()) == words


@pytest.mark.parametrize("shape", ["random", "evens first"])
def test_long_words_decode_across_many_chunks(monkeypatch, shape):
    monkeypatch.setattr(slots, "_CHUNK", 4)
    p = random.Random(1).sample(range(1, 2001), 2000) if shape == "random" else [*range(2, 2001, 2), *range(1, 2001, 2)]
    assert b.encode(p) == oracle.b(p)
    assert b.decode(oracle.b(p)) == p


def test_the_paper_s_statistics_are_their_definitions():
    five, partners = ps.parse(FIVE), ps.parse(PARTNERS)
    for n in range(7):
        assert all(five(p) == oracle.five(p) for p in oracle.permutations(n))
        assert all(partners(s) == oracle.partners(s) for s in oracle.sequences(n))


def test_the_involution_exchanges_asc_and_row():
    for p in oracle.permutations(5):
        s, t = oracle.b(p), oracle.b(oracle.inverse(p))
        assert (ps.maps.involution(s), len(oracle.Asc(s))) == (t, len(oracle.Row(t)))


def test_the_numbers_of_distinct_values_are_the_known_ones():
    pairs, fives = [1, 2, 5, 16, 58, 222, 870, 3448, 13741], [1, 2, 6, 23, 104, 531, 2941, 17132, 102833, 628103]
    assert [len(ps.distribution("Des, Ides", ps.Permutations(n))) for n in range(1, 10)] == pairs
    assert [len(ps.distribution(FIVE, ps.Permutations(n))) for n in range(1, 11)] == fives


@pytest.mark.parametrize("n", range(8))
def test_the_eulerian_polynomials_count_permutations(n):
    u, v = sympy.symbols("u v")
    counts = Counter((len(oracle.Des(p)) + 1, len(oracle.Ides(p)) + 1) for p in oracle.permutations(n))
    double = sum(count * u**i * v**j for (i, j), count in counts.items())
    assert ps.double_eulerian_polynomial(n) == double
    assert ps.eulerian_polynomial(n) == double.subs(v, 1)


@pytest.mark.parametrize("name", ps.theorems)
def test_every_theorem_holds_and_every_misprint_fails_where_it_should(name):
    assert ps.theorems[name].check(up_to=7)
    for misprint in ps.theorems[name].misprints:
        assert misprint.check(up_to=7).counterexample.n == misprint.fails_at


def test_corollary_2_is_not_saved_by_a_shift():
    assert ps.equidistributed("Asc, shift(Row, -1)", "sub", "shift(Row, -1), Asc", "sub").counterexample.n == 3


@given(strategies.permutations(1, 30))
def test_the_slices_of_a_block_are_those_of_definition_1(p):
    found = slice_rows(Block.of([p], ps.Permutations()).rows)
    listed = [zip(*(part[:, 0].tolist() for part in each)) for each in found]
    assert [[((low, high), label) for low, high, label in each if low >= 0] for each in listed] == b.slices(p)


@pytest.mark.parametrize("name", ["code_gives_labels", "code_gives_profiles", "slices_are_orderly"])
def test_the_facts_about_slices_fail_for_the_wrong_code(monkeypatch, name):
    for module in (slice_facts, paper_on_columns):
        monkeypatch.setattr(module, "b", ps.codes.lehmer)
        monkeypatch.setattr(module, "lehmer", ps.codes.b)
    fact, words = getattr(slice_facts, name), [(1, 2, 3, 4), (1, 2, 4, 3), (2, 1, 4, 3), (2, 4, 1, 3)]
    assert [fact(word) for word in words[:2]] == [1, 0]
    assert to_list(fast_forms.compute(fact, Block.of(words, ps.Permutations())))[:2] == [1, 0]

from collections import Counter

import pytest
from hypothesis import given

import permstat as ps
from tests import oracle, strategies

Des, Ides, Row, des, ides = (ps.stats[name] for name in ("Des", "Ides", "Row", "des", "ides"))
b, lehmer, inverse = ps.codes.b, ps.codes.lehmer, ps.maps.inverse


def test_operators_mean_what_they_say():
    pi = oracle.EXAMPLE
    D, I = oracle.Des(pi), oracle.Ides(pi)  # noqa: E741
    assert ps.Multistatistic(Des & Ides, Des | Ides, Des - Ides, Des ^ Ides, Des - {1})(pi) == (
        *(D & I, D | I, D - I, D ^ I, D - {1}),
    )
    assert ps.Multistatistic(des + ides, 1 - des, 2 * des, -des, des % 3)(pi) == (8, -3, 8, -4, 1)
    assert (Row @ b)(pi) == I
    assert (Des @ ~b)(oracle.b(pi)) == D
    assert (lehmer @ inverse)(pi) == oracle.lehmer(oracle.inverse(pi))


def test_a_composition_of_a_code_is_a_code():
    code = lehmer @ inverse
    assert isinstance(code, ps.PermutationCode)
    assert isinstance(~~code, ps.PermutationCode)
    assert ~~b is b
    assert code.decode(code.encode("62587314")) == (~code)("01103534") == oracle.EXAMPLE


def test_a_set_value_is_a_frozenset_that_prints_in_order():
    value = ps.parse("shift(Des, 4)")(oracle.EXAMPLE)
    assert isinstance(value, frozenset)
    assert repr(value) == str(value) == "{5, 8, 9, 10}"


@pytest.mark.parametrize(("text", "cause"), [("inv // des", "zero on 123"), ("letters(shift(Lrmax, 1))", "positions")])
def test_a_value_that_does_not_exist_names_its_word(text, cause):
    with pytest.raises(ps.InputError, match=cause):
        ps.distribution(text, ps.Permutations(3))


@pytest.mark.parametrize(
    ("text", "letters", "adjacent"),
    [
        ("pattern(132)", (1, 3, 2), ()),
        ("pattern(2413)", (2, 4, 1, 3), ()),
        ("pattern(1)", (1,), ()),
        ("consecutive(213)", (2, 1, 3), (1, 2)),
        ("vincular(1-32)", (1, 3, 2), (2,)),
        ("vincular(24-13)", (2, 4, 1, 3), (1, 3)),
        ("pattern(010)", (0, 1, 0), ()),
        ("vincular(00-1)", (0, 0, 1), (1,)),
    ],
)
def test_patterns_are_counted_as_a_plain_search_counts_them(text, letters, adjacent):
    statistic = ps.parse(text)
    families = [(ps.SubexcedantSequences(6), oracle.sequences(6)), (ps.Permutations(6), oracle.permutations(6))]
    for family, words in families[: 1 + (len(set(letters)) == len(letters))]:
        expected = [oracle.occurrences(word, letters, adjacent) for word in words]
        assert list(map(statistic, words)) == expected
        assert ps.distribution(statistic, family) == Counter(expected)


@given(strategies.permutations(0, 9))
def test_maj_is_babson_and_steingrimssons_sum_of_patterns(p):
    patterns = ps.vincular("1-32") + ps.vincular("2-31") + ps.vincular("3-21") + ps.consecutive(21)
    assert patterns(p) == sum(oracle.Des(p))


@pytest.mark.parametrize(
    ("text", "field"), [("des + 1", "operands"), ("Row @ b", "mapping"), ("b @ inverse", "factors"), ("maj", "meaning")]
)
def test_a_tree_cannot_be_changed(text, field):
    tree = ps.parse(text)
    with pytest.raises(TypeError, match="cannot be changed"):
        setattr(tree, field, getattr(tree, field))

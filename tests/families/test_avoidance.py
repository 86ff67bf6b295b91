import itertools
import math

import pytest
from hypothesis import given, strategies as st

import permstat as ps
from permstat.evaluation.listings import listing_of
from tests import oracle, strategies

sequence_patterns = st.lists(st.integers(0, 3), min_size=1, max_size=4).map(oracle.standard)


def assert_is_the_filter(family, words, patterns):
    members = oracle.avoiders(words, patterns)
    assert list(family) == members == list(listing_of(family)._backtrack() if family.n else members)
    assert family.cardinality() == len(members)
    assert [word for word in words if word in family] == members
    for k in range(0, len(members), 7):
        assert (family.unrank(k), family.rank(members[k])) == (members[k], k)


@given(st.integers(0, 6), st.lists(strategies.permutations(1, 5), min_size=1, max_size=3))
def test_a_permutation_class_is_the_plain_filter(n, patterns):
    assert_is_the_filter(ps.Permutations(n, avoiding=patterns), oracle.permutations(n), patterns)


@given(st.integers(0, 6), st.lists(sequence_patterns, min_size=1, max_size=3))
def test_a_sequence_class_is_the_plain_filter(n, patterns):
    assert_is_the_filter(ps.SubexcedantSequences(n, avoiding=patterns), oracle.sequences(n), patterns)


@pytest.mark.parametrize(
    ("pattern", "counts"),
    [  # Corteel, Martinez, Savage and Weselcouch, Patterns in inversion sequences I (2016)
        ("000", [1, 2, 5, 16, 61, 272, 1385, 7936]),
        ("001", [1, 2, 4, 8, 16, 32, 64, 128]),
        ("011", [1, 2, 5, 15, 52, 203, 877, 4140]),
        ("012", [1, 2, 5, 13, 34, 89, 233, 610]),
        ("021", [1, 2, 6, 22, 90, 394, 1806, 8558]),
        ("101", [1, 2, 6, 23, 105, 549, 3207, 20577]),
        ("110", [1, 2, 6, 23, 105, 549, 3207, 20577]),
        ("201", [1, 2, 6, 24, 118, 674, 4306, 29990]),
        ("210", [1, 2, 6, 24, 118, 674, 4306, 29990]),
    ],
)
def test_avoiding_sequences_have_the_published_counts(pattern, counts):
    assert [ps.SubexcedantSequences(n, avoiding=[pattern]).cardinality() for n in range(1, 9)] == counts


@pytest.mark.parametrize("pattern", oracle.permutations(3))
def test_one_pattern_of_three_leaves_a_catalan_number(pattern):
    assert ps.Permutations(12, avoiding=[pattern]).cardinality() == 208_012


def test_large_classes_have_the_published_counts():
    assert ps.Permutations(11, avoiding=["1324"]).cardinality() == 3_824_112  # OEIS A061552
    schroeder = ps.Permutations(11, avoiding=[2413, 3142]), ps.SubexcedantSequences(11, avoiding="021")
    assert [family.cardinality() for family in schroeder] == [1_037_718] * 2  # OEIS A006318


def test_a_class_of_several_blocks_is_in_order_and_has_the_narayana_numbers():
    family = ps.Permutations(13, avoiding=["231"])
    assert all(x < y for x, y in itertools.pairwise(listing_of(family)))
    assert ps.distribution("des", family).row() == [math.comb(13, k) * math.comb(13, k + 1) // 13 for k in range(13)]


def test_a_thin_class_is_swept_far_past_the_fast_forms():
    family = ps.Permutations(70, avoiding=["132", "213", "321"])  # the rotations of the identity
    assert ps.distribution("Des", family) == {frozenset(): 1} | {frozenset({k}): 1 for k in range(1, 70)}


def test_a_huge_class_still_iterates_lazily():
    assert next(iter(ps.Permutations(40, avoiding=["231"]))) == tuple(range(1, 41))
    assert list(itertools.islice(ps.SubexcedantSequences(150, avoiding=["10"]), 2))[1] == (0,) * 149 + (1,)


def test_iteration_leaves_dead_ends_and_ends_with_a_finite_class():
    assert next(iter(ps.Permutations(40, avoiding="123, 132"))) == (*range(39, 0, -1), 40)
    assert list(iter(ps.Permutations(avoiding=["12", "21"]))) == [[], [1]]


def test_max_words_counts_the_class():
    family = ps.Permutations(12, avoiding=["231"])
    assert ps.distribution("fix", family, max_words=208_012).total() == 208_012
    with pytest.raises(ps.LimitError, match="208,012"):
        ps.distribution("fix", family, max_words=208_011)
    with pytest.raises(ps.LimitError, match=r"within reach is 1[34]"):
        ps.distribution("cycle_type", ps.Permutations(30, avoiding=["1324"]))


@pytest.mark.parametrize(
    ("family", "avoiding", "cause"),
    [
        (ps.Permutations, ["11"], "repeated"),
        (ps.Permutations, ["021"], "0-based"),
        (ps.Permutations, ["13"], "each letter"),
        (ps.Permutations, [""], "at least one letter"),
        (ps.Permutations, [range(1, 14)], "limit is 12"),
        (ps.SubexcedantSequences, [21], "counts from 0"),
    ],
)
def test_a_bad_pattern_is_refused(family, avoiding, cause):
    with pytest.raises(ps.InputError, match=cause):
        family(avoiding=avoiding)


def test_a_word_outside_a_class_is_shown_its_occurrence():
    with pytest.raises(ps.InputError, match="contains 231 at positions 2, 3, 4"):
        ps.Permutations(avoiding=["231"])("1342")

"""Patterns of every kind, counted and avoided, against brute force."""

import itertools
import pickle
import re
from collections import Counter

import pytest
from hypothesis import given, settings, strategies as st

import permstat as ps
from permstat.evaluation.listings import listing_of
from permstat.families.naming import family_text
from permstat.language.families import as_family
from tests import oracle, strategies
from tests.compiling import share_compiled, some_words
from tests.effort import cases

Ps, Ss = ps.Permutations, ps.SubexcedantSequences
KINDS = pytest.mark.parametrize(("whole", "words"), [(Ps, oracle.permutations), (Ss, oracle.sequences)])


@KINDS
@given(data=st.data(), n=st.integers(0, 5))
def test_occurrences_are_counted_as_by_brute_force(whole, words, data, n):
    statistic, count = data.draw(strategies.patterns(whole.key))
    assert [statistic(whole()(word)) for word in words(n)] == list(map(count, words(n)))
    assert ps.distribution(statistic, whole(n)) == Counter(map(count, words(n)))
    assert ps.parse(str(statistic)) == statistic


@KINDS
@settings(max_examples=cases(100))
@given(data=st.data(), n=st.sampled_from([0, 1, 2, 3, 4, 5, 6, 6]))
def test_a_class_is_the_words_with_no_occurrence(whole, words, data, n):
    statistics, counts = zip(*data.draw(st.lists(strategies.patterns(whole.key), min_size=1, max_size=2)))
    family, members = whole(n, avoiding=statistics), [w for w in words(n) if not any(count(w) for count in counts)]
    assert list(family) == members == [word for word in words(n) if word in family]
    assert [family.rank(family[k]) for k in range(0, len(members), 50)] == list(range(0, len(members), 50))
    assert as_family(family_text(family)).of_size(n) is family is pickle.loads(pickle.dumps(family))
    if hasattr(listing := listing_of(family), "_backtrack"):
        assert list(listing._backtrack()) == members


@KINDS
@settings(max_examples=cases(15))
@given(data=st.data())
def test_a_class_of_many_blocks_is_the_words_counted_at_zero(whole, words, data):
    statistic, _ = data.draw(strategies.patterns(whole.key))
    both = ps.distribution([statistic, "maj"], whole(9))
    assert ps.distribution("maj", whole(9, avoiding=statistic)) == {m: c for (k, m), c in both.items() if k == 0}


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("perm(2-41-3, 3-14-2)", [1, 2, 6, 22, 92, 422, 2074, 10754, 58202, 326240]),  # OEIS A001181
        ("sub(relations(>=, >=, >))", [1, 2, 6, 22, 92, 422, 2074, 10754, 58202, 326240]),
        ("perm(2-41-3)", [1, 2, 6, 23, 104, 530, 2958, 17734, 112657, 750726]),  # A117106
        ("sub(relations(>, >=, -))", [1, 2, 6, 23, 104, 530, 2958, 17734, 112657, 750726]),
        ("sub(10-0)", [1, 2, 6, 23, 106, 567, 3440, 23286, 173704, 1414102]),  # A336070
        ("sub(consecutive(100))", [1, 2, 6, 23, 109, 618, 4098, 31173, 267809, 2565520]),  # A328441
        ("sub(consecutive(relations(>, !=)))", [1, 2, 6, 21, 81, 346, 1630, 8350, 45958, 269815]),  # A328434
        ("perm(bivincular(231, [1], [1]))", [1, 2, 5, 15, 53, 217, 1014, 5335, 31240, 201608]),  # A022493
    ],
)
def test_published_counts(text, counts):
    assert [as_family(text).of_size(n).cardinality() for n in range(1, 11)] == counts


@pytest.mark.parametrize(
    ("one", "others"),
    [
        ("perm(2413)", ["perm(2-4-1-3)", "perm(mesh(2413, []))", "perm(pattern(2413))", "perm(bivincular(2413))"]),
        ("perm(1-32)", ["perm(vincular(1-32))", "perm(bivincular(132, [2]))", "perm(1\u201332)", "perm(1--32)"]),
        ("perm(consecutive(21))", ["perm(vincular(21))", "perm(mesh(21, (1, 0), (1, 1), (1, 2)))"]),
        ("perm(mesh(12, [(0, 1)]))", ["perm(mesh([1, 2], {(0, 1)}))", "perm(mesh('12', (0, 1)))"]),
        ("sub(relations(>=, =, -))", ["sub(relations(\u2265, ==))", "sub(relations('>=', '=', '-'))"]),
    ],
)
def test_a_pattern_has_one_form_however_it_is_written(one, others):
    assert [family_text(as_family(text)) for text in others] == [one] * len(others)


def test_a_mesh_class_may_be_empty_at_one_size_and_not_at_the_next():
    alone = Ps(avoiding=ps.mesh("1", itertools.product(range(2), repeat=2)))
    assert list(itertools.islice(alone, 3)) == [[], [1, 2], [2, 1]]


def test_a_huge_class_still_iterates_lazily():
    assert next(iter(Ps(30, avoiding=["consecutive(12)"]))) == tuple(range(30, 0, -1))
    assert next(iter(Ps(40, avoiding=["2-41-3", ps.mesh("21", [(0, 0)])]))) == tuple(range(1, 41))
    assert next(iter(Ss(150, avoiding=["consecutive(00)"]))) == (0, 1) * 75


def test_a_function_that_counts_patterns_compiles():
    boxed, related = ps.mesh("132", [(0, 2), (1, 1), (3, 0)]), ps.relations(">=", "!=", ">")
    assert share_compiled(lambda pi: boxed(pi) + ps.vincular("2-31")(pi)) == 1
    assert share_compiled(lambda s: related(s), levels=some_words(Ss)) == 1


def test_a_word_outside_a_class_is_shown_its_occurrence():
    with pytest.raises(ps.InputError, match="contains 2-41-3 at positions 1, 3, 4, 5"):
        Ps(avoiding="2-41-3")("23514")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("perm(231, 2-41-5)", "in pattern 2 of 2, the pattern 2415 must use each letter"),
        ("perm(2-4x-3)", "'2-4x-3': see its character 4"),
        (r"perm(2\underline{41}-3)", "mixes bars, underlines or dashes"),
        (r"perm(3-\bar{5}2-41)", "mixes bars, underlines or dashes"),
        (r"perm(\bar{1}\bar{2})", "needs a letter with no bar"),
        (r"sub(0\bar{1}0)", "a barred pattern is a permutation"),
        ("perm(-21)", "see its character 1"),
        ("perm(21-)", "see its character 3"),
        ("perm(mesh(12, [(0, 1), (3, 1)]))", "the column of box 2 must lie in 0..2"),
        ("perm(mesh(12, [(0, -1)]))", "the row of box 1 must lie in 0..2"),
        ("perm(mesh(12, [(0, 1, 2)]))", "box 1 must be a pair"),
        ("perm(mesh(12, [(0, x)]))", "cannot read '[(0, x)]'"),
        ("perm(mesh(021, []))", "counted from 1"),
        ("perm(bivincular(12, [3]))", "an adjacent position must lie in 0..2"),
        ("perm(bivincular(12, 1))", "must be given in a list"),
        ("perm(barred(12))", "'barred' is no kind of pattern"),
        ("perm(relations(<, <, <))", "a pattern of sequences"),
        ("sub(mesh(12, [(0, 0)]))", "a pattern of permutations"),
        ("sub(relations(<, =>, <))", "relation 2 is ' =>'"),
        ("sub(relations(<))", "not 1"),
        ("sub(1-32)", "1-32 has no 0"),
    ],
)
def test_a_bad_pattern_is_refused_at_its_place(text, cause):
    with pytest.raises(ps.InputError, match=re.escape(cause)):
        as_family(text)


def test_a_statistic_that_is_no_pattern_is_not_avoided():
    with pytest.raises(ps.InputError, match=re.escape('where("des == 0")')):
        Ps(avoiding=ps.stats.des)


def test_a_pattern_is_counted_only_on_its_own_kind_of_word():
    for statistic, family in [(ps.mesh("12", []), Ss(3)), (ps.relations("<", "<", "<"), Ps(3))]:
        with pytest.raises(ps.InputError, match="is defined on"):
            ps.distribution(statistic, family)

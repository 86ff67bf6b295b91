"""A pattern is read as its author meant it, or the other reading is named."""

import re

import numpy as np
import pytest

import permstat as ps
from permstat.families.naming import family_text
from permstat.language.families import as_family
from tests import oracle

Ps, Ss = ps.Permutations, ps.SubexcedantSequences
pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("avoiding", "advice"),
    [
        ([000], "000"),
        (000, "000"),
        ({000}, "000"),
        (np.array([0]), "000"),
        ([000, 110], "000"),
        (["021", 000], "000"),
        ([1], "001"),
        ([21], "021"),
        ([100, 12], "012"),
        ([1, 110], "001"),
        (10, "010"),
    ],
)
def test_an_integer_that_must_have_lost_its_zeros_is_refused(avoiding, advice):
    with pytest.raises(ps.InputError, match=f'lost leading zeros.*"{advice}"'):
        Ss(5, avoiding=avoiding)


@pytest.mark.parametrize("number", [10, 100, 110, 102])
def test_an_integer_that_may_have_lost_its_zeros_keeps_its_reading_and_warns(number):
    with pytest.warns(UserWarning, match=f'"0{number}"') as caught:
        family = Ss(5, avoiding=[number])
    assert list(family) == oracle.avoiders(oracle.sequences(5), [tuple(map(int, str(number)))])
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("family", "avoiding", "patterns"),
    [
        (Ss, [0, 0, 0], [(0, 0, 0)]),
        (Ss, [0, 1], [(0, 1)]),
        (Ss, "0,0,0", [(0, 0, 0)]),
        (Ss, "0 1 0", [(0, 1, 0)]),
        (Ss, "000, 010", [(0, 0, 0), (0, 1, 0)]),
        (Ss, "[0,0,0], [0,1,0]", [(0, 0, 0), (0, 1, 0)]),
        (Ss, ["0"], [(0,)]),
        (Ss, [[0]], [(0,)]),
        (Ps, [2413, 3142], [(2, 4, 1, 3), (3, 1, 4, 2)]),
        (Ps, {231, 312}, [(2, 3, 1), (3, 1, 2)]),
        (Ps, [2, 3, 1], [(2, 3, 1)]),
        (Ps, "[2,1]", [(2, 1)]),
        (Ps, [1], [(1,)]),
        (Ps, [], []),
    ],
)
def test_a_spelling_with_one_reading_is_taken_in_silence(family, avoiding, patterns):
    made = family(avoiding=avoiding)
    assert made.avoiding == tuple(patterns)
    assert as_family(family_text(made)) is made


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("sub(0,0,0)", "sub(000)"),
        ("sub(0, 0)", "sub(00)"),
        ("sub(0,1,0)", "sub(010)"),
        ("perm(1,3,2)", "perm(132)"),
        ("perm(1,2,3,4,5,6,7,8,10,9)", "perm(1 2 3 4 5 6 7 8 10 9)"),
        ("sub(0,0,0, 021)", "sub(000, 021)"),
        ("sub(000 001)", "separate patterns with commas"),
        ("sub(000; 001)", "separate patterns with commas"),
        ("perm(231,)", "at least one letter"),
    ],
)
def test_letters_and_patterns_are_not_taken_for_each_other(text, advice):
    with pytest.raises(ps.InputError, match=re.escape(advice)):
        ps.equidistributed(f"{text}: asc", None, f"{text}: des", None)


@pytest.mark.parametrize(
    ("family", "avoiding", "cause"),
    [(Ss, ["0", "0", "0"], '"000"'), (Ss, "000,0", "or several"), (Ps, {2, 3, 1}, "order"), (Ps, 231, "as text")],
)
def test_python_s_spellings_with_two_readings_are_refused(family, avoiding, cause):
    with pytest.raises(ps.InputError, match=cause):
        family(4, avoiding=avoiding)


@pytest.mark.parametrize(("count", "adjacent"), [(ps.pattern, ()), (ps.consecutive, (1,))])
def test_a_counted_pattern_that_is_an_integer_is_doubted_on_sequences_only(count, adjacent):
    s = (0, 1, 0, 2, 1, 0)
    with pytest.raises(ps.InputError, match='"000"'):
        count(000)
    with pytest.warns(UserWarning, match='"010"'):
        assert count(10)(s) == oracle.occurrences(s, (1, 0), adjacent)
    falls = count(21)
    assert falls(oracle.EXAMPLE) == oracle.occurrences(oracle.EXAMPLE, (2, 1), adjacent)
    assert ps.distribution(falls, Ps(2)) == {0: 1, 1: 1}
    with pytest.warns(UserWarning, match='"021"'):
        assert falls(s) == oracle.occurrences(s, (1, 0), adjacent)
    with pytest.warns(UserWarning, match='"021"'):
        assert ps.distribution(falls, Ss(3)) == {0: 5, 1: 1}


@pytest.mark.parametrize("method", ["has_pattern", "avoids", "pattern_positions"])
def test_a_permutation_is_not_searched_for_an_integer(method):
    with pytest.raises(ps.InputError, match="leading zero"):
        getattr(ps.Permutation("132"), method)(21)


@pytest.mark.parametrize(("family", "word"), [(Ps, [1, 2]), (Ss, [0, 1])])
def test_every_word_contains_the_empty_pattern(family, word):
    nothing = family(avoiding=[[], word])
    assert [(list(nothing.of_size(n)), nothing.of_size(n).cardinality()) for n in (0, 1, 3, 200)] == [([], 0)] * 4
    assert list(iter(nothing)) == []
    assert [] not in nothing and word[:1] not in nothing
    assert ps.distribution("des", nothing.of_size(3)) == {}
    assert as_family(family_text(nothing)) is nothing

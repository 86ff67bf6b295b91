import pickle
from collections import Counter

import pytest
from hypothesis import given, settings, strategies as st

import permstat as ps
from tests import oracle
from tests.effort import cases

Des, Ides, Row, des, ides = (ps.stats[name] for name in ("Des", "Ides", "Row", "des", "ides"))
b, lehmer, inverse = ps.codes.b, ps.codes.lehmer, ps.maps.inverse


def grown(leaves, forms):
    def wider(inner):
        return st.builds(str.format, st.sampled_from(forms), inner, inner)

    return st.recursive(st.sampled_from(leaves), wider, max_leaves=5)


sets = grown(
    ["Des", "Ides", "Row @ b", "letters(Lrmax)", "{-2, 70}", "{1}", "{}", "interval(des, n)", "interval(-1, 2)"],
    ["({0} & {1})", "({0} | {1})", "({0} ^ {1})", "({0} - {1})", "shift({0}, -2)", "shift({0}, 57)", "{0} @ reverse"],
).filter(lambda text: not text.startswith("{"))
integers = grown(
    ["des", "inv", "n", "-3", "100", "9" * 19, "sum(Ides)", "len(Des & Ides)", "total @ lehmer", "vincular(1-32)"],
    ["({0} + {1})", "({0} - {1})", "({0} * {1})", "({0} // 7)", "({0} % -5)", "(-{0})", "({0}) @ ~foata"],
)


def test_text_gives_the_same_objects_as_python():
    assert ps.parse("Des") is Des
    assert ps.parse("Row @ b @ inverse") == Row @ (b @ inverse) == Row @ "b" @ "inverse"
    assert ps.parse("Des - Ides & Des | Ides") == ((Des - Ides) & Des) | Ides
    assert ps.parse("des - ides - 2 * des") == (des - ides) - (2 * des) != des - (ides - 2 * des)
    text = "Des, row @ lehmer, sum(Des), len(Des & Ides), shift(Row @ b, -1), letters(Lrmax), n - 1 - des"
    assert ps.parse(text)(oracle.EXAMPLE) == ({1, 4, 5, 6}, 3, 16, 1, {2, 4, 6, 7}, {6, 8}, 3)


@given(sets | integers)
def test_printing_then_parsing_is_the_identity(text):
    expression = ps.parse(text)
    assert ps.parse(str(expression)) == expression == pickle.loads(pickle.dumps(expression))


@settings(max_examples=cases(150))
@given(sets | integers)
def test_any_expression_is_swept_as_it_is_defined(text):
    expression = ps.parse(text)
    assert ps.distribution(expression, ps.Permutations(4)) == Counter(map(expression, oracle.permutations(4)))


TOKENS = [*'()@~,+-*&|{}%"', "//", " ", "Des", "des", "Row", "b", "inverse", "n", "0", "21", "len", "shift", "pattern"]
TOKENS += ["==", "<", " and ", " not ", " in ", "shape", "mesh", "relations"]


@settings(max_examples=cases(600))
@given(st.text() | st.lists(st.sampled_from(TOKENS), max_size=9).map("".join))
def test_any_text_gives_an_expression_or_our_error(text):
    try:
        found = ps.parse(text)
    except ps.PermstatError as error:
        assert len(str(error).splitlines()) == 1
    else:
        assert ps.parse(str(found)) == found


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Dess", "nearest names are Des"),
        ("IDES", "nearest names are Ides, ides"),
        ("Des + des", "needs an integer, but Des is a set"),
        ("Des - des", "needs a set"),
        ("len(des)", "needs a set"),
        ("Ides @ b", "Ides is defined on permutations, not on subexcedant sequences"),
        ("Ides & Row", "share no family"),
        ("b @ b", "defined on permutations"),
        ("~Des", "needs a map"),
        ("des ides", "character 5"),
        ("shift(Des)", "2 arguments"),
        ("des = 1", "character 5; write =="),
        ("des == Des", "compares an integer with a set"),
        ("Des in Des", "the left of in needs an integer"),
        ("1 in des", "the right of in needs a set"),
        ("1 not Des", "`in` after `not`"),
        ("des and Des", "and needs a truth"),
        ("(des, inv) == (1, 2)", "a plain integer"),
        ("not " * 500 + "des", "nest 100"),
        ("__import__('os')", "no function"),
        ("", "found the end"),
        ("(" * 500 + "des" + ")" * 500, "nest 100"),
        ("des" + " + 1" * 500, "nest 100"),
        ("-" * 500 + "des", "nest 100"),
        ("des " * 5000, "limit is 10,000"),
        ("pattern(1 2 3 4 5 6 7 8 9 10 11 12 13)", "limit is 12"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_expression_is_refused_with_its_cause(text, cause):
    with pytest.raises(ps.InputError, match=cause):
        ps.parse(text)


numbers = st.sampled_from(["des", "inv", "first", "n - 3", "-1", "2", "9" * 19, "last - 2", "cyc * 40"])
members = st.sampled_from(["Des", "Fix", "{}", "{1, 3}", "{-1, 2, 70}", "Des | Ides", "shift(Exc, 30)"])
partitions = st.sampled_from(["shape", "cycle_type", "(2, 1, 1)", "(4,)"])
signs = st.sampled_from(["==", "!=", "<", "<=", ">", ">="])
comparisons = st.one_of(
    *(st.tuples(kind, signs, kind) for kind in (numbers, members, partitions)),
    st.tuples(numbers, signs, numbers, signs, numbers),
    st.tuples(numbers, st.sampled_from(["in", "not in"]), members | partitions),
    st.tuples(numbers),
).map(" ".join)
conditions = st.recursive(
    comparisons,
    lambda inner: st.builds(
        str.format,
        st.sampled_from(["{} and {}", "{} or {}", "not {}", "(not {}) == 0", "not ({} or {})"]),
        inner,
        inner,
    ),
    max_leaves=4,
)


@settings(max_examples=cases(150))
@given(conditions)
def test_a_condition_means_what_it_does_in_python(text):
    def in_python(word):
        names = {name: ps.stats[name](word) for name in ps.stats if name in text and word in ps.stats[name].families[0]}
        names |= {"n": 4, "shift": lambda members, by: {x + by for x in members}}
        return bool(eval(text.replace("{}", "set()"), names))

    condition, words = ps.parse(f"not not ({text})"), list(ps.Permutations(4))
    assert list(map(condition, words)) == list(map(in_python, words))
    assert ps.distribution(condition, ps.Permutations(4)) == Counter(map(in_python, words))
    assert ps.parse(str(condition)) == condition == pickle.loads(pickle.dumps(condition))


@pytest.mark.parametrize("method", ["auto", "python", "compiled"])
def test_the_right_of_and_or_or_need_not_be_defined_where_the_left_settles_it(method):
    words = oracle.permutations(5)
    expected = Counter(len(oracle.Des(p)) > 0 and oracle.maj(p) // len(oracle.Des(p)) == 2 for p in words)
    guarded = ps.parse("des > 0 and maj // des == 2")
    for condition in (guarded, "not (des == 0 or maj // des != 2)", lambda pi: guarded(pi)):
        assert ps.distribution(condition, ps.Permutations(5), method=method) == expected
    with pytest.raises(ps.InputError, match="divides by zero on 12345"):
        ps.distribution("des < 3 and maj // des == 2", ps.Permutations(5), method=method)


def test_equality_of_statistics_in_python_keeps_its_meaning():
    assert (des == 0, des == ps.parse("des"), des != ides) == (False, True, True)

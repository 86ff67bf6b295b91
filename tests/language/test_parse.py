import pickle
from collections import Counter

import pytest
from hypothesis import given, settings, strategies as st

import permstat as ps
from tests import oracle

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


@settings(max_examples=150)
@given(sets | integers)
def test_any_expression_is_swept_as_it_is_defined(text):
    expression = ps.parse(text)
    assert ps.distribution(expression, ps.Permutations(4)) == Counter(map(expression, oracle.permutations(4)))


TOKENS = [*'()@~,+-*&|{}%"', "//", " ", "Des", "des", "Row", "b", "inverse", "n", "0", "21", "len", "shift", "pattern"]


@settings(max_examples=600)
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

import numpy as np
import pytest
import sympy.combinatorics
from hypothesis import given, settings, strategies as st

import permstat as ps
from tests import oracle, strategies
from tests.effort import cases


@pytest.mark.parametrize(
    "text",
    [
        "62587314",
        " 6 2 5 8 7 3 1 4\n",
        "[6, 2, 5, 8, 7, 3, 1, 4]",
        "6,2,5,8,7,3,1,4,",
        "6; 2; 5; 8; 7; 3; 1; 4",
        "6\t2\t5\t8\t7\t3\t1\t4",
        r"6\,2\,5\,8\,7\,3\,1\,4",
        r"$6\,2\,5\,8\,7\,3\,1\,4$",
        r"\(6\;2\ 5~8\quad 7 3 1 4\)",
        "6\u00a02\u202f5\u20098 7 3 1 4",
        '"6","2","5","8","7","3","1","4"',
        '"6,2,5,8,7,3,1,4",,',
        '="62587314"',
        "\ufeff62587314",
        "(1,6,3,5,7)(4,8)",
        "(1 6 3 5 7) (2) (4 8)",
        "(16357)(48)",
    ],
)
def test_every_usual_spelling_is_the_same_permutation(text):
    assert ps.Permutation(text) == oracle.EXAMPLE


@pytest.mark.parametrize(
    ("make", "text", "cause"),
    [
        (ps.Permutation, "(3,1,2)", "cycle or a word"),
        (ps.Permutation, "(312)", "cycle or a word"),
        (ps.Permutation, "0 2 1", "0-based"),
        (ps.Permutation, "12345678910", "run together"),
        (ps.Permutation, "6 2 5", "outside 1..3"),
        (ps.Permutation, "1,,2", "entry 2 .* is empty"),
        (ps.Permutation, "1\t\t2", "empty cell"),
        (ps.Permutation, "1 2\n3", "several lines"),
        (ps.Permutation, "2.0 1.0", "not an integer"),
        (ps.Permutation, "6.2587314E+07", "spreadsheet"),
        (ps.Permutation, "(1,2)(35)(4,6)", "run together"),
        (ps.Permutations(12), "(12)", "run together"),
        (ps.Permutation, "(1,2)(2,3)", "disjoint"),
        (ps.Permutation, "(1,99999999999)", "at most"),
        (ps.Permutation, "[1, 2", "not an integer"),
        (ps.SubexcedantSequence, "1102363", "leading zeros"),
        (ps.SubexcedantSequence, "012345678910", "run together"),
    ],
)
def test_text_with_no_single_reading_is_refused(make, text, cause):
    with pytest.raises(ps.InputError, match=cause):
        make(text)


def test_text_with_one_reading_is_taken():
    assert ps.Permutation("(3,1,2)()") == (2, 3, 1) == ps.Permutation([(3, 1, 2)])
    assert ps.Permutations(4)("(1,3)") == (3, 2, 1, 4)
    assert ps.Permutation("".join(f"({x})" for x in range(1, 13))) == tuple(range(1, 13))
    assert ps.Permutation("(1,2)(12)") == (2, 1, *range(3, 13))
    assert ps.SubexcedantSequence("(0, 1, 1)") == (0, 1, 1)
    assert ps.SubexcedantSequence("0" * 15) == (0,) * 15


def test_a_line_past_the_limit_is_refused():
    with pytest.raises(ps.LimitError, match="20,000,000"):
        ps.Permutation("1 " * 10_000_001)


@settings(max_examples=cases(600))
@given(st.text() | st.text("0123 ,;()[]$\\\"'-\t", max_size=14))
def test_any_text_gives_a_word_or_our_error(text):
    for family in (ps.Permutations(), ps.SubexcedantSequences()):
        try:
            word = family(text)
        except ps.PermstatError as error:
            assert len(str(error).splitlines()) == 1
        else:
            assert list(word) in family


@given(strategies.permutations(0, 25), strategies.sequences(0, 25))
def test_printing_then_reading_is_the_identity(p, s):
    for word in (ps.Permutation(p), ps.SubexcedantSequence(s)):
        assert type(word)(str(word)) == type(word)(repr(word)) == word
        assert not word or type(word)(word._repr_latex_()) == word
    assert ps.Permutations(len(p))(ps.Permutation(p).cycle_string() + "()") == p


def test_sympy_counts_from_zero_and_numpy_does_not():
    assert ps.Permutation(sympy.combinatorics.Permutation([1, 2, 0])) == (2, 3, 1)
    word = ps.Permutation(np.array([[2, 3, 1]], np.uint8)[0])
    assert word == (2, 3, 1)
    assert {type(x) for x in word} == {int}


MESSY = 'Codes of café words\r\n"word";\r\n\r\n# a comment\r\n"2 1 3";\r\n;;\r\n3\u00a01\u00a02 # another\r\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_a_messy_file_gives_the_clean_words_and_reports_its_headings(tmp_path, encoding):
    (tmp_path / "w").write_bytes(MESSY.encode(encoding))
    told = []
    assert list(ps.read_words(tmp_path / "w", "perm", skipped=told.append)) == [(2, 1, 3), (3, 1, 2)]
    assert len(told) == 2
    assert "line 1" in told[0]
    assert "café" in told[0]


@pytest.mark.parametrize(
    ("contents", "cause"),
    [
        (b"21\nword\n12\n", "line 2"),
        (b"21x\n12\n", "line 1"),
        (b"l2345\n12\n", "line 1"),
        (b"l23\n12\n", "line 1"),
        (b"x 2 3 4\n12\n", "line 1"),
        (b"pi = 2143\n12\n", "line 1"),
        (b"21\r12\r\r22\r", "line 4: .*repeated"),
        (b"word\nNaN\n12\n", "line 2"),
        (b"word\nabout 62587314\n12\n", "line 2"),
        (b"12\n#N/A\n", "line 2: #N/A is a spreadsheet's error"),
        (b"2,1,#REF!\n", "line 1: #REF!"),
        (b"just words\n", "no data"),
        (b"PK\x03\x04....", "workbook"),
    ],
)
def test_a_bad_line_is_named_and_never_taken_for_a_heading(tmp_path, contents, cause):
    (tmp_path / "w").write_bytes(contents)
    with pytest.raises(ps.InputError, match=cause):
        list(ps.read_words(tmp_path / "w", "perm", skipped=print))


@pytest.mark.parametrize("title", ["n = 8", "Permutations of 12", "Exported 2024-01-15 10:30", "p1,p2,p3", "Table 1"])
def test_a_title_with_numbers_in_it_is_a_heading(tmp_path, title):
    (tmp_path / "w").write_text(f"{title}\n21\n")
    with pytest.warns(UserWarning, match="line 1: taken for a heading"):
        assert list(ps.read_words(tmp_path / "w", "perm")) == [(2, 1)]

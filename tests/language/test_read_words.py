"""Files of words, as NumPy, pandas and print() leave them."""

import io
import itertools
import tracemalloc

import numpy as np
import pytest
import sympy.combinatorics
from click.testing import CliRunner

import permstat as ps
from permstat.cli import main
from tests import oracle

WORDS = [(3, 1, 2), (1, 3, 2), (2, 3, 1)]
CODES = [(0, 0, 0), (0, 1, 1)]


@pytest.fixture
def read(tmp_path):
    def words_and_notices(text, family="perm", **options):
        (tmp_path / "w").write_text(text, encoding="utf-8")
        told = []
        return list(ps.read_words(tmp_path / "w", family, skipped=told.append, **options)), "\n".join(told)

    return words_and_notices


def saved(array, **options):
    stream = io.StringIO()
    np.savetxt(stream, array, **options)
    return stream.getvalue()


@pytest.mark.parametrize("options", [{}, {"delimiter": ","}, {"fmt": "%.1f"}, {"header": "p1 p2 p3"}])
def test_numpy_s_savetxt_gives_the_words(read, options):
    assert read(saved(WORDS, **options)) == (WORDS, "")
    assert read(saved(CODES, **options), "sub") == (CODES, "")


def test_numpy_saves_one_word_as_a_column(read):
    word = (*range(2, 13), 1)
    words, told = read(saved(word))
    assert words == [word]
    assert "read as one word" in told
    assert read(saved([0, 1, 2]), "sub")[0] == [(0, 1, 2)]
    with pytest.raises(ps.InputError, match="leading zeros"):
        read("0\n1\n2\n", "sub")
    assert "if the column is one word" in read(saved([0, 0]), "sub")[1]


@pytest.mark.parametrize(
    "text",
    [
        ",0,1,2\n0,3,1,2\n1,1,3,2\n2,2,3,1\n",
        ",a,b,c\n7,3,1,2\n4,1,3,2\n9,2,3,1\n",
        "0,3,1,2\n1,1,3,2\n2,2,3,1\n",
        "1;3;1;2\n2;1;3;2\n3;2;3;1\n",
        ",0\n0,312\n1,132\n2,231\n",
        ',word\n0,"[3, 1, 2]"\n1,"[1, 3, 2]"\n2,"[2, 3, 1]"\n',
        ',0\n0,"(3, 1, 2)"\n1,"(1, 3, 2)"\n2,"(2, 3, 1)"\n',
        "\t0\t1\t2\n0\t3\t1\t2\n1\t1\t3\t2\n2\t2\t3\t1\n",
        "   0  1  2\n0  3  1  2\n1  1  3  2\n2  2  3  1\n",
        '"","V1","V2","V3"\n"1",3,1,2\n"2",1,3,2\n"3",2,3,1\n',
        "Unnamed: 0,0,1,2\n0,3.0,1.0,2.0\n1,1.0,3.0,2.0\n2,2.0,3.0,1.0\n",
    ],
)
def test_an_index_column_is_skipped_with_a_notice(read, text):
    words, told = read(text)
    assert words == WORDS
    assert "row numbers" in told


@pytest.mark.parametrize("header", ["", ",0,1,2\n", ",a,b,c\n"])
def test_an_index_is_no_entry_of_a_sequence(read, header):
    assert read(header + "0,0,0,0\n1,0,1,1\n", "sub")[0] == CODES


def test_a_flag_settles_the_index_both_ways(read):
    assert read(",a,b,c\n0,0,1,1\n", "sub")[0] == read("0,0,1,1\n", "sub", index=True)[0] == [(0, 1, 1)]
    assert read(",a,b,c\n0,0,1,1\n", "sub", index=False)[0] == read("0,0,1,1\n", "sub")[0] == [(0, 0, 1, 1)]


@pytest.mark.parametrize("text", ["0,1,2\n3,1,2\n1,3,2\n2,3,1\n", "0\n312\n132\n231\n"])
def test_column_numbers_that_are_no_word_are_a_header(read, text):
    words, told = read(text)
    assert words == WORDS
    assert "line 1: taken for a header" in told


def test_printed_tuples_are_words_once_a_line_rules_out_cycles(read):
    everything = list(itertools.permutations(range(1, 9)))[:6000]
    words, told = read("".join(f"{p}\n" for p in everything))
    assert words == everything
    assert "line 5041: cycles are not printed like" in told
    assert read("(1,)\n(1, 2)\n")[0] == [(1,), (1, 2)]


def test_round_brackets_are_cycles_once_a_line_is_no_word(read):
    assert read("(1,2,3)\n(1,2)(3,4)\n")[0] == [(2, 3, 1), (2, 1, 4, 3)]


def test_sympy_s_lines_all_count_from_zero_if_one_does(read):
    everything = oracle.permutations(4)
    words, told = read("".join(f"{sympy.combinatorics.Permutation([x - 1 for x in p])}\n" for p in everything))
    assert words == list(everything)
    assert "counted from 0" in told


def test_a_flag_settles_tuples_both_ways(read):
    assert read("(1, 3, 2)\n", notation="one-line") == ([(1, 3, 2)], "")
    assert read("(1, 3, 2)\n(2, 1, 3)\n", notation="cycles") == ([(3, 1, 2), (3, 1, 2)], "")


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("(1, 2, 3)\n(1, 3, 2)\n", {}, "line 1: .*cycle or a word.*--notation"),
        ("(3, 1, 2)\n(3, 2, 1)\n", {}, "cycle or a word"),
        ("(1, 2, 3)\n(2, 1, 3)\n(1, 2, 4)\n", {}, "line 3"),
        ("(0, 1, 2)\n(1, 0, 2)\n", {}, "0-based"),
        ("(1,2)(3,4)\n" * 1001 + "(0 1)(2 3)\n", {}, "line 1002: .*counts from 0"),
        ("(1,2)(3,4)\n", {"notation": "one-line"}, "has cycles"),
        ("0,2,1\n", {}, "0-based"),
        ("1 2.5 3\n", {}, "not an integer"),
        ("1.23457E+08\n", {}, "spreadsheet"),
        ("1 2E+999999999\n", {}, "not an integer"),
        ("0,2,1\n1,1,2\n1,2,1\n", {}, "line 3: the row number"),
        (",0,1,2\n0,3,1,2\n3,2,1\n", {}, "line 3: the row has 3 cells"),
        ("Perm((0, 0))\n21\n", {}, "line 1"),
        ("1 2\n2 1\n1 2\n", {"notation": "two-line"}, "line 3: the top row has no bottom"),
        ("1 2\n2 1 3\n", {"notation": "two-line"}, "line 1: the top row has 2"),
        ("21\n", {"notation": "both"}, "one of"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_file_with_no_single_reading_is_refused(read, text, options, cause):
    with pytest.raises(ps.InputError, match=cause):
        read(text, **options)


@pytest.mark.parametrize(("heading", "cause"), [("a,b,c,d\n", "line 2: .*is empty"), ("", "--index or --no-index")])
def test_a_row_with_an_empty_cell_is_not_taken_for_a_header(read, heading, cause):
    with pytest.raises(ps.InputError, match=cause):
        read(heading + ",0,1,2\n0,0,1,0\n0,0,0,1\n", "sub")


def test_sage_s_codes_are_not_taken_for_an_index(read):
    with pytest.raises(ps.InputError, match=r"line 2: .*to_lehmer_code"):
        read("0,0,0\n1,0,0\n", "sub")


def test_a_first_word_with_a_name_is_no_heading(read):
    assert read("Cycles[{}]\nPermutation(1)\nPerm((1, 0))\n") == ([(), (1, 2), (2, 1)], "")


def test_a_listing_in_order_gets_no_notice(read):
    assert read("".join(f"{a} {b} {c}\n" for a, b, c in oracle.permutations(3)))[1] == ""


@pytest.mark.parametrize("form", ["3 1 2\n", "(3, 1, 2)\n(1, 2, 3)\n"])
@pytest.mark.slow
def test_memory_stays_flat(tmp_path, form):
    (tmp_path / "w").write_text(form * 10_000)
    tracemalloc.start()
    try:
        assert sum(1 for _ in ps.read_words(tmp_path / "w", "perm", skipped=len)) >= 10_000
        assert tracemalloc.get_traced_memory()[1] < 700_000
    finally:
        tracemalloc.stop()


PANDAS, TWO_LINES = "0,1,2\n0,0,0\n0,1,1\n", "1 2 3\n3 1 2\n"


@pytest.mark.parametrize(
    ("line", "text", "printed", "notice"),
    [
        ("decode", PANDAS, "321 123 312", "--header or --no-header"),
        ("decode --header", PANDAS, "123 312", ""),
        ("decode --no-header", PANDAS, "321 123 312", ""),
        ("decode", "My codes\n" + PANDAS, "321 123 312", "--header or --no-header"),
        ("decode --header", "My codes\n" + PANDAS, "123 312", "line 2: taken for a header"),
        ("decode --header", "a,b,c\n" + PANDAS, "321 123 312", "line 1: taken for a heading"),
        ("decode", "0\n000\n011\n", "1 123 312", "--header or --no-header"),
        ("decode", "1,2,3\n0,0,0\n", "123", "taken for a header"),
        ("encode", "1,2,3\n3,1,2\n2,1,3\n", "000 011 010", "--header or --no-header"),
        ("encode", TWO_LINES, "000 011", "--notation two-line or one-line"),
        ("encode", TWO_LINES * 2, "000 011 000 011", "--notation two-line or one-line"),
        ("encode --notation two-line", TWO_LINES + "2 3 1\n1 3 2\n", "011 010", ""),
        ("encode --notation one-line", TWO_LINES, "000 011", ""),
        ("encode --index", "5,3,1,2\n", "011", ""),
        ("encode", "", "", "is empty"),
        ("encode", "# nothing\n\n", "", "is empty"),
        ("encode --header", "1,2,3\n", "", "no words"),
    ],
)
def test_the_other_reading_is_named_and_a_flag_settles_it(line, text, printed, notice):
    result = CliRunner().invoke(main, [*line.split(), "--code", "lehmer", "--file", "-"], input=text)
    assert (result.exit_code, result.stdout.split()) == (0, printed.split())
    assert notice in result.stderr if notice else not result.stderr

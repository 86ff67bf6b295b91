"""Every reader takes any text, and reads back whatever permstat prints."""

import csv
import io
import json

import pytest
from click.testing import CliRunner
from hypothesis import given, settings, strategies as st

import permstat as ps
from permstat.cli import main
from permstat.families.naming import family_text
from permstat.language.families import as_family
from tests import oracle, strategies
from tests.effort import cases

NUMBERS = ["0", "1", "2", "3", "10", "21", "312", "011", "999999999999", "1E+999999999", "2.0", "1e+00", "9" * 5000]
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

WORD = [*NUMBERS, *"()[]{},; -$&\"'\t\n\uff12\u00b2\u03b5A", "\\\\", "\\,", "(1,2)", "[2,1]", "Cycles[", "Perm("]
WORD += ["Permutation(", ", size=", "\\underline{", "\\bar", "\\begin{pmatrix}", "\\end{pmatrix}", "\\binom", "array("]
CELLS = [
    *NUMBERS,
    "",
    "12",
    "[1]",
    "[]",
    "[1,2]",
    "(2, 1)",
    "(1,2,3)",
    "(0 1)(2)",
    "{1}",
    "Total",
    "word",
    "value",
    "x",
]
LINES = ["St000001", "Values", "Description", "---", "#N/A", "<table>", '[{"word": [1], "value": ', "}]", "0,1", "|"]
EXPRESSION = [*NUMBERS, *'()@~,+-*&|^{}%" ', "//", "Des", "des", "b", "inverse", "n", "len(", "shift(", "interval("]
EXPRESSION += ["pattern(", "vincular(", "consecutive(", "letters(", "sum(", "\u00b2", "\\"]
FAMILY = [*NUMBERS, *"()[],; -\"'", "perm", "sub", "perm(", "sub(", "word"]


def glued(pieces, longest=10):
    return st.lists(st.sampled_from(pieces), max_size=longest).map("".join)


def grid(separator):
    row = st.lists(st.sampled_from(CELLS), min_size=1, max_size=4).map(separator.join)
    return st.lists(row | row | glued(WORD, 4) | st.sampled_from(LINES), max_size=6).map("\n".join)


files = st.sampled_from([",", ";", "\t", " ", " => "]).flatmap(grid) | st.text()


def attempt(read, *arguments, **options):
    """What is read, or None if it is refused in one line."""
    try:
        return read(*arguments, **options)
    except ps.PermstatError as error:
        assert len(str(error).splitlines()) == 1
        return None


def is_permutation(word):
    return sorted(word) == list(range(1, len(word) + 1))


def is_sequence(word):
    return all(0 <= x <= i for i, x in enumerate(word))


@settings(max_examples=cases(1000))
@given(glued(WORD) | st.text(), st.sampled_from([None, 3]))
def test_any_text_is_a_word_or_refused(text, n):
    assert is_permutation(attempt(ps.Permutations(n), text) or [])
    assert is_sequence(attempt(ps.SubexcedantSequences(n), text) or [])


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("readers") / "file"


@settings(max_examples=cases(500))
@given(
    contents=files.map(str.encode) | st.binary(),
    header=st.none() | st.booleans(),
    index=st.none() | st.booleans(),
    notation=st.sampled_from([None, None, "one-line", "two-line", "cycles"]),
)
def test_any_file_is_words_or_refused(path, contents, **options):
    path.write_bytes(contents)
    for family, is_member in (("perm", is_permutation), ("sub", is_sequence)):
        assert all(map(is_member, attempt(list, ps.read_words(path, family, skipped=len, **options)) or []))


@settings(max_examples=cases(1000))
@given(files, st.sampled_from([None, None, 1, 2, "word"]), st.sampled_from([None, None, 2, 9]))
def test_any_text_is_a_table_or_refused(text, word, value):
    found = attempt(ps.from_findstat, text + "\n", skipped=len, word_column=word, value_column=value)
    assert found is None or all(is_permutation(word) or is_sequence(word) for word in found.table)


@settings(max_examples=cases(1000))
@given(glued(EXPRESSION))
def test_any_text_is_an_expression_that_reads_back_or_refused(text):
    found = attempt(ps.parse, text)
    assert found is None or ps.parse(str(found)) == found


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(max_examples=cases(500))
@given(glued(FAMILY, 6) | st.builds("{}({})".format, st.sampled_from(["perm", "sub"]), glued(FAMILY, 5)) | st.text())
def test_any_text_is_a_family_that_reads_back_or_refused(text):
    found = attempt(as_family, text)
    assert found is None or as_family(family_text(found)) is found


@pytest.mark.parametrize("piece", sorted({*WORD, *LINES, "1,", "1 ", "(1)", "[1]", ", ", "a "} - {*NUMBERS[5:]}))
@pytest.mark.slow
def test_a_long_run_of_one_piece_is_refused(path, piece):
    """A search that went back over its text would not finish."""
    text = "1" + piece * (20_000 // len(piece)) + "?"
    path.write_text(text, encoding="utf-8")
    for family in ("perm", "sub"):
        assert attempt(as_family(family), text) is attempt(as_family(family), text[1:]) is None
        assert attempt(list, ps.read_words(path, family, skipped=len)) is None or "#" in piece
    assert attempt(ps.from_findstat, path, skipped=len) is None


@given(strategies.permutations(0, 25), strategies.sequences(0, 25))
def test_a_printed_word_reads_back(p, s):
    pi = ps.Permutation(p)
    for word in (pi, ps.SubexcedantSequence(s)):
        for text in (str(word), repr(word), ps.latex(word), word._repr_latex_()):
            assert type(word)(text) == word
    assert ps.Permutation(str(pi.cycle_tuples())) == p
    if len(pi.cycle_tuples()) != 1:  # a lone cycle through every point looks like a word
        assert ps.Permutation(pi.cycle_string(singletons=True)) == p


@given(st.lists(strategies.permutations(0, 12), max_size=6))
def test_what_encode_prints_decode_reads(words):
    def run(*line, given):
        return CliRunner().invoke(main, [*line, "--file", "-"], input=given).stdout

    codes = run("encode", given="".join(f"{list(p)}\n" for p in words))
    decoded = json.loads(run("decode", "--json", given=codes))
    assert [tuple(each["image"]) for each in decoded] == words
    assert run("encode", given=run("decode", given=codes)) == codes


@pytest.mark.parametrize("format", ["text", "json"])
@pytest.mark.parametrize(
    ("name", "plain"),
    [
        ("inv", oracle.inv),
        ("Des", oracle.Des),
        ("inverse", oracle.inverse),
        ("b", oracle.b),
        ("0 - n", lambda p: -len(p)),
    ],
)
def test_a_printed_table_reads_back(name, plain, format):
    text = CliRunner().invoke(main, ["findstat", name, "--up-to", "4", "--format", format]).stdout
    assert ps.from_findstat(text).table == {p: plain(p) for n in range(1, 5) for p in oracle.permutations(n)}


@given(
    st.dictionaries(strategies.permutations(4, 11), st.integers(), min_size=3, max_size=8),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.permutations(["word", "value", "note", "index"]),
)
def test_a_table_s_columns_may_come_in_any_order(table, delimiter, quoting, order):
    stream = io.StringIO()
    writer = csv.DictWriter(stream, order, delimiter=delimiter, quoting=quoting)
    writer.writeheader()
    for k, (p, value) in enumerate(table.items()):
        writer.writerow({"word": list(p), "value": value, "note": "seen, twice", "index": k})
    assert ps.from_findstat(stream.getvalue(), skipped=len).table == table

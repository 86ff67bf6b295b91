"""Tables of values, as people keep them and as FindStat shows them."""

import numpy as np
import pytest
from click.testing import CliRunner

import permstat as ps
from permstat.cli import main
from tests import oracle

INV = {p: oracle.inv(p) for n in (1, 2, 3, 4) for p in oracle.permutations(n)}
TOTAL = sum(INV.values())
WIDE = str.maketrans("0123456789,", "".join(map(chr, range(0xFF10, 0xFF1A))) + "\uff0c")


def rows(form):
    """`form` for each word: run together (w), in brackets (b), as a tuple (t), spaced (s) or in cells (c)."""
    return "".join(
        form.format(
            w="".join(map(str, p)),
            b=str(list(p)).replace(" ", ""),
            t=p,
            s=" ".join(map(str, p)),
            c=",".join(map(str, p)),
            r=str(list(p[::-1])).replace(" ", ""),
            v=v,
            i=i,
            n=len(p),
            d=len(oracle.Des(p)),
        )
        + "\n"
        for i, (p, v) in enumerate(INV.items())
    )


def read(text, **options):
    told = []
    return ps.from_findstat(text, skipped=told.append, **options).table, "\n".join(told)


DOWNLOAD = f"""\
****************************************
*   www.FindStat.org                   *
****************************************

----------------------------------------
Statistic identifier: St000018

----------------------------------------
Collection: Permutations

----------------------------------------
Description: Pairs that are out of order.

[3,1,2] has 2 of them.

----------------------------------------
References: [1] A. Author, 123 (1999) 45-67.
[2] Another.

----------------------------------------
Code:
def statistic(pi):
    # N/A
    return len([1 for x in pi.inversions()])

----------------------------------------
Statistic values:

{rows("{b:12} => {v}")}
----------------------------------------
Created: Sep 13, 2011 at 10:15 by Someone

----------------------------------------
Last Updated: May 10, 2019 at 17:30 by Someone
"""
PAGE = """Identifier
- St000018: Permutations \u27f6 \u2124
Values
{}>>> Load all 873 entries. <<<
search for individual values
Generating function
1, 2, 2, 1
Description
Pairs that are out of order, as in
[2,1] and so on.
Created
Sep 13, 2011
"""


@pytest.mark.parametrize(
    "text",
    [
        rows("{w},{v}.0"),
        rows("{w},{v}E+00"),
        rows("{b} => {v:.18e}"),
        rows("{w}.0;{v},0"),
        rows("{w},{v}.000"),
        rows("{w},{v}").translate(WIDE),
        rows("{b} -> {v}"),
        rows("{w}: {v}"),
        "|---|---|\n" + rows("| {s} | {v} |"),
        "\\begin{tabular}{lr}\n\\hline\n" + rows("${w}$ & {v} \\\\") + "\\end{tabular}\n",
        rows("[{b}, {v}],"),
    ],
    ids=lambda text: text[-25:],
)
def test_another_spelling_is_the_same_table(text):
    assert read(text) == (INV, "")


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (rows("{v},{w}"), "word is taken from column 2"),
        (rows("{v} => {b}"), "word is taken from column 2"),
        ("inv\tpi\n" + rows("{v}\t{s}"), "from column 2 (pi)"),
        (rows("{v} {b}"), "word is taken from column 2"),
        (rows("{w},{v},checked"), "column 3 is skipped"),
        (rows("{w},{v},") + "21,1,again\n", "column 3 is skipped"),
        (rows("{i},{w},{v}"), "column 1 is skipped"),
        (rows('{n},"{b}",{v}'), "column 1 is skipped"),
        (",word,inv\n" + rows("{i}7,{w},{v}"), "column 1 is skipped"),
        (",0,1\n" + rows("{i},{w},{v}"), "header of column numbers"),
        ("0,1\n" + rows("{w},{v}"), "header of column numbers"),
        ("word,des,value\n" + rows("{w},{d},{v}"), "column 2 (des) is skipped"),
        (rows("{c},{v}"), "last cell of each row"),
        (rows("{t} {v}"), "tuples are read as words"),
        (rows("({t}, {v})"), "tuples are read as words"),
        (rows("{w},{v}") + f"Total,{TOTAL}\n", "line 34: taken for a row of totals"),
        (rows("{w},{v}") + f",{TOTAL}\n", "row of totals"),
        (rows("{w}\t{v}") + f"\t{TOTAL}\n", "row of totals"),
        (rows("{b} => {v}") + f"Summe => {TOTAL}\n", "row of totals"),
        (rows("{v};{w}") + f"{TOTAL};Total\n", "row of totals"),
        (rows("{i},{w},{v}") + f"33,Total,{TOTAL}\n", "row of totals"),
        (DOWNLOAD, "lines 1 to 27, 63 to 67: taken for FindStat's text"),
        (PAGE.format(rows("{b} => {v}")), "FindStat's text"),
        (PAGE.format(rows("{b}=>{v}").replace("\n", "") + "\n"), "FindStat's text"),
        (PAGE.format(rows("{b} => {r} => {v}")), "steps between"),
        ("<html><script>1<2</script>" + PAGE.format(rows("{b} =&gt; {v}")).replace("\n", "<br/>\n"), "FindStat's"),
        ("St000018: Inversions of 312 (see [1]).\n" + rows("{b} => {v}") + "Edited in 2019.\n", "FindStat's text"),
    ],
    ids=lambda text: text[-25:],
)
def test_what_is_passed_over_is_told(text, notice):
    table, told = read(text)
    assert table == INV
    assert notice in told


@pytest.mark.parametrize("form", ["{w},{v}", "{v},{w}", "{i},{w},{v}", "{w},{v},ok", "{b} => {r} => {v}"])
@pytest.mark.parametrize("place", [0, 7, 32])
@pytest.mark.parametrize("damage", [lambda line: line[:1] + "?" + line[2:], lambda line: line[:2], "?{}".format])
def test_a_damaged_row_is_never_dropped(form, place, damage):
    lines = rows(form).splitlines()
    lines[place] = damage(lines[place])
    for text in ("\n".join(lines), *[PAGE.format("\n".join(lines) + "\n")] * ("=>" in form)):
        try:
            table, _ = read(text)
        except ps.InputError as error:
            assert "line" in str(error)
        else:
            assert table == INV


@pytest.mark.parametrize("row", ["[1] => 0", "[2,3,1] => 2", "[4,3,2,1] => 6"])
@pytest.mark.parametrize("damaged", ["[2,3,1] = 2", "[2,3,1] =>", "2,3,1] => 2", "x[2,3,1] => 2", "[2,3"])
def test_a_damaged_row_of_a_page_is_refused(row, damaged):
    with pytest.raises(ps.InputError, match="line"):
        read(PAGE.format(rows("{b} => {v}").replace(row, damaged)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("word,des,inv\n" + rows("{w},{d},{v}"), r"value could be in column 2 \(des\) or 3 \(inv\)"),
        (rows("{w},{d},{v}").replace("21,1,", "21,x,"), "value could be in column 2 or 3"),
        (rows("{b};{r};{v}"), "word could be in column 1 or 2"),
        (rows("{w},{v}") + ",5\n", "line 34: the word is missing"),
        (rows("{w},{v}") + "21,1,0\n", "line 34"),
        (rows("{i},{w},{v}.5"), "line 1: the value '0.5' is not an integer"),
        ("21,2.5\n", "not an integer"),
        ("21,1E-1\n", "not an integer"),
        ("21,1E+999999999\n", "not an integer"),
        ("21,2\u00b2\n", "not an integer"),
        ("12;999\n21;1.000\n", "could be 1 or 1000"),
        ("(1, 2, 3) 0\n(1, 3, 2) 1\n", "cycle or a word"),
        (DOWNLOAD.replace("Permutations", "Parking functions"), "the collection is"),
        (PAGE.format(rows("{b} => {v}")) * 2, "second list of values"),
        ('[{"word": [1], "value": [1]}]\n', "sets or words"),
    ],
    ids=lambda text: text[-25:],
)
def test_a_table_with_no_single_reading_is_refused(text, cause):
    with pytest.raises(ps.InputError, match=cause):
        read(text)


def test_values_are_exact():
    assert read("12,9007199254740993.0\n21,-1E+30\n")[0] == {(1, 2): 2**53 + 1, (2, 1): -(10**30)}
    assert "may have rounded" in read("21,1.23457E+11\n")[1]


def test_columns_that_both_hold_words_are_told_of_and_can_be_named():
    text = "12,21\n21,12\n1,1\n132,213\n"
    assert read(text)[0][1, 3, 2] == 213
    assert "could be the value" in read(text)[1]
    assert read(text, word_column=1, value_column=2)[1] == ""
    assert read(text, word_column=2)[0][2, 1, 3] == read("value,word\n" + text)[0][2, 1, 3] == 132


def test_a_first_row_that_could_be_column_numbers_is_told_of():
    table, told = read("0,1\n00,2\n01,3\n")
    assert table == {(0,): 1, (0, 0): 2, (0, 1): 3}
    assert "could be a header" in told


def test_the_library_warns_at_the_caller_s_line():
    with pytest.warns(UserWarning, match="row of totals") as caught:
        ps.from_findstat("12,0\n21,1\nTotal,1\n")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(("column", "answer"), [("inv", "= inv\n"), ("2", "= des\n")])
def test_the_command_takes_a_column_by_name_or_number(column, answer):
    text = "word,des,inv\n" + rows("{w},{d},{v}")
    result = CliRunner().invoke(main, ["identify", "--file", "-", "--value-column", column], input=text)
    assert answer in result.stdout
    assert "is skipped" in result.stderr


def test_a_dict_may_hold_whole_floats_that_cannot_have_been_rounded():
    assert ps.identify({p: float(v) for p, v in INV.items()})[0] == "inv"
    for value in (2.5, 2.0**53, np.float32(2**24), float("nan"), float("inf")):
        with pytest.raises(ps.InputError, match="neither an integer"):
            ps.identify({"21": value})

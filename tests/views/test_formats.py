import csv
import io
import json
import math
import os
import re
import sys
from xml.etree import ElementTree

import networkx as nx
import pytest

import permstat as ps
from tests import oracle

NASTY = '=1+<b>"a_b" & $x$ \\input{y} | 50%'


@pytest.fixture
def nasty():
    return ps.stats.register(ps.parse("Des").named(NASTY))


def test_a_distribution_in_each_format():
    counts = ps.distribution("-des", ps.Permutations(3))
    assert ps.export(counts, "csv") == "'-des,count\n-2,1\n-1,4\n0,1"
    assert json.loads(ps.export(counts, "json"))["counts"][1] == {"value": -1, "count": 4}
    assert "| -1 | 4 |" in ps.export(counts, "markdown")
    assert r"-1 & 4 \\" in ps.export(counts, "latex")
    assert re.search(r"-1 +4", ps.export(counts))
    assert ps.export([ps.distribution("fix", ps.Permutations(n)) for n in (2, 3)], "oeis") == "1, 0, 1\n2, 3, 0, 1"
    assert ps.export(ps.distribution("des, inv", ps.Permutations(3)), "oeis") == "1, 0, 0, 0\n0, 2, 2, 0\n0, 0, 0, 1"


@pytest.mark.parametrize(
    ("name", "sizes", "rows"),
    [
        ("fix", (1, 2, 3), ["0, 1", "1, 0, 1", "2, 3, 0, 1"]),  # OEIS A008290
        ("cyc", (0, 1, 2, 3), ["1", "0, 1", "0, 1, 1", "0, 2, 3, 1"]),  # A132393
        ("cyc", (1, 2, 3), ["1", "1, 1", "2, 3, 1"]),  # A130534
        ("-des", (2, 3), ["0, 1, 1", "1, 4, 1"]),
        ("des, fix", (1, 2), ["0, 1", "0, 0, 1", "1, 0, 0"]),
        ("fix, des", (1, 2), ["0", "1", "0, 1", "0, 0", "1, 0"]),
    ],
)
def test_a_triangle_s_rows_start_at_one_value(name, sizes, rows):
    assert ps.export([ps.distribution(name, ps.Permutations(n)) for n in sizes], "oeis").splitlines() == rows


def test_a_row_alone_starts_at_its_own_least_value():
    alone = ps.distribution("fix", ps.Permutations(1))
    assert (alone.row(), ps.export(alone, "oeis")) == ([1], "1")
    with pytest.raises(ps.LimitError, match="span"):
        ps.export([alone, ps.distribution("fix + 10000000", ps.Permutations(1))], "oeis")


@pytest.mark.parametrize("format", ["text", "csv", "json", "latex", "markdown", "html"])
def test_long_integers_keep_every_digit(format):
    assert "1" + "0" * 4999 + "1" in ps.export(ps.distribution(lambda pi: 10**5000 + 1, ps.Permutations(1)), format)


def test_digits_agree_with_python_s_own():
    from permstat.reading.integers import digits

    for number in (math.factorial(1500), -(7**4000), 10**4000):
        assert digits(number) == str(number)


def test_a_user_s_name_stays_text(nasty):
    counts, verdict = ps.distribution(nasty, ps.Permutations(2)), ps.transports("b", nasty, "Asc", up_to=2)
    assert next(csv.reader(io.StringIO(ps.export(counts, "csv"))))[0] == "'" + NASTY
    assert json.loads(ps.export(counts, "json"))["statistics"] == [NASTY]
    for markup in (counts._repr_html_(), verdict._repr_html_()):
        root = ElementTree.fromstring(markup.replace("&le;", ""))
        assert NASTY in "".join(root.itertext())
        assert root.find(".//b") is None
    for source in (ps.export(counts, "latex"), ps.latex(counts), ps.latex(verdict)):
        assert r"\input" not in source
        assert not re.search(r"(?<!\\)(\$|_|50%)", source)
    assert r"\<b\>" in ps.export(counts, "markdown")


def test_greek_names_become_commands():
    counts = ps.distribution(ps.stats.des.named("\u03c3\u2264\u039b"), ps.Permutations(2))
    assert r"\ensuremath{\sigma}\ensuremath{\le}\ensuremath{\Lambda}" in ps.export(counts, "latex")
    assert r"\sigma \le \Lambda" in ps.latex(counts)


def test_graph_files_hold_the_graph_and_keep_names_text(nasty, tmp_path):
    graph = ps.transport_graph(up_to=5)
    ps.export(graph, path=tmp_path / "g.graphml")
    read = nx.read_graphml(tmp_path / "g.graphml")
    assert set(read.edges(keys=True)) == set(graph.edges(keys=True))
    assert read[f"perm:{NASTY}"]["sub:Asc"]["b"]["checked_up_to"] == 5
    assert all(data["key"] == key for *_, key, data in read.edges(keys=True, data=True))
    ids = [element.get("id") for element in ElementTree.parse(tmp_path / "g.graphml").iterfind(".//*[@id]")]
    assert len(set(ids)) == len(ids) >= len(graph)
    quoted = r'"(?:[^"\\]|\\.)*"'
    edges = ps.export(graph, "dot").splitlines()[3:-1]
    assert len(edges) == len(graph.news())
    assert all(re.fullmatch(rf"  {quoted} -> {quoted} \[label={quoted}, [^\]]*\];", line) for line in edges)


def test_every_result_has_every_table_and_a_notebook_form():
    results = [
        ps.codes.b.slices("2413"),
        ps.compare("lehmer", up_to=4),
        ps.transports("lehmer", "Ides", "Row"),
        ps.identify("des", up_to=4),
        ps.extend("Des", "Asc", up_to=4),
        ps.forced("Des", "Row", 3),
        ps.explain("des", "ides", up_to=4),
        ps.codes,
    ]
    for result in results:
        assert json.loads(ps.export(result, "json"))
        assert len({len(row) for row in csv.reader(io.StringIO(ps.export(result, "csv")))}) == 1
        assert ElementTree.fromstring(ps.export(result, "html")).tag == "table"
        bare = re.sub(r"\\[{}]", "", result._repr_latex_())
        assert bare.count("{") == bare.count("}") > 0


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "t.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(ps.InputError, match="No space"):
        ps.export(ps.codes, path=path)
    assert (path.read_text(), os.listdir(tmp_path)) == ("old", ["t.csv"])


@pytest.mark.parametrize("name", ["inv", "Ides", "inverse", "b", "~b", "sub: row"])
def test_findstat_text_reads_back_as_what_it_lists(tmp_path, name):
    text = ps.to_findstat(name, 4, path=tmp_path / "f.txt")
    original, read = ps.parse(name.removeprefix("sub: ")), ps.from_findstat(tmp_path / "f.txt")
    words = oracle.sequences(4) if name in ("~b", "sub: row") else oracle.permutations(4)
    assert list(map(read, words)) == list(map(original, words))
    assert ps.to_findstat(ps.from_findstat(text), 4) == text


def test_a_findstat_download_is_a_statistic_on_its_own_words():
    text = "# St000018\n[] => 0\n[1] => 0\n[1,2] => 0\n[2,1] => 1\n"
    statistic = ps.from_findstat(text, name="St000018")
    assert ps.equidistributed(statistic, "perm", "maj", "perm", up_to=2)
    with pytest.raises(ps.PermstatError, match=r"St000018 failed on 123.*no such word"):
        ps.equidistributed(statistic, "perm", "maj", "perm", up_to=3)


@pytest.mark.parametrize("line", ["213,5", "2 1 3;5;", '"2,1,3","5"', "2 1 3\t5", "[2, 1, 3] 5", '"[2,1,3] => 5",,'])
def test_a_table_may_have_two_columns(line):
    assert ps.from_findstat(f"{line}\n")("213") == 5


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 1 3\n", "line 1: cannot tell"),
        ("21 => 1\n21 => 2", "line 2.*further up"),
        ("21 => 1.5", "not an integer"),
        ("21 => 1\n12 => {1}", "another kind"),
        ("21 => [1]", "differ in length"),
        ("21 => 1\n01 => 1", "line 2"),
        (",-2\n", "word is missing"),
        ("word,value\nabout 1,-2\n", "line 2"),
        ("# nothing\n", "empty"),
    ],
)
def test_a_bad_table_is_refused_with_its_line(text, cause):
    with pytest.raises(ps.InputError, match=cause):
        ps.from_findstat(text, skipped=print)


def test_heavy_libraries_wait_until_they_are_needed(python):
    heavy = ["sympy", "networkx", "matplotlib", "click", "tabulate", "tqdm", "loky", "distributed", "sage", "permuta"]
    script = "import sys, permstat as ps; ps.compare('lehmer', up_to=4); print(*sys.modules)"
    loaded = python("-c", script).stdout.split()
    assert "permstat.search.compare" in loaded
    assert not set(heavy) & set(loaded)
    if "sage" not in sys.modules:
        with pytest.raises(ps.PermstatError, match="needs Sage"):
            ps.to_sage(ps.Permutation("21"))


@pytest.mark.parametrize("name", ["a\r=1+1", "a\n=1+1", 'a\r\n"=1'])
def test_a_name_stays_in_its_csv_cell(name):
    counts = ps.distribution(ps.stats.des.named(name), ps.Permutations(2))
    rows = list(csv.reader(io.StringIO(ps.export(counts, "csv"), newline="")))
    assert rows == [[name, "count"], ["0", "1"], ["1", "1"]]


@pytest.mark.parametrize(
    ("name", "text", "math"),
    [
        ("des\u2082", r"des\ensuremath{{}_{2}}", r"\text{des}{}_{2}"),
        ("x\u207b\u00b9", r"\ensuremath{{}^{-}}\ensuremath{{}^{1}}", r"{}^{-} {}^{1}"),
        ("\ufb01x\u2013\u00e9", "fix-\u00e9", "\\text{fix-\u00e9}"),
        ("\u964d", "{[}U+964D{]}", r"\text{[U+964D]}"),
    ],
)
def test_latex_holds_only_characters_that_pdflatex_has(name, text, math):
    counts = ps.distribution(ps.stats.des.named(name), ps.Permutations(2))
    assert text in ps.export(counts, "latex") and math in ps.latex(counts)

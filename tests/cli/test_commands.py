import json
import re
import shlex
import subprocess
import sys

import click
import pytest
from click.testing import CliRunner

import permstat as ps
from permstat.cli import main
from tests import oracle

MINE = """
import permstat as ps
print("loading")

@ps.statistic(on=ps.Permutations)
def Big(pi):
    print(end="")
    return {i for i in range(1, len(pi)) if pi(i) > pi(i + 1) + 1}

class Zeros(ps.PermutationCode):
    def encode(self, pi):
        return [0] * len(pi)

class Raising(ps.PermutationCode):
    def encode(self, pi):
        raise RuntimeError("two\\nlines")

ps.theorems.register(ps.Theorem("wrong", (ps.Transport("lehmer", "Ides", "Row"),)))
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    (tmp_path / "my.py").write_text(MINE)
    (tmp_path / "broken.py").write_text("x = 1\ny = 1 / 0\n")
    return lambda line, **options: CliRunner().invoke(main, shlex.split(line), **options)


ANSWERED = [
    ("verify --up-to 5", 0, "Corollary 2, as printed: misprint, refuted"),
    ("count 'ascent(000)' --up-to 10", 0, "17047"),
    ("wilf-classes 'perm(123)' 'perm(132)' 'perm(231)' --by des", 0, "perm(132) ~ perm(231)"),
    ("distribution 'perm(321) where inv % 2 == 0 and first > 2: des' -n 4", 0, "first > 2"),
    ("code-table my.py:Zeros --up-to 4 --targets total", 0, "Zeros (no bijection)"),
    ("verify --up-to 1", 0, "misprint, not yet refuted"),
    ("verify --all --up-to 5", 0, "b on the Schröder classes: holds"),
    ("verify wrong --load my.py", 1, "wrong: FAILS"),
    ("encode 62587314 '2 1'", 0, "01102363\n01\n"),
    ("decode 01101464 --code lehmer", 0, "62587314\n"),
    ("distribution des --up-to 4", 0, "4    1   11   11    1"),
    ("distribution 'sub: inv' --up-to 7 --evaluate -1", 0, "232"),
    ("distribution 'exc, inv' --up-to 3 --evaluate _,-1", 0, "u**2 - 2*u + 1"),
    ("distribution des --up-to 4 --variance", 0, "5/12"),
    ("distribution 'cyclic at n + 1: exc' -n 4", 0, "11"),
    ("satisfies 'perm(231)' --formula 'C(2n, n)/(n + 1)'", 0, "for n <= 8."),
    ("satisfies 'perm(231)' --formula 'catalan(n - 1)'", 1, "n + 1 in place of n"),
    ("satisfies inv --mean --formula 'n(n - 1)/4' --up-to 5", 0, "The mean of inv"),
    ("satisfies '1, 1, 2, 6, 24' --first 0 --formula 'n!'", 0, "for 0 <= n <= 4."),
    ("guess 'Av(231)' --up-to 12", 0, "x*F^2 - F + 1 = 0"),
    ("guess 'perm(231): des'", 0, "(n + 1)*A(n, k) ="),
    ("guess '2, 3, 5, 7, 11, 13, 17, 19, 23, 29'", 1, "More terms would help"),
    ("shape des --up-to 5", 0, "[1, 22, 16]"),
    ("show 62587314", 0, "([7,7],2), ([3,4],3), ([0,1],4)"),
    ("show 0 1 1 0 2 3 6 3", 0, "of 62587314"),
    ("distribution 'perm(231): des' -n 4", 0, "1        6"),
    ("distribution Big -n 2 --load my.py", 0, "{}"),
    ("distribution row -n 3", 0, "Subexcedant sequences of length 3"),
    ("equidistributed 'perm: Des, Ides' 'sub: Asc, Row' --up-to 6", 0, "are equidistributed for n <= 6."),
    ("equidistributed des inv", 1, "are not equidistributed"),
    ("transports b Ides Row --max-words 1e5", 0, "b transports Ides to Row"),
    ("transports lehmer Ides Row --on 'perm(231)'", 1, "at 2143"),
    ("bijective b --on 'perm(2413, 3142)' --to 'sub(021)'", 1, "is not a bijection"),
    ("compare lehmer --up-to 5", 0, "Ides -> Row: at 2143"),
    ("compare my.py:Zeros --against 'b @ inverse' --up-to 4", 1, "both 12 and 21"),
    ("graph --up-to 5 --code b", 0, "Ides -> Row*"),
    ("graph --up-to 5 --tuples", 0, "(Des, Ides, Lrmax, Lrmin, Rlmax"),
    ("graph --up-to 5 --classes", 0, "perm:Ides"),
    ("list", 0, "inversion_table"),
    ("identify 'Des @ inverse' --up-to 5", 0, "= Des @ inverse"),
    ("identify 'pattern(132)'", 1, "no expression"),
    ("partners 'des, ides'", 0, "(row, asc)"),
    ("extend 'Des, Lrmax, Lrmin, Rlmax' 'Asc, Posz, Max, Rlmin'", 0, "Ides -> Row, carried by b"),
    ("find-codes Ides Row --length 1", 0, "  b\n"),
    ("count-codes des asc -n 3", 0, "n = 3: 24\n"),
    ("count-codes des total -n 3", 1, "n = 3: 0\n"),
    ("forced Des Asc -n 3", 0, "132, 231"),
    ("explain maj inv --up-to 5", 0, "The bijection is foata."),
    ("findstat inverse --up-to 3", 0, "[2,3,1] => [3,1,2]"),
]


@pytest.mark.parametrize(("line", "status", "text"), ANSWERED)
def test_a_command_answers_in_text_and_in_json(run, line, status, text):
    result, as_json = run(line), run(line + " --json")
    assert (result.exit_code, as_json.exit_code) == (status, status), result.stderr
    assert text in result.stdout
    assert json.loads(as_json.stdout)


def test_every_command_is_tried():
    assert {line.split()[0] for line, _, _ in ANSWERED} == set(main.commands)


def test_verify_explains_its_own_names_and_ends_with_the_outcome(run):
    *lines, count, last = run("verify --up-to 3").stdout.splitlines()
    assert (count, last) == ("Checked 20 in all.", "All outcomes are as expected.")
    assert {line.split(":")[0].strip() for line in lines if ": Positions " in line} == {"P1", "P2", "R1", "R2", "Final"}
    assert "Final: Positions" in run("verify proposition_1 --up-to 3 --format csv").stdout
    assert run("verify wrong theorem_1 --up-to 4 --load my.py").stdout.endswith(
        "1 of 2 outcomes are NOT as expected.\n"
    )


def test_verify_prints_json_beside_a_table_in_a_file(run, tmp_path):
    assert json.loads(run("verify theorem_1 --up-to 3 --json -o t.csv").stdout)["as_expected"]
    assert (tmp_path / "t.csv").read_text().startswith("statement,outcome")


def test_json_carries_the_counterexample(run):
    found = json.loads(run("transports lehmer Ides Row --json").stdout)["counterexample"]
    assert (found["n"], found["word"], found["left"], found["right"]) == (4, [2, 1, 4, 3], [2, 4], [4])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("encode 122", "repeated"),
        ("encode 2 1 3", "in quotes"),
        ("encode", "give some words"),
        ("encode --file missing.txt", "cannot read missing.txt"),
        ("decode 1102363", "leading zeros"),
        ("show '(3,1,2)'", "cycle or a word"),
        ("show '0 2 1'", "not subexcedant"),
        ("distribution dess -n 3", "nearest names are des"),
        ("distribution des -n -1", "at least 0"),
        ("distribution des -n x", "not a valid integer"),
        ("distribution des", "-n"),
        ("distribution holeyness -n 20", "--max-words"),
        ("distribution holeyness -n 4 --method states", "holeyness has no automaton"),
        ("distribution des -n 20 --max-memory 8", "1 MB or more"),
        ("distribution des -n 3 --max-words many", "not a number"),
        ("distribution 'perm: Row' -n 3", "defined on subexcedant"),
        ("distribution 'tree: des' -n 3", "not a family"),
        ("distribution des -n 14 -o out.xyz", "end it in"),
        ("distribution des -n 14 -o no/out.csv", "no such folder"),
        ("equidistributed Des des", "cannot be compared"),
        ("equidistributed 'sub(0,0,0): asc' 'sub(0,0,0): posz'", "sub(000)"),
        ("transports b Des Asc --on 'perm(1,3,2)'", "perm(132)"),
        ("bijective b --to 'sub(0,0)'", "sub(00)"),
        ("partners des 'sub(0,0,0)'", "sub(000)"),
        ("distribution des -n 3 --up-to 4", "either -n"),
        ("distribution des -n 3 --mean", "with --up-to"),
        ("distribution des --up-to 3 --evaluate 0.5", "a fraction"),
        ("satisfies des", "exactly one"),
        ("satisfies perm --up-to 100 --formula '(n'", "cannot read the formula"),
        ("guess derangments", "derangements"),
        ("guess perm --mean", "need statistics"),
        ("verify --up-to 0", "at least 1"),
        ("verify theorem_3", "no theorem"),
        ("compare my.py:Zero", "nearest names are Zeros"),
        ("compare my.py:Raising", "failed on 1: RuntimeError"),
        ("list --load broken.py", "broken.py, line 2: ZeroDivisionError"),
        ("frobnicate", "No such command"),
    ],
)
def test_bad_input_gives_one_line_and_status_2(run, line, cause):
    result = run(line)
    errors = result.stderr.removeprefix("loading\n")
    assert (result.exit_code, result.stdout, errors.count("\n")) == (2, "", 1)
    assert cause in errors


def test_a_file_is_encoded_and_decoded_line_by_line(run):
    words = [*oracle.permutations(6), (2, 1), (*range(2, 41), 1)]
    codes = run("encode --file -", input="".join(f"{list(p)}\n" for p in words)).stdout
    assert [ps.SubexcedantSequence(line) for line in codes.splitlines()] == list(map(oracle.b, words))
    assert [ps.Permutation(line) for line in run("decode --file -", input=codes).stdout.splitlines()] == words


def test_a_bad_line_leaves_no_output(run, tmp_path):
    (tmp_path / "out.txt").write_text("old")
    for more in ("", " -o out.txt"):
        result = run("encode --file -" + more, input="21\n" * 5000 + "22\n")
        assert (result.exit_code, result.stdout, (tmp_path / "out.txt").read_text()) == (2, "", "old")
        assert "standard input, line 5001" in result.stderr


def test_a_table_is_identified_from_a_file(run):
    table = "word;value\n" + "".join(f"{' '.join(map(str, p))};{oracle.inv(p)}\n" for p in oracle.permutations(5))
    result = run("identify --file -", input=table.encode("utf-16"))
    assert "on its 120 words:\n  = inv\n" in result.stdout
    assert "line 1: taken for a heading" in result.stderr


@pytest.mark.parametrize(
    ("line", "start"),
    [
        ("graph --up-to 4 -o f.dot", b"digraph"),
        ("graph --up-to 4 -o f.graphml", b"<?xml"),
        ("graph --up-to 5 -o f.pdf", b"%PDF"),
        ("show 2413 -o f.svg", b"<?xml"),
        ("show 2413 --picture code -o f.tex", b"\\begin{tikzpicture}"),
        ("show 2413 -o f.md", b"| i |"),
        ("distribution des -n 3 -o f.csv", b"des,count"),
        ("distribution des -n 3 -o f.png", b"\x89PNG"),
        ("verify theorem_1 -o f.tex", b"\\begin{tabular}"),
        ("encode 21 -o f.json", b"["),
    ],
)
def test_a_file_s_name_chooses_its_format(run, tmp_path, line, start):
    assert run(line).exit_code == 0
    assert (tmp_path / line.split()[-1]).read_bytes().startswith(start)


def test_a_closed_pipe_ends_quietly():
    command = [sys.executable, "-m", "permstat", "findstat", "des", "--up-to", "8"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_json_can_be_asked_for_beside_a_file_of_another_ending(tmp_path):
    table, values = tmp_path / "t.csv", tmp_path / "t.txt"
    done = CliRunner().invoke(main, ["count-codes", "des", "asc", "-n", "3", "--json", "-o", str(table)])
    assert json.loads(done.stdout)["count"] == 24
    assert table.read_text().splitlines()[1].endswith(",3,24")
    CliRunner().invoke(main, ["findstat", "des", "--up-to", "2", "--json", "-o", str(values)])
    assert json.loads(values.read_text())[-1] == {"word": [2, 1], "value": 1}


@pytest.mark.parametrize("name", ["", *main.commands])
def test_the_examples_in_a_command_s_help_succeed(run, name):
    examples = run(f"{name} --help").stdout.partition("For example:")[2].strip().splitlines()
    assert examples and all(line.strip().startswith(f"permstat {name}") for line in examples)
    assert {run(line.strip().removeprefix("permstat ")).exit_code for line in examples} == {0}


@pytest.mark.parametrize("name", main.commands)
def test_a_command_s_help_says_what_each_argument_and_option_is(run, name):
    usage, _, text = run(f"{name} --help").stdout.partition("Options:")[0].partition("\n\n")
    assert set(re.findall(r"[A-Z]{2,}", usage)) - {"OPTIONS"} <= set(re.findall(r"[A-Z]{2,}", text))
    assert all(each.help for each in main.commands[name].params if isinstance(each, click.Option))


def test_no_summary_is_cut_short_in_the_list_of_commands(run):
    assert "..." not in run("--help", terminal_width=78).stdout.partition("Commands:")[2]


def test_the_list_fits_in_a_hundred_columns(run):
    lines = run("list").stdout.splitlines()
    assert max(map(len, lines)) <= 100 and any(line.startswith("admissible_inversions ") for line in lines)


@pytest.mark.parametrize(
    ("slip", "kept", "printed"),
    [
        ("encode words.txt", "encode", "01102363"),
        ("encode -", "encode", "01102363"),
        ("count 'perm(231)' -n 5", "count 'perm(231)'", "42"),
    ],
)
def test_a_slip_is_mended_by_the_option_that_its_error_names(run, tmp_path, slip, kept, printed):
    (tmp_path / "words.txt").write_text("62587314\n")
    option = run(slip).stderr.rpartition("write ")[2].replace(" N", " 5")
    assert printed in run(f"{kept} {option}", input="62587314\n").stdout


def test_a_family_with_a_size_needs_no_up_to(run):
    assert run("count 'S_5(231)' --format oeis").stdout == "42\n"

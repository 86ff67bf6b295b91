"""Other kinds of word on the command line."""

import shlex

import pytest
from click.testing import CliRunner

from permstat.checks.verify import verify
from permstat.cli import main

DEFINITIONS = """
import permstat as ps

class Ballot(ps.Words):
    def word_length(self):
        return 2 * self.n

    def next_entries(self, prefix):
        return [x for x in (-1, 1) if 0 <= sum(prefix) + x < 2 * self.n - len(prefix)]

class Heights(ps.Words):
    def next_entries(self, prefix):
        return range(prefix[-1] + 2 if prefix else 1)

@ps.word_map(on=Ballot, to=Heights)
def heights(w):
    return [sum(w[:i]) for i, x in enumerate(w) if x == 1]
"""


@pytest.mark.parametrize(
    ("line", "status", "printed"),
    [
        ("encode --code lehmer_B '2 -4 5 -1 -3' '-2 1' -2,1", 0, "03047\n11\n11\n"),
        ("encode --code lehmer_B --file signed.txt", 0, "03047\n11\n"),
        ("decode --code lehmer_B 03047", 0, "2 -4 5 -1 -3\n"),
        ("encode --code lehmer_B '1 -1'", 2, "is not a signed permutation"),
        ("show -2 1", 0, "lehmer_B  11"),
        ("show 213121", 2, "write --on cayley"),
        ("show 1221 --on stirling --json", 0, '"Plat": [2]'),
        ("distribution des_B -n 4 --format oeis", 0, "1, 76, 230, 76, 1"),
        ("equidistributed 'signed: des_B' 'sub[2*i]: asc_s' --up-to 4", 0, "are equidistributed for n <= 4"),
        ("equidistributed 'signed: des_B' 'sub[3*i]: asc_s' --up-to 4", 1, "at n = 1"),
        ("distribution 'words[1122]: inv' --format oeis", 0, "1, 1, 2, 1, 1"),
        ("compare lehmer_B --up-to 3", 0, "Des_B -> Asc_s"),
        ("graph --family signed --family 'sub[2*i]' --up-to 4", 0, "inv_B -> total"),
        ("count Ballot --up-to 5 --format oeis --load mine.py", 0, "1, 2, 5, 14, 42"),
        ("bijective heights --up-to 4 --load mine.py", 0, "heights is a bijection from Ballot to Heights"),
        ("decode --code heights 01 --load mine.py", 0, "1 1 -1 -1\n"),
    ],
)
def test_a_command(line, status, printed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(DEFINITIONS)
    (tmp_path / "signed.txt").write_text("2\\bar{4}5\\bar{1}\\bar{3}\n[-2, 1]\n")
    result = CliRunner().invoke(main, shlex.split(line))
    assert (result.exit_code, printed in result.output) == (status, True), result.output


def test_among_all_theorems_those_on_faster_growing_words_stop_sooner():
    def reached(unnamed):
        return [outcome.verdict.sizes[-1] for outcome in verify(["savage_visontai", "eulerian"], 6, "", unnamed)]

    assert (reached(["savage_visontai", "eulerian"]), reached([])) == ([5, 6], [6, 6])
    named = CliRunner().invoke(main, ["verify", "savage_visontai", "--up-to", "6"])
    assert "n <= 6" in named.stdout

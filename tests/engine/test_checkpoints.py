import itertools
import json
import os
import shutil
import signal
import subprocess
import sys
import time
import warnings
from pathlib import Path

import pytest

import permstat as ps
from permstat.compiler.bytecode import IS_READ
from permstat.engine import checkpoint
from tests import oracle
from tests.strategies import FIVE, PARTNERS

SAMPLE = Path(__file__).parents[1] / "fixtures" / "checkpoint-v1.json"


def ctrl_c_at(share):
    def progress(done):
        if done >= share:
            raise KeyboardInterrupt

    return progress


def collides_late(pi):
    return oracle.lehmer((6, 1, 2, 3, 4, 5, 7, 8, 9) if pi == (8, 1, 2, 3, 4, 5, 6, 7, 9) else pi)


class CollidesLate(type(ps.codes.lehmer)):
    encode = staticmethod(collides_late)

    def fast_encode(self, w):
        odd = len(w) == 9 and sum(x == y for x, y in zip(w, (8, 1, 2, 3, 4, 5, 6, 7, 9))) == 9
        rows = type(ps.codes.lehmer).fast_encode(self, w)
        return [row - (odd & (i in (6, 7))) for i, row in enumerate(rows)]


QUESTIONS = {
    "distribution": lambda **o: ps.distribution(
        "Des, shift(Fix & {1}, -9), des * 10000000000000000000", ps.Permutations(9), **o
    ),
    "true": lambda **o: ps.equidistributed(FIVE, "perm", PARTNERS, "sub", up_to=9, **o),
    "false": lambda **o: ps.equidistributed("des", ps.Permutations(9), "dasc", ps.SubexcedantSequences(9), **o),
    "transports": lambda **o: ps.transports("identity", "first // 9", "0", up_to=9, **o),
    "collision": lambda **o: ps.bijective(CollidesLate(), up_to=9, **o),
    "compare": lambda **o: ps.compare(CollidesLate(), "b", up_to=9, **o),
    "theorem": lambda **o: ps.theorems.theorem_2.check(9, **o),
}


@pytest.mark.parametrize("name", QUESTIONS)
@pytest.mark.slow
def test_resuming_gives_the_same_answer_and_repeats_no_work(tmp_path, name):
    ask, path = QUESTIONS[name], tmp_path / "saved"
    whole, resumed, again = [], [], []
    expected = ask(progress=whole.append)
    with pytest.raises(KeyboardInterrupt, match=r"interrupted at n = \d, \d+% of the way.*saved to resume"):
        ask(checkpoint=path, progress=ctrl_c_at(0.7))
    assert ask(checkpoint=path, progress=resumed.append) == expected == ask(checkpoint=path, progress=again.append)
    assert 0 == len(again) < len(resumed) < len(whole) - 3
    assert os.listdir(tmp_path) == ["saved"]


def test_a_collision_between_blocks_names_both_words():
    found = QUESTIONS["collision"]().counterexample
    assert (str(found.other), str(found.word)) == ("612345789", "812345679")


def test_ctrl_c_says_how_far_the_check_had_got():
    with pytest.raises(ps.Interrupted, match=r"at n = 9, .* b transports Des to Asc for n <= 8"):
        ps.transports("b", "Des", "Asc", up_to=9, progress=ctrl_c_at(0.5))


def ask_the_sample(path, **options):
    return ps.equidistributed("des, Lrmin", "perm", "asc, Max", "sub", up_to=9, checkpoint=path, **options)


def test_the_sample_of_format_1_resumes(tmp_path):
    path, steps = shutil.copy(SAMPLE, tmp_path), []
    assert json.loads(SAMPLE.read_text())["version"] == 1
    assert ask_the_sample(path, progress=steps.append)
    assert len(steps) == 2  # the blocks that the sample has not seen


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: "", "damaged"),
        (lambda text: text.replace('"next_block":4', '"next_block":5'), "checksum"),
        (lambda text: text.replace('"version":1', '"version":99'), "version 99"),
        (lambda text: "[1, 2]", "not a permstat checkpoint"),
    ],
)
def test_a_damaged_file_is_refused_and_left_alone(tmp_path, damage, reason):
    (path := tmp_path / "saved").write_text(text := damage(SAMPLE.read_text()))
    with pytest.raises(ps.CheckpointError, match=reason):
        ask_the_sample(path)
    assert path.read_text() == text


def test_another_question_is_refused_and_the_file_left_alone(tmp_path):
    path = Path(shutil.copy(SAMPLE, tmp_path))
    for left, up_to in (("ides, Lrmin", 9), ("des, Lrmin", 8)):
        with pytest.raises(ps.CheckpointError, match="another question"):
            ps.equidistributed(left, "perm", "asc, Max", "sub", up_to=up_to, checkpoint=path)
    assert path.read_bytes() == SAMPLE.read_bytes()


def test_a_path_that_cannot_be_written_fails_before_the_work(tmp_path):
    with pytest.raises(ps.CheckpointError, match="cannot write"):
        ps.distribution("des", ps.Permutations(14), checkpoint=tmp_path / "no" / "saved")


NOTEBOOK = """
import functools, numpy
LIMIT, WEIGHTS, TABLE, memo = 1, [1, 2], numpy.array([5]), {}
@functools.cache
def helper(x, power=1):
    return x ** power + 7
class Scale:
    factor = 3
    def __init__(self, k): self.k = k
    def of(self, x): return x * self.factor * self.k
scale = Scale(4)
ps.stats.register((ps.stats.des + 6).named("inner"))
class Some(ps.Permutations):
    def admits(self, w): return w[0] < 9
rises, state = ps.pattern("123"), {"k": 2, "calls": 0}
def minus(a=0, b=0): return a - b
minus.k = 2
@ps.statistic()
def mine(pi):
    memo[pi[0]] = rises(pi) + minus(a=pi[0]) + minus.k + state["k"]
    state["calls"] += 1
    return sum(helper(x) for x in pi if x > LIMIT) + WEIGHTS[0] + int(TABLE[0]) + scale.of(1) + ps.stats.inner(pi)
answer = ps.distribution("mine + 1", Some(4), checkpoint=path)
"""


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("x > LIMIT", "x >= LIMIT"),
        ("= 1, [1", "= 2, [1"),
        ("[1, 2]", "[3, 2]"),
        ("[5]", "[6]"),
        ("+ 7", "+ 8"),
        ("power=1", "power=2"),
        ("factor = 3", "factor = 2"),
        ("Scale(4)", "Scale(5)"),
        ("des + 6", "des + 5"),
        ("< 9", "< 3"),
        ('"123"', '"132"'),
        ("minus(a=pi", "minus(b=pi"),
        ("minus(a=0, b=0)", "minus(b=0, a=0)"),
        ("minus.k = 2", "minus.k = 3"),
        ('"k": 2', '"k": 3'),
    ],
)
def test_an_edit_to_anything_that_a_function_uses_is_refused(tmp_path, before, after):
    def run(source):
        exec(source, names := {"ps": ps, "path": tmp_path / "saved", "__name__": "__main__"})
        return names["answer"]

    assert run(NOTEBOOK) == run("# a comment moves every line\n" + NOTEBOOK)
    saved = (tmp_path / "saved").read_bytes()
    with pytest.raises(ps.CheckpointError, match="has changed"):
        run(NOTEBOOK.replace(before, after))
    assert (tmp_path / "saved").read_bytes() == saved


def test_two_statistics_of_one_name_are_not_mixed_up(tmp_path):
    one, other = (lambda pi: pi[0]), (lambda pi: 0)
    assert ps.equidistributed([one, other], "perm", [one, other], "perm", 3, checkpoint=tmp_path / "saved")
    with pytest.raises(ps.CheckpointError, match="other definitions"):
        ps.equidistributed([one, other], "perm", [other, one], "perm", 3, checkpoint=tmp_path / "saved")


@ps.word_map(register=False)
def turned(pi):
    return pi[::-1] if os.environ["K"] == "1" else pi


class Late(ps.Permutations):
    def admits(self, pi):
        return len(pi) < 8 or pi[-1] <= int(os.environ["K"])


class Listed(ps.Permutations):
    def __iter__(self):
        return itertools.islice(itertools.permutations(range(1, self.n + 1)), 200 + int(os.environ["K"]))


def late(w):
    return len(w) > 7 and w[-1] == int(os.environ["K"])


@pytest.mark.parametrize(
    "ask",
    [
        lambda **o: ps.distribution(lambda pi: pi[0] > int(os.environ["K"]), ps.Permutations(4), **o),
        lambda **o: ps.distribution(late, ps.Permutations(8), **o),
        lambda **o: ps.distribution(ps.stats.first @ turned, ps.Permutations(3), **o),
        lambda **o: ps.distribution("des", Late(8), **o),
        lambda **o: ps.distribution("des", Listed(7), **o),
        lambda **o: ps.transports("b", "0", late, up_to=8, **o),
        lambda **o: ps.bijective(turned, up_to=3, **o),
        lambda **o: ps.compare(ps.codes.b @ turned, up_to=3, **o),
    ],
    ids=["small", "at one size", "within", "a filter", "a list", "on images", "a map", "compare"],
)
def test_a_change_that_the_code_does_not_show_is_refused(tmp_path, monkeypatch, ask):
    monkeypatch.setenv("K", "1")
    assert ask(checkpoint=tmp_path / "saved") == ask(checkpoint=tmp_path / "saved")
    saved = (tmp_path / "saved").read_bytes()
    monkeypatch.setenv("K", "2")
    with pytest.raises(ps.CheckpointError, match=r"has changed: on \d+ it gave .*, and now gives"):
        ask(checkpoint=tmp_path / "saved")
    assert (tmp_path / "saved").read_bytes() == saved


def test_an_edit_to_a_module_that_is_imported_inside_the_function_is_refused(tmp_path, user_module):
    def mine(pi):
        import settings

        return pi[0] > settings.K

    user_module("settings", "K = 1", load=False)
    assert ps.distribution(mine, ps.Permutations(4), checkpoint=tmp_path / "saved") == {0: 6, 1: 18}
    user_module("settings", "K = 2", load=False)
    with pytest.raises(ps.CheckpointError, match="has changed"):
        ps.distribution(mine, ps.Permutations(4), checkpoint=tmp_path / "saved")


RARE = "pi == (3, 1, 4, 5, 2, 6, 8, 7)"
HIDDEN = {
    "by name": f"ps.statistic(name='inner')(lambda pi: {RARE})\nNAME = 'inner'\nf = lambda pi: ps.stats[NAME](pi)",
    "in a tuple": f"class T(NamedTuple):\n k: int\n def g(self, pi): return {RARE}\nt = T(1)\nf = lambda pi: t.g(pi)",
    "a helper": f"def g(pi): return {RARE}\nf = lambda pi: g(pi)",
}


@pytest.mark.parametrize("name", ["mine", "this"], ids=["its own name", "a standard name"])
@pytest.mark.parametrize("where", HIDDEN)
def test_an_edit_that_shows_on_one_word_is_refused(tmp_path, user_module, where, name):
    def ask(source):
        module = user_module(name, f"import permstat as ps\nfrom typing import NamedTuple\n{source}")
        return ps.distribution(module.f, ps.Permutations(8), checkpoint=tmp_path / "saved")

    assert ask(HIDDEN[where]) == ask(HIDDEN[where]) == {0: 40319, 1: 1}
    with pytest.raises(ps.CheckpointError, match="has changed"):
        ask(HIDDEN[where].replace("8, 7", "7, 7"))


OWN = (SAMPLE.parent / "definitions.txt").read_text()


@pytest.mark.skipif(sys.version_info[:2] != (3, 11), reason="the samples hold digests of Python 3.11's code")
@pytest.mark.parametrize("file", ["checkpoint-v1-own.json", "checkpoint-v2.json"])
def test_the_samples_with_definitions_of_a_user_s_resume(tmp_path, user_module, file):
    path, steps = Path(shutil.copy(SAMPLE.parent / file, tmp_path)), []
    with pytest.raises(ps.CheckpointError, match="has changed"):
        user_module("this", OWN.replace("pi[0] > 1", "pi[0] > 2")).ask(checkpoint=path)
    assert user_module("this", OWN).ask(checkpoint=path, progress=steps.append)
    assert len(steps) == 3  # the blocks that the sample has not seen
    assert json.loads(path.read_text())["version"] == 2
    assert user_module("this", OWN).ask(checkpoint=path, progress=steps.append)
    assert len(steps) == 3


def test_a_refutation_that_format_1_drew_from_an_emptied_tally_is_checked_again(tmp_path):
    document = json.loads(SAMPLE.read_text())
    stage = document["question"].replace("n <= 9", "n = 8")
    assert document["stages"][stage] is None
    document["stages"][stage] = {"value": ["0x0", ["0x1"]], "counts": [0, 1]}
    (tmp_path / "saved").write_text(json.dumps(document | {"sha256": checkpoint._digest(document)}))
    assert ask_the_sample(tmp_path / "saved")


SLOW = """
import os, time
import permstat as ps

@ps.statistic(on=ps.Permutations)
def slow(pi):
    if pi[0] > 5 and os.path.exists("stall"):
        time.sleep(100)
    return pi[0]
"""


@pytest.mark.skipif(os.name != "posix", reason="it sends signals to a process group")
@pytest.mark.parametrize(("ending", "jobs"), [("SIGKILL", "1"), ("SIGINT", "2")])
@pytest.mark.slow
def test_a_run_that_is_killed_resumes(tmp_path, python, ending, jobs):
    (tmp_path / "slow.py").write_text(
        SLOW + "import permstat.engine.checkpoint as c\nc.SAVE_SECONDS, c.SAVING_SHARE = 0, 1e9"
    )
    (tmp_path / "stall").touch()
    command = ["-m", "permstat", "distribution", "slow", "-n", "9", "--load", "slow.py", "--checkpoint", "saved"]
    run = subprocess.Popen(
        [sys.executable, *command, "-j", jobs],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    deadline, saved = time.monotonic() + 60, tmp_path / "saved"
    while time.monotonic() < deadline and not (saved.exists() and '"next_block":5' in saved.read_text()):
        time.sleep(0.05)
    os.killpg(run.pid, getattr(signal, ending))
    _, errors = run.communicate(timeout=60)  # it returns only once no worker holds the pipe
    if ending == "SIGINT":
        assert (run.returncode, errors.count("\n")) == (130, 1 if IS_READ else 2)
        assert "56% of the way" in errors
    (tmp_path / "stall").unlink()
    assert python(*command, "--format", "oeis").stdout == ", ".join(["40320"] * 9) + "\n"


def only(first):
    class Some(ps.Permutations):
        def admits(self, pi):
            return pi[0] == first or len(pi) < first

    return Some()


@pytest.mark.parametrize(
    "statements",
    [
        [ps.Transport("inverse", f, "inv") for f in (lambda p: ps.stats.inv(p), lambda p: ps.stats.maj(p))],
        [ps.Equidistribution(f, "perm", "inv", "perm") for f in (lambda p: ps.stats.maj(p), lambda p: p[0] - 1)],
        [ps.Always(f, "perm", "so") for f in (lambda p: True, lambda p: p[0] < 4)],
        [ps.Bijection(f) for f in (lambda p: oracle.lehmer(p), lambda p: [0] * len(p))],
        [ps.Transport("identity", "first", "1", only(first)) for first in (1, 2)],
    ],
    ids=["transport", "equidistribution", "always", "bijection", "family"],
)
def test_a_false_statement_does_not_borrow_the_result_of_a_true_one_that_reads_alike(tmp_path, statements):
    assert ps.Theorem("true", statements[:1]).check(6)
    for _ in ("first", "resumed"):
        assert not ps.Theorem("mine", statements).check(6, checkpoint=tmp_path / "saved")


def test_a_checkpoint_that_another_program_has_open_does_not_stop_the_run(tmp_path, monkeypatch):
    refusals, replace, path = [2], os.replace, tmp_path / "run"

    def while_open(draft, target):
        refusals[0] -= 1
        if refusals[0] >= 0:
            raise PermissionError(13, "Access is denied")
        replace(draft, target)

    monkeypatch.setattr(os, "replace", while_open)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert ps.distribution("des", ps.Permutations(3), checkpoint=path) == {0: 1, 1: 4, 2: 1}
    refusals[0] = 1000
    with pytest.warns(UserWarning, match="Access is denied. The run goes on") as caught:
        assert ps.distribution("des", ps.Permutations(3), checkpoint=tmp_path / "other") == {0: 1, 1: 4, 2: 1}
    assert len(caught) == 1 and list(tmp_path.iterdir()) == [path]

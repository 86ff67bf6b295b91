"""When the transfer-matrix method is used, and how it keeps to limits, checkpoints and Ctrl-C."""

import json
import math
import shutil
from pathlib import Path

import pytest

import permstat as ps
from permstat.engine import walks
from permstat.transfer import budget, walk
from tests.strategies import FIVE

P, S = ps.Permutations, ps.SubexcedantSequences
FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.mark.parametrize(
    ("text", "n", "method"),
    [
        ("des", 6, "compiled"),
        ("des", 12, "states"),
        ("des, cyc", 9, "compiled"),
        (f"{FIVE}, Exc, inv, Peak", 10, "compiled"),
    ],
)
@pytest.mark.slow
def test_the_cheaper_way_is_taken(text, n, method):
    assert ps.distribution(text, P(n)).method == method


@pytest.mark.slow
def test_the_direction_with_few_states_is_found():
    for pattern in ("132", "231", "213", "312"):  # each has exponentially many in two of the four directions
        assert ps.counts(P(26, avoiding=pattern), max_memory="100 MB")[26] == math.comb(52, 26) // 27


def test_every_call_that_counts_takes_the_method():
    options = {"method": "states"}
    assert ps.distribution("des", P(0), **options) == {0: 1}
    assert ps.counts("perm", "sub(021)", up_to=5, **options).method == "states"
    assert len(ps.wilf_classes(["perm(1234)", "perm(1324)", "perm(4321)"], up_to=7, **options)) == 2
    assert len(ps.wilf_classes(["perm(123)", "perm(132)", "perm(231)"], by="des", up_to=5, **options)) == 2
    assert ps.count_codes("des", "asc", 3, **options) == 24
    assert ps.theorems.elizalde.check(up_to=6, **options).method == "states"


@pytest.mark.parametrize(
    ("side", "cause"),
    [
        ("perm: des + holeyness", r"holeyness has no automaton .*permuta.py, line \d+: a loop over a set.*\)"),
        ("perm: cycle_type", "cycle_type is a tuple"),
        ("fishburn: letters(Peak)", r"letters\(Peak\) is known only after its letters, in the directions .* open"),
    ],
)
def test_what_stands_in_the_way_is_named(side, cause):
    family = ps.families.parse(side.rpartition(":")[0])
    with pytest.raises(ps.InputError, match=f'{cause}, so method="states"'):
        ps.distribution(side, family.of_size(4), method="states")
    with pytest.raises(ps.LimitError, match=f"raise max_words.*no sweep, but .*{cause}"):
        ps.distribution(side, family.of_size(20))


@pytest.mark.parametrize("call", [lambda **o: ps.bijective("b", **o), lambda **o: ps.compare("lehmer", **o)])
def test_a_question_that_needs_the_words_is_not_for_merged_states(call):
    with pytest.raises(ps.InputError, match="needs the words themselves"):
        call(method="states")


def test_max_words_limits_only_sweeps():
    assert ps.equidistributed("des", "perm", "asc", "sub", up_to=13, max_words=100).method == "states"
    with pytest.raises(ps.LimitError, match="max_words"):
        ps.distribution("des", P(15), method="compiled")


def test_an_undefined_value_is_an_error_unless_a_condition_rules_it_out():
    with pytest.raises(ps.InputError, match="divides by zero on some of the permutations at n = 12"):
        ps.distribution("des // inv", P(12))
    assert ps.distribution("des // inv", P(12).where("inv > 0")).total() == math.factorial(12) - 1
    assert P(12).where("inv == 0 or 1 // inv").cardinality() == 12


def test_a_walk_that_miscounts_fails_the_check_against_a_sweep(monkeypatch):
    moved = walk.moved
    monkeypatch.setattr(walk, "moved", lambda *given: (new := moved(*given))._replace(counts=new.counts.clip(0, 300)))
    with pytest.raises(ps.FastFormError, match="at n = 6, the transfer-matrix method and a sweep"):
        ps.distribution("des", P(20))


def test_a_counterexample_that_the_definition_does_not_bear_out_is_an_error():
    mine = ps.stats.des.named("mine")

    @ps.stepper(mine, start=(0, True), letters="rank")
    def _(state, x, i, n):  # wrong on the identity alone, and only past every size that is swept
        before, is_sorted = state
        return (x, is_sorted and x == 0), (x < before) - (i == n > 14 and is_sorted)

    with pytest.raises(ps.FastFormError, match="mine is -1 on 1 2 3"):
        ps.equidistributed("des", "perm", mine, "perm", up_to=15)


@pytest.mark.parametrize("side", ["perm: des, ides, inv", "perm: Des, Ides"])
@pytest.mark.slow
def test_past_max_memory_the_error_says_how_far_it_got(side, python):
    script = f"""if True:
        import tracemalloc, permstat as ps
        ps.distribution("des", ps.Permutations(12))
        tracemalloc.start()
        try:
            ps.equidistributed("{side}", None, "{side}", None, up_to=30, max_memory="20MB", method="states")
        except ps.LimitError as error:
            print(tracemalloc.get_traced_memory()[1], error, sep="\\n")
    """
    peak, error = python("-c", script).stdout.splitlines()
    assert int(peak) < 20e6
    assert all(part in error for part in ("max_memory = 20 MB", "letters, with", "are equidistributed for n <= "))


def test_the_machine_s_memory_is_a_limit_too(monkeypatch):
    monkeypatch.setattr(budget.psutil, "virtual_memory", lambda: type("Memory", (), {"available": 5e6}))
    with pytest.raises(ps.LimitError, match="4 MB that this machine can spare"):
        ps.distribution("Des, Ides", P(22), max_memory=math.inf)


def test_a_sweep_takes_over_if_it_can_when_memory_runs_out(monkeypatch):
    def full(*_):
        raise MemoryError

    monkeypatch.setattr(budget.Memory, "need", full)
    steps = []
    found = ps.distribution("des", P(11), progress=steps.append)
    assert (found.method, found[1]) == ("compiled", 2**11 - 12)
    assert steps == sorted(steps) and steps[-1] == pytest.approx(1)


@pytest.mark.parametrize("given", [0, 100, "8 parsecs", -1e9, [], float("nan")])
def test_a_bad_limit_on_memory_is_refused(given):
    with pytest.raises(ps.InputError, match="max_memory must be"):
        ps.distribution("des", P(3), max_memory=given)


def interrupting(share):
    def listen(done):
        if done >= share:
            raise KeyboardInterrupt

    return listen


def sizes_walked(monkeypatch):
    sizes, attempt = [], walks.Walks.tally
    monkeypatch.setattr(walks.Walks, "tally", lambda *given: sizes.append(given[3]) or attempt(*given))
    return sizes


@pytest.mark.slow
def test_progress_rises_to_the_end():
    steps = []
    ps.counts("sub(3012)", "ascent", up_to=16, max_words=math.inf, progress=steps.append)
    assert steps == sorted(steps) and len(set(steps)) > 100 and steps[-1] == pytest.approx(1)


@pytest.mark.slow
def test_after_ctrl_c_a_checkpoint_has_the_sizes_and_the_side_that_are_done(tmp_path, monkeypatch):
    def ask(**options):
        return ps.equidistributed(
            "des, inv", "perm", "asc, total", "sub", up_to=22, checkpoint=tmp_path / "run", **options
        )

    with pytest.raises(ps.Interrupted, match=r"at n = 22, \d+ letters into subexcedant.*for n <= 21"):
        ask(progress=interrupting(0.9))
    sizes = sizes_walked(monkeypatch)
    assert ask() and sizes == [22]
    assert ask().method is None and sizes == [22]


def test_a_finished_checkpoint_knows_that_a_family_is_empty(tmp_path):
    none = "perm where inv < 0"
    first, second = (ps.equidistributed("des", none, "asc", none, up_to=16, checkpoint=tmp_path / "run") for _ in "12")
    assert "vacuously" in str(first) and str(second) == str(first)


def test_a_stored_distribution_opens_with_its_counts_past_64_bits(tmp_path):
    path = shutil.copy(FIXTURES / "checkpoint-v2-merged.json", tmp_path)
    found = ps.distribution("des", P(23), checkpoint=path)
    assert (found.method, found[1], found.total()) == (None, 2**23 - 24, math.factorial(23))


def test_a_sweep_s_checkpoint_is_used_if_it_is_finished_and_overtaken_if_not(tmp_path):
    with pytest.raises(ps.Interrupted):
        ps.distribution("des", P(13), method="compiled", checkpoint=tmp_path / "half", progress=interrupting(1e-4))
    assert ps.distribution("des", P(13), checkpoint=tmp_path / "half").method == "states"
    assert len(json.loads((tmp_path / "half").read_text())["runs"]) == 2
    whole = ps.distribution("des", P(11), method="compiled", checkpoint=tmp_path / "whole")
    again = ps.distribution("des", P(11), checkpoint=tmp_path / "whole")
    assert (again, again.method) == (whole, None)


def test_an_edited_stepper_spoils_the_checkpoint(tmp_path):
    def ask(step):
        mine = ps.stats.des.named("mine")
        ps.stepper(mine, start=0, letters="rank")(step)
        return ps.distribution(mine, P(14), checkpoint=tmp_path / "run")

    ask(lambda before, x, i, n: (x, x < before))
    with pytest.raises(ps.CheckpointError, match="has changed"):
        ask(lambda before, x, i, n: (x, x < before and i < 13))

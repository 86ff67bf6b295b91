"""Every method keeps to the limits on memory, and a question that is out of reach is told so early."""

import math
import re
import sys

import pytest

import permstat as ps
from permstat.engine.forecast import Spent, foreseen
from permstat.evaluation import memory_limits
from tests.strategies import FIVE

P = ps.Permutations


def test_a_class_that_is_costly_to_list_is_counted_by_merged_states():
    found = ps.counts(P(18, avoiding="1234, 1342, 4132"), max_memory="100 MB")
    assert (found[18], found.method) == (70_277_944, "states")


@pytest.mark.parametrize(
    ("ask", "doing"),
    [
        (lambda **o: ps.counts(P(13, avoiding="231"), method="compiled", **o), "listing permutations avoiding 231"),
        (lambda **o: ps.distribution("shape", P(13, avoiding="231"), **o), "listing permutations avoiding 231"),
        (lambda **o: ps.distribution(f"{FIVE}, cyc", P(9), **o), "sweeping permutations"),
    ],
)
def test_max_memory_binds_listings_and_sweeps(ask, doing):
    with pytest.raises(ps.LimitError, match=f"{doing} at n = .* more than max_memory = 2 MB"):
        ask(max_memory="2 MB")
    assert ask(max_memory="200 MB")


def test_merged_states_take_over_from_a_listing_that_does_not_fit():
    assert ps.counts(P(13, avoiding="231"), max_memory="5 MB")[13] == math.comb(26, 13) // 14


V2 = {
    "proc/self/cgroup": "0::/slurm/job/step",
    "sys/fs/cgroup/slurm/memory.max": "9000000000",
    "sys/fs/cgroup/slurm/memory.current": "1000000000",
    "sys/fs/cgroup/slurm/job/memory.max": "100000000",
    "sys/fs/cgroup/slurm/job/memory.current": "99000000",
    "sys/fs/cgroup/slurm/job/memory.stat": "active_file 7\ninactive_file 4000000\n",
    "sys/fs/cgroup/slurm/job/step/memory.max": "max",
}
V1 = {
    "proc/self/cgroup": "5:cpu,cpuacct:/other\n4:memory:/slurm/job\n0::/",
    "sys/fs/cgroup/memory/memory.limit_in_bytes": "9223372036854771712",
    "sys/fs/cgroup/memory/slurm/memory.limit_in_bytes": "100000000",
    "sys/fs/cgroup/memory/slurm/memory.usage_in_bytes": "95000000",
    "sys/fs/cgroup/memory/slurm/job/memory.limit_in_bytes": "50000000",
}


@pytest.mark.parametrize("files", [V2, V1])
def test_the_tightest_cgroup_up_to_the_root_is_a_limit(files, tmp_path, monkeypatch):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    monkeypatch.setattr(memory_limits, "ROOT", tmp_path)
    with pytest.raises(ps.LimitError, match="the 4 MB that the memory limit of this job or container can spare"):
        ps.distribution("Des, Ides", P(22))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces it")
def test_running_out_under_ulimit_names_ulimit(python):
    script = """if True:
        import psutil, resource, permstat as ps
        ps.distribution("des", ps.Permutations(12))
        resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + 60_000_000, -1))
        for side, n in [("Des, Ides", 22), ("Des, Ides, Exc, Cyc, Lrmax, inv", 11)]:
            try:
                ps.distribution(side, ps.Permutations(n))
            except ps.LimitError as error:
                print(error)
    """
    errors = python("-c", script).stdout.splitlines()
    assert len(errors) == 2 and all("`ulimit -v`" in error and "max_memory" not in error for error in errors)


@pytest.mark.parametrize("cost", [lambda n: n**5, lambda n: 3**n * n**2])
def test_polynomial_and_exponential_growth_are_extended(cost):
    known = {n: Spent(cost(n), 2 * cost(n)) for n in (7, 8, 10, 12)}
    assert foreseen(known, 30).seconds == pytest.approx(cost(30))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("ask", "reach"),
    [
        (lambda **o: ps.distribution("fix", P(40), **o), range(29, 35)),
        (lambda **o: ps.counts("perm(1324)", up_to=40, **o), range(22, 26)),  # 24 fits, and 25 takes 8 GB
    ],
)
@pytest.mark.slow
def test_a_hopeless_question_gets_an_early_notice_while_its_bar_moves(ask, reach):
    steps = []
    with pytest.raises(UserWarning, match="at n = 40 will take more than max_memory = 4 GB") as caught:
        ask(progress=steps.append)
    assert int(re.search(r"in reach is about (\d+)", str(caught.value))[1]) in reach
    assert steps == sorted(steps) and steps[-1] > 0.05


@pytest.mark.filterwarnings("error")
def test_a_question_that_is_in_reach_gets_no_notice(monkeypatch):
    monkeypatch.setattr("permstat.engine.forecast.LONG", 0.02)
    assert ps.distribution("des", P(45)).total() == math.factorial(45)

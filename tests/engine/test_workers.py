import math
import os
import random
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import permstat as ps
from permstat.compiler.bytecode import IS_READ
from tests.strategies import FIVE, PARTNERS

EULERIAN_10 = [1, 1013, 47840, 455192, 1310354, 1310354, 455192, 47840, 1013, 1]  # OEIS A008292


def late_failure():
    """Equal to Fix, except on the words that begin 3 7, 5 2 or 9 1."""

    def predicate(w, i):
        odd = len(w) == 10 and ((w(1) == 3) & (w(2) == 7)) | ((w(1) == 5) & (w(2) == 2)) | ((w(1) == 9) & (w(2) == 1))
        return (w(i) == i) | odd

    return ps.position_statistic(register=False)(predicate)


def assert_same_answers(**options):
    assert ps.distribution("des", ps.Permutations(10), **options).row() == EULERIAN_10
    assert ps.transports("b", FIVE, PARTNERS, up_to=9, **options)
    found = ps.transports("identity", late_failure(), "Fix", up_to=11, **options).counterexample
    assert found.word == (3, 7, 1, 2, 4, 5, 6, 8, 9, 10)
    assert ps.bijective("b", "perm(2413, 4213)", "sub(021)", up_to=9, **options)


class Disorderly(ThreadPoolExecutor):
    """Finishes tasks in no particular order, and counts them."""

    def __init__(self):
        super().__init__(3)
        self.submitted, self.most_waiting, self.futures = 0, 0, []

    def submit(self, function, *arguments):
        delay = random.Random(self.submitted).random() / 100
        self.submitted += 1
        self.futures = [future for future in self.futures if not future.done()]
        self.most_waiting = max(self.most_waiting, len(self.futures))
        self.futures.append(super().submit(lambda: time.sleep(delay) or function(*arguments)))
        return self.futures[-1]


@pytest.mark.slow
def test_one_core_and_two_give_the_same_answers():
    assert_same_answers()
    assert_same_answers(jobs=2)


def test_the_order_in_which_tasks_finish_changes_nothing():
    with Disorderly() as executor:
        assert_same_answers(executor=executor)
        assert executor.submitted > 20


def test_a_refutation_stops_the_rest_and_little_is_ever_queued():
    with Disorderly() as executor:
        assert not ps.transports("lehmer", "Ides", "Row", on=ps.Permutations(14), executor=executor, method="compiled")
        assert executor.submitted < 12
        assert executor.most_waiting <= 6


@pytest.mark.slow
def test_workers_run_lambdas_local_classes_and_the_user_s_registry():
    class Opening(ps.Statistic):
        def evaluate(self, word):
            return ps.stats.head.evaluate(word) * scale

    scale = 10
    for index in (0, -1):
        ps.statistic(name="head")(lambda pi, index=index: pi[index] + index)
        expected = {10 * (x + index): 40320 for x in range(1, 10)}
        assert ps.distribution(Opening(), ps.Permutations(9), jobs=2) == expected


def test_workers_run_a_module_as_it_is_now_and_not_as_it_is_on_disk(tmp_path, monkeypatch):
    (tmp_path / "scaled.py").write_text("SCALE = 1\ndef head(pi): return SCALE * (pi[0] == 1)")
    monkeypatch.syspath_prepend(tmp_path)
    module = __import__("scaled")
    module.SCALE = 5
    assert ps.distribution(module.head, ps.Permutations(9), jobs=2) == {0: 8 * 40320, 5: 40320}


def test_an_error_in_a_worker_names_its_word_and_keeps_its_cause():
    with pytest.raises(ps.FunctionError, match="on 412356789") as caught:
        ps.distribution(lambda pi: 1 // (pi[0] - 4), ps.Permutations(9), jobs=2)
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


def test_a_local_worker_that_dies_or_cannot_be_sent_work_is_reported():
    lock = threading.Lock()
    with pytest.raises(ps.WorkerError, match="cannot be sent"):
        ps.distribution(lambda pi: lock.locked(), ps.Permutations(9), jobs=2)
    with pytest.raises(ps.WorkerError, match="a worker failed"):
        ps.distribution(lambda pi: len(pi) == 9 and os._exit(1), ps.Permutations(9), jobs=2)


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_answers_though_a_worker_is_killed(python):
    from distributed import Client, LocalCluster

    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**settings, silence_logs=60) as cluster, Client(cluster) as client:
        assert_same_answers(executor=client.get_executor())
        done = python("-m", "permstat", "transports", "b", "Des", "Asc", "--scheduler", cluster.scheduler_address)
        assert (done.returncode, done.stdout) == (0, "b transports Des to Asc for n <= 8.\n")
        plain = ps.distribution(lambda p: sum(p[i] > p[i + 1] for i in range(9)), ps.Permutations(10), executor=client)
        assert (plain.row(), plain.method) == (EULERIAN_10, "compiled" if IS_READ else "python")
        victims = list(client.run(os.getpid).values())[:1]

        def kill_halfway(share):
            if share > 0.4 and victims:
                os.kill(victims.pop(), signal.SIGKILL)

        counts = ps.distribution("des", ps.Permutations(10), executor=client, progress=kill_halfway)
        assert (counts.row(), victims) == (EULERIAN_10, [])


def test_a_sweep_past_max_words_is_refused_at_once():
    with pytest.raises(ps.LimitError, match=r"n = 15 takes 1,307,674,368,000 words.*raise max_words"):
        ps.equidistributed("holeyness", "perm", "holeyness + 1", "perm", up_to=15)
    with pytest.raises(ps.LimitError, match="max_words"):
        ps.distribution("des", ps.Permutations(10**6))
    with pytest.raises(ps.LimitError, match="120 words"):
        ps.transports("b", "Des", "Asc", up_to=5, max_words=119, method="compiled")
    assert ps.transports("b", "Des", "Asc", up_to=5, max_words=120)
    assert not ps.equidistributed("des", "perm", "des + 1", "perm", up_to=14)
    assert not ps.equidistributed("lis", "perm", "lis + 1", "perm", up_to=15, max_words=math.inf)


@pytest.mark.parametrize("options", [{"jobs": 0}, {"jobs": 1.5}, {"executor": 3}, {"max_words": -1}, {"job": 2}])
def test_a_bad_option_is_refused_by_name(options):
    with pytest.raises(ps.InputError, match=next(iter(options))):
        ps.distribution("des", ps.Permutations(3), **options)


def test_the_bar_is_shown_to_a_terminal_after_its_delay_and_never_to_a_pipe(monkeypatch, capsys):
    def stderr(terminal, delay):
        monkeypatch.setattr("permstat.engine.progress.DELAY", delay)
        monkeypatch.setattr("sys.stderr.isatty", lambda: terminal)
        ps.distribution("des", ps.Permutations(9))
        return capsys.readouterr().err

    assert "n = 9" in stderr(terminal=True, delay=0)
    assert stderr(terminal=True, delay=1000) == stderr(terminal=False, delay=0) == ""


CACHED = """
import functools
K = 1
@functools.cache
def big(x): return x > K
f = lambda pi: big(pi(1))
"""


@pytest.mark.parametrize("name", ["mine", "this"], ids=["its own name", "a standard name"])
@pytest.mark.slow
def test_workers_follow_a_change_behind_a_cached_helper(user_module, name):
    module = user_module(name, CACHED)
    assert ps.distribution(module.f, ps.Permutations(9), jobs=2) == {0: 40320, 1: 322560}
    module.K = 5
    module.big.cache_clear()
    assert ps.distribution(module.f, ps.Permutations(9), jobs=2) == {0: 201600, 1: 161280}


HELPERS = """
import functools, math
import permstat as ps

@functools.lru_cache(maxsize=None)
def fibonacci(k): return k if k < 2 else fibonacci(k - 1) + fibonacci(k - 2)
choose = functools.cache(math.comb)

class Mine(ps.Statistic):
    name = "mine"
    @functools.cached_property
    def one(self): return fibonacci(90) - fibonacci(89) - fibonacci(88) + 1
    @functools.cache
    def third(self, x): return x // 3
    def evaluate(self, pi): return self.one * self.third(choose(pi[0], 1))

ps.stats.register(Mine)
if __name__ == "__main__":
    print(*ps.distribution("mine", ps.Permutations(9), jobs=2).row(), sep=", ")
"""


@pytest.mark.parametrize(
    "command", ["helpers.py", "-m permstat distribution mine -n 9 -j 2 --load helpers.py --format oeis"]
)
@pytest.mark.slow
def test_cached_helpers_run_on_workers(tmp_path, python, command):
    (tmp_path / "helpers.py").write_text(HELPERS)
    done = python(*command.split())
    assert done.stdout == "80640, 120960, 120960, 40320\n"
    assert done.stderr == "" if IS_READ else done.stderr.count("compiles only under") == 1


HERE = os.getpid()


class Elsewhere(ps.Permutations):
    def admits(self, pi):
        return pi[-1] > 1 or os.getpid() == HERE or len(pi) < 9


@pytest.mark.parametrize(
    "ask",
    [
        lambda **o: ps.distribution(lambda pi: os.getpid() == HERE, ps.Permutations(9), **o),
        lambda **o: ps.distribution(lambda pi: pi[-1] == 9 and os.getpid() == HERE, ps.Permutations(9), **o),
        lambda **o: ps.transports("b", "0", lambda s: s[-1] == 8 and os.getpid() != HERE, up_to=9, **o),
        lambda **o: ps.distribution("des", Elsewhere(9), **o),
    ],
    ids=["everywhere", "at one size", "on images", "a family"],
)
@pytest.mark.slow
def test_a_worker_that_computes_something_else_is_an_error(ask):
    with pytest.raises(ps.WorkerError, match=r"differs on a worker: on \d+ it gives"):
        ask(jobs=2)


def test_nothing_that_a_discredited_worker_found_stays_in_the_checkpoint(tmp_path):
    def odd(pi):  # the samples of the first blocks do not meet its one word there
        return (pi == (2, 9, 8, 7, 6, 5, 4, 1, 3) or pi[0] == 9) and os.getpid() != HERE

    with pytest.raises(ps.WorkerError, match="differs"):
        ps.distribution(odd, ps.Permutations(9), jobs=2, checkpoint=tmp_path / "saved")
    assert ps.distribution(odd, ps.Permutations(9), checkpoint=tmp_path / "saved") == {0: 362880}


def test_work_that_only_the_caller_can_do_is_done_there_with_a_warning():
    with pytest.warns(UserWarning, match="on one core, since on a worker .* ZeroDivisionError"):
        assert ps.distribution(lambda pi: 1 // (os.getpid() == HERE), ps.Permutations(9), jobs=2) == {1: 362880}

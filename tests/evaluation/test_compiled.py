"""Compiling as a sweep meets it: the choice, the notice, and what may change or go wrong around it."""

import pickle
import signal
import subprocess
import sys
import time
import warnings
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import pytest
from click.testing import CliRunner

import permstat as ps
from permstat.cli import main
from permstat.compiler import bytecode, kernel
from permstat.evaluation import compiled as compiling, plan, python as in_python
from tests import corpus
from tests.compiling import defined

pytestmark = pytest.mark.bytecode
Ps = ps.Permutations
EULERIAN_9 = dict(enumerate([1, 502, 14608, 88234, 156190, 88234, 14608, 502, 1]))
DES = "def f(p):\n    return sum(p[i] > p[i + 1] for i in range(len(p) - 1))\n"
STUBBORN = "def f(p):\n    text = repr(p[0])\n    return len(text)\n"


@pytest.fixture
def clock(monkeypatch):
    """A clock on which a word takes two microseconds in Python, and no time in machine code."""
    now = [0.0]

    def ticking(compute):
        def timed(statistic, batch):
            now[0] += 2e-6 * batch.size
            return compute(statistic, batch)

        return timed

    monkeypatch.setattr(in_python, "values", ticking(in_python.values))
    monkeypatch.setattr(compiling, "perf_counter", lambda: now[0])


def test_auto_compiles_only_when_that_pays(clock):
    small, large = (ps.distribution(defined(DES), Ps(n)) for n in (7, 9))
    assert (small.method, large.method, large) == ("python", "compiled", EULERIAN_9)
    assert pickle.loads(pickle.dumps(large)).method == large.marginal(0).method == "compiled"


@pytest.mark.parametrize("method", ["python", "compiled"])
def test_every_result_says_what_ran(method):
    f, code = corpus.inversions, corpus.larger_on_the_left
    results = [
        ps.distribution(f, Ps(4), method=method),
        ps.equidistributed(f, "perm", "maj", "perm", up_to=4, method=method),
        ps.transports(code, f, "total", up_to=4, method=method),
        ps.bijective(code, up_to=4, method=method),
        ps.compare(code, up_to=4, method=method),
        ps.theorems.theorem_2.check(up_to=4, method=method),
        ps.transport_graph(3, method=method),
    ]
    assert all(results) and {result.method for result in results} == {method}
    assert ps.transports(code, f, "asc", method=method) == ps.transports(code, f, "asc")


def test_python_is_a_second_opinion_on_a_fast_form():
    statistic = ps.statistic(register=False)(lambda pi: pi[0])
    statistic.fast_form(lambda w: w(2))
    assert ps.distribution(statistic, Ps(3), method="python") == {1: 2, 2: 2, 3: 2}


def test_an_unknown_method_is_refused():
    with pytest.raises(ps.InputError, match="method must be one of 'auto', 'python', 'compiled'"):
        ps.distribution("des", Ps(3), method="fast")


def test_each_kind_of_definition_compiles():
    class Derangements(Ps):
        def admits(self, pi):
            return all(pi(i) != i for i in range(1, self.n + 1))

    class Shifted(corpus.CyclicCode):
        @property
        def twice(self):
            return 2 * self.step

        def encode(self, pi):
            return [(x + self.twice) % i for i, x in enumerate(super().encode(pi), 1)]

    class Wide(ps.Statistic):
        gap = 2

        def evaluate(self, w):
            return {i for i in range(1, len(w)) if w(i) - w(i + 1) >= self.gap}

    @ps.word_map(on=Ps(avoiding=["231"]), to=Ps(avoiding=["132"]))
    def mirror(pi):
        return reversed(pi)

    returns = ps.position_statistic()(lambda w, i: w.index(i) + 1 == w(i))
    assert ps.distribution("exc", Derangements(5), method="compiled") == {1: 1, 2: 21, 3: 21, 4: 1}
    assert ps.distribution(Wide().cardinality(), Ps(5), method="compiled") == {0: 16, 1: 66, 2: 36, 3: 2}
    assert ps.distribution(returns.cardinality(), Ps(3), method="compiled") == {0: 2, 3: 4}
    assert all(ps.bijective(each, up_to=5, method="compiled") for each in (Shifted(), ~corpus.CyclicCode(), mirror))
    assert Derangements(9).cardinality() == 133496


def test_a_bad_image_and_a_wrong_inverse_are_found_by_machine_code_too():
    class Careless(corpus.CyclicCode):
        def decode(self, s):
            return sorted(super().decode(s)) if s == (0, 1, 2, 3, 1, 1, 1) else super().decode(s)

    @ps.word_map(on=Ps, to=Ps(avoiding=["7654321"]))
    def same(pi):
        return pi

    rare = ps.bijective(
        lambda pi: [i + (pi == (3, 1, 2, 7, 6, 5, 4)) for i in range(len(pi))], Ps(7), method="compiled"
    )
    assert "sends 3127654 to 1234567" in str(rare)
    assert ps.bijective(same, Ps(7), method="compiled").counterexample.word == [7, 6, 5, 4, 3, 2, 1]
    with pytest.raises(ps.InputError, match="the decode of CyclicCode is wrong: it gives 1234567 for 0123111"):
        ps.distribution(ps.stats.des @ ~Careless(), ps.SubexcedantSequences(7), method="compiled")


def test_long_words_and_words_of_any_integers_compile():
    class Signs(ps.Family):
        def __iter__(self):
            return ([-100] * k + [100] * (self.n - k) for k in range(self.n + 1))

    assert ps.distribution(lambda w: sum(w), Signs(2), method="compiled") == {-200: 1, 0: 1, 200: 1}
    with pytest.raises(ps.InputError, match="own __iter__"):
        ps.distribution(ps.stats.inv @ ps.word_map(on=Signs)(lambda w: w), Signs(2), method="compiled")
    assert ps.distribution("inv", Ps(70, avoiding=["21"]), method="compiled") == {0: 1}


@pytest.mark.parametrize(
    "change",
    [
        "K = 2",
        "TABLE[0][0] = 1",
        "TABLE.insert(0, [1])",
        "SEEN.add(2)",
        "NAMED['k'] = 1",
        "box.k = 1",
        "Box.k = 1",
        "helper = lambda x, by=0: x + 1",
        "helper.__defaults__ = (1,)",
        "helper.__code__ = (lambda x, by=0: x + 1).__code__",
        "enclose(1)",
        "abs = lambda x: x + 1",
        "LATE = 1; cached.cache_clear()",
        "ps.statistic(name='mine')(lambda pi: 1)",
    ],
)
def test_what_changes_between_two_sweeps_is_seen(change, monkeypatch):
    function = defined("""
import functools
K, TABLE, SEEN, NAMED, LATE = 1, [[0]], {1}, {"k": 0}, 0
class Box: k = 0
box = Box()
helper = lambda x, by=0: x + by
cached = functools.cache(lambda x: LATE)
ps.statistic(name="mine")(lambda pi: 0)
def pair():
    k = 0
    def enclose(value):
        nonlocal k
        k = value
    return enclose, lambda: k
enclose, enclosed = pair()
def f(p):
    data = K + TABLE[0][0] + len(SEEN) + NAMED["k"] + box.k
    return abs(data + helper(0) + enclosed() + cached(p[0]) + ps.stats.mine(p))
""")
    monkeypatch.setattr("permstat.evaluation.batch.Batch.sample", lambda self: [])
    assert ps.distribution(function, Ps(3), method="compiled") == {2: 6}
    exec(change, function.__globals__)
    assert ps.distribution(function, Ps(3), method="compiled") == {3: 6}


@pytest.mark.slow
def test_a_function_with_side_effects_meets_each_word_once():
    calls = []
    statistic = ps.statistic(register=False)(lambda pi: calls.append(pi) or sum(pi[k] > 4 for k in range(len(pi))))
    assert not statistic.set_valued
    calls.clear()
    assert ps.distribution(statistic, Ps(9)).method == "python"
    assert len(calls) == len(set(calls)) == 362880


def test_machine_code_is_spot_checked(monkeypatch):
    run = kernel.Kernel.run
    monkeypatch.setattr(kernel.Kernel, "run", lambda self, rows: run(self, rows[::-1]))
    with pytest.raises(ps.FastFormError, match="compiled, f gives another result on 123 than in Python"):
        ps.distribution(defined(DES), Ps(3), method="compiled")


def notices(*arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ps.equidistributed(*arguments, **options)
    return [str(each.message) for each in caught]


@pytest.mark.slow
def test_one_notice_says_what_keeps_a_long_sweep_in_python(monkeypatch, clock):
    question = defined(STUBBORN), "perm", defined(STUBBORN), "perm", 9
    assert notices(*question) == []
    monkeypatch.setattr(plan, "NOTICE_SECONDS", 0.1)
    for options in ({}, {"executor": ThreadPoolExecutor(1)}):
        [message] = notices(*question, **options)
        assert "f is kept in Python by mine.py, line 2: a call of repr" in message
    assert notices(*question, method="python") == []
    [message] = notices(*[defined("def f(p):\n    return 9 ** (20 + p[0]) % 2"), "perm"] * 2, 9)
    assert "mine.py, line 2: an integer passes 2^60" in message


def test_an_unknown_python_answers_and_says_once_which_versions_compile(monkeypatch, clock):
    monkeypatch.setattr(bytecode, "IS_READ", False)
    monkeypatch.setattr(compiling, "_unsaid", [*compiling._unsaid])
    with pytest.warns(UserWarning, match=r"compiles only under CPython 3\.10 to 3\.15") as caught:
        found = [ps.distribution(defined(DES), Ps(n)) for n in (7, 9)]
    assert (len(caught), found[1].method, found[1]) == (1, "python", EULERIAN_9)
    with pytest.raises(ps.InputError, match=r"3\.10 to 3\.15"):
        ps.distribution(defined(DES), Ps(3), method="compiled")


@pytest.mark.slow
def test_workers_compile_and_checkpoints_do_not_depend_on_the_method(tmp_path):
    @cache
    def weight(x):
        return x * x

    def stop(share):
        if share > 0.1:
            raise KeyboardInterrupt

    assert ps.distribution(defined(DES), Ps(9), jobs=2, method="compiled") == EULERIAN_9
    assert ps.distribution(defined(DES), Ps(10), jobs=2).method == "compiled"
    assert ps.distribution(defined(DES), Ps(9), jobs=2, method="python").method == "python"
    with pytest.raises(ps.InputError, match="line 2: a call of repr"):
        ps.distribution(defined(STUBBORN), Ps(9), jobs=2, method="compiled")
    question, path = (lambda pi: weight(pi[0]), Ps(9)), tmp_path / "run.json"
    with pytest.raises(KeyboardInterrupt):
        ps.distribution(*question, checkpoint=path, method="python", progress=stop)
    for method in ("compiled", None):
        resumed = ps.distribution(*question, checkpoint=path, method="compiled")
        assert (resumed.method, resumed) == (method, Counter({x * x: 40320 for x in range(1, 10)}))


def test_the_command_line_takes_a_method(tmp_path):
    (file := tmp_path / "mine.py").write_text(f"import permstat as ps\n@ps.statistic()\n{STUBBORN}")
    for command in (["distribution", "f", "-n", "3"], ["identify", "f", "--up-to", "3"]):
        result = CliRunner().invoke(main, [*command, "--load", str(file), "--method", "compiled"])
        assert result.exit_code == 2 and f"{file}, line 4: a call of repr" in result.stderr
        assert CliRunner().invoke(main, [*command, "--load", str(file), "--method", "python"]).exit_code == 0


def test_the_plain_prompt_compiles_and_llvm_is_imported_only_then(python):
    lines = (
        f"import sys, permstat as ps\n{DES}\nps.distribution(f, ps.Permutations(6)).method, 'llvmlite' in sys.modules\n"
    )
    done = python("-i", input=lines + "ps.distribution(f, ps.Permutations(10)).method\n")
    assert done.stdout.split("\n") == ["('python', False)", "'compiled'", ""]


def test_everything_runs_without_llvm(python):
    script = f"import sys; sys.modules['llvmlite'] = None\nimport permstat as ps\n{DES}"
    script += "d = ps.distribution(f, ps.Permutations(9)); print(d.method, d)\n"
    done = python("-c", script + "ps.distribution(f, ps.Permutations(3), method='compiled')")
    assert done.stdout == f"python {EULERIAN_9}\n" and "the compiler cannot run" in done.stderr


@pytest.mark.parametrize(
    "loop",
    [
        "while p[0] == 2: pass",
        "for _ in range(10**18 * (p[0] == 2)): k ^= 1",
        "k = p[0] == 2 and any(x < 0 for x in itertools.count())",
    ],
)
@pytest.mark.slow
def test_ctrl_c_stops_a_loop_that_never_ends(loop):
    script = f"""
import itertools, permstat as ps
def f(p):
    k = 0
    {loop}
    return k
print(ps.distribution(f, ps.Permutations(1), method="compiled"), flush=True)
ps.distribution(f, ps.Permutations(9), method="compiled")
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline() == b"{0: 1}\n"
            time.sleep(0.3)
            process.send_signal(signal.SIGINT)
            assert b"Interrupted" in process.communicate(timeout=30)[1]
        finally:
            process.kill()


def test_a_predicate_that_is_slow_on_columns_is_compiled(monkeypatch, clock):
    runs, run = [], kernel.Kernel.run
    monkeypatch.setattr(kernel.Kernel, "run", lambda self, rows: runs.append(1) or run(self, rows))
    cuts = ps.position_statistic()(lambda w, i: max(w[:i]) == i)
    assert ps.distribution(cuts.cardinality(), Ps(9))[1] == 273343  # the connected permutations, A003319
    assert runs


def test_a_table_too_long_to_watch_is_refused_however_often_it_is_met():
    source = "BIG = [0] * 70000\ndef f(p):\n    w = [p[0]]\n    return len(BIG) + w[0]\n"  # w takes a second pass
    with pytest.raises(ps.InputError, match="line 4: a list of more than 65,536 items"):
        ps.distribution(defined(source), Ps(2), method="compiled")


def test_compiling_frees_llvm_s_passes(monkeypatch):
    from llvmlite.binding.newpassmanagers import NewPassManager

    freed, dispose = [], NewPassManager._dispose
    monkeypatch.setattr(NewPassManager, "_dispose", lambda self: freed.append(dispose(self)))
    assert ps.distribution(defined(DES), Ps(3), method="compiled") == {0: 1, 1: 4, 2: 1}
    assert len(freed) == 1

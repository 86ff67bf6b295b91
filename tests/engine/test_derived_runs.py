"""Questions whose automata are derived, as users ask them."""

import math
from collections import Counter

import pytest

import permstat as ps
from permstat.engine import prospects
from permstat.transfer.derived import definitions
from tests import corpus, oracle
from tests.compiling import defined

pytestmark = pytest.mark.bytecode
P, S = ps.Permutations, ps.SubexcedantSequences
STATES = {"method": "states"}


def falls(p):
    return sum(p[i] > p[i + 1] for i in range(len(p) - 1))


def eulerian(n):
    return {k: sum((-1) ** j * math.comb(n + 1, j) * (k + 1 - j) ** n for j in range(k + 1)) for k in range(n)}


def test_a_bare_function_goes_past_any_sweep_unasked():
    found = ps.distribution(falls, P(21))
    assert (found.method, found) == ("states", eulerian(21))


class Smooth(P):
    def admits(self, p):
        return all(abs(p[i] - p[i - 1]) <= 3 for i in range(1, len(p)))


class Gentle(S):
    def next_entries(self, prefix):
        return {0, *range(prefix[-1], prefix[-1] + 2)} if prefix else [0]


@pytest.mark.parametrize(
    ("side", "family"),
    [
        ("depth, des, Succ", "perm"),
        ("crossings @ inverse + inv, depth @ complement, exc", "perm(2413)"),
        ("cpeak, letters(Exc), len(Succ | Des)", "derangements"),
        ("asc @ lehmer, mak", "alternating"),
        ("lir @ reflect, staircase, asc", "ascent(101)"),
        ("des", "perm where depth == inv and des < 3 and not succ"),
        ("fix", "involutions"),
        ("peak", "perm(mesh(12, [(0, 0), (1, 2)]), 4321)"),
        ("first, last", Smooth),
        ("dist", Gentle),
    ],
)
def test_derived_automata_join_written_ones_on_any_family(side, family):
    family = (ps.families.parse(family) if isinstance(family, str) else family()).of_size(5)
    assert ps.distribution(side, family, **STATES) == ps.distribution(side, family, method="python")


def test_a_position_statistic_is_derived():
    @ps.position_statistic(on=P)
    def Big(p, i):
        return i < len(p) and p(i) > p(i + 1) + 1

    expected = Counter(frozenset(corpus.big_descents(p)) for p in oracle.permutations(5))
    assert ps.distribution(Big, P(5), **STATES) == expected


def test_words_of_a_user_s_own_class_are_not_taken_for_ours():
    class Flipped(ps.Permutation):
        def __call__(self, i):
            return -self[i - 1]

    class Mine(P):
        Element = Flipped

    with pytest.raises(ps.InputError, match="Flipped"):
        ps.distribution(lambda p: p(1), Mine(4), **STATES)


def test_a_global_is_read_afresh_for_each_question():
    mine = defined("GAP = 0\ndef f(p): return sum(x > y + GAP for x, y in zip(p, p[1:]))")
    assert ps.distribution(mine, P(4), **STATES) == eulerian(4)
    mine.__globals__["GAP"] = 9
    assert ps.distribution(mine, P(4), **STATES) == {0: 24}


def test_an_error_on_one_word_of_a_large_size_is_no_count():
    mine = defined("def f(p):\n    if len(p) > 15 and p[:3] == [7, 2, 9]:\n        return 1 // 0\n    return p[0]")
    with pytest.raises(ps.LimitError, match=r"mine.py, line 3: on .*7.*2.*9.* it would raise"):
        ps.distribution(mine, P(16))


def test_a_function_need_not_make_sense_at_small_sizes():
    assert ps.distribution(lambda p: int(p[12] > p[14]), P(16)) == dict.fromkeys([0, 1], math.factorial(16) // 2)


@pytest.mark.parametrize("wrong_from", [4, 9])
def test_a_wrong_diagram_is_caught_by_a_sweep_or_by_a_sample(monkeypatch, wrong_from):
    right = definitions.Derivation.diagram

    def wrong(self, *arguments, **options):
        found = right(self, *arguments, **options)
        return found._replace(factor=1 + (self.alphabet.space.layers.n >= wrong_from))

    monkeypatch.setattr(definitions.Derivation, "diagram", wrong)
    with pytest.raises(ps.FastFormError, match="its definition gives"):
        ps.distribution(falls, P(9), **STATES)


GROWING = "def f(p):\n    k = p[0]\n    return sum(x * y for x, y in zip(p, p[3:])) % 1009 + k"


def test_what_grows_too_fast_is_refused_with_its_line_before_any_size_is_swept(monkeypatch):
    monkeypatch.setattr(prospects, "_COSTLY", 0.05)
    shares = []
    with pytest.raises(ps.LimitError, match=r"max_words.*f grows too fast .*mine.py, line 3"):
        ps.distributions(defined(GROWING), "perm", up_to=25, progress=shares.append)
    assert not any(shares)


def test_too_little_memory_names_the_line():
    with pytest.raises(ps.LimitError, match=r"max_memory = 20 MB.*while deriving.*mine.py, line 3"):
        ps.distribution(defined(GROWING), P(13), max_memory="20 MB", **STATES)


@pytest.mark.slow
def test_the_default_sweeps_what_it_cannot_derive_in_time():
    found = ps.distribution(corpus.cycles, P(11))
    assert (found.method, found[1], found[10]) == ("compiled", math.factorial(10), math.comb(11, 2))


def test_progress_ctrl_c_and_checkpoints(tmp_path, monkeypatch):
    shares, options = [], {"checkpoint": tmp_path / "run", **STATES}

    def stop(share):
        shares.append(share)
        if share > 0.3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt, match="at n = 12, deriving an automaton"):
        ps.distribution(falls, P(12), progress=stop, **options)
    assert len(set(shares)) > 1 and shares == sorted(shares)
    assert ps.distribution(falls, P(12), **options) == eulerian(12)
    monkeypatch.setattr(definitions, "Derivation", None)
    assert ps.distribution(falls, P(12), **options) == eulerian(12)


def test_a_difference_past_any_sweep_is_found():
    def mine(p):
        return falls(p) + (len(p) > 14 and falls(p) == 0)

    found = ps.equidistributed(mine, P(15), "des", P(15)).counterexample
    assert (found.value, found.left, found.right) == (0, 0, 1)

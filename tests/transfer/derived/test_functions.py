"""Plain functions against their diagrams, on every word. PERMSTAT_PROGRAMS=2000 runs that many random programs."""

import os
import random

import pytest

import permstat as ps
from permstat.algebra.statistics import value_kind
from permstat.families.kind import kind_of
from permstat.transfer.budget import OutOfTime
from permstat.transfer.directions import Direction, directions_of
from tests import corpus, programs
from tests.compiler.test_constructs import EXACT, LINE, function
from tests.compiling import defined
from tests.deriving import obstacle_to
from tests.effort import cases

pytestmark = pytest.mark.bytecode
P, S = ps.Permutations, ps.SubexcedantSequences

DERIVED = [
    "sum(x - i for i, x in enumerate(p) if x > i) + len([1 for x, y in itertools.combinations(p, 2) if x > y + 1])",
    "any(x == i for i, x in enumerate(p)) + 2 * all(x < y + 2 for x, y in zip(p, p[1:]))",
    "max((x - y for x, y in itertools.pairwise(p) if x > y), default=-1) + min(p[1:], key=lambda x: (x % 2, -x))",
    "for i, x in enumerate(p):\n    if x == 1: continue\n    if x > 2: break\nelse:\n    i = 9\nreturn i",
    "k = 0\nwhile k < len(p) - 1 and p[k] < p[k + 1]: k += 1\nreturn k",
    "return next(k for k in itertools.count(1) if k not in p[:2])",
    "seen, new = set(), set()\nfor x in p:\n    if x - 1 in seen: new.add(x)\n    seen.add(x)\nreturn new",
    "sum(set(p[:k]) == set(range(k)) for k in range(len(p))) + len({x % 2 for x in p} & {p[1], p[2]})",
    "fold(p[p[1] :]) + fold(p[: -p[2]]) + fold(p[p[1] : 0 : -1])",
    "w = [0] * 5\nfor i, x in enumerate(p): w[x] += i\nreturn fold(w)",
    "a, b = [], []\nfor x in p: (a if x % 2 else b).append(x)\nreturn fold(a) - fold(b[::-1])",
    "w = []\nfor x in p:\n    while w and w[-1] < x: w.pop()\n    w.insert(x % 2, x)\nreturn fold(w)",
    "w = []\nfor x in p: w = w + [x] if x > 1 else w\nreturn fold(sorted(w, reverse=True)) + fold(w)",
    "best = None\nfor x in p[1:]:\n    if best is None or x < best: best = x\nreturn min(best, math.inf)",
    "def bump(x):\n    nonlocal k\n    k += x\nk = 0\nfor x in p:\n    if x > 1: bump(x)\nreturn k",
    "def rises(w):\n    for x, y in zip(w, w[1:]):\n        if x > y: return\n        yield y\nreturn fold(rises(p))",
    "d = defaultdict(list)\nfor i, x in enumerate(p): d[x % 2].append(i)\nreturn fold(d[1]) + max(Counter(p).values())",
    "sum(i for i in ps.stats.Des(p)) + ps.stats.inv(p) + fibonacci(p[1] + 5) + GRID[p[2] % 2][0]",
    "int(p[1] / 2) + (p[2] > 1.5) + math.comb(p[1] + 3, p[2]) + 2 ** p[-1] + (-1) ** p[1] + 10**30",
    "s = set()\ns.update(x for x in p if x - 1 not in s)\ns.difference_update(x for x in p if x + 2 in s)\nreturn s",
    "len(set().union(*[p[:2], p[1:3]])) + (2 in (x + 1 for x in p[1:])) + max(range(4), key=p.__getitem__)",
    "sum(fibonacci(x - y) for x, y in zip(p, p[1:]) if x > y) + pow(2, p[1], 1000003)",
    "12 // p[1] if p[1] else 0",
    "assert len(set(p)) <= len(p), 'never'\nreturn even(list(p))",
]


@pytest.mark.parametrize("body", DERIVED)
def test_what_a_mathematician_writes_is_derived_in_every_direction(body):
    for family in P(4), S(4):
        for direction in directions_of(kind_of(family))[:: 3 if cases(1) == 1 else 1]:
            assert obstacle_to(function(body), family, direction) is None


@pytest.mark.parametrize(
    ("body", "line", "what"),
    [
        ("k = 1\nreturn p[p[0] + p[1] - 3]", 1, "raise"),
        ("return 1 // (p[2] + p[3] - 3)", 0, "raise"),
        ("if p[0] < 4: k = 1\nreturn k", 1, "raise"),
        ("if p == [4, 2, 3, 1]: raise ValueError\nreturn 0", 0, "on 4231 it would raise"),
        ("return p[4 * (p[:3] == [2, 4, 1])]", 0, "on 2413 it would raise"),
        ("return max(x for x in p[:2] if x < 3)", 0, "of nothing"),
        ("w = [x for x in p[:2] if x < 3]\nreturn w[0]", 1, "raise"),
        ("return {1: 2, 2: 3, 3: 4}[p[0]]", 0, "raise"),
        ("LOG.append(p[0])\nreturn 0", 0, "has not made"),
        ("k = 0\nfor x in {8 * x for x in p}: k = x\nreturn k", 1, "order may matter"),
        ("w = []\nsum(w.append(x) or 0 for x in {8 * x for x in p})\nreturn w[0]", 1, "order may matter"),
        ("return any(6 // (x - 16) > 0 for x in {8 * x for x in p})", 0, "raise"),
        ("it = iter(p)\nif p[0] > 1: next(it)\nreturn next(it)", 2, "read further"),
        ("w = list(p)\nfor x in w:\n    if x == 2: w.remove(x)\nreturn len(w)", 1, "changes while"),
        ("it = iter(p)\n{1}.intersection(it)\nreturn sum(it)", 1, "generator on a set"),
        ("s = {p[0]}\nreturn len(s.union(s.add(x + 9) or x for x in p[:1]))", 1, "changes while"),
        ("return is_even(p[0] > p[1])", 0, "given a truth"),
        ("return tuple.count(list(p), 1)", 0, "raise"),
        ("return [p[0]] in {1: 2}.keys()", 0, "or a key"),
        ("return heapq.nlargest(2, p)[1]", 0, "a call of nlargest"),
        ("return bisect.bisect(p, 2)", 0, "not be sorted"),
        ("return p[0] + int(random.random())", 0, "a call of"),
        ("return 2 ** (20 * p[0])", 0, "2^60"),
        ("return {-x for x in p[:2]}", None, "outside 0..58"),
        ("while p[0] == 4: pass\nreturn 0", 0, "runs so long"),
    ],
)
def test_what_may_raise_or_is_not_known_to_be_right_is_refused_with_its_line(body, line, what, monkeypatch):
    monkeypatch.setattr("permstat.transfer.derived.machine._MAX_ROUNDS", 100)
    obstacle = obstacle_to(function(body), P(4))
    assert what in obstacle.what
    assert line is None or obstacle.place == ("mine.py", LINE + line)


def test_a_cached_function_meets_no_argument_that_python_would_not_give_it():
    source = "import functools\nMET = set()\nnote = functools.cache(lambda k: MET.add(k) or k)\n"
    mine = defined(source + "def f(p): return sum(note(x - y) for x, y in zip(p, p[1:]) if x > y + 1)")
    assert obstacle_to(mine, P(4)) is None and mine.__globals__["MET"] == {2, 3}


def test_the_compiler_s_hard_cases_are_exact_or_refused():
    outcomes = [obstacle_to(function(body), P(3), Direction(backward=True)) for body in EXACT]
    assert outcomes.count(None) > len(outcomes) / 2


@pytest.mark.slow
def test_random_programs_give_what_python_gives():
    seeds, agreed = range(int(os.environ.get("PERMSTAT_PROGRAMS", cases(250)))), 0
    for seed in seeds:
        source, family = programs.program(random.Random(seed)), P(3 + (seed % 5 == 0))
        try:
            direction = directions_of(kind_of(family))[seed % 4]
            agreed += obstacle_to(defined(source, "program"), family, direction, seconds=1) is None
        except OutOfTime:
            continue
        except Exception as error:
            raise AssertionError(f"seed {seed} gives this program:\n{source}") from error
    assert agreed > len(seeds) / 2


REFUSED = {"longest_alternating", "inversion_graph_eccentricity", "up_down_peaks", "holeyness"}


@pytest.mark.slow
@pytest.mark.parametrize("name", corpus.ALL)
def test_the_corpus(name):
    own, family = corpus.ALL[name], (S if corpus.ALL[name] in corpus.ON_SEQUENCES else P)(3 + (name != "stack_passes"))
    statistic = (lambda p: sum(5**i * x for i, x in enumerate(own(p)))) if own in corpus.CODES else own
    assert (obstacle_to(statistic, family, directions_of(kind_of(family))[len(name) % 2]) is None) != (name in REFUSED)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in ps.stats if value_kind(ps.stats[name]) != "tuple"])
def test_the_catalogue(name):
    family = next((each for each in (S, P, ps.SignedPermutations) if each() in ps.stats[name].families), P)(4)
    assert (obstacle_to(ps.stats[name], family, directions_of(kind_of(family))[-1]) is None) != (name in REFUSED)


def test_the_written_automaton_of_b_gives_b():
    def spelled(p):
        return sum(9**i * x for i, x in enumerate(ps.codes.b(p)))

    assert obstacle_to(spelled, P(6)) is None
    assert obstacle_to(spelled, P(10), words=[P(10).random_element(seed) for seed in range(200)]) is None
    assert obstacle_to(lambda p: spelled(p.inverse()), P(5), Direction(inverse=True)) is None
    assert "from the left" in obstacle_to(lambda p: spelled(p.reverse()), P(5)).what


def test_sage_s_integers_count_as_integers_except_where_they_differ(sage):
    two, three = sage.Integer(2), sage.Integer(3)
    assert obstacle_to(lambda p: sum(x % two * three + x // two for x in p[:two]), P(4)) is None
    assert obstacle_to(lambda p: int(p[0] / three * three), P(4))

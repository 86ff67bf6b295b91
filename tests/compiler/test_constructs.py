"""Particular constructs: those that are easy to get wrong, and those that must be left to Python."""

import sys
import textwrap
from collections import Counter

import pytest

import permstat as ps
from permstat.algebra.statistics import value_kind
from tests.compiling import defined, share_compiled, some_words

pytestmark = pytest.mark.bytecode
HEAD = """import bisect, copy, numpy as np, functools, heapq, itertools, math, operator, random
from collections import Counter, defaultdict, deque
from sortedcontainers import SortedList
LOG, MEMO, K, GRID, WIDE = [], {}, 3, [[1, 2], [3]], {100, -3, 7, 64}
TALLY, RAGGED, NAMED = Counter(), [(1, 2), (3, 4, 5), ()], {"up": 2, (1, 2): 3, None: 4}
fold = lambda items: functools.reduce(lambda total, x: (total * 31 + x) % 1000003, items, 7)
@functools.cache
def fibonacci(k): return k if k < 2 else fibonacci(k - 1) + fibonacci(k - 2)
is_even = functools.lru_cache(lambda k: k % 2 == 0)
def even(w): return 1 if not w else w[0] + odd(w[1:])
def odd(w): return 0 if not w else 2 * even(w[1:])
def total(*terms, scale=1): return scale * sum(terms)
def again(w): yield from again(w[1:]) if w else ()
def f(p):
"""
LINE = HEAD.count("\n") + 1


def function(body):
    return defined(HEAD + textwrap.indent(body if "return" in body else f"return {body}", "    "))


EXACT = [
    "sum((x - 5) // -3 * 100 + (x - 5) % -3 * 10 + (5 - x) // 2 + (5 - x) % 4 + (-x >> 1) for x in p)",
    "a = b = list(p); c = a; a += [1]; b = b + [2]; c.append(3); return fold(a + b + c)",
    "rows = [[]] * 2; rows[0].append(p[0]); return len(rows[1])",
    "k = 1; g = lambda: k; k = p[0]; return g()",
    "k = 1; g = (k * x for x in p); k = 2; return sum(g)",
    "w = list(p); g = (x for x in w); w = [0]; return sum(g)",
    "d = dict.fromkeys(p); g = (x for x in (d if p[0] > 1 else range(3))); d = {}; return fold(g)",
    "all = sum; tuple = max; return all(x for x in p) + tuple(x for x in p) + any(x > 3 for x in p)",
    "fold(p[slice(1, None, 2)]) + fold(tuple(x for x in p[:-1])) + len(set(x // 2 for x in p))",
    "w = list(p)\nfor x in w:\n    if x % 2: w.remove(x)\nreturn fold(w)",
    "w = [1]; i = iter(w); list(i); w.append(2); return next(i, p[0])",
    "i = iter(p); return fold(a - b for a, b in zip(i, i)) + next(i, 0)",
    "g = (x for x in p); return any(x > 2 for x in g) + sum(g) + sum(g)",
    "w = list(p); i = 0; i, w[i] = len(p) - 1, 7; return fold(w)",
    "x = 5; y = [x for x in p]; return x + len(y)",
    "fold({8 * x for x in p}) + list(set(p[:3]))[0] + set(p[1:] + [9]).pop()",
    "fold(ps.stats.Des(p)) + fold(ps.stats.Cpeak(p)) + fold(WIDE) + (p[0] - 4 in WIDE)",
    "len({x > 2 for x in p}) + len({1, True, p[0]})",
    "max(range(len(p)), key=lambda i: p[i] // 2) + min(p, key=lambda x: x % 2)",
    "fold(sorted(p, key=lambda x: x % 3, reverse=True))",
    "w = list(p); w.sort(key=lambda x: x * len(w)); return fold(w)",
    "(p == tuple(p)) + 2 * (p[:] == tuple(p)) + 4 * (p == p.inverse()) + 8 * (ps.codes.lehmer(p) == [0])",
    "t = ()\nfor x in p: t += (x,)\nreturn fold(t[::-1]) + (t < (2, 1))",
    "best = math.inf\nfor x in p[1:]: best = min(best, x)\nreturn 0 if best == math.inf else best",
    "sum('U' == ('U' if a < b else 'D') for a, b in zip(p, p[1:])) + NAMED['up'] + NAMED.get(tuple(p), 0)",
    "GRID[p[0] % 2][-1] + len(RAGGED[p[0] % 3]) + K",
    "int(fibonacci(p[0] + 20) / 2) + is_even(p[0]) + even(p) + total(1, 2, scale=p[0]) + total(*(3, p[0]))",
    "count = 0\ndef go(k):\n    nonlocal count\n    count += 1\n    for j in range(k, len(p)):\n"
    "        if not k or p[j] > p[k - 1]: go(j + 1)\ngo(0)\nreturn count",
    "def size(t: list[int]) -> int:\n    return 1 if isinstance(t, int) else sum(size(x) for x in t)\n"
    "return size([p[0], [list(p), 1]])",
    "from math import comb\nimport itertools as it\nreturn comb(9, p[0] % 9) + len(list(it.product(p, repeat=2)))",
    "len(list(itertools.product((0, 1), repeat=min(len(p), 5)))) + fold(itertools.islice(itertools.count(p[0]), 3))",
    "fold(map(fold, itertools.combinations_with_replacement(p[:3], p[0] % 4)))",
    "fold(itertools.chain(*[p[:k] for k in range(len(p))])) + fold(itertools.dropwhile(lambda x: x > 2, p))",
    "a, b = zip(*enumerate(p)); return fold(itertools.starmap(operator.mul, zip(a, b))) + max(*p, 0)",
    "d = defaultdict(set)\nfor i, x in enumerate(p): d[x % 3].add(i)\nreturn len(d[7]) + fold(d) + len(d.copy()[9])",
    "c = Counter(x % 3 for x in p); c.update([1]); del c[5]; return fold(k * v for k, v in c.most_common(2)) + c[8]",
    "d = dict.fromkeys(p, 1); del d[1]; d[1] = 2; return fold(d) + (d == {1: 2}) + (2 in d.values())",
    "q = deque(p); q.appendleft(q.pop()); q.extend([0]); return q.popleft() + fold(q) + q[-1]",
    "s = SortedList(p[1:]); s.add(0); return s.pop() + s.bisect_left(3) + len(s)",
    "functools.partial(divmod, 9)(p[0])[1] + operator.itemgetter(-1)(p) + pow(p[0], 5, 7) + (-2) ** p[0]",
    "int(math.log2(p[0] + 1) * 1000) + int(math.sqrt(p[0]) * 1000) + p[0].bit_length() + ((p[0] > 1) is True)",
    "(~p * p.reverse() ** 2)(1) + p.complement()[0] + fold(p.to_lehmer_code()) + fold(p.cycle_type()) + p.sign()",
    "p.has_pattern([1, 3, 2]) + 2 * p.avoids('21') + 4 * ps.vincular('1-32')(p) + 99 * ps.pattern('231')(p)",
    "ps.stats['maj'](p[::-1]) + ps.parse('sum(shift(Des, 1)) // 2 - n')(p) + ps.stats.asc([0] * len(p))",
    "fold(ps.codes.b.decode(ps.codes.major(p))) + fold((~ps.codes.lehmer)(ps.codes.inversion_table(p)))",
    "fold(ps.Permutation([len(p) + 1 - x for x in p]).inverse()) + fold(ps.maps.foata(p)) + ps.stats.sor(p)",
    "def tree(w):\n    if not w: return None\n    k = w.index(max(w))\n    return tree(w[:k]), w[k], tree(w[k + 1 :])\n"
    "def left(t): return 0 if t is None else t[1] + 2 * left(t[0]) + left(t[2])\nreturn left(tree(p))",
    "h = []\nfor x in p: heapq.heappush(h, (x % 3, x))\nreturn heapq.heappop(h)[1] + fold(x for _, x in h)",
    "fold(round(x / 2) + round(-y / 4) for x, y in zip(p, p[::-1], strict=True)) + sum(itertools.compress(p, p[1:]))",
    "best = 2**63\nfor x in p: best = min(best, x)\nreturn best + (best != 2**63) + (-(10**30) < p[0])",
    "fold(min(s) for s in {frozenset(p[k : k + 3]) for k in range(len(p))})",
    "w = v = p[:2]; w *= 2; d = dict(itertools.zip_longest(v, p, fillvalue=9)); return fold(d.popitem()) + fold(d)",
    "if not p: raise ValueError(f'{p!r} is empty')\nassert len(p), str(p)\nreturn p[0]",
    "k = 0\nwhile p != sorted(p) and k < 3:\n    out = []\n    for x in p: out.insert(x % 2, x)\n    p = out; k += 1\n"
    "return fold(p)",
    "w = p if p[0] % 2 else tuple(p[1:]) if p[0] % 4 else [7]\nreturn fold(i * x for i, x in enumerate(w)) + fold(w)",
    "p.rank() + 3 * ps.codes.b(p).rank() + fold(map(fold, p.pattern_positions([2, 1]) + p.pattern_positions('1-32')))",
    r"p.has_pattern('2-41-3') + 2 * p.avoids(r'3\bar{1}2') + 4 * p.has_pattern(ps.mesh('12', ((1, 1),)))",
    "w = [list(p)]; v = copy.copy(w); v[0].pop(); v.pop(); u = copy.deepcopy(w[0]); u.append(1)\n"
    "return fold(w[0]) + fold(copy.copy(p)) + len(copy.copy(set(p)))",
    "a = np.zeros(len(p) + 1, dtype=int)\nfor x in p: a[x] = max(a[j] for j in range(x)) + 1\n"
    "return a.max() + fold(a) + p[a[1] - 1] + sum(x > 1 for x in a) + a.sum() // -2 + (2 in a) + fold(a.tolist())",
    "seen = np.zeros(12, bool); b = np.ones((2,), np.int64); k = 0\n"
    "for x in p:\n    k += not seen[x - 1]; seen[x] = x; k += seen[1] & seen[2]; b[0] += seen[3]\n"
    "return k + seen.sum() + b[0] + seen.all()",
    "len([x for x in itertools.combinations(range(40), 2)]) + len([0] * (300 * p[0]))",
]


@pytest.mark.parametrize("body", EXACT)
@pytest.mark.slow
def test_machine_code_does_every_word_as_python_would(body):
    assert share_compiled(function(body)) == 1


@pytest.mark.parametrize(
    "body",
    [
        "3 ** (19 * p[0])",
        "(1 << 29 * p[0]) - 1",
        "x = 1\nfor _ in range(25 * p[0]): x += x\nreturn x",
        "p[0] ** 2 * 2**29 * 2**29",
        "2**100 if p[0] > 1 else 0",
        "math.factorial(9 * p[0])",
        "int(2 ** (2 - p[0]) * 8)",
        "int((2**53 + p[0] - 1) / 1)",
        "i = iter(p); e = enumerate(zip(i, [0])); list(e); p[0] > 1 and list(e); return next(i, 0)",
        "len([0] * 30000 * p[0])",
        "def down(k): return k and 1 + down(k - 1)\nreturn down(150 * p[0])",
    ],
)
def test_what_machine_code_cannot_hold_is_done_again_in_python(body):
    statistic = function(body)
    assert 0 < share_compiled(statistic, levels=some_words()[:3]) < 1
    assert ps.distribution(statistic, ps.Permutations(4), method="compiled") == ps.distribution(
        statistic, ps.Permutations(4), method="python"
    )


@pytest.mark.parametrize(
    "body",
    [
        "12 // (p[0] - 2)",
        "12 % (p[0] - 2)",
        "int(1 / (p[0] - 2))",
        "p[p[0] + 2]",
        "p[-p[0] - 3]",
        "p(2 - p[0])",
        "p.index(1, 0, 2)",
        "1 << 1 - p[0]",
        "max(p[: 2 - p[0]])",
        "next(x for x in p[:2] if x == 1)",
        "{1: 0}[p[0]]",
        "g = (x for x in (p if p[0] != 2 else 0)); return 0",
        "a, b = p[p[0] + 1 :]; return a",
        "if p[0] == 1: x = 0\nreturn x",
        "x = None if p[0] == 2 else 1; return x + 1",
        "if p[0] == 2: p.append(1)\nreturn 0",
        "s = set(p)\nfor x in s:\n    if p[0] == 2: s.discard(x)\nreturn 0",
        "d = dict.fromkeys(p)\nfor x in d:\n    if p[0] == 2: d[-x] = None\nreturn 0",
        "def down(k): return down(k) if k == 2 else k\nreturn down(p[0])",
        "len(list(zip(p, p[p[0] - 1 :], strict=True)))",
        "assert p[0] != 2; return 0",
        "p[0] if p[0] != 2 else 0.5",
        "p[0] if p[0] != 2 else {1}",
        "[1, 4 - p[0] * 2]",
        "ps.stats.fix(p[: 5 - p[0]] if p[0] == 2 else p)",
    ],
)
def test_an_error_is_python_s_own_on_its_first_word(body):
    errors = []
    for method in ("python", "compiled"):
        with pytest.raises(ps.PermstatError) as caught:
            ps.distribution(function(body), ps.Permutations(4), method=method)
        errors.append((caught.type, str(caught.value).partition(" exceeded")[0], type(caught.value.__cause__)))
    assert errors[0] == errors[1]


@pytest.mark.parametrize(
    ("body", "line", "construct"),
    [
        ("x = 1\nprint(end='')\nreturn x", 1, "a call of print"),
        ("random.randrange(1)", 0, "within random.randrange"),
        ("len(repr(p))", 0, "a call of repr"),
        ("len(f'{p[0]:3}')", 0, "an f-string"),
        ("LOG.append(1); return 0", 0, "a change to a list, set or dict from outside"),
        ("row = GRID[0]\nrow[0] = 1\nreturn 0", 1, "a change to a list, set or dict from outside"),
        ("MEMO.setdefault(p[0], len(MEMO))", 0, "a change to a list, set or dict from outside"),
        ("WIDE.add(7); return 0", 0, "a change to a list, set or dict from outside"),
        ("global K\nK += 0\nreturn K", 1, "an assignment to a global variable"),
        ("f.calls = 1; return 0", 0, "an assignment to an attribute"),
        ("fs = [lambda: x for x in p]\nreturn fs[0]()", 0, "a function or an iterator in a list"),
        ("g = iter(p)\nfor k in p:\n    g = (x + k for x in g)\nreturn sum(g)", 2, "generators that pile up"),
        ("g = lambda: 0\nfor k in p:\n    h, g = g, (lambda j: lambda: j)(k)\nreturn h()", 2, "outlives the turn"),
        ("def h(k): return k and next(g) + k\ng = (h(0) for _ in p)\nreturn h(p[0])", 0, "within a recursion"),
        ("len(list(again(p)))", -2, "a generator that calls itself"),
        ("len(sorted([{x} for x in p]))", 0, "sorting sets"),
        ("len(sorted([ps.stats.Des(p), ps.stats.Exc(p)]))", 0, "sorting sets"),
        ("int(sum(x / 10 for x in p))", 0, "a sum of floats"),
        ("p[:] == SortedList(p)", 0, "the operation `eq` on list and SortedList"),
        ("a = np.ones(2, bool); return int(a[0] + a[1])", 0, "NumPy's truths"),
        ("a = np.ones(2, int); return int((a[0] > 0) + (2 * a[1] > 0))", 0, "NumPy's truths"),
        ("a = np.ones(2, int); return isinstance(a[0] + 1, int)", 0, "isinstance"),
        ("a = np.ones(2, int); b = a[:1]; b[0] = 5; return a[0]", 0, "a slice as an index of a NumPy array"),
        ("len(np.zeros(2))", 0, "whose dtype is not int or bool, within numpy.zeros"),
        ("len(np.zeros(2, np.int8))", 0, "whose dtype is not int or bool"),
        ("len(copy.deepcopy([p[:]] * 2))", 0, "a deep copy of a list that holds a list"),
        (r"p.avoids(r'\bar{1}2\bar{3}')", 0, "a pattern with several bars"),
        ("int(round(p[0] / 3, 2))", 0, "a call of round with these arguments;"),
        ("len(p.cycle_string())", 0, "a call of Permutation.cycle_string;"),
        ("p.parent().n", 0, "the parent of a Permutation, within Word.parent;"),
        ("TALLY[p[0]]", 0, "a Counter from outside"),
        ("p[:] is p[:]", 0, "the operation `is` on list and list"),
    ],
)
def test_a_construct_that_is_not_known_to_be_exact_is_named_and_left_to_python(body, line, construct):
    with pytest.raises(ps.InputError, match=f"f is kept in Python by mine.py, line {LINE + line}: .*{construct}"):
        ps.distribution(function(body), ps.Permutations(3), method="compiled")
    assert ps.distribution(function(body), ps.Permutations(3)).total() == 6


@pytest.mark.skipif(sys.version_info < (3, 15), reason="the syntax is new in Python 3.15")
def test_unpacking_in_a_comprehension_and_a_lazy_import_compile():
    body = "fold([*p[:k] for k in p]) + fold(*p[k:] for k in p) + len({*p[:k] for k in p}) + comb(9, p[0])"
    assert share_compiled(defined(f"lazy from math import comb\n{HEAD}    return {body}")) == 1


@pytest.mark.skipif(sys.version_info < (3, 14), reason="it is new in Python 3.14")
def test_a_placeholder_is_not_taken_for_an_argument():
    source = (
        "import functools\ng = functools.partial(lambda a, b, c=0: c, functools.Placeholder, 1)\nf = lambda p: g(7)"
    )
    with pytest.raises(ps.InputError, match="Placeholder"):
        ps.distribution(defined(source), ps.Permutations(3), method="compiled")


MAPS = [
    name for name in (*ps.codes, *ps.maps) if name not in ("simion_schmidt", "lehmer_B")
]  # calls of these stay in Python
BUILT_INS = [name for name in ps.stats if name[0].isupper() or name.capitalize() not in ps.stats] + ["des", *MAPS]


@pytest.mark.parametrize("name", [*BUILT_INS, *(f"~{name}" for name in MAPS)])
@pytest.mark.slow
def test_a_function_may_call_any_built_in(name):
    entry = ps.parse(name)
    if entry.families[0].key == "signed":
        family, mine = ps.SignedPermutations(4), ps.statistic("signed", register=False)(lambda w: entry(w))
        assert ps.distribution(mine, family, method="compiled") == Counter(map(entry, family))
        return
    family = ps.SubexcedantSequences if entry.families[0].key == "sub" else ps.Permutations
    role = "image" if isinstance(entry, ps.Map) else value_kind(entry)
    assert share_compiled(lambda w: entry(w), role, some_words(family)[:4]) == 1

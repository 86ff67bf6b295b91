"""Against Sage and Permuta themselves. Each half is skipped where its peer is not installed."""

import itertools
import random
from collections import Counter
from functools import partial
from pathlib import Path

import pytest

import permstat as ps
from tests import corpus
from tests.strategies import FIVE, PARTNERS

METHODS = [name for name in vars(ps.Permutation) if not name.startswith("_") and name != "tikz"]
WORDS = [pi for n in range(1, 8) for pi in ps.Permutations(n)]


def run_preparsed(sage, code):
    from sage.repl.preparse import preparse_file

    exec(preparse_file(code), {**vars(sage), "ps": ps, "__name__": "__main__"})


@pytest.mark.parametrize("name", [*METHODS, "rank", "size"])
def test_a_method_with_sage_s_name_gives_sage_s_value(sage, name):
    for pi in WORDS[:873] if "pattern" in name or name == "avoids" else WORDS:  # Sage is slow at these: n <= 6
        arguments = [[2, 3, 1]] if "pattern" in name or name == "avoids" else []
        arguments = [pi._sage_().reverse()] if "product" in name else arguments
        theirs = getattr(pi._sage_(), name)(*arguments)
        ours = getattr(pi, name)(*arguments)
        assert ours == (list(theirs) if isinstance(ours, list) else theirs), pi


IN_SAGE = {
    "Cyc": lambda p: {min(cycle) for cycle in p.to_cycles()},
    "comaj": lambda p: p.major_index() * -1 + len(p) * p.number_of_descents(),
    "noninv": lambda p: p.number_of_noninversions(2),
    "pattern(132)": lambda p: len(p.pattern_positions([1, 3, 2])),
    "lds": lambda p: len(p.RS_partition()),
    "lir": lambda p: max(map(len, p.runs())),
    "ldr": lambda p: max(map(len, p.decreasing_runs())),
}


@pytest.mark.parametrize("name", IN_SAGE)
def test_a_statistic_is_sage_s(sage, name):
    assert ps.transports("identity", name, lambda pi: IN_SAGE[name](pi._sage_()), up_to=7 - ("pattern" in name))


def test_the_codes_that_sage_has_are_sage_s(sage):
    for pi in WORDS:
        n, major = len(pi), list(pi._sage_().reverse().complement().to_major_code())
        assert ps.codes.inversion_table(pi) == list(pi._sage_().reverse().complement().to_inversion_vector())[::-1]
        assert sum(major) == ps.stats.comaj(pi)
        assert ps.codes.major(pi)[-1] == pi.major_index() - sage.Permutation([x for x in pi if x < n]).major_index()


def test_sage_s_objects_go_in_and_come_back_under_the_preparser(sage):
    run_preparsed(
        sage,
        """
pi = ps.Permutations(8)([6, 2, 5, 8, 7, 3, 1, 4])
assert pi.parent() is ps.Permutations(8) and pi(1) == pi[0] == 6 and type(pi(1)) is int
assert Permutation(pi) == pi._sage_() == Permutation([6, 2, 5, 8, 7, 3, 1, 4]) and pi in Permutations(8)
assert ps.codes.b(Permutation([2, 1, 3])) == [0, 1, 0] and pi * pi.reverse() == pi._sage_() * pi._sage_().reverse()
assert ps.Permutations(4).unrank(3) == Permutations(4).unrank(3) and ps.Permutations(4)._sage_() is Permutations(4)
assert list(ps.SubexcedantSequence([0, 1, 1])._sage_()) == [0, 1, 1]
assert ps.SubexcedantSequences(3)._sage_().cardinality() == 6
assert ps.Permutations(5, avoiding=[[2, 3, 1]])._sage_().cardinality() == 42
assert ps.distribution("des", Permutations(5, avoiding=[2, 3, 1])).total() == 42
assert ps.equidistributed(2 * ps.stats.des + 1, Permutations(), ps.stats.asc * 2 + 1, "sub", up_to=5, max_words=10^3)
d = ps.distribution("des, ides", Permutations(4))
R = d._sage_().parent(); u, v = R.gens()
assert d[1, 1] == 10 and d._sage_() * u * v == ps.to_sage(ps.double_eulerian_polynomial(4))
assert ps.to_sage(ps.eulerian_polynomial(3)).list() == [0, 1, 4, 1]
assert ps.distribution("-des", Permutations(3))._sage_()(1) == 6
assert latex(pi) == ps.latex(pi) and "array" in latex(d) and "text" in latex(ps.Permutations(3))

@ps.position_statistic(on=ps.Permutations)
def Summit(w, i):
    return 1 < i < len(w) and (w(i - 1) < w(i)) & (2 * w(i) > 2 * w(i + 1)) & (0 < w(i)^2) & (w(i) != 0)

assert ps.transports("identity", Summit, "Peak", up_to=7)
descents = ps.sage_statistic(Permutation.descents, name="SageDes")
assert ps.transports("b", descents, "Asc", up_to=5)
assert ps.transports("identity", Permutation.major_index, "maj", up_to=5)
assert pi.descents(final_descent=True, from_zero=True) == pi._sage_().descents(final_descent=True, from_zero=True)
assert ps.Permutations(3).list() == Permutations(3).list() and ps.Permutations(3).last() == Permutations(3).last()
foata = ps.sage_map(lambda p: p.foata_bijection())
assert ps.transports(foata, "maj", "inv", up_to=5)
assert ps.count_codes("des", "asc", 3) == 24 and ps.identify("inv", up_to=4)[0] == "inv"
""",
    )
    assert "SageDes" in ps.stats


def test_a_predicate_in_sage_gives_what_it_gives_on_single_words(sage):
    run_preparsed(
        sage,
        """
from collections import Counter
symbols = "+ - * / // % ^ << >> & | ^^ < <= == != > >=".split()
tests = [f"({a} {symbol} {b}) > 2" for symbol in symbols for a, b in (("w(i)", "3"), ("3", "w(i)"))]
tests += [f"3 {symbol} w(i)" for symbol in symbols[-6:]]
tests += ["w(1) * w(i) + 1 in Primes()", "w(i) in ZZ", "is_prime(w(i))", "Integer(w(i)) == 2", "gcd(w(i), 2) > 1"]
from sage.repl.preparse import preparse
for test in tests:
    predicate = eval(preparse("lambda w, i: " + test))
    statistic = ps.position_statistic()(predicate)
    statistic.spot_check = False
    expected = Counter(frozenset(i for i in range(1, 6) if predicate(pi, i)) for pi in ps.Permutations(5))
    assert ps.distribution(statistic, ps.Permutations(5)) == expected, test
assert ps.position_statistic()(lambda w, i: 2 * w(i) > i + 1).has_fast_form
""",
    )


SAGE_HELPERS = """
@cached_function
def fibonacci(k):
    return k if k < 2 else fibonacci(k - 1) + fibonacci(k - 2)

@cached_function(key=tuple)
def head(entries):
    return entries[0]

class Scale:
    @cached_method
    def third(self, x):
        return x // 3

    @cached_method
    def one(self):
        return fibonacci(90) - fibonacci(89) - fibonacci(88) + 1

scale = Scale()
mine = lambda pi: scale.one() * scale.third(head(list(pi)[:1]))
"""


@pytest.mark.filterwarnings("error:this process does the work")
def test_sage_s_functions_and_caches_run_on_workers(sage):
    run_preparsed(
        sage,
        SAGE_HELPERS
        + """
assert ps.distribution(mine, ps.Permutations(9), jobs=2).row() == [80640, 120960, 120960, 40320]
narayana = [binomial(9, k) * binomial(9, k + 1) / 9 for k in range(9)]
for des in ps.sage_statistic(lambda p: len(p.descents())), Permutation.number_of_descents:
    assert ps.distribution(des, ps.Permutations(9, avoiding="231"), jobs=2).row() == narayana
""",
    )


def test_a_checkpoint_notices_an_edit_under_sage_s_cache(sage, tmp_path):
    code = f"{SAGE_HELPERS}\nps.distribution(mine, ps.Permutations(4), checkpoint={str(tmp_path / 'saved')!r})"
    run_preparsed(sage, code)
    run_preparsed(sage, code)
    with pytest.raises(ps.CheckpointError, match="has changed"):
        run_preparsed(sage, code.replace("entries[0]", "entries[-1]"))


def test_bijectionist_takes_our_families_and_statistics(sage):
    pytest.importorskip("passagemath_polyhedra")
    from sage.combinat.bijectionist import Bijectionist

    problem = Bijectionist(ps.Permutations(4), ps.SubexcedantSequences(4))
    problem.set_statistics(*zip(ps.parse(FIVE), ps.parse(PARTNERS)))
    solutions = list(problem.solutions_iterator())
    assert len(solutions) == ps.count_codes(FIVE, PARTNERS, 4) == 2
    assert {pi: ps.codes.b(pi) for pi in ps.Permutations(4)} in solutions


PERMUTA = [
    "inv",
    "noninv",
    "maj",
    "des",
    "asc",
    "peak",
    "valley",
    "cyc",
    "lrmin",
    "lrmax",
    "rlmin",
    "rlmax",
    "fix",
    "order",
    "lir",
    "ldr",
    "depth",
    "bounce",
    "maxexc",
    "prime_sums",
    "holeyness",
    "stack_sorts",
    "pop_stack_sorts",
    "peak",
    "cpeak",
    "cvalley",
    "dexc",
    "ddrop",
    "lrmax_up2",
    "rlmin_up2",
    "rlmax_down2",
    "lrmin_down2",
]


@pytest.mark.parametrize("index", range(len(PERMUTA)), ids=PERMUTA)
def test_each_of_permuta_s_statistics_has_its_equal(permuta, index):
    from permuta.permutils.statistics import PermutationStatistic

    assert len(PermutationStatistic._STATISTICS) == len(PERMUTA)
    theirs = PermutationStatistic.get_by_index(index).func
    assert ps.transports("identity", PERMUTA[index], lambda pi: theirs(permuta.Perm(x - 1 for x in pi)), up_to=7)
    for as_it_stands in theirs, PermutationStatistic.get_by_index(index):
        assert ps.transports("identity", PERMUTA[index], as_it_stands, up_to=6)


def test_permuta_s_methods_are_given_its_own_permutations(permuta):
    assert ps.distribution(permuta.Perm.major_index, ps.Permutations(3)) == {0: 1, 1: 2, 2: 2, 3: 1}
    assert ps.transports(ps.word_map(register=False)(permuta.Perm.inverse), "des", "ides", up_to=5)
    pattern = permuta.Perm((0, 2, 1))
    for count in pattern.count_occurrences_in, partial(permuta.Perm.count_occurrences_of, patt=pattern):
        assert ps.transports("identity", count, "pattern(132)", up_to=5)


def test_sympy_s_methods_and_properties_are_given_its_own_permutations():
    from sympy.combinatorics import Permutation

    equals = {"inv": Permutation.inversions, "maj - des": Permutation.index, "order": Permutation.order}
    equals |= {"cyc": Permutation.cycles, "inv % 2": Permutation.is_odd, "shift(Des, -1)": Permutation.descents}
    assert all(ps.transports("identity", ours, theirs, up_to=5) for ours, theirs in equals.items())
    assert ps.statistic(register=False)(Permutation.rank)("4321") == 23


def test_permuta_s_symmetries_and_classes_are_ours(permuta):
    names = {"inverse": "inverse", "reverse": "reverse", "complement": "complement", "rotate_right": "rotate"}
    names |= {"reverse_complement": "reverse_complement", "antidiagonal": "flip_antidiagonal"}
    for pi in WORDS:
        theirs = permuta.Perm(x - 1 for x in pi)
        assert ps.Permutation(theirs) == pi
        assert ps.maps.rotate_left(pi) == ps.Permutation(theirs.rotate(-1))
        assert all(ps.maps[name](pi) == ps.Permutation(getattr(theirs, method)()) for name, method in names.items())
    members = permuta.Av.from_string("1324").of_length(7)
    assert list(ps.Permutations(7, avoiding=[permuta.Perm((0, 2, 1, 3))])) == sorted(map(ps.Permutation, members))


def test_what_is_typed_in_sage_compiles_and_means_what_it_does_there(sage):
    run_preparsed(
        sage,
        Path(corpus.__file__).read_text(encoding="utf-8")
        + """
from pytest import raises
from tests.compiling import share_compiled
for function in (crossings, patience_piles, stack_passes, low_records, breadth, charge, binomial_weight, mak):
    assert share_compiled(function, "set" if function is low_records else "integer") == 1
assert share_compiled(slice_code, "image") == 1

@cached_function
def half(k):
    return floor(k / 2)

for function in (
    lambda p: len(p) * (len(p) - 1) / 2 - sum(p(i) > p(j) for i in [1..len(p)] for j in (i..len(p))),
    lambda p: sum(floor((x - 4) / 3) * 100 + ceil((x - 4) / -3) * 10 + int((4 - x) / 3) + (x > 7 / 2) for x in p),
    lambda p: floor(1000 * sum(1 / (x + 0) for x in p) / (p[0] - 1 / 2)) + (p[0] / 2 == 1) + bool(p[0] / 2 - 1),
    lambda p: sum(binomial(x - 3, 2) + is_prime(x) + gcd(x, 6) + lcm(x, 4) + half(x + 1) for x in p) + factorial(p[0]),
    lambda p: prod(p[1:4]) + sum(srange(p[0])) + (-1) ^ p[0] + (p[0] ^^ 5) + (p[0] - 5) // -2 + (p[0] - 5) % -3,
):
    assert share_compiled(function) == 1
from permstat.engine.shipping import pickled
import pickle
assert share_compiled(pickle.loads(pickled(lambda p: half(p[0] + 1)))) == 1  # as a worker gets it
for function in (lambda p: int(6 * 2 ^ (1 - p[0])), lambda p: 64 << 1 - p[0], lambda p: (p[0] + 1) / 2):
    assert 0 < share_compiled(function) < 1
for function in (lambda p: int(pow(2, p[0], 3) + 2), lambda p: int(~(p[0] + 0)), lambda p: round(p[0] / 2)):
    with raises(ps.InputError, match="is kept in Python"):
        ps.distribution(function, ps.Permutations(3), method="compiled")
""",
    )


def test_sage_s_permutations_partitions_subsets_and_rationals_compile(sage):
    run_preparsed(
        sage,
        """
import numpy as np
from pytest import raises
from tests.compiling import share_compiled

def fold(items):
    total = 7
    for x in items:
        total = (total * 31 + int(x)) % 1000003
    return total

def piles(p):
    a = np.zeros(len(p) + 1, dtype=int)
    for x in p:
        a[x] = 1 + max(a[j] for j in range(x))
    return int(a.max() * 2 + (a[1] > 0))

for function in (
    lambda p: Permutation(p[::-1]).inverse()(1) + (Permutation(p) == sorted(p)) + (~Permutation(p) * Permutation(p))[0],
    lambda p: fold(Partition(sorted((x // 2 for x in p), reverse=True)).conjugate()) + Partition([p[0], 1, 0]).size(),
    lambda p: fold(p(i) - p(j) for i, j in Subsets(len(p), 2)) + fold(map(len, Subsets(p[:3] + p[:1]))),
    lambda p: sum(p(min(s)) > p(max(s)) for s in Subsets(len(p), 2)) + fold(map(fold, Subsets(p[:4], 3))),
    lambda p: lcm(p[:3]) + gcd([2 * x for x in p[:2]]) + lcm([]) + lcm(-p[0], 4) + gcd(p[0] - 1, -6),
    lambda p: fold(p(i) * i for i in [1..len(p) / 2]) + fold(2 * i for i in (1 / 2..len(p))),
    lambda p: floor(abs((p[0] - 3) / 2) * 7) + (-(p[0] / 3) ^ 2).floor(),
    lambda p: floor(p(1) / p(len(p))) + ceil(p(1) / len(p)),
    piles,
):
    assert share_compiled(function) == 1
for function in (lambda p: Permutation(tuple(p))(1), lambda p: len({Permutation(p)}), lambda p: floor(p[0] / 2 // 1)):
    with raises(ps.InputError, match="is kept in Python"):
        ps.distribution(function, ps.Permutations(3), method="compiled")
for function, family in [
    (lambda p: p.cycle_type(), "perm"),
    (lambda p: list(Subsets(p[:2], 2))[0] if len(p) > 1 else {1}, "perm"),
    (lambda s: fold(s[1:]) + s.index(0) + len(s), "sub"),
]:
    statistic, words = ps.sage_statistic(function, on=family), ps.families[family].of_size(4)
    assert ps.distribution(statistic, words, method="compiled") == ps.distribution(statistic, words, method="python")
assert ps.bijective(ps.sage_map(lambda p: p.inverse().reverse()), up_to=4, method="compiled")
assert all(ps.distribution("cyc", ps.Permutations(3), max_words=limit).total() == 6 for limit in (2e12, oo))
""",
    )


def test_each_method_of_sage_s_permutation_that_compiles_gives_sage_s_value(sage):
    from permstat.compiler.library.sage_objects import METHODS
    from tests.compiling import defined, share_compiled, some_words

    for name in METHODS:
        argument = "p.reverse()" if "product" in name else "[2, 3, 1]" * ("pattern" in name or name == "avoids")
        depth, found = 0, eval(f"p.{name}({argument})", {"p": sage.Permutation([2, 3, 1])})
        while hasattr(found, "__getitem__") and hasattr(found, "__len__"):
            depth, found = depth + 1, found[0] if len(found) else 0
        call = f"p.{name}({argument})"
        value = [f"int({call})", f"fold({call})", f"fold(map(fold, {call}))"][depth]
        source = f"fold = lambda w: sum((i + 2) ** 2 * int(x) for i, x in enumerate(w)) % 1009\nf = lambda p: {value}"
        assert share_compiled(ps.sage_statistic(defined(source)).evaluate, levels=some_words()[:4]) == 1, name


def test_permuta_s_patterns_are_taken_and_agree_with_ours(permuta):
    generator, words = random.Random(0), list(permuta.Perm.of_length(6))
    for _ in range(40):
        k = generator.randint(1, 3)
        letters = permuta.Perm(generator.sample(range(k), k))
        columns, rows = ([x for x in range(k + 1) if generator.random() < 0.3] for _ in range(2))
        boxes = [box for box in itertools.product(range(k + 1), repeat=2) if generator.random() < 0.3]
        theirs, ours = generator.choice(
            [
                (permuta.MeshPatt(letters, boxes), ps.mesh(letters, boxes)),
                (permuta.BivincularPatt(letters, columns, rows), ps.bivincular(letters, columns, rows)),
                (permuta.VincularPatt(letters, columns), ps.bivincular(letters, columns)),
                (permuta.CovincularPatt(letters, rows), ps.bivincular(letters, values=rows)),
            ]
        )
        assert ps.pattern(theirs) == ps.mesh(theirs) == ours
        assert ps.distribution(theirs, ps.Permutations(6)) == Counter(map(theirs.count_occurrences_in, words))
        assert list(ps.Permutations(6, avoiding=theirs)) == [ps.Permutation(p) for p in words if p.avoids(theirs)]
    dashed = permuta.VincularPatt(permuta.Perm((1, 3, 0, 2)), [2])
    assert ps.Permutations(avoiding=[dashed, permuta.Perm((0, 1))]) is ps.Permutations(avoiding="2-41-3, 12")


def test_sage_s_partitions_are_values(sage):
    for theirs, ours in [(sage.Permutation.cycle_type, "cycle_type"), (sage.Permutation.RS_partition, "shape")]:
        assert ps.transports("identity", theirs, ours, up_to=6)
    assert ps.distribution("cycle_type", ps.Permutations(4))[sage.Partition([2, 2])] == 3


def test_sage_s_parents_are_the_same_words(sage):
    def ours(parent):
        return list(map(list, ps.distribution(lambda pi: tuple(pi), parent)))

    for parent in (sage.Derangements(5), sage.BaxterPermutations(6)):
        assert ours(parent) == sorted(map(list, parent))
    with pytest.warns(UserWarning, match="ps.families.cyclic"):
        assert ours(parent := sage.CyclicPermutations(range(1, 6))) == sorted(map(list, parent))
    parent = sage.Permutations(descents=([0, 2, 3], 6))  # listing it takes a part of Sage that need not be installed
    assert (len(words := ours(parent)), words[0]) == (parent.cardinality(), list(parent.first()))
    assert ps.equidistributed("des", sage.BaxterPermutations(), "asc", "baxter", up_to=6)
    with pytest.raises(ps.InputError, match="in that order"):
        ours(sage.Derangements([2, 1, 3]))


def test_permuta_s_classes_are_families(permuta):
    assert ps.families.register(permuta.Av.from_string("2413, 3142"), "theirs") is ps.families.separable


def test_families_take_the_preparser_s_integers(sage):
    code = """
class Near(ps.Permutations):
    def next_entries(self, prefix):
        return [len(prefix)..len(prefix) + 2]

assert ps.distribution(lambda pi: (1, pi(1) > 1), Near(8), method="compiled") == {(1, 0): 21, (1, 1): 13}
assert ps.counts(ps.Permutations(avoiding=ps.mesh([2, 1], [(1, 0), (1, 1), (1, 2)])), 4)[4] == 1
assert ps.families.involutions.of_size(4)._sage_().cardinality() == 10
assert ps.Permutations(4, avoiding="2-41-3").where(lambda pi: pi(1) < 5)._sage_().cardinality() == 23
"""
    run_preparsed(sage, code)


def test_sage_s_signed_permutations_and_their_elements_are_accepted(sage):
    group = sage.SignedPermutations(4)
    assert ps.distribution("des_B, inv_B", group) == Counter((len(w.descents()), w.length()) for w in group)
    for w in list(group)[::17]:
        assert ps.maps.inverse(w) == list(~w) and ps.to_sage(ps.SignedPermutation(w)) == w
        mirrored = group([(5 - abs(x)) * x // abs(x) for x in reversed(list(w))])  # Sage's sign changes the last letter
        assert ps.stats.inv_B(w) == mirrored.length()
    assert ps.to_sage(ps.SignedPermutations(4)) is group


def test_sage_s_permutations_of_a_multiset_and_their_elements_are_accepted(sage):
    theirs, ours = sage.Permutations([1, 1, 2, 3]), ps.MultisetPermutations([1, 1, 2, 3])
    assert [ours(w) for w in theirs] == ours.list() and ps.to_sage(ours) is theirs
    assert ps.distribution("inv", theirs) == Counter(sage.Word(list(w)).number_of_inversions() for w in theirs)
    with pytest.raises(ps.InputError, match="expected a family"):
        ps.distribution("inv", sage.Permutations([1, 1, 2, 3], 2))

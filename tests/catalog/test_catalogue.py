import doctest
import itertools
import math
import pydoc
from collections import Counter
from functools import partial

import pytest
import sympy
from hypothesis import given, settings, strategies as st

import permstat as ps
from permstat.algebra.entry import covers
from permstat.catalog.paper import slice_facts
from permstat.evaluation.arrays import to_list
from permstat.evaluation.block import Block
from permstat.language.families import as_family
from permstat.language.names import NAMES
from tests import oracle, strategies
from tests.effort import cases

FAMILIES = ps.Permutations(), ps.SubexcedantSequences()
DEFINED = [entry for _, entry in NAMES.entries.values()]
FACTS = [entry for entry in vars(slice_facts).values() if isinstance(entry, ps.Statistic)]
MAPS = [entry for entry in DEFINED if isinstance(entry, ps.Map)]
EVERYTHING = [*DEFINED, *FACTS, *(~mapping for mapping in MAPS)]
PLAIN = """
rmaj staircase stc han burstein burstein_aid simion_schmidt kreweras corteel trotter ~han_denert ~rawlings ~mcmahon
~vajnovszki_gamma ~vajnovszki_theta ~vajnovszki_lambda ~vajnovszki_upsilon ~trotter ~v_code ~burstein ~burstein_aid
~simion_schmidt ~kreweras ~csz ~history_flip ~corteel
lehmer_B ~lehmer_B Asc_s amaj lhp content dmc_right sor_B des_D inv_D
"""
FAST = [entry for entry in EVERYTHING if entry.name not in PLAIN.split()]


def test_only_these_entries_are_left_to_the_compiler():
    assert {entry.name for entry in EVERYTHING if not entry.has_fast_form} == set(PLAIN.split())


def assert_fast_is_plain(entry, words, family):
    block = Block.of(words, family)
    fast = list(block.image(entry).words()) if isinstance(entry, ps.Map) else to_list(block.values(entry))
    assert fast == list(map(entry, block.words())), entry


@pytest.mark.parametrize("sizes", [range(1, 7), pytest.param([7], marks=pytest.mark.slow)], ids=["to 6", "at 7"])
@pytest.mark.parametrize("entry", FAST, ids=str)
def test_a_fast_form_is_its_definition_on_every_word_to_seven(entry, sizes):
    for family in filter(partial(covers, entry), FAMILIES):
        for n in sizes:
            assert_fast_is_plain(entry, list(family.of_size(n)), family)


@settings(max_examples=cases(12))
@pytest.mark.parametrize("sizes", [(8, 13), (14, 17), (18, 30)])
@given(data=st.data())
def test_every_fast_form_is_its_definition_on_longer_words(sizes, data):
    p = data.draw(strategies.permutations(*sizes))
    s = data.draw(strategies.sequences(len(p), len(p)))
    rising = tuple(range(1, len(p) + 1))
    words = [p, rising, rising[::-1]], [s, oracle.lehmer(rising), oracle.lehmer(rising[::-1])]
    for entry, (family, own) in itertools.product(FAST, zip(FAMILIES, words)):
        if covers(entry, family) and (entry.name != "holeyness" or len(p) < 11):
            assert_fast_is_plain(entry, own, family)


HELPED = {
    f"ps.{registry}.{name}": entry
    for registry in ("stats", "codes", "maps", "families")
    for name, entry in getattr(ps, registry).items()
    if type(entry) not in map(type, (*FAMILIES, ps.SignedPermutations()))  # their help is that of their class
}


@pytest.mark.parametrize("name", HELPED)
def test_an_entry_has_a_definition_and_an_example_that_runs(name):
    text = HELPED[name].__doc__
    failed, tried = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, name, None, 0))
    assert (failed, tried > 0, bool(getattr(HELPED[name], "definition", text))) == (0, True, True)
    assert name in pydoc.render_doc(HELPED[name])


@pytest.mark.parametrize("mapping", MAPS, ids=str)
def test_a_map_is_a_bijection_that_its_inverse_undoes(mapping):
    for n in range(7):
        words = list(mapping.domain.of_size(n))
        assert sorted(map(mapping, words)) == list(mapping.codomain.of_size(n))
        assert [mapping.invert(mapping(word)) for word in words] == words


def test_every_statistic_is_defined_on_the_empty_word():
    for family in FAMILIES:
        names = [name for name, statistic in ps.stats.items() if covers(statistic, family) and name != "order"]
        assert not any(*ps.distribution(names, family.of_size(0)))


def test_the_symmetries_are_the_group_of_the_square():
    names = [
        "identity",
        "inverse",
        "reverse",
        "complement",
        "reverse_complement",
        "rotate_left",
        "rotate_right",
        "antidiagonal",
    ]
    points = set(enumerate(oracle.EXAMPLE, 1))
    flips = [lambda x, y: (x, y), lambda x, y: (y, x), lambda x, y: (9 - x, y), lambda x, y: (x, 9 - y)]
    flips += [
        lambda x, y: (9 - x, 9 - y),
        lambda x, y: (9 - y, x),
        lambda x, y: (y, 9 - x),
        lambda x, y: (9 - y, 9 - x),
    ]
    for name, flip in zip(names, flips, strict=True):
        assert set(enumerate(ps.maps[name](oracle.EXAMPLE), 1)) == set(itertools.starmap(flip, points))


@pytest.mark.parametrize(
    ("names", "family", "row"),
    [
        ("des ides exc drop dmc", "perm", [1, 120, 1191, 2416, 1191, 120, 1]),  # Eulerian, OEIS A008292
        ("asc row rep dist", "sub", [1, 120, 1191, 2416, 1191, 120, 1]),
        ("cyc lrmax lrmin rlmax rlmin", "perm", [720, 1764, 1624, 735, 175, 21, 1]),  # Stirling, A132393
        ("posz max rlmin", "sub", [720, 1764, 1624, 735, 175, 21, 1]),
        ("fix", "perm", [1854, 1855, 924, 315, 70, 21, 0, 1]),  # rencontres, A008290
        ("peak valley", "perm", [64, 1824, 2880, 272]),  # A008303
        ("lis lds", "perm", [1, 428, 2332, 1821, 421, 36, 1]),  # A047874
        ("des", "perm(231)", [1, 21, 105, 175, 105, 21, 1]),  # Narayana, A001263
    ],
)
def test_published_rows_at_seven(names, family, row):
    for name in names.split():
        assert ps.distribution(name, as_family(family).of_size(7)).row() == row


@pytest.mark.parametrize("name", ["inv", "noninv", "maj", "comaj", "imaj", "den", "sor"])
def test_the_mahonian_row(name):
    counts = ps.distribution(name, ps.Permutations(5))
    assert counts.row() == [1, 4, 9, 15, 20, 22, 20, 15, 9, 4, 1]  # A008302
    assert counts.polynomial("q") == ps.q_factorial(5)


@given(strategies.sequences(0, 9))
def test_longest_subsequences_are_strict(s):
    rising = (c for k in range(len(s) + 1) for c in itertools.combinations(s, k) if list(c) == sorted(set(c)))
    assert ps.stats.lis(s) == max(map(len, rising))


def test_stack_sortable_permutations_avoid_231():
    assert ps.distribution("stack_sorts", ps.Permutations(6, avoiding="231")) == {0: 1, 1: 131}
    assert sum(ps.distribution("stack_sorts", ps.Permutations(6)).row()[:3]) == 408  # Zeilberger's count, A000139


@given(strategies.permutations(0, 12))
def test_the_denert_code_is_its_two_cases(p):
    def entry(i, x):
        return sum(x < y <= i if x <= i else y <= i or y > x for y in p[: i - 1])

    assert ps.codes.denert(p) == [entry(i, x) for i, x in enumerate(p, 1)]


def test_near_misses_from_the_literature_are_refuted():
    def first_difference(left, right, patterns=((), ())):
        for n in itertools.count(1):
            words = map(oracle.avoiders, (oracle.permutations(n), oracle.sequences(n)), patterns)
            if Counter(map(left, next(words))) != Counter(map(right, next(words))):
                return n

    n = first_difference(oracle.Des, oracle.Asc, ([(2, 4, 1, 3), (3, 1, 4, 2)], [(0, 2, 1)]))
    assert ps.equidistributed("Des", "perm(2413, 3142)", "Asc", "sub(021)").counterexample.n == n
    n = first_difference(lambda p: (len(oracle.Des(p)), sum(oracle.Des(p))), lambda s: (len(oracle.Asc(s)), sum(s)))
    assert ps.equidistributed("des, maj", "perm", "asc, total", "sub").counterexample.n == n


def test_the_polynomials_count_the_empty_permutation_by_their_definitions():
    u, v = sympy.symbols("u v")
    assert (ps.eulerian_polynomial(0), ps.double_eulerian_polynomial(0), ps.q_factorial(0)) == (u, u * v, 1)


@pytest.mark.slow
def test_the_polynomials_at_a_hundred():
    u, v = sympy.symbols("u v")
    single = ps.Distribution.from_polynomial(ps.eulerian_polynomial(100))
    double = ps.Distribution.from_polynomial(ps.double_eulerian_polynomial(100), u, v)
    assert single[2] == 2**100 - 101
    assert single.total() == math.factorial(100)
    assert double.marginal(0) == double.marginal(1) == single
    assert (single.mean() * 2, single.variance() * 12) == (101, 101)


def test_sage_s_names_have_sage_s_values():
    pi = ps.Permutation(oracle.EXAMPLE)
    expected = {
        "descents": [1, 4, 5, 6],
        "idescents": [1, 4, 5, 7],
        "recoils": [2, 4, 6, 7],
        "saliances": [3, 4, 7],
        "peaks": [3],
        "weak_excedences": [6, 2, 5, 8, 7],
        "to_lehmer_cocode": [0, 1, 1, 0, 1, 4, 6, 4],
        "to_lehmer_code": [5, 1, 3, 4, 3, 1, 0, 0],
        "major_index": 16,
        "imajor_index": 17,
        "number_of_inversions": 17,
        "foata_bijection": [2, 8, 6, 3, 5, 7, 1, 4],
        "fundamental_transformation": [2, 7, 1, 6, 3, 5, 8, 4],
    }
    assert {name: getattr(pi, name)() for name in expected} == expected
    assert Counter(p.signature() for p in ps.Permutations(4)) == {1: 12, -1: 12}


@pytest.mark.parametrize(
    ("name", "values"),
    [  # FindStat St000866 and St000039, on the permutations of 3 and of 4 in order
        ("admissible_inversions", "001020 001020 112030 222140 333240"),
        ("crossings", "000100 000100 001211 010121 000010"),
    ],
)
def test_findstat_s_values(name, values):
    words = oracle.permutations(3) + oracle.permutations(4)
    assert [ps.stats[name](p) for p in words] == list(map(int, values.replace(" ", "")))


def test_crossings_and_nestings_have_the_published_row():
    row = [429, 1001, 1274, 1092, 700, 352, 140, 42, 9, 1]  # A263776
    for name in ("crossings", "nestings"):
        assert ps.distribution(name, ps.Permutations(7)).row() == row


@given(strategies.permutations(0, 9))
def test_the_sums_of_patterns_by_descent_tops_and_bottoms(p):
    """Each descent embraces the entries whose values lie between its top and its bottom."""
    falls = [(i, p[i - 1], p[i]) for i in oracle.Des(p)]
    right = sum(top > x > bottom for i, top, bottom in falls for x in p[:i])
    left = sum(top > x > bottom for i, top, bottom in falls for x in p[i:])
    bottoms, drops = sum(bottom for _, _, bottom in falls), sum(top - bottom for _, top, bottom in falls)
    assert ps.parse("mak, makl, mad")(p) == (bottoms + right, bottoms + left, drops + right)
    glued = [((1, 3, 2), [1]), ((2, 1, 3), [1]), ((3, 2, 1), [1]), ((2, 1), [1])]
    assert ps.stats.stat(p) == sum(oracle.occurrences(p, *pattern) for pattern in glued)


@given(strategies.sequences(0, 10))
def test_expo_is_its_wording(s):
    slack = [i + 1 - max(s[: i + 1]) for i in range(len(s))]
    hidden = oracle.positions(s, lambda i: s[i] == 0 and any(x and x in s[i:] for x in s[:i]))
    assert ps.stats.Expo(s) == oracle.positions(s, lambda i: all(slack[i] < y for y in slack[i + 1 :])) - hidden


def test_a_theorem_of_the_catalogue_keeps_its_statistic_when_a_user_takes_the_name():
    ps.statistic(name="stat")(lambda pi: 0)
    assert ps.theorems.babson_steingrimsson.check(up_to=4)

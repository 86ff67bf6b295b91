"""Sizes that no sweep reaches, against formulas and published counts."""

import math
from functools import cache

import pytest
import sympy

import permstat as ps

P, S = ps.Permutations, ps.SubexcedantSequences


def catalan(n):
    return math.comb(2 * n, n) // (n + 1)


def eulerian(n):
    return {k: sum((-1) ** j * math.comb(n + 1, j) * (k + 1 - j) ** n for j in range(k + 2)) for k in range(n)}


@cache
def stirling(n, k):
    return int(n == k) if not (n and k) else stirling(n - 1, k - 1) + (n - 1) * stirling(n - 1, k)


@pytest.mark.parametrize(
    ("text", "family"), [("des", P(21)), ("des", P(40)), ("asc", S(30)), ("exc", P(17)), ("row", S(17))]
)
def test_eulerian_numbers_are_exact_past_two_to_the_64(text, family):
    found = ps.distribution(text, family)
    assert (found, found.method, found.total()) == (eulerian(family.n), "states", math.factorial(family.n))
    assert {type(count) for count in found.values()} == {int}


def test_the_double_eulerian_numbers_at_21():
    found = ps.distribution("des + 1, des @ inverse + 1", P(21))
    assert found == ps.Distribution.from_polynomial(ps.double_eulerian_polynomial(21))


@pytest.mark.parametrize(("text", "family"), [("inv", P(30)), ("maj", P(24)), ("total", S(30)), ("stat", P(14))])
def test_mahonian_numbers(text, family):
    assert ps.distribution(text, family) == ps.Distribution.from_polynomial(ps.q_factorial(family.n))


@pytest.mark.parametrize(("text", "family"), [("lrmax", P(30)), ("rlmin", S(25)), ("posz", S(30)), ("max", S(30))])
def test_stirling_numbers(text, family):
    assert ps.distribution(text, family) == {k: stirling(family.n, k) for k in range(1, family.n + 1)}


@pytest.mark.slow
def test_fixed_points_and_sets():
    assert ps.distribution("fix", P(18)) == {
        k: math.comb(18, k) * int(sympy.subfactorial(18 - k)) for k in range(19) if k != 17
    }
    assert ps.distribution("Des", P(17))[{5}] == math.comb(17, 5) - 1
    assert ps.distribution("Des", P(66, avoiding="132, 213, 123, 231"))[set(range(1, 66))] == 1


def baxter(n):
    terms = (math.comb(n + 1, k - 1) * math.comb(n + 1, k) * math.comb(n + 1, k + 1) for k in range(1, n + 1))
    return sum(terms) // (math.comb(n + 1, 1) * math.comb(n + 1, 2))


@pytest.mark.parametrize(
    ("text", "n", "count"),
    [
        ("perm(1324)", 16, 62_300_851_632),  # OEIS A061552
        ("perm(4231)", 18, 3_421_888_118_907),
        ("sub(3012)", 14, 64_933_206_876),  # Hong and Li's pair, by an independent program
        ("sub(3201)", 14, 64_933_206_876),
        ("perm(231)", 38, catalan(38)),
        ("perm(123)", 30, catalan(30)),
        ("baxter", 17, baxter(17)),
        ("sub(relations(>=, >=, >))", 17, baxter(17)),
        ("perm(1-32)", 22, int(sympy.bell(22))),
        ("restricted_growth", 30, int(sympy.bell(30))),
        ("sub(011)", 17, int(sympy.bell(17))),
        ("sub(012)", 25, int(sympy.fibonacci(49))),
        ("alternating", 30, abs(int(sympy.euler(30)))),
        ("derangements", 18, int(sympy.subfactorial(18))),
        ("perm where inv % 2 == 0", 25, math.factorial(25) // 2),
        ("perm(123, 321)", 20, 0),
    ],
)
@pytest.mark.slow
def test_the_size_of_a_family(text, n, count):
    assert ps.families.parse(text).of_size(n).cardinality() == count


def test_fishburn_numbers_by_their_generating_function():
    product, count = [1] + [0] * 16, 0
    for k in range(1, 17):  # it is the sum over m of the products of 1 - (1 - x)^k, for k up to m
        product = [-sum((-1) ** j * math.comb(k, j) * product[d - j] for j in range(1, d + 1)) for d in range(17)]
        count += product[16]
    found = ps.counts(ps.families.ascent.of_size(16), "fishburn")
    assert (found[16], found.method) == ((count, count), "states")


def test_narayana_numbers():
    expected = {k: math.comb(25, k) * math.comb(25, k + 1) // 25 for k in range(25)}
    assert ps.distribution("des", P(25, avoiding="231")) == expected


@pytest.mark.slow
def test_theorems_hold_far_and_false_claims_fail_at_their_smallest_size():
    five = ps.equidistributed("des, ides, lrmax, lrmin, rlmax", "perm", "asc, row, posz, max, rlmin", "sub", up_to=15)
    assert (five.holds, five.method) == (True, "states")
    assert ps.theorems.jin_schlosser.check(up_to=15).method == "states"
    assert ps.equidistributed("des, maj", "perm", "asc, total", "sub", up_to=30).counterexample.n == 4
    assert ps.equidistributed("asc, rep, max", "sub", "rep, max, asc", "sub", up_to=3, method="states").holds is False


@pytest.mark.parametrize("n", [15, 23])
@pytest.mark.slow
def test_a_counterexample_that_no_sweep_could_find(n):
    found = ps.equidistributed("des", "perm", f"des + (n >= {n} and inv == 1)", "perm", up_to=30).counterexample
    assert (found.n, found.value, found.left, found.right) == (n, 1, 2**n - n - 1, 2**n - n - 1 - (n - 1))

"""Guesses are right where a formula is known, and there are none where there is none."""

import json
import pickle
import random
from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import comb, factorial, prod

import pytest
import sympy
from hypothesis import given, strategies as st

import permstat as ps

AV_1324 = [1, 2, 6, 23, 103, 513, 2762, 15793, 94776, 591950, 3824112, 25431452, 173453058, 1209639642, 8604450011]
AV_1324 += [62300851632, 458374397312, 3421888118907, 25887131596018]  # A061552


def terms(function, last, first=1):
    return {n: function(n) for n in range(first, last + 1)}


@cache
def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


def catalan(n):
    return comb(2 * n, n) // (n + 1)


def derangements(n):
    return sum((-1) ** k * factorial(n) // factorial(k) for k in range(n + 1))


def baxter(n):
    sums = sum(comb(n + 1, k - 1) * comb(n + 1, k) * comb(n + 1, k + 1) for k in range(1, n + 1))
    return sums // (comb(n + 1, 1) * comb(n + 1, 2))


def eulerian(n):
    return {k: sum((-1) ** j * comb(n + 1, j) * (k + 1 - j) ** n for j in range(k + 1)) for k in range(n)}


def narayana(n):
    return {k: comb(n, k) * comb(n, k + 1) // n for k in range(n)}


def q_product(above, below=()):
    """The coefficients of a quotient of products of the 1 - q^k."""
    row = [1] + [0] * sum(above)
    for k in above:
        row = [c - (row[i - k] if i >= k else 0) for i, c in enumerate(row)]
    for k in below:
        for i in range(k, len(row)):
            row[i] += row[i - k]
    return {i: c for i, c in enumerate(row) if c}


def q_catalan(n):
    return q_product(range(n + 2, 2 * n + 1), range(2, n + 1))


KNOWN = [
    (lambda n: 7, 8, ["polynomial"], "7"),
    (lambda n: Fraction(n * (n - 1) * (2 * n + 5), 72), 9, ["polynomial"], "n*(n - 1)*(2*n + 5)/72"),
    (lambda n: [9, 9, 1][n - 1] if n < 4 else n**2, 12, ["polynomial"], "n^2"),
    (lambda n: [1, 2, 4, 4][n - 1] if n < 5 else 0, 18, ["polynomial"], "0"),
    (lambda n: n // 3, 24, ["quasi-polynomial"], "n/3 if n % 3 == 0 else (n - 1)/3 if n % 3 == 1 else (n - 2)/3"),
    (lambda n: 2 ** (n - 1), 9, ["exponential", "rational", "recurrence"], "2^(n - 1)"),
    (lambda n: n * 3**n - (-2) ** n + 1, 16, ["exponential", "rational", "recurrence"], "n*3^n + 1 - (-2)^n"),
    (fibonacci, 12, ["rational", "recurrence"], "x/(1 - x - x^2)"),
    (catalan, 12, ["algebraic", "product", "recurrence"], "x*F^2 - F + 1 = 0"),
    (lambda n: comb(3 * n, n) // (2 * n + 1), 16, ["algebraic", "product", "recurrence"], "x*F^3 - F + 1 = 0"),
    (lambda n: 0 if n % 2 else catalan(n // 2), 24, ["algebraic", "recurrence"], "x^2*F^2 - F + 1 = 0"),
    (factorial, 9, ["product", "recurrence"], "n!"),
    (lambda n: factorial(n - 1) * (-3) ** n, 10, ["product", "recurrence"], "(-3)^n*(n - 1)!"),
    (lambda n: 2 * factorial(3 * n) // (factorial(n + 1) * factorial(2 * n + 1)), 18, ["algebraic", "product"], None),
    (lambda n: prod(range(1, 3 * n, 3)), 10, ["product", "recurrence"], "product(3*j - 2, j, 2, n)"),
    (lambda n: prod(j * j + 1 for j in range(1, n + 1)), 12, ["product", "recurrence"], "2*product(j^2 + 1, j, 2, n)"),
    (lambda n: 5 if n == 1 else factorial(n), 12, ["product", "recurrence"], "n!"),
    (derangements, 14, ["recurrence"], "a(n) = (n - 1)*a(n - 1) + (n - 1)*a(n - 2)"),
    (baxter, 18, ["recurrence"], None),
    (eulerian, 8, ["recurrence"], "A(n, k) = (k + 1)*A(n - 1, k) + (n - k)*A(n - 1, k - 1)"),
    (narayana, 10, ["recurrence"], None),
    (lambda n: {-k: c for k, c in eulerian(n).items()}, 10, ["recurrence"], None),
    (lambda n: q_product(range(1, n + 1), [1] * n), 8, ["product", "q-recurrence"], "[n]_q!"),
    (q_catalan, 11, ["product", "q-recurrence"], None),
]


@pytest.mark.parametrize(("function", "last", "kinds", "text"), KNOWN)
def test_a_known_formula_is_found_and_predicts_later_terms(function, last, kinds, text):
    found = ps.guess(terms(function, last))
    assert [each.kind for each in found][: len(kinds)] == kinds, found
    assert text in (None, found[0].text)
    for each in pickle.loads(pickle.dumps(found)):
        assert each.spare >= 4
        for n in (1, last, last + 1, last + 13):
            assert each.term(n) == function(n)
        assert type(each.term(last + 1)) in (int, Fraction, ps.Distribution)
        assert ps.satisfies(terms(function, last + 3), **each.claim)
        as_sympy = {name: each.sympy() if given == each.text else given for name, given in each.claim.items()}
        assert ps.satisfies(terms(function, last), **as_sympy)
        assert ps.latex(each).count("{") == ps.latex(each).count("}")


@pytest.mark.parametrize(("function", "last"), [(catalan, 12), (derangements, 14), (eulerian, 8), (fibonacci, 12)])
def test_a_guess_is_confirmed_on_every_term(function, last):
    for wrong in (last, last - 1):
        given = terms(function, last)
        given[wrong] = {**given[wrong], 2: 1} if function is eulerian else given[wrong] + 1
        assert not ps.guess(given)


def test_the_spare_terms_had_no_part_in_the_fit():
    (found,) = ps.guess(terms(baxter, 20))
    assert found.fitted + found.spare == 20
    assert ps.guess(terms(baxter, found.fitted + 4))[0].text == found.text
    assert not ps.guess(terms(baxter, found.fitted + 3))


def test_zeros_outside_the_rows_are_no_evidence():
    assert not ps.guess(terms(eulerian, 5))
    assert ps.guess(terms(eulerian, 8))[0].spare == 5 + 6 + 7 + 8
    assert not ps.guess({n: {} for n in range(1, 30)} | {1: {0: 1}, 2: {0: 1, 1: 5}})


def test_nothing_is_found_for_av_1324_and_it_says_what_is_ruled_out():
    found = ps.guess(dict(enumerate(AV_1324, 1)))
    assert not found
    assert len(found.ruled_out) == 4
    assert "More terms would help" in str(found)
    assert "(order, degree) up to (1, 6), (2, 3), (3, 2), (4, 1)" in str(found)
    with pytest.raises(IndexError, match="No guess"):
        found[0]


def test_what_fits_without_enough_to_spare_is_not_said_to_be_ruled_out():
    found = ps.guess(terms(lambda n: n // 2 % 2, 11))
    assert not found
    assert "(4, " not in found.ruled_out[0]
    assert ps.guess({1: 1, 2: 2}).ruled_out == ()


DRAWS = [
    lambda rng, n: rng.randrange(2),
    lambda rng, n: rng.randrange(10),
    lambda rng, n: rng.randrange(-1000, 1000),
    lambda rng, n: 10**6 + rng.randrange(3),
    lambda rng, n: n**3 + rng.randrange(3),
    lambda rng, n: rng.randrange(4**n, 2 * 4**n),
    lambda rng, n: catalan(n) + rng.randrange(3),
    lambda rng, n: rng.randrange(1, 10**6) * (n % 2),
]


@pytest.mark.parametrize("kind", range(len(DRAWS)))
@pytest.mark.slow
def test_random_sequences_get_no_guess(kind):
    rng = random.Random(kind)
    for _ in range(40):
        numbers = [DRAWS[kind](rng, n) for n in range(1, rng.randrange(13, 30))]
        for each in (numbers, accumulate(numbers)):
            assert not ps.guess(dict(enumerate(each, 1)))


@pytest.mark.slow
@pytest.mark.parametrize("kind", range(len(DRAWS)))
def test_random_triangles_get_no_guess(kind):
    rng = random.Random(kind)
    for _ in range(30):
        width = rng.choice([lambda n: n, lambda n: n // 2 + 1, lambda n: 2, lambda n: comb(n, 2) + 1])
        rows = {n: [DRAWS[kind](rng, n) for _ in range(width(n))] for n in range(1, rng.randrange(6, 13))}
        assert not ps.guess(rows), rows


@given(st.lists(st.integers(-9, 9), min_size=1, max_size=4), st.lists(st.integers(-99, 99), min_size=4, max_size=4))
def test_any_linear_recurrence_is_predicted_rightly(weights, numbers):
    numbers = list(numbers)
    while len(numbers) < 60:
        numbers.append(sum(c * x for c, x in zip(weights, numbers[::-1])))
    found = ps.guess(dict(enumerate(numbers[:40])))
    assert found
    assert {each.term(59) for each in found} == {numbers[59]}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("statistics", "family", "last", "kinds"),
    [
        (None, "sub(201, 210)", 22, {"algebraic", "recurrence"}),
        (None, "perm(1342)", 17, {"algebraic", "recurrence"}),
        (None, "sub(0021)", 18, {"algebraic", "recurrence"}),
        (None, "perm(123, 3412)", 16, {"exponential", "rational", "recurrence"}),
        ("peak + valley", "perm", 12, {"recurrence"}),
        ("exc", "derangements", 12, {"recurrence"}),
        ("des, ides", "perm", 10, {"recurrence"}),
        ("des, maj", "perm", 8, {"q-recurrence"}),
        ("maj, des", "perm", 8, {"q-recurrence"}),
        ("maj", "derangements", 10, {"q-recurrence"}),
        ("des", "perm(1324)", 14, set()),
    ],
)
def test_a_guess_predicts_the_next_count(statistics, family, last, kinds):
    counted = ps.distributions(statistics, family, last + 1) if statistics else ps.counts(family, up_to=last + 1)
    found = ps.guess({n: term for n, term in counted.items() if n <= last})
    assert {each.kind for each in found} == kinds
    assert all(each.term(last + 1) == counted[last + 1] for each in found)


def test_carlitz_recurrence_is_written_with_q_numbers():
    (found,) = ps.guess(ps.distributions("des, maj", "perm", up_to=7))
    assert found.text == "A(n, k) = [k + 1]_q*A(n - 1, k) + q^k*[n - k]_q*A(n - 1, k - 1)"
    assert (
        ps.latex(found) == r"A_{n, k} = [k + 1]_{q} A_{n - 1, k} + q^{k} [n - k]_{q} A_{n - 1, k - 1} \quad (n \ge 2)"
    )
    assert "k is des and q marks maj" in str(found)
    assert found.term(8).names == ("des", "maj")


def test_a_row_with_signs_is_predicted_as_a_polynomial():
    u = sympy.Symbol("u")
    found = ps.guess(ps.distributions("exc, inv", "perm", up_to=9).evaluate(None, -1))
    assert found[0].term(12) == sympy.expand((1 - u) ** 11)


def test_a_guess_is_written_in_every_format():
    found, n = ps.guess(terms(catalan, 12)), sympy.Symbol("n")
    assert sympy.sympify(found[1]).subs(n, 5) == 42
    assert ps.latex(found[1]) == r"a_{n} = \frac{\left(2 n\right)!}{\left(n + 1\right)!\,n!} \quad (n \ge 1)"
    assert [each["kind"] for each in json.loads(ps.export(found, "json"))["found"]] == [each.kind for each in found]
    for result in (found, found[0], ps.guess(dict(enumerate(AV_1324, 1)))):
        for format in ("text", "csv", "json", "latex", "markdown", "html"):
            assert ("F" if result else "recurrences") in ps.export(result, format)


def test_bad_input_and_limits():
    with pytest.raises(ps.InputError, match="none for n = 3"):
        ps.guess({1: 1, 2: 2, 4: 4})
    with pytest.raises(ps.LimitError):
        ps.guess({10**9: 1})
    found = ps.guess(terms(catalan, 12))
    assert found[0].term(500) == catalan(500)
    with pytest.raises(ps.InputError, match="at least 1"):
        found[0].term(0)
    for each in found:
        with pytest.raises(ps.LimitError):
            each.term(10**9)

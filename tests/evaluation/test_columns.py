import itertools
import math
import operator
from collections import Counter

import numpy as np
import pytest

import permstat as ps
from permstat.evaluation.block import Block
from permstat.evaluation.columns import predicates
from tests import oracle

P5 = ps.Permutations(5)


def divides(x, y):
    try:
        return y % x == 0
    except ZeroDivisionError:
        return False


class Evens:
    def __contains__(self, x):
        return isinstance(x, int) and x % 2 == 0

    def at(self, w, i):
        return w(i) in self


def above(x, y):
    return x > y


SMALL, HOLDER = (1, 2, 3), [Evens()]
COLUMNWISE = [
    lambda w, i: 1 < i < len(w) and (w(i - 1) < w(i)) & (w(i) > w(i + 1)),
    lambda w, i: 1 < i < len(w) and w(i - 1) < w(i) > w(i + 1),
    lambda w, i: w(i) * w(i) * w(i) > 130,
    lambda w, i: w(i) ** 30 % 11 == 1 or (w(i) << 70) // 3 % 2 == 0,
    lambda w, i: (100 * w(i) - 300) % 7 > -w(1) // 2 + 4,
    lambda w, i: (w(i) > 2) + (w(1) > 2) == 2,
    lambda w, i: abs(w(i) - i) > len(w) / 3,
    lambda w, i: all(w(j) < w(i) for j in range(1, i)),
    lambda w, i: w(w(i)) == i,
    lambda w, i: w(i) > 1 and w(w(i) - 1) in (1, 2),
    lambda w, i: max(w[:i]) == i,
    lambda w, i: sum(x > w(i) for x in w[i:]) % 2,
    lambda w, i: np.int64(100) * w(i) > 300,
    lambda w, i: any(x > y for x, y in itertools.combinations(w[:i], 2)) and w(i) in SMALL,
    lambda w, i, bound=None: bound is None and above(w(i), math.comb(i, 2)),
]
WORD_BY_WORD = [
    lambda w, i: w(i) in {1, 3},
    lambda w, i: str(w(i)) == "2",
    lambda w, i: w.index(1) < i,
    lambda w, i: w(i) / 2 > 1,
    lambda w, i: w(i) != 2 and 6 // (w(i) - 2) > 2,
    lambda w, i: list(w) == sorted(w),
    lambda w, i: np.all([x <= w(i) for x in w[:i]]),
    lambda w, i: np.max(w[:i]) == i,
    lambda w, i: (w(i) > i) is True,
    lambda w, i: (w(i) > i) is not False,
    lambda w, i: (w(i) > i) is (i > 0 if i else None),
    lambda w, i: isinstance(w(i), int) and w(i) > i,
    lambda w, i: divides(w(i) - i, i),
    lambda w, i: str(w).startswith("24135", i - 1),
    lambda w, i: f"{w}"[i - 1] == "2",
    lambda w, i: ("%s" % w)[i - 1] == "2",  # noqa: UP031
    lambda w, i: w(i) + w(1) in Evens(),
    lambda w, i: any(map(Evens().__contains__, w[:i])),
    lambda w, i: w(i) in HOLDER[0],
    lambda w, i, test=isinstance: test(w(i), int),
    lambda w, i: operator.is_(w(i), 1),
    lambda w, i: w(i).__class__ == int,  # noqa: E721
    lambda w, i: np.isscalar(w(i)),
    lambda w, i: w in ps.Permutations(avoiding="231"),
    lambda w, i: callable(w(i)) or "index" in dir(w),
    Evens().at,
]


@pytest.mark.bytecode
@pytest.mark.parametrize("predicate", COLUMNWISE + WORD_BY_WORD)
def test_a_position_statistic_is_its_predicate_in_exact_arithmetic(predicate):
    statistic = ps.position_statistic(on=ps.Permutations)(predicate)
    statistic.spot_check = False  # so that a wrong column would show as a wrong count
    family = ps.Permutations(6)
    expected = Counter(frozenset(i for i in range(1, 7) if predicate(pi, i)) for pi in family)
    assert ps.distribution(statistic, family) == expected
    columnwise = statistic.has_fast_form and predicates.compute(statistic, Block.of(list(family), family)) is not None
    assert columnwise == (predicate in COLUMNWISE)


@pytest.mark.bytecode
def test_a_user_s_predicate_that_branches_is_compiled():
    peaks = ps.position_statistic()(lambda w, i: 1 < i < len(w) and w(i - 1) < w(i) > w(i + 1))
    assert predicates.compute(peaks, Block.of(list(P5), P5)) is None
    found = ps.distribution(peaks.cardinality(), P5, method="compiled")
    assert found == {0: 16, 1: 88, 2: 16}  # OEIS A008303


@pytest.mark.slow
def test_a_predicate_that_is_true_of_few_words_is_counted():
    statistic = ps.position_statistic()(lambda w, i: i == 1 and str(w).startswith("24135"))
    assert ps.distribution(statistic, ps.Permutations(9))[{1}] == 24


def test_what_a_predicate_names_is_looked_at_again_in_each_sweep():
    chosen = [(2, 4)]
    statistic = ps.position_statistic()(lambda w, i: w(i) in chosen[0])
    statistic.spot_check = False
    expected = ps.distribution(lambda pi: {pi.index(2) + 1, pi.index(4) + 1}, P5)
    assert ps.distribution(statistic, P5) == expected
    chosen[0] = Evens()
    assert ps.distribution(statistic, P5) == expected


def test_a_fast_form_cannot_print_its_columns_as_one_word():
    statistic = ps.statistic()(lambda pi: str(pi).startswith("24135"))
    statistic.fast_form(lambda w: str(w).startswith("24135"))
    with pytest.raises(ps.FastFormError, match="many words"):
        ps.distribution(statistic, ps.Permutations(9))


@pytest.mark.filterwarnings("ignore:Bitwise inversion")
@pytest.mark.parametrize(
    "predicate",
    [
        lambda w, i: w[:5] == [2, 4, 1, 3, 5] and ~(w(i) > 2) and i > 1,
        lambda w, i: w[:5] == [2, 4, 1, 3, 5] and ~(w(i) > 2) + 1 == 1,
        lambda w, i: ~(w(i) > 2) | (w(i) in Evens()),
    ],
)
def test_a_tilde_that_python_reads_otherwise_is_refused_even_on_few_words(predicate):
    with pytest.raises(ps.PermstatError, match="write `not`"):
        ps.distribution(ps.position_statistic()(predicate), ps.Permutations(9))


@pytest.mark.filterwarnings("ignore:Bitwise inversion")
def test_tilde_on_a_comparison_means_not():
    statistic = ps.position_statistic()(lambda w, i: ~(w(i) > i))
    assert statistic("62587314") == {2, 6, 7, 8}
    assert ps.transports("identity", statistic, "Fix | Drop", up_to=5)
    assert ps.transports("identity", ps.position_statistic()(lambda w, i: ~(w(i) >= i) or w(i) == i), statistic, 5)
    with pytest.raises(ps.FunctionError, match="write `not`"):
        ps.distribution(ps.position_statistic()(lambda w, i: ~(i > 1) | (w(i) > 2)), P5)


def test_a_position_outside_the_word_is_an_error_and_does_not_wrap():
    with pytest.raises(ps.FunctionError, match="no position 0"):
        ps.distribution(ps.position_statistic()(lambda w, i: w(i - 1) < w(i)), P5)


def test_a_fast_form_is_used_and_is_checked():
    calls = Counter()

    class Cubes(ps.Statistic):
        def evaluate(self, word):
            calls["plain"] += 1
            return sum(i * x**3 for i, x in enumerate(word))

        def fast(self, w):
            return sum(i * x * x * x for i, x in enumerate(w))

    class Wrapping(Cubes):
        def fast(self, w):
            return sum(i * (row * row * row).astype(int) for i, row in enumerate(w.rows))

    expected = Counter(sum(i * x**3 for i, x in enumerate(p)) for p in oracle.permutations(8))
    assert ps.distribution(Cubes, ps.Permutations(8)) == expected
    assert calls["plain"] < 200
    with pytest.raises(ps.FastFormError, match="on 12345678, but its definition gives 7476"):
        ps.distribution(Wrapping, ps.Permutations(8))


def test_a_fast_form_that_is_wrong_cannot_make_a_counterexample():
    statistic = ps.statistic()(lambda pi: pi(1))
    statistic.fast_form(lambda w: w(1) + ((w(1) == 3) & (w[-1] == 1)))
    statistic.spot_check = False
    with pytest.raises(ps.FastFormError, match="plain definitions do not"):
        ps.transports("identity", statistic, "first")
    for family in (ps.Permutations(), ps.Permutations(9)):
        statistic.fast = lambda w: w(1) - (w(1) == 1)
        with pytest.raises(ps.FastFormError, match="plain definitions do not"):
            ps.equidistributed(statistic, family, "first", family)

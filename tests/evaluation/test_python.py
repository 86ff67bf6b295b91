from collections import Counter

import numpy as np
import pytest

import permstat as ps
from tests import oracle

P5 = ps.Permutations(5)


@pytest.mark.parametrize(
    "function",
    [
        lambda p: 0,
        lambda p: -p[0],
        lambda p: 10**30 + p[0],
        lambda p: (-1) ** p[0] * (2**63 - p[1]),
        lambda p: 2**63 + p[0] if p[1] == 1 else -p[0],
        lambda p: p[0] == 1,
        lambda p: np.int16(p[0] * 1000),
        lambda p: {0, p[0]},
        lambda p: {-p[0], p[1]},
        lambda p: {60 + p[0]},
        lambda p: {10**30 * p[0]} if p[0] > 2 else set(),
    ],
)
def test_any_integers_and_sets_of_them_are_counted_exactly(function):
    expected = Counter(
        (frozenset(value) if isinstance(value := function(p), set) else value, oracle.Des(p))
        for p in oracle.permutations(5)
    )
    assert ps.distribution([function, "Des"], P5) == expected


def test_values_that_outgrow_the_machine_between_blocks_are_counted_exactly():
    def late_set(pi):
        return {1} if pi[0] < 9 or pi[1] > 4 else {-1}

    def late_number(pi):
        return 1 if pi[0] < 9 or pi[1] > 6 else 2**70

    one, minus = frozenset({1}), frozenset({-1})
    expected = {(minus, 2**70): 4 * 5040, (one, 2**70): 2 * 5040, (one, 1): 66 * 5040}
    assert ps.distribution([late_set, late_number], ps.Permutations(9)) == expected


@pytest.mark.parametrize("result", [1.0, None, "1", (1, 2), [2, 1], {1.5}, {True}, {1: 2}])
def test_a_value_of_another_type_is_refused_with_its_word(result):
    for default in (0, {9}):
        with pytest.raises(ps.InputError, match="on 21345"):
            ps.distribution(lambda pi, default=default: result if pi == (2, 1, 3, 4, 5) else default, P5)


def test_a_statistic_cannot_be_a_set_here_and_an_integer_there():
    with pytest.raises(ps.InputError, match="on 21345, but gives an integer"):
        ps.distribution(lambda pi: {1} if pi[0] == 2 else 1, P5)


@pytest.mark.parametrize("error", [ZeroDivisionError, StopIteration])
def test_an_exception_names_its_word_and_is_chained(error):
    def fragile(pi):
        if pi == (2, 1, 3, 5, 4):
            raise error
        return 0

    with pytest.raises(ps.FunctionError, match="fragile failed on 21354") as caught:
        ps.distribution(fragile, P5)
    assert isinstance(caught.value.__cause__, error)


def test_a_function_that_reuses_its_result_is_counted_as_it_was():
    held, code = set(), []

    def reusing(pi):
        held.clear()
        held.add(pi[0])
        return held

    def encoding(pi):
        code[:] = oracle.lehmer(pi)
        return code

    assert set(ps.distribution(reusing, P5).values()) == {24}
    assert ps.transports(encoding, "Des", "Asc", up_to=5)
    code = np.zeros(5, int)
    assert ps.transports(encoding, "Des", "Asc", on=P5)

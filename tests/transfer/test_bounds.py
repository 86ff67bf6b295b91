"""A bound in a condition, which drops the prefixes that have passed it."""

import math

import pytest

import permstat as ps

pytestmark = pytest.mark.bytecode
P = ps.Permutations
STATES = {"method": "states"}


@pytest.mark.parametrize(
    "text",
    [
        "perm where pattern(1324) == 0",
        "perm where pattern(1324) == 1",
        "perm where 2 >= pattern(132) and not pattern(4321)",
        "perm where vincular(2-41-3) + 2 * pattern(123) < 5",
        "perm where 9 - inv > n // 2",
        "perm where 1 <= maj - des <= 3",
        "perm where depth - 3 + pattern(21) <= 4",
        "perm(231) where maj + des == 7",
        "perm where inv < 0",
        "sub where pattern(010) <= 2",
        "sub where relations(>=, >) == 1",
        "sub where rlmin <= 2 and total < 9",
    ],
)
@pytest.mark.filterwarnings("ignore:there are no")
def test_a_bound_drops_no_member(text):
    family = ps.families.parse(text).of_size(7)
    assert ps.distribution("asc", family, **STATES) == ps.distribution("asc", family, method="compiled")


def test_a_bound_is_not_applied_early_to_what_can_fall_again():
    level = ps.statistic(on=P, name="level")(lambda p: 0)
    ps.stepper(level, letters="rank")(lambda state, x, i, n: (None, (i == 1) - (i == n)))
    assert ps.counts(P(6).where("level <= 0"), **STATES)[6] == 720


def test_a_bound_keeps_the_walk_small():
    options = {"max_memory": "30 MB", **STATES}
    assert ps.counts(P(14).where("pattern(132) == 1"), **options)[14] == math.comb(25, 11)  # Bóna, 1998
    assert ps.distribution("Des, Ides", P(30).where("inv <= 1"), **options).total() == 30


def test_a_bound_is_not_applied_early_to_a_derived_automaton_that_counts_down():
    ps.statistic(on=P, name="ends_down")(lambda p: len(p) < 9 or not p[-2] < p[-1])
    family = P(9).where("ends_down + des <= 1")
    assert ps.counts(family, **STATES) == ps.counts(family, method="compiled")

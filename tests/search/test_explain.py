from itertools import combinations

import pytest

import permstat as ps
from tests import oracle


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("Ides", "sub: Row"),
        ("sub: asc, row", "des, ides"),
        ("exc", "sub: row"),
        ("Des @ inverse, maj", "Des @ inverse, inv"),
        ("inv, letters(Rlmin), Lrmax", "sor, Cyc, Lrmax"),
        ("sub: dist - 1", "sub: row"),
        ("des", "des"),
    ],
)
def test_an_explanation_is_a_bijection_that_transports(left, right):
    why = ps.explain(left, right, up_to=6)
    words = oracle.sequences(5) if left.startswith("sub") else oracle.permutations(5)
    source, target = (ps.parse(side.removeprefix("sub: ")) for side in (left, right))
    assert len(set(map(why, words))) == 120
    assert all(source(word) == target(why(word)) for word in words)


def test_each_step_has_its_evidence():
    published, checked = ps.explain("Ides", "sub: Row").steps + ps.explain("den", "sub: total").steps
    assert (published.map, "Baril" in published.source) == ("b", True)
    assert (checked.map, checked.source, checked.checked_up_to) == ("denert", None, 7)


def test_no_explanation_says_whether_there_is_anything_to_explain():
    open_question, false = ps.explain("des, maj", "exc, den"), ps.explain("des", "inv")
    assert (bool(open_question), bool(open_question.verdict), bool(false), bool(false.verdict)) == (
        False,
        True,
        False,
        False,
    )
    with pytest.raises(ps.InputError, match="no bijection"):
        false("21")


@pytest.mark.slow
def test_a_planted_equidistribution_is_classed_and_unexplained():
    unrelated = ["perm:inv", "perm:aid", "perm:mak", "perm:makl", "perm:mad", "perm:stat"]  # all Mahonian
    before = {*combinations(unrelated, 2), ("perm:crossings", "perm:nestings")}
    assert sorted(ps.unexplained(6)) == sorted(before)

    @ps.statistic()
    def shuffled(pi):
        return len(oracle.Des(pi.parent().unrank((pi.rank() + 1) % len(pi.parent()))))

    assert {"perm:des", "sub:row", "perm:shuffled"} <= set(
        next(c for c in ps.equidistribution_classes(6) if "perm:exc" in c)
    )
    assert sorted(ps.unexplained(6)) == sorted([*before, ("perm:des", "perm:shuffled")])

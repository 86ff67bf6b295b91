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
        ("des, maj", "exc, den"),
        ("mak", "aid"),
        ("Wexc, crossings", "Wexc, nestings"),
        ("stc, inv", "des, maj"),
    ],
)
@pytest.mark.slow
def test_an_explanation_is_a_bijection_that_transports(left, right):
    why = ps.explain(left, right, up_to=6)
    words = oracle.sequences(5) if left.startswith("sub") else oracle.permutations(5)
    source, target = (ps.parse(side.removeprefix("sub: ")) for side in (left, right))
    assert len(set(map(why, words))) == 120
    assert all(source(word) == target(why(word)) for word in words)


def test_each_step_has_its_evidence():
    published, checked = ps.explain("Ides, Des", "sub: Row, Asc").steps + ps.explain("sor", "sub: total").steps
    assert (published.map, "Baril" in published.source) == ("b", True)
    assert (checked.map, checked.source, checked.checked_up_to) == ("sorting", None, 7)


def test_no_explanation_says_whether_there_is_anything_to_explain():
    open_question, false = ps.explain("des, aid", "exc, maj"), ps.explain("des", "inv")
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
    assert not ps.unexplained()

    @ps.statistic()
    def shuffled(pi):
        return len(oracle.Des(pi.parent().unrank((pi.rank() + 1) % len(pi.parent()))))

    assert {"perm:des", "sub:row", "perm:shuffled"} <= set(
        next(c for c in ps.equidistribution_classes(6) if "perm:exc" in c)
    )
    assert list(ps.unexplained(6)) == [("perm:des", "perm:shuffled")]


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("perm(123): Lrmin, letters(Lrmin)", "perm(132): Lrmin, letters(Lrmin)"),
        ("perm(132): lrmin", "perm(123): lrmin"),
        ("perm(321): Rlmin, letters(Rlmin)", "perm(231): Rlmin, letters(Rlmin)"),
    ],
)
def test_simion_schmidt_explains_between_classes(left, right):
    for rival in ("han", "han_denert"):  # these agree with it on the last pair
        ps.statistic(name=rival)(len)
    why, (on, sources), (to, targets) = ps.explain(left, right), left.split(": "), right.split(": ")
    assert "simion_schmidt" in why.bijection.name
    assert ps.bijective(why.bijection.name, on, to, up_to=7) and ps.transports(
        why.bijection, sources, targets, 7, on=on
    )


def test_a_user_s_bijection_between_classes_is_used_in_both_directions():
    def rank(p):
        return oracle.avoiders(oracle.permutations(len(p)), [(2, 3, 1)]).index(tuple(p))

    def place(s):
        return list(ps.SubexcedantSequences(len(s), avoiding="10")).index(s)

    assert not ps.explain(ps.statistic("perm(231)")(rank), ps.statistic("sub(10)")(place), up_to=5)
    ps.word_map("perm(231)", "sub(10)", name="in_order")(
        lambda p: ps.SubexcedantSequences(len(p), avoiding="10")[rank(p)]
    )
    assert [str(ps.explain(*sides, up_to=5).bijection) for sides in (("rank", "place"), ("place", "rank"))] == [
        "in_order",
        "~in_order",
    ]

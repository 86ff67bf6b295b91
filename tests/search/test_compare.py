import itertools
from collections import Counter

import pytest

import permstat as ps
from permstat.catalog.codes.known_as import KNOWN_AS
from tests import literature, oracle

THEOREM_2 = {("Des", "Asc"), ("Ides", "Row"), ("Lrmax", "Posz"), ("Lrmin", "Max"), ("Rlmax", "Rlmin")}


class Swapped(ps.PermutationCode):
    """b, but for the one exchange at n = 4 that Theorem 2 allows."""

    name = "swapped"

    def encode(self, pi):
        return oracle.b({(1, 2, 4, 3): (1, 3, 4, 2), (1, 3, 4, 2): (1, 2, 4, 3)}.get(tuple(pi), pi))


def test_the_lehmer_code_loses_one_of_the_five_and_gains_inv():
    found = ps.compare(oracle.lehmer, "b", up_to=7)
    assert found.bijective
    assert found.shared >= THEOREM_2 - {("Ides", "Row")}
    assert (found.lost, found.gained) == ({("Ides", "Row")}, {("inv", "total"), ("dmc", "row")})
    assert found.counterexamples["Ides", "Row"].word == (2, 1, 4, 3)
    assert ("des", "asc") in found.transported - found.shared
    first = next(p for n in range(8) for p in oracle.permutations(n) if oracle.b(p) != oracle.lehmer(p))
    assert (found.disguise, found.first_difference.word, found.agree_up_to) == ("lehmer", first, len(first) - 1)


def test_a_new_code_has_no_disguise_even_once_it_is_registered():
    found = ps.compare(Swapped())
    assert (found.disguise, found.lost, found.agree_up_to) == (None, set(), 3)
    assert ps.compare(ps.codes.register(Swapped())).disguise is None
    assert ps.compare(lambda pi: Swapped().encode(pi[::-1]), up_to=6).disguise == "swapped @ reverse"


@pytest.mark.parametrize("hidden", ["b @ inverse", "reflect @ sorting @ foata", "denert @ ~fundamental @ reverse"])
def test_a_planted_disguise_is_found(hidden):
    code = ps.parse(hidden)
    assert ps.compare(lambda pi: code(pi), up_to=6).disguise == hidden


def test_a_code_that_is_b_only_at_small_sizes_is_not_b():
    found = ps.compare(lambda pi: oracle.b(pi) if len(pi) < 7 else oracle.lehmer(pi))
    assert (found.disguise, found.agree_up_to, found.counterexamples["Ides", "Row"].n) == (None, 6, 7)


def test_a_collision_is_shown_with_both_words():
    verdict = ps.compare(lambda pi: [min(x, 1) for x in oracle.lehmer(pi)]).bijective
    assert not verdict
    assert "sends both 132 and 231 to 001" in str(verdict)


@pytest.mark.parametrize("n", [2, 7])
def test_an_image_that_is_not_subexcedant_is_shown_with_its_word(n):
    found = ps.compare(lambda pi: [*oracle.b(pi)[:-1], n] if len(pi) == n and pi[0] == 2 else oracle.b(pi))
    word = (2, 1, *range(3, n + 1))
    assert (found.bijective.counterexample.word, found.bijective.counterexample.image[-1]) == (word, n)
    assert not found.shared


def test_a_code_that_is_broken_is_an_error_and_no_verdict():
    with pytest.raises(ps.InputError, match="length"):
        ps.compare(lambda pi: [0])
    with pytest.raises(ps.FunctionError, match="on 12"):
        ps.compare(lambda pi: [0 // (2 - len(pi))])
    with pytest.raises(ps.InputError, match="same whole families"):
        ps.compare("inverse", "b")


def test_each_code_and_statistic_meets_each_word_once():
    calls = Counter()

    class Counted(ps.PermutationCode):
        def encode(self, pi):
            calls["code", pi] += 1
            return oracle.b(pi)

    @ps.statistic(on=ps.Permutations)
    def Falls(pi):
        calls["survivor", pi] += len(pi) > 1  # the first word also tells what kind of statistic it is
        return oracle.Des(pi)

    @ps.statistic(on=ps.Permutations)
    def noise(pi):
        calls["refuted", pi] += len(pi) > 1
        return hash(tuple(pi))

    for ask in (lambda: ps.compare(Counted(), up_to=7), lambda: ps.codes.register(Counted) and ps.transport_graph(7)):
        calls.clear()
        ask()
        assert max(calls.values()) == 1
        assert Counter(key[0] for key in calls) == {"code": 5913, "survivor": 5913, "refuted": 153}


def test_of_many_chains_that_are_one_map_only_one_is_confirmed():
    calls = Counter()
    ps.word_map(name="same")(lambda pi: calls.update([len(pi)]) or pi)
    assert ps.compare("lehmer", up_to=7).disguise == "lehmer"
    assert max(calls) == 5


def test_a_disguise_is_found_behind_a_shorter_one_that_fails_only_later():
    late = ps.word_map(name="late")(lambda pi: pi if len(pi) < 7 else pi[::-1])
    assert ps.compare(lambda pi: oracle.lehmer(late(pi))).disguise == "lehmer @ late"


def from_one(pi):
    return [x + 1 for x in oracle.lehmer(pi)]


class Backwards(ps.PermutationCode):
    def encode(self, pi):
        return from_one(pi)[::-1]


@pytest.mark.parametrize(
    ("code", "change", "disguise"),
    [
        (from_one, "after subtracting 1", "lehmer"),
        (ps.Permutation.to_lehmer_code, "after reversing them, as", "lehmer @ reverse_complement"),
        (Backwards(), "after reversing them and subtracting 1", "lehmer"),
    ],
)
def test_another_convention_is_named_with_a_question_that_works(code, change, disguise):
    found = ps.compare(code, up_to=5)
    assert not found.bijective and change in str(found) and change in ps.export(found, "json")
    assert eval(found.advice.partition("ask again with ")[2]).disguise == disguise


def test_a_code_that_is_merely_wrong_gets_no_advice():
    assert ps.compare(lambda pi: [x + (len(pi) > 2) for x in oracle.lehmer(pi)]).advice is None
    assert ps.compare(lambda pi: [len(pi) // 7] * len(pi)).advice is None


NAMED = {
    literature.mantaci_rakotondrajao: ("Mantaci and Rakotondrajao's code", "reflect @ sorting @ inverse"),
    literature.ic: ("Ic", "inversion_table @ reverse_complement"),
    literature.mc: ("Mc", "reflect @ major @ complement"),
    literature.saillance: ("saillance", "v_code @ antidiagonal"),
    literature.mcmahon: ("McMahon", "mcmahon"),
}


@pytest.mark.parametrize("code", NAMED, ids=lambda code: code.__name__)
def test_a_disguise_is_named_as_the_literature_does(code):
    found, (name, expression) = ps.compare(code, up_to=5), NAMED[code]
    assert (found.disguise, name in found.known_as[0]) == (expression, True)
    assert f"this is {found.known_as[0]}, `{expression}`" in str(found)


def test_every_code_has_a_name_and_every_name_a_code_of_its_own():
    assert set(ps.codes) <= set(KNOWN_AS)
    assert len({tuple(map(ps.parse(text), oracle.permutations(5))) for text in KNOWN_AS}) == len(KNOWN_AS)


TURNS = [
    lambda p: p,
    oracle.inverse,
    literature.reverse,
    literature.complement,
    lambda p: literature.reverse(literature.complement(p)),
    lambda p: literature.reverse(oracle.inverse(p)),
    lambda p: literature.complement(oracle.inverse(p)),
    lambda p: literature.reverse(literature.complement(oracle.inverse(p))),
]
TYPED = list(dict.fromkeys([*literature.CODES.values(), *NAMED, lambda p: literature.rawlings(p, 3)]))


@pytest.mark.parametrize("code", TYPED, ids=lambda code: code.__name__)
@pytest.mark.parametrize("every", [False, pytest.param(True, marks=pytest.mark.slow)], ids=["once", "in every way"])
def test_each_code_of_the_literature_is_recognised_after_a_symmetry(code, every):
    ways = list(itertools.product(TURNS, [tuple, literature.reflect]))
    for before, after in ways if every else [ways[1 + TYPED.index(code)]]:
        found = ps.compare(lambda p: after(code(before(tuple(p)))), up_to=6)  # noqa: B023
        words = oracle.permutations(6)[::31]
        assert list(map(ps.parse(found.disguise), words)) == [after(code(before(p))) for p in words]
        assert found.known_as


def test_a_new_code_is_told_how_many_were_tried():
    assert f"none: {len(ps.codes) - 1} known codes were tried" in str(ps.compare(Swapped(), up_to=5))
    ps.codes.register(lambda p: Swapped().encode(p)[:4] + oracle.denert(p)[4:], name="other")
    found = ps.compare(ps.codes.register(Swapped()), lambda p: oracle.b(p), up_to=5)
    assert (found.codes_tried, found.known_as) == (len(ps.codes) - 2, ())  # neither itself nor lehmer_B
    assert "known codes and <lambda> were tried" in str(found)


def test_the_second_code_is_tried_though_it_is_not_registered():
    found = ps.compare(lambda p: literature.reflect(Swapped().encode(p[::-1])), Swapped(), up_to=6)
    assert found.disguise == found.relation == "reflect @ swapped @ reverse"
    found = ps.compare(literature.ic, literature.saillance, up_to=5)
    assert (found.disguise, found.relation) == ("inversion_table @ reverse_complement", None)
    found = ps.compare("lehmer", literature.ic, up_to=5)
    assert (found.disguise, found.relation) == ("lehmer", "ic @ antidiagonal")


def test_a_second_code_is_not_taken_for_the_known_one_whose_name_it_has():
    def lehmer(p):
        return oracle.lehmer(p) if len(p) < 6 else oracle.b(p)

    found = ps.compare(oracle.lehmer, lehmer, up_to=6)
    assert (found.disguise, found.relation) == ("lehmer", None)
    found = ps.compare(lambda p: lehmer(p), lehmer, up_to=6)
    assert (found.relation, found.known_as) == ("lehmer", ())


def test_what_a_code_carries_is_found_through_symmetries_and_letters():
    assert ps.compare(literature.vajnovszki_gamma).carries == {("stat @ reverse_complement", "total")}
    found = ps.compare(oracle.major)
    assert found.carries == {("letters(Rlmin)", "Posz"), ("maj", "total"), ("des", "staircase")}
    assert found.gained == {("rlmin", "posz"), ("maj", "total"), ("des", "staircase")}
    assert "letters(Rlmin) -> Posz" in str(found)
    assert ("Ides @ reverse", "Row") in ps.compare("b @ reverse", up_to=6).carries


@pytest.mark.parametrize("n", [6, pytest.param(9, marks=pytest.mark.slow)])
def test_a_source_that_fails_late_gives_way_to_the_next_or_to_its_size(n):
    def lehmer_but_late(pi):
        t = [sum(y > x for y in pi[:i]) for i, x in enumerate(pi)]
        return t[:1] + [(t[i - 1] - t[i]) % (i + 1) for i in range(1, len(t))] if len(pi) == n else t

    stat = ps.parse("stat @ reverse_complement")
    ps.statistic(name="mixed")(lambda pi: stat(pi) if len(pi) == n else ps.stats.inv(pi))
    assert ps.compare(lehmer_but_late, up_to=n).carries == {("mixed", "total")}
    found = ps.compare(lambda pi: ps.codes.lehmer(pi.reverse().complement() if len(pi) == n else pi), up_to=n)
    assert {("des", "asc"), ("inv", "total")} <= found.carries
    assert "Asc" not in {target for _, target in found.carries}


def test_a_set_that_leaves_the_positions_late_spoils_nothing():
    @ps.statistic()
    def Wild(pi):
        return {pi.index(x) + 1 for x in oracle.Posz(literature.mcmahon(pi))} if len(pi) < 6 else {99}

    assert ("letters(Wild)", "Posz") in ps.compare(literature.mcmahon, up_to=5).carries
    assert ps.compare(literature.mcmahon, up_to=6).carries == {("maj", "total")}


def test_a_known_code_is_recognised_though_the_user_has_taken_its_name():
    mine = ps.codes.register(literature.v_code)
    for code in (mine, literature.v_code):
        found = ps.compare(code, up_to=5)
        assert (found.disguise, found.known_as) == ('"built-in v_code"', ("Foata's V-code",))
    assert "saillance" in ps.compare(literature.saillance, up_to=5).known_as[0]


def test_an_unconfirmed_attribution_says_so():
    assert ["unconfirmed" in str(ps.compare(code, up_to=5)) for code in ("v_code @ reverse", "trotter")] == [
        True,
        False,
    ]


def test_rawlings_code_carries_rmaj_at_its_own_r():
    assert ("rmaj(3)", "total") in ps.compare(lambda p: literature.rawlings(p, 3), up_to=6).carries

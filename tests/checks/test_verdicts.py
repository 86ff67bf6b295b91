import pickle
from collections import Counter

import pytest
from hypothesis import given, strategies as st

import permstat as ps
from tests import oracle
from tests.strategies import FIVE, PARTNERS

P, S = ps.Permutations(), ps.SubexcedantSequences()
ON_PERMUTATIONS = st.lists(st.sampled_from(["Des", "Asc", "Ides", "Lrmax", "Lrmin", "Rlmax"]), min_size=2, max_size=2)
ON_SEQUENCES = st.lists(st.sampled_from(["Asc", "Row", "Posz", "Max", "Rlmin"]), min_size=2, max_size=2)


def plainly(names, word):
    return tuple(getattr(oracle, name)(word) for name in names)


def test_verdicts_are_sentences():
    verdict = ps.equidistributed("Des, Ides", P, "Asc, Row", S, up_to=9)
    assert (bool(verdict), verdict.up_to, verdict.counterexample) == (True, 9, None)
    assert (
        str(verdict)
        == "(Des, Ides) on permutations and (Asc, Row) on subexcedant sequences are equidistributed for n <= 9."
    )
    verdict = ps.transports("lehmer", "Ides", "Row", up_to=8)
    assert str(verdict) == "lehmer does not transport Ides to Row: at 2143, Ides = {2, 4}, but Row(0101) = {4}."
    assert (bool(verdict), verdict.counterexample.n, verdict.counterexample.word) == (False, 4, (2, 1, 4, 3))
    assert pickle.loads(pickle.dumps(verdict)) == verdict


@given(st.sampled_from(["b", "lehmer"]), ON_PERMUTATIONS, ON_SEQUENCES)
def test_a_counterexample_is_the_first_word_at_the_smallest_size(code, sources, targets):
    words = (p for n in range(1, 6) for p in oracle.permutations(n))
    first = next((p for p in words if plainly(sources, p) != plainly(targets, getattr(oracle, code)(p))), None)
    found = ps.transports(code, sources, targets, up_to=5).counterexample
    assert (found and found.word) == first


@given(ON_PERMUTATIONS, ON_SEQUENCES)
def test_an_unequal_value_is_the_first_at_the_smallest_size(sources, targets):
    expected = None
    for n in range(5, 0, -1):
        left = Counter(plainly(sources, p) for p in oracle.permutations(n))
        right = Counter(plainly(targets, s) for s in oracle.sequences(n))
        if left != right:
            value = min((v for v in left | right if left[v] != right[v]), key=lambda v: list(map(sorted, v)))
            expected = n, value, left[value], right[value]
    found = ps.equidistributed(sources, P, targets, S, up_to=5).counterexample
    assert (found and (found.n, found.value, found.left, found.right)) == expected


def test_a_family_of_one_size_is_checked_at_that_size_alone():
    assert str(ps.equidistributed("des", P.of_size(2), "des * des", P)).endswith("for n = 2.")
    assert ps.equidistributed("des", P.of_size(0), "asc", S)
    assert not ps.equidistributed("des", "perm(1)", "des", P)


def test_on_restricts_a_transport():
    verdict = ps.transports("lehmer", "Ides", "Row", on=ps.Permutations(avoiding=["21"]))
    assert str(verdict) == "lehmer transports Ides to Row on permutations avoiding 21 for n <= 8."


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda: ps.equidistributed("des, ides", P, "asc", S), "differ in length"),
        (lambda: ps.equidistributed("Des", P, "asc", S), "Des is a set and asc is an integer"),
        (lambda: ps.equidistributed("Row", P, "Row", S), "Row is defined on subexcedant sequences"),
        (lambda: ps.equidistributed("des", P, "asc", S, up_to=0), "at least 1"),
        (lambda: ps.equidistributed("des", P.of_size(3), "asc", S.of_size(4)), "different sizes"),
        (lambda: ps.equidistributed("des", P.of_size(3), "asc", S, up_to=8), "only the size 3"),
        (lambda: ps.equidistributed("sub: asc", P, "asc", S), "but also on permutations"),
        (lambda: ps.transports("b", "Row", "Row"), "Row is defined on subexcedant sequences"),
        (lambda: ps.transports("b", "Ides", "Ides"), "Ides is defined on permutations"),
        (lambda: ps.transports("b", "Des", "Asc", on=S), "b is defined on permutations"),
        (lambda: ps.transports("Des", "Des", "Asc"), "expected a map"),
        (lambda: ps.distribution("b", P.of_size(2)), "is a map"),
        (lambda: ps.distribution("des", P), "give n"),
        (lambda: ps.distribution("des", 5), "expected a family"),
        (lambda: ps.bijective("b", to=P), "maps into subexcedant"),
        (lambda: ps.bijective("b", up_to=14), "stops at n = 13"),
    ],
)
def test_a_bad_question_is_refused_with_its_cause(ask, cause):
    with pytest.raises(ps.InputError, match=cause):
        ask()


def test_b_does_not_map_the_separable_permutations_onto_a_class():
    separable = oracle.avoiders(oracle.permutations(4), [(2, 4, 1, 3), (3, 1, 4, 2)])
    first = next(p for p in separable if oracle.occurrences(oracle.b(p), (0, 2, 1)))
    found = ps.bijective("b", on="perm(2413, 3142)", to="sub(021)").counterexample
    assert (found.n, found.word, found.image) == (4, first, oracle.b(first))


def test_a_map_can_fail_to_be_onto_or_one_to_one_on_a_class():
    missed = ps.bijective("lehmer", on="perm(231)").counterexample
    assert (missed.word, missed.image) == (None, oracle.lehmer((2, 3, 1)))
    twice = ps.bijective(lambda pi: [0] * len(pi), on="perm(231)").counterexample
    assert (twice.other, twice.word, twice.image) == ((1, 2), (2, 1), (0, 0))


def test_a_false_theorem_is_refuted_at_its_smallest_failure():
    statements = ps.Transport("lehmer", FIVE, PARTNERS), ps.Always(lambda pi: pi[0] < 3, P, "It starts low")
    theorem = ps.theorems.register(ps.Theorem("wrong", statements))
    assert theorem.check(up_to=2)
    assert ps.theorems["wrong"].check(up_to=6).counterexample.word == (3, 1, 2)


class Matchings(ps.Permutations):
    def admits(self, pi):
        return all(pi(pi(i)) == i != pi(i) for i in range(1, len(pi) + 1))


@pytest.mark.parametrize(
    ("ask", "caveat"),
    [
        (lambda **o: ps.equidistributed("asc", "sub(0)", "posz", "sub(0)", **o), "For n <= 8, the family of"),
        (lambda **o: ps.transports("b", "des", "asc", on="perm(123, 321)", **o), "For 5 <= n <= 8, the family of"),
        (lambda **o: ps.bijective("b", "perm(1)", "sub(0)", up_to=3, **o), "For n <= 3, the families of"),
        (lambda **o: ps.transports("b", "des", "asc", 5, on=Matchings, **o), "For n = 1, 3, 5, the family of"),
        (lambda **o: ps.Theorem("t", (ps.Always("0", "perm(1)", "so"),)).check(2, **o), "For n <= 2, the family"),
        (lambda **o: ps.equidistributed("des", "perm", "des", Matchings, **o), "For n = 1, the family of Matchings"),
    ],
)
def test_a_verdict_on_an_empty_family_says_so(tmp_path, ask, caveat):
    verdict = ask(checkpoint=tmp_path / "saved")
    assert caveat in str(verdict)
    assert str(verdict).endswith("empty, so it holds vacuously there." if verdict else "is empty.")
    assert ask(checkpoint=tmp_path / "saved") == verdict


def test_a_verdict_whose_largest_size_has_words_needs_no_caveat():
    assert "empty" not in str(ps.transports("b", "des", "asc", 4, on=Matchings))


def test_a_stray_image_that_does_not_come_again_is_an_error_and_no_verdict():
    first_time = iter([(2, 1)])
    fickle = ps.word_map(register=False)(lambda pi: next(first_time, pi))
    rising = ps.Permutations(2, avoiding="21")
    with pytest.raises(ps.FastFormError, match="the sweep found a word that <lambda> sends to 21"):
        ps.bijective(fickle, rising, rising)

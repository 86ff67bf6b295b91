"""Codes between any two kinds of word: the checks and the searches."""

import itertools
import math

import pytest

import permstat as ps
from tests import kinds, oracle
from tests.kinds import Areas, Dyck, Parking, Pruefer

EVEN = "sub[2*i]"


@pytest.fixture
def heights():
    @ps.word_map(on=Dyck, to=Areas)
    def heights(w):
        return [sum(w[:i]) for i, x in enumerate(w) if x == 1]

    return heights


def test_a_code_may_change_the_length(heights):
    assert ps.bijective("heights", up_to=6).holds
    assert ps.transports("heights", "n - des", "asc", up_to=6).holds
    assert ps.transports("~heights", "asc", "n - des", up_to=5).holds
    found = ps.transports("heights", "des", "asc + 1").counterexample
    assert (found.n, found.word, found.image) == (2, [1, -1, 1, -1], [0, 0])


def test_pollak_s_code_is_a_bijection_though_a_word_loses_a_letter():
    def pollak(w):
        return [(y - x) % (len(w) + 1) for x, y in itertools.pairwise(w)]

    assert ps.bijective(pollak, on=Parking, to=Pruefer, up_to=5).holds
    assert ps.transports(pollak, "Plat", "Posz", 5, on=Parking, to=Pruefer).holds
    assert ps.transports(pollak, "total", "total", 5, on=Parking, to=Pruefer).counterexample.image == []
    with pytest.raises(ps.InputError, match="needs the length 0"):
        ps.bijective(lambda w: w, on=Parking, to=Pruefer)


@pytest.mark.parametrize(
    ("function", "on", "to", "fault"),
    [
        (lambda w: [0] * (len(w) - 1), Parking, Pruefer, "it sends both 11 and 12 to 0"),
        (lambda w: [x + 1 for x in w], Areas, Parking, "it sends no word to 21"),
        (lambda p: [x for x in p for _ in "ab"], "perm", "stirling", "it sends no word to 1221"),
        (lambda w: [abs(x) for x in w], "signed", "perm", "it sends both -1 and 1 to 1"),
        (lambda p: list(p), "perm", "signed", "it sends no word to -1"),
        (lambda w: [2] * len(w), "signed", EVEN, "it sends -1 to 2, which is not among"),
        ("foata", "stirling", "stirling", "it sends 1221 to 2121, which is not among"),
    ],
)
def test_what_is_no_bijection_is_refuted(function, on, to, fault):
    assert fault in str(ps.bijective(function, on=on, to=to, up_to=4))


def test_identity_shows_that_two_kinds_share_some_words():
    assert ps.bijective("identity", "cayley(11)", "perm", up_to=4).holds
    assert ps.bijective("identity", "perm", "signed where neg == 0", up_to=4).holds
    assert "it sends 11 to 11, which is not among" in str(ps.bijective("identity", "cayley", "perm", up_to=4))


def test_the_searches_find_a_user_s_code(heights):
    assert ps.explain("Dyck: valley", "Areas: plat", 5).bijection.name == "heights"
    assert list(ps.find_codes("valley", "plat", 5, on=Dyck, to=Areas)) == ["heights"]
    assert not ps.find_codes("valley", "total", 5, on=Dyck, to=Areas)
    assert list(ps.partners("valley", Dyck, Areas, up_to=6)) == [("plat",)]
    assert "plat @ heights" in ps.identify("valley", on=Dyck).equal
    assert ps.transport_graph(5, families=[Dyck, Areas]).has_edge("Dyck:valley", "Areas:plat", "heights")


def test_compare_knows_a_disguise_and_states_the_sizes_that_it_has_checked():
    found = ps.compare(lambda w: [2 * i + 1 - x for i, x in enumerate(ps.codes.lehmer_B(w))], "lehmer_B", 4)
    assert (found.bijective.holds, found.disguise) == (True, "reflect @ lehmer_B")
    assert set(found.lost) == {("Des_B", "Asc_s"), ("inv_B", "total")}
    by_default = ps.compare("lehmer_B")
    assert by_default.bijective.sizes == range(1, 7) and "n <= 7" not in str(by_default)


def test_compare_does_not_take_one_to_one_for_onto():
    assert "sends no word to -1" in str(ps.compare(lambda p: list(p), on="perm", to="signed", up_to=3).bijective)


def test_the_bijections_that_transport_are_counted():
    fibres = kinds.tally(lambda w: oracle.inv(w) - sum(x for x in w if x < 0), kinds.signed(3))
    assert ps.count_codes("inv_B", "total", 3, to=EVEN) == math.prod(map(math.factorial, fibres.values()))
    assert ps.count_codes("fdes", "asc_s", 3, to=EVEN) == 0


def test_the_built_in_kinds_are_searched():
    assert ps.explain("signed: des_B", f"{EVEN}: asc_s", 4).bijection.name == "lehmer_B"
    assert ps.explain("words[11223]: maj", "words[11223]: inv").bijection.name == "foata"
    assert ("exc", "den") in ps.partners("des, maj", "cayley", "cayley", up_to=5)
    assert ps.identify(lambda w: oracle.inv(w) - sum(x for x in w if x < 0), 4, on="signed").equal[0] == "inv_B"


def test_the_default_graph_stays_on_the_paper_s_two_families(heights):
    graph = ps.transport_graph(4)
    assert {node.partition(":")[0] for node in graph} == {"perm", "sub", "code"}
    assert not {"lehmer_B", "heights"} & {key for *_, key in graph.edges(keys=True)}


def test_formulas_are_checked_and_guessed():
    rows = ps.distributions("des_B", "signed", up_to=7)
    assert ps.satisfies(rows, recurrence="(2k + 1) A(n - 1, k) + (2n - 2k + 1) A(n - 1, k - 1)").holds
    assert not ps.satisfies(rows, recurrence="(2k + 1) A(n - 1, k) + (2n - 2k) A(n - 1, k - 1)").holds
    assert ps.guess(ps.counts(Areas, up_to=10))[0].term(20) == math.comb(40, 20) // 21

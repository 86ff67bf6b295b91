import pytest

import permstat as ps
from tests import oracle
from tests.strategies import FIVE, PARTNERS


@pytest.mark.parametrize("late", [sorted, lambda p: [0] * len(p)], ids=["collides", "strays"])
@pytest.mark.slow
def test_a_registered_map_that_goes_wrong_late_spoils_no_search(late):
    ps.word_map(name="faulty")(lambda p: late(p) if p[0] == 6 else p)
    assert ps.compare(oracle.lehmer, up_to=6).disguise == "lehmer"
    assert list(ps.find_codes(FIVE, PARTNERS, 6)) == ["b"]
    assert list(ps.find_codes(FIVE, f"perm: {FIVE}", 6)) == ["identity"]
    assert ps.transport_graph(6).graph["not_bijective"] == "faulty"
    assert ps.identify("sor", up_to=7)[0] == "sor"
    assert ps.extend("des", "perm: des", 6).carried_by["Des", "Des"] == ("identity",)


def test_an_answer_names_its_families():
    for answer in (ps.forced("maj", "inv", 4), ps.find_codes("maj", "inv")):
        assert "maj on permutations to inv on subexcedant sequences" in str(answer)


@pytest.mark.parametrize(
    "ask",
    [
        lambda: ps.identify("des", up_to=10),
        lambda: ps.identify({tuple(range(1, 13)): 0}),
        lambda: ps.partners("des", "perm", "sub", up_to=10),
        lambda: ps.partners("n - n, n - n, n - n, n - n", "perm", "sub", up_to=1),
        lambda: ps.extend("des", "asc", up_to=10),
        lambda: ps.find_codes("des", "asc", length=5),
        lambda: ps.forced("des", "asc", 10),
        lambda: ps.count_codes("des", "asc", 10),
    ],
)
def test_a_search_past_its_limit_is_refused(ask):
    with pytest.raises(ps.LimitError):
        ask()


@pytest.mark.parametrize(
    "search",
    [
        lambda on: ps.partners("des", on, on, up_to=5),
        lambda on: ps.extend(f"{on}: des", f"{on}: des", up_to=5),
        lambda on: ps.find_codes(f"{on}: des", f"{on}: des", up_to=5, length=1),
    ],
)
def test_a_search_on_an_empty_family_says_so(search):
    assert "avoiding 123, 321 is empty at n = 5" in str(search("perm(123, 321)"))
    assert "empty" not in str(search("perm(123)"))

import pytest

import permstat as ps
from tests import oracle


def hidden(text):
    """The expression as a bare function, which gives nothing away."""
    expression = ps.parse(text)
    return ps.statistic(on=expression.families, register=False)(lambda word: expression(word))


@pytest.mark.parametrize(
    "text",
    [
        "Des @ inverse",
        "Row @ major @ reverse",
        "shift(Ides, -1)",
        "interval(1, n) - Lrmax",
        "interval(1, n - 1) - Wexc",
        "interval(2, n - 1) - Peak",
        "interval(2, n + 1) - shift(Fix, 1)",
        "shift(Des, -3)",
        "letters(Rlmin)",
        "Des @ ~sorting",
        "n - 1 - cyc",
        "3 * den + 40",
        "n * (n - 1) // 2 - sor",
        "2 * des - fix",
        "maj + exc @ foata",
        "sum(Exc)",
        "n + 2",
    ],
)
@pytest.mark.slow
def test_a_planted_statistic_is_identified(text):
    found = ps.identify(hidden(text), up_to=6, limit=30)
    expected, family = ps.parse(text), hidden(text).families[0]
    words = list((ps.Permutations() if type(family) is ps.Family else family).of_size(6))[::37]
    assert text in found.equal[:6]
    for answer in found.equal:
        assert list(map(ps.parse(answer), words)) == list(map(expected, words))


def test_equal_expressions_come_before_those_that_are_only_equidistributed():
    found = ps.identify(oracle.inv)
    assert (found[0], found.up_to, list(found)) == ("inv", 6, [*found.equal, *found.equidistributed])
    assert {"maj", "den", "sor"} <= set(found.equidistributed)
    assert "total" in found.elsewhere
    assert "2 * exc" in ps.identify("2 * des").equidistributed


@pytest.mark.slow
def test_noise_and_accidents_of_small_sizes_are_not_identified():
    assert not ps.identify(lambda pi: hash(tuple(pi)) % 5)
    assert not ps.identify(lambda pi: {10**20 * pi[0]})

    def almost(pi):
        return oracle.inv(pi) + (pi == (3, 1, 4, 2, 7, 6, 5))

    assert "inv" in ps.identify(almost, up_to=6)
    assert not ps.identify(almost, up_to=7)


def test_a_table_is_identified_on_its_own_words():
    table = {"".join(map(str, p)): sum(oracle.Des(p)) for n in (4, 5) for p in oracle.permutations(n)[::3]}
    long = (3, 12, 1, 2, 9, 4, 5, 11, 6, 7, 10, 8)
    found = ps.identify(table | {long: sum(oracle.Des(long))})
    assert (found[0], found.words, found.equidistributed) == ("maj", 49, ())
    assert "maj" not in ps.identify(table | {long: 0})
    assert ps.identify({s: oracle.Row(s) for s in oracle.sequences(5)})[0] == "Row"


@pytest.mark.filterwarnings("error")
def test_the_search_gives_no_notice_about_its_own_candidates():
    assert ps.identify({p: p[0] for p in oracle.permutations(4)})[0] == "first"

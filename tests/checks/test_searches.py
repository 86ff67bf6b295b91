import itertools
import math
from collections import Counter

import pytest

import permstat as ps
from permstat.algebra.entry import covers
from tests import oracle
from tests.strategies import FIVE, PARTNERS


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


def test_partners_are_exactly_the_tuples_with_the_distribution():
    assert list(ps.partners(FIVE, ps.Permutations(), ps.SubexcedantSequences())) == [tuple(PARTNERS.split(", "))]
    names = [name for name, each in ps.stats.items() if covers(each, ps.SubexcedantSequences()) and not each.set_valued]
    wanted = [Counter((len(oracle.Des(p)), len(oracle.Lrmax(p))) for p in oracle.permutations(n)) for n in range(1, 5)]
    values = {name: [[ps.stats[name](s) for s in oracle.sequences(n)] for n in range(1, 5)] for name in names}
    pairs = itertools.product(names, repeat=2)
    expected = [(x, y) for x, y in pairs if [Counter(zip(*both)) for both in zip(values[x], values[y])] == wanted]
    assert list(ps.partners("des, lrmax", "perm", "sub", up_to=4)) == expected != []
    assert not ps.partners("des, fix", "perm", "sub")


def test_partners_are_confirmed_at_the_full_size_and_work_on_classes():
    ps.statistic(on=ps.SubexcedantSequences, name="nearly")(lambda s: len(oracle.Asc(s)) * (len(s) < 7))
    assert ("nearly",) in ps.partners("des", "perm", "sub", up_to=6)
    assert ("nearly",) not in ps.partners("des", "perm", "sub", up_to=7)
    assert ("asc",) in ps.partners("des", "perm(2413, 3142)", "sub(021)")


def test_extend_finds_a_planted_pair_and_says_who_carries_it():
    assert not ps.extend(FIVE, PARTNERS)
    ps.stats.register(ps.parse("inv @ ~b").named("planted"))
    found = ps.extend(FIVE, PARTNERS)
    assert ("inv", "planted") in found
    assert found.carried_by["inv", "planted"] == ("b",)
    assert ("des", "asc") in found.implied
    with pytest.raises(ps.InputError, match="not equidistributed"):
        ps.extend("des, maj", "asc, total")


def test_only_bijections_between_the_two_families_carry_a_pair():
    assert ps.extend("perm(2413, 4213): Des", "sub(021): Asc", 6).carried_by["Ides", "Row"] == ("b",)
    ps.word_map(name="squash")(lambda p: (1, 3, 2) if p == (2, 3, 1) else p)
    assert ps.extend("des", "perm: des", 4).carried_by["Des", "Des"] == ("identity",)


@pytest.mark.parametrize("late", [sorted, lambda p: [0] * len(p)], ids=["collides", "strays"])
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


def test_find_codes_gives_the_shortest_first_and_no_duplicates():
    assert list(ps.find_codes(FIVE, PARTNERS)) == ["b"]
    assert ps.find_codes("inv, letters(Rlmin), Lrmax", "perm: sor, Cyc, Lrmax")[0] == "~sorting @ inversion_table"
    assert not ps.find_codes("des, maj", "asc, total")
    found = list(map(ps.parse, ps.find_codes("des", "asc", up_to=5, length=2)))
    tables = [tuple(map(code, oracle.permutations(5))) for code in found]
    assert len(set(tables)) == len(tables) > 2
    assert [code.name.count("@") for code in found] == sorted(code.name.count("@") for code in found)
    assert all(ps.transports(code, "des", "asc", up_to=5) for code in found)


def test_find_codes_wants_a_bijection_onto_the_target():
    ps.word_map(name="sort")(sorted)
    assert "lehmer @ sort" not in ps.find_codes("n", "sub: n", up_to=4, length=2)
    assert ps.find_codes("perm(2413, 4213): Ides", "sub(021): Row")[0] == "b"


@pytest.mark.parametrize(("sources", "targets"), [("Des", "Asc"), ("Lrmax, Lrmin", "Max, Posz"), ("Des", "Row")])
def test_counting_codes_agrees_with_trying_every_bijection(sources, targets):
    left, right = list(map(ps.parse(sources), oracle.permutations(3))), ps.parse(targets)
    good = [images for images in itertools.permutations(oracle.sequences(3)) if list(map(right, images)) == left]
    found = ps.forced(sources, targets, 3)
    assert ps.count_codes(sources, targets, 3) == found.count == len(good)
    options = {p: {images[k] for images in good} for k, p in enumerate(oracle.permutations(3))}
    assert found.images == {p: min(images) for p, images in options.items() if len(images) == 1}
    assert all(options[word] == set(choice.images) for choice in found.choices for word in choice.words)
    assert bool(found) == (found.obstacle is None) == bool(good)


def test_theorem_2_forces_b_to_three_and_leaves_one_choice_at_four():
    assert [ps.count_codes(FIVE, PARTNERS, n) for n in range(5)] == [1, 1, 1, 1, 2]
    assert all(oracle.b(word) == image for word, image in ps.forced(FIVE, PARTNERS, 6).images.items())
    assert ps.count_codes("n", "n", 7) == math.factorial(5040)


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


def test_a_planted_equidistribution_is_classed_and_unexplained():
    assert not ps.unexplained(6)

    @ps.statistic()
    def shuffled(pi):
        return len(oracle.Des(pi.parent().unrank((pi.rank() + 1) % len(pi.parent()))))

    assert {"perm:des", "sub:row", "perm:shuffled"} <= set(
        next(c for c in ps.equidistribution_classes(6) if "perm:exc" in c)
    )
    assert list(ps.unexplained(6)) == [("perm:des", "perm:shuffled")]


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

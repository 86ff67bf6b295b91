"""Each of the catalogue's steppers, in each direction that it has, against the plain definition."""

import random
from collections import Counter

import pytest

import permstat as ps
from permstat.families.narrowing import widest
from permstat.transfer import following
from permstat.transfer.design import Design
from tests import oracle
from tests.walking import budget, possible, walked

ON_BOTH = "Des Asc Lrmax Lrmin Rlmax Rlmin Peak Valley Ddes Dasc inv maj comaj"
COVERED = {
    "perm": f"{ON_BOTH} Ides Exc Wexc Drop Fix imaj noninv mad",
    "sub": f"{ON_BOTH} Row Posz Plat dist rep",
}
CASES = [
    (key, name) for key, names in COVERED.items() for name in dict.fromkeys([*names.split(), *names.lower().split()])
]
WORDS = {"perm": oracle.permutations, "sub": oracle.sequences}


def random_words(key, n):
    source = random.Random(n)
    return [
        source.sample(range(1, n + 1), n) if key == "perm" else [source.randrange(i) for i in range(1, n + 1)]
        for _ in range(25)
    ]


@pytest.mark.parametrize(("key", "name"), CASES)
@pytest.mark.slow
def test_a_statistic_s_steppers_give_its_value_on_short_words_and_long(key, name):
    statistic = ps.stats[name]
    for n in (1, 2, 5, 23):
        family, words = ps.families[key].of_size(n), list(WORDS[key](n)) if n < 6 else random_words(key, n)
        for direction in possible([statistic], family):
            found = following.followed(Design([statistic], family, direction), words, budget())
            assert found == [(statistic(family(word)),) for word in words], direction


@pytest.mark.parametrize(
    "name", ["identity", "inverse", "reverse", "complement", "rotate_left", "~rotate_left", "antidiagonal"]
)
def test_the_symmetries_combine_with_steppers_in_every_direction(name):
    side = ps.parse(f"Des @ {name}, Ides, Peak @ {name}, letters(Rlmin) @ {name}, exc @ {name}, inv")
    family, words = ps.Permutations(9), random_words("perm", 9)
    directions = possible(list(side), family)
    assert len(directions) == 4
    for direction in directions:
        assert following.followed(Design(list(side), family, direction), words, budget()) == list(map(side, words))


def test_reflection_combines_with_the_steppers_of_sequences():
    side = ps.parse("Asc @ reflect, asc, dist @ reflect, pattern(010) @ reflect, rlmin @ reflect, posz @ reflect")
    family, words = ps.SubexcedantSequences(11), random_words("sub", 11)
    directions = possible(list(side), family)
    assert len(directions) == 2
    for direction in directions:
        assert following.followed(Design(list(side), family, direction), words, budget()) == list(map(side, words))


@pytest.mark.parametrize("name", ["derangements", "fishburn", "ascent", "weak_ascent", "restricted_growth"])
def test_a_family_s_steppers_admit_its_members_and_no_others(name):
    statistics = [ps.stats.des]
    for n in range(1, 7):
        family = ps.families[name].of_size(n)
        for direction in possible(statistics, family):
            assert walked(statistics, family, direction) == Counter((len(oracle.Des(word)),) for word in family)
    for direction in possible(statistics, family := family.of_size(24)):
        words = following.sample(design := Design(statistics, family, direction), budget())
        words += [[*word[:-2], *word[-2:][::-1]] for word in words if max(word[-2:]) < 23] + random_words(
            widest(family).key, 24
        )
        found = following.followed(design, words, budget())
        assert found == [(len(oracle.Des(word)),) if word in family else None for word in words]
        assert any(found) and not all(found)

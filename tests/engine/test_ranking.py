"""Ranks and random members, from a family's automaton."""

import math
import random

import pytest

import permstat as ps
from permstat.engine.ranking import ranking

pytestmark = pytest.mark.bytecode


@pytest.mark.parametrize(
    "text",
    ["derangements", "perm(1324)", "perm where inv % 3 == 1 and des < 3", "ascent", "perm where inv >= 0", "perm(1)"],
)
def test_an_automaton_ranks_as_the_listing_does(text, monkeypatch):
    family = ps.families.parse(text).of_size(6)
    monkeypatch.setattr("permstat.engine.ranking.start_of_states", lambda *_: -1)
    monkeypatch.setattr("permstat.engine.ranking.MAX_WORDS", -1)
    counted, words = ranking(family), list(map(tuple, family))
    assert type(counted).__name__ == "_Counted"
    assert [counted.unrank(k) for k in range(counted.count())] == list(counted) == words
    assert list(map(counted.rank, words)) == list(range(len(words)))


def test_a_derangement_of_16_can_be_drawn_and_ranked():
    family, size = ps.families.derangements.of_size(16), sum((-1) ** k * math.perm(16, 16 - k) for k in range(17))
    assert family[0] == [x + (1 if x % 2 else -1) for x in range(1, 17)]
    assert family.last() == family.unrank(size - 1) == list(range(16, 0, -1))
    drawn = family.random_element(seed=7)
    assert family.rank(drawn) == random.Random(7).randrange(size)
    assert family.rank([3, 1, 2, *(x + (1 if x % 2 == 0 else -1) for x in range(4, 14)), 15, 16, 14]) == size // 15

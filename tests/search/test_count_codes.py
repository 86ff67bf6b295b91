import itertools
import math

import pytest

import permstat as ps
from tests import oracle
from tests.strategies import FIVE, PARTNERS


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

"""Machine code, workers and checkpoints on other kinds of word."""

import pytest

import permstat as ps
from tests import kinds
from tests.kinds import SAMPLES, Dyck, Over, Parking


def weighted(w):
    return sum(i * x for i, x in enumerate(w)) + w.size()


@pytest.mark.bytecode
@pytest.mark.parametrize("name", ["signed", "sub[2*i]", "words[112223]", "stirling", "parking", "dyck"])
def test_a_plain_statistic_is_compiled(name):
    family, words = SAMPLES[name]
    expected = kinds.tally(lambda w: sum(i * x for i, x in enumerate(w)) + family.n, words)
    assert ps.distribution(weighted, family, method="compiled") == expected


@pytest.mark.parametrize("name", ["sub[3, 1, 130, 2]", "near the ends of a byte", "large letters"])
def test_large_letters_are_never_wrapped(name):
    family, words = SAMPLES[name]
    expected = kinds.tally(lambda w: (sum(w) ** 2, w[0] - w[-1]), words)
    assert ps.distribution("total * total, first - last", family) == expected


@pytest.mark.bytecode
def test_an_image_with_large_letters_is_never_wrapped():
    small, large = Over((0, 1, 2)), Over((0, 100, 200))
    assert ps.transports(lambda w: [100 * x for x in w], "100 * total", "total", 7, on=small, to=large).holds
    with pytest.raises(ps.InputError, match="256"):
        ps.transports(lambda w: [x + 256 for x in w], "des", "des", on=Over((0, 1, 2), 9), to=small, method="compiled")


@pytest.mark.slow
def test_workers_count_a_user_s_kind():
    found = ps.distribution("first", Parking(7), jobs=2, method="compiled")
    assert (found.total(), found[1], found[7]) == (8**6, 2 * 8**5, 7**5)


def test_a_checkpoint_resumes_and_tells_kinds_apart(tmp_path):
    def ask(family, name):
        return ps.distribution("des", family, checkpoint=tmp_path / name)

    assert ask(Dyck(3), "dyck") == ask(Dyck(3), "dyck") == {1: 1, 2: 3, 3: 1}
    for k, (one, other) in enumerate(
        [
            (Over((1, 2), 3), Over((1, 3), 3)),
            (ps.MultisetPermutations("112"), ps.MultisetPermutations("122")),
            [ps.InversionSequences(10, bounds=lambda i, last=last: last if i == 10 else 2) for last in (3, 4)],
        ]
    ):
        ask(one, str(k))
        with pytest.raises(ps.CheckpointError):
            ask(other, str(k))

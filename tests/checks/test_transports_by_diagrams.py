"""`transports` and `compare`, where they decide by diagrams and sweep nothing."""

import pytest

import permstat as ps
from permstat.language.resolving import as_map
from permstat.transfer.derived.injectivity import is_shown_one_to_one
from tests import corpus
from tests.walking import budget

pytestmark = pytest.mark.bytecode
P = ps.Permutations


@pytest.mark.parametrize(
    ("code", "sources", "targets", "on"),
    [
        (corpus.larger_on_the_left, "Des, inv", "Asc, total", "perm"),
        (corpus.larger_on_the_left, "Des, Ides", "Asc, Row", "perm"),
        ("mcmahon", "maj + (n > 4 and last == 2 and inv > 5)", "total", "perm"),
        ("inversion_table", "inv + (n > 4 and first > 2)", "total", "perm(321) where des > 1"),
        ("reverse", "Des", "Asc", "derangements"),
        ("reflect", "Posz, total * (n > 4)", "Max, 2 * total * (n > 4)", "sub"),
        ("b", "Des, Ides, Lrmax, Lrmin, Rlmax", "Asc, Row, Posz, Max, Rlmin", "perm"),
        ("b", "Des, Ides, Lrmax, Lrmin, Rlmax", "Asc, Row, Posz, Max, Rlmax", "perm"),
    ],
)
def test_diagrams_give_the_verdict_and_the_first_counterexample_of_a_sweep(code, sources, targets, on):
    derived, swept = (ps.transports(code, sources, targets, 5, on=on, method=each) for each in ("states", "python"))
    assert (derived.method, str(derived)) == ("states", str(swept))


def test_a_transport_that_fails_only_past_any_sweep():
    verdict = ps.transports("lehmer", "des + (first == 3 and last == 7)", "asc", on=P(15))
    assert verdict.counterexample.word == [3, 1, 2, 4, 5, 6, *range(8, 16), 7]


@pytest.mark.slow
def test_a_code_that_leaves_its_family_on_one_long_word_is_not_said_to_hold():
    def code(p):
        return [x + 99 * (len(p) > 14 and p[0] == 5) for x in corpus.larger_on_the_left(p)]

    with pytest.raises(ps.LimitError, match="outside its family"):
        ps.transports(code, "Des", "Asc", on=P(15))


@pytest.mark.slow
def test_compare_gives_the_report_of_a_sweep_by_diagrams(monkeypatch):
    def late(p):
        code = corpus.larger_on_the_left(p)
        return code if len(p) < 6 else [*code[:-1], (code[-1] + 1) % len(p)]

    swept = ps.compare(late, "mcmahon", 6, method="compiled")
    monkeypatch.setattr("permstat.search.screening.equations._FIRST", 6)
    monkeypatch.setattr("permstat.search.screening.equations._WORD", 1)
    derived = ps.compare(late, "mcmahon", 6)
    assert (derived.method, str(derived)) == ("states", str(swept))


@pytest.mark.parametrize(
    ("code", "is_shown"),
    [
        ("lehmer", True),
        ("inversion_table", True),
        ("mcmahon", True),
        (lambda p: [min(x, 4) for x in corpus.larger_on_the_left(p)], False),
        (lambda p: [x * (p[-1] != 2 or i == 5) for i, x in enumerate(corpus.larger_on_the_left(p))], False),
    ],
)
def test_diagrams_show_a_code_to_be_one_to_one_only_if_it_is(code, is_shown):
    assert is_shown_one_to_one(as_map(code), 6, budget()) == is_shown == bool(ps.bijective(code, up_to=6))

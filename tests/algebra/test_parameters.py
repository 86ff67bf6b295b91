import pickle
from collections import Counter

import cloudpickle
import numpy as np
import pytest

import permstat as ps
from tests import oracle


def big(pi, gap=1, shift=0):
    return shift + sum(pi[i] > pi[i + 1] + gap for i in range(len(pi) - 1))


class Turn(ps.Map):
    name = "turn"

    def apply(self, pi, k=1):
        return pi[k % len(pi) :] + pi[: k % len(pi)]

    def invert(self, pi):  # right only for k = 1
        return pi[-1:] + pi[:-1]


@pytest.mark.parametrize(
    ("text", "values"), [("big(2)", (2, 0)), ("big(shift=-3)", (1, -3)), ("big( 0, shift = 12 )", (0, 12))]
)
def test_an_argument_with_an_integer_default_is_a_parameter(text, values):
    ps.statistic()(big)
    assert ps.distribution(text, ps.Permutations(5)) == Counter(big(p, *values) for p in oracle.permutations(5))
    whole = ps.parse(f"2 * {text} @ inverse")
    assert ps.parse(whole.name) == whole


def test_no_other_default_is_a_parameter():
    weights = np.arange(9)
    ps.statistic(name="weighed")(lambda pi, w=weights, cast=int, k=np.int64(1): k * cast(w[pi(1)]))  # noqa: B008
    assert ps.parse("weighed(pi), weighed(2)")("312") == (3, 6)


def test_the_defaults_give_the_entry_itself():
    assert ps.parse("rmaj(2)") is ps.stats.rmaj
    assert ps.parse("rmaj(3)") == ps.parse("rmaj(r=3)(pi)") != ps.parse("rmaj(4)")


@pytest.mark.filterwarnings("error")
def test_a_value_is_never_taken_for_a_pattern():
    assert ps.parse("rmaj(21) + rmaj(132) + vincular(2-31)")("231") == 2 + 2 + 1


def test_a_parameter_is_also_a_keyword_in_python():
    mine = ps.statistic()(big)
    assert (mine("4123", gap=3), mine(shift=5)("4123"), ps.codes.rawlings(r=1)("231")) == (
        0,
        6,
        oracle.major((2, 3, 1)),
    )
    assert ps.distribution(lambda pi: mine(pi, gap=0), ps.Permutations(7)) == ps.distribution("des", ps.Permutations(7))
    with pytest.raises(ps.InputError, match="gap"):
        mine("4123", gap=1.5)
    with pytest.raises(TypeError, match="needs a word"):
        mine()


def test_a_parameter_s_name_in_place_of_its_value_gets_a_notice():
    with pytest.warns(UserWarning, match="r is read as the word"):
        ps.parse("rmaj(r)")


def test_a_registered_function_keeps_its_parameter():
    ps.codes.register(lambda pi, k=0: [(x + k) % i for i, x in enumerate(oracle.lehmer(pi), 1)], name="shifted")
    assert ps.parse("shifted(1)")("123") == [0, 1, 1]
    assert ps.parse("~shifted(1)")("011") == [1, 2, 3]


def test_a_predicate_may_have_a_parameter():
    ps.position_statistic(name="Fall")(lambda w, i, gap=1: i + gap <= len(w) and w(i) > w(i + gap))
    assert ps.parse("Fall(2)")("62587314") == {1, 4, 5}
    assert ps.distribution("len(Fall(3))", ps.Permutations(4)) == {0: 12, 1: 12}


@pytest.mark.bytecode
def test_the_fast_forms_steppers_and_inverse_of_the_default_are_left_behind():
    mine = ps.statistic()(big)
    mine.fast_form(lambda w: sum(w(i) > w(i + 1) + 1 for i in range(1, len(w))))
    ps.stepper(mine, start=0)(lambda before, x, i, n: (x, before > x + 1))
    assert ps.distribution("big(0)", ps.Permutations(4)) == {0: 1, 1: 11, 2: 11, 3: 1}
    assert ps.distribution("big(0)", ps.Permutations(4), method="states") == {0: 1, 1: 11, 2: 11, 3: 1}
    ps.maps.register(Turn)
    assert (ps.parse("turn(2)")("12345"), ps.parse("~turn(2)")("34512")) == ([3, 4, 5, 1, 2], [1, 2, 3, 4, 5])


def test_it_can_be_stored_and_sent():
    ps.statistic()(big)
    assert pickle.loads(cloudpickle.dumps(ps.parse("big(2) + rmaj(3)")))("4123") == 1 + 3


def test_a_checkpoint_tells_values_and_definitions_apart(tmp_path):
    def ask(text):
        return ps.distribution(text, ps.Permutations(5), checkpoint=tmp_path / "saved.json")

    ps.statistic()(big)
    assert ask("big(2)") == ask("big(gap=2)")
    with pytest.raises(ps.CheckpointError):
        ask("big(3)")
    ps.statistic(name="big")(lambda pi, gap=1, shift=0: gap)
    with pytest.raises(ps.CheckpointError):
        ask("big(2)")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("inv(3)", "has no parameter"),
        ("stc(3)", "has no parameter"),
        ("rmaj(s=3)", r"as in rmaj\(r=2\)"),
        ("rmaj(3, 4)", "do not fit"),
        ("rmaj(3, r=4)", "do not fit"),
        ("rmaj(r=3, r=4)", "each parameter once"),
        ("rmaj(r=n)", "plain integer"),
        ("rmaj(3", "a comma or"),
        ("rmaj(2.5)", "a comma or"),
    ],
)
def test_bad_parameters_are_refused(text, cause):
    with pytest.raises(ps.InputError, match=cause):
        ps.parse(text)

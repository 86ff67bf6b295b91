import itertools
import math
import operator
from collections import Counter

import numpy as np
import pytest

import permstat as ps
from permstat.evaluation.block import Block
from permstat.evaluation.columns import predicates
from tests import oracle

P5 = ps.Permutations(5)


def test_a_decorated_function_is_registered_with_its_cardinality():
    @ps.statistic(on=ps.Permutations)
    def Big(pi):
        return {i for i in range(1, len(pi)) if pi(i) > pi(i + 1) + 1}

    assert ps.stats.Big is ps.stats["Big"] is Big
    assert {"Big", "big"} <= set(ps.stats) & set(dir(ps.stats))
    assert ps.distribution("big", P5).row() == [16, 66, 36, 2]  # OEIS A120434
    ps.stats.unregister("Big")
    assert "big" not in ps.stats
    assert not hasattr(ps.stats, "Big")


def test_defining_a_name_again_leaves_no_stale_result():
    for members, size in (({1}, 1), ({1, 2}, 2)):
        ps.statistic(name="Mine")(lambda pi, members=members: members)
        assert ps.distribution("Mine, mine", P5) == {(frozenset(members), size): 120}


def test_named_expressions_follow_a_redefinition():
    ps.statistic(name="foo")(lambda pi: 7)
    ps.statistic(name="Foo")(lambda pi: {1})
    ps.word_map(name="turn")(list)
    ps.codes.register(ps.parse("b @ turn").named("turned"))
    ps.stats.register(ps.parse("foo + asc @ turned").named("both"))
    ps.stats.register(ps.parse("2 * both").named("twice"))
    assert ps.stats.twice("12") == 2
    ps.statistic(name="Foo")(lambda pi: {1, 2})
    ps.word_map(name="turn")(reversed)
    assert ps.stats.twice("12") == 6
    with pytest.warns(UserWarning, match="register it again"):
        ps.statistic(name="Foo")(lambda pi: 0)
    assert "both" not in ps.stats


def test_a_function_need_not_make_sense_at_other_sizes():
    assert ps.distribution(lambda pi: {pi[1]} if len(pi) > 1 else None, ps.Permutations(2)).total() == 2


@pytest.mark.parametrize("name", ["Des", "des", "b", "inverse", "Inv", "n", "", "two\nlines"])
def test_a_built_in_name_cannot_be_taken(name):
    statistic = ps.statistic(register=False)(lambda pi: {1})
    statistic.name = name
    with pytest.raises(ps.InputError, match=r"built-in|taken"):
        ps.stats.register(statistic)


def test_a_built_in_cannot_be_removed_or_changed():
    with pytest.raises(ps.InputError, match="built-in"):
        ps.stats.unregister("des")
    with pytest.raises(ps.InputError, match="built in"):
        ps.stats.Des.fast_form(print)


def test_any_name_can_stand_in_an_expression_in_quotes():
    ps.stats.register((ps.stats.des + 1).named("runs (up)"))
    assert ps.parse('"runs (up)" - 1')("21") == 1
    assert ps.parse(str(ps.stats["runs (up)"] @ "reverse"))("21") == 1


@pytest.mark.parametrize(
    "function",
    [
        lambda p: 0,
        lambda p: -p[0],
        lambda p: 10**30 + p[0],
        lambda p: (-1) ** p[0] * (2**63 - p[1]),
        lambda p: 2**63 + p[0] if p[1] == 1 else -p[0],
        lambda p: p[0] == 1,
        lambda p: np.int16(p[0] * 1000),
        lambda p: {0, p[0]},
        lambda p: {-p[0], p[1]},
        lambda p: {60 + p[0]},
        lambda p: {10**30 * p[0]} if p[0] > 2 else set(),
    ],
)
def test_any_integers_and_sets_of_them_are_counted_exactly(function):
    expected = Counter(
        (frozenset(value) if isinstance(value := function(p), set) else value, oracle.Des(p))
        for p in oracle.permutations(5)
    )
    assert ps.distribution([function, "Des"], P5) == expected


def test_values_that_outgrow_the_machine_between_blocks_are_counted_exactly():
    def late_set(pi):
        return {1} if pi[0] < 9 or pi[1] > 4 else {-1}

    def late_number(pi):
        return 1 if pi[0] < 9 or pi[1] > 6 else 2**70

    one, minus = frozenset({1}), frozenset({-1})
    expected = {(minus, 2**70): 4 * 5040, (one, 2**70): 2 * 5040, (one, 1): 66 * 5040}
    assert ps.distribution([late_set, late_number], ps.Permutations(9)) == expected


@pytest.mark.parametrize("result", [1.0, None, "1", (1, 2), [2, 1], {1.5}, {True}, {1: 2}])
def test_a_value_of_another_type_is_refused_with_its_word(result):
    for default in (0, {9}):
        with pytest.raises(ps.InputError, match="on 21345"):
            ps.distribution(lambda pi, default=default: result if pi == (2, 1, 3, 4, 5) else default, P5)


def test_a_statistic_cannot_be_a_set_here_and_an_integer_there():
    with pytest.raises(ps.InputError, match="on 21345, but gives an integer"):
        ps.distribution(lambda pi: {1} if pi[0] == 2 else 1, P5)


@pytest.mark.parametrize("error", [ZeroDivisionError, StopIteration])
def test_an_exception_names_its_word_and_is_chained(error):
    def fragile(pi):
        if pi == (2, 1, 3, 5, 4):
            raise error
        return 0

    with pytest.raises(ps.FunctionError, match="fragile failed on 21354") as caught:
        ps.distribution(fragile, P5)
    assert isinstance(caught.value.__cause__, error)


def test_a_function_that_reuses_its_result_is_counted_as_it_was():
    held, code = set(), []

    def reusing(pi):
        held.clear()
        held.add(pi[0])
        return held

    def encoding(pi):
        code[:] = oracle.lehmer(pi)
        return code

    assert set(ps.distribution(reusing, P5).values()) == {24}
    assert ps.transports(encoding, "Des", "Asc", up_to=5)
    code = np.zeros(5, int)
    assert ps.transports(encoding, "Des", "Asc", on=P5)


def divides(x, y):
    try:
        return y % x == 0
    except ZeroDivisionError:
        return False


class Evens:
    def __contains__(self, x):
        return isinstance(x, int) and x % 2 == 0

    def at(self, w, i):
        return w(i) in self


def above(x, y):
    return x > y


SMALL, HOLDER = (1, 2, 3), [Evens()]
COLUMNWISE = [
    lambda w, i: 1 < i < len(w) and (w(i - 1) < w(i)) & (w(i) > w(i + 1)),
    lambda w, i: 1 < i < len(w) and w(i - 1) < w(i) > w(i + 1),
    lambda w, i: w(i) * w(i) * w(i) > 130,
    lambda w, i: w(i) ** 30 % 11 == 1 or (w(i) << 70) // 3 % 2 == 0,
    lambda w, i: (100 * w(i) - 300) % 7 > -w(1) // 2 + 4,
    lambda w, i: (w(i) > 2) + (w(1) > 2) == 2,
    lambda w, i: abs(w(i) - i) > len(w) / 3,
    lambda w, i: all(w(j) < w(i) for j in range(1, i)),
    lambda w, i: w(w(i)) == i,
    lambda w, i: w(i) > 1 and w(w(i) - 1) in (1, 2),
    lambda w, i: max(w[:i]) == i,
    lambda w, i: sum(x > w(i) for x in w[i:]) % 2,
    lambda w, i: np.int64(100) * w(i) > 300,
    lambda w, i: any(x > y for x, y in itertools.combinations(w[:i], 2)) and w(i) in SMALL,
    lambda w, i, bound=None: bound is None and above(w(i), math.comb(i, 2)),
]
WORD_BY_WORD = [
    lambda w, i: w(i) in {1, 3},
    lambda w, i: str(w(i)) == "2",
    lambda w, i: w.index(1) < i,
    lambda w, i: w(i) / 2 > 1,
    lambda w, i: w(i) != 2 and 6 // (w(i) - 2) > 2,
    lambda w, i: list(w) == sorted(w),
    lambda w, i: np.all([x <= w(i) for x in w[:i]]),
    lambda w, i: np.max(w[:i]) == i,
    lambda w, i: (w(i) > i) is True,
    lambda w, i: isinstance(w(i), int) and w(i) > i,
    lambda w, i: divides(w(i) - i, i),
    lambda w, i: str(w).startswith("24135", i - 1),
    lambda w, i: f"{w}"[i - 1] == "2",
    lambda w, i: ("%s" % w)[i - 1] == "2",  # noqa: UP031
    lambda w, i: w(i) + w(1) in Evens(),
    lambda w, i: any(map(Evens().__contains__, w[:i])),
    lambda w, i: w(i) in HOLDER[0],
    lambda w, i, test=isinstance: test(w(i), int),
    lambda w, i: operator.is_(w(i), 1),
    lambda w, i: w(i).__class__ == int,  # noqa: E721
    lambda w, i: np.isscalar(w(i)),
    lambda w, i: w in ps.Permutations(avoiding="231"),
    lambda w, i: callable(w(i)) or "index" in dir(w),
    Evens().at,
]


@pytest.mark.parametrize("predicate", COLUMNWISE + WORD_BY_WORD)
def test_a_position_statistic_is_its_predicate_in_exact_arithmetic(predicate):
    statistic = ps.position_statistic(on=ps.Permutations)(predicate)
    statistic.spot_check = False  # so that a wrong column would show as a wrong count
    family = ps.Permutations(6)
    expected = Counter(frozenset(i for i in range(1, 7) if predicate(pi, i)) for pi in family)
    assert ps.distribution(statistic, family) == expected
    columnwise = statistic.has_fast_form and predicates.compute(statistic, Block.of(list(family), family)) is not None
    assert columnwise == (predicate in COLUMNWISE)


def test_a_predicate_that_is_true_of_few_words_is_counted():
    statistic = ps.position_statistic()(lambda w, i: i == 1 and str(w).startswith("24135"))
    assert ps.distribution(statistic, ps.Permutations(9))[{1}] == 24


def test_what_a_predicate_names_is_looked_at_again_in_each_sweep():
    chosen = [(2, 4)]
    statistic = ps.position_statistic()(lambda w, i: w(i) in chosen[0])
    statistic.spot_check = False
    expected = ps.distribution(lambda pi: {pi.index(2) + 1, pi.index(4) + 1}, P5)
    assert ps.distribution(statistic, P5) == expected
    chosen[0] = Evens()
    assert ps.distribution(statistic, P5) == expected


def test_a_fast_form_cannot_print_its_columns_as_one_word():
    statistic = ps.statistic()(lambda pi: str(pi).startswith("24135"))
    statistic.fast_form(lambda w: str(w).startswith("24135"))
    with pytest.raises(ps.FastFormError, match="many words"):
        ps.distribution(statistic, ps.Permutations(9))


@pytest.mark.filterwarnings("ignore:Bitwise inversion")
@pytest.mark.parametrize(
    "predicate",
    [
        lambda w, i: w[:5] == [2, 4, 1, 3, 5] and ~(w(i) > 2) and i > 1,
        lambda w, i: w[:5] == [2, 4, 1, 3, 5] and ~(w(i) > 2) + 1 == 1,
        lambda w, i: ~(w(i) > 2) | (w(i) in Evens()),
    ],
)
def test_a_tilde_that_python_reads_otherwise_is_refused_even_on_few_words(predicate):
    with pytest.raises(ps.PermstatError, match="write `not`"):
        ps.distribution(ps.position_statistic()(predicate), ps.Permutations(9))


@pytest.mark.filterwarnings("ignore:Bitwise inversion")
def test_tilde_on_a_comparison_means_not():
    statistic = ps.position_statistic()(lambda w, i: ~(w(i) > i))
    assert statistic("62587314") == {2, 6, 7, 8}
    assert ps.transports("identity", statistic, "Fix | Drop", up_to=5)
    assert ps.transports("identity", ps.position_statistic()(lambda w, i: ~(w(i) >= i) or w(i) == i), statistic, 5)
    with pytest.raises(ps.FunctionError, match="write `not`"):
        ps.distribution(ps.position_statistic()(lambda w, i: ~(i > 1) | (w(i) > 2)), P5)


def test_a_position_outside_the_word_is_an_error_and_does_not_wrap():
    with pytest.raises(ps.FunctionError, match="no position 0"):
        ps.distribution(ps.position_statistic()(lambda w, i: w(i - 1) < w(i)), P5)


def test_a_fast_form_is_used_and_is_checked():
    calls = Counter()

    class Cubes(ps.Statistic):
        def evaluate(self, word):
            calls["plain"] += 1
            return sum(i * x**3 for i, x in enumerate(word))

        def fast(self, w):
            return sum(i * x * x * x for i, x in enumerate(w))

    class Wrapping(Cubes):
        def fast(self, w):
            return sum(i * (row * row * row).astype(int) for i, row in enumerate(w.rows))

    expected = Counter(sum(i * x**3 for i, x in enumerate(p)) for p in oracle.permutations(8))
    assert ps.distribution(Cubes, ps.Permutations(8)) == expected
    assert calls["plain"] < 200
    with pytest.raises(ps.FastFormError, match="on 12345678, but its definition gives 7476"):
        ps.distribution(Wrapping, ps.Permutations(8))


def test_a_fast_form_that_is_wrong_cannot_make_a_counterexample():
    statistic = ps.statistic()(lambda pi: pi(1))
    statistic.fast_form(lambda w: w(1) + ((w(1) == 3) & (w[-1] == 1)))
    statistic.spot_check = False
    with pytest.raises(ps.FastFormError, match="plain definitions do not"):
        ps.transports("identity", statistic, "first")
    for family in (ps.Permutations(), ps.Permutations(9)):
        statistic.fast = lambda w: w(1) - (w(1) == 1)
        with pytest.raises(ps.FastFormError, match="plain definitions do not"):
            ps.equidistributed(statistic, family, "first", family)


class Mine(ps.PermutationCode):
    name = "mine"

    def encode(self, pi):
        return oracle.lehmer(pi)


def test_a_code_needs_only_encode():
    code = ps.codes.register(Mine())
    assert isinstance(code("62587314"), ps.SubexcedantSequence)
    assert code.decode("0101") == ps.parse("~mine")("0101") == (2, 1, 4, 3)
    assert ps.transports("~mine", "Asc", "Des", up_to=6)
    with pytest.raises(ps.LimitError, match="define its decode"):
        code.decode([0] * 12)


def test_overriding_a_built_in_drops_its_inverse_fast_forms_name_and_source():
    class Changed(type(ps.codes.b)):
        def encode(self, pi):
            return oracle.lehmer(pi)

    code = Changed()
    assert (code.name, code.source, code.has_fast_form) == ("Changed", None, False)
    assert code.decode("0101") == (2, 1, 4, 3)
    assert ps.transports(code, "Ides", "Row").counterexample.word == (2, 1, 4, 3)
    for method in ("apply", "__call__"):
        with pytest.raises(ps.InputError, match="must override encode"):
            type("Bypassed", (Changed,), {method: Changed.encode})


def test_a_wrong_decode_or_fast_encode_is_caught():
    class BadDecode(Mine):
        def decode(self, s):
            return range(1, len(s) + 1)

    class BadFast(Mine):
        def fast_encode(self, w):
            return [sum(y < x for y in w[:i]) for i, x in enumerate(w)]

    with pytest.raises(ps.InputError, match="decode of mine is wrong"):
        ps.distribution(ps.stats.des @ ~BadDecode(), ps.SubexcedantSequences(3))
    with pytest.raises(ps.FastFormError, match="gives 01 on 12, but its definition gives 00"):
        ps.transports(BadFast(), "Des", "Asc")


@pytest.mark.parametrize(
    ("encode", "cause"),
    [
        (lambda pi: [0] * (len(pi) + 1), "of length 2, for 1"),
        (lambda pi: [0.0] * len(pi), "not the float"),
        (lambda pi: None, "NoneType"),
        (lambda pi: list(pi), "sends 1 outside"),
        (lambda pi: [0, *[256] * (len(pi) - 1)], "sends 12 outside"),
        (lambda pi: (1 // 0 for _ in pi), "failed on 1: ZeroDivisionError"),
    ],
)
def test_a_bad_image_is_refused_with_its_word(encode, cause):
    with pytest.raises(ps.PermstatError, match=cause):
        ps.transports(encode, "Lrmax", "Posz")


def test_maps_and_statistics_can_be_subclassed_or_decorated():
    class Rotate(ps.Map):
        def apply(self, word):
            return [*word[1:], word[0]]

    class Ends(ps.Statistic):
        def __call__(self, word):
            return word[0] + word[-1]

    @ps.word_map(on=ps.SubexcedantSequences)
    def flatten(s):
        return itertools.repeat(0, len(s))

    assert ps.transports(Rotate, "first", "last", up_to=5)
    assert (Ends() @ ~Rotate())("132") == 5
    assert ps.maps.flatten("012") == (0, 0, 0)
    with pytest.raises(ps.InputError, match="both 00 and 01"):
        (~flatten)("00")

"""The hook, as users meet it."""

import math
import pickle

import pytest

import permstat as ps
from permstat.families.steppers import attached

P, S = ps.Permutations, ps.SubexcedantSequences


def big_descents(step=None, **options):
    @ps.statistic(on=P)
    def Big(pi):
        return {i for i in range(1, len(pi)) if pi(i) > pi(i + 1) + 1}

    ps.stepper(Big, start=0, **options)(step or (lambda before, x, i, n: (x, {i - 1} if before > x + 1 else set())))
    return Big


def test_a_stepper_on_plain_values_combines_with_the_catalogue_s():
    big_descents()
    found = ps.distribution("big, sum(Big) - inv, big @ complement", P(8, avoiding="1324"), method="states")
    assert found == ps.distribution("big, sum(Big) - inv, big @ complement", P(8, avoiding="1324"), method="python")
    found = ps.distribution("big", P(13))
    assert (found.method, found[0], found.total()) == ("states", 2**12, math.factorial(13))


class Piles(ps.Statistic):
    def evaluate(self, pi):
        return ps.stats.lis(pi)

    @ps.stepper(start=(), letters="order")
    def deal(self, tops, x, i, n):
        k = sum(top < x for top in tops)
        return (*tops[:k], x, *tops[k + 1 :]), k == len(tops)


@pytest.mark.slow
def test_a_method_that_only_compares_reaches_far():
    found = ps.distribution(Piles(), P(13))
    assert (found.method, found[1], found[1] + found[2], found[12]) == ("states", 1, math.comb(26, 13) // 14, 12**2)
    assert pickle.loads(pickle.dumps(found)) == found


class Gentle(S):
    def __init__(self, n=None, rise=1):
        super().__init__(n)
        self.rise = rise

    def admits(self, s):
        return all(s(i + 1) <= s(i) + self.rise for i in range(1, len(s)))

    @ps.stepper(start=0)
    def step(self, before, x, i, n):
        return x, x <= before + self.rise


def test_a_family_s_stepper_serves_counts_patterns_and_conditions():
    assert Gentle(40).cardinality() == math.comb(80, 40) // 41
    assert Gentle(30, rise=2).cardinality() > Gentle(30).cardinality()
    narrower = Gentle(rise=2).where("total % 2 == 0", avoiding="101")
    assert ps.counts(narrower, method="states") == ps.counts(narrower, method="python")


def test_a_subclass_that_redefines_loses_the_stepper():
    class Other(Piles):
        def evaluate(self, pi):
            return ps.stats.lds(pi) + 1

    class Fewer(type(ps.families.ascent)):
        def admits(self, s):
            return s[-1] == 0

    class Renamed(Gentle):
        pass

    assert ps.distribution(Other(), P(4), method="states") == {2: 1, 3: 13, 4: 9, 5: 1}
    assert ps.counts(Fewer(), up_to=5, method="states")[5] == 15
    assert ps.counts(Renamed(), up_to=5, method="states")[5] == 42


def test_a_subclass_s_own_cardinality_is_held_to_the_count():
    class Honest(Gentle):
        def cardinality(self):
            return super().cardinality()

    class Boastful(Gentle):
        def cardinality(self):
            return 7

    assert ps.distribution("asc", Honest(16)).total() == Honest(16).cardinality() == 35_357_670
    with pytest.raises(ps.InputError, match="gives its cardinality as 7"):
        ps.distribution("asc", Boastful(16))


def test_a_family_that_lists_itself_is_not_listed():
    class Zeros(S):
        def __iter__(self):
            assert self.n <= 7
            return (s for s in S(self.n) if max(s) <= 1)

        @ps.stepper()
        def step(self, state, x, i, n):
            return None, x <= 1

    assert ps.counts(Zeros(), up_to=30)[30] == 2**29


def test_a_wrong_stepper_is_an_error_that_names_the_word():
    big = big_descents(lambda before, x, i, n: (x, {i - 1} if before > x else set()))
    with pytest.raises(ps.FastFormError, match=r"Big is \{1\} on 21, but its definition gives \{\}"):
        ps.distribution(big, P(20))


def test_a_stepper_that_is_wrong_only_on_long_words_is_caught_too():
    big_descents(lambda before, x, i, n: (x, {i - 1} if x + 1 < before < 11 else set()))
    with pytest.raises(ps.FastFormError, match="by its stepper big is"):
        ps.distribution("big", P(12))


@pytest.mark.parametrize(
    ("allows", "n", "said"),
    [
        (lambda before, x, i: x <= before + 2, 9, "admit 002"),
        (lambda before, x, i: x <= before, 9, "refuse 01"),
        (lambda before, x, i: x <= before + 1 or i > 10, 20, "admit"),
        (lambda before, x, i: x <= before + 1 and (i < 10 or x > 0), 20, "refuse"),
    ],
)
def test_a_family_s_wrong_stepper_is_caught(allows, n, said):
    class Wrong(Gentle):
        @ps.stepper(start=0)
        def step(self, before, x, i, n):
            return x, allows(before, x, i)

    with pytest.raises(ps.FastFormError, match=f"the steppers {said}"):
        ps.counts(Wrong(n), method="states")


@pytest.mark.parametrize(
    ("step", "options", "cause"),
    [
        (lambda state, x, i, n: ([x], False), {}, "a tuple for a list"),
        (lambda state, x, i, n: x, {}, "the next state and the gain"),
        (lambda state, x, i, n: (x, None), {}, "the gain must be an integer"),
        (lambda state, x, i, n: (x, 7), {}, "must gain a set or a truth"),
        (lambda state, x, i, n: (1 // 0, False), {}, "x = 1, i = 1 and n = 1: ZeroDivisionError"),
        (lambda state, x, i, n: (x, x + 1 > 0), {"letters": "order"}, "can only be compared"),
        (lambda state, x, i, n: (x, x == 0), {"letters": "order"}, "can only be compared"),
        (lambda state, x, i, n: (lambda: x, False), {"letters": "order"}, "holds no function"),
    ],
)
def test_a_faulty_stepper_gets_an_error_that_names_the_cause(step, options, cause):
    with pytest.raises(ps.PermstatError, match=cause):
        ps.distribution(big_descents(step, **options), P(5), method="states")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ps.stepper(ps.stats.lis), "built in"),
        (lambda: ps.stepper(ps.stats.lis + 1), "built from others"),
        (lambda: ps.stepper(len), "is no ps.Statistic"),
        (lambda: ps.stepper(letters="ranks"), "letters must be one of"),
        (lambda: ps.stepper()(lambda state, x, i, n: 0), "with self too"),
        (lambda: ps.stepper(Piles())(lambda state, x: 0), r"\(state, x, i, n\)"),
        (lambda: type("Bare", (P,), {"step": Gentle.step}), "Bare needs admits or next_entries"),
    ],
)
def test_a_misplaced_stepper_is_refused(call, cause):
    with pytest.raises(ps.InputError, match=cause):
        call()


def test_a_copy_of_a_built_in_takes_a_stepper():
    mine = ps.stats.depth.named("mine")
    ps.stepper(mine)(lambda state, x, i, n: (None, max(x - i, 0)))
    assert ps.distribution(mine, P(12))[1] == 11
    assert not attached(ps.stats.depth)


def test_a_stepper_goes_far_on_a_sparse_class():
    assert ps.distribution("fix", P(40, avoiding="231, 312"))[38] == 39 + 38  # one layer of 2, or of 3


@pytest.mark.slow
def test_a_set_that_no_mask_holds_is_left_to_a_sweep():
    @ps.statistic(on=P)
    def Negated(pi):
        return {-pi(1)}

    ps.stepper(Negated)(lambda state, x, i, n: (None, {-x} if i == 1 else set()))
    assert ps.distribution(Negated, P(9))[{-2}] == 40320
    assert ps.distribution("sum(Negated)", P(9), method="states")[-2] == 40320
    with pytest.raises(ps.InputError, match="Negated has members outside"):
        ps.distribution(Negated, P(9), method="states")

"""What a user of Sage types without thinking, against Sage itself."""

import itertools

import pytest

import permstat as ps
from tests import oracle

SMALL = [list(p) for n in range(4) for p in oracle.permutations(n)]
WITH_A_WORD = ["has_pattern", "avoids", "pattern_positions", "left_action_product", "right_action_product"]


def plain(value):
    return [plain(item) for item in value] if hasattr(value, "__iter__") and not isinstance(value, str) else value


def preparsed(sage, code):
    from sage.repl.preparse import preparse

    return eval(preparse(code), {**vars(sage), "ps": ps, "Ps": ps.Permutations, "Ss": ps.SubexcedantSequences})


@pytest.mark.parametrize(("n", "avoiding"), [(0, []), (1, []), (4, [[2, 3, 1]]), (4, [[1, 2, 3], [2, 1, 4, 3]])])
def test_every_shared_method_of_a_class_s_member_is_sage_s(sage, n, avoiding):
    theirs = sage.Permutations(n, avoiding=avoiding)
    shared = {name for name in dir(ps.Permutation) if name[0] != "_" and hasattr(theirs.first(), name)}
    assert {"rank", "next", "prev", "inverse", "descents"} <= shared
    # Sage's runs() fails on the empty permutation.
    names = shared - {*WITH_A_WORD, "parent", "index"} - ({"runs"} if n == 0 else set())
    for pi, name in itertools.product(ps.Permutations(n, avoiding=avoiding), sorted(names)):
        assert plain(getattr(pi, name)()) == plain(getattr(theirs(list(pi)), name)()), (pi, name)


@pytest.mark.parametrize("name", WITH_A_WORD)
def test_a_second_word_may_have_any_size(sage, name):
    for p, q in itertools.product(SMALL, repeat=2):
        assert plain(getattr(ps.Permutation(p), name)(q)) == plain(getattr(sage.Permutation(p), name)(q)), (p, q)


@pytest.mark.parametrize(
    "code",
    [
        *(f"P(3){rest}" for rest in ["[-1]", "[-6]", "[1:3]", "[::-1]", "[-2:]", "[1:9:2]", ".first()", ".last()"]),
        *(f"P(){rest}" for rest in ["[3]", "[99]", "[:4]", "[1:7:2]", ".unrank(10)", ".first()", ".an_element()"]),
        "P(4).rank([2, 4, 1, 3])",
        "P(4).identity()",
        "P(4, avoiding=[2, 3, 1])([4, 3, 2, 1]).rank()",
        "P(avoiding=[2, 3, 1])([4, 3, 2, 1]).rank()",
        "sorted(P(4, avoiding=[2, 3, 1])[:])",
        "P(3, avoiding=[[]]).list()",
    ],
)
@pytest.mark.filterwarnings("error::UserWarning")
def test_a_parent_answers_as_sage_s_does(sage, code):
    assert plain(preparsed(sage, code.replace("P(", "Ps("))) == plain(
        preparsed(sage, code.replace("P(", "Permutations("))
    )


def test_a_rank_among_all_sizes_differs_from_sage_s_and_says_so(sage):
    with pytest.warns(UserWarning, match="Sage"):
        assert (ps.Permutations().rank([2, 1]), sage.Permutations().rank([2, 1])) == (1, 3)


@pytest.mark.parametrize(
    "code",
    [
        *(f"Ss(5, avoiding={given})" for given in ["[000]", "[021]", "[001]", "[000, 010]", "[012, 110]", "010"]),
        "ps.pattern(000)",
        "ps.Permutation('132').avoids(021)",
    ],
)
def test_zeros_that_the_preparser_must_have_dropped_are_refused(sage, code):
    with pytest.raises(ps.InputError, match="leading zero"):
        preparsed(sage, code)


@pytest.mark.parametrize(
    "code",
    [
        *(f"Ss(5, avoiding={given})" for given in ["[010]", "[0102]", "[010, 110]", "[000, 001]"]),
        "ps.consecutive(010)",
        "ps.pattern(011)",
        "ps.distribution(ps.pattern(021), Ss(4))",
    ],
)
def test_zeros_that_the_preparser_may_have_dropped_are_warned_of(sage, code):
    with pytest.warns(UserWarning, match="leading zeros"):
        preparsed(sage, code)


def test_a_subclass_may_use_the_name_of_a_method_for_something_else():
    class Starting(ps.Permutations):
        an_element = list = None

        def __init__(self, n=None, last=2):
            super().__init__(n)
            self.last = last

        def admits(self, word):
            return word[0] == self.last

    assert (Starting(3).first(), Starting(3)[-1], Starting(3)[:]) == ([2, 1, 3], [2, 3, 1], [[2, 1, 3], [2, 3, 1]])

    class Mine(ps.Permutation):
        descents = sign = has_pattern = None

    class Own(ps.Permutations):
        Element = Mine

    pi = Own(3)("231")
    assert (pi.runs(), pi.major_index(), pi.is_even(), pi.avoids("123")) == ([[2, 3], [1]], 2, True, True)

import copy
import itertools
import math
import pickle
import random
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, strategies as st

import permstat as ps
from permstat.evaluation.listings import listing_of
from permstat.families.rows import to_tuples
from tests import oracle

BOTH = pytest.mark.parametrize(
    ("family", "plain"), [(ps.Permutations, oracle.permutations), (ps.SubexcedantSequences, oracle.sequences)]
)


@BOTH
@pytest.mark.parametrize("n", range(7))
def test_iteration_rank_and_unrank_follow_lexicographic_order(family, plain, n):
    parent, words = family(n), plain(n)
    assert list(parent) == words
    assert parent.cardinality() == len(parent) == math.factorial(n)
    assert [parent.rank(word) for word in words] == list(range(len(words)))
    assert [parent.unrank(k) for k in range(len(words))] == words


@BOTH
def test_the_blocks_of_size_nine_are_the_words_in_order(family, plain):
    listing = listing_of(family(9))
    assert listing.block_count() > 1
    assert [w for k in range(listing.block_count()) for w in to_tuples(listing.block(k))] == plain(9)


@BOTH
@given(st.integers(10, 20), st.randoms())
def test_a_block_of_any_size_holds_consecutive_ranks(family, plain, n, generator):
    listing = listing_of(family(n))
    k = generator.randrange(listing.block_count())
    rows = listing.block(k)
    assert listing.block_count() * rows.shape[1] == math.factorial(n)
    assert listing.valid(rows).all()
    assert np.array_equal(listing.ranks(rows), k * rows.shape[1] + np.arange(rows.shape[1]))


@BOTH
def test_sizes_in_the_thousands_are_lazy_and_exact(family, plain):
    parent = family(3000)
    assert parent.cardinality() == math.factorial(3000)
    assert [parent.rank(word) for word in itertools.islice(parent, 3)] == [0, 1, 2]
    word = parent.random_element(seed=1)
    assert word in parent
    assert parent.unrank(parent.rank(word)) == word == parent.random_element(seed=1)
    with pytest.raises(ps.InputError, match="no word has rank"):
        parent.unrank(parent.cardinality())


def test_random_elements_reach_every_word_about_equally():
    random.seed(0)
    counts = Counter(ps.Permutations(3).random_element() for _ in range(1200))
    assert len(counts) == 6
    assert min(counts.values()) > 150


def test_equal_arguments_give_the_same_parent():
    parent = ps.Permutations(8)
    pi = parent(oracle.EXAMPLE)
    assert parent is ps.Permutations(n=np.int64(8)) is pi.parent() is ps.Permutations()(list(pi)).parent()
    assert parent is pickle.loads(pickle.dumps(parent)) is copy.deepcopy(parent)
    assert ps.Permutations(avoiding=["12", "321"]) is ps.Permutations(avoiding=[[3, 2, 1], (1, 2), "12"])
    assert repr(parent) == "Standard permutations of 8"


def test_a_graded_family_runs_through_the_sizes():
    assert list(itertools.islice(ps.Permutations(), 4)) == [[], [1], [1, 2], [2, 1]]
    assert [2, 1] in ps.Permutations()
    assert [2, 1] not in ps.Permutations(3)
    with pytest.raises(ps.InputError, match="give n"):
        ps.Permutations().cardinality()


SLICES = [slice(*ends) for ends in itertools.product([None, 0, 2, -3, 99], [None, 0, 5, -1, 99], [None, 3, -1, -2])]


@pytest.mark.parametrize(
    ("parent", "words"),
    [
        (ps.Permutations(3), oracle.permutations(3)),
        (ps.SubexcedantSequences(0), [()]),
        (ps.Permutations(5, avoiding="231"), oracle.avoiders(oracle.permutations(5), [(2, 3, 1)])),
        (ps.SubexcedantSequences(4, avoiding="000"), oracle.avoiders(oracle.sequences(4), [(0, 0, 0)])),
        (ps.Permutations(3, avoiding="12, 21"), []),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_parent_is_indexed_and_sliced_as_the_list_of_its_members(parent, words):
    assert [parent[k] for k in range(-len(words), len(words))] == words * 2
    assert [parent[ranks] for ranks in SLICES] == [words[ranks] for ranks in SLICES]
    assert all(word.parent() is parent for word in parent[:])
    for rank in (len(words), -len(words) - 1):
        with pytest.raises(IndexError, match=f"no word has rank {rank}:"):
            parent[rank]


def test_a_huge_parent_gives_a_short_slice_and_refuses_a_long_one():
    falling = tuple(range(30, 0, -1))
    assert ps.Permutations(30)[-2:] == [(*falling[:-2], 1, 2), falling]
    assert ps.Permutations(40, avoiding="231").first() == tuple(range(1, 41))
    with pytest.raises(ps.LimitError, match="a slice may hold"):
        ps.Permutations(30)[1:]


@BOTH
def test_a_graded_family_is_indexed_through_its_sizes(family, plain):
    words = [word for n in range(6) for word in plain(n)]
    assert [family()[k] for k in range(40)] == [family().unrank(k) for k in range(40)] == words[:40]
    for ranks in (slice(0), slice(3), slice(5, 2), slice(1, 40, 7), slice(35, 120, 50)):
        assert family()[ranks] == words[ranks]
    assert family().first() == ()
    for ranks in (-1, slice(2, None), slice(-2, 5), slice(5, 1, -1), slice(0, 4, 0), slice(1.0)):
        with pytest.raises(ps.InputError, match=r"rank|step"):
            family()[ranks]
    with pytest.warns(UserWarning, match="same size"):
        assert family().rank(plain(3)[4]) == 4


def test_a_finite_graded_class_has_no_rank_past_its_end():
    assert ps.Permutations(avoiding="12, 21")[:9] == [[], [1]]
    with pytest.raises(IndexError, match="there are 2"):
        ps.Permutations(avoiding="12, 21")[2]


@pytest.mark.filterwarnings("error")
def test_a_word_s_own_rank_does_not_depend_on_its_parent():
    for parent, words in [
        (ps.Permutations(4, avoiding="231"), oracle.permutations(4)),
        (ps.SubexcedantSequences(4, avoiding="000"), oracle.sequences(4)),
        (ByAdmits(4), oracle.permutations(4)),
    ]:
        assert [word.rank() for word in parent] == [words.index(word) for word in parent]


@pytest.mark.parametrize("method", ["first", "last", "an_element", "random_element"])
def test_an_empty_family_says_that_it_has_no_member_to_give(method):
    for parent in (ps.Permutations(3, avoiding="12, 21"), ps.SubexcedantSequences(2, avoiding="00, 01"), ByIter(1)):
        with pytest.raises(ps.PermstatError, match="has no members"):
            getattr(parent, method)()


def test_an_element_counts_from_one_when_called_and_from_zero_when_indexed():
    pi = ps.Permutation("62587314")
    assert (pi(1), pi[0], pi(8), len(pi), pi.rank()) == (6, 6, 4, 8, 26396)
    assert (str(pi), repr(pi)) == ("62587314", "[6, 2, 5, 8, 7, 3, 1, 4]")
    for position in (0, -1, 9, 1.0):
        with pytest.raises(ps.InputError, match="position"):
            pi(position)


def test_elements_are_hashable_ordered_and_picklable():
    words = [ps.Permutation(p) for p in oracle.permutations(3)]
    assert sorted(words[3:] + words[:3]) == words == pickle.loads(pickle.dumps(words))
    assert {ps.Permutation("21"): 1}[2, 1] == 1
    assert ps.Permutation([]) != ps.SubexcedantSequence([])
    avoider = ps.Permutations(3, avoiding="12")("321")
    assert pickle.loads(pickle.dumps(avoider)).parent() is ps.Permutations(3, avoiding="12")


@pytest.mark.parametrize(
    "change",
    ["w[0] = 1", "del w[0]", "w += [1]", "w.append(1)", "w.sort()", "w.pop()", "w.clear()", "w.reverse()", "w.x = 1"],
)
def test_elements_are_immutable(change):
    word = ps.SubexcedantSequence("010")
    with pytest.raises((TypeError, AttributeError)):
        exec(change, {"w": word})
    assert word == (0, 1, 0)


def test_products_apply_the_left_factor_first():
    p, q = ps.Permutation("213"), ps.Permutation("132")
    assert p * q == (3, 1, 2)
    assert (p * q) ** -1 == ~(p * q) == (2, 3, 1)


@pytest.mark.parametrize(
    ("make", "given", "cause"),
    [
        (ps.Permutation, [1, 2, 2], "2 is repeated at positions 2 and 3, and 3 is missing"),
        (ps.Permutation, [1, 4, 2], "4 at position 2 is outside 1..3"),
        (ps.Permutation, [0, 2, 1], "0-based"),
        (ps.Permutation, [2.0, 1.0], "position 1 must be an integer, not the float"),
        (ps.Permutation, [True], "not the bool"),
        (ps.Permutation, np.array([True]), "not the bool"),
        (ps.Permutation, {1, 2}, "not the set"),
        (ps.Permutation, 213, "as text"),
        (ps.Permutation, None, "NoneType"),
        (ps.Permutation, [10**5000], "outside"),
        (ps.Permutation, ps.SubexcedantSequence("01"), "is a subexcedant sequence"),
        (ps.SubexcedantSequence, [0, 2], "2 at position 2 is outside 0..1"),
        (ps.SubexcedantSequence, [0, -1], "-1 at position 2"),
        (ps.Permutations(3), [2, 1], "length 2, where 3"),
        (ps.Permutations, -1, "at least 0"),
        (ps.Permutations, 2.0, "integer"),
        (ps.Permutations, True, "integer"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_bad_word_or_size_is_refused_with_its_cause(make, given, cause):
    with pytest.raises(ValueError, match=cause) as caught:
        make(given)
    assert isinstance(caught.value, ps.PermstatError)


def is_derangement(p):
    return all(x != i for i, x in enumerate(p, 1))


class ByAdmits(ps.Permutations):
    def admits(self, word):
        return is_derangement(word)


class ByContains(ps.Permutations):
    def __contains__(self, word):
        return super().__contains__(word) and is_derangement(word)


class ByIter(ps.Permutations):
    def __iter__(self):
        return (self(p) for p in reversed(oracle.permutations(self.n)) if is_derangement(p))


@pytest.mark.parametrize("family", [ByAdmits, ByContains, ByIter])
def test_a_subclass_is_swept_as_itself_however_it_is_narrowed(family):
    members = [p for p in oracle.permutations(5) if is_derangement(p)]
    assert family(5).cardinality() == 44
    assert [family(5).unrank(k) for k in range(44)] == sorted(family(5)) == members
    assert family(5).rank(members[17]) == 17
    assert [family(5).first(), *family(5)[1:-1], family(5).last()] == members
    assert (1, 2, 3) not in family()
    assert family()((2, 1)).parent() is family(2)
    assert ps.distribution("des", family(5)) == Counter(len(oracle.Des(p)) for p in members)
    assert not ps.equidistributed("des", family(), "des", ps.Permutations(), up_to=3)
    with pytest.raises(ps.InputError, match="not among"):
        family(2)((1, 2))


def test_a_family_of_other_words_takes_the_generic_statistics():
    class Binary(ps.Family):
        def __iter__(self):
            return itertools.product((0, 1000), repeat=self.n)

    assert ps.distribution("des", Binary(3)) == {0: 4, 1: 4}
    assert ps.equidistributed("inv", Binary(), "maj", Binary(), up_to=6)
    with pytest.raises(ps.InputError, match="defined on permutations"):
        ps.distribution("ides", Binary(3))


def test_a_family_with_a_parameter_keeps_it_at_every_size():
    class Starting(ps.Permutations):
        def __init__(self, first, n=None):
            super().__init__(n)
            self.first = first

        def admits(self, word):
            return word[0] == self.first

    assert Starting(1) is not Starting(2)
    assert list(Starting(2).of_size(3)) == [(2, 1, 3), (2, 3, 1)]


def test_a_family_that_miscounts_or_repeats_itself_is_refused():
    class Miscounted(ByAdmits):
        def cardinality(self):
            return 3

    class Repeating(ps.Permutations):
        def __iter__(self):
            return iter([(1, 2), (1, 2)])

    with pytest.raises(ps.InputError, match="cardinality as 3, but has 9"):
        ps.distribution("des", Miscounted(4))
    with pytest.raises(ps.InputError, match="12 twice"):
        ps.distribution("des", Repeating(2))


def test_each_size_derives_its_own_attributes():
    class High(ps.Permutations):
        def __init__(self, n=None, **options):
            super().__init__(n, **options)
            self.half = (n or 0) // 2

        def admits(self, word):
            return word[0] > self.half

    assert High().of_size(4) is High(4)
    assert High(avoiding="12").of_size(4).cardinality() == 1
    assert not ps.equidistributed(ps.statistic(on=High)(lambda pi: 0), High(), "0", "perm")


def test_a_listed_family_can_be_narrowed_further():
    class Involutions(ps.Permutations):
        def __iter__(self):
            return (p for p in oracle.permutations(self.n) if p == oracle.inverse(p))

    class Matchings(Involutions):
        def admits(self, word):
            return is_derangement(word)

    assert list(Matchings(4)) == [(2, 1, 4, 3), (3, 4, 1, 2), (4, 3, 2, 1)]
    assert (2, 3, 4, 1) not in Matchings(4)
    assert ps.distribution("des", Involutions(6, avoiding="321")).total() == math.comb(6, 3)


def test_a_count_follows_a_family_that_has_changed():
    class Above(ps.Permutations):
        def admits(self, word):
            return word[0] > bound

    for bound in (1, 2):
        assert Above(4).cardinality() == 6 * (4 - bound)


def test_a_family_with_a_key_of_its_own_is_named_in_text_and_keeps_to_its_members():
    class Rising(ps.Permutations):
        key = "rising"

        def admits(self, pi):
            return pi[0] == 1

    assert ("123" in Rising(), "213" in Rising()) == (True, False)
    assert ps.distribution("rising: des", Rising(3)) == {0: 1, 1: 1}
    assert str(ps.transports("identity", "des", "des", 3, on="rising")).endswith("on Rising for n <= 3.")

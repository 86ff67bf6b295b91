"""Subclasses of `ps.Words`, ours and users', against plain lists of their words."""

import itertools
import math
import pickle

import pytest
from hypothesis import given, settings, strategies as st

import permstat as ps
from tests import kinds, oracle
from tests.effort import cases
from tests.kinds import SAMPLES, Dyck, Over, Parking, Pruefer


@pytest.mark.parametrize("name", SAMPLES)
def test_a_kind_lists_counts_and_ranks_its_words(name):
    family, words = SAMPLES[name]
    assert (list(map(tuple, family)), family.cardinality()) == (words, len(words))
    for rank in range(0, len(words), len(words) // 20):
        assert (tuple(family.unrank(rank)), family.rank(words[rank])) == (words[rank], rank)
    assert tuple(family.random_element(seed=1)) in words


@pytest.mark.parametrize("name", SAMPLES)
def test_a_word_with_one_letter_changed_is_a_member_only_if_it_is_listed(name):
    family, words = SAMPLES[name]
    members = set(words)
    for word in words[:: len(words) // 10]:
        for i, step in itertools.product(range(len(word)), (-2, 1, 256)):
            changed = (*word[:i], word[i] + step, *word[i + 1 :])
            assert (changed in family) == (changed in members)
    assert (*words[0], words[0][0]) not in family


@pytest.mark.parametrize("name", SAMPLES)
def test_a_word_survives_printing_and_pickling(name):
    family, words = SAMPLES[name]
    for word in map(family, words[:: len(words) // 10]):
        assert family(str(word)) == family(repr(word)) == family(ps.latex(word)) == word
        assert (copy := pickle.loads(pickle.dumps(word))) == word and copy.parent() is word.parent()


@pytest.mark.parametrize(
    ("family", "counts"),
    [  # OEIS A000165, A000670, A001147, A000680, A000272 and A000108
        ("signed", [2, 8, 48, 384, 3840]),
        ("sub[2*i]", [2, 8, 48, 384, 3840]),
        ("cayley", [1, 3, 13, 75, 541, 4683]),
        ("stirling", [1, 3, 15, 105, 945]),
        ("doubled", [1, 6, 90, 2520]),
        (Parking, [1, 3, 16, 125, 1296]),
        (Dyck, [1, 2, 5, 14, 42, 132]),
    ],
)
def test_the_counts_are_the_published_ones(family, counts):
    assert list(ps.counts(family, up_to=len(counts)).values()) == counts


@pytest.mark.parametrize(
    "name", ["sub[2*i]", "words[112223]", "cayley", "stirling", "parking", "dyck", "large letters"]
)
@pytest.mark.parametrize(("text", "letters", "adjacent"), [("121", (1, 2, 1), []), ("1-00", (1, 0, 0), [2])])
def test_patterns_may_have_ties(name, text, letters, adjacent):
    family, words = SAMPLES[name]
    found = kinds.tally(lambda w: oracle.occurrences(w, letters, adjacent), words)
    assert ps.distribution(ps.vincular(text) if adjacent else ps.pattern(text), family) == found
    avoiders = [w for w in words if not oracle.occurrences(w, letters, adjacent)]
    assert list(map(tuple, family.where(avoiding=text))) == avoiders


def test_a_pattern_of_signed_permutations_compares_integers_and_says_so():
    with pytest.warns(UserWarning, match="compares the letters as integers"):
        family = ps.SignedPermutations(4, avoiding="132")
    assert list(map(tuple, family)) == oracle.avoiders(kinds.signed(4), [(1, 3, 2)])


@pytest.mark.parametrize("name", SAMPLES)
def test_a_condition_narrows_any_kind(name):
    family, words = SAMPLES[name]
    kept = [w for w in words if len(oracle.Des(w)) == 1]
    assert list(map(tuple, narrowed := family.where("des == 1"))) == kept
    assert narrowed.rank(kept[-1]) == len(kept) - 1


def test_a_subclass_of_one_of_our_kinds_only_narrows_it():
    class Even(ps.SignedPermutations):
        def admits(self, w):
            return sum(x < 0 for x in w) % 2 == 0

    class Smirnov(ps.MultisetPermutations):
        def next_entries(self, prefix):
            return [x for x in range(9) if prefix[-1:] != [x]]

    assert list(map(tuple, Even(3))) == [w for w in kinds.signed(3) if math.prod(w) > 0]
    smirnov = [w for w in kinds.doubled(3) if all(x != y for x, y in itertools.pairwise(w))]
    assert (list(map(tuple, Smirnov("112233"))), Smirnov("112233").cardinality()) == (smirnov, 30)


def test_the_size_of_a_word_need_not_be_its_length():
    word = Dyck()([1, 1, -1, -1])
    assert (word.size(), word.parent(), ps.parse("n")(word), ps.stats.comaj(word)) == (2, Dyck(2), 2, 2)
    assert [tuple(Dyck().unrank(k)) for k in range(4)] == [*kinds.dyck(0), *kinds.dyck(1), *kinds.dyck(2)]
    assert (Pruefer(0).list(), Pruefer(1).list(), Pruefer(1)([]).size()) == ([[]], [[]], 1)
    assert [1, -1, 1] not in Dyck()


class Triples(ps.Words):
    def word_length(self):
        return 3

    def next_entries(self, prefix):
        return range(1, self.n + 1)


def test_where_the_letters_do_not_tell_the_size_it_is_said():
    def mirrored(w):
        return [w.size() + 1 - x for x in w]

    with pytest.warns(UserWarning, match="at n = 2, which is taken, and also at n = 3"):
        assert Triples()("121").size() == 2
    found = ps.transports(mirrored, "total", "total", on=Triples, to=Triples)
    assert "at 111 (n = 2)" in str(found)
    difference = ps.compare(mirrored, lambda w: w, 3, on=Triples, to=Triples).first_difference
    assert (difference.n, difference.word, difference.left) == (2, [1, 1, 1], [2, 2, 2])
    assert ps.Theorem("t", [ps.Always("total >= 3 * n", Triples, "Large")]).check(up_to=3).counterexample.n == 2


def test_an_entry_on_a_class_that_was_defined_again_says_so():
    old = offering([0, 1])
    flip = ps.word_map(on=old, to=old, register=False)(lambda w: [1 - x for x in w])
    new = offering([0, 1, 2])
    assert "from an earlier definition of Mine" in str(ps.bijective(flip, up_to=3))
    with pytest.raises(ps.InputError, match="on an earlier definition of Mine, not on Mine"):
        ps.bijective(flip, new)


def test_next_entries_may_call_statistics_on_its_prefix():
    class Ascent(ps.Words):
        def next_entries(self, prefix):
            return range(len(prefix) + 1 - ps.stats.des(prefix) - ps.stats.plat(prefix))

    assert list(ps.counts(Ascent, up_to=6).values()) == [1, 2, 5, 15, 53, 217]  # OEIS A022493


def test_text_names_the_latest_class_of_a_name():
    for letters in (2, 3):
        type("Few", (ps.Words,), {"next_entries": lambda self, prefix, k=letters: range(k), "__module__": "mine"})
        assert ps.counts("Few(11) where first == 0", up_to=2)[2] == letters - 1


@settings(max_examples=cases(40))
@given(letters=st.lists(st.sampled_from([-300, -1, 0, 1, 2, 130]), max_size=6))
def test_a_multiset_is_counted_and_ranked_by_its_formula(letters):
    family, words = ps.MultisetPermutations(letters), kinds.arrangements(letters)
    assert [tuple(family.unrank(k)) for k in range(family.cardinality())] == list(map(tuple, family)) == words
    assert list(map(family.rank, words)) == list(range(len(words)))


def test_a_large_multiset_is_not_listed_to_be_counted_or_ranked():
    family = ps.MultisetPermutations([*range(100)] * 2)
    assert family.cardinality() == ps.counts(family)[200] == math.factorial(200) // 2**100
    assert family.rank(family.unrank(10**300)) == 10**300 and family.last() == sorted(family.multiset)[::-1]


def test_each_way_to_write_a_family_gives_the_same_object():
    parse = ps.families.parse
    assert ps.InversionSequences(bounds=lambda i: 2 * i) is parse("sub[2*i]") is parse("sub[2i]") is parse("sub[i+i]")
    assert ps.InversionSequences(3, bounds=lambda i: i) is ps.SubexcedantSequences(3) is ps.InversionSequences(3)
    assert ps.InversionSequences(bounds=(2, 4, 6)) is parse("sub[2, 4, 6]")
    assert ps.Permutations([2, 1, 2, 1]) is ps.MultisetPermutations([1, 1, 2, 2]) is parse("words[1122]")
    assert ps.Permutations([1, 2, 3]) is ps.Permutations(3)
    assert parse("B_n") is parse("signed") is ps.SignedPermutations()
    assert parse("sub[i if i % 2 else i // 2]").of_size(6).bounds == (1, 1, 3, 2, 5, 3)


@pytest.mark.parametrize(
    "text",
    [
        "2 -4 1 -3",
        "[2, -4, 1, -3]",
        "2,\N{MINUS SIGN}4,1,\N{MINUS SIGN}3",
        "2-41-3",
        '"2","-4","1","-3"',
        "+2 -4 +1 -3",
        r"2\bar{4}1\bar{3}",
        r"$2\,\overline{4}\,1\,\bar 3$",
        "24\N{COMBINING MACRON}13\N{COMBINING OVERLINE}",
        r"\begin{pmatrix} 1 & 2 & 3 & 4 \\ 2 & -4 & 1 & -3 \end{pmatrix}",
    ],
)
def test_a_signed_permutation_is_read_as_people_write_it(text):
    assert ps.SignedPermutation(text) == [2, -4, 1, -3]


def test_a_bar_over_two_digits_depends_on_the_length():
    assert ps.SignedPermutation(r"\overline{21}3") == [-2, -1, 3]
    assert ps.SignedPermutation(r"\overline{10} 1 2 3 4 5 6 7 8 9") == [-10, *range(1, 10)]


def test_dashes_are_minus_signs_only_where_a_signed_word_is_asked_for():
    assert (ps.stats.des("2 -4 -1 -3"), ps.stats.des_B("2-4-1-3")) == (2, 2)
    for entry in (ps.stats.des, ps.stats.exc, ps.maps.inverse):
        with pytest.raises(ps.InputError):
            entry("2-4-1-3")


def test_a_table_of_signed_words_may_start_with_one_that_has_no_sign():
    assert ps.from_findstat("[1] => 0\n[-1] => 1\n[-2,1] => 5")("-2 1") == 5
    assert ps.from_findstat("[1] => [1]\n[1,2] => [-1,2]")("12") == ps.SignedPermutation("-1 2")


def offering(entries, **more):
    return type("Mine", (ps.Words,), {"next_entries": lambda self, prefix: entries, **more})


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda: ps.SignedPermutation("1 -1"), "1 stands at both positions 1 and 2"),
        (lambda: ps.SignedPermutation([0, 1]), r"outside 1\.\.2"),
        (lambda: ps.SignedPermutation("12345678910"), "have run together"),
        (lambda: ps.families.stirling("1212"), r"1 cannot stand at position 3, where the choices are \[2\]"),
        (lambda: ps.families.cayley("13"), "3 cannot stand at position 2"),
        (lambda: ps.MultisetPermutations("112")("122"), "it has 1 of the letter 1, and needs 2"),
        (lambda: ps.MultisetPermutations("112").of_size(4).list(), "have the size 3"),
        (lambda: ps.InversionSequences(bounds="2*i")("24"), r"2 at position 1 is outside 0\.\.1"),
        (lambda: ps.InversionSequences(bounds=[2, 0]), "position 2 must be at least 1"),
        (lambda: ps.InversionSequences(bounds=[2, 1.5]), "must be an integer"),
        (lambda: ps.InversionSequences(3, bounds=[2, 4]), "serve only for n <= 2"),
        (lambda: ps.InversionSequences(3, bounds=lambda i: 3 - i), "at i = 3, a bound must be at least 1"),
        (lambda: ps.families.parse("sub[i/2]"), "1/2 is no integer"),
        (lambda: ps.families.parse("sub[__import__('os')]"), "it may hold only i"),
        (lambda: ps.distribution("des_B", ps.Permutations(3)), "on signed permutations, not on permutations"),
        (lambda: ps.distribution("fix", ps.SignedPermutations(3)), "on permutations, not on signed permutations"),
        (lambda: ps.distribution("asc_s", Parking(3)), "not on Parking"),
        (lambda: ps.stats.asc_s("114"), "need their bounds"),
        (lambda: ps.stats.content([1, -1]), "content needs letters from 0"),
        (lambda: ps.distribution("des", ps.Words(3)), "name a family"),
        (lambda: Parking(avoiding=ps.mesh("12", [(0, 0)])), "a pattern of permutations only"),
        (lambda: type("Mine", (ps.Words,), {})(2).list(), "must define next_entries"),
        (lambda: offering([0.5])(2).list(), r"Mine.next_entries gave \[0.5\] on \[\]"),
        (lambda: offering(None)(2).list(), "Mine.next_entries raised TypeError.*NoneType"),
        (lambda: ps.families.cayley(3), r"use of_size\(3\)"),
        (lambda: ps.families.parse("Over(letters=2)"), "use ps.families.register"),
        (lambda: ps.tikz(Over((0, 10**6))([0, 10**6])), "its letters lie within"),
        (lambda: offering(range(10**12))(2).list(), "at most 1,000,000 entries"),
        (lambda: offering([1], word_length=lambda self: self.n / 2)(2).list(), r"word_length\(\) must be an integer"),
        (lambda: ps.distribution("des", Dyck(61)), "120 letters"),
        (lambda: ps.distribution("des", Over((1, 200), 9), method="compiled"), r"outside -128\.\.126"),
    ],
)
def test_bad_input_gets_an_error_that_names_the_cause(ask, cause):
    with pytest.raises(ps.PermstatError, match=cause):
        ask()


def test_a_subclass_of_family_itself_still_works():
    class Binary(ps.Family):
        def __iter__(self):
            return itertools.product((0, 1), repeat=self.n)

    assert ps.distribution("des, total", Binary(2)) == {(0, 0): 1, (0, 1): 1, (1, 1): 1, (0, 2): 1}
    with pytest.raises(ps.InputError, match=r"subclass ps\.Words"):
        ps.find_codes("des", "asc", on=Binary, to=Binary)

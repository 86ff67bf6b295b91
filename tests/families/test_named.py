"""The named families, and users' own that are grown, against plain definitions and published counts."""

import itertools
import os
import pickle
from collections import Counter

import pytest
from hypothesis import given, settings, strategies as st

import permstat as ps
from permstat.evaluation.listings import listing_of
from permstat.families.listing import Listing
from permstat.families.naming import family_text
from permstat.families.parent import KEYED
from tests import oracle, strategies
from tests.effort import cases

Ps, Ss = ps.Permutations, ps.SubexcedantSequences


def orbit(p):
    seen = [1]
    while p[seen[-1] - 1] != 1:
        seen.append(p[seen[-1] - 1])
    return seen


def has_interval(p):
    runs = (p[i:j] for i in range(len(p)) for j in range(i + 2, len(p) + 1) if j - i < len(p))
    return any(sorted(run) == list(range(min(run), max(run) + 1)) for run in runs)


def at_most_one_more(measure):
    return lambda s: all(s[i] <= 1 + measure(s[:i]) for i in range(1, len(s)))


# Each with its sizes from n = 1: OEIS A000085, A000166, A000111, A000142, A111111, A006318, A001181, A022493 twice,
# A336070 and A000110.
NAMED = {
    "involutions": (lambda p: p == oracle.inverse(p), [1, 2, 4, 10, 26, 76, 232, 764, 2620, 9496, 35696, 140152]),
    "derangements": (lambda p: all(x != i for i, x in enumerate(p, 1)), [0, 1, 2, 9, 44, 265, 1854, 14833, 133496]),
    "alternating": (lambda p: oracle.Des(p) == {*range(1, len(p), 2)}, [1, 1, 2, 5, 16, 61, 272, 1385, 7936, 50521]),
    "cyclic": (lambda p: not p or len(orbit(p)) == len(p), [1, 1, 2, 6, 24, 120, 720, 5040, 40320]),
    "simple": (lambda p: not has_interval(p), [1, 2, 0, 2, 6, 46, 338, 2926, 28146]),
    "separable": (lambda p: oracle.avoiders([p], [(2, 4, 1, 3), (3, 1, 4, 2)]), [1, 2, 6, 22, 90, 394, 1806, 8558]),
    "baxter": (
        lambda p: not oracle.occurrences(p, (2, 4, 1, 3), [2]) + oracle.occurrences(p, (3, 1, 4, 2), [2]),
        [1, 2, 6, 22, 92, 422, 2074, 10754, 58202, 326240],
    ),
    "fishburn": (
        lambda p: not any(p[i - 1] - 1 in p[i:] for i in oracle.Asc(p)),
        [1, 2, 5, 15, 53, 217, 1014, 5335, 31240, 201608],
    ),
    "ascent": (at_most_one_more(lambda s: len(oracle.Asc(s))), [1, 2, 5, 15, 53, 217, 1014, 5335, 31240, 201608]),
    "weak_ascent": (
        at_most_one_more(lambda s: len(s) - 1 - len(oracle.Des(s))),
        [1, 2, 6, 23, 106, 567, 3440, 23286, 173704, 1414102],
    ),
    "restricted_growth": (at_most_one_more(max), [1, 2, 5, 15, 52, 203, 877, 4140, 21147]),
}


def words_of(name, n):
    return (oracle.permutations if isinstance(ps.families[name], Ps) else oracle.sequences)(n)


def test_these_are_all_the_named_families():
    assert list(ps.families) == ["perm", "sub", *NAMED, "signed", "cayley", "stirling", "doubled"]


@pytest.mark.parametrize("name", NAMED)
def test_a_named_family_is_its_plain_definition(name):
    test, counts = NAMED[name]
    for n in range(7):
        family, members = ps.families[name].of_size(n), list(filter(test, words_of(name, n)))
        assert list(family) == members == [word for word in words_of(name, n) if word in family]
        assert [family.rank(family[k]) for k in range(len(members))] == list(range(len(members)))
    assert [family.of_size(n).cardinality() for n in range(1, len(counts) + 1)] == counts
    assert ps.families.parse(family_text(family)) is ps.families[name]
    assert pickle.loads(pickle.dumps(family)) is family


@pytest.mark.parametrize("name", NAMED)
@settings(max_examples=cases(12))
@given(data=st.data(), n=st.integers(3, 6))
def test_a_named_family_takes_patterns_of_every_kind(name, data, n):
    statistic, count = data.draw(strategies.patterns("perm" if isinstance(ps.families[name], Ps) else "sub"))
    members = [word for word in words_of(name, n) if NAMED[name][0](word) and not count(word)]
    family = ps.families.parse(f"{name}({statistic})").of_size(n)
    assert family is ps.families[name].of_size(n).where(avoiding=statistic)
    assert list(family) == members == [word for word in words_of(name, n) if word in family]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Listing, "is_near", lambda self: False)
        assert list(iter(family)) == members


def test_published_counts_with_patterns():
    assert [ps.families.parse("ascent(000)").of_size(n).cardinality() for n in (5, 10)] == [27, 17047]  # A202058
    assert ps.families.parse("involutions(321)").of_size(14).cardinality() == 3432  # the middle binomial coefficient


@pytest.mark.slow
def test_a_grown_family_of_several_blocks_is_in_order_with_any_number_of_workers():
    family = ps.families.ascent.of_size(10)
    words = list(family)
    assert listing_of(family).block_count() > 1 and words == sorted(set(words))
    assert [family.rank(words[k]) for k in (0, 123_456, 201_607)] == [0, 123_456, 201_607]
    assert ps.distribution("asc", family, jobs=2) == Counter(len(oracle.Asc(word)) for word in words)


def test_a_huge_family_iterates_lazily_and_is_refused_at_once():
    huge = ps.families.involutions.of_size(100)
    assert [word[-3:] for word in itertools.islice(huge, 3)] == [[98, 99, 100], [98, 100, 99], [99, 98, 100]]
    assert tuple(range(100, 0, -1)) in huge
    with pytest.raises(ps.LimitError, match="n <= 58"):
        ps.counts(huge, method="compiled")
    with pytest.raises(ps.LimitError, match="max_words"):
        ps.distribution("des", huge.of_size(30), method="compiled")


@pytest.mark.parametrize("method", ["python", "compiled"])
@pytest.mark.parametrize(
    "offer",
    [
        lambda prefix: range(-5, 99),
        lambda prefix: range(len(prefix), -3, -2),
        lambda prefix: {prefix(len(prefix)) + d for d in (-2, 1, 2)} if prefix else [3, 1, 0, 1, 70],
        lambda prefix: (x for x in range(7) if x != len(prefix) + 1 and sum(prefix) + x != 7),
        lambda prefix: () if len(prefix) == 4 and prefix[1] < prefix[3] else range(2**40, 0) or range(7),
    ],
)
@pytest.mark.slow
def test_a_user_s_family_is_grown_from_whatever_it_offers(offer, method):
    for whole, words in [(Ps, oracle.permutations(6)), (Ss, oracle.sequences(6))]:

        class Mine(whole):
            def next_entries(self, prefix):
                return offer(prefix)

            def admits(self, word):
                return word[0] != 3

        prefixes = ps.Family()
        members = [w for w in words if w[0] != 3 and all(x in offer(prefixes(w[:i])) for i, x in enumerate(w))]
        assert ps.distribution(lambda w: tuple(w), Mine(6), method=method) == Counter(members)
        assert list(Mine(6)) == members == [word for word in words if word in Mine()]


@pytest.mark.parametrize(("offer", "cause"), [(lambda p: [1 // len(p)], "ZeroDivision"), (lambda p: None, "None")])
def test_a_broken_next_entries_names_its_prefix(offer, cause):
    class Mine(Ps):
        def next_entries(self, prefix):
            return offer(prefix)

    with pytest.raises(ps.FunctionError, match=rf"Mine.next_entries raised .*{cause}.* on \[\]"):
        Mine(3).cardinality()


def test_a_checkpoint_notices_a_change_to_next_entries(tmp_path, monkeypatch):
    class Mine(Ss):
        def next_entries(self, prefix):
            return range(int(os.environ["TOP"]))

    monkeypatch.setenv("TOP", "2")
    assert ps.distribution("asc", Mine(6), checkpoint=tmp_path / "run").total() == 32
    monkeypatch.setenv("TOP", "3")
    with pytest.raises(ps.CheckpointError, match="Mine has changed"):
        ps.distribution("asc", Mine(6), checkpoint=tmp_path / "run")


def test_a_registered_family_is_named_in_text_and_may_displace_a_later_built_in():
    class Even(Ps):
        def admits(self, pi):
            return oracle.inv(pi) % 2 == 0

    ours = ps.families.simple
    for name in ("mine", "simple"):
        assert ps.families.register(Even(), name) is Even() is getattr(ps.families, name)
        assert ps.equidistributed(f"{name}(231): des", None, "perm(231) where inv % 2 == 0: des", None, up_to=6)
        ps.families.unregister(name)
    assert ps.families.simple is ours and "mine" not in ps.families
    assert ps.families.register(Even) is ps.families.Even
    for name, cause in [("perm", "built-in"), ("two words", "one word")]:
        with pytest.raises(ps.InputError, match=cause):
            ps.families.register(Even(), name)


def test_a_subclass_s_key_goes_before_a_later_built_in(monkeypatch):
    monkeypatch.setitem(KEYED, "cyclic", None)
    del KEYED["cyclic"]

    class Mine(Ps):
        key = "cyclic"

    assert ps.families.parse("cyclic(21)") is Mine(avoiding="21")


def test_maps_are_checked_between_named_families():
    assert ps.bijective("inverse", "cyclic", "cyclic", up_to=7)
    assert ps.bijective("fundamental", "cyclic", "perm where first == n", up_to=7)
    assert ps.bijective("reverse", "involutions", "involutions").counterexample.word == (1, 3, 2)
    assert ps.transports("identity", "exc", "drop", on="involutions")
    assert ps.transports("identity", "exc", "drop", on="derangements").counterexample.word == (2, 3, 1)


@pytest.mark.parametrize("method", ["python", "compiled"])
def test_an_image_is_held_to_a_grown_and_filtered_codomain(method):
    for to, stray in [("involutions", (2, 3, 1)), ("involutions(321)", (3, 2, 1)), ("perm where inv < 3", (3, 2, 1))]:
        same = ps.word_map(ps.families.involutions if stray == (3, 2, 1) else Ps, to, register=False)(lambda w: w)
        assert ps.bijective(same, up_to=4, method=method).counterexample.word == stray


def test_searches_work_on_named_families():
    assert ps.identify("involutions: exc", up_to=6).equal[:2] == ("exc", "drop")
    assert ps.identify("derangements: n - exc", up_to=5).equal[0] == "drop"
    assert ("des",) in ps.partners("simple: asc", None, "simple", up_to=6)
    assert ("des", "asc") in ps.extend("simple: asc", "simple: des", up_to=6).implied
    assert "reverse" in ps.find_codes("baxter: des", "baxter: asc", up_to=6, length=1)
    assert ps.explain("derangements: exc", "derangements: drop", up_to=6).bijection.name == "inverse"
    sides = "involutions: fix", "involutions: fix"
    assert ps.count_codes(*sides, 3) == ps.forced(*sides, 3).count == 6


def test_text_makes_a_keyed_class_only_with_its_patterns(monkeypatch):
    monkeypatch.setitem(KEYED, "strict", None)
    del KEYED["strict"]

    class Strict(ps.Permutations):
        key = "strict"

        def __init__(self, n=None, avoiding=None):
            if not avoiding:
                raise ValueError("patterns are required")
            super().__init__(n, avoiding=avoiding)

    assert ps.families.parse("strict(231)").of_size(4).cardinality() == 14

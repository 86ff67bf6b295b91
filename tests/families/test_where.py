import itertools
import pickle
import re
from collections import Counter

import pytest

import permstat as ps
from permstat.families.naming import family_text
from tests import oracle

Ps = ps.Permutations


def is_even_derangement(p):
    return all(x != i for i, x in enumerate(p, 1)) and oracle.inv(p) % 2 == 0


@pytest.mark.parametrize(
    "narrow",
    [
        lambda: Ps().where("fix == 0 and inv % 2 == 0"),
        lambda: Ps().where("Fix == {}").where(1 - ps.stats.inv % 2),
        lambda: Ps().where(is_even_derangement),
        lambda: ps.families.derangements.where(lambda pi: pi.is_even()),
        lambda: ps.families.parse("derangements where not inv % 2"),
    ],
)
def test_a_filtered_family_is_a_family_like_any_other(narrow):
    family, members = narrow().of_size(6), list(filter(is_even_derangement, oracle.permutations(6)))
    assert list(family) == members == [p for p in oracle.permutations(6) if p in family]
    assert (len(family), family[17], family.rank(members[17]), family[17].parent()) == (130, members[17], 17, family)
    for method in ("python", "compiled"):
        assert ps.distribution("Des", family, method=method) == Counter(map(oracle.Des, members))
    assert list(itertools.islice(narrow(), 3)) == [[], [2, 3, 1], [3, 1, 2]]
    with pytest.raises(ps.InputError, match="123456 is not among"):
        family("123456")


def test_equal_conditions_give_one_parent_whose_text_reads_back():
    family = ps.families.parse("perm(321) where inv % 2 == 0 or first>2")
    assert family is Ps(avoiding="321").where("inv % 2 == 0 or first > 2") is pickle.loads(pickle.dumps(family))
    narrower = family.where("des < 2", avoiding="1-32")
    assert family_text(narrower) == "perm(321, 1-32) where (inv % 2 == 0 or first > 2) and des < 2"
    assert list(ps.families.parse(family_text(narrower)).of_size(5)) == list(narrower.of_size(5))


def test_a_side_takes_a_condition_with_a_quoted_name():
    ps.stats.register(ps.stats.des.named("a: b"))
    assert ps.equidistributed('perm where "a: b" == 1: maj', None, "perm where des == 1: comaj", None, up_to=6)


def test_a_condition_is_tried_only_on_the_words_that_have_passed_the_earlier_ones():
    family = Ps(5).where("des > 0").where(lambda pi: pi.descents()[0] == 2)
    assert len(family) == sum(min(oracle.Des(p), default=0) == 2 for p in oracle.permutations(5))


def test_a_subclass_s_own_methods_do_not_answer_for_a_part_of_it():
    class Rotations(Ps):
        def __init__(self, n=None, step=1):
            super().__init__(n)
            self.starts = range(0, n or 0, step)

        def __iter__(self):
            return ([(k + i) % self.n + 1 for i in range(self.n)] for k in self.starts)

        def cardinality(self):
            return len(self.starts)

    class Binary(ps.Family):
        def __iter__(self):
            return itertools.product((0, 1), repeat=self.n)

    assert list(Rotations(6, step=2).where(avoiding="2341").where("first > 1")) == [(5, 6, 1, 2, 3, 4)]
    part = Rotations(step=2).where("first > 1", avoiding="12345").of_size(6)
    assert (part.cardinality(), list(map(str, part)), "234561" in part) == (2, ["345612", "561234"], False)
    assert ps.distribution("des", Binary().where(lambda w: sum(w) == 2).of_size(4)) == {0: 1, 1: 4, 2: 1}


def test_a_statistic_on_a_filtered_family_is_refused_on_a_wider_one():
    narrow = Ps().where("des > 0")
    first_descent = ps.statistic(on=narrow, register=False)(lambda pi: pi.descents()[0])
    assert ps.distribution(first_descent, narrow.where("fix == 0").of_size(3)) == {1: 1, 2: 1}
    with pytest.raises(ps.InputError, match="is defined on permutations where des > 0"):
        ps.distribution(first_descent, Ps(3))


def test_a_huge_filtered_family_iterates_lazily():
    assert next(iter(Ps(200).where("des == 1")))[-2:] == [200, 199]


LIMIT = 1
LOW = Ps(4).where(lambda pi: pi[0] <= LIMIT)


def test_a_condition_of_the_user_s_travels_to_workers_and_is_never_stale(tmp_path, monkeypatch):
    family = Ps(9).where(lambda pi: pi[0] <= LIMIT)
    assert ps.distribution("last", family, jobs=2, checkpoint=tmp_path / "run").total() == len(family) == 40320
    monkeypatch.setitem(globals(), "LIMIT", 2)
    assert family.cardinality() == 80640
    with pytest.raises(ps.CheckpointError, match="LIMIT has changed"):
        ps.distribution("last", family, checkpoint=tmp_path / "run")


def test_a_loop_sees_a_change_to_what_a_condition_or_next_entries_reads(monkeypatch):
    class Low(Ps):
        def next_entries(self, prefix):
            return range(1, 9 if prefix else LIMIT + 1)

    for limit in (1, 2):
        monkeypatch.setitem(globals(), "LIMIT", limit)
        assert sum(1 for _ in Low(4)) == sum(1 for _ in LOW) == 6 * limit


def test_two_conditions_that_read_alike_are_told_apart(tmp_path):
    sides = "des", Ps().where(lambda pi: pi[0] == 1), "des", Ps().where(lambda pi: pi[0] == len(pi))
    assert ps.equidistributed(*sides, checkpoint=tmp_path / "run").counterexample.n == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("perm where fixx == 0", "at character 12 of 'perm where fixx == 0', there is no statistic"),
        ("perm where fix = 0", "found '=' at character 16; write =="),
        ("perm where fix == 0 and", "found the end"),
        ("perm where", "found the end"),
        ("perm where des < 2 and Fix == 0", "at character 28 of"),
        ("perm where Fix", "needs a truth, but Fix is a set"),
        ("perm where fix, des", "found ',' at character 15"),
        ("perm where inverse", "inverse is a map"),
        ("perm where pattern(13) == 0", "at character 12 of"),
        ("sub where fix == 0", "not on subexcedant sequences"),
        ("perm(231 where fix == 0", "the bracket at character 5 is never closed"),
        ("perm(231) if fix == 0", "found 'if' at character 11"),
        ("involution", "the nearest names are involutions"),
        ("", "is not a family"),
    ],
)
def test_a_bad_family_is_refused_at_its_place(text, cause):
    with pytest.raises(ps.InputError, match=re.escape(cause)):
        ps.families.parse(text)


@pytest.mark.parametrize(
    ("condition", "cause"), [(ps.stats.fix == 0, "write text"), (None, "needs a condition"), (set, "expected a")]
)
def test_what_is_no_condition_is_refused(condition, cause):
    with pytest.raises(ps.InputError, match=cause):
        Ps().where(condition)

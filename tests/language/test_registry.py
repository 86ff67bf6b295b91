import pickle

import pytest

import permstat as ps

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


def test_a_later_built_in_yields_its_name_to_a_program_that_uses_it():
    ours = ps.stats.shape
    for register in [
        lambda: ps.statistic(name="shape")(lambda pi: 7),
        lambda: ps.statistic(name="Shape")(lambda pi: set(range(7))),
    ]:
        theirs = register()
        assert ps.distribution("shape", P5) == {7: 120}
        assert pickle.loads(pickle.dumps(ours)) is ours
        ps.stats.unregister(theirs)
        assert ps.stats.shape is ours
    assert ps.word_map(name="shape")(list) is ps.parse("shape")


def smaller(pi):
    """The smaller entries to the left."""
    return [sum(y < x for y in pi[:i]) for i, x in enumerate(pi)]


@pytest.mark.parametrize(
    "given",
    [
        lambda: smaller,
        lambda: ps.word_map("perm", "sub")(smaller),
        lambda: ps.word_map(ps.Permutations, ps.SubexcedantSequences, register=False)(smaller),
    ],
    ids=["a function", "a registered map", "a map"],
)
def test_a_function_or_a_map_becomes_a_code_and_may_be_defined_again(given):
    for _ in range(2):
        code = ps.codes.register(entry := given())
    assert isinstance(code, ps.PermutationCode) and code is ps.codes.smaller and "smaller" not in ps.maps
    assert (code("2413"), code.decode("0102"), code.definition) == ([0, 1, 0, 2], [2, 4, 1, 3], smaller.__doc__)
    assert ps.compare(entry, up_to=4).codes_tried == ps.compare(code, up_to=4).codes_tried == len(ps.codes) - 2
    ps.codes.unregister("smaller")
    assert "smaller" not in ps.codes and "smaller" not in ps.maps


def test_a_code_may_be_given_another_name():
    ps.codes.register(lambda pi: smaller(pi), name="one")
    ps.codes.register("lehmer @ complement", "two")
    ps.codes.register(name="three")(smaller)
    assert ps.parse("~one @ two")("2413") == ps.parse("~three @ one")("2413") == [2, 4, 1, 3]


def test_a_registered_function_reads_and_checks_its_words_as_a_built_in_does():
    code = ps.codes.register(smaller)
    assert code.encode("10 2 1 3 4 5 6 7 8 9") == [0, 0, 0, *range(2, 9)]
    with pytest.raises(ps.InputError):
        code.encode([1, 1, 5])
    code.inverse_form(lambda s: range(1, len(s) + 1))
    assert code.decode("012") == [1, 2, 3]
    with pytest.raises(ps.InputError, match="is wrong"):
        code.decode("0102")


@pytest.mark.parametrize(("to", "function"), [("sub", lambda pi: list(pi)), (None, smaller)])
def test_a_broken_map_that_is_refused_as_a_code_frees_its_name(to, function):
    with pytest.raises(ps.InputError):
        ps.codes.register(ps.word_map("perm", to, name="mine")(function))
    assert "mine" not in ps.maps and "mine" not in ps.codes
    with pytest.raises(ps.InputError, match="is not a code"):
        ps.codes.register(ps.word_map(name="sound")(lambda pi: pi[::-1]))
    assert "sound" in ps.maps


@pytest.mark.parametrize(
    ("entry", "name", "cause"),
    [
        (lambda pi: smaller(pi), None, "has no name"),
        (smaller, "b", "built-in code"),
        (smaller, "des", "built-in statistic"),
        (smaller, "n", "n is taken"),
        (smaller, 3, "a name is text"),
        (lambda pi: [x + 1 for x in smaller(pi)], "mine", "outside its family.*not registered"),
        (lambda pi: [x + 1 for x in smaller(pi)], "mcmahon", "outside its family"),
        (lambda pi: smaller(pi)[1:], "mine", "length"),
        (lambda pi, k: smaller(pi), "mine", "failed on 1"),
        (len, "mine", "bad image"),
        (ps.maps.foata, "mine", "leads from permutations to permutations"),
        (ps.stats.inv, "mine", "is not a code"),
        ("des", "mine", "is not a code"),
        ("lehmer @ inverse", None, "has no name"),
    ],
)
def test_a_failed_attempt_to_register_a_code_changes_no_name(entry, name, cause):
    ps.codes.register(smaller, "mine")
    before = [dict(registry) for registry in (ps.stats, ps.maps, ps.codes)]
    with pytest.raises(ps.PermstatError, match=cause):
        ps.codes.register(entry, name)
    assert [dict(registry) for registry in (ps.stats, ps.maps, ps.codes)] == before

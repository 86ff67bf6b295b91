"""What is pasted from a paper means what it does there. A hint, once followed, gives what was meant."""

import re
import sys
from itertools import combinations

import pytest
from hypothesis import given, strategies as st

import permstat as ps
from tests import oracle

Ps, Ss = ps.Permutations, ps.SubexcedantSequences
pytestmark = pytest.mark.filterwarnings("error")


def hint(call, *arguments, after="write "):
    """What the error says to write."""
    with pytest.raises(ps.InputError) as caught:
        call(*arguments)
    return str(caught.value).rpartition(after)[2]


def test_dashed_patterns_stand_in_an_expression_as_in_a_paper():
    assert ps.equidistributed("(31-2)", "perm", "(2-13)", "perm", up_to=6)
    assert list(ps.counts("perm where 2-41-3 == 0", up_to=6).values()) == [1, 2, 6, 23, 104, 530]
    assert ps.transports("identity", "(1-32)+(2-31)+(32-1)+(21)", "mak", up_to=6)


@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        ("(31 \u2212 2)", "vincular(31-2)"),
        ("(2--41--3)", "vincular(2-41-3)"),
        ("2\u201341\u20133", "vincular(2-41-3)"),
        (r"2\text{-}41\text{-}3", "vincular(2-41-3)"),
        (r"2\underline{41}3 + (2{-}31)", "vincular(2-41-3) + vincular(2-31)"),
        ("inv - 2-31", "inv - vincular(2-31)"),
        ("1-01", "vincular(1-01)"),
        (r"(1\underline{32})\pi + (21)(\pi)", "vincular(1-32) + vincular(21)"),
        ("(des, maj)(\u03c0\u22121)", "(des @ inverse, maj @ inverse)"),
        (r"Des \subseteq \{1, 2\}", "Des <= {1, 2}"),
        ("(2-1) + (1-32)", "vincular(2-1) + vincular(1-32)"),
        ("3\bar{5}241 == 0", r"pattern(3\bar{5}241) == 0"),
        (r"$\mathsf{des}(\pi) \geqslant 2$", "des >= 2"),
        (r"\des + \operatorname{inv} \cdot {\rm maj}", "des + inv * maj"),
        ("\ufb01x \u2212 1", "fix - 1"),
        ("des(pi), \U0001d451\U0001d452\U0001d460(pi^{-1})", "(des, des @ inverse)"),
        (r"Row(b(\sigma)) \cap Des(\sigma)", "Row @ b & Des"),
        (r"1 \in Des \land Fix \neq \emptyset", "1 in Des and Fix != {}"),
    ],
)
def test_a_pasted_expression_is_the_typed_one(pasted, typed):
    assert str(ps.parse(pasted)) == typed


@pytest.mark.parametrize(
    ("text", "value"), [("n - 1", 7), ("inv - 12", 5), ("n-1-2", 5), ("des + 2 - 1", 5), ("(5-2) * des", 12)]
)
def test_arithmetic_stays_arithmetic(text, value):
    assert ps.parse(text)(oracle.EXAMPLE) == value


def test_what_could_be_a_number_or_a_pattern_is_never_read_in_silence():
    assert ps.parse(hint(ps.parse, "(2-1)"))(oracle.EXAMPLE) == 17
    assert ps.parse(hint(ps.parse, "(31 - 2)")) == ps.vincular("31-2")
    assert ps.parse(hint(ps.parse, "(231)").partition(",")[0]) == ps.pattern("231")
    for text, value in [
        ("des * (10-1)", 36),
        ("23-1-des", 18),
        ("des + (21)", 25),
        ("des + 3 \u2212 2 \u2212 1", 4),
        ("0 * (2-13) + 21", 21),
    ]:
        with pytest.warns(UserWarning, match="is read as a number: for the pattern, write"):
            assert ps.parse(text)(oracle.EXAMPLE) == value


@pytest.mark.parametrize(("text", "cause"), [("des(pi) - des(sigma)", "about one word"), ("des(231)", "a letter")])
def test_a_statistic_is_applied_to_one_unnamed_word(text, cause):
    with pytest.raises(ps.InputError, match=cause):
        ps.parse(text)


def test_a_name_of_the_user_s_is_not_cleaned():
    ps.statistic(name="\ufb01x")(lambda pi: 7)
    ps.statistic(name="a\u2212b")(lambda pi: 1)
    assert ps.parse('\ufb01x + "a\u2212b"')("1") == 8


@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        ("Av(2413, 3142)", "perm(2413, 3142)"),
        ("perm({2413, 3142})", "perm(2413, 3142)"),
        (r"\operatorname{Av}(\{2413, 3142\})", "perm(2413, 3142)"),
        ("Av_n(1324)", "perm(1324)"),
        ("S_n(231)", "perm(231)"),
        ("Sn(231).", "perm(231)"),
        ("Av((2-41-3))", "perm(2-41-3)"),
        (r"In(>, \not=, -)", "sub(relations(>, !=))"),
        ("\U0001d516\u2099(231)", "perm(231)"),
        (r"\mathcal{S}_{n}(2\text{-}41\text{-}3)", "perm(2-41-3)"),
        ("perm(24\u03321\u03323)", "perm(2-41-3)"),
        ("perm(35\u0304241)", r"perm(3\bar{5}241)"),
        ("I_n(021)", "sub(021)"),
        (r"sub(\mathtt{021})", "sub(021)"),
        ("inversion_sequences", "sub"),
        ("ascent sequences(021)", "ascent(021)"),
        ("Baxter permutations", "baxter"),
        ("sub(\u2265,\u2265,>)", "sub(relations(>=, >=, >))"),
        (r"$\mathbf{I}_n(\geqslant,\neq,-)$", "sub(relations(>=, !=, -))"),
        ("sub((>,>,-), 000)", "sub(relations(>, >), 000)"),
        ("0213_1302", "perm(1324, 2413)"),
        ("Av(0213_1302)", "perm(1324, 2413)"),
    ],
)
def test_a_class_goes_by_its_name_in_the_field(pasted, typed):
    assert ps.families.parse(pasted) is ps.families.parse(typed)


def test_a_subscript_is_the_size_and_a_user_s_name_comes_first():
    assert ps.families.parse("S_5(231)").cardinality() == 42
    ps.families.register("involutions", "I")
    assert ps.families.parse("I") is ps.families.involutions
    assert (
        Ss(avoiding="\u2265,\u2265,>") is Ss(avoiding=(">=", ">=", ">")) is Ss(avoiding=ps.relations(">=", ">=", ">"))
    )


def test_a_slip_in_a_family_is_mended_by_its_hint():
    parse = ps.families.parse
    assert Ps(avoiding=hint(parse, "perm(2413 3142)", after="as in ")) is ps.families.separable
    assert Ps(avoiding=hint(parse, "perm(2-41-3; 3-14-2)", after="as in ")) is ps.families.baxter
    assert Ps(avoiding=hint(parse, "Av(0213)")) is parse("perm(1324)")
    assert parse(hint(parse, "Av(010)")) is parse("sub(010)")
    assert parse(hint(parse, "perm fix == 0")).of_size(4).cardinality() == 9
    for side in (hint(parse, "perm(231) des"), hint(ps.distribution, "perm(231) des", Ps(4))):
        assert ps.distribution(side, Ps(4, avoiding="231")) == {0: 1, 1: 6, 2: 6, 3: 1}


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [("zero", "posz"), ("lmax", "lrmax"), ("lmin", "lrmin"), ("rmin", "rlmin"), ("pk", "peak"), ("Rmax", "Rlmax")],
)
def test_the_hint_for_a_name_is_the_literature_s_synonym(theirs, ours):
    assert hint(ps.parse, theirs, after="called ") == hint(ps.stats.__getitem__, theirs, after="called ") == ours


@pytest.mark.parametrize("pasted", ["[3, 1, 1, 1]", "[2, 0, 0, 0]"])
def test_a_code_from_right_to_left_is_decoded_by_following_its_hint(pasted):
    word, code = re.search(r"(\d{4}), and decode that with the code '(.*?)'", hint(Ss(), pasted, after=": 3")).groups()
    assert ps.parse(code).decode(word) == (3, 1, 2, 4)


@pytest.mark.parametrize(
    "text", ["000, 001, 002", "0 00 01", "[00; 01]", "0 0 1, 0 1 2", "0,0,1 0,1,2", "0 1\t0 0", "123, 132"]
)
def test_several_words_do_not_run_together(text):
    with pytest.raises(ps.InputError, match="words: give each its own line"):
        (Ps if text[0] == "1" else Ss)()(text)


def unextended(pi, whole, bars):
    """The occurrences of the letters with no bar that lie in no occurrence of the whole."""

    def found(letters):
        order = sorted(range(len(letters)), key=letters.__getitem__)
        choices = combinations(range(len(pi)), len(letters))
        return {c for c in choices if sorted(range(len(c)), key=lambda k: pi[c[k]]) == order}

    kept = [k for k in range(len(whole)) if k not in bars]
    return found([whole[k] for k in kept]) - {tuple(c[k] for k in kept) for c in found(whole)}


@given(st.integers(2, 5).flatmap(lambda k: st.permutations(range(1, k + 1))), st.data())
def test_a_barred_pattern_is_counted_and_avoided_as_by_brute_force(whole, data):
    bars = data.draw(st.sets(st.sampled_from(range(len(whole))), min_size=1, max_size=len(whole) - 1))
    text = "".join(rf"\bar{x}" if k in bars else str(x) for k, x in enumerate(whole))
    counts = {pi: len(unextended(pi, whole, bars)) for pi in oracle.permutations(5)}
    statistic, family = ps.pattern(text), Ps(5, avoiding=text)
    assert ps.parse(str(statistic)) == statistic
    assert list(family) == [pi for pi in counts if not counts[pi]] == [pi for pi in Ps(5) if pi.avoids(text)]
    assert list(Ps(5).where(f"{text} == 1")) == [pi for pi in counts if counts[pi] == 1]
    assert all(statistic(pi) == counts[pi] for pi in counts)


@pytest.mark.parametrize("bar", [r"\overline{5}", r"\bar{5}", r"\bar 5 "])
def test_west_s_patterns_leave_the_two_stack_sortable_permutations(bar):
    assert list(ps.counts(f"perm(2341, 3{bar}241)", up_to=6).values()) == [1, 2, 6, 22, 91, 408]


def test_a_permutation_is_searched_for_a_pattern_of_any_kind():
    pi = ps.Permutation("25314")
    assert (pi.has_pattern("2413"), pi.has_pattern("2-41-3"), pi.avoids(r"2\underline{41}3")) == (True, False, True)
    assert pi.pattern_positions("2-31") == [[0, 2, 3]] and pi.has_pattern("consecutive(321)")


@pytest.mark.parametrize("text", ["perm 231", "Av231", "Av_{231}", "S_{n+1}(231)"])
def test_a_pattern_is_not_taken_for_a_size(text):
    with pytest.raises(ps.InputError):
        ps.families.parse(text)


def test_an_element_of_sage_s_symmetric_group_fixes_the_larger_points(monkeypatch):
    monkeypatch.setitem(sys.modules, "sage", sys.modules.get("sage", sys))  # its groups need GAP, which is no peer here
    element = type("PermutationGroupElement", (), {"__module__": "sage.groups", "tuple": lambda _: (2, 5, 3, 4, 1)})()
    assert (Ps(7)(element), Ps()(element)) == ([2, 5, 3, 4, 1, 6, 7], [2, 5, 3, 4, 1])

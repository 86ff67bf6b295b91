"""Words as other systems print them, and as papers set them."""

import numpy as np
import pytest
import sympy
import sympy.combinatorics
from hypothesis import given, strategies as st

import permstat as ps
from tests import strategies

TEN = (3, 1, 2, 4, 5, 6, 7, 8, 9, 10)
FIVE = (2, 1, 4, 5, 3)


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("{3, 1, 2}", (3, 1, 2)),
        (r"\left\{3,1,2\right\}", (3, 1, 2)),
        ("{}", ()),
        ("Cycles[{{1, 3, 2}}]", (3, 1, 2)),
        ("Cycles[{{3, 1, 2}}]", (2, 3, 1)),
        ("Cycles[{{1, 2}, {3, 4, 5}}]", FIVE),
        ("Cycles[{}]", ()),
        ("{{1, 2}, {3, 4, 5}}", FIVE),
        ("[(1, 3, 2), (4,)]", (3, 1, 2, 4)),
        ("[(1, 3, 2)]", (3, 1, 2)),
        ("[(1, 2), (12,)]", (2, 1, *range(3, 13))),
        ("Permutation([3, 1, 2])", (3, 1, 2)),
        ("Permutation([(1, 3)])", (3, 2, 1)),
        ("Permutation((1, 3, 2))", (3, 1, 2)),
        ("Perm([[1,2],[3,4,5]])", FIVE),
        ("Perm([3, 1, 2])", (3, 1, 2)),
        ("[[1,3,2]]", (3, 1, 2)),
        ("(1, 2)(3, 4, 5)", FIVE),
        ("((1, 2), (3, 4, 5))", FIVE),
        ("(1,2)*(3,4,5);", FIVE),
        ("( 1, 3, 2)( 9,\n  10)", (3, 1, 2, 4, 5, 6, 7, 8, 10, 9)),
        ("PermList([ 3, 1, 2 ]);", (3, 1, 2)),
        ("(3)(0 1 2)", (2, 3, 1, 4)),
        ("(11)(0 3)", (4, 2, 3, 1, *range(5, 13))),
        ("Permutation(3)(0, 1, 2)", (2, 3, 1, 4)),
        ("Permutation(1, 2)", (1, 3, 2)),
        ("Permutation([1, 2, 0])", (2, 3, 1)),
        ("Permutation([[1, 2]])", (1, 3, 2)),
        ("Perm((1, 2, 0))", (2, 3, 1)),
        ("Perm((0,))", (1,)),
        ("Perm(())", ()),
        ("array([3, 1, 2])", (3, 1, 2)),
        (str([np.int64(2), np.int64(1)]), (2, 1)),
        ("\uff13\uff0c\uff11\uff0c\uff12", (3, 1, 2)),
        ("312456789(10)", TEN),
        ("312456789[10]", TEN),
        ("[312456789(10)]", TEN),
        ("$312456789{10}$", TEN),
        (r"312456789\,10", TEN),
        (r"\underline{31}2456789\underline{10}", TEN),
        ("3 1 2 4 5 6 7 8 9 (10)", TEN),
        ("312456789A", TEN),
        ("(10)312456789", (10, *TEN[:9])),
        ("(11)12(12)3456789(10)", (11, 1, 2, 12, *range(3, 11))),
        (r"\underline{3}12", (3, 1, 2)),
        (r"3\underline{12}", (3, 1, 2)),
        (r"$\pi = \mathbf{3}\,\hat 1\,\textcolor{red!50}{2}$", (3, 1, 2)),
        (r"{\color{blue}3} {\bf 1}\underline{\boldsymbol{2}}", (3, 1, 2)),
        (r"[\boxed{3, 1}, 2]", (3, 1, 2)),
        ("3\u033212", (3, 1, 2)),
        (r"(\mathbf{1}\,2)(\mathbf{3}\,4\,5)", FIVE),
        (r"\begin{pmatrix} 1 & 2 & 3 \\ 3 & 1 & 2 \end{pmatrix}", (3, 1, 2)),
        ("\\[\\sigma=\\begin{pmatrix}\n2&3&1\\\\\n1&2&\\mathbf{3}\\\\\n\\end{pmatrix}.\\]", (3, 1, 2)),
        (r"\left(\begin{array}{*{3}{c}} 1&2&3 \\[2pt] \hline 3&1&2 \end{array}\right)", (3, 1, 2)),
        (r"$\bigl(\begin{smallmatrix}1&2&3\\3&1&2\end{smallmatrix}\bigr)$", (3, 1, 2)),
        (r"\binom{1\,2\,3}{3\,1\,2}", (3, 1, 2)),
        (r"\varepsilon", ()),
    ],
)
def test_a_permutation_is_read_as_its_author_meant_it(text, word):
    assert ps.Permutation(text) == ps.Permutations(len(word))(text) == word


@pytest.mark.parametrize("text", ["Cycles[{}]", "Perm([])", "()", "Permutation()"])
def test_no_cycles_are_the_parent_s_identity(text):
    assert ps.Permutations(3)(text) == (1, 2, 3)


def test_a_list_of_tuples_is_cycles():
    assert ps.Permutation([(1, 3, 2), (4,)]) == (3, 1, 2, 4)


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("{0, 1, 1}", (0, 1, 1)),
        (r"0\underline{11}\overline{2}", (0, 1, 1, 2)),
        ("00000000001(10)10", (*[0] * 10, 1, 10, 1, 0)),
        (r"\begin{pmatrix} 3 & 1 & 2 \\ 2 & 0 & 1 \end{pmatrix}", (0, 1, 2)),
    ],
)
def test_a_sequence_is_read_as_its_author_meant_it(text, word):
    assert ps.SubexcedantSequence(text) == word


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3 -1 2", "outside"),
        ("[[3,1,2]]", "cycle or a word"),
        ("[[1 3 2]]", "cycle or a word"),
        ("[(123)]", "run together"),
        ("[(1, 2), (34)]", "run together"),
        ("[[1,2,3],[3,1,2]]", "disjoint"),
        ("(0, 2, 1)", "counts from 0"),
        ("(1)(0)(2)", "counts from 0"),
        ("Perm((3, 1, 2))", "cannot read"),
        ("Perm((0, 2, 2))", "repeated"),
        ("Permutation(312)", "SymPy's identity"),
        ("Permutation(3, 1, 2)", "SymPy's cycle"),
        ("Cycles[{1, 2}]", "cannot read"),
        ("Cycles[{{0, 1}}]", "start at 1"),
        ("Cycles[{{1, 999999999999}}]", "at most"),
        ("{1, 2}, {3}", "not an integer"),
        ("3(12)", "outside"),
        ("3 12", "outside"),
        ("1 2 3 4 5 6 7 8 9 11", "11 at position 10"),
        ("2\u00b9", "not an integer"),
        (r"\pi^{-1} = 312", "not an integer"),
        (r"\cancel{3}12", "not an integer"),
        (r"\begin{pmatrix}1&2\\2&1\end{pmatrix}^{-1}", "more than"),
        (r"\begin{pmatrix}0&1\\1&0\end{pmatrix}", "top row"),
        (r"\begin{pmatrix}1&2&3\\2&1\end{pmatrix}", "top row has 3"),
        (r"\begin{pmatrix}1&2\\2&1\\1&2\end{pmatrix}", "3 rows"),
        (r"\begin{pmatrix}1&3&2\end{pmatrix}", "cycle or a word"),
        (r"\begin{pmatrix}1&2\\2&1", "never closed"),
    ],
)
def test_a_permutation_with_no_single_reading_is_refused(text, cause):
    with pytest.raises(ps.InputError, match=cause):
        ps.Permutation(text)


@pytest.mark.parametrize("text", [r"3\overline{1}2", r"\begin{pmatrix}1&2&3\\\bar 3&1&2\end{pmatrix}"])
def test_a_bar_is_a_mark_with_a_warning_that_it_could_be_a_sign(text):
    with pytest.warns(UserWarning, match="signed permutation"):
        assert ps.Permutation(text) == (3, 1, 2)


@pytest.mark.parametrize("pattern", [r"2\mathbf{41}3", r"3\hat{5}241", "2(41)3"])
def test_marks_that_mean_nothing_in_a_pattern_are_never_dropped(pattern):
    with pytest.raises(ps.InputError):
        ps.Permutations(5, avoiding=[pattern])
    for method in ("has_pattern", "avoids", "pattern_positions"):
        with pytest.raises(ps.InputError):
            getattr(ps.Permutation("25314"), method)(pattern)


def test_cycles_do_not_fill_a_huge_parent():
    with pytest.raises(ps.LimitError):
        ps.Permutations(10**12)("(1,2)(3,4)")


@given(strategies.permutations(0, 12))
def test_what_sympy_prints_is_read(p):
    theirs = sympy.combinatorics.Permutation([x - 1 for x in p])
    assert ps.Permutation(repr(theirs)) == ps.Permutation(sympy.sstr(theirs, perm_cyclic=False)) == p
    if p and p[0] != 1 and theirs.cycles > 1:
        assert ps.Permutation(str(theirs)) == p


@given(strategies.permutations(1, 25), st.sampled_from(["({})", "[{}]", "{{{}}}", r"\underline{{{}}}"]))
def test_entries_past_nine_may_be_set_apart_in_any_way(p, form):
    assert ps.Permutation("".join(form.format(x) if x > 9 else str(x) for x in p)) == p

"""The switch that prints each stage of a compilation."""

import re
from pathlib import Path

import pytest

import permstat as ps
from tests.compiling import defined, share_compiled

pytestmark = pytest.mark.bytecode
SWITCH = "PERMSTAT_SHOW_STAGES"
PAGE = (Path(__file__).parents[2] / "docs" / "maintainers" / "compiler.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"^def fixed_points.*?return count\n", PAGE, re.DOTALL | re.MULTILINE)[0]


def stages(text):
    """The text under each heading, in order."""
    pieces = re.split(r"^==== (\w+): mine\.\w+ ====\n", text, flags=re.MULTILINE)
    assert pieces[0] == ""
    return dict(zip(pieces[1::2], pieces[2::2]))


@pytest.fixture
def shown(monkeypatch, capsys):
    def run(value):
        monkeypatch.setenv(SWITCH, value)
        counts = ps.distribution(defined(EXAMPLE, "fixed_points"), ps.Permutations(4), method="compiled")
        assert counts == {0: 9, 1: 8, 2: 6, 4: 1}  # the rencontres numbers
        printed = capsys.readouterr()
        assert printed.out == ""
        return stages(printed.err)

    return run


def test_the_stages_printed_are_those_that_the_page_names(shown):
    printed = shown("all")
    assert list(printed) == re.findall(r"^\| `(\w+)` \| [1-4] \|", PAGE, re.MULTILINE)
    assert [*printed, "refused"] == list(dict.fromkeys(re.findall(r"^==== (\w+):", PAGE, re.MULTILINE)))
    assert "FOR_ITER" in printed["bytecode"]
    assert "call operator.getitem" in printed["steps"]
    assert "fixed_points.count: int[0..inf]" in printed["types"]
    assert "alloca" in printed["ir"]
    assert "@run" in printed["optimised"] and "alloca" not in printed["optimised"]
    assert "run:" in printed["assembly"]


@pytest.mark.parametrize(("value", "expected"), [("", []), ("types", ["types"]), ("IR, steps,", ["steps", "ir"])])
def test_only_the_stages_asked_for_are_printed(shown, value, expected):
    assert list(shown(value)) == expected


def test_an_unknown_stage_is_an_error_that_lists_the_stages(shown):
    with pytest.raises(ps.InputError, match=r"'llvm'.*bytecode,steps,types,ir,optimised,assembly"):
        shown("steps,llvm")


@pytest.mark.parametrize(("value", "expected"), [("all", ["bytecode", "steps", "refused"]), ("ir", ["refused"])])
def test_a_refused_function_shows_the_stages_reached_and_the_reason(monkeypatch, capsys, value, expected):
    monkeypatch.setenv(SWITCH, value)
    with pytest.raises(ps.InputError, match="kept in Python"):
        ps.distribution(defined("def f(p):\n    return len(repr(p))"), ps.Permutations(3), method="compiled")
    printed = stages(capsys.readouterr().err)
    assert list(printed) == expected
    assert printed["refused"].strip() == "mine.py, line 2: a call of repr"


def test_every_kind_of_type_can_be_printed(monkeypatch, capsys):
    source = """
def f(p):
    def depth(k):
        return k and len(p) + depth(k - 1)
    last, mean, pairs = None, 0.5, []
    for x in (y for y in p):
        last, mean = x, (mean + x) / 2
        pairs.append((x, x > 1))
    return depth(last) + int(mean) + len(pairs)
"""
    monkeypatch.setenv(SWITCH, "steps,types")
    assert share_compiled(defined(source)) == 1
    types = stages(capsys.readouterr().err)["types"]
    for text in ("known None | int", "float", "generator <genexpr>", "list#", "&f.@", "<caller>", "input Permutation"):
        assert text in types
    assert "holds tuple(int[0..inf], bool)" in types

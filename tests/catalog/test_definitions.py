"""The definition that a reader sees is the one that runs, wherever a second opinion is wanted."""

import ast
import inspect
import pickle
from pathlib import Path

import cloudpickle
import pytest

import permstat as ps
from permstat import catalog
from permstat.algebra.maps import hook, owner_of, steps_of
from permstat.algebra.statistics import DerivedStatistic
from permstat.catalog.fast.attaching import LONG
from permstat.engine.schedule import MAX_SIZE
from permstat.families.narrowing import is_abstract
from permstat.families.steppers import steppers_of

MAPS = [each for m in [*ps.codes.values(), *ps.maps.values()] if not steps_of(m) for each in (m, ~m)]
LEAVES = [*(s for s in ps.stats.values() if not isinstance(s, DerivedStatistic)), *MAPS]


def installed(entry):
    return hook(entry).__func__ if inspect.ismethod(method := hook(entry)) else method


def visible(entry):
    """The function whose body stands under the entry's docstring."""
    if isinstance(entry, ps.Map):
        return inspect.unwrap(installed(entry))
    return getattr(entry, "predicate", None) or inspect.unwrap(entry.evaluate)


WITH_SHORTCUTS = [e for e in LEAVES if hasattr(installed(e) if isinstance(e, ps.Map) else e.evaluate, "__wrapped__")]


def broken(*arguments):
    raise RuntimeError("the visible definition ran")


def family_of(entry, n):
    return next((each for each in entry.families if not is_abstract(each)), ps.Permutations()).of_size(n)


def statistic_of(entry):
    return ps.stats.first @ entry if isinstance(entry, ps.Map) else entry


def calling(statistic, family):
    """A user's statistic that only calls this one."""
    name = "Mine" if statistic.set_valued else "mine"
    return ps.statistic(family, name=name, register=False)(lambda word: statistic(word))


@pytest.mark.parametrize("entry", LEAVES, ids=str)
def test_the_python_method_runs_the_visible_definition(entry, monkeypatch):
    statistic, family = statistic_of(entry), family_of(entry, 3)
    expected = ps.distribution(statistic, family, method="python")
    assert "fast" not in Path(visible(entry).__code__.co_filename).parts[-2:]
    monkeypatch.setattr(visible(entry), "__code__", broken.__code__)
    for asked in (statistic, calling(statistic, family.of_size(None))):
        with pytest.raises(ps.FunctionError, match="the visible definition ran"):
            ps.distribution(asked, family, method="python")
    if entry in WITH_SHORTCUTS:
        assert ps.distribution(statistic, family) == expected


@pytest.mark.parametrize("name", ["involutions", "derangements", "alternating", "simple", "ascent", "fishburn"])
def test_the_python_method_runs_a_family_s_visible_definition(name, monkeypatch):
    family = type("Mine", (type(ps.families[name]),), {})(4)  # a user's is listed anew for each question
    monkeypatch.setattr(
        (family.admits if name == "simple" else family.next_entries).__func__, "__code__", broken.__code__
    )
    with pytest.raises(ps.FunctionError, match="the visible definition ran"):
        ps.distribution("des", family, method="python")


def test_theorem_2_fails_in_python_if_ides_is_always_empty(monkeypatch):
    monkeypatch.setattr(ps.stats.Ides.predicate, "__code__", (lambda pi, i: False).__code__)
    assert ps.theorems.theorem_2.check(up_to=4, method="python").counterexample.n == 2


@pytest.mark.parametrize("entry", [ps.stats.Ides, ps.stats.Row, ps.codes.lehmer], ids=str)
def test_a_counterexample_is_confirmed_by_the_visible_definitions(entry, monkeypatch):
    assert not ps.transports("lehmer", "Ides", "Row", up_to=4)
    monkeypatch.setattr(visible(entry), "__code__", broken.__code__)
    with pytest.raises(ps.FunctionError, match="the visible definition ran"):
        ps.transports("lehmer", "Ides", "Row", up_to=4)


def test_no_sweep_reaches_a_long_word():
    assert LONG >= MAX_SIZE


@pytest.mark.parametrize("entry", WITH_SHORTCUTS, ids=str)
def test_on_a_long_word_a_shortcut_gives_what_the_definition_would(entry, monkeypatch):
    word = family_of(entry, LONG + 1).random_element(0)
    expected = visible(entry)(owner_of(entry), word) if isinstance(entry, ps.Map) else entry.evaluate.__wrapped__(word)
    monkeypatch.setattr(visible(entry), "__code__", broken.__code__)
    assert entry(word) == expected


@pytest.mark.bytecode
@pytest.mark.parametrize("entry", [ps.stats.Lrmax, ps.codes.lehmer], ids=str)
def test_a_user_s_function_is_compiled_with_the_shortcut(entry, monkeypatch):
    statistic, family = statistic_of(entry), ps.Permutations(4)
    monkeypatch.setattr(visible(entry), "__code__", broken.__code__)
    mine = calling(statistic, ps.Permutations)
    assert ps.distribution(mine, family, method="compiled") == ps.distribution(statistic, family)


def test_a_method_with_a_shortcut_keeps_its_parameter_and_pickles():
    b, foata = ps.codes.b, ps.maps.foata
    assert b.decode(s=b.encode(pi=iter([2, 3, 1]))) == foata.invert(word=foata.apply(word="231")) == [2, 3, 1]
    assert pickle.loads(pickle.dumps(type(b).encode)) is type(b).encode
    assert pickle.loads(pickle.dumps(type(b).fast_encode)) is type(b).fast_encode


@pytest.mark.parametrize("statistic", [ps.stats.inv, ps.stats.Lrmax], ids=str)
def test_an_evaluate_with_a_shortcut_can_be_sent_to_a_worker(statistic):
    assert pickle.loads(cloudpickle.dumps(statistic.evaluate))(ps.Permutation("231")) == statistic("231")


def test_a_subclass_keeps_the_other_forms_until_it_changes_the_definition():
    code, family = type(ps.codes.lehmer), type(ps.families.ascent)
    kept, changed = type("Kept", (code,), {})(), type("Changed", (code,), {"encode": lambda _, pi: [0] * len(pi)})()
    assert (kept.has_fast_form, (~kept).has_fast_form) == (True, True)
    assert (changed.has_fast_form, (~changed).has_fast_form) == (False, False)
    assert changed(range(LONG + 1, 0, -1)) == [0] * (LONG + 1)
    kept, changed = type("Kept", (family,), {})(), type("Changed", (family,), {"next_entries": lambda *_: [0]})()
    assert [len(list(steppers_of(each, "next_entries"))) for each in (kept, changed)] == [2, 0]


def test_the_definitions_import_nothing_that_is_for_speed():
    for_speed = ("numpy", "sortedcontainers", "permstat.catalog.fast", "permstat.evaluation", "permstat.families.rows")
    for path in Path(catalog.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if path.parent.name != "fast" else ():
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [f"{getattr(node, 'module', '')}.{alias.name}".lstrip(".") for alias in node.names]
                assert not [name for name in names if name.startswith(for_speed) or name.endswith(".stepper")], path

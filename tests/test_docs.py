"""The manual's examples run, and print what it says."""

import doctest
import re
import shlex
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from permstat.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LENIENT = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


@pytest.mark.bytecode
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_s_examples_and_links_are_right(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    text, names = page.read_text(encoding="utf-8"), {"__name__": "__main__"}
    for language, body in re.findall(r"^```(\w+)\n(.*?)^```", text, re.DOTALL | re.MULTILINE):
        if language == "pycon":
            example = doctest.DocTestParser().get_doctest(body, names, page.name, None, 0)
            assert not doctest.DocTestRunner(optionflags=LENIENT).run(example, clear_globs=False).failed
            names = example.globs
        elif language == "python" and (file := re.match(r"# (\w+\.py)\n", body)):
            (tmp_path / file[1]).write_text(body)
        elif language == "console":
            for line, printed in re.findall(r"^\$ permstat (.*)\n((?:(?!\$ ).*\n)*)", body, re.MULTILINE):
                result = CliRunner().invoke(main, shlex.split(line))
                assert doctest.OutputChecker().check_output(printed, result.output, LENIENT), result.output
    for target in re.findall(r"\]\((?!http)([\w./-]+)(?:#[\w-]+)?\)", text):
        assert (page.parent / target).exists(), target


def test_the_catalogue_page_is_what_the_registries_hold():
    page = (ROOT / "docs" / "catalogue.md").read_text(encoding="utf-8")
    assert page.endswith(CliRunner().invoke(main, ["list", "--format", "markdown"]).stdout)


def test_the_notebook_runs_and_shows_mathematics_tables_and_pictures(tmp_path):
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert {"text/latex", "text/html", "image/png"} <= {kind for output in outputs for kind in output.get("data", ())}


def test_the_compiler_s_page_names_each_function_that_compiles():
    from permstat.compiler.supported import _BUILT_INS, _MODULES

    named = set(re.findall(r"\w+", (ROOT / "docs" / "compiler.md").read_text(encoding="utf-8")))
    assert {function.__name__ for function in (*_BUILT_INS, *_MODULES)} - named == {"from_iterable"}

import importlib
import os
import subprocess
import sys

import pytest
from hypothesis import settings

import permstat as ps
from permstat.compiler.bytecode import IS_READ
from permstat.compiler.refusal import UNKNOWN_PYTHON
from tests.effort import cases

settings.register_profile("quick", derandomize=True, database=None, deadline=None, max_examples=cases(100))
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--peers", action="store_true", help="run only the tests against Sage and Permuta; a skip fails")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--peers"):
        items[:] = [item for item in items if {"sage", "permuta"} & set(getattr(item, "fixturenames", ()))]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--peers"):
        report.outcome, report.longrepr = "failed", f"no test may be skipped with --peers: {report.longrepr}"
    return report


@pytest.fixture(scope="module")
def sage():
    return pytest.importorskip("passagemath_combinat")


@pytest.fixture(scope="module")
def permuta():
    return pytest.importorskip("permuta")


@pytest.fixture(autouse=True)
def clean_registries():
    """Whatever a test registers is gone before the next."""
    yield
    for names in (ps.stats._names, ps.theorems._names, ps.families._names):
        names.forget_own()


@pytest.fixture(autouse=True)
def known_python(request, monkeypatch):
    """On a Python whose bytecode is unknown, skip the tests that are marked so, and any that reaches the compiler."""
    if not IS_READ:
        if request.node.get_closest_marker("bytecode"):
            pytest.skip(str(UNKNOWN_PYTHON))
        monkeypatch.setattr("permstat.compiler.kernel.Kernel.__init__", lambda *_: pytest.skip(str(UNKNOWN_PYTHON)))


@pytest.fixture
def python(tmp_path):
    """Run Python in a scratch folder, as a process of its own."""

    def run(*arguments, **options):
        command = [sys.executable, *map(os.fspath, arguments)]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120, **options)

    return run


@pytest.fixture
def user_module(tmp_path, monkeypatch):
    """Write a module into a scratch folder, and import it afresh."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    names = set()

    def write(name, source, *, load=True):
        (tmp_path / f"{name}.py").write_text(source)
        names.add(name)
        sys.modules.pop(name, None)
        importlib.invalidate_caches()
        return importlib.import_module(name) if load else None

    yield write
    for name in names:
        sys.modules.pop(name, None)

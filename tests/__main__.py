"""`python -m tests` runs ruff on all the code; strict mypy, deptry and import-linter on the package; and the tests.

It leaves out those that are marked slow, unless `PERMSTAT_THOROUGH=1`.
"""

import os
import subprocess
import sys
from pathlib import Path

from tests.effort import IS_THOROUGH

CODE = ["permstat", "tests", "docs"]
STEPS = [
    ["-m", "ruff", "check", *CODE],
    ["-m", "ruff", "format", "--check", *CODE[:2]],
    ["-m", "mypy"],
    ["-m", "deptry", "permstat"],
    ["-c", "from importlinter.cli import lint_imports_command as lint; lint()", "--no-cache"],
    ["-m", "pytest", "-q", "-n", "2", "--dist", "worksteal", "-m", "" if IS_THOROUGH else "not slow"],
]

if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each of the tests' many processes compiles the package anew
    statuses = [subprocess.call([sys.executable, *step], cwd=Path(__file__).parents[1]) for step in STEPS]
    sys.exit(any(statuses))

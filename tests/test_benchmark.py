import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.bytecode
@pytest.mark.slow
def test_the_benchmark_runs_and_its_contestants_agree():
    command = [sys.executable, "-m", "tests.benchmarks", "--quick"]
    done = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True, timeout=240)
    assert done.returncode == 0, done.stderr
    assert "an itertools loop" in done.stdout

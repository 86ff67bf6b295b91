"""Random programs. PERMSTAT_PROGRAMS=2000 runs that many of each sort, for after a change to the compiler.

An ordinary run takes fixed seeds, whose programs use many templates and are quick to compile. A change to the templates
gives those seeds other programs, which serve as well but may take longer.
"""

import os
import random

import pytest

from tests import programs
from tests.compiling import defined, share_compiled

pytestmark = pytest.mark.bytecode
MANY = int(os.environ.get("PERMSTAT_PROGRAMS", 0))
SEEDS = [0, 221, 675, 1104, 1154, 1170, 1377, 1749, 1950, 1979, 2191, 3169, 3233, 3641, 3788, 4885, 9175, 41192]
SEEDS += [228113, 16777216, 244752264, 434655200]


def check(write, seeds):
    shares = []
    for seed in range(MANY) or seeds:
        source = write(random.Random(seed))
        try:
            shares.append(share_compiled(defined(source, "program")))
        except Exception as error:
            raise AssertionError(f"seed {seed} gives this program:\n{source}") from error
    assert sum(shares) > 0.7 * len(shares)  # or else Python would mostly be compared with itself


@pytest.mark.slow
def test_random_programs_give_what_python_gives():
    check(programs.program, SEEDS)


@pytest.mark.slow
def test_sets_give_their_members_in_python_s_order():
    check(programs.on_sets, [705, 994, 9175])

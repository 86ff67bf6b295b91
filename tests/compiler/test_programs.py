"""Random programs. PERMSTAT_PROGRAMS=2000 runs that many of each sort, for after a change to the compiler."""

import os
import random

import pytest
from hypothesis import Phase, given, settings, strategies as st

from tests import programs
from tests.compiling import defined, share_compiled

pytestmark = pytest.mark.bytecode
MANY = int(os.environ.get("PERMSTAT_PROGRAMS", 0))
SEEDS = st.integers(0, 2**32).map(random.Random)


def check(write, count):
    shares = []

    @settings(max_examples=MANY or count, phases=[Phase.generate])
    @given(SEEDS.map(write))
    def agrees(source):
        shares.append(share_compiled(defined(source, "program")))

    agrees()
    assert sum(shares) > 0.7 * len(shares)  # or else Python would mostly be compared with itself


def test_random_programs_give_what_python_gives():
    check(programs.program, 16)


def test_sets_give_their_members_in_python_s_order():
    check(programs.on_sets, 4)

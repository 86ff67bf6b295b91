"""How many random cases a test draws. With `PERMSTAT_THOROUGH=1` it is four times as many."""

import os

IS_THOROUGH = bool(os.environ.get("PERMSTAT_THOROUGH"))


def cases(thorough):
    """The number for this run, given that for a thorough one."""
    return thorough if IS_THOROUGH else -(-thorough // 4)

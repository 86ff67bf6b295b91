"""The options that every long computation takes, and how they get into each call's `help()`."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TypedDict

from permstat.errors import InputError
from permstat.evaluation.plan import MethodName


class Options(TypedDict, total=False):
    """The keywords of a call that counts or checks. `HELP` says what they mean."""

    method: MethodName | None
    jobs: int | None
    executor: object
    checkpoint: str | os.PathLike[str] | None
    progress: bool | Callable[[float], object] | None
    max_words: int | float | None
    max_memory: int | float | str | None


def refuse_unknown(options: Options) -> None:
    """Raise InputError for a keyword that is no option."""
    if stray := sorted(set(options) - set(Options.__annotations__)):
        raise InputError(f"there is no option {stray[0]}; sweeps take {', '.join(Options.__annotations__)}")

"""The options that every long computation takes, and how they get into each call's `help()`."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Mapping
from typing import Literal, TypedDict, TypeVar, get_args

from permstat.errors import InputError

Call = TypeVar("Call", bound=Callable[..., object])

MethodName = Literal["auto", "python", "compiled", "states"]
METHOD_NAMES: tuple[str, ...] = get_args(MethodName)

HELP = """\
Other Parameters
----------------
method : {"auto", "python", "compiled", "states"}, optional
    How to compute; the answer does not depend on it. ``"python"`` runs the plain definitions on each word.
    ``"compiled"`` also visits each word (this is called a sweep), but in machine code. ``"states"`` is the
    transfer-matrix method, which counts without listing the words. The default, ``"auto"``, takes the quickest.
jobs : int, optional
    How many processes share a sweep: one by default, and one for each core with ``-1``.
executor : concurrent.futures.Executor or distributed.Client, optional
    Workers of your own for a sweep, such as a Dask cluster.
checkpoint : str or path, optional
    A file in which the work is saved as it goes. The same call with the same file resumes it.
progress : bool or function, optional
    Whether to show a progress bar. By default a long run has one, on a terminal or in a notebook. A function is
    called with the share of the work that is done, from 0 to 1.
max_words : int or float, optional
    The most words of one family and size that may be swept: 10^11 by default, and no limit with ``math.inf``.
max_memory : int or str, optional
    The most memory that a process may take, in bytes or as text such as ``"8 GB"``. By default the transfer-matrix
    method takes up to 4 GB, and a sweep what the system has free.
"""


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


def show_keywords(call: Callable[..., object], defaults: Mapping[str, object]) -> None:
    """Put these keywords, with their defaults, in place of `**options` in the signature that `help()` shows."""
    signature = inspect.signature(call)
    own = [each for each in signature.parameters.values() if each.kind is not each.VAR_KEYWORD]
    named = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=each) for name, each in defaults.items()]
    vars(call)["__signature__"] = signature.replace(parameters=own + named)


def takes_options(call: Call) -> Call:
    """Make `help()` show each of the options that a function takes as `**options`, and what it means.

    Type checkers and editors learn the same from the annotation `Unpack[Options]`.
    """
    show_keywords(call, dict.fromkeys(Options.__annotations__))
    before, heading, after = inspect.cleandoc(call.__doc__ or "").partition("Examples\n-")
    call.__doc__ = f"{before.rstrip()}\n\n{HELP}\n{heading}{after}"
    return call

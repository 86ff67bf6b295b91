"""How a form that is written here joins the entry that it speeds up, and when a shortcut is taken.

A shortcut stands in for the definition in two places: on a long word, and within a sweep whose method is not
"python". The second is for users' functions that call an entry, compiled or not. Everywhere else the definition runs.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from types import FunctionType, ModuleType
from typing import Any, Literal, TypeVar

from permstat.algebra.entry import in_domain
from permstat.algebra.functions import PositionStatistic
from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic
from permstat.evaluation.plan import current
from permstat.families import Permutation, SubexcedantSequence, Word

LONG = 120
"""A word is long if it has more letters. No sweep goes past this size, and so no counterexample does."""

Form = Callable[..., object]
F = TypeVar("F", bound=Form)


class _Now(ModuleType):
    """This is a module for the compiler's sake, which leaves the reading of a module's attribute to Python."""

    @property
    def in_a_fast_sweep(self) -> bool:
        plan = current()
        return plan.extent > 0 and plan.method != "python"

    def __reduce__(self) -> str:
        return "_NOW"


_NOW = _Now(__name__)


def for_any_letters(form: F) -> F:
    """Mark a fast form as right for every kind of word, whatever its letters are."""
    vars(form)["_for_any_letters"] = True
    return form


def adds_to(target: type) -> Callable[[type], None]:
    """Decorate a class to move its methods to a class of the catalogue, as if they had been written there.

    So a user's subclass inherits them for just as long as it leaves the definition alone.
    """

    def decorate(holder: type) -> None:
        for name, method in vars(holder).items():
            if isinstance(method, FunctionType):
                # Pickles and checkpoints know a method by these two names.
                method.__module__, method.__qualname__ = target.__module__, f"{target.__name__}.{name}"
                setattr(target, name, method)

    return decorate


# The two functions named `either` hold their forms as defaults, and not in a closure. A checkpoint lets a release
# rewrite one of our functions, such as `b.encode`, only if it has no closure.


def shortcut(statistic: Statistic, *, in_sweeps: bool = True) -> Callable[[F], F]:
    """Decorate a function of a word to make it a statistic's shortcut.

    One that does not compile, or gains nothing on short words, is not taken `in_sweeps`.
    """

    def decorate(form: F) -> F:
        @wraps(statistic.evaluate)
        def either(
            word: Word, *, definition: Form = statistic.evaluate, quick: Form = form, in_sweeps: bool = in_sweeps
        ) -> object:
            return quick(word) if (in_sweeps and _NOW.in_a_fast_sweep) or len(word) > LONG else definition(word)

        if isinstance(statistic, PositionStatistic):  # checkpoints know its `evaluate` by the shortcut's names
            either.__module__, either.__name__, either.__qualname__ = form.__module__, form.__name__, form.__qualname__
        statistic.evaluate = either  # type: ignore[method-assign]
        return form

    return decorate


def shortcut_of(
    cls: type[Map], method: Literal["encode", "decode", "apply", "invert"], *, in_sweeps: bool = True
) -> Callable[[F], F]:
    """`shortcut`, for one method of a code, or of a map on permutations and perhaps other words."""
    plain, element = getattr(cls, method), SubexcedantSequence if method == "decode" else Permutation
    is_on_several = isinstance(cls.on, tuple)

    def decorate(form: F) -> F:
        def either(
            self: Map,
            given: object,
            *,
            read: Any = None if is_on_several else element,
            definition: Form = plain,
            quick: Form = form,
            in_sweeps: bool = in_sweeps,
        ) -> object:
            word = in_domain(self, given) if read is None else read(given)
            return quick(word) if (in_sweeps and _NOW.in_a_fast_sweep) or len(word) > LONG else definition(self, word)

        # The word keeps the name that the definition gives it, since a caller may write `encode(pi=...)`.
        code = either.__code__
        either.__code__ = code.replace(co_varnames=plain.__code__.co_varnames[:2] + code.co_varnames[2:])
        setattr(cls, method, wraps(plain)(either))
        return form

    return decorate

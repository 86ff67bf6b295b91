"""The method that a question has asked for, and the account of what has run."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from permstat.errors import InputError
from permstat.options import METHOD_NAMES
from permstat.reading.integers import brief
from permstat.reading.notices import notice

NOTICE_SECONDS = 10.0

_current: ContextVar[Plan | None] = ContextVar("plan", default=None)


class Plan:
    """It holds within a `with` block, since families and searches evaluate too, far from the call that chose it."""

    def __init__(self, method: object = None, tell: Callable[[str], object] = notice) -> None:
        if method is not None and not (isinstance(method, str) and method in METHOD_NAMES):
            raise InputError(f"method must be one of {', '.join(map(repr, METHOD_NAMES))}, not {brief(method)}")
        self._outer = _current.get()
        self.method: str = method or (self._outer.method if self._outer else "auto")
        self.extent = self.words = 0.0
        """How many words there are at the present size, if that is known; and how many are still to be swept."""
        self.in_python: set[int] = set()
        """The sizes at which some definition has run word by word."""
        self._tell, self._told = tell, self.method == "python"
        self._spent, self._rates = 0.0, dict[str, float]()

    def __enter__(self) -> Plan:
        _current.set(self)
        return self

    def __exit__(self, *error: object) -> None:
        _current.set(self._outer)

    def begin(self, words: float) -> None:
        """Start on a family of one size."""
        self.extent, self.words, self._rates = words, words, {}

    def charge(self, seconds: float, words: int, reason: str) -> None:
        """Note the time that some words of a block have taken in Python, and tell the user if it will be long."""
        self._spent += seconds
        self._rates[reason] = seconds / words
        if (total := self._spent + sum(self._rates.values()) * self.words) > NOTICE_SECONDS:
            costliest = max(self._rates, key=self._rates.__getitem__)
            length = f"{total:.0f} s" if total < 100 else f"{total / 60:,.0f} minutes"
            self.tell(f"this may take {length} of one core, since {costliest}")

    def tell(self, message: str) -> None:
        """Give the one notice."""
        if not self._told:
            self._told = True
            self._tell(message)


def current() -> Plan:
    """That of the question at hand."""
    return _current.get() or Plan()


@contextmanager
def expecting(words: float) -> Iterator[None]:
    """Count on so many words within this, unless a sweep is keeping count. A family is listed outside sweeps too."""
    if (outer := current()).extent:
        yield
        return
    with Plan(tell=outer.tell) as plan:
        plan.begin(words)
        yield
    outer.in_python |= plan.in_python

"""The progress bar."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from tqdm import tqdm

DELAY = 1.0


def _watched() -> bool:
    """Whether stderr is a terminal or a notebook's cell."""
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())


class Progress:
    """The bar appears on stderr once a second has passed, and is wiped at the end.

    Work is measured in words. Unless it `counts_words`, those are only weights, and the bar shows no rate.
    """

    def __init__(
        self, total: float, setting: bool | Callable[[float], object] | None, *, counts_words: bool = True
    ) -> None:
        self._layout, self._owed = None if counts_words else "{l_bar}{bar}| {elapsed}", 0.0
        self._total, self._done, self._began = max(total, 1), 0.0, time.monotonic()
        self._listener = setting if callable(setting) else None
        self._wanted = _watched() if setting is None else not callable(setting) and bool(setting)
        self._bar: tqdm[NoReturn] | None = None

    def skip(self, words: float) -> None:
        """Leave out words that an earlier run has dealt with, so that they do not flatter the rate."""
        self._total = max(self._total - words, 1)
        if self._bar is not None:
            self._bar.total = round(self._total)

    def take_back(self, words: float) -> None:
        """Note that some work will be done again. The share then stands still, and never falls."""
        self._owed += words

    def advance(self, words: float, stage: str) -> None:
        words, self._owed = max(words - self._owed, 0), max(self._owed - words, 0)
        self._done = min(self._done + words, self._total)
        if self._listener:
            self._listener(self._done / self._total)
        if self._bar is not None:
            self._bar.set_description_str(stage, refresh=False)
            self._bar.update(int(self._done) - self._bar.n)
        elif self._wanted and time.monotonic() - self._began >= DELAY:
            from tqdm import tqdm

            total, done = round(self._total), int(self._done)
            self._bar = tqdm(
                desc=stage,
                total=total,
                initial=done,
                unit=" words",
                unit_scale=True,
                bar_format=self._layout,
                miniters=0,
                leave=False,
                smoothing=0.05,
            )

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None

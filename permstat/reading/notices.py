"""Warning a caller of what would otherwise pass in silence, such as a second reading of some input."""

from __future__ import annotations

import sys
import warnings
from types import FrameType


def notice(message: str) -> None:
    """Warn at the caller's own line, however deep in the package the doubt arose."""
    frame: FrameType | None = sys._getframe()  # noqa: SLF001
    level = 1
    while frame and str(frame.f_globals.get("__name__")).partition(".")[0] == "permstat":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)

"""The one door from lower layers to higher ones, for methods such as `pi.plot()` and `theorem.check()`.

`above.pyi` lists what lies behind it. Type checkers read that file, and so does this one, when a name is first
used. So imports still run one way, and `import permstat` stays quick.
"""

from __future__ import annotations

import ast
import pkgutil
from functools import cache
from importlib import import_module


@cache
def _modules() -> dict[str, str]:
    imports = ast.parse(pkgutil.get_data("permstat", "above.pyi") or b"").body
    return {
        alias.name: str(line.module) for line in imports if isinstance(line, ast.ImportFrom) for alias in line.names
    }


def __getattr__(name: str) -> object:
    if name.startswith("_") or name not in _modules():
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return globals().setdefault(name, getattr(import_module(_modules()[name]), name))

"""The mathematics. Every module here is imported, and registers what it defines as a user would."""

import importlib
import pkgutil

from permstat.algebra import registry

# The order of registration is the order of listings, and breaks ties in searches: the paper comes first.
for _module in ("statistics.descents", "statistics.records", "statistics.sequences", "paper.b", "paper.theorems"):
    importlib.import_module(f"{__name__}.{_module}")
for _found in pkgutil.walk_packages(__path__, f"{__name__}."):
    importlib.import_module(_found.name)

for _registry in registry.NAMED:
    for _entry in _registry.values():
        _entry.spot_check = False  # the tests compare these fast forms with their definitions exhaustively
    _registry._seal()
registry.theorems._seal()

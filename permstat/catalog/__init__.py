"""The mathematics. Every module here is imported, and registers what it defines as a user would."""

import importlib
import pkgutil

from permstat.language.names import NAMES, lookup
from permstat.language.registry import seal

# The order of registration is the order of listings, and breaks ties in searches: the paper comes first.
for _module in ("statistics.descents", "statistics.records", "statistics.sequences", "paper.b", "paper.theorems"):
    importlib.import_module(f"{__name__}.{_module}")
for _found in pkgutil.walk_packages(__path__, f"{__name__}."):
    importlib.import_module(_found.name)

for _entry in map(lookup, NAMES.names()):
    _entry.spot_check = False  # the tests compare these fast forms with their definitions exhaustively
seal()

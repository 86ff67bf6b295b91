"""The mathematics. Every module here is imported, and registers what it defines as a user would.

Each entry has one definition, to be read beside its paper. All that is only for speed is in `fast/`.
"""

import importlib
import pkgutil

from permstat.algebra.statistics import Statistic
from permstat.catalog.sizes import explain_size
from permstat.language.names import NAMES, seal

# The order of registration is the order of listings, and breaks ties in searches: the paper comes first.
# The names in these modules are reserved. Programs may already use any other, so this list never grows.
_RESERVING = """
statistics.descents statistics.records statistics.subexcedant maps.symmetries codes.lehmer paper.b paper.theorems
codes.denert codes.major codes.sorting maps.foata maps.fundamental statistics.excedances statistics.mahonian
statistics.monotone statistics.permuta statistics.neighbours statistics.sorting_index statistics.stack_sorting
theorems.literature families.whole
"""

for _module in _RESERVING.split():
    importlib.import_module(f"{__name__}.{_module}")
seal(reserve=True)
_others = [found.name for found in pkgutil.walk_packages(__path__, f"{__name__}.")]
# `fast` comes last, so that its imports have no say in the order.
for _module in sorted(_others, key=lambda name: name.startswith(f"{__name__}.fast")):
    importlib.import_module(_module)
seal(reserve=False)

for _entry in NAMES.built_in.values():
    _entry.spot_check = False  # the tests compare these fast forms with their definitions exhaustively
    if isinstance(_entry, Statistic) and _entry.name[0].isupper():
        explain_size(_entry)

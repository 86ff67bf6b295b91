"""Pickles name the module of each class. This leads from a name that stored results may hold to today's module."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "permstat.algebra.compositions": "permstat.algebra.maps",
    "permstat.algebra.operators": "permstat.algebra.statistics",
    "permstat.algebra.registry": "permstat.language.registry",
    "permstat.algebra.tabulated": "permstat.language.tabulated",
    "permstat.catalog.b": "permstat.catalog.paper.b",
    "permstat.catalog.families.polynomials": "permstat.catalog.families.closed_forms",
    "permstat.catalog.families.sage_methods": "permstat.families.permutations",
    "permstat.catalog.statistics.sequences": "permstat.catalog.statistics.subexcedant",
    "permstat.catalog.statistics.shapes": "permstat.catalog.statistics.neighbours",
    "permstat.catalog.statistics.sorting": "permstat.catalog.statistics.sorting_index",
    "permstat.catalog.slices": "permstat.catalog.paper.slices",
    "permstat.checks.comparison": "permstat.search.compare",
    "permstat.checks.explanation": "permstat.search.explain",
    "permstat.checks.findings": "permstat.search.findings",
    "permstat.checks.graph_type": "permstat.search.transport_graph.graph",
    "permstat.checks.identification": "permstat.search.identify",
    "permstat.checks.partners": "permstat.search.extend",
    "permstat.checks.possible_codes": "permstat.search.forced",
    "permstat.language.patterns": "permstat.language.pattern_statistics",
}


class _Finder:
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


sys.meta_path.append(_Finder())

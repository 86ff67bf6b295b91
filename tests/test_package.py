import ast
from pathlib import Path

import pytest

import permstat as ps

LAYERS = ["reading", "families", "algebra", "language", "evaluation", "catalog", "engine", "checks", "search", "views"]

RELEASED = """
Always Bijection CheckpointError Column Columns Comparison Counterexample Distribution Equidistribution Family
FastFormError FunctionError InputError Interrupted LimitError Map Multistatistic PermstatError Permutation
PermutationCode Permutations Statistic SubexcedantSequence SubexcedantSequences Theorem Transport Verdict Word
WorkerError bijective codes compare consecutive count_codes distribution double_eulerian_polynomial equidistributed
equidistribution_classes eulerian_polynomial explain export extend find_codes forced from_findstat identify latex maps
parse partners pattern plot position_statistic q_factorial read_words sage_map sage_statistic statistic stats theorems
tikz to_findstat to_sage transport_graph transports unexplained vincular word_map
"""


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    imported = {
        node.module.split(".")[1]
        for file in (Path(ps.__file__).parent / layer).rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("permstat.")
    }
    assert imported - {layer, "errors", "atomic", "above", "shown"} <= set(LAYERS[: LAYERS.index(layer)])


def test_every_released_name_is_still_there():
    assert set(ps.__all__) == set(RELEASED.split())
    assert all(getattr(ps, name) is not None for name in ps.__all__)

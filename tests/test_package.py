import re
import subprocess
import sys
from pathlib import Path

import permstat as ps

RELEASED = """
Always Bijection CheckpointError Column Columns Comparison Counterexample Distribution Equidistribution Family
FastFormError FunctionError InputError Interrupted LimitError Map Multistatistic PermstatError Permutation
PermutationCode Permutations Statistic SubexcedantSequence SubexcedantSequences Theorem Transport Verdict Word
WorkerError bijective codes compare consecutive count_codes distribution double_eulerian_polynomial equidistributed
equidistribution_classes eulerian_polynomial explain export extend find_codes forced from_findstat identify latex maps
parse partners pattern plot position_statistic q_factorial read_words sage_map sage_statistic statistic stats theorems
tikz to_findstat to_sage transport_graph transports unexplained vincular word_map
Counts bivincular counts families mesh relations wilf_classes stepper
"""


def test_every_released_name_is_still_there():
    assert set(ps.__all__) == set(RELEASED.split())
    assert all(getattr(ps, name) is not None for name in ps.__all__)


def test_an_editor_is_told_what_calls_return(tmp_path):
    expected = {
        "ps.codes.b(pi)": "SubexcedantSequence",
        'ps.codes.b.decode("01")': "Permutation",
        "ps.stats.Row @ ps.codes.b": "Statistic",
        "~ps.codes.b": "Map",
        "ps.Permutations(3)[0]": "Permutation",
        "ps.theorems.theorem_1.check()": "Verdict",
        'ps.compare("lehmer")': "Comparison",
        "pi.major_index()": "int",
        "pi.descents(from_zero=True)[0]": "int",
        "pi.foata_bijection()": "Permutation",
        "ps.Permutations(3).identity()": "Permutation",
        "ps.SubexcedantSequences(3).first()": "SubexcedantSequence",
        'ps.Permutations(3, avoiding="12").list()[0]': "Permutation",
    }
    mistakes = {
        "pi.major_indx()": "attr-defined",
        "pi.descents(from_one=True)": "call-arg",
        "ps.Permutations(3).frist()": "attr-defined",
        'ps.Permutations(3, avoid="12")': "call-arg",
        'ps.Permutations("3")': "arg-type",
    }
    program = 'import permstat as ps\npi = ps.Permutation("21")\n' + "".join(f"reveal_type({x})\n" for x in expected)
    (tmp_path / "theirs.py").write_text(program + "\n".join(mistakes))
    command = [sys.executable, "-m", "mypy", tmp_path / "theirs.py"]
    said = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True).stdout
    assert re.findall(r'Revealed type is "[\w.]*?(\w+)"', said) == list(expected.values())
    assert re.findall(r"error: .*\[([\w-]+)\]", said) == list(mistakes.values())

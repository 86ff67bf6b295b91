import inspect
import pydoc
import re
import subprocess
import sys
from pathlib import Path

import pytest

import permstat as ps

RELEASED = """
Always Bijection CheckpointError Column Columns Comparison Counterexample Distribution Equidistribution Family
FastFormError FunctionError InputError Interrupted LimitError Map Multistatistic PermstatError Permutation
PermutationCode Permutations Statistic SubexcedantSequence SubexcedantSequences Theorem Transport Verdict Word
WorkerError bijective codes compare consecutive count_codes distribution double_eulerian_polynomial equidistributed
equidistribution_classes eulerian_polynomial explain export extend find_codes forced from_findstat identify latex maps
parse partners pattern plot position_statistic q_factorial read_words sage_map sage_statistic statistic stats theorems
tikz to_findstat to_sage transport_graph transports unexplained vincular word_map
Counts bivincular counts families mesh relations wilf_classes stepper code_table Distributions distributions
Formula Guess Guesses guess satisfies
Words SignedPermutation SignedPermutations InversionSequences MultisetPermutations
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


@pytest.mark.bytecode  # how `inspect` reads a class changes from one Python to the next
def test_help_shows_what_a_word_or_a_family_is_made_from():
    class Small(ps.Permutations):
        def __init__(self, size=None, *, top=2):
            super().__init__(size)
            self.top = top

    class Smaller(Small):
        pass

    def parameters(subject):
        return [str(each.replace(annotation=each.empty)) for each in inspect.signature(subject).parameters.values()]

    for cls in ps.Family, ps.Permutations, ps.SubexcedantSequences:
        assert parameters(cls) == ["n=None", "avoiding=None"]
        assert parameters(cls(3)) == ["word"]
        assert f"{cls.__name__}{inspect.signature(cls)}" in pydoc.render_doc(cls, renderer=pydoc.plaintext)
    assert parameters(Small) == parameters(Smaller) == ["size=None", "top=2"]
    assert parameters(ps.Permutation) == parameters(ps.SubexcedantSequence) == ["entries=()"]


def test_help_shows_a_family_as_one_class():
    assert [name for name in dir(ps.Family) if not name.startswith("_") and name not in vars(ps.Family)] == []

from types import SimpleNamespace

import pytest

import permstat as ps
from permstat.evaluation import choice


@pytest.mark.parametrize("row", [0, -1])
def test_a_new_method_serves_whole_trees_and_is_held_to_the_definition(monkeypatch, row):
    start, sizes = ps.statistic(register=False)(lambda pi: pi[0]), []

    def compute(leaf, batch):
        sizes.append(batch.size)
        return batch.rows[row]

    tree = 2 * start @ ps.maps.reverse
    assert not tree.has_fast_form
    method = SimpleNamespace(ADVICE="", takes=lambda leaf: leaf is start, compute=compute)
    monkeypatch.setattr(choice, "METHODS", (*choice.METHODS, method))
    assert tree.has_fast_form
    if row == 0:
        assert ps.distribution(tree, ps.Permutations(3)) == {2: 2, 4: 2, 6: 2}
    else:
        with pytest.raises(ps.FastFormError, match="gives 1 on 321, but its definition gives 3"):
            ps.distribution(tree, ps.Permutations(3))
    assert sizes == [6]

import itertools
from collections import Counter

import permstat as ps
from permstat.algebra.entry import covers
from tests import oracle
from tests.strategies import FIVE, PARTNERS


def test_partners_are_exactly_the_tuples_with_the_distribution():
    assert list(ps.partners(FIVE, ps.Permutations(), ps.SubexcedantSequences())) == [tuple(PARTNERS.split(", "))]
    names = [name for name, each in ps.stats.items() if covers(each, ps.SubexcedantSequences()) and not each.set_valued]
    names = [name for name in names if name not in ("asc_s", "amaj", "lhp", "content", "dmc_right")]  # of other words
    wanted = [Counter((len(oracle.Des(p)), len(oracle.Lrmax(p))) for p in oracle.permutations(n)) for n in range(1, 5)]
    values = {name: [[ps.stats[name](s) for s in oracle.sequences(n)] for n in range(1, 5)] for name in names}
    pairs = itertools.product(names, repeat=2)
    expected = [(x, y) for x, y in pairs if [Counter(zip(*both)) for both in zip(values[x], values[y])] == wanted]
    assert list(ps.partners("des, lrmax", "perm", "sub", up_to=4)) == expected != []
    assert not ps.partners("des, fix", "perm", "sub")


def test_partners_are_confirmed_at_the_full_size_and_work_on_classes():
    ps.statistic(on=ps.SubexcedantSequences, name="nearly")(lambda s: len(oracle.Asc(s)) * (len(s) < 7))
    assert ("nearly",) in ps.partners("des", "perm", "sub", up_to=6)
    assert ("nearly",) not in ps.partners("des", "perm", "sub", up_to=7)
    assert ("asc",) in ps.partners("des", "perm(2413, 3142)", "sub(021)")

from collections import Counter

from hypothesis import given, settings, strategies as st

from permstat.algebra.values import order
from permstat.engine.tally import difference, merged, tally
from permstat.evaluation.arrays import from_values
from tests.effort import cases

numbers = [st.integers(-(2**k), 2**k - 1) for k in (1, 7, 15, 31, 63, 80)]
numbers.append(st.sampled_from([-(2**63), 2**63 - 1, -128, 127, 0]))
sets = [st.frozensets(st.integers(low, high), max_size=3) for low, high in ((0, 3), (0, 62), (-1, 64))]


@st.composite
def lots(draw):
    """Some lists of tuples, whose coordinates keep their kind but not their range."""
    kinds = draw(st.lists(st.booleans(), min_size=1, max_size=6))
    found = []
    for _ in range(3):
        rows = draw(st.lists(st.tuples(*(draw(st.sampled_from(sets if kind else numbers)) for kind in kinds))))
        found.append(rows + rows[:2] + (found[0][:3] if found else []))
    return kinds, found


def tallied(kinds, rows):
    return tally([from_values([row[k] for row in rows], kind) for k, kind in enumerate(kinds)])


def counts(result):
    assert len(set(result.tuples())) == len(result.counts)
    return dict(zip(result.tuples(), result.counts.tolist()))


@settings(max_examples=cases(150))
@given(lots())
def test_tallies_add_and_subtract_as_counters_do(drawn):
    kinds, (first, second, third) = drawn
    assert counts(tallied(kinds, first)) == Counter(first)
    assert counts(merged([tallied(kinds, rows) for rows in (first, second, third)])) == Counter(first + second + third)
    expected = Counter(first)
    expected.subtract(second)
    unequal = difference(tallied(kinds, first), tallied(kinds, second))
    assert counts(unequal) == {row: count for row, count in expected.items() if count}
    if counts(unequal):
        least = min(counts(unequal), key=order)
        assert (unequal.least(), tallied(kinds, first).count_of(least)) == (least, first.count(least))

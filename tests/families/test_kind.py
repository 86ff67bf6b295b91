import itertools

import numpy as np
import pytest

import permstat as ps
from permstat.families import parent
from permstat.families.kind import Kind
from permstat.families.listing import FactorialListing
from permstat.families.rows import to_rows


class AllTails(FactorialListing):
    """The words with 0 <= t_i <= n - i."""

    def radices(self):
        return range(self.n, 0, -1)

    def digits(self, word):
        return word

    digit_rows = digits

    def from_digits(self, digits):
        return tuple(digits)

    def valid(self, rows):
        return ((rows >= 0) & (rows < np.array(self.radices())[:, None])).all(axis=0)

    def block_count(self):
        return 1

    def block(self, k):
        return to_rows(list(itertools.product(*map(range, self.radices()))), self.n)


class TailKind(Kind):
    noun, singular, least, listing = "tails", "a tail", 0, AllTails

    def validate(self, entries):
        if not all(0 <= x <= len(entries) - i for i, x in enumerate(entries, 1)):
            raise ps.InputError(f"{entries} is no tail")


@pytest.fixture
def tails(monkeypatch):
    kind = TailKind()
    monkeypatch.setitem(parent.WIDEST, kind, None)
    monkeypatch.setitem(parent.KEYED, "tail", None)

    class Tail(ps.Word):
        pass

    class Tails(ps.Family):
        Element, key, _kind = Tail, "tail", kind

    parent.KEYED["tail"] = parent.WIDEST[kind] = Tails
    ps.word_map(ps.SubexcedantSequences, Tails, name="backwards")(lambda s: s[::-1])
    return Tails


def test_a_third_kind_of_word_joins_checks_the_graph_and_searches(tails):
    assert ("110" in tails(), "011" in tails()) == (True, False)
    assert ps.distribution("tail: des", tails(4)) == {0: 1, 1: 11, 2: 11, 3: 1}
    assert ps.bijective("backwards @ b", up_to=5)
    assert not ps.bijective(ps.word_map(tails, register=False)(lambda t: [0] * len(t)), up_to=3)
    assert ps.transport_graph(5).has_edge("sub:asc", "tail:des", "backwards")
    assert "backwards @ b" in ps.find_codes("des", "des", 5, to=tails, length=2)
    assert ps.explain("sub: asc", "tail: des", 5).bijection.name == "backwards"
    assert "des @ backwards" in ps.identify("sub: asc", 5, limit=100).equal

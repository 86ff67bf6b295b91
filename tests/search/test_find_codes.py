import permstat as ps
from tests import oracle
from tests.strategies import FIVE, PARTNERS


def test_find_codes_gives_the_shortest_first_and_no_duplicates():
    assert list(ps.find_codes(FIVE, PARTNERS)) == ["b"]
    assert ps.find_codes("inv, letters(Rlmin), Lrmax", "perm: sor, Cyc, Lrmax")[0] == "~sorting @ inversion_table"
    assert not ps.find_codes("des, maj", "asc, total")
    found = list(map(ps.parse, ps.find_codes("des", "asc", up_to=5, length=2)))
    tables = [tuple(map(code, oracle.permutations(5))) for code in found]
    assert len(set(tables)) == len(tables) > 2
    assert [code.name.count("@") for code in found] == sorted(code.name.count("@") for code in found)
    assert all(ps.transports(code, "des", "asc", up_to=5) for code in found)


def test_find_codes_wants_a_bijection_onto_the_target():
    ps.word_map(name="sort")(sorted)
    assert "lehmer @ sort" not in ps.find_codes("n", "sub: n", up_to=4, length=2)
    assert ps.find_codes("perm(2413, 4213): Ides", "sub(021): Row")[0] == "b"

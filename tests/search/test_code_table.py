import json

import pytest

import permstat as ps
from tests import literature, oracle


@pytest.fixture(scope="module")
def table():
    return ps.code_table(up_to=6)


def test_only_b_has_both_des_to_asc_and_ides_to_row(table):
    assert (next(iter(table)), set(table), table.up_to) == ("b", set(ps.codes) - {"lehmer_B"}, 6)
    assert [code for code, row in table.items() if row.get("Asc") == "Des"] == ["b", "lehmer"]
    assert [code for code, row in table.items() if row.get("Row") == "Ides"] == ["b", "v_code"]
    assert str(table).splitlines()[3].split() == ["b", "Des", "Ides", "Lrmax", "Lrmin", "Rlmax"]
    assert (table["lehmer"]["row"], "dmc (size)" in ps.export(table, "csv")) == ("dmc", True)


def test_every_cell_is_true_of_the_plain_definitions(table):
    for code, row in table.items():
        sources, targets = ps.Multistatistic(*row.values(), "n"), ps.Multistatistic(*row, "n")
        assert all(sources(p) == targets(ps.codes[code](p)) for p in oracle.permutations(6)[::7]), code


def test_a_user_s_codes_and_statistics_stand_beside_the_others():
    ps.codes.register(lambda p: oracle.b(p[::-1]), name="mine")
    ps.statistic(on="sub", name="Zeros")(oracle.Posz)
    found = ps.code_table(lambda p: literature.mcmahon(p), lambda p: oracle.sorting(p), "b", "lehmer @ foata", up_to=5)
    assert list(found)[-4:] == ["mine", "<lambda>", "<lambda>'", "lehmer @ foata"]
    assert (found["<lambda>"], found["<lambda>'"]["Zeros"], found.targets[-1]) == ({"total": "maj"}, "Cyc", "Zeros")
    assert (found["mine"]["Asc"], found["lehmer @ foata"]["total"]) == ("Des @ reverse", "maj")


def test_a_cell_that_holds_only_at_small_sizes_is_empty():
    def late(p):
        return oracle.lehmer(p) if len(p) < 6 else oracle.sorting(p)

    assert [ps.code_table(late, up_to=n, targets="total")["late"] for n in (5, 6)] == [{"total": "inv"}, {}]


def test_what_is_no_bijection_is_marked():
    def flat(p):
        return [min(x, 1) for x in oracle.lehmer(p)]

    def wide(p):
        return [x + (len(p) == 6) for x in oracle.lehmer(p)]

    found = ps.code_table([flat, wide], up_to=6, targets="Posz")
    assert (found.not_bijective, found["flat"], found["wide"]) == (("flat", "wide"), {"Posz": "Lrmax"}, {})
    assert "flat (no bijection)" in ps.export(found, "markdown")


def test_a_size_that_is_asked_for_has_its_own_column():
    found = ps.code_table(up_to=5, targets="Row, row, sum(Asc)")
    assert found["b"] == {"Row": "Ides", "row": "ides", "sum(Asc)": "maj"}
    assert "lehmer,,dmc,maj" in ps.export(found, "csv")


def test_it_is_written_in_every_format(table):
    assert json.loads(ps.export(table, "json"))["rows"]["sorting"] == {"Posz": "Cyc", "total": "sor"}
    assert r"v\_code" in ps.export(table, "latex") and "<td" in table._repr_html_() and "Ides" in ps.latex(table)


@pytest.mark.parametrize(
    ("code", "targets", "cause"),
    [("foata", None, "is no code"), ("des", None, "expected a map"), ("b", "exc", "defined on perm")],
)
def test_bad_input_is_refused(code, targets, cause):
    with pytest.raises(ps.InputError, match=cause):
        ps.code_table(code, targets=targets)

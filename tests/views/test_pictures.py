import itertools

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

import permstat as ps
from permstat.views.plot import beside_its_image
from permstat.views.scenes import grid_scene, slice_scene

EXAMPLE = ps.Permutation("62587314")
LONG = ps.Permutation("11 15 7 4 18 17 5 14 6 10 3 1 20 13 8 19 2 16 9 12")

PICTURES = {
    "slices": lambda: ps.codes.b.slices(LONG).plot(),
    "grid": lambda: LONG.plot(),
    "sequence": lambda: ps.codes.b(LONG).plot(),
    "code": lambda: LONG.plot(code="b"),
    "bars": lambda: ps.distribution("inv", ps.Permutations(9)).plot(),
    "sets": lambda: ps.distribution("Des", ps.Permutations(6)).plot(),
    "heat map": lambda: ps.distribution("des, maj", ps.Permutations(7)).plot(),
    "graph": lambda: ps.transport_graph(6).plot(),
    "one map": lambda: ps.transport_graph(5).plot(codes=["inverse"]),
    "one statistic": lambda: ps.transport_graph(5).plot(statistics="des"),
}


@pytest.mark.parametrize("name", PICTURES)
@pytest.mark.slow
def test_no_labels_overlap(name):
    figure = PICTURES[name]()
    FigureCanvasAgg(figure).draw()
    axes = figure.axes[0]
    ticks = [*axes.get_xticklabels(), *axes.get_yticklabels()] if axes.axison else []
    boxes = [text.get_window_extent() for text in [*axes.texts, *ticks] if text.get_text()]
    assert len(boxes) > 5
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))


def labels(scene, x):
    return {label.y: label.text for label in scene.labels if label.x == x and 0 <= label.y <= 8 and not label.subscript}


def test_the_diagrams_have_the_paper_s_labels():
    assert labels(slice_scene(ps.codes.b.slices(EXAMPLE)), 4 * 1.6) == {7: "2", 3.5: "3", 0.5: "4"}
    assert labels(grid_scene(EXAMPLE), 3) == {1: "3", 3: "2", 4: "2", 7: "0", 8: "0"}
    assert [dot.y for dot in grid_scene(EXAMPLE).dots] == EXAMPLE
    assert EXAMPLE.tikz().count("circle") == 8 == ps.codes.b.slices(EXAMPLE).tikz().count("circle")


def test_the_slice_diagram_has_a_title_and_shows_the_word_and_its_code():
    scene = slice_scene(ps.codes.b.slices(EXAMPLE))
    rows = ["".join(label.text for label in scene.labels if label.y == y) for y in (10.4, -1.3, -2.3)]
    assert rows == ["The slices of 62587314, and its code b", "entry62587314", "b01102363"]


def test_only_transported_positions_are_marked():
    for code, marked in (("b", True), ("lehmer", False)):
        scene = beside_its_image(EXAMPLE, code)
        rows = [label.y for label in scene.labels if label.text == "Ides"]
        assert [dot.x for dot in scene.dots if dot.y in rows and dot.x <= 8] == [3, 5, 7, 8] * marked


@pytest.mark.parametrize(("ending", "start"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")])
def test_a_picture_is_saved_whatever_the_names_in_it(tmp_path, ending, start):
    ps.distribution(ps.stats.des.named(r"$\nonsense{$ <&>"), ps.Permutations(3)).plot(tmp_path / f"p.{ending}")
    assert (tmp_path / f"p.{ending}").read_bytes().startswith(start)


def test_what_cannot_be_drawn_is_refused(tmp_path):
    with pytest.raises(ps.InputError, match="ends in"):
        EXAMPLE.plot(tmp_path / "p.bmp")
    with pytest.raises(ps.InputError, match="one statistic or of two"):
        ps.distribution("des, ides, inv", ps.Permutations(3)).plot()
    with pytest.raises(ps.InputError, match="nearest names are lehmer"):
        ps.transport_graph(3).plot(codes="lemer")

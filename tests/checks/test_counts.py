import itertools
import json
import math
import pickle

import pytest
from click.testing import CliRunner

import permstat as ps
from permstat.cli import main

Ps = ps.Permutations


def test_one_family_is_a_mapping_from_n_to_its_count():
    found = ps.counts("perm(2-41-3)", up_to=7)
    assert found == dict(enumerate([1, 2, 6, 23, 104, 530, 2958], 1)) == ps.counts(Ps(avoiding="2-41-3"), 7)
    assert (found.first_difference, 0 in found, 8 in found) == (None, False, False)
    assert pickle.loads(pickle.dumps(found)) == found
    assert ps.counts(Ps(5)) == {5: 120}
    assert ps.counts("sub", up_to=30)[30] == math.factorial(30)


def test_several_families_stand_side_by_side():
    found = ps.counts("perm(1234)", "perm(1324)", "perm(1342)", up_to=7)  # OEIS A005802, A061552 and A022558
    assert (found[6], found[7], found.first_difference) == ((513, 513, 512), (2761, 2762, 2740), 6)
    assert ps.counts(["fishburn", "ascent"]).first_difference is None
    assert ps.counts([ps.families.baxter], up_to=3)[3] == (6,)


@pytest.mark.parametrize("format", ["text", "csv", "json", "latex", "markdown", "html", "oeis"])
def test_every_format_has_the_counts_and_the_first_difference(format):
    done = CliRunner().invoke(main, ["count", "baxter", "separable", "--up-to", "6", "--format", format])
    said = {"csv": "4,22,22,yes\n5,92,90,no", "json": '"first_difference": 5'}.get(format, "first differ at n = 5")
    assert (done.exit_code, "422" in done.output, "394" in done.output, said in done.output) == (0, True, True, True)


@pytest.mark.slow
def test_a_count_runs_on_workers_and_resumes(tmp_path):
    families, steps = ["derangements", "weak_ascent", "perm(1324)"], []

    def stop(share):
        if share > 0.5:
            raise KeyboardInterrupt

    with pytest.raises(ps.Interrupted, match="the counts at n = 9 are 133496, 173704, 94776"):
        ps.counts(families, up_to=10, checkpoint=tmp_path / "run", progress=stop)
    assert ps.counts(families, up_to=10, checkpoint=tmp_path / "run", jobs=2)[10] == (1334961, 1414102, 591950)
    assert ps.counts(families, up_to=10, checkpoint=tmp_path / "run", progress=steps.append) and not steps


def test_what_is_too_large_to_count_is_refused_at_once():
    for family, cause in [("derangements", "max_words"), ("perm(1324)", "within reach"), ("cyclic", "max_words")]:
        with pytest.raises(ps.LimitError, match=cause):
            ps.counts(family, up_to=25, method="compiled")


def test_a_loaded_file_s_families_are_named_on_the_command_line(tmp_path):
    (tmp_path / "mine.py").write_text(
        "import permstat as ps\n"
        "class Even(ps.Permutations):\n"
        "    def admits(self, pi): return pi.is_even()\n"
        "ps.families.register(Even().where('first == 1'), 'fixing')\n"
    )
    file = str(tmp_path / "mine.py")
    arguments = ["count", "Even(21)", "fixing where n > 2", f"{file}:Even", "--load", file, "--up-to", "4", "--json"]
    assert json.loads(CliRunner().invoke(main, arguments).stdout)["counts"] == [[1] * 4, [0, 0, 1, 3], [1, 1, 3, 12]]


def test_patterns_of_four_letters_fall_into_three_wilf_classes():
    families = [Ps(avoiding=[p]) for p in Ps(4)]
    found = ps.wilf_classes(families, up_to=7)
    assert sorted(map(len, found)) == [2, 10, 12]
    assert (Ps(avoiding="1324"), Ps(avoiding="4231")) in found
    assert len(ps.wilf_classes(families, up_to=6)) == 2
    assert ["perm(1324)", "perm(4231)"] in json.loads(ps.export(found, "json"))["found"]


def test_mesh_patterns_of_one_letter_by_avoidance_and_by_distribution():
    boxes = list(itertools.product(range(2), repeat=2))
    patterns = [ps.mesh("1", shading) for k in range(5) for shading in itertools.combinations(boxes, k)]
    words = [p for n in range(1, 6) for p in itertools.permutations(range(1, n + 1))]
    for subjects, mark in [
        ([Ps(avoiding=p) for p in patterns], lambda count: count == 0),
        ([f"perm: {p}" for p in patterns], lambda count: count),
    ]:
        plain = {}
        for subject, p in zip(subjects, patterns):
            plain.setdefault(tuple(sorted((len(w), mark(p(w))) for w in words)), []).append(subject)
        assert list(map(list, ps.wilf_classes(subjects, up_to=5))) == list(plain.values())


def test_a_distribution_splits_a_wilf_class():
    families = [f"perm({p})" for p in Ps(3)]
    assert list(ps.wilf_classes(families, by="fix")) == [  # Robertson, Saracino and Zeilberger
        ("perm(123)",),
        ("perm(132)", "perm(213)", "perm(321)"),
        ("perm(231)", "perm(312)"),
    ]
    assert len(ps.wilf_classes(families)) == len(ps.wilf_classes(families, by=lambda pi: (len(pi),))) == 1
    assert list(ps.wilf_classes([])) == []


@pytest.mark.parametrize(
    ("families", "by", "cause"),
    [
        ("perm", None, "a list of families"),
        ([ps.mesh("12", [])], None, "is no family"),
        (["perm: des", "perm"], None, "not some of each"),
        (["perm: des"], "inv", "its own statistics"),
        (["perm", "sub"], "fix", "is defined on permutations"),
    ],
)
def test_what_cannot_be_grouped_is_refused(families, by, cause):
    with pytest.raises(ps.InputError, match=cause):
        ps.wilf_classes(families, by=by)

"""Ctrl-C may land on any line."""

import itertools
import json
import random
import sys
from collections import Counter
from contextlib import contextmanager
from contextvars import copy_context
from pathlib import Path

import pytest

import permstat as ps
from permstat.engine import checkpoint, jobs
from permstat.search.transport_graph import graph_of
from tests import oracle
from tests.effort import cases
from tests.strategies import FIVE, PARTNERS

PACKAGE = Path(ps.__file__).parent
KEEP_STATE = "engine/jobs engine/tally engine/checkpoint engine/computation engine/transfer_runs engine/sweep"
KEEP_STATE += " engine/status families/avoidance atomic"
WATCHED = {str(PACKAGE / f"{name}.py") for name in KEEP_STATE.split()}


def test_the_watched_files_exist():
    assert all(Path(file).exists() for file in WATCHED)


@contextmanager
def watching(listener):
    """Tell the listener of each line of the watched files before it runs."""

    def on_line(frame, event, _):
        if event == "line":
            listener((frame.f_code.co_filename, frame.f_lineno))
        return on_line

    before = sys.gettrace()
    sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename in WATCHED else None)
    try:
        yield
    finally:
        sys.settrace(before)


def ctrl_c_at(place, times):
    visits = itertools.count(1)

    def listener(here):
        if here == place and next(visits) == times:
            raise KeyboardInterrupt

    return listener


P9, S9 = ps.Permutations(9), ps.SubexcedantSequences(9)
FEW = {"des": ps.stats.des, "asc": ps.stats.asc}
QUESTIONS = {
    "count": lambda **o: ps.distribution("Des, inv", P9, **o),
    "count in a class": lambda **o: ps.distribution("des", ps.Permutations(7, avoiding="1324"), **o),
    "two counts": lambda **o: ps.equidistributed("des", P9, "asc", S9, **o),
    "stages": lambda **o: ps.equidistributed(FIVE, "perm", PARTNERS, "sub", up_to=5, **o),
    "merged": lambda **o: ps.equidistributed("des", "perm(231)", "asc", "perm(132)", up_to=2, method="states", **o),
    "refute": lambda **o: ps.transports("identity", "first // 7", "0", on=P9, **o),
    "collide": lambda **o: ps.bijective("inverse", on=P9, **o),
    "bijection by counts": lambda **o: ps.bijective("b", "perm(2413, 4213)", "sub(021)", up_to=5, **o),
    "together": lambda **o: list(graph_of({ps.Permutations(): FEW, ps.SubexcedantSequences(): FEW}, 3, o).edges),
}


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning", "ignore::ResourceWarning")
@pytest.mark.parametrize("name", QUESTIONS)
@pytest.mark.slow
def test_wherever_it_is_interrupted_a_run_resumes_to_the_same_answer(tmp_path, monkeypatch, name):
    ask, source, lines = QUESTIONS[name], random.Random(name), []
    monkeypatch.setattr("os.fsync", lambda _: None)
    expected, interrupted = ask(), 0
    with watching(lines.append):
        ask(checkpoint=tmp_path / "whole")
    visits = Counter(lines)
    for trial, place in enumerate(source.sample(sorted(visits), cases(50))):
        path, times = tmp_path / str(trial), source.choice([visits[place], source.randint(1, visits[place])])
        try:
            with watching(ctrl_c_at(place, times)):  # no code can undo `method=` if Ctrl-C lands on the undoing itself
                copy_context().run(ask, checkpoint=path)
        except KeyboardInterrupt:
            interrupted += 1
        assert ask(checkpoint=path) == expected, (place, times)
    assert interrupted > 0.7 * cases(50)


@pytest.mark.parametrize("seconds", [0, 1000], ids=["while saving", "at the end"])
def test_an_interruption_while_tallies_are_merged_leaves_theorem_2_true(tmp_path, monkeypatch, seconds):
    def cut_short(tallies):
        tallies.clear()
        raise KeyboardInterrupt

    monkeypatch.setattr(checkpoint, "SAVE_SECONDS", seconds)
    with monkeypatch.context() as patch, pytest.raises(ps.Interrupted):
        patch.setattr(jobs, "merged", cut_short)
        ps.equidistributed(FIVE, P9, PARTNERS, S9, checkpoint=tmp_path / "saved")
    assert ps.equidistributed(FIVE, P9, PARTNERS, S9, checkpoint=tmp_path / "saved")


@pytest.mark.parametrize("family", [ps.Permutations(5), ps.Permutations(5, avoiding="231")], ids=str)
def test_a_tally_that_has_lost_words_is_an_error(monkeypatch, family):
    tally = jobs.tally
    monkeypatch.setattr(jobs, "tally", lambda columns: tally([column[1:] for column in columns]))
    with pytest.raises(ps.PermstatError, match="do not add up"):
        ps.equidistributed("des", family, "des", family)


def test_a_stored_tally_that_has_lost_words_is_refused(tmp_path):
    path = tmp_path / "saved"
    counts = Counter(len(oracle.Des(p)) for p in oracle.permutations(4))
    assert ps.distribution("des", ps.Permutations(4), checkpoint=path) == counts
    document = json.loads(path.read_text())
    (run,) = document["runs"].values()
    run["state"]["counts"] = {"array": "exact", "data": ["0x1", "0xb", "0xa", "0x1"]}
    path.write_text(json.dumps(document | {"sha256": checkpoint._digest(document)}))
    with pytest.raises(ps.CheckpointError, match="do not add up"):
        ps.distribution("des", ps.Permutations(4), checkpoint=path)

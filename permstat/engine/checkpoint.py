"""The checkpoint file. Later releases must still read its format: see `docs/reference/checkpoint-format.md`."""

from __future__ import annotations

import base64
import hashlib
import json
import os
import sys
import time
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np

from permstat.algebra.values import from_hex, to_hex
from permstat.atomic import write_atomically
from permstat.engine.evidence import MANY, Evidence, Sample
from permstat.engine.fingerprint import Fingerprint
from permstat.engine.jobs import Run
from permstat.engine.tasks import Swept
from permstat.errors import CheckpointError, InputError
from permstat.evaluation.listings import listing_of
from permstat.families import Family
from permstat.families.listing import Listing, RadixListing
from permstat.families.naming import family_text
from permstat.families.rows import objects
from permstat.reading.integers import brief
from permstat.reading.notices import notice

FORMAT = "permstat checkpoint"
VERSION = 2
SAMPLED_BLOCKS = 16
"""The most blocks of one family and size that have a sample in the file."""
SAVE_SECONDS = 1.0
SAVING_SHARE = 0.05

T = TypeVar("T")


def _encoded(value: object) -> object:
    if not isinstance(value, np.ndarray):
        raise TypeError(f"a checkpoint cannot hold a {type(value).__name__}")
    if value.dtype == object:
        return {"array": "exact", "data": list(map(to_hex, value))}
    dtype = value.dtype.newbyteorder("<")
    return {
        "array": dtype.str,
        "data": base64.b64encode(zlib.compress(value.astype(dtype).tobytes(), 1)).decode(),
    }


def _decoded(state: object) -> object:
    if isinstance(state, list):
        return list(map(_decoded, state))
    if not isinstance(state, dict):
        return state
    if set(state) != {"array", "data"}:
        return {key: _decoded(value) for key, value in state.items()}
    if state["array"] == "exact":
        return objects(list(map(from_hex, state["data"])))
    dtype = np.dtype(state["array"])
    return np.frombuffer(zlib.decompress(base64.b64decode(state["data"])), dtype).astype(dtype.newbyteorder("="))


def _canonical(document: object) -> str:
    return json.dumps(document, sort_keys=True, separators=(",", ":"))


def _digest(document: Mapping[str, object]) -> str:
    return hashlib.sha256(_canonical({k: v for k, v in document.items() if k != "sha256"}).encode()).hexdigest()


class Checkpoint:
    """The finished stages and the unfinished runs of one question."""

    def __init__(self, path: str | os.PathLike[str], question: str, subjects: list[object], evidence: Evidence) -> None:
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"checkpoint must be a path, not {brief(path)}")
        self.path, self._question, self._subjects, self._evidence = Path(path), question, subjects, evidence
        self._definitions = Fingerprint(subjects, VERSION)
        self._volatile: set[str] = set()
        self._stages: dict[str, object] = {}
        self._stored: dict[str, Any] = {}
        self._live: dict[str, Run] = {}
        self._samples: dict[str, Sample] = {}
        self._unfinished, self._changed = 0, not os.path.exists(self.path)
        if not self._changed:
            self._adopt(self._read())
        self._samples = self._samples or {f"{sample['family']} | small": sample for sample in evidence.small()}
        self._at_first = dict(self._stages), dict(self._stored)
        self._is_stale = False
        self.save(is_first=True)
        self._due = time.monotonic() + SAVE_SECONDS

    def _refusal(self, reason: str) -> CheckpointError:
        return CheckpointError(f"the checkpoint {self.path} {reason}; it is left as it was: name another file")

    def _read(self) -> dict[str, Any]:
        try:
            document = json.loads(self.path.read_bytes())
        except OSError as error:
            raise self._refusal(f"cannot be read ({error.strerror})") from error
        except (ValueError, RecursionError):
            raise self._refusal("is damaged, or is no checkpoint: it is not whole JSON") from None
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            raise self._refusal("is not a permstat checkpoint")
        if document.get("version") not in range(1, VERSION + 1):
            raise self._refusal(
                f"has format version {brief(document.get('version'))}, and this release reads up to version {VERSION}"
            )
        if document.get("sha256") != _digest(document):
            raise self._refusal("is damaged: its contents do not match its checksum")
        return document

    def _adopt(self, document: dict[str, Any]) -> None:
        if document["question"] != self._question:
            raise self._refusal(f"belongs to another question ({document['question']})")
        self._volatile, saved, version = set(document["volatile"]), document["definitions"], document["version"]
        now = self._definitions if version == VERSION else Fingerprint(self._subjects, version)
        if changed := now.changes(saved) - self._volatile:
            other = document["python"] != _python()
            hint = f", or compiles differently than under Python {document['python']}" if other else ""
            raise self._refusal(f"was made with other definitions: {min(changed)} has changed{hint}")
        self._stages, self._stored, self._samples = document["stages"], document["runs"], document.get("samples", {})
        for sample in sorted(self._samples.values(), key=lambda sample: len(next(iter(sample["words"]), ()))):
            if found := self._evidence.difference(sample):
                reason = "{} has changed: on {} it gave {}, and now gives {}".format(*found)
                raise self._refusal(f"was made with other definitions: {reason}")
        if version == 1:  # such a file may hold a refutation drawn from a tally that Ctrl-C had emptied
            self._stages = {key: failure for key, failure in self._stages.items() if not _counts_nothing(failure)}

    def keep_sample(self, family: Family, swept: Swept) -> None:
        """Note what users' definitions give on the last of some blocks that have been swept, if one is due."""
        slot = (swept.stop - 1) * SAMPLED_BLOCKS // listing_of(family).block_count()
        if self._evidence and (key := f"{family_text(family)} | n = {family.n} | {slot}") not in self._samples:
            wanted = MANY // 6 if slot else MANY
            if sample := swept.sample or self._evidence.block(family, swept.stop - 1, wanted):
                self._samples[key] = sample

    def undo(self) -> None:
        """Forget all the work that has been done since the file was opened."""
        self._unfinished += 1
        (self._stages, self._stored), self._live, self._changed = self._at_first, {}, True
        self._unfinished -= 1

    def stage(self, key: str, compute: Callable[[], T]) -> T:
        """The stored result, or else a new one, which replaces the runs that were made for it."""
        if key not in self._stages:
            before = set(self._live)
            self._stages[key] = compute()
            self._live = {name: run for name, run in self._live.items() if name in before}
            self._changed = True
        return cast(T, self._stages[key])

    def result_of(self, key: str) -> object:
        """That of a stage, or None."""
        return self._stages.get(key)

    def blocks_done(self, key: str) -> int:
        """Those of a stored run."""
        return int(self._stored[key]["next_block"]) if key in self._stored else 0

    def resume(self, key: str, run: Run, family: Family) -> None:
        """Bring a new run to where the stored one had got, and save it from now on."""
        if (stored := self._stored.get(key)) is not None:
            run.job.restore(_decoded(stored["state"]))
            run.next_block = stored["next_block"]
            run.words = stored["words"] if "words" in stored else _words_before(listing_of(family), run.next_block)
            if not run.job.accounts_for(run.words):
                raise self._refusal(f"is damaged: its counts at n = {family.n} do not add up to the words swept")
        self._live[key] = run
        self._stored.pop(key, None)

    @contextmanager
    def changing(self) -> Iterator[None]:
        """Surround a change to a run, and then save if that is due.

        Ctrl-C may land on any line. If it cuts the change short, the file stays at the last whole state.
        """
        self._unfinished += 1
        yield
        self._unfinished -= 1
        self._changed = True
        if time.monotonic() >= self._due:
            self.save()

    def save(self, *, is_first: bool = False) -> None:
        """Write the file, unless nothing is new, or a change was cut short.

        A path that cannot be written fails the first save. Later, that is no reason to lose the run.
        """
        if self._unfinished or not self._changed:
            return
        began = time.monotonic()
        self._unfinished += 1  # taking a job's state rearranges it too
        runs = {
            key: {"next_block": run.next_block, "words": run.words, "state": run.job.state()}
            for key, run in self._live.items()
        }
        self._unfinished -= 1
        # What the sweep itself changes, such as a cache or a counter, is no part of a definition.
        self._volatile |= Fingerprint(self._subjects, VERSION).changes(self._definitions.parts)
        document = {
            "format": FORMAT,
            "version": VERSION,
            "question": self._question,
            "python": _python(),
            "definitions": self._definitions.parts,
            "volatile": sorted(self._volatile),
            "samples": self._samples,
            "stages": self._stages,
            "runs": self._stored | json.loads(json.dumps(runs, default=_encoded)),
        }
        try:
            write_atomically(self.path, _canonical(document | {"sha256": _digest(document)}))
        except InputError as error:
            if is_first and not isinstance(error.__cause__, PermissionError):
                raise CheckpointError(str(error)) from error.__cause__
            if not self._is_stale:
                notice(f"{error}. The run goes on, and the checkpoint stays as it was until it can be written")
            self._is_stale = True
        else:
            self._changed = self._is_stale = False
        self._due = time.monotonic() + max(SAVE_SECONDS, (time.monotonic() - began) / SAVING_SHARE)


def _python() -> str:
    return f"{sys.version_info.major}.{sys.version_info.minor}"


def _counts_nothing(failure: object) -> bool:
    return isinstance(failure, dict) and 0 in failure.get("counts", ())


def _words_before(listing: Listing, stop: int) -> int:
    """What version 1 does not store."""
    if isinstance(listing, RadixListing):  # its blocks are all of one size
        return listing.count() // listing.block_count() * stop
    return sum(listing.block(k).shape[1] for k in range(stop))

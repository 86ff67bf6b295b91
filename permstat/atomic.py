"""Writing a file so that a reader sees the old contents or the new, never a part; and adding to what is no file."""

from __future__ import annotations

import os
import re
import shutil
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from permstat.errors import InputError

Target = str | os.PathLike[str]

_DESCRIPTOR = re.compile(r"(?:/dev|/proc/([0-9]+)(?:/task/[0-9]+)?)/fd/([0-9]{1,9})")
_MAX_LINKS = 40
_PAUSES = (0.01, 0.03, 0.1, 0.2)
"""Seconds between tries. Windows replaces no file that another program has open, as a virus scanner may."""


def is_same_file(path: Target, other: Target | int) -> bool:
    """Whether a path and another, or a descriptor, lead to one file: by any link, and even if it is yet to be made."""
    try:
        return os.path.samestat(os.stat(path), os.stat(other))
    except (OSError, ValueError):
        return not isinstance(other, int) and os.path.realpath(path) == os.path.realpath(other)


def _stream_at(path: Target) -> int | Target | None:
    """Our own descriptor that the path stands for; the path, if it is some other stream; None for a plain file."""
    step = os.fspath(path)
    for _ in range(_MAX_LINKS):  # one link at a time, since the last would lead past a descriptor to its file
        folder, name = os.path.split(step)
        step = os.path.join(os.path.realpath(folder), name)
        if match := _DESCRIPTOR.fullmatch(step):
            return int(match[2]) if match[1] in (None, os.path.basename(os.path.realpath("/proc/self"))) else path
        if not os.path.islink(step):
            break
        step = os.path.join(os.path.dirname(step), os.readlink(step))
    if os.path.isfile(path):  # a file that the shell has opened for our output is a stream by whatever name
        return next((descriptor for descriptor in (1, 2) if is_same_file(path, descriptor)), None)
    return path if os.path.exists(path) else None


def check_writable(path: Target) -> None:
    """Refuse what can be told beforehand. A rename heeds only the folder's permissions, and root heeds none."""
    cause = None
    if os.path.isdir(path):
        cause = "it is a folder"
    elif _stream_at(path) is not None:
        cause = None if os.path.exists(path) else "no such descriptor is open"
    elif not (target := Path(os.path.realpath(path))).parent.is_dir():
        cause = "there is no such folder"
    elif not os.access(target.parent, os.W_OK):
        cause = "its folder is read-only"
    elif target.exists() and not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
        cause = "it is read-only"
    if cause:
        raise InputError(f"cannot write {os.fspath(path)}: {cause}")


def _appending(stream: int | Target) -> BinaryIO:
    for printed in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__):  # what was printed earlier comes first
        with suppress(OSError, ValueError):
            if printed is not None:
                printed.flush()
    # A copy of a descriptor shares its position, so that what is written to it later comes after this.
    return open(os.dup(stream) if isinstance(stream, int) else stream, "ab")


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    draft = target.with_name(f".{target.name}.{os.urandom(4).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            stream.writelines(pieces)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        for pause in _PAUSES:
            with suppress(PermissionError):
                return os.replace(draft, target)
            time.sleep(pause)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def write_atomically(path: Target, contents: str | bytes | Iterable[bytes]) -> None:
    """Replace the file at `path`, keeping its permissions and following a link to it.

    A device, a pipe or an open descriptor is appended to, and a read-only file is refused.
    """
    data = contents.encode() if isinstance(contents, str) else contents
    pieces = [data] if isinstance(data, bytes) else data
    try:
        check_writable(path)
        if (stream := _stream_at(path)) is None:
            _replace(Path(os.path.realpath(path)), pieces)
        else:
            with _appending(stream) as opened:
                opened.writelines(pieces)
    except (BrokenPipeError, InputError):
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"cannot write {os.fspath(path)}: {getattr(error, 'strerror', error)}") from error

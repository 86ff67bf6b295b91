"""Opening a file as text, whatever its encoding."""

from __future__ import annotations

import codecs
import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, TextIO

from permstat.errors import InputError
from permstat.reading.integers import brief

Source = str | os.PathLike[str]


_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("permstat.windows-1252", _as_windows_1252)


def _encoding(head: bytes) -> tuple[str, str]:
    """The codec, and what to do with bytes that it rejects."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding, "replace"
    if head[:2].count(0) == 1:  # UTF-16 with no mark: half of an ASCII character's bytes are 0
        return "utf-16-le" if head[0] else "utf-16-be", "replace"
    return "utf-8-sig", "permstat.windows-1252"


def name_of(source: Source) -> str:
    """A file as messages call it."""
    return "standard input" if source == "-" else os.fspath(source)


@contextmanager
def opened(source: Source) -> Iterator[TextIO]:
    """A file, or standard input for "-", as text: in UTF-8, UTF-16 or Windows-1252, with any line ends."""
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"expected a path, not {brief(source)}")
    with ExitStack() as stack:
        try:
            stream: Any = sys.stdin.buffer if source == "-" else stack.enter_context(open(source, "rb"))
            if not hasattr(stream, "peek"):
                stream = io.BufferedReader(stream)
                stack.callback(stream.detach)
            head = stream.peek(4)[:4]
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read {name_of(source)}: {getattr(error, 'strerror', error)}") from error
        if head in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0") or head.startswith(b"\x1f\x8b"):
            raise InputError(f"{name_of(source)} is a workbook or an archive: save it as text or CSV")
        text = io.TextIOWrapper(stream, *_encoding(head))
        stack.callback(text.detach)
        yield text

"""How much more memory the system would give this process, and what sets that limit."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

ROOT = Path("/")

_FILES = {  # by the controller's name: the limit, the usage, and the part of that which is only a cache of files
    "": ("memory.max", "memory.current", "inactive_file"),
    "memory": ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
}


def _number(path: Path, key: str = "") -> int | None:
    with suppress(OSError):
        if found := re.search(rf"^{key} ?([0-9]+)$", path.read_text(), re.MULTILINE):
            return int(found[1])
    return None


def left_by_cgroups() -> Iterator[int]:
    """The limit less the usage, for the process's own cgroup and each above it. Slurm, systemd and Docker set these."""
    own = dict.fromkeys(_FILES, "/")
    with suppress(OSError):
        for controllers, path in re.findall(r"^\d+:(.*?):(.*)$", (ROOT / "proc/self/cgroup").read_text(), re.MULTILINE):
            own.update((name, path) for name in controllers.split(",") if name in own)
    for name, (limit_file, usage_file, cache) in _FILES.items():
        for group in (innermost := PurePosixPath(own[name].lstrip("/")), *innermost.parents):
            folder = ROOT / "sys/fs/cgroup" / name / group
            if (limit := _number(folder / limit_file)) is not None:
                usage = (_number(folder / usage_file) or 0) - (_number(folder / "memory.stat", cache) or 0)
                yield max(limit - usage, 0)


def left_by_ulimit(address_space: int, data: int) -> Iterator[tuple[int, str]]:
    """What each of the shell's limits leaves, given so many bytes in use; and its name."""
    if sys.platform != "win32":
        import resource

        for kind, used, name in [(resource.RLIMIT_AS, address_space, "-v"), (resource.RLIMIT_DATA, data, "-d")]:
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield max(limit - used, 0), f"`ulimit {name}`"

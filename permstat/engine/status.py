"""How far a computation has got, and by which methods."""

from __future__ import annotations

from permstat.evaluation.plan import Plan


class Status:
    """Sweeps and the transfer-matrix method both report here."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._largest: dict[bool, int] = {}
        """The largest size that the transfer-matrix method has counted (True), and that has been swept (False)."""
        self.where = "at the start"
        """For the message of an interruption."""

    def note(self, n: int, *, by_transfer: bool = False) -> None:
        """Record that work is being done at size n."""
        by_transfer |= self._plan.method == "states"
        self._largest[by_transfer] = max(n, self._largest.get(by_transfer, 0))

    def method_used(self) -> str | None:
        """What has run at the largest size since this was last asked; None if a checkpoint has left nothing to do."""
        swept, transferred = (self._largest.pop(by_transfer, -1) for by_transfer in (False, True))
        in_python = self._plan.method == "python" or swept in self._plan.in_python
        self._plan.in_python.clear()
        return "states" if transferred > swept else None if swept < 0 else "python" if in_python else "compiled"

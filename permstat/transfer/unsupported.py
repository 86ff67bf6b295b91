"""Why the transfer-matrix method cannot count something."""

from __future__ import annotations

OTHER_WAY = "has no stepper in this direction"


class Unsupported(Exception):
    """Why a direction cannot serve: the `subject`, which is needed `within` some statistic, has a `lack`."""

    def __init__(self, subject: str, lack: str, within: str | None = None) -> None:
        self.subject, self.lack, self.within = subject, lack, within or subject
        is_itself = self.within.lower() == subject.lower()
        super().__init__(f"{self.within} {lack}" if is_itself else f"{within} needs {subject}, which {lack}")

    @property
    def is_lasting(self) -> bool:
        """Whether it would stand in the way of any direction."""
        return self.lack != OTHER_WAY

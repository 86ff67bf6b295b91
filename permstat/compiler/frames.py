"""The frames of inlined calls, for stage 2.

A function gets a frame of its own for each chain of calls that leads to it, so its variables have their own types
there. A frame also knows which line of the user's led to it, so that a refusal can name that line.
"""

from __future__ import annotations

from collections.abc import Hashable

from permstat.compiler.abstract_state import KEYS_PER_FRAME, Frame, State
from permstat.compiler.bytecode import in_library
from permstat.compiler.calling import Body, called
from permstat.compiler.decoding import decoded
from permstat.compiler.primitives.context import Call
from permstat.compiler.refusal import ARGUMENTS
from permstat.compiler.steps import Routine
from permstat.compiler.value_types import Known, kind, refs


def _identity(body: Body, call: Call) -> Hashable:
    types = [value.type for value in (call.function, *call.arguments, *call.keywords.values())]
    if body.is_library_code:  # the library's tests of classes must be settled, so each mix of them has its own frame
        return id(body.code), *map(kind, types)
    return id(body.code), id(body.namespace), *(s if isinstance(s, Known) else tuple(refs(s)) for s in types)


class Frames:
    """The frames of one program. They outlast a `Restart`, with what has been learnt of them."""

    def __init__(self) -> None:
        self._made: dict[Hashable, Frame] = {}
        self._numbered: list[Frame] = []

    def owner(self, key: int) -> Frame:
        """The frame that a variable belongs to."""
        return self._numbered[key // KEYS_PER_FRAME]

    def routines(self) -> list[Routine]:
        """The functions that have been called, each once, less those of `library/`."""
        return list(dict.fromkeys(frame.routine for frame in self._numbered if not frame.is_library_code))

    def called(self, state: State | None, body: Body, call: Call) -> Frame:
        """The frame for a call. If that is recursive, it is one of those that are running."""
        identity = _identity(body, call)
        for frame in state.stack if state and not body.is_library_code else ():
            if frame.identity == identity:
                return frame
        if (key := (state and (state.frame, state.pc), identity)) not in self._made:
            base = len(self._numbered) * KEYS_PER_FRAME
            frame = Frame(base, decoded(body.code), body.namespace, identity, body.is_library_code, frozenset([base]))
            self._numbered.append(self._made.setdefault(key, frame))
            if state:
                _descend(frame, state)
        return self._made[key]


def _descend(frame: Frame, caller: State) -> None:
    """Give a frame what it has from its caller. A library's code is blamed on the user's line that has led to it."""
    parent, module = caller.frame, str(frame.namespace.get("__name__"))
    frame.ancestors, frame.path = frame.ancestors | parent.ancestors, caller.path
    if frame.is_library_code or (frame.path and in_library(module)):
        is_third_party = not module.startswith("permstat.")
        own = (
            f"{module}.{frame.routine.code.co_name}"
            if is_third_party
            else ""
            if parent.place
            else called(caller.callee)
        )
        frame.place, frame.within = caller.place, parent.within or own
        frame.is_hidden = not (frame.is_library_code or is_third_party)


def blamed(what: str, state: State) -> str:
    """What has been refused, in terms of the call that the user has written."""
    frame = state.frame
    name = frame.within if frame.place else called(state.callee)
    if name and what == ARGUMENTS and not frame.place:
        return f"a call of {name} with these arguments"
    if name and frame.is_hidden:
        return f"a call of {name}"
    return what if not name or name in what else f"{what}, within {name}"

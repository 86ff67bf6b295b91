"""The paths through a program: where they part, where they meet, and when all of them have been written.

The code from a point is written again whenever the shapes that arrive there widen, until nothing changes.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Hashable, Mapping
from functools import partial

from permstat.compiler.frames import blamed
from permstat.compiler.refusal import Handover, Obstacle, Refusal, Refused
from permstat.compiler.shapes import Shape, Value, fixed, options
from permstat.compiler.states import Point, Position, State
from permstat.compiler.writing import Writer, narrowed

Way = Callable[[State], State | None]
"""Takes a path further. It gives None if the path has ended, parted, or reached a point."""

TURN = 16
"""The fuel for one turn of a `while` loop, or for one recursive call."""
_MAX_WORK, _MAX_RESTING = 400_000, 24


class Restart(Exception):
    """Something has come to light that changes the code from the start."""


class Flow:
    """The points of one program. `step` takes a path one step further."""

    def __init__(self, out: Writer, start: State, step: Way) -> None:
        self.out, self._step = out, step
        self.meetings: set[Position] = set()
        """Where paths meet, other than where the bytecode shows it."""
        self._numbered = [Point(0, start, {key: value.shape for key, value in start.values.items()})]
        self._points: dict[Hashable, Point] = {}
        self._work = 0

    def write_all(self) -> None:
        """Write the code of every point at least once, and until none of them widens."""
        self._due, self._met = [0], {0}
        while self._due:
            self._write(self._numbered[heapq.heappop(self._due)])

    def reached(self) -> list[Point]:
        """The points that the code leads to, the first one first."""
        points = self._numbered[:1]
        for point in points:  # it grows
            points += dict.fromkeys(following for _, following, _ in point.edges if following not in points)
        return points

    def _write(self, point: Point) -> None:
        self._point, self.out.lines = point, []
        point.lines, point.edges, point.obstacles = self.out.lines, [], []
        start = point.state.fork()
        start.values = {key: point.value(key) for key in point.shapes}
        self._pending: list[tuple[list[str], Way, State]] = [([], self._step, start)]
        while self._pending:
            heading, way, state = self._pending.pop()
            point.lines += heading
            self._follow(way, state)

    def _follow(self, way: Way, start: State) -> None:
        state: State | None = start
        while state:
            stepping, self.out.place = state, state.place
            self._work += 1
            if self._work > _MAX_WORK:
                raise Refused(Obstacle("a program that is too large once its calls are inlined", self.out.place))
            try:
                state = way(state)
            except Handover as handover:
                self.out.lines.append(f"br label %{self.out.exit(str(handover))}")
                return
            except Refusal as refusal:  # it counts only if it is still met when the shapes have settled
                self._point.obstacles.append(Obstacle(blamed(str(refusal), stepping), self.out.place))
                return
            way = self.arrive if state and self._is_meeting(state) else self._step

    def _is_meeting(self, state: State) -> bool:
        routine, pc = state.frame.routine, state.pc
        return pc in routine.loops or (not state.lone and (pc in routine.merges or (state.frame, pc) in self.meetings))

    def arrive(self, state: State, *, widely: bool = False) -> State | None:
        """End a path at a point. One that goes round a loop arrives `widely`, so that the shapes soon settle."""
        state = state.pruned()
        self._work += len(state.values) // 4
        if len(state.resting) > _MAX_RESTING:
            raise Refused(Obstacle("generators that pile up, as when a loop wraps each in the next", self.out.place))
        if (point := self._points.get(signature := state.signature())) is None:
            point = Point(len(self._numbered), state, {key: value.shape for key, value in state.values.items()})
            self._numbered.append(self._points.setdefault(signature, point))
        if self.widen(point.shapes, state.values, widely=widely) or point.number not in self._met:
            self._met.add(point.number)
            if point.number not in self._due:
                heapq.heappush(self._due, point.number)
        self._point.edges.append((label := self.out.label(), point, state.values))
        self.out.lines.append(f"br label %{label}")
        return None

    def widen(self, shapes: dict[int, Shape], values: Mapping[int, Value], *, widely: bool) -> bool:
        """Make the shapes cover the values, and say whether any has changed."""
        changed = False
        for key, value in values.items():
            if (old := shapes[key]) is not value.shape:
                shapes[key] = self.out.lattice.join(old, value.shape, widely=widely)
                changed |= shapes[key] is not old
        return changed

    def branch(self, state: State, chooser: Value, ways: Mapping[int, Way]) -> State | None:
        """Go the way that a number, or a tag, chooses. The last way takes whatever the others do not."""
        if (settled := fixed(chooser)) is not None:
            return ways.get(settled, [*ways.values()][-1])(state)
        labels = [self.out.label() for _ in ways]
        cases = " ".join(f"i64 {case}, label %{label}" for case, label in zip(ways, labels[:-1]))
        self.out.lines.append(f"switch i64 {chooser.parts[0]}, label %{labels[-1]} [{cases}]")
        self._pending += [([f"{label}:"], way, state.fork()) for label, way in zip(labels, ways.values())]
        return None

    def split(self, state: State, value: Value, way: Callable[[Value, State], State | None]) -> State | None:
        """Go on once for each option of an `Either`, and meet again after this step."""
        self.meetings.add((state.frame, state.pc + 1))
        ways = {self.out.tag(option): partial(way, narrowed(value, option)) for option in options(value.shape)}
        return self.branch(state, value, ways)

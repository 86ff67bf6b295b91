"""Running a function once, on all the words of a size. It follows the steps that the compiler's decoder gives.

At a branch on a number, both ways are followed, each under its guard. A way waits where paths merge until the others
have caught up, and their variables are then joined. Lists and the like are not copied for each way. Instead, a change
to one takes effect only on the words of the present guard.

A `Refusal` is raised for whatever is not known to be right, and for whatever Python would raise. If no word has the
guard, that way is just dropped. Otherwise the whole derivation is `Refused`.
"""

from __future__ import annotations

import builtins
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count
from types import CellType, FunctionType, MethodType
from typing import NamedTuple, cast

from permstat.compiler.bytecode import global_in
from permstat.compiler.decoding import decoded
from permstat.compiler.refusal import ARGUMENTS, Obstacle, Place, Refusal, Refused
from permstat.compiler.steps import Marker, Step
from permstat.reading.integers import spelled
from permstat.transfer.derived.alphabets import Alphabet
from permstat.transfer.derived.diagrams import some_word
from permstat.transfer.derived.frames import Frame, Registers, joined_registers, parameters, standing
from permstat.transfer.derived.guards import Guard, joined
from permstat.transfer.derived.numbers import Int, both, negated, scaled
from permstat.transfer.derived.outside import Outside
from permstat.transfer.derived.values import (
    RAISES,
    Birth,
    Bound,
    Cell,
    Closure,
    Container,
    Either,
    Item,
    Iterating,
    Listed,
    Value,
    chosen,
    class_of,
    merged,
    noun,
)

UNORDERED = "a loop over a set, whose order may matter: write sorted() around the set"
_STEP = 1500
"""Nanoseconds."""
_MAX_DEPTH, _MAX_ROUNDS = 80, 8000
"""Of calls within calls, and of one call's `while` loops."""
_NULL, _UNBOUND = Marker.NULL, Marker.UNBOUND
_PAUSED: Item = False, None


class Impossible(Exception):
    """No word has the present guard."""


class Native(NamedTuple):
    """What stands in for a built-in. It is given the machine, and is called once for each option of an `Either` that
    is among its first `splits` arguments."""

    function: Callable[..., Value]
    splits: int
    owner: type | None = None
    """Of a method."""


class _Unmet(Refusal):
    """It is for those words of a guard on which a condition is false."""

    def __init__(self, what: str, guard: Guard, condition: Int) -> None:
        super().__init__(what)
        self.guard, self.condition = guard, condition


class Machine:
    """`stand_in` gives what is to be called in place of a function, or None."""

    def __init__(self, alphabet: Alphabet, stand_in: Callable[[Value], Value]) -> None:
        self.alphabet, self.guard, self.outside = alphabet, Guard(), Outside()
        self._space, self._stand_in, self._serials = alphabet.space, stand_in, count()
        self._frames: list[Frame] = []
        self._fence = -1
        """While a set is being read in some order, nothing that was made before this serial may change."""

    # What natives may ask

    @property
    def namespace(self) -> dict[str, Value]:
        """The globals of the function that is running."""
        return self._frames[-1].namespace

    def birth(self) -> Birth:
        return Birth(self.guard.mask, next(self._serials))

    def holds(self, condition: Int) -> bool:
        """Whether it does on all the words of the present guard."""
        return condition is True or both(self.guard.since(0), negated(condition)) is False

    def require(self, condition: Int, otherwise: str = RAISES) -> None:
        if condition is False or not self.holds(condition):
            raise _Unmet(otherwise, self.guard, condition)

    def touch(self, born: Birth) -> None:
        """Admit a change to something that was made then."""
        if born.serial < self._fence:
            raise Refusal(UNORDERED)

    def changing(self, container: Container) -> Int:
        """The words on which a change to it takes effect."""
        if container.born is None:
            raise Refusal(f"a change to a {container.cls.__name__} that the function has not made")
        self.touch(container.born)
        container.version += 1
        return self.guard.since(container.born.mask)

    def on_each(self, options: Sequence[Item], work: Callable[[Value], Value], *, copies: bool = False) -> Value:
        """Do some work on each option, under its guard. If it `copies`, nothing else holds a list that it makes."""
        outer, began, found = self.guard, self.birth(), list[Item]()
        try:
            for where, option in options:
                self.guard = guard = outer.where(where)
                try:
                    found.append((where, work(option)))
                except Impossible:
                    pass
                except Refusal:
                    if guard.is_possible():
                        raise
        finally:
            self.guard = outer
        if not found:
            raise Impossible
        are_new = copies and all(type(x) is Listed and x.born and x.born.serial > began.serial for _, x in found)
        result = found[-1][1]
        for where, x in reversed(found[:-1]):
            result = merged(where, x, result, self.birth()) if are_new else chosen(where, x, result)
        return result

    def pull(self, iterator: Iterating, *, in_any_order: bool = False) -> Item | None:
        """The next item; None at the end. A word that has missed an item cannot read on."""
        if iterator.read_under & ~self.guard.mask:
            raise Refusal("an iterator that some words have read further than others")
        iterator.read_under = self.guard.mask
        self._space.budget.spend(0, overhead=_STEP)
        item = next(iterator.source, None)
        if not (iterator.is_in_order or in_any_order):
            raise Refusal(UNORDERED)
        return item

    # Calls

    def call(self, function: Value, *arguments: Value, **keywords: Value) -> Value:
        return self.call_with(function, arguments, keywords)

    def call_with(self, function: Value, arguments: Sequence[Value], keywords: dict[str, Value]) -> Value:
        while True:
            if type(function) is Native:
                return self._native(function, arguments, keywords)
            if type(function) is Closure:
                return self._enter(function, arguments, keywords)
            if type(function) is Either:
                return self.on_each(function.options, partial(self.call_with, arguments=arguments, keywords=keywords))
            if type(function) is Bound:
                function, arguments = function.function, (*function.arguments, *arguments)
            elif (stand_in := self._stand_in(function)) is not None:
                function = stand_in
            elif type(function) is FunctionType and not _is_python_s(function):
                function = self.outside.closure(function)
            elif type(function) is MethodType:
                function, arguments = function.__func__, (self.outside.adopted(function.__self__), *arguments)
            elif type(function) is partial:
                keywords = {**{name: self.outside.adopted(x) for name, x in function.keywords.items()}, **keywords}
                function, arguments = function.func, (*map(self.outside.adopted, function.args), *arguments)
            elif type(method := class_of(function).__call__) is FunctionType and not isinstance(function, type):
                function, arguments = method, (function, *arguments)
            else:
                raise Refusal(f"a call of {getattr(function, '__qualname__', None) or 'a ' + noun(function)}")

    def _native(self, native: Native, arguments: Sequence[Value], keywords: dict[str, Value]) -> Value:
        for k, x in enumerate(arguments[: native.splits]):
            if type(x) is Either:
                before, after = arguments[:k], arguments[k + 1 :]
                return self.on_each(
                    x.options,
                    lambda option: self._native(native, (*before, option, *after), keywords),  # noqa: B023
                    copies=True,
                )
        if native.owner and not (arguments and issubclass(class_of(arguments[0]), native.owner)):
            raise Refusal(RAISES)
        try:
            return native.function(self, *arguments, **keywords)
        except TypeError as error:
            if error.__traceback__ and error.__traceback__.tb_next:
                raise
            raise Refusal(ARGUMENTS) from None

    def _enter(self, function: Closure, arguments: Sequence[Value], keywords: dict[str, Value]) -> Value:
        routine = decoded(function.code)
        if any(frame.routine is routine for frame in self._frames) and not self.guard.is_possible():
            raise Impossible
        if len(self._frames) > _MAX_DEPTH:
            raise Refusal("calls that are nested so deeply")
        registers = parameters(function, arguments, keywords)
        registers += [_UNBOUND] * (routine.free.stop + function.code.co_stacksize + 6 - len(registers))
        registers[routine.free.start : routine.free.stop] = function.cells
        frame = Frame(routine, function.namespace, self.guard)
        frame.send(self.guard, registers, -1, 0)
        if routine.is_generator:
            frame.generator = Iterating(self._yielded(frame), self.birth())
        if self._resume(frame) is _PAUSED:
            return frame.generator
        if not frame.returned:
            raise Impossible
        return joined(frame.returned, chosen)[1]

    def _yielded(self, frame: Frame) -> Iterator[Item]:
        """The ways of a generator go on under the guard of whoever reads it, which can only have grown narrower."""
        while True:
            if self.guard is not frame.base:
                copies, frame.base = {frame.base: self.guard}, self.guard
                for ways in frame.waiting.values():
                    ways[:] = [(guard.moved(copies), registers) for guard, registers in ways]
            if (item := self._resume(frame)) is None:
                return
            yield item

    # Steps

    def _resume(self, frame: Frame) -> Item | None:
        """Follow its ways until one of them yields, or none is left."""
        outer, place, fence = self.guard, self._space.place, self._fence
        self._frames.append(frame)
        self._fence = max(fence, frame.fence)
        try:
            while frame.waiting:
                _, pc = turn = min(frame.waiting)
                ways = frame.waiting.pop(turn)
                try:
                    self.guard = frame.base
                    join = partial(joined_registers, frame.routine.live[pc])
                    self.guard, registers = ways[0] if len(ways) == 1 else joined(ways, join)
                    if item := self._follow(frame, pc, registers):
                        return item
                except Impossible:
                    self.guard.abandon()
                except Refusal as refusal:
                    if self.guard.is_possible():
                        raise Refused(self._obstacle(refusal)) from None
                    self.guard.abandon()
            return None
        finally:
            self._frames.pop()
            self.guard, self._space.place, self._fence = outer, place, fence

    def _obstacle(self, refusal: Refusal) -> Obstacle:
        """For an error, it names a word if it can."""
        what = str(refusal)
        if what == RAISES and isinstance(refusal, _Unmet):
            word = some_word(scaled(self.alphabet, both(refusal.guard.since(0), negated(refusal.condition))))
            what = what.replace("some word", spelled(word))
        return Obstacle(what, self._space.place)

    def _note_line(self, frame: Frame, line: int) -> None:
        """A message names the innermost line of the user's; or if there is none, of the catalogue's."""
        frame.line, callers = line, [(standing(each), k, each) for k, each in enumerate(self._frames)]
        rank, _, named = max(callers)
        self._space.place = Place(named.routine.code.co_filename, named.line) if rank else None

    def _follow(self, frame: Frame, pc: int, registers: Registers) -> Item | None:
        """One way, until it ends, yields, or has to wait."""
        steps, merges, line, taken = frame.routine.steps, frame.routine.merges, None, 0
        while True:
            step, following, taken = steps[pc], pc + 1, taken + 1
            if step.line != line:
                self._note_line(frame, line := step.line)
                self._space.budget.spend(0, overhead=_STEP * taken)
                taken = 0
            given = [registers[x] if isinstance(x, int) else self.outside.constant(x.value) for x in step.sources]
            match step.action:
                case "jump":
                    following = self._jump(frame, step)
                case "branch" if isinstance(given[0], int):
                    following = self._jump(frame, step) if given[0] else following
                case "branch":
                    self.guard, staying = self.guard.split(given[0])
                    frame.send(staying, registers[:], pc, following)
                    following = self._jump(frame, step)
                case "next":
                    following = self._next(frame, pc, registers, given[0])
                case "pause" | "yield":
                    frame.send(self.guard, registers, pc, following)
                    return (self.guard.since(frame.base.mask), given[0]) if given else _PAUSED
                case "return":
                    frame.returned += [] if frame.generator else [(self.guard, given[0])]
                    return None
                case _:
                    result = self._result(frame, step, given)
                    if step.target is not None:
                        registers[step.target] = result
            if frame.waiting and (following != pc + 1 or following in merges):
                frame.send(self.guard, registers, pc, following)
                return None
            pc = following

    def _jump(self, frame: Frame, step: Step) -> int:
        """A `while` loop ends when no word is left in it."""
        if step.repeats:
            if not self.guard.is_possible():
                raise Impossible
            frame.rounds += 1
            if frame.rounds > _MAX_ROUNDS:
                raise Refusal("a loop that runs so long")
        assert step.jump_to is not None
        return step.jump_to

    def _next(self, frame: Frame, pc: int, registers: Registers, iterator: Value) -> int:
        """The words that lack the item wait for the next one. Only a generator expression may go over a set."""
        step = frame.routine.steps[pc]
        assert step.jump_to is not None and step.target is not None
        if type(iterator) is not Iterating:
            raise Refusal("a loop over one of several iterators")
        item = self.pull(iterator, in_any_order=frame.routine.code.co_name == "<genexpr>")
        if frame.generator and not iterator.is_in_order:
            frame.generator.is_in_order, frame.fence = False, self.birth().serial
            self._fence = frame.fence
        if item is None:
            return step.jump_to
        if item[0] is False:
            return pc
        if item[0] is not True:
            self.guard, lacking = self.guard.split(item[0])
            frame.send(lacking, registers[:], pc, pc)
        registers[step.target] = item[1]
        return pc + 1

    def _result(self, frame: Frame, step: Step, given: list[Value]) -> Value:
        match step.action, *given:
            case "move", x:
                return x
            case "load", x:
                return self._bound(x)
            case "call", *_:
                function, *arguments = (x for x in given if x is not _NULL)
                unnamed = len(arguments) - len(step.detail)
                return self.call_with(function, arguments[:unnamed], dict(zip(step.detail, arguments[unnamed:])))
            case ("global",):
                namespace = frame.namespace if step.detail in frame.namespace else vars(builtins)
                return self.outside.read(global_in, namespace, step.detail)
            case "attribute", Either(options):
                return self.on_each(options, lambda x: self.outside.attribute(x, step.detail))
            case "attribute", x:
                return self.outside.attribute(x, step.detail)
            case "cell", x:
                return Cell(x, self.birth())
            case "fetch", CellType() as cell:
                return self.outside.read(getattr, cell, "cell_contents")
            case "fetch", Cell() as cell:
                return self._bound(cell.read(self.guard))
            case "assign", Cell() as cell, x:
                if step.sources[0] in frame.routine.free:
                    self.touch(cell.born)
                return cell.write(self.guard, x)
            case "assign", CellType(), _:
                raise Refusal(f"an assignment to {step.detail}, which outlasts the call")
        what = step.detail if step.action == "refuse" else RAISES if step.action == "raise" else ARGUMENTS
        raise _Unmet(what, self.guard, False)

    def _bound(self, x: Value) -> Value:
        """The value of a variable, which must have one."""
        if x is _UNBOUND:
            self.require(False)
        if type(x) is Either and any(option is _UNBOUND for _, option in x.options):
            return self.on_each(x.options, self._bound)
        return x


def _is_python_s(function: FunctionType) -> bool:
    """Whether it is part of the standard library, whose insides no user wants to hear of."""
    return function is not cast and str(function.__module__).partition(".")[0] in sys.stdlib_module_names

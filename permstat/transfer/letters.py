"""Letters that can only be compared, so that all else about them can be forgotten.

After each step, the letters in a state are renumbered by how they stand to one another and to those that can still
come. Two states that no later comparison could tell apart are then equal.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from numbers import Number
from typing import Any, NoReturn

from permstat.transfer.directions import Layers

_GAP = 128
"""Room for all the letters of a word between two open ones."""


def _no_number(*operands: object) -> NoReturn:
    raise TypeError('with letters="order", a letter can only be compared with another letter')


class Letter:
    """The open letter numbered k has the place (k + 1) * _GAP. Those that cannot come again lie in between."""

    __slots__ = ("place",)

    def __init__(self, place: int) -> None:
        self.place = place

    def __lt__(self, other: object) -> bool:
        return self.place < _place_of(other)

    def __le__(self, other: object) -> bool:
        return self.place <= _place_of(other)

    def __gt__(self, other: object) -> bool:
        return self.place > _place_of(other)

    def __ge__(self, other: object) -> bool:
        return self.place >= _place_of(other)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Letter | Number) and self.place == _place_of(other)

    def __hash__(self) -> int:
        return hash((self.place, 0x1E77E4))  # so that it meets no integer in a dict

    def __repr__(self) -> str:
        return "<a letter>"

    __bool__ = __index__ = __neg__ = __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __mod__ = _no_number


def _place_of(other: object) -> int:
    return other.place if isinstance(other, Letter) else _no_number()


def letters_at(layers: Layers, done: int) -> list[Letter]:
    """The open ones."""
    return [Letter((k + 1) * _GAP) for k in range(layers.width(done))]


def _places(state: object) -> Iterator[int]:
    if isinstance(state, Letter):
        yield state.place
    elif isinstance(state, tuple | frozenset):
        for part in state:
            yield from _places(part)
    elif not (state is None or isinstance(state, Number | str)):  # a letter might hide in it
        raise TypeError(
            f'with letters="order", a state is made of letters, numbers, None, tuples and frozensets, '
            f"and holds no {type(state).__name__}"
        )


def _moved(state: Any, letter_for: Callable[[int], Letter]) -> object:
    if isinstance(state, Letter):
        return letter_for(state.place)
    if isinstance(state, tuple | frozenset):
        return getattr(state, "_make", type(state))([_moved(part, letter_for) for part in state])
    return state


def renewed(state: object, layers: Layers, done: int, read: Letter) -> object:
    """The state in terms of the letters that are open once this one has been read."""
    letters, latest, top = {}, 0, layers.alphabet(done + 1) * _GAP
    closed = [read.place, (layers.width(done) + 1) * _GAP - read.place][: 1 + layers.is_signed]
    for place in sorted(set(_places(state))):
        if layers.repeats:
            latest = place if place <= top else max(latest, top) + 1
        else:
            below = place // _GAP - sum(place >= each for each in closed)  # the open letters that will be under it
            latest = max(latest, below * _GAP) + 1
        letters[place] = Letter(latest)
    return _moved(state, letters.__getitem__) if letters else state

"""How a family stands to others: what narrows it, and whether it lies within another."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from typing_extensions import TypeVar

import permstat.above as above
from permstat.families.bases import in_order
from permstat.families.kind import ANY_WORDS
from permstat.families.parent import (
    WIDEST,
    Condition,
    Parent,
    arguments_of,
    base_of,
    conditions_of,
    defines,
    is_catalogued,
    kind_of,
    size_parameter,
    unique,
)
from permstat.families.patterns import AnyPattern

P = TypeVar("P", bound=Parent)

NARROWING = "admits", "__contains__", "next_entries", "__iter__"
"""The methods by which a subclass says what its members are."""


def patterns_of(family: Parent) -> tuple[AnyPattern, ...]:
    """All that it avoids."""
    return family.avoiding if (base := base_of(family)) is family else in_order(base.avoiding + family.avoiding)


def statistics_in(family: Parent) -> list[above.Statistic]:
    """Those of its conditions."""
    return [condition.statistic for condition in conditions_of(family)]


def narrowed(family: P, patterns: Sequence[AnyPattern], conditions: Sequence[Condition]) -> P:
    """With more patterns and conditions."""
    cls, state = WIDEST[kind_of(family)], dict(vars(family))
    if type(family) is not cls:
        state = {"n": family.n, "avoiding": (), "_narrowed_from": family, "Element": family.Element}
    state["avoiding"] = in_order([*state["avoiding"], *patterns])
    if more := tuple(each for each in conditions if each not in conditions_of(family)):
        state["_narrowed_by"] = conditions_of(family) + more
    return cast(P, unique(cls, state, None))


def is_subclassed(family: Parent) -> bool:
    """Whether a subclass says what its members are. One must, unless they are permutations or sequences."""
    return (kind := kind_of(family)) is ANY_WORDS or type(base_of(family)) is not WIDEST[kind]


def is_users(family: Parent) -> bool:
    """Whether a user's subclass says what its members are."""
    return is_subclassed(family) and not is_catalogued(type(base_of(family)))


def is_whole(family: Parent) -> bool:
    """Whether every word of its kind and length is a member."""
    return not (family.avoiding or conditions_of(family) or is_subclassed(family))


def is_filter(family: Parent) -> bool:
    """Whether its own test is left to do, once its words have been listed."""
    return defines(family, "admits", "__contains__") and not defines(family, "__iter__")


def widest(family: P) -> P:
    """All the words of its kind; if those cannot be listed, its base at every size."""
    return base_of(family).of_size(None) if (kind := kind_of(family)) is ANY_WORDS else cast(P, WIDEST[kind]())


def includes(family: Parent, other: Parent) -> bool:
    """Whether `other` lies within the family by construction."""
    base, others = base_of(family), base_of(other)
    return (
        isinstance(others, type(base))
        and family.n in (None, other.n)
        and set(patterns_of(family)) <= set(patterns_of(other))
        and all(condition in conditions_of(other) for condition in conditions_of(family))
        and all(parameters_of(others).get(name) == value for name, value in parameters_of(base).items())
    )


def parameters_of(family: Parent) -> dict[str, object]:
    """What sets it apart from others of its class, but for its size, its patterns and its conditions."""
    own = arguments_of(family) or vars(family)
    return {name: value for name, value in own.items() if name not in (size_parameter(own), "avoiding", "_narrowed_by")}

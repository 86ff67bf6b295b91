"""What narrows a family, and whether one family lies within another.

Three things can narrow the family of all the words of a kind: patterns, the conditions of `where`, and the methods
of a subclass. The rule of `at` may then leave out some sizes, and numbers the others anew.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import TypeVar, cast

import permstat.above as above
from permstat.errors import InputError
from permstat.families.bases import in_order
from permstat.families.kind import ANY_WORDS, OWN_WORDS, Kind, kind_of
from permstat.families.parent import (
    WIDEST,
    Condition,
    Parent,
    arguments_of,
    base_of,
    conditions_of,
    defines,
    is_catalogued,
    is_resized,
    kind_parameters,
    plain_of,
    rule_of,
    size_parameter,
    unique,
)
from permstat.families.patterns import AnyPattern, Letters
from permstat.families.size_rule import JUST_N, SizeRule

P = TypeVar("P", bound=Parent)

NARROWING = "admits", "__contains__", "next_entries", "__iter__"
"""The methods by which a subclass says what its members are."""

_own_kinds: dict[type, list[Parent]] = {}
"""For each subclass of `Words`, its widest families so far. Their parameters need not be hashable."""


def patterns_of(family: Parent) -> tuple[AnyPattern, ...]:
    """All the patterns that the family avoids, those of its base included."""
    return family.avoiding if (base := base_of(family)) is family else in_order(base.avoiding + family.avoiding)


def statistics_in(family: Parent) -> list[above.Statistic]:
    """The statistics of the family's conditions."""
    return [condition.statistic for condition in conditions_of(family)]


def narrowed(family: P, patterns: Sequence[AnyPattern], conditions: Sequence[Condition]) -> P:
    """The family with more patterns and conditions. The family of a subclass becomes the base of the result."""
    if is_resized(family):
        return resized(narrowed(plain_of(family), patterns, conditions), rule_of(family))
    cls, state = WIDEST[kind_of(family)], dict(vars(family))
    if type(family) is not cls:
        state = {"n": family.n, "avoiding": (), "_narrowed_from": family, "Element": family.Element}
        state |= kind_parameters(family)
    state["avoiding"] = in_order([*state["avoiding"], *patterns])
    if more := tuple(each for each in conditions if each not in conditions_of(family)):
        state["_narrowed_by"] = conditions_of(family) + more
    return cast(P, unique(cls, state, None))


def resized(family: P, rule: SizeRule) -> P:
    """The family that has at each n what this one has at the rule's value. As in `narrowed`, it is of no subclass."""
    if family.n is not None and rule != JUST_N:
        raise InputError(f"`at` needs a family of all sizes, but this one has only the size {family.n}")
    plain, rule = plain_of(family), rule_of(family).after(rule)
    if rule == JUST_N:
        return plain
    like = narrowed(plain, (), ())
    return unique(type(like), {**vars(like), "_resized_from": plain, "_resized_by": rule}, None)


def is_subclassed(family: Parent) -> bool:
    """Whether a subclass says what the members are. One must, unless they are of one of the library's kinds."""
    return (kind := kind_of(family)) in (ANY_WORDS, OWN_WORDS) or type(base_of(family)) is not WIDEST[kind]


def is_users(family: Parent) -> bool:
    """Whether a user's subclass says what its members are."""
    return is_subclassed(family) and not is_catalogued(type(base_of(family)))


def is_whole(family: Parent) -> bool:
    """Whether its members are all the words of a kind that a formula counts and ranks, and n is their length."""
    is_narrowed = family.avoiding or conditions_of(family) or is_subclassed(family) or is_resized(family)
    return not is_narrowed and kind_of(family).listing is not None


def is_widest(family: Parent) -> bool:
    """Whether it has all the words of its kind, at its sizes. The kind may be any that `Words` can describe."""
    if (kind := kind_of(family)) is ANY_WORDS or conditions_of(family) or is_resized(family) or is_abstract(family):
        return False
    return patterns_of(family) == widest(family).avoiding and (kind is OWN_WORDS or not is_subclassed(family))


def is_numbered(family: Parent) -> bool:
    """Whether a formula counts and ranks its members: it is whole, or is all the permutations of a multiset."""
    return is_whole(family) or ("multiset" in kind_parameters(family) and is_widest(family))


def is_abstract(family: Parent) -> bool:
    """Whether it stands for many kinds, as `Family()` and `Words()` do. It serves only as a domain."""
    kind = kind_of(family)
    if kind in (ANY_WORDS, OWN_WORDS):
        return type(base_of(family)) is WIDEST[kind]
    return len(kind_parameters(family)) < len(kind.parameters)


def classical_basis(family: Parent) -> list[Letters]:
    """The classical patterns that define a class of permutations. There are none if it is any other family."""
    basis = [each for each in family.avoiding if isinstance(each, tuple)]
    is_plain = family.key == "perm" and not (conditions_of(family) or is_subclassed(family))
    return basis if is_plain and len(basis) == len(family.avoiding) else []


def is_filter(family: Parent) -> bool:
    """Whether a subclass's own test must still be run on the words that are listed for it.

    It need not if the subclass has its own `__iter__`, for `membership.sifted` has built the test into that.
    """
    return defines(family, "admits", "__contains__") and not defines(family, "__iter__")


def widest(family: P) -> P:
    """The family of all the words of its kind, at every size.

    A subclass of `Words` is a kind of its own for each value of its parameters. The words of a subclass of `Family`
    itself are part of nothing that can be listed, so for those it is the family's base.
    """
    kind, base = kind_of(family), base_of(family)
    if kind is ANY_WORDS:
        return base.of_size(None)
    if kind is not OWN_WORDS and not kind.parameters:
        return cast(P, _all_of(kind))
    if kind is not OWN_WORDS:
        return cast(P, unique(WIDEST[kind], {"n": None, "avoiding": (), **kind_parameters(family)}, None))
    known, arguments = _own_kinds.setdefault(type(base), []), arguments_of(base)
    state = {**vars(base), "n": None}
    if arguments is None or "avoiding" in arguments:  # else its own `__init__` sets the patterns, as part of the kind
        state["avoiding"], arguments = (), arguments and {**arguments, "avoiding": None}
    for each in known:
        if _same(parameters_of(each), parameters_of(base)):
            return cast(P, each)
    known.append(whole := unique(type(base), state, arguments))
    return whole


@cache
def _all_of(kind: Kind) -> Parent:
    return cast(Parent, WIDEST[kind]())


def _same(one: object, other: object) -> bool:
    """Whether two parameters are equal. An array has no plain answer to that, and equals only itself."""
    try:
        return bool(one == other)
    except ValueError:
        return False


def includes(family: Parent, other: Parent) -> bool:
    """Whether `other` lies within the family, as far as their classes, patterns, conditions and rules show."""
    base, others = base_of(plain_of(family)), base_of(plain_of(other))
    # As a domain, `Words()` takes in the subclasses of `Family` itself too.
    is_other_word = type(base) is WIDEST[OWN_WORDS] and kind_of(other) is ANY_WORDS and not is_abstract(other)
    return (
        (isinstance(others, type(base)) or is_other_word)
        and rule_of(family) in (JUST_N, rule_of(other))
        and family.n in (None, other.n)
        and set(patterns_of(family)) <= set(patterns_of(other))
        and all(condition in conditions_of(other) for condition in conditions_of(family))
        and all(
            _same([(parameters_of(others) | kind_parameters(others)).get(name)], [value])
            for name, value in parameters_of(base).items()
        )
    )


def parameters_of(family: Parent) -> dict[str, object]:
    """What sets the family apart from others of its class, other than its size, patterns and conditions."""
    own = arguments_of(family) or vars(family)
    return {name: value for name, value in own.items() if name not in (size_parameter(own), "avoiding", "_narrowed_by")}

"""What a family is called: in a sentence, as an object, and in the text that names it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from permstat.families.kind import kind_of
from permstat.families.narrowing import (
    is_subclassed,
    parameters_of,
    patterns_of,
)
from permstat.families.parent import (
    KEYED,
    WIDEST,
    Parent,
    base_of,
    changes_length,
    conditions_of,
    is_catalogued,
    is_resized,
    kind_parameters,
    rule_of,
)
from permstat.families.patterns import pattern_text
from permstat.reading.integers import brief


def title(family: Parent) -> str:
    """What `repr` shows, in Sage's manner: `Standard permutations of 4 avoiding 231`."""
    kind = kind_of(family)
    n = rule_of(family) if is_resized(family) else family.n
    size = "" if n is None or not kind.sized else f" {'of size' if changes_length(family) else kind.sized} {n}"
    name = _name(base_of(family), kind.title, lambda cls: cls.noun[0].upper() + cls.noun[1:])
    return name + size + _detail(family)[0] + _restrictions(family, " avoiding {}")


def phrase(family: Parent) -> str:
    """The family within a sentence, with no size but its rule: `permutations of size n + 1 avoiding 231`."""
    size = f" of size {rule_of(family)}" if is_resized(family) else ""
    return (
        "an earlier definition of " * _is_outdated(base_of(family))
        + _name(base_of(family), kind_of(family).noun, lambda cls: cls.noun)
        + _detail(family)[0]
        + size
        + _restrictions(family, " avoiding {}")
    )


def family_text(family: Parent) -> str:
    """The family as a user writes it, with no size: `perm(231) where fix == 0 at 2*n`. Checkpoints store this."""
    base = base_of(family)
    has_key = type(base) is KEYED.get(base.key) and not (kind_of(base).is_grown and parameters_of(base))
    name = base.key if has_key else _name(base, base.key, lambda cls: cls.key)
    return name + _detail(family)[1] + _restrictions(family, "({})") + rule_text(family)


def rule_text(family: Parent) -> str:
    """The end of the family's text: ` at 2*n`, or nothing."""
    return f" at {rule_of(family)}" if is_resized(family) else ""


def _name(family: Parent, usual: str, catalogued: Callable[[Any], str]) -> str:
    """The name with no patterns or conditions.

    It is `usual` if no subclass narrows the family, and what `catalogued` makes of the class if that is the
    catalogue's. A user's subclass goes by its own name and parameters.
    """
    if type(family) is WIDEST[kind_of(family)]:
        return usual
    if is_catalogued(type(family)):
        return catalogued(type(family))
    own = ", ".join(f"{k}={brief(v)}" for k, v in sorted(parameters_of(family).items()))
    return type(family).__name__ + (f"({own})" if own else "")


def _is_outdated(family: Parent) -> bool:
    """Whether a subclass of `Words` has been defined again, so that its name now means another class."""
    latest = KEYED.get(family.key, cls := type(family))
    is_namesake = (latest.__module__, latest.__qualname__) == (cls.__module__, cls.__qualname__)
    return latest is not cls and is_namesake and kind_of(family).is_grown


def _detail(family: Parent) -> tuple[str, str]:
    """What the parameters of its kind add to its name. A subclass shows its own."""
    return ("", "") if is_subclassed(family) else kind_of(family).detail(*kind_parameters(family).values())


def _restrictions(family: Parent, form: str) -> str:
    """The patterns, set into `form`, and then the conditions."""
    patterns, conditions = patterns_of(family), conditions_of(family)
    text = form.format(", ".join(map(pattern_text, patterns))) if patterns else ""
    conjunction = " and ".join(condition.text(alone=len(conditions) == 1) for condition in conditions)
    return f"{text} where {conjunction}" if conditions else text

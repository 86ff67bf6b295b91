"""What a family is called: in a sentence, as an object, and in the text that names it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from permstat.families.kind import ANY_WORDS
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
    conditions_of,
    is_catalogued,
    kind_of,
)
from permstat.families.patterns import pattern_text
from permstat.reading.integers import brief


def title(family: Parent) -> str:
    """The family as an object, with its size, in Sage's manner."""
    kind = kind_of(family)
    size = "" if family.n is None else f" {kind.sized} {family.n}"
    name = _name(base_of(family), kind.title, lambda cls: cls.noun[0].upper() + cls.noun[1:])
    return name + size + _limits(family, " avoiding {}")


def phrase(family: Parent) -> str:
    """The family within a sentence, whatever its size."""
    return _name(base_of(family), kind_of(family).noun, lambda cls: cls.noun) + _limits(family, " avoiding {}")


def family_text(family: Parent) -> str:
    """The family before the colon of a side. Checkpoints store this."""
    base = base_of(family)
    name = base.key if type(base) is KEYED.get(base.key) else _name(base, base.key, lambda cls: cls.key)
    return name + _limits(family, "({})")


def _name(family: Parent, usual: str, catalogued: Callable[[Any], str]) -> str:
    if type(family) is WIDEST[ANY_WORDS] or not is_subclassed(family):
        return usual
    if is_catalogued(type(family)):
        return catalogued(type(family))
    own = ", ".join(f"{k}={brief(v)}" for k, v in sorted(parameters_of(family).items()))
    return type(family).__name__ + (f"({own})" if own else "")


def _limits(family: Parent, form: str) -> str:
    patterns, conditions = patterns_of(family), conditions_of(family)
    text = form.format(", ".join(map(pattern_text, patterns))) if patterns else ""
    conjunction = " and ".join(condition.text(alone=len(conditions) == 1) for condition in conditions)
    return f"{text} where {conjunction}" if conditions else text

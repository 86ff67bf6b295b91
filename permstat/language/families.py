"""The registry of families, and a parent from whatever a caller passes for one."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from permstat.algebra.entry import Entry, require, term
from permstat.algebra.logic import Compared, Holds, Joined, Not, need_truth
from permstat.algebra.statistics import Statistic
from permstat.errors import InputError, UnknownNameError
from permstat.families import (
    Family,
    FamilyLike,
    InversionSequences,
    MultisetPermutations,
    Permutations,
    SignedPermutations,
    Word,
    Words,
)
from permstat.families.bases import PERMUTA
from permstat.families.family import whole_families
from permstat.families.foreign import is_from
from permstat.families.kind import OWN_WORDS, kind_of
from permstat.families.naming import family_text
from permstat.families.narrowing import is_widest, narrowed, resized, widest
from permstat.families.parent import KEYED, is_resized, rule_of
from permstat.families.size_rule import read_rule
from permstat.language.names import FAMILIES, NAMES, unknown
from permstat.language.papers import CLASS, QUOTED, as_typed, class_named
from permstat.language.parse import parse, parse_condition
from permstat.language.registry import Registry
from permstat.language.resolving import as_statistic
from permstat.reading.integers import brief
from permstat.reading.notices import notice
from permstat.reading.regex import regex
from permstat.reading.text import closing, split_list

_NAME = regex(r"\s*(\w+)\s*")
_WHERE = regex(r"\s*(where\b|$)?")
_AT = regex(r"(?s)\s*at\b(.*?)(?=where\b|\Z)")
_TOKEN = regex(rf"{QUOTED}|\w+|\S")
_BRACKETED = "sub", "words"
_OPERATOR_WORDS = "and", "or", "not", "in"


class Families(Registry[Family]):
    """The families that text can name: ``ps.families``. It works like a dict from each name to its family.

    A family here has words of every size, and ``of_size(n)`` gives those of one. ``perm`` is all permutations, and
    ``sub`` all subexcedant sequences. Look one up as an attribute or by its name, and print the registry to see all the
    names. Wherever a family is asked for you may write text, which ``parse`` explains. ``register`` adds your own.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.families.involutions.of_size(4).cardinality()
    10
    >>> list(ps.families)
    ['perm', 'sub', 'involutions', 'derangements', ...]
    >>> ps.counts("involutions(321)", up_to=5)
    {1: 1, 2: 2, 3: 3, 4: 6, 5: 10}
    """

    def register(self, family: FamilyLike, name: str | None = None) -> Family:  # type: ignore[override]
        """Add a family under a name, so that text can refer to it. It replaces any family of yours with that name.

        Parameters
        ----------
        family : Family or str
            The family. If it has one size, it is registered at all sizes.
        name : str, optional
            One word. For a subclass of your own, the default is its attribute ``key``, or else the name of the class.

        Returns
        -------
        Family
            The family, at all sizes.

        Raises
        ------
        InputError
            If the name is missing, is not one word, or is reserved, as ``perm`` and ``sub`` are.

        Examples
        --------
        >>> import permstat as ps
        >>> stack = ps.families.register("perm(231)", "stack")
        >>> ps.counts("stack where fix == 0", up_to=4)
        {1: 0, 2: 1, 3: 1, 4: 4}
        >>> ps.families.unregister("stack")
        """
        found = as_family(family, allow_at=True).of_size(None)
        if name is None and not type(found).__module__.startswith("permstat.families."):
            name = vars(type(found)).get("key", type(found).__name__)
        if not (isinstance(name, str) and name.isidentifier()):
            raise InputError(f'a family\'s name is one word, as in register(family, "mine"), not {brief(name)}')
        self._names.check_free(self._noun, name, found)
        self._names.add(self._noun, name, found)
        return found

    def unregister(self, name: str | Family) -> None:
        """Remove a family that you have registered.

        Parameters
        ----------
        name : str or Family
            Its name, or the family itself.

        Raises
        ------
        InputError
            If it is not registered, or is built in.

        Examples
        --------
        >>> import permstat as ps
        >>> stack = ps.families.register("perm(231)", "stack")
        >>> ps.families.unregister(stack)
        >>> "stack" in ps.families
        False
        """
        own = (key for key, family in self.items() if family is name and self._names.is_own(key))
        super().unregister(next(own, name))

    def parse(self, text: str) -> Family:
        """Read a family from text of the form ``NAME(PATTERNS) where CONDITION at SIZE``.

        NAME is a registered family. Its words must avoid the PATTERNS, which have commas between them. A pattern is
        classical, as ``2413`` and ``021`` are, or vincular, as ``2-41-3`` is, or a call such as ``consecutive(123)``.
        The CONDITION is an expression, as for ``ps.parse``. The SIZE is one such as ``2*n + 1``, as for
        ``Family.at``, and may also stand before ``where``. All but the name may be left out.

        The notation of papers is read too: ``Av(2413, 3142)``, ``S_5(231)``, and ``I_n(021)`` for sequences.

        Parameters
        ----------
        text : str
            The family, such as ``"perm(2413, 3142)"`` or ``"sub where asc == 2"``.

        Returns
        -------
        Family
            The family, at all sizes unless the text gives one.

        Raises
        ------
        InputError
            If the name is unknown, or a pattern, the condition or the size cannot be read.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.families.parse("involutions(321) where fix == 0").of_size(6).cardinality()
        5
        """
        if not isinstance(text, str):
            raise _no_family(text)
        family, end = _leading(text := _spelled_out(text))
        if early := _AT.match(text, end):
            family, end = resized(family, read_rule(early[1].strip())), early.end()
        rest = _WHERE.match(text, end)
        if rest is None or rest[1] is None:
            found = f"{brief(text[end:].split()[0])} at character {len(text) - len(text[end:].lstrip()) + 1}"
            found += _slip(text, end)
            raise InputError(f"cannot read {brief(text)}: expected `where` or the end, but found {found}")
        if not rest[1]:
            return family
        stop = _end_of_condition(text, rest.end())
        if early and stop < len(text):
            raise InputError(f"cannot read {brief(text)}: `at` may stand before `where` or after it, but only once")
        family = narrowed(family, (), [Holds(_on(family, parse_condition(text[:stop], rest.end())))])
        return resized(family, read_rule(text[stop:].removeprefix("at").strip())) if stop < len(text) else family

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), "parse"]

    def __repr__(self) -> str:
        return f"families: {', '.join(self)}"

    def __reduce__(self) -> str:
        return "families"


families = Families("family", Family, FAMILIES)


def _no_family(text: object) -> InputError:
    return InputError(f"{brief(text)} is not a family: write a name, as in perm or perm(2413, 4213)")


def _spelled_out(text: str) -> str:
    """Permuta writes a class as its patterns alone."""
    text = as_typed(text, [*NAMES.entries, *FAMILIES.entries]).removesuffix(".")
    return f"perm({basis[0]}){text[basis.end() :]}" if (basis := PERMUTA.match(text)) else text


def _patterns(text: str, start: int) -> tuple[list[str] | None, int]:
    """Those in round brackets at a place, if there are any, and where they end."""
    if not text.startswith("(", start):
        return None, start
    end = closing(text, start) + 1
    return split_list(inside) if (inside := text[start + 1 : end - 1]) else None, end


def _bracketed(text: str, key: str, start: int) -> tuple[Family, int]:
    """`sub[2*i]` or `words[1122]`, with any patterns."""
    if (stop := text.find("]", start)) < 0:
        raise InputError(f"cannot read {brief(text)}: the [ is never closed")
    inside, (patterns, end) = text[start + 1 : stop].strip(), _patterns(text, stop + 1)
    try:
        if key == "words":
            family: Family = MultisetPermutations(None if inside == "..." else inside)
        else:
            family = InversionSequences(bounds=None if inside == "s" else inside)
        return family if patterns is None else family.where(avoiding=patterns), end
    except InputError as error:
        raise type(error)(f"in {brief(text[:end].strip())}, {error}") from None


def _instance(cls: type[Family]) -> Family:
    try:
        return cls()
    except TypeError as error:
        raise InputError(
            f"{cls.__name__}() failed: pass an instance, or name one by ps.families.register ({error})"
        ) from None


def _leading(text: str) -> tuple[Family, int]:
    """The family that a name and its patterns denote, and where they end."""
    if not (name := _NAME.match(text)):
        raise _no_family(text)
    key, size, end = name[1], None, name.end()
    is_known = key in KEYED or key in families
    if (usual := CLASS.match(text)) and (usual.end() > end if is_known else class_named(usual)[0] in families):
        (key, size), end = class_named(usual), usual.end()
    if text.startswith("[", end) and key in _BRACKETED:
        return _bracketed(text, key, end)
    if key not in KEYED and key not in families:
        if key in _BRACKETED:
            raise InputError(kind_of(MultisetPermutations()).lack)
        hint = str(unknown(key, "family", [*families, *KEYED])).partition(";")[2]
        raise UnknownNameError(f"{brief(key)} is not a family;{hint}")
    patterns, end = _patterns(text, end)
    if key in KEYED and any(re.match(r"\s*[A-Za-z_]\w*\s*=", each) for each in patterns or ()):
        raise InputError(f"in text the brackets of {key} hold patterns: for a parameter, use ps.families.register")
    try:
        if (is_keyed := key in KEYED and not FAMILIES.is_own(key)) and not issubclass(KEYED[key], Words):
            family = KEYED[key](avoiding=patterns)
        else:
            family = _instance(KEYED[key]) if is_keyed else families[key]
            family = family if patterns is None else family.where(avoiding=patterns)
        return family if size is None else family.of_size(size), end
    except InputError as error:
        other = "; for involutions, write involutions(...)" * (text.startswith("I") and "has no 0" in str(error))
        raise type(error)(f"in {brief(text[:end].strip())}, {error}{other}") from None


def _end_of_condition(text: str, start: int) -> int:
    """Where `at` follows an operand, or else the end of the text. In any other place, it is a user's statistic."""
    follows_operand = False
    for token in _TOKEN.finditer(text, start):
        if token[0] == "at" and follows_operand:
            return token.start()
        follows_operand = (token[0][-1].isalnum() or token[0][-1] in '_)}"') and token[0] not in _OPERATOR_WORDS
    return len(text)


def _slip(text: str, end: int) -> str:
    """What may be missing between a family and the rest of the text."""
    try:
        rest = parse(text[end:])
    except InputError:
        return ""
    if isinstance(rest, Compared | Joined | Not):
        return f"; `where` is missing: write {text[:end].strip()} where {text[end:].strip()}"
    return f"; before statistics, a colon is missing: write {text[:end].strip()}: {text[end:].strip()}"


def missing_colon(text: str) -> str | None:
    """The side that was meant, if the text is a family and then statistics."""
    for gap in re.finditer(r"[\s,;]+|(?<=\))(?=\w)", text[:200]):
        with suppress(InputError):
            families.parse(text[: gap.start()])
            parse(text[gap.end() :])
            return f"{text[: gap.start()]}: {text[gap.end() :]}"
    return None


def mentions_n(entry: Entry) -> bool:
    """Whether n is written in it. Beside `at`, a reader could take that for the n of the rule."""
    return "n" in _TOKEN.findall(term(entry))


def _on(family: Family, condition: Statistic) -> Statistic:
    require(condition, family)
    if is_resized(family) and mentions_n(condition):
        notice(
            f"in the condition {condition}, n is the size of the word, and not the n of `at {rule_of(family)}`: "
            "if that is meant, put `where` before `at`"
        )
    return condition


def as_condition(given: object, family: Family) -> Holds:
    """A truth of each member of a family, from text, a statistic or a function."""
    if isinstance(given, bool):
        raise InputError(f'the condition is just {given}, as Python\'s == on a statistic gives: write text, "fix == 0"')
    condition = parse_condition(given) if isinstance(given, str) else as_statistic(given)
    need_truth("a condition", _on(family, condition))
    return Holds(condition)


def as_family(family: object, *, allow_at: bool = False) -> Family:
    """A parent, from itself, its class, text such as `perm(2413, 4213)`, or one of Sage's or Permuta's.

    Only a caller that tells n from the size of a word may pass `allow_at`.
    """
    found = families.parse(family) if isinstance(family, str) else family
    if isinstance(found, type) and issubclass(found, Family):
        found = found()
    if not isinstance(found, Family):
        return _from_a_peer(found)
    if is_resized(found) and not allow_at:
        raise InputError(
            f"`at` cannot be used here, as it is in {family_text(found)}: "
            "leave it out, or take the words at one n by of_size(n)"
        )
    # Equal parameters that cannot be hashed make different objects, which searches must take for one kind.
    return widest(found) if found.n is None and kind_of(found) is OWN_WORDS and is_widest(found) else found


def _from_a_peer(parent: Any) -> Family:
    def is_sage_s(name: str) -> bool:
        return is_from(parent, "sage", name)

    def size(letters: Any) -> int:
        if list(letters) != list(range(1, len(letters) + 1)):
            raise InputError(f"{brief(parent)} must be on 1, 2, ..., n, in that order")
        return len(letters)

    if is_from(parent, "permuta", "Av"):
        return Permutations(avoiding=list(parent.basis))
    if getattr(parent, "__name__", "") == "Permutations" and parent.__module__.startswith("sage."):
        return Permutations()
    if is_sage_s("SignedPermutations"):
        return SignedPermutations(parent._n)  # noqa: SLF001
    is_partial = hasattr(parent, "_k")  # its words have only some of the letters
    if is_sage_s("Permutations_set") and not is_partial:
        return Permutations(sorted(parent._set))  # type: ignore[arg-type]  # noqa: SLF001
    if is_sage_s("Permutations_mset") and not is_partial and not is_sage_s("CyclicPermutations"):
        return MultisetPermutations(parent.mset)
    if is_sage_s("StandardPermutations_avoiding_generic") or is_sage_s("StandardPermutations_all_avoiding"):
        return Permutations(getattr(parent, "n", None), avoiding=list(parent.patterns()))
    if is_sage_s("StandardPermutations_n") or is_sage_s("StandardPermutations_all"):
        return Permutations(getattr(parent, "n", None))
    if is_sage_s("StandardPermutations_descents"):  # it counts them from 0
        return Permutations(parent.n).where(f"Des == {{{', '.join(str(i + 1) for i in parent._d)}}}")  # noqa: SLF001
    if is_sage_s("Derangements"):
        return FAMILIES.built_in["derangements"].of_size(size(parent._set))  # noqa: SLF001
    if is_sage_s("BaxterPermutations"):
        return FAMILIES.built_in["baxter"].of_size(getattr(parent, "_n", None))
    if is_sage_s("CyclicPermutations"):
        notice("Sage's CyclicPermutations are the words that start with 1; the n-cycles are ps.families.cyclic")
        return Permutations(size(parent.mset)).where("first <= 1")
    raise InputError(f"expected a family such as ps.Permutations(), not {brief(parent)}")


def likely_family(word: object) -> Family:
    """The whole family of a word that comes with none: permutations, unless another kind claims it."""
    if isinstance(word, Word):
        return widest(word.parent())
    claimants = *whole_families(), SignedPermutations()
    return next((family for family in claimants if kind_of(family).claims(word)), Permutations())

"""Turning a function into a registered statistic or map."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from typing import Literal, TypeVar, get_args

from permstat.algebra.entry import Compound, Entry
from permstat.algebra.functions import (
    FunctionMap,
    FunctionStatistic,
    PositionStatistic,
    given_sage_s_words,
)
from permstat.algebra.maps import Decorated, Map
from permstat.algebra.statistics import Statistic
from permstat.errors import InputError
from permstat.families import Family, FamilyLike, Permutations
from permstat.families.steppers import Letters, Stepper, attach
from permstat.language.families import as_family
from permstat.language.names import NAMES
from permstat.language.new_codes import may_be_a_code
from permstat.language.registry import Registry, codes, maps, stats
from permstat.reading.integers import brief

E = TypeVar("E", bound=Entry)


def _registering(
    make: Callable[[Callable[..., object]], E],
    registry: Registry[Statistic] | Registry[Map],
    register: bool,
    on: object,
) -> Callable[[Callable[..., object]], E]:
    if callable(on) and not isinstance(on, type | Family) and hasattr(on, "__code__"):
        raise InputError("the decorator needs its family, as in @ps.statistic(on=ps.Permutations)")

    def decorate(function: Callable[..., object]) -> E:
        entry = make(function)
        if not register or entry.name.startswith("<"):
            return entry
        if isinstance(entry, Map) and entry.name in codes and NAMES.is_own(entry.name) and may_be_a_code(entry):
            codes.register(entry)  # a cell of a notebook is run again
            return entry
        return registry.register(entry)

    return decorate


def statistic(
    on: FamilyLike | Sequence[FamilyLike] = Permutations,
    *,
    name: str | None = None,
    source: str | None = None,
    register: bool = True,
) -> Callable[[Callable[..., object]], Statistic]:
    """Decorate a function of one word to make it a statistic.

    The function returns an integer, or a set or a tuple of integers. True and False count as 1 and 0. Within it,
    ``w(i)`` is the entry of the word w at position i, counted from 1, and w is also a list. Write it plainly: permstat
    compiles it when a computation is long. The first paragraph of its docstring becomes the ``definition``.

    Parameters
    ----------
    on : Family or str, or a tuple of these, optional
        The words on which it is defined: permutations by default.
    name : str, optional
        Its name. By default it is the function's.
    source : str, optional
        Where it was published.
    register : bool, optional
        Whether to add it to ``ps.stats``, so that expressions and searches know it. By default it is added, unless it
        is a lambda with no ``name``.

    Returns
    -------
    function
        The decorator, which turns the function into a ``Statistic``.

    Raises
    ------
    InputError
        If ``on`` is not a family, or the name cannot be registered; see ``ps.stats.register``.

    Examples
    --------
    >>> import permstat as ps
    >>> @ps.statistic(on=ps.Permutations)
    ... def big(pi):
    ...     return sum(pi(i) > pi(i + 1) + 1 for i in range(1, len(pi)))
    >>> big("3142"), ps.parse("des - big")("3142")
    (2, 0)
    >>> ps.stats.unregister("big")
    """
    return _registering(lambda function: FunctionStatistic(function, on, name, source), stats, register, on)


def position_statistic(
    on: FamilyLike | Sequence[FamilyLike] = Permutations,
    *,
    name: str | None = None,
    source: str | None = None,
    register: bool = True,
) -> Callable[[Callable[..., object]], PositionStatistic]:
    """Decorate a predicate of a word w and a position i, to make the statistic {i in 1..n : the predicate holds}.

    The predicate is a plain function that returns True or False, in which ``w(i)`` is the entry at position i. permstat
    makes it fast by itself. If you register it under a name with a capital initial, the same name in lower case stands
    for the size of the set.

    Parameters
    ----------
    on : Family or str, or a tuple of these, optional
        The words on which it is defined: permutations by default.
    name : str, optional
        Its name. By default it is the predicate's.
    source : str, optional
        Where it was published.
    register : bool, optional
        Whether to add it to ``ps.stats``, so that expressions and searches know it. By default it is added, unless it
        is a lambda with no ``name``.

    Returns
    -------
    function
        The decorator, which turns the predicate into a set-valued ``Statistic``.

    Raises
    ------
    InputError
        If ``on`` is not a family, or the name cannot be registered; see ``ps.stats.register``.

    Examples
    --------
    >>> import permstat as ps
    >>> @ps.position_statistic(on=ps.Permutations)
    ... def Summit(w, i):
    ...     return 1 < i < len(w) and w(i - 1) < w(i) > w(i + 1)
    >>> Summit("25143"), ps.stats.summit("25143")
    ({2, 4}, 2)
    >>> ps.stats.unregister("Summit")
    """
    return _registering(lambda function: PositionStatistic(function, on, name, source), stats, register, on)


def word_map(
    on: FamilyLike | Sequence[FamilyLike] = Permutations,
    to: FamilyLike | None = None,
    *,
    name: str | None = None,
    source: str | None = None,
    register: bool = True,
) -> Callable[[Callable[..., object]], Map]:
    """Decorate a function of one word to make it a map.

    The function returns the entries of the image, which has the same size n as the word. Its length may differ, if one
    of the families defines ``word_length``. To give the map an inverse, see ``Map.inverse_form``. A map from one kind
    of word to another can be passed to ``ps.codes.register``.

    Parameters
    ----------
    on : Family or str, optional
        The words on which it is defined: permutations by default.
    to : Family or str, optional
        The family of the images. By default it is all the words of the same kind as ``on``.
    name : str, optional
        Its name. By default it is the function's.
    source : str, optional
        Where it was published.
    register : bool, optional
        Whether to add it to ``ps.maps``, so that expressions and searches know it. By default it is added, unless it
        is a lambda with no ``name``.

    Returns
    -------
    function
        The decorator, which turns the function into a ``Map``.

    Raises
    ------
    InputError
        If ``on`` is not a family, or the name cannot be registered; see ``ps.maps.register``.

    Examples
    --------
    >>> import permstat as ps
    >>> @ps.word_map(on=ps.Permutations, register=False)
    ... def rotate(pi):
    ...     return pi[1:] + pi[:1]
    >>> rotate("1342")
    [3, 4, 2, 1]
    >>> ps.transports(rotate, "first", "last", up_to=5)
    rotate transports first to last for n <= 5.
    """
    return _registering(lambda function: FunctionMap(function, on, to, name, source), maps, register, on)


def stepper(
    of: Statistic | None = None,
    *,
    start: object = None,
    letters: Literal["value", "order", "rank"] = "value",
    backward: bool = False,
    inverse: bool = False,
    on: FamilyLike | None = None,
) -> Callable[[Decorated], Decorated]:
    """Decorate a function that says how a statistic advances by one letter, for the transfer-matrix method.

    That method finds a distribution without listing the n! words. It builds them a letter at a time. Of each prefix it
    keeps only a *state*: whatever must be remembered to go on computing the statistic. Prefixes with the same state
    and the same value so far are counted together. So the work grows with the number of states, and the less a state
    holds, the larger the n that you reach. permstat derives such a rule from most plain definitions by itself. Write a
    stepper only where it cannot, or where you know a better one.

    A stepper is a function of ``(state, x, i, n)``, for the letter x at position i in a word of length n. It returns
    the next state, which is any hashable value, and what the statistic gains:

    - An integer statistic gains an integer. Its value is the sum of the gains.
    - A set gains a set of new members, each only once. Or it gains True or False, for whether the position of x is one.
    - For a family, the gain is whether x may stand there.

    The plain definition is still needed. permstat compares the two on all small words and on some long ones, and the
    computation raises ``FastFormError`` if they differ. A statistic may have several steppers that read in different
    directions.

    Parameters
    ----------
    of : Statistic, optional
        The statistic. Leave it out to decorate a method, of any name, in a subclass of ``Statistic`` or of a family.
    start : hashable or function, optional
        The state before the first letter, or a function of n that gives it. By default it is None.
    letters : {"value", "order", "rank"}, optional
        What the stepper is told of a letter. With ``"value"``, the default, x is the entry. On permutations permstat
        must then remember the set of used values too, which limits n to about 20. The other two avoid that. With
        ``"order"``, x can only be compared with other letters, and a state may hold only letters, numbers, strings,
        None, tuples and frozensets. With ``"rank"``, for permutations only, x is how many unused values are smaller.
    backward : bool, optional
        Whether the word is read from right to left, so that i falls from n.
    inverse : bool, optional
        Whether the inverse of a permutation is read, so that i is a value and x is its position.
    on : Family or str, optional
        The only family on which to use this stepper.

    Returns
    -------
    function
        The decorator. It attaches the stepper, and returns the function unchanged.

    Raises
    ------
    InputError
        If the function does not take those four arguments, or if the statistic is built in or is an expression. Give
        the stepper to a copy, made by ``Statistic.named``, in those two cases.

    Examples
    --------
    >>> import permstat as ps
    >>> @ps.statistic(on=ps.Permutations, register=False)
    ... def big(pi):
    ...     return sum(pi(i) > pi(i + 1) + 1 for i in range(1, len(pi)))

    To see whether x ends a big descent, we need only the letter before it. So that letter is the state.

    >>> @ps.stepper(big, start=0)
    ... def _(before, x, i, n):
    ...     return x, before > x + 1

    On 3142 the states are 0, 3, 1, 4, 2, and the gains are 0, 1, 0, 1. permstat takes the method by itself when it is
    the quickest, and ``method="states"`` insists on it.

    >>> ps.distribution(big, ps.Permutations(5), method="states")
    {0: 16, 1: 66, 2: 36, 3: 2}

    Here is a family in which each entry is at most one more than the entry before.

    >>> class Gentle(ps.SubexcedantSequences):
    ...     def admits(self, s):
    ...         return all(s(i + 1) <= s(i) + 1 for i in range(1, len(s)))
    ...     @ps.stepper(start=0)
    ...     def step(self, before, x, i, n):
    ...         return x, x <= before + 1
    >>> ps.counts(Gentle(), up_to=5, method="states")
    {1: 1, 2: 2, 3: 5, 4: 14, 5: 42}
    """
    if of is not None and not isinstance(of, Statistic):
        raise InputError(f"{brief(of)} is no ps.Statistic: write @ps.stepper(statistic), or @ps.stepper() on a method")
    if of is not None and (not of.spot_check or (isinstance(of, Compound) and not of.is_named)):
        raise InputError(f'{of} is built in or built from others: give the stepper to a copy, made by .named("mine")')
    if letters not in get_args(Letters):
        raise InputError(f"letters must be one of {', '.join(map(repr, get_args(Letters)))}, not {brief(letters)}")
    domain = None if on is None else as_family(on)

    def decorate(step: Decorated) -> Decorated:
        count, code = 4 + (of is None), step.__code__ if inspect.isfunction(step) else None
        try:
            if not code or (code.co_argcount, code.co_kwonlyargcount) != (count, 0):  # a signature is slow to make
                inspect.signature(step).bind(*range(count))
        except (TypeError, ValueError):
            raise InputError(
                "@ps.stepper(statistic) needs a function of (state, x, i, n), and @ps.stepper() a method with self too"
            ) from None
        made = Stepper(None if of is None else step, start, letters, bool(backward), bool(inverse), domain)
        attach(step if of is None else of, made)
        return step

    return decorate


def sage_statistic(
    function: Callable[..., object], on: FamilyLike | Sequence[FamilyLike] = Permutations, *, name: str | None = None
) -> Statistic:
    """Make a statistic of a function that expects Sage's own permutations.

    Use it for a function of yours that calls Sage's methods, in a session that has imported Sage. One of Sage's own
    methods, such as ``Permutation.major_index``, can be passed to permstat as it is.

    Parameters
    ----------
    function : function
        It is given each word as Sage's object, and returns an integer, or a set or a tuple of integers.
    on : Family or str, or a tuple of these, optional
        The words on which it is defined: permutations by default.
    name : str, optional
        If you give a name, the statistic is registered under it in ``ps.stats``.

    Returns
    -------
    Statistic
        The statistic, which takes permstat's words like any other.

    Raises
    ------
    InputError
        If ``on`` is not a family, or the name cannot be registered; see ``ps.stats.register``.

    Examples
    --------
    >>> import permstat as ps
    >>> import passagemath_combinat  # doctest: +SKIP
    >>> runs = ps.sage_statistic(lambda p: len(p.runs()))
    >>> runs("2413")  # doctest: +SKIP
    2
    """
    return statistic(on, name=name, register=name is not None)(given_sage_s_words(function))


def sage_map(
    function: Callable[..., object],
    on: FamilyLike | Sequence[FamilyLike] = Permutations,
    to: FamilyLike | None = None,
    *,
    name: str | None = None,
) -> Map:
    """Make a map of a function that expects Sage's own permutations, in a session that has imported Sage.

    Parameters
    ----------
    function : function
        It is given each word as Sage's object, and returns the image.
    on : Family or str, optional
        The words on which it is defined: permutations by default.
    to : Family or str, optional
        The family of the images. By default it is all the words of the same kind as ``on``.
    name : str, optional
        If you give a name, the map is registered under it in ``ps.maps``.

    Returns
    -------
    Map
        The map, which takes permstat's words like any other.

    Raises
    ------
    InputError
        If ``on`` is not a family, or the name cannot be registered; see ``ps.maps.register``.

    Examples
    --------
    >>> import permstat as ps
    >>> import passagemath_combinat  # doctest: +SKIP
    >>> square = ps.sage_map(lambda p: p.left_action_product(p))
    >>> square("2413")  # doctest: +SKIP
    [4, 3, 2, 1]
    """
    return word_map(on, to, name=name, register=name is not None)(given_sage_s_words(function))

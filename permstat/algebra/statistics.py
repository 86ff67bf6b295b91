"""The statistic, a function from words to integers, or to sets or tuples of them; and those built from others."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence, Set
from functools import cached_property
from itertools import islice
from typing import Any, ClassVar, cast, overload

import permstat.above as above
from permstat.algebra.entry import (
    ATOM,
    INTERSECTION,
    NO_WORD,
    PRODUCT,
    SUM,
    SYMMETRIC,
    UNARY,
    UNION,
    Compound,
    Entry,
    call,
    called_at,
    children_of,
    common_families,
    in_domain,
    on_any_words,
    require,
    term,
)
from permstat.algebra.maps import Decorated, Map, MapLike, image_of, leading_into
from permstat.algebra.values import IntSet, Value, ValueKind, as_value, described, kind_of_value, shown
from permstat.errors import FunctionError, InputError, LimitError
from permstat.families import InversionSequences, MultisetPermutations, SignedPermutations, Word
from permstat.families.family import Family, whole_families
from permstat.families.narrowing import includes, is_abstract, is_whole
from permstat.families.word import size_of_word
from permstat.reading.integers import integer, spelled

MAX_INTERVAL = 10**7

BINDINGS = {"|": UNION, "^": SYMMETRIC, "&": INTERSECTION, "+": SUM, "-": SUM}
BINDINGS |= dict.fromkeys(["*", "//", "%", "@"], PRODUCT)
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "//": operator.floordiv, "%": operator.mod}
OPERATORS |= {"&": operator.and_, "|": operator.or_, "^": operator.xor}


def _binary(symbol: str) -> tuple[Callable[[Statistic, Operand], Statistic], Callable[[Statistic, Operand], Statistic]]:
    def on_the_left(self: Statistic, other: Operand) -> Statistic:
        return Binary(symbol, self, above.as_operand(other))

    def on_the_right(self: Statistic, other: Operand) -> Statistic:
        return Binary(symbol, above.as_operand(other), self)

    on_the_left.__doc__ = f"The statistic whose value on w is ``self(w) {symbol} other(w)``."
    on_the_right.__doc__ = f"The statistic whose value on w is ``other(w) {symbol} self(w)``."
    return on_the_left, on_the_right


class Statistic(Entry):
    """A statistic: a function from words to integers, or to sets or tuples of integers.

    A word is a permutation or a subexcedant sequence. Call a statistic on a word to get its value. The built-in
    statistics are in ``ps.stats``. By convention a set has a capital initial, as in ``Des``, and its size has none.

    Statistics combine into new ones. An integer, a set or the text of an expression may stand on either side.

    ======================== ==================================================
    ``f + g``, ``- * // %``  arithmetic on integer statistics; also ``-f``
    ``S & T``, ``| ^ -``     intersection, union, symmetric difference and
                             difference of set-valued statistics
    ``f @ m``                f after the map or code m: its value is f(m(w))
    ======================== ==================================================

    ``f == g`` only asks whether two statistics are the same expression. To compare their values, write text such as
    ``"des == exc"``; see ``ps.parse``.

    To define your own, write a subclass with the method ``evaluate``, or put ``@ps.statistic()`` on a function.

    Attributes
    ----------
    name : str
        What it is called in expressions and results. By default it is the name of the subclass.
    on : Family or str, or a tuple of these
        The words on which it is defined: permutations by default.
    source : str or None
        Where it was published.
    fast : function or None
        An optional second definition, ``fast(self, w)``, for many words at once. See ``fast_form``.
    spot_check : bool
        Whether the faster ways to compute it are compared with ``evaluate`` on sample words. It is True, except for
        the built-in statistics.

    Examples
    --------
    >>> import permstat as ps
    >>> des, Des, Exc = ps.stats.des, ps.stats.Des, ps.stats.Exc
    >>> des("62587314"), Des("62587314")
    (4, {1, 4, 5, 6})
    >>> (2 * des + 1)("62587314"), (Des & Exc)("62587314"), (Des @ ps.maps.inverse)("62587314")
    (9, {1, 4, 5}, {1, 4, 5, 7})

    A statistic of your own:

    >>> class BigDescents(ps.Statistic):
    ...     name = "big"
    ...     on = ps.Permutations
    ...     def evaluate(self, pi):
    ...         return sum(pi(i) > pi(i + 1) + 1 for i in range(1, len(pi)))
    >>> ps.distribution(BigDescents(), ps.Permutations(5))
    {0: 16, 1: 66, 2: 36, 3: 2}
    """

    _relying: ClassVar[dict[str, tuple[str, ...]]] = {"evaluate": ("fast", "source")}

    fast: Any = None
    """Takes `Columns`. Returns a column of integers; for sets, a dict from each member to its truth; and for tuples, a
    column that is equal on two words only if their tuples are."""

    def evaluate(self, word: Any) -> object:
        """The definition of the statistic, which a subclass supplies.

        To get a value, call the statistic itself: that also reads text, and checks the word and the result.

        Parameters
        ----------
        word : Word
            A member of the family ``on``. ``word(i)`` is its entry at position i, counted from 1. It is also a list,
            so ``word[0]`` is its first entry.

        Returns
        -------
        int, set of int or tuple of int
            The value, which must be of the same kind on every word. True and False count as 1 and 0, and an
            increasing list counts as a set.

        Examples
        --------
        >>> import permstat as ps
        >>> class Ends(ps.Statistic):
        ...     def evaluate(self, pi):
        ...         return pi(1), pi(len(pi))
        >>> Ends()("2413")
        (2, 3)
        """
        raise InputError(f"{type(self).__name__} must define evaluate(self, word)")

    def fast_form(self, form: Decorated) -> Decorated:
        """Decorate a function to make it this statistic's fast form: a second definition, for many words at once.

        Few statistics need one, since permstat compiles the plain definition when a computation is long. A fast form
        runs on NumPy and needs no compiling. It is used for 1 <= n <= 30, and is compared with the plain definition
        on sample words. If they differ, the computation raises ``FastFormError``.

        Parameters
        ----------
        form : function
            It is given a ``Columns`` w, where ``w(i)`` is the column of all the words' entries at position i. For an
            integer statistic it returns a column of integers. For a set, it returns a dict from each possible member
            to a column that says whether it belongs. For a tuple, it returns a column that is equal on two words only
            if their tuples are.

        Returns
        -------
        function
            ``form``, unchanged.

        Raises
        ------
        InputError
            If the statistic is built in, or built from others.

        Examples
        --------
        >>> import permstat as ps
        >>> @ps.statistic(register=False)
        ... def gap(pi):
        ...     return abs(pi(1) - pi(len(pi)))
        >>> @gap.fast_form
        ... def _(w):
        ...     return abs(w(1) - w(len(w)))
        >>> ps.distribution(gap, ps.Permutations(4))
        {1: 12, 2: 8, 3: 4}
        """
        if children_of(self) or not self.spot_check:
            raise InputError(f"{self} is built in or built from others, and takes no new fast form")
        self.fast = form
        return form

    @cached_property
    def set_valued(self) -> bool:
        """Whether the values are sets. permstat finds out by trying the statistic on a small word.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.stats.Des.set_valued, ps.stats.des.set_valued
        (True, False)
        """
        return self._gives == "set"

    @cached_property
    def _gives(self) -> ValueKind:
        """The first word that it can be evaluated on decides."""
        failure = None
        for word in _trial_words(whole_families() if on_any_words(self) else self.families):
            try:
                return kind_of_value(_as_value(self, call(self, self.evaluate, word), word))
            except (FunctionError, InputError) as error:
                failure = failure or error
        if failure and not self.name[:1].isalpha() and "set_valued" not in vars(self):
            raise failure
        return "set" if self.name[:1].isupper() else "integer"

    @overload
    def __call__(self, word: object, **parameters: int) -> int | IntSet | tuple[int, ...]: ...  # type: ignore[overload-overlap]
    @overload
    def __call__(self, **parameters: int) -> Statistic: ...
    def __call__(self, word: object = NO_WORD, **parameters: int) -> int | IntSet | tuple[int, ...] | Statistic:
        """The value on one word.

        Parameters
        ----------
        word : Word, str or sequence of int
            The word, such as ``"2413"`` or ``[2, 4, 1, 3]``.
        **parameters : int
            Other values for the arguments of its definition that have integer defaults, as in ``r=3``. With no word,
            the statistic at those values is returned.

        Returns
        -------
        int, frozenset of int or tuple of int
            The value.

        Raises
        ------
        InputError
            If the statistic is not defined on the word, or its definition returns a value of the wrong kind.
        FunctionError
            If its definition raises an exception.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.stats.inv("2413"), ps.stats.Asc([0, 1, 0, 2])
        (3, {1, 3})
        """
        if parameters or word is NO_WORD:
            return called_at(self, word, parameters)  # type: ignore[no-any-return]
        return value_of(self, in_domain(self, word))

    __add__, __radd__ = _binary("+")
    __sub__, __rsub__ = _binary("-")
    __mul__, __rmul__ = _binary("*")
    __floordiv__, __rfloordiv__ = _binary("//")
    __mod__, __rmod__ = _binary("%")
    __and__, __rand__ = _binary("&")
    __or__, __ror__ = _binary("|")
    __xor__, __rxor__ = _binary("^")

    def __neg__(self) -> Statistic:
        """``-f``, for an integer statistic f."""
        return Negative(self)

    def __matmul__(self, mapping: MapLike) -> Statistic:
        """``f @ m`` is f after the map or code m: its value on w is f(m(w))."""
        return Composed(self, above.as_map(mapping))

    def cardinality(self) -> Statistic:
        """The size of a set-valued statistic, or the length of a tuple-valued one. In text it is ``len(S)``.

        Returns
        -------
        Statistic
            An integer statistic.

        Raises
        ------
        InputError
            If this statistic's values are integers.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.stats.Des.cardinality()("62587314")
        4
        """
        return Size(self)

    def sum(self) -> Statistic:
        """The sum of the members of a set-valued or tuple-valued statistic. In text it is ``sum(S)``.

        Returns
        -------
        Statistic
            An integer statistic.

        Raises
        ------
        InputError
            If this statistic's values are integers.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.stats.Des.sum()("62587314")  # the major index, 1 + 4 + 5 + 6
        16
        """
        return Sum(self)

    def shift(self, by: int) -> Statistic:
        """A set-valued statistic with a constant added to each member. In text it is ``shift(S, by)``.

        Parameters
        ----------
        by : int
            What to add. It may be negative.

        Returns
        -------
        Statistic
            A set-valued statistic.

        Raises
        ------
        InputError
            If this statistic's values are not sets, or ``by`` is not an integer.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.stats.Des.shift(-1)("62587314")
        {0, 3, 4, 5}
        """
        return Shift(self, by)

    def letters(self) -> Statistic:
        """The set of the entries that stand at this statistic's positions. In text it is ``letters(S)``.

        Returns
        -------
        Statistic
            The statistic whose value on w is {w(i) : i in S(w)}.

        Raises
        ------
        InputError
            If this statistic's values are not sets.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.stats.Des.letters()("62587314")  # the descent tops
        {3, 6, 7, 8}
        """
        return Letters(self)

    def named(self, name: str, definition: str | None = None, source: str | None = None) -> Statistic:
        """A copy of this statistic under a name. An expression needs one before it can be registered.

        Parameters
        ----------
        name : str
            The new name.
        definition : str, optional
            What it means, in words. By default it is the expression itself.
        source : str, optional
            Where it was published.

        Returns
        -------
        Statistic
            The copy. It is not registered until you pass it to ``ps.stats.register``.

        Examples
        --------
        >>> import permstat as ps
        >>> both = (ps.stats.des + ps.stats.ides).named("both")
        >>> both, both.definition, both("2413")
        (both, 'des + ides.', 3)
        """
        return Named(self, name, definition, source)

    @cached_property
    def _lower_case(self) -> Statistic:
        return self.cardinality().named(vars(self).get("_size_name", self.name.lower()), f"The size of {self}.")


StatisticLike = Statistic | str | Callable[..., object]
"""A statistic, its class, text, or a bare function."""
StatisticsLike = StatisticLike | Sequence[StatisticLike]
Operand = StatisticLike | int | Set[int]


def _any_words(family: Family) -> Iterator[Word]:
    """Some of a family that stands for many kinds."""
    examples: list[Family] = [
        InversionSequences(3, bounds="2*i"),
        MultisetPermutations([1, 1, 2]),
        SignedPermutations(3),
    ]
    return (word for each in examples if includes(family, each) for word in (each.first(), each.last()))


def _trial_words(domains: Sequence[Family]) -> Iterator[Word]:
    """The first word of each small size; and then the last, for a function that is meant for a narrower family."""
    if all(map(is_abstract, domains)):
        yield from (word for family in domains for word in _any_words(family))
    domains = [family for family in domains if not is_abstract(family)]
    for family in domains:
        for n in range(1, 21 if is_whole(family) else 9) if family.n is None else [family.n]:
            yield from islice(family.of_size(n), 1)
    yield from (family.of_size(family.n or n)[-1] for family in domains if is_whole(family) for n in range(2, 9))


def value_kind(statistic: Statistic) -> ValueKind:
    """The one kind of value that it gives."""
    return "set" if statistic.set_valued else "tuple" if statistic._gives == "tuple" else "integer"  # noqa: SLF001


def lower_case_size(statistic: Statistic) -> Statistic:
    """The size of a set-valued statistic, under its name in lower case. It is the same object each time."""
    return statistic._lower_case  # noqa: SLF001


def keep_type_letter(statistic: Statistic) -> None:
    """Let the size of a set such as `Des_B` be called `des_B`, as well as `des_b`."""
    vars(statistic)["_size_name"] = statistic.name[0].lower() + statistic.name[1:]


def value_of(statistic: Statistic, word: Word) -> Value:
    """The plain definition on a member of the domain."""
    if isinstance(statistic, DerivedStatistic):
        return statistic.at(word)
    return checked(statistic, call(statistic, statistic.evaluate, word), word)


def checked(statistic: Statistic, result: object, word: Word) -> Value:
    """What `evaluate` returned, as a value of the one kind that the statistic gives."""
    value = _as_value(statistic, result, word)
    kind, known = kind_of_value(value), vars(statistic)
    known.setdefault("set_valued", kind == "set")
    known.setdefault("_gives", kind)
    if kind != (usual := value_kind(statistic)):
        raise InputError(
            f"{statistic} gave {described(kind)}, {shown(value)}, on {spelled(word)}, "
            f"but gives {described(usual)} on other words"
        )
    return value


def _as_value(statistic: Statistic, result: object, word: Word) -> Value:
    try:
        return as_value(result)
    except InputError as error:
        raise InputError(f"{statistic} gave a bad value on {spelled(word)}: {error}") from None


class DerivedStatistic(Compound, Statistic):
    """A statistic built from others."""

    at: Callable[[Word], Value]
    """The value on a member of the domain."""

    def evaluate(self, word: object) -> Value:
        return self(word)


class Composed(DerivedStatistic):
    """A statistic after a map."""

    _binding = PRODUCT

    def __init__(self, outer: Statistic, mapping: Map) -> None:
        if not (families := leading_into(mapping, outer.families)):
            require(outer, mapping.codomain)
        self.outer, self.mapping = outer, mapping
        super().__init__(f"{term(outer, PRODUCT)} @ {term(mapping, PRODUCT)}", families)

    @property
    def children(self) -> tuple[Statistic, Map]:
        return self.outer, self.mapping

    @cached_property
    def _gives(self) -> ValueKind:
        return value_kind(self.outer)

    def at(self, word: Word) -> Value:
        return value_of(self.outer, image_of(self.mapping, word))

    def __matmul__(self, mapping: MapLike) -> Statistic:
        return Composed(self.outer, self.mapping @ mapping)  # so that brackets make no difference


class Named(DerivedStatistic):
    """Another statistic under a name. Like a leaf, it equals only itself."""

    is_named = True
    __eq__, __hash__ = object.__eq__, object.__hash__

    def __init__(self, meaning: Statistic, name: str, definition: str | None, source: str | None) -> None:
        self.meaning, self.source, self.set_valued = meaning, source, meaning.set_valued
        super().__init__(name, meaning.families, definition or f"{meaning}.")

    @property
    def children(self) -> tuple[Statistic]:
        return (self.meaning,)

    @cached_property
    def _gives(self) -> ValueKind:
        return value_kind(self.meaning)

    def at(self, word: Word) -> Value:
        return value_of(self.meaning, word)


class Operation(DerivedStatistic):
    """A statistic whose value on a word follows, by its `rule`, from that word and its operands' values there."""

    rule: Callable[..., Value | frozenset[int]]
    _gives: ValueKind = "integer"  # unless it is set-valued
    reads_word = False
    """Whether the rule needs more of the word than its length."""

    def __init__(
        self, name: str, set_valued: bool, *operands: Statistic, on: Sequence[Family] | Family | None = None
    ) -> None:
        self.set_valued, self.operands = set_valued, operands
        super().__init__(name, on or common_families(*operands))

    @property
    def children(self) -> tuple[Statistic, ...]:
        return self.operands

    def at(self, word: Word) -> Value:
        return as_value(self.rule(word, *[value_of(operand, word) for operand in self.operands]))


def need(kind: ValueKind, user: str, *operands: Statistic) -> None:
    """Raise InputError unless each operand gives this kind of value."""
    for operand in operands:
        if value_kind(operand) != kind:
            raise InputError(f"{user} needs {described(kind)}, but {operand} is {described(value_kind(operand))}")


class Constant(Operation):
    """One value, whatever the word."""

    def __init__(self, value: Value) -> None:
        super().__init__(shown(value), isinstance(value, frozenset))
        self._gives = kind_of_value(value)
        self.value, self._binding = value, UNARY if self.name.startswith("-") else ATOM

    def rule(self, word: Word) -> Value:
        return self.value

    def __neg__(self) -> Statistic:
        return Constant(-self.value) if isinstance(self.value, int) else Negative(self)


class Length(Operation):
    """The size n."""

    def __init__(self) -> None:
        super().__init__("n", False)

    def rule(self, word: Word) -> int:
        return size_of_word(word)


class LetterCount(Operation):
    """The number of letters. It is n, unless the family's `word_length` says otherwise."""

    def __init__(self) -> None:
        super().__init__("length", False)

    def rule(self, word: Word) -> int:
        return len(word)


class EntryAt(Operation):
    """The entry at one index, so that words themselves can be tallied."""

    reads_word = True

    def __init__(self, index: int) -> None:
        super().__init__(f"w[{index}]", False)
        self.index = index

    def rule(self, word: Word) -> int:
        return word[self.index]


class Binary(Operation):
    """Arithmetic on two integers, or on two sets."""

    def __init__(self, symbol: str, left: Statistic, right: Statistic) -> None:
        sets = left.set_valued if symbol == "-" else symbol in "&|^"
        need("set" if sets else "integer", f"{term(left, UNARY)} {symbol} {term(right, UNARY)}", left, right)
        self.symbol, self._binding = symbol, BINDINGS[symbol]
        super().__init__(f"{term(left, self._binding)} {symbol} {term(right, self._binding + 1)}", sets, left, right)

    def rule(self, word: Word, left: Value, right: Value) -> int | frozenset[int]:
        try:
            return cast("int | frozenset[int]", OPERATORS[self.symbol](left, right))
        except ZeroDivisionError:
            raise InputError(f"{self} divides by zero on {spelled(word)}") from None


class Negative(Operation):
    """Minus an integer."""

    _binding = UNARY

    def __init__(self, operand: Statistic) -> None:
        need("integer", "a minus sign", operand)
        super().__init__(f"-{term(operand, UNARY)}", False, operand)

    def rule(self, word: Word, number: int) -> int:
        return -number


class _OfSet(Operation):
    def __init__(self, function: str, set_valued: bool, operand: Statistic, more: str = "") -> None:
        if set_valued or value_kind(operand) != "tuple":  # a tuple has a length and a sum too
            need("set", f"{function}()", operand)
        super().__init__(f"{function}({term(operand)}{more})", set_valued, operand)


class Size(_OfSet):
    """The number of a set's members."""

    def __init__(self, operand: Statistic) -> None:
        super().__init__("len", False, operand)

    def rule(self, word: Word, members: IntSet) -> int:
        return len(members)


class Sum(_OfSet):
    """The sum of a set's members."""

    def __init__(self, operand: Statistic) -> None:
        super().__init__("sum", False, operand)

    def rule(self, word: Word, members: IntSet) -> int:
        return sum(members)


class Shift(_OfSet):
    """A set with a constant added to each member."""

    def __init__(self, operand: Statistic, by: int) -> None:
        self.by = integer(by, "a shift")
        super().__init__("shift", True, operand, f", {shown(self.by)}")

    def rule(self, word: Word, members: IntSet) -> IntSet:
        return IntSet(x + self.by for x in members)


class Letters(_OfSet):
    """The entries that stand at a set of positions."""

    reads_word = True

    def __init__(self, operand: Statistic) -> None:
        super().__init__("letters", True, operand)

    def rule(self, word: Word, positions: IntSet) -> IntSet:
        if not all(1 <= i <= len(word) for i in positions):
            raise InputError(f"{self} needs positions, but {self.operands[0]} is {positions} on {spelled(word)}")
        return IntSet(word[i - 1] for i in positions)


class Interval(Operation):
    """The integers from one statistic to another, both included."""

    def __init__(self, low: Statistic, high: Statistic) -> None:
        need("integer", "interval()", low, high)
        super().__init__(f"interval({term(low)}, {term(high)})", True, low, high)

    def rule(self, word: Word, low: int, high: int) -> IntSet:
        if high - low >= MAX_INTERVAL:
            raise LimitError(f"{self} has more than {MAX_INTERVAL:,} members on {spelled(word)}")
        return IntSet(range(low, high + 1))

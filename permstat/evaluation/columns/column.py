"""What a fast form is given: many words at once, with arithmetic that is as exact as Python's."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from typing import Any, NoReturn

import numpy as np

from permstat.families.rows import Array, entry_at, signed_type
from permstat.families.word import no_position

MAX_PATHS = 256
_MAX_BITS = 4096


class NotColumnwise(BaseException):
    """A definition did something that columns cannot follow. A user's `except Exception` must not hide it."""


class Path:
    """One way through a definition's `if`, `and` and `or`, and the words that go this way.

    On a `literal` one, `~` makes -1 or -2 of a truth, as in Python.
    """

    def __init__(self, choices: list[bool], active: Array | None, others: list[Path] | None, literal: bool) -> None:
        self.choices, self.active, self.others, self.literal, self.taken = choices, active, others, literal, 0

    def decide(self, truth: Array) -> bool:
        """Follow one branch, and leave the words that take the other to a new path."""
        if self.taken == len(self.choices):
            yes, no = (truth, ~truth) if self.active is None else (truth & self.active, ~truth & self.active)
            choice = bool(yes.any())
            if choice and no.any():
                if self.others is None:
                    raise NotColumnwise("a column has no single truth: write & and | for `and` and `or`")
                self.others.append(Path([*self.choices, False], no, self.others, self.literal))
                self.active = yes
            self.choices.append(choice)
        self.taken += 1
        return self.choices[self.taken - 1]


def along_paths(
    rows: Array,
    predicate: Callable[[Columns], object],
    most: int = MAX_PATHS,
    *,
    literal: bool = False,
    span: Span | None = None,
) -> Array | bool:
    """A predicate's truth on each word, found by running it once for each path that some word takes.

    It raises NotColumnwise if there are more paths than `most`.
    """
    pending: list[Path] = []
    pending.append(Path([], None, pending, literal))
    total = np.zeros(rows.shape[1], bool)
    for _ in range(most):
        path = pending.pop()
        result = predicate(Columns(rows, path, span))
        if not (isinstance(result, Column | np.bool_ | None) or hasattr(result, "__index__")):
            raise NotColumnwise(f"a {type(result).__name__} is no truth")
        truth = truths(result)
        if path.active is None:
            return truth
        if truth is not False:
            total |= path.active if truth is True else path.active & truth
        if not pending:
            return total
    raise NotColumnwise("the definition branches in too many ways")


def truths(result: Any) -> Array | bool:
    """A column, an array or a single value, read as true or false."""
    array = result.array if isinstance(result, Column) else result
    if getattr(array, "dtype", None) != np.dtype(bool) and array is not None and np.any(array < 0):
        raise NotColumnwise("a negative number is no truth, and is what ~ makes of Python's own True and False")
    if not isinstance(array, np.ndarray):
        return bool(array)
    nonzero: Array = array if array.dtype == bool else array != 0
    return nonzero


Span = tuple[int, int]
Operator = Callable[..., Any]


def _corners(function: Callable[[int, int], int]) -> Callable[[Span, Span], Span]:
    def span(a: Span, b: Span) -> Span:
        results = [function(x, y) for x in a for y in b]
        return min(results), max(results)

    return span


def _reach(*spans: Span) -> int:
    return max(abs(x) for span in spans for x in span)


def _around(reach: int) -> Span:
    return -reach, reach


def _bitwise(a: Span, b: Span) -> Span:
    top = 1 << _reach(a, b).bit_length()
    return -top if min(a[0], b[0]) < 0 else 0, top - 1


def _power(a: Span, b: Span) -> Span:
    return _around(max(1, _reach(a)) ** _small(b))


def _small(exponents: Span) -> int:
    if exponents[1] > _MAX_BITS:
        raise NotColumnwise("an exponent may be too large")
    return max(0, exponents[1])


_SPANS: dict[Operator, Callable[[Span, Span], Span]] = {
    operator.add: lambda a, b: (a[0] + b[0], a[1] + b[1]),
    operator.sub: lambda a, b: (a[0] - b[1], a[1] - b[0]),
    operator.mul: _corners(operator.mul),
    operator.floordiv: lambda a, b: _around(_reach(a)),
    operator.mod: lambda a, b: _around(_reach(b)),
    operator.pow: _power,
    operator.lshift: lambda a, b: _around(_reach(a) << _small(b)),
    operator.rshift: lambda a, b: _around(_reach(a)),
    operator.and_: _bitwise,
    operator.or_: _bitwise,
    operator.xor: _bitwise,
}


def _operand(value: object) -> tuple[Any, Span]:
    if isinstance(value, Column):
        return value.array, value.span
    if isinstance(value, np.ndarray) and value.dtype.kind in "iub":
        return value, (int(value.min()), int(value.max()))
    if isinstance(value, bool | np.bool_):
        return np.bool_(value), (0, 1)
    if not hasattr(value, "__index__"):
        raise NotColumnwise(f"columns hold integers, and cannot meet a {type(value).__name__}")
    number = int(operator.index(value))
    return number, (number, number)


def calculate(function: Operator, left: object, right: object) -> tuple[Array, Span]:
    """One exact operation on columns, arrays or integers, with bounds on the result.

    It is done in a type that holds the bounds of both operands and of the result, so nothing wraps.
    """
    (x, a), (y, b) = _operand(left), _operand(right)
    rule = _SPANS[function]
    if rule is _bitwise and getattr(x, "dtype", None) == getattr(y, "dtype", None) == np.dtype(bool):
        return function(x, y), (0, 1)
    if function in (operator.floordiv, operator.mod) and b[0] <= 0 <= b[1] and not np.all(y):
        raise ZeroDivisionError("division by zero")
    if function in (operator.pow, operator.lshift, operator.rshift) and b[0] < 0 and np.any(y < 0):
        raise NotColumnwise("an exponent or a shift is negative")
    span = rule(a, b)
    dtype = signed_type(min(a[0], b[0], span[0]), max(a[1], b[1], span[1]))
    x, y = (z.astype(dtype, copy=False) if isinstance(z, np.ndarray) else int(z) for z in (x, y))
    if function is operator.mod and isinstance(y, int):  # NumPy divides by a constant far faster
        return np.asarray(x - x // y * y), span
    return function(x, y), span


def _arithmetic(function: Operator) -> tuple[Callable[[Column, object], Column], Callable[[Column, object], Column]]:
    def forward(self: Column, other: object) -> Column:
        return Column(*calculate(function, self, other), self.path)

    def reflected(self: Column, other: object) -> Column:
        return Column(*calculate(function, other, self), self.path)

    return forward, reflected


def _comparison(function: Operator) -> Callable[[Column, object], Any]:
    def compare(self: Column, other: object) -> Column:
        if isinstance(other, float) and _reach(self.span) < 2**53:
            return Column(function(self.array.astype(float), other), (0, 1), self.path)
        array = self.array.view(np.int8) if self.array.dtype == bool else self.array
        return Column(function(array, _operand(other)[0]), (0, 1), self.path)

    return compare


class Column:
    """One integer, or one truth value, for each of many words at once.

    You never make one. A fast form is given `Columns`, takes columns from those, and computes with them as it would
    with integers: ``+ - * // % ** << >>``, ``abs`` and the comparisons all act on each word. The arithmetic is exact,
    since a column takes wider integers as it needs them.

    A column holds many truths, so it cannot follow ``if``, ``and``, ``or`` or ``not``. Write ``&``, ``|`` and ``~`` in
    their place. ``numpy.asarray(column)`` gives an ordinary array of 64-bit integers.

    Examples
    --------
    >>> import permstat as ps
    >>> starts_high = ps.statistic(register=False)(lambda pi: pi(1) > pi(2) and pi(1) > pi(3))
    >>> @starts_high.fast_form
    ... def on_many_words(w):
    ...     return (w(1) > w(2)) & (w(1) > w(3))
    >>> ps.distribution(starts_high, ps.Permutations(4))
    {0: 16, 1: 8}
    """

    __slots__ = ("array", "path", "span")
    __array_priority__ = 1000  # NumPy's operators then defer to the exact ones here

    def __init__(self, array: Array, span: Span, path: Path) -> None:
        self.array, self.span, self.path = array, span, path

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __floordiv__, __rfloordiv__ = _arithmetic(operator.floordiv)
    __mod__, __rmod__ = _arithmetic(operator.mod)
    __pow__, __rpow__ = _arithmetic(operator.pow)
    __lshift__, __rlshift__ = _arithmetic(operator.lshift)
    __rshift__, __rrshift__ = _arithmetic(operator.rshift)
    __and__, __rand__ = _arithmetic(operator.and_)
    __or__, __ror__ = _arithmetic(operator.or_)
    __xor__, __rxor__ = _arithmetic(operator.xor)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)

    def __neg__(self) -> Column:
        return Column(*calculate(operator.sub, 0, self), self.path)

    def __abs__(self) -> Column:
        reach = _reach(self.span)
        return Column(np.abs(self.array.astype(signed_type(-reach, reach))), (0, reach), self.path)

    def __invert__(self) -> Column:
        if self.array.dtype == bool and not self.path.literal:
            return Column(~self.array, self.span, self.path)
        return Column(*calculate(operator.sub, -1, self), self.path)

    def __bool__(self) -> bool:
        return self.path.decide(self.array if self.array.dtype == bool else self.array != 0)

    def __array__(self, dtype: np.dtype[np.generic] | None = None, copy: bool | None = None) -> Array:
        if self.path.others is not None:  # np.all or np.max, written for one word, would run across the words
            raise NotColumnwise("NumPy was given a column by a definition that expects an integer")
        return self.array.astype(dtype or (np.int64 if self.array.dtype.kind == "i" else self.array.dtype))

    def _single(self, *arguments: object) -> NoReturn:
        raise NotColumnwise("a column is many integers, and cannot stand where one is needed")

    __hash__ = __int__ = __float__ = __str__ = __repr__ = __format__ = _single


class Columns:
    """Many words of one length, which is what a fast form is given.

    A fast form is a second definition of a statistic or a map, which works on thousands of words at once. It is
    optional, since permstat compiles plain functions by itself.

    If ``w`` is such an object, ``w(i)`` is the `Column` of all the words' entries at position i, counted from 1, and
    ``w[i]`` counts from 0. The position may itself be a column, as in ``w(w(1))``. ``len(w)`` is the length of the
    words, and a loop over ``w`` gives the columns from left to right.

    Attributes
    ----------
    rows : numpy.ndarray
        The same words as a read-only array of 8-bit integers, with a row for each position. Unlike that of columns,
        arithmetic on these wraps round past 127.

    Examples
    --------
    >>> import permstat as ps
    >>> class Weight(ps.Statistic):
    ...     def evaluate(self, pi):
    ...         return sum(i * pi(i) for i in range(1, len(pi) + 1))
    ...     def fast(self, w):
    ...         return sum(i * w(i) for i in range(1, len(w) + 1))
    >>> ps.distribution(Weight(), ps.Permutations(3))
    {10: 1, 11: 2, 13: 2, 14: 1}
    """

    __slots__ = ("_path", "_span", "rows")

    def __init__(self, rows: Array, path: Path | None = None, span: Span | None = None) -> None:
        self.rows, self._path = rows, path or Path([], None, None, False)
        self._span = span or (int(rows.min(initial=0)), int(rows.max(initial=len(rows))))

    def __len__(self) -> int:
        return len(self.rows)

    def _column(self, array: Array) -> Column:
        return Column(array, self._span, self._path)

    def __call__(self, i: int | Column) -> Column:
        n = len(self.rows)
        if isinstance(i, Column):
            inside = (i.array >= 1) & (i.array <= n)
            if not (inside if self._path.active is None else inside[self._path.active]).all():
                raise NotColumnwise("a position lies outside some of the words")
            return self._column(entry_at(self.rows, i.array))
        if not 1 <= i <= n:
            raise no_position(i, n)
        return self._column(self.rows[operator.index(i) - 1])

    def __getitem__(self, index: int | slice | Column) -> Any:
        if isinstance(index, Column):
            return self(index + 1)
        return list(self)[index] if isinstance(index, slice) else self._column(self.rows[operator.index(index)])

    def __iter__(self) -> Iterator[Column]:
        return map(self._column, self.rows)

    def _single(self, *arguments: object) -> NoReturn:
        raise NotColumnwise("columns are many words, and cannot be compared, hashed or printed as one")

    __eq__ = __hash__ = __str__ = __repr__ = __format__ = _single

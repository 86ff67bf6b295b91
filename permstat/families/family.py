"""The public class of families of words, which users call and subclass.

The work of its methods is done in `parent.py` (a family's identity), `narrowing.py` (how one family lies within
another), `naming.py`, `membership.py` and `listing_choice.py`. Those never compute through `above`, but this class
does: a condition is a statistic, and testing many words at once takes the layers that know statistics.
"""

from __future__ import annotations

import builtins
import inspect
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import count, takewhile
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, overload

import permstat.above as above
from permstat.errors import InputError, LimitError, PositionError
from permstat.families.bases import read_basis
from permstat.families.kind import ANY_WORDS, Kind, kind_of
from permstat.families.listing import Listing
from permstat.families.listing_choice import chosen_listing, relist, unfiltered_listing
from permstat.families.membership import elements, has_closed_prefixes, keeps, member, rival_size, sifted
from permstat.families.naming import phrase, title
from permstat.families.narrowing import (
    NARROWING,
    is_numbered,
    is_subclassed,
    is_users,
    is_whole,
    narrowed,
    resized,
    widest,
)
from permstat.families.parent import (
    KEYED,
    WIDEST,
    Parent,
    W,
    base_of,
    conditions_of,
    defines,
    is_catalogued,
    is_resized,
    plain_of,
    rule_of,
    size_of,
    size_parameter,
    unique,
)
from permstat.families.patterns import AnyPattern, parts_of
from permstat.families.size_rule import read_rule
from permstat.families.slicing import sliced, sliced_across
from permstat.families.steppers import attached
from permstat.families.word import Word, adopter, size_of_word
from permstat.reading.integers import at_least, brief, integer, spelled
from permstat.reading.notices import notice

if TYPE_CHECKING:
    from typing_extensions import Self

F = TypeVar("F", bound="Family")


class Family(Parent[W]):
    """A set of words, of one size n or of all sizes. Sage would call it a parent.

    ``Permutations`` and ``SubexcedantSequences`` are families, and ``ps.families`` holds others by name, such as the
    involutions. A family reads like the list of its members in lexicographic order: it has ``len``, ``in``, loops,
    indices and slices. Calling it makes a member from text or from a list. Equal arguments give the very same
    object.

    For a family of your own, use ``where``, or write a subclass with one of these methods:

    - ``admits(self, word)`` says of each permutation, or each sequence, whether to keep it. This is the simplest.
    - ``next_entries(self, prefix)`` gives the entries that may come next. This is quicker for a small family, as
      the words outside it are never visited.
    - ``__iter__(self)`` lists the members of size ``self.n``, in any order.

    A subclass of ``Permutations`` or ``SubexcedantSequences`` may define any of them, and a member must pass all
    that it defines. For other words of integers, subclass ``Words``. A subclass of ``Family`` itself, which defines
    ``__iter__``, works too, but it is slower and the searches refuse it. If you write an ``__init__``, call its size
    ``n`` and pass that to ``super().__init__``. It is then run again for each size.

    Parameters
    ----------
    n : int, optional
        The size, which is the number of entries of a word. If it is left out, the family has all sizes.
    avoiding : str, list or Statistic, optional
        Patterns that no member may contain. ``Permutations``, ``SubexcedantSequences`` and ``Words`` say how to write
        them. A subclass of ``Family`` itself takes none.

    Attributes
    ----------
    n : int or None
        The size, or None if the family has all sizes.
    avoiding : tuple
        The patterns that were given, each once. A classical one is a tuple of its letters, such as ``(2, 3, 1)``.
    Element : type
        The class of the members: ``Permutation``, ``SubexcedantSequence``, ``SignedPermutation`` or ``Word``.
    key : str
        The short name that stands for the class in text: ``"perm"`` for ``Permutations``, as in ``"perm: des"``, and
        ``"sub"`` for ``SubexcedantSequences``.

    Raises
    ------
    InputError
        If ``n`` is not an integer >= 0, or a pattern cannot be read or does not suit this kind of word.

    Examples
    --------
    >>> import permstat as ps
    >>> P = ps.Permutations(4, avoiding="231")
    >>> len(P), P[0], P[-1], "2413" in P
    (14, [1, 2, 3, 4], [4, 3, 2, 1], False)

    A subclass with a test, and a parameter of its own:

    >>> class StartingWith(ps.Permutations):
    ...     def __init__(self, n=None, entry=1):
    ...         super().__init__(n)
    ...         self.entry = entry
    ...
    ...     def admits(self, word):
    ...         return word[:1] == [self.entry]
    >>> StartingWith(3, entry=2).list()
    [[2, 1, 3], [2, 3, 1]]

    Words of another kind:

    >>> import itertools
    >>> class Binary(ps.Family):
    ...     def __iter__(self):
    ...         return itertools.product((0, 1), repeat=self.n)
    >>> ps.distribution("des", Binary(4))
    {0: 5, 1: 10, 2: 1}
    """

    __slots__ = ()
    _kind: ClassVar[Kind] = ANY_WORDS

    Element: type[W] = Word  # type: ignore[assignment]
    key: ClassVar[str] = "word"
    n: int | None = None
    avoiding: tuple[AnyPattern, ...] = ()

    def __init__(self, n: int | None = None, avoiding: object = None) -> None:
        self.n = None if n is None else at_least(0, n, "the size n")
        self.avoiding = () if avoiding is None else read_basis(avoiding, self._kind, self.key)

    def __init_subclass__(cls) -> None:
        """Note a subclass's ``key``, and make its own ``__iter__`` give only the words that pass its other tests."""
        super().__init_subclass__()
        if "key" in vars(cls) and not is_catalogued(cls) and not cls._kind.is_grown:
            KEYED.setdefault(cls.key, cls)  # a user's key goes before the catalogue's
        if "__iter__" in vars(cls):
            cls.__iter__ = sifted(cls.__iter__)  # type: ignore[method-assign, assignment, arg-type]
        has_steppers = any(attached(method) for method in vars(cls).values() if inspect.isfunction(method))
        if has_steppers and all(getattr(cls, m) is getattr(Family, m) for m in NARROWING):
            raise InputError(f"{cls.__name__} needs admits or next_entries: a stepper is only a second definition")

    def admits(self, word: Any) -> bool:
        """Say whether a word is to be a member. A subclass defines this, and permstat calls it.

        To test a word yourself, write ``word in family``, which checks its size and the patterns too. Unless it is
        overridden, this method admits every word.

        Parameters
        ----------
        word : Word
            A word of the right kind and size. In a subclass of ``Permutations``, it is a ``Permutation``.

        Returns
        -------
        bool
            Whether to keep the word.

        Notes
        -----
        If your method raises an error, permstat raises a ``FunctionError`` that names the word.

        Examples
        --------
        >>> import permstat as ps
        >>> class Derangements(ps.Permutations):
        ...     def admits(self, word):
        ...         return all(word(i) != i for i in range(1, len(word) + 1))
        >>> Derangements(3).list()
        [[2, 3, 1], [3, 1, 2]]
        """
        return True

    def next_entries(self, prefix: Any) -> Iterable[int]:
        """Give the entries that may follow a prefix in a member. A subclass defines this, and permstat calls it.

        The members of size ``self.n`` are then grown from left to right, so no other word is visited. If the
        subclass defines ``admits`` too, a member must pass both. This method can only narrow a family of
        permutations or of subexcedant sequences. Unless it is overridden, it allows every entry.

        Parameters
        ----------
        prefix : Word
            The entries so far, from none up to n - 1 of them.

        Returns
        -------
        iterable of int
            The possible next entries. Those that are out of range, or that a permutation has used already, are passed
            over. A prefix may lead to no member.

        Notes
        -----
        If your method raises an error, permstat raises a ``FunctionError`` that names the prefix. There is one
        exception. If the subclass also defines ``admits``, ``__contains__`` or ``__iter__``, and this method fails on
        the empty prefix, it is taken for an unrelated method of yours, and is ignored with a warning.

        Examples
        --------
        >>> import permstat as ps
        >>> class Near(ps.Permutations):
        ...     def next_entries(self, prefix):
        ...         i = len(prefix) + 1
        ...         return [i - 1, i, i + 1]
        >>> Near(3).list()
        [[1, 2, 3], [1, 3, 2], [2, 1, 3]]
        >>> [Near(n).cardinality() for n in range(1, 7)]
        [1, 2, 3, 5, 8, 13]
        """
        return range(size_of(self) + 1)

    def of_size(self, n: int | None) -> Self:
        """The same family at another size.

        Parameters
        ----------
        n : int or None
            The size, or None for all sizes. If the family was made by ``at``, its rule gives the size from this n.

        Returns
        -------
        Family
            The family with the same class, patterns and conditions.

        Raises
        ------
        InputError
            If ``n`` is neither None nor an integer >= 0, or the rule of ``at`` gives a negative size.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.families.involutions.of_size(3).list()
        [[1, 2, 3], [1, 3, 2], [2, 1, 3], [3, 2, 1]]
        >>> ps.Permutations(3, avoiding="231").of_size(None)
        Standard permutations avoiding 231
        """
        n = None if n is None else at_least(0, n, "the size n")
        if n == self.n:
            return self
        if n is not None and is_resized(self):
            return plain_of(self).of_size(rule_of(self).size(n))
        if self._narrowed_from is not None:
            return unique(type(self), {**vars(self), "n": n, "_narrowed_from": self._narrowed_from.of_size(n)}, None)
        if n is None or not self._arguments:
            return unique(type(self), {**vars(self), "n": n}, self._arguments)
        signature = inspect.signature(partial(type(self).__init__, self))
        arguments = OrderedDict({**self._arguments, str(size_parameter(self._arguments)): n})
        call = inspect.BoundArguments(signature, arguments)
        return type(self)(*call.args, **call.kwargs)

    def where(self, condition: str | Callable[..., object] | None = None, *, avoiding: object = None) -> Family[W]:
        """The family of the members that meet a condition, or that avoid some more patterns.

        Parameters
        ----------
        condition : str, Statistic or function, optional
            Text such as ``"fix == 0 and inv % 2 == 0"``, which has Python's comparisons and logic; or an integer
            statistic; or a function of a word. A member is kept if the value is true, or is not 0. Write a comparison
            as text, since in Python ``ps.stats.fix == 0`` only asks whether two objects are the same.
        avoiding : str, list or Statistic, optional
            More patterns to avoid, written as for ``Permutations`` or ``SubexcedantSequences``.

        Returns
        -------
        Family
            A family of the same size. If this one is of a subclass, the result keeps its test of membership, but is not
            of that subclass, and so lacks any methods that you have added.

        Raises
        ------
        InputError
            If neither argument is given, if one cannot be read, or if the condition gives a set or a tuple.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(4).where("fix == 0 and des == 1").list()
        [[2, 3, 4, 1], [2, 4, 1, 3], [3, 4, 1, 2], [4, 1, 2, 3]]
        >>> ps.Permutations(3).where(lambda pi: pi(1) > pi(len(pi))).list()
        [[2, 3, 1], [3, 1, 2], [3, 2, 1]]
        >>> ps.families.involutions.where("fix == 0", avoiding="321").of_size(4).list()
        [[2, 1, 4, 3], [3, 4, 1, 2]]
        """
        if condition is None and avoiding is None:
            raise InputError("where() needs a condition, or avoiding=")
        patterns = () if avoiding is None else read_basis(avoiding, self._kind, base_of(self).key)
        return narrowed(self, patterns, () if condition is None else (above.as_condition(condition, self),))

    def at(self, size: str | Callable[[int], int]) -> Family[W]:
        """The family whose words at each n have another size, such as n + 1 or 2n + 1.

        Use it for a claim that compares different sizes, or that is about every other size. Counts and verdicts are
        then indexed by n, from the least n >= 1 at which the size is not negative. In a statistic or a condition, ``n``
        is still the size of the word.

        ``counts``, ``distributions``, ``equidistributed``, ``wilf_classes``, ``transports``, ``bijective`` and the
        statements of a ``Theorem`` take such a family. Other calls refuse it, and can be given its ``of_size(n)``.

        Parameters
        ----------
        size : str or function
            The size a*n + b, for integers a >= 1 and b: text such as ``"n + 1"`` or ``"2n - 1"``, or a function of n.

        Returns
        -------
        Family
            A family whose ``of_size(n)`` is this one's ``of_size(a*n + b)``. Its members are those at n = 0, 1, 2, and
            so on. As with ``where``, it lacks any methods that a subclass has added.

        Raises
        ------
        InputError
            If the size is not of that form, or this family has only one size.

        Examples
        --------
        >>> import permstat as ps
        >>> odd = ps.families.alternating.at("2*n + 1")
        >>> ps.counts(odd, up_to=4)
        {1: 2, 2: 16, 3: 272, 4: 7936}
        >>> odd.of_size(1).list(), "2143" in odd
        ([[2, 1, 3], [3, 1, 2]], False)
        """
        return resized(self, read_rule(size))

    def __call__(self, word: object) -> W:
        """Make a member from text or from its entries: ``family(word)``.

        Parameters
        ----------
        word : str, list, tuple or Word
            A word in any form that the class of the members takes, such as ``"231"`` or ``[2, 3, 1]``.

        Returns
        -------
        Word
            The member, of the class ``Element``.

        Raises
        ------
        InputError
            If the word cannot be read, or is not a member. The message says why.

        Examples
        --------
        >>> import permstat as ps
        >>> P = ps.Permutations(4, avoiding="123")
        >>> P("2413"), P("(1,4)")
        ([2, 4, 1, 3], [4, 2, 3, 1])
        >>> P("2341")
        Traceback (most recent call last):
        permstat.errors.InputError: 2341 contains 123 at positions 1, 2, 3
        """
        if type(word) is int and self.n is None and kind_of(self).is_grown and 0 <= word < 100:
            raise InputError(f'for the words of size {word} use of_size({word}); a word is a list, or text: "{word}"')
        element = member(self, word)
        if not is_whole(self) and defines(self, "__contains__") and element not in element.parent():
            raise InputError(f"{spelled(element)} is not among {phrase(self)}")
        if (
            self._kind.is_grown
            and self.n is None
            and adopter(word) is None
            and (other := rival_size(element)) is not None
        ):
            notice(
                f"{element} is among {phrase(self)} at n = {element.size()}, which is taken, and also at n = {other}: "
                "to choose, call the family of one size on it"
            )
        return element

    def __contains__(self, word: object) -> bool:
        """Whether a word is a member: ``word in family``. What cannot be read as a word is not one.

        Examples
        --------
        >>> import permstat as ps
        >>> P = ps.Permutations(3, avoiding="123")
        >>> "231" in P, [1, 2, 3] in P, "21" in P
        (True, False, False)
        """
        try:
            member(self, word)
        except LimitError:
            raise
        except InputError:
            return False
        return True

    def __iter__(self) -> Iterator[W]:
        """Loop over the members in lexicographic order. They are made as they are needed.

        A family of all sizes gives those of size 0, then those of size 1, and so on, usually without end. A subclass
        that defines its own ``__iter__`` keeps its own order in a loop, but its ranks and indices are lexicographic.

        Examples
        --------
        >>> import permstat as ps
        >>> [str(pi) for pi in ps.Permutations(3, avoiding="231")]
        ['123', '132', '213', '312', '321']
        """
        if self.n is None:
            return (word for family in _by_size(self) for word in family)
        if defines(self, "__iter__") or (defines(self, "admits", "__contains__") and is_users(self)):
            return elements(self, filter(partial(keeps, self), unfiltered_listing(self, above.BLOCK_TESTS)))
        relist([self])
        return elements(self, _listing(self))

    def cardinality(self) -> int:
        """The number of members.

        All the permutations or sequences of a size are counted by n!. Many other large families are counted by the
        transfer-matrix method, with no need to list them. ``ps.counts`` gives the numbers for many sizes at once.

        Returns
        -------
        int
            The exact number.

        Raises
        ------
        InputError
            If the family has no size n.
        LimitError
            If the family would have to be listed, and is too large for that.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(5, avoiding="231").cardinality()
        42
        >>> ps.Permutations(25).cardinality()
        15511210043330985984000000
        """
        return _listing(self).count() if is_numbered(self) else above.cardinality(self)

    def rank(self, word: object) -> int:
        """The place of a member in lexicographic order, counted from 0. ``unrank`` is its inverse.

        If the family has all sizes, only the members of the word's own size are counted, and a warning says so. Sage
        counts the shorter ones too, and so does ``unrank``.

        Parameters
        ----------
        word : str, list, tuple or Word
            A word in any form that the class of the members takes, such as ``"231"`` or ``[2, 3, 1]``.

        Returns
        -------
        int
            The number of members before the word.

        Raises
        ------
        InputError
            If the word is not a member.
        LimitError
            If the family would have to be listed, and is too large for that.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(3).rank("231"), ps.Permutations(3, avoiding="123").rank("231")
        (3, 2)
        """
        element = self(word)
        if self.n is None:
            notice(
                "with no size, rank() counts only the words of the same size, while unrank() and Sage count the "
                "shorter ones too: call it on of_size(len(word))"
            )
        return _ranking(plain_of(self).of_size(size_of_word(element))).rank(element)

    def unrank(self, rank: int) -> W:
        """The member at a place in lexicographic order, counted from 0.

        If the family has all sizes, the shorter members come first.

        Parameters
        ----------
        rank : int
            The number of members before it. To count back from the end, write ``family[-1]``.

        Returns
        -------
        Word
            The member.

        Raises
        ------
        InputError
            If no member has that rank. For an integer out of range, the error is an ``IndexError`` too.
        LimitError
            If the family would have to be listed, and is too large for that.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(3).unrank(3), ps.Permutations().unrank(3)
        ([2, 3, 1], [2, 1])
        """
        rank, passed = integer(rank, "a rank"), 0
        if rank < 0 and self.n is None:
            raise PositionError(f"no word has rank {brief(rank)}: with no size, there is no end to count back from")
        for sized in _by_size(self) if self.n is None else [self]:
            listing = _ranking(sized)
            if 0 <= rank - passed < listing.count():
                return next(elements(sized, [listing.unrank(rank - passed)]))
            passed += listing.count()
        raise PositionError(f"no word has rank {brief(rank)}: there are {brief(passed)}, from rank 0")

    def random_element(self, seed: int | None = None) -> W:
        """A member chosen uniformly at random.

        Like ``rank`` and ``unrank``, it needs no list of the members if the transfer-matrix method can count them from
        the left.

        Parameters
        ----------
        seed : int, optional
            The same seed gives the same member. With no seed, Python's ``random`` module chooses, so ``random.seed``
            applies.

        Returns
        -------
        Word
            The member.

        Raises
        ------
        InputError
            If the family has no size n, or no members.
        LimitError
            If the family would have to be listed, and is too large for that.

        Examples
        --------
        >>> import permstat as ps
        >>> P = ps.Permutations(5, avoiding="231")
        >>> P.random_element() in P
        True
        >>> P.random_element(seed=1) == P.random_element(seed=1)
        True
        """
        if not (size := _ranking(self).count()):
            raise InputError(f"{self} has no members")
        import random

        source = random if seed is None else random.Random(integer(seed, "a seed"))
        return self.unrank(source.randrange(size))

    def an_element(self) -> W:
        """Some member: the first that a loop over the family gives.

        Raises
        ------
        InputError
            If the family has no members. The error is an ``IndexError`` too.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(4, avoiding="123").an_element()
        [1, 4, 3, 2]
        """
        if (word := next(iter(self), None)) is None:
            raise _no_members(self)
        return word

    def first(self) -> W:
        """The first member in lexicographic order; the first of the shortest, if the family has all sizes.

        Raises
        ------
        InputError
            If the family has no members. The error is an ``IndexError`` too.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(4, avoiding="123").first()
        [1, 4, 3, 2]
        """
        some = Family.an_element(self)  # it is found even in a class too large to be ranked
        return self[0] if defines(plain_of(self), "__iter__") else some  # a user's own listing may come in any order

    def last(self) -> W:
        """The last member in lexicographic order.

        Raises
        ------
        InputError
            If the family has no size n, or no members.
        LimitError
            If it is too large to be listed.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Permutations(4, avoiding="321").last()
        [4, 1, 2, 3]
        """
        if not _ranking(self).count():
            raise _no_members(self)
        return self[-1]

    def list(self) -> builtins.list[W]:
        """The list of the members, in the order of a loop over the family. It is the same as ``list(family)``.

        Raises
        ------
        InputError
            If the family has no size n.
        LimitError
            If it is too large to be listed.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.SubexcedantSequences(2).list()
        [[0, 0], [0, 1]]
        """
        return list(self)

    @overload
    def __getitem__(self, rank: int) -> W: ...
    @overload
    def __getitem__(self, rank: slice) -> builtins.list[W]: ...
    def __getitem__(self, rank: int | slice) -> W | builtins.list[W]:
        """A member, or a list of members, as if the family were their list in lexicographic order.

        Parameters
        ----------
        rank : int or slice
            An index from 0, a negative index from the end, or a slice. A family of all sizes has no end, so there an
            index cannot be negative, and a slice must run forwards and say where it stops.

        Returns
        -------
        Word or list of Word
            The member, or for a slice the list of members.

        Raises
        ------
        InputError
            If no member has that index. For an integer out of range, the error is an ``IndexError`` too.
        LimitError
            If a slice has more than 10,000,000 members, or the family is too large to be listed.

        Examples
        --------
        >>> import permstat as ps
        >>> P = ps.Permutations(3)
        >>> P[0], P[-1], P[1:3]
        ([1, 2, 3], [3, 2, 1], [[1, 3, 2], [2, 1, 3]])
        >>> ps.Permutations()[:4]
        [[], [1], [1, 2], [2, 1]]
        """
        if isinstance(rank, slice):
            if self.n is None:
                return list(elements(self, sliced_across(map(_ranking, _by_size(self)), rank, self._kind.noun)))
            return list(elements(self, sliced(_ranking(self), rank)))
        if (rank := integer(rank, "a rank")) < 0 and self.n is not None and -rank <= _ranking(self).count():
            rank += _ranking(self).count()
        return self.unrank(rank)

    def __len__(self) -> int:
        """The number of members, as ``cardinality`` gives it.

        Raises
        ------
        InputError
            If the family has no size n.
        LimitError
            If the family is too large to be counted, or has 2^63 members or more, which Python's ``len`` cannot return.

        Examples
        --------
        >>> import permstat as ps
        >>> len(ps.Permutations(4))
        24
        """
        if (size := Family.cardinality(self)) >> 63:  # a subclass's own may well call len()
            raise LimitError(f"{self} is too large for len() or list(): use cardinality()")
        return size

    def __bool__(self) -> bool:
        """Always True, even with no members, so that ``if family:`` never has to count them.

        Examples
        --------
        >>> import permstat as ps
        >>> bool(ps.Permutations(3, avoiding="1"))
        True
        """
        return True

    def __reduce__(self) -> tuple[object, ...]:
        conditions = {"_narrowed_by": tuple(each.statistic for each in self._narrowed_by)} if self._narrowed_by else {}
        return _unique, (type(self), {**vars(self), **conditions}, self._arguments)

    def __repr__(self) -> str:
        return title(self)


FamilyLike = Family | type[Family] | str
"""A parent, its class, or text. Sage's parents are taken too."""


def _unique(cls: type[F], state: dict[str, Any], arguments: dict[str, object] | None) -> F:
    """The family that a pickle describes. Pickles name this function, and hold each condition as its statistic."""
    if "_narrowed_by" in state:
        state = {**state, "_narrowed_by": tuple(map(above.Holds, state["_narrowed_by"]))}
    return unique(cls, state, arguments)


def _listing(family: Family) -> Listing:
    return chosen_listing(family, above.BLOCK_TESTS)


def _ranking(family: Family) -> Listing:
    return _listing(family) if is_numbered(family) or is_small(family) else above.ranking(family)


def is_small(family: Family) -> bool:
    """Whether a family of one size is surely quick to list. A grown kind may have many words at any size."""
    return size_of(family) <= 8 and not kind_of(family).is_grown


def _no_members(family: Family) -> PositionError:
    return PositionError(f"{family} has no members")


def _by_size(family: F) -> Iterator[F]:
    """The family at n = 0, 1, 2, and so on, from the first n that its rule allows.

    If only patterns with no shaded boxes narrow it, then a size with no members is followed by none with any, so the
    sizes stop there.
    """
    sizes = map(family.of_size, count(rule_of(family).least))
    may_revive = (
        is_subclassed(family) or conditions_of(family) or any(part.shading for part in parts_of(*family.avoiding))
    )
    return sizes if may_revive else takewhile(lambda sized: next(iter(sized), None) is not None, sizes)


def whole_families() -> tuple[Family, ...]:
    """The paper's two families: all the permutations, and all the subexcedant sequences."""
    kinds = sorted((kind for kind in WIDEST if kind.least is not None), key=lambda kind: kind.repeats)
    return tuple(WIDEST[kind]() for kind in kinds)


def prefix_family(family: Family) -> Family:
    """The family in which the prefixes of its members lie.

    A prefix of a sequence is a sequence, but that of a permutation is just a word.
    """
    return widest(family) if has_closed_prefixes(family) else Family()

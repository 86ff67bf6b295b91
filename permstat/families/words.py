"""The base class of the kinds of word that are defined by their letters."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, ClassVar

from permstat.families.family import Family
from permstat.families.foreign import sage_object
from permstat.families.kind import OWN_WORDS, Kind
from permstat.families.parent import KEYED, W, base_of, length_of, size_of


class Words(Family[W]):
    """A kind of word of your own. Write a subclass that says which letters may come next.

    The letters may be any integers. The subclass defines ``next_entries``. If a word of size n does not have n
    letters, it also defines ``word_length``. It is then a family like ``Permutations``: it takes patterns and
    conditions, has ranks, is counted in machine code or by the transfer-matrix method, and takes part in searches.
    ``Family`` describes its methods. In text it goes by the name of its class, or by its attribute ``key``.

    If a test on the whole word is easier to write, define ``admits`` too. A member must then pass both. For a kind
    with parameters, write an ``__init__`` whose size is called ``n``, and pass that to ``super().__init__``.

    As the domain of a statistic, ``on=ps.Words`` stands for all words but permutations and subexcedant sequences.

    Parameters
    ----------
    n : int, optional
        The size. If it is left out, the family has all sizes.
    avoiding : str, list or Statistic, optional
        Patterns that no member may contain, such as ``"121"``, ``"010"`` or ``"1-22"``. Their letters count from 0 or
        from 1, and equal letters stand for equal entries. A pattern may also be made by ``ps.consecutive`` or
        ``ps.relations``.

    Raises
    ------
    InputError
        If ``n`` is not an integer >= 0, or a pattern cannot be read.

    Examples
    --------
    A Dyck word of size n has n letters 1 and n letters -1, and no prefix has a negative sum.

    >>> import permstat as ps
    >>> class Dyck(ps.Words):
    ...     def word_length(self):
    ...         return 2 * self.n
    ...
    ...     def next_entries(self, prefix):
    ...         height, left = sum(prefix), 2 * self.n - len(prefix)
    ...         return [x for x in (-1, 1) if 0 <= height + x < left]
    >>> Dyck(2).list()
    [[1, -1, 1, -1], [1, 1, -1, -1]]
    >>> ps.distribution("des", Dyck(4))
    {1: 1, 2: 6, 3: 6, 4: 1}
    >>> ps.counts(Dyck, up_to=5)
    {1: 1, 2: 2, 3: 5, 4: 14, 5: 42}
    """

    __slots__ = ()
    _kind: ClassVar[Kind] = OWN_WORDS
    key = "words"

    def __init_subclass__(cls) -> None:
        """Let text name a user's subclass. If a class of that name is defined again, text means the new one."""
        super().__init_subclass__()
        if not cls.__module__.startswith("permstat."):
            cls.key = vars(cls).get("key", cls.__name__)
            if issubclass(KEYED.get(cls.key, cls), Words):
                KEYED[cls.key] = cls

    def next_entries(self, prefix: Any) -> Iterable[int]:
        """Give the letters that may follow a prefix in a word of size ``self.n``. A subclass defines this.

        Write it plainly: permstat compiles it when a computation is long. It is called only on prefixes that it has
        led to itself. A prefix may lead to no word, but every such prefix costs time.

        In a subclass of ``SignedPermutations``, ``InversionSequences`` or ``MultisetPermutations`` it can only narrow
        the family, so letters that those do not allow are passed over.

        Parameters
        ----------
        prefix : Word
            The letters so far, from none up to all but one.

        Returns
        -------
        iterable of int
            The letters, in any order. One that is given twice counts once.

        Examples
        --------
        >>> import permstat as ps
        >>> class Smirnov(ps.Words):
        ...     def next_entries(self, prefix):
        ...         return [x for x in (1, 2, 3) if prefix[-1:] != [x]]
        >>> print(*Smirnov(2))
        12 13 21 23 31 32
        """
        raise NotImplementedError("a subclass of ps.Words defines next_entries")

    def word_length(self) -> int:
        """Give the number of letters in a word of size ``self.n``. It is n, unless a subclass defines this.

        It must not fall as n grows.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.families.stirling.of_size(3).word_length()
        6
        """
        return size_of(self) if base_of(self) is self else length_of(self)

    def _sage_(self) -> object:
        size_of(self)
        return sage_object("sets.finite_enumerated_set", "FiniteEnumeratedSet")(list(map(tuple, self)))

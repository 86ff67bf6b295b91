"""A tuple of statistics."""

from __future__ import annotations

from collections.abc import Iterator

import permstat.above as above
from permstat.algebra.entry import common_families, term
from permstat.algebra.maps import MapLike
from permstat.algebra.statistics import Statistic, StatisticsLike
from permstat.algebra.values import IntSet
from permstat.errors import InputError
from permstat.families import Family


class Multistatistic:
    """Several statistics taken together. Its value on a word is the tuple of their values.

    It can be indexed and looped over like a tuple, and ``M @ m`` composes each of its statistics with the map m.
    ``ps.parse`` gives one for text with commas.

    Parameters
    ----------
    *statistics : Statistic, str or function
        The statistics, in order. Text such as ``"des, maj"``, or a list, gives several at once.

    Attributes
    ----------
    statistics : tuple of Statistic
        The statistics, one by one.

    Raises
    ------
    InputError
        If there are none, or one of them is not a statistic.

    Examples
    --------
    >>> import permstat as ps
    >>> pair = ps.Multistatistic("asc", ps.stats.row)
    >>> pair("0102"), pair[0], len(pair)
    ((2, 2), asc, 2)
    >>> pair @ ps.codes.b
    (asc @ b, row @ b)
    """

    def __init__(self, *statistics: StatisticsLike) -> None:
        self.statistics: tuple[Statistic, ...] = tuple(s for given in statistics for s in above.as_statistics(given))
        if not self.statistics:
            raise InputError("a multistatistic needs at least one statistic")

    @property
    def families(self) -> tuple[Family, ...]:
        """The families on which all its statistics are defined. If there is none, this raises ``InputError``.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Multistatistic("des", "fix").families == (ps.Permutations(),)
        True
        """
        return common_families(*self.statistics)

    def __call__(self, word: object) -> tuple[int | IntSet | tuple[int, ...], ...]:
        """The values on one word.

        Parameters
        ----------
        word : Word, str or sequence of int
            The word, such as ``"2413"`` or ``[2, 4, 1, 3]``.

        Returns
        -------
        tuple
            The value of each statistic, in order.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.Multistatistic("Des, inv")("2413")
        ({2}, 3)
        """
        if isinstance(word, Iterator):
            word = list(word)
        return tuple(statistic(word) for statistic in self.statistics)

    def __matmul__(self, mapping: MapLike) -> Multistatistic:
        return Multistatistic(*(statistic @ mapping for statistic in self.statistics))

    def __iter__(self) -> Iterator[Statistic]:
        return iter(self.statistics)

    def __len__(self) -> int:
        return len(self.statistics)

    def __getitem__(self, index: int) -> Statistic:
        return self.statistics[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Multistatistic) and self.statistics == other.statistics

    def __hash__(self) -> int:
        return hash(repr(self))

    def __repr__(self) -> str:
        return "(" + ", ".join(term(statistic) for statistic in self) + (",)" if len(self) == 1 else ")")

"""What three neighbours, or the two ends, of a word look like."""

from __future__ import annotations

from operator import gt, lt

from permstat.algebra.statistics import Statistic
from permstat.catalog.stepping import by_triples
from permstat.families import Family, Permutations, Word
from permstat.language.decorators import position_statistic, statistic, stepper


@position_statistic(on=Family)
def Peak(w: Word, i: int) -> bool:
    """Positions i with w(i-1) < w(i) > w(i+1).

    >>> Peak("62587314")
    {4}
    """
    return 1 < i < len(w) and (w(i - 1) < w(i)) & (w(i) > w(i + 1))


@position_statistic(on=Family)
def Valley(w: Word, i: int) -> bool:
    """Positions i with w(i-1) > w(i) < w(i+1).

    >>> Valley("62587314")
    {2, 7}
    """
    return 1 < i < len(w) and (w(i - 1) > w(i)) & (w(i) < w(i + 1))


@position_statistic(on=Family)
def Ddes(w: Word, i: int) -> bool:
    """Double descents: positions i with w(i-1) > w(i) > w(i+1).

    >>> Ddes("62587314")
    {5, 6}
    """
    return 1 < i < len(w) and (w(i - 1) > w(i)) & (w(i) > w(i + 1))


@position_statistic(on=Family)
def Dasc(w: Word, i: int) -> bool:
    """Double ascents: positions i with w(i-1) < w(i) < w(i+1).

    >>> Dasc("62587314")
    {3}
    """
    return 1 < i < len(w) and (w(i - 1) < w(i)) & (w(i) < w(i + 1))


by_triples(Peak, lt, gt)
by_triples(Valley, gt, lt)
by_triples(Ddes, gt, gt)
by_triples(Dasc, lt, lt)


@position_statistic(on=Permutations)
def Succ(pi: Word, i: int) -> bool:
    """Successions: positions i with pi(i+1) = pi(i) + 1.

    >>> Succ("34125")
    {1, 3}
    """
    return i < len(pi) and pi(i + 1) == pi(i) + 1


@statistic(on=Family)
def first(w: Word) -> int:
    """The first entry; 0 for the empty word.

    >>> first("62587314")
    6
    """
    return w[0] if w else 0


@statistic(on=Family)
def last(w: Word) -> int:
    """The last entry; 0 for the empty word.

    >>> last("62587314")
    4
    """
    return w[-1] if w else 0


first.fast_form(lambda w: w(1))
last.fast_form(lambda w: w(len(w)))


def _step_to_an_end(entry: Statistic, is_last: bool, backward: bool) -> None:
    @stepper(entry, backward=backward)
    def _(state: None, x: int, i: int, n: int) -> tuple[None, int]:
        return None, x if i == (n if is_last else 1) else 0

    @stepper(entry, start=False, letters="rank", backward=backward, inverse=True)
    def _(is_filled: bool, x: int, i: int, n: int) -> tuple[bool, int]:
        is_here = not is_filled and x == ((i - 1 if backward else n - i) if is_last else 0)
        return is_filled or is_here, i if is_here else 0

    if is_last == backward:  # the letter that is read first has its value for its rank

        @stepper(entry, letters="rank", backward=backward)
        def _(state: None, x: int, i: int, n: int) -> tuple[None, int]:
            return None, x + 1 if i == (n if is_last else 1) else 0


for _backward in (False, True):
    _step_to_an_end(first, False, _backward)
    _step_to_an_end(last, True, _backward)

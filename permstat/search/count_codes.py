"""How many bijections transport a tuple."""

from __future__ import annotations

import math
from collections import Counter

from typing_extensions import Unpack

from permstat.algebra.statistics import StatisticsLike
from permstat.checks.check import sizes_for, tallying, uses_of
from permstat.checks.equidistributed import tallies
from permstat.engine.computation import Computation
from permstat.engine.tally import difference
from permstat.errors import LimitError
from permstat.families import FamilyLike
from permstat.families.rows import Array
from permstat.language.sides import Side, two_sides
from permstat.options import Options, takes_options
from permstat.reading.integers import at_least, brief

MAX_COUNT_DIGITS = 2_000_000


def matchings(class_sizes: Array) -> int:
    """The product of the factorials."""
    repeats = Counter(class_sizes[class_sizes > 1].tolist())
    digits = sum(math.lgamma(size + 1) * times for size, times in repeats.items()) / math.log(10)
    if digits > MAX_COUNT_DIGITS:
        raise LimitError(
            f"such bijections exist, but their number has {digits:,.0f} digits; the limit is {MAX_COUNT_DIGITS:,}"
        )
    factors = [math.factorial(size) ** times for size, times in repeats.items()] or [1]
    while len(factors) > 1:  # in pairs, so that long numbers meet their like
        factors = [math.prod(factors[k : k + 2]) for k in range(0, len(factors), 2)]
    return int(factors[0])


def sides_of_size(
    sources: StatisticsLike, targets: StatisticsLike, n: int, on: FamilyLike | None, to: FamilyLike | None
) -> tuple[Side, Side, range]:
    left, right = two_sides(sources, targets, on, to)
    n = at_least(0, n, "the size n")
    return left, right, sizes_for(None, left.family, right.family, left.family.of_size(n))


@takes_options
def count_codes(
    sources: StatisticsLike,
    targets: StatisticsLike,
    n: int,
    *,
    on: FamilyLike | None = None,
    to: FamilyLike | None = None,
    **options: Unpack[Options],
) -> int:
    """Count all the bijections, at one size, that transport some statistics to others.

    A bijection m transports f to g if ``f(w) == g(m(w))`` for every word w. It may match the k words that have one
    value with the k images that have it in any way. So the answer is the product of k! over the values.

    Parameters
    ----------
    sources, targets : str, Statistic, function or list of these
        Equally many statistics on each side, such as ``"Des, Ides"`` and ``"Asc, Row"``.
    n : int
        The size of the words.
    on, to : Family or str, optional
        The families of the sources and of the targets, such as ``"perm(231)"``. By default these are the
        permutations and the subexcedant sequences, if the statistics are defined there.

    Returns
    -------
    int
        The exact number. It is 0 if the two sides are not equidistributed at this size.

    Raises
    ------
    InputError
        If a name is unknown, or the two sides differ in length or in their kinds of value.
    LimitError
        If the answer has more than 2,000,000 digits, or the work is past ``max_words`` or ``max_memory``.

    See Also
    --------
    forced : What all these bijections have in common.
    find_codes : Those that are composed of known maps.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.count_codes("des", "asc", 3)  # 1! * 4! * 1!
    24
    >>> [ps.count_codes("Des, Ides, Lrmax, Lrmin, Rlmax", "Asc, Row, Posz, Max, Rlmin", n) for n in (1, 2, 3, 4)]
    [1, 1, 1, 2]
    """
    *sides, sizes = sides_of_size(sources, targets, n, on, to)
    key = f"count | {sides[0]} | {sides[1]}"
    with Computation(f"{key} | n = {brief(sizes[0])}", uses_of(*sides), tallying(sides, sizes), options) as computation:
        left, right = tallies(computation, key, sides, sizes[0])
    return 0 if len(difference(left, right).counts) else matchings(left.counts)

"""Expressing a statistic in terms of the registered ones.

`terms.py` has the statistics that are tried, `formulas.py` the forms that an answer may take, and `proposals.py` the
search among them.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from permstat.algebra.statistics import StatisticLike
from permstat.checks.verdicts import scope
from permstat.errors import InputError, LimitError
from permstat.evaluation.block import Block
from permstat.families import FamilyLike, Word
from permstat.families.family import whole_families
from permstat.families.kind import kind_of
from permstat.families.naming import family_text, phrase
from permstat.families.narrowing import is_widest, widest
from permstat.families.parent import size_of
from permstat.language.sides import as_side, is_side
from permstat.language.tabulated import TableStatistic, ValueTable
from permstat.reading.integers import at_least
from permstat.search.findings import Findings, lines_of, title_of
from permstat.search.identify.proposals import ExpressionSearch
from permstat.search.screening.kinds import MAX_SEARCHED, is_within, kinds_around, sizes_to_search
from permstat.search.screening.small_words import SmallWords

SCREENED_UP_TO = 6
MAX_SCREENED_SIZE = 8


@dataclass(frozen=True, repr=False)
class Identification(Findings[str]):
    """The expressions that match a statistic, as ``identify`` returns them.

    It is a sequence of texts, ``equal`` and then ``equidistributed``, with the attributes of ``Findings`` and four
    more. In print, ``=`` marks an equal expression and ``~`` one that is only equidistributed.

    Attributes
    ----------
    equal : tuple of str
        Expressions that equal the statistic on every word that was checked, the simplest first.
    equidistributed : tuple of str
        Expressions on the same family that have its distribution, but are not equal to it.
    elsewhere : tuple of str
        Expressions on the other family, of permutations and subexcedant sequences, that have its distribution.
    words : int or None
        For a table of values, the number of its words. The answers were checked on these alone.

    Examples
    --------
    >>> import permstat as ps
    >>> found = ps.identify("maj @ inverse", up_to=5, limit=1)
    >>> found.equal, found.equidistributed, found.elsewhere
    (('imaj',), ('inv',), ('total',))
    """

    equal: tuple[str, ...]
    equidistributed: tuple[str, ...]
    elsewhere: tuple[str, ...]
    words: int | None


@title_of.register
def _(result: Identification) -> str:
    extent = f"on its {result.words} word{'s' * (result.words != 1)}" if result.words else f"for {scope(result.sizes)}"
    return f"{result.question}, {extent}"


@lines_of.register
def _(result: Identification) -> list[str]:
    lines = [f"= {text}" for text in result.equal] or ["equal to no expression that was tried"]
    lines += [f"~ {text}" for text in result.equidistributed]
    return lines + [f"~ {text}" + " (on the other family)" * (not is_side(text)) for text in result.elsewhere]


def _table_blocks(table: TableStatistic, up_to: int | None) -> list[Block]:
    top = None if up_to is None else at_least(1, up_to, "up_to")
    words = sorted(
        (word for word in table.table if word and (top is None or word.size() <= top)),
        key=lambda w: (w.size(), w),
    )
    if not words:
        raise InputError("the table has no word of the sizes that were asked for")
    return [Block.of(list(same), table.families[0]) for _, same in groupby(words, Word.size)]


def _screening_sizes(blocks: Sequence[Block], full: SmallWords) -> list[int]:
    """The sizes up to SCREENED_UP_TO, and larger ones while the words are too few to tell statistics apart."""
    sizes, words = [], 0
    for block in blocks:
        n = size_of(block.family)
        may_be = (
            is_within(MAX_SEARCHED, widest(block.family), n)
            if kind_of(block.family).is_grown
            else n <= MAX_SCREENED_SIZE
        )
        if (n <= SCREENED_UP_TO and full.are_few(n)) or (may_be and words < 30):
            sizes.append(n)
            words += block.size
    if not sizes:
        raise LimitError(f"candidates are sifted on words with n <= {MAX_SCREENED_SIZE}, so some such are needed")
    return sizes


def identify(
    statistic: StatisticLike | ValueTable, up_to: int | None = None, *, on: FamilyLike | None = None, limit: int = 12
) -> Identification:
    """Express a statistic, or a table of its values, in terms of known statistics.

    Each statistic in ``ps.stats`` is tried, after up to two maps or codes. A set may be shifted by up to 3, and
    complemented. An integer may be multiplied by up to 3, negated, and added to a second such term, to a constant, and
    to small multiples of n and of n(n - 1)/2. Single statistics in these forms are also tried for having the same
    distribution. Every answer is checked on all the words.

    Parameters
    ----------
    statistic : str, Statistic, function, dict or list of pairs
        One statistic. Or a table: a dict from words to values, a list of pairs (word, value), or what ``from_findstat``
        returns. Distributions are compared only if the table has all the words of each of its sizes.
    up_to : int, optional
        Every size n from 1 to this one is checked. By default it is 6, or less for a kind of word that grows faster.
        For a table, the default is all its words.
    on : Family or str, optional
        The words that it is on, such as ``"sub"`` or ``"perm(231)"``. By default the permutations, if it is defined
        there.
    limit : int, optional
        The most expressions of each kind to return.

    Returns
    -------
    Identification
        A sequence of expressions, as text: those that are equal, the simplest first, and then those that are only
        equidistributed.

    Raises
    ------
    InputError
        If several statistics are given (see ``partners`` for that), or there are no words of these sizes.
    LimitError
        If a family has more than 400,000 words of one size, which for all permutations means n > 9. Also if a table has
        no word with n <= 8, or so few words that over 300,000 expressions fit.
    FunctionError
        If a function of yours raises an exception.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.identify(lambda pi: sum(pi(i) < pi(i + 1) for i in range(1, len(pi))) + 1, up_to=5)[:2]
    ('n - des', 'asc + 1')
    >>> ps.identify({"123": 0, "132": 1, "213": 1, "231": 1, "312": 1, "321": 2}, limit=1).equal
    ('des',)
    """
    limit = at_least(1, limit, "limit")
    if isinstance(statistic, Mapping) or type(statistic) is list:
        statistic = TableStatistic(statistic, on)
    side = as_side(statistic, on)
    if len(side.statistics) > 1:
        raise InputError("identify takes one statistic; for a tuple, see partners")
    (target,), family, words = side.statistics, side.family.of_size(None), None
    if isinstance(target, TableStatistic):
        blocks = _table_blocks(target, up_to)
        own = [size_of(block.family) for block in blocks]
        sizes, words = range(own[0], own[-1] + 1), sum(block.size for block in blocks)
        full = SmallWords(own, kinds=kinds_around(own, family))
        complete = is_within(MAX_SEARCHED, widest(family), own[-1]) and all(
            block.size == block.family.cardinality() for block in blocks
        )
    else:
        sizes = sizes_to_search(up_to, side.family, default=SCREENED_UP_TO)
        full, complete = SmallWords(sizes, family, kinds=kinds_around(sizes, family)), True
        if not (blocks := [block for block in full.blocks(family) if block.size]):
            raise InputError(f"there are no {phrase(family)} of these sizes")
    search = ExpressionSearch(target, family, blocks, full.at(_screening_sizes(blocks, full)))
    equal = tuple(search.equal(limit))
    alike = tuple(search.equidistributed(full, family, limit)) if complete else ()
    others = [other for other in full.kinds if other is not family] if complete and is_widest(family) else []
    elsewhere = tuple(
        f"{family_text(other)}: " * (full.kinds != whole_families()) + text
        for other in others
        if np.array_equal(full.lengths(other), full.lengths(family))
        for text in search.equidistributed(full, other, limit)
    )
    question = f"{target} on {phrase(family)}"
    return Identification(question, sizes, equal + alike, equal, alike, elsewhere, words)

"""One table of all the codes, with what each of them carries."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from typing_extensions import Unpack

import permstat.above as above
from permstat.algebra.maps import Map, MapLike
from permstat.algebra.statistics import Statistic, StatisticsLike
from permstat.checks.check import sizes_for
from permstat.checks.verdicts import scope
from permstat.engine.computation import Computation
from permstat.engine.evidence import Use
from permstat.engine.schedule import Work
from permstat.errors import ImageError, InputError
from permstat.evaluation.cache import BlockCache
from permstat.families import Permutations, SubexcedantSequences
from permstat.families.naming import phrase
from permstat.language.names import built_in, is_built_in
from permstat.language.resolving import as_map, as_statistics
from permstat.language.sides import as_side
from permstat.options import Options, takes_options
from permstat.search.screening.candidates import E, filed, less_the_stray, registered
from permstat.search.screening.claims import Claims, summarised_set, uses_in
from permstat.search.screening.kinds import statistics_on, whole_maps
from permstat.search.sources import Sources
from permstat.shown import Shown

_USUAL_TARGETS = "Asc", "Row", "Posz", "Max", "Rlmin", "total", "staircase"
_ENDS = Permutations(), SubexcedantSequences()


@dataclass(frozen=True, repr=False)
class CodeTable(Mapping[str, Mapping[str, str]], Shown):
    """Which code carries which statistic, as ``code_table`` returns it. It prints as a table.

    It works like a dict from the name of each code to its row. A row is a dict from a statistic on sequences to the
    expression that the code transports to it. If only the size of a set is carried, the key is that of the size, such
    as ``"asc"``, and the cell is printed as ``des (size)``.

    Attributes
    ----------
    sizes : range
        The sizes at which every cell was checked.
    targets : tuple of str
        The statistics that head the columns.
    rows : dict
        The row of each code.
    not_bijective : tuple of str
        The codes that turned out to be no bijections. The row of one whose images are not subexcedant is empty.

    Examples
    --------
    >>> import permstat as ps
    >>> table = ps.code_table(up_to=5)
    >>> table["major"]
    {'Posz': 'letters(Rlmin)', 'total': 'maj', 'staircase': 'des'}
    >>> [code for code, row in table.items() if (row.get("Asc"), row.get("Row")) == ("Des", "Ides")]
    ['b']
    """

    sizes: range
    targets: tuple[str, ...]
    rows: Mapping[str, Mapping[str, str]]
    not_bijective: tuple[str, ...]

    @property
    def up_to(self) -> int:
        """The largest size at which every cell was checked.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.code_table(up_to=4).up_to
        4
        """
        return self.sizes[-1]

    def __getitem__(self, code: str) -> Mapping[str, str]:
        return self.rows[code]

    def __iter__(self) -> Iterator[str]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __repr__(self) -> str:
        return above.export(self)


def _size_of(target: str) -> str:
    """The name of a set's size, as the catalogue or an expression has it."""
    return target.lower() if target.isidentifier() and target[0].isupper() else f"len({target})"


def code_table_title(result: CodeTable) -> str:
    """Its heading."""
    return f"What each code transports to each statistic, for {scope(result.sizes)}. An empty cell: none was found."


def cells_of(result: CodeTable) -> list[list[str]]:
    """Its rows as they are printed."""

    def cell(row: Mapping[str, str], target: str) -> str:
        size = _size_of(target) not in result.targets and row.get(_size_of(target))
        return row.get(target) or (f"{size} (size)" if size else "")

    return [
        [code + " (no bijection)" * (code in result.not_bijective), *(cell(row, target) for target in result.targets)]
        for code, row in result.items()
    ]


def _by_name(entries: Iterable[E]) -> dict[str, E]:
    """Each of them once, under a name of its own."""
    found: dict[str, E] = {}
    for entry in entries:
        filed(entry, found)
    return found


def _codes(also: Sequence[MapLike | Sequence[MapLike]]) -> dict[str, Map]:
    """b, the other registered codes, and those of `also`."""
    given = [as_map(code) for each in also for code in (each if isinstance(each, list | tuple) else [each])]
    for code in given:
        if (code.domain, code.codomain) != _ENDS:
            ends = f"it leads from {phrase(code.domain)} to {phrase(code.codomain)}"
            raise InputError(f"{code} is no code from permutations to subexcedant sequences: {ends}")
    return _by_name([as_map("b"), *(code for code in whole_maps() if (code.domain, code.codomain) == _ENDS), *given])


def _columns(targets: StatisticsLike | None) -> dict[str, Statistic]:
    if targets is not None:
        return _by_name(as_side(targets, _ENDS[1]).statistics)
    own = {each.name: each for each in statistics_on(_ENDS[1]) if not is_built_in(each)}
    usual = as_statistics(list(map(built_in, _USUAL_TARGETS)))
    return _by_name([*usual, *(each for each in own.values() if summarised_set(each) not in own)])


def _tabulated(
    codes: Mapping[str, Map], columns: Mapping[str, Statistic], claims: Claims, computation: Computation
) -> tuple[dict[str, dict[str, str]], set[str]]:
    """The rows of those whose images are subexcedant, and the names of the bijections."""
    targets = {_size_of(name): each.cardinality() for name, each in columns.items() if each.set_valued} | dict(columns)
    sources = Sources(claims, _ENDS[0])
    try:
        for name, code in codes.items():
            sources.seek(name, code, targets)
            claims.try_injectivity(code)
        claims.run(computation)
    except ImageError as error:
        kept = set(map(id, less_the_stray(list(codes.values()), error)))
        afresh = Claims(claims.statistics_by_family, claims.sizes, claims.small.cache)
        return _tabulated(
            {name: code for name, code in codes.items() if id(code) in kept}, columns, afresh, computation
        )
    rows = {name: {target: source for source, target in sources.found(name, targets, columns)} for name in codes}
    return rows, {name for name, code in codes.items() if claims.repeated_image(code) is None}


@takes_options
def code_table(
    *also: MapLike | Sequence[MapLike],
    up_to: int = 7,
    targets: StatisticsLike | None = None,
    **options: Unpack[Options],
) -> CodeTable:
    """Tabulate which code carries which statistic, for all the codes in ``ps.codes`` and any others that you give.

    A code transports f to g if ``f(pi) == g(code(pi))`` for every permutation pi. Each code has a row, and each g has a
    column. The cell holds the simplest f that is found. Those that are tried are the statistics in ``ps.stats`` and the
    ``letters`` of the sets among them, each also after a symmetry of the square.

    Parameters
    ----------
    *also : str, Map or function, or a list of these
        More codes, which need not be registered. They get the last rows.
    up_to : int, optional
        Every size n from 1 to this one is checked.
    targets : str, Statistic, function or list of these, optional
        The statistics on sequences that head the columns. By default they are the five of Baril and Vajnovszki's
        Theorem 2, ``total``, ``staircase``, and any that you have registered.

    Returns
    -------
    CodeTable
        The table. It works like a dict of dicts, and ``ps.export`` writes it in other formats.

    Raises
    ------
    InputError
        If a name is unknown, a map of ``also`` does not lead from all the permutations to the sequences, or a target is
        not defined on sequences.
    LimitError
        If ``up_to`` is more than 13, or a size has more than ``max_words`` words.
    FunctionError
        If a function of yours raises an exception.

    Examples
    --------
    >>> import permstat as ps
    >>> def mine(pi):
    ...     return [sum(y < x for y in pi[:i]) for i, x in enumerate(pi)]
    >>> ps.code_table(mine, up_to=5, targets="Asc, total")["mine"]
    {'Asc': 'Asc', 'total': 'noninv'}
    """
    codes, columns, sizes, cache = _codes(also), _columns(targets), sizes_for(up_to), BlockCache()
    known = registered(_ENDS[0])
    uses = uses_in(list(codes.values()), known) + [Use(each, _ENDS[0], codes["b"]) for each in columns.values()]
    with Computation(
        f"code table | {scope(sizes)}", uses, [Work(_ENDS[0], sizes)], options, cache=cache
    ) as computation:
        rows, bijections = _tabulated(codes, columns, Claims(known, sizes, cache), computation)
    failed = tuple(name for name in codes if name not in bijections)
    return CodeTable(sizes, tuple(columns), {name: rows.get(name, {}) for name in codes}, failed)

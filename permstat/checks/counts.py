"""How many members some families have at each size."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence, ValuesView
from dataclasses import dataclass
from typing import Any

from typing_extensions import Unpack

from permstat.algebra.values import shown
from permstat.checks.check import sizes_for
from permstat.checks.verdicts import scope
from permstat.engine.computation import Computation
from permstat.engine.costs import start_of_states, sweep_of
from permstat.engine.family_notices import tell_if_always_empty, tell_if_not_narrowed
from permstat.engine.schedule import MAX_SIZE, Work, is_swept, outlook, with_obstacle
from permstat.errors import InputError, LimitError
from permstat.evaluation.listings import listing_of
from permstat.families import Family, FamilyLike
from permstat.families.family import is_small
from permstat.families.listing_choice import relist
from permstat.families.naming import family_text, rule_text
from permstat.families.narrowing import narrowed
from permstat.families.parent import defines, is_resized, plain_of, size_of
from permstat.families.pattern_forms import is_number
from permstat.language.families import as_family, families as registered
from permstat.options import Options, takes_options
from permstat.shown import Shown


@dataclass(frozen=True, eq=False, repr=False)
class Counts(Mapping[int, Any], Shown):
    """The numbers of members of some families, size by size, as ``counts`` returns them.

    It is a read-only mapping from each size n to the number of members. For several families, or a list of one, each
    value is a tuple with a number for each family.

    Attributes
    ----------
    names : tuple of str
        The families, as text.
    sizes : range
        The sizes that were counted.
    columns : tuple of tuple of int
        For each family, its counts in order of size.
    method : str or None
        How the largest size was computed: ``"states"`` by the transfer-matrix method, ``"compiled"`` by visiting
        each word in machine code, or ``"python"`` if some definition ran in Python on each word.

    Examples
    --------
    >>> import permstat as ps
    >>> found = ps.counts("perm(231)", "perm(1234)", up_to=4)
    >>> found[4]
    (14, 23)
    >>> found.names, found.columns
    (('perm(231)', 'perm(1234)'), ((1, 2, 5, 14), (1, 2, 6, 23)))
    """

    names: tuple[str, ...]
    sizes: range
    columns: tuple[tuple[int, ...], ...]
    _single: bool
    method: str | None = None

    @property
    def first_difference(self) -> int | None:
        """The least size at which the families are not equally large, or None if they agree at all the sizes.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.counts("perm(231)", "perm(1234)", up_to=4).first_difference
        3
        """
        return next((n for n, row in zip(self.sizes, zip(*self.columns)) if len(set(row)) > 1), None)

    def __getitem__(self, n: int) -> Any:
        if n not in self.sizes:
            raise KeyError(n)
        row = tuple(column[self.sizes.index(n)] for column in self.columns)
        return row[0] if self._single else row

    def __iter__(self) -> Iterator[int]:
        return iter(self.sizes)

    def __len__(self) -> int:
        return len(self.sizes)

    def __repr__(self) -> str:
        text = "{" + ", ".join(f"{n}: {shown(count)}" for n, count in self.items()) + "}"
        return f"{text}\n{agreement_of(self)}" if len(self.names) > 1 else text


def agreement_of(found: Counts) -> str:
    """The sentence that says whether the families are equally large."""
    if (n := found.first_difference) is None:
        return f"The counts agree for {scope(found.sizes)}."
    return f"The counts first differ at n = {n}."


def name_of(family: Family) -> str:
    """Its registered name, or else its text."""
    graded = family.of_size(None)
    name = next((name for name, each in registered.items() if each is graded), None)
    return name or (name_of(plain_of(family)) + rule_text(family) if is_resized(family) else family_text(family))


def counting(families: Sequence[Family], sizes: range) -> list[Work]:
    """The work of counting them. A checkpoint's identity rests on this order: those that may be swept, and then all."""
    relist(families)
    swept = [family for family in families if is_swept(family.of_size(sizes[-1]))]
    return [Work(family, sizes, ()) for family in swept] + [
        Work(family, range(0) if family in swept else sizes, ()) for family in families
    ]


def counted(computation: Computation, key: str, family: Family, n: int) -> int:
    """The number of members of size n."""
    return int(computation.stage(f"{key} | n = {n}", lambda: hex(computation.count(key, family, n))), 16)


def cardinality(family: Family) -> int:
    """The number of members of a family of one size, by its listing or by the transfer-matrix method."""
    n, cause = size_of(family), None
    relist([family])
    is_long = not is_small(family) and n <= MAX_SIZE and sweep_of((), family).seconds > start_of_states((), family)
    if is_long and not (cause := outlook((), family).obstacle):
        if defines(family, "cardinality"):  # which may be what has called this
            family = narrowed(family, (), ())
        with Computation("", [], [Work(family, range(n, n + 1), ())], {}) as computation:
            return computation.count("", family, n)
    tell_if_not_narrowed(family)
    try:
        members = listing_of(family).count()
    except LimitError as error:
        raise with_obstacle(error, cause) from None
    if not members:
        tell_if_always_empty(family)
    return members


@takes_options
def counts(
    families: FamilyLike | Sequence[FamilyLike],
    *more: FamilyLike | int,
    up_to: int | None = None,
    **options: Unpack[Options],
) -> Counts:
    """Count the members of a family, or of several side by side, at each size up to a bound.

    Parameters
    ----------
    families : Family, str or list of these
        A family, such as ``Permutations(avoiding="231")`` or ``"perm(231)"``, or a list of families.
    *more : Family or str
        Further families, if they are not given in a list. A number at the end is taken for ``up_to``.
    up_to : int, optional
        Every size n from 1 to this one is taken; 8 by default. If a family has one size, such as
        ``Permutations(5)``, leave this out: that size alone is taken.

    Returns
    -------
    Counts
        A mapping from each size to the count, or for several families to a tuple of counts.

    Raises
    ------
    InputError
        If there is no family, if one cannot be read, or if two have different fixed sizes.
    LimitError
        If the work is past ``max_words`` or ``max_memory``.

    See Also
    --------
    wilf_classes : Group many families by their counts.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.counts("perm(2-41-3)", up_to=6)
    {1: 1, 2: 2, 3: 6, 4: 23, 5: 104, 6: 530}
    >>> ps.counts(["baxter", "separable"], up_to=5)
    {1: (1, 1), 2: (2, 2), 3: (6, 6), 4: (22, 22), 5: (92, 90)}
    The counts first differ at n = 5.
    """
    is_list = type(families) is list or type(families) is tuple or isinstance(families, Iterator | ValuesView)
    given: list[Any] = [*families, *more] if is_list else [families, *more]  # type: ignore[misc]
    if more and up_to is None and is_number(given[-1]):
        up_to = given.pop()
    if not (parents := [as_family(each, allow_at=True) for each in given]):
        raise InputError("there is no family to count")
    sizes = sizes_for(up_to, *parents)
    keys = [f"count | {k} | {family_text(family)}" for k, family in enumerate(parents)]
    plan = counting(parents, sizes)
    rows = []
    with Computation(
        f"counts | {' | '.join(map(family_text, parents))} | {scope(sizes)}", [], plan, options
    ) as computation:
        for n in sizes:
            rows.append([counted(computation, key, family, n) for key, family in zip(keys, parents)])
            computation.reached = f"the counts at n = {n} are {', '.join(map(shown, rows[-1]))}"
    is_single = not is_list and len(parents) == 1
    return Counts(tuple(map(name_of, parents)), sizes, tuple(zip(*rows)), is_single, computation.method_used())

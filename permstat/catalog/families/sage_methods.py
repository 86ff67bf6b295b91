"""The methods of permutations and parents that have Sage's names, meanings and ways of counting."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations, pairwise
from typing import cast

from permstat.algebra.values import IntSet, Parts, Value
from permstat.errors import PositionError
from permstat.evaluation.listings import listing_of
from permstat.families import Family, Permutation, Permutations, Word
from permstat.families.parent import defines, size_of
from permstat.families.permutations import pattern_of
from permstat.language.registry import codes, maps, stats


def _members(name: str, pi: Permutation) -> list[int]:
    return sorted(cast(IntSet, stats[name](pi)))


def _from_zero(name: str) -> Callable[[Permutation], list[int]]:
    return lambda pi: [i - 1 for i in _members(name, pi)]


def _count(name: str) -> Callable[[Permutation], Value]:
    return lambda pi: stats[name](pi)


def _descents(pi: Permutation, final_descent: bool = False, *, from_zero: bool = False) -> list[int]:
    return [i - from_zero for i in _members("Des", pi) + [len(pi)] * bool(final_descent)]


def _runs(pi: Permutation) -> list[list[int]]:
    return [pi[start:stop] for start, stop in pairwise([0, *_descents(pi, True)]) if stop]


def _neighbour(pi: Permutation, step: int) -> Permutation | bool:
    family = Permutations(len(pi))
    rank = family.rank(pi) + step
    return 0 <= rank < family.cardinality() and family.unrank(rank)


def _inversions(pi: Permutation) -> list[tuple[int, int]]:
    return [(i, j) for (i, x), (j, y) in combinations(enumerate(pi, 1), 2) if x > y]


def _has_pattern(pi: Permutation, pattern: object) -> bool:
    return pattern_of(pattern).occurs_in(pi)


def _cycle_string(pi: Permutation, singletons: bool = False) -> str:
    return "".join(f"({','.join(map(str, cycle))})" for cycle in pi.cycle_tuples(singletons)) or "()"


def _signature(pi: Permutation) -> int:
    return -1 if (len(pi) - len(pi.cycle_tuples())) % 2 else 1


def _no_members(family: Family) -> PositionError:
    return PositionError(f"{family} has no members")


def _an_element(family: Family) -> Word:
    if (word := next(iter(family), None)) is None:
        raise _no_members(family)
    return word


def _first(family: Family) -> Word:
    some = _an_element(family)  # it is found even in a class too large to be ranked
    return family[0] if defines(family, "__iter__") else some  # a user's own listing may come in any order


def _last(family: Family) -> Word:
    if not listing_of(family).count():  # only a listing can rank, however else the members could be counted
        raise _no_members(family)
    return family[-1]


_METHODS: dict[str, tuple[str, Callable[..., object]]] = {
    "descents": ("Des, as a list.", _descents),
    "idescents": (
        "Des of the inverse, as a list. This is not Ides.",
        lambda pi: _members("Des", pi.inverse()),
    ),
    "recoils": ("Ides, counted from 0.", _from_zero("Ides")),
    "saliances": ("Rlmax, counted from 0.", _from_zero("Rlmax")),
    "peaks": ("Peak, counted from 0.", _from_zero("Peak")),
    "fixed_points": ("Fix, as a list.", lambda pi: _members("Fix", pi)),
    "weak_excedences": (
        "The entries at Wexc, left to right.",
        lambda pi: [pi(i) for i in _members("Wexc", pi)],
    ),
    "inversions": ("The pairs of positions i < j with pi(i) > pi(j).", _inversions),
    "number_of_descents": ("des.", _count("des")),
    "number_of_idescents": ("ides.", _count("ides")),
    "number_of_recoils": ("ides.", _count("ides")),
    "number_of_saliances": ("rlmax.", _count("rlmax")),
    "number_of_peaks": ("peak.", _count("peak")),
    "number_of_fixed_points": ("fix.", _count("fix")),
    "number_of_inversions": ("inv.", _count("inv")),
    "length": ("inv, the Coxeter length. The number of entries is `size()`.", _count("inv")),
    "major_index": ("maj.", _count("maj")),
    "imajor_index": ("imaj.", _count("imaj")),
    "order": ("The order in the symmetric group.", _count("order")),
    "longest_increasing_subsequence_length": ("lis.", _count("lis")),
    "signature": ("1 if it is even, else -1.", _signature),
    "sign": ("1 if it is even, else -1.", _signature),
    "is_even": ("Whether inv is even.", lambda pi: _signature(pi) == 1),
    "to_cycles": ("The cycles.", lambda pi, singletons=True: pi.cycle_tuples(singletons)),
    "cycle_type": (
        "The cycles' lengths, decreasing.",
        lambda pi: Parts(sorted(map(len, pi.cycle_tuples()), reverse=True)),
    ),
    "cycle_string": ("The cycles as text.", _cycle_string),
    "runs": ("The maximal increasing runs.", _runs),
    "next": ("The next permutation in lexicographic order, or False.", lambda pi: _neighbour(pi, 1)),
    "prev": ("The permutation before it in lexicographic order, or False.", lambda pi: _neighbour(pi, -1)),
    "right_action_product": ("This one, and then the other.", lambda pi, other: pi * other),
    "left_action_product": ("The other, and then this one.", lambda pi, other: Permutation(other) * pi),
    "pattern_positions": (
        "The occurrences of a pattern, counted from 0.",
        lambda pi, pattern: list(map(list, pattern_of(pattern).occurrences(pi))),
    ),
    "has_pattern": ("Whether a pattern occurs.", _has_pattern),
    "avoids": (
        "Whether a pattern does not occur.",
        lambda pi, pattern: not _has_pattern(pi, pattern),
    ),
    "to_lehmer_cocode": ("The code `lehmer`, as a list.", lambda pi: list(codes.lehmer(pi))),
    "to_lehmer_code": (
        "For each position, the smaller entries to its right. This is not `lehmer`.",
        lambda pi: codes.lehmer(pi.reverse().complement())[::-1],
    ),
    "foata_bijection": ("The map `foata`.", lambda pi: maps.foata(pi)),
    "foata_bijection_inverse": ("The map `~foata`.", lambda pi: maps.foata.invert(pi)),
    "fundamental_transformation": ("The map `fundamental`.", lambda pi: maps.fundamental(pi)),
    "fundamental_transformation_inverse": ("The map `~fundamental`.", lambda pi: maps.fundamental.invert(pi)),
}

_OF_PARENTS: dict[str, tuple[str, Callable[..., object]]] = {
    "list": ("The members, in order.", lambda family: list(family)),
    "first": ("The first member.", _first),
    "last": ("The last member.", _last),
    "an_element": ("Some member.", _an_element),
}
_OF_PERMUTATIONS: dict[str, tuple[str, Callable[..., object]]] = {
    "identity": ("The increasing permutation.", lambda family: family(range(1, size_of(family) + 1))),
}

for _class, _table in ((Permutation, _METHODS), (Family, _OF_PARENTS), (Permutations, _OF_PERMUTATIONS)):
    for _name, (_meaning, _method) in _table.items():
        _method.__name__, _method.__qualname__, _method.__doc__ = _name, f"{_class.__name__}.{_name}", _meaning
        setattr(_class, _name, _method)

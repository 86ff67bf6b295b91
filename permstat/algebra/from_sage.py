"""Statistics and maps made from functions that expect Sage's own objects."""

from __future__ import annotations

from permstat.algebra.decorators import statistic, word_map
from permstat.algebra.functions import Domain, Function, given_sage_s_words
from permstat.algebra.maps import Map
from permstat.algebra.statistics import Statistic
from permstat.families import Permutations
from permstat.families.family import FamilyLike


def sage_statistic(function: Function, on: Domain = Permutations, *, name: str | None = None) -> Statistic:
    """A statistic whose function is given each word as Sage's own. It is registered if it is given a `name`."""
    return statistic(on, name=name, register=name is not None)(given_sage_s_words(function))


def sage_map(
    function: Function, on: Domain = Permutations, to: FamilyLike | None = None, *, name: str | None = None
) -> Map:
    """A map whose function is given each word as Sage's own. It is registered if it is given a `name`."""
    return word_map(on, to, name=name, register=name is not None)(given_sage_s_words(function))

"""The address under which stored files know the methods that have Sage's names.

Pickles seek such a method here, as `Permutation.descents`, `Family.first` or `Permutations.identity`. A checkpoint
keeps no digest of a statistic whose function is from the catalogue, and tells that by the function's `__module__`.
"""

from permstat.families import Family, Permutation, Permutations

__all__ = ["Family", "Permutation", "Permutations"]

_OTHERS = "inverse", "reverse", "complement", "cycle_tuples", "tikz"
_METHODS = [name for name in vars(Permutation) if not name.startswith("_") and name not in _OTHERS]

for _name in _METHODS:
    getattr(Permutation, _name).__module__ = __name__

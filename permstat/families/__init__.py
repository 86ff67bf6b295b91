"""Parents and their elements: membership, order, rank and pattern avoidance."""

from permstat.families.family import Family, FamilyLike
from permstat.families.permutation import Permutation
from permstat.families.permutations import Permutations
from permstat.families.sequences import SubexcedantSequence, SubexcedantSequences
from permstat.families.word import Word

__all__ = [
    "Family",
    "FamilyLike",
    "Permutation",
    "Permutations",
    "SubexcedantSequence",
    "SubexcedantSequences",
    "Word",
]

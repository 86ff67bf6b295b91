"""Parents and their elements: membership, order, rank and pattern avoidance."""

from permstat.families.family import Family, FamilyLike
from permstat.families.inversion_sequences import InversionSequences
from permstat.families.multisets import MultisetPermutations
from permstat.families.permutation import Permutation
from permstat.families.permutations import Permutations
from permstat.families.sequences import SubexcedantSequence, SubexcedantSequences
from permstat.families.signed import SignedPermutation, SignedPermutations
from permstat.families.word import Word
from permstat.families.words import Words

__all__ = [
    "Family",
    "FamilyLike",
    "InversionSequences",
    "MultisetPermutations",
    "Permutation",
    "Permutations",
    "SignedPermutation",
    "SignedPermutations",
    "SubexcedantSequence",
    "SubexcedantSequences",
    "Word",
    "Words",
]

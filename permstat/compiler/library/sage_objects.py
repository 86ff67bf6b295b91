"""Sage's permutations, partitions and subsets.

None of them is a list or a set. So each has a class of its own here, and whatever that class lacks stays in Python.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import combinations

from permstat.algebra.values import Parts
from permstat.compiler.foreign_classes import SageList, SageSet, SageTuple
from permstat.compiler.library import sage, words
from permstat.compiler.primitives.constructors import build, concatenated, layout
from permstat.compiler.primitives.context import Item
from permstat.compiler.primitives.indexing import is_fixed
from permstat.compiler.primitives.numbers import entry, index, is_integer, is_truth_value, to_sage
from permstat.compiler.primitives.objects import at_compile_time, class_for, fail, is_a, is_an_iterator, refuse
from permstat.families import Permutation, Word
from permstat.families.foreign import sage_object


class IntegerVector(SageList):
    """Its one field is a list, or a word, that nothing changes."""

    def __len__(self) -> int:
        return len(layout(self)[0])

    def __getitem__(self, key: Item) -> Item:
        return layout(self)[0][key]

    def __iter__(self) -> Item:
        return iter(layout(self)[0])

    def __reversed__(self) -> Item:
        return reversed(layout(self)[0])

    def index(self, item: Item, /) -> int:
        position: int = layout(self)[0].index(item)
        return position


class _Comparable(IntegerVector):
    def __eq__(self, other: Item) -> bool:
        if not (is_a(other, list) or class_for(other) is class_for(self)):
            refuse("the operation `eq` on {} and {}", self, other)
        return list(self) == list(other)

    def __ne__(self, other: Item) -> bool:
        return not self == other

    def __add__(self, other: Item) -> Item:
        return list(self) + other if is_a(other, list) else refuse("the operation `add` on {} and {}", self, other)


class Partition(_Comparable, SageTuple):
    def size(self) -> int:
        return sage.of_either_class(sum(self))

    def length(self) -> int:
        return len(self)

    def conjugate(self) -> Item:
        columns = range(self[0] if len(self) else 0)
        return build(Partition, [sage.of_either_class(sum(x > k for x in self)) for k in columns])


def partition(parts: Item, /) -> Item:
    if not (is_a(parts, list, tuple, Partition) or is_an_iterator(parts)):
        refuse("Sage's Partition of a {}", parts)
    given = [entry(x) for x in parts]
    if not all(x >= (given[k + 1] if k + 1 < len(given) else 0) for k, x in enumerate(given)):
        fail("the parts of a partition do not decrease")
    return build(Partition, [to_sage(x) for x in given if x])


def _word(pi: Item) -> Item:
    entries = layout(pi)[0]
    return entries if is_a(entries, Permutation) else words.trusted(Permutation, (index(x) for x in entries))


def _in_sage_classes(result: Item) -> Item:
    """What one of our methods gives, in the classes that Sage's gives it in. Its integers may be of either class."""
    if is_integer(result):
        return result if is_truth_value(result) else sage.of_either_class(result)
    if is_a(result, Parts):
        return partition(result)
    items = [_in_sage_classes(item) for item in result]
    return (
        build(SagePermutation, items) if is_a(result, Permutation) else tuple(items) if is_a(result, tuple) else items
    )


def _multiplies_as_we_do() -> bool:
    return str(sage_object("combinat.permutation", "Permutations").options.mult) == "l2r"


class SagePermutation(_Comparable):
    def __call__(self, i: Item, /) -> Item:
        return self[i - 1] if is_integer(i) and 1 <= i <= len(self) else fail()

    def __mul__(self, other: Item) -> Item:
        if not (is_a(other, SagePermutation) and at_compile_time(_multiplies_as_we_do)):
            refuse("the operation `mul` on {} and {}", self, other)
        return _in_sage_classes(_word(self) * _word(other))

    def descents(self, final_descent: bool = False, *, from_zero: bool = False) -> Item:
        return _in_sage_classes(_word(self).descents(final_descent, from_zero=from_zero))


def _like_ours(method: Callable[..., object]) -> Callable[..., Item]:
    def delegate(pi: Item, /, *given: Item) -> Item:
        if len(given) > 1 or (len(given) and not (is_integer(given[0]) or is_a(given[0], list, SagePermutation))):
            refuse("a method of Sage's Permutation with these arguments")
        arguments = (list(given[0]),) if len(given) and is_a(given[0], SagePermutation) else given
        return _in_sage_classes(method(*concatenated((_word(pi),), arguments)))

    return delegate


METHODS = """avoids complement cycle_tuples cycle_type fixed_points foata_bijection foata_bijection_inverse
fundamental_transformation fundamental_transformation_inverse has_pattern idescents imajor_index inverse inversions
is_even left_action_product length longest_increasing_subsequence_length major_index number_of_descents
number_of_fixed_points number_of_idescents number_of_inversions number_of_peaks number_of_recoils number_of_saliances
order pattern_positions peaks rank recoils reverse right_action_product runs saliances sign signature size to_cycles
to_lehmer_cocode to_lehmer_code weak_excedences""".split()  # noqa: SIM905
"""Those that the tests compare with Sage's own."""
for _name in METHODS:
    setattr(SagePermutation, _name, _like_ours(getattr(Permutation, _name)))
setattr(SagePermutation, "__invert__", _like_ours(Permutation.inverse))  # noqa: B010


def permutation(given: Item, /) -> Item:
    if not (is_a(given, list, range, SagePermutation) or is_an_iterator(given)):  # a tuple would be a cycle
        refuse("Sage's Permutation of a {}", given)
    words.new_word(Permutation, entries := list(given))
    return build(SagePermutation, entries)


def converted(word: Word) -> Item:
    """`word._sage_()`."""
    return build(SagePermutation if is_a(word, Permutation) else IntegerVector, word)


class Subset(SageSet):
    """Its one field is a tuple. It gives its members in the order of Python's set of them."""

    def __len__(self) -> int:
        return len(layout(self)[0])

    def __iter__(self) -> Iterator[Item]:
        return iter(set(layout(self)[0]))

    def __contains__(self, item: Item) -> bool:
        return item in layout(self)[0]

    def cardinality(self) -> int:
        return to_sage(len(self))


class Subsets:
    """The items, and the range of the sizes."""

    def __iter__(self) -> Iterator[Item]:
        items, sizes = layout(self)
        return (build(Subset, chosen) for k in sizes for chosen in combinations(items, k))


def subsets(given: Item, k: Item = None, /) -> Item:
    if not (is_integer(given) or is_a(given, list, range) or (is_a(given, tuple) and not is_fixed(given))):
        refuse("Sage's Subsets of a {}", given)
    if (is_integer(given) and given < 0) or (k is not None and k < 0):
        fail()
    items = [to_sage(x) for x in range(1, given + 1)] if is_integer(given) else list(dict.fromkeys(given))
    return build(Subsets, items, range(len(items) + 1) if k is None else range(k, k + 1))

"""The one table of what compiles: each function, class and method, with what stands in for it in stage 2.

A stand-in is a primitive, or a function of `library/`. A function that is not here compiles only if it is written in
Python, and all that it calls compiles in turn. The syntax that compiles is what `decoding.py` reads.
"""

from __future__ import annotations

import bisect
import copy
import functools
import heapq
import itertools
import math
import operator
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
from sortedcontainers import SortedList

from permstat.algebra import entry, maps, statistics, values
from permstat.algebra.functions import PositionStatistic
from permstat.algebra.occurrences import Occurrences
from permstat.compiler.decoding import BINARY
from permstat.compiler.library import (
    builtin,
    catalog_calls,
    containers,
    dicts,
    iterators,
    lists,
    pattern_search,
    sage,
    sage_objects,
    scratch,
    sets,
    words,
)
from permstat.compiler.primitives import constructors, indexing, iteration, numbers, objects
from permstat.compiler.primitives.context import Context, Primitive
from permstat.compiler.steps import Syntax
from permstat.compiler.value_types import Value
from permstat.families import InversionSequences, Permutation, SignedPermutation, SubexcedantSequence, Word, Words
from permstat.families.foreign import from_zero
from permstat.families.word import size_of_word, trusted
from permstat.language import parse, pattern_statistics
from permstat.language.registry import Registry
from permstat.reading.integers import integer

Table = Mapping[object, Callable[..., object]]
_ORDERS = ("lt", "le", "gt", "ge")


def _methods(*classes: type, **stand_ins: Callable[..., object]) -> Table:
    """Methods by name; a name that ends in _ stands for a special one."""
    names = {name: f"__{name}_" if name.endswith("_") else name for name in stand_ins}
    return {getattr(cls, names[name]): stand_in for cls in classes for name, stand_in in stand_ins.items()}


def tabulating(function: Callable[..., object], *, is_float: bool = False, may_change: bool = False) -> Primitive[int]:
    """What stands in for a pure function of small integers."""

    def emit(c: Context, *arguments: Value) -> Value:
        return numbers.tabulated(c, function, list(arguments), is_float=is_float, may_change=may_change)

    return Primitive(emit)


_SYNTAX: Table = {
    Syntax.TUPLE: constructors.tuple_of,
    Syntax.LIST: constructors.list_of,
    Syntax.SET: sets.display,
    Syntax.DICT: dicts.display,
    Syntax.UNPACK: indexing.unpacked,
    Syntax.UNPACK_STARRED: lists.unpack,
    Syntax.STARRED_CALL: objects.starred_call,
    Syntax.SPREAD: builtin.spread,
    Syntax.FUNCTION: objects.function_of,
    Syntax.DEFAULTS: objects.with_attribute,
    Syntax.IMPORT: objects.imported,
    Syntax.SLICING: lists.slicing,
    Syntax.POWER: builtin.power,
    Syntax.QUOTIENT: sage.quotient,
    Syntax.TRUTH: builtin.truth,
    Syntax.NEGATION: builtin.negation,
}

_OPERATORS: Table = {
    **{getattr(operator, f"__{name}__"): objects.binary(name) for name in BINARY},
    **{getattr(operator, f"__i{name}__"): objects.binary(name, in_place=True) for name in BINARY},
    **{getattr(operator, name): objects.comparison(name) for name in (*_ORDERS, "eq", "ne")},
    **{getattr(operator, name): objects.dispatched(name) for name in ("getitem", "setitem", "delitem")},
    operator.neg: objects.dispatched("neg", numbers.negative),
    operator.pos: partial(operator.add, 0),
    operator.invert: objects.dispatched("invert", numbers.inverted),
    operator.not_: objects.negation,
    operator.is_: objects.identical,
    operator.contains: builtin.contains,
    operator.index: numbers.index,
    operator.itemgetter: builtin.item_getter,
}

_BUILT_INS: Table = {
    abs: objects.dispatched("abs", numbers.absolute),
    all: builtin.every,
    any: builtin.some,
    bool: objects.to_bool,
    dict: dicts.new_dict,
    divmod: builtin.divided,
    enumerate: builtin.numbered,
    filter: builtin.filtered,
    float: numbers.to_float,
    frozenset: partial(sets.new_frozen, frozenset),
    int: numbers.to_int,
    isinstance: objects.is_instance,
    iter: objects.dispatched("iter"),
    len: objects.dispatched("len"),
    list: lists.new_list,
    map: builtin.mapped,
    max: builtin.greatest,
    min: builtin.least,
    next: builtin.following,
    pow: builtin.to_the_power,
    range: constructors.range_of,
    reversed: builtin.backwards,
    round: builtin.rounded,
    set: sets.new_set,
    slice: constructors.slice_of,
    sorted: builtin.in_order,
    sum: builtin.total,
    super: objects.super_of,
    tuple: lists.new_tuple,
    zip: builtin.zipped,
}

_MODULES: Table = {
    **{function: tabulating(function) for function in (math.comb, math.factorial, math.isqrt, math.perm)},
    **{function: tabulating(function, is_float=True) for function in (math.log, math.log2, math.sqrt)},
    math.ceil: builtin.ceiling,
    math.floor: builtin.floor,
    math.gcd: builtin.gcd,
    math.lcm: builtin.lcm,
    math.prod: builtin.product,
    itertools.accumulate: iterators.accumulate,
    itertools.chain: iterators.chain,
    vars(itertools.chain)["from_iterable"]: iterators.chain_from,
    itertools.combinations: partial(iterators.combinations, 1),
    itertools.combinations_with_replacement: partial(iterators.combinations, 0),
    itertools.compress: iterators.compress,
    itertools.count: iterators.count,
    itertools.dropwhile: iterators.dropwhile,
    itertools.groupby: iterators.groupby,
    itertools.islice: iterators.islice,
    itertools.pairwise: iterators.pairwise,
    itertools.permutations: iterators.permutations,
    itertools.product: iterators.product,
    itertools.repeat: iterators.repeat,
    itertools.starmap: iterators.starmap,
    itertools.takewhile: iterators.takewhile,
    itertools.zip_longest: iterators.zip_longest,
    functools.cache: builtin.cache,
    functools.lru_cache: builtin.lru_cache,
    functools.partial: objects.partially,
    functools.reduce: builtin.reduce,
    heapq.heappop: containers.heap_pop,
    heapq.heappush: containers.heap_push,
    bisect.bisect_left: partial(containers.bisect, False),
    bisect.bisect_right: partial(containers.bisect, True),
    bisect.insort_left: partial(containers.insort, False),
    bisect.insort_right: partial(containers.insort, True),
    copy.copy: builtin.copied,
    copy.deepcopy: builtin.deeply_copied,
    np.zeros: partial(scratch.filled, 0),
    np.ones: partial(scratch.filled, 1),
    Counter: dicts.new_counter,
    defaultdict: dicts.new_defaultdict,
    deque: containers.new_deque,
    SortedList: containers.new_sorted_list,
}

_changing, _reading = (partial(partial, how) for how in (containers.changing_deque, containers.on_its_list))
_operator, _in_place = (partial(partial, how) for how in (sets.as_operator, sets.in_place))

_METHODS: Table = {
    **_methods(int, bit_count=numbers.bit_count, bit_length=numbers.bit_length),
    **_methods(list, tuple, len_=indexing.length, getitem_=indexing.get_item, iter_=iteration.sequence_iterator),
    **_methods(list, tuple, add_=lists.joined, mul_=lists.repeated, rmul_=lists.repeated),
    **_methods(list, tuple, index=lists.find, count=lists.count),
    **_methods(list, tuple, Word, eq_=lists.equal, ne_=lists.unequal),
    **_methods(list, tuple, **{f"{name}_": partial(lists.ordered, getattr(operator, name)) for name in _ORDERS}),
    **_methods(tuple, contains_=lists.tuple_contains),
    **_methods(list, contains_=lists.contains, setitem_=indexing.set_item, delitem_=lists.delete),
    **_methods(list, append=indexing.append, extend=lists.extend, iadd_=lists.extended, insert=lists.insert),
    **_methods(list, pop=lists.pop, remove=lists.remove, clear=lists.clear, copy=lists.new_list),
    **_methods(list, reverse=lists.reverse, sort=lists.sort, imul_=lists.repeat),
    **_methods(range, iter_=iteration.range_iterator, len_=lists.range_length, getitem_=lists.range_item),
    **_methods(range, contains_=lists.range_contains, reversed_=lists.range_backwards),
    **_methods(set, frozenset, len_=sets.size, iter_=sets.iterate, contains_=sets.contains, copy=sets.copy),
    **_methods(set, frozenset, union=sets.union, intersection=sets.intersection, difference=sets.difference),
    **_methods(set, frozenset, symmetric_difference=sets.symmetric_difference, isdisjoint=sets.is_disjoint),
    **_methods(set, frozenset, issubset=sets.is_subset, issuperset=sets.is_superset),
    **_methods(set, frozenset, or_=_operator(sets.union), and_=_operator(sets.intersection)),
    **_methods(set, frozenset, sub_=_operator(sets.difference), xor_=_operator(sets.symmetric_difference)),
    **_methods(set, frozenset, le_=_operator(sets.is_subset), lt_=_operator(sets.is_proper_subset)),
    **_methods(set, frozenset, ge_=_operator(sets.is_superset), gt_=_operator(sets.is_proper_superset)),
    **_methods(set, frozenset, eq_=sets.equal, ne_=lists.unequal),
    **_methods(set, add=sets.add, discard=sets.discard, remove=sets.remove, pop=sets.pop, clear=sets.clear),
    **_methods(set, update=sets.update, ior_=_in_place(sets.update)),
    **_methods(set, intersection_update=sets.intersection_update, iand_=_in_place(sets.intersection_update)),
    **_methods(set, difference_update=sets.difference_update, isub_=_in_place(sets.difference_update)),
    **_methods(set, ixor_=_in_place(sets.symmetric_difference_update)),
    **_methods(dict, len_=dicts.size, iter_=dicts.iterate, contains_=dicts.contains, get=dicts.get),
    **_methods(dict, getitem_=dicts.get_item, setitem_=dicts.set_item, delitem_=dicts.delete, pop=dicts.pop),
    **_methods(dict, setdefault=dicts.set_default, popitem=dicts.pop_item, update=dicts.update, clear=dicts.clear),
    **_methods(dict, keys=dicts.keys, values=dicts.values, items=dicts.items, eq_=dicts.equal, ne_=lists.unequal),
    **_methods(dict, defaultdict, Counter, copy=dicts.copy),
    vars(dict)["fromkeys"]: dicts.from_keys,
    **_methods(dicts.KEYS, dicts.VALUES, dicts.ITEMS, iter_=dicts.iterate_view, len_=dicts.view_size),
    **_methods(dicts.KEYS, contains_=dicts.view_contains),
    **_methods(Counter, update=dicts.count, most_common=dicts.most_common),
    **_methods(deque, append=_changing(list.append), appendleft=_changing(containers.append_left)),
    **_methods(deque, pop=_changing(containers.pop_right), popleft=_changing(containers.pop_left)),
    **_methods(deque, extend=_changing(containers.extend_right), getitem_=_reading(containers.item_of)),
    **_methods(deque, iter_=containers.iterate_deque),
    **_methods(deque, SortedList, len_=_reading(len), contains_=_reading(lists.contains)),
    **_methods(SortedList, getitem_=_reading(operator.getitem), delitem_=_reading(operator.delitem)),
    **_methods(SortedList, add=_reading(containers.add_sorted), pop=_reading(lists.pop), remove=_reading(lists.remove)),
    **_methods(SortedList, bisect_left=partial(containers.bisect_sorted, False)),
    **_methods(SortedList, bisect_right=partial(containers.bisect_sorted, True)),
}

_AT_COMPILE_TIME = (
    Registry.__getitem__,
    maps.Map.__invert__,
    maps.hook,
    parse.parse,
    vars(InversionSequences)["bounds"].fget,
    Words.word_length,
    *pattern_statistics.COUNTING.values(),
)

_PERMSTAT: Table = {
    **{cls: partial(words.new_word, cls) for cls in (Permutation, SubexcedantSequence, SignedPermutation)},
    **{function: partial(objects.at_compile_time, function) for function in _AT_COMPILE_TIME},
    **_methods(Word, call_=indexing.at_position, append=words.changed, rank=words.rank, parent=words.parent),
    size_of_word: words.size_of_word,
    **_methods(Permutation, pattern_positions=pattern_search.pattern_positions),
    **_methods(Permutation, mul_=words.times, has_pattern=pattern_search.has_pattern, avoids=pattern_search.avoids),
    values.IntSet: partial(sets.new_frozen, values.IntSet),
    trusted: words.trusted,
    integer: words.integer,
    statistics.Statistic.__call__: catalog_calls.value_on,
    maps.Map.__call__: catalog_calls.image_on,
    entry.in_domain: catalog_calls.in_domain,
    entry.call: catalog_calls.call,
    values.as_value: catalog_calls.as_value,
    statistics.checked: catalog_calls.checked,
    statistics.Operation.at: catalog_calls.operation,
    statistics.Binary.rule: catalog_calls.binary,
    Occurrences.rule: pattern_search.occurrences,
    PositionStatistic.evaluate: catalog_calls.positions,
    maps.landed: catalog_calls.landed,
    maps.Composition.at: catalog_calls.composed,
    maps.Inverse.at: catalog_calls.inverted,
    maps.Map.invert: catalog_calls.by_table,
    **dict.fromkeys([Permutation._sage_, SubexcedantSequence._sage_], sage_objects.converted),
    from_zero: words.from_zero,
}

SUPPORTED: Table = {**_SYNTAX, **_OPERATORS, **_BUILT_INS, **_MODULES, **_METHODS, **_PERMSTAT}

BY_NAME: Mapping[str, Callable[..., object] | None] = {
    "sage.rings.integer.Integer": numbers.to_sage,
    "sage.misc.functional.symbolic_sum": builtin.total,
    "sage.misc.misc_c.prod": sage.product,
    "sage.arith.srange.ellipsis_iter": sage.closed_iterator,
    "sage.arith.srange.ellipsis_range": sage.closed_range,
    "sage.arith.srange.srange": sage.open_range,
    "sage.functions.other.Function_ceil": sage.ceiling,
    "sage.functions.other.Function_floor": sage.floor,
    **dict.fromkeys(f"sage.functions.other.Function_{name}" for name in ("binomial", "factorial")),
    **dict.fromkeys(f"sage.arith.misc.{name}" for name in ("binomial", "factorial", "is_prime", "is_square")),
    "sage.arith.misc.gcd": partial(sage.folded, math.gcd),
    "sage.arith.functions.lcm": partial(sage.folded, math.lcm),
    "sage.combinat.permutation.Permutation": sage_objects.permutation,
    "sage.combinat.partition.Partition": sage_objects.partition,
    "sage.combinat.subset.Subsets": sage_objects.subsets,
    "sympy.ntheory.primetest.isprime": None,
}
"""By name, so that nothing is imported. None stands for a pure function of integers, which is tabulated."""


def full_name(function: Callable[..., object]) -> str:
    """Its key in `BY_NAME`. An object that has no name goes by that of its class."""
    named_after = function if hasattr(function, "__name__") else type(function)
    return f"{getattr(named_after, '__module__', '')}.{named_after.__name__}"

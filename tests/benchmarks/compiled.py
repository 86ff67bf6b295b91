"""The compiler's contestants, each of which prints JSON.

`python -m tests.benchmarks.compiled NAME N` times one function of the corpus; `catalogue N` the built-in fast forms.
"""

import json
import math
import sys
import time
from collections import Counter

import permstat as ps
from tests import corpus


def seconds(call, repeats=1):
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        call()
        times.append(time.perf_counter() - began)
    return min(times)


def own_loop(function, family):
    """The tally that a user would write, and the words for it."""
    shape = (lambda word: word) if function in corpus.ON_ELEMENTS else tuple
    count = family.cardinality()
    starts = range(0, count, max(count // 40, 250))
    words = [shape(word) for start in starts for word in family[start : start + 250]]
    if function in corpus.CODES:
        return lambda: Counter(sum(function(p)) for p in words), len(words)
    if isinstance(function(words[0]), set | list):
        return lambda: Counter(frozenset(function(p)) for p in words), len(words)
    return lambda: Counter(function(p) for p in words), len(words)


def compiling(function, family, role):
    """The making of machine code alone, with any second attempt that its first words call for."""
    from permstat.compiler.kernel import Kernel
    from permstat.families.rows import to_rows

    rows = to_rows([family.random_element(k) for k in range(50)], family.n)
    return seconds(
        lambda: Kernel(function, role, family.Element, range(family.n, family.n + 1), (0, family.n)).run(rows)
    )


def one_function(name, n):
    """Python's loop would take up to minutes, so it is timed on 40 evenly spaced runs of 250 words."""
    function = corpus.ALL[name]
    family = ps.SubexcedantSequences if function in corpus.ON_SEQUENCES else ps.Permutations
    statistic = (
        ps.stats.total @ function if function in corpus.CODES else ps.statistic(family, register=False)(function)
    )
    began = time.perf_counter()
    method = ps.distribution(statistic, family(n)).method
    found = {"first": time.perf_counter() - began, "is_compiled": method == "compiled"}
    found["later"] = (
        seconds(lambda: ps.distribution(statistic, family(n)), 3) if found["is_compiled"] else found["first"]
    )
    for key, size in (("loop", n), ("smaller_loop", n - 1)):
        loop, count = own_loop(function, family(size))
        found[key] = seconds(loop, 3) / count * math.factorial(size)
    if own_loop(function, family(6))[0]() != ps.distribution(statistic, family(6), method=method):
        raise SystemExit(f"{name} and its loop give different answers")
    role = "image" if function in corpus.CODES else "set" if statistic.set_valued else "integer"
    return found | {"compiling": compiling(function, family(n), role)}


def catalogue(n):
    """For each fast form: its seconds a word on one block, and those of its definition, compiled and in Python."""
    from permstat.algebra.maps import hook, steps_of
    from permstat.compiler.kernel import Kernel
    from permstat.evaluation.batch import Batch
    from permstat.evaluation.columns import fast_forms
    from permstat.evaluation.listings import listing_of

    def times(leaf):
        family = (ps.SubexcedantSequences if leaf.families[0].key == "sub" else ps.Permutations)(n)
        batch = Batch(listing_of(family).block(listing_of(family).block_count() * 3 // 7), family)
        role = "image" if isinstance(leaf, ps.Map) else "set" if leaf.set_valued else "integer"
        function = hook(leaf) if role == "image" else leaf.evaluate
        kernel, words = Kernel(function, role, family.Element, range(n, n + 1), (0, n)), list(batch.words())[::200]
        plain = seconds(lambda: list(map(function, words)), 2) / len(words)
        rows = batch.rows[:, : int(0.5 / plain)]
        compiled = seconds(lambda: kernel.run(rows), 5) / rows.shape[1]
        return seconds(lambda: fast_forms.compute(leaf, batch), 5) / batch.size, compiled, plain

    maps = [each for mapping in [*ps.codes.values(), *ps.maps.values()] for each in (mapping, ~mapping)]
    leaves = [*ps.stats.values(), *(each for each in maps if not steps_of(each))]
    return {leaf.name: times(leaf) for leaf in leaves if fast_forms.takes(leaf)}


if __name__ == "__main__":
    name, n = sys.argv[1], int(sys.argv[2])
    print(json.dumps(catalogue(n) if name == "catalogue" else one_function(name, n)))

"""`python -m tests.benchmarks.deriving KIND NAME N` asks one question that derives automata, and prints what it took.

The functions here and in the corpus are plain definitions, with no stepper.
"""

import json
import math
import resource
import signal
import sys
import time
import warnings
from itertools import combinations

import permstat as ps
from permstat.families import steppers
from permstat.families.parent import base_of
from tests import corpus
from tests.benchmarks.workloads import FIVE, PARTNERS

ONE_1324 = {17: 208_281_537_572}
"""Johansson and Nakamura, "Using functional equations to enumerate 1324-avoiding permutations", 2014."""


def left_to_right_maxima(p):
    count = best = 0
    for x in p:
        if x > best:
            count, best = count + 1, x
    return count


def descents_at_distance_3(p):
    return sum(p[i] > p[i + 3] for i in range(len(p) - 3))


def den(p):
    high = [x for i, x in enumerate(p, 1) if x > i]
    low = [x for i, x in enumerate(p, 1) if x <= i]
    inversions = sum(x > y for part in (high, low) for x, y in combinations(part, 2))
    return inversions + sum(i for i, x in enumerate(p, 1) if x > i)


def depth(p):
    return sum(max(x - i, 0) for i, x in enumerate(p, 1))


def big_descents(p):
    return sum(p[i] > p[i + 1] + 1 for i in range(len(p) - 1))


def lis(p):
    best = []
    for i in range(len(p)):
        best.append(1 + max((best[j] for j in range(i) if p[j] < p[i]), default=0))
    return max(best)


def ides(p):
    return sum(p[i] + 1 in p[:i] for i in range(len(p)))


def is_whole(statistic, family, **options):
    return ps.distribution(statistic, family, **options).total() == math.factorial(family.n)


def plain(name, n):
    return is_whole(globals().get(name) or corpus.ALL[name], ps.Permutations(n))


def claim(name, n):
    return {
        "denert": lambda: ps.equidistributed("des, maj", "perm", ["exc", den], "perm", up_to=n),
        "lehmer": lambda: ps.transports(corpus.larger_on_the_left, "Des", "Asc", up_to=n),
        "mcmahon": lambda: ps.transports("mcmahon", "maj", "total", up_to=n),
        "theorem": lambda: ps.transports("b", FIVE, PARTNERS, on=ps.Permutations(n)),
        "compare": lambda: ps.compare(corpus.larger_on_the_left, "mcmahon", up_to=n).disguise == "lehmer",
        "once": lambda: ps.Permutations(n).where("pattern(1324) == 1").cardinality() == ONE_1324[n],
        "never": lambda: ps.Permutations(n).where("pattern(1324) == 0").cardinality(),
        "avoiding": lambda: ps.Permutations(n, avoiding="1324").cardinality(),
    }[name]()


def family_for(statistic, n):
    return (ps.SubexcedantSequences if ps.SubexcedantSequences() in statistic.families else ps.Permutations)(n)


def built_in(name, n):
    return is_whole(ps.stats[name], family_for(ps.stats[name], n))


def of_the_corpus(name, n):
    """A code is derived to check that the sum of its entries is itself."""
    if (function := corpus.ALL[name]) in corpus.CODES:
        return ps.transports(function, lambda p: sum(function(p)), "total", on=ps.Permutations(n))
    family = ps.SubexcedantSequences if function in corpus.ON_SEQUENCES else ps.Permutations
    return is_whole(ps.statistic(on=family, register=False)(function), family(n))


def swept(name, n):
    return is_whole(corpus.ALL[name], ps.Permutations(n), method="compiled")


def written(text, n, *, is_stripped=False):
    """`text` is a statistic on a family, or a family. A set is counted by its size."""
    key, _, name = text.partition(":")
    family = ps.families.parse(key).of_size(n)
    subjects = [ps.stats[name], ps.stats[name.lower()]] if name else vars(type(base_of(family))).values()
    for subject in subjects if is_stripped else ():
        if steppers.attached(subject):
            del vars(subject)["_steppers"]
    return ps.distribution(name.lower(), family).total() if name else family.cardinality()


def stripped(text, n):
    return written(text, n, is_stripped=True)


def measure(kind, name, n, patience):
    def give_up(*_):
        raise KeyboardInterrupt

    warnings.simplefilter("ignore")
    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(patience)
    began = time.perf_counter()
    try:
        answer = bool(globals()[kind](name, n))
    except ps.LimitError as error:
        answer = "refused" if "that permstat can derive" in str(error) or "is a tuple" in str(error) else "too large"
    except KeyboardInterrupt:
        answer = "too large"
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    return {"seconds": time.perf_counter() - began, "answer": answer, "peak": peak}


if __name__ == "__main__":
    print(json.dumps(measure(*sys.argv[1:3], *map(int, sys.argv[3:]))))

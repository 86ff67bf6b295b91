"""The benchmark's contestants. Each sets itself up for a size, and returns the call that is timed.

`python -m tests.benchmarks.workloads NAME N REPEATS` runs one, and prints its best time, answer and peak memory.
"""

import itertools
import json
import math
import os
import random
import resource
import signal
import sys
import time
from collections import Counter

from tests import oracle

FIVE, PARTNERS = "Des, Ides, Lrmax, Lrmin, Rlmax", "Asc, Row, Posz, Max, Rlmin"
SWEPT = {"method": "compiled"}
"""For the contestants that time a sweep, where the transfer-matrix method would take its place."""
A061552 = {
    12: 25431452,
    20: 198244731603623,
    21: 1535346218316422,
    22: 12015325816028313,
    23: 94944352095728825,
    24: 757046484552152932,
    25: 6087537591051072864,
    26: 49339914891701589053,
}
"""The size of Av(1324), from the OEIS."""


def permutations(n):
    return itertools.permutations(range(1, n + 1))


def pairs(n):
    import permstat as ps

    return lambda: ps.distribution("des, ides", ps.Permutations(n), **SWEPT)


def pairs_of_sequences(n):
    import permstat as ps

    return lambda: ps.distribution("asc, row", ps.SubexcedantSequences(n), **SWEPT)


def pairs_sage(n):
    from passagemath_combinat import Permutations

    return lambda: Counter((int(p.number_of_descents()), int(p.number_of_idescents())) for p in Permutations(n))


def pairs_permuta(n):
    from permuta import Perm

    return lambda: Counter((p.count_descents(), p.inverse().count_descents()) for p in Perm.of_length(n))


def pairs_python(n):
    def both(p):
        where = [0] * n
        for i, x in enumerate(p):
            where[x - 1] = i
        return sum(p[i] > p[i + 1] for i in range(n - 1)), sum(where[i] > where[i + 1] for i in range(n - 1))

    return lambda: Counter(map(both, permutations(n)))


def theorem(n, jobs=None):
    import permstat as ps

    return lambda: bool(ps.transports("b", FIVE, PARTNERS, on=ps.Permutations(n), jobs=jobs, **SWEPT))


def theorem_on_two_cores(n):
    return theorem(n, jobs=2)


def theorem_backwards(n):
    import permstat as ps

    return lambda: bool(ps.transports("~b", PARTNERS, FIVE, on=ps.SubexcedantSequences(n), **SWEPT))


def theorem_python(n):
    return lambda: all(oracle.five(p) == oracle.partners(oracle.b(p)) for p in permutations(n))


def five_tuple(n):
    import permstat as ps

    return lambda: bool(ps.equidistributed(FIVE, "perm", PARTNERS, "sub", up_to=n))


def corollary(n):
    import permstat as ps

    return lambda: bool(ps.equidistributed("des, ides", "perm", "asc, row", "sub", up_to=n, **SWEPT))


def peaks_built_in(n):
    import permstat as ps

    return lambda: ps.distribution("peak", ps.Permutations(n))


def peaks_of_a_user(n):
    import permstat as ps

    @ps.position_statistic(on=ps.Permutations)
    def Summit(w, i):
        return 1 < i < len(w) and (w(i - 1) < w(i)) & (w(i) > w(i + 1))

    return lambda: ps.distribution("summit", ps.Permutations(n))


def big(p):
    return len({i for i in range(1, len(p)) if p[i - 1] > p[i] + 1})


def big_by_positions(pi):
    return len({i for i in range(1, len(pi)) if pi(i) > pi(i + 1) + 1})


def plain(n):
    import permstat as ps

    return lambda: ps.distribution(big, ps.Permutations(n), method="python")


def plain_loop_over_tuples(n):
    return lambda: Counter(big(p) for p in permutations(n))


def plain_by_positions(n):
    import permstat as ps

    return lambda: ps.distribution(big_by_positions, ps.Permutations(n), method="python")


def plain_loop_over_elements(n):
    import permstat as ps

    return lambda: Counter(big_by_positions(pi) for pi in ps.Permutations(n))


def plain_by_default(n):
    import permstat as ps

    return lambda: ps.distribution(lambda p: big(p), ps.Permutations(n))


def plain_never_compiled(n):
    import permstat as ps

    return lambda: ps.distribution(lambda p: big(p), ps.Permutations(n), method="python")


def of_the_corpus(name, n):
    import permstat as ps
    from tests import corpus

    return lambda: ps.distribution(corpus.ALL[name], ps.Permutations(n))


def comparing(name, n):
    import permstat as ps
    from tests import corpus

    code = corpus.ALL[name]
    return lambda: bool(ps.compare(lambda p: code(p), up_to=n).bijective)  # a new lambda compiles anew


def plain_lehmer(p):
    return [sum(y > x for y in p[:i]) for i, x in enumerate(p)]


def plain_shifted(p):
    return [(sum(y > x for y in p[:i]) + i // 2) % (i + 1) for i, x in enumerate(p)]


SEARCHES = {
    "`compare`, a known code": lambda ps: ps.compare(plain_lehmer),
    "`compare`, a new code": lambda ps: ps.compare(plain_shifted),
    "`identify`, an integer": lambda ps: ps.identify(lambda p: len(oracle.Asc(p)) + 1),
    "`identify`, a set": lambda ps: ps.identify(lambda p: oracle.Des(oracle.inverse(p))),
    "`identify`, in vain": lambda ps: ps.identify(lambda p: sum(i * x % 3 for i, x in enumerate(p))),
    "`explain`": lambda ps: ps.explain("exc", "sub: row"),
    "`explain`, in vain": lambda ps: ps.explain("des, aid", "exc, maj"),
    "`explain`, on classes": lambda ps: ps.explain("perm(231): des", "perm(132): des"),
    "the graph": lambda ps: ps.transport_graph(),
}


def searching(index, release, n):
    """A search at its default size. The release is "now", "before", or "plain" for no fast forms of later maps."""
    if release == "before":
        sys.path.insert(0, os.environ["PERMSTAT_BEFORE"])
    import permstat as ps

    if release == "plain":
        from permstat.catalog.codes.transforms import Transform

        Transform.fast_apply = ps.maps.csz.fast_apply = ps.maps.history_flip.fast_apply = None
        ps.codes.v_code.fast_encode = ps.codes.rawlings.fast_encode = ps.codes.han_denert.fast_encode = None
    search = list(SEARCHES.values())[int(index)]
    return lambda: search(ps) is not None


def comparing_lehmer(n):
    import permstat as ps

    return lambda: bool(ps.compare("lehmer", up_to=n).bijective)


def encode(n):
    import permstat as ps

    pi = ps.Permutation(random.Random(0).sample(range(1, n + 1), n))
    return lambda: len(ps.codes.b.encode(pi)) == n


def decode(n):
    import permstat as ps

    generator = random.Random(0)
    s = ps.SubexcedantSequence([generator.randrange(i) for i in range(1, n + 1)])
    return lambda: len(ps.codes.b.decode(s)) == n


def avoiders_permuta(n):
    from permuta import Av

    return lambda: Av.from_string("1324").count(n)


def descents(text, n):
    import permstat as ps
    from permstat.families.listing_choice import chosen_listing

    return lambda: chosen_listing.cache_clear() or ps.distribution("des", ps.families.parse(text).of_size(n), **SWEPT)


def involutions_sage(n):
    """Sage has no parent for them. This is the quicker way: filtering its permutations takes far longer."""
    from passagemath_combinat import RSK_inverse, StandardTableaux

    words = (RSK_inverse(t, t, output="permutation") for t in StandardTableaux(n))
    return lambda: Counter(int(p.number_of_descents()) for p in words)


def baxter_sage(n):
    from passagemath_combinat import BaxterPermutations

    return lambda: Counter(int(p.number_of_descents()) for p in BaxterPermutations(n))


def restricted_afterwards(statistics, condition, n):
    import permstat as ps

    return lambda: ps.distribution(statistics, ps.Permutations(n), **SWEPT).where(condition).marginal("des")


def members(text, n):
    import permstat as ps
    from permstat.families.listing_choice import chosen_listing

    return lambda: chosen_listing.cache_clear() or ps.families.parse(text).of_size(n).cardinality()


def vincular_permuta(n):
    from permuta import Av, Perm, VincularPatt

    return lambda: Av([VincularPatt(Perm((1, 3, 0, 2)), [2])]).count(n)


def mesh_permuta(n):
    from permuta import Av, MeshPatt, Perm

    return lambda: Av([MeshPatt(Perm((0, 2, 1)), [(0, 2), (1, 1)])]).count(n)


def bijections(n):
    import permstat as ps

    return lambda: ps.count_codes(FIVE, PARTNERS, n) > 0


def bijections_sage(n):
    import passagemath_combinat  # noqa: F401
    import passagemath_polyhedra  # noqa: F401
    from sage.combinat.bijectionist import Bijectionist

    def one():
        problem = Bijectionist(list(permutations(n)), oracle.sequences(n))
        problem.set_statistics((oracle.five, oracle.partners))
        found = next(problem.solutions_iterator())
        return all(oracle.five(p) == oracle.partners(s) for p, s in found.items())

    return one


def far(name, n):
    import permstat as ps

    def alike(left, family, right):
        return bool(ps.equidistributed(left, family, right, "sub", up_to=n))

    def whole(statistics):
        return ps.distribution(statistics, ps.Permutations(n)).total() == math.factorial(n)

    question = {
        "pairs": lambda: whole("des, ides"),
        "triples": lambda: whole("des, maj, inv"),
        "five": lambda: alike(FIVE.lower(), "perm", PARTNERS.lower()),
        "quintuple": lambda: alike("asc, rep, posz, max, rlmin", "sub", "asc, rep, posz, rlmin, max"),
        "1324": lambda: ps.counts(ps.Permutations(n, avoiding="1324"))[n] == A061552.get(n),
        "3012": lambda: ps.counts("sub(3012)", "sub(3201)", up_to=n).first_difference is None,
    }[name]

    def call():
        try:
            return question()
        except ps.LimitError:
            return "memory"

    return call


CHOICES = [  # a side, or a family to count; n; and whether it is that size alone
    ("perm: des", 10, True),
    ("perm: des, ides", 11, False),
    ("perm: inv, fix, exc", 11, True),
    ("perm: Des, Ides", 11, True),
    ("perm: Des, Ides, Lrmax, Lrmin, Rlmax", 11, True),
    ("perm: Des, Ides, Lrmax, Lrmin, Rlmax, Exc, inv, Peak", 10, True),
    ("perm: pattern(1324)", 10, True),
    ("perm: mak, mad", 10, False),
    ("sub: Asc, Row, Posz, Max, Rlmin", 10, False),
    ("perm(1234, 1342, 4132)", 18, True),
    ("perm(1234, 1342, 4132)", 14, False),
    ("perm(1324)", 13, True),
    ("perm(13524)", 12, True),
    ("perm(135246, 246135)", 11, True),
    ("perm(321, 1324)", 18, False),
    ("perm(231): des, maj", 15, True),
    ("perm(123, 2143): Des, Ides", 16, True),
    ("baxter", 13, False),
    ("sub(201, 210): asc, rep", 12, True),
    ("ascent(021): asc", 15, False),
    ("derangements(231): exc", 14, True),
    ("alternating: inv", 12, True),
    ("perm where inv == maj: des", 11, True),
]


def choosing(k, method, patience, n):
    """Its answer is None if it takes more than so many seconds, or is refused."""
    import permstat as ps

    text, _, is_alone = CHOICES[int(k)]
    name, _, statistics = text.partition(": ")
    family, options = ps.families.parse(name), {"method": method, "progress": False}

    def call():
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.alarm(int(patience))
        try:
            if not statistics:
                return ps.counts(family.of_size(n if is_alone else None), up_to=n, **options)[n]
            sizes = [n] if is_alone else range(1, n + 1)
            return [len(ps.distribution(statistics, family.of_size(size), **options)) for size in sizes][-1]
        except (KeyboardInterrupt, ps.LimitError):
            return None
        finally:
            signal.alarm(0)

    return call


def import_permstat(n):
    return lambda: bool(__import__("permstat"))


def import_numpy(n):
    return lambda: bool(__import__("numpy"))


def every_size(n):
    import permstat as ps

    return lambda: ps.distributions("des, ides", "perm", up_to=n)[n]


def last_size(n):
    import permstat as ps

    return lambda: ps.distribution("des, ides", ps.Permutations(n))


def eulerian_egf(n):
    import permstat as ps

    terms = ps.distributions("des", "perm", up_to=n)
    return lambda: ps.satisfies(terms, egf="(t - 1)/(t - exp((t - 1)*x))").holds


def eulerian_egf_sympy(n):
    """Only the expansion is timed, and not the comparison of its coefficients with the terms."""
    import sympy

    x, t = sympy.symbols("x t")
    return lambda: sympy.series((t - 1) / (t - sympy.exp((t - 1) * x)), x, 0, n + 1).getn() == n + 1


def lengths(text, n):
    import permstat as ps

    family, statistics = text.split("/")
    return lambda: ps.distribution(statistics, ps.families[family].of_size(n), **SWEPT)


def lengths_sage(n):
    """Sage's generator that changes a sign acts on the last letter. Its statistics have the same joint distribution."""
    from passagemath_combinat import SignedPermutations

    return lambda: Counter((len(w.descents()), int(w.length())) for w in SignedPermutations(n))


def lucky(word):
    """The cars that park where they would like to."""
    taken, count = set(), 0
    for x in word:
        count += x not in taken
        while x in taken:
            x += 1
        taken.add(x)
    return count


def distinct(word):
    return len(set(word))


def own_kind(kind, statistic, n):
    import permstat as ps
    from tests import kinds

    return lambda: ps.distribution(globals()[statistic], getattr(kinds, kind)(n))


def own_loop(kind, statistic, n):
    """The same two functions, under a recursion on one list."""
    from tests import kinds

    offers, value, prefix, found = getattr(kinds, kind)(n).next_entries, globals()[statistic], [], Counter()

    def grow():
        for x in offers(prefix):
            prefix.append(x)
            if len(prefix) < n:
                grow()
            else:
                found[value(prefix)] += 1
            prefix.pop()
        return found

    return grow


OTHER_KINDS = [  # two sides, n, and the target as a share of the time of Theorem 2's sweep at n = 12
    ("signed: fdes, fmaj", "signed: ndes, nmaj", 12, 1),
    ("signed: des_B", "sub[2*i]: asc_s", 20, 1 / 5),
    ("cayley: content, inv", "cayley: content, maj", 10, 1),
]


def alike(k, n):
    import permstat as ps

    (one, left), (other, right) = (side.split(": ") for side in OTHER_KINDS[int(k)][:2])
    return lambda: bool(ps.equidistributed(left, one, right, other, up_to=n))


def measure(name, n, repeats):
    try:
        contestant, *arguments = name.split(":")
        call = globals()[contestant](*arguments, n)
    except ImportError as error:
        return {"absent": error.name}
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        answer = call()
        times.append(time.perf_counter() - began)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return {
        "seconds": min(times),
        "peak": peak,
        "answer": sorted(answer.items()) if hasattr(answer, "items") else answer,
    }


if __name__ == "__main__":
    print(json.dumps(measure(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))))

"""Plain definitions on tuples, written from the paper and the literature. They use nothing of permstat."""

import functools
import itertools

EXAMPLE = (6, 2, 5, 8, 7, 3, 1, 4)


def permutations(n):
    return list(itertools.permutations(range(1, n + 1)))


def sequences(n):
    return list(itertools.product(*(range(i) for i in range(1, n + 1))))


def positions(w, test):
    return frozenset(i + 1 for i in range(len(w)) if test(i))


def Des(w):
    return positions(w[1:], lambda i: w[i] > w[i + 1])


def Asc(w):
    return positions(w[1:], lambda i: w[i] < w[i + 1])


def Ides(p):
    return positions(p, lambda i: p[i] + 1 in p[:i])


def Lrmax(w):
    return positions(w, lambda i: all(x < w[i] for x in w[:i]))


def Lrmin(w):
    return positions(w, lambda i: all(x > w[i] for x in w[:i]))


def Rlmax(w):
    return positions(w, lambda i: all(x < w[i] for x in w[i + 1 :]))


def Rlmin(w):
    return positions(w, lambda i: all(x > w[i] for x in w[i + 1 :]))


def Row(s):
    return positions(s, lambda i: s[i] != 0 and s[i] not in s[i + 1 :])


def Posz(s):
    return positions(s, lambda i: s[i] == 0)


def Max(s):
    return positions(s, lambda i: s[i] == i)


def five(p):
    return Des(p), Ides(p), Lrmax(p), Lrmin(p), Rlmax(p)


def partners(s):
    return Asc(s), Row(s), Posz(s), Max(s), Rlmin(s)


def inverse(p):
    return tuple(p.index(x) + 1 for x in range(1, len(p) + 1))


def inv(w):
    return sum(x > y for x, y in itertools.combinations(w, 2))


def lehmer(p):
    return tuple(sum(x > p[i] for x in p[:i]) for i in range(len(p)))


def b(p):
    """Definitions 1 and 2, slice by slice."""
    intervals, labels, code = [(0, len(p))], [0], []
    for x in p:
        v = next(j for j, (low, high) in enumerate(intervals) if low <= x <= high)
        low, high = intervals[v]
        code.append(labels[v])
        labels = [*labels, labels[-1] + 1]
        if x == low:
            del labels[-2]
        if x == high:
            del labels[v]
        intervals[v : v + 1] = [(x + 1, high)] * (x < high) + [(low, x - 1)] * (x > low)
    return tuple(code)


def maj(w):
    return sum(Des(w))


def den(p):
    """Denert's own three kinds of pairs."""
    return sum(y < x <= j or x <= j < y or j < y < x for (_, x), (j, y) in itertools.combinations(enumerate(p, 1), 2))


def denert(p):
    return tuple(sum((i - y) % len(p) < (i - x) % len(p) for y in p[: i - 1]) for i, x in enumerate(p, 1))


def major(p):
    indices = [maj([x for x in p if x <= i]) for i in range(len(p) + 1)]
    return tuple(after - before for before, after in itertools.pairwise(indices))


def sorting(p):
    back, code = inverse(p), []
    for i, j in enumerate(back, 1):
        while j > i:
            j = back[j - 1]
        code.append(i - j)
    return tuple(code)


def foata(p):
    image = []
    for x in p:
        pieces = [[]]
        for y in image:
            pieces[-1].append(y)
            if (y > x) == (image[-1] > x):
                pieces.append([])
        image = [y for piece in pieces for y in piece[-1:] + piece[:-1]] + [x]
    return tuple(image)


def bounce(p):
    k = total = 0
    while k < len(p):
        k = max(i for i, x in enumerate(p, 1) if x <= k + 1)
        total += len(p) - k
    return total


def stack_pass(w):
    """West's recursion: s(L n R) = s(L) s(R) n."""
    if not w:
        return ()
    k = w.index(max(w))
    return (*stack_pass(w[:k]), *stack_pass(w[k + 1 :]), w[k])


def pop_stack_pass(w):
    ends = [0, *sorted(Asc(w)), len(w)]
    return tuple(x for start, stop in itertools.pairwise(ends) for x in reversed(w[start:stop]))


def passes(p, one_pass):
    count = 0
    while list(p) != sorted(p):
        p, count = one_pass(p), count + 1
    return count


def standard(w):
    return _standard(tuple(w))


@functools.cache
def _standard(w):
    return tuple(sorted(set(w)).index(x) for x in w)


def occurrences(w, pattern, adjacent=()):
    """`adjacent` holds the indices of the pattern's letters that must directly follow the one before."""
    return sum(
        standard([w[i] for i in places]) == standard(pattern) and all(places[k] == places[k - 1] + 1 for k in adjacent)
        for places in itertools.combinations(range(len(w)), len(pattern))
    )


def avoiders(words, patterns):
    return [w for w in words if not any(occurrences(w, pattern) for pattern in patterns)]


def mesh_occurrences(p, pattern, boxes):
    """Brändén and Claesson's definition: each box is an open rectangle between the lines through the occurrence."""
    found = 0
    for places in itertools.combinations(range(1, len(p) + 1), len(pattern)):
        entries = [p[i - 1] for i in places]
        if standard(entries) == standard(pattern):
            across, up = [0, *places, len(p) + 1], [0, *sorted(entries), len(p) + 1]
            points = list(enumerate(p, 1))
            found += not any(
                across[c] < i < across[c + 1] and up[r] < x < up[r + 1] for c, r in boxes for i, x in points
            )
    return found


SIGNS = {"<": {-1}, "<=": {-1, 0}, "=": {0}, "!=": {-1, 1}, ">=": {0, 1}, ">": {1}, "-": {-1, 0, 1}}


def relation_occurrences(s, signs, adjacent=False):
    triples = zip(s, s[1:], s[2:]) if adjacent else itertools.combinations(s, 3)
    return sum(
        all((u > v) - (u < v) in SIGNS[sign] for (u, v), sign in zip([(x, y), (y, z), (x, z)], signs))
        for x, y, z in triples
    )

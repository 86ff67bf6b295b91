"""Plain definitions with no stepper, whose automata the benchmark has permstat derive."""

from itertools import combinations

from tests.corpus import alternating_runs, crossings, denert, larger_on_the_left

__all__ = ["alternating_runs", "crossings", "denert", "larger_on_the_left"]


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

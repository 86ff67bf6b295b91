"""Random programs in the Python that compiles. They end, and their values stay of a size that Python can handle.

In a template, a capital in braces is a random piece: an Integer, a Condition, a List, a Set, a Generator or other
iterable of integers, or a Block of statements. Small letters are variables: of an integer, a list, a set, a new one.
"""

import re

HEAD = """
import bisect, copy, functools, itertools, math, operator
from collections import Counter, defaultdict, deque

TABLE, PAIRS, ODD, NAMES = [3, -1, 4, 1, 5], [(1, 2), (0, 5), (7, 7)], {1, 3, 5, 9}, {2: 7, 0: -3, 35: 1}

def at(items, k):
    return items[k % len(items)] if items else k

def fold(items):
    total = 7
    for x in items:
        total = (total * 31 + x) % 1000003
    return total

def rotate(items, k=1):
    if items:
        items.append(items.pop(0) + k)
    return items

def halves(items):
    if len(items) < 2:
        return sum(items)
    middle = len(items) // 2
    return 2 * halves(items[:middle]) - halves(items[middle:])

def rises(items):
    before = None
    for x in items:
        if before is not None and x > before:
            yield x - before
        before = x
    yield from items[:1]

def program(p):
    a, b, c, n, maybe = p[0], p[-1], 0, len(p), None
    xs, ys, s, t = list(p), [], set(p[:2]), set()
    d, pairs, rows, it = {}, [], [[], [1]], iter(p)
    def bump(k):
        nonlocal c
        c = (c + k) % 97
        return c
"""
RESULTS = {
    "xs": "*xs",
    "ys": "*ys",
    "s": "*{order}(s)",
    "t": "*{order}(t)",
    "d": "*d, *d.values()",
    "maybe": "-1 if maybe is None else maybe",
    "pairs": "*[x - y for x, y in pairs]",
    "rows": "*[fold(row) for row in rows]",
}
"""What each variable adds to the result. One that a program never names cannot change, and is left out."""

LEAVES = {
    "I": ["{i}", "{i}", "{i}", "0", "1", "2", "-1", "3", "-4", "9", "n", "p[-1]", "p(1)", "len({l})"],
    "C": ["{i} < {i}", "{i} % 2", "{l}", "maybe is None"],
    "L": ["{l}", "{l}", "p[:]", "TABLE[:]", "[{i}]"],
    "S": ["{s}", "{s}", "set(p)"],
    "G": ["p", "{l}", "range(n)", "TABLE"],
}
PIECES = {
    "I": """
        ({I} + {I}); ({I} - {I}); ({I} * {I}); ({I} // ({I} or 3)); ({I} % ({I} or -3)); ({I} // {I}); (-{I})
        ({I} & {I}); ({I} | {I}); ({I} ^ {I}); ({I} << ({I} % 70)); ({I} >> ({I} % 70)); (~int({I})); abs({I})
        ({I} ** ({I} % 24)); ((-1) ** ({I} % 9)); ({I} ** 2); divmod({I}, {I} or 2)[{I} % 2]; int({I} / ({I} or 7))
        ({I} if {C} else {I}); ({I} or {I}); ({I} and {I}); int(bool({C})); min({I}, {I}); max({I}, {I}, {I}); bump({I})
        at({L}, {I}); {L}[{I}]; p[{I} % n - n]; p({I} % n + 1); len({L}); len({S}); sum({G}); fold({G}); halves({L})
        min({G}, default={I}); max({G}, default=0, key=lambda {v}: {I}); max({S}, default=1); sum({S}); {L}.count({I})
        next(iter({G}), {I}); next(it, {I}); [*{L}, {i}].index({i}); p.index(n); d.get({I}, {I}); NAMES.get({I}, 0)
        bisect.bisect_left({L}, {I}); bisect.bisect(sorted({G}), {I}); math.comb({I} % 70, {I} % 40); math.gcd({I}, {I})
        math.lcm({I}, {I}); math.isqrt(abs({I})); math.factorial({I} % 23); math.prod({G}); ({I}).bit_count()
        functools.reduce(lambda {v}, w: ({I} + w) % 101, {G}, {I}); (lambda {v}, w=2: {I} * w)({I})
        at(rows[{I} % 2], {I}); ({I}, {I})[{I} % 2]; at(PAIRS, {I})[1]; max(pairs, default=(0, {I}))[1]
        min(zip({G}, {G}), default=(0, 1))[1]; Counter({L})[{I}]; len(Counter({S}))
        fold(Counter(iter({G})).values())
        len({{tuple({L}), tuple({L})}}); int(min({I}, math.inf)); math.floor({I} / 4); math.ceil({I} / 3)
        int(abs({I}) ** 0.5); len(range({I}, {I}, {I} or 1)); (maybe or {I}); p.inverse()[{I} % n]
        p.number_of_descents(); p.rank(); fold(deque({G})); range({I} % 5, 30, 3)[{I} % 7 - 3]
        sum(fold(u) for u in itertools.combinations({L}[:5], {I} % 4)); fold(map(fold, itertools.permutations({L}[:3])))
        fold(k * len(list(g)) for k, g in itertools.groupby({G}, lambda {v}: {I} % 2)); math.lcm(*{L}[:4])
        fold(x - y for x, y in {{(w % 3, w) for w in {G}}}); fold(map(fold, zip(*rows)))
        fold(dict(zip({G}, {G})).values()); fold(map(sum, {{frozenset({L}), frozenset({S})}})); min({I}, 10**30)
    """,
    "C": """
        ({I} < {I}); ({I} <= {I} < {I}); ({I} == {I}); ({I} != {I} >= {I}); (not {C}); bool({C} and {C})
        bool({C} or {C}); ({I} in {L}); ({I} not in {S}); ({I} in d); ({I} in ODD); ({I} in (1, {I})); ({I} in {G})
        (({I}, {I}) in pairs); ({L} == {L}); ({L} < {L}); (tuple({L}) >= ({I}, {I})); (p == tuple({L}))
        ({L} != tuple({L})); (rows[0] > rows[1]); ({S} == {S}); ({S} <= {S}); ({S} > {S}); {S}.isdisjoint({L})
        any({C} for {v} in {G}); all({C} for {v} in {G}); ({I} in range({I}, {I}, {I} or 2)); (maybe == {I})
        ({I} / 2 > {I}); (({I}, {I}) < ({I}, {I})); bool({S}); any({G})
    """,
    "L": """
        [{I}, {I}]; list({G}); [{I} for {v} in {G}]; [{I} for {v} in {G} if {C}]; sorted({G}); sorted({S})
        sorted({G}, key=lambda {v}: {I}, reverse={C} == 1); {L}[{I}:]; {L}[:{I}]; {L}[{I}:{I}]; {L}[::-1]; {L}[{I}::2]
        {L}[{I}:{I}:-2]; ({L} + {L}); ({L} * ({I} % 3)); [*{G}, {I}]; copy.copy({L}); {L}.copy(); rotate({l})
        rows[{I} % 2]; p[{I}:]
        [x for row in rows for x in row]; [y for x, y in sorted(pairs)]; ({L} if {C} else {L}); sum(rows, []); p[:{I}]
    """,
    "S": """
        set({G}); {{{I}, {I}}}; {{{I} % 20 for {v} in {G}}}; ({S} | {S}); ({S} & {S}); ({S} - {S}); ({S} ^ {S})
        {S}.copy(); {S}.union({L}); {S}.intersection({L}); {S}.difference({L}); set(frozenset({G})); set(d); set({S})
    """,
    "G": """
        {L}; range({I} % 6); range({I} % 9, {I} % 7 - 3, -1); range(-2, {I} % 9, {I} % 3 + 1); reversed({L}); tuple({L})
        ({I} for {v} in {G}); ({I} for {v} in {G} if {C}); (w + {I} for {v} in {G} for w in range({v} % 3)); it; {S}; d
        map(abs, {G}); map(operator.sub, {G}, {G}); filter(None, {G}); (j * x for j, x in enumerate({G}, {I}))
        ({I}, {I}); (x - y for x, y in zip({G}, {G})); (x * y - z for x, y, z in zip({G}, p, {G})); rises({L})
        reversed(range({I} % 9)); itertools.accumulate({G}); itertools.chain({G}, {G})
        (y - x for x, y in itertools.pairwise({G})); d.values(); itertools.islice({G}, {I} % 3, {I} % 7, 2)
        itertools.takewhile(lambda {v}: {C}, {G}); ODD; itertools.repeat({I}, 2)
        (x - y for x, y in itertools.combinations({L}[:4], 2)); (x * y for x, y in itertools.product({L}[:2], (1, {I})))
    """,
}
SIMPLE = """
    {i} = {I} % 1009 - 9; {i} = {I} % 13; {i} += {I} % 5; {i}, {i} = {i}, {I} % 50; maybe = {I} % 7 if {C} else None
    {l} = {L}[:12]; {l} = {l}; {l}.append({I} % 99); {l}.insert({I}, {I} % 99); {l} and {l}.pop({I} % len({l}) - 1)
    {l}.sort(); {l}.reverse(); {l}.sort(key=lambda {v}: {I}); {l}[{I}:{I}] = {L}[:3]; del {l}[{I}:{I}]; {l} += {L}[:2]
    if {l}: {l}[-1] += {I} % 9; if {l}: {l}[0], {l}[-1] = {I} % 9, {i}; if {i} in {l}: {l}.remove({i}); {l}.clear()
    {i}, *{l}, {i} = [1, *{L}[:9], 2]; bisect.insort({l}, {I} % 9); pairs.append(({I} % 9, {I} % 9)); pairs.sort()
    rows[{I} % 2].append({I} % 9); rows[{I} % 2] = {l}; rows.reverse(); rows = [{l}] * 2; it = iter({l})
    {s}.add({I} % 40); {s}.add({I} % 200 - 9); {s}.discard({I}); {s} = {S}; {s} |= {S}; {s} &= {S}; {s} -= {S}
    {s} ^= {S}; if {s}: {i} = {s}.pop() % 99; {s}.update({L}); {s}.clear(); d[{I} % 70] = {I} % 99; d.pop({I}, 0)
    bump({I}); d.setdefault({I} % 9, {I} % 9); d = {{w % 40: {I} % 9 for w in {G}}}; assert {I} != 5
    if {I} == 4: return {I}
"""
COMPOUND = [
    "if {C}:\n{B}",
    "if {C}:\n{B}\nelse:\n{B}",
    "for {v} in {G}:\n{B}",
    "for {v} in {G}:\n    if {C}: break\n{B}\nelse:\n{B}",
    "for {v} in {G}:\n    if {C}: continue\n{B}",
    "{w} = 0\nwhile {w} < 4 and {C}:\n    {w} += 1\n{B}",
]


def _listed(text):
    return [piece for line in text.strip().splitlines() for piece in line.strip().split("; ")]


def program(random):
    """The source of a module that defines `program(p)`."""
    fresh = (f"v{k}" for k in range(10**6))

    def filled(template, depth, integers):
        own = {"v": next(fresh), "w": next(fresh), "i": random.choice(integers), "l": random.choice(["xs", "ys"])}

        def piece(match):
            if (kind := match[1]) is None:
                return match[0][0]
            if kind in "vwl":
                return own[kind]
            if kind == "i":
                return own["i"] if " in " in template or "index" in template else random.choice(integers)
            if kind == "s":
                return own.setdefault("s", random.choice("st"))
            inner = [
                *integers,
                *[own["v"]] * 3 * ("{v}" in template and kind in "BCI" and "default={I}" not in template),
            ]
            if kind == "B":
                return "\n".join(f"    {line}" for line in block(depth - 1, inner).splitlines())
            choices = LEAVES[kind] if depth <= 0 or random.random() < 0.35 else _listed(PIECES[kind])
            text = filled(random.choice(choices), min(depth, 3) - 1, inner)
            return f"({text})"

        return re.sub(r"\{(\w)\}|\{\{(?=\{\w\}|\w\w|\(|\w )|\}\}", piece, template)

    def block(depth, integers):
        def statement():
            if depth > 1 and random.random() < 0.3:
                return filled(random.choice(COMPOUND), depth, integers)
            template = random.choice(_listed(SIMPLE))
            line = filled(template, 2, integers)
            return (
                f"if len(xs) + len(ys) + len(pairs) + len(rows[0] + rows[1]) < 60: {line}" if grows(template) else line
            )

        return "\n".join(statement() for _ in range(random.randint(1, 4 if depth == 3 else 2)))

    def grows(template):
        return any(word in template for word in ("append", "insert", "insort", "{l} +=", "] = {L}"))

    body = "".join(f"    {line}\n" for line in block(3, ["a", "b", "c"]).splitlines())
    results = ", ".join(["a, b, c", *(text for name, text in RESULTS.items() if re.search(rf"\b{name}\b", body))])
    return f"{HEAD}{body}    return fold([{results.format(order=random.choice(['sorted', 'sorted', 'list']))}])\n"


SET_STEPS = """
    {s} = set({L}); {s} = {s}.copy(); {s} = {s} | {t}; {s} = {s} & {t}; {s} = {s} - {t}; {s} = {s} ^ {t}; {s} |= {t}
    {s} &= {t}; {s} -= {t}; {s} ^= {t}; {s}.update({L}); {s}.difference_update({L}); {s} = {s}.intersection({L})
    {s} = {s}.difference({L}); {s} = {s}.symmetric_difference({L}); {s} = {s}.union({t}, {L}); {s} and {s}.pop()
    [{s}.discard(x) for x in {L}]; [{s}.add(x) for x in {L}]; {s} = set(dict.fromkeys({L})); {s} = set(frozenset({t}))
    {s}.clear(); {s} = {{x for x in {t}}}; [{s}.discard(x) for x in {L}]; [{s}.add(x) for x in {L}]
"""


def on_sets(random):
    """A program that works on two sets, with many collisions, and whose result depends on their order."""
    lines = ["s, t = set(p), {8 * x for x in p[:4]}"]
    for _ in range(5):
        scale, shift, start = random.choice([1, 1, 3, 8, 32, -1]), random.choice([0, 0, 5, -7]), random.randrange(8)
        items = f"[{scale} * x + {shift} for x in p[{start}:]]"
        lines.append(random.choice(_listed(SET_STEPS)).format(s=random.choice("st"), t=random.choice("st"), L=items))
    lines.append("return fold([*s, 0, *t])")
    return HEAD[: HEAD.index("    a, b, c")] + "".join(f"    {line}\n" for line in lines)

"""`python -m tests.benchmarks` runs permstat and its peers on the same work, and prints the tables of the manual.

Each contestant has a process of its own, and the two of a ratio run one straight after the other. `--quick` uses small
sizes, and only shows that the benchmark works. Naming some tables, as in `families sparse`, runs only those.
"""

import json
import math
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
from functools import cache, partial
from pathlib import Path

from tabulate import tabulate

from tests import corpus
from tests.benchmarks.guessing import TO_GUESS
from tests.benchmarks.workloads import CHOICES, OTHER_KINDS, SEARCHES

QUICK = "--quick" in sys.argv
REPEATS = 5
MESH = "mesh(132, [(0, 2), (1, 1)])"
ROOT = Path(__file__).parents[2]


def output(*command):
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}  # as once installed
    return subprocess.run(command, cwd=ROOT, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def run_c(work, n):
    if not (compiler := shutil.which("cc")):
        return {"absent": "a C compiler"}
    with tempfile.TemporaryDirectory() as folder:
        output(compiler, "-O2", "-o", f"{folder}/loops", str(Path(__file__).with_name("loops.c")))
        runs = [output(f"{folder}/loops", work, str(n)).split("\n", 1) for _ in range(REPEATS)]
    return {"seconds": min(float(seconds) for seconds, _ in runs), "answer": json.loads(runs[0][1])}


def run(name, n, repeats):
    print(f"{name}, n = {n}", file=sys.stderr)
    if name.endswith("_c"):
        return run_c(name.removesuffix("_c"), n)
    processes, repeats = (1, 1) if QUICK else (15, 1) if name.startswith("import") else (1, repeats)
    command = sys.executable, "-m", "tests.benchmarks.workloads", name, str(n), str(repeats)
    results = [json.loads(output(*command).splitlines()[-1]) for _ in range(processes)]
    return min(results, key=lambda result: result.get("seconds", 0))


if QUICK:
    run = cache(run)


def size(n):
    return n if not QUICK else n // 1000 if n > 100 else min(n, max(4, n - 5))


def duration(seconds):
    unit, scale = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("ns", 1e9)
    return f"{seconds * scale:,.{1 if seconds * scale < 100 else 0}f} {unit}"


def duel(work, ours, peer, label, n, *, faster=None, within=None, repeats=REPEATS, peer_n=None, per_word=True):
    """A row for one ratio. Its target is to be `faster` times as fast, or to take at most `within` times as long."""
    n, peer_n = size(n), size(peer_n or n)
    theirs = run(peer, peer_n, repeats)
    if "absent" in theirs:
        return [work, label, "", "", f"skipped: {theirs['absent']} is not installed", ""]
    own = run(ours, n, REPEATS)
    if (own if n == peer_n else run(ours, peer_n, 1))["answer"] != theirs["answer"]:
        raise SystemExit(f"{ours} and {peer} give different answers at n = {peer_n}")
    mine, other = (r["seconds"] / (math.factorial(k) if per_word else 1) for r, k in ((own, n), (theirs, peer_n)))
    ratio = (
        f"{other / mine:,.{0 if other > 20 * mine else 2}f}x as fast"
        if within is None
        else f"{mine / other:.2f}x the time"
    )
    met = other >= faster * mine if faster else mine <= within * other if within else None
    goal = "" if met is None else target(f"{faster or within}x", met)
    return [work.format(n=n), label.format(n=peer_n), duration(mine), duration(other), ratio, goal]


def speed():
    pairs, theorem, long = "(des, ides), n = {n}", "Theorem 2, n = {n}", {"peer_n": 10**5, "per_word": False}
    in_c = ["inversions", "occurrences_of_132", "cycles", "patience_piles", "second_row"][: 1 if QUICK else None]
    compared = [
        ("a new code", "comparing:cyclic_code"),
        ("b, typed anew", "comparing:slice_code"),
        ("lehmer", "comparing_lehmer"),
    ]
    return [
        duel(pairs, "pairs", "pairs_sage", "Sage", 10, faster=250, repeats=1),
        duel(pairs, "pairs", "pairs_permuta", "Permuta", 10, repeats=1),
        duel(pairs, "pairs", "pairs_python", "an itertools loop", 10, repeats=1),
        duel(pairs, "pairs", "pairs_c", "C", 10, within=2),
        duel("(asc, row), n = {n}", "pairs_of_sequences", "pairs", "permstat on permutations", 10, within=1.25),
        duel(theorem, "theorem", "theorem_python", "plain Python, n = {n}", 10, faster=300, repeats=1, peer_n=9),
        duel(theorem, "theorem", "theorem_c", "C", 10, within=2),
        duel("Theorem 2 through ~b, n = {n}", "theorem_backwards", "theorem", "permstat through b", 10, within=0),
        duel("Theorem 2, jobs=2, n = {n}", "theorem_on_two_cores", "theorem", "one core", 11, faster=1.7),
        duel("a position_statistic, n = {n}", "peaks_of_a_user", "peaks_built_in", "the built-in", 10, within=3),
        *(duel(f"`{name}`, n = {{n}}", f"of_the_corpus:{name}", f"{name}_c", "C", 10, within=2) for name in in_c),
        *(
            duel(f"compare {work}, n <= {{n}}", name, "theorem", "Theorem 2, n = {n}", 10, within=10, per_word=False)
            for work, name in compared[: 1 if QUICK else None]
        ),
        duel("a small question, n = {n}", "plain_by_default", "plain_never_compiled", 'method="python"', 7, within=1.1),
        duel(
            "pi(i) in Python, n = {n}",
            "plain_by_positions",
            "plain_loop_over_elements",
            "a loop over the family",
            9,
            within=1.5,
        ),
        duel("pi[i] in Python, n = {n}", "plain", "plain_loop_over_tuples", "a loop over tuples", 9, within=1.5),
        duel("b.encode, one word, n = {n:,}", "encode", "encode", "n = {n:,}", 10**6, within=20, **long),
        duel("b.decode, one word, n = {n:,}", "decode", "decode", "n = {n:,}", 10**6, within=20, **long),
        duel(
            "counting Av(1324), n = {n}",
            "members:perm(1324)",
            "avoiders_permuta",
            "Permuta",
            11,
            faster=50,
            repeats=1,
            per_word=False,
        ),
        duel(
            "counting Theorem 2's codes, n = {n}",
            "bijections",
            "bijections_sage",
            "Bijectionist finding one",
            6,
            faster=100,
            repeats=1,
            per_word=False,
        ),
        duel("import permstat", "import_permstat", "import_numpy", "import numpy", 0, within=2, per_word=False),
    ]


def families():
    def against(work, ours, peer, label, n):
        return duel(work + ", n = {n}", ours, peer, label, n, faster=100, repeats=1, per_word=False)

    def filtered(condition, statistics):
        names = f"descents:perm where {condition}", f"restricted_afterwards:{statistics}:{condition}"
        return duel(f"des where `{condition}`, n = {{n}}", *names, f"a sweep of ({statistics})", 11, within=2)

    rows = [partial(filtered, "fix == 0 and inv % 2 == 0", "des, fix, inv"), partial(filtered, "fix < 4", "des, fix")]
    rows += [
        partial(against, "counting Av(2-41-3)", "members:perm(2-41-3)", "vincular_permuta", "Permuta", 10),
        partial(against, "counting a mesh class", f"members:perm({MESH})", "mesh_permuta", "Permuta", 10),
        partial(against, "des on involutions", "descents:involutions", "involutions_sage", "Sage", 13),
        partial(against, "des on Baxter permutations", "descents:baxter", "baxter_sage", "Sage", 10),
    ]
    return [row() for row in rows[: 1 if QUICK else None]]


def sparse():
    rows = []
    for name, n, whole in [("involutions", 16, "perm"), ("ascent", 13, "sub"), ("baxter", 13, "perm")]:
        ours, theirs = run(f"descents:{name}", size(n), 3), run(f"descents:{whole}", size(11), REPEATS)
        words, every = (sum(count for _, count in result["answer"]) for result in (ours, theirs))
        mine, other = ours["seconds"] / words, theirs["seconds"] / every
        goal = f"{target('10x', mine <= 10 * other)}; {target('1000 MB', ours['peak'] < 1000)}"
        figures = duration(mine), duration(other), f"{mine / other:.1f}x", f"{ours['peak']:.0f} MB"
        rows.append([f"`{name}`", size(n), f"{words:,}", *figures, goal])
        if QUICK:
            break
    return rows


def compiler(name, n):
    print(f"{name}, n = {n}", file=sys.stderr)
    return json.loads(output(sys.executable, "-m", "tests.benchmarks.compiled", name, str(n)))


def target(text, is_met):
    return f"{text}: {'met' if is_met else 'MISSED'}"


def the_corpus():
    runs = {name: compiler(name, size(10)) for name in list(corpus.ALL)[: 1 if QUICK else None]}
    compiled = {name: run for name, run in runs.items() if run["is_compiled"]}

    def row(measure, ratios, unit, goal):
        mean, (least, *_, most) = statistics.geometric_mean(ratios.values()), sorted([*ratios] * 2, key=ratios.get)
        ends = [f"{unit.format(ratios[name])}, `{name}`" for name in (least, most)]
        return [measure, unit.format(mean), *ends, goal(mean, ratios[least], ratios[most])]

    def gains(runs, key):
        return {name: run["loop"] / run[key] for name, run in runs.items()}

    def reaches(goal):
        return lambda mean, least, _: f"{target(f'{goal}x', mean >= goal)}; {target('none slower', least >= 1)}"

    if QUICK:
        compiled = runs
    shares = {name: run["compiling"] / run["smaller_loop"] for name, run in compiled.items()}
    times = {name: 1000 * run["compiling"] for name, run in compiled.items()}
    return [
        [
            "compile unchanged",
            f"{len(compiled)} of {len(runs)}",
            "",
            "",
            target("90%", len(compiled) >= 0.9 * len(runs)),
        ],
        row("against the loop, once compiled", gains(runs, "later"), "{:,.1f}x", reaches(40)),
        row("against the loop, compiling included", gains(runs, "first"), "{:,.1f}x", reaches(15)),
        row("the same, of those that compile", gains(compiled, "first"), "{:,.1f}x", reaches(15)),
        row("compiling", times, "{:,.0f} ms", lambda *_: ""),
        row("compiling, over the loop at n = 9", shares, "{:.2f}", lambda _, __, high: target("1", high <= 1)),
    ]


def fast_forms():
    return [
        [f"`{name}`", duration(form), f"{compiled / form:.1f}x", f"{plain / form:,.0f}x"]
        for name, (form, compiled, plain) in ({} if QUICK else compiler("catalogue", 10)).items()
        if compiled <= 1.5 * form
    ]


def memory():
    rows = []
    for work, name, n, limit in [
        ("the five-tuples are equidistributed", "five_tuple", 11, 1000),
        ("(des, ides) ~ (asc, row)", "corollary", 12, 300),
        ("Theorem 2, word by word", "theorem", 12, 300),
    ]:
        result = run(name, size(n), 1)
        if result["answer"] is not True:
            raise SystemExit(f"{name} is refuted at n = {size(n)}")
        goal = target(f"{limit} MB", result["peak"] < limit)
        rows.append([work, size(n), duration(result["seconds"]), f"{result['peak']:.0f} MB", goal])
    return rows


FAR = [
    ("(des, ides)", "pairs", 20, 1 / 20, None),
    ("(des, maj, inv)", "triples", 16, 1 / 20, None),
    ("the five integers of Theorem 2", "five", 16, 1, 2000),
    ("Jin and Schlosser's quintuple", "quintuple", 20, 1, 2000),
    ("Av(1324)", "1324", 20, 1, 2000),
    ("`sub(3012)` against `sub(3201)`", "3012", 16, 5, 4000),
]
"""Each work with its size, and its targets: a multiple of the time of Theorem 2's sweep at n = 12, and megabytes."""


def far(name, n):
    result = run(f"far:{name}", n, 1)
    if result["answer"] is False:
        raise SystemExit(f"{name} is refuted, or miscounted, at n = {n}")
    return result


@cache
def time_of_theorem_2():
    return run("theorem", size(12), 1)["seconds"]


def states():
    yardstick = time_of_theorem_2()
    rows = [["T: Theorem 2's sweep", size(12), duration(yardstick), "", "", ""]]
    for work, name, n, share, megabytes in FAR[4:5] if QUICK else FAR:
        result = far(name, n := 12 if QUICK else n)
        is_quick = result["answer"] is True and result["seconds"] < share * yardstick
        goals = [target("T / 20" if share < 1 else f"{share} T".removeprefix("1 "), is_quick)]
        goals += [target(f"{megabytes} MB", result["peak"] < megabytes)] if megabytes else []
        figures = duration(result["seconds"]), f"{result['seconds'] / yardstick:.3f}", f"{result['peak']:.0f} MB"
        rows.append([work, n, *figures, "; ".join(goals)])
    return rows


def kinds():
    def a_word(result):
        return result["seconds"] / sum(count for _, count in result["answer"])

    def row(work, label, mine, other, faster=None, within=None):
        ratio = f"{other / mine:,.1f}x as fast" if faster else f"{mine / other:.3g}x the time"
        is_met = other >= faster * mine if faster else mine <= within * other
        return [work, label, duration(mine), duration(other), ratio, target(f"{faster or within:g}x", is_met)]

    def agreeing(ours, theirs):
        if ours["answer"] != theirs["answer"]:
            raise SystemExit("permstat and its peer give different answers on another kind of word")

    work, lengths = f"(des_B, inv_B), n = {size(8)}", "lengths:signed/des_B,inv_B"
    signed, plain = a_word(run(lengths, size(8), REPEATS)), a_word(run("lengths:perm/des,inv", size(10), REPEATS))
    rows = [row(work, f"(des, inv), n = {size(10)}", signed, plain, within=3)]
    if "absent" not in (sage := run("lengths_sage", size(6), 1)):
        agreeing(run(lengths, size(6), 1), sage)
        rows.append(row(work, f"Sage, n = {size(6)}", signed, a_word(sage), faster=100))
    for kind, statistic, n in [("Parking", "lucky", size(8)), ("Areas", "distinct", size(15))][: 1 if QUICK else None]:
        ours, loop = (run(f"{name}:{kind}:{statistic}", n, 1) for name in ("own_kind", "own_loop"))
        agreeing(ours, loop)
        rows.append(row(f"`{statistic}` on `{kind}`, n = {n}", "a loop", ours["seconds"], loop["seconds"], faster=15))
    for k, (left, right, n, share) in enumerate(OTHER_KINDS[: 1 if QUICK else None]):
        agreeing(result := run(f"alike:{k}", n := 5 if QUICK else n, 1), {"answer": True})
        rows.append(row(f"`{left}` ~ `{right}`, n <= {n}", "T", result["seconds"], time_of_theorem_2(), within=share))
    return rows


def reach():
    """From each target's size on, until a size takes a minute, or is bound to, or needs more than the default 4 GB."""
    rows = []
    for work, name, n, *_ in [] if QUICK else FAR:
        step, results, end = 4 if name == "triples" else 1, {}, "time"
        while len(times := [result["seconds"] for result in results.values()]) < 2 or times[-1] ** 2 / times[-2] < 70:
            if (result := far(name, n))["answer"] == "memory":
                end = "memory"
            if end == "memory" or result["seconds"] > 60:
                break
            results[n], n = result, n + step
        low, top = list(results)[-3:][0], max(results)
        factor = (results[top]["seconds"] / results[low]["seconds"]) ** (1 / (top - low))
        figures = duration(results[top]["seconds"]), f"{results[top]['peak']:,.0f} MB"
        rows.append([work, f"{factor:.1f}x", top, *figures, end])
    return rows


DERIVED = [
    ("alternating runs", "plain", "alternating_runs", 24, 1 / 5, None),
    ("left-to-right maxima", "plain", "left_to_right_maxima", 24, 1 / 5, None),
    ("descents at distance 3", "plain", "descents_at_distance_3", 24, 1 / 5, None),
    ("crossings", "plain", "crossings", 18, 1 / 5, 2000),
    ("den", "plain", "den", 18, 1 / 5, 2000),
    ("depth", "plain", "depth", 18, 1 / 5, 2000),
    ("big descents", "plain", "big_descents", 18, 1 / 5, 2000),
    ("lis, by the quadratic recurrence", "plain", "lis", 16, 1 / 2, None),
    ("ides, as `p[i] + 1 in p[:i]`", "plain", "ides", 16, 1 / 2, None),
    ("(des, maj) ~ (exc, den), up to n", "claim", "denert", 18, 1, None),
    ("a plain Lehmer code transports Des to Asc, up to n", "claim", "lehmer", 20, 1 / 5, None),
    ("`mcmahon` transports maj to total, up to n", "claim", "mcmahon", 20, 1 / 5, None),
    ("`compare` a plain Lehmer code with `mcmahon`, up to n", "claim", "compare", 14, None, None),
    ("Av(1324)", "claim", "avoiding", 17, None, None),
    ("`where pattern(1324) == 0`", "claim", "never", 17, None, None),
    ("`where pattern(1324) == 1`", "claim", "once", 17, 2, 4000),
    ("Theorem 2, for every word", "claim", "theorem", 16, None, None),
]
"""Each work with its size, and its targets: a multiple of T, and megabytes."""
ONCE_SWEPT = """dmc depth maxexc den lis lds lir ldr bounce prime_sums holeyness lrmax_up2 rlmin_up2 rlmax_down2
    lrmin_down2 Succ sor Cyc order stack_sorts pop_stack_sorts rmaj Expo admissible_inversions aid crossings nestings
    cycle_type shape staircase stc"""
"""The catalogue's statistics that have never had a stepper."""
WRITTEN = """perm:Des sub:Des perm:Ides perm:Lrmax sub:Rlmin perm:inv perm:Peak sub:Row sub:dist sub:Posz
    sub:Plat fishburn ascent restricted_growth"""
ON_A_CLASS = "perm(132,213):Exc perm(132,213):Fix derangements(132,213)"
"""A stepper of each sort that the catalogue keeps."""


def asked(kind, name, n, patience=0):
    print(f"{kind} {name}, n = {n}", file=sys.stderr)
    command = sys.executable, "-m", "tests.benchmarks.deriving", kind, name, str(n), str(math.ceil(patience))
    if (result := json.loads(output(*command)))["answer"] is False:
        raise SystemExit(f"{name} is refuted, or miscounted, at n = {n}")
    return result


def derived():
    yardstick = time_of_theorem_2()
    rows = [["T: Theorem 2's sweep", size(12), duration(yardstick), "", "", ""]]
    for work, kind, name, n, share, megabytes in DERIVED[:1] if QUICK else DERIVED:
        result = asked(kind, name, n := 12 if QUICK else n)
        is_quick = result["answer"] is True and result["seconds"] < (share or 0) * yardstick
        goals = [target(f"{share} T", is_quick)] * bool(share)
        goals += [target(f"{megabytes} MB", result["peak"] < megabytes)] if megabytes else []
        figures = duration(result["seconds"]), f"{result['seconds'] / yardstick:.3f}", f"{result['peak']:.0f} MB"
        rows.append([work, n, *figures, "; ".join(goals)])
    return rows


def derivable():
    """Which definitions reach n = 16 within a minute."""
    rows = []
    for group, kind, names in (
        ("the catalogue", "built_in", ONCE_SWEPT.split()),
        ("the corpus", "of_the_corpus", corpus.ALL),
    ):
        outcomes = {True: [], "too large": [], "refused": []}
        for name in list(names)[: 1 if QUICK else None]:
            result = asked(kind, name, 6 if QUICK else 16, 60)
            outcomes[result["answer"]].append(f"{name} {result['seconds']:.0f} s")
        rows += [[group, "derived" if k is True else k, len(each), ", ".join(each)] for k, each in outcomes.items()]
    return rows


def best_in_turn(name, n, *kinds):
    turns = [[asked(kind, name, n)["seconds"] for kind in kinds] for _ in range(1 if QUICK else 3)]
    return map(min, zip(*turns))


def underivable():
    """What the attempt to derive a function adds to its sweep."""
    rows = []
    for name in ["cycles", "sorting_index", "stack_height", "inversion_graph_eccentricity"][: 1 if QUICK else None]:
        tried, swept = best_in_turn(name, size(11), "plain", "swept")
        figures = duration(tried), duration(swept), f"{tried / swept:.2f}x"
        rows.append([f"`{name}`", size(11), *figures, target("1.15x", tried <= 1.15 * swept)])
    return rows


def steppers():
    """A stepper that is not over twice as quick as its definition's automaton is to be deleted."""
    rows = []
    cases = [*((text, 20) for text in WRITTEN.split()), *((text, 28) for text in ON_A_CLASS.split())]
    for text, n in [(cases[0][0], 6)] if QUICK else cases:
        written, stripped = best_in_turn(text, n, "written", "stripped")
        rows.append([f"`{text}`", n, duration(written), duration(stripped), f"{stripped / written:.1f}x"])
    return rows


def choices():
    """The default method against the better of the two that can be forced. Past 4x the default, one is given up."""
    rows = []
    for k, (side, n, is_alone) in enumerate(CHOICES[:1] if QUICK else CHOICES):
        results = {"auto": run(f"choosing:{k}:auto:0", n := size(n), 1)}
        patience = math.ceil(4 * results["auto"]["seconds"]) + 1
        results |= {method: run(f"choosing:{k}:{method}:{patience}", n, 1) for method in ("compiled", "states")}
        done = {method: result["seconds"] for method, result in results.items() if result["answer"] is not None}
        if len({results[method]["answer"] for method in done}) != 1:
            raise SystemExit(f"the methods give different answers for {side}")
        best = min((seconds for method, seconds in done.items() if method != "auto"), default=done["auto"])
        times = [duration(done[method]) if method in done else "longer" for method in results]
        ratio, is_near = f"{done['auto'] / best:.2f}x", done["auto"] <= 2 * best + 0.25
        rows.append([f"`{side}`", f"{'' if is_alone else '<= '}{n}", *times, ratio, target("2x + 0.25 s", is_near)])
    return rows


def formulas():
    once = {"repeats": 1, "per_word": False}
    return [
        duel("(des, ides), n <= {n}", "every_size", "last_size", "n = {n} alone", 20, within=2.5, per_word=False),
        duel(
            "the Eulerian egf, n <= {n}",
            "eulerian_egf",
            "eulerian_egf_sympy",
            "SymPy, n <= {n}",
            20,
            faster=10,
            peer_n=12,
            **once,
        ),
    ][: 1 if QUICK else None]


def guessing():
    rows = []
    for k, (by, family, n) in enumerate(TO_GUESS[: 1 if QUICK else None]):
        print(f"guessing {family}", file=sys.stderr)
        result = json.loads(
            output(sys.executable, "-m", "tests.benchmarks.guessing", str(k), str(n := 6 if QUICK else n))
        )
        times = [duration(result[step]) for step in ("counting", "guessing")]
        is_right = bool(result["kinds"]) == (family != "perm(1324)")
        goal = target("the count, or 1 s", is_right and result["guessing"] <= max(1, result["counting"]))
        peer = "" if result["sympy"] is None else ", ".join(result["sympy"]) or "nothing"
        terms = f"`{family}: {by}`" if by else f"`{family}`"
        rows.append([terms, n, *times, ", ".join(result["kinds"]) or "nothing", peer, goal])
    return rows


def searches():
    """The first call in a new process, and the best of later ones; beside the checkout that PERMSTAT_BEFORE names."""
    releases, rows = ["now", "before"][: 1 + ("PERMSTAT_BEFORE" in os.environ)], []
    works = [(k, work, releases) for k, work in enumerate(SEARCHES)]
    works.append((len(SEARCHES) - 1, "the graph, less the later fast forms", ["plain", *releases[1:]]))
    for k, work, sides in works[: 1 if QUICK else None]:
        row, ratios = [work], []
        for processes, repeats in ((1, 1),) * 2 if QUICK else ((REPEATS, 1), (2, REPEATS)):
            turns = [[run(f"searching:{k}:{side}", 0, repeats)["seconds"] for side in sides] for _ in range(processes)]
            now, *before = map(min, zip(*turns))
            ratios += [now / each for each in before]
            row += [duration(now), f"{ratios[-1]:.2f}x" if before else ""]
        rows.append([*row, target("2x", max(ratios) <= 2) if ratios and "plain" not in sides else ""])
    return rows


def growth():
    def cell(name, n):
        result = run(name, n, REPEATS)
        return f"{duration(result['seconds'] / math.factorial(n))}, {result['peak']:.0f} MB"

    sizes = sorted({size(n) for n in range(8, 12)})
    return [[n, f"{math.factorial(n):,}", cell("pairs", n), cell("theorem", n)] for n in sizes]


if __name__ == "__main__":
    import numpy

    duels = ["Work", "Against", "permstat", "The other", "Ratio", "Target"]
    tables = {
        speed: duels,
        families: duels,
        kinds: duels,
        sparse: ["Family", "n", "Words", "A word", "Of the whole family", "Ratio", "Peak memory", "Target"],
        the_corpus: ["The corpus", "Mean", "Least", "Greatest", "Target"],
        fast_forms: ["Fast form", "Its time", "Compiled", "In Python"],
        searches: ["Search", "First call", "Against before", "Repeated", "Against before", "Target"],
        formulas: duels,
        guessing: ["Terms", "n", "Counting", "Guessing", "Found", "Found by SymPy", "Target"],
        memory: ["Check", "n", "Time", "Peak memory", "Target"],
        states: ["Work", "n", "Time", "In T", "Peak memory", "Target"],
        reach: ["Work", "Each n costs", "Largest n", "Its time", "Its memory", "Stopped by"],
        derived: ["Work", "n", "Time", "In T", "Peak memory", "Target"],
        derivable: ["Of", "At n = 16", "Number", "Which"],
        underivable: ["Function", "n", "auto", "compiled", "Ratio", "Target"],
        steppers: ["Stepper", "n", "Written", "Derived", "Ratio"],
        choices: ["Question", "n", "auto", "compiled", "states", "auto / best", "Target"],
        growth: ["n", "Words", "(des, ides)", "Theorem 2"],
    }
    chosen = [table for table in tables if table.__name__ in sys.argv] or tables
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, NumPy {numpy.__version__}"
    )
    for table in chosen:
        print("\n" + tabulate(table(), tables[table], "github", disable_numparse=True), flush=True)

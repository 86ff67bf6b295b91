"""Comparing one code with another: what each transports, where they differ, and whether the first is a known one.

All of this is decided in one sweep, as `Claims`. `disguises.py` seeks the known code, and `conventions.py` advises a
user whose images are not subexcedant.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import cast

from typing_extensions import Unpack

from permstat.algebra.maps import Map, MapLike, codomain_on
from permstat.algebra.theorem import Bijection, Transport
from permstat.catalog.codes.known_as import CONFIRMED, KNOWN_AS
from permstat.checks.bijective import BijectionCheck
from permstat.checks.check import unconfirmed
from permstat.checks.transports import TransportCheck
from permstat.checks.verdicts import Counterexample, Verdict, scope
from permstat.engine.computation import Computation
from permstat.engine.evidence import Use
from permstat.engine.jobs import MAX_COLLISION_SIZE
from permstat.engine.schedule import Work
from permstat.errors import ImageError, InputError
from permstat.evaluation.cache import BlockCache
from permstat.evaluation.plan import current
from permstat.families import Word
from permstat.families.family import Family, FamilyLike
from permstat.families.kind import kind_of
from permstat.families.membership import with_size
from permstat.families.naming import phrase
from permstat.families.narrowing import widest
from permstat.language.families import as_family
from permstat.language.registry import codes
from permstat.language.resolving import as_map, resolved
from permstat.options import Options, takes_options
from permstat.search.compare.conventions import advice
from permstat.search.compare.disguises import Disguises, disagree
from permstat.search.screening.candidates import registered
from permstat.search.screening.claims import Claims, Pair, not_implied, uses_in
from permstat.search.screening.equations import ENTRIES, Equation, Equations
from permstat.search.screening.kinds import joins_kinds, kinds_of, sizes_to_search, whole_maps
from permstat.search.sources import Sources
from permstat.shown import Shown


class Pairs(frozenset[Pair]):
    """A frozenset of pairs (source, target) of names of statistics, which prints in sorted order.

    Examples
    --------
    >>> import permstat as ps
    >>> ("Des", "Asc") in ps.compare("lehmer", "b", up_to=4).shared
    True
    """

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, sorted(self))) + "}"


def arrows(pairs: Iterable[Pair]) -> str:
    """Pairs as `Des -> Asc, Ides -> Row`."""
    return ", ".join(f"{source} -> {target}" for source, target in pairs) or "none"


@dataclass(frozen=True, repr=False)
class Comparison(Shown):
    """What one code transports beside another, as ``compare`` returns it. It prints as a report.

    A pair such as ``("Des", "Asc")`` says that Des of each word equals Asc of its image. To keep them short,
    ``shared``, ``lost`` and ``gained`` leave out statistics that depend on n alone, and the sizes and sums of sets that
    they list.

    If some image lies outside the codomain, nothing is compared: see ``bijective`` and ``advice``.

    Attributes
    ----------
    code, against : str
        The names of the two codes.
    up_to : int
        The largest size that was checked.
    bijective : Verdict
        Whether ``code`` is a bijection.
    shared : frozenset of (str, str)
        The pairs that both codes transport.
    lost : frozenset of (str, str)
        The pairs that only ``against`` transports.
    gained : frozenset of (str, str)
        The pairs that only ``code`` transports.
    transported : frozenset of (str, str)
        Every pair that ``code`` transports, with none left out.
    counterexamples : dict
        The smallest ``Counterexample`` for each lost pair.
    disguise : str or None
        An expression in registered codes and maps that equals ``code`` at these sizes, if one was found. Failing that,
        it is ``relation``. If you have taken the name of a built-in code, that code is written ``"built-in NAME"``.
    agree_up_to : int or None
        The largest size up to which the two codes give the same images.
    first_difference : Counterexample or None
        The first word on which they differ, with the two images as ``left`` and ``right``.
    method : str or None
        How the largest size was computed: ``"compiled"``, or ``"python"`` if some definition ran in Python.
    advice : str or None
        How to ask again, if the images become subexcedant once they are lowered by 1, or reversed, or both.
    carries : frozenset of (str, str), or None
        For each statistic of the images, the simplest expression that ``code`` transports to it, such as
        ``("stat @ reverse_complement", "total")``. Constants are left out, and so is the size or sum of a set that is
        listed. It is None if nothing was compared.
    known_as : tuple of str
        What the literature calls the disguise, the usual name first. If only the code within it has a name, that name
        ends with "in disguise".
    relation : str or None
        An expression in ``against`` and registered maps that equals ``code`` at these sizes, if one was found.
    codes_tried : int
        How many registered codes were tried for the disguise.

    Examples
    --------
    >>> import permstat as ps
    >>> found = ps.compare("lehmer", "b", up_to=5)
    >>> found.lost, found.agree_up_to
    ({('Ides', 'Row')}, 3)
    >>> found.counterexamples["Ides", "Row"]
    at 2143, Ides = {2, 4}, but Row(0101) = {4}
    """

    code: str
    against: str
    up_to: int
    bijective: Verdict
    shared: Pairs = field(default_factory=Pairs)
    lost: Pairs = field(default_factory=Pairs)
    gained: Pairs = field(default_factory=Pairs)
    transported: Pairs = field(default_factory=Pairs)
    counterexamples: Mapping[Pair, Counterexample] = field(default_factory=dict)
    disguise: str | None = None
    agree_up_to: int | None = None
    first_difference: Counterexample | None = None
    method: str | None = field(default=None, compare=False)
    advice: str | None = None
    carries: Pairs | None = None
    known_as: tuple[str, ...] = ()
    relation: str | None = None
    codes_tried: int = 0

    def __repr__(self) -> str:
        lines = (f"  {label + ':':<13}{text}" for label, text in comparison_rows(self))
        return "\n".join([comparison_title(self), *lines])


def comparison_title(result: Comparison) -> str:
    """The heading of its report."""
    return f"{result.code} against {result.against}, for {scope(result.bijective.sizes)}"


def comparison_rows(result: Comparison) -> list[tuple[str, str]]:
    """The lines of its report, each as a label and a text."""
    lines = [("bijective", str(result.bijective))]
    if result.agree_up_to is None:
        return [*lines, ("advice", result.advice)] if result.advice else lines
    lines += [] if result.carries is None else [("carries", arrows(sorted(result.carries, key=lambda pair: pair[1])))]
    lines.append(("shared", arrows(sorted(result.shared))))
    lines += [("lost", f"{arrows([pair])}: {result.counterexamples[pair]}") for pair in sorted(result.lost)]
    lines += [("lost", "none")] * (not result.lost) + [("gained", arrows(sorted(result.gained)))]
    agreement = [f"for {scope(range(1, result.agree_up_to + 1))}"] if result.agree_up_to else []
    agreement += [f"not {result.first_difference}"] if result.first_difference else []
    lines.append(("same images", "; ".join(agreement)))
    lines.append(("disguise", _disguise_sentence(result)))
    return lines if result.relation in (None, result.disguise) else [*lines, ("relation", f"it is `{result.relation}`")]


def _disguise_sentence(result: Comparison) -> str:
    if result.disguise is None and result.codes_tried:
        tried = f"{result.codes_tried} known codes" + f" and {result.against}" * (result.against not in codes)
        if tried == "1 known codes":
            return "none: the one known code was tried, with up to two maps on either side"
        return f"none: {tried} were tried, each with up to two maps on either side"
    if result.disguise is None:
        return "none among the registered codes and maps"
    usual, others = "".join(f"{name}, " for name in result.known_as[:1]), ", and ".join(result.known_as[1:])
    is_unsure = any(usual.startswith(names[0]) for text, names in KNOWN_AS.items() if text not in CONFIRMED)
    remarks = f"; it is also {others}" * bool(others) + " (attribution unconfirmed)" * is_unsure
    return f"this is {usual}`{result.disguise}`{remarks}"


def _compare(
    code: Map, against: Map, claims: Claims, bijection: BijectionCheck, computation: Computation
) -> Comparison:
    family, top = code.domain, claims.sizes[-1]
    candidates = list(dict.fromkeys(claims.candidates(code) + claims.candidates(against)))
    claims.try_pairs("code", code, candidates)
    claims.try_pairs("against", against, candidates)
    claims.try_constants(family)
    claims.try_injectivity(code)
    claims.add(family, Equation(partial(disagree, code, against), code, (ENTRIES, against), ENTRIES), "agree")
    sources, targets = claims.statistics_by_family[family], claims.statistics_by_family[code.codomain]
    disguises, strongest = Disguises(code, against, claims), Sources(claims, family)
    strongest.seek("code", code, targets)
    claims.run(computation)
    method = computation.method_used()

    if not claims.joins_equal_kinds(code):
        bijective = bijection.decide(computation)
    elif (repeated := claims.repeated_image(code)) is None:
        bijective = bijection.affirmed()
    else:
        bijective = bijection.confirm(repeated[0], bijection.collision(computation, *repeated))
    transported = claims.carried("code", candidates)
    varying = [pair for pair in candidates if not claims.is_constant(family, pair[0])]
    mine, theirs = (set(claims.carried(role, varying)) for role in ("code", "against"))
    shared, lost, gained = (
        Pairs(not_implied(p, sources, targets)) for p in (mine & theirs, theirs - mine, mine - theirs)
    )
    counterexamples = {}
    for pair in sorted(lost):
        word = cast(Word, claims.failure("carries", "code", *pair))
        check = TransportCheck(Transport(code, sources[pair[0]], targets[pair[1]]), top)
        counterexamples[pair] = check.confirm(word.size(), word).counterexample
    difference = _difference(code, against, claims.failure("agree"))
    return Comparison(
        *(code.name, against.name, top, replace(bijective, method=method), shared, lost, gained, Pairs(transported)),
        counterexamples={pair: found for pair, found in counterexamples.items() if found},
        disguise=disguises.text("disguise") or disguises.text("relation"),
        agree_up_to=difference.n - 1 if difference else top,
        first_difference=difference,
        method=method,
        carries=Pairs(p for p in strongest.found("code", targets) if not (p[0] in sources and p not in varying)),
        known_as=disguises.known_as(),
        relation=disguises.text("relation"),
        codes_tried=disguises.codes_tried,
    )


def _difference(code: Map, against: Map, word: Word | None) -> Counterexample | None:
    if word is None:
        return None
    left, right = code(word), against(word)
    if left == right:
        raise unconfirmed(f"that {code} and {against} differ at {word}")
    text = f"at {with_size(word)}, where {code} gives {left} and {against} gives {right}"
    return Counterexample(word.size(), text, word=word, left=left, right=right)


def _has_another_kind(mapping: Map) -> bool:
    """Whether it leads from or to a kind of word that is not one of the paper's two."""
    return kind_of(mapping.domain).is_grown or kind_of(mapping.codomain).is_grown


def _both(code: MapLike, against: MapLike | None, on: Family | None, to: Family | None) -> tuple[Map, Map]:
    """The two maps. One that has its own families lends them to the other."""
    for given in map(resolved, (code, against)):
        if isinstance(given, Map) and _has_another_kind(given):
            on, to = on or given.domain, to or codomain_on(given, on or given.domain)
    code = as_map(code, on and widest(on), to)
    if against is not None:
        return code, as_map(against, on and widest(on), to)
    if not _has_another_kind(code):
        return code, as_map("b")
    known = whole_maps(kinds_of(code.domain, code.codomain))
    return code, next((m for m in known if (m.domain, m.codomain) == (code.domain, code.codomain)), code)


@takes_options
def compare(
    code: MapLike,
    against: MapLike | None = None,
    up_to: int | None = None,
    *,
    on: FamilyLike | None = None,
    to: FamilyLike | None = None,
    **options: Unpack[Options],
) -> Comparison:
    """Compare a code with another: is it a bijection, what does it transport, and is it a known code in disguise?

    A code is a bijection from permutations to subexcedant sequences. It transports the statistic f to g if
    ``f(pi) == g(code(pi))`` for every pi. Every pair of statistics in ``ps.stats`` is tried. For ``carries``, f may
    also be ``letters`` of a set, and may come after a symmetry of the square. To find a disguise, ``against`` and each
    code in ``ps.codes`` are tried with up to two maps of ``ps.maps`` on either side.

    Parameters
    ----------
    code : str, Map or function
        The code: a name, an expression such as ``"lehmer @ inverse"``, a ``PermutationCode``, or a function from a
        permutation to a list. Two maps such as ``"foata"`` and ``"inverse"`` can be compared too.
    against : str, Map or function, optional
        The code to compare it with; by default Baril and Vajnovszki's code b. Between other kinds of word, it is the
        first registered code or map between those. If there is none, the code is compared with itself, which shows what
        it transports.
    up_to : int, optional
        Every size n from 1 to this one is checked. By default it is 7, or less for a kind of word that grows faster.
    on, to : Family or str, optional
        The kinds of word that a plain function leads from and to, such as ``"signed"`` and ``"sub[2*i]"``. By default
        they are those of ``against``.

    Returns
    -------
    Comparison
        The pairs of statistics that are shared, lost and gained, and the other answers.

    Raises
    ------
    InputError
        If a name is unknown, or the two maps differ in their domain or codomain. Each of those must be all the
        words of a kind.
    LimitError
        If ``up_to`` is more than 13 and automata do not settle every claim, or if a size up to 13 has more than
        ``max_words`` words.
    FunctionError
        If a function of yours raises an exception.

    Examples
    --------
    >>> import permstat as ps
    >>> def mine(pi):
    ...     return [sum(y < x for y in pi[:i]) for i, x in enumerate(pi)]
    >>> found = ps.compare(mine, "b", up_to=5)
    >>> found.bijective
    mine is a bijection from permutations to subexcedant sequences for n <= 5.
    >>> found.disguise, found.known_as
    ('lehmer @ complement', ('the Lehmer code in disguise',))
    >>> ("stat @ reverse_complement", "total") in ps.compare("vajnovszki_gamma", up_to=5).carries
    True
    """
    code, against = _both(code, against, *(None if each is None else as_family(each) for each in (on, to)))
    families = code.domain, code.codomain
    kinds = kinds_of(*families) if _has_another_kind(code) else ()
    sizes = sizes_to_search(up_to, *kinds)
    if families != (against.domain, against.codomain) or not joins_kinds(code):
        raise InputError(
            f"{code} leads from {phrase(code.domain)} to {phrase(code.codomain)}, and {against} from "
            f"{phrase(against.domain)} to {phrase(against.codomain)}: both must join the same whole families"
        )
    statistics_by_family = registered(*families)
    uses = uses_in([code, against, *whole_maps(kinds)], statistics_by_family)
    if code.domain is not code.codomain:  # only the domain is swept, so only its words are sampled
        uses = [Use(use.entry, code.domain, against) if use.family is code.codomain else use for use in uses]
    cache, bijection = BlockCache(), BijectionCheck(Bijection(code), sizes[-1])
    question = f"compare | {code} | {against} | {scope(sizes)}"
    by_sweeps = bool(kinds) or (options.get("method") or current().method) != "auto"
    swept = sizes if by_sweeps else sizes[:MAX_COLLISION_SIZE]
    with Computation(question, uses, [Work(code.domain, swept)], options, cache=cache) as computation:
        equations = None if by_sweeps else Equations(computation, code.domain, sizes[-1])
        try:
            return _compare(
                code, against, Claims(statistics_by_family, sizes, cache, equations, kinds), bijection, computation
            )
        except ImageError as error:
            bijection.stray(error)
            verdict = bijection.decide(computation)
            return Comparison(
                code.name, against.name, sizes[-1], verdict, method=verdict.method, advice=advice(code, sizes[-1])
            )

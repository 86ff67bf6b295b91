"""Theorems on signed permutations, s-inversion sequences, and words with repeated letters."""

from __future__ import annotations

from permstat.algebra.theorem import Bijection, Equidistribution, Transport
from permstat.catalog import sources
from permstat.catalog.codes import signed as _code  # noqa: F401 (these register the names)
from permstat.catalog.families.words import Cayley, Doubled, Stirling
from permstat.catalog.statistics import lecture_hall, multisets, signed  # noqa: F401
from permstat.catalog.theorems.stating import held, state
from permstat.families import Family, SignedPermutations
from permstat.language.registry import codes, stats


def _alike(left: str, right: str, family: Family) -> Equidistribution:
    return Equidistribution(held(left), family, held(right), family)


state(
    "adin_brenti_roichman",
    "The flag and the negative statistics",
    sources.ADIN_BRENTI_ROICHMAN,
    _alike("fdes, fmaj", "ndes, nmaj", SignedPermutations()),
    _alike("inv_B", "fmaj", SignedPermutations()),
    _alike("inv_B", "nmaj", SignedPermutations()),
)
state(
    "sorting_index_B", "The sorting index of type B", sources.PETERSEN, _alike("sor_B", "inv_B", SignedPermutations())
)
state(
    "savage_schuster",
    "Descents as the ascents of s-inversion sequences",
    sources.SAVAGE_SCHUSTER,
    Transport("lehmer", "Des, comaj, inv", held("Asc_s, amaj, total")),
    Equidistribution(stats.des_B, SignedPermutations(), stats.asc_s, "sub[2*i]"),
)
state(
    "lehmer_B",
    "The Lehmer code of type B",
    None,
    Bijection(codes.lehmer_B),
    Transport(codes.lehmer_B, held("Des_B, inv_B"), held("Asc_s, total")),
)
state(
    "savage_visontai",
    "Descents of the words with each letter twice",
    sources.SAVAGE_VISONTAI,
    Equidistribution(stats.asc_s, "sub[i if i % 2 else i // 2] at 2*n", "des", Doubled()),
)
state(
    "macmahon_words",
    "inv and maj on every multiset",
    sources.MACMAHON,
    _alike("content, inv", "content, maj", Cayley()),
)
state(
    "foata_words",
    "Foata's transformation on every multiset",
    sources.FOATA_1968,
    Bijection("foata", Cayley(), Cayley()),
    Transport("foata", held("content, maj"), held("content, inv"), Cayley()),
)
state(
    "han_words",
    "Denert's statistic on every multiset",
    sources.HAN,
    _alike("content, des, maj", "content, exc, den", Cayley()),
)
state(
    "dumont_words", "Dumont's statistic on every multiset", None, _alike("content, dmc_right", "content, des", Cayley())
)
state(
    "bona",
    "Descents and plateaus of Stirling permutations",
    sources.BONA,
    Equidistribution("des + 1", Stirling(), "plat", Stirling()),
)

"""Classical theorems, and what each code transports. A statement with no source is known here by computation."""

from __future__ import annotations

from permstat.algebra.theorem import Bijection, Equidistribution, Statement, Theorem, Transport
from permstat.catalog import sources
from permstat.language.registry import theorems


def _state(name: str, title: str, source: str | None, *statements: Statement) -> None:
    theorems.register(Theorem(name, statements, title=title, source=source, group="literature"))


def _alike(left: str, right: str) -> Equidistribution:
    return Equidistribution(left, "perm", right, "perm")


_state("macmahon", "MacMahon's theorem", sources.MACMAHON, _alike("inv", "maj"))
_state(
    "foata",
    "Foata's second transformation",
    sources.FOATA_1968,
    Bijection("foata"),
    Transport("foata", "maj", "inv"),
)
_state(
    "foata_schutzenberger",
    "inv and maj",
    sources.FOATA_SCHUTZENBERGER_1978,
    _alike("inv, maj", "maj, inv"),
    _alike("Des @ inverse, maj", "Des @ inverse, inv"),
)
_state(
    "fundamental",
    "Foata's first transformation",
    sources.FOATA_SCHUTZENBERGER_1970,
    Bijection("fundamental"),
    Transport("fundamental", "cyc, drop", "lrmax, des"),
)
_state("denert", "Denert's conjecture", sources.FOATA_ZEILBERGER, _alike("des, maj", "exc, den"))
_state(
    "bjorner_wachs",
    "inv and maj beside the right-to-left minima",
    None,
    _alike("inv, letters(Rlmin)", "maj, letters(Rlmin)"),
)
_state(
    "foata_han",
    "Cycles and records",
    sources.FOATA_HAN,
    _alike("Cyc, Lrmax", "Lrmax, Cyc"),
    _alike("Cyc, Lrmax", "Cyc, letters(Rlmin)"),
)
_state(
    "poznanovic",
    "The sorting index",
    sources.POZNANOVIC,
    _alike("inv, letters(Rlmin), Lrmax", "sor, Cyc, Lrmax"),
)
_state(
    "euler_mahonian_sequences",
    "des, maj and inv on sequences",
    None,
    Equidistribution("des, maj, inv", "perm", "asc, sum(Asc), total", "sub"),
)
_state(
    "schroeder",
    "b on the Schröder classes",
    None,
    Bijection("b", "perm(2413, 4213)", "sub(021)"),
)
_state(
    "lin_kim",
    "Theorem 2 on the Schröder classes",
    sources.LIN_KIM,
    Equidistribution("Des, Ides, Lrmax, Lrmin, Rlmax", "perm(2413, 4213)", "Asc, Row, Posz, Max, Rlmin", "sub(021)"),
)
_state(
    "separable",
    "Descents of separable permutations",
    sources.LIN_KIM,
    Equidistribution("des", "perm(2413, 3142)", "asc", "sub(021)"),
)

for _code, _sources, _targets in [
    ("lehmer", "inv", "total"),
    (
        "inversion_table",
        "Des @ inverse, letters(Rlmin), letters(Lrmin), letters(Rlmax), inv",
        "Asc, Posz, Max, Rlmin, total",
    ),
    ("sorting", "Cyc, sor", "Posz, total"),
    ("major", "letters(Rlmin), maj", "Posz, total"),
    ("denert", "den", "total"),
]:
    _state(f"{_code}_code", f"The code {_code}", None, Bijection(_code), Transport(_code, _sources, _targets))

"""The statements of Baril and Vajnovszki's paper, each beside any false form in which it is printed."""

from __future__ import annotations

from permstat.algebra.theorem import Always, Bijection, Equidistribution, Statement, Theorem, Transport
from permstat.catalog.maps.symmetries import inverse
from permstat.catalog.paper.b import b
from permstat.catalog.paper.slice_facts import (
    LAST_LAMBDA_IS,
    P1,
    P2,
    R1,
    R2,
    Final,
    code_gives_labels,
    code_gives_profiles,
    slices_are_orderly,
)
from permstat.catalog.sources import BARIL_VAJNOVSZKI, DUMONT, FOATA_1977
from permstat.language.registry import maps, theorems

maps.register(
    (b @ inverse @ ~b).named(
        "involution",
        """b @ inverse @ ~b: the involution on sequences that exchanges asc and row.

        It decodes the sequence by b, inverts that permutation, and encodes the result by b.

        >>> import permstat as ps
        >>> print(ps.maps.involution("01102363"))
        01102526
        """,
        BARIL_VAJNOVSZKI,
    )
)


def _state(
    name: str,
    title: str,
    *statements: Statement,
    source: str = BARIL_VAJNOVSZKI,
    misprint: Theorem | None = None,
) -> None:
    misprints = (misprint,) if misprint else ()
    theorems.register(Theorem(name, statements, title=title, source=source, group="paper", misprints=misprints))


def _printed(name: str, title: str, statement: Statement, fails_at: int) -> Theorem:
    return Theorem(f"{name}_as_printed", (statement,), title=title, source=BARIL_VAJNOVSZKI, fails_at=fails_at)


def _last_lambda(at_one: int) -> Always:
    return Always(LAST_LAMBDA_IS[at_one], "perm", f"Past n = 1, lambda_n is {at_one} if pi(n) = 1 and 3 otherwise")


_FIVE = "Des, Ides, Lrmax, Lrmin, Rlmax"
_PARTNERS = "Asc, Row, Posz, Max, Rlmin"
_LAMBDA_FROM_CODE = Transport("b", (P1, P2), (R1, R2))

_state(
    "eulerian",
    "Eulerian statistics",
    Equidistribution("des", "perm", "ides", "perm"),
    Equidistribution("des", "perm", "asc", "sub"),
    Equidistribution("des", "perm", "row", "sub"),
)
_state("dumont", "Dumont's result", Equidistribution("dmc", "perm", "des", "perm"), source=DUMONT)
_state("property_1", "Property 1", Transport("lehmer", "Des, Lrmax, Lrmin, Rlmax", "Asc, Posz, Max, Rlmin"))
_state(
    "last_lambda",
    "The last lambda",
    _last_lambda(1),
    misprint=_printed("last_lambda", "The last lambda, as printed", _last_lambda(2), 2),
)
_state(
    "remark_1",
    "Remark 1",
    Always(
        slices_are_orderly,
        "perm",
        "In U_i the intervals decrease, cover 0 and the later entries, and give the next Lehmer entry, "
        "and the labels increase to i",
    ),
)
_state(
    "proposition_1",
    "Proposition 1",
    Transport("b", _FIVE, _PARTNERS),
    misprint=_printed("proposition_1", "Proposition 1.2, as printed (no b_i != 0)", Transport("b", "Ides", Final), 1),
)
_state("proposition_2", "Proposition 2", _LAMBDA_FROM_CODE)
_state(
    "proposition_3",
    "Proposition 3",
    _LAMBDA_FROM_CODE,
    Always(code_gives_labels, "perm", "The code b(pi) determines the labels of every slice"),
)
_state(
    "proposition_4",
    "Proposition 4",
    Always(code_gives_profiles, "perm", "The code b(pi) determines each profile's sizes, and whether it holds n"),
)
_state("theorem_1", "Theorem 1", Bijection("b"))
_state(
    "theorem_2",
    "Theorem 2",
    Transport("b", _FIVE, _PARTNERS),
    Equidistribution(_FIVE, "perm", _PARTNERS, "sub"),
    misprint=_printed(
        "theorem_2",
        "Theorem 2, as printed in the introduction",
        Equidistribution(_FIVE, "perm", "Asc, Row, Posz, Max, Rlmax", "sub"),
        2,
    ),
)
_state("corollary_1", "Corollary 1", Equidistribution("asc, row", "sub", "des, ides", "perm"))
_state(
    "corollary_2",
    "Corollary 2",
    Transport("involution", "asc, row", "row, asc"),
    Equidistribution("asc, row", "sub", "row, asc", "sub"),
    misprint=_printed(
        "corollary_2", "Corollary 2, as printed", Equidistribution("Asc, Row", "sub", "Row, Asc", "sub"), 2
    ),
)
_state(
    "des_dmc",
    "Dumont's statistic beside des",
    Equidistribution("des, dmc", "perm", "des, ides", "perm"),
    source=FOATA_1977,
)

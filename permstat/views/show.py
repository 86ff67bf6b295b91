"""All that the catalogue says of one word."""

from __future__ import annotations

from collections.abc import Iterable
from typing import cast

from permstat.algebra.entry import Entry
from permstat.algebra.maps import Map
from permstat.algebra.values import shown
from permstat.catalog.paper.b import lambdas, slices
from permstat.catalog.paper.slices import profiles
from permstat.errors import LimitError
from permstat.families import Permutation, Word
from permstat.families.kind import ANY_WORDS, kind_of
from permstat.language.registry import codes, stats
from permstat.views.tables import Table


def _values(entries: Iterable[Entry], word: Word) -> dict[str, object]:
    """Each entry that is defined on the word; None where the word is past its limit."""
    values: dict[str, object] = {}
    for entry in entries:
        if any(
            family.Element in (Word, type(word)) and (kind_of(family) is ANY_WORDS or word in family)
            for family in entry.families
        ):
            try:
                values[entry.name] = entry(word)
            except LimitError:
                values[entry.name] = None
    return values


def facts_about(word: Word, code: Map) -> tuple[dict[str, object], list[object]]:
    """The facts as data, and as tables. A sequence is shown with the permutation that has it for its `code`."""
    pi = word if isinstance(word, Permutation) else cast(Permutation, (~code)(word))
    sliced, images, values = slices(pi), _values(codes.values(), pi), _values(stats.values(), word)
    data = {"word": word, "permutation": pi, "slices": sliced, "profiles": profiles(pi), "lambda": lambdas(pi)}
    sets = {name: value for name, value in values.items() if isinstance(value, frozenset)}
    sizes = {name.lower() for name in sets}
    numbers = [
        f"{name} = {'?' if v is None else shown(v)}" for name, v in values.items() if name not in {*sets, *sizes}
    ]
    tables = [
        sliced,
        Table(["code", f"of {pi}"], sorted(images.items())),
        Table(["statistic", f"of {word}", "size"], [[name, value, len(value)] for name, value in sets.items()]),
        Table(["integers and tuples"], [[", ".join(numbers[k : k + 5])] for k in range(0, len(numbers), 5)]),
    ]
    return data | {"codes": images, "statistics": values}, tables

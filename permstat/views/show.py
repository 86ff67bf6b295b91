"""All that the catalogue says of one word."""

from __future__ import annotations

from collections.abc import Iterable
from typing import cast

from permstat.algebra.entry import Entry, covers, is_of_other_words
from permstat.algebra.maps import Map
from permstat.algebra.statistics import lower_case_size
from permstat.algebra.values import shown
from permstat.catalog.paper.b import lambdas, slices
from permstat.catalog.paper.slices import profiles
from permstat.errors import FunctionError, ImageError, LimitError
from permstat.families import Permutation, Word
from permstat.families.kind import ANY_WORDS, kind_of
from permstat.language.names import is_built_in
from permstat.language.registry import codes, stats
from permstat.views.tables import Table


def _is_defined(entry: Entry, word: Word) -> bool:
    """Those that are first of all about other kinds of word are not shown on the paper's two."""
    if kind_of(word.parent()).is_grown:
        return covers(entry, word.parent())
    return not (is_built_in(entry) and is_of_other_words(entry)) and any(
        kind_of(family) is ANY_WORDS or (family.Element is type(word) and word in family) for family in entry.families
    )


def _values(entries: Iterable[Entry], word: Word) -> dict[str, object]:
    """Each entry that is defined on the word; None where the word is past its limit."""
    values: dict[str, object] = {}
    for entry in entries:
        if _is_defined(entry, word):
            try:
                values[entry.name] = entry(word)
            except LimitError:
                values[entry.name] = None
            except (FunctionError, ImageError):
                if not is_built_in(entry):  # one of ours, such as `content`, need not suit every kind
                    raise
    return values


def facts_about(word: Word, code: Map) -> tuple[dict[str, object], list[object]]:
    """The facts as data, and as tables. A sequence is shown with the permutation that has it for its `code`."""
    data, pi, sliced = dict[str, object](word=word), word, []
    if not kind_of(word.parent()).is_grown:
        pi = word if isinstance(word, Permutation) else cast(Permutation, (~code)(word))
        sliced = [slices(pi)]
        data |= {"permutation": pi, "slices": sliced[0], "profiles": profiles(pi), "lambda": lambdas(pi)}
    images, values = _values(codes.values(), pi), _values(stats.values(), word)
    sets = {name: value for name, value in values.items() if isinstance(value, frozenset)}
    sizes = {lower_case_size(stats[name]).name for name in sets}
    numbers = [
        f"{name} = {'?' if v is None else shown(v)}" for name, v in values.items() if name not in {*sets, *sizes}
    ]
    tables: list[object] = [
        *sliced,
        *([Table(["code", f"of {pi}"], sorted(images.items()))] if images else []),
        Table(["statistic", f"of {word}", "size"], [[name, value, len(value)] for name, value in sets.items()]),
        Table(["integers and tuples"], [[", ".join(numbers[k : k + 5])] for k in range(0, len(numbers), 5)]),
    ]
    return data | {"codes": images, "statistics": values}, tables

"""Telling a code that follows another convention from one that is wrong."""

from __future__ import annotations

from collections.abc import Sequence

from permstat.algebra.functions import FunctionCode
from permstat.algebra.maps import Map, PermutationCode, image_of, leads_as_a_code, steps_of
from permstat.checks.verdicts import scope
from permstat.errors import ImageError, PermstatError
from permstat.families import Permutation, Word
from permstat.language.names import find

SAMPLED = 6
"""The largest n at which a convention is tried. Asking again tries it in earnest."""

_CONVENTIONS = [
    ("subtracting 1 from each entry", 1, 1, "[x - 1 for x in {}]"),
    ("reversing them, as with Sage's to_lehmer_code", -1, 0, "list({})[::-1]"),
    ("reversing them and subtracting 1 from each entry", -1, 1, "[x - 1 for x in {}][::-1]"),
]


def _entries(code: Map, word: Word) -> Sequence[int]:
    try:
        return image_of(code, word)
    except ImageError as error:
        return error.image


def _call(code: Map) -> str:
    """Python for what the code returns on pi, before that is checked."""
    if find(code.name) is code and code.name.isidentifier():
        return f"ps.codes.{code.name}.encode(pi)"
    if not isinstance(code, FunctionCode):
        return f"{type(code).__name__}().encode(pi)"
    if hasattr(Permutation, code.name) and str(code.encode.__module__).startswith("permstat."):  # ours, or Sage's
        return f"pi.{code.name}()"
    is_named = code.name.isidentifier() and not hasattr(code.encode, "__self__")
    return f"{code.name if is_named else 'your_function'}(pi)"


def advice(code: Map, up_to: int) -> str | None:
    """For a code whose images are not subexcedant: what would make them so, and how to ask again."""
    if not isinstance(code, PermutationCode) or steps_of(code) or not leads_as_a_code(code):
        return None
    sizes = range(1, min(up_to, SAMPLED) + 1)
    try:
        images = [_entries(code, word) for n in sizes for word in code.domain.of_size(n)]
    except PermstatError:
        return None

    def fit(step: int, less: int) -> bool:
        return all(0 <= x - less <= i for image in images for i, x in enumerate(image[::step]))

    for change, step, less, form in _CONVENTIONS if not fit(1, 0) else ():
        if fit(step, less):
            again = f"ps.compare(lambda pi: {form.format(_call(code))})"
            return f"its images are subexcedant after {change}, for {scope(sizes)}; ask again with {again}"
    return None

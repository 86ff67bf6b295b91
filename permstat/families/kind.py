"""What the families with one class of elements share. Nothing else tells one kind of word from another."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar, Protocol, cast

from permstat.errors import InputError
from permstat.families.foreign import foreign_permutation, listed
from permstat.families.listing import Listing, RadixListing
from permstat.families.patterns import AnyPattern, Pattern, parts_of
from permstat.families.word import Word
from permstat.reading.integers import brief, integer
from permstat.reading.notations import read_word
from permstat.reading.text import read_entries, read_plain, tidy


class Kind:
    """How words are named, read, checked and listed. As it stands, it is the kind of any words of integers."""

    noun, singular = "words", "a word"
    title, sized = "Words", "of length"
    least: int | None = None
    """The least letter, if the letters of a word of length n are known to be at most n."""
    has_cycles, repeats = False, True

    is_grown = False
    """Whether its families are subclasses of `Words`."""
    parameters: tuple[str, ...] = ()
    """The attributes of a family, beside its size, that say which words of the kind there are."""
    lack = 'this stands for words of any kind: name a family, as in "cayley: content"'
    """Why a family that stands for many kinds cannot be listed."""
    listing: Callable[..., RadixListing] | None = None
    """All the words of a size, given the size and the parameters, if they can be numbered by a formula."""
    avoiding: Callable[[int, list[Pattern]], Listing]
    """Those with none of some patterns."""
    candidates: Callable[[int, Sequence[Pattern], list[int]], Iterator[int]]
    """At a size, the entries that may follow a prefix, for patterns that are written from right to left."""

    def letters(self, n: int, before: int) -> range:
        """Those that may stand after so many others, in a word of length n."""
        raise InputError(f"{self.noun} cannot be grown: narrow ps.Permutations or ps.SubexcedantSequences")

    def read(self, text: str, n: int | None) -> list[int]:
        """The entries that text denotes. The length n, if known, may settle a doubt."""
        return read_entries(tidy(text))[0]

    def foreign(self, word: object) -> Sequence[object] | None:
        """The entries of another library's word of this kind; None for anything else."""
        return None

    def entries(self, word: object, n: int | None) -> list[int]:
        """The entries of whatever a caller passes for a word, unchecked."""
        if isinstance(word, str):
            return read_plain(word) or self.read(word, n)
        if self is not ANY_WORDS and (isinstance(word, Word) or foreign_permutation(word) is not None):
            other = kind_of(word.parent()).singular if isinstance(word, Word) else "a permutation"
            if other != ANY_WORDS.singular:
                raise InputError(f"{brief(word)} is {other}, where {self.singular} is needed")
        return as_entries(listed(word))

    def claims(self, word: object) -> bool:
        """Whether a word that comes with no family looks like one of these, and like no permutation."""
        return False

    def validate(self, entries: list[int]) -> None:
        """Raise InputError unless the entries make a word. It is given the parameters too."""

    def detail(self) -> tuple[str, str]:
        """What the parameters, which it is given, add to a family's name in a sentence, and to its key in text."""
        return "", ""

    def check_pattern(self, pattern: AnyPattern) -> None:
        """Raise InputError unless these words can avoid the pattern."""
        raise InputError(f"{self.noun} take no avoiding=")


class GrownKind(Kind):
    """That of the subclasses of `Words`. As it stands, each such subclass says for itself what its words are."""

    is_grown = True

    def read(self, text: str, n: int | None) -> list[int]:
        return read_word(text, n)

    def entries(self, word: object, n: int | None) -> list[int]:
        return self.read(word, n) if isinstance(word, str) else as_entries(foreign_permutation(word) or listed(word))

    def check_pattern(self, pattern: AnyPattern) -> None:
        if any(part.shading for part in parts_of(pattern)):
            raise InputError(f"{pattern} is a pattern of permutations only, since it has bars or shaded boxes")


ANY_WORDS, OWN_WORDS = Kind(), GrownKind()
"""The kinds of the subclasses of `Family` itself, and of `Words` itself."""


class _OfOneKind(Protocol):
    """A family, which this module cannot import."""

    _kind: ClassVar[Kind]


def kind_of(family: _OfOneKind) -> Kind:
    """The kind of a family's words: permutations or subexcedant sequences, say."""
    return family._kind  # noqa: SLF001


def as_entries(items: Sequence[object]) -> list[int]:
    """Integers of any library as Python's own."""
    if set(map(type, items)) <= {int}:
        return cast("list[int]", items)
    return [integer(x, f"the entry at position {i}") for i, x in enumerate(items, 1)]

"""Whether a map is one-to-one from one family onto another."""

from __future__ import annotations

from functools import partial
from itertools import islice
from typing import cast

import numpy as np
from typing_extensions import Unpack

from permstat.algebra.entry import require
from permstat.algebra.maps import Map, MapLike, keeps_kind, unrestricted
from permstat.algebra.statistics import EntryAt
from permstat.algebra.theorem import Bijection
from permstat.checks.check import MAX_RECOUNTED, Check, decided, first_failure, sizes_for, unconfirmed
from permstat.checks.verdicts import Counterexample, Verdict
from permstat.engine.computation import Computation
from permstat.engine.evidence import Use
from permstat.engine.jobs import Collide, Count
from permstat.engine.tally import difference
from permstat.errors import ImageError, InputError
from permstat.evaluation.block import Block
from permstat.evaluation.listings import listing_of
from permstat.families import Family, FamilyLike, Permutations, Word
from permstat.families.kind import kind_of
from permstat.families.listing import Entries
from permstat.families.membership import elements, with_size
from permstat.families.naming import family_text, phrase
from permstat.families.narrowing import is_whole, resized, widest
from permstat.families.parent import length_of, plain_of, rule_of
from permstat.families.rows import Array, to_tuples
from permstat.language.families import as_family
from permstat.language.resolving import as_map, if_no_code
from permstat.options import Options, takes_options
from permstat.reading.integers import spelled
from permstat.reading.notices import notice


def _sent_to(mapping: Map, images: frozenset[Entries], excused: Entries | None, block: Block) -> Array:
    """The words, but for `excused`, that have one of these images."""
    hits = np.fromiter(map(images.__contains__, to_tuples(block.image(mapping).rows)), bool, block.size)
    if excused is not None:
        hits &= (block.rows != np.array(excused)[:, None]).any(axis=0)
    return hits


Failure = dict[str, list[int]]
"""An "image"; the "word" that is sent to it, unless it is missed; and an "other" such word, if there are two."""


class BijectionCheck(Check[Failure]):
    def __init__(self, statement: Bijection, up_to: int | None) -> None:
        on, to = (None if each is None else as_family(each, allow_at=True) for each in (statement.on, statement.to))
        self.mapping = mapping = as_map(statement.map, on, to and widest(to))
        if on and to and rule_of(on) != rule_of(to):
            raise InputError(
                f"a map keeps the size of a word, so it cannot lead from size {rule_of(on)} to size {rule_of(to)}"
            )
        self.rule, self._advice = rule_of(on or to or mapping.domain), if_no_code(mapping, to)
        source, target = on or resized(mapping.domain, self.rule), to or resized(mapping.codomain, self.rule)
        self.source, self.target = plain_of(source), plain_of(target)
        require(mapping, self.source)
        kinds = kind_of(self.target), kind_of(mapping.codomain)
        # Kinds may share words. `identity` then leads from one to the other, though it is said to keep the kind.
        may_overlap = any if keeps_kind(unrestricted(mapping)) else all
        if kinds[0] is not kinds[1] and not may_overlap(kind.is_grown for kind in kinds):
            raise InputError(f"{mapping} maps into {phrase(mapping.codomain)}, not {phrase(self.target)}")
        self.whole = is_whole(self.source) and is_whole(self.target) and widest(self.target) is widest(mapping.codomain)
        self.key = f"bijection | {mapping} | {family_text(source)} | {family_text(target)}"
        self.uses, self.sizes = [Use(mapping, source)], sizes_for(up_to, source, target)
        self.families = (
            [source] if self.whole and not (kind_of(source).is_grown or kinds[0].is_grown) else [source, target]
        )
        what = f"a bijection from {phrase(source)} to {phrase(target)}"
        self.affirmation, self.denial = f"{mapping} is {what}", f"{mapping} is not {what}"

    def decide(self, computation: Computation) -> Verdict:
        if self.whole:
            Collide.admit(self.rule.size(self.sizes[-1]), self.target)
        return super().decide(computation)

    def search(self, computation: Computation, n: int) -> Failure | None:
        size = self.rule.size(n)
        try:
            if not self.whole or self.source.of_size(size).cardinality() < self.target.of_size(size).cardinality():
                return self._by_tallies(computation, size)
            repeated = computation.sweep(self.key, Collide(self.mapping, size), self.source.of_size(size)).repeated
            return (
                None
                if repeated is None
                else self.collision(computation, size, tuple(self.target.of_size(size).unrank(repeated)))
            )
        except ImageError as error:
            return self.stray(error)

    def stray(self, error: ImageError) -> Failure:
        """The failure that an image outside the codomain amounts to."""
        try:
            self.mapping(error.word)
        except ImageError as again:
            if again.word == error.word:
                return {"word": list(error.word), "image": list(error.image)}
        except InputError:
            pass
        raise error  # it came from a part of a composition, or from another map

    def _first_sent_to(
        self, computation: Computation, n: int, images: list[Entries], excused: Entries | None = None
    ) -> list[int] | None:
        claim = partial(_sent_to, self.mapping, frozenset(images), excused)
        key = f"{self.key} | {'first' if excused is None else 'second'} preimage"
        return first_failure(computation, key, [claim], self.source.of_size(n))

    def collision(self, computation: Computation, n: int, image: Entries) -> Failure:
        """The failure made of the first two words with this image."""
        other = self._first_sent_to(computation, n, [image])
        word = None if other is None else self._first_sent_to(computation, n, [image], tuple(other))
        if word is None or other is None:
            raise unconfirmed(f"two words that {self.mapping} sends to {spelled(image)}")
        return {"word": word, "image": list(image), "other": other}

    def _by_tallies(self, computation: Computation, n: int) -> Failure | None:
        source, target = self.source.of_size(n), self.target.of_size(n)
        if not (length := length_of(target)) or length != length_of(self.mapping.codomain.of_size(n)):
            return self._by_few_words(source, target)
        entries = [EntryAt(index) for index in range(length)]
        images = Count([entry @ self.mapping for entry in entries])
        reached = computation.sweep(f"{self.key} | images", images, source).result()
        members = computation.sweep(f"{self.key} | members", Count(entries), target).result()
        unequal = difference(reached, members)
        if not len(unequal.counts):
            return None
        repeated = set(reached.take(reached.counts > 1).tuples())
        surplus = cast("list[Entries]", unequal.take(unequal.counts > 0).tuples())
        if outside := [image for image in surplus if image not in repeated or image not in target]:
            if (word := self._first_sent_to(computation, n, outside)) is None:
                raise unconfirmed(f"a word that {self.mapping} sends to {spelled(outside[0])}")
            return {"word": word, "image": list(self.mapping(source(word)))}
        return (
            self.collision(computation, n, min(surplus)) if surplus else {"image": list(cast(Entries, unequal.least()))}
        )

    def _by_few_words(self, source: Family, target: Family) -> Failure | None:
        """Where the only image that could be a member is the empty word."""
        words = list(islice(source, 2))
        if not words:
            return next(({"image": list(image)} for image in target), None)
        failure = {"word": list(words[0]), "image": list(self.mapping(words[0]))}
        if failure["image"] not in target:
            return failure
        return failure | {"word": list(words[1]), "other": list(words[0])} if words[1:] else None

    def confirm(self, n: int, failure: Failure) -> Verdict:
        image: Entries | Word = tuple(failure["image"])
        source, target = (family.of_size(self.rule.size(n)) for family in (self.source, self.target))
        word, other = (source(failure[name]) if name in failure else None for name in ("word", "other"))
        if word is None:
            image = target(image)
            text, borne_out = f"it sends no word to {with_size(image)}", self._misses(source, target, image)
        elif other is None:
            text = f"it sends {with_size(word)} to {spelled(image)}, which is not among {phrase(self.target)}"
            borne_out = image not in target
            if self._advice and image in Permutations() and n == 1:
                notice(text + self._advice)
            image = self.mapping.codomain(image) if image in self.mapping.codomain else image
        else:
            text = f"it sends both {other} and {with_size(word)} to {spelled(image)}"
            borne_out, image = self.mapping(word) == self.mapping(other) == image, target(image)
        if not borne_out:
            raise unconfirmed(f"of {self.mapping} that {text}")
        return self.refuted(Counterexample(n, text, word=word, image=image, other=other))

    def _misses(self, source: Family, target: Family, image: Word) -> bool:
        """By the plain definition; or, in a large family, because it has too few members."""
        if (words := listing_of(source)).count() > MAX_RECOUNTED:
            return words.count() < listing_of(target).count()
        return all(list(self.mapping(word)) != list(image) for word in elements(source, words))


@takes_options
def bijective(
    code: MapLike,
    on: FamilyLike | None = None,
    to: FamilyLike | None = None,
    up_to: int | None = None,
    **options: Unpack[Options],
) -> Verdict:
    """Check that a code or a map is a bijection from one family onto another, at each size up to a bound.

    It fails if an image lies outside the second family, if two words have the same image, or if a member of the second
    family is the image of no word.

    Parameters
    ----------
    code : str, Map or function
        The map: a name such as ``"b"``, an expression such as ``"lehmer @ inverse"``, or a function of a word. A plain
        function is taken for a code, from permutations to subexcedant sequences, unless ``on`` or ``to`` says
        otherwise.
    on, to : Family or str, optional
        The two families, such as ``"perm(231)"`` and ``"sub(021)"``. By default, the map's domain and its codomain.
        If one has a size such as ``at 2*n``, the other must have the same, or be left out.
    up_to : int, optional
        Every size n from 1 to this one is taken; 8 by default. If a family has one size, such as
        ``Permutations(5)``, leave this out: that size alone is taken.

    Returns
    -------
    Verdict
        True if it is a bijection at each of the sizes. If not, ``counterexample`` holds a failure of the smallest size.

    Raises
    ------
    InputError
        If a name is unknown, or the map does not lead from the kind of word in ``on`` to the kind in ``to``.
    LimitError
        If the work is past ``max_words``. Between all permutations and all sequences, the limit is n = 13. Between
        other kinds it may be 13! words, or the memory for all the words of one size.
    FunctionError
        If a function of yours raises an exception.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.bijective("b", up_to=6)
    b is a bijection from permutations to subexcedant sequences for n <= 6.
    >>> ps.bijective("b", on="perm(2413, 3142)", to="sub(021)", up_to=6).counterexample
    it sends 4213 to 0121, which is not among subexcedant sequences avoiding 021
    """
    return decided(BijectionCheck(Bijection(code, on, to), up_to), options)

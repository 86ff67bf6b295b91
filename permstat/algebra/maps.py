"""Maps between families, codes among them, and the maps built from others: compositions and inverses."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial, reduce
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeVar, cast, overload

import permstat.above as above
from permstat.algebra.entry import (
    ATOM,
    NO_WORD,
    PRODUCT,
    UNARY,
    Compound,
    Entry,
    call,
    called_at,
    covers,
    domain_phrase,
    failed,
    in_domain,
    on_any_words,
    term,
)
from permstat.algebra.inverting import looked_up
from permstat.errors import ImageError, InputError
from permstat.families import (
    Family,
    FamilyLike,
    Permutation,
    Permutations,
    SignedPermutations,
    SubexcedantSequence,
    SubexcedantSequences,
    Word,
)
from permstat.families.foreign import listed
from permstat.families.kind import as_entries, kind_of
from permstat.families.naming import phrase
from permstat.families.narrowing import classical_basis, includes, is_abstract, is_whole, widest
from permstat.families.parent import changes_length, length_of
from permstat.families.word import size_of_word
from permstat.reading.integers import spelled

Decorated = TypeVar("Decorated", bound=Callable[..., object])


Symmetry = Literal["identity", "inverse", "reverse", "complement"]
"""A complement puts the k-th largest letter that could stand at a position in place of the k-th smallest."""


class Map(Entry):
    """A map from the words of one family to those of another, or of the same one. It keeps the size n of a word.

    Call a map on a word to get its image. The built-in maps are in ``ps.maps``. A bijection from permutations to
    subexcedant sequences is a ``PermutationCode``, and those are in ``ps.codes``.

    ========== ===================================================
    ``f @ g``  the map f after the map g: it sends w to f(g(w))
    ``~f``     the inverse of f
    ``s @ f``  the statistic s after f, which is a statistic
    ========== ===================================================

    To define your own, write a subclass with the method ``apply``, and if you can with ``invert``. Or put
    ``@ps.word_map()`` on a function. A subclass that overrides ``apply`` does not inherit the inverse or the fast
    forms of its parent, since they would no longer be right.

    Attributes
    ----------
    name : str
        What it is called in expressions and results. By default it is the name of the subclass.
    on : Family or str
        The words on which it is defined: permutations by default. If ``to`` is None, this may be several families, or
        ``ps.Words``. The map then sends each word to one of the same kind, and ``domain`` is the first of them.
    to : Family, str or None
        The family of the images. By default it is all the words of the same kind as ``on``.
    source : str or None
        Where it was published.
    fast_apply, fast_invert : function or None
        Optional second definitions of ``apply`` and ``invert``, for many words at once. See ``fast_form``.
    spot_check : bool
        Whether ``invert``, and the faster ways to compute the map, are checked against ``apply``. It is True, except
        for the built-in maps.

    Examples
    --------
    >>> import permstat as ps
    >>> reverse, inverse = ps.maps.reverse, ps.maps.inverse
    >>> reverse("1342"), (inverse @ reverse)("1342")
    ([2, 4, 3, 1], [4, 1, 3, 2])

    A map of your own:

    >>> class Rotate(ps.Map):
    ...     name = "rotate"
    ...     on = ps.Permutations
    ...     def apply(self, pi):
    ...         return pi[1:] + pi[:1]
    ...     def invert(self, pi):
    ...         return pi[-1:] + pi[:-1]
    >>> rotate = Rotate()
    >>> rotate("1342"), (~rotate)("3421")
    ([3, 4, 2, 1], [1, 3, 4, 2])
    >>> ps.transports(rotate, "first", "last", up_to=5)
    rotate transports first to last for n <= 5.
    """

    _relying: ClassVar[dict[str, tuple[str, ...]]] = {
        "apply": ("invert", "fast_apply", "fast_invert", "source"),
        "invert": ("fast_invert",),
    }

    to: FamilyLike | None = None
    """The family of the images; by default the widest one around `on`."""
    fast_apply: Any = None
    fast_invert: Any = None

    def apply(self, word: Any) -> Iterable[int]:
        """The definition of the map, which a subclass supplies. A code supplies ``encode`` instead.

        To get an image, call the map itself: that also reads text, and checks the word and the result.

        Parameters
        ----------
        word : Word
            A member of the family ``on``. ``word(i)`` is its entry at position i, counted from 1. It is also a list.

        Returns
        -------
        sequence of int
            The entries of the image, which must be as long as the word.

        Examples
        --------
        >>> import permstat as ps
        >>> class Backwards(ps.Map):
        ...     def apply(self, pi):
        ...         return pi[::-1]
        >>> Backwards()("1342")
        [2, 4, 3, 1]
        """
        raise InputError(f"{type(self).__name__} must define {_hooks(self)[0]}(self, word)")

    def invert(self, word: Any) -> Iterable[int]:
        """The definition of the inverse map, which a subclass may supply. A code supplies ``decode`` instead.

        Without one, permstat makes a table of all the images of one size, and looks the word up. To get a preimage,
        call ``(~m)(word)``: that also checks your inverse, by applying the map to its result.

        Parameters
        ----------
        word : Word
            A member of the family ``to``.

        Returns
        -------
        sequence of int
            The entries of the word that has this image.

        Raises
        ------
        InputError
            If the table shows that the map is not one-to-one, or that no word has this image.
        LimitError
            If the table would have more than 9! words.

        Examples
        --------
        >>> import permstat as ps
        >>> rotate = ps.word_map()(lambda pi: pi[1:] + pi[:1])
        >>> rotate.invert(ps.Permutation("3421"))
        [1, 3, 4, 2]
        """
        image = _as_image(self, word)
        domain = codomain_on(self, image.parent()) if keeps_kind(self) else self.domain
        return looked_up(self, partial(image_of, self), domain, image, _hooks(self)[1], above.BLOCK_TESTS)

    @property
    def domain(self) -> Family:
        """The family on which the map is defined.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.codes.b.domain == ps.Permutations()
        True
        """
        if (len(self.families) != 1 and self.to is not None) or on_any_words(self):
            raise InputError(f"a map is defined on one family, but {self} is on {domain_phrase(self)}")
        return self.families[0]

    @cached_property
    def codomain(self) -> Family:
        """The family in which the images lie.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.codes.b.codomain == ps.SubexcedantSequences()
        True
        """
        return widest(self.domain) if self.to is None else above.as_family(self.to)

    def inverse_form(self, form: Decorated) -> Decorated:
        """Decorate a function to make it this map's inverse, so that ``~m`` needs no table.

        Parameters
        ----------
        form : function
            It is given an image, and returns the entries of the word that has it.

        Returns
        -------
        function
            ``form``, unchanged.

        Raises
        ------
        InputError
            If the map is built in, or built from others.

        Examples
        --------
        >>> import permstat as ps
        >>> rotate = ps.word_map()(lambda pi: pi[1:] + pi[:1])
        >>> @rotate.inverse_form
        ... def _(pi):
        ...     return pi[-1:] + pi[:-1]
        >>> (~rotate)("3421")
        [1, 3, 4, 2]
        """
        return _define(self, _hooks(self)[1], form)

    def fast_form(self, form: Decorated) -> Decorated:
        """Decorate a function to make it this map's fast form: a second definition, for many words at once.

        Few maps need one, since permstat compiles the plain definition when a computation is long. A fast form runs
        on NumPy and needs no compiling. It is used for 1 <= n <= 30, and is compared with the plain definition on
        sample words. If they differ, the computation raises ``FastFormError``.

        Parameters
        ----------
        form : function
            It is given a ``Columns`` w, where ``w(i)`` is the column of all the words' entries at position i. It
            returns a list of n columns, one for each position of the images.

        Returns
        -------
        function
            ``form``, unchanged.

        Raises
        ------
        InputError
            If the map is built in, or built from others.

        Examples
        --------
        >>> import permstat as ps
        >>> backwards = ps.word_map()(lambda pi: pi[::-1])
        >>> @backwards.fast_form
        ... def _(w):
        ...     return [w(i) for i in range(len(w), 0, -1)]
        >>> ps.transports(backwards, "des", "asc", up_to=4).holds
        True
        """
        return _define(self, f"fast_{_hooks(self)[0]}", form)

    def fast_inverse_form(self, form: Decorated) -> Decorated:
        """Decorate a function to make it the fast form of this map's inverse. See ``fast_form``.

        Parameters
        ----------
        form : function
            It is given many images as a ``Columns``, and returns the n columns of the words that have them.

        Returns
        -------
        function
            ``form``, unchanged.

        Raises
        ------
        InputError
            If the map is built in, or built from others.

        Examples
        --------
        >>> import permstat as ps
        >>> rotate = ps.word_map()(lambda pi: pi[1:] + pi[:1])
        >>> @rotate.fast_inverse_form
        ... def _(w):
        ...     return [w(len(w))] + [w(i) for i in range(1, len(w))]
        >>> ps.transports(~rotate, "last", "first", up_to=4).holds
        True
        """
        return _define(self, f"fast_{_hooks(self)[1]}", form)

    @overload
    def __call__(self, word: object, **parameters: int) -> Word: ...  # type: ignore[overload-overlap]
    @overload
    def __call__(self, **parameters: int) -> Map: ...
    def __call__(self, word: object = NO_WORD, **parameters: int) -> Word | Map:
        """The image of one word.

        Parameters
        ----------
        word : Word, str or sequence of int
            A member of the domain, such as ``"2413"`` or ``[2, 4, 1, 3]``.
        **parameters : int
            Other values for the arguments of its definition that have integer defaults, as in ``r=3``. With no word,
            the map at those values is returned.

        Returns
        -------
        Word
            The image, a member of the codomain.

        Raises
        ------
        InputError
            If the word is not in the domain, or the image is not a word of the codomain with the same size.
        FunctionError
            If the map's definition raises an exception.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.maps.inverse("2413"), ps.codes.lehmer([2, 4, 1, 3])
        ([3, 1, 4, 2], [0, 0, 2, 1])
        """
        if parameters or word is NO_WORD:
            return called_at(self, word, parameters)  # type: ignore[no-any-return]
        if type(word) is Permutation and isinstance(self, PermutationCode) and self.on is SignedPermutations:  # type: ignore[comparison-overlap]
            word = list(word)  # a loop over `ps.codes` may give a permutation to each
        return image_of(self, in_domain(self, word))

    def __matmul__(self, other: MapLike) -> Map:
        """``f @ g`` is f after g: it sends w to f(g(w))."""
        return composition([*_factors(self), *_factors(above.as_map(other))])

    def __invert__(self) -> Map:
        """``~f`` is the inverse of f."""
        return self._inverse

    @cached_property
    def _inverse(self) -> Map:
        return (_InverseCode if _is_code(self.codomain, self.domain) else Inverse)(self)

    def named(self, name: str, definition: str | None = None, source: str | None = None) -> Map:
        """A copy of this map under a name. A composition or an inverse needs one before it can be registered.

        Parameters
        ----------
        name : str
            The new name.
        definition : str, optional
            What it means, in words. By default it is the expression itself.
        source : str, optional
            Where it was published.

        Returns
        -------
        Map
            The copy. It is not registered until you pass it to ``ps.maps.register`` or ``ps.codes.register``.

        Examples
        --------
        >>> import permstat as ps
        >>> turn = (ps.maps.reverse @ ps.maps.inverse).named("turn")
        >>> turn, turn.definition, turn("1342")
        (turn, 'reverse @ inverse.', [3, 2, 4, 1])
        """
        return composition(_factors(self), name, definition or f"{self}.", source)


MapLike = Map | str | Callable[..., object]
"""A map, its class, text, or a bare function, which counts as a code."""


class PermutationCode(Map):
    """A code: a bijection from the permutations of n to the subexcedant sequences of length n.

    A sequence s is subexcedant if 0 <= s(i) < i at each position i. Call a code on a permutation to get its sequence.
    The built-in codes, such as ``lehmer`` and Baril and Vajnovszki's ``b``, are in ``ps.codes``. A code is a ``Map``,
    and has the same operators.

    ============ ===========================================================
    ``~c``       the inverse of c, from sequences to permutations
    ``c @ m``    c after a map m of permutations, which is again a code
    ``~c @ d``   the map of permutations that encodes by d and decodes by c
    ``s @ c``    the statistic s of the sequence, as one of the permutation
    ============ ===========================================================

    To define your own, write a subclass with the method ``encode``, and if you can with ``decode``. permstat does not
    assume that it is a bijection: ``ps.bijective`` checks that, and ``ps.compare`` sets the code beside b.

    A code between other kinds of word also sets ``on`` and ``to``, as for a ``Map``. One such is ``lehmer_B``.

    Attributes
    ----------
    name : str
        What it is called in expressions and results. By default it is the name of the subclass.
    source : str or None
        Where it was published.
    fast_encode, fast_decode : function or None
        Optional second definitions of ``encode`` and ``decode``, for many words at once. See ``fast_form``.

    Examples
    --------
    >>> import permstat as ps
    >>> b = ps.codes.b
    >>> b("62587314"), (~b)("01102363")
    ([0, 1, 1, 0, 2, 3, 6, 3], [6, 2, 5, 8, 7, 3, 1, 4])

    A code of your own, which counts the smaller entries to the left of each position:

    >>> class Smaller(ps.PermutationCode):
    ...     name = "smaller"
    ...     def encode(self, pi):
    ...         return [sum(y < x for y in pi[:i]) for i, x in enumerate(pi)]
    >>> smaller = Smaller()
    >>> smaller("2413"), (~smaller)("0102")
    ([0, 1, 0, 2], [2, 4, 1, 3])
    >>> ps.bijective(smaller, up_to=5).holds
    True
    >>> ps.transports(smaller, "Lrmin", "Posz", up_to=5)
    smaller transports Lrmin to Posz for n <= 5.
    """

    _relying: ClassVar[dict[str, tuple[str, ...]]] = {
        "encode": ("decode", "fast_encode", "fast_decode", "source"),
        "decode": ("fast_decode",),
    }

    _bypassed = ("__call__", "apply")

    on = Permutations
    to = SubexcedantSequences
    fast_encode: Any = None
    fast_decode: Any = None

    def encode(self, pi: Any) -> Iterable[int]:
        """The definition of the code, which a subclass supplies.

        To get a sequence, call the code itself: that also reads text, and checks the permutation and the result.

        Parameters
        ----------
        pi : Permutation
            ``pi(i)`` is its entry at position i, counted from 1. It is also a list.

        Returns
        -------
        sequence of int
            The entries s(1), ..., s(n), with 0 <= s(i) < i.

        Examples
        --------
        >>> import permstat as ps
        >>> class Larger(ps.PermutationCode):
        ...     def encode(self, pi):
        ...         return [sum(y > x for y in pi[:i]) for i, x in enumerate(pi)]
        >>> Larger()("2413")
        [0, 0, 2, 1]
        """
        return Map.apply(self, pi)

    def decode(self, s: Any) -> Iterable[int]:
        """The permutation that has a given sequence as its code. A subclass may supply this method.

        If it does not, permstat makes a table of the codes of all the permutations of that size.

        Parameters
        ----------
        s : SubexcedantSequence
            The sequence.

        Returns
        -------
        sequence of int
            The entries of the permutation.

        Raises
        ------
        InputError
            If the table shows that two permutations have the same code.
        LimitError
            If a table is needed, and n > 9.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.codes.b.decode(ps.SubexcedantSequence("01102363"))
        [6, 2, 5, 8, 7, 3, 1, 4]
        """
        return Map.invert(self, s)

    def apply(self, word: Any) -> Iterable[int]:
        return self.encode(word)

    def invert(self, word: Any) -> Iterable[int]:
        return self.decode(word)

    if TYPE_CHECKING:

        @overload
        def __call__(self, word: object, **parameters: int) -> SubexcedantSequence: ...  # type: ignore[overload-overlap]
        @overload
        def __call__(self, **parameters: int) -> PermutationCode: ...
        def __call__(self, word: object = NO_WORD, **parameters: int) -> Word | Map: ...


class DerivedMap(Compound, Map):
    """A map built from others."""

    at: Callable[[Word], Word]
    """The image of a member of the domain."""

    def apply(self, word: object) -> Word:
        return self(word)

    def invert(self, word: object) -> Word:
        return image_of(~self, _as_image(self, word))


class Composition(DerivedMap):
    """Maps applied one after another, the last factor first."""

    _binding = PRODUCT

    def __init__(self, factors: Sequence[Map], name: str | None, definition: str | None, source: str | None) -> None:
        families = _domain_of(factors)
        self.factors, self.source = tuple(factors), source
        if not (all(map(keeps_kind, factors)) and _are_several(families)):
            self.to = _codomain_of(factors, families[0])
        if name is None:
            name = " @ ".join(term(factor, UNARY) for factor in factors)
        else:
            self._binding = ATOM
        super().__init__(name, families if self.to is None else families[0], definition)

    @property
    def children(self) -> tuple[Map, ...]:
        return self.factors

    @property
    def is_named(self) -> bool:
        return self._binding == ATOM

    def at(self, word: Word) -> Word:
        return reduce(lambda image, step: image_of(step, image), steps_of(self), word)


class Restriction(Composition):
    """A map that is defined on several kinds of word, on one of them. It goes by the same name."""

    def __init__(self, mapping: Map, family: Family) -> None:
        self.factors, self.to, self.source = (mapping,), codomain_on(mapping, family), mapping.source
        self._binding = ATOM if term(mapping, ATOM) == term(mapping) else PRODUCT
        DerivedMap.__init__(self, mapping.name, family, mapping.__doc__)


class Inverse(DerivedMap):
    """The inverse of a map."""

    _binding = UNARY

    def __init__(self, mapping: Map) -> None:
        self._inverse, self.to = mapping, None if keeps_kind(mapping) else mapping.domain
        super().__init__(f"~{term(mapping, UNARY)}", mapping.codomain if self.to else mapping.families)

    @property
    def children(self) -> tuple[Map]:
        return (~self,)

    def at(self, word: Word) -> Word:
        if steps := steps_of(self):
            return reduce(lambda image, step: step(image), steps, word)
        mapping, method = ~self, hook(self)
        if getattr(method, "__func__", None) in (Map.invert, PermutationCode.decode):
            return cast(Word, Map.invert(mapping, word))
        found = landed(self, call(mapping, method, word), word)
        if mapping.spot_check and (back := image_of(mapping, found)) != word:
            raise InputError(
                f"the {_hooks(mapping)[1]} of {mapping} is wrong: it gives {spelled(found)} for {spelled(word)}, "
                f"but {mapping} sends that to {spelled(back)}"
            )
        return found


class _DerivedCode(DerivedMap, PermutationCode):
    encode, decode = DerivedMap.apply, DerivedMap.invert  # type: ignore[assignment]


class _ComposedCode(Composition, _DerivedCode):
    pass


class _InverseCode(Inverse, _DerivedCode):
    pass


def _is_code(domain: Family, codomain: Family) -> bool:
    return isinstance(domain, PermutationCode.on) and isinstance(codomain, PermutationCode.to)


def leads_as_a_code(mapping: Map) -> bool:
    """Whether it leads from permutations to subexcedant sequences."""
    return _is_code(mapping.domain, mapping.codomain)


def _are_several(families: Sequence[Family]) -> bool:
    return len(families) > 1 or is_abstract(families[0])


def keeps_kind(mapping: Map) -> bool:
    """Whether it is defined on several kinds of word, and sends each word to another of the same kind."""
    return mapping.to is None and _are_several(mapping.families)


def codomain_on(mapping: Map, family: Family) -> Family:
    """Where the images of a family's members lie."""
    return widest(family) if keeps_kind(mapping) else mapping.codomain


def _as_image(mapping: Map, word: object) -> Word:
    return in_domain(mapping, word) if keeps_kind(mapping) else mapping.codomain(word)


def restricted(mapping: Map, family: Family | None) -> Map:
    """The map, with a `domain` and a `codomain` that are those for a family's words. It is the same each time."""
    if family is None or not _are_several(mapping.families) or is_abstract(family) or not covers(mapping, family):
        return mapping
    if includes(mapping.domain, family) and not is_abstract(mapping.domain):
        return mapping
    own = next(each for each in mapping.families if includes(each, family))
    domain, made = widest(family) if is_abstract(own) else own, vars(mapping).setdefault("_restrictions", {})
    return cast(Map, made.get(domain) or made.setdefault(domain, Restriction(mapping, domain)))


def unrestricted(mapping: Map) -> Map:
    """The inverse of `restricted`."""
    if isinstance(mapping, Inverse) and isinstance(~mapping, Restriction):
        return ~unrestricted(~mapping)
    return mapping.factors[0] if isinstance(mapping, Restriction) else mapping


def leading_into(mapping: Map, families: Sequence[Family]) -> tuple[Family, ...]:
    """The parts of its domain whose images are sure to lie in one of some families."""

    def fits(family: Family) -> bool:
        return any(includes(each, codomain_on(mapping, family)) for each in families)

    if not keeps_kind(mapping):
        return mapping.families if fits(mapping.domain) else ()
    narrower = [each for each in families if each is widest(each) and covers(mapping, each)]
    return tuple(filter(fits, dict.fromkeys([*mapping.families, *narrower])))


def _codomain_of(factors: Sequence[Map], family: Family) -> Family:
    return reduce(lambda images, factor: codomain_on(factor, images), reversed(factors), family)


def _domain_of(factors: Sequence[Map]) -> tuple[Family, ...]:
    """That of their composition. A symmetry that comes before a map on a pattern class is restricted to fit it."""
    outer, needed = str(factors[0]), (factors[0].domain, *factors[0].families[1:])
    for inner in factors[1:]:
        if found := leading_into(inner, needed):
            outer, needed = str(inner), found
        elif isinstance(inner.domain, Permutations) and is_symmetry(inner) and (basis := classical_basis(needed[0])):
            outer, needed = f"{outer} @ {inner}", (Permutations(needed[0].n, avoiding=list(map(~inner, basis))),)
        else:
            where = " and ".join(phrase(each) if each.n is None else repr(each) for each in needed)
            raise InputError(f"{outer} is defined on {where}, not on {phrase(inner.codomain)}")
    return needed


def _factors(mapping: Map) -> Sequence[Map]:
    return mapping.factors if isinstance(mapping, Composition) and not mapping.is_named else [mapping]


def composition(
    factors: Sequence[Map], name: str | None = None, definition: str | None = None, source: str | None = None
) -> Composition:
    """The composition of one map or more; a code, if it leads from permutations to sequences."""
    domain = _domain_of(factors)[0]
    cls = _ComposedCode if _is_code(domain, _codomain_of(factors, domain)) else Composition
    return cls(factors, name, definition, source)


def steps_of(mapping: Map) -> Sequence[Map]:
    """What a composition, or the inverse of one, applies in turn. Any other map has no steps, and has hooks."""
    if isinstance(mapping, Composition):
        return mapping.factors[::-1]
    return [~step for step in steps_of(~mapping)[::-1]] if isinstance(mapping, Inverse) else ()


def owner_of(mapping: Map) -> Map:
    """The map whose methods define this one: itself, or the map that it inverts."""
    return ~mapping if isinstance(mapping, Inverse) else mapping


def declare_symmetry(mapping: Map, symmetry: Symmetry) -> None:
    """Say that a map with no steps only changes the way in which a word is read."""
    vars(mapping)["_symmetry"] = symmetry


def symmetry_of(mapping: Map) -> Symmetry | None:
    """What has been declared of a map with no steps. Each symmetry is its own inverse."""
    return vars(owner_of(mapping)).get("_symmetry")


def is_symmetry(mapping: Map) -> bool:
    """Whether it is composed of maps that have been declared so."""
    return all(map(is_symmetry, steps)) if (steps := steps_of(mapping)) else symmetry_of(mapping) is not None


def _hooks(mapping: Map) -> tuple[str, str]:
    return ("encode", "decode") if isinstance(mapping, PermutationCode) else ("apply", "invert")


def hook(mapping: Map, prefix: str = "") -> Any:
    """The method that defines a map with no steps. With the prefix "fast_", its fast form or None."""
    owner = owner_of(mapping)
    return getattr(owner, prefix + _hooks(owner)[owner is not mapping])


def _define(mapping: Map, name: str, form: Decorated) -> Decorated:
    if isinstance(mapping, Compound) or not mapping.spot_check:
        raise InputError(f"{mapping} is built in or built from others, and cannot be changed")
    setattr(mapping, name, form)
    return form


def image_of(mapping: Map, word: Word) -> Word:
    """The plain definition on a member of the domain."""
    if isinstance(mapping, DerivedMap):
        return mapping.at(word)
    return landed(mapping, call(mapping, hook(mapping), word), word)


def landed(mapping: Map, result: object, word: Word) -> Word:
    """What the map's hook returned for `word`, as a member of the codomain."""
    family, length = mapping.codomain, size_of_word(word)
    if type(word) is not family.Element or family.Element is Word:
        family = codomain_on(mapping, word.parent()) if keeps_kind(mapping) else family
    if type(result) is family.Element is not Word and is_whole(family) and len(result) == length:
        return result
    if changes_length(family):
        length = length_of(family := family.of_size(length) if family.n is None else family)
    try:
        entries = as_entries(kind_of(family).foreign(result) or listed(result))
    except InputError as error:
        raise InputError(f"{mapping} gave a bad image for {spelled(word)}: {error}") from None
    except Exception as error:  # a generator's body runs only now
        raise failed(owner_of(mapping), error, word) from error
    if len(entries) != length:
        needed = f"of length {length}" if length == len(word) else f"whose image needs the length {length}"
        raise InputError(f"{mapping} gave {spelled(entries)}, of length {len(entries)}, for {spelled(word)}, {needed}")
    try:
        return family(entries)
    except InputError as error:
        message = f"{mapping} sends {spelled(word)} outside its family: {str(error).partition(';')[0]}"
        raise ImageError(message, owner_of(mapping), tuple(word), tuple(entries)) from None

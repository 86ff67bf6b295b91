"""The Lehmer code of a signed permutation."""

from __future__ import annotations

from permstat.algebra.entry import in_domain
from permstat.algebra.maps import PermutationCode
from permstat.families import InversionSequences, SignedPermutation, SignedPermutations
from permstat.families.bounds import Bounds
from permstat.language.registry import codes


class LehmerB(PermutationCode):
    """From signed permutations to sub[2*i]: with t the Lehmer code of the absolute values, entry i is t(i) if w(i) > 0,
    and else 2i - 1 - t(i).

    It sends (Des_B, inv_B) to (Asc_s, total).

    >>> import permstat as ps
    >>> print(ps.codes.lehmer_B("2 -4 5 -1 -3"))
    03047
    """

    name = "lehmer_B"
    on = SignedPermutations  # type: ignore[assignment]
    to = InversionSequences(bounds=Bounds("2*i", slope=2))  # type: ignore[assignment, arg-type]

    def encode(self, pi: object) -> list[int]:
        """The entries of the code of a signed permutation.

        Parameters
        ----------
        pi : SignedPermutation, list of int or str
            The signed permutation, such as ``"2 -4 5 -1 -3"``.

        Returns
        -------
        list of int

        Raises
        ------
        InputError
            If ``pi`` is not a signed permutation.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.codes.lehmer_B.encode("2 -4 5 -1 -3")
        [0, 3, 0, 4, 7]
        """
        w = SignedPermutation(pi)
        t = [sum(abs(y) > abs(x) for y in w[:i]) for i, x in enumerate(w)]
        return [t[i - 1] if w(i) > 0 else 2 * i - 1 - t[i - 1] for i in range(1, len(w) + 1)]

    def decode(self, s: object) -> SignedPermutation:
        """The signed permutation with this code.

        Parameters
        ----------
        s : Word, list of int or str
            The code, such as ``"03047"``.

        Returns
        -------
        SignedPermutation

        Raises
        ------
        InputError
            If some entry i is not in 0..2i-1.

        Examples
        --------
        >>> import permstat as ps
        >>> ps.codes.lehmer_B.decode("03047")
        [2, -4, 5, -1, -3]
        """
        e = in_domain(~self, s)
        unused, entries = list(range(len(e), 0, -1)), []
        for i in range(len(e), 0, -1):
            entries.append(unused.pop(e(i)) if e(i) < i else -unused.pop(2 * i - 1 - e(i)))
        return SignedPermutation(entries[::-1])


codes.register(LehmerB)

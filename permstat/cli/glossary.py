"""The paragraphs that tell how each kind of argument is written, for the help of the commands that take it."""

WORDS = """\
A word is a permutation, such as 2413 or '10 2 1 3 4 5 6 7 8 9', or a subexcedant sequence, such as 0102. Entry i of
such a sequence lies between 0 and i - 1. A signed permutation is written '[2, -4, 1, -3]'."""

STATISTICS = """\
Statistics are written as a name or an expression, or as several with commas between them: des, 'n - des', 'Des, Ides'.
A name with a capital is a set, and in lower case it is that set's size. Their family may come first, as in
'sub: asc, row'. 'permstat list stats' shows the names."""

FAMILIES = """\
A family is a set of words: perm (the permutations), sub (the subexcedant sequences, whose entry i lies between 0 and
i - 1), signed, 'sub[2*i]' (entry i lies below 2i), 'words[1122]' (the permutations of these letters), or another name
from 'permstat list families'. Patterns to avoid and a condition may follow: 'perm(2413, 3142)',
'sub(021)', 'involutions where fix == 0'. To compare different sizes, write 'cyclic at n + 1' or
'alternating at 2*n + 1'. Within a statistic or a condition, n is still the size of the word. The searches for
statistics and codes do not take 'at'."""

CODES = """\
A code is a bijection from permutations to subexcedant sequences. A code or other map is written as a name, such as b or
lehmer; as a composition, such as 'lehmer @ inverse'; or as file.py:name, for a class or function of your own.
'permstat list codes' and 'permstat list maps' show the names."""

TRANSPORT = """\
A map transports the statistic f to g if f of each word equals g of its image."""

TWO_FAMILIES = """\
SOURCES are taken on permutations and TARGETS on subexcedant sequences, if they are defined there and no other family is
named."""

FORMULAS = """A formula is written as in a paper or in Sage: 'binomial(2n, n)/(n + 1)', '(1 - sqrt(1 - 4x))/(2x)',
'[n]_q!', 'sum((-1)^k/k!, k, 0, n)' or 'A(n,k) = (k+1) A(n-1,k) + (n-k) A(n-1,k-1)'. Put it in single quotes, as the
shell has its own use for !."""

"""Holding machine code to Python on each word, with none of the spot checks or fallbacks of a sweep in between."""

import permstat as ps
from permstat.algebra.values import as_value
from permstat.compiler.kernel import Kernel
from permstat.families.rows import to_rows


def some_words(family=ps.Permutations):
    """Lists of words of one length."""
    return [*(list(family(n)) for n in (1, 2, 4)), *([family(n).random_element(k) for k in range(20)] for n in (7, 11))]


def share_compiled(function, role="integer", levels=None):
    """The share of the words that machine code has done. It must compile, and each of its results must be Python's."""
    levels = levels or some_words()
    kernel, done = Kernel(function, role, type(levels[0][0]), range(1, 31), (0, 30)), 0
    for words in levels:
        found, left, _ = kernel.run(to_rows(words, len(words[0])))
        assert kernel.obstacle is None, kernel.obstacle
        for k in set(range(len(words))) - set(left):
            result = function(words[k])
            result = list(result) if role == "image" else as_value(result)
            assert found[..., k : k + 1].T.tolist()[0] == (sum(1 << x for x in result) if role == "set" else result), (
                words[k]
            )
            done += 1
    return done / sum(map(len, levels))


def defined(source, name="f", file="mine.py"):
    """A function from text, which like one from the prompt has no source to be found."""
    names = {"__name__": "mine", "ps": ps}
    exec(compile(source, file, "exec"), names)
    return names[name]

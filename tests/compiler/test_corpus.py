import pytest

import permstat as ps
from tests import corpus
from tests.compiling import share_compiled, some_words

pytestmark = pytest.mark.bytecode


@pytest.mark.parametrize("name", [name for name in corpus.ALL if name != "up_down_peaks"])  # it builds a string
@pytest.mark.slow
def test_the_corpus_compiles_unchanged_and_leaves_no_word_to_python(name):
    function = corpus.ALL[name]
    levels = some_words(ps.SubexcedantSequences if function in corpus.ON_SEQUENCES else ps.Permutations)
    is_set = isinstance(function(levels[0][0]), set | list)
    assert (
        share_compiled(function, "image" if function in corpus.CODES else "set" if is_set else "integer", levels) == 1
    )

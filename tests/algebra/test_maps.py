import itertools

import pytest

import permstat as ps
from tests import oracle


class Mine(ps.PermutationCode):
    name = "mine"

    def encode(self, pi):
        return oracle.lehmer(pi)


def test_a_code_needs_only_encode():
    code = ps.codes.register(Mine())
    assert isinstance(code("62587314"), ps.SubexcedantSequence)
    assert code.decode("0101") == ps.parse("~mine")("0101") == (2, 1, 4, 3)
    assert ps.transports("~mine", "Asc", "Des", up_to=6)
    with pytest.raises(ps.LimitError, match="define its decode"):
        code.decode([0] * 12)


def test_overriding_a_built_in_drops_its_inverse_fast_forms_name_and_source():
    class Changed(type(ps.codes.b)):
        def encode(self, pi):
            return oracle.lehmer(pi)

    code = Changed()
    assert (code.name, code.source, code.has_fast_form) == ("Changed", None, False)
    assert code.decode("0101") == (2, 1, 4, 3)
    assert ps.transports(code, "Ides", "Row").counterexample.word == (2, 1, 4, 3)
    for method in ("apply", "__call__"):
        with pytest.raises(ps.InputError, match="must override encode"):
            type("Bypassed", (Changed,), {method: Changed.encode})


def test_a_wrong_decode_or_fast_encode_is_caught():
    class BadDecode(Mine):
        def decode(self, s):
            return range(1, len(s) + 1)

    class BadFast(Mine):
        def fast_encode(self, w):
            return [sum(y < x for y in w[:i]) for i, x in enumerate(w)]

    with pytest.raises(ps.InputError, match="decode of mine is wrong"):
        ps.distribution(ps.stats.des @ ~BadDecode(), ps.SubexcedantSequences(3))
    with pytest.raises(ps.FastFormError, match="gives 01 on 12, but its definition gives 00"):
        ps.transports(BadFast(), "Des", "Asc")


@pytest.mark.parametrize(
    ("encode", "cause"),
    [
        (lambda pi: [0] * (len(pi) + 1), "of length 2, for 1"),
        (lambda pi: [0.0] * len(pi), "not the float"),
        (lambda pi: None, "NoneType"),
        (lambda pi: list(pi), "sends 1 outside"),
        (lambda pi: [0, *[256] * (len(pi) - 1)], "sends 12 outside"),
        (lambda pi: (1 // 0 for _ in pi), "failed on 1: ZeroDivisionError"),
    ],
)
def test_a_bad_image_is_refused_with_its_word(encode, cause):
    with pytest.raises(ps.PermstatError, match=cause):
        ps.transports(encode, "Lrmax", "Posz")


def test_maps_and_statistics_can_be_subclassed_or_decorated():
    class Rotate(ps.Map):
        def apply(self, word):
            return [*word[1:], word[0]]

    class Ends(ps.Statistic):
        def __call__(self, word):
            return word[0] + word[-1]

    @ps.word_map(on=ps.SubexcedantSequences)
    def flatten(s):
        return itertools.repeat(0, len(s))

    assert ps.transports(Rotate, "first", "last", up_to=5)
    assert (Ends() @ ~Rotate())("132") == 5
    assert ps.maps.flatten("012") == (0, 0, 0)
    with pytest.raises(ps.InputError, match="both 00 and 01"):
        (~flatten)("00")

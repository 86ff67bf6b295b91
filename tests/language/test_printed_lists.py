"""Files as other systems print them, and with remarks."""

import pytest
from click.testing import CliRunner

import permstat as ps
from permstat.cli import main

WORDS = [[1, 2, 3], [1, 3, 2], [3, 1, 2]]


@pytest.fixture
def read(tmp_path):
    def words(text, family="perm"):
        (tmp_path / "words").write_text(text)
        return list(ps.read_words(tmp_path / "words", family, skipped=words.notices.append))

    words.notices = []
    return words


@pytest.mark.parametrize(
    "text",
    [
        "[[1, 2, 3], [1, 3, 2], [3, 1, 2]]",
        "[[1, 2, 3],\n [1, 3, 2],\n [3, 1, 2]]\n",
        "[ [ 1, 2, 3 ], [ 1, 3,\n      2 ], [ 3, 1, 2 ] ];",
        "[[1 2 3]\n [1 3 2]\n [3 1 2]]",
        "[[1. 2. 3.]\n [1. 3. 2.]\n [3. 1. 2.]]",
        "array([[1, 2, 3],\n       [1, 3, 2],\n       [3, 1, 2]], dtype=int8)",
        "Out[1]= {{1, 2, 3}, {1, 3, 2},\n{3, 1, 2}}",
        "[\n  (1, 2, 3),\n  (1, 3, 2),\n  (3, 1, 2),\n]",
        "['123', '132', '312']",
        "[Perm((0, 1, 2)), Perm((0, 2, 1)), Perm((2, 0, 1))]",
        "Some words\n[[1, 2, 3], [1, 3, 2]]\n312",
    ],
)
def test_a_printed_list_gives_its_words(read, text):
    assert read(text) == WORDS


def test_cycles_in_a_list_are_still_one_word(read):
    assert read("[[1, 3], [2]]\n[(3, 1, 2)]") == [[3, 2, 1], [2, 3, 1]] and not read.notices
    assert read("[[1, 3, 2]]") == [[3, 1, 2]] and "drop its outer brackets" in read.notices[0]


def test_the_json_of_encode_gives_back_the_words_and_the_codes(read):
    text = CliRunner().invoke(main, ["encode", "--json", "--code", "lehmer", "123", "132", "312"]).stdout
    assert (read(text), read(text, "sub")) == (WORDS, [[0, 0, 0], [0, 0, 1], [0, 1, 1]])
    with pytest.raises(ps.InputError, match="both the word and its image"):
        read(CliRunner().invoke(main, ["encode", "--json", "--code", "reverse", "123"]).stdout)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[[1, 2, 3],\n [1, 3, 2]", "line 1: the list that starts here is never closed"),
        ("[[1 2 3]\n ...\n [3 1 2]]", "line 3"),
        ("[[1, 2], [2, 1]] 12", "stands after the end"),
        ("000, 001, 002", "line 1"),
        ("1,2,3\n2,1,nan", "line 2"),
        ("1,2,3\n2,1,x", "line 2"),
    ],
)
def test_no_word_of_a_damaged_file_is_lost_in_silence(read, text, cause):
    with pytest.raises(ps.InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "word,remark\n123,the identity\n132,\n312,see Fig. 2",
        '1,2,3,"one, and\n\nanother line"\n1,3,2,ok\n3,1,2,"a ""word"""',
        "1 2 3\tfirst\tof all\n1 3 2\n3 1 2\t2 cycles",
        "id;word;note\n1;123;first\n2;132;second\n3;312;third",
        "word,Notes\n123,?\n132,2019\n312,x",
        '123,"a, b"\n132\n312',
        "123   the identity\n132   a swap\n312   a cycle",
    ],
)
def test_a_column_of_remarks_is_skipped_with_a_notice(read, text):
    assert read(text) == WORDS and sum("the remarks" in notice for notice in read.notices) == 1


@pytest.mark.parametrize(
    "text",
    [
        "n,pi,des\n2.0,12,0\n2.0,21,1\n3.0,132,1\n3.0,321,2",
        'pi,des,note\n12,0,"two\nlines"\n21,1,\n132,1,"and, 21\n5 more"\n321,2,last',
        "[1,2]\n=> [2,1]\n=> 0\n[2,1]\n=> [1,2]\n=> 1\n[1,3,2] => [2,3,1]\n => 1\n[3,2,1] =>\n[1,2,3] =>\n2",
    ],
)
def test_a_table_is_read_however_its_rows_are_written(text):
    table = ps.from_findstat(text, skipped=len).table
    assert table == {(1, 2): 0, (2, 1): 1, (1, 3, 2): 1, (3, 2, 1): 2}

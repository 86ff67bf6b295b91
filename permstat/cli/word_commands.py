"""The commands about single words, and about the catalogue."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, groupby, islice
from typing import Any

import click

import permstat as ps
from permstat.algebra.entry import in_domain
from permstat.algebra.maps import Map
from permstat.atomic import write_atomically
from permstat.cli.glossary import CODES, STATISTICS, WORDS
from permstat.cli.loading import defined
from permstat.cli.options import Command, Output, command, up_to_option
from permstat.cli.program import HOLDS, tell
from permstat.errors import InputError
from permstat.evaluation.batch import MAX_FAST
from permstat.evaluation.block import Block
from permstat.families import Word
from permstat.families.kind import kind_of
from permstat.language.families import as_family, likely_family
from permstat.language.read_words import NOTATIONS
from permstat.language.resolving import as_map
from permstat.views.export import ENDINGS, export
from permstat.views.plot import beside_its_image
from permstat.views.plot.canvas import PICTURE_ENDINGS
from permstat.views.show import facts_about
from permstat.views.tikz import as_tikz

BATCH = 4096


def _images(mapping: Map, words: Iterable[Word]) -> Iterator[tuple[Word, Word]]:
    """Each word with its image. Long runs of short words go a block at a time."""
    for (n, family), run in groupby(words, lambda word: (len(word), type(word) is Word and word.parent())):
        while batch := list(islice(run, BATCH if n <= MAX_FAST else 1)):
            if len(batch) < 50:
                yield from ((word, mapping(word)) for word in batch)
            else:
                yield from zip(batch, Block.of(batch, family or batch[0].parent(), first=False).image(mapping).words())


def _convert(out: Output, mapping: Map, texts: tuple[str, ...], file: str | None, layout: dict[str, Any]) -> int:
    if not texts and file is None:
        raise InputError("give some words, or --file")
    if file is None and any(value is not None for value in layout.values()):
        raise InputError("--header, --index and --notation are about --file")
    for text in texts:
        if text == "-" or ((re.search(r"\.[a-z]{2,4}$", text) or os.path.isfile(text)) and text not in mapping.domain):
            raise InputError(f"each argument is one word: to read a file, write --file {text}")
    if any(text not in mapping.domain for text in texts) and " ".join(texts) in mapping.domain:
        raise InputError(f"each argument is one word: write '{' '.join(texts)}' in quotes")
    from_file = () if file is None else ps.read_words(file, mapping.domain, skipped=tell, **layout)
    pairs = _images(mapping, chain((in_domain(mapping, text) for text in texts), from_file))
    # Nothing is printed until the last line has been read, so a bad line leaves no output at all.
    with tempfile.SpooledTemporaryFile(1 << 20) as spool:
        if out.wants_json:
            spool.write(b"[")
            for k, (word, image) in enumerate(pairs):
                spool.write(f'{"," * bool(k)}\n{{"word": {word!r}, "image": {image!r}}}'.encode())
            spool.write(b"\n]\n")
        else:
            for _, image in pairs:
                spool.write(f"{image}\n".encode())
        spool.seek(0)
        if out.path:
            write_atomically(out.path, iter(lambda: spool.read(1 << 20), b""))
        else:
            shutil.copyfileobj(spool, out.stream.buffer)
    return HOLDS


_LAYOUT = [
    click.option("--notation", type=click.Choice(NOTATIONS), help="How the file writes its words."),
    click.option("--index/--no-index", default=None, help="Whether the file's first column numbers the rows."),
    click.option("--header/--no-header", default=None, help="Whether the file's first line is a header."),
]


def _converting(function: Command) -> Command:
    for option in _LAYOUT:
        function = option(function)
    function = click.option("--file", metavar="FILE", help="Read one word a line; - is standard input.")(function)
    function = click.option("--code", default="b", metavar="CODE", help="The code to use.")(function)
    return click.argument("words", nargs=-1, metavar="[WORD]...")(function)


@command("encode", formats=("text", "json"), in_place=True, glossary=[WORDS, CODES])
@_converting
def encode_command(out: Output, words: tuple[str, ...], code: str, file: str | None, **layout: Any) -> int:
    """Turn permutations into their codes.

    Each WORD is a permutation, or for a code such as lehmer_B a word of its domain; more can be read with --file. Its
    image under the code is printed on a line of its own.
    """
    return _convert(out, as_map(defined(code)), words, file, layout)


@command("decode", formats=("text", "json"), in_place=True, glossary=[WORDS, CODES])
@_converting
def decode_command(out: Output, words: tuple[str, ...], code: str, file: str | None, **layout: Any) -> int:
    """Turn codes back into permutations.

    Each WORD is a subexcedant sequence, with its leading zero; more can be read with --file. The permutation that has
    this code is printed on a line of its own.
    """
    return _convert(out, ~as_map(defined(code)), words, file, layout)


def _write_sections(out: Output, data: Mapping[str, object], tables: Iterable[object]) -> int:
    """Several tables one after another, or one JSON object."""
    format = ENDINGS.get(out.ending, out.format)
    if format == "json":
        return out.write(data)
    return out.text("\n\n".join(export(table, format) for table in tables))


@command("show", pictures=True, glossary=[WORDS, CODES])
@click.argument("parts", nargs=-1, required=True, metavar="WORD")
@click.option(
    "--picture",
    type=click.Choice(["slices", "grid", "code"]),
    default="slices",
    help="What -o draws: the slices, the word on a grid, or the word beside its code. A .tex file gets TikZ.",
)
@click.option(
    "--code", default="b", metavar="CODE", help="The code that --picture code shows, and that decodes a sequence."
)
@click.option("--on", metavar="FAMILY", help="The word's family, if that is not plain from its letters.")
def show_command(out: Output, parts: tuple[str, ...], picture: str, code: str, on: str | None) -> int:
    """Show the codes and statistics of one word.

    WORD is a permutation, or a sequence, which is shown with the permutation that it encodes. It may also be a signed
    permutation, in quotes, or with --on a word of any other kind.

    The first table follows the code b step by step. The entries are cut out of the interval [0, n] in turn. The slice
    lists the labelled intervals that are left, the profile lists those that are gone, and lambda says which case of the
    definition applied. With -o, a picture can be drawn instead.
    """
    text, mapping = " ".join(parts), as_map(defined(code))
    try:
        word = (likely_family(text) if on is None else as_family(defined(on)))(text)
    except InputError as error:
        is_other = on is None and text in ps.families.cayley
        raise InputError(f"{error}{'; for another kind of word, write --on cayley, say' * is_other}") from None
    is_other = kind_of(word.parent()).is_grown
    picture = "grid" if is_other and picture == "slices" else picture
    if out.ending not in (*PICTURE_ENDINGS, ".tex") or out.format == "latex":
        return _write_sections(out, *facts_about(word, mapping))
    pi = word if is_other or isinstance(word, ps.Permutation) else (~mapping)(word)
    subject = ps.codes.b.slices(pi) if picture == "slices" else word if picture == "grid" else pi
    if out.ending == ".tex":
        drawing = as_tikz(beside_its_image(pi, mapping)) if picture == "code" else ps.tikz(subject)
        out.text(drawing)
    elif picture == "code":
        pi.plot(out.path, code=mapping)
    else:
        subject.plot(out.path)
    return _write_sections(Output(out.stream, "json", None), *facts_about(word, mapping)) if out.format else HOLDS


_REGISTRIES = ["stats", "codes", "maps", "families", "theorems"]


@command("list")
@click.argument("kind", required=False, type=click.Choice(_REGISTRIES))
def list_command(out: Output, kind: str | None) -> int:
    """List the statistics, codes and other known names.

    Each is shown with its definition. The argument chooses one kind: statistics, codes, other maps, families or
    theorems. With no argument, all are listed. Your own appear too if you give --load.
    """
    registries = {name: getattr(ps, name) for name in ([kind] if kind else _REGISTRIES)}
    return _write_sections(out, registries, list(registries.values()))


@command("findstat", formats=("text", "json"), glossary=[STATISTICS])
@click.argument("subject", metavar="STATISTIC|MAP")
@up_to_option(6)
def findstat_command(out: Output, subject: str, up_to: int) -> int:
    """Print values in the format of FindStat.

    STATISTIC|MAP is one statistic or one map. A line such as [2,1,3] => 1 is printed for each word, to be pasted into a
    search of the FindStat database. Nothing is sent anywhere.
    """
    text = ps.to_findstat(defined(subject), up_to)
    if out.wants_json:
        pairs = ps.from_findstat(text).table.items() if text else ()
        text = ps.export([{"word": word, "value": value} for word, value in pairs], "json")
    return out.text(text)

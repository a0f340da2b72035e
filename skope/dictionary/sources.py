"""Reads the text of a lexicon: tags, inflection, connectivity and `*.words` files."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import cast, get_args

from skope.dictionary.entries import EDGE, Morpheme, Spacing, Tag
from skope.dictionary.inflection import Inflection
from skope.errors import SkopeError
from skope.resources import Row, read_table

_HEADING = re.compile(r"\[([\w.]+)(?: > ([\w.]+))?\]")
_WORD = re.compile(r"(?P<lemma>.+?)(?:/(?P<paradigm>\w+))?(?:\+(?P<cost>\d+(?:\.\d+)?))?")


@dataclass(frozen=True)
class Sources:
    tags: dict[str, Tag]
    inflections: list[Inflection]
    connections: set[tuple[str, str]]
    morphemes: list[Morpheme]


def source_files(folders: Sequence[Path]) -> list[Path]:
    for folder in folders:
        if not folder.is_dir():
            raise SkopeError(f"the lexicon {folder} is not a folder")
    return [
        path
        for folder in folders
        for path in sorted(folder.iterdir())
        if path.suffix in (".txt", ".words")
    ]


def read_sources(folders: Sequence[Path]) -> Sources:
    files = source_files(folders)

    def rows(name: str) -> list[Row]:
        return [row for path in files if path.name == name for row in read_table(path)]

    inflections = read_inflections(rows("inflection.txt"))
    tags = read_tags(rows("tags.txt"), inflections)
    connections = {pair for row in rows("connectivity.txt") for pair in _connections(row, tags)}
    morphemes = [
        morpheme
        for path in files
        if path.suffix == ".words"
        for _, morpheme in read_words(path, tags, inflections)
    ]
    return Sources(tags, inflections, connections, list(dict.fromkeys(morphemes)))


def read_inflections(rows: Iterable[Row]) -> list[Inflection]:
    return [_inflection(row) for row in rows]


def read_tags(rows: Iterable[Row], inflections: Sequence[Inflection]) -> dict[str, Tag]:
    paradigms = {inflection.paradigm for inflection in inflections}
    return {tag.name: tag for tag in (_tag(row, paradigms) for row in rows)}


def tags_below(row: Row, name: str, tags: dict[str, Tag]) -> list[str]:
    """The tags that a name in a table stands for."""
    if name == EDGE:
        return [EDGE]
    if name == "word":
        return [tag.name for tag in tags.values() if tag.spacing != "bound"]
    if below := [tag.name for tag in tags.values() if tag.is_a(name)]:
        return below
    raise row.error(f"no tag is called '{name}'")


def _inflection(row: Row) -> Inflection:
    paradigm, pattern, replacement, shapes = row.columns(4, 4)
    side, *names = shapes.split()
    if side not in ("offers", "wants"):
        raise row.error(f"the last column starts with 'offers' or 'wants', not '{side}'")
    inflection = Inflection(paradigm, pattern, replacement, side, " ".join(names))
    try:
        inflection.apply("")
    except (re.error, IndexError) as error:
        raise row.error(f"bad pattern or replacement: {error}") from error
    return inflection


def _tag(row: Row, paradigms: set[str]) -> Tag:
    name, spacing, own_paradigms, condition = row.columns(3, 4)
    if spacing not in get_args(Spacing):
        raise row.error(f"spacing is bound, joined or free, not '{spacing}'")
    if unknown := set(own_paradigms.split()) - paradigms:
        raise row.error(f"no paradigm is called '{min(unknown)}'")
    return Tag(name, cast(Spacing, spacing), tuple(own_paradigms.split()), condition)


def _connections(row: Row, tags: dict[str, Tag]) -> list[tuple[str, str]]:
    lefts, rights = (
        [t for name in cell.split() for t in tags_below(row, name, tags)]
        for cell in row.columns(2, 2)
    )
    return [(left, right) for left in lefts for right in rights]


def read_words(
    path: Path, tags: dict[str, Tag], inflections: Sequence[Inflection]
) -> Iterator[tuple[Row, Morpheme]]:
    """The morphemes of a `*.words` file, each with its line."""
    paradigms = {inflection.paradigm for inflection in inflections}
    tag = right_tag = ""
    for row in read_table(path):
        if heading := _HEADING.fullmatch(row.cells[0]):
            tag, right_tag = heading[1], heading[2] or ""
            if unknown := {tag, right_tag or tag} - tags.keys():
                raise row.error(f"no tag is called '{min(unknown)}'")
            continue
        if not tag:
            raise row.error("a heading such as [noun.common] must come before the first word")
        meaning, words = row.columns(2, 2)
        sense, _, value = meaning.partition(":")
        for word in words.split():
            parts = _WORD.fullmatch(word)
            assert parts is not None
            paradigm = parts["paradigm"] or ""
            if paradigm and paradigm not in paradigms:
                raise row.error(f"{word}: no paradigm is called '{paradigm}'")
            lemma = parts["lemma"].replace("_", " ")
            cost = float(parts["cost"] or 0)
            yield row, Morpheme(lemma, tag, sense, value, right_tag, paradigm, cost)

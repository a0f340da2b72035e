"""Compiles a lexicon into SQLite."""

import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple
from pathlib import Path
from typing import Any

from sqlalchemy import (
    Boolean,
    Column,
    Connection,
    Float,
    ForeignKey,
    Integer,
    MetaData,
    String,
    Table,
    create_engine,
)

from skope.dictionary.entries import Morpheme, Tag
from skope.dictionary.forms import FormBuilder, Joints, is_pronounceable
from skope.dictionary.inflection import Inflection
from skope.dictionary.junctions import sound_pairs
from skope.dictionary.sources import read_sources
from skope.pronunciation.pronouncer import phrases

_SCHEMA = MetaData()


def _text(*names: str) -> list[Column[str]]:
    return [Column(name, String, nullable=False) for name in names]


_TAGS = Table("tags", _SCHEMA, *_text("name", "spacing", "paradigms", "condition"))
_INFLECTIONS = Table("inflections", _SCHEMA, *_text(*Inflection._fields))
_MORPHEME_MATRIX = Table("morpheme_connectivity", _SCHEMA, *_text("left_tag", "right_tag"))
_PHONEME_MATRIX = Table(
    "phoneme_connectivity",
    _SCHEMA,
    *_text("right_sound", "left_sound"),
    Column("spoken", Boolean),
    *_text("articles"),
)
_MORPHEMES = Table(
    "morphemes",
    _SCHEMA,
    Column("id", Integer, primary_key=True),
    *_text("lemma", "tag", "sense", "value", "right_tag", "paradigm"),
    Column("cost", Float),
)
_FORMS = Table(
    "forms",
    _SCHEMA,
    Column("morpheme", ForeignKey("morphemes.id")),
    *_text("letters", "phonemes", "wants", "offers", "left_sound", "right_sound"),
    Column("spoken", Boolean),
    Column("written", Boolean),
)


def compiled(folders: Sequence[Path]) -> sqlite3.Connection:
    """A database in memory, which the caller closes."""
    database = sqlite3.connect(":memory:")
    with create_engine("sqlite://", creator=lambda: database).begin() as connection:
        _write(connection, folders)
    return database


def _write(connection: Connection, folders: Sequence[Path]) -> None:
    def insert(table: Table, rows: Iterable[Sequence[Any]]) -> None:
        def cell(value: Any) -> Any:
            if isinstance(value, frozenset):
                return " ".join(sorted(value))
            return " ".join(value) if isinstance(value, tuple) else value

        names = table.columns.keys()
        if records := [dict(zip(names, map(cell, row), strict=True)) for row in rows]:
            connection.execute(table.insert(), records)

    sources = read_sources(folders)
    pairs = sound_pairs(sorted({tag.condition for tag in sources.tags.values()}))
    builder = FormBuilder(sources.tags, sources.inflections, pairs)
    numbered = list(enumerate(sources.morphemes))
    _SCHEMA.create_all(connection)
    insert(_TAGS, map(astuple, sources.tags.values()))
    insert(_INFLECTIONS, sources.inflections)
    insert(_MORPHEME_MATRIX, sorted(sources.connections))
    insert(_PHONEME_MATRIX, pairs)
    insert(_MORPHEMES, ((number, *morpheme) for number, morpheme in numbered))
    forms = ((n, builder.forms(m, joints=_joints_of(m, sources.tags))) for n, m in numbered)
    insert(_FORMS, ((number, *form[1:]) for number, each in forms for form in each))


def _joints_of(morpheme: Morpheme, tags: Mapping[str, Tag]) -> Joints:
    """The pronouncer knows what the spelling does not show, as in 글자 and 넘게."""
    length = len(morpheme.lemma.replace(" ", ""))
    if length < 2 or not is_pronounceable(morpheme.lemma):
        return ()
    is_verb = tags[morpheme.right_tag or morpheme.tag].is_a("verb")
    (phrase,) = phrases(" ".join(morpheme.lemma.split()) + "다" * is_verb)
    return [phrase.joints[index] for index in range(1, length)]

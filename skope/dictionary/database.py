"""Compiles a lexicon into SQLite, and loads it from there."""

import hashlib
import os
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple
from functools import cache
from pathlib import Path
from typing import Any

from sqlalchemy import (
    URL,
    Boolean,
    Column,
    Connection,
    Engine,
    Float,
    ForeignKey,
    Integer,
    MetaData,
    NullPool,
    String,
    Table,
    create_engine,
)
from sqlalchemy.exc import SQLAlchemyError

from skope.dictionary.dictionary import Dictionary
from skope.dictionary.entries import Form, Morpheme, Tag
from skope.dictionary.forms import FormBuilder, Joints, is_pronounceable
from skope.dictionary.inflection import Inflection
from skope.dictionary.junctions import SoundPair, sound_pairs
from skope.dictionary.sources import read_sources, source_files
from skope.hangul.sounds import RULES_FILE
from skope.resources import LEXICON, cache_folder

_COMPILING_PACKAGES = ("dictionary", "hangul", "pronunciation")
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


def database_path(folders: Sequence[Path]) -> Path:
    """Named after the sources and the code that compiles them, so a stale one is never read."""
    digest = hashlib.sha256()
    packages = (Path(__file__).parents[1] / name for name in _COMPILING_PACKAGES)
    code = [path for package in packages for path in sorted(package.glob("*.py"))]
    for path in (*source_files([*folders, LEXICON / "general"]), RULES_FILE, *code):
        digest.update(path.read_bytes())
    return cache_folder() / f"lexicon-{digest.hexdigest()[:16]}.sqlite"


def load_dictionary(folders: Sequence[Path]) -> Dictionary:
    """Load the lexicon in `folders`, compiling it first if its database is missing or damaged."""
    path = database_path(folders)
    try:
        if path.is_file():
            with _engine(path).connect() as connection:
                return _read(connection)
    except (SQLAlchemyError, LookupError, TypeError):
        pass
    try:
        _compile_to(path, folders)
        with _engine(path).connect() as connection:
            return _read(connection)
    except (OSError, SQLAlchemyError):
        # With no cache to write to, every start compiles anew.
        with create_engine("sqlite://").connect() as connection:
            _write(connection, folders)
            return _read(connection)


def _engine(path: Path) -> Engine:
    return create_engine(URL.create("sqlite", database=str(path)), poolclass=NullPool)


def _compile_to(path: Path, folders: Sequence[Path]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        fresh = Path(scratch) / path.name
        with _engine(fresh).begin() as connection:
            _write(connection, folders)
        os.replace(fresh, path)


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
    # Only compiling pays for the pronouncer and its lexicon.
    from skope.pronunciation.pronouncer import phrases

    length = len(morpheme.lemma.replace(" ", ""))
    if length < 2 or not is_pronounceable(morpheme.lemma):
        return ()
    is_verb = tags[morpheme.right_tag or morpheme.tag].is_a("verb")
    (phrase,) = phrases(" ".join(morpheme.lemma.split()) + "다" * is_verb)
    return [phrase.joints[index] for index in range(1, length)]


def _read(connection: Connection) -> Dictionary:
    def rows(table: Table) -> Sequence[Any]:
        return connection.execute(table.select()).all()

    @cache
    def shapes(names: str) -> frozenset[str]:
        return frozenset(names.split())

    morphemes = {row[0]: Morpheme._make(row[1:]) for row in rows(_MORPHEMES)}
    return Dictionary(
        tags={
            name: Tag(name, spacing, tuple(paradigms.split()), condition)
            for name, spacing, paradigms, condition in rows(_TAGS)
        },
        inflections=[Inflection._make(row) for row in rows(_INFLECTIONS)],
        connections=[(left, right) for left, right in rows(_MORPHEME_MATRIX)],
        sound_pairs=[SoundPair._make(row) for row in rows(_PHONEME_MATRIX)],
        forms=[
            Form(morphemes[number], letters, phonemes, shapes(wants), shapes(offers), *sounds)
            for number, letters, phonemes, wants, offers, *sounds in rows(_FORMS)
        ],
    )

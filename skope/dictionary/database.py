"""Loads a lexicon from its SQLite database."""

import hashlib
import os
import sqlite3
import tempfile
from collections.abc import Sequence
from contextlib import closing, suppress
from functools import cache
from pathlib import Path
from sys import intern

from skope.dictionary.dictionary import Dictionary
from skope.dictionary.entries import Form, Morpheme, Tag
from skope.dictionary.inflection import Inflection
from skope.dictionary.junctions import SoundPair
from skope.dictionary.sources import source_files
from skope.hangul.sounds import RULES_FILE
from skope.resources import LEXICON, cache_folder

_COMPILING_PACKAGES = ("dictionary", "hangul", "pronunciation")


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
    with suppress(OSError, sqlite3.Error, LookupError, TypeError, ValueError):
        if path.is_file():
            with closing(sqlite3.connect(path)) as database:
                return _read(database)
    # Only compiling pays for importing SQLAlchemy and the pronouncer.
    from skope.dictionary.compiling import compiled

    with closing(compiled(folders)) as database:
        # With no cache to write to, every start compiles anew.
        with suppress(OSError, sqlite3.Error):
            _save(database, path)
        return _read(database)


def _save(database: sqlite3.Connection, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        fresh = Path(scratch) / path.name
        with closing(sqlite3.connect(fresh)) as copy:
            database.backup(copy)
        os.replace(fresh, path)


def _read(database: sqlite3.Connection) -> Dictionary:
    def rows(table: str) -> sqlite3.Cursor:
        return database.execute(f"SELECT * FROM {table}")

    @cache
    def shapes(names: str) -> frozenset[str]:
        return frozenset(names.split())

    morphemes = {row[0]: Morpheme._make(row[1:]) for row in rows("morphemes")}
    return Dictionary(
        tags={
            name: Tag(name, spacing, tuple(paradigms.split()), condition)
            for name, spacing, paradigms, condition in rows("tags")
        },
        inflections=[Inflection._make(row) for row in rows("inflections")],
        connections=rows("morpheme_connectivity"),
        sound_pairs=[
            SoundPair(right, left, bool(spoken), articles)
            for right, left, spoken, articles in rows("phoneme_connectivity")
        ],
        forms=[
            Form(
                morphemes[number],
                intern(letters),
                phonemes,
                shapes(wants),
                shapes(offers),
                intern(left),
                intern(right),
                bool(spoken),
                bool(written),
            )
            for number, letters, phonemes, wants, offers, left, right, spoken, written in rows(
                "forms"
            )
        ],
    )

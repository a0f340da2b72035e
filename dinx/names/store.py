"""The index of the home's names on disk. It is only a cache: if it is damaged, it is made anew."""

import os
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from skope.resources import cache_folder

_FORMAT = 1
_SECONDS_TO_WAIT = 0.5
_TABLE = """CREATE TABLE IF NOT EXISTS folders (
    home BLOB, path BLOB, stamp INTEGER, size INTEGER, names BLOB, keys BLOB, subfolders BLOB,
    PRIMARY KEY (home, path)
)"""


class Folder(NamedTuple):
    """Each text is names joined by slashes. `keys` has them as they are searched."""

    stamp: int
    size: int
    names: str
    keys: str
    subfolders: str


def index_file() -> Path:
    return cache_folder() / f"names-{_FORMAT}.sqlite"


def load(home: str) -> dict[str, Folder]:
    query = "SELECT path, stamp, size, names, keys, subfolders FROM folders WHERE home = ?"
    with _database() as database:
        folders = {
            os.fsdecode(path): Folder(int(stamp), int(size), *map(os.fsdecode, texts))
            for path, stamp, size, *texts in database.execute(query, [os.fsencode(home)])
        }
        if any(folder.names.count("/") != folder.keys.count("/") for folder in folders.values()):
            raise ValueError("names and keys differ in number")
        return folders
    return {}


def save(home: str, changed: Mapping[str, Folder], gone: Iterable[str]) -> None:
    key = os.fsencode(home)
    rows = (
        (key, os.fsencode(path), stamp, size, *map(os.fsencode, texts))
        for path, (stamp, size, *texts) in changed.items()
    )
    with _database() as database, database:
        database.execute("DELETE FROM folders WHERE home < ?1 OR home > ?1", [key])
        paths = ((key, os.fsencode(path)) for path in gone)
        database.executemany("DELETE FROM folders WHERE home = ? AND path = ?", paths)
        database.executemany("INSERT OR REPLACE INTO folders VALUES (?, ?, ?, ?, ?, ?, ?)", rows)


@contextmanager
def _database() -> Iterator[sqlite3.Connection]:
    """Whatever goes wrong with it ends the block quietly, since the disk has all the answers."""
    try:
        with closing(_connected()) as database:
            yield database
    except (sqlite3.Error, TypeError, ValueError) as error:
        if "locked" not in str(error):
            with suppress(OSError):
                index_file().unlink()


def _connected() -> sqlite3.Connection:
    """A database in memory stands in where the file cannot be had."""
    file = index_file()
    for _ in range(2):
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            # People's file names are their own business.
            file.touch(mode=0o600)
            return _prepared(str(file))
        except (OSError, sqlite3.OperationalError):
            break
        except sqlite3.DatabaseError:
            with suppress(OSError):
                file.unlink()
    return _prepared(":memory:")


def _prepared(file: str) -> sqlite3.Connection:
    database = sqlite3.connect(file, timeout=_SECONDS_TO_WAIT)
    try:
        database.execute("PRAGMA synchronous = OFF")
        database.execute(_TABLE)
    except sqlite3.Error:
        database.close()
        raise
    return database

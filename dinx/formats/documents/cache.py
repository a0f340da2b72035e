"""Text that was extracted from documents before, so that a second search need not unpack them.

It lies in `dinx/documents-2.sqlite` in the cache folder, which only its owner can read. An entry is
found by the file's inode, size and both times of change, so a changed file is always read anew.
Deleting the cache loses nothing, and when it cannot be used DINX goes on without it.
"""

import json
import os
import sqlite3
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from platformdirs import user_cache_path

from dinx.formats.documents.document import Document, Part

KEPT_SECONDS = 30 * 24 * 3600
MOST_KEPT_BYTES = 256 << 20
# A file's times may tick as seldom as this, so a second change so soon could go unseen.
SETTLING_SECONDS = 2
# The number changes whenever a reader would give other text for the same file.
_FILE_NAME = "documents-2.sqlite"
_SETUP = """
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = OFF;
    PRAGMA secure_delete = ON;
    CREATE TABLE IF NOT EXISTS texts (file TEXT PRIMARY KEY, version TEXT, kept REAL, text TEXT);
    CREATE INDEX IF NOT EXISTS texts_by_age ON texts (kept);
"""

Version = tuple[str, str]
"""Which file it is, and which state of it."""

# SQLite's connections belong to one thread, and the prompt predicts on another.
_local = threading.local()


def version_of(stream: BinaryIO) -> Version | None:
    """None for a file that has only just changed, or that exists only in a plan."""
    try:
        status = os.fstat(stream.fileno())
    except OSError:
        return None
    if time.time() - status.st_ctime < SETTLING_SECONDS:
        return None
    state = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
    return f"{status.st_dev} {status.st_ino}", state


def look_up(stream: BinaryIO) -> Document | None:
    with suppress(sqlite3.Error, OSError, ValueError, TypeError):
        if version := version_of(stream):
            query = "SELECT text FROM texts WHERE file = ? AND version = ?"
            for (text,) in _database().execute(query, version).fetchall():
                parts, scanned_pages = json.loads(text)
                return Document([Part(*part) for part in parts], scanned_pages)
    return None


def keep(version: Version | None, document: Document) -> None:
    if version is None:
        return
    parts = [(part.kind, part.name, part.lines) for part in document.parts]
    text = json.dumps([parts, document.scanned_pages], ensure_ascii=False)
    with suppress(sqlite3.Error, OSError, ValueError):
        _database().execute("REPLACE INTO texts VALUES (?, ?, ?, ?)", (*version, time.time(), text))


def _database() -> sqlite3.Connection:
    path = user_cache_path("dinx") / _FILE_NAME
    if getattr(_local, "path", None) != path:
        try:
            _local.connection = _connected(path)
        except sqlite3.OperationalError:
            raise
        except sqlite3.DatabaseError:
            # It is damaged, where the error above means that it is busy or out of reach.
            path.unlink()
            _local.connection = _connected(path)
        _local.path = path
    connection: sqlite3.Connection = _local.connection
    return connection


def _connected(path: Path) -> sqlite3.Connection:
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists():
        path.touch(0o600)
    connection = sqlite3.connect(path, timeout=0.2, isolation_level=None)
    connection.executescript(_SETUP)
    connection.execute("DELETE FROM texts WHERE kept < ?", (time.time() - KEPT_SECONDS,))
    if path.stat().st_size > MOST_KEPT_BYTES:
        connection.executescript(
            "DELETE FROM texts WHERE kept <= (SELECT avg(kept) FROM texts); VACUUM;"
        )
    return connection

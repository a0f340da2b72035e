"""The journal's SQLite file. Every method that writes returns only once it is durable."""

import json
import sqlite3
import time
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, get_args

from dinx.files.journal.effects import Effect, FirstVersionEffect, FolderTime
from dinx.files.printable import printable
from dinx.problems import Failure
from dinx.wording import tr

FORMAT_VERSION = 2
"""Version 2 adds kinds of effect. A journal stays at 1, which earlier releases open too, until the
first of those is written to it."""
KEPT_CHANGES, KEPT_DAYS, KEPT_BYTES = 1000, 90, 64 << 20

State = Literal["running", "done", "interrupted", "undoing", "half_undone", "undone", "rolled_back"]

_SCHEMA = """
PRAGMA auto_vacuum = FULL;
BEGIN;
CREATE TABLE changes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    token TEXT NOT NULL UNIQUE,
    at REAL NOT NULL,
    said TEXT NOT NULL,
    command TEXT NOT NULL,
    state TEXT NOT NULL,
    steps INTEGER NOT NULL,
    steps_done INTEGER NOT NULL
);
CREATE TABLE waves (
    token TEXT NOT NULL REFERENCES changes (token) ON DELETE CASCADE,
    number INTEGER NOT NULL,
    body BLOB NOT NULL,
    PRIMARY KEY (token, number)
);
PRAGMA user_version = 1;
COMMIT;
"""
_EFFECT_KINDS = {kind.__name__: kind for kind in get_args(Effect)}


class Damaged(Exception):
    """The file is not a journal that can be trusted."""


@dataclass(frozen=True)
class Change:
    """One executed plan. `at` is in seconds since the epoch, and the texts are printable."""

    id: int
    token: str = field(repr=False)
    at: float
    said: str
    command: str
    state: State
    steps: int
    steps_done: int

    @property
    def state_in_words(self) -> str:
        return {
            "running": tr("실행 중", "running"),
            "done": tr("완료", "done"),
            "interrupted": tr("중단됨", "stopped"),
            "undoing": tr("취소 중", "undoing"),
            "half_undone": tr("일부 취소", "part undone"),
            "undone": tr("되돌림", "undone"),
            "rolled_back": tr("실패", "failed"),
        }[self.state]


@dataclass
class Wave:
    number: int
    steps: int
    folders: list[str]
    """Where its scraps may be."""
    times: list[FolderTime]
    effects: list[Effect] = field(default_factory=list)


class Store:
    def __init__(self, path: str, may_create: bool) -> None:
        self._db = sqlite3.connect(path, timeout=30)
        try:
            self._prepare(path, may_create)
        except BaseException:
            self.close()
            raise

    def _prepare(self, path: str, may_create: bool) -> None:
        version = self._db.execute("PRAGMA user_version").fetchone()[0]
        if version > FORMAT_VERSION:
            raise Failure(
                tr(
                    f"작업 기록({printable(path)})은 더 새로운 DINX의 것입니다. 업데이트해 주세요.",
                    f"The journal {printable(path)} is from a newer DINX. Please update DINX.",
                )
            )
        # A rollback file that stays allocated lets a failed change be undone on a full disk.
        self._db.executescript(
            "PRAGMA journal_mode = PERSIST; PRAGMA journal_size_limit = 4194304;"
            "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;"
        )
        tables = {name for (name,) in self._db.execute("SELECT name FROM sqlite_master")}
        if version == 0 and not tables:
            if not may_create:
                # The shell that holds the lock is just making the file, so there is no history.
                self._db.close()
                self._db = sqlite3.connect(":memory:")
            self._db.executescript(_SCHEMA)
        elif (
            version < 1
            or not {"changes", "waves"} <= tables
            or self._db.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok"
        ):
            raise Damaged

    def close(self) -> None:
        self._db.close()

    def changes(self, states: Sequence[State] = get_args(State), limit: int = -1) -> list[Change]:
        """Newest first."""
        marks = ", ".join("?" * len(states))
        query = f"SELECT * FROM changes WHERE state IN ({marks}) ORDER BY id DESC LIMIT ?"
        return [Change(*row) for row in self._db.execute(query, (*states, min(limit, 2**31)))]

    def change(self, token: str) -> Change | None:
        row = self._db.execute("SELECT * FROM changes WHERE token = ?", (token,)).fetchone()
        return Change(*row) if row else None

    def waves(self, token: str) -> Iterator[Wave]:
        """Last first, as undo takes them."""
        query = "SELECT number, body FROM waves WHERE token = ? ORDER BY number DESC"
        for number, body in self._db.execute(query, (token,)).fetchall():
            try:
                steps, folders, times, effects = json.loads(zlib.decompress(body))
                times = [FolderTime(*fields) for fields in times]
                effects = [_EFFECT_KINDS[kind](*fields) for kind, fields in effects]
            except (zlib.error, ValueError, TypeError, KeyError) as error:
                raise Damaged from error
            yield Wave(number, steps, folders, times, effects)

    def begin(self, token: str, said: str, command: str, steps: int) -> None:
        """It becomes durable together with the first wave."""
        self._db.execute(
            "INSERT INTO changes VALUES (NULL, ?, ?, ?, ?, 'running', ?, 0)",
            (token, time.time(), printable(said), printable(command), steps),
        )

    def abandon_transaction(self) -> None:
        self._db.rollback()

    def save_wave(self, token: str, wave: Wave, state: State, steps_done: int) -> None:
        effects = [(type(effect).__name__, effect) for effect in wave.effects]
        # Compressed for the checksum as much as for the size.
        body = zlib.compress(
            json.dumps((wave.steps, wave.folders, wave.times, effects)).encode(), 1
        )
        with self._db:
            self._db.execute("REPLACE INTO waves VALUES (?, ?, ?)", (token, wave.number, body))
            if not all(isinstance(effect, FirstVersionEffect) for effect in wave.effects):
                self._db.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
            self._db.execute(
                "UPDATE changes SET state = ?, steps_done = ? WHERE token = ?",
                (state, steps_done, token),
            )

    def drop_wave(self, token: str, wave: Wave) -> None:
        with self._db:
            self._db.execute(
                "DELETE FROM waves WHERE token = ? AND number = ?", (token, wave.number)
            )

    def mark(self, token: str, state: State) -> None:
        with self._db:
            self._db.execute("UPDATE changes SET state = ? WHERE token = ?", (state, token))

    def finish(self, token: str) -> None:
        with self._db:
            self._db.execute(
                "UPDATE changes SET state = 'done', steps_done = steps WHERE token = ?", (token,)
            )
            self._prune()

    def _prune(self) -> None:
        """Forget old changes, but never the newest one, nor one that is half done."""
        self._db.execute(
            """
            DELETE FROM changes WHERE state IN ('done', 'undone', 'rolled_back') AND id IN (
                SELECT id FROM (
                    SELECT id, at, row_number() OVER newest AS rank, sum(size) OVER newest AS total
                    FROM changes LEFT JOIN (
                        SELECT token, sum(length(body)) AS size FROM waves GROUP BY token
                    ) USING (token)
                    WINDOW newest AS (ORDER BY id DESC)
                ) WHERE rank > 1 AND (rank > ? OR at < ? OR total > ?)
            )
            """,
            (KEPT_CHANGES, time.time() - KEPT_DAYS * 86400, KEPT_BYTES),
        )

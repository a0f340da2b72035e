import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from dinx.files.disk.places import data_folder
from dinx.files.journal import staging
from dinx.files.plan.draft import Draft
from dinx.files.plan.steps import MakeFolder, Rewrite
from tests.dinx.files.support import build, contents, run, snapshot, undo


@pytest.mark.parametrize("most_journaled", [1 << 20, 2], ids=["in place", "replaced"])
def test_a_rewritten_file_keeps_its_mode_and_links(
    work: Path, monkeypatch: pytest.MonkeyPatch, most_journaled: int
) -> None:
    monkeypatch.setattr(staging, "MOST_JOURNALED_BYTES", most_journaled)
    build(work, {"secret": b"\xff old", "soft": Path("secret"), "shared": "old"})
    os.link(work / "shared", work / "hard")
    (work / "secret").chmod(0o640)
    before = snapshot(work)
    run(Rewrite(work / "soft", b"new and longer"), Rewrite(work / "hard", b"n"))
    assert contents(work) == {
        "secret": b"new and longer",
        "soft": Path("secret"),
        "shared": b"n",
        "hard": b"n",
    }
    assert (work / "secret").stat().st_mode & 0o777 == 0o640
    undo()
    assert snapshot(work) == before


def test_a_later_step_reads_the_new_bytes(work: Path) -> None:
    build(work, {"a": "old"})
    draft = Draft()
    draft.add(Rewrite(work / "a", b"new"))
    assert draft.open(work / "a").read() == b"new" and (work / "a").read_text() == "old"


def test_undo_keeps_a_later_edit_and_puts_the_old_bytes_beside_it(work: Path) -> None:
    build(work, {"a.txt": "first"})
    (work / "a.txt").chmod(0o600)
    run(Rewrite(work / "a.txt", b"second"))
    (work / "a.txt").write_text("third")
    assert undo().obstacles
    assert contents(work) == {"a.txt": b"third", "a (복원).txt": b"first"}
    assert (work / "a (복원).txt").stat().st_mode & 0o777 == 0o600


def test_the_journal_stays_at_version_one_until_it_needs_more(work: Path) -> None:
    def version() -> int:
        with closing(sqlite3.connect(f"{data_folder()}/journal.sqlite3")) as journal:
            return journal.execute("PRAGMA user_version").fetchone()[0]

    build(work, {"a": "old"})
    before = snapshot(work)
    run(MakeFolder(work / "d"))
    assert version() == 1
    run(Rewrite(work / "a", b"new"))
    assert version() == 2
    undo(2)
    assert snapshot(work) == before

"""Full disks, read-only places and denied permissions: a clear message, and no partial file."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

from dinx.files.disk.access import may_delete, may_execute, may_read, may_write
from dinx.files.journal.journal import Journal
from dinx.files.plan.draft import Draft
from dinx.files.plan.steps import (
    AppendText,
    ChangeMode,
    Copy,
    MakeFolder,
    Move,
    Pack,
    Step,
    Trash,
    WriteFile,
)
from dinx.problems import Failure
from tests.dinx.files.support import OnDisk, build, contents, planned, run, snapshot, undo

AsRoot = Callable[[Callable[[], object]], None]
TOO_BIG = 3 << 19

FILLERS: dict[str, Callable[[Path, Path], list[Step]]] = {
    "copy": lambda source, disk: [Copy(source, disk / "new")],
    "move": lambda source, disk: [Move(source, disk / "new")],
    "overwrite": lambda source, disk: [Trash(disk / "d/a"), Copy(source / "big", disk / "d/a")],
    "pack": lambda source, disk: [Pack((source,), source.parent, disk / "new.zip")],
    "append": lambda source, disk: [AppendText(disk / "d/a", "x" * TOO_BIG)],
}


@pytest.mark.parametrize("filler", FILLERS)
def test_a_full_disk_leaves_everything_as_it_was(
    work: Path, on_small_disk: OnDisk, filler: str
) -> None:
    def test(disk: Path) -> None:
        build(work / "source", {"small": "x", "big": os.urandom(TOO_BIG)})
        build(disk, {"d/a": "old"})
        before = snapshot(work / "source", disk / "d")
        with pytest.raises(Failure, match=r"남은 공간이 없습니다\. 바뀐 것은 없습니다") as caught:
            run(*FILLERS[filler](work / "source", disk))
        assert ".dinx" not in str(caught.value)
        assert snapshot(work / "source", disk / "d") == before
        assert [name for name in os.listdir(disk) if not name.startswith(".Trash")] == ["d"]

    on_small_disk(test)


def test_the_journal_may_be_on_the_disk_that_fills(work: Path, on_small_disk: OnDisk) -> None:
    def test(disk: Path) -> None:
        os.environ["XDG_DATA_HOME"] = str(disk / "data")
        build(disk / "d", {"a": "old"})
        before = snapshot(disk / "d")
        with pytest.raises(Failure, match="바뀐 것은 없습니다"):
            run(Trash(disk / "d/a"), WriteFile(disk / "d/a", bytes(TOO_BIG)))
        assert snapshot(disk / "d") == before
        run(AppendText(disk / "d/a", "more"))
        with pytest.raises(OSError, match="No space"):
            (disk / "filler").write_bytes(bytes(TOO_BIG))
        undo()
        assert snapshot(disk / "d") == before

    on_small_disk(test)


def test_a_read_only_mount_is_named_as_such(on_small_disk: OnDisk) -> None:
    def test(disk: Path) -> None:
        build(disk, {"a": "x"})
        subprocess.run(["mount", "-o", "remount,ro,bind", disk], check=True)
        for step in (MakeFolder(disk / "d"), Trash(disk / "a"), AppendText(disk / "a", "y")):
            with pytest.raises(Failure, match="읽기 전용"):
                planned(step)

    on_small_disk(test)


def test_a_missing_permission_is_known_at_the_review(unprivileged: Path) -> None:
    top = unprivileged
    build(top, {"locked/a": "x", "d/secret": "x", "fixed": "x", "closed/a": "x"})
    for name, mode in {"locked": 0o555, "d/secret": 0, "fixed": 0o444, "closed": 0}.items():
        (top / name).chmod(mode)
    denied = {
        WriteFile(top / "locked/new"): "locked",
        Trash(top / "locked/a"): "locked",
        Move(top / "locked/a", top / "a"): "locked",
        Copy(top / "d", top / "copy"): "secret",
        Copy(top / "closed", top / "copy"): "closed",
        Pack((top / "d",), top, top / "d.zip"): "secret",
        AppendText(top / "fixed", "y"): "fixed",
    }
    for step, culprit in denied.items():
        with pytest.raises(Failure, match=f"'{culprit}': 권한이 없습니다"):
            planned(step)
    with pytest.raises(Failure, match="권한이 없습니다"):
        Draft().children(top / "closed")
    assert "closed" in {entry.name for entry in Draft().walk(top)}
    run(ChangeMode(top / "locked", 0o755), WriteFile(top / "locked/new"))
    assert undo().obstacles == ()


def test_a_permission_lost_after_the_review_leaves_no_partial_work(unprivileged: Path) -> None:
    top = unprivileged
    build(top, {"a": "x", "open": None, "shut": None})
    plan = planned(Copy(top / "a", top / "open/a"), Copy(top / "a", top / "shut/a"))
    (top / "shut").chmod(0o555)
    before = snapshot(top)
    with pytest.raises(Failure, match=r"권한이 없습니다\. 바뀐 것은 없습니다"):
        Journal().execute(plan, "", "")
    assert snapshot(top) == before


def test_an_undo_that_is_denied_restores_the_rest_and_can_be_retried(unprivileged: Path) -> None:
    top = unprivileged
    build(top, {"x/a": "1", "y/b": "2"})
    before, journal = snapshot(top), Journal()
    run(Trash(top / "x/a"), Trash(top / "y/b"))
    (top / "y").chmod(0o555)
    with pytest.raises(Failure, match="권한이 없습니다"):
        journal.undo(journal.plan_undo())
    assert contents(top).keys() == {"x", "x/a", "y"}
    (top / "y").chmod((top / "x").stat().st_mode)
    undo()
    assert snapshot(top) == before


def test_read_only_folders_are_copied_and_locking_is_undone(unprivileged: Path) -> None:
    top = unprivileged
    build(top, {"d/e/a": "x"})
    (top / "d/e").chmod(0o555)
    before, journal = snapshot(top), Journal()
    run(Copy(top / "d", top / "copy"))
    run(ChangeMode(top / "d/e/a", 0), ChangeMode(top / "d", 0))
    assert journal.undo(journal.plan_undo(2)).obstacles == ()
    assert snapshot(top) == before


def test_a_journal_that_cannot_be_written_stops_the_change(unprivileged: Path) -> None:
    Path.home().chmod(0o555)
    with pytest.raises(Failure, match="권한이 없습니다"):
        run(MakeFolder(unprivileged / "d"))
    assert contents(unprivileged) == {}


def test_what_may_be_done_follows_the_modes(unprivileged: Path) -> None:
    top = unprivileged
    build(top, {"fixed": "", "tool": "", "locked/a": ""})
    for name, mode in {"fixed": 0o444, "tool": 0o300, "locked": 0o555}.items():
        (top / name).chmod(mode)
    draft = Draft()
    draft.add(MakeFolder(top / "new"), WriteFile(top / "new/a"), ChangeMode(top / "new/a", 0o500))
    rights = {
        name: [
            may(draft.entry(top / name)) for may in (may_read, may_write, may_execute, may_delete)
        ]
        for name in ("fixed", "tool", "locked/a", "new/a")
    }
    assert rights == {
        "fixed": [True, False, False, True],
        "tool": [False, True, True, True],
        "locked/a": [True, True, False, False],
        "new/a": [True, False, True, True],
    }


def test_the_sticky_bit_guards_the_files_of_others(unprivileged: Path, as_root: AsRoot) -> None:
    shared = unprivileged / "shared"
    as_root(lambda: (build(shared, {"theirs": ""}), shared.chmod(0o1777)))
    (shared / "mine").touch()
    assert {entry.name for entry in Draft().children(shared) if may_delete(entry)} == {"mine"}
    for step in (Trash(shared / "theirs"), ChangeMode(shared / "theirs", 0o777)):
        with pytest.raises(Failure, match="허용되지 않는"):
            planned(step)

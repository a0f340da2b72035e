"""Listing, restoring from and emptying the trash, and undoing one chosen change."""

import shutil
import subprocess
from datetime import datetime
from pathlib import Path

import pytest

from dinx.files.disk.places import Mounts
from dinx.files.disk.trash import Discarded, TrashCan, TrashCans
from dinx.files.errors import Collision
from dinx.files.journal.journal import Journal
from dinx.files.plan.steps import Erase, Move, Restore, Trash
from dinx.problems import Refusal
from tests.dinx.files.support import build, contents, home_trash, planned, run, snapshot, undo


def in_trash() -> list[Discarded]:
    return [item for item in TrashCans(Mounts()).contents() if str(home_trash()) in item.path]


def test_the_trash_lists_the_latest_first_and_also_what_has_no_record(work: Path) -> None:
    record = "[Trash Info]\nPath=/x/%EA%B0%80%20b\nDeletionDate=2020-01-02T03:04:05\n"
    build(home_trash(), {"files/1": "", "info/1.trashinfo": record, "files/stray": ""})
    build(work, {"a": ""})
    run(Trash(work / "a"))
    found = {item.name: item for item in in_trash()}
    assert list(found)[-1] == "가 b" and found["a"].original == str(work / "a")
    assert found["가 b"].deleted == datetime(2020, 1, 2, 3, 4, 5).timestamp()
    assert found["stray"].original is None


def test_a_stick_cannot_say_that_its_file_came_from_elsewhere(work: Path) -> None:
    records = {"in": "d/in", "up": "../up", "far": "/home/someone/.bashrc"}
    build(work, {f"can/files/{name}": "" for name in records})
    build(work, {f"can/info/{name}.trashinfo": f"Path={path}\n" for name, path in records.items()})
    found = {item.name: item.original for item in TrashCan(f"{work}/can", str(work)).contents()}
    assert found == {"in": f"{work}/d/in", "up": None, "far": None}


@pytest.mark.skipif(not shutil.which("trash-put"), reason="needs trash-cli")
def test_what_another_program_deleted_is_restored(work: Path) -> None:
    build(work, {"내 글.txt": "x"})
    subprocess.run(["trash-put", work / "내 글.txt"], check=True)
    (item,) = in_trash()
    run(Restore(Path(item.path), Path(item.original)))
    assert contents(work) == {"내 글.txt": b"x"} and not list(home_trash().glob("*/*"))


def test_undoing_a_restore_puts_the_file_back_with_its_record(work: Path) -> None:
    build(work, {"a": "x", "b": "y"})
    run(Trash(work / "a"))
    before, source = snapshot(work, home_trash() / "files"), Path(in_trash()[0].path)
    with pytest.raises(Collision):
        planned(Restore(source, work / "b"))
    run(Restore(source, work / "a"))
    undo()
    assert snapshot(work, home_trash() / "files") == before
    assert in_trash()[0].original == str(work / "a")


def test_erasing_is_for_good_and_only_for_what_is_in_the_trash(work: Path) -> None:
    build(work, {"d/inner": "x", "b": "y"})
    run(Trash(work / "d"))
    for path in (work / "b", home_trash() / "files", home_trash() / "files/d/inner"):
        with pytest.raises(Refusal):
            planned(Erase(path))
    plan = planned(Erase(home_trash() / "files/d"))
    assert plan.destroys and plan.is_large and not plan.undoable and plan.count == 2
    Journal().execute(plan, "", "")
    assert not list(home_trash().glob("*/*"))
    assert "완전히 지워서" in undo().obstacles[0].message


def test_one_chosen_change_is_undone_and_later_ones_stay(work: Path) -> None:
    build(work, {"a": "x", "b": "y"})
    run(Trash(work / "a"))
    run(Move(work / "b", work / "c"))
    journal = Journal()
    renaming, deletion = journal.past()
    assert deletion.deeds == (("deleted", str(work / "a")),) and renaming.deeds[0][0] == "renamed"
    journal.undo(journal.plan_undo_of([deletion.change]))
    assert contents(work) == {"a": b"x", "c": b"y"}
    with pytest.raises(Refusal):
        journal.plan_undo_of([deletion.change])
    undo()
    assert contents(work) == {"a": b"x", "b": b"y"}

import os
import shutil
from pathlib import Path

import pytest

from dinx.files.journal.journal import Journal
from dinx.files.plan.steps import (
    AppendText,
    ChangeMode,
    Copy,
    MakeFolder,
    MakeLink,
    Move,
    Trash,
    WriteFile,
)
from dinx.problems import Failure, Refusal
from tests.dinx.files.support import Child, build, contents, home_trash, run, snapshot, undo


def in_the_way() -> list[str]:
    return [note.path.name for note in undo().obstacles]


def test_undo_goes_back_change_by_change_across_processes(work: Path) -> None:
    build(work, {"a": "1\n"})
    states = []
    for step in (AppendText(work / "a", "2\n"), Move(work / "a", work / "b"), Trash(work / "b")):
        states.append(snapshot(work))
        Child(lambda step=step: run(step, said=type(step).__name__)).result()
    assert [change.said for change in undo().changes] == ["Trash"]
    assert snapshot(work) == states[2]
    assert [change.said for change in undo(5).changes] == ["Move", "AppendText"]
    assert snapshot(work) == states[0]
    with pytest.raises(Refusal, match="되돌릴 작업이 없습니다"):
        Journal().plan_undo()


def test_a_review_of_an_undo_changes_nothing(work: Path) -> None:
    build(work, {"a": "new", "b": "old"})
    run(Trash(work / "b"), Copy(work / "a", work / "b"))
    after = snapshot(work, home_trash())
    assert {note.path for note in Journal().plan_undo().restores} == {work / "b"}
    assert snapshot(work, home_trash()) == after


def test_a_deleted_file_comes_back_beside_a_newer_one(work: Path) -> None:
    build(work, {"a.txt": "old", "b": "other"})
    run(Trash(work / "a.txt"), Trash(work / "b"))
    build(work, {"a.txt": "newer", "a (복원).txt": "taken"})
    assert in_the_way() == ["a.txt"]
    kept = {"a.txt": b"newer", "a (복원).txt": b"taken"}
    assert contents(work) == {**kept, "a (복원 2).txt": b"old", "b": b"other"}


def test_a_moved_file_goes_back_with_its_edits_and_its_folder(work: Path) -> None:
    build(work, {"d/a": "old"})
    run(Move(work / "d/a", work / "a"))
    (work / "a").write_text("edited")
    (work / "d").rmdir()
    assert in_the_way() == []
    assert contents(work) == {"d": None, "d/a": b"edited"}


def test_another_file_at_the_target_is_not_moved_back(work: Path) -> None:
    build(work, {"a": "old", "other": "different"})
    run(Move(work / "a", work / "b"))
    (work / "other").replace(work / "b")
    assert in_the_way() == ["b"]
    assert contents(work) == {"b": b"different"}


def test_a_file_where_the_folder_was_keeps_the_deleted_file_in_the_trash(work: Path) -> None:
    build(work, {"d/a": "old"})
    run(Trash(work / "d/a"))
    (work / "d").rmdir()
    (work / "d").write_text("a file now")
    assert in_the_way() == ["d"]
    assert contents(home_trash()).keys() >= {"files/a", "info/a.trashinfo"}


def test_new_work_inside_a_copy_stays_and_the_rest_goes(work: Path) -> None:
    build(work, {"d/same": "1", "d/e/edited": "2", "d/f/same": "3"})
    run(Copy(work / "d", work / "copy"), MakeFolder(work / "empty"))
    (work / "copy/e/edited").write_text("two")
    (work / "copy/added").write_text("new")
    assert in_the_way() == ["added", "edited"]
    assert contents(work / "copy") == {"added": b"new", "e": None, "e/edited": b"two"}
    assert not (work / "empty").exists()


def test_an_undone_copy_goes_to_the_trash_only_if_it_is_the_last_one(work: Path) -> None:
    build(work, {"a": "only", "b": "twice"})
    run(Copy(work / "a", work / "a2"), Copy(work / "b", work / "b2"))
    (work / "a").write_text("ONLY")
    undo()
    assert contents(work).keys() == {"a", "b"}
    assert list(contents(home_trash() / "files").values()) == [b"only"]


def test_a_copy_is_not_taken_for_a_duplicate_of_itself(work: Path) -> None:
    build(work, {"old/a": "only", "new": None})
    run(Copy(work / "old/a", work / "new/a"))
    shutil.rmtree(work / "old")
    (work / "old").symlink_to("new")
    undo()
    assert list(contents(home_trash() / "files").values()) == [b"only"]


def test_an_edited_replacement_and_the_overwritten_file_both_stay(work: Path) -> None:
    build(work, {"a": "old"})
    run(Trash(work / "a"), WriteFile(work / "a", b"saved"))
    (work / "a").write_text("saved and edited")
    assert set(in_the_way()) == {"a"}
    assert contents(work) == {"a": b"saved and edited", "a (복원)": b"old"}


def test_later_appends_and_modes_stay(work: Path) -> None:
    build(work, {"log": "1\n", "tool": ""})
    run(AppendText(work / "log", "2\n"), ChangeMode(work / "tool", 0o755))
    (work / "log").write_text("1\n2\n3\n")
    (work / "tool").chmod(0o700)
    after = snapshot(work)
    assert in_the_way() == ["tool", "log"]
    assert snapshot(work) == after


def test_an_append_through_a_hard_link_is_not_taken_for_newer_work(work: Path) -> None:
    build(work, {"a": "1\n"})
    before = snapshot(work)
    run(MakeLink(work / "b", work / "a", hard=True), AppendText(work / "a", "2\n"))
    assert in_the_way() == [] and snapshot(work) == before


def test_an_emptied_trash_is_reported(work: Path) -> None:
    build(work, {"a": "x"})
    run(Trash(work / "a"))
    shutil.rmtree(home_trash())
    (note,) = undo().obstacles
    assert "휴지통에 없어서" in note.message


def test_an_undo_that_is_no_longer_as_reviewed_does_nothing(work: Path) -> None:
    journal = Journal()
    run(WriteFile(work / "a", b"1"))
    review = journal.plan_undo()
    (work / "a").write_text("edited")
    with pytest.raises(Failure, match="검토한 뒤"):
        journal.undo(review)
    review = journal.plan_undo()
    run(WriteFile(work / "b", b"2"))
    with pytest.raises(Failure, match="검토한 뒤"):
        journal.undo(review)
    assert contents(work) == {"a": b"edited", "b": b"2"}


def test_a_move_across_file_systems_keeps_everything_both_ways(work: Path, far: Path) -> None:
    build(work, {"d/a": "x", "d/link": Path("a"), "d/locked/b": "y"})
    os.link(work / "d/a", work / "d/hard")
    os.mkfifo(work / "d/pipe")
    (work / "d/locked").chmod(0o750)
    before, original = snapshot(work, far), list(snapshot(work / "d").values())
    run(Move(work / "d", far / "d"))
    assert contents(work) == {} and list(snapshot(far / "d").values()) == original
    undo()
    assert snapshot(work, far) == before
    assert (work / "d/a").samefile(work / "d/hard")


def test_a_move_across_file_systems_comes_back_with_edits_beside_a_newer_file(
    work: Path, far: Path
) -> None:
    build(work, {"a": "old"})
    run(Move(work / "a", far / "a"))
    (far / "a").write_text("edited")
    (work / "a").write_text("newer")
    assert in_the_way() == ["a"]
    assert (contents(work), contents(far)) == ({"a": b"newer", "a (복원)": b"edited"}, {})

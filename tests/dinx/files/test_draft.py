import os
import time
import unicodedata
from pathlib import Path

import pytest

from dinx.files.errors import Collision, MissingFolder
from dinx.files.plan.draft import Draft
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
from dinx.formats.text import read_lines
from dinx.problems import Failure, Problem, Question, Refusal
from tests.dinx.files.support import ODD_NAMES, build, contents, planned, run, snapshot, undo

NFD = unicodedata.normalize("NFD", "한글")


def walked(draft: Draft, top: Path, **options: object) -> set[str]:
    return {str(entry.path.relative_to(top)) for entry in draft.walk(top, **options)}


def test_an_entry_describes_the_file_and_not_what_a_link_leads_to(work: Path) -> None:
    build(work, {"a": "12345", "d": None, "link": Path("d")})
    (work / "a").chmod(0o640)
    entries = {entry.name: entry for entry in Draft().children(work)}
    a, status = entries["a"], (work / "a").stat()
    assert (a.path, a.size, a.mode, a.uid, a.gid) == (
        work / "a",
        5,
        0o640,
        os.geteuid(),
        os.getegid(),
    )
    assert (a.modified, a.accessed) == (status.st_mtime, status.st_atime)
    assert a.created is None or a.modified < a.created <= time.time()
    assert entries["link"].is_link and not entries["link"].is_folder and entries["d"].is_folder
    assert Draft().entry(work / "link", follow=True).is_folder


def test_an_entry_that_vanishes_has_zeros(work: Path) -> None:
    build(work, {"a": "x"})
    (entry,) = Draft().children(work)
    (work / "a").unlink()
    assert (entry.size, entry.modified, entry.created) == (0, 0, None)


def test_walking_honours_depth_and_hidden_and_follows_no_link(work: Path) -> None:
    build(work, {"d/e/f": "", ".git/x": "", "d/up": Path(".."), "self": Path("self")})
    assert walked(Draft(), work) == {"d", "d/e", "d/e/f", "d/up", "self"}
    assert walked(Draft(), work, hidden=True, max_depth=1) == {"d", ".git", "self"}
    assert walked(Draft(), work, max_depth=2) == {"d", "d/e", "d/up", "self"}


def test_a_link_loop_ends(work: Path) -> None:
    build(work, {"a": Path("b"), "b": Path("a"), "f": ""})
    assert Draft().entry(work / "a", follow=True) is None
    with pytest.raises(Failure, match="링크"):
        planned(Copy(work / "f", work / "a/f"))
    with pytest.raises(Failure, match="링크"):
        list(read_lines(Draft(), work / "a"))


def test_a_later_step_sees_the_earlier_ones_and_the_disk_sees_none(work: Path) -> None:
    build(work, {"d/a": "하나\n", "gone": ""})
    before, draft = snapshot(work), Draft()
    draft.add(MakeFolder(work / "new"), Copy(work / "d", work / "new/copy"), Trash(work / "gone"))
    draft.add(AppendText(work / "new/copy/a", "둘\n"), Move(work / "d", work / "moved"))
    draft.add(MakeLink(work / "link", Path("new/copy")), ChangeMode(work / "moved/a", 0o600))
    assert walked(draft, work) == {"new", "new/copy", "new/copy/a", "moved", "moved/a", "link"}
    assert list(read_lines(draft, work / "link/a")) == ["하나", "둘"]
    assert list(read_lines(draft, work / "moved/a")) == ["하나"]
    assert draft.entry(work / "moved/a").mode == 0o600
    assert draft.entry(work / "d/a") is None
    assert snapshot(work) == before


def test_a_refused_batch_leaves_the_draft_as_it_was(work: Path) -> None:
    build(work, {"a": "", "b": "", "c": ""})
    draft = Draft()
    draft.add(MakeFolder(work / "d"))
    with pytest.raises(Collision):
        draft.add(Move(work / "a", work / "d/a"), Move(work / "b", work / "c"))
    assert walked(draft, work) == {"a", "b", "c", "d"}
    assert draft.plan().steps == (MakeFolder(work / "d"),)


def test_a_plan_counts_what_is_inside_folders_once(work: Path) -> None:
    build(work, {"d/a": "123", "d/e/b": "45"})
    plan = planned(Copy(work / "d", work / "copy"), Trash(work / "d"))
    assert (plan.count, plan.size, plan.undoable, plan.is_large) == (4, 5, True, False)
    assert planned(*(WriteFile(work / f"{number}") for number in range(100))).is_large


@pytest.mark.parametrize(
    ("existing", "content", "wanted"),
    [
        ("t", "x", "t"),
        ("t", None, "t"),
        ("t", Path("nowhere"), "t"),
        (NFD, "x", "한글"),
        ("한글", "x", NFD),
        (NFD + "파일", "x", "한글파일"),
    ],
)
def test_whatever_is_at_the_target_is_a_collision(
    work: Path, existing: str, content: str | Path | None, wanted: str
) -> None:
    build(work, {"a": "", existing: content})
    target = work / wanted
    for step in (Copy(work / "a", target), Move(work / "a", target), MakeFolder(target)):
        with pytest.raises(Collision) as caught:
            planned(step)
        assert caught.value.path == work / existing


def test_a_name_can_be_changed_to_its_composed_form(work: Path) -> None:
    build(work, {NFD: "x"})
    run(Move(work / NFD, work / "한글"))
    assert contents(work) == {"한글": b"x"}


@pytest.mark.parametrize("kind", [Copy, Move])
def test_two_sources_with_one_target_are_a_question_not_a_collision(work: Path, kind: type) -> None:
    build(work, {"x/a": "1", "y/a": "2"})
    with pytest.raises(Question, match="'x/a', 'y/a'") as caught:
        planned(kind(work / "x/a", work / "a"), kind(work / "y/a", work / "a"))
    assert not isinstance(caught.value, Collision)


@pytest.mark.parametrize(
    "renames",
    [{"a": "b", "b": "a"}, {"a": "b", "b": "c", "c": "d"}, {"a": "b", "b": "c", "c": "a"}],
)
def test_swapped_and_chained_names_happen_as_if_at_once(
    work: Path, renames: dict[str, str]
) -> None:
    build(work, {name: name for name in renames})
    before = snapshot(work)
    run(*(Move(work / old, work / new) for old, new in renames.items()))
    assert contents(work) == {new: old.encode() for old, new in renames.items()}
    assert {note.path.name for note in undo().restores} == set(renames)
    assert snapshot(work) == before


def test_a_missing_target_folder_is_a_question(work: Path) -> None:
    build(work, {"a": "", "file": ""})
    with pytest.raises(MissingFolder) as caught:
        planned(Move(work / "a", work / "보관/a"))
    assert caught.value.path == work / "보관"
    with pytest.raises(Question, match="폴더가 아닙니다"):
        planned(Move(work / "a", work / "file/a"))


@pytest.mark.parametrize("kind", [Copy, Move])
@pytest.mark.parametrize("target", ["d/d", "d/e/d", "link/d"])
def test_a_folder_cannot_go_into_itself(work: Path, kind: type, target: str) -> None:
    build(work, {"d/e": None, "link": Path("d/e")})
    with pytest.raises(Refusal, match="자기 자신"):
        planned(kind(work / "d", work / target))


def test_a_file_onto_itself_is_not_offered_for_overwriting(work: Path) -> None:
    build(work, {"a": "", "here": Path(".")})
    with pytest.raises(Question, match="그 자리") as caught:
        planned(Copy(work / "a", work / "here/a"))
    assert not isinstance(caught.value, Collision)


@pytest.mark.parametrize("name", ["a\0b", "\ud800", "긴" * 86, ".."])
def test_an_impossible_name_gets_a_message(work: Path, name: str) -> None:
    with pytest.raises(Problem):
        planned(WriteFile(work / name))
    with pytest.raises(Problem):
        Draft().open(work / name)


def test_odd_names_are_listed_copied_trashed_and_restored(work: Path) -> None:
    build(work, {"to": None, **{f"from/{name}": "x" for name in ODD_NAMES}})
    before, entries = snapshot(work), Draft().children(work / "from")
    assert {entry.name for entry in entries} == set(ODD_NAMES)
    run(*(Copy(entry.path, work / "to" / entry.name) for entry in entries))
    run(*(Trash(entry.path) for entry in entries))
    assert (contents(work / "from"), contents(work / "to")) == ({}, dict.fromkeys(ODD_NAMES, b"x"))
    undo(2)
    assert snapshot(work) == before

"""File systems that ignore letter case or modes, and folders that change under a review."""

import os
import stat
from collections.abc import Iterator
from pathlib import Path
from unittest import mock

import pytest

from dinx.files.disk import system
from dinx.files.errors import Collision, Stale
from dinx.files.journal.journal import Journal
from dinx.files.plan.steps import ChangeMode, Copy, Move, Trash, WriteFile
from dinx.problems import Failure
from tests.dinx.files.support import build, contents, home_trash, planned, run, snapshot, undo


@pytest.fixture
def stick(work: Path) -> Iterator[Path]:
    """A folder in which, as on FAT, a name finds the file whatever its case."""
    lstat = os.lstat

    def stored(path: str) -> str:
        folder, name = os.path.split(path)
        if folder != str(work):
            return path
        same = (each for each in os.listdir(folder) if each.casefold() == name.casefold())
        return os.path.join(folder, next(same, name))

    with (
        mock.patch("os.lstat", lambda path: lstat(stored(path))),
        # Without renameat2, a rename looks at its target first, and so sees the other case.
        mock.patch.object(system, "_libc", lambda name: None),
    ):
        yield work


@pytest.mark.parametrize("told_to_overwrite", [False, True])
def test_only_the_case_of_a_name_changes(stick: Path, told_to_overwrite: bool) -> None:
    build(stick, {"IMG.JPG": "x", "Docs/a": "y"})
    before = contents(stick)
    room = [Trash(stick / "img.jpg")] * told_to_overwrite
    run(*room, Move(stick / "IMG.JPG", stick / "img.jpg"), Move(stick / "Docs", stick / "docs"))
    assert contents(stick) == {"img.jpg": b"x", "docs": None, "docs/a": b"y"}
    assert not home_trash().exists()
    undo()
    assert contents(stick) == before


def test_another_file_in_the_other_case_is_a_collision(stick: Path) -> None:
    build(stick, {"a": "x", "B": "y"})
    with pytest.raises(Collision, match="'B'"):
        planned(Move(stick / "a", stick / "b"))


def test_where_case_counts_both_names_are_files(work: Path) -> None:
    build(work, {"a": "x", "A": "y"})
    with pytest.raises(Collision):
        planned(Move(work / "a", work / "A"))


def test_a_folder_keeps_its_set_group_bit_and_a_file_does_not(work: Path) -> None:
    build(work, {"d": None, "f": ""})
    for name in "df":
        (work / name).chmod(0o2755)
    before = snapshot(work)
    run(ChangeMode(work / "d", 0o770), ChangeMode(work / "f", 0o770))
    assert [stat.S_IMODE((work / name).stat().st_mode) for name in "df"] == [0o2770, 0o770]
    undo()
    assert snapshot(work) == before


def test_a_mode_that_the_file_system_ignores_is_reported(work: Path) -> None:
    build(work, {"f": ""})
    with mock.patch("os.chmod"), pytest.raises(Failure, match=r"600.*저장하지 못.*바뀐 것은 없"):
        run(ChangeMode(work / "f", 0o600))


@pytest.mark.parametrize("swapped", ["top", "top/in"])
@pytest.mark.parametrize("copies", [True, False])
def test_a_target_folder_swapped_for_a_link_is_noticed(
    work: Path, swapped: str, copies: bool
) -> None:
    build(work, {"a": "x", "top/in": None})
    plan = planned(Copy(work / "a", work / "top/in/a") if copies else WriteFile(work / "top/in/a"))
    (work / swapped).rename(work / "elsewhere")
    (work / swapped).symlink_to(work / "elsewhere")
    with pytest.raises(Stale):
        Journal().execute(plan, "", "")
    assert not (work / "top/in/a").exists()

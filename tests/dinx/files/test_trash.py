import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from dinx.files.plan.steps import Trash, WriteFile
from dinx.problems import Refusal
from tests.dinx.files.support import (
    OnDisk,
    build,
    contents,
    home_trash,
    planned,
    run,
    snapshot,
    undo,
)


def restore_with_trash_cli(folder: Path) -> None:
    subprocess.run(["trash-restore"], cwd=folder, input=b"0\n", check=True, capture_output=True)


def test_the_record_follows_the_specification(work: Path) -> None:
    build(work, {"내 글%.txt": "x"})
    run(Trash(work / "내 글%.txt"))
    header, path, date = (home_trash() / "info/내 글%.txt.trashinfo").read_text().splitlines()
    assert (header, path) == ("[Trash Info]", f"Path={work}/%EB%82%B4%20%EA%B8%80%25.txt")
    assert re.fullmatch(r"DeletionDate=\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d", date)
    assert home_trash().stat().st_mode & 0o777 == 0o700


def test_files_of_one_name_each_get_a_place(work: Path) -> None:
    build(work, {"x/a": "1", "y/a": "2", "z/a": "3"})
    before = snapshot(work)
    run(Trash(work / "x/a"), Trash(work / "y/a"))
    run(Trash(work / "z/a"))
    assert sorted(contents(home_trash() / "files").values()) == [b"1", b"2", b"3"]
    undo(2)
    assert snapshot(work) == before and contents(home_trash()).keys() == {"files", "info"}


def test_deleting_a_link_to_a_folder_removes_only_the_link(work: Path) -> None:
    build(work, {"d/a": "x", "link": Path("d")})
    run(Trash(work / "link"))
    assert contents(work) == {"d": None, "d/a": b"x"}


def test_without_a_usable_trash_deleting_is_refused(work: Path) -> None:
    build(work, {"a": "x"})
    build(home_trash().parent, {"Trash": "a file"})
    with pytest.raises(Refusal, match="휴지통을 쓸 수 없습니다"):
        planned(Trash(work / "a"))


@pytest.mark.skipif(not shutil.which("trash-restore"), reason="needs trash-cli")
class TestTrashCli:
    def test_it_restores_with_a_symlinked_home(
        self, work: Path, monkeypatch: pytest.MonkeyPatch
    ) -> None:
        build(work, {"real/문서/보고 서.txt": "x", "home": Path("real")})
        monkeypatch.setenv("HOME", str(work / "home"))
        monkeypatch.delenv("XDG_DATA_HOME")
        run(Trash(work / "home/문서/보고 서.txt"))
        assert contents(work / "real/.local/share/Trash/files") == {"보고 서.txt": b"x"}
        restore_with_trash_cli(work / "home/문서")
        assert undo().obstacles == ()
        assert contents(work / "real/문서") == {"보고 서.txt": b"x"}

    def test_it_restores_on_another_mount(self, on_small_disk: OnDisk) -> None:
        def test(disk: Path) -> None:
            build(disk, {"d/가 나": "x"})
            run(Trash(disk / "d/가 나"))
            assert contents(disk / "d") == {}
            restore_with_trash_cli(disk)
            assert contents(disk / "d") == {"가 나": b"x"}

        on_small_disk(test)


@pytest.mark.parametrize(
    ("shared_mode", "can"), [(None, ".Trash-{}"), (0o1777, ".Trash/{}"), (0o777, ".Trash-{}")]
)
def test_another_mount_has_its_own_can(
    on_small_disk: OnDisk, shared_mode: int | None, can: str
) -> None:
    def test(disk: Path) -> None:
        build(disk, {"d/a": "x"})
        if shared_mode:
            (disk / ".Trash").mkdir()
            (disk / ".Trash").chmod(shared_mode)
        before = snapshot(disk / "d")
        run(Trash(disk / "d/a"))
        assert "\nPath=d/a\n" in (disk / can.format(os.geteuid()) / "info/a.trashinfo").read_text()
        undo()
        assert snapshot(disk / "d") == before

    on_small_disk(test)


def test_a_mount_whose_can_is_a_link_refuses_deleting_but_can_undo(on_small_disk: OnDisk) -> None:
    def test(disk: Path) -> None:
        build(disk, {"d": None, f".Trash-{os.geteuid()}": Path("d")})
        run(WriteFile(disk / "a", b"words"))
        with pytest.raises(Refusal, match="휴지통을 쓸 수 없습니다"):
            planned(Trash(disk / "a"))
        undo()
        assert not (disk / "a").exists()
        assert list(contents(home_trash() / "files").values()) == [b"words"]

    on_small_disk(test)


def test_a_folder_that_holds_a_mount_is_not_deleted(on_small_disk: OnDisk) -> None:
    def test(disk: Path) -> None:
        for path in (disk, disk.parent):
            with pytest.raises(Refusal, match="다른 파일 시스템"):
                planned(Trash(path))

    on_small_disk(test)

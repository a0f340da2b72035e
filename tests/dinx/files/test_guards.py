"""These tests only plan. Nothing here may ever be executed."""

from pathlib import Path

import pytest

from dinx.files.disk.places import data_folder
from dinx.files.plan.steps import AppendText, ChangeMode, MakeFolder, Move, Trash, WriteFile
from dinx.problems import Refusal
from tests.dinx.files.support import build, home_trash, planned


def assert_protected(path: Path, elsewhere: Path) -> None:
    for step in (Trash(path), Move(path, elsewhere / "moved"), ChangeMode(path, 0o777)):
        with pytest.raises(Refusal, match="보호"):
            planned(step)


@pytest.mark.parametrize(
    "path",
    ["/", "/etc", "/etc/passwd", "/usr/bin", "/bin", "/home", "/tmp", "/dev/null", "/usr/.."],
)
def test_system_places_are_protected(work: Path, path: str) -> None:
    assert_protected(Path(path), work)


def test_home_and_its_holders_are_protected_but_not_its_contents(home: Path, work: Path) -> None:
    build(home, {"notes/a": ""})
    for path in (home, home.parent, home / "notes/.."):
        assert_protected(path, work)
    assert planned(Trash(home / "notes")).count == 2


def test_dinx_data_is_protected(work: Path) -> None:
    data = Path(data_folder())
    build(data, {"journal.sqlite3": ""})
    for path in (data, data.parent, data / "journal.sqlite3"):
        assert_protected(path, work)
    with pytest.raises(Refusal):
        planned(WriteFile(data / "new"))


def test_a_symlinked_home_is_protected_by_both_names(
    work: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    build(work, {"real": None, "alias": Path("real")})
    monkeypatch.setenv("HOME", str(work / "alias"))
    assert_protected(work / "alias", work)
    assert_protected(work / "real", work)


def test_a_link_is_no_way_around_but_may_itself_be_deleted(work: Path) -> None:
    build(work, {"etc": Path("/etc"), "passwd": Path("/etc/passwd")})
    assert_protected(work / "etc/passwd", work)
    for step in (
        ChangeMode(work / "etc", 0),
        AppendText(work / "passwd", "x"),
        MakeFolder(work / "etc/x"),
    ):
        with pytest.raises(Refusal):
            planned(step)
    assert planned(Trash(work / "etc")).count == 1


def test_the_trash_is_not_put_into_itself() -> None:
    build(home_trash(), {"files/a": "", "info": None})
    for path in (home_trash(), home_trash() / "files/a"):
        with pytest.raises(Refusal, match="휴지통"):
            planned(Trash(path))

"""Opening files on the desktop, and running programs."""

import os
from pathlib import Path

import pytest

from dinx.files.errors import Stale
from dinx.files.journal.journal import Journal
from dinx.files.plan.shell_command import shell_command
from dinx.files.plan.steps import Copy, MakeFolder, Open, RunProgram, Trash
from dinx.problems import Failure, Refusal
from tests.dinx.files.support import build, fake_desktop, planned, run, undo


def test_opening_is_no_change_for_undo_to_stop_at(
    work: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    opened = fake_desktop(work / "desktop", monkeypatch)
    build(work, {"-a.pdf": "%PDF"})
    (work / "-a.pdf").chmod(0o777)
    run(Copy(work / "-a.pdf", work / "b.pdf"), Open(work / "b.pdf"))
    run(Open(work / "-a.pdf"), Open(work))
    assert sorted(opened()) == [work, work / "-a.pdf", work / "b.pdf"]
    assert not planned(Open(work)).undoable
    undo()
    assert not (work / "b.pdf").exists()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("setup.EXE", b"x"),
        ("photo.jpg", b"\x7fELF\2"),
        ("notes", b"# A launcher\n[Desktop Entry]\nExec=true\n"),
        ("start", b"#!/bin/sh\n"),
    ],
)
def test_a_program_is_never_opened_even_through_a_link(
    work: Path, monkeypatch: pytest.MonkeyPatch, name: str, content: bytes
) -> None:
    fake_desktop(work / "desktop", monkeypatch)
    build(work, {name: content, "harmless.pdf": Path(name)})
    (work / name).chmod(0o755)
    for path in (work / name, work / "harmless.pdf"):
        with pytest.raises(Refusal, match="프로그램"):
            planned(Open(path))


def test_each_reason_for_no_window_is_named(work: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    fake_desktop(work / "desktop", monkeypatch, exit_code=3)
    with pytest.raises(Failure, match="열 프로그램이 없"):
        run(Open(work))
    monkeypatch.setenv("PATH", str(work))
    with pytest.raises(Refusal, match="xdg-utils"):
        planned(Open(work))
    for variable in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(variable, raising=False)
    with pytest.raises(Refusal, match="데스크톱 화면이 없"):
        planned(Open(work))


def test_an_undo_after_a_program_says_so_and_spares_the_change_before(work: Path) -> None:
    build(work, {"sub/go.sh": 'echo "$1" > out'})
    step = RunProgram(("sh", "go.sh", "a b"), work / "sub", work / "sub/go.sh")
    assert shell_command([step], work) == "(cd sub && sh go.sh 'a b')"
    assert planned(step).needs_own_consent and not planned(step).undoable
    run(MakeFolder(work / "earlier"))
    run(step)
    assert (work / "sub/out").read_text() == "a b\n"
    assert "되돌릴 수 없음" in undo().obstacles[0].message
    assert (work / "earlier").is_dir()


def test_a_script_that_changed_after_the_review_is_not_run(work: Path) -> None:
    build(work, {"go": "#!/bin/sh\nexit 7\n"})
    with pytest.raises(Failure, match="권한"):
        planned(RunProgram(("./go",), work))
    os.chmod(work / "go", 0o700)
    plan = planned(RunProgram(("./go",), work))
    with pytest.raises(Failure, match="7번"):
        Journal().execute(plan, "", "")
    (work / "go").write_text("#!/bin/sh\ntouch ran\n")
    with pytest.raises(Stale):
        Journal().execute(plan, "", "")
    assert not (work / "ran").exists()


def test_nothing_is_planned_after_a_program(work: Path) -> None:
    build(work, {"a": ""})
    with pytest.raises(Refusal, match="따로"):
        planned(RunProgram(("true",), work), Trash(work / "a"))

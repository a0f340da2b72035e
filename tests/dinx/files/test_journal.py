import os
import signal
import sqlite3
import subprocess
import sys
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import pytest

from dinx.files.disk.places import data_folder
from dinx.files.errors import Interrupted, Stale
from dinx.files.journal import journal as journal_module
from dinx.files.journal import store
from dinx.files.journal.executor import Progress
from dinx.files.journal.journal import Journal
from dinx.files.plan.steps import Copy, MakeFolder, Move, Trash, WriteFile
from dinx.problems import Failure, Refusal
from tests.dinx.files.support import Child, build, contents, planned, run, snapshot, undo


def journal_file() -> Path:
    return Path(data_folder(), "journal.sqlite3")


def at_step(number: int, action: Callable[[], object]) -> Callable[[Progress], None]:
    def on_progress(progress: Progress) -> None:
        if progress.steps_done == number:
            action()

    return on_progress


def crash_while_moving(work: Path) -> None:
    plan = planned(*(Move(work / name, work / name.upper()) for name in "abc"))
    die = at_step(2, lambda: os.kill(os.getpid(), signal.SIGKILL))
    assert Child(lambda: Journal().execute(plan, "옮겨", "mv", die)).result() == "killed"


def test_history_lists_what_was_said_and_done(work: Path) -> None:
    Journal().execute(planned(MakeFolder(work / "a")), "폴더 만들어 \udcff", "mkdir a")
    run(MakeFolder(work / "b"), said="하나 더")
    undo()
    history = [(change.said, change.command, change.state) for change in Journal().history()]
    assert history == [("하나 더", "true", "undone"), ("폴더 만들어 \\xff", "mkdir a", "done")]
    assert len(Journal().history(1)) == 1


def test_reading_neither_creates_nor_loads_the_journal(work: Path) -> None:
    assert Journal().history() == Journal().unfinished() == []
    assert not Path(data_folder()).exists()
    script = "import sys, dinx.formats.text, dinx.files.plan.shell_command; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"sqlite3", "zipfile", "tarfile", "ctypes", "platformdirs"} & set(loaded)


@pytest.mark.parametrize("changed", ["d/a", "d/e/added"])
def test_a_change_after_the_review_stops_the_plan(work: Path, changed: str) -> None:
    build(work, {"d/a": "1", "d/e": None})
    plan = planned(Trash(work / "d"))
    (work / changed).write_text("2")
    after = snapshot(work)
    with pytest.raises(Stale, match="검토한 뒤"):
        Journal().execute(plan, "", "")
    assert snapshot(work) == after and Journal().history() == []


def test_a_target_that_appears_during_the_work_is_not_overwritten(work: Path) -> None:
    build(work, {"a": "same", "b": "same"})
    plan = planned(Copy(work / "a", work / "x"), Copy(work / "b", work / "y"))
    intrude = at_step(1, lambda: subprocess.run(["cp", "-a", work / "b", work / "y"], check=True))
    with pytest.raises(Failure, match=r"'y': 같은 이름이 이미 있습니다\. 바뀐 것은 없습니다"):
        Journal().execute(plan, "", "", intrude)
    assert contents(work).keys() == {"a", "b", "y"}


def test_a_write_during_a_move_across_file_systems_is_not_lost(work: Path, far: Path) -> None:
    build(work, {"first": "1", "d/a": "2"})
    plan = planned(Move(work / "first", far / "first"), Move(work / "d", far / "d"))
    with pytest.raises(Failure, match="바뀌어서"):
        Journal().execute(plan, "", "", at_step(1, lambda: (work / "d/late").write_text("3")))
    assert contents(work) == {"first": b"1", "d": None, "d/a": b"2", "d/late": b"3"}
    assert contents(far) == {}


@pytest.mark.parametrize("step", [0, 2])
def test_ctrl_c_stops_and_rolls_back(work: Path, step: int) -> None:
    build(work, dict.fromkeys("abc", "x"))
    before, handler = snapshot(work), signal.getsignal(signal.SIGINT)
    plan = planned(*(Copy(work / name, work / name.upper()) for name in "abc"))
    with pytest.raises(Interrupted, match="바뀐 것은 없습니다"):
        Journal().execute(plan, "", "", at_step(step, lambda: signal.raise_signal(signal.SIGINT)))
    assert snapshot(work) == before and signal.getsignal(signal.SIGINT) is handler
    assert [change.state for change in Journal().history()] == ["rolled_back"]


def test_progress_moves_within_one_big_file(work: Path) -> None:
    content = os.urandom(1 << 20) * 20
    build(work, {"big": content})
    seen: list[Progress] = []
    Journal().execute(planned(Copy(work / "big", work / "copy")), "", "", seen.append)
    assert 0 < seen[0].bytes_done < len(content)
    assert seen[-1] == Progress(1, 1, len(content), len(content))
    assert (work / "copy").read_bytes() == content


def test_a_copy_keeps_holes(work: Path, far: Path) -> None:
    with open(work / "sparse", "wb") as file:
        file.seek(4 << 20)
        file.write(b"data")
        file.truncate(8 << 20)
    run(Copy(work / "sparse", far / "sparse"))
    assert contents(far) == contents(work) and (far / "sparse").stat().st_blocks < 2048


def test_the_next_start_says_what_a_crash_left_half_done(work: Path) -> None:
    build(work, dict.fromkeys("abc", "x"))
    before = snapshot(work)
    crash_while_moving(work)
    (change,) = Journal().unfinished()
    assert (change.said, change.steps_done, change.steps) == ("옮겨", 2, 3)
    undo()
    assert snapshot(work) == before and Journal().unfinished() == []


def test_a_live_shell_is_not_taken_for_a_crashed_one(
    work: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(journal_module, "PATIENCE_SECONDS", 0)

    def second_shell() -> None:
        assert Journal().unfinished() == []
        assert [change.state for change in Journal().history()] == ["running"]
        with pytest.raises(Failure, match="다른 DINX"):
            run(MakeFolder(work / "b"))

    Journal().execute(planned(MakeFolder(work / "a")), "", "", at_step(1, second_shell))
    assert contents(work) == {"a": None}


def test_shells_at_once_keep_the_journal_whole(work: Path) -> None:
    def shell(name: str) -> Child:
        return Child(lambda: [run(MakeFolder(work / f"{name}{number}")) for number in range(4)])

    for child in [shell(name) for name in "abc"]:
        child.result()
    assert len(contents(work)) == 12
    assert len(undo(99).changes) == 12 and contents(work) == {}


@pytest.mark.parametrize("keep", [0, 100, 5000])
def test_a_damaged_journal_is_set_aside_and_reported(work: Path, keep: int) -> None:
    run(MakeFolder(work / "a"))
    damaged = journal_file().read_bytes()[:keep].ljust(20000, b"?")
    journal_file().write_bytes(damaged)
    journal = Journal()
    journal.execute(planned(MakeFolder(work / "b")), "", "")
    (notice,) = journal.take_notices()
    (aside,) = Path(data_folder()).glob("*.damaged-*[!l]")
    assert str(aside) in notice and aside.read_bytes() == damaged
    assert len(journal.history()) == 1 and journal.take_notices() == []


def test_a_damaged_record_is_never_acted_on(work: Path) -> None:
    run(MakeFolder(work / "a"))
    with closing(sqlite3.connect(journal_file())) as database, database:
        database.execute("UPDATE waves SET body = substr(body, 1, 30)")
    journal = Journal()
    with pytest.raises(Failure, match="손상"):
        journal.plan_undo()
    assert len(journal.take_notices()) == 1 and (work / "a").is_dir()
    with pytest.raises(Refusal):
        journal.plan_undo()


def test_a_journal_from_a_newer_version_is_left_alone(work: Path) -> None:
    run(MakeFolder(work / "a"))
    with closing(sqlite3.connect(journal_file())) as database:
        database.execute(f"PRAGMA user_version = {store.FORMAT_VERSION + 1}")
    newer = journal_file().read_bytes()
    with pytest.raises(Failure, match="더 새로운"):
        run(MakeFolder(work / "b"))
    assert journal_file().read_bytes() == newer and not (work / "b").exists()


@pytest.mark.parametrize("limit", ["KEPT_CHANGES", "KEPT_DAYS", "KEPT_BYTES"])
def test_pruning_spares_the_newest_and_the_half_done(
    work: Path, monkeypatch: pytest.MonkeyPatch, limit: str
) -> None:
    build(work, dict.fromkeys("abc", "x"))
    crash_while_moving(work)
    monkeypatch.setattr(store, limit, 0)
    for name in "xy":
        run(WriteFile(work / name), said=name)
    assert [change.said for change in Journal().history()] == ["y", "옮겨"]
    undo(2)
    assert contents(work).keys() == {"a", "b", "c", "x"}

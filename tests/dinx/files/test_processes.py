import os
import signal
import subprocess
from collections.abc import Iterator
from dataclasses import replace

import pytest

from dinx.files.disk.processes import Process
from dinx.files.journal.journal import Journal
from dinx.files.plan.steps import StopProcess
from dinx.problems import Failure, Refusal
from tests.dinx.files.support import planned, run, sleeping, undo


@pytest.fixture
def sleeper() -> Iterator[subprocess.Popen[bytes]]:
    with sleeping() as process:
        yield process


@pytest.mark.parametrize(("force", "sent"), [(False, signal.SIGTERM), (True, signal.SIGKILL)])
def test_stopping_is_marked_as_final(
    sleeper: subprocess.Popen[bytes], force: bool, sent: int
) -> None:
    step = StopProcess(sleeper.pid, "sleep", force)
    assert not planned(step).undoable
    run(step)
    assert sleeper.wait() == -sent
    (note,) = undo().obstacles
    assert "되살릴 수 없음" in note.message


def test_init_process_groups_and_ourselves_are_refused() -> None:
    for pid in (1, 0, -1, os.getpid(), os.getppid()):
        with pytest.raises(Refusal):
            planned(StopProcess(pid, "any"))


def test_a_reused_pid_is_not_signalled(sleeper: subprocess.Popen[bytes]) -> None:
    with pytest.raises(Failure, match="실행 중이 아닙니다"):
        planned(StopProcess(sleeper.pid, "another"))
    process = Process.find(sleeper.pid)
    with pytest.raises(Failure, match="실행 중이 아닙니다"):
        replace(process, started=process.started - 1).stop(force=True)
    assert sleeper.poll() is None


def test_a_process_that_ended_after_the_review_stops_the_plan(
    sleeper: subprocess.Popen[bytes],
) -> None:
    plan = planned(StopProcess(sleeper.pid, "sleep"))
    sleeper.kill()
    sleeper.wait()
    with pytest.raises(Failure, match="실행 중이 아닙니다"):
        Journal().execute(plan, "", "")


def test_a_process_is_stopped_where_python_has_no_pidfds(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delattr("os.pidfd_open", raising=False)
    with sleeping() as process:
        run(StopProcess(process.pid, "sleep"))
        assert process.wait(10) == -signal.SIGTERM

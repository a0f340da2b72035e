"""Fault injection: fail or kill at the Nth call, then recover, undo and compare the trees.

    python -m tests.dinx.files.faults [SCENARIO...]

runs every N, on real system calls, through strace. That reaches SQLite's own writes too. The
test suite runs a sample with `PythonCalls`, which needs no tool.
"""

import errno
import gzip
import io
import os
import re
import signal
import sqlite3
import subprocess
import sys
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import product
from pathlib import Path
from types import FrameType
from typing import Any, Literal

from dinx.files.disk import system
from dinx.files.journal.journal import Journal
from dinx.files.plan import steps
from dinx.problems import Failure, Refusal
from tests.dinx.files.support import (
    MEMORY,
    Child,
    build,
    contents,
    home_trash,
    planned,
    sleeping,
    snapshot,
    two_file_systems,
    undo,
)

Fault = Literal["fail", "kill"]
Phase = Literal["execute", "undo"]
PHASES: tuple[Phase, ...] = ("execute", "undo")

SCENARIOS: dict[str, Callable[[Path, Path], list[steps.Step]]] = {
    "make-folder": lambda w, far: [steps.MakeFolder(w / "new")],
    "write": lambda w, far: [steps.WriteFile(w / "new", b"fresh")],
    "append": lambda w, far: [steps.AppendText(w / "a", "더\n")],
    "rewrite": lambda w, far: [
        steps.Rewrite(w / "a", b"longer than it was"),
        steps.Rewrite(w / "d/link", b"x"),
    ],
    "repack": lambda w, far: [steps.Repack((w / "a",), w, w / "z.zip", ("one",))],
    "take-out": lambda w, far: [steps.Unpack(w / "z.zip", w, ("sub/two",))],
    "gzip": lambda w, far: [steps.Pack((w / "a",), w, w / "a.gz")],
    "restore": lambda w, far: [steps.Restore(home_trash() / "files/old", w / "old")],
    "restore-across": lambda w, far: [steps.Restore(home_trash() / "files/old", far / "old")],
    "erase": lambda w, far: [steps.Erase(home_trash() / "files/old")],
    "copy": lambda w, far: [steps.Copy(w / "d", w / "new")],
    "move": lambda w, far: [steps.Move(w / "a", w / "d/a"), steps.Move(w / "b", w / "d/b")],
    "move-across": lambda w, far: [steps.Move(w / "d", far / "d")],
    "swap": lambda w, far: [steps.Move(w / "a", w / "b"), steps.Move(w / "b", w / "a")],
    "trash": lambda w, far: [steps.Trash(w / "d")],
    "overwrite": lambda w, far: [steps.Trash(w / "b"), steps.Copy(w / "a", w / "b")],
    "change-mode": lambda w, far: [steps.ChangeMode(w / "a", 0o600)],
    "link": lambda w, far: [
        steps.MakeLink(w / "soft", Path("a")),
        steps.MakeLink(w / "hard", w / "b", hard=True),
    ],
    "pack": lambda w, far: [steps.Pack((w / "d",), w, w / "new.zip")],
    "unpack": lambda w, far: [steps.Unpack(w / "z.zip", w)],
    "run-program": lambda w, far: [steps.MakeFolder(w / "new"), steps.RunProgram(("true",), w)],
    "stop-process": lambda w, far: [
        steps.StopProcess(_processes.enter_context(sleeping()).pid, "sleep")
    ],
}
OLD_RECORD = "[Trash Info]\nPath=/somewhere/old\nDeletionDate=2020-01-02T03:04:05\n"
_processes = ExitStack()
_faultless_results: dict[str, object] = {}


class Injector:
    """Runs the work with a fault at its Nth call. This one runs it as it is."""

    calls = 0
    """How many calls the last run without a fault made."""
    faults: tuple[Fault, ...] = ("fail", "kill")
    folder = MEMORY
    """Where the files and the journal go."""

    def run(self, work: Callable[[], str], fault: Fault | None, nth: int) -> object:
        return work()


class PythonCalls(Injector):
    """Counts the calls from Python into `os`, SQLite and the renaming wrapper."""

    def run(self, work: Callable[[], str], fault: Fault | None, nth: int) -> object:
        seen = 0

        def watch(frame: FrameType, event: str, callee: Any) -> None:
            nonlocal seen
            if error := self._error_for(frame, event, callee):
                seen += 1
                if seen == nth and fault == "kill":
                    os.kill(os.getpid(), signal.SIGKILL)
                if seen == nth and fault == "fail":
                    raise error

        def watched() -> object:
            sys.setprofile(watch)
            outcome = work()
            sys.setprofile(None)
            return outcome if fault else seen

        outcome = Child(watched).result()
        if fault is None:
            assert isinstance(outcome, int)
            self.calls = outcome
        return outcome

    @staticmethod
    def _error_for(frame: FrameType, event: str, callee: Any) -> Exception | None:
        if event == "call" and frame.f_code is system.rename_new.__code__:
            return OSError(errno.EIO, "injected")
        if event != "c_call":
            return None
        if isinstance(callee.__self__, sqlite3.Connection) and callee.__name__ != "close":
            return sqlite3.OperationalError("injected")
        cannot_fail = callee.__name__.startswith(("get", "fspath", "urandom", "_"))
        is_system_call = callee.__module__ in ("posix", "fcntl") and not cannot_fail
        return OSError(errno.EIO, "injected") if is_system_call else None


class SystemCalls(Injector):
    """Counts the system calls on files and descriptors, and signals, as strace sees them."""

    _trace: tuple[str, ...] = ()

    def run(self, work: Callable[[], str], fault: Fault | None, nth: int) -> object:
        def once_traced() -> str:
            signal.sigwait([signal.SIGUSR1])
            outcome = work()
            os.getppid()  # Marks the end in the trace.
            return outcome

        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR1])
        child = Child(once_traced)
        reader, writer = os.pipe()
        name = self._trace[nth - 1] if fault else "%file,%desc,getppid"
        command = ["strace", "-p", str(child.pid), "-e", f"trace={name}"]
        if fault:
            action = "error=EIO" if fault == "fail" else "signal=KILL"
            command += ["-e", f"inject={name}:{action}:when={self._trace[:nth].count(name)}"]
        with subprocess.Popen(command, stderr=writer), open(reader, errors="replace") as log:
            os.close(writer)
            assert "attached" in log.readline()
            os.kill(child.pid, signal.SIGUSR1)
            lines = log.read()
        if fault is None:
            names = re.findall(r"^(\w+)\(", lines.partition("getppid(")[0], re.MULTILINE)
            self._trace = tuple(name for name in names if name != "mmap")
            self.calls = len(self._trace)
        else:
            assert "(INJECTED)" in lines or "killed by SIGKILL" in lines, "no fault was injected"
        return child.result()


def inject(injector: Injector, scenario: str, phase: Phase, every: int = 1) -> Counter[object]:
    """Try each fault at every call, or at a sample of them. Returns how the runs ended."""
    # The first run fills the caches and imports, so that the counted one is like the rest.
    _trial(Injector(), scenario, phase, None, 0)
    _trial(injector, scenario, phase, None, 0)
    return Counter(
        _trial(injector, scenario, phase, fault, nth)
        for offset, fault in enumerate(injector.faults)
        for nth in range(injector.calls - offset * (every // 2), 0, -every)
    )


def _trial(
    injector: Injector, scenario: str, phase: Phase, fault: Fault | None, nth: int
) -> object:
    where = f"{scenario}, {phase}, {fault} at call {nth}"
    with _scratch(injector.folder) as (work, far):
        before, journal = snapshot(work, far), Journal()
        plan = planned(*SCENARIOS[scenario](work, far))
        if phase == "undo":
            journal.execute(plan, scenario, "")
            review = journal.plan_undo()

        def attempt() -> str:
            try:
                journal.undo(review) if phase == "undo" else journal.execute(plan, scenario, "")
            except Failure:
                return "failed"
            return "done"

        start = snapshot(work, far)
        outcome = injector.run(attempt, fault, nth)
        if outcome == "done" and phase == "execute":
            result = contents(work) | _unzipped(work), contents(far)
            assert result == _faultless_results.setdefault(scenario, result), where
        unfinished, history = journal.unfinished(), journal.history()
        if not unfinished:
            is_done = bool(history) and history[0].state == "done"
            if not is_done or phase == "undo":
                assert snapshot(work, far) == (start if is_done else before), where
        with suppress(Refusal):
            assert not undo().obstacles or not plan.undoable, where
        assert snapshot(work, far) == before, where
        _require_old_trash(where, may_be_gone=plan.destroys)
        assert not journal.unfinished() and not journal.take_notices(), where
        _require_tidy_trash(where)
    return outcome


def _unzipped(folder: Path) -> dict[str, object]:
    """If a seek fails, zipfile writes the same members in another form."""
    archives = {
        path.name: zipfile.ZipFile(io.BytesIO(path.read_bytes())) for path in folder.glob("*.zip")
    }
    # gzip writes the time into its header.
    return {path.name: gzip.decompress(path.read_bytes()) for path in folder.glob("*.gz")} | {
        name: {member: archive.read(member) for member in archive.namelist()}
        for name, archive in archives.items()
    }


def _require_old_trash(where: str, may_be_gone: bool) -> None:
    """What was in the trash at the start is there whole, with its record, or else not at all."""
    if may_be_gone and not (home_trash() / "files/old").exists():
        return
    assert contents(home_trash() / "files/old") == {"inner": "라\n".encode()}, where
    assert (home_trash() / "info/old.trashinfo").read_text() == OLD_RECORD, where


def _require_tidy_trash(where: str) -> None:
    files = {path.name for path in home_trash().glob("files/*")}
    assert files == {path.stem for path in home_trash().glob("info/*")}, where


@contextmanager
def _scratch(near: str) -> Iterator[tuple[Path, Path]]:
    with two_file_systems(near) as (work, far):
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for name in ("one", "sub/two"):
                archive.writestr(zipfile.ZipInfo(name), name)
        tree = {"a": "가\n", "b": "나\n", "d/c": "다\n", "d/link": Path("c"), "d/e": None}
        build(work, {**tree, "z.zip": packed.getvalue()})
        build(home_trash(), {"files/old/inner": "라\n", "info/old.trashinfo": OLD_RECORD})
        with _processes:
            yield work, far


def inject_everywhere(injector: Injector) -> None:
    total: Counter[object] = Counter()
    for scenario, phase in product(sys.argv[1:] or SCENARIOS, PHASES):
        outcomes = inject(injector, scenario, phase)
        total += outcomes
        print(f"{scenario:13} {phase:8} {outcomes.total():5} runs  {dict(outcomes)}", flush=True)
    print(f"{total.total()} runs, each restored exactly: {dict(total)}")


if __name__ == "__main__":
    inject_everywhere(SystemCalls())

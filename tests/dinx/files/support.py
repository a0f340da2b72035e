"""Building trees, comparing them exactly, and running plans on them."""

import ctypes
import os
import pickle
import stat
import subprocess
import tempfile
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import pytest

from dinx.files.journal.journal import Journal
from dinx.files.journal.undo import UndoReport
from dinx.files.plan.draft import Draft
from dinx.files.plan.plan import Plan
from dinx.files.plan.steps import Step

# Here the journal's flushes cost nothing, over thousands of runs.
MEMORY = "/dev/shm"
CLONE_NEWNS, CLONE_NEWUSER = 0x20000, 0x10000000
LONG_AGO_NS = 1_500_000_000_123_456_789
ODD_NAMES = [
    "-rf",
    "two words",
    "new\nline",
    "$(touch gotcha)",
    "[bold]x[red]",
    "\x1b[31mred",
    "it's",
    "back\\slash",
    "50%25 *",
    "a:b",
    "~",
    "\u202egpj.exe",
    os.fsdecode(b"\xff\xfe.txt"),
    "\u1112\u1161\u11ab\u1100\u1173\u11af.txt",
    "긴" * 85,
]


OnDisk = Callable[[Callable[[Path], None]], None]


def build(top: Path, tree: Mapping[str, str | bytes | Path | None]) -> None:
    """Text and bytes make files, a Path a symbolic link, and None a folder. All are made old."""
    for name, content in tree.items():
        path = top / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if content is None:
            path.mkdir(exist_ok=True)
        elif isinstance(content, Path):
            path.symlink_to(content)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
    for number, path in enumerate(everything(top)):
        os.utime(path, ns=(LONG_AGO_NS, LONG_AGO_NS + number), follow_symlinks=False)


def everything(top: Path) -> list[Path]:
    below = [Path(at, name) for at, folders, files in os.walk(top) for name in folders + files]
    return [top, *sorted(below)]


def contents(top: Path) -> dict[str, bytes | Path | None]:
    """The tree in the form that `build` takes."""
    return {str(path.relative_to(top)): _content(path) for path in everything(top)[1:]}


def snapshot(*tops: Path) -> dict[Path, tuple[object, ...]]:
    """All that undo must restore: names, contents, modes, owners, times and links."""
    statuses = {path: path.lstat() for top in tops for path in everything(top)}
    return {
        path: (_content(path), oct(status.st_mode), status.st_uid, status.st_mtime_ns)
        for path, status in statuses.items()
    }


def _content(path: Path) -> bytes | Path | None:
    mode = path.lstat().st_mode
    if stat.S_ISLNK(mode):
        return path.readlink()
    return path.read_bytes() if stat.S_ISREG(mode) else None


def planned(*steps: Step) -> Plan:
    draft = Draft()
    draft.add(*steps)
    return draft.plan()


def run(*steps: Step, said: str = "해 줘") -> None:
    Journal().execute(planned(*steps), said, "true")


def undo(count: int = 1) -> UndoReport:
    """Undo, and require that the review foretold the report."""
    journal = Journal()
    review = journal.plan_undo(count)
    report = journal.undo(review)
    assert (report.restores, report.obstacles) == (review.restores, review.obstacles)
    return report


@contextmanager
def two_file_systems(near: str = MEMORY) -> Iterator[tuple[Path, Path]]:
    """A folder with a fresh home beside it, and one on another file system."""
    with tempfile.TemporaryDirectory(dir=near) as top, tempfile.TemporaryDirectory() as far:
        home = os.path.realpath(f"{top}/home")
        with mock.patch.dict(os.environ, HOME=home, XDG_DATA_HOME=f"{home}/data"):
            yield Path(top, "work").resolve(), Path(far).resolve()


@contextmanager
def sleeping() -> Iterator[subprocess.Popen[bytes]]:
    """A process of our own, called sleep, for a plan to stop."""
    with subprocess.Popen(["sleep", "60"]) as process:
        # Popen can return a moment before the kernel has renamed the process.
        while Path(f"/proc/{process.pid}/comm").read_text() != "sleep\n":
            os.sched_yield()
        try:
            yield process
        finally:
            process.kill()


def fake_desktop(
    folder: Path, monkeypatch: pytest.MonkeyPatch, exit_code: int = 0
) -> Callable[[], list[Path]]:
    """Puts an xdg-open on the PATH that only takes notes. Returns what reads them."""
    script = f"#!/bin/sh\nprintf '%s\\n' \"$1\" >> '{folder}/opened'\nexit {exit_code}\n"
    build(folder, {"xdg-open": script, "opened": ""})
    (folder / "xdg-open").chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}:{os.environ['PATH']}")
    monkeypatch.setenv("DISPLAY", ":99")
    return lambda: list(map(Path, (folder / "opened").read_text().splitlines()))


def home_trash() -> Path:
    return Path(os.environ["XDG_DATA_HOME"], "Trash")


def enter_mount_namespace() -> bool:
    """From here on, what this process mounts is seen by no other. False if that is not allowed."""
    uid, gid = os.geteuid(), os.getegid()
    if ctypes.CDLL(None).unshare(CLONE_NEWNS | (CLONE_NEWUSER if uid else 0)):
        return False
    try:
        if uid:
            Path("/proc/self/setgroups").write_text("deny")
            Path("/proc/self/uid_map").write_text(f"0 {uid} 1")
            Path("/proc/self/gid_map").write_text(f"0 {gid} 1")
        return subprocess.run(["mount", "--make-rprivate", "/"]).returncode == 0
    except OSError:
        return False


class Child:
    """A function running in a forked process, which it may kill or move to another namespace."""

    def __init__(self, work: Callable[[], object]) -> None:
        self._reader, writer = os.pipe()
        self.pid = os.fork()
        if self.pid:
            os.close(writer)
            return
        try:
            try:
                outcome = True, work()
            except BaseException:
                outcome = False, traceback.format_exc()
            os.write(writer, pickle.dumps(outcome))
        finally:
            os._exit(0)

    def result(self) -> object:
        """What the function returned, or "killed"."""
        with open(self._reader, "rb") as pipe:
            pickled = pipe.read()
        if os.WIFSIGNALED(os.waitpid(self.pid, 0)[1]):
            return "killed"
        succeeded, value = pickle.loads(pickled)
        assert succeeded, value
        return value

"""A reviewed change: its steps, the tasks that carry them out, and what the review saw."""

import os
import stat
from dataclasses import dataclass, field
from typing import NamedTuple

from dinx.files.disk.processes import Process
from dinx.files.disk.system import look
from dinx.files.errors import Stale
from dinx.files.plan.steps import Erase, Open, RunProgram, Step, StopProcess

Fingerprint = tuple[int, ...]

LARGE_COUNT = 100
LARGE_SIZE = 10 << 30


def fingerprint(status: os.stat_result) -> Fingerprint:
    """It changes with any write, as the ctime does even if the mtime is put back."""
    return status.st_ino, status.st_mode, status.st_size, status.st_mtime_ns, status.st_ctime_ns


class Task(NamedTuple):
    """A step with its paths made canonical, and with whatever else was settled at the review."""

    step: Step
    sources: tuple[str, ...] = ()
    """What it reads, moves away or alters."""
    targets: tuple[str, ...] = ()
    """What it makes."""
    content: bytes = b""
    process: Process | None = None
    runs_alone: bool = False
    """Whether its effect may show at paths other than its own, as through a hard link."""


@dataclass(frozen=True)
class Plan:
    """Made by `Draft.plan`, and run by `Journal.execute`."""

    steps: tuple[Step, ...]
    """In the order in which they take effect, with any temporary renames."""
    count: int
    """How many files, folders and links it touches, counting those inside folders."""
    size: int
    """The bytes in those files."""
    tasks: tuple[Task, ...] = field(repr=False)
    fingerprints: tuple[tuple[str, Fingerprint], ...] = field(repr=False)
    folders: tuple[tuple[str, int], ...] = field(default=(), repr=False)
    """The folders that it puts things into or takes things from, each with its inode."""

    @property
    def undoable(self) -> bool:
        return not any(
            isinstance(step, StopProcess | Erase | Open | RunProgram) for step in self.steps
        )

    @property
    def destroys(self) -> bool:
        """Whether it deletes files for good."""
        return any(isinstance(step, Erase) for step in self.steps)

    @property
    def runs_program(self) -> bool:
        return any(isinstance(step, RunProgram) for step in self.steps)

    @property
    def needs_own_consent(self) -> bool:
        """Whether consent given in advance, as by `--yes`, is too little."""
        return self.destroys or self.runs_program

    @property
    def only_opens(self) -> bool:
        return bool(self.steps) and all(isinstance(step, Open) for step in self.steps)

    @property
    def is_large(self) -> bool:
        """Whether a plain yes is too little, and the person should confirm the count."""
        return self.count >= LARGE_COUNT or self.size >= LARGE_SIZE or self.destroys

    def require_unchanged(self) -> None:
        for path, reviewed in self.fingerprints:
            status = look(path)
            if status is None or fingerprint(status) != reviewed:
                raise Stale(path)
        for folder, inode in self.folders:
            status = look(folder)
            is_same = status and stat.S_ISDIR(status.st_mode) and status.st_ino == inode
            if not is_same or os.path.realpath(folder) != folder:
                raise Stale(folder)
        for task in self.tasks:
            if task.process:
                task.process.require_running()

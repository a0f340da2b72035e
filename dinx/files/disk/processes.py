"""Stopping a process, and only the one that was reviewed."""

import errno
import os
import signal
from dataclasses import dataclass

from dinx.files.printable import printable
from dinx.problems import Failure, Refusal
from dinx.wording import tr

# The kernel keeps this many bytes of a program's name.
_NAME_LENGTH = 15


@dataclass(frozen=True)
class Process:
    """A pid is reused, but not with the same start time."""

    pid: int
    name: str
    parent: int
    started: int

    @classmethod
    def find(cls, pid: int) -> "Process | None":
        try:
            with open(f"/proc/{pid}/stat", "rb") as file:
                head, _, tail = file.read().rpartition(b")")
        except (FileNotFoundError, ProcessLookupError):
            return None
        fields = tail.split()
        if fields[0] == b"Z":
            return None
        return cls(pid, os.fsdecode(head.partition(b"(")[2]), int(fields[1]), int(fields[19]))

    def require_running(self) -> None:
        now = Process.find(self.pid)
        if now is None or now.started != self.started:
            raise _not_running(self.pid, self.name)

    def stop(self, force: bool) -> None:
        """Through a pidfd the signal reaches the process that was checked, or none.

        Without one, the pid could be given to another process only in the instant after the check.
        """
        number = signal.SIGKILL if force else signal.SIGTERM
        handle = None
        try:
            handle = _pidfd(self.pid)
            self.require_running()
            if handle is None:
                os.kill(self.pid, number)
            else:
                signal.pidfd_send_signal(handle, number)
        except ProcessLookupError:
            raise _not_running(self.pid, self.name) from None
        finally:
            if handle is not None:
                os.close(handle)


def stoppable(pid: int, name: str) -> Process:
    """The process with this pid and name, if DINX may stop it."""
    if pid <= 1 or pid in _own_line():
        raise Refusal(
            tr(
                f"프로세스 {pid}번은 시스템이나 DINX 자신에게 필요해서 끝내지 않습니다.",
                f"Process {pid} is not stopped: the system or DINX itself depends on it.",
            )
        )
    process = Process.find(pid)
    if (
        process is None
        or os.fsencode(process.name)[:_NAME_LENGTH] != os.fsencode(name)[:_NAME_LENGTH]
    ):
        raise _not_running(pid, name)
    try:
        os.kill(pid, 0)
    except PermissionError:
        raise Failure(
            tr(
                f"프로세스 {pid}번을 끝낼 권한이 없습니다.",
                f"You have no permission to stop process {pid}.",
            )
        ) from None
    return process


def _pidfd(pid: int) -> int | None:
    """None where this build of Python, the kernel or a sandbox offers no pidfds."""
    if not (hasattr(os, "pidfd_open") and hasattr(signal, "pidfd_send_signal")):
        return None
    try:
        return os.pidfd_open(pid)
    except OSError as error:
        if error.errno not in (errno.ENOSYS, errno.EPERM):
            raise
        return None


def _own_line() -> set[int]:
    """DINX, its threads, and the shell and terminal that it runs in."""
    pids = set(map(int, os.listdir("/proc/self/task")))
    process = Process.find(os.getppid())
    while process:
        pids.add(process.pid)
        process = Process.find(process.parent)
    return pids


def _not_running(pid: int, name: str) -> Failure:
    return Failure(
        tr(
            f"{printable(name)}({pid}) 프로세스는 실행 중이 아닙니다.",
            f"The process {printable(name)} ({pid}) is not running.",
        )
    )

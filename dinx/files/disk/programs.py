"""Starting other programs: the desktop's own for a file, or one that the person named."""

import os
import re
import shutil
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress

from dinx.files.printable import printable, quoted
from dinx.problems import Failure, Refusal
from dinx.wording import attach, tr

SNIFFED_BYTES = 4096
"""How much of a file `require_inert` needs to see."""

# A desktop runs or installs these, where it would show any other file.
_PROGRAM_SUFFIXES = (
    *(".desktop", ".appimage", ".run", ".jar", ".jnlp", ".deb", ".rpm", ".snap", ".apk"),
    *(".flatpak", ".flatpakref", ".flatpakrepo", ".exe", ".msi", ".com", ".scr", ".bat", ".cmd"),
    *(".lnk", ".ps1", ".vbs"),
)
_PROGRAM_START = re.compile(rb"\x7fELF|MZ.{0,62}\0", re.DOTALL)
_LAUNCHER_HEADING = re.compile(rb"^\s*\[(KDE )?Desktop Entry\]", re.MULTILINE)
# Some desktops' xdg-open ends only when the window closes. One that fails does so at once.
_SECONDS_TO_FAIL = 1.0
_NO_PROGRAM_CODES = (3, 4)


def has_desktop() -> bool:
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def require_desktop(path: str) -> None:
    name = attach(quoted(path), "을")
    if not has_desktop():
        raise Refusal(
            tr(
                f"여기에는 데스크톱 화면이 없어서 {name} 창으로 열 수 없습니다.",
                f"There is no desktop here, so {quoted(path)} cannot be opened in a window.",
            )
        )
    if not shutil.which("xdg-open"):
        raise Refusal(
            tr(
                f"xdg-open이 없어서 {name} 열 수 없습니다. xdg-utils를 설치해 주세요.",
                f"{quoted(path)} cannot be opened without xdg-open. Install xdg-utils.",
            )
        )


def is_program(name: str, mode: int, start: bytes) -> bool:
    """Whether opening the file could run it.

    The mode alone says little, because on a USB stick every file is executable.
    """
    is_script = bool(mode & 0o111) and (start.startswith(b"#!") or name.endswith(".sh"))
    return (
        is_script
        or name.lower().endswith(_PROGRAM_SUFFIXES)
        or bool(_PROGRAM_START.match(start) or _LAUNCHER_HEADING.search(start))
    )


def require_inert(path: str, mode: int, start: bytes) -> None:
    if is_program(path, mode, start):
        raise Refusal(
            tr(
                f"{attach(quoted(path), '은')} 열면 실행되는 프로그램이라 열지 않습니다.",
                f"{quoted(path)} is a program, which opening would run. It is not opened.",
            )
        )


def open_on_desktop(paths: Sequence[str]) -> None:
    """Hand each absolute path to xdg-open. The windows outlive DINX."""
    quiet = subprocess.DEVNULL
    openers = [
        subprocess.Popen(
            ["xdg-open", path], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
        )
        for path in paths
    ]
    deadline = time.monotonic() + _SECONDS_TO_FAIL
    for path, opener in zip(paths, openers, strict=True):
        with suppress(subprocess.TimeoutExpired):
            code = opener.wait(max(0, deadline - time.monotonic()))
            if code in _NO_PROGRAM_CODES:
                name = attach(quoted(path), "을")
                raise Failure(
                    tr(f"{name} 열 프로그램이 없습니다.", f"No program opens {quoted(path)}.")
                )
            if code:
                raise _ended_badly("xdg-open", code)


def run_in_terminal(arguments: Sequence[str], folder: str) -> None:
    """Run a program with DINX's own input and output, and wait for it."""
    with subprocess.Popen(arguments, cwd=folder) as program:
        while program.returncode is None:
            # The program gets Ctrl-C from the terminal too, and it decides whether to end.
            with suppress(KeyboardInterrupt):
                program.wait()
    if program.returncode:
        raise _ended_badly(os.path.basename(arguments[0]), program.returncode)


def _ended_badly(program: str, code: int) -> Failure:
    name = printable(program)
    if code < 0:
        return Failure(
            tr(f"{name}: 신호 {-code}번으로 멈췄습니다.", f"{name} was ended by signal {-code}.")
        )
    return Failure(
        tr(f"{name}: 종료 코드 {code}번으로 끝났습니다.", f"{name} ended with code {code}.")
    )

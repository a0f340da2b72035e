"""Runs a program for what it prints: with no shell, no input, and limits on time and output."""

import os
import select
import shutil
import signal
import subprocess
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from dinx.problems import Failure, Refusal
from dinx.wording import tr

TIME_LIMIT_SECONDS = 10.0
_MOST_BYTES = 32 << 20


class Printed(NamedTuple):
    output: str
    errors: str
    code: int


def find_program(name: str) -> str | None:
    """A relative folder in $PATH is passed over, as it would run a file that merely lies here."""
    folders = filter(os.path.isabs, os.get_exec_path())
    return None if "/" in name else shutil.which(name, path=os.pathsep.join(folders))


def run(command: Sequence[str], cwd: Path, environment: Mapping[str, str]) -> Printed:
    """`environment` is added to DINX's own."""
    name = command[0]
    if (program := find_program(name)) is None:
        absent = tr(f"{name} 프로그램이 설치되어 있지 않습니다.", f"{name} is not installed.")
        raise Refusal(absent, "unsupported")
    with subprocess.Popen(
        command,
        executable=program,
        cwd=cwd,
        env={**os.environ, "PWD": str(cwd), **environment},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # With no terminal it can neither page nor ask for a password.
        start_new_session=True,
    ) as process:
        try:
            return _printed(process, name)
        finally:
            if process.returncode is None:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)


def _printed(process: subprocess.Popen[bytes], name: str) -> Printed:
    assert process.stdout and process.stderr
    deadline = time.monotonic() + TIME_LIMIT_SECONDS
    read = {process.stdout.fileno(): bytearray(), process.stderr.fileno(): bytearray()}
    unfinished = set(read)
    while unfinished and (left := deadline - time.monotonic()) > 0:
        for pipe in select.select(unfinished, (), (), left)[0]:
            read[pipe] += (chunk := os.read(pipe, 1 << 16))
            if not chunk:
                unfinished.remove(pipe)
            if len(read[pipe]) > _MOST_BYTES:
                raise _stopped(name, f"{_MOST_BYTES >> 20} MB")
    with suppress(subprocess.TimeoutExpired):
        if not unfinished:
            code = process.wait(max(deadline - time.monotonic(), 0))
            output, errors = (os.fsdecode(bytes(data)) for data in read.values())
            return Printed(output, errors, code)
    raise _stopped(name, tr(f"{TIME_LIMIT_SECONDS:g}초", f"{TIME_LIMIT_SECONDS:g} s"))


def _stopped(name: str, limit: str) -> Failure:
    return Failure(
        tr(
            f"{name} 실행이 한도({limit})를 넘어 멈췄습니다. !를 앞에 붙이면 한도가 없습니다.",
            f"{name} was stopped at its limit of {limit}. In the shell, a leading ! has no limit.",
        ),
        "limit",
    )

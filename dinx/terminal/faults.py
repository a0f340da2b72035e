"""Whatever goes wrong reaches the person as one sentence."""

import sys
from pathlib import Path

from dinx.files.errors import explain
from dinx.files.printable import printable
from dinx.problems import Failure, Problem
from dinx.wording import tr
from skope.errors import SkopeError


def as_problem(error: BaseException) -> Problem:
    """Under `python -X dev`, a fault of DINX's own is raised again, for its traceback."""
    if isinstance(error, Problem):
        return error
    if isinstance(error, OSError):
        return Failure(explain(error))
    if isinstance(error, SkopeError):
        return Failure(tr(error.korean, str(error)))
    if isinstance(error, MemoryError):
        return Failure(tr("메모리가 모자랍니다.", "There is not enough memory."))
    if sys.flags.dev_mode:
        raise error
    cause = f"{type(error).__name__}: {error}"
    return Failure(tr(f"DINX 내부 오류입니다 ({cause}).", f"A fault in DINX itself ({cause})."))


def complain(message: str) -> None:
    print(f"dinx: {printable(message)}", file=sys.stderr)


def working_folder() -> Path:
    try:
        return Path.cwd()
    except FileNotFoundError:
        raise Failure(
            tr(
                "현재 폴더가 지워졌습니다. cd로 다른 폴더에 간 뒤 다시 실행해 주세요.",
                "The working folder has been deleted. Change to another with cd, and try again.",
            )
        ) from None

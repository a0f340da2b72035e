"""The problems that a caller may want to tell apart, and the system's errors in plain words."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from dinx.files.printable import quoted
from dinx.problems import Failure, Question
from dinx.wording import attach, tr


class Collision(Question):
    """`path` is in the way. It may be the wanted name in another Unicode form."""

    reason = "collision"

    def __init__(self, path: Path) -> None:
        super().__init__(
            tr(
                f"{attach(quoted(path), '이')} 이미 있습니다. 덮어쓸까요, 다른 이름을 쓸까요?",
                f"{quoted(path)} already exists. Overwrite it, or use another name?",
            )
        )
        self.path = path


class MissingFolder(Question):
    """Something is to go into `path`, which does not exist."""

    reason = "no_such_file"

    def __init__(self, path: Path) -> None:
        super().__init__(
            tr(
                f"{quoted(path)} 폴더가 없습니다. 먼저 만들까요?",
                f"There is no folder {quoted(path)}. Make it first?",
            )
        )
        self.path, self.choices = path, [str(path)]


class Interrupted(Failure):
    """The person pressed Ctrl-C."""


class Stale(Failure):
    """Something is no longer as it was reviewed."""

    def __init__(self, path: str) -> None:
        super().__init__(
            tr(
                f"검토한 뒤에 {attach(quoted(path), '이')} 바뀌어서 멈췄습니다.",
                f"Stopped, because {quoted(path)} changed after the review.",
            )
        )


_KOREAN_REASONS = {
    errno.EACCES: "권한이 없습니다",
    errno.EPERM: "허용되지 않는 작업입니다",
    errno.ENOSPC: "디스크에 남은 공간이 없습니다",
    errno.EDQUOT: "디스크 할당량을 다 썼습니다",
    errno.EFBIG: "파일이 너무 큽니다",
    errno.EROFS: "읽기 전용 파일 시스템입니다",
    errno.ENOENT: "그런 파일이나 폴더가 없습니다",
    errno.EEXIST: "같은 이름이 이미 있습니다",
    errno.ENOTDIR: "폴더가 아닙니다",
    errno.EISDIR: "파일이 아니라 폴더입니다",
    errno.ENOTEMPTY: "빈 폴더가 아닙니다",
    errno.EINVAL: "이 파일 시스템에서는 쓸 수 없는 이름이거나 작업입니다",
    errno.EOPNOTSUPP: "이 파일 시스템이 지원하지 않는 작업입니다",
    errno.ENOEXEC: "실행할 수 있는 형식이 아닙니다",
    errno.ETXTBSY: "실행 중인 파일입니다",
    errno.EMLINK: "링크가 너무 많습니다",
    errno.EMFILE: "열린 파일이 너무 많습니다",
    errno.ENOMEM: "메모리가 모자랍니다",
    errno.ELOOP: "링크가 돌고 돌아 끝나지 않습니다",
    errno.ENAMETOOLONG: "이름이 너무 깁니다",
    errno.EXDEV: "다른 파일 시스템에 있습니다",
    errno.EBUSY: "사용 중입니다",
    errno.EIO: "디스크 입출력 오류가 났습니다",
}


def spelled(path: Path) -> str:
    """The path as a string, if the system can take it at all."""
    text = str(path)
    try:
        if b"\0" not in os.fsencode(text):
            return text
    except UnicodeEncodeError:
        pass
    raise Question(
        tr(
            f"{quoted(text)}에는 이름에 쓸 수 없는 글자가 있습니다. 다른 이름을 말해 주세요.",
            f"{quoted(text)} has a character that no name can hold. Choose another name.",
        )
    )


def os_error(code: int, path: str) -> OSError:
    return OSError(code, os.strerror(code), path)


def explain(error: OSError, path: str | os.PathLike[str] | None = None) -> str:
    """A sentence on what went wrong, naming `path` or else the file that the error names."""
    english = error.strerror or str(error)
    reason = tr(_KOREAN_REASONS.get(error.errno or 0, english), english)
    subject = path or error.filename
    return f"{quoted(subject)}: {reason}." if isinstance(subject, str | Path) else f"{reason}."


@contextmanager
def explained(path: str | os.PathLike[str] | None = None) -> Iterator[None]:
    """Turn the system's errors into a Failure."""
    try:
        yield
    except OSError as error:
        raise Failure(explain(error, path)) from error

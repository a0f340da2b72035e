"""Why the inside of a file could not be read. Such a file is neither a match nor a non-match."""

import os
from typing import Literal

from dinx.files.printable import quoted
from dinx.problems import Failure
from dinx.wording import tr

Cause = Literal[
    "binary", "special", "denied", "locked", "scanned", "damaged", "oversized", "old", "encoding"
]

_CAUSES: dict[Cause, tuple[str, str]] = {
    "binary": ("텍스트가 아닌 바이너리 파일", "a binary file, not text"),
    "special": ("일반 파일이 아님", "not a regular file"),
    "denied": ("읽을 권한이 없음", "no permission to read it"),
    "locked": ("암호나 배포용 설정으로 잠긴 문서", "locked by a password or for distribution"),
    "scanned": ("글자 없이 그림만 있는 스캔 문서", "a scan, with pictures and no text"),
    "damaged": ("손상되었거나 확장자와 형식이 다른 파일", "damaged, or not what its name says"),
    "oversized": ("읽을 수 있는 크기를 넘는 파일", "past the limit on size"),
    "encoding": (
        "모르는 인코딩이라 영문과 숫자만 읽음",
        "in an unknown encoding, of which only the ASCII is read",
    ),
    "old": ("읽지 못하는 형식", "in a format that DINX does not read"),
}


class Unreadable(Failure):
    """`detail` says more in the person's language, such as which limit was passed."""

    def __init__(self, path: str | os.PathLike[str], cause: Cause, detail: str = "") -> None:
        self.path, self.cause = os.fspath(path), cause
        self.why = detail or tr(*_CAUSES[cause])
        self.skipped = [self.path]
        self.reason = (
            "limit" if cause == "oversized" else "unsupported" if cause == "old" else "error"
        )
        super().__init__(
            tr(
                f"{quoted(path)}의 내용을 읽지 못했습니다: {self.why}.",
                f"Could not read inside {quoted(path)}: {self.why}.",
            )
        )


def oversized(path: str | os.PathLike[str], limit: int) -> Unreadable:
    size = f"{limit >> 20:,} MiB"
    return Unreadable(
        path, "oversized", tr(f"풀면 한도인 {size}를 넘는 파일", f"unpacks to more than {size}")
    )


def too_big(path: str | os.PathLike[str], limit: int) -> Unreadable:
    size = f"{limit >> 20:,} MiB"
    return Unreadable(
        path, "oversized", tr(f"한도인 {size}를 넘는 파일", f"past the limit of {size}")
    )

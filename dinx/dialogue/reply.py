"""The answer to one utterance, as `dinx run --json` prints it."""

from dataclasses import asdict, dataclass, field
from typing import Any

from dinx.problems import Status

EXIT_CODES: dict[Status, int] = {
    "done": 0,
    "planned": 0,
    "failed": 1,
    "question": 3,
    "not_understood": 3,
    "refused": 4,
}


@dataclass(frozen=True)
class Reply:
    """`paths` are relative to `cwd` where they lie below it. No text holds a control code."""

    status: Status
    heard: str = ""
    command: str = ""
    paths: list[str] = field(default_factory=list)
    output: str = ""
    cwd: str = ""
    message: str = ""

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

"""The answer to one utterance. `dinx.terminal.views.json_lines` prints it for programs."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from dinx.problems import Problem, Reason, Status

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
    """Paths are relative to `cwd` where they lie below it. No other text holds a control code."""

    status: Status
    heard: str = ""
    command: str = ""
    paths: list[str] = field(default_factory=list)
    output: str = ""
    cwd: str = ""
    says: Sequence[str | Problem] = ()
    """The parts of its message, which `dinx.terminal.messages.message_of` puts into words."""
    reason: Reason | None = None
    choices: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)

"""The four ways in which a request can end without being done. Each is a status of the reply.

A problem that the conversation acts on carries data and no sentence: see `dinx.questions` and
`dinx.declines`. `dinx.terminal.messages.worded` gives the sentence for any problem.
"""

from collections.abc import Sequence
from typing import ClassVar, Literal

Status = Literal["done", "planned", "question", "refused", "not_understood", "failed"]
Reason = Literal[
    "unsupported",
    "unknown_words",
    "not_a_request",
    "no_such_file",
    "ambiguous",
    "missing_part",
    "collision",
    "unsure",
    "needs_consent",
    "protected",
    "limit",
    "error",
]


class Problem(Exception):
    """`reason` is the cause, for programs. `skipped` is what could not be looked into."""

    status: ClassVar[Status]
    reason: Reason
    skipped: Sequence[str] = ()
    choices: Sequence[str] = ()
    """What 1번, 2번 and so on would pick. If there is only one, 네 picks it."""

    def __init__(self, message: str = "", reason: Reason | None = None) -> None:
        super().__init__(message)
        self.reason = reason or self.reason


class Question(Problem):
    """DINX needs to know more: a name is unclear or taken, or a part is missing."""

    status = "question"
    reason: Reason = "missing_part"


class Refusal(Problem):
    """DINX understood, and will not do it."""

    status = "refused"
    reason: Reason = "protected"


class NotUnderstood(Problem):
    """The words make no request that DINX knows."""

    status = "not_understood"
    reason: Reason = "unknown_words"


class Failure(Problem):
    """DINX tried, and the system did not let it."""

    status = "failed"
    reason: Reason = "error"

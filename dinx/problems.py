"""The ways in which a request can end without being done. Each is a status of the reply."""

from typing import ClassVar, Literal

Status = Literal["done", "planned", "question", "refused", "not_understood", "failed"]


class Problem(Exception):
    """Its message names the cause, for a person, in their language."""

    status: ClassVar[Status]


class Question(Problem):
    """DINX needs to know more: a name is unclear or taken, or a part is missing."""

    status = "question"


class Refusal(Problem):
    """DINX understood, and will not do it."""

    status = "refused"


class NotUnderstood(Problem):
    """The words make no request that DINX knows."""

    status = "not_understood"


class Failure(Problem):
    """DINX tried, and the system did not let it."""

    status = "failed"

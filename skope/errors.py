"""The errors that SKOPE raises for bad input, as opposed to its own faults."""

from pathlib import Path
from typing import get_args


class SkopeError(Exception):
    """Bad input or a missing resource. The message names the cause, for a person to read.

    The message is in English. `korean` says the same in Korean for the errors that a speaker or
    typist can meet, and is the English message for those that only a programmer can.
    """

    def __init__(self, message: str = "", *, korean: str | None = None) -> None:
        super().__init__(message)
        self.korean = korean or message


class SourceError(SkopeError):
    """A mistake in a lexicon or grammar file."""

    def __init__(self, path: Path, line: int, cause: str) -> None:
        super().__init__(f"{path}:{line}: {cause}")


class LimitExceeded(SkopeError):
    """The input is past a stated limit on its length, or on the work that it takes."""


def require_choice(what: str, given: str, literal: object) -> None:
    """For callers with no type checker, whose slip would otherwise pick a default."""
    if given not in (choices := get_args(literal)):
        raise SkopeError(f"the {what} is '{given}', but must be one of {', '.join(choices)}")
